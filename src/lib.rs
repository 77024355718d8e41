//! Tali Playground: a 65c02 ([`cpu`]) in a small computer ([`machine`]) that runs our Forth ROM,
//! with the means to watch and steer it ([`forth`]) and its file and link formats ([`format`]).
//! [`syntax`] reads Forth text, [`advice`] finds and explains mistakes, and [`cross`] makes small ROMs for real [`boards`] and their [`chips`].
//! [`course`] reads lessons and marks their answers, and [`send`] types a program into a real board.

pub mod advice;
pub mod boards;
pub mod chips;
pub mod console;
pub mod course;
pub mod cpu;
pub mod cross;
pub mod format;
pub mod forth;
pub mod machine;
pub mod send;
pub mod syntax;
#[cfg(feature = "web")]
pub mod web;
