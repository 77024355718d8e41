//! Paces a program's frames in real time, however often its host wakes.

use super::FRAMES_PER_SECOND;

const PERIOD: f64 = 1000.0 / FRAMES_PER_SECOND as f64;
/// The most lateness that a host makes up for. If it is later than that, the program was held up.
const LONGEST_CATCH_UP: f64 = 6.0 * PERIOD;

/// Says when each frame is due. Times are in milliseconds, from any origin.
#[derive(Default)]
pub struct FrameClock {
    last_frame: Option<f64>,
}

impl FrameClock {
    /// How long to wait, now that the program asks for the next frame.
    pub fn wait(&mut self, now: f64) -> f64 {
        let due = match self.last_frame {
            Some(last) if (-PERIOD..LONGEST_CATCH_UP).contains(&(now - last)) => last + PERIOD,
            // Half way between two refreshes of a 60 Hz monitor, where jitter cannot skip one.
            _ => now + PERIOD / 2.0,
        };
        self.last_frame = Some(due);
        (due - now).max(0.0)
    }
}
