//! The `--screens` option: numbers and ranges such as `1-3,7`.

use std::ops::RangeInclusive;

use tali_playground::format::Screen;

use crate::Outcome;

#[derive(clap::Args)]
pub struct Selection {
    /// Take only these screens, such as 1-3,7
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = parse_range)]
    screens: Vec<RangeInclusive<u16>>,
}

impl Selection {
    /// Drops the screens that were not asked for. A range with nothing in it is an error.
    pub fn apply(&self, screens: &mut Vec<Screen>) -> Outcome {
        for range in &self.screens {
            if !screens.iter().any(|screen| range.contains(&screen.number)) {
                return Err(match (range.start(), range.end()) {
                    (first, last) if first == last => format!("Screen {first} is blank."),
                    (first, last) => format!("Screens {first} to {last} are blank."),
                });
            }
        }
        if !self.screens.is_empty() {
            screens.retain(|screen| {
                self.screens
                    .iter()
                    .any(|range| range.contains(&screen.number))
            });
        }
        Ok(())
    }
}

fn parse_range(text: &str) -> Outcome<RangeInclusive<u16>> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    match (first.trim().parse(), last.trim().parse()) {
        (Ok(first), Ok(last)) if first <= last => Ok(first..=last),
        _ => Err("expected a number from 0 to 65535, or a rising range such as 1-3".into()),
    }
}
