//! The devices in time: frames, snapshots and saved sessions.

use tali_playground::forth::{Back, Status, Step};
use tali_playground::machine::{Controls, FrameClock};

use super::{Picture, graphics};
use crate::common::Forth;

/// The frames that a host lets through in ten seconds, if it wakes only at these times.
fn frames_in_ten_seconds(wake_time: impl Fn(u32) -> f64) -> i32 {
    let mut clock = FrameClock::default();
    let (mut frames, mut asleep_until) = (0, 0.0);
    for now in (0..).map(wake_time).take_while(|&now| now <= 10_000.0) {
        while now >= asleep_until {
            frames += 1;
            asleep_until = now + clock.wait(now);
        }
    }
    frames
}

#[test]
fn there_are_sixty_frames_a_second_on_any_monitor() {
    for hertz in [24.0, 30.0, 50.0, 59.94, 60.0, 75.0, 120.0, 144.0, 240.0] {
        let jitter = |refresh| f64::from(refresh * 7 % 3);
        let frames = frames_in_ten_seconds(|n| f64::from(n) * 1000.0 / hertz + jitter(n));
        assert!((frames - 600).abs() <= 3, "{frames} at {hertz} Hz");
    }
    let held_up = |n| f64::from(n) * 10.0 + if n > 100 { 5000.0 } else { 0.0 };
    let frames = frames_in_ten_seconds(held_up);
    assert!((frames - 300).abs() <= 3, "{frames}: it must not race");
}

#[test]
fn frame_waits_once_and_the_controls_are_what_the_host_set() {
    let mut forth = graphics();
    forth.check("1 joystick . 0 paddle . 1 paddle .", "0 128 128");
    forth.ok(": t begin frame 2 joystick until ;");
    forth.session.type_bytes(b"t\n");
    for _ in 0..3 {
        assert_eq!(forth.session.run(1_000_000), Status::Frame);
    }
    let (joystick, paddles) = (24, [3, 250]);
    forth.session.set_controls(Controls { joystick, paddles });
    assert_eq!(forth.session.run(1_000_000), Status::Prompt);
    forth.keys("");
    forth.check("0 joystick . 2 paddle . 3 paddle .", "24 3 250");
}

#[test]
fn a_snapshot_holds_only_the_video_pages_that_have_changed() {
    let mut forth = graphics();
    let mut growth = |lines| {
        let before = forth.session.machine().snapshot(None);
        forth.ok(lines);
        let after = forth.session.machine().snapshot(Some(&before));
        after.weight(Some(&before))
    };
    assert!(growth("0 0 320 200 box") > 64_000);
    assert!(growth("0 0 320 200 box") < 6_000);
    assert!(growth("2 ink 5 5 plot") < 8_000);
}

#[test]
fn a_saved_session_goes_on_exactly_as_the_first_does() {
    let mut first = Forth::with("require graphics.fs require sound.fs");
    first.ok("4 ink 0 0 319 199 line 5 5 at .\" saved\" 255 0 0 0 0 defspr 0 spron frame");
    first.ok("9 9 0 sprite 14 3 attack 9000 3 freq 129 3 wave 700 ms");
    let held = Controls {
        joystick: 8,
        ..Controls::default()
    };
    first.session.set_controls(held);
    let mut second = Forth::new();
    let bytes = first.session.save().to_bytes();
    second.session.restore(&bytes).unwrap();

    let lines = "sdcol . os3 . env3 . 30 forward >display 1 .";
    assert_eq!(second.ok(lines), first.ok(lines));
    assert!(Picture::of(&second).0 == Picture::of(&first).0);
    second.check("1 joystick .", "0");

    first.session.reset();
    assert!(!first.session.machine().video().in_use());
    assert!(first.session.save().to_bytes().len() < bytes.len() - 60_000);
}

#[test]
fn stepping_back_and_on_again_gives_the_same_pictures_input_and_noise() {
    let mut forth = Forth::with("require graphics.fs require sound.fs");
    forth.ok("255 255 255 0 0 defspr 0 spron -1 3 freq 129 3 wave");
    forth.ok(": t 6 0 do os3 ink 0 paddle i 2dup plot 0 sprite frame sdcol env3 loop ;");
    let settle = |forth: &mut Forth| {
        while !matches!(forth.session.run(1_000_000), Status::Paused) {}
        (forth.session.forth_stack(), Picture::of(forth).0)
    };
    forth.session.pause();
    forth.session.type_bytes(b"t\n");
    let mut states = vec![settle(&mut forth)];
    for across in 0..70 {
        let paddles = [across, 0];
        forth.session.set_controls(Controls {
            joystick: 0,
            paddles,
        });
        forth.session.step(Step::Into);
        states.push(settle(&mut forth));
    }
    assert!(states.windows(2).filter(|two| two[0].1 != two[1].1).count() >= 5);

    for state in states.iter().rev().skip(1) {
        assert!(forth.session.step_back(Back::Word));
        assert!(settle(&mut forth) == *state);
    }
    forth.session.set_controls(Controls::default());
    for state in &states[1..] {
        forth.session.step(Step::Into);
        assert!(settle(&mut forth) == *state);
    }
}
