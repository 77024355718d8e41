//! The snippets of a page: one Forth in the page's order, whichever is run first.

use std::fs;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use tali_playground::advice::remarks::Offer;
use tali_playground::console::PlainText;
use tali_playground::forth::snippets::{Snippets, Wait, program_of};
use tali_playground::forth::{Session, library};

use crate::forth::transcript::{matches, visible_lines};
use crate::forth::{files_under, project_path};

#[derive(Default)]
struct Page {
    texts: Vec<String>,
    snippets: Snippets,
    forth: Session,
}

fn owned(texts: &[&str]) -> Vec<String> {
    texts.iter().map(|text| text.to_string()).collect()
}

impl Page {
    fn of(texts: &[&str]) -> Page {
        Page {
            texts: owned(texts),
            ..Page::default()
        }
    }

    fn start(&mut self, index: usize) {
        let earlier = Some(&self.texts[..index]);
        self.snippets.start(earlier, &self.texts[index]).unwrap();
    }

    fn settle(&mut self) -> Wait {
        loop {
            match self.snippets.advance(&mut self.forth) {
                Wait::Library(path) => {
                    let found = library::ALL.iter().find(|(known, _)| *known == path);
                    (self.snippets).provide_library(&mut self.forth, found.map(|(_, text)| *text));
                }
                wait @ (Wait::Key | Wait::Paused | Wait::Done) => return wait,
                _ => {}
            }
        }
    }

    fn output(&self) -> String {
        let pieces = self.snippets.output(&self.forth).into_iter();
        pieces.map(|piece| piece.text).collect()
    }

    #[track_caller]
    fn run(&mut self, index: usize) -> String {
        self.start(index);
        assert_eq!(self.settle(), Wait::Done);
        self.output()
    }

    fn problems(&self) -> Vec<(usize, String)> {
        let problems = self.snippets.earlier_problems().into_iter();
        problems.map(|it| (it.index, it.sentence)).collect()
    }

    fn step(&mut self) -> Wait {
        self.snippets.step(&mut self.forth);
        self.settle()
    }

    fn back(&mut self) {
        while self.snippets.step_back(&mut self.forth) == Wait::BetweenLines {}
    }

    /// The next word and its place, as the last snippet has it, then the stack and the output.
    fn scene(&self) -> String {
        let text: Vec<_> = self.texts.last().unwrap().encode_utf16().collect();
        let word = match self.snippets.place_of_next_word(&self.forth) {
            Some(at) => format!(
                "{}@{}",
                String::from_utf16_lossy(&text[at.clone()]),
                at.start
            ),
            None => "elsewhere".into(),
        };
        format!("{word} {:?} {}", self.forth.forth_stack(), self.output())
    }
}

fn printed(text: &str) -> String {
    Page::of(&[text]).run(0)
}

#[test]
fn the_output_is_only_what_the_program_prints() {
    assert_eq!(printed(": sq dup * ; 7 sq ."), "49 ");
    assert_eq!(
        printed(": sq\r\n\tdup * ;\r\n\r\n2 sq .\r\ncr 3 sq .\r\n"),
        "4 \n\n9 "
    );
    assert_eq!(
        printed(".( ok) cr .(  ok) cr\n.( é 日本)"),
        "ok\n ok\né 日本"
    );
    assert_eq!(printed("0 [if]\n1 .\n[else]\n2 .\n[then]"), "2 ");
    assert_eq!(printed("( a comment\nof two lines ) 1 ."), "1 ");
    assert_eq!(printed(".( old) page 2 1 at-xy .( new)"), "  new");
    assert_eq!(printed(""), "");
}

#[test]
fn an_error_ends_a_snippet_and_is_placed_in_its_text() {
    let mut page = Page::of(&["1 .\n\t.( é) nope 2 .\n3 ."]);
    assert_eq!(page.run(0), "1 \né>nope< Undefined word");
    let pieces = page.snippets.output(&page.forth);
    assert!(!pieces[0].is_error && pieces[1].is_error);
    assert_eq!(page.snippets.place_of_error(&page.forth), Some(11..15));
    assert_eq!(page.snippets.failed_lines().len(), 1);
}

#[test]
fn a_mend_changes_only_its_own_lines_of_the_text() {
    let mended = |text: &str, offer: Offer| {
        let mut page = Page::of(&[text]);
        page.run(0);
        page.snippets.mended_text(&mut page.forth, &offer)
    };
    let mend = || Offer::Mend {
        label: "".into(),
        lines: "  1 2 swap".into(),
    };
    let prepare = || Offer::Prepare {
        label: "".into(),
        line: "variable v".into(),
    };
    for (text, offer, expected) in [
        ("\\ é😀\n  1 2 swpa\n.", mend(), "\\ é😀\n  1 2 swap\n."),
        ("1\nv !\n2", prepare(), "1\nvariable v\nv !\n2"),
        (
            "1\n: a\n\n\tdup\n  v ;",
            prepare(),
            "1\nvariable v\n: a\n\n\tdup\n  v ;",
        ),
    ] {
        assert_eq!(mended(text, offer).as_deref(), Some(expected));
    }
    assert_eq!(mended("1 2 swpa ⇒ an error", mend()), None);
    assert_eq!(mended("swpa", Offer::StepBack), None);
}

#[test]
fn a_record_of_a_session_goes_on_after_an_error() {
    let session = "1 . ⇒ 1\n⇒ more\ndrop ⇒ Stack underflow\n.\" a ⇒ b\"";
    assert_eq!(printed(session), "1 \nStack underflow\na ⇒ b");
}

#[test]
fn later_snippets_have_the_words_stack_blocks_and_files_of_earlier_ones() {
    let mut page = Page::of(&[
        "variable n 5",
        "s\" 6 .\" 1 block swap move update flush",
        "s\" a.fs\" w/o create-file throw dup s\" 7 .\" rot write-line throw close-file throw",
        "1 n +! n ? . 1 load include a.fs",
    ]);
    assert_eq!(page.run(3), "1 5 6 7 ");
    assert_eq!(page.run(3), "1 5 6 7 ");
    page.texts[0] = "variable n 8".into();
    assert_eq!(page.run(3), "1 8 6 7 ");
}

#[test]
fn one_that_stands_alone_takes_nothing_and_leaves_nothing() {
    let mut page = Page::of(&[": a 1 ;", "a ."]);
    page.run(1);
    page.snippets
        .start(None, ": a 2 ; depth . [defined] b .")
        .unwrap();
    page.settle();
    assert_eq!(page.output(), "0 0 ");
    assert_eq!(page.run(1), "1 ");
}

#[test]
fn earlier_snippets_that_do_not_end_well_are_named_and_keep_their_words() {
    let mut page = Page::of(&[
        ": a 1 ; nope\n: b 0 ;",
        ": c 2 ; key",
        ": d 3 ; : wait begin 1 ms again ; wait",
        ": e 4 ; bye",
        "0 [if]",
        "a . c . d . e . [defined] b .",
    ]);
    assert_eq!(page.run(5), "1 2 3 4 0 ");
    let sentences = [
        (0, "It needs nope, which is not defined."),
        (1, "It waits for a key."),
        (2, "It does not finish."),
        (
            4,
            "It asks for a further line, as an [if] without its [then] does.",
        ),
    ];
    assert_eq!(page.problems(), sentences.map(|(at, it)| (at, it.into())));
}

#[test]
fn a_definition_over_several_snippets_is_named_only_if_it_goes_wrong() {
    let mut page = Page::of(&[
        ": sq",
        "dup",
        "* ;",
        "7 sq .",
        ": open 1",
        ": next 2 ;",
        "3 .",
    ]);
    for (index, output) in [(3, "49 "), (2, "")] {
        assert_eq!(page.run(index), output);
        assert_eq!(page.problems(), []);
    }
    for (index, open) in [(1, 0), (5, 4), (6, 4)] {
        page.run(index);
        assert_eq!(
            page.problems()[0],
            (open, "It ends inside a definition.".into())
        );
    }
}

#[test]
fn keys_reach_only_the_program_and_count_for_later_snippets() {
    let mut page = Page::of(&["key constant got\n1 .", "got ."]);
    assert!(page.run(1).contains("Undefined word"));
    page.start(0);
    assert_eq!(page.settle(), Wait::Key);
    page.snippets.type_keys(&mut page.forth, "Axyz");
    assert_eq!((page.settle(), page.output()), (Wait::Done, "1 ".into()));
    assert_eq!((page.run(1), page.problems()), ("65 ".into(), vec![]));
}

#[test]
fn only_a_snippet_that_draws_has_a_picture() {
    let mut page = Page::of(&["require graphics 9 forward", "1 .", "9 forward"]);
    let draws = [0, 1, 2].map(|index| (page.run(index), page.snippets.has_drawn()).1);
    assert_eq!(draws, [true, false, true]);
}

#[test]
fn long_output_keeps_its_end() {
    let mut page = Page::of(&[": a 9000 0 do i . loop ; a"]);
    let output = page.run(0);
    assert!(output.ends_with("8998 8999 ") && output.len() <= 16 * 1024);
    assert!(page.snippets.is_output_cut(&page.forth));
}

#[test]
fn text_that_cannot_be_typed_is_refused() {
    let refusal = |text: &str| Snippets::default().start(None, text).unwrap_err();
    assert!(refusal(&"1 ".repeat(200)).contains("a line of 399 bytes"));
    assert!(refusal("1 \x03 2").contains("control character"));
    assert!(refusal(&"1\n".repeat(60_000)).contains("100,000 bytes"));
    assert_eq!(printed(&format!("{}7 .", " ".repeat(252))), "7 ");
}

#[test]
fn steps_go_through_lines_and_earlier_words_and_all_the_way_back() {
    let mut page = Page::of(&[": sq dup * ; 1 .", ": a\n\t3 ;\n\na .\n2 sq ."]);
    page.start(1);
    let mut scenes = Vec::new();
    while page.step() == Wait::Paused {
        scenes.push(page.scene());
    }
    let expected = [
        ":@0 [] ",
        "a@10 [] ",
        "3@5 [] ",
        ";@7 [3] ",
        ".@12 [3] ",
        "2@14 [] 3 ",
        "sq@16 [2] 3 ",
        "elsewhere [2] 3 ",
        "elsewhere [2, 2] 3 ",
        "elsewhere [4] 3 ",
        ".@19 [4] 3 ",
    ];
    assert_eq!(scenes, expected);
    for is_after_run in [false, true] {
        if is_after_run {
            page.run(1);
        }
        assert_eq!(page.output(), "3 \n4 ");
        for scene in expected.iter().rev() {
            page.back();
            assert_eq!(page.scene(), *scene);
        }
        page.back();
        assert_eq!(page.scene(), expected[0]);
        assert!(!page.snippets.can_step_back(&page.forth));
        page.snippets.resume(&mut page.forth);
        assert_eq!(
            (page.settle(), page.output()),
            (Wait::Done, "3 \n4 ".into())
        );
    }
}

#[test]
fn the_program_for_the_playground_has_what_works_of_earlier_snippets() {
    let earlier = owned(&[": a 1 ;\n: b\n nope ;\n2", ": c a ; key", "3 . ⇒ 3"]);
    let program = program_of(earlier, "c . ⇒ 1").unwrap();
    let program = program.complete(&mut Session::new());
    assert_eq!(program, ": a 1 ;\n\n: c a ;\n\n3 .\n\nc .\n");
}

/// The last example of each page is run first, and then the others from the end.
#[test]
fn each_example_of_the_manual_prints_what_it_shows() {
    let mut count = 0;
    for path in [files_under("docs", "md"), vec![project_path("README.md")]].concat() {
        let markdown = fs::read_to_string(&path).unwrap();
        let fences = markdown.split("```forth-session\n").skip(1);
        let texts: Vec<_> = fences.filter_map(|it| it.split("```").next()).collect();
        let mut page = Page::of(&texts);
        for (index, text) in texts.iter().enumerate().rev() {
            let output = page.run(index);
            let mut lines = visible_lines(&output);
            let shown = text.lines().filter_map(|line| line.split_once('⇒'));
            for pattern in shown.flat_map(|(_, printed)| visible_lines(printed)) {
                let pattern = format!("…{}…", pattern.replace('\t', "…"));
                let is_found = lines.any(|line| matches(&pattern, line));
                assert!(is_found, "{}: {pattern} in\n{output}", path.display());
                count += 1;
            }
        }
    }
    assert!(count > 50);
}

const PHRASES: [&str; 12] = [
    "1 2",
    "+ .",
    "depth .",
    ": a 3 ;",
    "a .",
    "nope",
    "hex",
    "variable v",
    "1 v +! v ?",
    ": open",
    ";",
    "utime d.",
];

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(26), cases: 24, failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn the_last_snippet_gives_the_same_whatever_has_run_before(
        texts in prop::collection::vec(prop::collection::vec(prop::sample::select(&PHRASES[..]), 1..4), 2..6)
    ) {
        let texts: Vec<_> = texts.iter().map(|lines| lines.join("\n")).collect();
        let texts: Vec<_> = texts.iter().map(String::as_str).collect();
        let result = |page: &mut Page, index| (page.run(index), page.forth.forth_stack());
        let (mut in_order, mut last_first, last) = (Page::of(&texts), Page::of(&texts), texts.len() - 1);
        let expected = (0..=last).map(|index| result(&mut in_order, index)).collect::<Vec<_>>();
        for index in (0..=last).rev().chain([last]) {
            prop_assert_eq!(&result(&mut last_first, index), &expected[index]);
        }
    }

    #[test]
    fn any_output_becomes_text_without_control_characters(output in "(\x1b\\[[0-9;]{0,6}[A-Km]|[\x00-\x7fé]){0,60}") {
        let mut text = PlainText::default();
        text.print(output.as_bytes());
        for piece in text.pieces() {
            prop_assert!(!piece.text.contains(|it: char| it.is_control() && it != '\n'));
        }
    }
}
