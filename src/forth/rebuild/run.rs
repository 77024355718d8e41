//! Run: takes back the last program, loads the new one, and keeps the words typed at the console.
//!
//! ```text
//! dictionary:  | console words | program | console words that use the program |
//!                              ^ RAM as it was here is kept with the program's entry
//! ```
//!
//! [`Rebuild::before_program`] puts that RAM back, which undoes all that the program did, and adds
//! the console's new words that do not need it. Forth then loads the program as usual. At its next
//! prompt, [`Rebuild::after_program`] compiles the rest again, so that they call the new words.

use std::rc::Rc;

use super::layout::Layout;
use super::values::Pairs;
use super::{Loss, Rebuild, forth_from, fresh_forth, named_entries};
use crate::format::syntax::{self, Scanner};
use crate::forth::my_words::{Entry, Kind, Source};
use crate::forth::{Saved, Session};
use crate::machine::ROM_START;

const DEFINERS: &str = ": create variable 2variable fvariable constant 2constant fconstant value \
    2value fvalue defer buffer: marker synonym code begin-structure +field field: cfield: vocabulary";

/// The words and names of a text in lower case, without its comments and strings.
fn words_of(text: &str) -> Vec<(syntax::Kind, String)> {
    let mut scanner = Scanner::default();
    let pieces = text.lines().flat_map(|line| scanner.line(line));
    let words =
        pieces.filter(|piece| matches!(piece.kind, syntax::Kind::Word | syntax::Kind::Name));
    words
        .map(|piece| (piece.kind, piece.word.to_ascii_lowercase()))
        .collect()
}

/// Whether the entry defines or uses one of the names.
pub fn has_any(entry: &Entry, names: &[String]) -> bool {
    let words = words_of(&entry.source.text);
    entry.kind != Kind::Load && words.iter().any(|(_, word)| names.contains(word))
}

/// Whether a program with these names has taken the entry's place.
fn is_replaced(entry: &Entry, names: &[String]) -> bool {
    let shared = entry
        .names
        .iter()
        .filter(|name| names.contains(name))
        .count();
    shared
        > if entry.kind == Kind::Load {
            entry.names.len() / 2
        } else {
            0
        }
}

/// The names that a program defines, and those that it uses without having defined them.
fn names_in(text: &str) -> (Vec<String>, Vec<String>) {
    let (mut defined, mut used) = (Vec::new(), Vec::new());
    let (mut previous, mut open) = (String::new(), None);
    for (kind, word) in words_of(text) {
        if kind == syntax::Kind::Name && previous == ":" {
            // Until its end, a definition's name means the older word.
            open = Some(word.clone());
        } else if kind == syntax::Kind::Name && syntax::is_among(&previous, DEFINERS) {
            defined.push(word.clone());
        } else if word == ";" {
            defined.extend(open.take());
        } else if !defined.contains(&word) && !used.contains(&word) {
            used.push(word.clone());
        }
        previous = word;
    }
    (defined, used)
}

/// Parts the entries into those that go under the program, and those that must wait for it.
fn sort_out(
    entries: Vec<Rc<Entry>>,
    mut defined: Vec<String>,
    mut used: Vec<String>,
) -> [Vec<Rc<Entry>>; 2] {
    let mut needed = Vec::new();
    for entry in entries.iter().rev() {
        if entry.names.iter().any(|name| used.contains(name))
            && (entry.kind != Kind::Load || !is_replaced(entry, &defined))
        {
            needed.push(entry.number);
            let words = words_of(&entry.source.text).into_iter();
            used.extend(
                words
                    .map(|(_, word)| word)
                    .filter(|word| !entry.names.contains(word)),
            );
        }
    }
    let (mut under, mut waiting) = (Vec::new(), Vec::new());
    for entry in entries {
        if !needed.contains(&entry.number)
            && (has_any(&entry, &defined) || is_replaced(&entry, &defined))
        {
            defined.extend(entry.names.iter().cloned());
            waiting.push(entry);
        } else {
            under.push(entry);
        }
    }
    [under, waiting]
}

/// The Forth as it was before the last program, unless that has words that must now wait.
fn forth_before(saved: &Saved, under: &[Rc<Entry>]) -> Option<Session> {
    let mut forth = forth_from(saved);
    let words = forth.observations.my_words.clone();
    let earlier = words
        .entries
        .iter()
        .take_while(|entry| entry.kind != Kind::Program);
    let kept: Vec<_> = earlier
        .filter(|entry| entry.space.is_some())
        .cloned()
        .collect();
    let is_under = |entry: &Rc<Entry>| under.iter().any(|other| other.number == entry.number);
    let is_compiling =
        forth.machine.word(forth.at.state) | forth.machine.word(forth.at.definition_start) != 0;
    match words.program() {
        _ if !kept.iter().all(is_under) => return None,
        Some(program) => forth.store(0, program.ram_before.as_ref()?),
        None if is_compiling => return None,
        None => {}
    }
    forth
        .observations
        .source
        .follow_dictionary(&forth.machine, None);
    forth.observations.my_words.entries = Rc::new(kept);
    forth.set_stack(&[]);
    Some(forth)
}

impl Rebuild {
    /// `saved` is the Forth at its last prompt. The program is loaded by `line`, and has the source
    /// `text`. To be ended with [`Rebuild::start_program`].
    pub fn before_program(saved: &Saved, line: &str, text: &str) -> Self {
        let old = forth_from(saved);
        let mut entries = named_entries(&old, &old.observations.my_words);
        let (mut defined, mut used) = names_in(text);
        // The text does not show what the program's own defining words make.
        for last in entries.extract_if(.., |entry| entry.kind == Kind::Program) {
            if last.source.text == line {
                let is_made = |name: &String| last.names.contains(name) && !defined.contains(name);
                let made: Vec<_> = used.extract_if(.., |name| is_made(name)).collect();
                defined.extend(made);
            }
        }
        let [under, waiting] = sort_out(entries, defined, used);
        let new = forth_before(saved, &under).unwrap_or_else(fresh_forth);
        let there = new.observations.my_words.entries.clone();
        let is_new = |entry: &Rc<Entry>| !there.iter().any(|other| other.number == entry.number);
        let mut rebuild = Rebuild::new(old, new, under.into_iter().filter(is_new));
        waiting
            .into_iter()
            .for_each(|entry| rebuild.let_wait(entry));
        rebuild.unavailable = Some(Vec::new());
        rebuild
    }

    /// Has `forth` drop what it is doing, and load the program with a fresh display and sound chip.
    pub fn start_program(mut self, forth: &mut Session, line: &str) {
        let (old, new) = (Layout::of(&self.old), Layout::of(&self.new));
        let stores = Pairs::new(&old, &new).data(|_| true, &mut Vec::new());
        self.store(stores);
        self.new.store(self.new.at.base, &10_u16.to_le_bytes());
        let here = self.new.machine.word(self.new.at.cp);
        let number = self.old.observations.my_words.next_number();
        self.add(Entry {
            ram_before: Some(self.new.machine.bytes(0, ROM_START).into()),
            ..Entry::new(
                number,
                Kind::Program,
                Source::decimal(line.into()),
                here..here,
            )
        });
        self.new.observations.my_words.is_running = true;
        forth.take_over(&self.new);
        forth.machine.discard_keys();
        forth.machine.reset_media();
        forth.machine.set_controls(forth.controls);
        forth.type_bytes([line, "\n"].concat().as_bytes());
    }

    /// `forth` has come to its prompt, and [`Session::is_in_run`]. `saved` is what `before_program`
    /// had. To be ended with [`Rebuild::finish_run`].
    pub fn after_program(saved: &Saved, forth: &Session) -> Self {
        let mut new = forth_from(&forth.save());
        let here = new.machine.word(new.at.cp);
        let mut entries = new
            .observations
            .my_words
            .as_typed()
            .into_iter()
            .cloned()
            .collect::<Vec<_>>();
        entries.retain(|entry| entry.space.is_none());
        let words = &mut new.observations.my_words;
        words.is_running = false;
        let compiled = Rc::make_mut(&mut words.entries);
        compiled.retain(|entry| entry.space.is_some());
        let program = compiled
            .last_mut()
            .map(Rc::make_mut)
            .and_then(|entry| entry.space.as_mut());
        let space = program.map_or(0..0, |space| {
            space.end = here;
            space.clone()
        });
        let defined = Layout::of(&new).names_within(&space);
        // A definition that the program has left open would take in whatever was typed now.
        let is_open =
            new.machine.word(new.at.state) | new.machine.word(new.at.definition_start) != 0;
        let must_wait = |entry: &Rc<Entry>| {
            is_open || entry.kind == Kind::Values || is_replaced(entry, &defined)
        };
        let (waiting, due): (Vec<_>, Vec<_>) = entries.into_iter().partition(must_wait);
        let mut rebuild = Rebuild::new(forth_from(saved), new, due);
        waiting
            .into_iter()
            .for_each(|entry| rebuild.let_wait(entry));
        rebuild
    }

    /// Gives `forth` the console's words. Returns those that the last Run had, and this one has not.
    pub fn finish_run(mut self, forth: &mut Session) -> Vec<Loss> {
        let (old, new) = (Layout::of(&self.old), Layout::of(&self.new));
        let pairs = Pairs::new(&old, &new);
        let lose = |item| {
            Some(Loss {
                reason: self.reason_for(item)?.into(),
                name: item.name()?,
            })
        };
        let losses = pairs.unpaired().filter_map(lose).collect();
        let mut stores = pairs.data(|entry| self.typed.contains(&entry.number), &mut Vec::new());
        let program = self
            .new
            .observations
            .my_words
            .program()
            .and_then(|entry| entry.space.clone());
        stores.retain(|(address, _)| {
            !program
                .as_ref()
                .is_some_and(|space| space.contains(address))
        });
        self.store(stores);
        let stack: Vec<_> = forth.data_stack().iter().map(|cell| cell.value).collect();
        self.new.set_stack(&stack);
        self.new
            .store(self.new.at.base, forth.machine.bytes(forth.at.base, 2));
        forth.take_over(&self.new);
        losses
    }
}

impl Session {
    /// Goes on as `other`, which stands at its prompt, with this session's typed lines and block buffer.
    fn take_over(&mut self, other: &Session) {
        let at = self.at;
        let kept = [
            (at.history, ROM_START - at.history),
            (at.block_buffer, 1024),
            (at.buffer_block, 2),
            (at.buffer_status, 2),
            (at.scr, 2),
        ];
        self.give_input();
        let kept =
            kept.map(|(address, length)| (address, self.machine.bytes(address, length).to_vec()));
        self.machine.take_program_of(&other.machine);
        for (address, bytes) in kept {
            self.machine.store(address, &bytes);
        }
        let observed = &mut self.observations;
        observed.source = other.observations.source.clone();
        observed.my_words = other.observations.my_words.clone();
        observed.open_words.clear();
        (observed.interrupt_by, observed.ended, observed.has_failed) = (None, false, false);
        self.awaited_block = None;
        self.stepper.abandon_step();
        self.keep_my_words();
    }
}
