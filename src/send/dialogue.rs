//! A send from start to end: bring the board to its prompt, ask what it is, take the last program back,
//! and type the new one.

use std::ops::Range;

use super::reply::Reply;
use super::script::{Line, Outcome, Script};
use super::status::{STATUS_OFF, STATUS_ON};
use super::typing::{
    ECHO_PATIENCE, LineEnd, Next, RING_KEYS, Refusal, enter, has_editor, read_up_to,
};
use super::wire::Wire;
use super::{Cause, Identity, Problem, Progress};
use crate::boards::Settings;

pub(super) const CTRL_C: u8 = 3;

/// The marker that stands before a program on the board.
const MARKER: &str = "forget-program";

/// In milliseconds, for a key that a running program may not answer.
const BRIEFLY: u64 = 400;

/// How a program has arrived.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Delivery {
    /// The board is back at its prompt.
    Done,
    /// Its last line has not come to an end.
    Running,
}

/// Stops whatever the board is doing, and has it wait for a line, with status messages if it has them.
async fn get_attention(wire: &Wire) -> Result<(), Cause> {
    let mut reply = Reply::default();
    // A board that is just starting keeps this key until it is ready, where Ctrl-C might derail it.
    has_editor(wire, BRIEFLY, &mut reply).await;
    for _ in 0..2 {
        wire.write(&[CTRL_C]);
        read_up_to(wire, b"\n", BRIEFLY, &mut reply).await;
        if has_editor(wire, ECHO_PATIENCE, &mut reply).await {
            return switch_status_on(wire).await;
        }
    }
    Err(match reply.text() {
        [] => Cause::Silent,
        _ if reply.is_garbled() => Cause::Garbled,
        _ => Cause::NotForth,
    })
}

async fn switch_status_on(wire: &Wire) -> Result<(), Cause> {
    wire.state().stack = None;
    wire.state().slowness = 0;
    wire.state().typed_ahead = 0;
    wire.write(&[STATUS_ON]);
    // The status comes before the echo. Another Forth may put the key in its line, which Enter ends.
    let mut reply = Reply::default();
    let mut is_ready = has_editor(wire, ECHO_PATIENCE, &mut reply).await;
    if is_ready && !wire.has_status() {
        wire.write(b"\r");
        read_up_to(wire, b"\n", ECHO_PATIENCE, &mut reply).await;
        is_ready = has_editor(wire, ECHO_PATIENCE, &mut reply).await;
    }
    is_ready.then_some(()).ok_or(Cause::NotForth)
}

/// Enters a line of the sender's own, and returns what it has printed.
async fn ask(wire: &Wire, text: &str) -> Result<String, Cause> {
    ask_before(wire, text, Next::Later).await
}

async fn ask_before(wire: &Wire, text: &str, next: Next<'_>) -> Result<String, Cause> {
    match enter(wire, &Line::of(text), next).await {
        Ok(LineEnd::Done(printed)) => Ok(String::from_utf8_lossy(&printed).into()),
        Ok(LineEnd::Running) => Err(Cause::NotForth),
        Err(refusal) => Err(refusal.cause),
    }
}

/// The same for a line that may well fail.
async fn attempt(wire: &Wire, text: &str) -> Result<String, Cause> {
    match ask(wire, text).await {
        Err(Cause::Error(_)) => Ok(String::new()),
        answer => answer,
    }
}

/// Leaves the board at its prompt, with an empty stack and nothing half done.
pub(super) async fn settle(wire: &Wire) -> Result<(), Cause> {
    get_attention(wire).await?;
    // Only an error takes back a library that is half loaded.
    attempt(wire, "abort").await.map(drop)
}

pub(super) async fn greet(wire: &Wire) -> Result<Identity, Cause> {
    settle(wire).await?;
    attempt(wire, "forth-wordlist 1 set-order definitions").await?;
    let answer = attempt(wire, &Identity::question()).await?;
    let identity = Identity::from_answer(&numbers_in(&answer)).ok_or(Cause::NotForth)?;
    let mut state = wire.state();
    state.has_todays_rom = identity.has_todays_rom;
    (state.board.has_been_asked, state.board.has_answered) = (true, true);
    Ok(identity)
}

async fn take_back_last_program(wire: &Wire, fresh_room: &Range<u16>) -> Result<(), Cause> {
    // An earlier release's marker would leave an interrupt to call a word that has gone.
    let handler = "[defined] on-interrupt [if] 0 on-interrupt [then]";
    let program = format!("[defined] {MARKER} [if] {MARKER} [then]");
    let question = "here u. here unused + u.";
    let answer = ask(
        wire,
        &format!("{handler} {program} {question} marker {MARKER}"),
    )
    .await?;
    // No marker frees the heap. `cold` does, and loses nothing if no word is left.
    if let [here, end] = numbers_in(&answer)[..]
        && (here == fresh_room.start && end < fresh_room.end && wire.state().has_todays_rom)
    {
        let mut cold = Line::of("cold");
        cold.conduct.outcome = Outcome::Leaves;
        enter(wire, &cold, Next::Later)
            .await
            .map_err(|it| it.cause)?;
        get_attention(wire).await?;
        ask(wire, &format!("marker {MARKER}")).await?;
    }
    Ok(())
}

/// Whether the 6551's IRQ pin is wired. One key of the first line is sent while the board is busy, and
/// without that wire it is still in the chip afterwards.
async fn takes_keys_while_busy(wire: &Wire, first: &Line) -> Result<bool, Cause> {
    let question = format!("60 ms ${:X} @ 1+ c@ 8 and .", Settings::SERIAL_ADDRESS_AT);
    let answer = ask_before(wire, &question, Next::Ahead(first, 1)).await?;
    Ok(wire.state().typed_ahead > 0 && numbers_in(&answer) == [0])
}

fn numbers_in(answer: &str) -> Vec<u16> {
    let words = answer.split_whitespace();
    words.map_while(|word| word.parse().ok()).collect()
}

pub(super) async fn send(wire: &Wire, script: &Script) -> Result<Delivery, Problem> {
    // Only the status tells which of several lines that were joined has failed.
    let lines = match wire.has_status() {
        true => script.packed(),
        false => script.lines.clone(),
    };
    wire.state().progress = Progress {
        total: lines.iter().map(|line| line.text.len() + 1).sum(),
        ..Progress::default()
    };
    take_back_last_program(wire, &script.fresh_room).await?;
    let is_worth_asking = lines.len() > 2 && wire.has_status() && wire.state().has_todays_rom;
    let can_type_ahead = is_worth_asking && takes_keys_while_busy(wire, &lines[0]).await?;
    for (index, line) in lines.iter().enumerate() {
        wire.state().origin = line.origin_at(0).cloned();
        let next = match lines.get(index + 1) {
            Some(next) if can_type_ahead => Next::Ahead(next, RING_KEYS),
            None if script.obstacle.is_none() => Next::Nothing,
            _ => Next::Later,
        };
        let end = enter(wire, line, next).await;
        let end = end.map_err(|Refusal { cause, offset }| {
            match cause {
                Cause::Error(message) if !line.is_users() && !wire.state().has_todays_rom => {
                    Cause::OtherRom(message)
                }
                cause => cause,
            }
            .at(line.origin_at(offset))
        })?;
        wire.state().progress.sent += line.text.len() + 1;
        if end == LineEnd::Running {
            return Ok(match line.conduct.outcome {
                Outcome::Leaves => Delivery::Done,
                _ => Delivery::Running,
            });
        }
    }
    script.obstacle.clone().map_or(Ok(Delivery::Done), Err)
}

/// For the next terminal, which may not hide the messages.
pub(super) fn take_leave(wire: &Wire) {
    if std::mem::take(&mut wire.state().wants_line) {
        wire.write(&[STATUS_OFF]);
    }
}
