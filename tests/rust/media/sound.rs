use std::f32::consts::TAU;

use tali_playground::machine::media::SoundChange;
use tali_playground::machine::media::synthesiser::Synthesiser;

use crate::common::Forth;

const RATE: usize = 48_000;

fn sound() -> Forth {
    Forth::with("require sound.fs 15 volume 15 1 sustain 440 hz 1 freq")
}

pub struct Samples(Vec<f32>);

/// The first milliseconds of all that has been played.
pub fn listen(forth: &mut Forth, milliseconds: usize) -> Samples {
    let mut synthesiser = Synthesiser::new(RATE as u32);
    for change in forth.session.take_sound() {
        synthesiser.schedule(change);
    }
    for tune in forth.session.take_tunes() {
        synthesiser.schedule_tune(tune);
    }
    let mut samples = vec![0.0; milliseconds * RATE / 1000];
    synthesiser.render(&mut samples);
    Samples(samples)
}

fn play(lines: &str, milliseconds: usize) -> Samples {
    let mut forth = sound();
    forth.check(lines, "");
    listen(&mut forth, milliseconds)
}

impl Samples {
    fn between(&self, from: usize, to: usize) -> &[f32] {
        &self.0[from * RATE / 1000..to * RATE / 1000]
    }

    /// The pitch of what sounds from one time to another.
    pub fn pitch_between(&self, from: usize, to: usize) -> f32 {
        Samples([&[0.0; RATE / 10], self.between(from, to)].concat()).pitch()
    }

    /// From the rising zero crossings after the first 100 ms.
    fn pitch(&self) -> f32 {
        let pairs = self.0.windows(2).enumerate().skip(RATE / 10);
        let rising = pairs.filter(|(_, pair)| pair[0] < 0.0 && pair[1] >= 0.0);
        let times: Vec<_> = rising.map(|(time, _)| time).collect();
        ((times.len() - 1) * RATE) as f32 / (times[times.len() - 1] - times[0]) as f32
    }

    /// The peak in the 4 ms around a time, where one voice at its loudest is 1.
    pub fn level(&self, time: usize) -> f32 {
        let around = self.between(time - 2, time + 2).iter();
        around.fold(0.0, |peak, sample| sample.abs().max(peak)) * 4.0
    }

    /// The amplitude of one frequency from 100 to 200 ms, on the scale of `level`.
    fn strength(&self, hertz: f32) -> f32 {
        let samples = self.between(100, 200);
        let (mut across, mut up) = (0.0, 0.0);
        for (time, sample) in samples.iter().enumerate() {
            let (sine, cosine) = (TAU * hertz * time as f32 / RATE as f32).sin_cos();
            (across, up) = (across + sample * cosine, up + sample * sine);
        }
        across.hypot(up) * 8.0 / samples.len() as f32
    }
}

#[track_caller]
fn assert_near(actual: f32, expected: f32, tolerance: f32) {
    let close = (actual - expected).abs() <= tolerance;
    assert!(close, "{actual} should be {expected} ± {tolerance}");
}

#[test]
fn every_voice_and_waveform_has_the_pitch_asked_for() {
    for (voice, wave, hertz) in [(1, 17, 440.0), (2, 33, 110.0), (3, 65, 3900.0)] {
        let set = format!("15 {voice} sustain 2048 {voice} pulse {hertz} hz {voice} freq");
        let samples = play(&format!("{set} {wave} {voice} wave"), 600);
        assert_near(samples.pitch(), hertz, hertz * 0.001);
    }
    assert_near(play("16 1 wave 60 1 note-on", 600).pitch(), 261.63, 0.2);
    assert_near(play("1000 600 beep", 600).pitch(), 1000.0, 0.2);
}

#[test]
fn notes_are_equal_tempered_and_clipped_to_the_chips_range() {
    let mut forth = sound();
    let printed = forth.ok(": t 110 -3 do i note u. loop ; t");
    assert_eq!(printed.split(' ').count(), 113);
    for (note, value) in (-3..110).zip(printed.split(' ')) {
        let hertz = 440.0 * 2f32.powf((note.clamp(0, 106) - 69) as f32 / 12.0);
        assert_near(value.parse().unwrap(), hertz * 16.777216, 0.8);
    }
    forth.check("-1 hz u. 20000 hz u.", "0 65531");
}

#[test]
fn each_waveform_has_its_harmonics() {
    let check = |lines, expected: [f32; 3]| {
        let samples = play(lines, 200);
        for (harmonic, expected) in [440.0, 880.0, 1320.0].into_iter().zip(expected) {
            assert_near(samples.strength(harmonic), expected, 0.02);
        }
    };
    check("17 1 wave", [0.81, 0.0, 0.09]);
    check("33 1 wave", [0.64, 0.32, 0.21]);
    check("2048 1 pulse 65 1 wave", [1.27, 0.0, 0.42]);
    check("1024 1 pulse 65 1 wave", [0.9, 0.64, 0.3]);
    let noise = play("129 1 wave", 200);
    assert!(noise.level(150) > 0.7 && noise.strength(440.0) < 0.15);
}

#[test]
fn the_envelope_rises_falls_holds_and_fades_on_time() {
    let shape = "10 1 attack 9 1 decay 9 1 sustain 10 1 release 1000 hz 1 freq";
    let samples = play(&format!("{shape} 17 1 wave 1000 ms 16 1 wave"), 2500);
    let rising = [(125, 0.25), (250, 0.5), (498, 1.0)];
    let falling = [(550, 0.8), (600, 0.6), (995, 0.6), (1100, 0.4), (2490, 0.0)];
    for (time, level) in rising.into_iter().chain(falling) {
        assert_near(samples.level(time), level, 0.035);
    }
    assert!(samples.level(2000) > 0.005, "the fading slows down");
}

#[test]
fn a_note_can_follow_another_with_no_gap() {
    let lines = "0 1 sustain 6 1 decay 16 1 wave 69 1 note-on 400 ms 69 1 note-on";
    let samples = play(lines, 420);
    assert!(samples.level(390) < 0.01 && samples.level(405) > 0.8);
}

#[test]
fn volume_scales_and_clrsnd_and_stop_silence() {
    let samples = play(
        "17 1 wave 100 ms 5 volume 100 ms 99 volume 100 ms clrsnd",
        450,
    );
    for (time, level) in [(90, 1.0), (190, 0.33), (290, 1.0), (440, 0.0)] {
        assert_near(samples.level(time), level, 0.03);
    }
    let mut forth = sound();
    forth.ok("15 1 release 17 1 wave 100 ms");
    forth.session.interrupt();
    forth.keys("");
    forth.ok("100 ms 17 1 wave");
    let samples = listen(&mut forth, 300);
    for (time, level) in [(90, 1.0), (110, 0.0), (290, 1.0)] {
        assert_near(samples.level(time), level, 0.03);
    }
}

#[test]
fn the_filter_passes_what_its_mode_says() {
    // A cutoff of 165 is 1 kHz.
    let gains = |settings: &str| {
        [200.0, 1000.0, 3800.0].map(|hertz| {
            let lines = format!("165 cutoff {settings} {hertz} hz 1 freq 17 1 wave");
            play(&lines, 200).strength(hertz) / 0.81
        })
    };
    for (settings, expected) in [
        ("1 filter 1 fmode", [1.0, 0.7, 0.07]),
        ("1 filter 2 fmode", [0.2, 0.7, 0.26]),
        ("1 filter 64 fmode", [0.04, 0.7, 1.0]),
        ("1 filter 1 fmode 15 resonance", [1.04, 2.95, 0.07]),
        ("6 filter 1 fmode", [1.0, 1.0, 1.0]),
    ] {
        for (gain, expected) in gains(settings).into_iter().zip(expected) {
            assert_near(gain, expected, 0.05);
        }
    }
}

#[test]
fn voice_3_synchronises_and_ring_modulates_voice_1() {
    let synchronised = play("300 hz 3 freq 35 1 wave", 200);
    assert!(synchronised.strength(300.0) > 0.2 && synchronised.strength(440.0) < 0.02);
    let ringing = play("100 hz 3 freq 21 1 wave", 200);
    assert!(ringing.strength(540.0) > 0.4 && ringing.strength(440.0) < 0.02);
}

#[test]
fn voice_3_can_be_muted_and_read() {
    let mut forth = sound();
    forth.ok("0 vs3 10 3 attack 8 3 sustain 1 hz 3 freq");
    forth.ok(": t 8 3 wave 33 3 wave 250 ms os3 env3 2000 ms env3 1 vs3 ; t");
    let [ramp, rising, held] = forth.stack()[..].try_into().unwrap();
    assert_near(ramp.into(), 65.0, 3.0);
    assert_near(rising.into(), 128.0, 6.0);
    assert_eq!(held, 8 * 17);
    let samples = listen(&mut forth, 2260);
    assert!(samples.level(2200) == 0.0 && samples.level(2255) > 0.1);

    let printed = forth.ok("-1 3 freq 128 3 wave : t 400 0 do os3 . loop ; t");
    let values: std::collections::BTreeSet<_> = printed.split(' ').collect();
    assert!(values.len() > 180, "noise should be random");
}

#[test]
fn live_changes_keep_their_rhythm_though_they_arrive_unevenly() {
    let mut forth = sound();
    forth.ok("5000 ms 17 1 wave 100 ms 16 1 wave 100 ms 17 1 wave");
    let changes: Vec<SoundChange> = forth.session.take_sound();
    let mut changes = changes[changes.len() - 3..].iter();
    let mut synthesiser = Synthesiser::new(RATE as u32);
    let mut samples = Vec::new();
    for until in [60, 195, 300] {
        synthesiser.schedule_live(&[*changes.next().unwrap()]);
        let start = samples.len();
        samples.resize(until * RATE / 1000, 0.0);
        synthesiser.render(&mut samples[start..]);
    }
    let levels = [10, 95, 115, 197, 207].map(|time| Samples(samples.clone()).level(time) > 0.5);
    assert_eq!(levels, [true, true, false, false, true]);
}

#[test]
fn a_host_that_never_listens_keeps_a_bounded_record_with_the_right_end() {
    let mut forth = sound();
    forth.ok(": t 5000 0 do 17 1 wave 16 1 wave loop ; t 33 1 wave");
    let changes = forth.session.take_sound();
    assert!(changes.len() <= 4096);
    assert_eq!(changes.last().unwrap().registers[4], 33);
}
