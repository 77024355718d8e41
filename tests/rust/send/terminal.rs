//! The connection between sends.

use tali_playground::send::Cause;

use super::*;

/// Someone else's ROM: it polls the 6551, and answers each key with the next in the alphabet, or with
/// CR alone.
fn foreign_board() -> Computer {
    let code = [
        0xA9, 0x1F, 0x8D, 0x03, 0x50, // lda #$1F  sta control
        0xA9, 0x0B, 0x8D, 0x02, 0x50, // lda #$0B  sta command
        0xAD, 0x01, 0x50, 0x29, 0x08, 0xF0, 0xF9, // wait for a key
        0xAD, 0x00, 0x50, 0xC9, 0x0D, 0xF0, 0x01, 0x1A, // lda data, and add 1 unless it is CR
        0x8D, 0x00, 0x50, // sta data
        0xCA, 0xD0, 0xFD, 0x80, 0xE9, // wait for over a millisecond, and go round
    ];
    let mut rom = [0xFF; 0x8000];
    rom[..code.len()].copy_from_slice(&code);
    rom[0x7FFC..][..2].copy_from_slice(&[0x00, 0x80]);
    Computer::new(Board::Breadboard, &rom).unwrap()
}

#[test]
fn the_stack_is_known_after_each_line_and_the_status_is_never_shown() {
    let mut bench = Bench::new();
    bench.wait(300);
    assert_eq!(bench.connection.stack(), Some(vec![]));
    for (line, answer, stack) in [
        ("1 -2 hex 1234", "ok", &[1, 0xFFFE, 0x1234][..]),
        (": open", "compiled", &[1, 0xFFFE, 0x1234]),
        ("; drop", "ok", &[1, 0xFFFE]),
        ("oops", ">oops< Undefined word", &[]),
    ] {
        assert_eq!(bench.answer_to(line), answer);
        assert_eq!(bench.connection.stack().unwrap(), stack);
    }
    bench.answer_to("7 bye");
    bench.wait(300);
    bench.answer_to("8");
    assert_eq!(bench.connection.stack(), Some(vec![8]));
}

#[test]
fn a_board_that_was_already_on_tells_its_stack_after_the_first_line() {
    let mut board = switched_on(Board::Breadboard);
    board.run(1_000_000);
    board.take_output();
    let mut bench = Bench::with(board);
    bench.wait(500);
    assert_eq!(bench.written, b"");
    bench.answer_to("5");
    assert_eq!(bench.connection.stack(), Some(vec![5]));
}

#[test]
fn closing_leaves_the_board_as_a_plain_terminal_expects_it() {
    let mut bench = Bench::new();
    bench.output_of("1");
    bench.connection.close();
    bench.wait(100);
    bench.board.send_at_once(b".\r");
    bench.board.run(100_000);
    assert_eq!(bench.board.take_output(), b". 1  ok\r\n");
}

#[test]
fn a_long_paste_loses_nothing() {
    for mut bench in [Bench::new(), Bench::without_status()] {
        bench.wait(300);
        let paste = format!("300 ms\n{}total .\n", dense_program(600));
        bench
            .connection
            .type_keys(paste.replace('\n', "\r").as_bytes());
        let end = format!("total . {}  ok\r\n", paste.lines().count() - 4);
        bench.wait_until(|bench| bench.shown.ends_with(end.as_bytes()));
    }
}

#[test]
fn another_rom_gets_the_keys_and_nothing_else() {
    let mut bench = Bench::with(foreign_board());
    bench.connection.type_keys(b"HAL\rHAL");
    assert_eq!(bench.wait(3000), []);
    assert_eq!(bench.shown, b"IBM\r\nIBM");
    assert_eq!(bench.written, b"HAL\rHAL");
    assert_eq!(bench.connection.stack(), None);
    assert!(
        bench
            .send("1")
            .unwrap_err()
            .contains("not with Forth's prompt")
    );
}

#[test]
fn the_terminal_says_once_what_to_check() {
    let faults: [(Noise, Cause); 2] = [
        (Box::new(|_| None), Cause::Silent),
        (Box::new(|byte| Some(byte | 0x80)), Cause::Garbled),
    ];
    for (noise, cause) in faults {
        let mut bench = Bench::new();
        bench.noise_from_board = noise;
        bench.connection.type_keys(b"words\r");
        assert_eq!(bench.wait(8000), [Event::Hint(cause)]);
    }
}

#[test]
fn only_a_board_at_its_prompt_owes_an_answer() {
    let mut bench = Bench::new();
    assert_eq!(
        bench.send(": main begin key drop again ; main"),
        Ok(Delivery::Running)
    );
    bench.connection.type_keys(b"abc");
    assert_eq!(bench.wait(4000), []);
    bench.connection.stop();
    bench.wait(200);
    bench.noise_from_board = Box::new(|_| None);
    bench.connection.type_keys(b"abc");
    assert_eq!(bench.wait(8000), [Event::Hint(Cause::FellSilent)]);
}
