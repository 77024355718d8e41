//! Once a program calls `frame`, the display shows whole frames.

use tali_playground::forth::trial::{Job, Limits, Trial};
use tali_playground::forth::{Back, Status, Step};
use tali_playground::machine::media::VideoMemory;

use super::graphics;
use crate::common::Forth;

const BAR: &str = ": bar 0 190 320 10 box ;";
const WHOLE: usize = 3200;

fn drawn(video: &VideoMemory) -> usize {
    (190 * 320..200 * 320)
        .filter(|&at| video.byte(at) != 0)
        .count()
}

fn shown(forth: &Forth) -> usize {
    drawn(forth.session.shown_video())
}

/// A Forth that has run the body as far as its first frame.
fn at_first_frame(body: &str) -> Forth {
    let mut forth = graphics();
    forth.ok(&format!("{BAR} : t {body} ;"));
    forth.session.type_bytes(b"t\n");
    while forth.session.run(1_000_000) != Status::Frame {}
    forth
}

fn run_until_half_drawn(forth: &mut Forth) {
    while !(1000..2000).contains(&drawn(forth.session.machine().video())) {
        forth.session.run(5000);
    }
}

#[test]
fn a_frame_is_whole_whenever_the_host_looks() {
    for body in [
        "begin clg bar frame again",
        "begin clg 100 ms bar frame again",
        "begin clg key? 1 joystick 2drop bar frame again",
        "begin 2000 0 do 1 joystick drop i 1 and ink 0 190 plot loop clg bar frame again",
    ] {
        let mut forth = at_first_frame(body);
        let mut times_unfinished = 0;
        for _ in 0..200 {
            forth.session.run(19_997);
            assert_eq!(shown(&forth), WHOLE, "{body}");
            times_unfinished += usize::from(drawn(forth.session.machine().video()) < WHOLE);
        }
        assert!(times_unfinished > 3, "{body}");
    }
}

#[test]
fn what_is_drawn_after_the_last_frame_shows_when_the_program_ends_or_waits() {
    for ending in [
        "",
        "abort",
        "bye",
        "key",
        "begin key? until",
        "begin 1 joystick until",
        "begin 2000 ms again",
        "begin 20 ms again",
    ] {
        let mut forth = at_first_frame(&format!("frame bar {ending}"));
        assert_eq!(shown(&forth), 0, "{ending}");
        for _ in 0..100 {
            forth.session.run(10_000);
        }
        assert_eq!(shown(&forth), WHOLE, "{ending}");
    }
}

#[test]
fn a_later_line_with_no_frame_is_seen_as_it_draws() {
    let mut forth = graphics();
    forth.ok(&format!("{BAR} frame"));
    forth.session.type_bytes(b"bar\n");
    run_until_half_drawn(&mut forth);
    assert!((1000..2000).contains(&shown(&forth)));
}

#[test]
fn a_pause_shows_what_is_drawn_so_far_and_going_on_shows_frames_again() {
    let mut forth = at_first_frame("begin clg bar frame again");
    run_until_half_drawn(&mut forth);
    forth.session.step(Step::Instruction);
    while forth.session.run(1000) != Status::Paused {}
    assert!((1000..2010).contains(&shown(&forth)));
    assert!(forth.session.step_back(Back::Instruction));
    assert!((990..2010).contains(&shown(&forth)));
    forth.session.resume();
    forth.session.run(100);
    assert_eq!(shown(&forth), WHOLE);
}

#[test]
fn a_trial_that_is_cut_short_has_a_whole_frame() {
    for extra in 0..6 {
        let job = Job::new(async move |environment| {
            let mut trial = Trial::fresh(&environment);
            let program = format!("require graphics {BAR} : t begin clg bar frame again ;");
            trial.enter(&program, Limits::GENEROUS).await;
            let limits = Limits {
                word_cycles: 2_000_000 + extra * 250_000,
                wait_cycles: 0,
                ..Limits::GENEROUS
            };
            let outcome = trial.enter("t", limits).await;
            trial.report(outcome)
        });
        let report = job.complete(&mut Forth::new().session);
        assert_eq!(drawn(&report.picture.unwrap()), WHOLE);
    }
}
