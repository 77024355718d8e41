//! Draws the display and plays the sound chip.

use wasm_bindgen::prelude::*;

use crate::machine::codec::Reader;
use crate::machine::media::{SoundChange, Tune, VideoMemory, picture, synthesiser};

/// The picture's width, its height and the thickness of its border.
#[wasm_bindgen(js_namespace = media)]
pub fn picture_size() -> Vec<usize> {
    vec![picture::WIDTH, picture::HEIGHT, picture::BORDER]
}

/// The picture of what `VideoWatch.take` gave: red, green, blue and alpha for each pixel.
#[wasm_bindgen(js_namespace = media)]
pub fn draw(video: &[u8]) -> Vec<u8> {
    let video = VideoMemory::read(&mut Reader(video)).unwrap_or_default();
    let opaque = picture::PALETTE.map(|[red, green, blue]| [red, green, blue, u8::MAX]);
    let colours = picture::render(&video).into_iter();
    let pixels: Vec<_> = colours.map(|colour| opaque[usize::from(colour)]).collect();
    pixels.into_flattened()
}

#[wasm_bindgen(js_namespace = media)]
pub struct Synthesiser(synthesiser::Synthesiser);

#[wasm_bindgen(js_namespace = media)]
impl Synthesiser {
    #[wasm_bindgen(constructor)]
    pub fn new(sample_rate: u32) -> Self {
        Synthesiser(synthesiser::Synthesiser::new(sample_rate))
    }

    /// Takes what `Forth.take_sound` gave.
    pub fn schedule(&mut self, changes: &[u8]) {
        let mut input = Reader(changes);
        let next_tune = || (input.raw()? == [1]).then(|| Tune::read(&mut input))?;
        let tunes: Vec<_> = std::iter::from_fn(next_tune).collect();
        let changes: Vec<_> = std::iter::from_fn(|| SoundChange::read(&mut input)).collect();
        self.0.schedule_live(&changes);
        tunes
            .into_iter()
            .for_each(|tune| self.0.schedule_tune(tune));
    }

    pub fn render(&mut self, samples: &mut [f32]) {
        self.0.render(samples);
    }

    pub fn is_silent(&self) -> bool {
        self.0.is_silent()
    }
}
