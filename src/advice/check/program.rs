//! Reads a program as the interpreter would, but only to learn which words it defines.

use super::body::{Body, BodyReader};
use super::verdict::judge;
use super::vocabulary::{Meaning, Word};
use super::{Checker, Files, Finding, Report};
use crate::advice::glossary;
use crate::advice::reader::{Number, Reader, Token, opens_string};
use crate::advice::wording::code;

/// These are no names that an unknown word before them may be defining.
const STRUCTURE: &str = ": :noname code ( \\ [if] [else] [then] include require synonym";

struct Program<'a, 'b> {
    checker: &'b mut Checker,
    reader: Reader<'a>,
    report: Report,
    /// The last token, if it was a number.
    number: Option<i32>,
    /// How many `[if]`s are open whose flags are not known.
    open_conditions: usize,
    has_wordlists: bool,
    /// A byte and its line, from which later lines are counted.
    counted: (usize, usize),
}

pub fn read(checker: &mut Checker, source: &str, files: &mut impl Files) -> Report {
    let mut program = Program::new(checker, source);
    while let Some(token) = program.reader.word() {
        program.interpret(&token, files);
        program.checker.vocabulary.is_uncertain =
            program.has_wordlists || program.open_conditions > 0;
    }
    program.report
}

pub fn read_definition(checker: &mut Checker, source: &str) -> (Option<Finding>, usize) {
    let mut program = Program::new(checker, source);
    if let Some(colon) = program.reader.word() {
        program.interpret(&colon, &mut ());
    }
    (program.report.findings.pop(), program.reader.position)
}

impl<'a, 'b> Program<'a, 'b> {
    fn new(checker: &'b mut Checker, source: &'a str) -> Self {
        Program {
            has_wordlists: checker.vocabulary.is_uncertain,
            checker,
            reader: Reader::new(source),
            report: Report::default(),
            number: None,
            open_conditions: 0,
            counted: (0, 1),
        }
    }

    fn interpret(&mut self, token: &Token, files: &mut impl Files) {
        let number = self.number.take();
        match &token.name[..] {
            "(" => _ = self.reader.comment(),
            "\\" | "#!" => _ = self.reader.until('\n'),
            ":" => match self.reader.word_on_line() {
                Some(name) => self.definition(&name, true),
                None => self.definition(token, false),
            },
            ":noname" => self.definition(token, false),
            "code" => self.machine_code(),
            "immediate" => {
                let (name, _) = &self.checker.latest;
                self.checker.vocabulary.replace(name, Meaning::Opaque);
            }
            "synonym" => {
                if let Some((new, old)) = self.reader.word_on_line().zip(self.reader.word_on_line())
                {
                    let meaning = self.checker.vocabulary.find(&old.name);
                    self.define(&new.name, meaning.unwrap_or(Meaning::Opaque));
                }
            }
            "include" | "require" | "needs" => {
                if let Some(name) = self.reader.word_on_line() {
                    self.include(name.text, files);
                }
            }
            "[if]" if number == Some(0) => self.skip_condition(),
            "[if]" => self.open_conditions += 1,
            "[then]" | "[endif]" => self.open_conditions = self.open_conditions.saturating_sub(1),
            "definitions" | "set-current" => self.has_wordlists = true,
            "hex" => self.checker.base = 16,
            "decimal" => self.checker.base = 10,
            "base" if self.reader.peek().is_some_and(|next| next.name == "!") => {
                self.checker.base = number.map_or(10, |base| base.clamp(2, 36) as u32);
            }
            "false" => self.number = Some(0),
            "s\"" => {
                let text = self.reader.until('"').0.trim();
                if (self.reader.peek()).is_some_and(|next| next.is("included required")) {
                    self.include(text, files);
                }
            }
            name if opens_string(name) => _ = self.reader.string(name),
            "'" | "char" | "see" | "to" | "is" | "action-of" | "[defined]" | "[undefined]" => {
                self.reader.word_on_line();
            }
            _ => self.run(token, number),
        }
    }

    fn include(&mut self, name: &str, files: &mut impl Files) {
        if !files.include(name, self.checker) {
            let name = name.to_ascii_lowercase();
            let library = name
                .trim_start_matches("forth_code/")
                .trim_end_matches(".fs");
            self.checker.vocabulary.require(library);
        }
    }

    fn run(&mut self, token: &Token, number: Option<i32>) {
        let meaning = self.checker.vocabulary.find(&token.name);
        let is_own = self.checker.vocabulary.is_own(&token.name);
        if let Some(read) = Number::read(&token.name, self.checker.base).filter(|_| !is_own) {
            if let Number::Cell(value) = read {
                self.number = Some((value as i16).into());
            }
            return;
        }
        match meaning {
            Some(Meaning::Word(Word {
                child: Some(child), ..
            })) => {
                if let Some(name) = self.reader.word_on_line() {
                    let value = number.filter(|_| token.name == "constant");
                    self.define(&name.name, Meaning::Word(Word { value, ..*child }));
                }
            }
            Some(Meaning::Word(word)) if !word.parses => self.number = word.value,
            Some(Meaning::Followed(_)) => {}
            _ if token.name.ends_with(['"', '(']) => _ = self.reader.string(&token.name),
            // It may define the next word, whose old meaning must then be forgotten.
            _ => {
                let is_in_rom = |entry: &glossary::Entry| entry.home.is_empty();
                let is_harmless = !is_own && glossary::entries(&token.name).iter().any(is_in_rom);
                if let Some(next) = self.reader.clone().word_on_line()
                    && !is_harmless
                    && !next.is(STRUCTURE)
                    && Word::made_by(&next.name).is_none()
                    && Number::read(&next.name, self.checker.base).is_none()
                {
                    self.checker.vocabulary.replace(&next.name, Meaning::Opaque);
                }
            }
        }
    }

    fn define(&mut self, name: &str, meaning: Meaning) {
        self.checker.vocabulary.define(name, meaning);
        self.checker.latest = (name.into(), Vec::new());
    }

    /// After `0 [if]`, which may hold prose.
    fn skip_condition(&mut self) {
        let mut depth = 1;
        while depth > 0
            && let Some(token) = self.reader.word()
        {
            match &token.name[..] {
                "[if]" => depth += 1,
                "[then]" | "[endif]" => depth -= 1,
                "[else]" if depth == 1 => {
                    self.open_conditions += 1;
                    return;
                }
                _ => {}
            }
        }
    }

    /// Only its comment says what a word in machine code does.
    fn machine_code(&mut self) {
        let Some(name) = self.reader.word_on_line() else {
            return;
        };
        let mut word = Word::default();
        if self.reader.peek().is_some_and(|next| next.name == "(") {
            let start = self.reader.position;
            self.reader.word();
            word = Word::described(self.reader.comment());
            word.uses_floats |= self.reader.clone().until('\n').0.contains("F:");
            self.reader.position = start;
        }
        while self
            .reader
            .code_word()
            .is_some_and(|it| !it.is("end-code ;"))
        {}
        self.define(&name.name, Meaning::Word(word));
    }

    fn definition(&mut self, name: &Token, is_named: bool) {
        let (vocabulary, base) = (&self.checker.vocabulary, self.checker.base);
        let mut reader = BodyReader::new(&mut self.reader, vocabulary, base, &name.name);
        let body = reader.read();
        let (used, base) = (reader.used, reader.base);
        self.checker.base = base;
        let found_before = self.report.findings.len();
        let meaning = self.judge(&body, name, &code(name.text), 0);
        // An immediate word's comment is about the code that it compiles.
        let is_immediate = self
            .reader
            .peek()
            .is_some_and(|next| next.name == "immediate");
        let most = found_before + usize::from(!is_immediate);
        self.report.findings.truncate(most);
        // A definition that is still being typed keeps its depth to the end of the text.
        if body.is_finished || self.reader.peek().is_some() {
            self.report.depths.push((self.reader.position, None));
        }
        if is_named {
            self.define(&name.name, meaning);
            self.checker.latest.1 = used;
        }
    }

    fn judge(&mut self, body: &Body, name: &Token, subject: &str, given: i32) -> Meaning {
        let mut verdict = judge(body, given);
        let ends = body.steps.iter().map(|step| step.span.end);
        let depths = [body.start].into_iter().chain(ends).zip(verdict.depths);
        let first_depth = self.report.depths.len();
        self.report.depths.extend(depths);
        let mut child = None;
        if let Some(does) = &body.after_does {
            let subject = format!("the `does>` part of {}", code(name.text));
            child = Some(match self.judge(does, name, &subject, 1) {
                Meaning::Word(word) => given_its_address(word),
                _ => Word::default(),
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
        let describes_child = |child: &Word| {
            let described = body
                .comment
                .as_ref()
                .map(|(_, cells)| Word::described(cells));
            child.effect.is_none() || described.is_some_and(|word| word.effect == child.effect)
        };
        if let Some(problem) = verdict.problem
            && !(problem.step().is_none() && child.as_ref().is_some_and(describes_child))
        {
            let line = self.line_of(name.start);
            let span = (problem.step()).map_or(name.span(), |it| body.steps[it].span.clone());
            let text = self.reader.text;
            let word = code(
                text[span.clone()]
                    .split_whitespace()
                    .next()
                    .unwrap_or_default(),
            );
            let word = match text[name.start..span.start].matches('\n').count() {
                0 => word,
                below => format!("{word} on line {}", line + below),
            };
            let comment = body.comment.as_ref().map_or("", |(written, _)| written);
            let mut text = problem.sentence(subject, &word, comment);
            text[..1].make_ascii_uppercase();
            self.report.findings.push(Finding { line, span, text });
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
        let line = line + self.reader.text[from..position].matches('\n').count();
        self.counted = (position, line);
        line
    }
}

/// What the part after `does>` does, seen from outside.
fn given_its_address(mut word: Word) -> Word {
    if let Some(effect) = &mut word.effect {
        match effect.takes {
            0 => effect.gives += 1,
            _ => effect.takes -= 1,
        }
    }
    word
}
