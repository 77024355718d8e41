//! An **aside**: a line that is typed while a program is paused, such as `score ?` or `9 lives !`.
//!
//! The program may be in the middle of anything, even of compiling or of formatting a number. So the
//! line is edited and run by the ROM on a copy of the machine, which is sent to its prompt with the
//! program's stack. When the line ends well, what it has changed of the user's memory and of the
//! picture becomes an [edit](super::Edit) of the program's. All the rest stays behind in the copy.

use std::ops::Range;

use crate::chips::Chip;
use crate::cpu::Registers;
use crate::forth::label::*;
use crate::forth::session::Sandbox;
use crate::forth::{Cue, Session, Status};
use crate::machine::{CallError, ROM_START};

/// Far more than the ROM needs to come to its prompt.
const START_CYCLES: u64 = 1_000_000;
/// Where the heap and the words that have loaded themselves are recorded.
const HEAP_STATE: [Range<u16>; 2] = [LIBRARY_STATE..PRESET_VARIABLES, DICTIONARY_TOP..ERROR_TEXT];
/// HERE, the wordlists and the search order.
const DICTIONARY_STATE: [Range<u16>; 3] = [
    CP..CP + 2,
    WORDLIST_HEADS..WORDLIST_HEADS + 2 * WORDLIST_LIMIT,
    PRESET_VARIABLES..VECTORS,
];
/// A word that loads itself is first compiled in free memory, further than this from HERE.
const UNTOUCHED_BY_LOADS: u16 = 0x200;
/// A register of the 6522.
const INTERRUPT_ENABLE: u16 = 0xE;
const NO_FILES: &str = "A line typed while paused cannot use files or the date";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, tsify::Tsify))]
#[non_exhaustive]
pub enum AsideState {
    Typing,
    Running,
    /// It waits until the host has [installed](crate::forth::library::install) the libraries.
    NeedsLibraries,
}

pub struct Aside {
    copy: Session,
    /// The copy's [`DICTIONARY_STATE`] and stack at its prompt.
    dictionary: Vec<u8>,
    stack: Vec<u16>,
    /// How many edits the program had had when the line began, counting the line itself.
    edits: usize,
    is_stopped: bool,
    /// It is a pointer so that the page's first download does not contain the code.
    pub run: fn(&mut Session, u64) -> Status,
}

fn bytes_of(session: &Session, ranges: &[Range<u16>]) -> Vec<u8> {
    let addresses = ranges.iter().cloned().flatten();
    addresses.map(|at| session.machine.byte(at)).collect()
}

impl Session {
    /// Whether keys can be typed aside: a program is paused within its line.
    pub fn takes_aside(&self) -> bool {
        self.is_paused() && !self.at_prompt() && self.is_our_rom()
    }

    pub fn aside_state(&self) -> Option<AsideState> {
        let copy = &self.stepper.aside.as_ref()?.copy;
        Some(match copy.machine.word_request() {
            Some(_) => AsideState::NeedsLibraries,
            None if copy.at_prompt() => AsideState::Typing,
            None => AsideState::Running,
        })
    }

    /// Types keys for a line that runs on the paused program's memory. [`Session::run`] then edits and
    /// runs that line. A step drops it. The keys are ignored unless [`Session::takes_aside`].
    pub fn type_aside(&mut self, keys: &[u8]) {
        if self.stepper.aside.is_none() && self.takes_aside() && !keys.is_empty() {
            self.begin_aside();
        }
        if let Some(aside) = &mut self.stepper.aside {
            aside.copy.type_bytes(keys);
        }
    }

    /// Drops that line, and leaves the program paused. False if there is none.
    pub fn stop_aside(&mut self) -> bool {
        let aside = self.stepper.aside.as_mut();
        aside.map(|aside| aside.is_stopped = true).is_some()
    }

    fn begin_aside(&mut self) {
        self.edit(&[]);
        let copy = self.copy_at_prompt();
        self.stepper.aside = Some(Box::new(Aside {
            dictionary: bytes_of(&copy, &DICTIONARY_STATE),
            stack: copy.forth_stack(),
            edits: self.observations.edits.len(),
            is_stopped: false,
            run: Session::run_aside,
            copy,
        }));
        self.begin_console_line();
        match self.machine.word(BASE) {
            10 => self.print_aside(b"paused> "),
            base => self.print_aside(format!("paused, base {base}> ").as_bytes()),
        }
    }

    fn copy_at_prompt(&self) -> Session {
        let mut copy = self.with_same_rom();
        copy.machine.restore(&self.machine.snapshot(None));
        copy.machine.discard_keys();
        copy.machine.provide_file(Err(String::new()));
        // A board's interrupt handler belongs to the program, and so stays paused too.
        copy.change_chips(|chips, now| {
            chips.cancel_paste();
            chips.write(Chip::Via, INTERRUPT_ENABLE, 0x7F, now);
        });
        let mut sandbox = Box::<Sandbox>::default();
        sandbox.unflushed = (self.unflushed_block()).map(|(number, bytes)| (number, *bytes));
        copy.sandbox = Some(sandbox);
        // The copy keeps the program's half-made definition, and forgets that anything is under way.
        for address in [DEFINITION_START, ATTIC, BUFFER_STATUS] {
            copy.store(address, &[0; 2]);
        }
        for address in [LOAD_FRAME, PENDING_KEY, REPORTING] {
            copy.store(address, &[0]);
        }
        // The console may be redirected, or give other tasks their turn.
        let vectors = DEFAULT_VECTORS + (ERROR_HOOK - VECTORS);
        let defaults = self.machine.bytes(vectors, BLOCK_READ_VECTOR - ERROR_HOOK);
        copy.store(ERROR_HOOK, defaults);
        copy.machine.set_registers(Registers {
            pc: PROMPT_AFRESH,
            p: 0,
            ..copy.machine.registers()
        });
        let (stack, room) = (self.forth_stack(), (STACK_EMPTY - STACK_FLOOR) / 2);
        copy.set_stack(&stack[stack.len().saturating_sub(room.into())..]);
        copy.run(START_CYCLES);
        copy.take_output();
        // The line's words put their locals beyond the program's.
        copy.store(FRAME, self.machine.bytes(FRAME, 2));
        copy
    }

    fn run_aside(&mut self, budget: u64) -> Status {
        let edits = self.observations.edits.len();
        // A step back has already taken the line's text away.
        let Some(mut aside) = (self.stepper.aside.take()).filter(|aside| aside.edits <= edits)
        else {
            return Status::Running;
        };
        let copy = &mut aside.copy;
        if aside.is_stopped || !self.is_paused() {
            self.begin_console_line();
            if !copy.at_prompt() {
                self.print_aside(b"Stopped. Nothing of that line was kept.\n");
            }
            return Status::Running;
        }
        std::mem::swap(&mut self.drive, &mut copy.drive);
        let status = copy.run(budget);
        std::mem::swap(&mut self.drive, &mut copy.drive);
        copy.take_sound();
        let (output, cues) = copy.take_cued_output();
        let start = self.machine.output.len();
        (self.cues).extend(cues.into_iter().map(|(at, cue)| (start + at, cue)));
        self.print_aside(&output);
        let status = match status {
            Status::Prompt | Status::Ended => {
                self.end_aside(&mut aside);
                // The lines that follow an open definition are its body, and must not be run.
                if !aside.copy.is_defining() {
                    self.type_aside(aside.copy.machine.waiting_keys());
                }
                return Status::Running;
            }
            Status::WaitingForKey if copy.at_prompt() => Status::Paused,
            Status::NeedsFile if copy.machine.word_request().is_none() => {
                copy.answer_call(Err(CallError::Other(NO_FILES.into())));
                copy.refuse_file(NO_FILES.into());
                Status::Running
            }
            status => status,
        };
        self.stepper.aside = Some(aside);
        status
    }

    fn end_aside(&mut self, aside: &mut Aside) {
        // The floating-point stack lies in the heap.
        let floats = self.machine.word(FLOAT_STACK);
        let depth = self.machine.byte(FLOAT_DEPTH);
        (aside.copy).store(floats, self.machine.bytes(floats, depth.into()));
        let (copy, stores) = (&aside.copy, self.stores_of(&aside.copy));
        let history = self.at.history;
        self.store(history, copy.machine.bytes(history, HISTORY_SIZE));
        self.begin_console_line();
        if let Some(reason) = self.reason_to_refuse(aside) {
            self.cue(Cue::Error);
            return self
                .print_aside(format!("Nothing of that line was kept: {reason}.\n").as_bytes());
        }
        if copy.failure.is_some() || copy.observations.ended {
            if stores.iter().any(|&(at, _)| at < self.machine.word(CP)) {
                self.print_aside(b"Nothing of that line was kept.\n");
            }
            return;
        }
        self.edit(&stores);
        self.machine.take_picture_of(&copy.machine);
        if copy.forth_stack() != aside.stack || copy.machine.byte(FLOAT_DEPTH) != depth {
            self.print_aside(b"The program's stack stays as it was.\n");
        }
        if copy.machine.word(BASE) != self.machine.word(BASE) {
            self.print_aside(b"The program's base stays as it was.\n");
        }
    }

    fn reason_to_refuse(
        &self,
        Aside {
            copy, dictionary, ..
        }: &Aside,
    ) -> Option<&'static str> {
        let may_be_using_heap = self.machine.byte(LOAD_FRAME) != 0
            || self.stepper.point.is_none() && self.machine.registers().pc >= ROM_START;
        let has_written = (copy.sandbox.as_ref()).is_some_and(|sandbox| sandbox.has_written());
        if copy.is_defining() || bytes_of(copy, &DICTIONARY_STATE) != *dictionary {
            Some("the dictionary cannot change under a paused program")
        } else if has_written || copy.unflushed_block().is_some() {
            Some("blocks cannot change under a paused program")
        } else if may_be_using_heap && bytes_of(copy, &HEAP_STATE) != bytes_of(self, &HEAP_STATE) {
            Some("it needs the heap, which Forth may be using just now. Step on first")
        } else {
            None
        }
    }

    /// What the copy has changed of the user's memory, in the order of the addresses.
    fn stores_of(&self, copy: &Session) -> Vec<(u16, u8)> {
        let heap = copy.machine.word(DICTIONARY_TOP);
        let free_end = match copy.machine.word(NEWEST_UNIT) == self.machine.word(NEWEST_UNIT) {
            true => heap,
            false => heap.min(self.machine.word(CP).saturating_add(UNTOUCHED_BY_LOADS)),
        };
        let [libraries, heap_state] = HEAP_STATE;
        let kept = [
            USER_ZERO_PAGE..SYSTEM_ZERO_PAGE,
            libraries,
            NC_LIMIT..STRIP_UNDERFLOW + 2,
            heap_state,
            DICTIONARY_START..free_end,
            heap..self.at.history,
        ];
        let bytes = kept
            .into_iter()
            .flatten()
            .map(|at| (at, copy.machine.byte(at)));
        bytes
            .filter(|&(at, byte)| self.machine.byte(at) != byte)
            .collect()
    }

    fn begin_console_line(&mut self) {
        let printed = self.observations.printed;
        if self.history.output(printed.saturating_sub(1), printed) != b"\n" {
            self.print_aside(b"\n");
        }
    }

    fn print_aside(&mut self, text: &[u8]) {
        self.history.note_input();
        self.history.log_output(text);
        self.machine.output.extend(text);
        self.observations.printed += text.len() as u64;
        self.observations.printed_aside += text.len() as u64;
    }
}
