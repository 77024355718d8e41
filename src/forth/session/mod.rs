//! A machine with Forth in it, and a drive: all that a host needs to run one.

mod block_buffer;
mod board;
mod cues;
mod in_run;
mod keeping_words;
mod rom_kind;
mod running;
mod sandbox;
mod saved;
mod saved_board;
mod typed_history;

pub use board::BoardSetup;
pub use cues::Cue;
pub(crate) use sandbox::Sandbox;
pub use saved::{RestoreError, Saved};

use std::rc::Rc;

use rom_kind::RomKind;

use crate::forth::history::History;
use crate::forth::label::*;
use crate::forth::landmarks::Landmarks;
use crate::forth::rom::near_ram_end;
use crate::forth::source_map::observations::Observations;
use crate::forth::stepping::Stepper;
use crate::forth::{Failure, ForeignRom, ROM, Release, guard, library};
use crate::machine::media::{Controls, KeySet, SoundChange, Tune, VideoMemory};
use crate::machine::{CallError, Drive, FileRequest, Image, Machine, Model, ROM_START, SourceFile};

/// Code that masks interrupts or holds Ctrl-C off gets this many cycles to finish before Ctrl-C takes effect.
const INTERRUPT_PATIENCE: u64 = 200_000;

/// Why [`Session::run`] returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// The budget is used up, or much output waits to be taken.
    Running,
    /// Forth has finished a line and is about to read the next.
    Prompt,
    WaitingForKey,
    /// The program asks for this many milliseconds to pass.
    Sleeping(u16),
    /// The program waits for the next frame. See [`FrameClock`](crate::machine::FrameClock).
    Frame,
    /// This block of the drive has changed. See [`Session::fail_block_write`].
    BlockWritten(u16),
    /// See [`Session::file_request`].
    NeedsFile,
    /// A step is done, or a breakpoint reached. Nothing runs until the next step or `resume`.
    Paused,
    /// BYE.
    Ended,
}

pub struct Session {
    pub(crate) machine: Machine,
    image: Vec<u8>,
    rom: RomKind,
    board: Option<BoardSetup>,
    /// Where a fresh Forth starts, after `reset_to_today`, a Run or in a trial. Without one, on the simulator.
    pub chosen_board: Option<BoardSetup>,
    /// How many words the interpreter has taken up, replays included.
    pub(crate) words_begun: u64,
    pub(crate) at: Landmarks,
    pub(crate) observations: Observations,
    pub(crate) history: History,
    pub(crate) stepper: Stepper,
    pub(crate) failure: Option<Failure>,
    /// With the index of its byte in the output that has not been taken.
    pub(crate) cues: Vec<(usize, Cue)>,
    /// As the host has them. In the past, the machine has them as they were then.
    pub(crate) controls: Controls,
    pub(crate) held_keys: KeySet,
    /// The zero page as [`Session::take_zero_page_writes`] last saw it.
    pub(crate) zero_page_seen: Option<[u8; 0x100]>,
    pub drive: Drive,
    /// While the host is still filling the drive, a read of this block or a later one waits.
    pub(crate) first_missing_block: Option<u16>,
    pub(crate) awaited_block: Option<u16>,
    /// Only a trial's session has one.
    pub(crate) sandbox: Option<Box<Sandbox>>,
    /// What stood at the prompt when an earlier line was recalled in its place.
    half_typed_line: String,
}

impl Default for Session {
    fn default() -> Self {
        Self::new()
    }
}

impl Session {
    pub fn new() -> Self {
        Self::with_image(Image::from(ROM))
    }

    /// Another ROM gets the basic devices and no guards, and another build of ours our own devices
    /// too. A turnkey image of this build gets all.
    pub fn with_image(image: Image) -> Self {
        Self::on(image, RomKind::of(image), None)
    }

    /// A fresh Forth of an earlier release.
    pub fn of_release(release: Rc<Release>) -> Self {
        Self::of_release_on(release, None)
    }

    /// `board` has that release's ROM in it.
    fn of_release_on(release: Rc<Release>, board: Option<&BoardSetup>) -> Self {
        let image = board.map_or_else(|| release.image(), BoardSetup::image);
        Self::on(image, RomKind::Released(release.clone()), board)
    }

    pub fn of_foreign(rom: Rc<ForeignRom>) -> Self {
        Self::on(
            rom.image(),
            RomKind::Foreign(rom.clone()),
            rom.board.as_ref(),
        )
    }

    pub(crate) fn unwatched(image: Image) -> Self {
        Self::on(image, RomKind::Unknown, None)
    }

    pub fn on_board(board: &BoardSetup) -> Self {
        let rom = match board.is_watched {
            true => RomKind::of(board.image()),
            false => RomKind::Unknown,
        };
        Self::on(board.image(), rom, Some(board))
    }

    /// Today's Forth at its first prompt, with its banner taken: on a [hosted](BoardSetup::hosted) board, or with `None` on the simulator.
    pub(crate) fn booted_on(board: Option<&BoardSetup>) -> Self {
        let mut forth = board.map_or_else(Session::new, Session::on_board);
        while forth.run(u64::MAX) != Status::Prompt {}
        forth.take_output();
        forth
    }

    /// A machine that is just switched on, into which this one's snapshots can be restored.
    pub(crate) fn with_same_rom(&self) -> Self {
        Image::new(&self.image).map_or_else(Session::new, |image| {
            Session::on(image, self.rom.clone(), self.board())
        })
    }

    fn on(image: Image, rom: RomKind, board: Option<&BoardSetup>) -> Self {
        let mut at = rom.landmarks();
        let signature =
            usize::from(HOST_SIGNATURE - ROM_START)..usize::from(HOST_SIGNATURE_END - ROM_START);
        let model = if image.rom()[signature.clone()] == ROM[signature] {
            Model::Extended
        } else {
            Model::Basic
        };
        let mut machine = match board {
            Some(board) => Machine::on_board(image, board.hardware.clone()),
            None => Machine::new(image, model),
        };
        if rom.is_watched() {
            at.history = near_ram_end(&machine, at.history);
            // The host reads Forth's variables before the ROM has set them, and a wild jump must meet a BRK.
            if let Some(board) = board {
                machine.store(0, &vec![0; board.description().ram_end.into()]);
            }
            guard::install(&mut machine);
            for hook in [
                at.hook_prompt,
                at.hook_word,
                at.hook_word_done,
                at.hook_error,
            ] {
                machine.watch(hook);
            }
            if matches!(rom, RomKind::Todays) {
                machine.watch(super::label::HOOK_RECIPE_STEP);
            }
            machine.watch(at.print_at_cursor);
            machine.declare_key_wait(at.key_wait + 3);
        }
        Session {
            machine,
            image: image.bytes().to_vec(),
            rom,
            board: board.cloned(),
            chosen_board: None,
            words_begun: 0,
            at,
            observations: Observations::default(),
            history: History::default(),
            stepper: Stepper::default(),
            failure: None,
            cues: Vec::new(),
            controls: Controls::default(),
            held_keys: KeySet::default(),
            zero_page_seen: None,
            drive: Drive::default(),
            first_missing_block: None,
            awaited_block: None,
            sandbox: None,
            half_typed_line: String::new(),
        }
    }

    /// Switches the machine off and on. The drive keeps its blocks, and stepping its settings.
    pub fn reset(&mut self) {
        self.replace_with(self.with_same_rom());
    }

    /// As `reset`, but an earlier release's ROM gives way to today's, on the chosen board.
    pub fn reset_to_today(&mut self) {
        self.replace_with(
            (self.chosen_board.as_ref()).map_or_else(Session::new, Session::on_board),
        );
    }

    pub(crate) fn replace_with(&mut self, fresh: Session) {
        let old = std::mem::replace(self, fresh);
        self.drive = old.drive;
        self.chosen_board = old.chosen_board;
        self.controls = old.controls;
        self.first_missing_block = old.first_missing_block;
        if self.release().is_none() {
            self.stepper = old.stepper.restarted();
        }
        if old.observations.recorder.is_some() {
            self.keep_my_words();
        }
    }

    /// The earlier release that this Forth runs on, if it does.
    pub fn release(&self) -> Option<&Rc<Release>> {
        match &self.rom {
            RomKind::Released(release) => Some(release),
            _ => None,
        }
    }

    pub fn foreign(&self) -> Option<&Rc<ForeignRom>> {
        match &self.rom {
            RomKind::Foreign(rom) => Some(rom),
            _ => None,
        }
    }

    /// Whether the landmarks fit the image.
    pub(crate) fn is_watched(&self) -> bool {
        self.rom.is_watched()
    }

    /// Tells from which block on the drive has yet to be filled, or that it is whole.
    pub fn set_first_missing_block(&mut self, number: Option<u16>) {
        self.first_missing_block = number;
    }

    pub fn machine(&self) -> &Machine {
        &self.machine
    }

    pub fn is_our_rom(&self) -> bool {
        matches!(self.rom, RomKind::Todays)
    }

    /// Whether the interpreter is reading a line, rather than a program reading keys.
    pub fn at_prompt(&self) -> bool {
        let machine = &self.machine;
        self.is_watched()
            && (machine.byte(self.at.at_prompt) != 0
                || machine.registers().pc == self.at.hook_prompt)
    }

    /// Whether a definition is open, even between `[` and `]`.
    pub(crate) fn is_defining(&self) -> bool {
        self.machine.word(self.at.state) | self.machine.word(self.at.definition_start) != 0
    }

    /// Whether the interpreter is reading a line of the console, at its prompt or for `refill`.
    pub(crate) fn reads_line(&self) -> bool {
        let Session { machine, at, .. } = self;
        machine.word(at.source_start) == at.line_buffer && machine.word(at.source_length) == 0
    }

    /// Whether a word that loads itself is being compiled.
    pub(crate) fn is_loading_word(&self) -> bool {
        self.is_our_rom() && self.machine.byte(LOAD_FRAME) != 0 && self.machine.word(ATTIC) < 0x100
    }

    pub fn type_bytes(&mut self, bytes: &[u8]) {
        if bytes.is_empty() {
            return;
        }
        if self.at_prompt() {
            // The keys that wait there belong to the future that these replace.
            if self.in_past() {
                self.give_input().discard_keys();
            }
            self.stepper.stop_holding();
        }
        self.give_input().type_bytes(bytes);
    }

    /// Writes to RAM from outside.
    pub fn store(&mut self, address: u16, bytes: &[u8]) {
        self.give_input().store(address, bytes);
    }

    pub fn take_output(&mut self) -> Vec<u8> {
        self.cues.clear();
        std::mem::take(&mut self.machine.output)
    }

    /// The sound chip's changes since the last call.
    pub fn take_sound(&mut self) -> Vec<SoundChange> {
        self.machine.take_sound()
    }

    /// The tunes that came with those changes.
    pub fn take_tunes(&mut self) -> Vec<Tune> {
        self.machine.take_tunes()
    }

    /// What the display shows: whole frames while a program animates, and at a pause all that has
    /// been drawn.
    pub fn shown_video(&self) -> &VideoMemory {
        match self.is_paused() {
            true => self.machine.video(),
            false => self.machine.shown_video(),
        }
    }

    pub fn set_held_keys(&mut self, keys: KeySet) {
        let changed = std::mem::replace(&mut self.held_keys, keys) != keys;
        if changed && !self.in_past() {
            self.give_input().set_held_keys(keys);
        }
    }

    pub fn set_controls(&mut self, controls: Controls) {
        let changed = std::mem::replace(&mut self.controls, controls) != controls;
        if changed && !self.in_past() {
            self.give_input().set_controls(controls);
        }
    }

    /// Whether the program has read the joystick or a paddle since the last call.
    pub fn take_controls_read(&mut self) -> bool {
        self.machine.take_controls_read()
    }

    /// The latest uncaught error, once.
    pub fn take_failure(&mut self) -> Option<Failure> {
        self.failure.take()
    }

    pub fn file_request(&self) -> Option<&FileRequest> {
        self.machine.file_request()
    }

    /// Answers the request with the file, or with a reason for Forth to print.
    pub fn provide_file(&mut self, answer: Result<SourceFile, String>) {
        if let (Some(_), Ok(bundle)) = (self.machine.word_request(), &answer) {
            library::install(bundle);
            self.answer_from_library();
        } else if self.file_request().is_some() {
            self.give_input().provide_file(answer);
        }
    }

    /// Answers the request for a file with the reason why it cannot be had.
    pub fn refuse_file(&mut self, reason: String) {
        if self.file_request().is_some() {
            self.give_input().refuse_file(reason);
        }
    }

    /// Answers the [call](Machine::call) that the machine waits for.
    pub fn answer_call(&mut self, answer: Result<&[u8], CallError>) {
        if let Some(call) = self.machine.call() {
            if call.kind.changes_a_file() && answer.is_ok() {
                (self.history).note_file_change(call.name, self.machine.cycles());
            }
            self.give_input().answer_call(answer);
        }
    }

    /// Tells Forth that the block just written could not be kept.
    pub fn fail_block_write(&mut self) {
        self.give_input().fail_block_write();
    }

    /// Ctrl-C: forgets the keys that wait, and makes Forth stop whatever it is doing.
    pub fn interrupt(&mut self) {
        let machine = self.give_input();
        machine.discard_keys();
        machine.silence();
        machine.provide_file(Err(String::new()));
        self.awaited_block = None;
        if self.is_watched() {
            let latest = self.machine.cycles() + INTERRUPT_PATIENCE;
            self.observations.interrupt_by.get_or_insert(latest);
            self.stepper.abandon_step();
        }
    }

    /// Runs for about `budget` cycles at most.
    pub fn run(&mut self, budget: u64) -> Status {
        if let Some(aside) = &self.stepper.aside {
            return (aside.run)(self, budget);
        }
        let deadline = self.machine.cycles().saturating_add(budget);
        while !self.observations.ended {
            if self.is_paused() {
                return Status::Paused;
            }
            if self.machine.cycles() >= deadline {
                return Status::Running;
            }
            let was_in_past = self.in_past();
            let status = self.pursue_goal(deadline);
            if was_in_past && !self.in_past() {
                self.catch_up_with_host();
            }
            if let Some(status) = status {
                return status;
            }
        }
        Status::Ended
    }
}
