//! Cuts Markdown into its outermost blocks, each with its source and what is to be drawn of it.
//!
//! A lesson may be a stranger's, so HTML and pictures become text, and the page gets a tree of a few
//! known elements rather than markup.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, HeadingLevel, Options, Parser, Tag};

/// In all the tables of a file. A row of two characters can stand for hundreds of empty cells.
pub const MOST_CELLS: usize = 20_000;
/// Elements below this depth give only their text.
const DEEPEST: usize = 48;

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "web", derive(serde::Serialize, tsify::Tsify))]
#[cfg_attr(feature = "web", serde(untagged))]
pub enum Markup {
    Text(String),
    Element {
        /// As in HTML.
        tag: &'static str,
        /// The address of an `a`, or the first number of an `ol`.
        value: String,
        children: Vec<Markup>,
    },
}

impl Markup {
    fn element(tag: &'static str, text: &str) -> Markup {
        Markup::Element {
            tag,
            value: String::new(),
            children: vec![Markup::Text(text.into())],
        }
    }

    /// Adds the text of each piece of code within a line.
    pub(super) fn gather_code(&self, found: &mut Vec<String>) {
        if let Markup::Element { tag, children, .. } = self {
            match (*tag, &children[..]) {
                ("code", [Markup::Text(text)]) => found.push(text.clone()),
                _ => children.iter().for_each(|child| child.gather_code(found)),
            }
        }
    }
}

pub enum Kind {
    /// The title is as it was written.
    Heading {
        depth: usize,
        title: String,
    },
    /// `info` is what follows the opening fence, in lower case. `line` is that of the first of `text`.
    Code {
        info: String,
        text: String,
        line: usize,
    },
    Other,
}

pub struct Block<'a> {
    pub kind: Kind,
    /// From the start of its first line to the start of the next block's.
    pub source: &'a str,
    pub line: usize,
    pub markup: Markup,
}

/// Such as `|---|:-:|`.
fn is_table_rule(line: &str) -> bool {
    line.contains('|') && line.contains('-') && line.chars().all(|c| "|-:> \t".contains(c))
}

/// The line at which the tables may have more than [`MOST_CELLS`], found without making them.
pub fn line_past_most_cells(text: &str) -> Option<usize> {
    let (mut columns, mut cells) = (0, 0);
    let index = text.lines().position(|line| {
        if line.trim_ascii().is_empty() {
            columns = 0;
        } else if is_table_rule(line) {
            columns = columns.max(line.split('|').filter(|it| it.contains('-')).count());
        }
        cells += columns;
        cells > MOST_CELLS
    });
    index.map(|index| index + 1)
}

pub fn end_of_first_block(text: &str) -> usize {
    let first = Parser::new(text).into_offset_iter().next();
    first.map_or(0, |(_, range)| range.end)
}

/// Their sources make up the whole text, unless it is blank.
pub fn blocks(text: &str, with_tables: bool) -> Vec<Block<'_>> {
    let mut options = Options::ENABLE_STRIKETHROUGH;
    options.set(Options::ENABLE_TABLES, with_tables);
    let mut events = Parser::new_ext(text, options).into_offset_iter();
    let mut found: Vec<(usize, Kind, Markup)> = Vec::new();
    let mut reached = 0;
    while let Some((event, range)) = events.next() {
        let start = text[..range.start].rfind('\n').map_or(0, |at| at + 1);
        add_definitions(text, reached..start.max(reached), &mut found);
        reached = range.end;
        let source = &text[range.clone()];
        let mut kind = kind_of(&event, source);
        let is_paragraph = event == Event::Start(Tag::Paragraph);
        let mut markup = tree(text, (event, range), &mut events);
        if let (Kind::Code { text, .. }, Markup::Element { children, .. }) = (&mut kind, &markup)
            && let [Markup::Text(body)] = &children[..]
        {
            text.clone_from(body);
        }
        if is_paragraph && !with_tables && source.lines().any(is_table_rule) {
            markup = Markup::element("pre", source);
        } else if is_paragraph
            && let Some((above, at, table)) = cut_at_table(&text[start..reached], options)
        {
            found.extend([(start, kind, above), (start + at, Kind::Other, table)]);
            continue;
        }
        found.push((start, kind, markup));
    }
    add_definitions(text, reached..text.len(), &mut found);

    let ends: Vec<_> = (found.iter().skip(1).map(|it| it.0).chain([text.len()])).collect();
    let (mut from, mut lines_before) = (0, 0);
    let count_lines = |part: &str| part.matches('\n').count();
    let block = |((start, mut kind, markup), end): ((usize, Kind, Markup), usize)| {
        let (source, line) = (
            &text[from..end],
            lines_before + count_lines(&text[from..start]) + 1,
        );
        if let Kind::Code { line: first, .. } = &mut kind {
            *first += line;
        }
        (from, lines_before) = (end, lines_before + count_lines(source));
        Block {
            kind,
            source,
            line,
            markup,
        }
    };
    found.into_iter().zip(ends).map(block).collect()
}

/// The parser sees a table straight under a paragraph only if its rows begin with `|`. GitHub always does, and
/// answers are stored under a digest of the task's blocks. Returns the paragraph, the table's offset and the table.
fn cut_at_table(paragraph: &str, options: Options) -> Option<(Markup, usize, Markup)> {
    let read = |text| {
        let mut events = Parser::new_ext(text, options).into_offset_iter();
        Some(tree(text, events.next()?, &mut events))
    };
    let rule = (paragraph.lines().position(is_table_rule)).filter(|&line| line >= 2)?;
    let lines_above = paragraph.split_inclusive('\n').take(rule - 1);
    let at = lines_above.map(str::len).sum();
    let (above, below) = paragraph.split_at(at);
    let table = read(below).filter(|it| matches!(it, Markup::Element { tag: "table", .. }))?;
    Some((read(above)?, at, table))
}

/// Between blocks stand the definitions of links. Nothing of them is drawn, but each counts as a block.
fn add_definitions(text: &str, gap: Range<usize>, found: &mut Vec<(usize, Kind, Markup)>) {
    let mut start = gap.start;
    for line in text[gap].split_inclusive('\n') {
        if line.trim_start().starts_with('[') {
            found.push((start, Kind::Other, Markup::Text(String::new())));
        }
        start += line.len();
    }
}

fn kind_of(event: &Event, source: &str) -> Kind {
    let code = |info: &str, line| Kind::Code {
        info: info.to_lowercase(),
        text: String::new(),
        line,
    };
    match event {
        Event::Start(Tag::Heading { level, .. }) => Kind::Heading {
            depth: *level as usize,
            title: title_in(source.trim()).trim().into(),
        },
        Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) => code(info, 1),
        Event::Start(Tag::CodeBlock(CodeBlockKind::Indented)) => code("", 0),
        _ => Kind::Other,
    }
}

fn title_in(heading: &str) -> &str {
    if let Some((underlined, _)) = heading.rsplit_once('\n') {
        return underlined;
    }
    let title = heading.trim_start_matches('#');
    let unclosed = title.trim_end_matches('#');
    if unclosed.ends_with([' ', '\t']) {
        unclosed
    } else {
        title
    }
}

fn name_of(tag: &Tag, is_in_head: bool) -> (&'static str, String) {
    let name = match tag {
        Tag::Link { dest_url, .. } => return ("a", dest_url.to_string()),
        Tag::List(Some(first)) => return ("ol", first.to_string()),
        Tag::List(None) => "ul",
        Tag::Item => "li",
        Tag::Paragraph | Tag::HtmlBlock => "p",
        Tag::Heading { level, .. } if *level > HeadingLevel::H2 => "h5",
        Tag::Heading { .. } => "h4",
        Tag::BlockQuote(_) => "blockquote",
        Tag::CodeBlock(_) => "pre",
        Tag::Table(_) => "table",
        Tag::TableHead | Tag::TableRow => "tr",
        Tag::TableCell if is_in_head => "th",
        Tag::TableCell => "td",
        Tag::Emphasis => "em",
        Tag::Strong => "strong",
        Tag::Strikethrough => "del",
        _ => "span",
    };
    (name, String::new())
}

fn append(children: &mut Vec<Markup>, child: Markup) {
    match (children.last_mut(), child) {
        (Some(Markup::Text(before)), Markup::Text(text)) => before.push_str(&text),
        (_, child) => children.push(child),
    }
}

type Placed<'a> = (Event<'a>, Range<usize>);

/// Reads the block that `first` begins.
fn tree<'a>(text: &str, first: Placed<'a>, rest: &mut impl Iterator<Item = Placed<'a>>) -> Markup {
    let mut open: Vec<(Tag, Range<usize>, Vec<Markup>)> = Vec::new();
    let mut too_deep = 0;
    for (event, range) in [first].into_iter().chain(rest) {
        let done = match event {
            Event::Start(_) if open.len() == DEEPEST => {
                too_deep += 1;
                continue;
            }
            Event::End(_) if too_deep > 0 => {
                too_deep -= 1;
                continue;
            }
            Event::Start(tag) => {
                open.push((tag, range, Vec::new()));
                continue;
            }
            Event::End(_) => match open.pop() {
                Some((Tag::Image { .. }, range, _)) => Markup::Text(text[range].into()),
                Some((tag, _, mut children)) => {
                    if let (Tag::CodeBlock(_), [Markup::Text(code)]) = (&tag, &mut children[..]) {
                        code.truncate(code.trim_end_matches('\n').len());
                    }
                    let is_in_head = matches!(open.last(), Some((Tag::TableHead, ..)));
                    let (tag, value) = name_of(&tag, is_in_head);
                    Markup::Element {
                        tag,
                        value,
                        children,
                    }
                }
                None => break,
            },
            Event::Text(text) | Event::Html(text) | Event::InlineHtml(text) => {
                Markup::Text(text.into_string())
            }
            Event::Code(code) => Markup::element("code", &code),
            Event::HardBreak => Markup::element("br", ""),
            Event::Rule => Markup::element("hr", ""),
            _ => Markup::Text("\n".into()),
        };
        match open.last_mut() {
            Some((.., children)) => append(children, done),
            None => return done,
        }
    }
    Markup::Text(String::new())
}
