//! The user's variables, values, constants and arrays, and the latest store into one of them.

use std::ops::Range;

use super::locals::{FLOAT_SIZE, float_at};
use super::user_words::{WordKind, kind_of};
use crate::forth::Session;
use crate::forth::dictionary::{self, Word};
use crate::forth::label::*;
use crate::forth::stepping::Point;

/// A data word's body follows its one JSR.
pub(super) const BODY: u16 = 3;
/// How many cycles before a store the start of its word is looked for.
const WORD_SEARCH: u64 = 2_000_000;

#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, tsify::Tsify))]
#[non_exhaustive]
pub struct Datum {
    pub name: String,
    /// Such as "variable" or "array", or the name of the word with DOES> that made it.
    pub kind: String,
    pub header: u16,
    pub address: u16,
    pub length: u16,
    /// What it does with its data: its source from DOES> on, or the word that is deferred to.
    pub behaviour: Option<String>,
    /// Where the definition with that behaviour starts.
    pub code: Option<u16>,
    /// Its value, if it seems to be a float.
    pub float: Option<f64>,
}

impl Session {
    /// The user's data words, the newest first. What a library has defined is left out.
    pub fn my_data(&self) -> Vec<Datum> {
        if !self.is_watched() {
            return Vec::new();
        }
        let bodies = self.my_bodies().into_iter();
        bodies.map(|(word, body)| self.datum(word, body)).collect()
    }

    pub(crate) fn my_bodies(&self) -> Vec<(Word<'_>, Range<u16>)> {
        let (machine, source) = (&self.machine, &self.observations.source);
        let files = dictionary::wordlist(machine, LOADED_FILES as u8);
        let mut other_starts: Vec<_> = files.map(|file| file.header).collect();
        other_starts.extend(source.definitions.iter().map(|code| code.start));
        let is_datum = |kind| !matches!(kind, WordKind::Definition | WordKind::Marker);
        let words = self.user_words().into_iter();
        let mine = words.filter(|word| !word.in_library && is_datum(word.kind));
        mine.map(|own| {
            let word = Word::at(machine, own.address);
            let start = word.xt.saturating_add(BODY);
            let later = other_starts.iter().copied().filter(|&other| other >= start);
            let end = later.fold(own.address.saturating_add(own.size), u16::min);
            let end = (start..end)
                .find(|&at| source.is_library_space(at))
                .unwrap_or(end);
            (word, start..end.max(start))
        })
        .collect()
    }

    fn datum(&self, word: Word, body: Range<u16>) -> Datum {
        let machine = &self.machine;
        let action = machine.word(word.xt.wrapping_add(1));
        let (mut behaviour, mut code) = (None, None);
        // FVARIABLE makes the same word as CREATE does, so only the bytes can tell.
        let is_float = body.len() == FLOAT_SIZE
            && machine.word(FLOAT_STACK) != 0
            && match [0, 2, 4].map(|offset| machine.word(body.start + offset)) {
                [top, high, _] if top != 0 => top & 0x7800 == 0 && high >= 0x8000,
                cells => cells == [0; 3],
            };
        let mut float = is_float.then(|| float_at(machine, body.start));
        let kind = match kind_of(machine, &word) {
            WordKind::Constant => "constant".into(),
            WordKind::Value => "value".into(),
            WordKind::Deferred => {
                let target = machine.word(body.start);
                code = (target != UNSET_DEFER).then_some(target);
                behaviour = code.map(|target| self.definition_name(target));
                "deferred".into()
            }
            WordKind::Child => {
                if let Some((pieces, start)) = self.source_from(action)
                    && !self.observations.source.is_library_space(start)
                {
                    let text: String = pieces.iter().map(|piece| &*piece.text).collect();
                    let words: Vec<_> = text.split_ascii_whitespace().collect();
                    behaviour = Some(["does> ", &words.join(" ")].concat());
                    (code, float) = (Some(start), None);
                }
                let maker = dictionary::word_holding(machine, action);
                let unnamed = if float.is_some() { "float" } else { "does>" };
                maker.map_or_else(|| unnamed.into(), |maker| maker.spelling())
            }
            _ if float.is_some() => "float".into(),
            _ if body.len() == 2 => "variable".into(),
            _ => "array".into(),
        };
        Datum {
            name: word.spelling(),
            kind,
            header: word.header,
            address: body.start,
            length: body.len() as u16,
            behaviour,
            code,
            float,
        }
    }

    /// The bytes of the user's data that were written by the last word to write any, even if they
    /// did not change. This replays up to `cycles` cycles, so do not call it on every frame of a
    /// run.
    pub fn latest_store(&mut self, cycles: u64) -> Vec<u16> {
        let bodies = Vec::from_iter(
            self.my_bodies()
                .into_iter()
                .map(|(word, body)| (word.xt, body)),
        );
        if bodies.is_empty() {
            return Vec::new();
        }
        let now = self.machine.cycles();
        let mut replica = self.replica(now.saturating_sub(cycles));
        replica.start_tally();
        replica.tally_up_to(now);
        let Some(tally) = replica.machine.probe().tally.take() else {
            return Vec::new();
        };
        let written_at = |address: u16| tally.accounts[usize::from(address)].written_at;
        let mut stores = Vec::new();
        for (code, body) in bodies {
            // A write that is older than the word's own code went to whatever had that memory
            // before.
            stores.extend(body.filter(|&at| written_at(at) > written_at(code)));
        }
        let latest = stores.iter().map(|&at| written_at(at)).max();
        if let Some(latest) = latest {
            let word = replica.point_before(Point::between(latest), &mut { WORD_SEARCH });
            let began = word.map_or_else(|reached| reached, |point| point.cycle);
            stores.retain(|&at| written_at(at) > began);
        }
        stores
    }
}
