//! Runs the machine for a slice of each animation frame, and not at all while it waits.

use std::cell::{Cell, OnceCell, RefCell};

use gloo_timers::callback::Timeout;
use wasm_bindgen::prelude::*;
use web_sys::{Performance, Window};

use super::{Forth, Report, trap};
use crate::forth::{Failure, Status, library};
use crate::machine::FrameClock;

const SLICE_MS: f64 = 13.0;
/// In a frame that the terminal has already drawn out, the slice shrinks so as to end by then.
const SLICE_ENDS_BY_MS: f64 = 25.0;
const SHORTEST_SLICE_MS: f64 = 2.0;
/// The clock is read after this many cycles.
const CYCLES_PER_RUN: u64 = 200_000;
/// On a board, a run of this many cycles takes no real time if the interpreter takes up a word in it.
/// So source loads at once, and a program keeps time.
const BOARD_CYCLES_PER_RUN: u64 = 8_000;
/// A board that has kept up with its clock rests this long, as a frame costs the browser more than a slice costs us.
const BOARD_REST_MS: u32 = 30;
/// A board has taken a key within this many cycles after it was sent.
const KEY_CYCLES: u64 = 20_000;
/// Of a longer wait, a board's clock counts only this much.
const LONGEST_WAIT_MS: f64 = 2000.0;
/// Enough for the line editor to take a full line of keys.
const CATCH_UP_CYCLES: u64 = 20_000_000;
/// A slice ends early after this many writes, so that saving them is no long task.
const WRITES_PER_SLICE: usize = 128;
/// A hidden tab gets no frames, so a timer stands in for one that is this late.
const LATE_FRAME_MS: u32 = 50;
/// Frames come when they come. Up to this much lateness is made up for afterwards, which gives a
/// program the same pace on any monitor.
const CATCH_UP_MS: f64 = 50.0;
/// The same for a machine that keeps to a clock, counted from the slice before.
const LONGEST_CLOCK_GAP_MS: f64 = BOARD_REST_MS as f64 + CATCH_UP_MS;

#[wasm_bindgen]
#[derive(Clone, Copy, PartialEq)]
pub enum Activity {
    Running = "running",
    Sleeping = "sleeping",
    AtPrompt = "prompt",
    WaitingForKey = "key",
    WaitingForFile = "file",
    Paused = "paused",
    Ended = "ended",
}

pub struct FrameLoop {
    window: Window,
    clock: Performance,
    on_frame: OnceCell<Closure<dyn Fn(f64)>>,
    frame: Cell<Option<i32>>,
    timer: RefCell<Option<Timeout>>,
    activity: Cell<Activity>,
    paused: Cell<bool>,
    /// The machine stands still for a part of Run that takes place elsewhere.
    held: Cell<bool>,
    /// It is held because the program of a Run has come to the prompt.
    is_after_program: Cell<bool>,
    /// Counts the changes to `held`, so that a part which was overtaken can tell.
    holds: Cell<u32>,
    /// The last cycle at which Forth had keys to take or a line to run. A board's timer keeps it running after that.
    busy_at: Cell<u64>,
    /// See [`Forth::set_clock`].
    hertz: Cell<f64>,
    last_slice_at: Cell<f64>,
    /// The last slice ended because a board had run all the cycles that its own clock has made.
    is_on_time: Cell<bool>,
    /// When the latest MS ends, or ended.
    wake_at: Cell<f64>,
    frame_clock: RefCell<FrameClock>,
    news: RefCell<News>,
}

/// What the host has yet to hear.
#[derive(Default)]
struct News {
    prompted: bool,
    program_ended: bool,
    written: Vec<u16>,
    failures: Vec<Failure>,
    wanted_file: Option<String>,
}

impl Default for FrameLoop {
    fn default() -> Self {
        let window = web_sys::window().expect("Forth needs a window");
        FrameLoop {
            clock: window.performance().expect("Forth needs a clock"),
            window,
            on_frame: OnceCell::new(),
            frame: Cell::new(None),
            timer: RefCell::new(None),
            activity: Cell::new(Activity::Running),
            paused: Cell::new(false),
            held: Cell::new(false),
            is_after_program: Cell::new(false),
            holds: Cell::new(0),
            busy_at: Cell::new(0),
            hertz: Cell::new(0.0),
            last_slice_at: Cell::new(0.0),
            is_on_time: Cell::new(false),
            wake_at: Cell::new(f64::MIN),
            frame_clock: RefCell::default(),
            news: RefCell::default(),
        }
    }
}

impl FrameLoop {
    /// # Safety
    /// As for [`trap::release`].
    pub(super) unsafe fn release(&self) {
        unsafe {
            trap::release(&self.news);
            trap::release(&self.timer);
            trap::release(&self.frame_clock);
        }
    }

    fn cancel(&self) {
        if let Some(frame) = self.frame.take() {
            self.window.cancel_animation_frame(frame).ok();
        }
        self.timer.take();
    }

    fn sleep(&self, milliseconds: u16) {
        let (now, woke) = (self.clock.now(), self.wake_at.get());
        let start = if now - woke < CATCH_UP_MS { woke } else { now };
        self.wake_at.set(start + f64::from(milliseconds));
    }

    fn sleep_until_frame(&self) {
        let now = self.clock.now();
        self.wake_at
            .set(now + self.frame_clock.borrow_mut().wait(now));
    }

    fn cycles_due(&self, now: f64, board_hertz: Option<u32>) -> u64 {
        let elapsed = now - self.last_slice_at.replace(now);
        let chosen = Some(self.hertz.get()).filter(|&hertz| hertz > 0.0);
        match chosen.or(board_hertz.map(f64::from)) {
            None | Some(f64::INFINITY) => u64::MAX,
            Some(hertz) => (hertz * elapsed.min(LONGEST_CLOCK_GAP_MS) / 1000.0).ceil() as u64,
        }
    }
}

#[wasm_bindgen]
impl Forth {
    pub fn activity(&self) -> Activity {
        let state = &self.0.frame_loop;
        if state.paused.get() {
            Activity::Paused
        } else if self.rests_at_prompt() {
            Activity::AtPrompt
        } else {
            state.activity.get()
        }
    }

    pub fn set_paused(&self, paused: bool) {
        self.0.frame_loop.paused.set(paused);
        self.wake();
    }

    /// The speed in cycles per second, which may be infinite. With 0, a board keeps its own clock, and
    /// the simulator runs flat out.
    pub fn set_clock(&self, hertz: f64) {
        self.0.frame_loop.hertz.set(hertz);
    }

    /// Has the machine run in the next frame.
    pub fn wake(&self) {
        let state = &self.0.frame_loop;
        if state.frame.get().is_some() {
            return;
        }
        let on_frame = state.on_frame.get_or_init(|| {
            let forth = self.clone();
            Closure::new(move |frame_start| forth.run_in_frame(frame_start))
        });
        let frame = state
            .window
            .request_animation_frame(on_frame.as_ref().unchecked_ref());
        state.frame.set(frame.ok());
        self.run_after(LATE_FRAME_MS);
    }

    /// Runs a slice without waiting for a frame.
    pub fn run_now(&self) {
        self.run_for(SLICE_MS);
    }

    /// For a key that must see the line as typed: the keys before it may still wait for their frame,
    /// and a slice may be too short for them on a busy computer or a slowed 65c02.
    pub fn catch_up(&self) {
        self.run_now();
        let is_editing = self.activity() == Activity::Running && !self.0.frame_loop.held.get() && {
            let session = self.session();
            let keys = session.machine().waiting_keys();
            session.at_prompt() && !keys.iter().any(|key| b"\r\n".contains(key))
        };
        if is_editing {
            // With a timer running, a board would use up all that it is given.
            let keys = self.session().machine().keys_waiting() as u64;
            let for_board = (self.board_hertz()).map(|_| (keys + 1) * BOARD_CYCLES_PER_RUN);
            let status = (self.session_mut()).run(for_board.unwrap_or(CATCH_UP_CYCLES));
            self.attend_to(status);
        }
    }

    /// Shows what the machine has printed, and tells the host what it has done.
    pub fn refresh(&self) {
        self.collect_output();
        self.flush_console();
        let news = self.0.frame_loop.news.take();
        self.report(Report::Ran {
            prompted: news.prompted,
            written: news.written,
        });
        for failure in news.failures {
            let failure = failure.into();
            self.report(Report::Failed { failure });
        }
        if news.program_ended {
            self.report(Report::ProgramEnded);
        }
        if let Some(path) = news.wanted_file {
            self.report(Report::NeedsFile { path });
        }
    }
}

impl Forth {
    fn board_hertz(&self) -> Option<u32> {
        Some(self.session().machine().description()?.wiring.clock_hz)
    }

    /// Whether the machine will run in the next frame too.
    pub(super) fn is_time_passing(&self) -> bool {
        let state = &self.0.frame_loop;
        !state.paused.get() && state.activity.get() == Activity::Running
    }

    /// Whether a board runs only for its timers and their interrupts.
    fn rests_at_prompt(&self) -> bool {
        let state = &self.0.frame_loop;
        self.is_time_passing() && !state.held.get() && self.board_hertz().is_some() && {
            let session = self.session();
            let is_long_after = session.machine().cycles() > state.busy_at.get() + KEY_CYCLES;
            session.at_prompt() && is_long_after
        }
    }

    /// The cycles that a board's clock would have made since the board began to wait.
    pub(super) fn cycles_waited(&self) -> u64 {
        let state = &self.0.frame_loop;
        let is_waiting = matches!(
            state.activity.get(),
            Activity::AtPrompt | Activity::WaitingForKey
        );
        let milliseconds = (state.clock.now() - state.last_slice_at.get()).min(LONGEST_WAIT_MS);
        let hertz = (self.board_hertz()).filter(|_| is_waiting && !state.paused.get());
        (f64::from(hertz.unwrap_or(0)) * milliseconds / 1000.0) as u64
    }

    /// Ends a pause or a sleep.
    pub(super) fn restart_loop(&self) {
        (self.0.frame_loop.busy_at).set(self.session().machine().cycles());
        self.0.frame_loop.wake_at.set(f64::MIN);
        self.0.frame_loop.activity.set(Activity::Running);
        self.set_paused(false);
    }

    pub(super) fn hold(&self, held: bool) {
        let state = &self.0.frame_loop;
        state.held.set(held);
        state.is_after_program.set(false);
        state.holds.set(state.holds.get() + 1);
        state.activity.set(Activity::Running);
        self.wake();
    }

    pub(super) fn holds(&self) -> u32 {
        self.0.frame_loop.holds.get()
    }

    /// A `programEnded` report is answered in a later task, and another Run may have begun by then.
    pub(super) fn is_after_program(&self) -> bool {
        self.0.frame_loop.is_after_program.get()
    }

    fn run_after(&self, milliseconds: u32) {
        let forth = self.clone();
        let timer = Timeout::new(milliseconds, move || forth.run_now());
        self.0.frame_loop.timer.replace(Some(timer));
    }

    fn run_in_frame(&self, frame_start: f64) {
        let left = frame_start + SLICE_ENDS_BY_MS - self.0.frame_loop.clock.now();
        self.run_for(left.clamp(SHORTEST_SLICE_MS, SLICE_MS));
    }

    /// Runs a slice, and neither shows nor reports what has happened: [`Forth::run_now`] must follow.
    pub(super) fn run_quietly(&self, milliseconds: f64) {
        let state = &self.0.frame_loop;
        if !state.held.get() && !state.paused.get() {
            state.activity.set(self.run_slice(milliseconds));
        }
    }

    fn run_for(&self, milliseconds: f64) {
        let state = &self.0.frame_loop;
        state.cancel();
        if state.held.get() {
            return self.refresh();
        }
        if !state.paused.get() {
            state.activity.set(self.run_slice(milliseconds));
        }
        let sleep_left = state.wake_at.get() - state.clock.now();
        match state.activity.get() {
            _ if state.paused.get() => state.wake_at.set(f64::MIN),
            Activity::Sleeping if sleep_left > CATCH_UP_MS => self.run_after(sleep_left as u32),
            Activity::Running if state.is_on_time.take() => self.run_after(BOARD_REST_MS),
            Activity::Sleeping | Activity::Running => self.wake(),
            _ => state.wake_at.set(f64::MIN),
        }
        self.refresh();
    }

    fn run_slice(&self, milliseconds: f64) -> Activity {
        let state = &self.0.frame_loop;
        let start = state.clock.now();
        state.news.borrow_mut().wanted_file = None;
        let cycles = || self.session().machine().cycles();
        let board_hertz = self.board_hertz();
        let mut last_cycle = cycles().saturating_add(state.cycles_due(start, board_hertz));
        let keeps_own_clock = board_hertz.is_some() && state.hertz.get() == 0.0;
        let most_cycles = match keeps_own_clock {
            true => BOARD_CYCLES_PER_RUN,
            false => CYCLES_PER_RUN,
        };
        loop {
            let now = state.clock.now();
            if now < state.wake_at.get() {
                return Activity::Sleeping;
            }
            let budget = last_cycle.saturating_sub(cycles()).min(most_cycles);
            state.is_on_time.set(keeps_own_clock && budget == 0);
            if budget == 0
                || now - start >= milliseconds
                || self.console().is_congested()
                || state.news.borrow().written.len() >= WRITES_PER_SLICE
            {
                return Activity::Running;
            }
            let mut session = self.session_mut();
            let (began_at, words) = (session.machine().cycles(), session.words_begun);
            let was_busy = session.machine().keys_waiting() > 0 || !session.at_prompt();
            let status = session.run(budget);
            let ended_at = session.machine().cycles();
            if was_busy {
                state.busy_at.set(ended_at);
            }
            if keeps_own_clock && session.words_begun != words {
                last_cycle += ended_at.saturating_sub(began_at);
            }
            drop(session);
            if let Some(waiting) = self.attend_to(status) {
                return waiting;
            }
        }
    }

    /// Whoever runs the session passes on each status. Returns what the machine now waits for.
    pub(super) fn attend_to(&self, status: Status) -> Option<Activity> {
        self.collect_output();
        if status == Status::Prompt {
            self.console().finish(&self.session());
        }
        let state = &self.0.frame_loop;
        let mut news = state.news.borrow_mut();
        match status {
            Status::Running => {}
            Status::Prompt if self.session().is_in_run() => {
                if !self.session().in_past() {
                    news.program_ended = true;
                    self.hold(true);
                    state.is_after_program.set(true);
                    return Some(Activity::Running);
                }
            }
            Status::Prompt => {
                news.prompted = true;
                self.note_prompt();
                state.wake_at.set(f64::MIN);
            }
            Status::Sleeping(milliseconds) => state.sleep(milliseconds),
            Status::Frame => state.sleep_until_frame(),
            Status::BlockWritten(number) if news.written.contains(&number) => {}
            Status::BlockWritten(number) => news.written.push(number),
            Status::WaitingForKey if self.session().at_prompt() => return Some(Activity::AtPrompt),
            Status::WaitingForKey if self.session().has_finished_foreign_line() => {
                news.prompted = true;
                self.note_prompt();
                return Some(Activity::AtPrompt);
            }
            Status::WaitingForKey if self.session().is_in_foreign_prompt() => {
                return Some(Activity::AtPrompt);
            }
            Status::WaitingForKey => return Some(Activity::WaitingForKey),
            Status::NeedsFile => {
                let session = self.session();
                news.wanted_file = session
                    .file_request()
                    .map(|file| library::path_of(&file.name));
                return Some(Activity::WaitingForFile);
            }
            Status::Paused => return Some(Activity::Paused),
            Status::Ended => return Some(Activity::Ended),
        }
        None
    }

    fn collect_output(&self) {
        let mut session = self.session_mut();
        let (output, cues) = session.take_cued_output();
        self.console().print_cued(&output, &cues);
        if let Some(failure) = session.take_failure() {
            self.0.frame_loop.news.borrow_mut().failures.push(failure);
            self.0.input.borrow_mut().hold_rest_of_paste(&mut session);
        }
    }
}
