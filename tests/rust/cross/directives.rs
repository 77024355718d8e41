//! The directives. A program that has them also runs in the playground.

use tali_playground::boards::Board;

use super::{address_of, check, compile, converse, has, refused, simulate, switch_on};

const SECTIONS: &str = "$C000 $DFFF cdata section prog  $1000 $17FF idata section progi
    $2000 $2FFF udata section progu  $E000 $E0FF cdata section tables  prog idata\n";

#[test]
fn sections_take_what_is_meant_for_them() {
    let source = "create first 1 ,  udata create spare 100 allot  variable v 2 v !
         tables create fixed 3 , 4 ,  prog  : main first ? v ? fixed 2@ + . 5 spare ! spare ? ; main";
    let image = check(&format!("{SECTIONS}{source}"), "1 2 7 5");
    for (name, range) in [
        ("main", 0xC000..0xE000),
        (".", 0xC000..0xE000),
        ("fixed", 0xE000..0xE100),
        ("first", 0x1000..0x1800),
        ("v", 0x1000..0x1800),
        ("spare", 0x2000..0x3000),
    ] {
        assert!(
            range.contains(&address_of(&image, name)),
            "{name}\n{}",
            image.map()
        );
    }
}

#[test]
fn a_reset_leaves_uninitialised_data_alone() {
    let source = "udata create u 2 allot  idata create z 2 allot  there equ r 2 allot-ram
         : main u c@ . z c@ . r c@ . ;";
    assert_eq!(
        simulate(&compile(source, Board::Simulator), "").0,
        "165 0 165 "
    );
}

#[test]
fn a_table_goes_on_where_its_section_was_left() {
    let source =
        "cdata create t 1 , idata create other 9 , cdata 2 , : main t ? t cell+ ? other ? ;";
    let image = compile(source, Board::Simulator);
    assert_eq!(
        (simulate(&image, "").0.as_str(), has(&image, "t")),
        ("1 2 9 ", true)
    );
    assert!(address_of(&image, "t") >= 0x8000);
}

#[test]
fn there_and_allot_ram_set_memory_aside() {
    let image = check(
        "there constant a 300 allot-ram  there label b 2 allot-ram
         : main b a - .  a 302 7 fill b c@ . ; main",
        "300 7",
    );
    assert!(image.ram_used() < 500, "{}", image.map());
}

#[test]
fn an_overfull_section_names_itself_and_the_excess() {
    let with_table =
        |size| format!("{SECTIONS} tables create t {size} allot prog : main t c@ . ; main");
    check(&with_table(256), "0");
    refused(&with_table(257), "Section tables is overfull by 1 byte.");
    refused(
        &format!("{SECTIONS} progu create u 5000 allot : main u ;"),
        "Section progu is overfull by 904 bytes.",
    );
    refused(
        "$8000 $8010 cdata section tiny : main 1 . ;",
        "Section tiny is overfull by",
    );
    refused(
        "$7000 $8FFF cdata section s : main ;",
        "Section s lies outside the ROM of the simulator board",
    );
    refused(
        "9 1 idata section s",
        "test.fs:1: Section s ends before it starts.",
    );
}

#[test]
fn org_places_what_follows() {
    let image = check(
        "$9000 org create id 1 c, 2 c, : helper 3 ; $3000 org create cell 4 ,
         $FFFA org ' helper ,  cdata : main id c@ . helper . cell ? ; main",
        "1 3 4",
    );
    assert_eq!(
        [0x9000, 0x9002, 0x3000],
        ["id", "helper", "cell"].map(|name| address_of(&image, name))
    );
    assert_eq!(image.rom[0x7FFA..0x7FFC], [0x02, 0x90]);
    refused(
        "$9000 org 1 , $9001 org 2 , idata : main ;",
        "placed at $9001 overlaps",
    );
    refused(
        "$FFFF org 1 , idata : main ;",
        "placed at $FFFF lies outside $8000 to $FFFF",
    );
}

#[test]
fn equates_and_labels_take_no_room() {
    let image = check(
        "5 equ n  n 1+ equ n  create t 1 , l: middle 2 ,  l: slot 8 ,  t 2 + label same
         : inner 1 . [ l: inside ] 2 . ;
         : main n .  t cell+ ? middle ? same ? slot ?  inside execute ; main",
        "6 2 2 2 8 2",
    );
    assert!(!has(&image, "n") && !has(&image, "same"));
    refused("l: dup", "A word has that name already");
}

#[test]
fn words_for_the_host_stay_out_of_the_image() {
    let source = ": square dup * ; never-native cross-compile
         host-compilation : cube dup square * ; target-compilation
         create t 3 square , 2 cube ,\n";
    check(
        &format!("{source} : main t ? t cell+ ? ; main finis this is not read\nnor this"),
        "9 8",
    );
    refused(
        &format!("{source} : main 2 square ;"),
        "`square` is compiled for the host only",
    );
    refused(
        &format!("{source} : main 2 cube ;"),
        "`cube` is compiled for the host only",
    );
}

#[test]
fn target_only_words_do_not_run_while_loading() {
    let source = "target-only : risky 1 . ; i: five 5 postpone literal ; host&target : safe 2 ;\n";
    check(
        &format!("{source} safe constant two : main risky five . two . ; main"),
        "1 5 2",
    );
    refused(
        &format!("{source} risky : main ;"),
        "test.fs:2: `risky` is target-only",
    );
}

const HEADS: &str = ": twice 2* ;  variable count  internal : secret 7 ;  external : told secret ;
    3 target-width : lengthy 9 ;  internal : main .\" hi\" quit ; main";

#[test]
fn quit_gives_a_prompt_with_the_external_words() {
    let typed = "21 TWICE .\n5 count ! count @ told + .\nsecret\nlenXXXX . len\n1 0 /\n$10 .s\nwords\nbye\n";
    let shown = simulate(&compile(HEADS, Board::Simulator), typed).0;
    let expected = "hi\n21 TWICE . 42  ok\n5 count ! count @ told + . 12  ok\nsecret >secret< Undefined word\n\
        lenXXXX . len 9 >len< Undefined word\n1 0 / Division by zero\n$10 .s <1> 16  ok\nwords len told count twice . u. ";
    assert!(
        shown.starts_with(expected) && shown.ends_with("bye \n"),
        "{shown}"
    );
}

#[test]
fn the_prompt_works_on_a_board_and_ctrl_c_comes_back_to_it() {
    let image = compile(&format!(": spin begin again ; {HEADS}"), Board::Serial);
    let mut computer = switch_on(Board::Serial, &image.rom);
    assert_eq!(
        converse(&mut computer, "4 twice .\nspin\n").0,
        "hi\n4 twice . 8  ok\nspin "
    );
    computer.send_at_once(b"\x031 .\r");
    assert_eq!(converse(&mut computer, "").0, "User interrupt\n1 . 1  ok\n");
}

#[test]
fn heads_are_there_only_for_a_prompt() {
    let source = ": spare ; : main heads? . [ heads? ] [if] quit [then] ; main";
    assert!(has(&compile(source, Board::Simulator), "spare"));
    assert!(!has(&check(&format!("no-heads {source}"), "0"), "spare"));
    refused(
        "no-heads : main quit ;",
        "`main` uses `quit`, which asks for a prompt",
    );
    refused(": run evaluate ; quit", "put `internal` before it");
}
