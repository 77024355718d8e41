//! Names for the addresses that machine code mentions.

use super::my_data::BODY;
use super::zero_page_regions;
use crate::forth::Session;
use crate::forth::dictionary::{self, flag};
use crate::forth::label::{DICTIONARY_START, LINE_BUFFER, SYSTEM_ZERO_PAGE, ZERO_PAGE_END};
use crate::machine::ROM_START;

/// The labels of the ROM's source. They are given as text, so that a host that shows no code need
/// not carry them.
#[derive(Clone, Default)]
pub struct Labels(Vec<(u16, String)>);

impl Labels {
    /// Reads the text of `rom/tali.labels`, which is in the order of the addresses.
    pub fn parse(text: &str) -> Self {
        let label = |line: &str| {
            let (address, name) = line.split_once(' ')?;
            // Constants are in capitals, and words have their own names.
            let is_place = name.starts_with(|first: char| first.is_ascii_lowercase())
                && !name.starts_with("xt_")
                && !name.starts_with("nt_");
            is_place.then_some((u16::from_str_radix(address, 16).ok()?, name.into()))
        };
        Labels(text.lines().filter_map(label).collect())
    }

    fn at_or_before(&self, address: u16) -> Option<(u16, &str)> {
        let after = self.0.partition_point(|&(at, _)| at <= address);
        let (at, name) = self.0.get(after.checked_sub(1)?)?;
        Some((*at, name))
    }
}

pub(super) fn with_offset(name: &str, offset: u16) -> String {
    match offset {
        0 => name.into(),
        // To an assembler, `*+3` and `.+3` are three bytes on from here.
        _ if !name.contains(char::is_alphanumeric) => format!("\"{name}\"+{offset}"),
        _ => format!("{name}+{offset}"),
    }
}

impl Session {
    /// The word or routine whose code holds `address`: where it starts, and its name.
    pub fn routine_at(&self, address: u16, labels: &Labels) -> Option<(u16, String)> {
        let words = || dictionary::words(&self.machine);
        // A word that ends with a jump has no RTS, so the next may begin at its end.
        let word =
            words().find(|word| word.xt == address || (word.xt..word.end).contains(&address));
        let label = labels
            .at_or_before(address)
            .filter(|&(at, _)| at >= ROM_START);
        let word = word.or_else(|| {
            let is_labelled = label.is_some_and(|(at, _)| at == address);
            words().find(|word| word.end == address && !is_labelled)
        });
        let word = word.map(|word| (word.xt, word.spelling()));
        let unnamed = self.observations.source.definition_at(address);
        word.or_else(|| unnamed.map(|code| (code.start, ":noname".into())))
            .or_else(|| label.map(|(at, name)| (at, name.into())))
    }

    /// A name for an address of code, such as `type`, `underflow_2`, or `emit+3` for a call that
    /// skips an underflow check.
    pub(super) fn code_name(&self, address: u16, labels: &Labels) -> Option<String> {
        let (start, name) = self.routine_at(address, labels)?;
        Some(match labels.at_or_before(address) {
            Some((at, label)) if at == address && start != address => label.into(),
            _ => with_offset(&name, address - start),
        })
    }

    /// A name for an address of data, such as `score+1` or `loop_index`.
    pub(super) fn data_name(&self, address: u16, labels: &Labels) -> Option<String> {
        let (start, name) = match address {
            SYSTEM_ZERO_PAGE..ZERO_PAGE_END => {
                let mut regions = zero_page_regions().into_iter();
                let region = regions.rfind(|region| region.start <= address)?;
                (region.start, region.name.into())
            }
            LINE_BUFFER..DICTIONARY_START => {
                let (at, name) = labels.at_or_before(address)?;
                (at, (address - at < 2).then(|| name.into())?)
            }
            _ => {
                let word = self.word_around(address)?;
                let is_data = word.flags & flag::DATA_WORD != 0;
                (
                    word.xt.checked_add(BODY)?,
                    is_data.then(|| word.spelling())?,
                )
            }
        };
        Some(with_offset(&name, address.checked_sub(start)?))
    }
}
