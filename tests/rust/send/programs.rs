//! Programs that arrive, with the ROM's status messages and without.

use super::*;

fn both() -> [Bench; 2] {
    [Bench::new(), Bench::without_status()]
}

#[test]
fn four_kilobytes_take_under_eight_seconds_of_the_boards_time() {
    let (mut bench, program) = (Bench::new(), dense_program(4096));
    assert_eq!(bench.output_of(&program), "");
    println!("{} bytes in {} ms", program.len(), bench.now);
    assert!(bench.now < 8000, "{} ms", bench.now);
    let words = program.lines().count() - 2;
    assert_eq!(bench.answer_to("total ."), format!("{words}  ok"));
}

#[test]
fn a_line_that_was_typed_ahead_of_an_error_never_runs() {
    let mut bench = Bench::new();
    bench.wait(200);
    bench.answer_to(": xor true abort\" Only here\" ; immediate");
    let program = dense_program(600) + ": odd xor ;\n1 . : later ;\n2 .";
    let problem = bench.send(&program).unwrap_err();
    assert!(problem.ends_with(": Only here"), "{problem}");
    let written = String::from_utf8_lossy(&bench.written).into_owned();
    assert!(written.contains(": later ;"), "{written}");
    assert_eq!(bench.answer_to(""), "ok");
    assert_eq!(bench.answer_to("parse-name later find-name ."), "0  ok");
    assert_eq!(bench.warnings, [""; 0]);
}

#[test]
fn only_what_the_program_prints_is_shown() {
    for mut bench in both() {
        let program = ": hi .\" Grüße,\tok \" cr ; \\ secret\nhi 2 3 + .\n7";
        assert_eq!(bench.output_of(program), "Grüße,\tok \n5 ");
        assert!(!String::from_utf8_lossy(&bench.written).contains("secret"));
        assert_eq!(bench.answer_to("."), "7  ok");
    }
}

#[test]
fn a_line_of_the_greatest_length_arrives() {
    for mut bench in both() {
        let text = "x".repeat(251);
        assert_eq!(
            bench.output_of(&format!("1 drop\n.( {text})\n2 .")),
            text + "2 "
        );
    }
}

#[test]
fn words_that_load_themselves_are_supplied() {
    for (program, output) in [
        (": f {: a b :} a b - . ; 9 2 f variable v v on v ?", "7 -1 "),
        ("3e 4e f* f.", "12. "),
        ("s\" 100 allocate nip\" evaluate . char é .", "0 233 "),
    ] {
        assert_eq!(Bench::new().output_of(program), output);
    }
    assert_eq!(
        Bench::without_status().output_of(": f {: a :} a . ; 9 f"),
        "9 "
    );
}

#[test]
fn the_last_program_is_taken_back_and_earlier_words_stay() {
    for mut bench in both() {
        bench.wait(200);
        bench.answer_to(": mine 42 ;");
        bench.output_of(": old 1 ; variable v v on 3000 allot");
        let room = bench.answer_to("unused .");
        bench.output_of(": old 1 ; variable v v on 3000 allot");
        assert_eq!(bench.answer_to("unused ."), room);
        assert_eq!(bench.output_of("mine . [defined] old ."), "42 0 ");
    }
}

#[test]
fn the_state_that_the_board_was_left_in_does_not_matter() {
    for left in [
        "hex 1 2 3\r",
        ": half 1 if\r",
        ": half [ 5\r",
        "typed but not enter",
        "0 [if]\r",
        "only\r",
        "begin-library\r",
        ": spin begin 1 . again ; spin\r",
        "key\r",
        "pad 80 accept\r",
        "bye\r",
    ] {
        for mut bench in both() {
            bench.output_of(": old ;");
            bench.connection.type_keys(left.as_bytes());
            bench.wait(1200);
            let program = "depth . 10 5 * 2 + . [defined] old . [defined] part .";
            assert_eq!(bench.output_of(program), "0 52 0 0 ", "{left}");
        }
    }
}

#[test]
fn output_that_imitates_the_prompt_or_the_echo_fools_nobody() {
    let program = "\
        : fake .\"  ok\" cr 300 ms .\" key? .\" 300 ms .\"  compiled\" cr 300 ms key? . ;\n\
        fake\n\
        key? .\n";
    for mut bench in both() {
        assert_eq!(bench.output_of(program), " ok\nkey? . compiled\n0 0 ");
        let error = bench.send(": f .\" x ok\" cr 400 ms 1 0 / ;\nf\n: never ;");
        assert_eq!(error, Err("main.fs:2: Division by zero".into()));
    }
    let error = Bench::new().send(": f abort\" ok\" ;\n1 f\n: never ;");
    assert_eq!(error, Err("main.fs:2: ok".into()));
}

#[test]
fn the_first_error_ends_the_send_and_names_its_file_and_line() {
    let files = [
        (
            "main.fs",
            ": one 1 ;\ninclude part.fs\n: never ;\nrequire nothing",
        ),
        (
            "part.fs",
            "\\ A part\n: two 2 ;\n: three\n  tow 1+ ;\nalso-wrong",
        ),
    ];
    for mut bench in both() {
        let error = bench.send_files(&files);
        assert_eq!(error, Err("part.fs:4: >tow< Undefined word".into()));
        assert_eq!(bench.answer_to("two . [defined] never ."), "2 0  ok");
    }
}

#[test]
fn an_error_that_only_the_board_has_is_placed_too() {
    for mut bench in both() {
        bench.wait(200);
        bench.answer_to("unused 600 - allot");
        let error = bench
            .send(": a ;\n: b ;\ncreate c\n  900 allot\n: d ;\n")
            .unwrap_err();
        assert!(
            error.starts_with("main.fs:4: Dictionary overflow: the program is too big"),
            "{error}"
        );
    }
}

#[test]
fn a_program_that_is_too_big_leaves_the_last_one_on_the_board() {
    let mut bench = Bench::new();
    bench.output_of(": old 1 ;");
    let error = bench.send(": a ;\ncreate table 12000 allot").unwrap_err();
    assert!(
        error.starts_with("main.fs:2: The program is too big for the board"),
        "{error}"
    );
    assert_eq!(bench.answer_to("old ."), "1  ok");
}

#[test]
fn conditions_and_words_that_read_on_work_as_in_a_file() {
    let program = "\
        [defined] mine [if]\n  1 .\n[else]\n  2 .\n[then]\n\
        : text refill drop 0 parse type ;\ntext\n\\ kept\n3 .";
    for mut bench in both() {
        assert_eq!(bench.output_of(program).replace('\n', ""), "2 \\ kept3 ");
    }
    let mut bench = Bench::new();
    bench.wait(200);
    bench.answer_to(": mine ;");
    assert_eq!(bench.output_of(program).replace('\n', ""), "1 \\ kept3 ");
}

#[test]
fn a_last_word_that_never_returns_is_left_running_and_gets_no_stray_key() {
    for mut bench in both() {
        let program = ": main .\"  ok\" cr begin key . again ;\nmain";
        assert_eq!(bench.send(program), Ok(Delivery::Running));
        bench.connection.type_keys(b"A");
        bench.wait(300);
        assert_eq!(bench.take_shown(), " ok\n65 ");
        assert_eq!(bench.output_of("1 ."), "1 ");
    }
}

#[test]
fn a_line_in_the_middle_may_wait_for_a_key() {
    for mut bench in both() {
        bench
            .begin(&[("main.fs", "key constant k \\ ask\n: show k . ;\nshow")])
            .unwrap();
        bench.wait_until(|bench| bench.connection.progress().running.is_some());
        assert_eq!(bench.wait(20_000), []);
        bench.connection.type_keys(b"A");
        assert_eq!(bench.finish(), Ok(Delivery::Done));
        assert_eq!(bench.take_shown(), "65 ");
    }
}

#[test]
fn a_slow_line_is_waited_for() {
    for mut bench in both() {
        assert_eq!(bench.output_of("1 . cr 9000 ms\n2 ."), "1 \n2 ");
    }
}

#[test]
fn quit_and_cold_end_the_program() {
    for mut bench in both() {
        assert_eq!(bench.output_of("1 . quit\n2 ."), "1 \n");
        assert!(bench.output_of("cold\n2 .").ends_with("to exit\n"));
    }
}

/// The kit before its owner has wired the 6551's interrupt.
fn without_irq_wire() -> Computer {
    let mut board = Board::Eater.description();
    board.wiring.acia.as_mut().unwrap().irq = false;
    described(board)
}

#[test]
fn one_source_drives_the_display_of_each_wiring() {
    let program = "require board\nlcd-init \\ now\n: hi s\" Hello\" lcd-type ;\nhi";
    for board in [
        switched_on(Board::Eater),
        switched_on(Board::Breadboard),
        without_irq_wire(),
    ] {
        let mut bench = Bench::with(board);
        assert_eq!(bench.output_of(program), "");
        println!("require board in {} ms", bench.now);
        bench.wait(500);
        assert_eq!(bench.display[0].trim_end(), "Hello");
    }
}

#[test]
fn a_board_with_no_irq_wire_loses_nothing() {
    let mut bench = Bench::with(without_irq_wire());
    let program = dense_program(1000) + ".( a\tb and then enough to fill the chip) total .";
    let words = program.lines().count() - 3;
    assert!(
        bench
            .output_of(&program)
            .ends_with(&format!("chip{words} "))
    );
    assert_eq!(bench.answer_to("1 2 + ."), "3  ok");
}

#[test]
fn a_program_goes_on_arriving_while_its_interrupts_run_and_is_taken_back_safely() {
    let ticking =
        "require board\nvariable ticks\n: tick 1 ticks +! ;\n' tick on-interrupt 2000 every\n";
    let main = ": main begin ticks @ 100 u> until total . begin again ;\nmain";
    for mut bench in both() {
        let program = dense_program(600);
        assert_eq!(
            bench.send(&format!("{ticking}{program}{main}")),
            Ok(Delivery::Running)
        );
        assert_eq!(
            bench.take_shown(),
            format!("{} ", program.lines().count() - 2)
        );
        assert_eq!(
            bench.output_of("create junk 6000 allot junk 6000 erase 50 ms 1 ."),
            "1 "
        );
    }
}

#[test]
fn a_rom_with_no_settings_is_known_by_its_memory() {
    for board in [Board::Breadboard, Board::Serial] {
        let mut rom = *board.forth();
        rom[0x7FE0] = 0xFF;
        let identity = Bench::with(Computer::new(board, &rom).unwrap()).greet();
        assert_eq!(identity.unwrap().description().name, board.name());
    }
}

#[test]
fn what_the_last_program_has_allocated_comes_back() {
    let mut bench = Bench::new();
    for _ in 0..2 {
        assert_eq!(bench.output_of("6000 allocate nip ."), "0 ");
    }
}

#[test]
fn a_word_that_would_load_itself_is_defined_on_the_board_too() {
    let program = "[defined] on [if] 1 [else] 2 [then] .";
    assert_eq!(Bench::new().output_of(program), "1 ");
}

#[test]
fn a_word_that_only_the_board_has_may_be_used() {
    let mut bench = Bench::new();
    bench.wait(200);
    bench.answer_to(": mine 5 ; : forever begin again ;");
    assert_eq!(bench.send("mine . \\ five\nforever"), Ok(Delivery::Running));
    assert_eq!(bench.take_shown(), "5 ");
}

#[test]
fn many_short_definitions_are_not_held_up_long_by_the_search() {
    let mut bench = Bench::new();
    let define = |number| format!(": word{number:03} dup 1+ swap - ;\n");
    let program: String = (0..160).map(define).collect();
    assert_eq!(bench.output_of(&program), "");
    println!("160 definitions in {} ms", bench.now);
    assert!(bench.now < 9300, "{} ms", bench.now);
    assert_eq!(bench.answer_to("7 word159 ."), "1  ok");
}
