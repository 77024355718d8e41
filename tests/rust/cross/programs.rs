//! Plain programs, with no directives.

use tali_playground::boards::Board;

use super::{address_of, check, compile, has, simulate, try_compile};
use crate::common::SETTINGS;

#[track_caller]
fn check_every_way(source: &str, expected: &str) {
    for setting in SETTINGS {
        check(&format!("{setting}\n{source}"), expected);
    }
}

#[test]
fn addresses_are_moved_however_they_were_folded() {
    check_every_way(
        "create before 9 , create t 10 , 20 , 30 , here constant end create after 8 ,
         : at ( n -- addr ) cells t 2 - + ;  : far [ t 1000 - ] literal 1000 + ;
         : main  1 at ? 3 at ? far ?  end t - .  dup t - .  end 2 - ?  t - . ; t 4 + main",
        "10 30 10 6 4 30 4",
    );
}

#[test]
fn what_the_optimiser_would_work_out_from_an_address_is_left_to_the_image() {
    check_every_way(
        "create t 42 ,  variable high  variable odd
         : split t 8 rshift high !  t 1 and odd ! ;
         : main split  high @ 8 lshift t 255 and or ?  t 1 rshift 2* odd @ + ? ; main",
        "42 42",
    );
}

#[test]
fn a_number_that_looks_like_an_address_stays_a_number() {
    let numbers: Vec<_> = (0x0E40..0x1200)
        .step_by(23)
        .chain([0x8000, 0x8123, 0x0931])
        .collect();
    let table: String = numbers
        .iter()
        .map(|number| format!("{number} ,\n"))
        .collect();
    let expected: Vec<_> = numbers.iter().map(u16::to_string).collect();
    let count = numbers.len();
    check(
        &format!("create t {table} : main {count} 0 do t i cells + @ u. loop 3660 u. ; main"),
        &format!("{} 3660", expected.join(" ")),
    );
}

#[test]
fn tokens_and_addresses_in_tables_follow_their_words() {
    check_every_way(
        ": one 1 . ; : two 2 . ;  variable v 5 v !  7 constant seven
         :noname 3 . ; create jumps ' one , ' two , , ' cr , 
         create odd 1 c, v , ' seven , ' negate ,
         here 0 , 11 , here swap , 22 , constant list
         : main 3 0 do jumps i cells + @ execute loop
           odd 1+ @ ?  odd 3 + @ execute odd 5 + @ execute .
           list begin ?dup while dup cell+ ? @ repeat ; main",
        "1 2 3 5 -7 22 11",
    );
}

#[test]
fn data_words_keep_their_bodies() {
    check_every_way(
        "5 value n  1. 2value d  3 4 2constant pair  2variable dv  defer act  ' 1+ is act
         begin-structure point field: x field: y end-structure  create p 6 , 7 ,
         : main n act .  9 to n n .  2. to d d d.  pair + .  ['] 2* is act 4 act .
           ['] p >body y ?  8. dv 2! dv 2@ d.  ['] 1- ['] act defer! 4 act . point . ; main",
        "6 9 2 7 8 7 8 3 4",
    );
}

#[test]
fn a_does_action_is_linked_without_its_defining_word() {
    let source = ": array 1+ 1- create cells allot does> swap cells + ; never-native  4 array a
         : counter create , does> 1 over +! @ ;  10 counter c
         : twice create , does> @ 2* ;  21 twice answer  5 twice unused-one
         create own 3 , does> @ 1+ ;
         : main 7 2 a !  2 a ?  c . c .  answer . own . ; main";
    check_every_way(source, "7 11 12 42 4");
    let image = compile(source, Board::Simulator);
    assert!(has(&image, "array does>") && !has(&image, "array") && !has(&image, "unused-one"));
}

#[test]
fn machine_code_is_moved_and_may_change_itself() {
    let image = check(
        "create bytes 3 c, 4 c,
         code second  bytes 8 rshift ldy.# bytes 255 and lda.# dex dex 0 sta.zx 1 sty.zx end-code
         code tally  0 lda.# inc.a ' dup drop here 2 - sta push-a end-code
         : main second 1+ c@ . tally . tally . ; main",
        "4 1 2",
    );
    assert!(address_of(&image, "tally") < 0x8000 && address_of(&image, "second") >= 0x8000);
}

#[test]
fn a_distance_between_two_words_keeps_them_together() {
    check(
        "create a 1 , variable between create b 2 ,  b a - constant gap
         : main a gap + ? ; main",
        "2",
    );
}

#[test]
fn strings_and_what_was_allocated_while_loading_are_kept() {
    check_every_way(
        r#"s" early" 2constant s  create c ," counted"  10 allocate throw value p  77 p !
           : main s type space c count type space c" late" count type space p ?
             p 300 resize throw dup ? free .  4 allocate throw 5 over ! ? ; main"#,
        "early counted late 77 77 0 5",
    );
}

#[test]
fn here_and_pad_lie_beyond_the_program() {
    check(
        "variable v 5 v !  create open
         : main 6 open !  100 allot here 7 , 8 , dup ? cell+ ?  pad 200 erase v ? open ?
           here -4 allot here - . ; main",
        "7 8 5 6 4",
    );
}

#[test]
fn forgotten_words_leave_nothing_behind() {
    check(
        "create t 1 , marker gone : a ; : b a ['] a ; variable x x x ! gone 2 , create u 40 allot
         : main t cell+ ? 5 u ! u ? ; main",
        "2 5",
    );
}

#[test]
fn errors_are_caught_or_reported() {
    check_every_way(
        r#": risky 1 0 / ; : own 1 abort" no" ;
           : main ['] risky catch . ['] own catch . 3 0 do 7 ['] throw catch . drop loop ; main"#,
        "-10 -2 7 7 7",
    );
    for (words, message) in [
        ("drop", "Stack underflow"),
        ("0 base ! 5 .", "BASE must be from 2 to 36"),
        ("0 0 /", "Division by zero"),
        (r#"1 abort" out of tea""#, "out of tea"),
        ("-43 throw", "Floating-point result out of range"),
        ("99 throw", "Uncaught exception 99"),
        ("later", "DEFERed word not defined yet"),
        ("abort", ""),
    ] {
        let image = compile(
            &format!("defer later : main 1 . {words} 2 . ;"),
            Board::Simulator,
        );
        assert_eq!(simulate(&image, "").0, format!("1 {message}\n"));
    }
}

#[test]
fn the_base_the_hooks_and_the_zero_page_start_as_loading_left_them() {
    check("hex 42 80 c! : main FF . 80 c@ . ; main", "FF 42");
    let image = compile(
        r#":noname ." again" ; error-hook ! : main abort ;"#,
        Board::Simulator,
    );
    assert_eq!(simulate(&image, "").0, "\nagain");
}

#[test]
fn a_program_reads_keys_and_lines() {
    let source = "create line 20 allot : main key emit line 20 accept line swap number 1+ . ;";
    let image = compile(source, Board::Simulator);
    assert_eq!(simulate(&image, "x42\x7F1\n").0, "x42\x08 \x081 42 ");
}

#[test]
fn locals_floats_and_other_words_that_load_themselves_are_linked() {
    check_every_way(
        ": gcd {: a b :} b if b a b mod recurse else a then ;
         : mean { f: x f: y } x y f+ 2e f/ ;  2.5e fvalue r  fvariable w  variable flag
         : main 84 36 gcd .  1e r mean f.  4e to r r fsqrt w f! w f@ f.  flag on flag ?
           3 [: 1+ ;] execute . ; main",
        "12 1.75 2. -1 4",
    );
}

#[test]
fn libraries_are_linked() {
    let image = check(
        "require float : main 1e fatan 4e f* f. 2e fln f. ; main",
        "3.1415927 0.69314718",
    );
    assert!(!has(&image, "fsinh"));
    check(
        "require toolbelt : main 1 2 3 4 2swap - . - . ; main",
        "-1 -1",
    );
}

const TASKS: &str = r#"require tasks  variable total
    : counter 3 0 do self . 1e f+ pause loop ;
    : worker 0e counter f>s 0 send-message ;
    : main ['] worker 1 to-task ['] worker 2 to-task 1 activate 2 activate
      2 0 do get-message drop total +! loop 10 ms total ? key emit ;"#;

#[test]
fn tasks_take_turns() {
    let image = compile(TASKS, Board::Simulator);
    assert_eq!(simulate(&image, "k").0, "1 2 1 2 1 2 6 k");
    let mut computer = super::switch_on(Board::Breadboard, &compile(TASKS, Board::Breadboard).rom);
    assert_eq!(
        super::converse(&mut computer, "k"),
        ("1 2 1 2 1 2 6 k".into(), vec![])
    );
}

#[test]
fn tasks_go_on_after_the_start_word() {
    let source = "require tasks : job 3 0 do i . 5 ms loop ; : main ['] job 1 to-task 1 activate ;";
    assert_eq!(simulate(&compile(source, Board::Simulator), "").0, "0 1 2 ");
}

#[test]
fn a_task_that_was_started_while_loading_runs_beside_the_prompt() {
    let source = "require tasks : job 3 0 do i . pause loop ; ' job 1 to-task 1 activate quit";
    let shown = simulate(&compile(source, Board::Simulator), "").0;
    assert_eq!(shown, "\n0 1 2 ");
}

#[test]
fn only_what_is_used_is_linked_and_zeros_cost_no_rom() {
    let with_buffer = |size: usize| {
        let source = format!(
            "create b {size} allot  create idle 999 allot : spare 1 ; : main b c@ . ; main"
        );
        check(&source, "0")
    };
    let (small, large) = (with_buffer(10), with_buffer(12_000));
    assert!(!has(&large, "idle") && !has(&large, "spare"));
    assert_eq!(small.rom_used(), large.rom_used());
    assert_eq!(small.ram_used() + 11_990, large.ram_used());
    let is_used = |address: usize| {
        (large.entries.iter())
            .any(|it| (it.address as usize..it.address as usize + it.size).contains(&address))
    };
    assert!(
        (0x8000..0x10000).all(|address| is_used(address) || large.rom[address - 0x8000] == 0xFF)
    );
}

#[test]
fn the_start_is_chosen_in_order() {
    let started = |source: &str, start| {
        let image = try_compile(
            &format!(": a .s ; : b 2 . ; : c 3 . ; variable v {source}"),
            Board::Simulator,
            start,
        );
        let image = image.unwrap();
        format!(
            "{} {} {}",
            image.start,
            simulate(&image, "").0.trim(),
            image.notes.len()
        )
    };
    assert_eq!(started("", None), "c 3 0");
    assert_eq!(started("7 8 a \\ go\n( now ) cr bye", None), "a <2> 7 8 0");
    assert_eq!(started("make-turnkey b", None), "b 2 0");
    assert_eq!(started("make-turnkey b", Some("C")), "c 3 0");
    assert_eq!(started("9 b", Some("a")), "a <0> 1");
    assert_eq!(started("", Some("space")), "space  0");
}

#[test]
fn a_large_program_is_linked() {
    let words = (1..250).map(|n| {
        format!(
            "create t{n} {n} , : w{n} w{} t{n} 0 ?do 2 +loop t{n} @ + ;\n",
            n - 1
        )
    });
    let words: String = words
        .map(|line| line.replace(" 0 ?do 2 +loop", " dup xor +"))
        .collect();
    check(&format!(": w0 0 ;\n{}: main w100 . ; main", &words), "5050");
}

#[test]
fn the_last_word_waits_for_the_image_whatever_notes_follow_it() {
    for notes in [
        "0 [if] notes [then]",
        "false [IF]\n  it's ( odd\n[THEN] cr bye",
        "( a\n  b ) \\g c",
    ] {
        let source = format!(": main 7 . ; : other ;\nmain\n{notes}");
        let image = super::compile(&source, Board::Simulator);
        assert_eq!(super::simulate(&image, "").0.trim(), "7", "{notes}");
    }
    let image = super::compile(": a ; : b 8 . ; a 0 [if] [else] b [then]", Board::Simulator);
    assert_eq!(image.start, "b");
}
