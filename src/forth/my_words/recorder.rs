//! Makes entries from what is typed, at the interpreter's hooks.
//!
//! Outside a definition, the dictionary is looked at after each word. If it has changed, the text
//! since the last look that found a change becomes an entry. The rest of a line is dropped, unless it
//! [leaves something on the stacks](super::stack_texts).

use std::rc::Rc;

use super::fingerprint::{Fingerprint, Stacks};
use super::stack_texts::{Beginning, StackTexts, Typed};
use super::{Effect, Entry, MyWords, TypedText};
use crate::forth::Session;

/// A word that runs for longer than this is a program at work, not a way to set a value.
const BRIEF_CYCLES: u64 = 20_000_000;

#[derive(Clone, Default)]
pub struct WordRecorder {
    /// The Forth as it was where the unrecorded text begins. Nothing, before the first prompt.
    before: Option<Beginning>,
    /// The unrecorded text of earlier lines: an open definition, or comments.
    earlier: String,
    line: Option<Line>,
    stack_texts: StackTexts,
}

#[derive(Clone)]
struct Line {
    number: u16,
    bytes: Rc<[u8]>,
    /// Where its unrecorded text begins.
    from: usize,
    /// That text is more than comments.
    has_words: bool,
    word: Option<RunningWord>,
}

/// The word of the typed line that is being interpreted.
#[derive(Clone)]
struct RunningWord {
    /// In lower case.
    name: String,
    began_at: u64,
    /// Where its name ends in the line.
    end: usize,
    has_loaded: bool,
    has_waited: bool,
}

/// What has been typed, and is no entry yet.
pub struct Unfinished {
    /// The lines of an open definition.
    pub text: TypedText,
    /// The stacks before it, and the text that made them if that can be typed again.
    pub stacks: Stacks,
    pub stack_source: Option<TypedText>,
}

fn is_at_console(Session { machine, at, .. }: &Session) -> bool {
    machine.word(at.source_start) == at.line_buffer
        && machine.word(at.source_id) | machine.word(at.blk) == 0
}

fn beginning(forth: &Session, now: Fingerprint, previous: Option<&Beginning>) -> Beginning {
    let previous = previous.and_then(|(_, moment)| moment.as_deref());
    let has_items = now.stacks != Default::default();
    (
        now,
        has_items.then(|| Rc::new(forth.machine.snapshot(previous))),
    )
}

impl Line {
    fn text(&self, end: usize) -> String {
        let text = self.bytes.get(self.from..end.min(self.bytes.len()));
        String::from_utf8_lossy(text.unwrap_or_default()).into_owned()
    }

    /// A word that never finished may have parsed a name, as `include` does.
    fn end_of(&self, word: &RunningWord) -> usize {
        let is_loader = matches!(&*word.name, "include" | "require" | "needs");
        let rest = (self.bytes.get(word.end..).filter(|_| is_loader)).unwrap_or_default();
        let name = rest.trim_ascii_start();
        let length = name.iter().take_while(|&&byte| byte != b' ').count();
        word.end + rest.len() - name.len() + length
    }
}

impl WordRecorder {
    /// Starts anew from the Forth as it is. Nothing is known of where its stack came from.
    pub fn watching(forth: &Session, words: &MyWords) -> Self {
        let mut now = Fingerprint::of(forth);
        let mut earlier = String::new();
        if let start @ 1.. = forth.machine.word(forth.at.definition_start) {
            // It was saved between two lines of a definition.
            (now.here, now.newest, now.stacks) = (start, (0, 0), Default::default());
            let open = forth.observations.source.definitions.last();
            for line in open.iter().flat_map(|open| &open.lines) {
                earlier += &(String::from_utf8_lossy(&line.bytes) + "\n");
            }
        }
        WordRecorder {
            stack_texts: StackTexts::as_numbers(&now, words),
            before: Some(beginning(forth, now, None)),
            earlier,
            line: None,
        }
    }

    /// Memory was edited at the prompt, which is not the work of the next word that is typed.
    pub fn note_edit(&mut self, forth: &Session) {
        if let Some((before, _)) = self.before.as_mut().filter(|_| !forth.is_defining()) {
            let now = Fingerprint::of(forth);
            (before.contents, before.program) = (now.contents, now.program);
        }
    }

    /// At a prompt.
    pub fn unfinished(&self) -> Option<Unfinished> {
        let (before, _) = self.before.as_ref()?;
        Some(Unfinished {
            text: TypedText {
                text: self.earlier.trim_ascii().into(),
                base: before.base,
                base_after: before.base,
            },
            stacks: before.stacks.clone(),
            stack_source: self.stack_texts.source(),
        })
    }

    pub fn begin_word(&mut self, forth: &Session) {
        let Session { machine, at, .. } = forth;
        if !is_at_console(forth) {
            let is_stored = machine.word(at.blk) != 0 || machine.word(at.source_id) != u16::MAX;
            if let Some(word) = self.running_word() {
                word.has_loaded |= is_stored && !forth.is_loading_library();
            }
            return;
        }
        let name = machine.bytes(machine.word(at.token_start), machine.word(at.token_length));
        self.follow_line(forth).word = Some(RunningWord {
            name: String::from_utf8_lossy(name).to_ascii_lowercase(),
            began_at: machine.cycles(),
            end: machine.word(at.to_in).into(),
            has_loaded: false,
            has_waited: false,
        });
    }

    fn running_word(&mut self) -> Option<&mut RunningWord> {
        self.line.as_mut()?.word.as_mut()
    }

    /// A word such as `[if]` reads further lines, with no prompt between them.
    fn follow_line(&mut self, Session { machine, at, .. }: &Session) -> &mut Line {
        let number = machine.word(at.source_line);
        let old = self.line.take_if(|line| line.number != number);
        if let Some(old) = &old {
            self.earlier += &(old.text(usize::MAX) + "\n");
        }
        self.line.get_or_insert_with(|| Line {
            number,
            bytes: (machine.bytes(at.line_buffer, machine.word(at.source_length))).into(),
            from: 0,
            has_words: false,
            word: old.and_then(|old| old.word),
        })
    }

    /// The word that runs has waited for a key, a frame or the clock.
    pub fn note_wait(&mut self) {
        if let Some(word) = self.running_word() {
            word.has_waited = true;
        }
    }

    pub fn end_word(&mut self, forth: &Session, words: &mut MyWords) -> Option<()> {
        let Session { machine, at, .. } = forth;
        is_at_console(forth).then_some(())?;
        self.follow_line(forth);
        let ((before, _), line) = (self.before.as_ref()?, self.line.as_mut()?);
        let word = line.word.take()?;
        let is_comment = matches!(&*word.name, "(" | "\\");
        line.has_words |= !is_comment;
        if forth.is_defining() {
            return None;
        }
        let now = Fingerprint::of(forth);
        let is_brief = !word.has_waited && machine.cycles() - word.began_at < BRIEF_CYCLES;
        let effect = if now.here < before.here && words.forget_from(now.here) {
            None
        } else if now.size != before.size && word.has_loaded {
            Some(Effect::Load)
        } else if now.size != before.size {
            Some(Effect::Words)
        } else if now.settings != before.settings || now.here != before.here {
            Some(Effect::Setting)
        } else if (now.contents != before.contents && is_brief)
            || (is_comment && !line.has_words && line.from > 0)
        {
            Some(Effect::Values)
        } else if (now.contents, now.program) != (before.contents, before.program)
            || matches!(&*word.name, "[if]" | "[else]" | "[then]")
        {
            // Not to be typed again. What a condition lets through is recorded without it.
            None
        } else {
            return None;
        };
        self.finish_text(forth, words, now, machine.word(at.to_in).into(), effect)
    }

    /// `has_failed` if an error has ended the line.
    pub fn end_line(&mut self, forth: &Session, words: &mut MyWords, has_failed: bool) {
        let is_comment = |line: &Line| !line.has_words && line.from == 0 && line.word.is_none();
        let is_kept = |line: &mut Line| forth.is_defining() || (!has_failed && is_comment(line));
        if let Some(line) = self.line.take_if(is_kept) {
            return self.earlier += &(line.text(usize::MAX) + "\n");
        } else if forth.is_defining() {
            return;
        }
        let now = Fingerprint::of(forth);
        let unfinished = self.line.as_ref().and_then(|line| line.word.as_ref());
        match (&self.before, &self.line, unfinished) {
            (Some((before, _)), Some(line), Some(word)) => {
                // Screens that fail half-way, or start a program that is stopped, leave their words.
                let is_load = word.has_loaded && now.size > before.size;
                let end = line.end_of(word);
                if now.here < before.here {
                    words.forget_from(now.here);
                }
                // The error has emptied the stacks, which the text did not do.
                let stacks = before.stacks.clone();
                let now = Fingerprint { stacks, ..now };
                self.finish_text(forth, words, now, end, is_load.then_some(Effect::Load));
            }
            (Some(_), Some(_), None) if !has_failed => {
                _ = self.finish_text(forth, words, now, usize::MAX, None)
            }
            (Some(_), None, _) if !has_failed => self.earlier.clear(),
            _ => {}
        }
        let has_ended_early = self.line.take().is_some_and(|line| line.word.is_some());
        if has_failed || has_ended_early || self.before.is_none() || self.stack_texts.is_too_long()
        {
            *self = WordRecorder::watching(forth, words);
        }
    }

    /// Ends the unrecorded text at `end` of the line: as an entry if it has an effect.
    fn finish_text(
        &mut self,
        forth: &Session,
        words: &mut MyWords,
        now: Fingerprint,
        end: usize,
        effect: Option<Effect>,
    ) -> Option<()> {
        let line = self.line.as_mut()?;
        let began = self.before.take()?;
        let text = std::mem::take(&mut self.earlier) + &line.text(end);
        let is_remark = !std::mem::take(&mut line.has_words);
        let typed = Typed {
            source: TypedText {
                text: text.trim_ascii().into(),
                base: began.0.base,
                base_after: now.base,
            },
            starts_line: std::mem::replace(&mut line.from, end) == 0,
        };
        if let Some(entry) = (self.stack_texts).add(forth, words, typed, (&began, &now), effect) {
            // As with `1 ,` after `create`, and `immediate` after `;`.
            let adds_to_newest = now.newest == began.0.newest
                && entry
                    .space
                    .as_ref()
                    .is_some_and(|space| space.start == began.0.here)
                && (effect == Some(Effect::Words) || now.newest_flags != began.0.newest_flags);
            words.add(entry, |earlier| {
                is_remark || (adds_to_newest && earlier.effect == Effect::Words)
            });
        }
        self.before = Some(beginning(forth, now, Some(&began)));
        Some(())
    }
}

impl MyWords {
    /// Makes one entry of the new one and those from the latest that it `extends`, if there is one
    /// since the program.
    fn add(&mut self, mut entry: Entry, extends: impl Fn(&Entry) -> bool) {
        let entries = Rc::make_mut(&mut self.entries);
        let is_typed_since = |entry: &&Rc<Entry>| entry.effect != Effect::Program;
        let compiled = entries.iter().rev().take_while(is_typed_since);
        let extended = compiled
            .filter(|entry| entry.space.is_some())
            .find(|entry| extends(entry));
        if let Some(first) = extended.map(|entry| entry.number) {
            let joins = |earlier: &mut Rc<Entry>| {
                is_typed_since(&&*earlier) && earlier.space.is_some() && earlier.number >= first
            };
            while let Some(earlier) = entries.pop_if(joins) {
                entry = Rc::unwrap_or_clone(earlier).followed_by(&entry);
            }
        }
        entries.push(Rc::new(entry));
    }

    /// Drops the entries that a marker has taken back. Returns false if HERE is now within one, as
    /// after `-2 allot`, which must then be recorded too.
    fn forget_from(&mut self, here: u16) -> bool {
        let begins_here = |entry: &Rc<Entry>| {
            (entry.space.as_ref()).is_some_and(|space| space.start == here && space.end > here)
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
