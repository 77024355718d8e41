//! The faults that users of small Forths have reported, each tested as a whole kind.
//!
//! Signs and carries are in `arithmetic.rs`, number syntax in `numbers.rs`, opcodes in `assembler.rs`
//! and page boundaries in `pages.rs`.

use crate::common::{Forth, SETTINGS};

const PUT: &str = ": put ( addr u block offset -- ) swap block + swap move update ;";

#[test]
fn listed_cases_under_every_setting() {
    for table in [
        include_str!("../../cases/console.tsv"),
        include_str!("../../cases/pasted.tsv"),
    ] {
        assert!(table.lines().count() > 10);
        for row in table.lines().skip(1) {
            let mut fields = row.rsplit('\t');
            let (expected, input) = (fields.next().unwrap(), fields.next().unwrap());
            // Pasted, so that the next line waits while one runs.
            let keys = input.replace("\\n", "\n") + "\n";
            for setting in SETTINGS {
                let printed = Forth::with(setting).keys(&keys);
                assert!(printed.contains(expected), "[{setting}] {row}\n{printed}");
            }
        }
    }
}

#[test]
fn a_negative_count_or_width_prints_no_spaces() {
    let mut forth = Forth::new();
    for count in [-32768, -257, -256, -255, -1, 0, 1, 255, 256, 257, 1000] {
        let spaces = |less: i32| " ".repeat((count - less).max(0) as usize);
        let line = format!(".( [) {count} spaces .( |) 7 {count} .r .( |) -77. {count} d.r .( ])");
        let expected = format!("[{}|{}7|{}-77]", spaces(0), spaces(1), spaces(3));
        forth.check(&line, &expected);
    }
}

#[test]
fn the_terminal_gets_decimal_in_every_base() {
    let mut forth = Forth::new();
    for base in [2, 10, 16, 36] {
        for (column, row) in [(0, 0), (9, 99), (79, 23), (255, 256), (999, 9999)] {
            let line = format!("{column} {row} {base} base ! at-xy base @ decimal .");
            forth.check(&line, &format!("\x1b[{};{}H{base}", row + 1, column + 1));
        }
        let line = format!("{base} base ! page bell decimal");
        forth.check(&line, "\x1b[2J\x1b[1;1H\x07");
    }
}

#[test]
fn a_backslash_in_a_block_ends_with_its_line_from_any_column() {
    let mut forth = Forth::with(PUT);
    for line in [0, 3, 14, 15] {
        for column in 0..64 {
            let comment = &format!("\\ {}", "x".repeat(62))[..64 - column];
            // In the last column it needs a blank after it, on the next line.
            let next = 64 * (line + 1) + usize::from(column == 63);
            forth.ok(&format!(
                "1 block 1024 blank s\" {comment}\" 1 {} put",
                64 * line + column
            ));
            let sees = if line < 15 {
                forth.ok(&format!("s\" 5\" 1 {next} put"));
                "<1> 5"
            } else {
                "<0>"
            };
            assert_eq!(forth.run("1 load .s abort"), sees, "{line}:{column}");
        }
    }
}

#[test]
fn every_way_out_of_a_load_goes_back_to_the_console() {
    let exits = [
        "abort", "quit", "oops", "drop", "1 0 /", "5 throw", ": x if ;", "0 load",
    ];
    for exit in exits {
        for entry in ["1 load", "2 load", "1 2 thru", "s\" 2 load\" evaluate"] {
            let mut forth =
                Forth::with(&format!("{PUT} s\" {exit}\" 1 0 put s\" 1 load\" 2 0 put"));
            forth.run(entry);
            forth.check("blk @ . source-id . state @ . depth .", "0 0 0 0");
        }
    }
}

#[test]
fn refill_moves_to_the_next_block_across_any_carry() {
    let mut forth = Forth::with(PUT);
    for block in [1, 255, 32767, 65534] {
        let next = block + 1;
        forth.ok(&format!(
            "s\" refill oops\" {block} 0 put s\" . blk @ u.\" {next} 0 put"
        ));
        forth.check(&format!("{block} load"), &format!("-1 {next}"));
    }
}

#[test]
fn words_that_only_show_things_leave_the_stack_alone() {
    let shows = [
        "order",
        "words",
        ".s",
        "see dup",
        "see order",
        "1 list",
        "page",
        "0 0 at-xy",
        "here 40 dump",
        "here 0 dump",
        "' dup 20 disasm",
        "base ?",
        "only order words forth",
        "editor-wordlist >order l",
    ];
    for words in shows {
        let forth = Forth::with(&format!("11 22 {words}"));
        assert_eq!(forth.stack(), [11, 22], "{words}");
    }
}

/// Each setting for a word, and each for the word that uses it.
fn pairs_of_settings() -> impl Iterator<Item = (&'static str, String)> {
    const DEFAULTS: &str = "20 nc-limit ! true optimize ! false strip-underflow !";
    let pairs = |first| SETTINGS.map(|second| (first, format!("{DEFAULTS} {second}")));
    SETTINGS.into_iter().flat_map(pairs)
}

#[test]
fn an_inlined_word_that_branches_stays_in_its_copy() {
    // Each turns 0 into 2, and 3 into 1.
    let bodies = [
        "if 1 else 2 then",
        "if 1 exit then 2",
        "case 0 of 2 endof 1 swap endcase",
        "2 swap 0 ?do drop 1 loop",
        "2 swap 0 ?do 1- leave loop",
        "0= 7 and 1+ begin dup 2 > while 1- repeat",
        "begin dup 2 < if 0= 1 swap - exit then 2 - again",
        "dup if 1- recurse drop 1 else drop 2 then",
        "if s\" a\" else s\" bb\" then nip",
        "ahead 99 then 0= 1 swap -",
    ];
    for (first, second) in pairs_of_settings() {
        let mut forth = Forth::with(first);
        forth.ok("marker undo");
        for body in bodies {
            for mark in ["", "allow-native", "always-native"] {
                forth.ok(&format!(
                    "undo marker undo {first} : pick-one {body} ; {mark}"
                ));
                forth.ok(&format!(
                    "{second} : use 0 pick-one 10 * 3 pick-one + 100 + ;"
                ));
                let line = "use . 20 nc-limit ! true optimize ! false strip-underflow !";
                assert_eq!(forth.ok(line), "121", "[{first}] {body} {mark} [{second}]");
            }
        }
    }
}

#[test]
fn return_stack_words_under_every_mix_of_settings() {
    let definition = ": t 5 >r 6 7 2>r 2r@ 2r> r@ r> 8 1 n>r nr> \
        3 1 do 9 8 do i j unloop unloop exit loop loop ;";
    for limit in [0, 1, 8, 11, 20, 200] {
        for (strip, optimize) in [(0, 0), (0, -1), (-1, 0), (-1, -1)] {
            let setting =
                format!("{limit} nc-limit ! {strip} strip-underflow ! {optimize} optimize !");
            let forth = Forth::with(&format!("{setting} {definition} t"));
            assert_eq!(forth.stack(), [6, 7, 6, 7, 5, 5, 8, 1, 8, 1], "{setting}");
        }
    }
}

#[test]
fn every_control_character_is_a_blank() {
    let mut forth =
        Forth::with(": text s\" ?1?2??+?bl?word??ab?c@?bl?parse?abc?nip?\" pad swap move ;");
    forth.ok(": spaced text 39 0 do pad i + c@ '?' = if dup pad i + c! then loop drop pad 39 ;");
    for blank in 0..=32 {
        forth.check(&format!("{blank} spaced evaluate . . ."), "3 2 3");
    }
}
