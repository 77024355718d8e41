//! The words that the interpreter is in the middle of, which tell whether a word is the program's last.
//!
//! In `1 3 thru`, where screen 3 ends with `include game.fs`, which ends with `play`, the word `play`
//! is the last: it ends its source, and so does each word that loads that source.

use super::chunk::Origin;
use super::drive::BuildDrive;
use super::files::OpenFiles;
use super::machine::BuildMachine;
use crate::forth::label::{BLK, SOURCE_ID, SOURCE_LENGTH, SOURCE_START, TO_IN};
use crate::syntax::{self, Lexer, Parser, Token};

/// These do nothing once their source has been loaded. The first kind takes a name after it.
const LOADS_BY_NAME: &str = "include require needs";
const LOADS: &str = "included required include-file load thru";

/// The `source-id` of a string.
pub const EVALUATED: u16 = u16::MAX;

/// What comes first in a text, apart from comments, skipped text and `cr`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Rest {
    Nothing,
    /// `bye` or `finis`.
    End,
    Code,
}

struct RunningWord {
    /// The return stack's pointer as the word began.
    s: u8,
    origin: Origin,
    /// It loads a source, and the program ends when it has.
    is_last_load: bool,
    /// The last block that it loads, if it is `thru`.
    last_block: Option<u16>,
}

#[derive(Default)]
pub struct Nesting(Vec<RunningWord>);

/// Where the text that has yet to be interpreted can be read.
pub struct Sources<'a> {
    pub machine: &'a BuildMachine,
    pub files: &'a OpenFiles,
    pub drive: &'a BuildDrive<'a>,
}

impl Nesting {
    /// Where the innermost word stands.
    pub fn origin(&self) -> Option<&Origin> {
        self.0.last().map(|word| &word.origin)
    }

    pub fn has_come_from(&self, origin: &Origin) -> bool {
        self.0.iter().any(|word| word.origin == *origin)
    }

    /// Drops the words that have returned, or that an error has left.
    pub fn leave(&mut self, machine: &BuildMachine) {
        self.0.retain(|word| word.s > machine.registers().s);
    }

    /// The interpreter is about to run a word. `system_name` is empty for one of the program's own.
    pub fn enter(&mut self, system_name: &str, origin: Origin, sources: &Sources) {
        let takes_name = syntax::is_among(system_name, LOADS_BY_NAME);
        let loads = takes_name || syntax::is_among(system_name, LOADS);
        let registers = sources.machine.registers();
        let top_of_stack = sources.machine.word(registers.x.into());
        self.0.push(RunningWord {
            s: registers.s,
            origin,
            is_last_load: loads && self.ends_after(takes_name, sources),
            last_block: syntax::is_among(system_name, "thru").then_some(top_of_stack),
        });
    }

    /// Whether the program has nothing to do after the word that the interpreter has taken up.
    pub fn is_at_last_word(&self, sources: &Sources) -> bool {
        self.ends_after(false, sources)
    }

    fn ends_after(&self, takes_name: bool, sources: &Sources) -> bool {
        let (machine, outer) = (sources.machine, self.0.last());
        let last_block = outer.and_then(|word| word.last_block).unwrap_or(0);
        let later_blocks = (machine.cell(BLK)..last_block).map(|before| {
            let block = sources.drive.source_of(before + 1, machine);
            block.map_or(Rest::Code, |block| rest_of_block(block, 0))
        });
        let mut rests = std::iter::once(rest_of_source(takes_name, sources)).chain(later_blocks);
        match rests.find(|rest| *rest != Rest::Nothing) {
            Some(rest) => rest == Rest::End,
            None => outer.is_none_or(|word| word.is_last_load),
        }
    }
}

fn rest_of_source(takes_name: bool, Sources { machine, files, .. }: &Sources) -> Rest {
    let source = machine.bytes(machine.cell(SOURCE_START), machine.cell(SOURCE_LENGTH));
    let mut start = usize::from(machine.cell(TO_IN)).min(source.len());
    if takes_name {
        start += source[start..].iter().take_while(|&&c| c <= b' ').count();
        start += source[start..].iter().take_while(|&&c| c > b' ').count();
    }
    match (machine.cell(BLK), machine.cell(SOURCE_ID)) {
        (1.., _) => rest_of_block(source, start),
        (_, EVALUATED) => Rest::Code,
        (_, 0) => rest_of_lines(&String::from_utf8_lossy(&source[start..])),
        _ => (files.text_from(start, machine)).map_or(Rest::Code, rest_of_lines),
    }
}

fn rest_of_lines(text: &str) -> Rest {
    let (mut lexer, mut parser) = (Lexer::for_file(), Parser::new(text));
    first_of(std::iter::from_fn(|| lexer.next(&mut parser)))
}

fn rest_of_block(block: &[u8], start: usize) -> Rest {
    // Each byte keeps its column, since `\` skips to the end of its row.
    let character = |(at, &byte): (usize, &u8)| match byte {
        _ if at < start => ' ',
        ..=b' ' => ' ',
        0x7F.. => '?',
        _ => char::from(byte),
    };
    let text: String = block.iter().enumerate().map(character).collect();
    first_of(Lexer::for_file().read_block(&text).into_iter())
}

fn first_of<'a>(tokens: impl Iterator<Item = Token<'a>>) -> Rest {
    let mut tokens = tokens.peekable();
    while let Some(token) = tokens.next() {
        let is_flag = token.number.is_some() || token.is("true false");
        let is_condition = is_flag && tokens.next_if(|next| next.is("[if]")).is_some();
        if !is_condition && token.is_code() && !token.is("cr [else] [then] [endif]") {
            return if token.is("bye finis") {
                Rest::End
            } else {
                Rest::Code
            };
        }
    }
    Rest::Nothing
}
