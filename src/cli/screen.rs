//! Standard output. A file or a pipe gets Forth's bytes as they are; a terminal gets them through a
//! [`Printer`], so that its cursor keeps up with the line editor.

use std::io::{self, IsTerminal};

use tali_playground::console::{Printer, prompt_length, raw_mode};
use unicode_width::UnicodeWidthChar;

use crate::{Outcome, files};

/// For a terminal that does not say how wide it is.
const ENDLESS: usize = 1 << 30;

pub struct Screen(Option<Printer>);

impl Screen {
    pub fn new(is_interactive: bool) -> Self {
        let width_of = |character: char| character.width().unwrap_or(0) as u8;
        let is_terminal = is_interactive && io::stdout().is_terminal();
        Screen(is_terminal.then(|| Printer::new(ENDLESS, width_of)))
    }

    /// Returns whether the output still has a reader.
    pub fn show(&mut self, output: &[u8], ends_line: bool) -> Outcome<bool> {
        raw_mode::note_output(output);
        let Some(printer) = &mut self.0 else {
            return files::offer(output);
        };
        if !output.is_empty() {
            let size = crossterm::terminal::window_size().ok();
            let columns = size.map(|size| size.columns.into()).filter(|&it| it > 0);
            printer.follow_width(columns.unwrap_or(ENDLESS));
        }
        let prompt = if ends_line { prompt_length(output) } else { 0 };
        let (text, prompt) = output.split_at(output.len() - prompt);
        printer.print(text);
        if ends_line {
            printer.close_sequence();
        }
        printer.print(prompt);
        files::offer(&printer.take())
    }

    /// After Ctrl-C.
    pub fn mend(&mut self) {
        self.0.iter_mut().for_each(Printer::mend);
    }
}
