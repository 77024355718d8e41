//! Reads the text of one definition into steps, with each name looked up.

use std::ops::Range;

use super::comment::other_stack;
use super::vocabulary::{Meaning, Vocabulary, Word};
use crate::advice::reader::{Number, Reader, Token, is_among, opens_string};

/// Each level of quotations costs a level of the host's stack. The ROM allows no more.
const DEEPEST_QUOTATION: usize = 40;

#[derive(Clone, Debug)]
pub enum Action {
    Call(Word),
    Number(i32),
    /// A word that the flow follows by its name.
    Followed(String),
}

#[derive(Clone, Debug)]
pub struct Step {
    pub action: Action,
    pub span: Range<usize>,
}

/// A definition, the part of one after `does>`, or a quotation.
#[derive(Default)]
pub struct Body {
    /// Where its code may begin.
    pub start: usize,
    /// Its stack comment as written, and the part of that which lists the cells.
    pub comment: Option<(String, String)>,
    /// The letters of its other comments, such as `r` for `( R: -- x )`.
    pub other_stacks: Vec<u8>,
    pub steps: Vec<Step>,
    /// Something in it may have done anything.
    pub is_opaque: bool,
    pub is_finished: bool,
    pub after_does: Option<Box<Body>>,
    pub quotations: Vec<Body>,
}

impl Body {
    pub fn calls(&self) -> impl Iterator<Item = &Word> {
        self.steps.iter().filter_map(|step| match &step.action {
            Action::Call(word) => Some(word),
            _ => None,
        })
    }
}

pub struct BodyReader<'a, 'b> {
    pub reader: &'b mut Reader<'a>,
    pub vocabulary: &'b Vocabulary,
    pub base: u32,
    pub name: &'b str,
    /// The names that it uses, which are neither locals nor numbers.
    pub used: Vec<String>,
    locals: Vec<(String, Word)>,
    is_recursive: bool,
    nesting: usize,
}

impl<'a, 'b> BodyReader<'a, 'b> {
    pub fn new(
        reader: &'b mut Reader<'a>,
        vocabulary: &'b Vocabulary,
        base: u32,
        name: &'b str,
    ) -> Self {
        BodyReader {
            reader,
            vocabulary,
            base,
            name,
            used: Vec::new(),
            locals: Vec::new(),
            is_recursive: false,
            nesting: 0,
        }
    }

    /// Reads up to `;`, or to where another definition plainly begins.
    pub fn read(&mut self) -> Body {
        let mut body = Body {
            start: self.reader.position,
            ..Body::default()
        };
        while !body.is_finished
            && let Some(token) = self.reader.word()
        {
            if token.name == ":" && self.reader.text[..token.start].ends_with('\n') {
                self.reader.position = token.start;
                break;
            }
            let action = self.action_of(&token, &mut body);
            let span = token.start..self.reader.position;
            body.steps
                .extend(action.map(|action| Step { action, span }));
        }
        body
    }

    fn find(&mut self, name: &str) -> Option<Meaning> {
        if let Some((_, word)) = self.locals.iter().rfind(|(local, _)| local == name) {
            return Some(Meaning::Word(word.clone()));
        }
        if self.is_recursive && name == self.name {
            return Some(Meaning::Followed("recurse".into()));
        }
        if self.vocabulary.is_own(name) {
            self.used.push(name.into());
        } else if Number::read(name, self.base).is_some() && name.len() == 1 {
            // The ROM has words for the smallest numbers, but the flow wants their values.
            return None;
        }
        self.vocabulary.find(name)
    }

    fn action_of(&mut self, token: &Token, body: &mut Body) -> Option<Action> {
        let number = Number::read(&token.name, self.base);
        match (self.find(&token.name), number) {
            (Some(Meaning::Followed(name)), _) => self.follow(name, body),
            (Some(Meaning::Word(word)), _) if self.vocabulary.is_own(&token.name) => {
                Some(word.value.map_or(Action::Call(word), Action::Number))
            }
            (Some(Meaning::Word(word)), None | Some(Number::Double(_) | Number::Float)) => {
                Some(Action::Call(word))
            }
            (Some(Meaning::Word(word)), _) if word.effect != Word::with(0, 1).effect => {
                Some(Action::Call(word))
            }
            (None | Some(Meaning::Word(_)), Some(number)) => Some(match number {
                Number::Cell(value) => Action::Number((value as i16).into()),
                Number::Double(_) => Action::Call(Word::holding(2)),
                Number::Float => Action::Call(Word::holding(0)),
            }),
            _ => {
                body.is_opaque = true;
                body.is_finished = token.is(";code end-code");
                if token.is("postpone [compile] compile") {
                    self.reader.word_on_line();
                } else if token.name.ends_with('"') {
                    self.reader.string(&token.name);
                }
                None
            }
        }
    }

    fn follow(&mut self, name: String, body: &mut Body) -> Option<Action> {
        let call = |takes, gives| Some(Action::Call(Word::with(takes, gives)));
        if opens_string(&name) {
            self.reader.string(&name);
        } else if is_among(&name, "['] [char] ascii action-of is") {
            let named = self.reader.word_on_line().filter(|_| name == "[']");
            self.used.extend(named.map(|token| token.name));
        }
        match &name[..] {
            "(" => note_comment(self.reader.comment(), body),
            "\\" => {
                let line = self.reader.until('\n').0.trim();
                let inside = line.strip_prefix("( ").and_then(|it| it.split_once(')'));
                // Without parentheses it may be prose, but it may also allow what looks wrong.
                let vague = line.contains("--").then_some("-- ...");
                if let Some(text) = inside.map(|(text, _)| text).or(vague) {
                    note_comment(text, body);
                }
            }
            ";" | ";]" => {
                body.is_finished = true;
                return Some(Action::Followed("exit".into()));
            }
            "does>" | "[:" => return self.inner_body(&name, body),
            "[" => body.is_opaque |= !self.skip_brackets(),
            "[if]" | "[else]" | "[then]" | "[endif]" => body.is_opaque = true,
            "recursive" => self.is_recursive = true,
            "{:" | "{" | "locals|" => return call(self.declare_locals(&name, body), 0),
            "to" | "+to" => {
                let target = self.reader.word_on_line()?;
                return match self.find(&target.name) {
                    Some(Meaning::Word(Word {
                        stores: Some(cells),
                        ..
                    })) => call(cells, 0),
                    _ => Some(Action::Call(Word::default())),
                };
            }
            ".\"" | ".\\\"" | ".(" => return call(0, 0),
            "s\"" | "s\\\"" | "sliteral" => return call(0, 2),
            "c\"" | "[']" | "[char]" | "ascii" | "action-of" | "literal" => return call(0, 1),
            "2literal" => return Some(Action::Call(Word::holding(2))),
            "fliteral" => return Some(Action::Call(Word::holding(0))),
            "is" => return call(1, 0),
            ",\"" => body.is_opaque = true,
            "true" => return Some(Action::Number(-1)),
            "false" => return Some(Action::Number(0)),
            _ => return Some(Action::Followed(name)),
        }
        None
    }

    /// Neither a quotation nor the part after `does>` sees the locals around it.
    fn inner_body(&mut self, opener: &str, body: &mut Body) -> Option<Action> {
        if self.nesting == DEEPEST_QUOTATION {
            body.is_opaque = true;
            return None;
        }
        let locals = std::mem::take(&mut self.locals);
        self.nesting += 1;
        let inner = self.read();
        self.nesting -= 1;
        self.locals = locals;
        if opener == "[:" {
            body.is_opaque |= !inner.is_finished;
            body.quotations.push(inner);
            return Some(Action::Call(Word::with(0, 1)));
        }
        body.is_finished = inner.is_finished;
        body.after_does = Some(Box::new(inner));
        Some(Action::Followed("exit".into()))
    }

    /// Returns whether the words between `[` and `]` only work out a literal, or set the base.
    fn skip_brackets(&mut self) -> bool {
        let (mut only_sets_base, mut compiles) = (true, false);
        while let Some(token) = self.reader.code_word() {
            match &token.name[..] {
                "]" => {
                    let next = self.reader.peek();
                    let literals = "literal 2literal sliteral fliteral";
                    return only_sets_base || !compiles && next.is_some_and(|it| it.is(literals));
                }
                "]l" | ";" | "end-code" => {
                    self.reader.position = token.start;
                    break;
                }
                "hex" => self.base = 16,
                "decimal" => self.base = 10,
                _ => only_sets_base = false,
            }
            let is_known = self
                .find(&token.name)
                .is_some_and(|it| it != Meaning::Opaque)
                || Number::read(&token.name, self.base).is_some();
            compiles |= !is_known || token.is(", c, compile, allot");
            if token.is("' char") {
                self.reader.word_on_line();
            }
        }
        false
    }

    /// Returns the cells that the locals take. With its `--`, their list is a stack comment too.
    fn declare_locals(&mut self, opener: &str, body: &mut Body) -> i32 {
        let start = self.reader.position - opener.len();
        let closers = if opener == "locals|" { "|" } else { ":} }" };
        let (mut taken, mut is_initialised, mut outputs) = (0, true, None);
        let mut kind = String::new();
        while let Some(token) = self.reader.word() {
            if token.is(closers) {
                if let Some(from) = outputs.filter(|_| body.steps.is_empty()) {
                    let (text, inputs) = (self.reader.text, "x ".repeat(taken as usize));
                    let cells = inputs + &text[from..token.start];
                    (body.comment).get_or_insert((text[start..token.span().end].into(), cells));
                }
                return taken;
            } else if token.name == ";" {
                self.reader.position = token.start;
                break;
            } else if token.name == "(" {
                self.reader.comment();
            } else if outputs.is_some() || token.name == "--" {
                outputs.get_or_insert(token.start);
            } else if token.is("| \\") {
                is_initialised = false;
            } else if token.is("w: c: d: f: w^ c^ d^ f^") {
                kind = token.name;
            } else {
                let kind = std::mem::take(&mut kind);
                let cells = match kind.chars().next() {
                    Some('d') => 2,
                    Some('f') => 0,
                    _ => 1,
                };
                taken += if is_initialised { cells } else { 0 };
                let word = match kind.ends_with('^') {
                    true => Word::with(0, 1),
                    false => Word::holding(cells),
                };
                self.locals.push((token.name, word));
            }
        }
        body.is_opaque = true;
        0
    }
}

/// Only a comment before the first word is the definition's own.
fn note_comment(text: &str, body: &mut Body) {
    if !body.steps.is_empty() || !text.contains("--") {
        return;
    }
    if let Some(letter) = other_stack(text) {
        body.other_stacks.push(letter);
    } else {
        let words: Vec<&str> = text.split_whitespace().collect();
        let written = format!("( {} )", words.join(" "));
        body.comment.get_or_insert((written, text.into()));
    }
}
