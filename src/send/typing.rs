//! Types one line at the board, and waits for its end.
//!
//! Enter follows only once the whole line has been echoed, so a byte that was lost or changed never
//! runs. Today's ROM shortens the echo to a checksum, and tells the line's end by a status message.
//! A Forth with no status is believed when it prints `ok` after a line that only compiles. After any
//! other line it must also echo a key.
//!
//! While the board compiles one line, the next may go into its ring of keys, all but its Enter.

use super::Cause;
use super::reply::Reply;
use super::script::{Line, Outcome};
use super::status::{Heard, QUIET_END, QUIET_LINE, checksum_of};
use super::wire::Wire;

const ERASE_LINE: u8 = 0x15;
const BACKSPACE: u8 = 8;
/// A key that is typed only to see whether the line editor echoes it.
const TEST_KEY: u8 = b'~';

/// How far the sender runs ahead of the echo, in bytes. Our ROM keeps 127 keys.
const WINDOW: usize = 64;
/// Today's ROM keeps this many, if they come by interrupt.
pub(super) const RING_KEYS: usize = 255;
const ATTEMPTS: usize = 6;

// In milliseconds.
pub(super) const ECHO_PATIENCE: u64 = 1500;
/// Beyond three times as long as the line took in the trial.
const LINE_PATIENCE: u64 = 5000;
/// A pause that tells of the end of a burst of output.
const PAUSE: u64 = 200;
/// How long a program that does not end is watched for an error.
const FIRST_MOMENTS: u64 = 700;

/// Why a line has not been taken, and where in it, if that is known.
pub(super) struct Refusal {
    pub cause: Cause,
    pub offset: usize,
}

impl From<Cause> for Refusal {
    fn from(cause: Cause) -> Self {
        Refusal { cause, offset: 0 }
    }
}

#[derive(PartialEq, Eq)]
pub(super) enum LineEnd {
    /// With the end of what the line has printed.
    Done(Vec<u8>),
    /// The last line goes on running.
    Running,
}

/// Adds what arrives to `reply`, until that ends in `end`. False if it does not within `patience`.
pub(super) async fn read_up_to(wire: &Wire, end: &[u8], patience: u64, reply: &mut Reply) -> bool {
    let deadline = wire.now() + patience;
    while let Some(heard) = wire.next_before(deadline).await {
        if let Heard::Byte(byte) = heard {
            reply.push(byte);
            if reply.text().ends_with(end) {
                return true;
            }
        }
    }
    false
}

/// Whether a line editor is listening. If so, all that the board sent before is in `reply`.
pub(super) async fn has_editor(wire: &Wire, patience: u64, reply: &mut Reply) -> bool {
    wire.write(&[TEST_KEY]);
    read_up_to(wire, &[TEST_KEY], patience, reply).await && rubs_out(wire).await
}

async fn rubs_out(wire: &Wire) -> bool {
    wire.write(&[BACKSPACE]);
    let rubbed_out = [BACKSPACE, b' ', BACKSPACE];
    read_up_to(wire, &rubbed_out, ECHO_PATIENCE, &mut Reply::default()).await
}

/// What follows a line.
#[derive(Clone, Copy)]
pub(super) enum Next<'a> {
    /// So the line may go on running.
    Nothing,
    /// Something that waits for the line's end.
    Later,
    /// This line, of which so many keys may be sent before that.
    Ahead(&'a Line, usize),
}

pub(super) async fn enter(wire: &Wire, line: &Line, next: Next<'_>) -> Result<LineEnd, Refusal> {
    wire.state().was_reset = false;
    let end = type_and_wait(wire, line, next).await;
    if let Err(Refusal { cause, .. }) = &end
        && std::mem::take(&mut wire.state().typed_ahead) > 0
    {
        // The user's next Enter must not run the line that was typed ahead.
        drop_quiet_line(wire);
        if matches!(cause, Cause::Error(_)) {
            erase_line(wire).await.ok();
        }
    }
    if end.as_ref().is_err_and(|it| it.cause == Cause::Noisy) {
        // The rest of a banner may be on its way.
        wait_for_pause(wire).await.ok();
    }
    match wire.state().was_reset && line.conduct.outcome != Outcome::Leaves {
        true => Err(Cause::WasReset.into()),
        false => end,
    }
}

async fn type_and_wait(wire: &Wire, line: &Line, next: Next<'_>) -> Result<LineEnd, Refusal> {
    let is_last = matches!(next, Next::Nothing);
    type_exactly(wire, &line.text).await?;
    wire.write(b"\r");
    let is_open_ended = line.conduct.outcome >= Outcome::Leaves;
    let mut wait = Wait {
        wire,
        line,
        reply: Reply::default(),
        leaves_at: match line.conduct.outcome {
            Outcome::Leaves => wire.now() + line.conduct.cycles / 1000 + FIRST_MOMENTS,
            _ if is_open_ended && is_last => wire.now() + FIRST_MOMENTS,
            _ => u64::MAX,
        },
        patience: match is_open_ended {
            true => u64::MAX,
            false => LINE_PATIENCE + 3 * line.conduct.cycles / 1000,
        },
    };
    // The editor answers Enter with a blank.
    if !read_up_to(wire, b" ", LINE_PATIENCE, &mut Reply::default()).await {
        return Err(Cause::FellSilent.into());
    }
    if let Next::Ahead(next, most) = next
        && line.spares_keys()
        && slowness_for(wire, &next.text) == 0
    {
        let mut keys = quiet_keys(&next.text);
        keys.truncate(most);
        wire.write(&keys);
        wire.state().typed_ahead = keys.len();
    }
    if is_open_ended {
        let progress = &mut wire.state().progress;
        progress.running = line.origin_at(usize::MAX).cloned();
        progress.waits_for_key = line.conduct.outcome == Outcome::WaitsForKey;
    }
    let end = match wire.has_status() {
        true => wait.for_status().await,
        false => wait.for_prompt().await,
    };
    wire.state().progress.running = None;
    // A word that failed in the trial and not here may well be the one that runs on.
    let may_run_on = is_last && line.conduct.outcome == Outcome::Error;
    match end {
        Err(refusal) if may_run_on && refusal.cause == Cause::FellSilent => Ok(LineEnd::Running),
        end => end,
    }
}

/// At 0 a line is quiet, at 1 it runs ahead of its echo, and from 2 on it goes a key at a time.
fn slowness_for(wire: &Wire, text: &[u8]) -> usize {
    let can_be_quiet = wire.has_status() && !text.contains(&b'\t');
    wire.state().slowness.max(usize::from(!can_be_quiet))
}

/// Leaves the text in the board's line, ready for Enter.
async fn type_exactly(wire: &Wire, text: &[u8]) -> Result<(), Cause> {
    let mut slowness = slowness_for(wire, text);
    for attempt in 1..=ATTEMPTS {
        let has_arrived = match slowness {
            0 => has_right_checksum(wire, text).await?,
            1 => is_echoed(wire, text, WINDOW, 2 * PAUSE).await?,
            _ => is_echoed(wire, text, 1, ECHO_PATIENCE).await?,
        };
        if has_arrived {
            return Ok(());
        }
        // Once may be noise. Twice, the board cannot keep up.
        if attempt % 2 == 0 {
            slowness += 1;
            wire.state().slowness = slowness;
        }
        erase_line(wire).await?;
    }
    Err(Cause::Noisy)
}

/// Whether the sender may try again after this. If a line has ended, the board has been reset, or
/// noise has made Enter of a byte and a part of the line has run.
fn check_harmless(heard: &Heard) -> Result<(), Cause> {
    match heard {
        Heard::Byte(b'\n') | Heard::WantsLine { .. } | Heard::Failed { .. } => Err(Cause::Noisy),
        _ => Ok(()),
    }
}

fn quiet_keys(text: &[u8]) -> Vec<u8> {
    [&[QUIET_LINE], text, &[QUIET_END]].concat()
}

/// The first key may be needed to end the line, and the second to drop it.
fn drop_quiet_line(wire: &Wire) {
    wire.write(&[QUIET_END; 2]);
}

async fn has_right_checksum(wire: &Wire, text: &[u8]) -> Result<bool, Cause> {
    let typed = std::mem::take(&mut wire.state().typed_ahead);
    wire.write(&quiet_keys(text)[typed..]);
    let heard = wire.next(ECHO_PATIENCE).await;
    if heard == Some(Heard::Checksum(checksum_of(text))) {
        return Ok(true);
    }
    drop_quiet_line(wire);
    heard.iter().try_for_each(check_harmless).map(|()| false)
}

async fn is_echoed(wire: &Wire, text: &[u8], window: usize, patience: u64) -> Result<bool, Cause> {
    let (mut sent, mut echoed) = (0, 0);
    while echoed < text.len() {
        let end = text.len().min(echoed + window);
        wire.write(&text[sent..end]);
        sent = end;
        let expected = if text[echoed] == b'\t' {
            b' '
        } else {
            text[echoed]
        };
        match wire.next(patience).await {
            Some(Heard::Byte(byte)) if byte == expected => echoed += 1,
            heard => return heard.iter().try_for_each(check_harmless).map(|()| false),
        }
    }
    Ok(true)
}

/// Waits for what is still on its way, and leaves the editor with an empty line.
async fn erase_line(wire: &Wire) -> Result<(), Cause> {
    wait_for_pause(wire).await?;
    let reply = &mut Reply::default();
    // With a key typed first, there is always something to rub out.
    wire.write(&[TEST_KEY]);
    if !read_up_to(wire, &[TEST_KEY], LINE_PATIENCE, reply).await {
        return Err(Cause::FellSilent);
    }
    wire.write(&[ERASE_LINE]);
    let is_erased = read_up_to(wire, &[BACKSPACE], ECHO_PATIENCE, reply).await
        && has_editor(wire, ECHO_PATIENCE, reply).await;
    is_erased.then_some(()).ok_or(Cause::Noisy)
}

async fn wait_for_pause(wire: &Wire) -> Result<(), Cause> {
    let (deadline, mut verdict) = (wire.now() + LINE_PATIENCE, Ok(()));
    while let Some(heard) = wire.next_before(deadline.min(wire.now() + PAUSE)).await {
        verdict = verdict.and(check_harmless(&heard));
    }
    verdict
}

/// The wait for the end of a line that has been entered.
struct Wait<'a> {
    wire: &'a Wire,
    line: &'a Line,
    reply: Reply,
    /// The time at which the line is left running.
    leaves_at: u64,
    /// The silence after which the board counts as gone.
    patience: u64,
}

impl Wait<'_> {
    fn hear(&mut self, byte: u8) {
        match self.line.is_users() {
            true => (self.reply).push_and_show(byte, &mut self.wire.state().shown),
            false => self.reply.push(byte),
        }
    }

    async fn next(&self, patience: u64) -> Option<Heard> {
        let deadline = self.wire.now().saturating_add(patience);
        let is_late = self.wire.now() >= self.leaves_at;
        match is_late {
            true => None,
            false => self.wire.next_before(deadline.min(self.leaves_at)).await,
        }
    }

    fn show_the_rest(&mut self) {
        (self.wire.state().shown).extend(self.reply.take_unshown());
    }

    fn done(&self) -> Result<LineEnd, Refusal> {
        Ok(LineEnd::Done(self.reply.text().into()))
    }

    fn give_up(&mut self) -> Result<LineEnd, Refusal> {
        self.show_the_rest();
        match self.wire.now() >= self.leaves_at {
            true => Ok(LineEnd::Running),
            false => Err(Cause::FellSilent.into()),
        }
    }

    async fn for_status(&mut self) -> Result<LineEnd, Refusal> {
        loop {
            // After a reset no status will come, however long the line may take.
            let is_reset = self.wire.state().was_reset && self.leaves_at == u64::MAX;
            match self
                .next(if is_reset {
                    ECHO_PATIENCE
                } else {
                    self.patience
                })
                .await
            {
                Some(Heard::Byte(byte)) => self.hear(byte),
                Some(Heard::WantsLine { .. }) => return self.done(),
                Some(Heard::Failed { offset }) => {
                    self.show_the_rest();
                    let mut message = Reply::default();
                    while let Some(Heard::Byte(byte)) = self.wire.next(ECHO_PATIENCE).await {
                        message.push(byte);
                    }
                    let text = String::from_utf8_lossy(message.text());
                    let cause = Cause::Error(text.lines().next().unwrap_or_default().into());
                    return Err(Refusal { cause, offset });
                }
                Some(Heard::Checksum(_)) => {}
                None => return self.give_up(),
            }
        }
    }

    async fn for_prompt(&mut self) -> Result<LineEnd, Refusal> {
        let conduct = self.line.conduct;
        // A line that reads keys would take the test key, so that waits for the prompt.
        let mut pause = match conduct.outcome {
            Outcome::ReadsOn => PAUSE / 4,
            Outcome::Prompt | Outcome::Error => PAUSE + conduct.cycles / 1000,
            _ => u64::MAX,
        };
        let mut is_testing = false;
        loop {
            let heard = self
                .next(if is_testing { self.patience } else { pause })
                .await;
            match heard {
                Some(Heard::Byte(TEST_KEY)) if is_testing && rubs_out(self.wire).await => break,
                Some(Heard::Byte(byte)) => self.hear(byte),
                None if is_testing && self.reply.ends_in_prompt() => return self.done(),
                None if is_testing || self.wire.now() >= self.leaves_at => return self.give_up(),
                _ => {}
            }
            if self.reply.is_bare_prompt() && !conduct.is_active {
                return self.done();
            }
            let has_prompt =
                self.reply.ends_in_prompt() && self.reply.prompts > conduct.false_prompts;
            if !is_testing && (has_prompt || heard.is_none()) {
                self.wire.write(&[TEST_KEY]);
                (is_testing, pause) = (true, u64::MAX);
            }
        }
        if self.reply.ends_in_prompt()
            || matches!(conduct.outcome, Outcome::ReadsOn | Outcome::Leaves)
        {
            return self.done();
        }
        self.show_the_rest();
        Err(Cause::Error(self.reply.last_line()).into())
    }
}
