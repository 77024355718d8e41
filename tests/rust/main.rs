//! The integration tests, as modules of one binary so that they link once.

mod advice;
mod cli;
mod common;
mod console;
mod course;
mod cpu;
mod cross;
mod cycles;
mod descriptions;
mod examples;
mod format;
mod forth;
mod generated;
mod keeping;
mod libraries;
mod machine;
mod media;
mod mistakes;
mod my_words;
mod porting;
mod releasing;
mod saved;
mod send;
mod stepping;
mod syntax;
mod trial;
