//! Makes a [`Script`] by loading the program on a copy of the board, and watching what its ROM reads.
//!
//! Only running a word tells how much text it takes: the `\` in `char \` starts no comment. So the
//! script is the text that each word has really consumed, less the ROM's two comments, and less the
//! words that load a file, whose own words follow in their place.
//!
//! The board has the last word on errors, since it may have words or inputs that the copy lacks. So a
//! word that fails here, waits for a key or runs on is abandoned, and the rest is read all the same.

use std::ops::Range;

use super::script::{Conduct, Outcome, Script};
use super::word::{Word, source_so_far};
use super::writer::Writer;
use super::{Origin, Problem, units};
use crate::cpu::Registers;
use crate::forth::label::*;
use crate::forth::trial::{Halt, Trial};
use crate::forth::{Failure, Place, library};
use crate::machine::Machine;

/// One word may run for twenty seconds of a board's time, and the whole program for ten minutes.
const WORD_CYCLES: u64 = 20_000_000;
const PROGRAM_CYCLES: u64 = 600_000_000;

const DICTIONARY_OVERFLOW: i16 = -8;
const LINE_TOO_LONG: i16 = -18;
const FILE_ERRORS: [i16; 2] = [-37, -38];
/// The parts of the libraries that speak to the playground's display and sound chip.
const DEVICE_FILES: [&str; 2] = ["graphics/hardware.fs", "sound/chip.fs"];

impl Script {
    /// `text` is what Run would type, such as `include game.fs`. The trial is a fresh Forth of the
    /// board's kind. An error says why nothing should be sent.
    pub async fn make(mut trial: Trial, text: &str) -> Result<Script, Problem> {
        trial.halt_at(&[
            HOOK_WORD,
            HOOK_WORD_DONE,
            HOOK_ERROR,
            BEGIN_PARSE,
            REFILL_SOURCE,
            OPEN_FILE,
            ASK_FOR_WORD,
            COMPILE_UNIT_AT,
            XT_BYE,
        ]);
        let fresh_room = trial.forth.machine.word(CP)..trial.forth.machine.word(DICTIONARY_TOP);
        let mut survey = Survey {
            fresh_room: fresh_room.clone(),
            trial,
            open_words: Vec::new(),
            writer: Writer::default(),
            units: Vec::new(),
            promised: Vec::new(),
        };
        let ending = survey.read(text).await;
        if ending.is_ok() {
            survey.load_promised().await;
        }
        let obstacle = survey.writer.cut_at_untypeable().or(ending.err());
        let mut lines = units::lines_of(&survey.units);
        lines.append(&mut survey.writer.lines);
        // What follows an abandoned word may be no more than the result of abandoning it.
        let is_sure = (lines.iter())
            .all(|it| [Outcome::Prompt, Outcome::ReadsOn].contains(&it.conduct.outcome));
        match obstacle {
            Some(problem) if is_sure => Err(problem),
            obstacle => Ok(Script {
                lines,
                obstacle,
                fresh_room,
            }),
        }
    }
}

struct Survey {
    trial: Trial,
    fresh_room: Range<u16>,
    /// The words that are loading source, and last the word that runs.
    open_words: Vec<Word>,
    writer: Writer,
    /// Those that have been loaded, in that order.
    units: Vec<&'static library::Unit>,
    /// Those that the ROM has asked about. `[defined]` does so without loading them.
    promised: Vec<&'static library::Unit>,
}

fn past_the_end(origin: Option<Origin>) -> Problem {
    let reason = "This reads on past the end of its source, and a board's console has no end.";
    Problem::unsendable(reason, origin)
}

impl Survey {
    fn machine(&self) -> &Machine {
        &self.trial.forth.machine
    }

    fn origin(&self) -> Option<Origin> {
        self.open_words.last().map(|word| word.token.origin())
    }

    /// Of the word that runs, or of the one that has loaded its library.
    fn users_origin(&self) -> Option<Origin> {
        let mut origins = self.open_words.iter().map(|word| word.token.origin());
        origins.rfind(|origin| !origin.is_in_library())
    }

    fn running_word(&mut self) -> Option<&mut Word> {
        self.open_words.last_mut().filter(|word| !word.is_loading)
    }

    async fn read(&mut self, text: &str) -> Result<(), Problem> {
        let (mut lines, mut total_cycles) = (text.lines(), 0);
        let mut type_next = |trial: &mut Trial| {
            let line = lines.next()?;
            trial.forth.type_bytes([line, "\n"].concat().as_bytes());
            Some(())
        };
        if type_next(&mut self.trial).is_none() {
            return Ok(());
        }
        while total_cycles < PROGRAM_CYCLES {
            let (halt, cycles) = self.trial.run_to_halt().await;
            total_cycles += cycles;
            let output = self.trial.forth.take_output();
            let is_loading_word = self.trial.forth.is_loading_word();
            let mut has_run_long = false;
            if let Some(word) = self.running_word().filter(|_| !is_loading_word) {
                word.note_output(&output);
                word.conduct.cycles += cycles;
                has_run_long = word.conduct.cycles > WORD_CYCLES;
            }
            if self.trial.has_called {
                let reason = "This uses a file or the clock, and a board has neither.";
                return Err(Problem::unsendable(reason, self.origin()));
            }
            let has_left = matches!(halt, Halt::At(XT_BYE) | Halt::Ended)
                || (halt == Halt::Prompt && !self.open_words.is_empty());
            match halt {
                Halt::At(HOOK_ERROR) => self.pass_error().await?,
                _ if has_left => {
                    self.leave();
                    return Ok(());
                }
                Halt::At(HOOK_WORD) => self.begin_word()?,
                Halt::At(HOOK_WORD_DONE) => self.end_word()?,
                Halt::At(OPEN_FILE) => self.begin_loading()?,
                Halt::At(ASK_FOR_WORD) if !has_run_long => self.note_promise(),
                Halt::At(COMPILE_UNIT_AT) => self.note_unit(),
                Halt::At(address) if !has_run_long => self.note_reading(address),
                Halt::Prompt if type_next(&mut self.trial).is_none() => return self.check_end(),
                Halt::WaitsForKey if self.trial.forth.reads_line() => {
                    type_next(&mut self.trial).ok_or_else(|| past_the_end(self.origin()))?
                }
                Halt::WaitsForKey => self.abandon_word(Outcome::WaitsForKey),
                _ if has_run_long => self.abandon_word(Outcome::StillRunning),
                _ => {}
            }
        }
        let reason =
            "Loading the program has not come to an end after ten minutes of a board's time.";
        Err(Problem::unsendable(reason, self.origin()))
    }

    fn begin_word(&mut self) -> Result<(), Problem> {
        if self.machine().word(SOURCE_ID) == u16::MAX && self.machine().word(BLK) == 0 {
            // The board evaluates the string for itself.
            if let Some(word) = self.running_word() {
                word.conduct.is_active = true;
            }
            return Ok(());
        }
        let word = Word::begin(self.machine());
        self.open_words.retain(|open| open.level() > word.level());
        self.writer.unsure_end = None;
        self.begin_loading()?;
        if matches!(&word.token.place, Place::File { path, .. } if DEVICE_FILES.contains(&&**path))
        {
            let reason = "This needs graphics or sound, and a board has neither.";
            return Err(Problem::unsendable(reason, self.users_origin()));
        }
        self.open_words.push(word);
        Ok(())
    }

    /// The running word, if there is one, has opened a file or begun to interpret a block.
    fn begin_loading(&mut self) -> Result<(), Problem> {
        let Some(word) = self.running_word() else {
            return Ok(());
        };
        word.is_loading = true;
        let token = word.token.clone();
        let Some(text) = word.replacement() else {
            let reason = format!(
                "{} loads source while it runs, and a board has no files or blocks. Load it with include, require or load, outside any definition.",
                word.name
            );
            return Err(Problem::unsendable(reason, Some(token.origin())));
        };
        self.writer.replace(&token, text);
        Ok(())
    }

    /// The ROM is about to parse, or to read the next line.
    fn note_reading(&mut self, address: u16) {
        let machine = &self.trial.forth.machine;
        let word = self.open_words.last_mut();
        let Some(word) = word.filter(|word| !word.is_loading && word.is_in_own_source(machine))
        else {
            return;
        };
        word.has_parsed = true;
        if address == REFILL_SOURCE {
            let mut line = source_so_far(machine);
            line.range = 0..line.source.len();
            // A return from an interrupt can come to the same address again.
            (word.lines_read).pop_if(|last| (&last.place, last.line) == (&line.place, line.line));
            if word.lines_read.is_empty() {
                line.range.start = word.token.range.start;
            }
            word.lines_read.push(line);
        }
    }

    fn note_promise(&mut self) {
        let machine = self.machine();
        let name = machine.bytes(machine.word(TOKEN_START), machine.word(TOKEN_LENGTH));
        let is_named = |unit: &&library::Unit| name.eq_ignore_ascii_case(unit.name.as_bytes());
        let unit = library::units()
            .iter()
            .filter(|unit| !unit.is_helper)
            .find(is_named);
        self.promised.extend(unit);
    }

    /// A board must have each word of which `[defined]` was true in the trial, or it would take another branch.
    async fn load_promised(&mut self) {
        const MOST_HALTS: usize = 200_000;
        for unit in std::mem::take(&mut self.promised) {
            let is_loaded =
                |old: &&library::Unit| (old.path, old.skipped) == (unit.path, unit.skipped);
            if self.units.iter().any(is_loaded) || !self.trial.forth.at_prompt() {
                continue;
            }
            (self.trial.forth).type_bytes(format!("' {} drop\n", unit.name).as_bytes());
            for _ in 0..MOST_HALTS {
                match self.trial.run_to_halt().await.0 {
                    Halt::At(COMPILE_UNIT_AT) => self.note_unit(),
                    Halt::Prompt => break,
                    _ => {}
                }
            }
        }
    }

    fn note_unit(&mut self) {
        let machine = self.machine();
        let path = machine.file_path(machine.byte(SOURCE_FILE));
        let unit = path.and_then(|path| units::ending_at(path, machine.word(SOURCE_LINE)));
        // A marker may have had it load twice.
        let is_new =
            |unit: &&library::Unit| !self.units.iter().any(|old| std::ptr::eq(*old, *unit));
        self.units.extend(unit.filter(is_new));
    }

    fn end_word(&mut self) -> Result<(), Problem> {
        let registers = self.machine().registers();
        let level = registers.s.wrapping_sub(2);
        let Some(index) = self
            .open_words
            .iter()
            .position(|word| word.level() == level)
        else {
            return Ok(());
        };
        let Some(mut word) = self.open_words.drain(index..).next() else {
            return Ok(());
        };
        if !(STACK_FLOOR..=STACK_EMPTY).contains(&registers.x.into()) {
            // The interpreter is about to find the stack out of bounds.
            word.conduct.outcome = word.conduct.outcome.max(Outcome::Error);
            let x = STACK_EMPTY as u8;
            (self.trial.forth.machine).set_registers(Registers { x, ..registers });
        }
        match word.replacement() {
            Some(text) if word.is_loading || (word.is_in_rom && word.is_interpreted()) => {
                // An empty block has had no word in it to tell of the load.
                (self.writer).replace(&word.token, if word.is_loading { "" } else { text });
                if let Some(origin) = self.writer.unsure_end.take() {
                    return Err(past_the_end(Some(origin)));
                }
            }
            _ if word.is_comment(self.machine()) => {}
            _ => (self.writer).add_word(&word, &self.trial.forth.machine)?,
        }
        Ok(())
    }

    fn abandon_word(&mut self, outcome: Outcome) {
        if let Some(word) = self.open_words.last_mut() {
            (word.conduct.outcome, word.conduct.is_active) = (outcome, true);
            word.abandon(&mut self.trial.forth);
        }
    }

    /// Goes on after an error, unless every board of this kind would have it too.
    async fn pass_error(&mut self) -> Result<(), Problem> {
        let Some(failure) = self.trial.forth.take_failure() else {
            return Ok(());
        };
        let is_final = [DICTIONARY_OVERFLOW, LINE_TOO_LONG].contains(&failure.code)
            || FILE_ERRORS.contains(&failure.code);
        // The ROM has taken back a library that fails, and nothing of its load is left to go on with.
        match self.running_word() {
            Some(word) if !is_final && !word.is_in_library_load() => {
                self.abandon_word(Outcome::Error);
                Ok(())
            }
            _ => Err(self.problem_of(failure).await),
        }
    }

    async fn problem_of(&mut self, failure: Failure) -> Problem {
        if failure.code == DICTIONARY_OVERFLOW {
            let reason = format!(
                "The program is too big for the board, which has {} bytes for words. It runs out of room here.",
                self.fresh_room.len()
            );
            return Problem::unsendable(reason, self.users_origin());
        }
        let origin = match failure.place {
            Place::File { .. } if failure.code == LINE_TOO_LONG => Some(Origin {
                place: failure.place,
                range: 0..0,
            }),
            _ => self.origin(),
        };
        for _ in 0..20 {
            if self.trial.run_to_halt().await.0 == Halt::Prompt {
                break;
            }
        }
        let printed = self.trial.forth.take_output();
        let printed = String::from_utf8_lossy(printed.trim_ascii());
        let message = printed
            .rsplit_once(" in ")
            .filter(|(_, place)| place.ends_with(|c: char| c.is_ascii_digit()));
        Problem::unsendable(message.map_or(&*printed, |(message, _)| message), origin)
    }

    /// The running word has ended the loading, as `quit` and `bye` do.
    fn leave(&mut self) {
        let machine = &self.trial.forth.machine;
        let Some(word) = self.open_words.pop() else {
            return;
        };
        // On a board, `bye` is a reset, which would lose the program.
        if word.name == "bye" && word.is_in_rom {
            return;
        }
        let mut rest = word.token.clone();
        rest.range.end = match word.has_parsed && machine.word(BLK) == 0 {
            true => rest.source.len(),
            false => rest.range.end,
        };
        let conduct = Conduct {
            outcome: Outcome::Leaves,
            is_active: true,
            ..word.conduct
        };
        self.writer.add(&rest, conduct);
    }

    fn check_end(&self) -> Result<(), Problem> {
        if !self.trial.forth.is_defining() {
            return Ok(());
        }
        let last_line = self.writer.lines.last();
        let origin = last_line.and_then(|line| line.origin_at(usize::MAX));
        let reason = "The program ends inside a definition. End that with ;";
        Err(Problem::unsendable(reason, origin.cloned()))
    }
}
