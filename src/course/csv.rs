//! The class's table as CSV, in which no text can become a spreadsheet's formula.

use ::csv::{QuoteStyle, Terminator, WriterBuilder};

use super::{Score, Table};

const SIGNS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];

/// A spreadsheet may pass over these at the start of a cell.
fn is_passed_over(c: char) -> bool {
    c.is_whitespace() || matches!(c, '"' | '\u{ad}' | '\u{200b}'..='\u{206f}' | '\u{feff}')
}

/// Puts a `'` before what could start a formula, and drops what a terminal would obey.
fn as_text(text: &str) -> String {
    let is_obeyed = |c: char| c.is_control() && !"\t\n\r".contains(c);
    let text = text.replace(is_obeyed, "\u{fffd}");
    let mut safe = String::new();
    if text.trim_start_matches(is_passed_over).starts_with(SIGNS) || text.starts_with(['\t', '\r'])
    {
        safe.push('\'');
    }
    // Where the separator is a semicolon, a spreadsheet ignores our quotes, and starts a cell after each
    // of these.
    for (index, part) in text.split_inclusive([';', '\t', '\r', '\n']).enumerate() {
        if index > 0 && part.trim_start_matches('"').starts_with(SIGNS) {
            safe.push('\'');
        }
        safe.push_str(part);
    }
    safe
}

impl Score {
    fn word(self) -> &'static str {
        match self {
            Score::Waiting => "waiting",
            Score::Right => "right",
            Score::Wrong => "wrong",
            Score::Endless => "endless",
            Score::Untested => "untested",
            Score::Unclear => "unclear",
        }
    }
}

impl Table {
    /// A pupil a row, with the result and the answer for each exercise.
    pub fn to_csv(&self) -> String {
        // The byte-order mark tells Excel that it is UTF-8.
        let mut writer = WriterBuilder::new()
            .quote_style(QuoteStyle::NonNumeric)
            .terminator(Terminator::CRLF)
            .from_writer(Vec::from("\u{feff}"));
        let mut write = |start: [&str; 2], pairs: Vec<[String; 2]>, end: &str| {
            let cells = (start
                .into_iter()
                .chain(pairs.iter().flatten().map(|it| &**it)))
            .chain([end]);
            writer
                .write_record(cells.map(as_text))
                .expect("the rows are of one length");
        };
        let titles = self
            .columns
            .iter()
            .map(|it| format!("{} {}", it.lesson, it.number));
        let titles = titles.map(|title| [title.clone(), format!("{title}: answer")]);
        write(["Name", "Right"], titles.collect(), "Problem");
        for row in &self.rows {
            let right = row.right.map_or(String::new(), |count| count.to_string());
            let pairs = row.marks.iter().map(|mark| match mark {
                Some(mark) => [mark.score.word().into(), mark.answer.clone()],
                None => Default::default(),
            });
            write([&row.name, &right], pairs.collect(), &row.problem);
        }
        String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into()
    }
}
