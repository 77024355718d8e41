//! The computer around the CPU.
