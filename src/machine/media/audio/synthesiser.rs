//! Turns the sound chip's changes into samples.

use std::collections::VecDeque;
use std::f32::consts::TAU;

use super::sequencer::Sequencer;
use super::voices::{REGISTERS, VOICE_SIZE, VOICES, Voices};
use super::{SoundChange, TICKS_PER_SECOND, Tune};

// The registers that the voices share.
const CUTOFF: usize = 21;
const RESONANCE_ROUTING: usize = 23;
const MODE_VOLUME: usize = 24;

// The bits of the last of those registers.
const LOW_PASS: u8 = 16;
const BAND_PASS: u8 = 32;
const HIGH_PASS: u8 = 64;
const VOICE_3_OFF: u8 = 128;

/// A sample is the mean of several steps, which keeps most aliasing out.
const STEP_TICKS: u64 = 4;
const STEP_SECONDS: f32 = STEP_TICKS as f32 / TICKS_PER_SECOND as f32;
/// Three voices at full volume leave some room for the filter's resonance.
const VOICE_PEAK: f32 = 0.25;
/// Frequencies below this are filtered out, as a constant offset rather than sound.
const LOWEST_HERTZ: f32 = 10.0;
/// A live change that would wait longer than this is from a program whose time has jumped.
const LONGEST_DELAY: u64 = TICKS_PER_SECOND as u64 / 10;

pub struct Synthesiser {
    sample_rate: u64,
    samples_made: u64,
    /// The time of the next sample, in ticks, as are the times of the changes that wait.
    now: u64,
    waiting: VecDeque<SoundChange>,
    waiting_tunes: Vec<Tune>,
    /// The ticks that are added to the time of a live change.
    delay: u64,
    /// The registers as the program has set them. The voices have the tunes' notes too.
    written: [u8; REGISTERS],
    sequencers: [Sequencer; VOICES],
    voices: Voices,
    low: f32,
    band: f32,
    offset: f32,
    last_sample: f32,
}

impl Synthesiser {
    pub fn new(sample_rate: u32) -> Self {
        Synthesiser {
            sample_rate: sample_rate.max(1).into(),
            samples_made: 0,
            now: 0,
            waiting: VecDeque::new(),
            waiting_tunes: Vec::new(),
            delay: 0,
            written: [0; REGISTERS],
            sequencers: Default::default(),
            voices: Voices::default(),
            low: 0.0,
            band: 0.0,
            offset: 0.0,
            last_sample: 0.0,
        }
    }

    /// Makes the change at its own time, counted from the first sample.
    pub fn schedule(&mut self, change: SoundChange) {
        self.waiting.push_back(change);
        self.make_due_changes();
    }

    /// Makes the changes as soon as keeps the program's rhythm, though the host passes them on
    /// unevenly.
    pub fn schedule_live(&mut self, changes: &[SoundChange]) {
        let Some(first) = changes.first() else { return };
        let due = first.time.wrapping_add(self.delay);
        if due.wrapping_sub(self.now) > LONGEST_DELAY {
            self.delay = self.now.wrapping_sub(first.time);
            self.waiting.iter_mut().for_each(|change| change.time = 0);
            self.waiting_tunes.iter_mut().for_each(|tune| tune.time = 0);
        }
        for &change in changes {
            let time = change.time.wrapping_add(self.delay);
            self.schedule(SoundChange { time, ..change });
        }
    }

    /// Starts the tune at its time. Schedule the changes that came with it first.
    pub fn schedule_tune(&mut self, mut tune: Tune) {
        tune.time = tune.time.wrapping_add(self.delay);
        // Its time is past if the delay has just been set by a later change.
        if tune.time > self.waiting.back().map_or(0, |change| change.time) {
            tune.time = 0;
        }
        self.waiting_tunes.push(tune);
    }

    /// Lets each tune that loops end when it next comes to its last step.
    pub fn stop_looping(&mut self) {
        self.waiting_tunes
            .iter_mut()
            .for_each(|tune| tune.loops = false);
        self.sequencers.iter_mut().for_each(Sequencer::stop_looping);
    }

    pub fn is_playing_tune(&self) -> bool {
        !self.waiting_tunes.is_empty() || self.sequencers.iter().any(Sequencer::is_playing)
    }

    /// Whether there is nothing more to hear until another change is scheduled.
    pub fn is_silent(&self) -> bool {
        let sounds = |voice| self.voices.is_audible(voice);
        let has_volume = self.voices.registers[MODE_VOLUME] & 15 != 0;
        self.waiting.is_empty()
            && !self.is_playing_tune()
            && self.last_sample.abs() < 1e-4
            && !(has_volume && (0..VOICES).any(sounds))
    }

    /// Fills `samples` with the next ones, from -1 to 1.
    pub fn render(&mut self, samples: &mut [f32]) {
        for sample in samples {
            self.samples_made += 1;
            let end = self.samples_made * u64::from(TICKS_PER_SECOND) / self.sample_rate;
            let (mut sum, mut steps) = (0.0, 0.0);
            while self.now < end {
                sum += self.step();
                steps += 1.0;
            }
            if steps > 0.0 {
                self.last_sample = (sum / steps).clamp(-1.0, 1.0);
            }
            *sample = self.last_sample;
        }
    }

    fn make_due_changes(&mut self) {
        while let Some(&change) = self.waiting.front().filter(|next| next.time <= self.now) {
            for (voice, sequencer) in self.sequencers.iter_mut().enumerate() {
                let first = voice * VOICE_SIZE;
                sequencer.notice_change(&self.written[first..], &change.registers[first..]);
            }
            self.written = change.registers;
            self.update_voices();
            self.waiting.pop_front();
        }
    }

    fn play_tunes(&mut self) {
        while let Some(index) = (self.waiting_tunes.iter()).position(|tune| tune.time <= self.now) {
            let tune = self.waiting_tunes.remove(index);
            self.sequencers[tune.voice].start(tune, self.now);
        }
        for voice in 0..VOICES {
            // The gate closes between two notes, so that the second has its own attack.
            if self.sequencers[voice].end_step(self.now) {
                self.update_voices();
                self.sequencers[voice].begin_step();
                self.update_voices();
            }
        }
    }

    fn update_voices(&mut self) {
        let mut registers = self.written;
        for (sequencer, voice) in self.sequencers.iter().zip(registers.chunks_mut(VOICE_SIZE)) {
            sequencer.apply(voice);
        }
        self.voices.set_registers(registers);
    }

    fn step(&mut self) -> f32 {
        self.make_due_changes();
        self.play_tunes();
        self.now += STEP_TICKS;
        self.voices.run(STEP_TICKS);

        let routing = self.voices.registers[RESONANCE_ROUTING];
        let mode = self.voices.registers[MODE_VOLUME];
        let (mut direct, mut filtered) = (0.0, 0.0);
        for voice in 0..VOICES {
            let wave = self.voices.wave(voice);
            let wave = wave.map_or(0.0, |wave| f32::from(wave) / 2047.5 - 1.0);
            let level = wave * f32::from(self.voices.envelope(voice)) * (VOICE_PEAK / 255.0);
            if routing >> voice & 1 != 0 {
                filtered += level;
            } else if voice != 2 || mode & VOICE_3_OFF == 0 {
                direct += level;
            }
        }
        let mixed = (direct + self.filter(filtered)) * f32::from(mode & 15) / 15.0;
        self.offset =
            settle(self.offset + (mixed - self.offset) * (TAU * LOWEST_HERTZ * STEP_SECONDS));
        mixed - self.offset
    }

    /// A state-variable filter of two poles, with a cutoff from 30 Hz to 12 kHz.
    fn filter(&mut self, input: f32) -> f32 {
        let registers = &self.voices.registers;
        let cutoff = u16::from(registers[CUTOFF + 1]) << 3 | u16::from(registers[CUTOFF] & 7);
        let rate = (30.0 + f32::from(cutoff) * 5.85) * (TAU * STEP_SECONDS);
        let quality = 0.707 + f32::from(registers[RESONANCE_ROUTING] >> 4) * 0.15;
        self.low = settle(self.low + rate * self.band);
        let high = input - self.low - self.band / quality;
        self.band = settle(self.band + rate * high);
        let outputs = [
            (LOW_PASS, self.low),
            (BAND_PASS, self.band),
            (HIGH_PASS, high),
        ];
        let chosen = |(bit, _): &&(u8, f32)| registers[MODE_VOLUME] & bit != 0;
        outputs.iter().filter(chosen).map(|(_, level)| level).sum()
    }
}

/// A level that fades for ever would become a denormal number, with which processors are slow.
fn settle(level: f32) -> f32 {
    if level.abs() < 1e-12 { 0.0 } else { level }
}
