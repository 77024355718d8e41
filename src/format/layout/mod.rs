//! Lays source text into screens so that loading them does what typing the text does.
//!
//! To Forth a block is one line of 1024 bytes, and rows exist only for `\`. Each source line is
//! first made into rows (`wrap`); this file then chooses where one screen ends and the next starts.

mod lines;
mod push;
mod wrap;

pub use push::{Pushed, push_on};

use super::{BLANK_BLOCK, COLUMNS, Error, Misfit, ROWS, Result, Screen, listing, screen, source};
use crate::syntax::{Doubt, Lexer, Token, TokenKind};

/// How strongly a row belongs in one screen with the next.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Bond {
    Free,
    /// `thru` can load a split definition, but it reads better whole.
    Definition,
    /// A word of the user's may parse the next one, and could not find it in another block.
    Line,
    /// Skipping would `refill` into the next block, which `thru` then loads a second time.
    Conditional,
    /// A string runs on, or a name follows its defining word.
    Phrase,
}

struct Row {
    bytes: [u8; COLUMNS],
    bond: Bond,
    /// The source line, counted from 1.
    line: usize,
}

/// Tidies `text` and lays it into the screens from `first` on. A heading that `listing` wrote
/// starts a new screen; with no `first` it also gives the number, which is otherwise 1.
/// Screens left blank are not returned.
pub fn lay_out(text: &str, first: Option<u16>) -> Result<Vec<Screen>> {
    source::check_size(text.len())?;
    let lines = lines::closed_lines(text)?;
    let mut filler = ScreenFiller::starting_at(first.unwrap_or(1));
    let mut context = Context::default();
    let mut rows = Vec::new();
    for (index, &(number, ref line)) in lines.iter().enumerate() {
        let misfit = |why| Error::Misfit { line: number, why };
        if let Some(heading) = listing::heading_number(line) {
            filler.place_section(&std::mem::take(&mut rows))?;
            filler
                .start_screen(Some(heading).filter(|_| first.is_none()))
                .map_err(misfit)?;
            context.from_screens = true;
            context.in_notes = first.is_none() && heading == 0;
            continue;
        }
        if rows.len() > ROWS << 16 {
            return Err(misfit(Misfit::DriveFull));
        }
        let next = lines.get(index + 1).map_or("", |(_, next)| next);
        let may_fill_row =
            next.is_empty() || next.starts_with(' ') || listing::heading_number(next).is_some();
        let wrapped = context.rows_of(line, may_fill_row).map_err(misfit)?;
        rows.extend(wrapped.into_iter().map(|(bytes, bond)| Row {
            bytes,
            bond,
            line: number,
        }));
    }
    filler.place_section(&rows)?;
    filler
        .screens
        .retain(|screen| !screen::is_blank(&screen.bytes));
    Ok(filler.screens)
}

/// The Forth that loads these screens, such as `1 3 thru 7 load`. It passes over block 0 and
/// binary blocks.
pub fn load_line(screens: &[Screen]) -> String {
    let is_source = |s: &&Screen| s.number != 0 && screen::to_editable(&s.bytes).is_some();
    let numbers: Vec<u16> = screens.iter().filter(is_source).map(|s| s.number).collect();
    let runs = numbers.chunk_by(|&number, &next| number.checked_add(1) == Some(next));
    let phrases = runs.map(|run| match run {
        [first, .., last] => format!("{first} {last} thru"),
        _ => format!("{} load", run[0]),
    });
    phrases.collect::<Vec<_>>().join(" ")
}

/// What earlier lines mean for the next one.
#[derive(Default)]
struct Context {
    lexer: Lexer,
    open_conditionals: usize,
    /// The text is a listing, so it was written for screens and goes back as it came.
    from_screens: bool,
    /// The text is a listing's block 0, whose rows were made comments.
    in_notes: bool,
}

impl Context {
    fn rows_of(&mut self, line: &str, may_fill_row: bool) -> wrap::Outcome<Vec<wrap::BondedRow>> {
        if !screen::is_text(line) {
            return Err(Misfit::ControlCharacter);
        }
        if self.in_notes {
            let note = line
                .strip_prefix('\\')
                .map_or(line, |rest| rest.get(1..).unwrap_or(""));
            return wrap::unbroken(note, &[], true);
        }
        let tokens = self.lexer.read(line);
        for change in tokens.iter().filter_map(Token::nesting) {
            self.open_conditionals = self.open_conditionals.saturating_add_signed(change);
        }
        let unbroken = || wrap::unbroken(line, &tokens, may_fill_row);
        let wrapped = || wrap::wrapped(line, &tokens, may_fill_row);
        // A word of the user's that works as `\` does may do more, so `\` cannot take its place.
        let is_own_comment =
            |token: &Token| token.kind == TokenKind::LineComment && !token.is(r"\ \g #!");
        let reads_line = |token: &Token| {
            token.doubt >= Doubt::WholeLine || (is_own_comment(token) && line.len() >= COLUMNS)
        };
        let mut rows = match () {
            _ if self.from_screens => unbroken().or_else(|_| wrapped())?,
            _ if tokens.iter().any(reads_line) => return Err(Misfit::ReadsLine),
            // White space may be data there.
            _ if tokens
                .iter()
                .any(|token| !token.is_sure || is_own_comment(token)) =>
            {
                unbroken()?
            }
            _ => wrapped()?,
        };
        let bond = match self.open_conditionals {
            _ if self.from_screens => Bond::Free,
            0 if self.lexer.compiling => Bond::Definition,
            0 => Bond::Free,
            _ => Bond::Conditional,
        };
        for row in &mut rows {
            row.1 = row.1.max(bond);
        }
        Ok(rows)
    }
}

/// The screens filled so far.
struct ScreenFiller {
    screens: Vec<Screen>,
    next_number: Option<u16>,
    /// How many rows of the last screen are left to fill.
    free_rows: usize,
}

impl ScreenFiller {
    fn starting_at(number: u16) -> Self {
        Self {
            screens: Vec::new(),
            next_number: Some(number),
            free_rows: 0,
        }
    }

    fn start_screen(&mut self, number: Option<u16>) -> wrap::Outcome<()> {
        self.free_rows = 0;
        if number.is_some() {
            if number <= self.screens.last().map(|last| last.number) {
                return Err(Misfit::ScreenTaken);
            }
            self.next_number = number;
        }
        Ok(())
    }

    /// Places the rows between two headings, without the blank ones that end them.
    fn place_section(&mut self, rows: &[Row]) -> Result<()> {
        let used = rows.iter().rposition(|row| row.bytes != [b' '; COLUMNS]);
        self.place(&rows[..used.map_or(0, |last| last + 1)], Bond::Free)
    }

    /// Keeps each run of rows with bonds over `breakable` in one screen, and breaks the next
    /// stronger bond only in a run that no screen can hold.
    fn place(&mut self, rows: &[Row], breakable: Bond) -> Result<()> {
        for run in rows.split_inclusive(|row| row.bond <= breakable) {
            let misfit = |why| Error::Misfit {
                line: run[0].line,
                why,
            };
            match breakable {
                _ if run.len() <= ROWS => self.append(run).map_err(misfit)?,
                Bond::Free => self.place(run, Bond::Definition)?,
                Bond::Definition => self.place(run, Bond::Line)?,
                _ if run.iter().any(|row| row.bond == Bond::Conditional) => {
                    return Err(misfit(Misfit::LongConditional));
                }
                _ => return Err(misfit(Misfit::LongerThanScreen)),
            }
        }
        Ok(())
    }

    fn append(&mut self, run: &[Row]) -> wrap::Outcome<()> {
        if run.len() > self.free_rows {
            let number = self.next_number.ok_or(Misfit::DriveFull)?;
            self.screens.push(Screen {
                number,
                bytes: BLANK_BLOCK,
            });
            self.next_number = number.checked_add(1);
            self.free_rows = ROWS;
        }
        if let Some(screen) = self.screens.last_mut() {
            let free = screen.bytes.chunks_mut(COLUMNS).skip(ROWS - self.free_rows);
            for (target, row) in free.zip(run) {
                target.copy_from_slice(&row.bytes);
            }
        }
        self.free_rows -= run.len();
        Ok(())
    }
}
