//! Why a send has ended early, in words that say what to check.

use std::fmt;

use super::script::{BLOCK_COLUMNS, Origin};
use crate::forth::{Place, library};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub cause: Cause,
    /// The word of the program that the sender had come to.
    pub origin: Option<Origin>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// The board's Forth printed this message. `abort` prints none.
    Error(String),
    /// A library has failed with this message, on a ROM that it was not written for.
    OtherRom(String),
    /// The trial has shown, in these sentences, that no board of this kind could load the program.
    Unsendable(String),
    Silent,
    /// What arrives is not text.
    Garbled,
    NotForth,
    /// The board has answered before, and no longer does.
    FellSilent,
    /// The echo keeps differing from what was sent.
    Noisy,
    WasReset,
    /// The port itself has gone.
    Unplugged,
    Stopped,
}

impl Cause {
    pub(super) fn at(self, origin: Option<&Origin>) -> Problem {
        Problem {
            cause: self,
            origin: origin.cloned(),
        }
    }
}

impl Problem {
    pub(super) fn unsendable(reason: impl Into<String>, origin: Option<Origin>) -> Self {
        let cause = Cause::Unsendable(reason.into());
        Problem { cause, origin }
    }
}

impl From<Cause> for Problem {
    fn from(cause: Cause) -> Self {
        cause.at(None)
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Cause::Error(message) if message.is_empty() => "It runs abort.",
            Cause::Error(message) if message == "Dictionary overflow" => {
                "Dictionary overflow: the program is too big for the room that the board has left. \
                 Its reset button gives back all that earlier words have taken."
            }
            Cause::OtherRom(message) => {
                return write!(
                    f,
                    "{message}. The program needs this library, which may not fit the board's ROM, \
                     as that is not this version's. Write a new one, from Export or tali rom."
                );
            }
            Cause::Error(text) | Cause::Unsendable(text) => text,
            Cause::Silent => {
                "The board does not answer. Check that it has power, that this is its port, that \
                 the cable joins each side's TX to the other's RX, and that the baud rate is the \
                 board's. Then press its reset button."
            }
            Cause::Garbled => {
                "What the board sends is not text, so the baud rate is probably wrong. Check it \
                 against the board's: our ROMs use 19200 baud, 8 data bits, no parity and one stop bit."
            }
            Cause::NotForth => {
                "The board answers, but not with Forth's prompt. Press its reset button, in case a \
                 program is running, and check that its ROM is the interactive Forth."
            }
            Cause::FellSilent => {
                "The board has stopped answering. Check the cable and the board's power. If the \
                 program has hung, press the board's reset button."
            }
            Cause::Noisy => {
                "The board does not echo what is sent. Check the cable, its ground wire and the \
                 baud rate, and that no other program has the port open."
            }
            Cause::WasReset => {
                "The board was reset, and has lost what was sent. Check its power, and send again."
            }
            Cause::Unplugged => {
                "The serial port has gone. Check that the cable is plugged in, and connect again."
            }
            Cause::Stopped => "Stopped. The board has only a part of the program.",
        })
    }
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.place {
            Place::File { path, line } => {
                write!(f, "{}:{line}", library::own_name(path).unwrap_or(path))
            }
            Place::Block(number) => {
                write!(
                    f,
                    "block {number}, line {}",
                    self.range.start / BLOCK_COLUMNS
                )
            }
            Place::Console | Place::Evaluated => f.write_str("the line to run"),
        }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.origin {
            Some(origin) => write!(f, "{origin}: {}", self.cause),
            None => self.cause.fmt(f),
        }
    }
}
