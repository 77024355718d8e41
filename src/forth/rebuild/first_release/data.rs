//! Source for the words that hold data, written from what they hold now.

use std::fmt::Write;

use super::Writer;
use crate::forth::layout::{Item, Shape};
use crate::forth::rebuild::addresses::{Reading, Target};
use crate::forth::rebuild::library_definer;

const LINE_LENGTH: usize = 60;
/// From this many zero bytes on, they are written with `allot`.
const LONG_RUN: usize = 8;

/// Adds a phrase, on a new line if this one is full.
fn push(text: &mut String, phrase: &str) {
    let line = text.rsplit('\n').next().unwrap_or_default();
    text.push_str(if line.len() + phrase.len() > LINE_LENGTH {
        "\n  "
    } else {
        " "
    });
    text.push_str(phrase);
}

impl<'a> Writer<'a> {
    /// Source that gives the address, once the item that it lies in exists.
    fn spell(&self, target: Target) -> String {
        let name_of = |item: &Item| item.name().unwrap_or_else(|| self.made_up_name(item));
        match target {
            Target::Other(word) => format!("' {}", word.spelling()),
            Target::Token(item) if item.word.is_none() => name_of(item),
            Target::Token(item) => format!("' {}", name_of(item)),
            Target::Data(item, offset) => {
                let mut text = match item.shape {
                    Shape::Variable | Shape::Gap => name_of(item),
                    _ => format!("' {} >body", name_of(item)),
                };
                if offset > 0 {
                    write!(text, " {offset} +").ok();
                }
                text
            }
        }
    }

    /// Source for each cell of the body. An address of something later is 0, and is stored at the end.
    fn cells(&mut self, item: &'a Item<'a>) -> Vec<String> {
        let readings = self.known.read_body(self.layout, item);
        let mut cells = Vec::new();
        for (index, (value, reading)) in self.layout.cells(item.body()).zip(readings).enumerate() {
            // As after `variable count  here 1 , 2 , constant table`.
            let just_before = Target::of(self.layout, value).filter(|target| {
                matches!(target, Target::Data(data, _) if data.space.end == item.space.start && data.body().len() > 2)
            });
            let target = match reading {
                Reading::Address(target) => Some(target),
                Reading::Doubtful(_) if item.shape == Shape::Constant => just_before,
                _ => None,
            };
            cells.push(match target {
                None => (value as i16).to_string(),
                Some(target @ (Target::Token(later) | Target::Data(later, _)))
                    if later.space.start >= item.space.start =>
                {
                    let place = self.spell(Target::Data(item, 2 * index as u16));
                    self.last_lines
                        .push(format!("{} {place} !", self.spell(target)));
                    "0".into()
                }
                Some(target) => self.spell(target),
            });
        }
        cells
    }

    fn push_body(&mut self, text: &mut String, item: &'a Item<'a>) {
        let body = item.body();
        let bytes = self
            .layout
            .session
            .machine
            .bytes(body.start, body.len() as u16);
        let cells = self.cells(item);
        let mut at = 0;
        while at < bytes.len() {
            let zeros = bytes[at..].iter().take_while(|&&byte| byte == 0).count();
            let zeros = if at + zeros == bytes.len() {
                zeros
            } else {
                zeros & !1
            };
            let (phrase, length) = match cells.get(at / 2) {
                _ if zeros >= LONG_RUN => (format!("here {zeros} allot {zeros} 0 fill"), zeros),
                Some(cell) => (format!("{cell} ,"), 2),
                None => (format!("{} c,", bytes[at]), 1),
            };
            push(text, &phrase);
            at += length;
        }
    }

    /// A string that `s"` has kept above the dictionary.
    fn string(&self, item: &Item) -> Option<String> {
        let (machine, at) = (&self.layout.session.machine, &self.layout.session.at);
        let [length, address] = [0, 2].map(|offset| machine.word(item.body().start + offset));
        let text = str::from_utf8(machine.bytes(address, length)).ok()?;
        let is_kept = (machine.word(at.dictionary_top)..at.history).contains(&address);
        (is_kept && text.len() < 200 && !text.contains(|c: char| c == '"' || c.is_control()))
            .then(|| format!("s\" {text}\""))
    }

    /// Nothing for code, and for a word whose maker is not known.
    pub(super) fn data_word(&mut self, item: &'a Item<'a>) -> Option<String> {
        let name = item.name().unwrap_or_else(|| self.made_up_name(item));
        // In the fig dialect `create` and `variable` mean something else.
        let create = if self.is_in_fig(item) {
            "<builds"
        } else {
            "create"
        };
        let is_wordlist = item.shape == Shape::Constant && self.names_wordlist(item);
        let mut with_cells = |definer: &str| {
            let mut cells = self.cells(item);
            cells.reverse();
            let string = (cells.len() == 2).then(|| self.string(item)).flatten();
            format!("{} {definer} {name}", string.unwrap_or(cells.join(" ")))
        };
        Some(match item.shape {
            Shape::Code | Shape::Nameless => return None,
            Shape::Constant if is_wordlist => format!("wordlist constant {name}"),
            Shape::Constant => with_cells("constant"),
            Shape::TwoConstant => with_cells("2constant"),
            Shape::Value => with_cells("value"),
            Shape::TwoValue => with_cells("2value"),
            Shape::Field => with_cells("0 +field") + " drop",
            Shape::Marker => format!("marker {name}"),
            Shape::Synonym => format!(
                "synonym {name} {}",
                Target::of(self.layout, item.xt())?.name()?
            ),
            Shape::Deferred => {
                let action = self.layout.cells(item.body()).next()?;
                let action = Target::of(self.layout, action).map(|action| self.spell(action));
                self.last_lines
                    .extend(action.map(|action| format!("{action} is {name}")));
                format!("defer {name}")
            }
            Shape::Variable if item.body().len() == 2 && create == "create" => {
                match &*self.cells(item)[0] {
                    "0" => format!("variable {name}"),
                    cell => format!("variable {name}  {cell} {name} !"),
                }
            }
            Shape::Variable => {
                let mut text = format!("{create} {name}");
                self.push_body(&mut text, item);
                text
            }
            Shape::Gap => {
                let mut text = String::from("here");
                self.push_body(&mut text, item);
                push(&mut text, &format!("constant {name}"));
                text
            }
            Shape::Child(action) => match self
                .actions
                .iter()
                .find(|(address, _)| *address == action)
                .cloned()
            {
                Some((_, helper)) => {
                    let mut text = format!("{create} {name}");
                    self.push_body(&mut text, item);
                    push(&mut text, &helper);
                    text
                }
                None => self.library_child(item, &name)?,
            },
        })
    }

    /// Made by its library's own word, from any value, and then filled.
    fn library_child(&mut self, item: &'a Item<'a>, name: &str) -> Option<String> {
        let definer = library_definer(self.layout, item)?;
        let first = self.layout.cells(item.body()).next()?;
        let mut text = match &*definer {
            "vocabulary" => return Some(format!("vocabulary {name}")),
            "user" => return Some(format!("{first} user {name}")),
            "fconstant" | "fvalue" => format!("0e {definer} {name}"),
            "farray" => format!("0 farray {name}  {} allot", item.body().len() - 2),
            _ => return None,
        };
        for (index, cell) in self.layout.cells(item.body()).enumerate() {
            push(
                &mut text,
                &format!("{} ' {name} >body {} + !", cell as i16, 2 * index),
            );
        }
        Some(text)
    }
}
