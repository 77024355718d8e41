//! Whole frames: what the monitor shows while a program animates.
//!
//! A game clears the screen, draws, and calls `frame`. The host may look at any moment, and on a
//! busy computer it would often find the screen just cleared. So from a program's first `frame` the
//! monitor shows video memory as it was at the latest one.
//!
//! The same game may then print GAME OVER and wait, with no further `frame`. So the monitor goes
//! back to video memory itself when the program has plainly stopped to let the player look. A
//! program cannot tell which of the two is shown.

use super::{Media, TICKS_PER_SECOND, VideoMemory};
use crate::machine::Machine;

/// A program that has slept this long since its last frame is no longer paced by frames.
const LONGEST_SLEEP: u32 = TICKS_PER_SECOND / 2;
/// A program that reads the controls this often without drawing is waiting for the player.
const MOST_POLLS: u16 = 1000;

#[derive(Clone)]
pub(super) struct LastFrame {
    video: VideoMemory,
    ticks_slept: u32,
    polls_since_drawing: u16,
}

impl Media {
    pub(super) fn shown_video(&self) -> &VideoMemory {
        (self.last_frame.as_ref()).map_or(&self.video, |frame| &frame.video)
    }
}

impl Machine {
    /// The last whole frame of a program that animates, and otherwise all that has been drawn.
    pub fn shown_video(&self) -> &VideoMemory {
        self.devices.media.shown_video()
    }

    /// Takes over all that the other has drawn.
    pub(crate) fn take_picture_of(&mut self, other: &Machine) {
        self.devices.media.video = other.video().clone();
    }

    /// Shows each pixel as it is drawn, until the next frame.
    pub(crate) fn stop_showing_frames(&mut self) {
        self.devices.media.last_frame = None;
    }

    pub(super) fn keep_frame(&mut self) {
        let media = &mut self.devices.media;
        media.last_frame = Some(LastFrame {
            video: media.video.clone(),
            ticks_slept: 0,
            polls_since_drawing: 0,
        });
    }

    pub(super) fn note_wait_since_frame(&mut self, ticks: u32) {
        self.devices.media.last_frame.take_if(|frame| {
            frame.ticks_slept += ticks;
            frame.ticks_slept >= LONGEST_SLEEP
        });
    }

    pub(super) fn note_poll_since_frame(&mut self) {
        self.devices.media.last_frame.take_if(|frame| {
            frame.polls_since_drawing += 1;
            frame.polls_since_drawing >= MOST_POLLS
        });
    }

    pub(super) fn note_drawing(&mut self) {
        if let Some(frame) = &mut self.devices.media.last_frame {
            frame.polls_since_drawing = 0;
        }
    }
}
