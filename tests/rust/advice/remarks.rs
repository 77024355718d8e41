//! Remarks, on lines that are typed at a real Forth.

use tali_playground::advice::remarks::Remarker;
use tali_playground::forth::LineWatcher;

use super::console::Console;

/// Each line has what is typed, `=>`, and a part of the first remark. After `==>` comes what the
/// remark's first button must then make Forth print.
#[track_caller]
fn says(cases: &str) {
    let mut wrong = Vec::new();
    for case in cases.trim().lines() {
        let parts = case.split_once("==>");
        let (case, result) = parts.map_or((case, None), |(case, result)| (case, Some(result)));
        let (typed, part) = case.split_once("=>").unwrap();
        let mut console = Console::new();
        let remarks = console.enter(typed);
        if !remarks
            .first()
            .is_some_and(|it| it.text.contains(part.trim()))
        {
            wrong.push(format!("{typed} got {remarks:?}"));
            continue;
        }
        let Some(result) = result else { continue };
        match console.press() {
            Some(later)
                if later.is_empty() && console.printed.trim_end().ends_with(result.trim()) => {}
            Some(later) => wrong.push(format!(
                "{typed} led to {:?} and {later:?}",
                console.printed
            )),
            None => wrong.push(format!("{typed} has no button")),
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn formulas_and_calls_are_put_in_forth_s_order() {
    says(
        "
        2+3  => Words need spaces between them, and the sign comes last: try `2 3 +`.  ==> 2 3 +  ok
        2 + 3  => `+` needed two numbers and found one: the sign comes last, so try `2 3 +`.  ==> ok
        10 - 4 .  => try `10 4 - .`  ==> 6  ok
        (2+3)*4=  => try `2 3 + 4 * .`  ==> 20  ok
        1 + 2 * 3  => try `1 2 3 * +`
        2 +3  => try `2 3 +`
        7⏎2 + 3  => `+` took a number that was already on the stack
        : sq dup * ; sq(7)  => try `7 sq`
        : sq dup * ;⏎sq 7 .  => the numbers come first, so try `7 sq .`  ==> 49  ok
        + 2 3  => try `2 3 +`
        max(3,9)  => try `3 9 max`
        constant ten 10  => try `10 constant ten`  ==> ok
        x = 5  => try `variable x 5 x !`  ==> ok
        variable n⏎n = n + 1  => try `n @ 1 + n !`  ==> ok
        7 % 2 .  => In Forth, `mod` gives a remainder, and it comes last: try `7 2 mod .`.  ==> 1  ok
        7%2  => `mod` gives a remainder
        1 != 2  => `<>` tests for a difference
        2 sqrt  => calls it `fsqrt`: try `2e fsqrt f.`  ==> 1.4142136  ok
        : root sqrt ;  => calls it `fsqrt`
        0 cos .  => calls it `fcos`  ==> 1.  ok
        1 2 == .  => `=` compares  ==> 0  ok
    ",
    );
}

#[test]
fn printing_and_other_habits_are_translated() {
    says(
        r#"
        "hello"  => try `." hello"`  ==> hello ok
        "hello world" type  => try `." hello world"`  ==> hello world ok
        print("hi")  => try `." hi"`  ==> hi ok
        console.log('hi there');  => try `." hi there"`  ==> hi there ok
        print "hi"  => try `." hi"`
        echo hi  => try `." hi"`
        print(2+3)  => try `2 3 + .`  ==> 5  ok
        : hi "hello" ; hi  => try `." hello"`  ==> hello ok
        1 . // one  => A comment begins with  ==> 1  ok
        . "hi"  => try `." hi"`  ==> hi ok
        # a note  => not with `#`  ==> ok
        > 2 3 + .  => another program's prompt  ==> 5  ok
        `1 .`  => Backticks  ==> 1  ok
        1 . ok  => is not typed
        square(7)  => with no brackets, as in `7 square`
        .s()  => needs no brackets  ==> <0>  ok
        def sq  => between `:` and `;`
        help  => `words` lists them
        2 3 + . ;  => none is open  ==> 5  ok
    "#,
    );
}

#[test]
fn numbers_that_are_not_what_they_seem_are_explained() {
    says("
        3.14  => `3.14` is the double 314, a whole number in two cells: a float is `3.14e`.
        3.5e .  => `3.5e` is a float, and floats have a stack and words of their own, such as `f.`  ==> 3.5  ok
        1.5e 2e + .  => such as `f+`  ==> 3.5  ok
        -0.5 .  => the double -5
        hex ff dec.  => `dec.` is all digits and a point, so it is a double  ==> 255  ok
        hex⏎: show f. ;  => `['] f. execute` runs the word
        100000 .  => A cell has 16 bits, so `100000` became -31072: `100000.` is a double  ==> 100000  ok
        : big 70000 ;  => became 4464
        -40000  => became 25536
        40000 .  => `u.` prints  ==> 40000  ok
        300 300 * .  => 90000 became 24464  ==> 90000  ok
        5. .  => `d.` prints it whole  ==> 5  ok
        1,000 .  => without separators  ==> 1000  ok
        1F .  => begins with `$`  ==> 31  ok
        2 base !⏎7  => in base 2
        １２ .  => only looks like `1`  ==> 12  ok
        5 duр  => only looks like `p`  ==> ok
        variable v⏎v .  => gives its address  ==> 0  ok
        variable v⏎v 5 !  => takes the value first
        create days 31 , 28, 31 , days cell+ ?  => so it needs a space: try `28 , 31`  ==> 28  ok
        5 value v⏎v @ .  => `v` is a value and gives 5 itself, so `@` reads address 5: `v` alone is enough.  ==> 5  ok
        5 value v⏎6 v !  => `to v` changes it  ==> ok
        1000 value v⏎v ?  => `v .` alone  ==> 1000  ok
        10 constant ten⏎11 ten !  => so `!` writes to address 10: a `variable` or a `value` can be changed
        : up 0 10 do i . loop ;  => try `10 0 do`
    ");
}

#[test]
fn missing_spaces_and_unknown_names_are_explained() {
    says(
        r#"
        : sq (n -- n) dup * ;  => `(` is a word, so it needs a space after it: `( n -- n)`.  ==> ok
        ."hi"  => `."` is a word, so it needs a space after it  ==> hi ok
        :sq dup * ; 3 sq .  => `:` is a word  ==> 9  ok
        \note  => needs a space after it
        : sq dup *;  => Words need spaces between them: try `* ;`  ==> ok
        1 2 swpa . .  => did you mean `swap`?  ==> 1 2  ok
        : f⏎1 2 swpa ; f . .  => did you mean `swap`?  ==> 1 2  ok
        6 randon  => did you mean `random`?
        ' swpa  => did you mean `swap`?
        10 10 plot  => type `require graphics` first  ==> ok
        5 score !  => `variable score` makes it  ==> ok
        frobnicate  => is not a word yet
        : fact dup if dup 1- fact then ;  => `recurse`
        : sq dup *⏎5 sq .  => was still open  ==> 25  ok
        : one 1⏎: two 2 ; one two + .  => `one` was still open  ==> 3  ok
        : sq dup frobnicate ;⏎5 sq  => its definition had an error
        : hi ." hello ;  => never closed
    "#,
    );
}

#[test]
fn a_name_for_an_input_is_not_taken_for_fig_forth() {
    let names = "n r w in first limit index text size l o a num )".split(' ');
    let case = |name| format!(": sq {name} {name} * ;  => a word takes its inputs from the stack");
    says(&names.map(case).collect::<Vec<_>>().join("\n"));
    says(
        "
        : area ( left up -- n ) left up * ;  => a word takes its inputs from the stack
        : f index @ ;  => `variable index` makes it  ==> ok
        : f ( a (b) c ) ;  => A comment ends at its first `)`, so `c` is outside it.
        : f (a + b) ;  => Brackets group nothing
        { a b --- c }  => `--` begins
        limit  => is not a word yet
        : f -dup if . then ;  => `-dup` is fig-Forth
        : f r cfa ;  => `require fig`
        : f { a b --- c } a b + ;  => only `--` begins the comment  ==> ok
        : f⏎{: a -> b :} a ;  => so `->` and the names after it  ==> ok
    ",
    );
}

#[test]
fn control_structures_are_explained() {
    says(
        r"
        5 0 do i . loop  => `do` works only in a definition  ==> 0 1 2 3 4  ok
        : go ; 1 if 2 . then \ two  => `if` works only in a definition  ==> 2  ok
        variable v 3 0 do 1 v +! loop v ?  => `: go 3 0 do  ==> 3  ok
        i .  => only inside a `do … loop`
        [char] a .  => the word is `char`  ==> 97  ok
        : x 1 if 2 ;  => This `if` has no `then`.
        : x if 2 . else 3 . ; 0 x  => This `if` has no `then`.  ==> 3  ok
        : x⏎3 0 do i .⏎; x  => This `do` has no `loop`.  ==> 0 1 2  ok
        : x begin 1 ;  => has no `until`, `again` or `repeat`
        : x 1 then ;  => This `then` has no `if` before it.
        : x begin 1 repeat ;  => This `repeat` has no `while` before it.
        : x 2 0 do 1 if i . loop then ; x  => This `if` needs its `then` before `loop`.  ==> 0 1  ok
        : x case 1 of 2 endcase ;  => This `of` needs its `endof` before `endcase`.
        : x 3 0 do⏎42 emt⏎42 emit⏎i .  => The error above ended the definition of `x`
        : x if frobnicate⏎then ;  => The error above ended the definition of `x`
    ",
    );
}

#[test]
fn a_failure_names_its_word_and_the_callers() {
    says(
        r#"
        : sq dup * ; : cube dup sq * ;⏎cube  => `dup` in `cube` needed one cell and found none.
        : a + ; : b 1 a ; : c b ;⏎c  => `+` in `a`, called by `b` from `c`, needed two numbers and found one.
        0 nc-limit ! : a + ; : b 1 a ; : c b ;⏎c  => `+` in `a`, called by `b` from `c`, needed two
        drop  => `drop` needed one cell and found none.
        5 . .  => each `.` uses up
        : avg / ;⏎7 0 avg  => `/` in `avg` divided by zero
        : down 1+ recurse 1+ ; 0 down  => calls deep) ran out of return stack
        : deep 200 0 do i loop ; deep  => in `deep` found the stack full
        : lost >r ; 5 lost  => `;` in `lost` could not return
        0 execute  => `execute` was given 0
        defer later later  => `' name is later`
        : no 1 abort" no" ; : f no ; f  => `abort"` in `no`, called by `f`, stopped the program.
        : f 7 throw ; f  => `throw` in `f` threw 7
        require graphics⏎: f plot ; 1 f  => `plot` in `f` needed two cells and found one.
        : f 30000 0 do 20 0 do loop loop drop ; f  => `drop` in `f`
    "#,
    );
}

#[test]
fn new_words_are_checked_and_their_old_callers_named() {
    says("
        : sq ( n -- n ) dup dup * ;  => `sq` leaves two cells
        : f ( -- )⏎1⏎;  => `f` leaves one cell
        : a 1 ; variable v⏎: b ( -- ) a v ! ; : c ( -- ) a ;  => `c` leaves one cell
        : k create , does> @ ; 5 k five⏎: f ( -- ) five ;  => `f` leaves one cell
        : sq dup + ; : cube dup sq * ;⏎: sq dup * ;  => `cube` keeps the old `sq` until it is compiled again.
        5 constant n : f n ; : g n f + ;⏎6 constant n  => `f` and `g` keep the old `n`  ==> ok
    ");
    let mut console = Console::new();
    console.enter(": a 1 ; : b a ;⏎: c⏎b ; 9 drop⏎: a 2 ;");
    console.press();
    console.forth.check("c .", "2");
}

#[test]
fn sound_lines_get_no_remark() {
    let mut console = Console::new();
    let lines = r#"2 3 + .⏎100000. d.⏎65535 u. $FFFF .⏎2 -3 * .⏎: sq ( n -- n ) dup * ;⏎: sq dup * ;
        ." 3.14 or 100000" ( 2.5 ) \ 70000⏎hex 8000 . decimal⏎: 3.5 1 ; 3.5 .⏎variable v 5 v ! v @ .⏎abort
        : a 1 ; : b a ; : a 2 ; : b a ;⏎require toolbelt⏎marker m : c sq ; m : sq 1 ;
        here 0 , value p 5 p ! p @ .⏎0 value q : get q @ ;⏎$4000 constant buf 1 buf !⏎: f { a -- a - b } a ;
        hex f. d. 1 2. d. . decimal⏎1 dec.⏎require float⏎1e hex f. decimal"#;
    console.enter(lines);
    assert!(
        console.lines.iter().all(|(_, it)| it.is_empty()),
        "{:?}",
        console.lines
    );
    // A paste that goes on to define the caller again.
    console.forth.session.type_bytes(b": a 3 ;\n: b a ;\n");
    console.run();
    assert!(console.lines.iter().all(|(_, it)| it.is_empty()));
}

#[test]
fn one_can_step_back_to_just_before_the_failure() {
    let mut console = Console::new();
    console.enter(": sq dup * ; : f 1 . 7 sq + ;⏎f⏎2 .");
    let session = &mut console.forth.session;
    assert!(session.go_back_to_failure(console.lines[1].0.prompt()));
    let excerpt = session.excerpt().unwrap();
    assert_eq!(
        (&excerpt.word[..], excerpt.definition),
        ("+", Some("f".into()))
    );
    assert_eq!(
        (session.forth_stack(), session.is_paused()),
        (vec![49], true)
    );
}

#[test]
fn looking_back_gives_the_same_remarks_and_leaves_forth_as_it_was() {
    let mut console = Console::new();
    console.enter(": a ( -- ) 1 ;⏎2 + 3⏎: b a drop drop ;⏎b⏎100000⏎: a 2 ;⏎swpa⏎4 5");
    let (lines, remarks): (Vec<_>, Vec<_>) = console.lines.iter().cloned().unzip();
    let (cycles, mut remarker) = (console.forth.cycles(), Remarker::default());
    let facts = LineWatcher::default().looking_back(&mut console.forth.session, &lines);
    let later: Vec<_> = facts
        .iter()
        .map(|it| remarker.remarks_on(it.as_ref().unwrap()))
        .collect();
    assert_eq!(later, remarks);
    assert_eq!(
        (
            console.forth.cycles(),
            console.forth.session.take_retracted()
        ),
        (cycles, 0)
    );
    console.forth.check("+ .", "9");
}

#[test]
fn any_jumble_gets_one_sentence_or_none() {
    let parts = [
        "2", "3.5", "+", "-", "=", "(", ")", "\"", "'", " ", " ", " ", " ", "x", "é", "日", ":",
        ";", ".", ",", "`", " if ", " do ", " then ", " loop ", "print", " : f ", " ; ", "\\",
        "//", " to ", "100000", "１", " dup ",
    ];
    let (mut console, mut seed, mut count) = (Console::new(), 15_u64, 0);
    for _ in 0..1500 {
        let mut next = |bound: usize| {
            seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1);
            (seed >> 33) as usize % bound
        };
        let line: String = (0..=next(7)).map(|_| parts[next(parts.len())]).collect();
        for remark in console.enter(if line.trim().is_empty() { "0" } else { &line }) {
            count += 1;
            let is_whole =
                remark.text.ends_with(['.', '?']) && remark.text.matches('`').count() % 2 == 0;
            assert!(is_whole, "{line}: {}", remark.text);
        }
        if console.lines.len() % 50 == 0 {
            console = Console::new();
        }
    }
    assert!(count > 800, "{count}");
}
