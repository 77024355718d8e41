//! Passes Forth's output on to a terminal, so that the screen shows what Forth means.
//!
//! The ROM's line editor knows one way to move left: a backspace for each character. But `日` fills
//! two cells, an accent none, and a backspace does not climb to the row above. So the printer keeps
//! the current line, and where a backspace would go wrong it moves the cursor itself. All else,
//! escape sequences included, passes unchanged.

use super::escapes::{CANCEL, Escapes, Meaning};
use super::line::{Cell, Glyph, Line};

const BACKSPACE: char = '\x08';
const SHIFT_OUT: char = '\x0e';
/// Puts a terminal back in its usual state: the standard character set, the main screen, a soft
/// reset and no mouse reports. It also shows the cursor and turns wrapping on, which not every soft
/// reset does.
const RESET_MODES: &[u8] = b"\x0f\x1b[?47l\x1b[!p\x1b[?1000l\x1b[?25h\x1b[?7h";
const NOT_CONCEALED: &[u8] = b"\x1b[28m";
const PLAIN: &[u8] = b"\x1b[m";
/// The most bytes of a program's colour sequences that are remembered, since its last reset of
/// colours.
const MOST_COLOUR_BYTES: usize = 256;

/// Where a piece of console text comes from. Each voice has its own style, which does not rely on
/// colour alone.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Voice {
    #[default]
    Output,
    Typed,
    Prompt,
    Error,
}

impl Voice {
    fn style(self) -> &'static [u8] {
        match self {
            Voice::Output => b"",
            Voice::Typed => b"\x1b[1;28m",
            Voice::Prompt => b"\x1b[3;28;90m",
            Voice::Error => b"\x1b[4;28;31m",
        }
    }
}

/// How many of the last bytes before a prompt are the ROM's ` ok` or ` compiled`.
pub fn prompt_length(output: &[u8]) -> usize {
    let prompts: [&[u8]; 2] = [b" ok\n", b" compiled\n"];
    let prompt = prompts.iter().find(|prompt| output.ends_with(prompt));
    prompt.map_or(0, |prompt| prompt.len())
}

pub struct Printer {
    /// Bytes that are waiting to be sent to the terminal.
    out: Vec<u8>,
    width_of: fn(char) -> u8,
    line: Line,
    escapes: Escapes,
    /// The first bytes of a UTF-8 character whose other bytes have not come yet.
    partial: Vec<u8>,
    voice: Voice,
    /// The voice whose style was last sent to the terminal.
    styled_as: Voice,
    /// The program's own colour sequences, which are sent again after text in another voice.
    colours: Vec<u8>,
    /// The program has sent a sequence that may have changed the terminal's modes, so `mend` must
    /// reset them.
    modes_changed: bool,
}

impl Printer {
    /// `width_of` gives the cells that this terminal fills with a character.
    pub fn new(columns: usize, width_of: fn(char) -> u8) -> Self {
        Printer {
            out: Vec::new(),
            width_of,
            line: Line {
                columns: columns.max(2),
                ..Line::default()
            },
            escapes: Escapes::default(),
            partial: Vec::new(),
            voice: Voice::Output,
            styled_as: Voice::Output,
            colours: Vec::new(),
            modes_changed: false,
        }
    }

    pub fn take(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.out)
    }

    /// Styles what follows as `voice`, up to the end of the line. An unfinished escape sequence is
    /// cancelled first, or it would swallow that text.
    pub fn set_voice(&mut self, voice: Voice) {
        if voice != Voice::Output {
            self.close_sequence();
        }
        self.voice = voice;
    }

    pub fn close_sequence(&mut self) {
        if self.escapes.is_open() {
            self.put(CANCEL);
        }
    }

    /// Undoes whatever a program has done to the terminal, short of clearing it.
    pub fn mend(&mut self) {
        self.close_sequence();
        self.colours.clear();
        self.reset_modes();
    }

    fn reset_modes(&mut self) {
        if std::mem::take(&mut self.modes_changed) {
            self.out.extend(RESET_MODES);
            self.out.extend(&self.colours);
            self.styled_as = Voice::Output;
        }
    }

    /// Notes a new width, for a terminal that has rewrapped its own text and moved the cursor with
    /// it.
    pub fn follow_width(&mut self, columns: usize) {
        if std::mem::replace(&mut self.line.columns, columns.max(2)) != self.line.columns {
            self.line.at = self.line.end_of(self.line.cursor);
        }
    }

    /// Notes a new width and draws the cursor's line again, for a terminal that does not rewrap
    /// that line itself.
    pub fn redraw_at_width(&mut self, columns: usize) {
        let end = self.line.end_of(self.line.glyphs.len());
        self.line.columns = columns.max(2);
        self.line.origin = self.line.origin.min(self.line.columns);
        if (end.row > 0 || end.column >= columns) && !self.escapes.is_open() {
            self.move_to(self.line.end_of(0));
            self.out.extend(b"\x1b[J");
            self.redraw_from(0, Cell::default());
        }
    }

    pub fn print(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            let continues = (0x80..0xc0).contains(&byte);
            if !continues {
                self.out.append(&mut self.partial);
            }
            if byte.is_ascii() {
                self.put(byte.into());
                continue;
            }
            self.partial.push(byte);
            match str::from_utf8(&self.partial).map(|text| text.chars().next()) {
                Ok(Some(character)) => {
                    self.partial.clear();
                    self.put(character);
                }
                Err(error) if error.error_len().is_none() => {}
                _ => self.out.append(&mut self.partial),
            }
        }
    }

    fn put(&mut self, character: char) {
        let meaning = self.escapes.read(character);
        match (&meaning, character) {
            (Meaning::Text, BACKSPACE) if self.line.cursor > 0 => return self.back(),
            (Meaning::Text, _) if !character.is_control() => return self.show(character),
            _ => self.style_as(Voice::Output),
        }
        self.send(character);
        let column = self.line.at.column;
        match (meaning, character) {
            (Meaning::Text, '\n') => {
                self.voice = Voice::Output;
                self.line.restart(0);
            }
            (Meaning::Text, '\r' | '\x0b' | '\x0c') => self.line.restart(0),
            (Meaning::Text, '\t') => self.line.restart((column + 1).next_multiple_of(8)),
            (Meaning::Text, BACKSPACE) => self.line.restart(column.saturating_sub(1)),
            (Meaning::Text, SHIFT_OUT) => self.modes_changed = true,
            (Meaning::Control, _) => self.follow_control(character),
            (Meaning::Other, _) => {
                self.modes_changed = true;
                self.line.restart(column);
            }
            _ => {}
        }
    }

    fn follow_control(&mut self, letter: char) {
        let (column, first) = (self.line.at.column, self.escapes.number(0));
        self.modes_changed |= !"ABCDGHJKfcn".chars().any(|known| known == letter);
        let column = match letter {
            'm' => return self.note_pen(),
            'c' | 'n' => return,
            'J' if self.line.starts_with("page") => {
                // A program may clear the screen in colours of its choice, but whoever types `page`
                // wants a screen that works.
                if !self.colours.is_empty() {
                    self.colours.extend(NOT_CONCEALED);
                }
                self.reset_modes();
                self.modes_changed = !self.colours.is_empty();
                column
            }
            'H' | 'f' => self.escapes.number(1) - 1,
            'G' => first - 1,
            'C' => column + first,
            'D' => column.saturating_sub(first),
            _ => column,
        };
        self.line.restart(column);
    }

    fn note_pen(&mut self) {
        let parameters = &self.escapes.parameters;
        if matches!(parameters.split(';').next(), Some("" | "0")) {
            self.colours.clear();
        }
        self.colours
            .extend([b"\x1b[", parameters.as_bytes(), b"m"].concat());
        while self.colours.len() > MOST_COLOUR_BYTES {
            let oldest = self.colours.iter().position(|&byte| byte == b'm');
            self.colours.drain(..=oldest.unwrap_or_default());
        }
    }

    fn send(&mut self, character: char) {
        (self.out).extend(character.encode_utf8(&mut [0; 4]).as_bytes());
    }

    fn style_as(&mut self, voice: Voice) {
        if std::mem::replace(&mut self.styled_as, voice) != voice {
            self.out
                .extend([PLAIN, &self.colours, voice.style()].concat());
        }
    }

    fn draw(&mut self, glyph: Glyph) {
        self.style_as(glyph.voice);
        self.send(glyph.character);
        self.line.at = self.line.after(self.line.at, glyph.width);
    }

    fn show(&mut self, character: char) {
        let glyph = Glyph {
            character,
            width: if character < '\u{300}' {
                1
            } else {
                (self.width_of)(character)
            },
            voice: self.voice,
        };
        let line = &mut self.line;
        let index = line.cursor;
        let Some(old) = line.glyphs.get(index).copied() else {
            line.append(glyph);
            return self.draw(glyph);
        };
        line.cursor += 1;
        if old.width == glyph.width && old.width > 0 && !line.is_mark(index + 1) {
            line.glyphs[index] = glyph;
            return self.draw(glyph);
        }
        let old_end = line.end_of(line.glyphs.len());
        line.glyphs[index] = glyph;
        // A combining mark is drawn with its letter, and a narrow letter may fit on the row above.
        let base = (0..index).rfind(|&earlier| !line.is_mark(earlier));
        let cell = base.map_or(line.end_of(0), |base| line.start_of(base));
        self.move_to(cell);
        self.redraw_from(base.unwrap_or(0), old_end);
    }

    /// Draws from the glyph at the terminal's cursor on, blanks the cells up to `old_end`, and leaves
    /// the cursor where the line has it.
    fn redraw_from(&mut self, first: usize, old_end: Cell) {
        let start = self.line.at;
        for index in first..self.line.glyphs.len() {
            let (glyph, at) = (self.line.glyphs[index], self.line.at);
            if self.line.fit(at, glyph.width) != at && at.column < self.line.columns {
                self.out.extend(b"\x1b[K");
            }
            self.draw(glyph);
        }
        while (self.line.at.row, self.line.at.column) < (old_end.row, old_end.column) {
            self.draw(Glyph {
                character: ' ',
                width: 1,
                voice: Voice::Output,
            });
        }
        let end = (self.line.cursor..).find(|&index| !self.line.is_mark(index));
        let end = end.unwrap_or_default();
        if self.line.at != self.line.end_of(end) {
            // Printing the last glyph again moves the cursor there exactly, even at the end of a
            // row.
            let last = (first..end).rfind(|&index| !self.line.is_mark(index));
            self.move_to(last.map_or(start, |last| self.line.start_of(last)));
            for index in last.unwrap_or(end)..end {
                self.draw(self.line.glyphs[index]);
            }
        }
    }

    fn back(&mut self) {
        self.line.cursor -= 1;
        if self.line.is_mark(self.line.cursor) {
            return;
        }
        let (from, to) = (self.line.at, self.line.start_of(self.line.cursor));
        if from.row == to.row && (to.column..self.line.columns).contains(&from.column) {
            (to.column..from.column).for_each(|_| self.send(BACKSPACE));
            self.line.at = to;
        } else {
            self.move_to(to);
        }
    }

    /// Moves the terminal's cursor to `cell`, which must not be on a lower row.
    fn move_to(&mut self, cell: Cell) {
        for _ in cell.row..self.line.at.row {
            self.out.extend(b"\x1b[A");
        }
        self.out
            .extend(format!("\x1b[{}G", cell.column + 1).bytes());
        self.line.at = cell;
    }
}
