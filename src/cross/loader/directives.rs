//! What the directives of `forth_code/words/cross.fs` tell the linker.

use std::ops::RangeInclusive;

use super::bench::{Bench, Directive};
use super::recorder::ChunkRecorder;
use super::settings::{MAX_WIDTH, Settings, Space};
use crate::forth::label::LATEST;

const MAX_SECTIONS: usize = 32;

#[derive(Clone, Debug)]
pub struct Section {
    pub name: String,
    pub space: Space,
    pub range: RangeInclusive<u16>,
}

/// Where the program wants its map.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Log {
    /// `log` rather than `no-log`: the whole map, and not only its totals.
    pub is_full: bool,
    /// The name after `file:`.
    pub file: Option<String>,
}

#[derive(Default)]
pub struct Directives {
    pub settings: Settings,
    pub sections: Vec<Section>,
    pub turnkey: Option<u16>,
    pub has_no_heads: bool,
    pub log: Log,
}

impl Directives {
    /// Carries out a directive, and says whether it has ended the program.
    pub fn obey(
        &mut self,
        directive: Directive,
        bench: &mut Bench,
        recorder: &mut ChunkRecorder,
    ) -> Result<bool, String> {
        let [first, second] = directive.cells;
        let settings = &mut self.settings;
        match directive.number {
            0 => return Ok(true),
            1 => recorder.keep_for_host(),
            2 => self.turnkey = Some(first),
            3 => settings.is_for_host = first != 0,
            4 => settings.is_target_only = first != 0,
            5 => settings.is_internal = first != 0,
            6 => self.has_no_heads = true,
            7 => settings.narrowing = MAX_WIDTH - first.min(MAX_WIDTH.into()) as u8,
            8 => self.log.is_full = first != 0,
            9 => {
                let name = String::from_utf8_lossy(bench.bytes(first, second));
                self.log.file = (!name.is_empty()).then(|| name.into_owned());
            }
            10 => recorder.reserve(first, second, *settings),
            11 => recorder.allow_newest(),
            _ => {
                self.choose_place(directive, bench)?;
                recorder.change_settings(bench, self.settings)?;
            }
        }
        Ok(false)
    }

    fn choose_place(&mut self, directive: Directive, bench: &Bench) -> Result<(), String> {
        let [first, second] = directive.cells;
        let settings = &mut self.settings;
        settings.origin = None;
        match directive.number {
            12 => settings.space = Space::Code,
            13 => settings.space = Space::Initialised,
            14 => settings.space = Space::Uninitialised,
            15 => settings.origin = Some(first),
            16 => {
                let name = bench.header(bench.cell(LATEST)).0;
                if first > second {
                    return Err(format!("Section {name} ends before it starts."));
                }
                if self.sections.len() == MAX_SECTIONS {
                    return Err(format!("A program has at most {MAX_SECTIONS} sections."));
                }
                settings.sections[settings.space as usize] = Some(self.sections.len());
                self.sections.push(Section {
                    name,
                    space: settings.space,
                    range: first..=second,
                });
            }
            _ => {
                let index = usize::from(first);
                settings.space = self.sections.get(index).ok_or("No such section.")?.space;
                settings.sections[settings.space as usize] = Some(index);
            }
        }
        Ok(())
    }
}
