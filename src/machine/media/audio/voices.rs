//! The sound chip's three oscillators and envelopes, which can be run on by any time in one go.

use crate::machine::codec::{Reader, Writer};

pub const VOICES: usize = 3;
pub const REGISTERS: usize = 25;

// The registers of a voice.
pub const VOICE_SIZE: usize = 7;
pub const FREQUENCY: usize = 0;
const PULSE_WIDTH: usize = 2;
pub const CONTROL: usize = 4;
const ATTACK_DECAY: usize = 5;
const SUSTAIN_RELEASE: usize = 6;

// The bits of its control register.
pub const GATE: u8 = 1;
const SYNC: u8 = 2;
const RING: u8 = 4;
const TEST: u8 = 8;
pub const TRIANGLE: u8 = 16;
const SAWTOOTH: u8 = 32;
const PULSE: u8 = 64;
const NOISE: u8 = 128;

/// One cycle of an oscillator's phase.
const TURN: u64 = 1 << 24;
const ATTACK_MILLISECONDS: [u16; 16] = [
    2, 8, 16, 24, 38, 56, 68, 80, 100, 250, 500, 800, 1000, 3000, 5000, 8000,
];

#[derive(Clone, Copy, Default)]
struct Voice {
    /// The oscillator's phase. It counts whole turns too, because the noise is made from them.
    phase: u64,
    level: u8,
    attacking: bool,
    ticks_at_level: u64,
}

#[derive(Clone, Default)]
pub struct Voices {
    pub registers: [u8; REGISTERS],
    voices: [Voice; VOICES],
}

/// The voice that this one is synchronised or ring-modulated by.
fn partner(voice: usize) -> usize {
    (voice + VOICES - 1) % VOICES
}

impl Voices {
    fn byte(&self, voice: usize, register: usize) -> u8 {
        self.registers[voice * VOICE_SIZE + register]
    }

    fn word(&self, voice: usize, register: usize) -> u16 {
        u16::from_le_bytes([self.byte(voice, register), self.byte(voice, register + 1)])
    }

    pub fn set_registers(&mut self, registers: [u8; REGISTERS]) {
        for (number, voice) in self.voices.iter_mut().enumerate() {
            let control = number * VOICE_SIZE + CONTROL;
            if (self.registers[control] ^ registers[control]) & GATE != 0 {
                voice.attacking = registers[control] & GATE != 0;
                voice.ticks_at_level = 0;
            }
        }
        self.registers = registers;
    }

    pub fn run(&mut self, ticks: u64) {
        let before = self.voices;
        for voice in 0..VOICES {
            self.voices[voice].phase = self.phase_after(&before, voice, ticks);
            self.run_envelope(voice, ticks);
        }
    }

    fn phase_after(&self, before: &[Voice; VOICES], voice: usize, ticks: u64) -> u64 {
        let frequency = |voice| u64::from(self.word(voice, FREQUENCY));
        let control = self.byte(voice, CONTROL);
        if control & TEST != 0 {
            return 0;
        }
        if control & SYNC != 0 {
            let leader = partner(voice);
            let travelled = frequency(leader).wrapping_mul(ticks);
            let into_turn = before[leader].phase.wrapping_add(travelled) % TURN;
            if into_turn < travelled {
                return into_turn * frequency(voice) / frequency(leader);
            }
        }
        (before[voice].phase).wrapping_add(frequency(voice).wrapping_mul(ticks))
    }

    fn run_envelope(&mut self, number: usize, ticks: u64) {
        let rates = self.byte(number, ATTACK_DECAY);
        let ending = self.byte(number, SUSTAIN_RELEASE);
        let (falling_rate, floor) = match self.byte(number, CONTROL) & GATE {
            0 => (ending & 15, 0),
            _ => (rates & 15, (ending >> 4) * 17),
        };
        let voice = &mut self.voices[number];
        voice.ticks_at_level = voice.ticks_at_level.saturating_add(ticks);
        loop {
            voice.attacking &= voice.level < u8::MAX;
            let (period, next) = if voice.attacking {
                (step_ticks(rates >> 4), voice.level + 1)
            } else if voice.level > floor {
                let period = step_ticks(falling_rate) * slowing(voice.level);
                (period, voice.level - 1)
            } else {
                voice.ticks_at_level = 0;
                return;
            };
            if voice.ticks_at_level < period {
                return;
            }
            voice.ticks_at_level -= period;
            voice.level = next;
        }
    }

    pub fn envelope(&self, voice: usize) -> u8 {
        self.voices[voice].level
    }

    /// Whether the voice has a waveform, and an envelope that has not run out.
    pub fn is_audible(&self, voice: usize) -> bool {
        let Voice {
            level, attacking, ..
        } = self.voices[voice];
        self.byte(voice, CONTROL) >= TRIANGLE && (level > 0 || attacking)
    }

    /// The voice's wave, in twelve bits, if any waveform is chosen. Several at once are ANDed.
    pub fn wave(&self, voice: usize) -> Option<u16> {
        let control = self.byte(voice, CONTROL);
        let ramp = |voice: usize| ((self.voices[voice].phase % TURN) >> 12) as u16;
        let mut wave = 0xFFF;
        if control & TRIANGLE != 0 {
            let ring = (control & RING != 0).then(|| ramp(partner(voice)));
            let falling = (ramp(voice) ^ ring.unwrap_or(0)) & 0x800 != 0;
            wave &= (if falling { !ramp(voice) } else { ramp(voice) }) << 1;
        }
        if control & SAWTOOTH != 0 {
            wave &= ramp(voice);
        }
        if control & PULSE != 0 && ramp(voice) >= self.word(voice, PULSE_WIDTH) & 0xFFF {
            wave = 0;
        }
        if control & NOISE != 0 {
            wave &= scramble((self.voices[voice].phase / (TURN / 16)) as u32);
        }
        (control >= TRIANGLE).then_some(wave)
    }

    pub fn write(&self, out: &mut Writer) {
        out.raw(&self.registers);
        for voice in &self.voices {
            out.long(voice.phase);
            out.raw(&[voice.level, voice.attacking.into()]);
            out.long(voice.ticks_at_level);
        }
    }

    pub fn read(input: &mut Reader) -> Option<Self> {
        let registers = input.raw()?;
        let mut voices = [Voice::default(); VOICES];
        for voice in &mut voices {
            voice.phase = input.long()?;
            let [level, attacking] = input.raw()?;
            (voice.level, voice.attacking) = (level, attacking != 0);
            voice.ticks_at_level = input.long()?;
        }
        Some(Voices { registers, voices })
    }
}

fn step_ticks(rate: u8) -> u64 {
    u64::from(ATTACK_MILLISECONDS[usize::from(rate)]) * 1000 / 255
}

/// A falling envelope slows as it fades, and so takes about three times as long as a rising one.
fn slowing(level: u8) -> u64 {
    match level {
        94.. => 1,
        55.. => 2,
        27.. => 4,
        15.. => 8,
        7.. => 16,
        _ => 30,
    }
}

/// Noise is a hash of the time and not a shift register, which would have to be run step by step.
fn scramble(count: u32) -> u16 {
    let mix = |bits: u32| (bits ^ bits >> 15).wrapping_mul(0x9E37_79B1);
    (mix(mix(mix(count))) >> 20) as u16
}
