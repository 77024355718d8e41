//! The stack checker and the remarks.

mod check;
mod generated;
mod remarks;
