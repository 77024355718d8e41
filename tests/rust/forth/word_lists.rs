//! No word is missing: from the Tali manual, from Forth 2012's word sets, or from the glossary.

use std::fs;

use tali_playground::forth::dictionary;

use super::project_path;
use crate::common::Forth;

const CORE: &str = r#"! # #> #s ' ( * */ */mod + +! +loop , - . ." / /mod 0< 0= 1+ 1- 2! 2* 2/ 2@ 2drop
    2dup 2over 2swap : ; < <# = > >body >in >number >r ?dup @ abort abort" abs accept align aligned
    allot and base begin bl c! c, c@ cell+ cells char char+ chars constant count cr create decimal depth
    do does> drop dup else emit environment? evaluate execute exit fill find fm/mod here hold i if
    immediate invert j key leave literal loop lshift m* max min mod move negate or over postpone quit r>
    r@ recurse repeat rot rshift s" s>d sign sm/rem source space spaces state swap then type u. u< um*
    um/mod unloop until variable while word xor [ ['] [char] ]"#;
const CORE_EXT: &str = r#".( .r 0<> 0> 2>r 2r> 2r@ :noname <> ?do action-of again buffer: c" case compile,
    defer defer! defer@ endcase endof erase false hex holds is marker nip of pad parse parse-name pick
    refill restore-input roll s\" save-input source-id to true tuck u.r u> unused value within
    [compile] \"#;
const DOUBLE: &str =
    "2constant 2literal 2variable d+ d- d. d.r d0< d0= d2* d2/ d< d= d>s dabs dmax dmin
    dnegate m*/ m+ 2rot 2value du<";
const EXCEPTION: &str = "catch throw";
const BLOCK: &str = "blk block buffer flush load save-buffers update empty-buffers list scr thru";
const SEARCH_ORDER: &str =
    "definitions forth-wordlist get-current get-order search-wordlist set-current
    set-order wordlist also forth only order previous";
const STRING: &str = "-trailing /string blank cmove cmove> compare search sliteral";
const STRING_EXT: &str = "replaces substitute unescape";
const TOOLS: &str = ".s ? dump see words ;code ahead assembler bye code cs-pick cs-roll editor forget n>r
    name>compile name>interpret name>string nr> synonym traverse-wordlist [defined] [else] [if] [then]
    [undefined]";
const FACILITY: &str = "key? ms page at-xy +field begin-structure cfield: end-structure field:";

const FACILITY_EXT: &str =
    "ekey ekey>char ekey>fkey ekey? emit? k-alt-mask k-ctrl-mask k-delete k-down
k-end k-f1 k-f10 k-f11 k-f12 k-f2 k-f3 k-f4 k-f5 k-f6 k-f7 k-f8 k-f9 k-home k-insert k-left k-next
k-prior k-right k-shift-mask k-up time&date";
const FILE: &str =
    "bin close-file create-file delete-file file-position file-size include-file included
open-file r/o r/w read-file read-line reposition-file resize-file w/o write-file write-line
file-status flush-file include rename-file require required";
const FLOATING: &str = ">float d>f f! f* f+ f- f/ f0< f0= f< f>d f@ falign faligned fconstant fdepth
fdrop fdup fliteral float+ floats floor fmax fmin fnegate fover frot fround fswap fvariable represent
df! df@ dfalign dfaligned dffield: dfloat+ dfloats f** f. f>s fabs facos facosh falog fasin fasinh
fatan fatan2 fatanh fcos fcosh fe. fexp fexpm1 ffield: fln flnp1 flog fs. fsin fsincos fsinh fsqrt ftan
ftanh ftrunc fvalue f~ precision s>f set-precision sf! sf@ sfalign sfaligned sffield: sfloat+ sfloats";
const LOCALS: &str = "(local) locals| {:";
const MEMORY: &str = "allocate free resize";
const XCHAR: &str = r"x-size xc!+ xc!+? xc, xc-size xc@+ xchar+ xemit xkey xkey? +x/string
-trailing-garbage ekey>xchar x-width xc-width xchar- xhold x\string-";

fn is_in(forth: &mut Forth, wordlist: &str, name: &str) -> bool {
    let search = format!("parse-name {name} {wordlist}-wordlist search-wordlist");
    let found = forth.ok(&format!("{search} dup . [if] drop [then]"));
    found != "0"
}

#[test]
fn every_word_of_the_manual_is_in_its_wordlist() {
    let rows = include_str!("../../cases/manual-words.tsv").lines().skip(1);
    let words: Vec<_> = rows.map(|row| row.split_once('\t').unwrap()).collect();
    assert_eq!(words.len(), 461);
    let mut forth = Forth::new();
    for (wordlist, name) in words {
        assert!(is_in(&mut forth, wordlist, name), "{wordlist}: {name}");
        // The Forth wordlist has a `-->` of its own, for screens.
        let hidden = wordlist != "forth" && name != "-->";
        assert_eq!(is_in(&mut forth, "forth", name), !hidden, "{name}");
    }
}

#[test]
fn the_word_sets_of_forth_2012_are_whole() {
    assert_eq!(CORE.split_whitespace().count(), 133);
    let in_rom = [
        CORE,
        CORE_EXT,
        DOUBLE,
        EXCEPTION,
        BLOCK,
        SEARCH_ORDER,
        STRING,
        TOOLS,
        FACILITY,
    ];
    let forth = Forth::new();
    for name in in_rom.join(" ").split_whitespace() {
        let word = dictionary::find(forth.session.machine(), name.as_bytes());
        assert!(word.is_some_and(|word| word.in_rom()), "{name}");
    }
    for set in [
        STRING_EXT,
        FACILITY_EXT,
        FILE,
        FLOATING,
        LOCALS,
        MEMORY,
        XCHAR,
    ] {
        let mut forth = Forth::new();
        for name in set.split_whitespace() {
            assert!(is_in(&mut forth, "forth", name), "{name}");
        }
    }
}

#[test]
fn every_word_in_the_rom_is_found_in_any_case_and_is_in_the_glossary() {
    let glossary = fs::read_to_string(project_path("docs/reference/glossary.md")).unwrap();
    let first_columns = glossary.lines().filter_map(|row| row.split(" | ").next());
    let listed: Vec<_> = first_columns.flat_map(str::split_whitespace).collect();
    let mut forth = Forth::new();
    for wid in 0..4 {
        let words: Vec<_> = dictionary::wordlist(forth.session.machine(), wid)
            .map(|word| (String::from_utf8(word.name.into()).unwrap(), word.xt))
            .collect();
        assert!(!words.is_empty());
        for (name, xt) in words {
            assert!(listed.contains(&format!("`{name}`").as_str()), "{name}");
            let search = format!("parse-name {} {wid} search-wordlist", name.to_uppercase());
            forth.check(&format!("{search} drop u."), &xt.to_string());
        }
    }
}

#[test]
fn words_lists_the_search_order_within_the_width_of_a_terminal() {
    let mut forth = Forth::with(": newest ;");
    let listing = forth.ok("words");
    let names: Vec<_> = listing.split_whitespace().collect();
    let count = dictionary::wordlist(forth.session.machine(), 0).count();
    assert_eq!((names.len(), &names[..2]), (count, &["newest", "drop"][..]));
    assert_eq!(names.last(), Some(&"bye"));
    assert!(listing.lines().all(|line| line.len() <= 80));
    assert!(forth.ok("editor-wordlist >order words").starts_with("l "));
}

/// A search tries the last letter first, unless that is beyond the reach of an index.
#[test]
fn names_of_any_length_are_told_apart_by_any_letter() {
    for length in [2, 3, 247, 248, 249, 250] {
        let mut forth = Forth::new();
        let middle = "m".repeat(length - 2);
        // `[` and `{` differ in the bit that gives a letter its case.
        let ends = [("q", "z"), ("q", "y"), ("x", "z"), ("q", "["), ("q", "{")];
        let names = ends.map(|(first, last)| format!("{first}{middle}{last}"));
        for (value, name) in names.iter().enumerate() {
            forth.ok(&format!(": {name}\n{value} ;"));
        }
        for (value, name) in names.iter().enumerate() {
            forth.check(&format!("{} .", name.to_uppercase()), &value.to_string());
        }
    }
}

#[test]
fn a_search_passes_a_name_of_the_same_length_in_under_sixty_cycles() {
    let cost = |others: usize| {
        let mut forth = Forth::with(": search s\" name-x\" find-name drop ;");
        forth.ok(": timed $f006 c@ drop  search  $f007 c@ drop  $f008 2@ ud. ;");
        for number in 0..others {
            forth.ok(&format!("create n{number:05}"));
        }
        forth.ok("timed").parse::<usize>().unwrap()
    };
    let for_each = (cost(200) - cost(100)) / 100;
    assert!(for_each < 60, "{for_each}");
}
