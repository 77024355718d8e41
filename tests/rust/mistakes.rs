//! No mistake costs the user their work, and no guard stands in the way of a program that is right.

use tali_playground::forth::{dictionary, label};

use crate::common::{Forth, SETTINGS};

const EARLIER_WORK: &str = ": earlier 6 7 * ; variable kept 99 kept !";

#[track_caller]
fn assert_intact(forth: &mut Forth, context: &str) {
    assert!(forth.stack().is_empty(), "{context}");
    let printed = forth.run("decimal earlier . kept @ . :noname 5 ; execute .");
    assert_eq!(printed, "42 99 5", "{context}");
}

#[track_caller]
fn survives(mistakes: &[&str], message: &str) {
    for (mistake, setting) in mistakes.iter().flat_map(|m| SETTINGS.map(|s| (m, s))) {
        let mut forth = Forth::with(&format!("{setting} {EARLIER_WORK}"));
        forth.fails(mistake, message);
        assert_intact(&mut forth, &format!("{setting} {mistake}"));
    }
}

#[test]
fn listed_mistakes() {
    let rows: Vec<_> = include_str!("../cases/mistakes.tsv").lines().collect();
    assert!(rows.len() > 10);
    for row in &rows[1..] {
        let fields: Vec<_> = row.split('\t').collect();
        survives(&[fields[1]], fields[2]);
    }
}

#[test]
fn data_stack_overflows() {
    let mistakes = [
        ": x begin dup again ; 1 x",
        ": x begin 0 again ; x",
        ": x begin 1 2 2dup again ; x",
        ": x begin s\" a\" again ; x",
        ": x begin kept again ; x",
        ": x 1 recurse ; x",
        ": x begin ['] earlier catch again ; x",
        ": x 100 0 do s\" 1\" evaluate loop ; x",
        &"1 ".repeat(100),
    ];
    survives(&mistakes, "Stack overflow");
}

#[test]
fn data_stack_underflows() {
    let mistakes = ["1 +", "100 pick", "-1 pick", "100 roll", "constant c"];
    survives(&mistakes, "Stack underflow");
    survives(&[": x begin 1+ nip again ; x"], "Stack underflow");
}

#[test]
fn return_stack_overflows() {
    let mistakes = [
        ": x recurse ; x",
        ": x begin 1 >r again ; x",
        ": x 2 0 do recurse loop ; x",
        ": x s\" x\" evaluate ; x",
        "defer d : x d 1 ; ' x is d x",
        "variable v : x v @ catch throw ; ' x v ! x",
    ];
    survives(&mistakes, "Return stack overflow");
}

#[test]
fn return_stack_underflows() {
    let mistakes = [
        ": x r> drop r> drop ; x",
        ": x begin r> drop again ; x",
        ": x 10 0 do r> drop loop ; x",
        ": x unloop ; x",
        "' r> execute",
    ];
    survives(&mistakes, "Return stack underflow");
}

#[test]
fn wild_jumps() {
    let mistakes = [
        "-1 execute",
        "$8000 execute",
        "here execute",
        "kept execute",
        "' earlier 1- execute",
        "' dup 1+ execute",
        "s\" some text\" drop execute",
        "1 block execute",
        ": x here >r ; x",
        ": x kept >r ; x",
        ": x 10 0 do exit loop ; x",
        ": x 10 0 do 5 0 do unloop exit loop loop ; x",
        ": x 10 0 do i >r loop ; x",
        ": x [ 5 compile, ] ; x",
        ": x [ 20000 compile, ] ; x",
        "defer d 5 is d d",
        "5 output ! 1 .",
        "0 block-read-vector ! 1 block",
        "here -1 erase",
        "kept here -1 move",
    ];
    survives(&mistakes, "Invalid memory address");
}

/// A number left on the return stack is taken for an address only if code starts there.
#[test]
fn a_return_to_a_header_to_data_or_to_the_system_is_refused() {
    let mut forth = Forth::with(EARLIER_WORK);
    forth.ok(": greet 3 0 do .\" hello\" i kept +! loop ; create table 40 allot : lost >r ;");
    let machine = forth.session.machine();
    let headers = dictionary::user_words(machine)
        .flat_map(|word| word.header..word.header + word.header_size());
    let table = dictionary::find(machine, b"table").unwrap().xt + 3;
    let unused = (machine.word(label::CP)..label::DICTIONARY_LIMIT).step_by(97);
    let system = (0..label::SYSTEM_ZERO_PAGE).chain(label::LINE_BUFFER..label::LINE_BUFFER + 40);
    let targets = headers.chain(table..table + 40).chain(unused).chain(system);
    for target in targets.collect::<Vec<_>>() {
        let line = format!("{} lost", target.wrapping_sub(1));
        forth.fails(&line, "Invalid memory address");
    }
    assert_intact(&mut forth, "");
}

#[test]
fn a_full_dictionary_gives_back_what_the_runaway_took() {
    let mistakes = [
        "30000 allot",
        "-30000 allot",
        ": x begin 1000 allot again ; x",
        ": x begin 0 c, again ; x",
        ": x begin postpone dup postpone + again ; immediate : y x ;",
        ": x begin s\" :noname ; drop\" evaluate again ; x",
    ];
    survives(&mistakes, "Dictionary overflow");
}

#[test]
fn unbalanced_control_structures() {
    let mistakes = [
        ": x then ;",
        ": x else ;",
        ": x begin ;",
        ": x loop ;",
        ": x until ;",
        ": x begin 1 while again ;",
        ": x 3 0 do repeat ;",
        ": x case 1 of ;",
        ": x 1 of endof ;",
        ": x leave ;",
        ": x 1 if does> then ;",
    ];
    survives(&mistakes, "Control structure mismatch");
}

#[test]
fn every_division_by_zero() {
    let mistakes = [
        "1 0 /mod",
        "1 0 0 um/mod",
        "1 1 0 */",
        "1. 0 fm/mod",
        "1. 0 sm/rem",
        "1. 1 0 m*/",
        ": x 1 0 / ; x",
    ];
    survives(&mistakes, "Division by zero");
}

#[test]
fn a_failed_definition_leaves_nothing_behind() {
    for failing in [": x 1 2 oops ;", ": x 1 if ;", ":noname 1\n2 oops"] {
        let mut forth = Forth::with(EARLIER_WORK);
        let before = forth.run("here .");
        forth.run(failing);
        forth.check("here .", &before);
        forth.fails("x", ">x< Undefined word");
    }
}

#[test]
fn guards_throw_so_that_a_program_can_catch_them() {
    let mut forth = Forth::with(": deep begin 1 again ; : down recurse ; : wild 5 execute ;");
    forth.check(
        "7 ' deep catch . ' down catch . ' wild catch . .",
        "-3 -5 -9 7",
    );
}

#[test]
fn a_line_over_the_limit_is_refused_whole() {
    let mut forth = Forth::with(EARLIER_WORK);
    let line = |length: usize| format!("{:<length$}", "5 kept !");
    let shown = forth.keys(&format!("{}\n", line(256)));
    assert!(shown.ends_with("Line too long: over 255 characters\n"));
    assert_intact(&mut forth, "");
    forth.ok(&line(255));
    forth.check("kept @ .", "5");
}

#[test]
fn an_interrupt_ends_any_program_at_any_moment() {
    let programs = [
        ": x begin again ; x",
        ": x begin 1 . again ; x",
        ": y begin again ; : x begin ['] y catch drop again ; x",
        ": x begin s\" marker m : y 1 if 2 then ; m\" evaluate again ; x",
        ": x begin 1 block drop update flush 1 ms again ; x",
        ": x begin key drop again ; x",
        ": x [ $78 c, $F8 c, ] begin again ; x",
        "defer x ' x is x x",
    ];
    for program in programs {
        for cycles in (0..40).map(|n| 200_000 + n * 1237) {
            let mut forth = Forth::with(EARLIER_WORK);
            forth.interrupt_after(program, cycles);
            assert_intact(&mut forth, program);
        }
    }
}

#[test]
fn return_stack_idioms_still_work() {
    let idioms = [
        (": out r> drop ; : x 1 . out 2 . ; x", "1"),
        (
            ": co r> r> swap >r >r ; : a 1 . co 3 . ; : b a 2 . co 4 . ; b",
            "1 2 3 4",
        ),
        (": call 1- >r ; : x 5 . ; ' x call 6 ' . call", "5 6"),
        (
            ": enter >r ; : both 1 r@ enter 2 ; : show both . ; : all show ; all",
            "1 2",
        ),
        (
            "variable later : hold-on r> later ! ; : go later @ >r ; : x 1 . hold-on 2 . ; x\ngo go",
            "1 2 2",
        ),
        (
            ": x 1 . exit [ here ] 2 . ; constant inside : y inside 1- >r ; y",
            "2",
        ),
        (":noname [ $03 c, $44 c, 0 c, ] 6 ; execute .", "6"),
        ("4 ' dup 3 + execute . .", "4 4"),
        (
            ": bail r> drop ; allow-native : x 1 . bail 2 . ; : y x 3 . ; y",
            "1 3",
        ),
        (
            ": enter >r ; allow-native : 7. 7 . ; : x ['] 7. 1- enter 8 . ; x",
            "7 8",
        ),
        (": caller r@ ; allow-native : x caller ; x ' x - .", "2"),
        (": call 1- >r ; :noname 7 . ; call", "7"),
        (": lit, r@ 1+ @ r> 2 + >r ; : x lit, [ 8 , ] . ; x x", "8 8"),
        (
            ": say r> 1+ count 2dup type + 1- >r ; : x say [ 1 c, 'z' c, ] 9 . ; x",
            "z9",
        ),
        (
            ": x ahead [ here swap ] 4 . exit then literal execute ; x",
            "4",
        ),
    ];
    for ((line, printed), setting) in idioms.iter().flat_map(|i| SETTINGS.map(|s| (i, s))) {
        Forth::with(setting).check(line, printed);
    }
}

#[test]
fn machine_code_runs_wherever_it_is_put() {
    for place in [
        "here 9 allot",
        "pad",
        "$7000",
        "$80",
        "1 block",
        "0",
        "$110",
        "$300",
    ] {
        let mut forth = Forth::with(&format!("{place} constant spot"));
        // INC TOS,X and RTS.
        forth.ok("$F6 spot c! 0 spot 1+ c! $60 spot 2 + c!");
        forth.check("4 spot execute . : x [ spot compile, ] ; 6 x .", "5 7");
    }
}

#[test]
fn machine_code_may_index_the_zero_page_by_x() {
    // PHX, LDX #1, LDA #9, STA base,X, PLX.
    for base in [0x80, label::POINTER] {
        let code = format!("$DA c, $A2 c, 1 c, $A9 c, 9 c, $95 c, {base} c, $FA c,");
        Forth::new().check(&format!(": x [ {code} ] {base} 1+ c@ ; x ."), "9");
    }
}

#[test]
fn a_synonym_does_not_claim_the_code_after_it() {
    let mut forth = Forth::with("synonym x dup wordlist dup >order set-current : y 1 ;");
    forth.check("y x . .", "1 1");
}
