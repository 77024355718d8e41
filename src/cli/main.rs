//! The `tali` command.

fn main() {}
