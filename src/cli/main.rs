//! The `tali` command.

mod files;
mod link;
mod media;
mod run;
mod selection;
mod to_blocks;
mod to_text;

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
        Command::Link(options) => link::run(options).map(|()| ExitCode::SUCCESS),
        Command::ToBlocks(options) => to_blocks::run(options).map(|()| ExitCode::SUCCESS),
        Command::ToText(options) => to_text::run(options).map(|()| ExitCode::SUCCESS),
    };
    outcome.unwrap_or_else(|message| {
        eprintln!("tali: {message}");
        ExitCode::FAILURE
    })
}
