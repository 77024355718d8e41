//! Reads a program as the interpreter would, but only to learn which words it defines.

use std::ops::Range;
use std::rc::Rc;

use super::body::{Body, BodyReader};
use super::habits::{self, Code, Habit, Op};
use super::verdict::judge;
use super::vocabulary::{KnownWord, Meaning};
use super::{Checker, Effect, Files, Finding, Report};
use crate::advice::glossary;
use crate::advice::wording::code;
use crate::syntax::{Number, Parser, Role, Token, TokenKind, straighten};

struct TopLevel<'a, 'b> {
    checker: &'b mut Checker,
    parser: Parser<'a>,
    report: Report,
    /// The last token, if it was a number.
    number: Option<i32>,
    /// The last token was a word that may define the next one.
    may_define: bool,
    has_wordlists: bool,
    /// A byte and its line, from which later lines are counted.
    counted: (usize, usize),
}

pub fn read(checker: &mut Checker, source: &str, files: &mut impl Files) -> Report {
    let mut program = TopLevel::new(checker, source);
    while let Some(token) = program.next() {
        program.checker.vocabulary.is_uncertain = program.has_wordlists || token.skipped.is_none();
        program.interpret(&token, files);
    }
    program.checker.vocabulary.is_uncertain = program.has_wordlists;
    program.report
}

pub fn read_definition(checker: &mut Checker, source: &str) -> (Option<Finding>, usize) {
    let mut program = TopLevel::new(checker, source);
    if let Some(colon) = program.next() {
        program.interpret(&colon, &mut ());
    }
    (program.report.findings.pop(), program.parser.position)
}

impl<'a, 'b> TopLevel<'a, 'b> {
    fn new(checker: &'b mut Checker, source: &'a str) -> Self {
        checker.lexer.restart();
        TopLevel {
            has_wordlists: checker.vocabulary.is_uncertain,
            checker,
            parser: Parser::new(source),
            report: Report::default(),
            number: None,
            may_define: false,
            counted: (0, 1),
        }
    }

    /// The next token that is code.
    fn next(&mut self) -> Option<Token<'a>> {
        std::iter::from_fn(|| self.checker.lexer.next(&mut self.parser)).find(Token::is_code)
    }

    fn name(&mut self) -> Option<Token<'a>> {
        self.checker.lexer.name(&mut self.parser)
    }

    fn interpret(&mut self, token: &Token, files: &mut impl Files) {
        let (number, may_define) = (self.number.take(), std::mem::take(&mut self.may_define));
        if !token.is_name() {
            self.watch_buffer(token);
        }
        match token.kind {
            TokenKind::Name(Role::File) => self.include(&straighten(token.text), files),
            TokenKind::Name(Role::New) => self.define(&token.name, Meaning::Opaque),
            TokenKind::Name(_) => {}
            TokenKind::String if self.parser.next_is("included required") => {
                self.include(token.body.trim(), files);
            }
            _ if token.is(": :noname") => match self.name() {
                Some(name) => self.definition(&name, true),
                None => self.definition(token, false),
            },
            _ if token.is("code") && token.takes().is_some() => self.machine_code(),
            _ if token.is("immediate") => {
                let (name, _) = &self.checker.latest;
                self.checker.vocabulary.make_immediate(name);
            }
            _ if token.is("synonym") => {
                if let Some((new, old)) = self.name().zip(self.name()) {
                    let meaning = self.checker.vocabulary.find(&old.name);
                    self.define(&new.name, meaning.unwrap_or(Meaning::Opaque));
                }
            }
            _ if token.is("definitions set-current") => self.has_wordlists = true,
            // The old meaning of a name that may just have been defined must be forgotten.
            TokenKind::Word
                if may_define
                    && token.number.is_none()
                    && token.takes().is_none()
                    && token.nesting().is_none() =>
            {
                self.checker
                    .vocabulary
                    .replace(&token.name, Meaning::Opaque);
            }
            _ => self.run(token, number),
        }
    }

    /// Follows what a word outside any definition does with the addresses of blocks.
    fn watch_buffer(&mut self, token: &Token) {
        let Checker {
            vocabulary,
            buffer,
            lexer,
            ..
        } = &mut *self.checker;
        let word = match vocabulary.find(&token.name) {
            Some(Meaning::Word(word)) => word,
            _ => KnownWord::default(),
        };
        let number = token.number.filter(|_| !vocabulary.is_own(&token.name));
        let number = word.value.or(number.and_then(Number::cell));
        let effect = |takes, gives| Some(Effect { takes, gives });
        let op = match number {
            Some(number) => Op::Number((number as i16).into()),
            None if token.is(": :noname ( .( .\" immediate") => return,
            None if token.is("'") => {
                let name = self.parser.clone().next().unwrap_or_default();
                Op::quoting(vocabulary.pieces_named(name, lexer.base))
            }
            None if token.is("s\" s\\\"") => Op::Own(token.body.into(), effect(0, 2)),
            None if token.is("to is constant value") => {
                let name = self.parser.clone().next().unwrap_or_default();
                buffer.interpret(Op::Keep(name.to_ascii_lowercase(), Some(0)));
                Op::Standard("drop".into(), effect(1, 0))
            }
            None => vocabulary.op_of(&token.name, word.effect),
        };
        if buffer.interpret(op) {
            let text = Habit::StaleBlock.sentence(token.text, &code(token.text));
            let finding = Finding {
                line: self.line_of(token.start),
                span: token.span(),
                text,
                is_habit: true,
                is_named: false,
            };
            self.report.findings.push(finding);
        }
    }

    fn include(&mut self, name: &str, files: &mut impl Files) {
        let mut lexer = self.checker.lexer.clone();
        let is_found = files.include(name, self.checker);
        lexer.adopt_words(&mut self.checker.lexer);
        self.checker.lexer = lexer;
        if !is_found {
            let name = name.to_ascii_lowercase();
            let library = name
                .trim_start_matches("forth_code/")
                .trim_end_matches(".fs");
            self.checker.vocabulary.require(library);
        }
    }

    fn run(&mut self, token: &Token, number: Option<i32>) {
        let is_own = self.checker.vocabulary.is_own(&token.name);
        match self.checker.vocabulary.find(&token.name) {
            _ if token.number.is_some() && !is_own => {
                self.number = token.number.and_then(Number::cell)
            }
            Some(Meaning::Word(KnownWord {
                child: Some(child), ..
            })) => {
                if let Some(name) = self.name() {
                    let value = number.filter(|_| token.name == "constant");
                    self.define(&name.name, Meaning::Word(KnownWord { value, ..*child }));
                    self.checker.vocabulary.set_definer(&name.name, &token.name);
                }
            }
            Some(Meaning::Word(word)) => self.number = word.value,
            Some(Meaning::Followed(name)) => self.number = (name == "false").then_some(0),
            _ => {
                let is_in_rom = glossary::entries(&token.name)
                    .iter()
                    .any(|it| it.home.is_empty());
                self.may_define = (is_own || !is_in_rom) && self.parser.clone().skip_blanks();
            }
        }
    }

    fn define(&mut self, name: &str, meaning: Meaning) {
        self.checker.vocabulary.define(name, meaning);
        self.checker.latest = (name.into(), Vec::new());
    }

    /// Only its comment says what a word in machine code does.
    fn machine_code(&mut self) {
        let Some(name) = self.name() else {
            return;
        };
        let start = self.parser.position;
        while self.parser.next_is("(") {
            self.checker.lexer.next(&mut self.parser);
        }
        let word = KnownWord::described(&self.parser.text[start..self.parser.position]);
        while self.next().is_some_and(|it| !it.is("end-code ;")) {}
        self.define(&name.name, Meaning::Word(word));
    }

    fn definition(&mut self, name: &Token, is_named: bool) {
        let Checker {
            vocabulary, lexer, ..
        } = &mut *self.checker;
        let mut reader = BodyReader::new(lexer, &mut self.parser, vocabulary, &name.name);
        let mut body = reader.read();
        let used = reader.used;
        let found_before = self.report.findings.len();
        let (compiled, action) = self.find_habits(&mut body, name, is_named);
        let meaning = self.judge(&body, name, &code(name.text), 0);
        // An immediate word's comment is about the code that it compiles.
        let has_habit = (self.report.findings.get(found_before)).is_some_and(|it| it.is_habit);
        let most = found_before + usize::from(has_habit || !self.parser.next_is("immediate"));
        self.report.findings.truncate(most);
        // A definition that is still being typed keeps its depth to the end of the text.
        if body.is_finished || self.parser.clone().next().is_some() {
            self.report.depths.push((self.parser.position, None));
        }
        if is_named {
            self.define(&name.name, meaning);
            self.checker
                .vocabulary
                .set_code(&name.name, compiled, action);
            self.checker.latest.1 = used;
        } else {
            self.checker.buffer.interpret(Op::token_of(compiled));
        }
    }

    /// Reports the habits of a body and of those inside it, and returns its code and that after
    /// its `does>`.
    fn find_habits(
        &mut self,
        body: &mut Body,
        name: &Token,
        is_named: bool,
    ) -> (Rc<Code>, Option<Rc<Code>>) {
        let built = std::mem::take(&mut body.code).build(body.is_finished);
        let own_loops = self.checker.vocabulary.has_own_loops();
        let (compiled, sighting) = habits::examine(built, own_loops, &self.checker.buffer);
        if let Some((habit, span)) = sighting {
            let (line, word) = self.place_of(&span, name);
            let sentence = habit.sentence(&self.parser.text[span.clone()], &word);
            self.report.findings.push(Finding {
                line,
                span,
                text: format!("In {}, {sentence}", code(name.text)),
                is_habit: true,
                is_named,
            });
        }
        let action = (body.after_does.as_mut()).map(|it| self.find_habits(it, name, is_named).0);
        for quotation in &mut body.quotations {
            self.find_habits(quotation, name, is_named);
        }
        (compiled, action)
    }

    /// The line on which the definition of `name` begins, and how a sentence names a word in it.
    fn place_of(&mut self, span: &Range<usize>, name: &Token) -> (usize, String) {
        let (line, text) = (self.line_of(name.start), self.parser.text);
        let word = code(
            text[span.clone()]
                .split_whitespace()
                .next()
                .unwrap_or_default(),
        );
        match text[name.start..span.start].matches('\n').count() {
            0 => (line, word),
            below => (line, format!("{word} on line {}", line + below)),
        }
    }

    fn judge(&mut self, body: &Body, name: &Token, subject: &str, given: i32) -> Meaning {
        let mut verdict = judge(&name.name, body, given);
        let ends = body.steps.iter().map(|step| step.span.end);
        let depths = [body.start].into_iter().chain(ends).zip(verdict.depths);
        let first_depth = self.report.depths.len();
        self.report.depths.extend(depths);
        let mut child = None;
        if let Some(does) = &body.after_does {
            let subject = format!("the `does>` part of {}", code(name.text));
            child = Some(match self.judge(does, name, &subject, 1) {
                Meaning::Word(word) => given_its_address(word),
                _ => KnownWord::default(),
            });
        }
        for quotation in &body.quotations {
            let before = self.report.depths.len();
            self.judge(
                quotation,
                name,
                &format!("a quotation in {}", code(name.text)),
                0,
            );
            let end = quotation.steps.last().map(|step| step.span.end);
            // At its closer, the depth is that of the definition around it.
            let has_depths = self.report.depths.len() > before;
            (self.report.depths).pop_if(|(at, _)| has_depths && Some(*at) == end);
        }
        self.report.depths[first_depth..].sort_by_key(|&(at, _)| at);
        // Some write the comment of the words that it makes on the defining word.
        let defines = body.calls().any(|word| word.child.is_some());
        let describes_child = |child: &KnownWord| {
            let counts = (body.comment.as_ref()).and_then(|(_, comment)| comment.counts(false));
            !defines || child.effect.is_none() || counts.as_ref().map(Effect::usual) == child.effect
        };
        if let Some(problem) = verdict.problem
            && !(problem.step().is_none() && child.as_ref().is_some_and(describes_child))
        {
            let span = (problem.step()).map_or(name.span(), |it| body.steps[it].span.clone());
            let (line, word) = self.place_of(&span, name);
            let comment = body.comment.as_ref().map_or("", |(written, _)| written);
            let mut text = problem.sentence(subject, &word, comment);
            text[..1].make_ascii_uppercase();
            self.report.findings.push(Finding {
                line,
                span,
                text,
                is_habit: false,
                is_named: !name.is(":noname"),
            });
        }
        if let (Meaning::Word(word), Some(child)) = (&mut verdict.meaning, child) {
            word.child = word.child.as_ref().map(|_| Box::new(child));
            // A word that only has `does>` changes whatever its caller has just created.
            if word.child.is_none() {
                return Meaning::Opaque;
            }
        }
        verdict.meaning
    }

    fn line_of(&mut self, position: usize) -> usize {
        let (from, line) = self.counted;
        let line = line + self.parser.text[from..position].matches('\n').count();
        self.counted = (position, line);
        line
    }
}

/// What the part after `does>` does, seen from outside.
fn given_its_address(mut word: KnownWord) -> KnownWord {
    if let Some(effect) = &mut word.effect {
        match effect.takes {
            0 => effect.gives += 1,
            _ => effect.takes -= 1,
        }
    }
    word
}
