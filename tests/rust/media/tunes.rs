//! Tunes in the background.

use tali_playground::machine::media::synthesiser::Synthesiser;

use super::arcade;
use super::sound::{Samples, listen};

const TUNE: &str = r#"200 tune: t notes" a4 - | A5" notes" . a#3 bb3""#;

fn play(lines: &str, milliseconds: usize) -> Samples {
    let mut forth = arcade();
    forth.check(&format!("{TUNE}\n{lines}"), "");
    listen(&mut forth, milliseconds)
}

#[track_caller]
fn assert_pitch(samples: &Samples, from: usize, hertz: f32) {
    let pitch = samples.pitch_between(from + 20, from + 180);
    assert!((pitch - hertz).abs() < 1.5, "{pitch} at {from}");
}

#[test]
fn a_tune_plays_its_notes_holds_and_rests_with_no_help_from_the_program() {
    let samples = play("t 2 play-tune", 2000);
    for (time, hertz) in [
        (0, 440.0),
        (200, 440.0),
        (400, 880.0),
        (800, 233.1),
        (1000, 233.1),
    ] {
        assert_pitch(&samples, time, hertz);
    }
    assert!(
        samples.level(210) < samples.level(190),
        "a hold has no attack"
    );
    assert!(
        samples.level(1010) > samples.level(990) * 1.2,
        "a repeat has one"
    );
    assert!(samples.level(790) < 0.05 && samples.level(1900) < 0.01);
}

#[test]
fn a_tune_loops_until_it_is_stopped() {
    assert_pitch(&play("t 3 loop-tune", 3100), 2800, 880.0);
    for stop in ["3 stop-tune", "clrsnd 15 volume 16 3 wave"] {
        let samples = play(&format!("t 3 loop-tune 1300 ms {stop}"), 3000);
        assert!(samples.level(1280) > 0.3, "{stop}");
        assert!(
            (18..29).all(|tenths| samples.level(tenths * 100 + 20) < 0.01),
            "{stop}"
        );
    }
    let mut forth = arcade();
    forth.ok(&format!("{TUNE} t 1 loop-tune 100 ms"));
    forth.session.interrupt();
    forth.keys("");
    forth.ok("16 1 wave");
    assert!(listen(&mut forth, 1300).level(1220) < 0.01);
}

#[test]
fn the_program_keeps_its_settings_its_other_voices_and_the_voice_after_the_tune() {
    let samples = play(
        "t 1 play-tune 100 ms 60 2 note-on 1500 ms 72 1 note-on",
        1900,
    );
    assert_pitch(&samples, 200, 440.0);
    assert_pitch(&samples, 1600, 523.3);
    assert!(
        play("32 1 wave t 1 play-tune", 200).level(20) < 0.01,
        "volume 0 stays"
    );
    let held = play(
        "15 volume 15 1 sustain 440 hz 1 freq 17 1 wave 1 stop-tune",
        400,
    );
    assert_pitch(&held, 200, 440.0);
}

#[test]
fn a_tune_that_is_sent_again_after_a_step_back_goes_on_where_it_was() {
    let mut forth = arcade();
    forth.ok(&format!("{TUNE} t 1 loop-tune"));
    let (changes, tunes) = (forth.session.take_sound(), forth.session.take_tunes());
    let render = |is_sent_again: bool| {
        let (mut synthesiser, mut samples) = (Synthesiser::new(8000), vec![0.0; 2400]);
        for is_sent in [true, is_sent_again] {
            if is_sent {
                synthesiser.schedule_live(&changes[changes.len() - 1..]);
                synthesiser.schedule_tune(tunes[0].clone());
            }
            synthesiser.render(&mut samples);
        }
        assert!(!synthesiser.is_silent());
        samples
    };
    assert!(render(true) == render(false));
}

#[test]
fn a_bad_tune_is_refused_by_name() {
    let mut forth = arcade();
    forth.fails(r#"notes" c4""#, "NOTES must follow TUNE: or NOTES");
    forth.fails("0 tune: t", "A step must last 1 to 32767 ms");
    forth.ok("9 tune: t");
    for note in ["h4", "c", "c8", "b7", "cx4", "c#44", "--", "4c"] {
        let message = format!("{note} is not a note from c0 to a#7, a - or a .");
        forth.fails(&format!(r#"notes" {note}""#), &message);
    }
    forth.check(r#"notes"   " notes" c0 a#7" t cell+ ?"#, "2");
    forth.fails("t 4 loop-tune", "Voice must be 1 to 3");
    forth.fails("0 stop-tune", "Voice must be 1 to 3");
    forth.ok(r#": fill-up 2049 0 do s\" notes\" -\"" evaluate loop ;"#);
    forth.fails("9 tune: u fill-up", "A tune has at most 2048 steps");
}
