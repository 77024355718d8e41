//! The display's own memory: a byte for each pixel, and tables for text, colours and sprites.

use std::rc::Rc;

use crate::machine::codec::{Reader, Writer};

pub const WIDTH: usize = 320;
pub const HEIGHT: usize = 200;

/// Where the tables begin. The bitmap is below them.
pub const TABLES: usize = 0x10000;
pub const TEXT: usize = TABLES;
pub const ATTRIBUTES: usize = TABLES + 0x0400;
pub const USER_GLYPHS: usize = TABLES + 0x0800;
pub const ROM_GLYPHS: usize = TABLES + 0x1000;
pub const MODE: usize = TABLES + 0x1800;
pub const BORDER: usize = MODE + 1;
pub const PAPER: usize = MODE + 2;
pub const BACKGROUNDS: usize = MODE + 4;
pub const SHARED_SPRITE_COLOURS: usize = MODE + 8;
pub const SPRITES: usize = MODE + 0x10;
pub const SHAPES: usize = TABLES + 0x2000;
const END: usize = TABLES + 0x4000;

pub const SPRITE_COUNT: usize = 8;
pub const SPRITE_SIZE: usize = 8;
pub const SPRITE_SHAPE: usize = 4;
pub const SPRITE_COLOUR: usize = 5;

const PAGE: usize = 512;
type Page = [u8; PAGE];

/// The font for ASCII, with the leftmost pixel of a row in its lowest bit.
static FONT: [[u8; 8]; 128] = font8x8::legacy::BASIC_LEGACY;

/// Video memory, in pages that clones share until they change. There are none before the first write.
#[derive(Clone, Default)]
pub struct VideoMemory {
    pages: Rc<Vec<Rc<Page>>>,
}

impl VideoMemory {
    /// Whether a program has used the display.
    pub fn in_use(&self) -> bool {
        !self.pages.is_empty()
    }

    /// Whether nothing has changed since one was cloned from the other.
    pub fn is_same(&self, other: &VideoMemory) -> bool {
        Rc::ptr_eq(&self.pages, &other.pages)
    }

    pub fn byte(&self, address: usize) -> u8 {
        if (ROM_GLYPHS..MODE).contains(&address) {
            let glyph = FONT.get((address - ROM_GLYPHS) / 8);
            return glyph.map_or(0, |rows| rows[address % 8].reverse_bits());
        }
        let page = self.pages.get(address / PAGE);
        page.map_or(0, |page| page[address % PAGE])
    }

    /// Stores a byte, and returns whether that changed anything.
    pub fn store(&mut self, address: usize, value: u8) -> bool {
        let is_ram = address < END && !(ROM_GLYPHS..MODE).contains(&address);
        let changes = is_ram && self.byte(address) != value;
        if changes {
            let pages = Rc::make_mut(&mut self.pages);
            Rc::make_mut(&mut pages[address / PAGE])[address % PAGE] = value;
        }
        changes
    }

    pub fn switch_on(&mut self) {
        const WHITE: u8 = 1;
        const DARK_GREY: u8 = 11;
        if self.in_use() {
            return;
        }
        let blank = Rc::new([0; PAGE]);
        self.pages = Rc::new(vec![blank; END / PAGE]);
        for cell in 0..ATTRIBUTES - TEXT {
            self.store(TEXT + cell, b' ');
            self.store(ATTRIBUTES + cell, WHITE);
        }
        self.store(BORDER, DARK_GREY);
        for number in 0..SPRITE_COUNT {
            let sprite = SPRITES + number * SPRITE_SIZE;
            self.store(sprite + SPRITE_SHAPE, number as u8);
            self.store(sprite + SPRITE_COLOUR, WHITE + number as u8);
        }
    }

    pub fn weight(&self, previous: Option<&VideoMemory>) -> usize {
        if previous.is_some_and(|old| self.is_same(old)) {
            return 0;
        }
        let is_new = |(index, page): &(usize, &Rc<Page>)| {
            let old = previous.and_then(|old| old.pages.get(*index));
            old.is_none_or(|old| !Rc::ptr_eq(old, page))
        };
        size_of_val(&self.pages[..]) + self.pages.iter().enumerate().filter(is_new).count() * PAGE
    }

    /// Writes whether the memory is in use, and if so each page: 0 for a blank one, or 1 and its bytes.
    pub fn write(&self, out: &mut Writer) {
        out.raw(&[self.in_use().into()]);
        for page in self.pages.iter() {
            let is_blank = page.iter().fold(0, |bits, byte| bits | byte) == 0;
            out.raw(&[u8::from(!is_blank)]);
            if !is_blank {
                out.raw(&page[..]);
            }
        }
    }

    pub fn read(input: &mut Reader) -> Option<Self> {
        let mut pages = Vec::new();
        if input.raw()? != [0] {
            let blank = Rc::new([0; PAGE]);
            for _ in 0..END / PAGE {
                pages.push(match input.raw()? {
                    [0] => blank.clone(),
                    _ => Rc::new(input.raw()?),
                });
            }
        }
        let pages = Rc::new(pages);
        Some(VideoMemory { pages })
    }
}
