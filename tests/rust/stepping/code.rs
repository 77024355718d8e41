//! Listings, the three ways to compile, and where the cycles went.

use tali_playground::forth::view::{Labels, Listing, ListingLine, Profile};
use tali_playground::forth::{Back, Session, Step};

use super::{Debugger, screen};
use crate::common::{Forth, SETTINGS};

fn labels() -> Labels {
    Labels::parse(include_str!("../../../rom/tali.labels"))
}

fn newest(session: &Session) -> Listing {
    session
        .listing(session.my_definitions()[0].0, &labels())
        .unwrap()
}

fn lines(listing: &Listing) -> Vec<&ListingLine> {
    listing
        .phrases
        .iter()
        .flat_map(|phrase| &phrase.lines)
        .collect()
}

fn source(listing: &Listing) -> String {
    listing.source.iter().map(|piece| &*piece.text).collect()
}

fn phrases(listing: &Listing) -> Vec<String> {
    let text = |word| {
        &*listing
            .source
            .iter()
            .find(|piece| piece.word == Some(word))
            .unwrap()
            .text
    };
    let phrases = listing.phrases.iter();
    phrases
        .map(|phrase| Vec::from_iter(phrase.words.iter().copied().map(text)).join(" "))
        .collect()
}

fn profile(session: &mut Session) -> Profile {
    let mut profiler = session.profiler().unwrap();
    while profiler.work(1000) < 1.0 {}
    profiler.profile(session, &labels())
}

#[test]
fn words_that_share_their_code_are_one_phrase() {
    let listing = |setting| newest(&Forth::with(&format!("{setting} : t dup 5 + . ;")).session);
    assert!(
        phrases(&listing(""))
            .iter()
            .any(|phrase| phrase.contains("5 +"))
    );
    let threaded = listing("0 nc-limit !");
    assert_eq!(phrases(&threaded), ["dup", "5", "+", ".", ";"]);
    let usual: Vec<_> = lines(&threaded).iter().map(|line| &*line.usual).collect();
    assert_eq!(
        usual,
        [
            "jsr dup",
            "jsr literal_runtime",
            ".word 5",
            "jsr +",
            "jsr .",
            "rts"
        ]
    );
}

#[test]
fn a_call_past_a_check_cannot_be_read_as_a_relative_address() {
    let listing = newest(&Forth::with(": t 1 . 2 emit ;").session);
    let usual = lines(&listing).into_iter().map(|line| &*line.usual);
    let calls: Vec<_> = usual.filter(|line| line.starts_with("jsr")).collect();
    assert_eq!(calls, ["jsr \".\"+3", "jsr emit+3"]);
}

#[test]
fn the_source_is_the_definition_alone_wherever_it_was_written() {
    for (before, definition, after) in [
        (": t ; 1 drop ", ": T ( t -- ) dup ;", " immediate"),
        ("", ": t\n  \\ note\n  1+\n  1+\n  .\" é\" ;", ""),
        (": t ; ", ":noname [ 2 ] literal ;", " drop"),
    ] {
        let forth = Forth::with(&[before, definition, after].concat());
        assert_eq!(source(&newest(&forth.session)), definition);
    }
    let mut forth = Forth::new();
    forth
        .session
        .drive
        .write(1, &screen("( title ) : a ;\n: t 1 \\ one\n  2 ; a"));
    forth.ok("1 load");
    assert_eq!(source(&newest(&forth.session)), ": t 1 \\ one\n  2 ;");
}

#[test]
fn a_listing_has_every_byte_once_and_names_each_target() {
    for setting in SETTINGS {
        let forth = Forth::with(&format!(
            "{setting} variable v : a 1+ ; always-native
            : t 9 0 do i 3 > if v @ a v ! else .\" no\" then [ $EA c, ] loop begin until ;"
        ));
        let listing = newest(&forth.session);
        let lines = lines(&listing);
        let bytes: Vec<_> = lines.iter().flat_map(|line| line.bytes.clone()).collect();
        assert_eq!(
            bytes,
            forth.session.machine().bytes(listing.start, listing.size)
        );
        let names: Vec<_> = lines
            .iter()
            .filter_map(|line| line.label.as_deref())
            .collect();
        for name in ["do1", "else1", "then1", "begin1"] {
            assert!(names.contains(&name), "{setting}: {names:?}");
        }
        for line in lines
            .iter()
            .filter(|line| line.usual.starts_with(['j', 'b']))
        {
            assert!(
                !line.usual.contains('$') || line.usual.starts_with("bit"),
                "{line:?}"
            );
            let target = lines
                .iter()
                .find(|target| Some(target.address) == line.jump);
            assert!(
                target.is_none_or(|target| line.usual.ends_with(target.label.as_ref().unwrap()))
            );
        }
    }
}

#[test]
fn our_assembler_reads_back_each_of_its_instructions() {
    let mut forth = Forth::new();
    let mut read = 0;
    for opcode in 0..=u8::MAX {
        forth.ok(&format!("marker m : t [ {opcode} c, $12 c, $74 c, ] ;"));
        let line = lines(&newest(&forth.session))[0].clone();
        let mnemonic = line.postfix.rsplit(' ').next().unwrap();
        // It has one NOP, gives BRK a byte, and has no name for the rest. A branch's target has moved.
        if !(mnemonic.starts_with("nop") && opcode != 0xEA || opcode == 0 || opcode & 7 == 7) {
            forth.ok(&format!("m marker m code t {} end-code", line.postfix));
            assert_eq!(
                lines(&newest(&forth.session))[0].bytes,
                line.bytes,
                "{}",
                line.postfix
            );
            read += 1;
        }
        forth.ok("m");
    }
    assert_eq!(read, 179);
}

#[test]
fn the_position_is_the_next_instruction_or_the_call_under_way() {
    let mut debugger = Debugger::at("0 nc-limit ! : t 1 . ;", "t");
    debugger.steps(2);
    let before = debugger.session().code_position().unwrap();
    assert_eq!((before.word, before.address), (Some(1), before.start + 3));
    debugger.step(Step::Instruction);
    assert_eq!(debugger.session().code_position(), Some(before));
}

#[test]
fn a_typed_word_is_entered_at_its_first_instruction_and_left_for_the_next_word() {
    let mut debugger = Debugger::at("code double 0 asl.zx 1 rol.zx end-code", "21 double .");
    let start = debugger.session().my_definitions()[0].0;
    let mut states = vec![debugger.state()];
    for _ in 0..6 {
        debugger.session().step_in_code();
        debugger.settle();
        states.push(debugger.state());
    }
    let places = states[2..5].iter().map(|state| state.registers.pc - start);
    assert_eq!(Vec::from_iter(places), [0, 2, 4]);
    assert_eq!(debugger.position(), "(42) .");
    for state in states.iter().rev().skip(1) {
        debugger.back(Back::Instruction);
        assert_eq!(debugger.state().cycles, state.cycles);
    }
}

#[test]
fn a_step_enters_a_code_word_and_goes_an_instruction_at_a_time() {
    let setup = "code t ( n -- n' )\n 2 ldy.#\n --> 0 asl.zx ( low ) 1 rol.zx dey <b bne\nend-code";
    let entering = |setup, line| {
        let mut debugger = Debugger::at(setup, line);
        debugger.session().enter_code_words(true);
        debugger
    };
    let mut debugger = entering(setup, "5 t .");
    let (round, listing) = (
        "--> 0 asl.zx|1 rol.zx|dey|<b bne",
        newest(debugger.session()),
    );
    assert_eq!(
        phrases(&listing).join("|"),
        format!("2 ldy.#|{round}|end-code")
    );
    assert_eq!(source(&listing), setup);
    let words = debugger.walk(Step::Into, Debugger::word);
    assert_eq!(
        words.join("|"),
        format!("5|t|2 ldy.#|{round}|{round}|end-code|.")
    );
    assert!(debugger.screen().ends_with("20  ok\n"));

    let maker = ": maker create ;code inx inx end-code maker m";
    assert_eq!(entering(maker, "m").words(Step::Into), "m inx inx end-code");
}

#[test]
fn the_profile_adds_up_to_the_line_and_agrees_with_the_listing() {
    for setting in SETTINGS {
        let mut forth = Forth::with(&format!(
            "{setting} : sq dup * ; : unit create , does> @ ; : t 300 0 do i sq drop loop key drop ;"
        ));
        forth.keys("5 unit u t\n");
        forth.keys("k");
        let cycles = forth.cycles();
        let profile = profile(&mut forth.session);
        assert_eq!(forth.cycles(), cycles);
        assert_eq!(Some(profile.total), forth.session.last_line_cycles());
        let mine: u64 = profile.mine.iter().map(|cost| cost.cycles).sum();
        assert_eq!(mine + profile.interpreter, profile.total);
        assert!(
            profile.whole
                && profile
                    .called
                    .iter()
                    .all(|cost| cost.name != "convert_token")
        );

        let listing = newest(&forth.session);
        let mut profiler = forth.session.profiler().unwrap();
        profiler.work(u64::MAX);
        let costs = profiler.instructions(listing.start, listing.start + listing.size);
        assert_eq!(costs.iter().map(|cost| cost.runs).max(), Some(300));
        let own = profile.mine.iter().find(|cost| cost.name == "t").unwrap();
        assert_eq!(
            costs.iter().map(|cost| cost.cycles).sum::<u64>(),
            own.cycles
        );
        for line in lines(&listing)
            .iter()
            .filter(|line| !line.usual.starts_with("j"))
        {
            if let Some(cost) = costs.iter().find(|cost| cost.address == line.address) {
                let fewest = cost.runs * u64::from(line.cycles);
                assert!(
                    cost.cycles == fewest || line.varies && cost.cycles > fewest,
                    "{line:?}"
                );
            }
        }
    }
}

#[test]
fn the_cycles_are_those_of_the_data_sheet() {
    let mut forth = Forth::with("code t 10 ldy.# --> dey <b bne end-code");
    forth.ok("t t");
    // 2, then ten times 2, nine branches of 3 and one of 2, and 6.
    assert_eq!(profile(&mut forth.session).mine[0].cycles, 2 * 57);
}

#[test]
fn the_three_ways_are_what_each_setting_compiles_from_the_names_and_radix_of_the_time() {
    let setup = ": f 1+ ; hex : f f dup FF + swap drop ; decimal";
    let mut forth = Forth::with(&format!("{setup} : later ; : f ;"));
    let start = forth.session.my_definitions()[2].0;
    let comparison = forth.session.compare(start, None, &labels()).unwrap();
    assert_eq!((&*comparison.trial, &comparison.problem), ("3 f", &None));
    for (way, setting) in comparison
        .ways
        .iter()
        .zip(["0 nc-limit !", "false optimize !", ""])
    {
        let mut direct = Forth::with(&setup.replace("hex", &format!("{setting} hex")));
        assert_eq!(way.listing, newest(&direct.session));
        direct.ok("3 f");
        let direct = profile(&mut direct.session);
        assert_eq!(way.cycles, Some(direct.total - direct.interpreter));
    }
    assert!(comparison.ways[0].cycles > comparison.ways[2].cycles);
    forth.check("later 1 .", "1");
}

#[test]
fn what_cannot_be_compared_or_timed_says_why() {
    let compare = |setup, trial| {
        let session = Forth::with(setup).session;
        session.compare(session.my_definitions()[0].0, trial, &labels())
    };
    assert!(compare(":noname ;", None).unwrap_err().contains("a name"));
    assert!(
        compare("5 : t literal ;", None)
            .unwrap_err()
            .contains("underflow")
    );
    for (setup, trial, problem) in [
        (": t begin again ;", None, "100 million"),
        (": t key ;", None, "key"),
        (": t time&date ;", None, "clock"),
        (": t ;", Some("tt"), "Undefined"),
    ] {
        let comparison = compare(setup, trial).unwrap();
        assert!(comparison.problem.unwrap().contains(problem), "{setup}");
        assert_eq!(comparison.ways.len(), 3);
    }
}

#[test]
fn a_phrase_names_the_words_whose_work_it_does() {
    let absorbed = |source: &str| {
        let listing = newest(&Forth::with(&format!("variable v {source}")).session);
        let text = |&word: &usize| {
            let piece = listing.source.iter().find(|piece| piece.word == Some(word));
            &*piece.unwrap().text
        };
        let phrases = listing.phrases.iter().filter(|it| !it.absorbed.is_empty());
        Vec::from_iter(phrases.map(|it| {
            let words = Vec::from_iter(it.absorbed.iter().map(text)).join(" ");
            format!("{words} in {}", text(it.words.last().unwrap()))
        }))
    };
    assert_eq!(absorbed(": sq dup * ;"), ["dup in *"]);
    assert_eq!(absorbed(": t 5 + v ! ;"), ["5 + v in !"]);
    assert_eq!(absorbed(": t 3 4 + . ;"), ["3 4 + in ."]);
    assert_eq!(absorbed("false optimize ! : sq dup * ;"), [""; 0]);
}

#[test]
fn the_size_is_that_of_see_and_the_last_rts() {
    let mut forth = Forth::with(": sq dup * ;");
    let listing = newest(&forth.session);
    assert!(listing.returns);
    let size = format!("size (decimal): {}", listing.size - 1);
    assert!(forth.run("see sq").contains(&size));
}
