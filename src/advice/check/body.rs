//! Reads the text of one definition into steps, with each name looked up.

use std::ops::Range;
use std::rc::Rc;

use super::habits::{CodeBuilder, Op, Piece};
use super::vocabulary::{KnownWord, Meaning, Vocabulary};
use crate::syntax::{
    Lexer, Number, Parser, Role, StackComment, Token, TokenKind, is_among, tokens,
};

/// Each level of quotations costs a level of the host's stack. The ROM allows no more.
const DEEPEST_QUOTATION: usize = 40;

#[derive(Clone, Debug)]
pub enum Action {
    Call(KnownWord),
    Number(i32),
    /// A word that the flow follows by its name.
    Followed(String),
}

#[derive(Clone, Debug)]
pub struct BodyStep {
    pub action: Action,
    pub span: Range<usize>,
}

/// A definition, the part of one after `does>`, or a quotation.
#[derive(Default)]
pub struct Body<'a> {
    /// The byte at which the body's code may begin.
    pub start: usize,
    /// The body's stack comment as written, and as read.
    pub comment: Option<(String, StackComment<'a>)>,
    /// The letters of its other comments, such as `r` for `( R: -- x )`.
    pub other_stacks: Vec<char>,
    pub steps: Vec<BodyStep>,
    /// The same words and those of unknown effect, for the search for habits.
    pub code: CodeBuilder,
    /// The body has a word whose effect on the code cannot be known.
    pub is_opaque: bool,
    pub is_finished: bool,
    pub after_does: Option<Box<Body<'a>>>,
    pub quotations: Vec<Body<'a>>,
}

impl Body<'_> {
    pub fn calls(&self) -> impl Iterator<Item = &KnownWord> {
        self.steps.iter().filter_map(|step| match &step.action {
            Action::Call(word) => Some(word),
            _ => None,
        })
    }
}

pub struct BodyReader<'a, 'b> {
    lexer: &'b mut Lexer,
    parser: &'b mut Parser<'a>,
    vocabulary: &'b Vocabulary,
    name: &'b str,
    /// The program's own words that the definition uses.
    pub used: Vec<String>,
    locals: Vec<(String, KnownWord)>,
    is_recursive: bool,
    nesting: usize,
    /// How many `[if]`s are open inside the definition.
    conditions: isize,
}

impl<'a, 'b> BodyReader<'a, 'b> {
    pub fn new(
        lexer: &'b mut Lexer,
        parser: &'b mut Parser<'a>,
        vocabulary: &'b Vocabulary,
        name: &'b str,
    ) -> Self {
        BodyReader {
            lexer,
            parser,
            vocabulary,
            name,
            used: Vec::new(),
            locals: Vec::new(),
            is_recursive: false,
            nesting: 0,
            conditions: 0,
        }
    }

    /// Reads up to `;`, or to where another definition plainly begins.
    pub fn read(&mut self) -> Body<'a> {
        let mut body = Body {
            start: self.parser.position,
            ..Body::default()
        };
        let mut postpones = false;
        while !body.is_finished
            && !self.lexer.is_at_new_definition(self.parser)
            && let Some(token) = self.lexer.next(self.parser)
        {
            body.is_opaque |= !token.is_sure;
            self.conditions += token.nesting().unwrap_or(0);
            if token.is_comment() {
                note_comment(&token, &mut body);
            } else if token.is_code() && token.is_name() {
                match postpones && self.conditions == 0 {
                    true if token.is("[[") => {}
                    true => body.code.postpone(self.pieces_named(&token.name)),
                    false => body.code.mention(token.text),
                }
            } else if token.is_code() {
                postpones = token.is("postpone [compile] compile ]]");
                body.code.span = token.span();
                let action = self.action_of(&token, &mut body);
                self.add_op(&token, action.as_ref(), &mut body.code);
                let span = token.start..self.parser.position;
                (body.steps).extend(action.map(|action| BodyStep { action, span }));
            }
        }
        body
    }

    fn add_op(&self, token: &Token, action: Option<&Action>, code: &mut CodeBuilder) {
        if token.nesting().is_some() || (self.conditions > 0 && token.skipped.is_none()) {
            return code.perhaps(&token.name);
        }
        let (name, effect) = match action {
            Some(Action::Followed(name)) => return code.followed(name),
            Some(Action::Number(number)) => {
                code.push(Op::Number(*number));
                return;
            }
            Some(Action::Call(word)) => (&token.name, word.effect),
            None => (&token.name, None),
        };
        if token.is("s\" s\\\"") && self.parser.next_is("evaluate") {
            return code.add(evaluated(self.vocabulary, token.body, self.lexer.base));
        } else if token.is("s\" s\\\"") {
            code.mention(token.body);
        }
        match self.locals.iter().any(|(local, _)| local == name) {
            true => _ = code.push(Op::Own(name.clone(), effect)),
            // These have added the token that they give.
            false if token.is("['] [:") && !self.vocabulary.is_own(name) => {}
            false => code.add(self.vocabulary.pieces_of(name, effect)),
        }
    }

    fn pieces_named(&self, name: &str) -> Vec<Piece> {
        self.vocabulary.pieces_named(name, self.lexer.base)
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
        } else if Number::read(name, self.lexer.base).is_some() && name.len() == 1 {
            // The ROM has words for the smallest numbers, but the flow wants their values.
            return None;
        }
        self.vocabulary.find(name)
    }

    fn action_of(&mut self, token: &Token, body: &mut Body<'a>) -> Option<Action> {
        match (self.find(&token.name), token.number) {
            (Some(Meaning::Followed(name)), _) => self.follow(name, token.start, body),
            (Some(Meaning::Word(word)), _) if self.vocabulary.is_own(&token.name) => {
                Some(word.value.map_or(Action::Call(word), Action::Number))
            }
            (Some(Meaning::Word(word)), None | Some(Number::Double(_) | Number::Float)) => {
                Some(Action::Call(word))
            }
            (Some(Meaning::Word(word)), _) if word.effect != KnownWord::with(0, 1).effect => {
                Some(Action::Call(word))
            }
            (None | Some(Meaning::Word(_)), Some(number)) => Some(match number {
                Number::Cell(value) => Action::Number((value as i16).into()),
                Number::Double(_) => Action::Call(KnownWord::holding(2)),
                Number::Float => Action::Call(KnownWord::holding(0)),
            }),
            _ => {
                body.is_opaque = true;
                body.is_finished = token.is("end-code") || !self.lexer.compiling;
                None
            }
        }
    }

    fn follow(&mut self, name: String, start: usize, body: &mut Body<'a>) -> Option<Action> {
        let call = |takes, gives| Some(Action::Call(KnownWord::with(takes, gives)));
        let named = self.lexer.name(self.parser);
        match &name[..] {
            ";" | ";]" => {
                body.is_finished = true;
                return Some(Action::Followed("exit".into()));
            }
            "does>" | "[:" => return self.inner_body(&name, body),
            "[']" => {
                let name = named.as_ref().map_or("", |token| &token.name);
                body.code.push(Op::quoting(self.pieces_named(name)));
                self.used.extend(named.map(|token| token.name));
                return call(0, 1);
            }
            "[" if !self.skip_brackets() => {
                body.is_opaque = true;
                body.code.push(Op::Unknown);
            }
            "[" => {}
            "[if]" | "[else]" | "[then]" | "[endif]" => body.is_opaque = true,
            "recursive" => self.is_recursive = true,
            "{:" | "{" | "locals|" => return call(self.declare_locals(&name, start, body), 0),
            "to" | "+to" => {
                let named = named?.name;
                (body.code).push(Op::Keep(named.clone(), (name == "to").then_some(0)));
                return match self.find(&named) {
                    Some(Meaning::Word(KnownWord {
                        stores: Some(cells),
                        ..
                    })) => call(cells, 0),
                    _ => Some(Action::Call(KnownWord::default())),
                };
            }
            ".\"" | ".\\\"" | ".(" => {
                let word = KnownWord {
                    prints_text: true,
                    ..KnownWord::with(0, 0)
                };
                return Some(Action::Call(word));
            }
            "s\"" | "s\\\"" | "sliteral" | "2literal" => {
                return Some(Action::Call(KnownWord::holding(2)));
            }
            "c\"" | "[char]" | "ascii" | "action-of" | "literal" => return call(0, 1),
            "fliteral" => return Some(Action::Call(KnownWord::holding(0))),
            "is" => {
                if let Some(deferred) = named {
                    body.code.push(Op::Keep(deferred.name, Some(0)));
                }
                return call(1, 0);
            }
            ",\"" => body.is_opaque = true,
            "true" => return Some(Action::Number(-1)),
            "false" => return Some(Action::Number(0)),
            _ => return Some(Action::Followed(name)),
        }
        None
    }

    /// Neither a quotation nor the part after `does>` sees the locals around it.
    fn inner_body(&mut self, opener: &str, body: &mut Body<'a>) -> Option<Action> {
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
            let code = inner.code.clone().build(inner.is_finished);
            body.code.push(Op::token_of(Rc::new(code)));
            body.quotations.push(inner);
            return Some(Action::Call(KnownWord::with(0, 1)));
        }
        body.is_finished = inner.is_finished;
        body.after_does = Some(Box::new(inner));
        Some(Action::Followed("exit".into()))
    }

    /// Returns whether the words between `[` and `]` only work out a literal, or set the base.
    fn skip_brackets(&mut self) -> bool {
        let (mut only_sets_base, mut compiles) = (true, false);
        while !self.parser.next_is("; end-code")
            && let Some(token) = self.lexer.next(self.parser)
        {
            if self.lexer.compiling {
                let is_literal = self.parser.next_is("literal 2literal sliteral fliteral");
                return token.is("]") && (only_sets_base || !compiles && is_literal);
            } else if token.is_code() && !token.is_name() {
                let is_known = self
                    .find(&token.name)
                    .is_some_and(|it| it != Meaning::Opaque);
                only_sets_base &= token.is("hex decimal");
                compiles |=
                    !(is_known || token.number.is_some()) || token.is(", c, compile, allot");
            }
        }
        false
    }

    /// Returns the cells that the locals take. With its `--`, their list is a stack comment too.
    fn declare_locals(&mut self, opener: &str, start: usize, body: &mut Body<'a>) -> i32 {
        let text = self.parser.text;
        let closers = if opener == "locals|" { "|" } else { ":} }" };
        let (mut taken, mut is_initialised, mut outputs) = (0, true, None);
        let (mut kind, mut places) = (String::new(), Vec::new());
        while !self.parser.next_is(";")
            && let Some(token) = self.lexer.next(self.parser)
        {
            if is_among(&token.name, closers) {
                let outputs = outputs.and_then(|from| StackComment::read(&text[from..token.start]));
                if let Some(mut comment) = outputs.filter(|_| body.steps.is_empty()) {
                    comment.takes = vec!["x"; taken as usize];
                    (body.comment).get_or_insert((text[start..token.end].into(), comment));
                }
                for (local, place) in places {
                    let depth = if opener == "locals|" {
                        place
                    } else {
                        taken - 1 - place
                    };
                    body.code.push(Op::Keep(local, Some(depth as usize)));
                }
                return taken;
            } else if token.name == "--" {
                outputs.get_or_insert(token.start);
            } else if token.is_name() && is_among(&token.name, "| \\") {
                is_initialised = false;
            } else if is_among(&token.name, "w: c: d: f: w^ c^ d^ f^") {
                kind = token.name;
            } else if token.kind == TokenKind::Name(Role::Local) {
                let kind = std::mem::take(&mut kind);
                let cells = match kind.chars().next() {
                    Some('d') => 2,
                    Some('f') => 0,
                    _ => 1,
                };
                if is_initialised && cells == 1 {
                    places.push((token.name.clone(), taken));
                }
                taken += if is_initialised { cells } else { 0 };
                let word = match kind.ends_with('^') {
                    true => KnownWord::with(0, 1),
                    false => KnownWord::holding(cells),
                };
                self.locals.push((token.name, word));
            }
        }
        body.is_opaque = true;
        0
    }
}

/// Only a comment before the first word is the definition's own.
fn note_comment<'a>(token: &Token<'a>, body: &mut Body<'a>) {
    let Some(mut comment) = StackComment::read(token.body).filter(|_| body.steps.is_empty()) else {
        return;
    };
    if token.kind == TokenKind::LineComment {
        if let Some(inner) = tokens(token.body)
            .first()
            .filter(|inner| inner.is("(") && inner.closed)
        {
            return note_comment(inner, body);
        }
        // Without parentheses it may be prose, but it may also allow what looks wrong.
        comment.gives.push("...");
    }
    if let Some(letter) = comment.stack {
        body.other_stacks.push(letter);
    } else {
        let words: Vec<&str> = Parser::new(token.body).collect();
        let written = format!("( {} )", words.join(" "));
        match &mut body.comment {
            // Which of two comments is meant cannot be told.
            Some((_, first)) if token.kind == TokenKind::Comment && *first != comment => {
                first.gives.push("...")
            }
            first => _ = first.get_or_insert((written, comment)),
        }
    }
}

/// The address and the length of a string that is about to be evaluated.
fn evaluated(vocabulary: &Vocabulary, text: &str, base: u32) -> Vec<Piece> {
    let words = tokens(text)
        .into_iter()
        .filter(|it| it.is_code() && !it.is_name());
    let pieces = words.flat_map(|word| vocabulary.pieces_named(&word.name, base));
    [Op::quoting(pieces.collect()), Op::Number(text.len() as i32)]
        .map(Piece::Op)
        .into()
}
