//! The `tali` command.

mod board;
mod check;
mod cross;
mod disk;
mod drive_file;
mod files;
mod host;
mod includes;
mod input;
mod keys;
mod line_feeder;
mod link;
mod mark;
mod media;
mod remarks;
mod rom;
mod run;
mod screen;
mod selection;
mod send;
mod to_blocks;
mod to_text;
mod turnkey;
mod visible;

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;

use visible::{is_obeyed, visible};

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
    /// Write the interactive Forth as a ROM for a board
    Rom(rom::Options),
    /// Send a program to the Forth of a real board, through a serial port
    Send(send::Options),
    /// Print a link that opens source or screens in the playground
    Link(link::Options),
    /// Mark a class's hand-ins, and print the table as CSV
    Mark(mark::Options),
    /// Lay source text into the screens of a block file
    ToBlocks(to_blocks::Options),
    /// Print the screens of a block file or a link as source text
    ToText(to_text::Options),
}

fn main() -> ExitCode {
    let command = match Command::try_parse() {
        Ok(command) => command,
        Err(error) => return refuse_options(error),
    };
    let outcome = match command {
        Command::Run(options) => run::run(options),
        Command::Check(options) => check::run(options),
        Command::Turnkey(options) => turnkey::run(options).map(|()| ExitCode::SUCCESS),
        Command::Cross(options) => cross::run(options).map(|()| ExitCode::SUCCESS),
        Command::Rom(options) => rom::run(options).map(|()| ExitCode::SUCCESS),
        Command::Send(options) => send::run(options).map(|()| ExitCode::SUCCESS),
        Command::Link(options) => link::run(options).map(|()| ExitCode::SUCCESS),
        Command::Mark(options) => mark::run(options),
        Command::ToBlocks(options) => to_blocks::run(options).map(|()| ExitCode::SUCCESS),
        Command::ToText(options) => to_text::run(options).map(|()| ExitCode::SUCCESS),
    };
    outcome.unwrap_or_else(|message| {
        warn(message);
        ExitCode::FAILURE
    })
}

/// The message quotes the argument, which may be a file's name that a wildcard has matched.
fn refuse_options(error: clap::Error) -> ExitCode {
    let mut arguments = std::env::args_os();
    if !error.use_stderr() || !arguments.any(|it| it.to_string_lossy().contains(is_obeyed)) {
        error.exit();
    }
    report(error.render().to_string().trim_end());
    ExitCode::from(error.exit_code() as u8)
}

fn warn(message: impl Display) {
    report(format!("tali: {message}"));
}

/// Writes a line to standard error, which is for people wherever it leads. Unlike `eprintln`, this
/// does not panic when it is closed.
fn report(line: impl Display) {
    writeln!(io::stderr(), "{}", visible(&line.to_string())).ok();
}
