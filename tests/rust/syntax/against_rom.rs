//! Holds the lexer to the ROM's own parser, which comes to `hook_word` with each word that it
//! interprets or compiles.

use std::collections::BTreeSet;
use std::fs;

use proptest::prelude::*;
use tali_playground::forth::{ROM, label, library};
use tali_playground::machine::{Image, Machine, Model, SourceFile, Stop};
use tali_playground::syntax::{Lexer, Number, Parser, Role, TokenKind, tokens};

use crate::common::Forth;
use crate::format::seeded;

/// A file's word: its line from 1, the byte of that line at which it starts, and whether Forth is
/// compiling there.
type Place = (usize, usize, bool);

/// What the ROM comes to in the file `path`, as it runs `line`. `own` is the text of `own.fs`.
/// The machine has no guards, and the second result says whether it got to the end with no error.
fn observe(line: &str, path: &str, own: &str) -> (BTreeSet<Place>, bool) {
    let mut machine = Machine::new(Image::new(ROM).unwrap(), Model::Extended);
    machine.watch(label::HOOK_WORD);
    // The words of a paragraph that loads itself go past the hook.
    machine.watch(label::USE_TOKEN);
    machine.watch(label::HOOK_ERROR);
    machine.type_bytes(format!("{line} bye\n").as_bytes());
    let mut places = BTreeSet::new();
    loop {
        match machine.run(100_000_000) {
            Stop::Arrived(_)
                if matches!(machine.registers().pc, label::HOOK_WORD | label::USE_TOKEN) =>
            {
                let is_file = (1..0x100).contains(&machine.word(label::SOURCE_ID));
                if is_file && machine.file_path(machine.byte(label::SOURCE_FILE)) == Some(path) {
                    let start =
                        machine.word(label::TOKEN_START) - machine.word(label::SOURCE_START);
                    let (line, state) =
                        (machine.word(label::SOURCE_LINE), machine.word(label::STATE));
                    places.insert((line.into(), start.into(), state != 0));
                }
            }
            Stop::Arrived(_) if machine.registers().pc != label::HOOK_ERROR => {}
            Stop::NeedsFile => provide(&mut machine, own),
            // A light blinks for ever.
            Stop::Sleep(_) if path == "examples/blink.fs" => return (places, false),
            Stop::Sleep(_) | Stop::Frame => {}
            stop => return (places, matches!(stop, Stop::Halted)),
        }
    }
}

fn provide(machine: &mut Machine, own: &str) {
    if let Some(word) = machine.word_request() {
        let is_it = |unit: &&library::Unit| {
            unit.is_helper == word.is_helper && word.name.eq_ignore_ascii_case(unit.name.as_bytes())
        };
        return match library::units().iter().find(is_it) {
            Some(unit) => machine.provide_word(unit.path, unit.text, unit.skipped as u8),
            None => machine.refuse_word(),
        };
    }
    let request = machine.file_request().unwrap();
    let own = (request.name == "own.fs").then(|| SourceFile::new("own.fs", own));
    let file = own
        .or(library::find(&request.name))
        .ok_or(request.not_found());
    machine.provide_file(file);
}

/// On the lines that `counts`, the ROM must come to every word of which the lexer is sure, and to no
/// other. Returns how many words were compared.
#[track_caller]
fn compare(
    mut lexer: Lexer,
    text: &str,
    seen: &BTreeSet<Place>,
    counts: impl Fn(usize) -> bool,
) -> usize {
    let mut starts = vec![0];
    starts.extend(text.match_indices('\n').map(|(at, _)| at + 1));
    let mut left: BTreeSet<_> = (seen.iter().filter(|place| counts(place.0)))
        .map(|&(line, byte, compiled)| (starts[line - 1] + byte, compiled))
        .collect();
    let (mut parser, mut compared, mut follows_bar) = (Parser::new(text), 0, false);
    while let Some(token) = lexer.next(&mut parser) {
        let line = starts.partition_point(|&start| start <= token.start);
        let is_seen = left.remove(&(token.start, token.compiled));
        if !token.is_sure || token.skipped.is_none() || token.doubt != Default::default() {
            left.retain(|(at, _)| !(token.start..token.end).contains(at));
        } else if counts(line) {
            // In a library, `|` itself runs the defining word after it.
            let is_read = !token.is_name() && token.skipped == Some(false) && !follows_bar;
            let context = || text.lines().nth(line - 1).unwrap();
            assert_eq!(is_seen, is_read, "{token:?}\nline {line}: {}", context());
            compared += 1;
        }
        follows_bar = token.is("|") && !token.compiled;
    }
    let missed = left.first().map(|(at, _)| text[*at..].lines().next());
    assert_eq!(missed, None, "the lexer has no such word");
    compared
}

/// Forth stops at an error, so only the lines before its last are compared then.
#[track_caller]
fn compare_program(text: &str) -> (usize, bool) {
    let (seen, has_ended) = observe("include own.fs", "own.fs", text);
    let last = seen.last().map_or(0, |place| place.0);
    let counts = |line| has_ended || line < last;
    (compare(Lexer::for_file(), text, &seen, counts), has_ended)
}

/// A library's part may use the parsing words of those before it. Returns whether `part` is reached.
fn read_up_to(lexer: &mut Lexer, path: &str, part: &str) -> bool {
    let Some((_, text)) = library::ALL
        .iter()
        .find(|file| file.0 == path && path != part)
    else {
        return path == part;
    };
    let mut files = lexer.read(text);
    files.retain(|token| token.kind == TokenKind::Name(Role::File));
    (files.iter()).any(|file| read_up_to(lexer, &library::path_of(file.text), part))
}

#[test]
fn the_libraries_and_the_examples_are_read_as_the_rom_reads_them() {
    let (mut compared, mut all) = (0, 0);
    for &(path, text) in library::ALL {
        let units = library::units()
            .iter()
            .filter(|unit| unit.path == path && !unit.is_helper);
        let names: Vec<&str> = units.map(|unit| unit.name).collect();
        let mut lexer = Lexer::for_file();
        lexer.read("require building\n");
        let library = path.split(['/', '.']).next().unwrap();
        let (line, own) = match library {
            // Each of these loads itself when it is looked up, with the paragraph around it.
            "words" => (
                "include own.fs".into(),
                names
                    .iter()
                    .map(|name| format!("' {name} drop\n"))
                    .collect(),
            ),
            "examples" | "test" => (format!("require {path}"), String::new()),
            "shared" => ("require toolbelt".into(), String::new()),
            _ => (format!("require {library}"), String::new()),
        };
        read_up_to(&mut lexer, &format!("{library}.fs"), path);
        let (seen, _) = observe(&line, path, &own);
        let lines: BTreeSet<usize> = seen.iter().map(|place| place.0).collect();
        let last = lines.last().copied().unwrap_or_default();
        all += tokens(text).len();
        compared += compare(lexer, text, &seen, |line| {
            lines.contains(&line) && line < last
        });
    }
    assert!(compared * 10 > all * 9, "only {compared} of {all} tokens");
}

#[test]
fn the_lessons_are_read_as_the_rom_reads_them() {
    let mut compared = 0;
    for lesson in fs::read_dir("www/lessons/text").unwrap() {
        let lesson = fs::read_to_string(lesson.unwrap().path()).unwrap();
        let fences = lesson.split("```").skip(1).step_by(2);
        let mut earlier = String::new();
        for fence in
            fences.filter(|it| it.starts_with("forth\n") || it.starts_with("forth-session"))
        {
            let lines = fence
                .lines()
                .skip(1)
                .map(|line| line.split('⇒').next().unwrap());
            let text =
                earlier.clone() + &lines.map(|line| line.to_owned() + "\n").collect::<String>();
            // An example that fails on purpose, or waits for a key, is left out of those that follow.
            if let (count, true) = compare_program(&text) {
                (compared, earlier) = (compared + count, text);
            }
        }
    }
    assert!(compared > 3000, "{compared}");
}

/// Words that parse in every way that the lexer follows, and in some that it does not.
const PARSERS: &str = "\
: c: char drop ;  : [c] postpone [char] postpone drop ; immediate
: // postpone \\ ; immediate  : (* postpone ( ; immediate
: say [char] | parse 2drop ;  : rem 0 parse 2drop ; immediate
: two c: c: ;  : table create 0 , ;  synonym letter char
: def : ;  : end postpone ; ; immediate  : upto [char] | word drop ;
: skip 2 >in +! ;  : maybe if c: then ;  variable name  : inch\" 1 drop ;
";

/// Text that would open or close something, if Forth took it for words.
fn trap() -> impl Strategy<Value = String> {
    r#"\(|\\|\.\"|s\"|\.\(|:|;|\[|\]|char|'|x|\{"#.prop_map(String::from)
}

fn traps() -> impl Strategy<Value = String> {
    prop::collection::vec(trap(), 0..4).prop_map(|traps| traps.join(" "))
}

/// Forth that is valid inside and outside a definition, and leaves the stack as it was.
fn phrase() -> impl Strategy<Value = String> {
    let unquoted = || traps().prop_map(|text| text.replace('"', ""));
    prop_oneof![
        "-?[0-9]{1,4} drop|'[!-~]' drop|name drop|\t|\n",
        traps().prop_map(|text| format!("( {text})")),
        (traps(), traps()).prop_map(|(one, two)| format!("( {one}\n{two} )")),
        (traps(), r"\\|//|rem|\\g").prop_map(|(text, opener)| format!("{opener} {text}\n")),
        traps().prop_map(|text| format!("(* {text})")),
        (unquoted(), r#"s"|S\\""#).prop_map(|(text, opener)| format!("{opener} {text} \"2drop")),
        traps().prop_map(|text| format!(".( {text})")),
        trap().prop_map(|name| format!("[defined] {name} drop")),
        trap().prop_map(|name| format!("ascii {name} drop")),
    ]
}

fn statement() -> impl Strategy<Value = String> {
    let inner = prop_oneof![
        3 => phrase(),
        1 => (trap(), r"\[c\]").prop_map(|(name, word)| format!("{word} {name}")),
        1 => trap().prop_map(|name| format!("[ char {name} ] literal drop")),
        1 => "create|char|c:|say|variable|\\['\\] \\( drop|postpone dup".prop_map(String::from),
    ];
    let definition = (
        prop::collection::vec(inner, 0..5),
        ": w|def w",
        r"|\{: a to \| b -- c :\} to|\{ a\n\\ b \}",
        ";|end",
    );
    prop_oneof![
        4 => phrase(),
        3 => definition.prop_map(|(body, start, locals, end)| format!("{start} {locals} {} {end}", body.join(" "))),
        2 => (trap(), "c:|two x|-1 maybe").prop_map(|(name, word)| format!("{word} {name}")),
        1 => trap().prop_map(|name| format!("letter {name} drop")),
        1 => (traps(), "say|upto x").prop_map(|(text, word)| format!("{word} {text}|")),
        1 => (traps(), r"0 \[if\]|1 \[if\] \[else\]", " |\n").prop_map(|(text, start, gap)| format!("{start} {text}{gap}[then]")),
        1 => "(table|0 avalue|variable) w[(\\\\\"]?|0 (ffield:|2field:) w drop|skip \\( 1 drop\n|inch\" 1 drop\n".prop_map(String::from),
    ]
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn generated_text_is_read_as_the_rom_reads_it(
        statements in prop::collection::vec((statement(), " |  |\n"), 1..8),
    ) {
        let mut text = PARSERS.to_owned();
        for (statement, gap) in statements {
            let is_long = text.len() - text.rfind('\n').unwrap() > 80;
            text.extend([if is_long { "\n" } else { "" }, &statement, &gap]);
        }
        prop_assert!(compare_program(&text).1, "the ROM refuses\n{text}");
    }
}

#[test]
fn numbers_are_read_as_the_rom_reads_them() {
    let forth = std::cell::RefCell::new(Forth::with(
        ": read ( base -- ... ) base ! parse-name evaluate decimal ;",
    ));
    let text = "[-+]{0,2}([$#&%']|0[xX])?-?[0-9]{0,3}[.aE']?[0-9]{0,2}[.e]?-?[0-9]?";
    proptest!(seeded(3000), |(text in text, base in prop::sample::select(&[2, 10, 10, 16, 36][..]))| {
        let mut forth = forth.borrow_mut();
        forth.run(&format!("decimal clearstack s\" {text}\" find-name"));
        if !text.is_empty() && forth.stack() == [0] {
            let printed = forth.run(&format!("drop {base} read {text}"));
            let cells = match Number::read(&text, base) {
                Some(Number::Cell(value)) => Some(vec![value as i16]),
                Some(Number::Double(value)) => Some(vec![value as i16, (value >> 16) as i16]),
                Some(Number::Float) => Some(Vec::new()),
                None => None,
            };
            let found = (!printed.contains("Undefined word")).then(|| forth.stack());
            prop_assert_eq!(found, cells, "{}", printed);
        }
    });
}
