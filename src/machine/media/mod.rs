//! The display, the game controls and the sound chip, on the registers from $F020.
//!
//! The devices hold state and nothing more. A host that wants to see or hear them passes that state
//! to [`picture`] and [`synthesiser`], which a running program never depends on.

mod audio;
mod blitter;
mod collisions;
mod controls;
mod frame_clock;
mod frames;
mod ports;
mod sound;
mod video;

pub use audio::{SoundChange, TICKS_PER_SECOND, Tune, synthesiser};
pub use controls::{Controls, KeySet};
pub use frame_clock::FrameClock;
pub use video::{VideoMemory, picture};

use super::codec::{Reader, Writer};
use super::{Machine, Model, Stop};
use sound::Sound;

pub mod register {
    pub const PIXEL_ADDRESS: u16 = 0xF020;
    pub const PIXEL_DATA: u16 = 0xF022;
    pub const VIDEO_ADDRESS: u16 = 0xF023;
    pub const VIDEO_DATA: u16 = 0xF025;
    pub const SPRITE_HITS: u16 = 0xF026;
    pub const DATA_HITS: u16 = 0xF027;
    pub const FRAME: u16 = 0xF028;
    pub const KEY_HELD: u16 = 0xF029;
    pub const JOYSTICK: u16 = 0xF02C;
    pub const PADDLE_X: u16 = 0xF02D;
    pub const PADDLE_Y: u16 = 0xF02E;
    pub const SECOND_BUTTON: u16 = 0xF02F;
    pub const SOUND_SELECT: u16 = 0xF030;
    pub const SOUND_DATA: u16 = 0xF031;
    pub const TUNE_ADDRESS: u16 = 0xF032;
    pub const TUNE_START: u16 = 0xF034;
    pub const BLIT_SHIFT: u16 = 0xF035;
    pub const BLIT_STENCIL: u16 = 0xF036;
    pub const BLIT_PIXEL: u16 = 0xF037;
    pub const BLIT_X: u16 = 0xF038;
    pub const BLIT_Y: u16 = 0xF03A;
    pub const BLIT_LENGTH: u16 = 0xF03C;
    pub const BLIT_DISTANCE: u16 = 0xF03E;

    pub const FIRST: u16 = PIXEL_ADDRESS;
    pub const LAST: u16 = 0xF03F;
}

use register::*;

pub const FRAMES_PER_SECOND: u32 = 60;

/// The state of these devices. Clones share the video memory until one of them changes it.
///
/// The last frame, the held keys and the tunes belong to a program that is running, so a saved
/// machine leaves them out.
#[derive(Clone, Default)]
pub(super) struct Media {
    video: VideoMemory,
    collisions: collisions::Collisions,
    sound: Sound,
    /// Ticks spent asleep or waiting for a frame.
    waited: u64,
    last_frame: Option<frames::LastFrame>,
    held_keys: KeySet,
}

/// What the host has yet to take. Like printed text, it is no part of a snapshot.
#[derive(Default)]
pub(super) struct MediaOutput {
    sound: Vec<SoundChange>,
    /// The program has changed the sound chip. Until then a host need not hear of the sound chip at all.
    has_sounded: bool,
    tunes: Vec<Tune>,
    controls_read: bool,
    second_button_read: bool,
    keys_asked: KeySet,
}

impl Media {
    /// About how many bytes these devices hold that they do not share with `previous`.
    pub fn weight(&self, previous: Option<&Media>) -> usize {
        let old_frame = previous.map(Media::shown_video);
        let frame = self.shown_video();
        self.video.weight(previous.map(|media| &media.video))
            + frame.weight(Some(&self.video)).min(frame.weight(old_frame))
    }

    pub fn write(&self, out: &mut Writer) {
        self.video.write(out);
        self.collisions.write(out);
        self.sound.write(out);
        out.long(self.waited);
    }

    pub fn read(input: &mut Reader) -> Option<Self> {
        Some(Media {
            video: VideoMemory::read(input)?,
            collisions: collisions::Collisions::read(input)?,
            sound: Sound::read(input)?,
            waited: input.long()?,
            ..Media::default()
        })
    }
}

impl Machine {
    /// Puts these devices as they are at power-on.
    pub fn reset_media(&mut self) {
        self.silence();
        self.devices.media = Media::default();
        if self.has_media() {
            self.latch(FIRST, &[0; (LAST - FIRST + 1) as usize]);
        }
        self.set_controls(Controls::default());
    }

    fn has_media(&self) -> bool {
        self.model == Model::Extended
    }

    /// All that has been drawn so far. A monitor shows [`Machine::shown_video`].
    pub fn video(&self) -> &VideoMemory {
        &self.devices.media.video
    }

    pub(super) fn media_read(&mut self, address: u16) {
        match address {
            PIXEL_DATA | VIDEO_DATA => self.advance_port(address),
            JOYSTICK..=SECOND_BUTTON => self.note_controls_read(address),
            _ => {}
        }
    }

    pub(super) fn media_written(&mut self, address: u16, value: u8) -> Option<Stop> {
        match address {
            PIXEL_DATA | VIDEO_DATA => self.write_port(address, value),
            PIXEL_ADDRESS..VIDEO_DATA => self.aim_port(address, value),
            SPRITE_HITS | DATA_HITS => self.latch_collisions(address),
            FRAME => {
                self.end_frame();
                self.note_wait(TICKS_PER_SECOND.div_ceil(FRAMES_PER_SECOND));
                self.keep_frame();
                return Some(Stop::Frame);
            }
            KEY_HELD => self.latch_held_key(value),
            SOUND_SELECT => self.select_sound_register(value),
            SOUND_DATA => self.write_sound_register(value),
            TUNE_START => self.start_tune(value),
            BLIT_SHIFT => self.shift_line(value),
            BLIT_STENCIL => self.paint_stencil(value),
            TUNE_ADDRESS..=LAST => self.latch(address, &[value]),
            _ => {}
        }
        None
    }

    pub(super) fn note_wait(&mut self, ticks: u32) {
        let waited = &mut self.devices.media.waited;
        *waited = waited.wrapping_add(ticks.into());
        self.note_wait_since_frame(ticks);
    }
}
