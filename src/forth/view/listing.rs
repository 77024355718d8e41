//! A word's source beside its instructions.
//!
//! In `dup 5 +` the optimiser compiles nothing until `+`, so the instructions belong to all three
//! words. Such words and their code make one **phrase**.

use std::ops::Range;

use super::labels::Labels;
use super::my_data::BODY;
use super::notation;
use super::put_off::PutOff;
use super::written::{SourcePiece, own_marks};
use crate::cpu::{Instruction, JMP, JSR, Mode, RTS};
use crate::forth::Session;
use crate::forth::dictionary::{self, flag};
use crate::forth::memory::instructions::addresses;
use crate::forth::source_map::{Definition, Mark};
use crate::forth::stepping::call_frames::Code;

/// A jump's target is named after whichever of these words comes just before it.
const CONTROL_WORDS: &str = "begin do ?do for then else endof endcase repeat loop +loop";

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, tsify::Tsify))]
#[non_exhaustive]
pub struct Listing {
    pub name: String,
    pub start: u16,
    pub size: u16,
    /// The code ends in an RTS, which `size` counts, and `see` and `wordsize` do not.
    pub returns: bool,
    /// The word's source, which is empty for a word of the ROM.
    pub source: Vec<SourcePiece>,
    pub phrases: Vec<Phrase>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, tsify::Tsify))]
#[non_exhaustive]
pub struct Phrase {
    /// The source words of this phrase, as [`SourcePiece::word`] numbers them.
    pub words: Vec<usize>,
    pub lines: Vec<ListingLine>,
    /// The earlier words whose work the optimiser has put off, and does in this phrase's last word.
    pub absorbed: Vec<usize>,
}

/// An instruction, or the data after one.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, tsify::Tsify))]
#[non_exhaustive]
pub struct ListingLine {
    pub address: u16,
    pub bytes: Vec<u8>,
    /// Its name, if a jump goes to it.
    pub label: Option<String>,
    pub usual: String,
    pub postfix: String,
    /// Where it jumps to, within the listing.
    pub jump: Option<u16>,
    /// The start of the other word that it calls or jumps to.
    pub callee: Option<u16>,
    /// The fewest cycles that the instruction takes, or 0 for data.
    pub cycles: u8,
    /// The instruction takes more cycles if it branches, or if its index crosses a page.
    pub varies: bool,
}

/// Where the machine stands, in the code of a word.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, tsify::Tsify))]
#[non_exhaustive]
pub struct CodePosition {
    pub start: u16,
    /// The instruction that runs next, or the call that has yet to return.
    pub address: u16,
    pub word: Option<usize>,
}

impl Session {
    /// The start and the name of each definition that is not a library's, the newest first.
    pub fn my_definitions(&self) -> Vec<(u16, String)> {
        let source = &self.observations.source;
        let starts = source.definitions.iter().rev().map(|code| code.start);
        let mine = starts.filter(|&start| !source.is_library_space(start));
        let named = dictionary::user_words(&self.machine).chain(self.open_word());
        let words: Vec<_> = named.collect();
        mine.map(|start| {
            let word = words.iter().find(|word| word.xt == start);
            (
                start,
                word.map_or_else(|| ":noname".into(), |word| word.spelling()),
            )
        })
        .collect()
    }

    pub fn code_position(&self) -> Option<CodePosition> {
        let (frames, pc) = (self.frames(), self.machine.registers().pc);
        let in_definition = frames.iter().rev().enumerate().find_map(|(depth, frame)| {
            let Code::Word(definition, index) = frame.code else {
                return None;
            };
            self.visible_marks(definition, index).next()?;
            let own = definition.marks[..=index]
                .iter()
                .filter(|mark| mark.depth == 0);
            Some(CodePosition {
                start: definition.start,
                address: match depth {
                    0 => pc,
                    _ => self.machine.word(frame.slot).wrapping_sub(2),
                },
                word: own.count().checked_sub(1),
            })
        });
        in_definition.or_else(|| {
            Some(CodePosition {
                start: dictionary::word_holding(&self.machine, pc)?.xt,
                address: pc,
                word: None,
            })
        })
    }

    /// The listing of the word or definition whose code starts at `start`.
    pub fn listing(&self, start: u16, labels: &Labels) -> Option<Listing> {
        let definition = self.observations.source.definition_at(start);
        let definition = definition.filter(|definition| definition.start == start);
        let word = dictionary::words(&self.machine).find(|word| word.xt == start);
        let end = match (definition, word) {
            (Some(definition), _) => definition.end,
            (_, Some(word)) if word.flags & flag::DATA_WORD != 0 => start.saturating_add(BODY),
            (_, word) => self.end_of_code(start..word?.end),
        };
        let mut lines = self
            .lines(start..end, definition, labels)
            .into_iter()
            .peekable();
        let marks: Vec<_> = definition.into_iter().flat_map(own_marks).collect();
        let (mut phrases, mut phrase) = (Vec::new(), Phrase::default());
        let mut put_off = PutOff::default();
        for (index, mark) in marks.iter().enumerate() {
            // Machine code between brackets belongs to no word.
            let loose = Vec::from_iter(std::iter::from_fn(|| {
                lines.next_if(|line| line.address < mark.address)
            }));
            if !loose.is_empty() {
                phrases.push(Phrase {
                    words: std::mem::take(&mut phrase.words),
                    lines: loose,
                    absorbed: Vec::new(),
                });
            }
            phrase.words.push(index);
            let own = std::iter::from_fn(|| lines.next_if(|line| line.address < mark.end));
            phrase.lines.extend(own);
            let code = (self.machine).bytes(mark.address, mark.end.saturating_sub(mark.address));
            phrase.absorbed = put_off.follow(index, mark, code, marks.get(index + 1).copied());
            let holds_operands = |next: &&Mark| !next.pending.operands().is_empty();
            if !phrase.lines.is_empty() || !marks.get(index + 1).is_some_and(holds_operands) {
                phrases.push(std::mem::take(&mut phrase));
            }
        }
        phrase.lines.extend(lines);
        phrases.extend((!phrase.lines.is_empty()).then_some(phrase));
        let last_line = phrases.iter().flat_map(|phrase| &phrase.lines).last();
        let is_open = self.open_word().is_some_and(|open| open.xt == start);
        Some(Listing {
            name: word.map_or_else(|| self.definition_name(start), |word| word.spelling()),
            returns: !is_open && last_line.is_some_and(|line| line.bytes == [RTS]),
            start,
            size: end - start,
            source: definition.map_or_else(Vec::new, |code| self.written_source(code)),
            phrases,
        })
    }

    /// A header's range leaves out the last RTS, if the word has one.
    fn end_of_code(&self, code: Range<u16>) -> u16 {
        let last = addresses(&self.machine, code.start)
            .take_while(|at| code.contains(at))
            .last();
        let has_left = last.is_some_and(|at| self.machine.byte(at) == JMP);
        let has_return = !has_left && self.machine.byte(code.end) == RTS;
        code.end.saturating_add(has_return.into()).max(code.start)
    }

    fn lines(
        &self,
        code: Range<u16>,
        definition: Option<&Definition>,
        labels: &Labels,
    ) -> Vec<ListingLine> {
        let machine = &self.machine;
        let starts = addresses(machine, code.start).take_while(|at| code.contains(at));
        let instructions: Vec<_> = starts
            .map(|at| Instruction::at(machine.memory(), at))
            .collect();
        let places = name_places(&instructions, definition);
        let place = |address| places.iter().find(|(at, _)| *at == address);
        let mut lines = Vec::new();
        for (index, instruction) in instructions.iter().enumerate() {
            let target = target_of(instruction);
            let inner = target.and_then(place);
            let name = match (inner, target, instruction.mode()) {
                (Some((_, name)), ..) => Some(name.clone()),
                (_, Some(target), _) => self.code_name(target, labels),
                // These are places on the data stack.
                (.., Mode::ZeroPageX | Mode::IndirectX) => None,
                _ => (instruction.named_address()).and_then(|at| self.data_name(at, labels)),
            };
            let outer = target.filter(|_| inner.is_none());
            let callee = outer.and_then(|target| Some(self.routine_at(target, labels)?.0));
            let is_word = |&start: &u16| dictionary::words(machine).any(|word| word.xt == start);
            lines.push(ListingLine {
                address: instruction.address,
                bytes: instruction.bytes(),
                label: place(instruction.address).map(|(_, name)| name.clone()),
                usual: notation::usual(instruction, name.as_deref()),
                postfix: notation::postfix(instruction, name.as_deref()),
                jump: inner.map(|&(at, _)| at),
                callee: callee.filter(is_word),
                cycles: instruction.fewest_cycles(),
                varies: instruction.cycles_vary(),
            });
            let next = instructions
                .get(index + 1)
                .map_or(code.end, |next| next.address);
            if let Some(length @ 1..) = next.checked_sub(instruction.next()) {
                let bytes = machine.bytes(instruction.next(), length);
                let [usual, postfix] = notation::data(bytes);
                lines.push(ListingLine {
                    address: instruction.next(),
                    bytes: bytes.into(),
                    usual,
                    postfix,
                    ..ListingLine::default()
                });
            }
        }
        lines
    }
}

fn target_of(instruction: &Instruction) -> Option<u16> {
    let branches = matches!(instruction.mode(), Mode::Relative | Mode::ZeroPageRelative);
    (instruction.named_address()).filter(|_| branches || matches!(instruction.opcode, JSR | JMP))
}

/// Names such as `do1`, `then2` and `L1` for the instructions that others here jump to.
fn name_places(
    instructions: &[Instruction],
    definition: Option<&Definition>,
) -> Vec<(u16, String)> {
    let jumps = instructions.iter().filter(|from| from.opcode != JSR);
    let targets: Vec<_> = jumps.filter_map(target_of).collect();
    let marks = definition.map_or(&[][..], |definition| &definition.marks);
    let (mut stems, mut places) = (Vec::new(), Vec::new());
    for &Instruction { address, .. } in instructions
        .iter()
        .filter(|to| targets.contains(&to.address))
    {
        let mut before = marks.iter().rev().filter(|mark| mark.end == address);
        let control = before.find_map(|mark| {
            let mut names = CONTROL_WORDS.split(' ');
            names.find(|name| name.as_bytes().eq_ignore_ascii_case(mark.token.name()))
        });
        let stem = control.map_or("L", |name| name.trim_start_matches(['?', '+']));
        stems.push(stem);
        let count = stems.iter().filter(|&&other| other == stem).count();
        places.push((address, format!("{stem}{count}")));
    }
    places
}
