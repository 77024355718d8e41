//! The integration tests, as modules of one binary so that they link once.

mod format;

mod common;
mod cpu;
mod cycles;
mod examples;
mod forth;
mod generated;
mod machine;
mod mistakes;
mod porting;
mod saved;
