//! Other Forths' habits: each gives gforth's result, or else a remark and a finding.
//!
//! A row of `tests/cases/habits.tsv` has the word to blame or `-`, a program, and what gforth 0.7.3
//! printed for it after [`FILL_BLOCKS`].

use tali_playground::advice::check::Checker;

use super::console::Console;
use crate::common::Forth;

const FILL_BLOCKS: &str =
    ": put ( c u -- ) block 1024 rot fill update ; 65 1 put 66 2 put 67 3 put flush";

fn findings(source: &str) -> Vec<String> {
    let findings = Checker::default().check(source).findings.into_iter();
    findings.map(|finding| finding.text).collect()
}

fn remarks(source: &str) -> Vec<String> {
    let mut console = Console::new();
    console.enter(FILL_BLOCKS);
    console.enter(source);
    let remarks = console.lines.into_iter().flat_map(|(_, remarks)| remarks);
    remarks.map(|remark| remark.text).collect()
}

#[test]
fn no_result_differs_from_gforths_in_silence() {
    let mut wrong = Vec::new();
    for row in include_str!("../../cases/habits.tsv").lines().skip(1) {
        let [word, source, gforth] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}");
        };
        let source = source.replace("\\n", "\n");
        let printed = Forth::with(FILL_BLOCKS).run(&source);
        let agrees = printed.split_whitespace().eq(gforth.split(' '));
        let (found, remarked) = (findings(&source), remarks(&source));
        let blames = |text: &String| text.to_lowercase().contains(&format!("`{word}`"));
        let is_right = match word {
            "-" => agrees && found.is_empty() && remarked.is_empty(),
            _ => !agrees && found.len() == 1 && blames(&found[0]) && remarked.iter().any(blames),
        };
        if !is_right {
            wrong.push(format!("{row}\n{printed:?} {found:?} {remarked:?}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n\n"));
}

#[test]
fn each_sentence_says_what_to_write_instead() {
    for (source, sentence) in [
        (
            ": t 3 0 do\nr@ . loop ;",
            "In `t`, `r@` on line 2 does not give the loop's index, as it would in many Forths: `i` does.",
        ),
        (
            ": t >r i . r> ;",
            "In `t`, `i` gives a loop's index, and not the cell of `>r` as in many Forths: `r@` gives that cell, and an `i` before the `>r` gives the index everywhere.",
        ),
        (
            "1 block 2 block 64 move",
            "`move` uses the address of one block after another has taken the only buffer: copy what you need out of the first block before you ask for the next.",
        ),
    ] {
        assert_eq!(findings(source), [sentence]);
    }
}

#[test]
fn a_programs_own_words_may_have_those_names() {
    for source in [
        "variable i : t i @ . ;",
        "create buffer 9 allot : block + ; : t buffer 0 block buffer 1 block drop c@ ;",
    ] {
        assert_eq!(
            [findings(source), remarks(source)],
            [[""; 0]; 2],
            "{source}"
        );
    }
}

#[test]
fn the_fig_dialect_has_its_loops_on_the_return_stack_but_one_buffer_too() {
    let loops = "require fig\n: s i' . ; : t 3 0 do r . s 7 >r i . r> drop loop ;";
    assert_eq!([findings(loops), remarks(loops)], [[""; 0]; 2]);
    let blocks = "require fig\n: copy block swap block swap 1024 cmove update ;";
    assert!(findings(blocks)[0].contains("the only buffer"));
    assert!(remarks(blocks)[0].contains("the only buffer"));
}

#[test]
fn a_habit_is_not_crowded_out_by_a_files_other_findings() {
    let mut console = Console::new();
    let slips = ": a ( -- ) 1 ;\n: b ( -- ) 1 ;\n: c ( -- ) 1 ;\n: t 3 0 do r@ . loop ;";
    console.forth.files.push(("old.fs".into(), slips.into()));
    assert!(console.enter("include old.fs")[0].text.contains("`r@`"));
}

#[test]
fn long_chains_and_many_branches_are_checked_to_the_end() {
    let chain = (1..300).map(|n| format!(": w{n} w{0} w{0} ;\n", n - 1));
    let chain: String = chain.collect();
    let branches = "key if 1 block drop then ".repeat(200);
    let source = format!(": w0 1 block drop ;\n{chain}: b {branches} ;\n: t 3 0 do r@ . loop ;");
    assert_eq!(findings(&source).len(), 1);
}

#[test]
fn immediate_words_that_double_and_tokens_that_run_themselves_are_checked_to_the_end() {
    let doubled = |n| format!(": m{n} postpone m{0} postpone m{0} ; immediate\n", n - 1);
    let chain: String = (1..60).map(doubled).collect();
    let source = format!(
        ": m0 postpone dup ; immediate\n{chain}: long m59 ;\n\
        defer again' :noname 1 block again' again' ; is again' again'\n: t 3 0 do r@ . loop ;"
    );
    assert_eq!(findings(&source).len(), 1);
}
