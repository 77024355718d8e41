//! Cuts text into tokens, as the ROM's interpreter would come to them.

use super::behaviour::{Behaviour, Doubt, ParsedText, Role};
use super::learned::Learned;
use super::number::Number;
use super::parser::{Parser, is_among, straighten};
use super::token::{Token, TokenKind, nesting};

/// The length of a block's row, at whose end `\` stops.
const COLUMNS: usize = 64;
/// The most words that are searched for the `;` of a definition.
const LONGEST_DEFINITION: usize = 200;

/// The tokens of a whole text, whose lines end in LF.
pub fn tokens(text: &str) -> Vec<Token<'_>> {
    Lexer::default().read(text)
}

/// Whether the first `)` of a line, read alone, closes nothing and is no name. It can then only be
/// the end of a comment that an earlier line has left open.
pub fn closes_nothing(line: &str) -> bool {
    let holds = |token: &Token, at| token.kind == TokenKind::Word && token.span().contains(&at);
    (line.find(')')).is_some_and(|at| tokens(line).iter().any(|token| holds(token, at)))
}

/// Where Forth reads a text from, which decides where its comments end.
#[derive(Clone, Copy, Default, PartialEq)]
enum InputSource {
    /// The console, where `(` ends with its line, or a file.
    #[default]
    Unknown,
    File,
    Block,
}

/// What the text so far means for the text to come. One lexer follows all the parts of a program.
#[derive(Clone)]
pub struct Lexer {
    pub compiling: bool,
    pub base: u32,
    source: InputSource,
    learned: Learned,
    /// The last word that ran, while it has names to take, and what it did.
    parsing: (String, Behaviour),
    /// The name before this one, if the same word took both.
    first_name: String,
    /// The value that the last word left, if that is plain to see.
    literal: Option<i32>,
    /// `'` has found a word that parses, which the next name may come to stand for.
    has_parsing_token: bool,
    /// Whether the flag of each open `[if]` is known, and how many are not.
    conditions: Vec<bool>,
    unknown_conditions: usize,
    /// How many `[then]`s must come before Forth stops skipping.
    skipping: isize,
    /// A string or comment on this line holds a `[then]` or its like, so the line is only words.
    skips_bare_words: bool,
    doubt: Doubt,
    /// A `(` was left open, and a file would read on up to this byte. With it goes whether the
    /// comment surely ends with its line.
    open_comment: Option<(usize, bool)>,
}

impl Default for Lexer {
    fn default() -> Self {
        Lexer {
            compiling: false,
            base: 10,
            source: InputSource::Unknown,
            learned: Learned::default(),
            parsing: Default::default(),
            first_name: String::new(),
            literal: None,
            has_parsing_token: false,
            conditions: Vec::new(),
            unknown_conditions: 0,
            skipping: 0,
            skips_bare_words: false,
            doubt: Doubt::None,
            open_comment: None,
        }
    }
}

impl Lexer {
    /// For text that is known to be included, so that each `(` runs on to the next `)`.
    pub fn for_file() -> Self {
        Lexer {
            source: InputSource::File,
            ..Lexer::default()
        }
    }

    /// Begins another file. Of the earlier text, only its words and the base still count.
    pub fn restart(&mut self) {
        let mut earlier = std::mem::take(self);
        self.source = earlier.source;
        self.adopt_words(&mut earlier);
    }

    /// Takes over the words and the base of a lexer that has read another file.
    pub fn adopt_words(&mut self, other: &mut Lexer) {
        other.learned.close(false);
        (self.learned, self.base) = (std::mem::take(&mut other.learned), other.base);
    }

    pub fn read<'a>(&mut self, text: &'a str) -> Vec<Token<'a>> {
        let mut parser = Parser::new(text);
        std::iter::from_fn(|| self.next(&mut parser)).collect()
    }

    /// A block is one line, in which only `\` heeds the ends of rows.
    pub fn read_block<'a>(&mut self, block: &'a str) -> Vec<Token<'a>> {
        let source = std::mem::replace(&mut self.source, InputSource::Block);
        let tokens = self.read(block);
        self.source = source;
        tokens
    }

    /// The tokens of one line, or of several that a comment joins. `parser` stops at the line's end.
    pub fn read_line<'a>(&mut self, parser: &mut Parser<'a>) -> Vec<Token<'a>> {
        let tokens = std::iter::from_fn(|| parser.skip_blanks().then(|| self.next(parser))?);
        let tokens = tokens.collect();
        self.end_line();
        self.open_comment
            .take_if(|(end, _)| *end <= parser.position + 1);
        tokens
    }

    /// The next token, if it is a name that the last word takes.
    pub fn name<'a>(&mut self, parser: &mut Parser<'a>) -> Option<Token<'a>> {
        let takes_one = matches!(
            self.parsing.1.input,
            ParsedText::Name(_) | ParsedText::TwoNames(_)
        );
        (takes_one && parser.clone().skip_blanks()).then(|| self.next(parser))?
    }

    /// Whether the next word is a `:` at the very start of a line. In a definition Forth would
    /// compile it, but more likely that definition lacks its `;`.
    pub fn is_at_new_definition(&self, parser: &Parser) -> bool {
        let mut ahead = parser.clone();
        let is_colon = self.skipping == 0 && ahead.next() == Some(":");
        is_colon
            && matches!(
                parser.text.as_bytes()[..ahead.position],
                [_] | [.., b'\n', _]
            )
    }

    pub fn next<'a>(&mut self, parser: &mut Parser<'a>) -> Option<Token<'a>> {
        let mut ahead = parser.clone();
        if !ahead.skip_blanks() {
            self.end_line();
        }
        let starts_afresh = self.is_at_new_definition(parser);
        let word = ahead.next();
        let start = ahead.position - word.map_or(0, str::len);
        self.open_comment.take_if(|(end, _)| *end <= start);
        let mut token = Token::new(word?, ahead.position);
        *parser = ahead;
        let lacks_end = starts_afresh && self.compiling;
        if starts_afresh {
            (self.compiling, self.parsing.1, self.doubt) = Default::default();
        }
        token.compiled = self.compiling;
        token.is_sure = self.doubt == Doubt::None
            && !self.learned.is_full
            && self.open_comment.is_none_or(|(_, is_sure)| is_sure);
        token.skipped =
            (self.skipping > 0 || self.unknown_conditions == 0).then_some(self.skipping > 0);
        if self.skipping > 0 {
            self.skip(&mut token, parser);
        } else if let Some(role) = self.role_of(&token, parser) {
            token.kind = TokenKind::Name(role);
            self.take_name(&token, role);
        } else {
            self.interpret(&mut token, parser);
        }
        // If this token is misread, then so is the text that it opens or closes.
        if !token.is_sure && (self.compiling != token.compiled || token.nesting().is_some()) {
            self.doubt = Doubt::LaterLines;
        }
        token.is_sure &= !lacks_end;
        token.end = parser.position;
        Some(token)
    }

    /// Most words parse no further than their line.
    fn end_line(&mut self) {
        if !matches!(self.parsing.1.input, ParsedText::List(..)) {
            self.parsing.1 = Behaviour::default();
        }
        if self.doubt < Doubt::LaterLines {
            self.doubt = Doubt::None;
        }
        (self.has_parsing_token, self.skips_bare_words) = (false, false);
    }

    /// What the token stands for, if an earlier word takes it as a name.
    fn role_of(&mut self, token: &Token, parser: &Parser) -> Option<Role> {
        let (role, next) = match self.parsing.1.input {
            ParsedText::Name(role) => (role, ParsedText::Nothing),
            ParsedText::TwoNames(role) => (role, ParsedText::Name(Role::Other)),
            ParsedText::List(_, closer)
                if token.name == closer || (closer.ends_with('}') && token.is("} :}")) =>
            {
                (Role::Other, ParsedText::Nothing)
            }
            // A list of locals that is still being typed ends with its definition.
            ParsedText::List(Role::Local, _) if token.name == ";" => {
                self.parsing.1.input = ParsedText::Nothing;
                return None;
            }
            // A list may hold comments. But `\` parts locals if their list ends on its line.
            ParsedText::List(role, closer) if token.is("( \\") && closer != "))" => {
                let divides = token.name == "\\" && parser.clone().until('}').1;
                return (divides && role == Role::Local).then_some(Role::Other);
            }
            ParsedText::List(_, closer) if token.name == "--" => {
                (Role::Other, ParsedText::List(Role::Other, closer))
            }
            list @ ParsedText::List(role, _) => (role, list),
            _ => return None,
        };
        self.parsing.1.input = next;
        Some(role)
    }

    fn take_name(&mut self, token: &Token, role: Role) {
        let (name, named) = (&token.name, self.learned.find(&token.name));
        let (taker, by) = (&self.parsing.0[..], self.parsing.1);
        let unknown = Behaviour::default().doubted();
        let inherits = std::mem::take(&mut self.has_parsing_token);
        // In `label ." text"`, more likely another file has given `label` a new meaning.
        if matches!(named.input, ParsedText::Until(_) | ParsedText::Escaped)
            && token.text.is_ascii()
            && !is_among(taker, ": ' ['] postpone [compile] char [char] synonym")
        {
            self.doubt = self.doubt.max(Doubt::PartOfLine);
        }
        let first_name = std::mem::take(&mut self.first_name);
        match (role, taker) {
            (Role::New, _) => {
                let parses = by.passes_on || (inherits && taker == "alias");
                (self.learned).define(
                    name,
                    if parses {
                        unknown
                    } else {
                        Behaviour::default()
                    },
                );
                if by.input != ParsedText::Nothing {
                    self.first_name.clone_from(name);
                }
            }
            (Role::Local, _) => self.learned.add_local(name),
            (Role::File, _) => self.learned.load(name),
            (_, "synonym" | "alias") => self.learned.set(&first_name, named),
            (_, "char" | "[char]" | "ascii") => {
                self.literal = straighten(token.text).chars().next().map(|c| c as i32);
            }
            (_, "is") if inherits => self.learned.set(name, unknown),
            (_, "'") => self.has_parsing_token = named.parses(),
            (_, "[']") if named.parses() => self.learned.compile(unknown),
            (_, "[compile]") => self.learned.compile(named.given(name, None)),
            (_, "postpone" | "compile" | "]]") => self.learned.compile(match named.is_immediate {
                true => named,
                false => Behaviour {
                    passes_on: named.parses(),
                    ..Behaviour::default()
                },
            }),
            _ => {}
        }
    }

    fn interpret<'a>(&mut self, token: &mut Token<'a>, parser: &mut Parser<'a>) {
        let literal = self.literal.take();
        let mut behaviour = self.learned.find(&token.name).given(&token.name, literal);
        if behaviour == Behaviour::default() {
            token.number = Number::read(&straighten(token.text), self.base);
            self.guess_string(token, parser);
        }
        self.literal = match &token.name[..] {
            "bl" => Some(0x20),
            "true" => Some(-1),
            "false" => Some(0),
            // In a definition, a literal is there only when the definition runs.
            _ => token.number.and_then(Number::cell),
        };
        if self.compiling {
            self.learned.steer(&token.name);
        }
        if let Some(change) = token.nesting() {
            self.follow_condition(
                change,
                literal.filter(|_| !self.compiling && token.is("[if]")),
            );
        }
        if self.compiling && !behaviour.is_immediate {
            token.input = behaviour.input;
            return self.learned.compile(behaviour);
        }
        if self.compiling && behaviour.passes_on {
            self.learned.compile(Behaviour::default().doubted());
        }
        match &token.name[..] {
            "hex" => self.base = 16,
            "decimal" => self.base = 10,
            "base" if parser.next_is("!") => {
                self.base = literal.map_or(10, |base| base.clamp(2, 36) as u32);
            }
            "immediate" => self.learned.make_immediate(),
            _ => {}
        }
        if matches!(behaviour.input, ParsedText::List(Role::Local, _)) && !self.compiling {
            behaviour.input = ParsedText::Nothing;
        }
        if let Some(compiles) = behaviour.compiles {
            match compiles {
                _ if token.is("[ ] ]l") => {}
                true => self.learned.open(),
                false => self.learned.close(self.unknown_conditions > 0),
            }
            self.compiling = compiles;
        }
        if behaviour.parses() {
            (token.input, token.doubt) = (behaviour.input, behaviour.doubt);
            self.doubt = self.doubt.max(behaviour.doubt);
            self.take_text(token, parser);
        }
        if token.kind == TokenKind::Word && behaviour.parses() {
            self.parsing = (token.name.clone(), behaviour);
        } else if token.is_comment() {
            self.literal = literal;
        } else if token.is("s\"") && parser.next_is("included required") {
            self.learned.load(token.body);
        }
    }

    /// By custom a word that opens a string ends in a quote, but so may any other word.
    fn guess_string<'a>(&mut self, token: &mut Token<'a>, parser: &mut Parser<'a>) {
        let mut ahead = parser.clone();
        if token.name.ends_with('"')
            && token.number.is_none()
            && let (body, true) = ahead.until_quote(false)
        {
            (token.kind, token.body, token.closed) = (TokenKind::String, body, true);
            *parser = ahead;
            // Text with a curly quote in a word must be tidied, or it cannot work at all.
            if token.text.ends_with('"') {
                self.doubt = self.doubt.max(Doubt::PartOfLine);
            }
        }
    }

    /// Extends a word that opens a string or a comment up to its closer.
    fn take_text<'a>(&mut self, token: &mut Token<'a>, parser: &mut Parser<'a>) {
        (token.kind, (token.body, token.closed)) = match token.input {
            ParsedText::Until('"') | ParsedText::Escaped => {
                (TokenKind::String, parser.until_quote(token.has_escapes()))
            }
            ParsedText::Until(closer) => (TokenKind::String, parser.until(closer)),
            ParsedText::Comment => (TokenKind::Comment, parser.until(')')),
            ParsedText::LineComment => {
                let mut row = parser.clone();
                if self.source == InputSource::Block {
                    let end = token.end.next_multiple_of(COLUMNS);
                    row.text = row.text.get(..end).unwrap_or(row.text);
                }
                let text = row.until('\n');
                parser.position = row.position;
                (TokenKind::LineComment, text)
            }
            _ => return,
        };
        if token.kind == TokenKind::Comment && !token.closed && self.skipping == 0 {
            self.follow_open_comment(token, parser);
        }
    }

    /// At the console a `(` ends with its line, but in a file it runs on to the next `)`. It is taken
    /// to run on if only that makes sense of the `)`, and to end if only that makes sense of a `;`.
    fn follow_open_comment<'a>(&mut self, token: &mut Token<'a>, parser: &mut Parser<'a>) {
        if self.open_comment.is_some() {
            return;
        }
        let (text, start) = (parser.text, parser.position - token.body.len());
        let Some(closer) = parser.rest().find(')').map(|at| parser.position + at) else {
            self.open_comment = Some((text.len(), true));
            if self.source == InputSource::File && token.is_sure {
                (token.body, parser.position) = (&text[start..], text.len());
            }
            return;
        };
        let line_start = text[..closer].rfind('\n').map_or(0, |at| at + 1);
        let line = text[line_start..].split('\n').next().unwrap_or_default();
        // In `c: (` and then `c: )`, a word from elsewhere may take each bracket as a name.
        let word_before = |at: usize| {
            let line = text[..at].rsplit('\n').next().unwrap_or_default();
            line.ends_with(' ').then(|| Parser::new(line).last())?
        };
        let is_named =
            word_before(token.start).is_some_and(|word| Some(word) == word_before(closer));
        let crosses_condition = self.unknown_conditions > 0
            && Parser::new(&text[start..closer]).any(|word| nesting(word).is_some());
        let is_plain = || !is_named && !crosses_condition && closes_nothing(line);
        if token.is_sure && (self.source == InputSource::File || is_plain()) {
            (token.body, token.closed, parser.position) = (&text[start..closer], true, closer + 1);
        } else {
            let next = Parser::new(&text[closer + 1..])
                .take(LONGEST_DEFINITION)
                .find(|word| is_among(word, ": ;"));
            let ends_here = token.is_sure && !self.compiling && !is_named && next == Some(";");
            token.is_sure = ends_here;
            self.open_comment = Some((closer + 1, ends_here));
        }
    }

    /// `flag` is what `[if]` takes, if that is known.
    fn follow_condition(&mut self, change: isize, flag: Option<i32>) {
        match change {
            1 => {
                self.conditions.push(flag.is_some());
                self.unknown_conditions += usize::from(flag.is_none());
                self.skipping = (flag == Some(0)).into();
            }
            0 => self.skipping = (self.conditions.last() != Some(&false)).into(),
            _ => self.unknown_conditions -= usize::from(self.conditions.pop() == Some(false)),
        }
    }

    /// While it skips, Forth looks for `[then]` in strings and comments too.
    fn skip<'a>(&mut self, token: &mut Token<'a>, parser: &mut Parser<'a>) {
        if let Some(change) = token.nesting() {
            self.skipping += change;
            if self.skipping == 0 {
                self.conditions.pop();
            } else if (self.skipping, change) == (1, 0) {
                self.skipping = 0;
            }
            return;
        }
        let (mut whole, mut ahead) = (token.clone(), parser.clone());
        whole.input = Behaviour::of(&token.name).input;
        if !self.skips_bare_words {
            self.take_text(&mut whole, &mut ahead);
        }
        let is_glued = whole.closed && ahead.rest().starts_with('[');
        if is_glued || Parser::new(whole.body).any(|word| nesting(word).is_some()) {
            self.skips_bare_words = true;
        } else if whole.kind != TokenKind::Word {
            (*token, *parser) = (whole, ahead);
        }
    }
}
