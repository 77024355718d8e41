//! The short report of an error, for a program whose possible errors are all known.
//!
//! The ROM's own report takes any code, with a name or a text, and prints through `output`. That is
//! a third of a small program. Most programs can only meet a few errors of the kernel, each of which
//! loads its code and jumps. Then a list of just those messages, and a loop to print one, is enough.

use std::collections::{BTreeMap, BTreeSet};

use super::tables::{OWN_ERRORS_SHIFT, PHRASE_CODES};
use super::{Reachable, Refusal};
use crate::cpu::{Instruction, JMP, JSR, Mode};
use crate::cross::unit::{Content, Reference, Table, Unit};
use crate::forth::label::*;

const REPORT: Unit = Unit::Table(Table::ShortReport);
const ABORT: [u8; 2] = (-1i16).to_le_bytes();
/// The list of messages has at most this many bytes, because X counts through it.
const LONGEST_LIST: usize = 0xFF;

/// The code's low byte is in A. The list follows: each such byte with its message, and then
/// `END_OF_LIST`. A message ends at the next byte that has bit 7 set.
#[rustfmt::skip]
const CODE: [u8; 32] = [
    0xA2, 0xFF,  //        ldx #$FF
    0x9A,        //        txs
    0xE8,        // seek:  inx
    0xE0, 0,     //        cpx #end
    0xF0, 16,    //        beq done
    0xDD, 0, 0,  //        cmp list,x
    0xD0, 0xF6,  //        bne seek
    0xE8,        // print: inx
    0xBD, 0, 0,  //        lda list,x
    0x30, 5,     //        bmi done
    JSR, 0, 0,   //        jsr platform_emit
    0x80, 0xF5,  //        bra print
    0xA9, b'\n', // done:  lda #LF
    JSR, 0, 0,   //        jsr platform_emit
    JMP, 0, 0,   //        jmp finished
];
const END_AT: usize = 5;
const LIST_AT: [usize; 2] = [9, 15];
const EMIT_AT: [usize; 2] = [20, 27];
const FINISHED_AT: usize = 30;
const END_OF_LIST: u8 = 0x80;

impl Reachable<'_> {
    pub(super) fn short_report(&self) -> Result<Content, Refusal> {
        let mut content = Content {
            bytes: CODE.into(),
            ..Content::default()
        };
        let list = Reference {
            unit: REPORT,
            offset: CODE.len() as i32,
        };
        let routine = |name| self.kernel_reference(self.kernel.label(self.board, name));
        for at in LIST_AT {
            content.put_address(at, list);
        }
        for at in EMIT_AT {
            content.put_address(at, routine("platform_emit")?);
        }
        content.put_address(FINISHED_AT, routine("finished")?);
        Ok(content)
    }

    /// Adds the list, once all else is linked. Gives nothing if the program needs the full report.
    pub(super) fn finish_short_report(&mut self) -> Option<()> {
        let needs_more = [OUTPUT, ERROR_TEXT, ERROR_HOOK].map(Unit::Variable);
        if needs_more.iter().any(|unit| self.kept.contains_key(unit)) {
            return None;
        }
        if !self.kept.contains_key(&REPORT) {
            return Some(());
        }
        let mut messages = BTreeMap::new();
        for code @ [low, _] in self.codes_that_reach_the_report()? {
            let message = if code == ABORT {
                Vec::new()
            } else {
                self.message_of(code)?
            };
            if messages.insert(low, message).is_some() {
                return None;
            }
        }
        let entries = messages
            .into_iter()
            .flat_map(|(low, text)| [vec![low], text]);
        let list: Vec<_> = entries.flatten().chain([END_OF_LIST]).collect();
        (list.len() <= LONGEST_LIST).then_some(())?;
        let report = &mut self.kept.get_mut(&REPORT)?.bytes;
        report[END_AT] = (list.len() - 1) as u8;
        report.extend(list);
        Some(())
    }

    /// Walks back along every way to the report, up to the instructions that load A and Y.
    fn codes_that_reach_the_report(&self) -> Option<BTreeSet<[u8; 2]>> {
        let (mut codes, mut seen) = (BTreeSet::new(), BTreeSet::new());
        let mut waiting = vec![(REPORT, None, None)];
        while let Some(step @ (unit, a, y)) = waiting.pop() {
            if let (Some(a), Some(y)) = (a, y) {
                codes.insert([a, y]);
                continue;
            }
            if !seen.insert(step) {
                continue;
            }
            for (&before, content) in &self.kept {
                if content.next != Some(unit) && !content.fixes.iter().any(|it| it.to.unit == unit)
                    || before == REPORT
                {
                    continue;
                }
                let Unit::Kernel(address) = before else {
                    return None;
                };
                let instruction = Instruction::at(&self.kernel.memory, address);
                waiting.push(match (&content.bytes[..], instruction.mnemonic()) {
                    ([] | [JMP, ..], _) | (_, "cli") => (before, a, y),
                    _ if instruction.mode() == Mode::Relative => (before, a, y),
                    _ if instruction.mode() != Mode::Immediate => return None,
                    (&[_, value], "lda") => (before, a.or(Some(value)), y),
                    (&[_, value], "ldy") => (before, a, y.or(Some(value))),
                    _ => return None,
                });
            }
        }
        Some(codes)
    }

    fn message_of(&self, code: [u8; 2]) -> Option<Vec<u8>> {
        let entries = self.message_entries();
        let text = |key: u8| Some(&entries.iter().find(|entry| entry[0] == key)?[1..]);
        let key = match code {
            [low @ 0xC0..=0xFF, 0xFF] => low,
            [low @ 0xE0..=0xFF, 0xFE] => low - OWN_ERRORS_SHIFT,
            _ => return None,
        };
        let mut packed = Vec::new();
        for &byte in text(key)? {
            match byte {
                b' '.. => packed.push(byte),
                phrase => packed.extend(text(PHRASE_CODES + phrase)?),
            }
        }
        Some(packed.into_iter().flat_map(|it| self.unpack(it)).collect())
    }

    /// The letters that the ROM's `emit_packed` prints for a byte.
    fn unpack(&self, byte: u8) -> Vec<u8> {
        let letter = |table: u16, index: u16| self.kernel.memory[usize::from(table + index)];
        match u16::from(byte).checked_sub(PAIRS) {
            Some(pair) => vec![
                letter(FIRST_LETTERS, pair / 8),
                letter(SECOND_LETTERS, pair % 8),
            ],
            None => vec![byte],
        }
    }
}
