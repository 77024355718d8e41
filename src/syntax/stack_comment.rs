//! Cuts a stack comment such as `( x "name" -- flag )` into its items.

use super::parser::{Parser, is_among, is_double_quote, is_separator};

/// What a word processor makes of `--`.
const DASHES: [char; 3] = ['—', '–', '―'];

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct StackComment<'a> {
    /// The letter of `R:`, `F:` or `C:` in lower case, or none for the data stack.
    pub stack: Option<char>,
    /// The comment goes on to another stack, whose items are left out.
    pub has_second_stack: bool,
    /// The items before the dashes and after them, the deepest first.
    pub takes: Vec<&'a str>,
    pub gives: Vec<&'a str>,
    /// What stands in quotes before the dashes, which the word parses from the text after it.
    pub parses: Vec<&'a str>,
}

impl<'a> StackComment<'a> {
    /// `text` lies between the parentheses. Without dashes it is an ordinary comment.
    pub fn read(text: &'a str) -> Option<Self> {
        let at_long_dash = || {
            let is_alone = |&(at, dash): &(usize, &str)| {
                text[..at].chars().next_back().is_none_or(is_separator)
                    && text[at + dash.len()..]
                        .chars()
                        .next()
                        .is_none_or(is_separator)
            };
            let alone = text.match_indices(DASHES).find(is_alone);
            let (at, dash) = alone.or(text.match_indices(DASHES[0]).next())?;
            Some((&text[..at], &text[at + dash.len()..]))
        };
        let sides = text.split_once("---").or(text.split_once("--"));
        let (mut before, mut after) = sides.or_else(at_long_dash)?;
        let mut comment = StackComment::default();
        if let Some(first) = Parser::new(before).next()
            && let [letter, b':'] = first.as_bytes()
        {
            let letter = char::from(letter.to_ascii_lowercase());
            comment.stack = (letter != 's').then_some(letter);
            before = before.split_once(':')?.1;
        }
        // As in `( n -- F: -- r )`, another stack may follow in the same parentheses.
        let is_label = |word: &&str| matches!(word.as_bytes(), [b'F' | b'R' | b'C', b':']);
        if let Some(label) = Parser::new(after).find(is_label) {
            comment.has_second_stack = true;
            after = after.split_once(label)?.0;
        }
        comment.takes = comment.unquoted(before);
        comment.gives = Parser::new(after).collect();
        Some(comment)
    }

    /// Each stack comment in a run such as `( x -- ) ( R: -- x )`.
    pub fn all_in(comments: &'a str) -> impl Iterator<Item = Self> {
        // A `)` in quotes, as in the comment of `(`, closes nothing.
        let insides = comments.split(" )").map(|inside| inside.trim_ascii());
        insides.filter_map(|inside| Self::read(inside.strip_prefix('(')?.trim_end_matches(')')))
    }

    /// The data stack's comment out of a run. One that is only about other stacks leaves it alone.
    pub fn of_data_stack(comments: &'a str) -> Option<Self> {
        let own = Self::all_in(comments).find(|comment| comment.stack.is_none());
        own.or_else(|| Self::all_in(comments).next().map(|_| Self::default()))
    }

    fn unquoted(&mut self, side: &'a str) -> Vec<&'a str> {
        let mut items = Vec::new();
        let mut rest = side;
        while let Some((before, after)) = rest.split_once(is_double_quote)
            && let Some((quoted, after)) = after.split_once(is_double_quote)
        {
            items.extend(Parser::new(before));
            self.parses.push(quoted);
            rest = after;
        }
        items.extend(Parser::new(rest));
        items
    }

    pub fn items(&self) -> impl Iterator<Item = &'a str> {
        self.takes.iter().chain(&self.gives).copied()
    }

    /// Whether an item such as `d`, `ud2`, `-d` or `d1+d2` is two cells. In `a b c d` it is one.
    pub fn is_double(&self, item: &str) -> bool {
        let has = |letter| self.items().any(|item| is_among(item, letter));
        name_parts(item)
            .any(|part| is_among(part, "ud xd") || (is_among(part, "d") && !(has("b") && has("c"))))
    }
}

/// The names in an item such as `d1+d2'`.
pub fn name_parts(item: &str) -> impl Iterator<Item = &str> {
    let parts = item.split(|c: char| !c.is_alphabetic());
    parts.filter(|part| !part.is_empty())
}
