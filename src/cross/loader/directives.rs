//! What the directives of `forth_code/words/cross.fs` tell the linker.

use std::ops::RangeInclusive;

use super::machine::{BuildMachine, Directive};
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
        machine: &mut BuildMachine,
        recorder: &mut ChunkRecorder,
    ) -> Result<bool, String> {
        let [first, second] = directive.cells;
        let settings = &mut self.settings;
        match directive.name.as_str() {
            "finis" => return Ok(true),
            "cross-compile" => recorder.keep_for_host(),
            "turnkey" => self.turnkey = Some(first),
            "host" => settings.is_for_host = first != 0,
            "target-only" => settings.is_target_only = first != 0,
            "internal" => settings.is_internal = first != 0,
            "no-heads" => self.has_no_heads = true,
            "width" => settings.narrowing = MAX_WIDTH - first.min(MAX_WIDTH.into()) as u8,
            "log" => self.log.is_full = first != 0,
            "log-file" => {
                let name = String::from_utf8_lossy(machine.bytes(first, second));
                self.log.file = (!name.is_empty()).then(|| name.into_owned());
            }
            "reserve" => recorder.reserve(first, second, *settings),
            "allow" => recorder.allow_newest(),
            _ => {
                self.choose_place(directive, machine)?;
                recorder.change_settings(machine, self.settings)?;
            }
        }
        Ok(false)
    }

    fn choose_place(&mut self, directive: Directive, machine: &BuildMachine) -> Result<(), String> {
        let [first, second] = directive.cells;
        let settings = &mut self.settings;
        settings.origin = None;
        match directive.name.as_str() {
            "cdata" => settings.space = Space::Code,
            "idata" => settings.space = Space::Initialised,
            "udata" => settings.space = Space::Uninitialised,
            "org" => settings.origin = Some(first),
            "new-section" => {
                let name = machine.header(machine.cell(LATEST)).0;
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
            "section" => {
                let index = usize::from(first);
                settings.space = self.sections.get(index).ok_or("No such section.")?.space;
                settings.sections[settings.space as usize] = Some(index);
            }
            _ => return Err("This line writes to $FFF6, which only directives may do.".into()),
        }
        Ok(())
    }
}
