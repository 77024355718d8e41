//! The `tali` command.

mod board;
mod check;
mod cross;
mod drive_file;
mod files;
mod host;
mod includes;
mod input;
mod keys;
mod line_feeder;
mod link;
mod media;
mod remarks;
mod run;
mod screen;
mod selection;
mod to_blocks;
mod to_text;
mod turnkey;

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;

/// A failure is a message for the user, which names the file that it is about.
type Outcome<T = ()> = Result<T, String>;

/// Tali Forth 2 on an emulated 65c02.
#[derive(Parser)]
#[command(name = "tali", version)]
enum Command {
    /// Run Forth: type each file, then standard input, at its console
    Run(run::Options),
    /// Point out the words that leave too much or too little on the stack
    Check(check::Options),
    /// Make a memory image that starts straight into a word
    Turnkey(turnkey::Options),
    /// Make a small ROM for a board, with only what a program uses
    Cross(cross::Options),
    /// Print a link that opens source or screens in the playground
    Link(link::Options),
    /// Lay source text into the screens of a block file
    ToBlocks(to_blocks::Options),
    /// Print the screens of a block file or a link as source text
    ToText(to_text::Options),
}

fn main() -> ExitCode {
    let outcome = match Command::parse() {
        Command::Run(options) => run::run(options),
        Command::Check(options) => check::run(options),
        Command::Turnkey(options) => turnkey::run(options).map(|()| ExitCode::SUCCESS),
        Command::Cross(options) => cross::run(options).map(|()| ExitCode::SUCCESS),
        Command::Link(options) => link::run(options).map(|()| ExitCode::SUCCESS),
        Command::ToBlocks(options) => to_blocks::run(options).map(|()| ExitCode::SUCCESS),
        Command::ToText(options) => to_text::run(options).map(|()| ExitCode::SUCCESS),
    };
    outcome.unwrap_or_else(|message| {
        warn(message);
        ExitCode::FAILURE
    })
}

/// Unlike `eprintln`, this does not panic when standard error is closed.
fn warn(message: impl Display) {
    writeln!(io::stderr(), "tali: {message}").ok();
}
