//! Forth's own structures, read out of the machine's memory.

pub mod dictionary;
pub mod failure;
pub mod heap;
pub mod instructions;
pub mod stack;
pub mod tasks;
