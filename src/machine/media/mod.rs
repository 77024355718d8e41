//! The display, the game controls and the sound chip, on the registers from $F020.
//!
//! The devices hold state and nothing more. A host that wants to see or hear them passes that state
//! to [`picture`] and [`synthesiser`], which a running program never depends on.

mod audio;
mod collisions;
mod controls;
mod frame_clock;
mod ports;
mod sound;
mod video;

pub use audio::{SoundChange, TICKS_PER_SECOND, synthesiser};
pub use controls::Controls;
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
    pub const JOYSTICK: u16 = 0xF02C;
    pub const PADDLE_X: u16 = 0xF02D;
    pub const PADDLE_Y: u16 = 0xF02E;
    pub const SOUND_SELECT: u16 = 0xF030;
    pub const SOUND_DATA: u16 = 0xF031;

    pub const FIRST: u16 = PIXEL_ADDRESS;
    pub const LAST: u16 = 0xF03F;
}

use register::*;

pub const FRAMES_PER_SECOND: u32 = 60;

/// The state of these devices. Clones share the video memory until one of them changes it.
#[derive(Clone, Default)]
pub(super) struct Media {
    video: VideoMemory,
    collisions: collisions::Collisions,
    sound: Sound,
    /// Ticks spent asleep or waiting for a frame.
    waited: u64,
}

/// What the host has yet to take. Like printed text, it is no part of a snapshot.
#[derive(Default)]
pub(super) struct MediaOutput {
    sound: Vec<SoundChange>,
    /// The program has changed the sound chip. Until then a host need not hear of the sound chip at all.
    has_sounded: bool,
    controls_read: bool,
}

impl Media {
    /// About how many bytes these devices hold that they do not share with `previous`.
    pub fn weight(&self, previous: Option<&Media>) -> usize {
        self.video.weight(previous.map(|media| &media.video))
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

    /// All that the picture is made from.
    pub fn video(&self) -> &VideoMemory {
        &self.devices.media.video
    }

    pub(super) fn media_read(&mut self, address: u16) {
        match address {
            PIXEL_DATA | VIDEO_DATA => self.advance_port(address),
            JOYSTICK..=PADDLE_Y => self.media_output.controls_read = true,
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
                return Some(Stop::Frame);
            }
            SOUND_SELECT => self.select_sound_register(value),
            SOUND_DATA => self.write_sound_register(value),
            _ => {}
        }
        None
    }

    pub(super) fn note_wait(&mut self, ticks: u32) {
        let waited = &mut self.devices.media.waited;
        *waited = waited.wrapping_add(ticks.into());
    }
}
