//! The checker's answers for generated programs, held against what those do on the machine.

use std::collections::BTreeSet;

use tali_playground::advice::check::Checker;

use crate::common::Forth;

const PROGRAMS: u64 = 300;
/// `toss` gives the bits of `tosses` one by one, so a run's branches follow from one number.
const PRELUDE: &str = "variable tosses variable cell-a 0 value val
: toss tosses @ dup 1 rshift over 15 lshift or tosses ! 1 and ;
: clear begin depth while drop repeat ;\n";
/// Plain words, which nothing but the machine and the checker has counted.
const WORDS: &str = "dup drop swap over rot nip tuck -rot 2dup 2drop 2swap 2over + - * and 1+ \
    negate 0= < max m* s>d d+ dabs 7 70000. 2_pick 2_roll cell-a_! cell-a_@ to_val val bounds \
    within s\"_ab\" [char]_x >r_1+_r> 2>r_2r@_2r>_d+ [_3_]_literal 0_throw 0_abort\"_no\"";
/// Enough for any of the words, and few enough to leave room on the stack.
const GIVEN: i32 = 16;

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self
            .0
            .wrapping_mul(6364136223846793005)
            .wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }
}

struct Maker {
    random: Random,
    forth: Forth,
    /// Each word, and the cells that it adds to the stack on the machine.
    words: Vec<(String, i32)>,
    /// Whether the next branch is to be left uneven.
    slips: bool,
}

fn evened(cells: i32) -> String {
    let word = if cells > 0 { " drop" } else { " 5" };
    word.repeat(cells.unsigned_abs() as usize)
}

impl Maker {
    fn new() -> Self {
        let mut maker = Maker {
            random: Random(0),
            forth: Forth::with(PRELUDE),
            words: Vec::new(),
            slips: false,
        };
        for word in WORDS.split(' ').map(|word| word.replace('_', " ")) {
            maker.forth.ok(&format!(": probe {word} ;"));
            let net = maker.measure("probe", GIVEN, 0).unwrap();
            maker.words.push((word, net));
        }
        maker
    }

    /// The cells that a word adds to so many, unless it fails.
    fn measure(&mut self, name: &str, given: i32, tosses: usize) -> Option<i32> {
        let cells = "3 ".repeat(given as usize);
        (self.forth).run(&format!("clear {tosses} tosses ! {cells} {name}"));
        let failure = self.forth.session.take_failure();
        failure
            .is_none()
            .then(|| self.forth.stack().len() as i32 - given)
    }

    /// Code, and the cells that it adds.
    fn phrase(&mut self, nesting: usize) -> (String, i32) {
        let mut whole = (String::new(), 0);
        for _ in 0..1 + self.random.below(3) {
            let (code, net) = self.part(nesting);
            whole = (whole.0 + "\n" + &code, whole.1 + net);
        }
        let surplus = whole.1 - whole.1.clamp(-2, 2);
        (whole.0 + &evened(surplus), whole.1 - surplus)
    }

    fn part(&mut self, nesting: usize) -> (String, i32) {
        if nesting == 0 || self.random.below(2) == 0 {
            return self.words[self.random.below(self.words.len())].clone();
        }
        let ((one, net), (other, other_net)) = (self.phrase(nesting - 1), self.phrase(0));
        let level = format!("{one}{}", evened(net));
        let kind = self.random.below(9);
        let slip = kind < 3 && std::mem::take(&mut self.slips);
        let other = other + &evened(other_net - net + i32::from(slip));
        match kind {
            0 => (format!("toss if {one} else {other} then"), net),
            1 => (format!("toss ?dup if drop {one} else {other} then"), net),
            2 => (
                format!("toss case 0 of {one} endof drop {other} 0 endcase"),
                net,
            ),
            3 => (format!("2 0 do {one} loop"), 2 * net),
            4 => (format!("toss 0 ?do {level} toss if leave then loop"), 0),
            5 => (format!("2 begin >r {level} r> 1- ?dup 0= until"), 0),
            6 => (format!("toss begin ?dup while 1- >r {level} r> repeat"), 0),
            7 => (format!("9 >r {one} r>"), net + 1),
            _ => (format!("0 if abort then {one}"), net),
        }
    }

    fn body(&mut self) -> String {
        let ((one, net), (other, other_net)) = (self.phrase(2), self.phrase(0));
        let other = other + &evened(other_net - net);
        match self.random.below(4) {
            0 => format!("toss if {other} exit then {one}"),
            1 => format!("tosses @ if 0 tosses ! recurse else {other} then"),
            _ => one,
        }
    }
}

fn comment(takes: i32, gives: i32) -> String {
    let [takes, gives] = [takes, gives].map(|count| "x ".repeat(count as usize));
    format!("( {takes}-- {gives})")
}

#[test]
fn the_checker_says_what_generated_programs_do() {
    let mut maker = Maker::new();
    let (mut even, mut uneven) = (0, 0);
    for seed in 0..PROGRAMS {
        (maker.random, maker.slips) = (Random(seed), seed % 3 == 0);
        let body = maker.body();
        maker.forth.ok(&format!("marker back : w {body} ;"));
        let check = |comment: &str| {
            let mut checker = Checker::default();
            let report = checker.check(&format!("{PRELUDE}: w {comment} {body} ;"));
            (checker.effect_of("w"), report.findings.len())
        };
        let tosses = [
            0,
            0xffff,
            0x5555,
            0xaaaa,
            0x3333,
            0xcccc,
            maker.random.below(0x10000),
        ];
        let nets = BTreeSet::from(tosses.map(|bits| maker.measure("w", GIVEN, bits).unwrap()));
        match check("") {
            (Some(effect), findings) => {
                even += 1;
                assert_eq!((nets, findings), ([effect.net()].into(), 0), "{body}");
                for bits in tosses {
                    assert!(maker.measure("w", effect.takes, bits).is_some(), "{body}");
                }
                let (takes, gives) = (effect.takes, effect.gives);
                assert_eq!(check(&comment(takes, gives)).1, 0, "{body}");
                assert_eq!(check(&comment(takes + 1, gives + 1)).1, 0, "{body}");
                assert_eq!(check(&comment(takes, gives + 1)).1, 1, "{body}");
                assert_eq!(check(&comment(takes + 1, gives)).1, 1, "{body}");
            }
            (None, findings) => {
                uneven += usize::from(nets.len() > 1 && findings == 1);
                assert!(seed % 3 == 0 && !maker.slips, "no effect for {body}");
            }
        }
        maker.forth.ok("back");
    }
    assert!(even > 200 && uneven > 20, "{even} and {uneven}");
}

#[test]
fn any_jumble_of_words_is_checked_without_a_panic() {
    let words = ": w ; ; if else then begin until while repeat again do ?do loop +loop leave unloop \
        exit case of endof endcase recurse does> create [ ] [: ;] { } {: :} locals| | -- ( ) \\ \n \
        >r r> ?dup pick roll 32767 0 -1 dup drop to .\" \" é ( d -- ) [if] [then] code end-code \
        immediate synonym constant w w : w : é";
    let words: Vec<&str> = words.split(' ').collect();
    let mut findings = 0;
    for seed in 0..20_000 {
        let mut random = Random(seed);
        let jumble = (0..random.below(14)).map(|_| words[random.below(words.len())]);
        let source = format!(": w ( a -- b ) {} ;", jumble.collect::<Vec<_>>().join(" "));
        let report = Checker::default().check(&source);
        assert!(report.depths.is_sorted_by_key(|(at, _)| *at), "{source}");
        for finding in report.findings {
            findings += 1;
            assert!(source.get(finding.span).is_some(), "{source}");
        }
    }
    assert!(findings > 100);
}
