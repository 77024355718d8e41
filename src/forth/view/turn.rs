//! One **turn** of the interpreter's loop: it parses a name, searches for it, and then runs the word,
//! compiles it, or reads the name as a number.
//!
//! Nothing here searches. The turn is replayed one instruction at a time, and this notes which headers
//! the ROM reads and which of its routines it comes to.

use crate::forth::Session;
use crate::forth::dictionary::Word;
use crate::forth::label::*;

/// `lda (entry)`, by which a search reads the length of a header's name.
const READ_LENGTH: [u8; 2] = [0xB2, ENTRY as u8];
/// Enough for a word to load itself before it is run or compiled.
const LONGEST_DECISION: u64 = 30_000_000;
const MOST_REWRITTEN: usize = 64;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "web",
    derive(serde::Serialize, tsify::Tsify),
    serde(rename_all = "camelCase")
)]
#[non_exhaustive]
pub struct Turn {
    /// The name that was parsed.
    pub name: String,
    /// `state` at that moment.
    pub was_compiling: bool,
    /// The headers that the search has read, in order.
    pub visits: Vec<Visit>,
    /// The header that it has found.
    pub found: Option<u16>,
    /// No wordlist had the name, but a word that loads itself has it.
    pub is_from_library: bool,
    /// Nothing, while the interpreter has yet to decide.
    pub decision: Option<Decision>,
    /// `here` before the turn.
    pub here: u16,
    /// The addresses below that whose bytes have changed since, as a link does at `;`.
    pub rewritten: Vec<u16>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(
    feature = "web",
    derive(serde::Serialize, tsify::Tsify),
    serde(rename_all = "camelCase")
)]
#[non_exhaustive]
pub struct Visit {
    pub header: u16,
    pub name: String,
    pub in_rom: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, tsify::Tsify))]
#[non_exhaustive]
pub enum Decision {
    Run,
    Compile,
    Number,
    /// The word in `recognizer` has taken the name.
    Recognized,
    /// The name is not defined, or its word is only for compiling.
    Refuse,
}

impl Session {
    /// The latest turn that has begun in this line, as far as it has come. This replays part of the
    /// history, so it is for a machine that stands still.
    pub fn last_turn(&mut self) -> Option<Turn> {
        let (now, seen) = (self.machine.cycles(), &self.observations);
        let began = seen.words_began_at.into_iter().find(|&began| began < now)?;
        if began < seen.line_began_at.max(self.history.oldest_cycle()).max(1) {
            return None;
        }
        let (mut turn, mut before) = (Turn::default(), Vec::new());
        self.look_back(|session| {
            session.seek(began);
            let machine = &session.machine;
            let name = machine.bytes(machine.word(TOKEN_START), machine.word(TOKEN_LENGTH));
            turn.name = String::from_utf8_lossy(name).into();
            turn.was_compiling = machine.word(STATE) != 0;
            turn.here = machine.word(CP);
            before = machine.bytes(0, turn.here).into();
            turn.decision = session.follow_turn(&mut turn, now.min(began + LONGEST_DECISION));
        });
        let kept = DICTIONARY_START..turn.here.min(self.machine.word(CP));
        let rewritten = kept.filter(|&at| before[usize::from(at)] != self.machine.byte(at));
        turn.rewritten = rewritten.take(MOST_REWRITTEN).collect();
        Some(turn)
    }

    /// Replays from `hook_word` until the interpreter has decided, or up to the cycle `limit`.
    fn follow_turn(&mut self, turn: &mut Turn, limit: u64) -> Option<Decision> {
        let level = self.machine.registers().s;
        let (mut is_searching, mut may_be_number) = (true, false);
        loop {
            let (machine, registers) = (&self.machine, self.machine.registers());
            // A word that loads itself has the interpreter take turns of its own, further down.
            let is_own = registers.s == level;
            let entry = Word::at(machine, machine.word(ENTRY));
            match registers.pc {
                NOT_A_WORD if is_own => is_searching = false,
                USE_ENTRY if is_own => {
                    turn.found = Some(entry.header);
                    turn.is_from_library = !std::mem::take(&mut is_searching);
                }
                CONVERT_TOKEN => may_be_number = true,
                EXECUTE_ENTRY if is_own => return Some(Decision::Run),
                COMPILE_ENTRY if is_own => return Some(Decision::Compile),
                THROW_AY => return Some(Decision::Refuse),
                HOOK_WORD_DONE if registers.s > level && may_be_number => {
                    return Some(Decision::Number);
                }
                HOOK_WORD_DONE if registers.s > level => return Some(Decision::Recognized),
                _ => {}
            }
            if machine.cycles() >= limit {
                return None;
            }
            let is_new = turn
                .visits
                .last()
                .is_none_or(|last| last.header != entry.header);
            if is_searching && is_new && machine.bytes(registers.pc, 2) == READ_LENGTH {
                turn.visits.push(Visit {
                    header: entry.header,
                    name: entry.spelling(),
                    in_rom: entry.in_rom(),
                });
            }
            self.advance(self.machine.cycles() + 1);
            self.machine.output.clear();
        }
    }
}
