//! What goes wrong with the cable or the board.

use super::*;

fn in_the_middle_of(program: &str, mut bench: Bench) -> Bench {
    bench.begin(&[("main.fs", program)]).unwrap();
    bench.wait_until(|bench| bench.connection.progress().sent > 300);
    bench.wait(60);
    bench
}

/// Changes every so many bytes.
fn every(period: usize, change: fn(u8) -> Option<u8>) -> Noise {
    let mut count = 0;
    Box::new(move |byte| {
        count += 1;
        if count % period == 0 && byte >= b' ' {
            change(byte)
        } else {
            Some(byte)
        }
    })
}

#[test]
fn a_byte_that_is_lost_or_changed_is_sent_again() {
    let program = dense_program(1500);
    let changes: [fn(u8) -> Option<u8>; 2] = [|_| None, |byte| Some(byte ^ 1)];
    for change in changes {
        let mut bench = Bench::new();
        bench.noise_to_board = every(700, change);
        assert_eq!(bench.output_of(&program), "");
        assert!(bench.written.contains(&0x15), "no line was erased");
        bench.noise_to_board = Box::new(Some);
        let words = program.lines().count() - 2;
        assert_eq!(bench.answer_to("total ."), format!("{words}  ok"));
    }
}

#[test]
fn a_line_that_never_arrives_whole_is_never_entered() {
    let mut bench = Bench::new();
    bench.noise_to_board = Box::new(|byte| (byte != b'7').then_some(byte));
    let error = bench.send("variable v\n1700 v !").unwrap_err();
    assert!(
        error.starts_with("main.fs:2: The board does not echo what is sent"),
        "{error}"
    );
    assert_eq!(bench.answer_to("v ?"), "0  ok");
}

#[test]
fn a_silent_board_and_a_wrong_baud_rate_are_told_apart() {
    let faults: [(Noise, &str); 3] = [
        (
            Box::new(|_| None),
            "The board does not answer. Check that it has power",
        ),
        (
            Box::new(|byte| Some(byte.rotate_left(3) | 0x80)),
            "baud rate is probably wrong",
        ),
        (Box::new(|_| Some(b'?')), "not with Forth's prompt"),
    ];
    for (noise, message) in faults {
        let mut bench = Bench::new();
        bench.noise_from_board = noise;
        let error = bench.send("1").unwrap_err();
        assert!(error.contains(message), "{error}");
        assert!(bench.now < 5000);
    }
}

#[test]
fn a_cable_that_is_pulled_is_noticed() {
    for bench in [Bench::new(), Bench::without_status()] {
        let mut bench = in_the_middle_of(&dense_program(2000), bench);
        bench.noise_from_board = Box::new(|_| None);
        let (pulled_at, error) = (bench.now, bench.finish().unwrap_err());
        assert!(
            error.starts_with("main.fs:") && error.contains("Check the cable"),
            "{error}"
        );
        assert!(bench.now - pulled_at < 8000);
    }
}

#[test]
fn a_reset_during_a_send_is_noticed_whenever_it_comes() {
    for delay in (0..400).step_by(45) {
        for bench in [Bench::new(), Bench::without_status()] {
            let mut bench = in_the_middle_of(&dense_program(2000), bench);
            bench.wait(delay);
            bench.board = switched_on(Board::Eater);
            let error = bench.finish().unwrap_err();
            assert!(error.contains("The board was reset"), "{delay}: {error}");
        }
    }
}

#[test]
fn stop_leaves_the_board_at_a_clean_prompt() {
    for program in [&dense_program(2000), ": f {: a :} a ;"] {
        let mut bench = in_the_middle_of(program, Bench::new());
        bench.connection.stop();
        let error = bench.finish().unwrap_err();
        assert!(error.contains(": Stopped."), "{error}");
        assert_eq!(
            bench.answer_to("state ? depth . [defined] part ."),
            "0 0 0  ok"
        );
        assert_eq!(bench.output_of("1 ."), "1 ");
    }
}
