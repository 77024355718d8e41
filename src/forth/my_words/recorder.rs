//! Makes entries from what is typed, at the interpreter's hooks.
//!
//! Outside a definition, the dictionary is looked at after each word. If it has changed, the text
//! since the last look that found a change becomes an entry. The rest of a line is dropped, unless it
//! leaves cells on the stack: `5`, and `constant five` on a later line, make one entry.

use std::rc::Rc;

use super::{Entry, Kind, MyWords, Source};
use crate::forth::landmarks::Landmarks;
use crate::forth::memory::stack;
use crate::forth::source_map::SourceMap;
use crate::forth::{dictionary, library};
use crate::machine::Machine;

/// A word that runs for longer than this is a program at work, not a way to set a value.
const BRIEF_CYCLES: u64 = 20_000_000;
/// Past this, the cells on the stack are written as numbers, not as the lines that made them.
const LONGEST_LEFTOVER: usize = 2048;

/// Words that read this many cells and leave them in place, so that the stack does not show it.
const READERS: [(&str, usize); 5] = [
    ("dup", 1),
    ("?dup", 1),
    ("over", 2),
    ("2dup", 2),
    ("2over", 4),
];

/// What the recorder can see.
#[derive(Clone, Copy)]
pub struct Sight<'a> {
    pub machine: &'a Machine,
    pub at: &'a Landmarks,
    pub map: &'a SourceMap,
    /// Where the program of the last Run starts and ends. Its data is none of My words.
    pub program: (u16, u16),
}

#[derive(Clone, Default)]
pub struct Recorder {
    /// The Forth as it was where the unrecorded text begins. Nothing, before the first prompt.
    before: Option<State>,
    /// The unrecorded text of earlier lines: an open definition, or comments.
    earlier: String,
    line: Option<Line>,
    /// The cells below this depth have not been used by the unrecorded text.
    floor: usize,
    /// Where the cells on the stack came from, the deepest first.
    leftovers: Vec<Leftover>,
}

#[derive(Clone)]
struct Line {
    number: u16,
    bytes: Rc<[u8]>,
    /// Where its unrecorded text begins.
    from: usize,
    /// That text is more than comments.
    has_words: bool,
    /// The word being interpreted, in lower case, the cycle at which it began and its end in the line.
    word: Option<(String, u64, usize)>,
    has_loaded: bool,
    has_waited: bool,
}

/// Text that left cells on the stack.
#[derive(Clone)]
struct Leftover {
    source: Source,
    /// The first of the entries that the text goes on from.
    entry: Option<u32>,
    cells: std::ops::Range<usize>,
}

#[derive(Clone)]
struct State {
    here: u16,
    base: u16,
    stack: Vec<u16>,
    /// How many bytes of the dictionary no library has filled, and a hash of them.
    size: usize,
    contents: u64,
    /// A hash of the last Run's program.
    program: u64,
    settings: u64,
    newest: (u16, u16),
    newest_flags: u8,
}

fn hash(hash: u64, bytes: &[u8]) -> u64 {
    let mix =
        |hash: u64, bits: u64| (hash.rotate_left(23) ^ bits).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    let (eights, rest) = bytes.as_chunks();
    let hash = (eights.iter()).fold(hash, |hash, &eight| mix(hash, u64::from_le_bytes(eight)));
    rest.iter().fold(hash, |hash, &byte| mix(hash, byte.into()))
}

impl State {
    fn read(
        Sight {
            machine,
            at,
            map,
            program,
        }: Sight,
    ) -> Self {
        let here = machine.word(at.cp);
        let (mut size, mut contents) = (0, 1);
        let around = [
            at.dictionary_start..program.0.min(here),
            program.1.max(at.dictionary_start)..here,
        ];
        for space in around.into_iter().flat_map(|space| map.own_spaces(space)) {
            size += space.len();
            contents = hash(contents, machine.bytes(space.start, space.len() as u16));
        }
        let order = (at.search_order, machine.byte(at.search_order_count).into());
        let settings = [
            order,
            (at.current, 1),
            (at.wordlist_count, 1),
            (at.nc_limit, 2),
            (at.optimize, 2),
            (at.strip_underflow, 2),
        ];
        let latest = machine.word(at.latest);
        State {
            here,
            base: machine.word(at.base),
            stack: stack::cells(machine).map(|cell| cell.value).collect(),
            size,
            contents,
            program: hash(
                1,
                machine.bytes(program.0, program.1.saturating_sub(program.0)),
            ),
            settings: (settings.iter()).fold(1, |sum, &(start, length)| {
                hash(sum, machine.bytes(start, length))
            }),
            newest: (latest, machine.word(at.latest_xt)),
            newest_flags: dictionary::Word::at(machine, latest).flags,
        }
    }
}

impl Sight<'_> {
    fn is_at_console(&self) -> bool {
        let Sight { machine, at, .. } = self;
        machine.word(at.source_start) == at.line_buffer
            && machine.word(at.source_id) | machine.word(at.blk) == 0
    }

    fn is_compiling(&self) -> bool {
        self.machine.word(self.at.state) | self.machine.word(self.at.definition_start) != 0
    }

    pub fn is_in_library(&self) -> bool {
        let file = self
            .machine
            .file_path(self.machine.byte(self.at.source_file));
        file.is_some_and(library::is_library)
    }
}

impl Line {
    fn text(&self, end: usize) -> String {
        let text = self.bytes.get(self.from..end.min(self.bytes.len()));
        String::from_utf8_lossy(text.unwrap_or_default()).into_owned()
    }
}

impl Recorder {
    /// Starts anew from the Forth as it is. Nothing is known of where its stack came from.
    pub fn watching(sight: Sight) -> Self {
        let mut now = State::read(sight);
        let mut earlier = String::new();
        if let start @ 1.. = sight.machine.word(sight.at.definition_start) {
            // It was saved between two lines of a definition.
            (now.here, now.newest, now.stack) = (start, (0, 0), Vec::new());
            for line in sight
                .map
                .definitions
                .last()
                .iter()
                .flat_map(|open| &open.lines)
            {
                earlier += &(String::from_utf8_lossy(&line.bytes) + "\n");
            }
        }
        let literal = |(depth, &value): (usize, &u16)| Leftover {
            source: Source::decimal((value as i16).to_string()),
            entry: None,
            cells: depth..depth + 1,
        };
        Recorder {
            leftovers: now.stack.iter().enumerate().map(literal).collect(),
            floor: now.stack.len(),
            before: Some(now),
            earlier,
            line: None,
        }
    }

    pub fn begin_word(&mut self, sight: Sight) {
        let Sight { machine, at, .. } = sight;
        if !sight.is_at_console() {
            let is_stored = machine.word(at.blk) != 0 || machine.word(at.source_id) != u16::MAX;
            if let Some(line) = &mut self.line {
                line.has_loaded |= is_stored && !sight.is_in_library();
            }
            return;
        }
        self.follow_line(sight, 0);
        let name = machine.bytes(machine.word(at.token_start), machine.word(at.token_length));
        let name = String::from_utf8_lossy(name).to_ascii_lowercase();
        if let Some((_, cells)) = READERS.iter().find(|(reader, _)| *reader == name)
            && !sight.is_compiling()
        {
            self.floor = self
                .floor
                .min(stack::cells(machine).count().saturating_sub(*cells));
        }
        if let Some(line) = &mut self.line {
            line.word = Some((name, machine.cycles(), machine.word(at.to_in).into()));
            (line.has_loaded, line.has_waited) = (false, false);
        }
    }

    /// A word such as `[if]` reads further lines, with no prompt between them.
    fn follow_line(&mut self, sight: Sight, from: usize) {
        let Sight { machine, at, .. } = sight;
        let number = machine.word(at.source_line);
        if self.line.as_ref().is_some_and(|line| line.number == number) {
            return;
        }
        let old = self.line.take();
        if let Some(old) = &old {
            self.earlier += &(old.text(usize::MAX) + "\n");
        }
        self.line = Some(Line {
            number,
            bytes: machine
                .bytes(at.line_buffer, machine.word(at.source_length))
                .into(),
            from,
            has_words: false,
            word: old.and_then(|old| old.word),
            has_loaded: false,
            has_waited: false,
        });
    }

    /// The word that runs has waited for a key, a frame or the clock.
    pub fn note_wait(&mut self) {
        if let Some(line) = &mut self.line {
            line.has_waited = true;
        }
    }

    pub fn end_word(&mut self, sight: Sight, words: &mut MyWords) -> Option<()> {
        let Sight { machine, at, .. } = sight;
        sight.is_at_console().then_some(())?;
        self.follow_line(sight, 0);
        let (before, line) = (self.before.as_ref()?, self.line.as_mut()?);
        let (name, began_at, _) = line.word.take()?;
        let cells = before.stack.iter().zip(stack::cells(machine));
        self.floor = self
            .floor
            .min(cells.take_while(|(old, new)| **old == new.value).count());
        let end = machine.word(at.to_in).into();
        let is_comment = matches!(&*name, "(" | "\\");
        line.has_words |= !is_comment;
        if sight.is_compiling() {
            return None;
        }
        let now = State::read(sight);
        let is_brief = !line.has_waited && machine.cycles() - began_at < BRIEF_CYCLES;
        let loads = matches!(&*name, "require" | "required" | "include" | "included");
        let kind = if now.here < before.here && words.forget_from(now.here) {
            None
        } else if now.size != before.size {
            Some(if line.has_loaded {
                Kind::Load
            } else {
                Kind::Words
            })
        } else if now.settings != before.settings || (loads && now.here != before.here) {
            Some(Kind::Setting)
        } else if (now.contents != before.contents && is_brief)
            || (is_comment && !line.has_words && line.from > 0)
        {
            Some(Kind::Values)
        } else if (now.contents, now.program) != (before.contents, before.program)
            || matches!(&*name, "[if]" | "[else]" | "[then]")
        {
            // Not to be typed again. What a condition lets through is recorded without it.
            None
        } else {
            return None;
        };
        self.finish_text(words, now, end, kind)
    }

    /// `has_failed` if an error has ended the line.
    pub fn end_line(&mut self, sight: Sight, words: &mut MyWords, has_failed: bool) {
        if sight.is_compiling() {
            if let Some(line) = self.line.take() {
                self.earlier += &(line.text(usize::MAX) + "\n");
            }
            return;
        }
        let now = State::read(sight);
        let unfinished = self.line.as_ref().and_then(|line| line.word.as_ref());
        match (&self.before, &self.line, unfinished) {
            (Some(before), Some(line), Some(&(_, _, name_end))) => {
                // Screens that fail half-way, or start a program that is stopped, leave their words.
                let is_load = line.has_loaded && now.size > before.size;
                let end = line.end_of_next_word(name_end);
                if now.here < before.here {
                    words.forget_from(now.here);
                }
                self.finish_text(words, now, end, is_load.then_some(Kind::Load));
            }
            (Some(_), Some(line), None) if !has_failed && !line.has_words && line.from == 0 => {
                self.earlier += &(line.text(usize::MAX) + "\n");
                self.line = None;
                return;
            }
            (Some(_), Some(_), None) if !has_failed => {
                _ = self.finish_text(words, now, usize::MAX, None)
            }
            (Some(_), None, _) if !has_failed => self.earlier.clear(),
            _ => {}
        }
        self.line = None;
        let is_long = |leftover: &Leftover| leftover.source.text.len() > LONGEST_LEFTOVER;
        if has_failed || self.before.is_none() || self.leftovers.iter().any(is_long) {
            *self = Recorder::watching(sight);
        }
    }

    /// Ends the unrecorded text at `end` of the line: as an entry if it has a kind.
    fn finish_text(
        &mut self,
        words: &mut MyWords,
        now: State,
        end: usize,
        kind: Option<Kind>,
    ) -> Option<()> {
        let line = self.line.as_mut()?;
        let before = self.before.take()?;
        let starts_line = line.from == 0;
        let text = std::mem::take(&mut self.earlier) + &line.text(end);
        let is_remark = !std::mem::take(&mut line.has_words);
        line.from = end;
        let mut source = Source {
            text: text.trim_ascii().into(),
            base: before.base,
            base_after: now.base,
        };
        let (mut floor, mut joined) = (self.floor, None);
        while let Some(mut used) = self.leftovers.pop_if(|leftover| leftover.cells.end > floor) {
            used.source.append(&source, starts_line);
            (source, floor, joined) = (
                used.source,
                floor.min(used.cells.start),
                used.entry.or(joined),
            );
        }
        if let Some(kind) = kind {
            // As with `1 ,` after `create`, and `immediate` after `;`.
            let adds_to_newest = now.newest == before.newest
                && (kind == Kind::Words || now.newest_flags != before.newest_flags);
            let mut entry = Entry::new(
                words.next_number(),
                kind,
                std::mem::take(&mut source),
                before.here..now.here,
            );
            entry.starts_line = starts_line;
            let compiled = || {
                words
                    .entries
                    .iter()
                    .rev()
                    .take_while(|entry| entry.kind != Kind::Program)
                    .filter(|entry| entry.space.is_some())
            };
            let extended =
                compiled().find(|entry| is_remark || (adds_to_newest && entry.kind == Kind::Words));
            let first = [joined, extended.map(|entry| entry.number)]
                .into_iter()
                .flatten()
                .min();
            joined = Some(words.add(entry, first));
        }
        if now.stack.len() > floor {
            let cells = floor..now.stack.len();
            self.leftovers.push(Leftover {
                source,
                entry: joined,
                cells,
            });
        }
        self.floor = now.stack.len();
        self.before = Some(now);
        Some(())
    }
}

impl Line {
    /// A word that never finished may have parsed a name, as `include` does.
    fn end_of_next_word(&self, name_end: usize) -> usize {
        let is_loader = self
            .word
            .as_ref()
            .is_some_and(|(name, ..)| name == "include" || name == "require");
        let rest = self
            .bytes
            .get(name_end..)
            .filter(|_| is_loader)
            .unwrap_or_default();
        let name = rest.trim_ascii_start();
        let length = name.iter().take_while(|&&byte| byte != b' ').count();
        name_end + rest.len() - name.len() + length
    }
}

impl MyWords {
    /// With `joined`, makes one entry of those from that number on and the new one. Returns the
    /// number of the entry that holds it.
    fn add(&mut self, mut entry: Entry, joined: Option<u32>) -> u32 {
        let entries = Rc::make_mut(&mut self.entries);
        let joins = |earlier: &mut Rc<Entry>| {
            earlier.kind != Kind::Program
                && earlier.space.is_some()
                && joined.is_some_and(|first| earlier.number >= first)
        };
        while let Some(earlier) = entries.pop_if(joins) {
            let later = std::mem::replace(&mut entry, Rc::unwrap_or_clone(earlier));
            entry.source.append(&later.source, later.starts_line);
            entry.space = entry
                .space
                .zip(later.space)
                .map(|(first, last)| first.start..last.end);
            if !matches!(entry.kind, Kind::Words | Kind::Load) && later.kind != Kind::Values {
                entry.kind = later.kind;
            }
        }
        let number = entry.number;
        entries.push(Rc::new(entry));
        number
    }

    /// Drops the entries that a marker has taken back. Returns false if HERE is now within one, as
    /// after `-2 allot`, which must then be recorded too.
    fn forget_from(&mut self, here: u16) -> bool {
        let begins_here = |entry: &Rc<Entry>| {
            entry
                .space
                .as_ref()
                .is_some_and(|space| space.start == here && space.end > here)
        };
        let Some(first) = self.entries.iter().rposition(begins_here) else {
            return false;
        };
        let entries = Rc::make_mut(&mut self.entries);
        let later = entries.split_off(first);
        entries.extend(later.into_iter().filter(|entry| entry.space.is_none()));
        true
    }
}
