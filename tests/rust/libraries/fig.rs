//! fig.fs: programs as they were written for fig-Forth, under every way of compiling.

use super::{check_under_every_setting, loaded};
use crate::common::Forth;

fn fig() -> Forth {
    loaded("require fig.fs")
}

#[track_caller]
fn check_all(cases: &[(&str, &str)]) {
    check_under_every_setting("fig.fs", cases);
}

fn write_screen(forth: &mut Forth, number: u16, text: &str) {
    forth.ok(&format!(
        "{number} CLEAR S\" {text}\" {number} BLOCK SWAP CMOVE UPDATE FLUSH"
    ));
}

#[test]
fn numbers_and_flags() {
    check_all(&[
        (
            "5 VARIABLE V V ? 9 V ! 2 V +! V @ . 7. 2VARIABLE W W 2@ D.",
            "5 11 7",
        ),
        (
            "65.537 . . DPL ? -1234.5 D. DPL ? 12 . DPL ?",
            "1 1 3 -12345 1 12 -1",
        ),
        (": BIG 1000.00 ; BIG D. HEX 1F.FF DECIMAL D.", "100000 8191"),
        (
            "4 4 = . 4 5 = . 4 5 < . 5 4 > . 1 -1 U< . -1 0< . 0 0= . 7 NOT .",
            "1 0 1 1 1 1 1 0",
        ),
        (
            "5 MINUS . 5. DMINUS D. 5 -1 +- . 5. -1 D+- D. -5 S->D D.",
            "-5 -5 -5 -5 -5",
        ),
        (
            "0 -DUP . 3 -DUP . . -1 2 U* D. 7. 2 U/MOD . .",
            "0 3 3 131070 3 1",
        ),
        ("-7. 2 M/ . . 300001. 3 M/MOD D. .", "-3 -1 100000 1"),
        (
            ": .$ SWAP OVER DABS <# # # 46 HOLD #S SIGN #> TYPE ; -12.05 .$",
            "-12.05",
        ),
        (
            "5. <# # HLD @ C@ EMIT 2DROP 57 10 DIGIT . . 65 10 DIGIT .",
            "51 9 0",
        ),
        ("PAD 2 BLANKS PAD 1 TOGGLE PAD C@ . 1 2 SP@ @ . SP!", "33 2"),
        ("5 6 7 1 PICK . 3 PICK . 3 ROLL . . .", "7 5 5 7 6"),
    ]);
}

#[test]
fn loops_live_on_the_return_stack_and_end_at_or_past_their_limit() {
    check_all(&[
        (
            ": A DO I . LOOP ; 3 0 A 5 5 A 2 7 A 1 -2 A",
            "0 1 2 5 7 -2 -1 0",
        ),
        (": B DO I . -2 +LOOP ; 0 4 B 0 5 B", "4 2 5 3 1"),
        (": C 9 0 DO I 2 = IF LEAVE ENDIF I . LOOP ; C", "0 1 2"),
        (
            ": D 3 1 DO 9 8 DO J . I . I' . R . LOOP LOOP ; D",
            "1 8 9 8 2 8 9 8",
        ),
        (": E 32769 32766 DO I U. LOOP ; E", "32766 32767 32768"),
        (
            ": F 9 0 DO I 1 = IF R> R> 2DROP ;S THEN I . LOOP 9 . ; F",
            "0",
        ),
        (
            ": G 7 >R I R> DROP . 3 BEGIN 1 - DUP . DUP 0= END DROP ; G",
            "7 2 1 0",
        ),
        (": K RP@ 6 + @ ; : H 5 4 DO 1 0 DO K . LOOP LOOP ; H", "4"),
        (": L BEGIN R> DROP ;S AGAIN ; : M L 1 . ; M 2 .", "2"),
        (
            ": N CASE 1 OF 10 ENDOF 2 OF 20 ENDOF 0 SWAP ENDCASE . ; 2 N 3 N",
            "20 0",
        ),
    ]);
    fig().fails(": X 1 0 DO 1 UNTIL ;", "Control structure mismatch");
    fig().fails(": X BEGIN LOOP ;", "Control structure mismatch");
}

#[test]
fn programs_build_structures_from_branches_and_mix_them_with_ours() {
    check_all(&[
        (
            ": SELECT ?COMP CSP @ !CSP 4 ; IMMEDIATE
: WHEN 4 ?PAIRS COMPILE OVER COMPILE = COMPILE 0BRANCH HERE 0 , COMPILE DROP 5 ; IMMEDIATE
: DONE 5 ?PAIRS COMPILE BRANCH HERE 0 , SWAP 2 [COMPILE] ENDIF 4 ; IMMEDIATE
: SELECTED 4 ?PAIRS COMPILE DROP
BEGIN SP@ CSP @ = 0= WHILE 2 [COMPILE] ENDIF REPEAT CSP ! ; IMMEDIATE
: A 4 1 DO I SELECT 1 WHEN 10 . DONE 2 WHEN 20 . DONE DUP . SELECTED LOOP ; A",
            "10 20 3",
        ),
        (
            ": START HERE 1 ; IMMEDIATE : TILL 1 ?PAIRS COMPILE 0BRANCH BACK ; IMMEDIATE
: B BEGIN DUP . 1 - DUP 0= TILL 2+ START DUP . 1 - DUP 0= UNTIL DROP ; 3 B",
            "3 2 1 2 1",
        ),
        (
            ": ZERO COMPILE 0= COMPILE 0BRANCH HERE 0 , 2 ; IMMEDIATE
: C ZERO 1 ELSE 2 THEN . ; 0 C 9 C",
            "1 2",
        ),
        (
            ": WHILST [COMPILE] IF 2+ ; IMMEDIATE
: AGAIN! >R >R [COMPILE] AGAIN R> R> 2 - [COMPILE] ENDIF ; IMMEDIATE
: D BEGIN -DUP WHILST DUP . 1 - REPEAT 2 BEGIN -DUP WHILE DUP . 1 - AGAIN! ; 1 D",
            "1 2 1",
        ),
    ]);
    // Each as the first branch of a session, which the guards have no reason to expect.
    for (structure, expected) in [
        ("[ HERE ] 1 - DUP . DUP 0= 0BRANCH [ BACK ]", "2 1 0"),
        ("0 0BRANCH [ HERE 0 , 2 ] 1 . ENDIF 2 .", "2"),
        ("1 0BRANCH [ HERE 0 , 2 ] 1 . ENDIF 2 .", "1 2"),
        ("BRANCH [ HERE 0 , 2 ] 1 . ENDIF LIT [ 7 , ] .", "7"),
    ] {
        fig().check(&format!(": X 3 {structure} DROP ; X"), expected);
        fig().check(&format!(":NONAME 3 {structure} DROP ; EXECUTE"), expected);
    }
    for open in ["BEGIN", "IF", "1 0 DO", "THEN", "BEGIN THEN", "IF REPEAT"] {
        fig().fails(&format!(": X {open} ;"), "Control structure mismatch");
    }
}

#[test]
fn execution_tokens_are_laid_down_as_in_threaded_code() {
    check_all(&[
        (
            ": MYSELF LATEST PFA CFA , ; IMMEDIATE
: FACT DUP 1 > IF DUP 1 - MYSELF * ENDIF ; 6 FACT .",
            "720",
        ),
        (": ONE 1 . ; : TWO 2 . ; : A [ ' TWO CFA , ] ONE ; A", "2 1"),
        (
            ": ['CFA] COMPILE LIT [COMPILE] [ [COMPILE] ' CFA , ] ; IMMEDIATE
: B ['CFA] TWO ONE EXECUTE ; B",
            "1 2",
        ),
        (
            ": CASE: <BUILDS SMUDGE ] DOES> SWAP 2 * + @ EXECUTE ;
CASE: C ONE TWO ; 1 C 0 C",
            "2 1",
        ),
        ("HERE ' ONE CFA , @ EXECUTE", "1"),
        ("CODE D 76 C, ' TWO CFA , END-CODE D", "2"),
        (
            ": (S) R 1+ COUNT DUP 1+ R> + >R ;
: S COMPILE (S) BL WORD HERE C@ 1+ ALLOT ; IMMEDIATE : E S HELLO TYPE ; E",
            "HELLO",
        ),
    ]);
    let mut forth = fig();
    forth.keys("CREATE TABLE ] DUP ( two lines )\n+ [\n");
    forth.check("4 TABLE @ EXECUTE TABLE 2+ @ EXECUTE .", "8");
    forth.fails("] DUP NONE [", ">NONE< Undefined word");
}

#[test]
fn smudge_after_a_failed_definition_hides_no_other_word() {
    let mut forth = fig();
    forth.fails(": GOOD 1 . ; : BAD NONE ;", ">NONE< Undefined word");
    forth.fails("SMUDGE FORGET BAD", ">BAD< Undefined word");
    forth.check("GOOD", "1");
}

#[test]
fn defining_and_compiling() {
    check_all(&[
        (
            ": ARRAY <BUILDS 2 * ALLOT DOES> SWAP 2 * + ; 4 ARRAY A 8 3 A ! 3 A ?",
            "8",
        ),
        (
            "10 CONSTANT TEN : T TEN . ; 12 ' TEN ! T : U 13 ' TEN ! ; U T",
            "12 13",
        ),
        (
            "' T CFA EXECUTE ' DUP NFA ID. LATEST PFA LFA @ ID. 1 ' . CFA EXECUTE",
            "13 dup t 1",
        ),
        (
            ": SQ COMPILE DUP COMPILE * ; IMMEDIATE : V [ 2 3 + ] LITERAL SQ . ; V",
            "25",
        ),
        (
            ": UNLESS COMPILE 0= [COMPILE] IF ; IMMEDIATE : W UNLESS 1 . ENDIF ; 0 W",
            "1",
        ),
        (
            "5 LITERAL . 6. DLITERAL D. : X [ 7. ] DLITERAL D. ; X",
            "5 6 7",
        ),
        (
            ": FACT [ SMUDGE ] DUP 1 > IF DUP 1 - FACT * THEN [ SMUDGE ] ; 5 FACT .",
            "120",
        ),
        (
            "CREATE TABLE 4 , TABLE ? HERE DP @ = . 60 USER MINE 3 MINE ! MINE ?",
            "4 1 3",
        ),
        ("FREE SIZE 10 ALLOT SIZE SWAP - . FREE - .", "10 10"),
        ("-FIND IF . . NFA ID. -FIND NONE .", "1 194 if 0"),
        (
            "BL WORD Fact HERE LATEST (FIND) . . NFA ID. BL WORD NO HERE LATEST (FIND) .",
            "1 132 fact 0",
        ),
    ]);
}

#[test]
fn vocabularies_chain_to_the_one_that_they_were_defined_in() {
    check_all(&[
        (
            ": WHO 1 . ; VOCABULARY OUTER IMMEDIATE OUTER DEFINITIONS : WHO 2 . ; : OWN 5 . ;",
            "",
        ),
        (
            "VOCABULARY INNER IMMEDIATE INNER DEFINITIONS : WHO 3 . ; WHO OWN",
            "3 5",
        ),
        (
            "FORTH DEFINITIONS WHO -FIND OWN . OUTER WHO INNER WHO OWN",
            "1 0 2 3 5",
        ),
        (": MIX WHO OUTER WHO FORTH WHO ; MIX", "1 2 1"),
        ("OUTER STANDARD [DEFINED] WHO . 1 1 = . FIG WHO", "0 -1 1"),
    ]);
}

#[test]
fn forget_stops_at_the_fence_and_frees_vocabularies() {
    let mut forth = fig();
    let free = forth.ok("FREE .");
    for _ in 0..12 {
        forth.run(": TASK ; VOCABULARY V IMMEDIATE V DEFINITIONS : X 1 ;");
        forth.check("FORGET TASK -FIND X . FREE .", &format!("0 {free}"));
    }
    forth.fails("FORGET MINUS", "In protected dictionary");
    forth.fails("FORGET DUP", "In protected dictionary");
    forth.fails("FORGET NONE", ">NONE< Undefined word");
    forth.ok("FORGET TASK require fig.fs : KEPT 1 ; HERE FENCE ! : LOST 2 ;");
    forth.fails("FORGET KEPT", "In protected dictionary");
    forth.run("HEX 5 COLD");
    forth.check("KEPT . -FIND LOST . DEPTH . 10 .", "1 0 0 10");
    let list = forth.ok("VLIST");
    assert!(
        list.starts_with("kept task") && list.contains(" dminus"),
        "{list}"
    );
}

#[test]
fn text_is_parsed_to_here() {
    check_all(&[
        ("TIB @ 5 TYPE IN ?", "TIB @17"),
        (
            ": N BL WORD HERE NUMBER D. DPL ? ; N 100000 N -1.50",
            "100000 -1 -150 2",
        ),
        ("44 TEXT a b, PAD COUNT TYPE PAD 64 + C@ .", "a b32"),
        ("BL WORD 12X 0. HERE (NUMBER) C@ EMIT D.", "X12"),
        (
            ": E DROP BL ENCLOSE . . . DROP ; S\\\"   ab c\\z\" E S\\\" ab\\z\" E",
            "5 4 2 2 2 0",
        ),
        ("S\\\"  \\z\" E CR 0 OUT ! .\" abc\" OUT ?", "1 2 1 \nabc3"),
        (
            ".CPU C/L . B/BUF . B/SCR . #BUF . LIMIT FIRST - .",
            "65C02 64 1024 1 1 1024",
        ),
    ]);
}

#[test]
fn the_keyboard() {
    let mut forth = fig();
    forth.ok(": ASK QUERY BL WORD HERE NUMBER DROP ; : TWICE ASK 2 * . ;");
    assert!(forth.keys("TWICE\n21\n").ends_with("21 42  ok\n"));
    write_screen(&mut forth, 1, "TWICE");
    assert!(forth.keys("1 LOAD 5 .\n4\n").ends_with("4 8 5  ok\n"));
    let typed = forth.keys("PAD 9 ERASE PAD 1+ 9 EXPECT PAD NUMBER D. GET .\n75\nA");
    assert!(typed.ends_with("75 75 65  ok\n"), "{typed}");

    forth.check(": IDLE BEGIN ?TERMINAL UNTIL 1 . ; ?TERMINAL .", "0");
    assert_eq!(forth.keys("IDLE\n"), "IDLE ");
    assert_eq!(forth.keys("x"), "1  ok\n");
    assert_eq!(forth.keys("IDLE\n2 .\n"), "IDLE 1  ok\n2 . 2  ok\n");
    forth.check("1 2 AT 1 INVERSE 0 INVERSE", "\x1b[2;3H\x1b[7m\x1b[27m");
}

#[test]
fn screens_load_list_and_give_messages() {
    let mut forth = fig();
    write_screen(&mut forth, 3, "( ONE ) : X 1 . --> 9 .");
    write_screen(&mut forth, 4, "2 . ; X ;S 9 .");
    write_screen(&mut forth, 5, "OUT OF PAPER");
    forth.check("3 LOAD", "1 2");
    forth.check(
        "3 4 INDEX 4 3 INDEX",
        "3 ( ONE ) : X 1 . --> 9 .\n  4 2 . ; X ;S 9 .",
    );
    forth.check(
        "-16 4 .LINE 5 SCR ! 0 LINE 3 TYPE",
        "( ONE ) : X 1 . --> 9 .OUT",
    );
    assert_eq!(forth.ok("4 TRIAD SCR ?").matches("Screen #").count(), 3);
    forth.check(
        "2 OFFSET ! 1 LOAD 3 BLOCK 3 TYPE 0 OFFSET !",
        "redefined X 1 2 OUT",
    );
    forth.check("PAD 5 1 R/W PAD 20 0 R/W 0 20 .LINE", "OUT OF PAPER");
    forth.check(": Y 1 . -->\n2 . ; Y ;S 3 .", "1 2");

    forth.fails("0 3 ?ERROR 1 16 ?ERROR", "? MSG # 16");
    forth.fails("1 WARNING ! 16 ERROR", "? OUT OF PAPER");
    forth.check(
        ": MINE 7 . QUIT ; ' MINE CFA ' (ABORT) ! -1 WARNING ! 16 ERROR",
        "7",
    );
}

#[test]
fn the_ram_disc_is_saved_and_wiped_without_losing_a_screen() {
    let mut forth = fig();
    for (number, text) in [(0, "zero"), (10, "ten"), (11, "eleven")] {
        write_screen(&mut forth, number, text);
    }
    forth.ok(": SHOW 12 0 DO 0 I .LINE LOOP ;");
    forth.check("26 SAVER INIT-DISC INIT-DISC SHOW", "eleven");
    forth.check("0 LOADR SHOW", "zeroteneleven");
    write_screen(&mut forth, 10, "new");
    forth.check("1 SAVER 26 LOADR SHOW", "zeroteneleven");
    forth.check(
        "0 LOADR SHOW 26 LOADR 1 LOADR SHOW",
        "zeroneweleven".repeat(2).as_str(),
    );
    forth.fails("27 LOADR", "Disc areas go from 1 to 26");
    forth.check("SHOW", "zeroneweleven");
}

#[test]
fn code_words_keep_the_conventions_of_the_6502_model() {
    check_all(&[
        (
            "CODE TWICE BOT ASL, BOT 1+ ROL, NEXT JMP, END-CODE 300 TWICE .",
            "600",
        ),
        (
            "CODE Y TYA, PHA, 1 # LDA, PUSH JMP, C; : USE Y Y + ; USE .",
            "512",
        ),
        (
            "CODE >< BOT 1+ LDA, PHA, BOT LDA, PUT JMP, END-CODE 1 >< .",
            "256",
        ),
        (
            "CODE D1 POP JMP, C; CODE D2 POPTWO JMP, C; 1 2 3 4 D1 D2 .",
            "1",
        ),
        (
            "CODE SUM 2 # LDA, SETUP JSR, N LDA, CLC, N 2+ ADC, PHA, TYA, PUSH JMP, C;",
            "",
        ),
        (
            "3 4 SUM . CODE X XSAVE STX, TSX, XSAVE LDX, SEC INC, NEXT JMP, C; 1 2 X . .",
            "7 2 2",
        ),
        (
            "CODE BITS BEGIN, BOT LSR, CS IF, INY, ENDIF, BOT LDA, 0= UNTIL,",
            "",
        ),
        ("BOT STY, NEXT JMP, END-CODE 181 BITS .", "5"),
        (
            "CODE SGN BOT 1+ LDA, 0< NOT IF, 43 # LDA, ELSE, 45 # LDA, THEN,",
            "",
        ),
        (
            "BOT STA, NEXT JMP, END-CODE 5 SGN EMIT -5 SGN EMIT 0 0= .",
            "+-1",
        ),
        (
            ": BYTE <BUILDS C, ;CODE 2 # LDY, W )Y LDA, PHA, 0 # LDA, PUSH JMP, END-CODE",
            "",
        ),
        ("9 BYTE NINE NINE .", "9"),
        (
            ": LOW CREATE SMUDGE , ;CODE 2 # LDY, W )Y LDA, PHA, 0 # LDA, PUSH JMP, C;
: CELL CREATE SMUDGE , DOES> @ ; 258 LOW L 258 CELL M L . M .",
            "2 258",
        ),
        (
            "HEX CREATE UP1 F6 C, 0 C, ASSEMBLER NEXT JMP, FORTH SMUDGE DECIMAL 6 UP1 .",
            "7",
        ),
    ]);
}

#[test]
fn the_assembler_picks_the_shortest_form_and_refuses_what_does_not_exist() {
    let mut forth = fig();
    forth.ok("HEX : SHOW HERE SWAP DO I C@ . LOOP ;");
    for (source, bytes) in [
        (
            "10 LDA, 1234 LDA, 10 AND, 1234 AND,",
            "A5 10 AD 34 12 25 10 2D 34 12",
        ),
        (
            "10 ,X STA, 100 ,X STA, 10 ,Y STA, 10 ,Y LDX,",
            "95 10 9D 0 1 99 10 0 B6 10",
        ),
        (
            "6 X) ADC, 6 )Y SBC, 1234 ) JMP, 10 JMP,",
            "61 6 F1 6 6C 34 12 4C 10 0",
        ),
        (
            ".A ROR, -1 # CMP, SEC, BRK, HERE BNE,",
            "6A C9 FF 38 0 D0 FE",
        ),
    ] {
        forth.check(&format!("HERE ASSEMBLER {source} FORTH SHOW"), bytes);
    }
    for (source, message) in [
        ("1 # STA,", "Has incorrect address mode"),
        ("100 )Y LDA,", "Has incorrect address mode"),
        ("LDA,", "Stack underflow"),
        ("BEGIN, ENDIF,", "Control structure mismatch"),
        ("0= IF, END-CODE", "Control structure mismatch"),
        ("0= IF, 80 ALLOT ENDIF,", "Branch out of range"),
        ("BEGIN, 80 ALLOT CS UNTIL,", "Branch out of range"),
    ] {
        forth.fails(&format!("CODE BAD {source}"), message);
        forth.check("0 0= . -FIND BAD .", "1 0");
    }
}

#[test]
fn outside_the_dialect_forth_is_standard_again() {
    let mut forth = fig();
    forth.check(
        "standard variable v 1 1 = . ' dup ' dup = . order",
        "-1 -1 \nForth   Forth",
    );
    forth.check("1.5 d. 1 0= .", "15 0");
    forth.fails("fig 1,5", ">1,5< Undefined word");
}
