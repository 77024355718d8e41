use std::cell::RefCell;

use proptest::prelude::*;

use super::{Picture, Pixels, graphics, rectangle};
use crate::common::{Forth, seeded};

/// Shapes 0 and 1 are solid.
fn with_blocks() -> Forth {
    let mut forth = graphics();
    forth.ok(": solid 21 0 do 255 255 255 i 4 pick defspr loop drop ; 0 solid 1 solid");
    forth
}

#[test]
fn a_sprite_has_a_place_a_colour_and_four_sizes() {
    let mut forth = with_blocks();
    let mut red = |lines| Picture::after(&mut forth, lines).pixels(2);
    let shown = red("0 7 setspr 2 7 spcol 260 30 7 sprite 7 spron");
    assert_eq!(shown, rectangle(260, 30, 24, 21));
    assert_eq!(red("7 hexpon"), rectangle(260, 30, 48, 21));
    assert_eq!(red("7 vexpon"), rectangle(260, 30, 48, 42));
    assert_eq!(red("7 hexpoff"), rectangle(260, 30, 24, 42));
    assert_eq!(red("7 vexpoff -5 190 7 sprite"), rectangle(0, 190, 19, 10));
    assert_eq!(red("32767 -32768 7 sprite"), Pixels::new());
    assert_eq!(red("0 0 7 sprite 7 sproff"), Pixels::new());
    let picture = Picture::after(&mut forth, "7 spron -5 -5 7 sprite");
    assert_eq!(picture.row(-2, 0, 4), "bb22", "it goes under the border");
}

#[test]
fn a_shape_reads_from_the_left_in_one_colour_or_three() {
    let mut forth = graphics();
    forth.ok("%00011011 128 1 20 15 defspr 15 0 setspr 7 0 spcol 2 spmcol0 3 spmcol1 0 spron");
    let mut row = |lines| Picture::after(&mut forth, lines).row(0, 20, 24);
    assert_eq!(row("0 spmon"), "002277337700000000000022");
    assert_eq!(row("0 spmoff"), "000770777000000000000007");
    assert_eq!(row("0 hexpon"), "000000777700777777000000");
}

#[test]
fn priority_is_over_data_and_lower_numbers_are_in_front() {
    let mut forth = with_blocks();
    forth.ok("5 ink 0 0 6 1 box 2 0 spcol 3 1 spcol 4 0 0 sprite 2 0 1 sprite 0 spron 1 spron");
    let mut row = |lines| Picture::after(&mut forth, lines).row(0, 0, 8);
    assert_eq!(row(""), "55332222");
    assert_eq!(row("1 prioff"), "55552222");
    assert_eq!(row("0 prioff"), "55555522");
    assert_eq!(row("1 prion"), "55333322");
}

#[test]
fn collisions_are_kept_until_read_and_then_cleared() {
    let mut forth = with_blocks();
    forth.check("0 spron 1 spron 24 0 1 sprite sscol . sdcol .", "0 0");
    forth.check("23 20 1 sprite sscol . sscol . frame sscol .", "3 0 3");
    forth.check("frame 100 100 1 sprite frame sscol . frame sscol .", "3 0");
    forth.check("0 ink 123 120 plot sscol . sdcol . sdcol .", "0 2 0");
    forth.check("lrg sdcol . 1 1 at .\" x\" >console sdcol .", "0 1");
    forth.check("-30 0 0 sprite -30 0 1 sprite frame sscol .", "0");
}

#[test]
fn collisions_are_those_of_the_pixels_drawn() {
    let forth = RefCell::new(graphics());
    let dots = prop::collection::vec((0..3usize, 0..21usize, any::<u8>()), 6);
    let sprite = (dots, -12..12, -12..12, any::<[bool; 3]>());
    let seen = RefCell::new(std::collections::BTreeSet::new());
    seeded(40, [(); 3].map(|_| sprite.clone()), |sprites| {
        let forth = &mut forth.borrow_mut();
        forth.ok("$2000 192 0 vfill 1 spmcol0 1 spmcol1 2 ink 0 0 30 20 line");
        let data = Picture::after(forth, "0 sproff 1 sproff 2 sproff").pixels(2);
        let mut drawn = Vec::new();
        for (n, (dots, x, y, flags)) in sprites.iter().enumerate() {
            for (byte, row, bits) in dots {
                forth.ok(&format!("{bits} {} vc!", 0x2000 + n * 64 + row * 3 + byte));
            }
            let [wide, tall, multi] = flags.map(|on| if on { "on" } else { "off" });
            let look = format!("{n} hexp{wide} {n} vexp{tall} {n} spm{multi} 1 {n} spcol");
            let lines = format!("{look} {x} {y} {n} sprite {n} spron");
            drawn.push(Picture::after(forth, &lines).pixels(1));
            forth.ok(&format!("{n} sproff"));
        }
        let bits = |hits: &dyn Fn(usize) -> bool| (0..3).map(|n| i32::from(hits(n)) << n).sum();
        let with_sprites: i32 =
            bits(&|n| (0..3).any(|other| other != n && !drawn[n].is_disjoint(&drawn[other])));
        let with_data: i32 = bits(&|n| !drawn[n].is_disjoint(&data));
        let lines = "0 spron 1 spron 2 spron sscol . sdcol .";
        forth.check(lines, &format!("{with_sprites} {with_data}"));
        seen.borrow_mut().insert((with_sprites, with_data));
    });
    assert!(seen.borrow().len() > 8, "too few kinds of case");
}

#[test]
fn clear_display_undoes_everything() {
    let lines = "3 3 at .\" hi\" 9 forward 128 0 0 0 3 defspr 3 spron";
    let expected = Picture::after(&mut graphics(), lines);
    let mut forth = with_blocks();
    forth.ok("0 spron 1 spron 3 hexpon 9 9 3 sprite 0 3 setspr 9 3 spcol 4 ink 1 inverse cls 1 .");
    forth.ok("45 right 9 forward penup frame 2 border 3 clb hrg udgs mcm ebcm");
    forth.check("clear-display sscol . sdcol .", "0 0");
    assert!(Picture::after(&mut forth, lines).0 == expected.0);
}
