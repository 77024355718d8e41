//! My words for a Forth of the first release, which did not keep them.
//!
//! Its source map has the text of each definition. Everything else is written from the dictionary:
//! a variable that holds 42 becomes `variable v  42 v !`.

mod data;
mod definitions;

use std::ops::Range;
use std::rc::Rc;

use super::addresses::KnownSource;
use super::is_vocabulary;
use crate::forth::Session;
use crate::forth::layout::{Item, Layout, Shape};
use crate::forth::my_words::{Effect, Entry, MyWords, TypedText};

/// The flags of a header in the first release, and the words that set them.
const FLAGS: [(u8, &str); 3] = [
    (0x01, "compile-only"),
    (0x02, "always-native"),
    (0x04, "immediate"),
];
const NEVER_NATIVE: u8 = 0x08;
const ROM_WORDLISTS: [&str; 4] = [
    "forth-wordlist",
    "editor-wordlist",
    "assembler-wordlist",
    "root-wordlist",
];
/// Of a large drive, only so many screens are searched for source.
const MOST_SCREENS: usize = 256;

struct Writer<'a> {
    layout: &'a Layout<'a>,
    known: KnownSource,
    entries: Vec<Rc<Entry>>,
    /// Lines that store the addresses of later words.
    last_lines: Vec<String>,
    /// The address of each `does>` action, and the word that gives it to the newest word.
    actions: Vec<(u16, String)>,
    /// The last line that set the search order.
    context: String,
}

pub fn my_words(session: &Session, transcript: &[u8]) -> MyWords {
    let layout = &Layout::of(session);
    let mut writer = Writer {
        layout,
        known: KnownSource::new(&known_text(session, transcript)),
        entries: Vec::new(),
        last_lines: Vec::new(),
        actions: Vec::new(),
        context: String::new(),
    };
    let is_library = |(address, path): &&(u16, &str)| {
        !path.contains('/')
            && layout
                .session
                .observations
                .source
                .is_library_space(*address)
    };
    let mut libraries = layout.files.iter().rev().filter(is_library).peekable();
    let here = session.machine.word(session.at.cp);
    for item in layout.own.iter().map(Some).chain([None]) {
        let start = item.map_or(here, |item| item.space.start);
        while let Some((_, path)) = libraries.next_if(|(address, _)| *address < start) {
            writer.add_line(
                Effect::Setting,
                format!("require {}", path.trim_end_matches(".fs")),
                start,
            );
        }
        if let Some(item) = item {
            writer.add_item(item);
        }
    }
    for line in std::mem::take(&mut writer.last_lines) {
        writer.add_line(Effect::Values, line, here);
    }
    writer.add_settings(here);
    MyWords::of(writer.entries)
}

fn known_text(session: &Session, transcript: &[u8]) -> String {
    let definitions = session.observations.source.definitions.iter();
    let lines = definitions
        .flat_map(|definition| &definition.lines)
        .filter(|line| !line.in_library);
    let screens = session.drive.used().take(MOST_SCREENS);
    let rows = screens.flat_map(|number| session.drive.read(number).chunks(64));
    let texts = lines
        .map(|line| &line.bytes[..])
        .chain(rows)
        .chain([transcript]);
    String::from_utf8_lossy(&texts.collect::<Vec<_>>().join(&b'\n')).into()
}

impl<'a> Writer<'a> {
    fn add(&mut self, effect: Effect, source: TypedText, space: Range<u16>) {
        let entry = Entry::new(self.entries.len() as u32, effect, source, space);
        self.entries.push(Rc::new(entry));
    }

    fn add_line(&mut self, effect: Effect, line: String, at: u16) {
        self.add(effect, TypedText::decimal(line), at..at);
    }

    /// For nameless code and data, which source can reach only by a name.
    fn made_up_name(&self, item: &Item) -> String {
        let earlier = self
            .layout
            .own
            .iter()
            .take_while(|other| other.space.start < item.space.start);
        let number = earlier.filter(|other| other.shape == item.shape).count() + 1;
        format!(
            "{}-{number}",
            if item.shape == Shape::Gap {
                "data"
            } else {
                "noname"
            }
        )
    }

    fn add_item(&mut self, item: &'a Item<'a>) -> Option<()> {
        if item.word.is_some() {
            self.set_context(self.context_of(item), item.space.start);
        }
        let map = &self.layout.session.observations.source;
        // Fig's `code` has laid down an instruction of its own before the definition begins.
        let definition = (item.xt()..item.space.end).find_map(|address| map.definition_at(address));
        let mut source = match item.shape {
            Shape::Code | Shape::Nameless => {
                definitions::whole(self.layout, definition?, item.word.map(|word| word.name))?
            }
            _ => TypedText::decimal(self.data_word(item)?),
        };
        if item.shape == Shape::Nameless {
            source.text += &format!(" constant {}", self.made_up_name(item));
        }
        if let Some(word) = item.word.filter(|_| item.shape != Shape::Synonym) {
            let set = FLAGS
                .iter()
                .filter(|(flag, _)| word.flags & flag != 0)
                .map(|(_, name)| *name);
            let is_allowed = word.flags & (NEVER_NATIVE | FLAGS[1].0) == 0;
            for name in set.chain(is_allowed.then_some("allow-native")) {
                source.text += &format!(" {name}");
            }
        }
        self.add(Effect::Words, source, item.space.clone());
        for child in &self.layout.own {
            if let Shape::Child(action) = child.shape
                && item.space.contains(&action)
                && !self.actions.iter().any(|(known, _)| *known == action)
                && let Some(mut source) = definitions::action(self.layout, definition?, action)
            {
                // How a child was made is not known, so it is made by `create` and then given its action.
                let earlier = self
                    .actions
                    .iter()
                    .filter(|(known, _)| item.space.contains(known))
                    .count();
                let helper = format!(
                    "as-{}{}",
                    item.name().unwrap_or_default(),
                    "'".repeat(earlier)
                );
                source.text = format!(": {helper}\n  {}", source.text);
                self.add(Effect::Words, source, item.space.end..item.space.end);
                self.actions.push((action, helper));
            }
        }
        Some(())
    }

    fn fig_wordlist(&self) -> Option<(u16, u8)> {
        let (word, _) = self
            .layout
            .others
            .iter()
            .find(|(word, _)| word.name == b"fig-wordlist")?;
        Some((word.header, self.layout.session.machine.byte(word.xt + 3)))
    }

    fn is_in_fig(&self, item: &Item) -> bool {
        self.fig_wordlist()
            .is_some_and(|(header, _)| header < item.space.start && item.wid != 0)
    }

    /// The user's word that stands for a wordlist: a vocabulary, or a constant.
    fn name_of_wordlist(&self, wid: u8) -> Option<&'a Item<'a>> {
        let layout = self.layout;
        let holds_it = |item: &Item, cell| layout.cells(item.body()).nth(cell) == Some(wid.into());
        let is_said = |item: &Item| {
            self.known
                .has_phrase(&["wordlist", "constant", &item.name().unwrap_or_default()])
        };
        let constants = || {
            layout
                .own
                .iter()
                .filter(|item| item.shape == Shape::Constant && holds_it(item, 0))
        };
        let first_word = layout
            .own
            .iter()
            .find(|item| item.wid == wid)
            .map(|item| item.space.start);
        // A vocabulary of fig has its wordlist last, and one of toolbelt has nothing else.
        let mut vocabularies = layout.own.iter().filter(|item| is_vocabulary(layout, item));
        (vocabularies.find(|item| holds_it(item, (item.body().len() / 2).saturating_sub(1))))
            .or_else(|| constants().find(|item| is_said(item)))
            .or_else(|| constants().rfind(|item| Some(item.space.start) < first_word))
            .filter(|_| {
                usize::from(wid) > ROM_WORDLISTS.len()
                    && self.fig_wordlist().is_none_or(|(_, fig)| fig != wid)
            })
    }

    fn names_wordlist(&self, item: &Item) -> bool {
        let wid = self
            .layout
            .cells(item.body())
            .next()
            .and_then(|cell| u8::try_from(cell).ok());
        let is_made = |wid: &u8| {
            *wid < self
                .layout
                .session
                .machine
                .byte(self.layout.session.at.wordlist_count)
        };
        let named = wid
            .filter(is_made)
            .and_then(|wid| self.name_of_wordlist(wid));
        named.is_some_and(|named| named.space == item.space)
    }

    /// A line that searches these wordlists, the first first, and makes new words go into `current`.
    fn context(&self, order: &[u8], current: u8, at: u16) -> String {
        let named = |wid: u8| {
            self.name_of_wordlist(wid)
                .filter(|item| item.space.start < at)
        };
        if let Some((_, fig)) = self.fig_wordlist().filter(|(header, _)| *header < at) {
            return match named(current).and_then(Item::name) {
                Some(vocabulary) => format!("fig {vocabulary} definitions"),
                None => String::from(if current == fig { "fig" } else { "standard" }),
            };
        }
        let push = |wid: u8| match (ROM_WORDLISTS.get(usize::from(wid)), named(wid)) {
            (Some(name), _) => Some(format!(" {name} >order")),
            (_, Some(item)) if item.shape == Shape::Constant => {
                Some(format!(" {} >order", item.name()?))
            }
            (_, item) => Some(format!(" also {}", item?.name()?)),
        };
        let others: String = order
            .iter()
            .rev()
            .filter(|&&wid| wid != 0)
            .filter_map(|&wid| push(wid))
            .collect();
        match push(current).filter(|_| current != 0) {
            None if others.is_empty() => String::new(),
            None => format!("forth-wordlist 1 set-order definitions{others}"),
            Some(current) => {
                format!("forth-wordlist 1 set-order{others}{current} definitions previous")
            }
        }
    }

    /// The order that a word was compiled under is not known. It gets its own wordlist, and then
    /// every one that had words by then.
    fn context_of(&self, item: &Item) -> String {
        let mut order = vec![item.wid];
        for earlier in self.layout.within(&(0..item.space.start)).iter().rev() {
            if !order.contains(&earlier.wid) {
                order.push(earlier.wid);
            }
        }
        self.context(&order, item.wid, item.space.start)
    }

    fn set_context(&mut self, line: String, at: u16) {
        if line != self.context {
            self.context.clone_from(&line);
            let line = if line.is_empty() {
                "forth-wordlist 1 set-order definitions".into()
            } else {
                line
            };
            self.add_line(Effect::Setting, line, at);
        }
    }

    fn add_settings(&mut self, here: u16) {
        let (machine, at) = (&self.layout.session.machine, &self.layout.session.at);
        let order = machine.bytes(at.search_order, machine.byte(at.search_order_count).into());
        self.set_context(
            self.context(order, machine.byte(at.current), u16::MAX),
            here,
        );
        for (name, address, default) in [
            ("nc-limit", at.nc_limit, 20),
            ("optimize", at.optimize, -1),
            ("strip-underflow", at.strip_underflow, 0),
        ] {
            let value = machine.word(address) as i16;
            if value != default {
                self.add_line(Effect::Setting, format!("{value} {name} !"), here);
            }
        }
    }
}
