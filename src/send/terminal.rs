//! Between sends the connection is a plain terminal, for any ROM.
//!
//! It sends nothing unasked until it has seen a Forth's banner or prompt. Then it asks for status
//! messages, which bring the stack.

use super::Cause;
use super::reply::Reply;
use super::status::{Heard, STATUS_ON};
use super::wire::Wire;

// In milliseconds.
/// How long a key waits for an answer to the one before, as a board may have no room for two.
const KEY_PATIENCE: u64 = 20;
/// How long a pasted line waits for the prompt after the one before.
const LINE_PATIENCE: u64 = 1500;
/// How long a board may leave a key unanswered.
const ANSWER_PATIENCE: u64 = 2500;

/// So many bytes tell whether the baud rate is right.
const SAMPLE: std::ops::RangeInclusive<usize> = 3..=32;

struct Terminal<'a> {
    wire: &'a Wire,
    reply: Reply,
    last_byte: u8,
    /// The next key waits until then, or for an answer.
    holds_keys_until: u64,
    /// The answer must be a prompt.
    awaits_prompt: bool,
    /// When a silence calls for a hint. After the hint that is never, until the board is heard again.
    answer_due: Option<u64>,
}

pub(super) async fn run(wire: &Wire) -> std::convert::Infallible {
    let mut terminal = Terminal {
        wire,
        reply: Reply::default(),
        last_byte: 0,
        holds_keys_until: 0,
        awaits_prompt: false,
        answer_due: None,
    };
    loop {
        terminal.pass_key();
        let hint_at = terminal.mind_silence();
        let heard = match wire.state().keys.is_empty() {
            true => wire.next_unless(hint_at, |state| !state.keys.is_empty()),
            false => wire.next_unless(terminal.holds_keys_until, |_| false),
        };
        match heard.await {
            Some(Heard::Byte(byte)) => terminal.hear(byte),
            Some(Heard::WantsLine { .. }) => terminal.holds_keys_until = 0,
            _ => {}
        }
    }
}

impl Terminal<'_> {
    fn pass_key(&mut self) {
        let state = &mut *self.wire.state();
        if state.now < self.holds_keys_until {
            return;
        }
        let Some(key) = state.keys.pop_front() else {
            return;
        };
        state.outgoing.push(key);
        self.awaits_prompt = key == b'\r' && !state.keys.is_empty();
        self.holds_keys_until = state.now
            + if self.awaits_prompt {
                LINE_PATIENCE
            } else {
                KEY_PATIENCE
            };
        // A running program owes no answer, and nor does an editing key.
        let is_listening = state.wants_line || !state.board.has_answered;
        if is_listening && (key == b'\r' || key.is_ascii_graphic()) {
            self.answer_due.get_or_insert(state.now + ANSWER_PATIENCE);
        }
    }

    /// Returns when to look again.
    fn mind_silence(&mut self) -> u64 {
        let state = &mut *self.wire.state();
        if self.answer_due.is_some_and(|due| state.now >= due) {
            self.answer_due = Some(u64::MAX);
            state.hint = Some(match state.board.has_answered {
                true => Cause::FellSilent,
                false => Cause::Silent,
            });
        }
        self.answer_due.unwrap_or(u64::MAX)
    }

    fn hear(&mut self, byte: u8) {
        let state = &mut *self.wire.state();
        let board = &mut state.board;
        // Some monitors end their lines with CR alone.
        match (self.last_byte, byte) {
            (b'\r', b'\n') if !board.has_sent_line_feed => {}
            (_, b'\r') if !board.has_sent_line_feed && state.stack.is_none() => {
                state.shown.extend(b"\r\n")
            }
            _ => state.shown.push(byte),
        }
        board.has_sent_line_feed |= byte == b'\n' || state.stack.is_some();
        (self.last_byte, self.answer_due, board.has_answered) = (byte, None, true);
        self.reply.push(byte);
        board.bytes_heard += 1;
        if SAMPLE.contains(&board.bytes_heard) && self.reply.is_garbled() && state.stack.is_none() {
            (board.bytes_heard, state.hint) = (SAMPLE.end() + 1, Some(Cause::Garbled));
        }

        let is_reset = std::mem::take(&mut state.was_reset);
        let is_prompt = byte == b'\n' && self.reply.ends_in_prompt();
        if is_reset {
            state.stack = None;
        }
        if is_reset || (is_prompt && state.stack.is_none() && !board.has_been_asked) {
            board.has_been_asked = true;
            state.outgoing.push(STATUS_ON);
            self.holds_keys_until = state.now + KEY_PATIENCE;
        } else if !self.awaits_prompt || (is_prompt && state.stack.is_none()) {
            self.holds_keys_until = 0;
        }
    }
}
