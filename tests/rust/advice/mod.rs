//! The stack checker and the remarks.

mod check;
mod console;
mod generated;
mod habits;
mod mends;
mod remarks;
