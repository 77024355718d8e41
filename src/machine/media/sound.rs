//! The sound chip as the program sees it, and the record of its changes that the host plays.

use super::audio::voices::{CONTROL, REGISTERS, TRIANGLE, VOICE_SIZE, VOICES, Voices};
use super::audio::{SoundChange, Tune};
use super::register::{SOUND_DATA, SOUND_SELECT, TUNE_ADDRESS};
use crate::machine::Machine;
use crate::machine::codec::{Reader, Writer};

const OSCILLATOR_3: u8 = 27;
const ENVELOPE_3: u8 = 28;

/// In a write to `TUNE_START`, beside the voice.
const LOOP: u8 = 128;
const MOST_TUNE_STEPS: u16 = 2048;

/// When this many changes wait for the host, each new one replaces the last.
const CHANGE_LIMIT: usize = 4096;
/// When this many tunes wait, a new one replaces all those of its voice.
const TUNE_LIMIT: usize = 64;

#[derive(Clone, Default)]
pub(super) struct Sound {
    voices: Voices,
    /// The tick that the voices have reached. They are run on only when the program uses the chip.
    reached: u64,
    /// The tune that each voice was last given.
    tunes: [Option<Tune>; VOICES],
}

impl Sound {
    pub fn write(&self, out: &mut Writer) {
        self.voices.write(out);
        out.long(self.reached);
    }

    pub fn read(input: &mut Reader) -> Option<Self> {
        Some(Sound {
            voices: Voices::read(input)?,
            reached: input.long()?,
            tunes: Default::default(),
        })
    }
}

impl Machine {
    /// The changes since the last call, oldest first.
    pub fn take_sound(&mut self) -> Vec<SoundChange> {
        std::mem::take(&mut self.media_output.sound)
    }

    /// The tunes that have been started or stopped since the last call. Take them with the changes.
    pub fn take_tunes(&mut self) -> Vec<Tune> {
        std::mem::take(&mut self.media_output.tunes)
    }

    pub fn has_sound_to_take(&self) -> bool {
        !self.media_output.sound.is_empty()
    }

    /// The ticks that the program has spent waiting: the time of a [`SoundChange`] made now.
    pub fn sound_time(&self) -> u64 {
        self.devices.media.waited
    }

    /// Clears each voice's gate and waveform, which ends its tune. The other settings stay for the next note.
    pub fn silence(&mut self) {
        for control in (0..VOICES).map(|voice| voice * VOICE_SIZE + CONTROL) {
            self.set_sound_register(control, 0);
        }
    }

    /// After a jump in time, the host has only the present sound to play.
    pub fn restart_sound_record(&mut self) {
        self.media_output.sound.clear();
        self.media_output.tunes.clear();
        if self.media_output.has_sounded || self.devices.media.sound.reached != 0 {
            self.record_sound(true);
            for voice in 0..VOICES {
                let tune = self.devices.media.sound.tunes[voice].clone();
                self.record_tune(voice, tune.filter(|tune| tune.loops));
            }
        }
    }

    /// Copies a tune from main memory: its step's length, its number of steps, and the steps.
    pub(super) fn start_tune(&mut self, command: u8) {
        let voice = usize::from(command & !LOOP).wrapping_sub(1);
        if voice >= VOICES {
            return;
        }
        let address = self.word(TUNE_ADDRESS);
        let count = self.word(address.wrapping_add(2)).min(MOST_TUNE_STEPS);
        let tune = (address != 0).then(|| Tune {
            loops: command & LOOP != 0,
            started_at: self.cycles,
            step_milliseconds: self.word(address),
            steps: self.bytes(address.wrapping_add(4), 2 * count).into(),
            ..Tune::default()
        });
        self.set_tune(voice, tune);
    }

    fn set_tune(&mut self, voice: usize, tune: Option<Tune>) {
        self.devices.media.sound.tunes[voice].clone_from(&tune);
        self.record_tune(voice, tune);
        // A host listens only when there is a change.
        self.record_sound(true);
    }

    fn record_tune(&mut self, voice: usize, tune: Option<Tune>) {
        let time = self.sound_time();
        let tunes = &mut self.media_output.tunes;
        let full = tunes.len() >= TUNE_LIMIT;
        tunes.retain(|old| old.voice != voice || !full && old.time != time);
        tunes.push(Tune {
            time,
            voice,
            ..tune.unwrap_or_default()
        });
    }

    pub(super) fn select_sound_register(&mut self, number: u8) {
        let voices = self.voices_now();
        let value = match number {
            OSCILLATOR_3 => (voices.wave(2).unwrap_or(0) >> 4) as u8,
            ENVELOPE_3 => voices.envelope(2),
            _ => *voices.registers.get(usize::from(number)).unwrap_or(&0),
        };
        self.latch(SOUND_SELECT, &[number, value]);
    }

    pub(super) fn write_sound_register(&mut self, value: u8) {
        let number = self.byte(SOUND_SELECT).into();
        if number < REGISTERS {
            self.set_sound_register(number, value);
            self.latch(SOUND_DATA, &[value]);
        }
    }

    fn set_sound_register(&mut self, number: usize, value: u8) {
        let mut registers = self.devices.media.sound.voices.registers;
        if std::mem::replace(&mut registers[number], value) != value {
            self.voices_now().set_registers(registers);
            // A gate that closes and opens at once still starts a note.
            self.record_sound(number % VOICE_SIZE == CONTROL);
        }
        let voice = number / VOICE_SIZE;
        let has_tune = matches!(self.devices.media.sound.tunes.get(voice), Some(Some(_)));
        if has_tune && number % VOICE_SIZE == CONTROL && value < TRIANGLE {
            self.set_tune(voice, None);
        }
    }

    fn record_sound(&mut self, apart: bool) {
        let time = self.sound_time();
        let registers = self.devices.media.sound.voices.registers;
        self.media_output.has_sounded = true;
        let changes = &mut self.media_output.sound;
        let full = changes.len() == CHANGE_LIMIT;
        changes.pop_if(|last| full || !apart && last.time == time);
        changes.push(SoundChange { time, registers });
    }

    fn voices_now(&mut self) -> &mut Voices {
        let now = self.cycles.wrapping_add(self.sound_time());
        let sound = &mut self.devices.media.sound;
        sound.voices.run(now.wrapping_sub(sound.reached));
        sound.reached = now;
        &mut sound.voices
    }
}
