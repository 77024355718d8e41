//! The display, the controls and the sound chip, through graphics.fs, sound.fs and arcade.fs.

mod arcade;
mod commands;
mod drawing;
mod frames;
mod history;
mod libraries;
mod sound;
mod sprites;
mod text;
mod tunes;

use std::collections::BTreeSet;

use tali_playground::machine::media::picture::{self, BORDER, WIDTH};

use crate::common::Forth;

type Pixels = BTreeSet<(i32, i32)>;

fn graphics() -> Forth {
    Forth::with("require graphics.fs")
}

fn arcade() -> Forth {
    Forth::with("require arcade.fs")
}

struct Picture(Vec<u8>);

impl Picture {
    fn of(forth: &Forth) -> Self {
        Picture(picture::render(forth.session.machine().video()))
    }

    #[track_caller]
    fn after(forth: &mut Forth, lines: &str) -> Self {
        forth.check(lines, "");
        assert!(forth.stack().is_empty(), "{lines}");
        Picture::of(forth)
    }

    /// The border is just outside the screen's 0 to 319 and 0 to 199.
    fn at(&self, x: i32, y: i32) -> u8 {
        self.0[(y + BORDER as i32) as usize * WIDTH + (x + BORDER as i32) as usize]
    }

    fn pixels(&self, colour: u8) -> Pixels {
        let screen = (0..320).flat_map(|x| (0..200).map(move |y| (x, y)));
        screen.filter(|&(x, y)| self.at(x, y) == colour).collect()
    }

    /// A hexadecimal digit for each pixel.
    fn row(&self, x: i32, y: i32, length: i32) -> String {
        let digit = |x| char::from_digit(self.at(x, y).into(), 16).unwrap();
        (x..x + length).map(digit).collect()
    }
}

/// The part of a rectangle that is on the screen.
fn rectangle(x: i32, y: i32, width: i32, height: i32) -> Pixels {
    let rows = y.max(0)..(y + height).min(200);
    (x.max(0)..(x + width).min(320))
        .flat_map(|x| rows.clone().map(move |y| (x, y)))
        .collect()
}
