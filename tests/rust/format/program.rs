use tali_playground::format::program::{
    definitions, fit_name, heading, include_line, name_problem, needs,
};

#[test]
fn what_a_text_loads_is_found_outside_comments_and_strings() {
    let found = needs(
        "require graphics  INCLUDE lib.fs \\ include no.fs\n\
         s\" my file\" included  .\" 9 load\"  ( 8 load )\n\
         : go s\" level.txt\" r/o open-file  7 block ;\n\
         1 load  #3 #5 thru  here load",
    );
    assert_eq!(found.included, ["graphics", "lib.fs", "my file"]);
    assert_eq!(found.strings, ["level.txt"]);
    assert_eq!(found.loaded, [(1, 1), (3, 5)]);
    assert_eq!(found.blocks, [7]);
}

#[test]
fn a_definition_has_its_lines_and_the_comments_above_it() {
    let text = "variable x  5 constant five\n\
                \\ Makes a table\n\
                : table ( n -- )\n\
                \x20 create cells allot ;\n\
                10 table scores\n\
                create primes\n\
                \x20 2 , 3 ,\n\
                \n\
                : open .\" ;\"\n\
                \x20 1";
    let found = definitions(text);
    let places: Vec<_> = (found.iter())
        .map(|word| {
            (
                word.name.as_str(),
                word.line,
                word.offset,
                word.first,
                word.last,
            )
        })
        .collect();
    let expected = [
        ("x", 0, 9, 0, 0),
        ("five", 0, 23, 0, 0),
        ("table", 2, 2, 1, 3),
        ("scores", 4, 9, 4, 4),
        ("primes", 5, 7, 5, 6),
        ("open", 8, 2, 8, 9),
    ];
    assert_eq!(places, expected);
}

#[test]
fn definitions_that_share_a_line_have_each_their_own_source() {
    let text = "\\ Two\nvariable x  5 constant fünf \\ five\n\
                : sq\n  dup * ; immediate : cube dup sq * ; create t 1 ,\n 2 ,";
    let sources: Vec<_> = definitions(text).into_iter().map(|it| it.source).collect();
    let expected = [
        "\\ Two\nvariable x",
        "5 constant fünf \\ five",
        ": sq\n  dup * ; immediate",
        ": cube dup sq * ;",
        "create t 1 ,\n 2 ,",
    ];
    assert_eq!(sources, expected);
}

#[test]
fn the_first_comment_names_a_program() {
    let long = "This line is far too long to be taken for a title";
    for (text, title, about) in [
        (
            "\\ Tree: a fractal.\n\\ Slow.\n: x ;",
            "Tree",
            "A fractal. Slow.",
        ),
        (
            "\nrequire graphics\n\\ =====\n\\ Snake\n\\ Eat.\n\\\n\\ More",
            "Snake",
            "Eat.",
        ),
        ("( Stars )", "Stars", ""),
        ("# A lesson\nProse", "A lesson", ""),
        (&format!("\\ {long}"), "", long),
        (": sq dup * ;\n\\ Later", "", ""),
    ] {
        let found = heading(text);
        assert_eq!((found.title.as_str(), found.about.as_str()), (title, about));
    }
    assert!(
        heading(&format!("\\ {}", "é ".repeat(500)))
            .about
            .chars()
            .count()
            <= 241
    );
}

#[test]
fn any_name_from_a_disk_becomes_one_that_can_be_included() {
    assert_eq!(fit_name("my game\u{a0}(1).fs"), "my-game-(1).fs");
    for name in ["", " ", "a\"b", &"é".repeat(80), "a\nb"] {
        assert!(name_problem(name).is_some());
        assert_eq!(name_problem(&fit_name(name)), None);
    }
    assert_eq!(include_line("game.fs"), "include game.fs");
    assert_eq!(include_line("a–b.fs"), "s\" a–b.fs\" included");
}
