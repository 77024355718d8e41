//! The bytes on their way to and from the board, as the sender's `async` functions see them.

use std::cell::{RefCell, RefMut};
use std::collections::VecDeque;
use std::rc::Rc;
use std::task::Poll;

use super::status::{Heard, StatusReader};
use super::{Cause, Origin};

/// The last line of the banner of every release.
const BANNER: &[u8] = b"Type 'bye' to exit";

/// How far a send has come.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// In bytes of the script.
    pub sent: usize,
    pub total: usize,
    /// A line that may take any time, as the trial did not see it end. Keys go to it meanwhile.
    pub running: Option<Origin>,
    /// That line waited for a key in the trial.
    pub waits_for_key: bool,
}

/// What the terminal has learned of the board. It outlasts a send.
#[derive(Default)]
pub(super) struct Acquaintance {
    pub bytes_heard: usize,
    pub has_answered: bool,
    pub has_sent_line_feed: bool,
    /// For status messages.
    pub has_been_asked: bool,
}

#[derive(Default)]
pub(super) struct State {
    /// In milliseconds, as the host last told it.
    pub now: u64,
    /// When the function that waits will give up.
    pub deadline: Option<u64>,
    pub outgoing: Vec<u8>,
    pub shown: Vec<u8>,
    /// What the user has typed, and the board has yet to get.
    pub keys: VecDeque<u8>,
    pub progress: Progress,
    /// Of the line that is being sent.
    pub origin: Option<Origin>,
    pub hint: Option<Cause>,
    pub board: Acquaintance,
    /// The status has asked for a line, and no Enter has been sent since.
    pub wants_line: bool,
    /// It is known while the board sends status messages.
    pub stack: Option<Vec<u16>>,
    /// How many times the sender has had to slow down for this board.
    pub slowness: usize,
    /// How many keys of the next quiet line have been sent already.
    pub typed_ahead: usize,
    /// Today's libraries are written for that alone.
    pub has_todays_rom: bool,
    /// The banner has been heard, and no status since.
    pub was_reset: bool,
    /// The line that is being heard, as far as it could be the banner's last.
    line: Vec<u8>,
    reader: StatusReader,
    heard: VecDeque<Heard>,
}

impl State {
    pub fn receive(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.reader.read(byte, &mut self.heard);
        }
    }

    fn note(&mut self, heard: &Heard) {
        match heard {
            Heard::WantsLine { stack } => {
                (self.stack, self.wants_line, self.was_reset) = (Some(stack.clone()), true, false)
            }
            Heard::Byte(b'\n') => {
                self.was_reset |= std::mem::take(&mut self.line).trim_ascii() == BANNER
            }
            Heard::Byte(byte) if self.line.len() < 2 * BANNER.len() => self.line.push(*byte),
            _ => {}
        }
    }
}

#[derive(Clone, Default)]
pub(super) struct Wire(Rc<RefCell<State>>);

impl Wire {
    pub fn state(&self) -> RefMut<'_, State> {
        self.0.borrow_mut()
    }

    pub fn now(&self) -> u64 {
        self.state().now
    }

    pub fn write(&self, bytes: &[u8]) {
        self.state().outgoing.extend(bytes);
    }

    pub fn has_status(&self) -> bool {
        self.state().stack.is_some()
    }

    /// Nothing, if the board is silent for this many milliseconds.
    pub async fn next(&self, patience: u64) -> Option<Heard> {
        self.next_before(self.now().saturating_add(patience)).await
    }

    pub async fn next_before(&self, deadline: u64) -> Option<Heard> {
        self.next_unless(deadline, |_| false).await
    }

    /// Also gives up as soon as `is_over` holds.
    pub async fn next_unless(&self, deadline: u64, is_over: fn(&State) -> bool) -> Option<Heard> {
        std::future::poll_fn(|_| {
            let mut state = self.state();
            state.deadline = Some(deadline).filter(|&deadline| deadline < u64::MAX);
            let heard = state.heard.pop_front();
            heard.iter().for_each(|heard| state.note(heard));
            match heard.is_some() || state.now >= deadline || is_over(&state) {
                true => Poll::Ready(heard),
                false => Poll::Pending,
            }
        })
        .await
    }
}
