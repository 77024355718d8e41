use std::cell::RefCell;

use proptest::prelude::*;

use super::{Picture, Pixels, graphics, rectangle};
use crate::common::seeded;

/// Mostly about the screen, and sometimes anywhere.
fn coordinate() -> impl Strategy<Value = i32> {
    prop_oneof![
        12 => -40..360,
        1 => any::<i16>().prop_map(i32::from),
        1 => prop::sample::select(vec![-32768, -1, 0, 199, 200, 319, 320, 32767]),
    ]
}

#[test]
fn plot_reaches_every_row_and_column_in_sixteen_colours() {
    let mut forth = graphics();
    let lines = ": t 320 0 do i ink i i 200 mod plot loop ; hrg t";
    let picture = Picture::after(&mut forth, lines);
    for colour in 1..16 {
        let columns = (i32::from(colour)..320).step_by(16);
        let expected: Pixels = columns.map(|x| (x, x % 200)).collect();
        assert_eq!(picture.pixels(colour), expected);
    }
    forth.check("16 16 point . 319 119 point . 1 0 point .", "0 15 -1");
}

#[test]
fn what_is_off_the_screen_is_clipped() {
    let mut forth = graphics();
    let lines = "-1 0 plot 320 0 plot 0 -1 plot 0 200 plot 0 256 plot 32767 -32768 plot";
    assert!(Picture::after(&mut forth, lines).pixels(1).is_empty());
    forth.check("0 1 plot 320 0 point . -1 -1 point .", "-1 -1");
}

#[test]
fn clb_keeps_the_drawing_and_clg_keeps_the_background() {
    let mut forth = graphics();
    let picture = Picture::after(
        &mut forth,
        "hrg 0 ink 0 0 320 200 box eraser 1 0 plot 6 clb",
    );
    assert_eq!(picture.pixels(6), [(1, 0)].into());
    assert_eq!(Picture::after(&mut forth, "clg").pixels(6).len(), 64000);
}

#[test]
fn each_mode_shows_its_own_layers_and_background() {
    let mut forth = graphics();
    forth.ok("2 ink 100 0 plot 7 ink 1 inverse 0 0 at space");
    let mut look = |lines| {
        let picture = Picture::after(&mut forth, lines);
        [0, 100, 200, -1].map(|x| picture.at(x, 0))
    };
    assert_eq!(look("6 back0 21 border"), [7, 2, 6, 5]);
    assert_eq!(look("hrg 3 clb"), [3, 2, 3, 5]);
    assert_eq!(look("lrg"), [7, 6, 6, 5]);
    assert_eq!(look("4 back0 mixed"), [7, 2, 3, 5]);
}

#[test]
fn a_box_is_its_rectangle_clipped() {
    let forth = RefCell::new(graphics());
    seeded(
        60,
        [(); 4].map(|_| coordinate()),
        |[x, y, width, height]| {
            let lines = format!("clg {x} {y} {width} {height} box");
            let picture = Picture::after(&mut forth.borrow_mut(), &lines);
            assert!(picture.pixels(1) == rectangle(x, y, width, height));
        },
    );
}

#[test]
fn a_line_has_the_nearest_pixel_at_each_step_and_is_the_same_both_ways() {
    let forth = RefCell::new(graphics());
    seeded(60, [(); 4].map(|_| coordinate()), |[x1, y1, x2, y2]| {
        let forth = &mut forth.borrow_mut();
        let lines = format!("clg 1 ink {x1} {y1} {x2} {y2} line");
        let drawn = Picture::after(forth, &lines).pixels(1);

        let steps = (x2 - x1).abs().max((y2 - y1).abs());
        let mut allowed = Pixels::new();
        for step in 0..=steps {
            // Half way between two pixels, either will do.
            let nearest = [-1e-7, 1e-7].map(|nudge| {
                let part = f64::from(step) / f64::from(steps.max(1));
                let at = |from, to| (f64::from(from) + f64::from(to - from) * part + nudge).round();
                (at(x1, x2) as i32, at(y1, y2) as i32)
            });
            let visible = |&(x, y): &(i32, i32)| (0..320).contains(&x) && (0..200).contains(&y);
            let shown = nearest.iter().any(|pixel| drawn.contains(pixel));
            assert!(shown || !nearest.iter().all(visible), "no {nearest:?}");
            allowed.extend(nearest);
        }
        assert!(drawn.is_subset(&allowed) && drawn.len() <= steps as usize + 1);

        let rubbed = Picture::after(forth, &format!("eraser {x2} {y2} {x1} {y1} line"));
        assert_eq!(rubbed.pixels(1), Pixels::new());
    });
}

#[test]
fn the_turtle_draws_a_square_and_lifts_its_pen() {
    let mut forth = graphics();
    let lines = ": square 4 0 do 50 forward 90 right loop ; square penup 80 backward";
    let outline = &rectangle(160, 50, 51, 51) - &rectangle(161, 51, 49, 49);
    assert_eq!(Picture::after(&mut forth, lines).pixels(1), outline);
    forth.check("position . . heading . 30 left heading .", "180 160 0 330");
    let lines = "clg 5 7 moveto 9 7 lineto home 3 forward";
    let strokes = &rectangle(5, 7, 5, 1) | &rectangle(160, 97, 1, 4);
    assert_eq!(Picture::after(&mut forth, lines).pixels(1), strokes);
    forth.check("-32768 left heading . 32767 right heading .", "8 15");
}

#[test]
fn the_turtle_goes_where_trigonometry_says_in_long_steps_or_short() {
    let mut forth = graphics();
    forth.ok("penup : t 360 -360 do 0 0 moveto i setheading 5000 forward position . . loop ;");
    let printed = forth.ok("t");
    let mut numbers = printed.split(' ').map(|n| n.parse::<f64>().unwrap());
    for degrees in -360..360 {
        let (sine, cosine) = f64::from(degrees).to_radians().sin_cos();
        for exact in [-5000.0 * cosine, 5000.0 * sine] {
            assert!((numbers.next().unwrap() - exact).abs() < 0.7, "{degrees}");
        }
    }
    let circle = ": t home 360 0 do 1 forward 1 right loop ; t position . .";
    assert!(forth.ok(circle).ends_with("100 160"));
}

#[test]
fn a_circle_is_the_pixels_nearest_its_radius_wherever_it_lies() {
    let mut forth = graphics();
    for (x, y, radius) in [
        (160, 100, 0),
        (160, 100, 1),
        (160, 100, 57),
        (-5, 190, 40),
        (160, 16050, 16000),
    ] {
        let distance =
            |&(px, py): &(i32, i32)| f64::from(px - x).hypot(f64::from(py - y)) - f64::from(radius);
        let mut draw =
            |word| Picture::after(&mut forth, &format!("clg {x} {y} {radius} {word}")).pixels(1);
        let (outline, filled) = (draw("circle"), draw("fill-circle"));
        assert!(!outline.is_empty() && outline.iter().all(|pixel| distance(pixel).abs() < 0.6));
        assert!(filled.is_superset(&outline) && filled.iter().all(|pixel| distance(pixel) < 0.6));
        let mut inside = rectangle(0, 0, 320, 200);
        inside.retain(|pixel| distance(pixel) < 0.0);
        assert!(filled.is_superset(&inside), "{radius}");
        // No gap: from inside, no step across or down leaves the circle without meeting its outline.
        for &(px, py) in filled.difference(&outline) {
            let is_off = |(x, y)| !(0..320).contains(&x) || !(0..200).contains(&y);
            let around = [(px - 1, py), (px + 1, py), (px, py - 1), (px, py + 1)];
            assert!(
                around
                    .iter()
                    .all(|&next| is_off(next) || filled.contains(&next))
            );
        }
    }
    assert!(
        Picture::after(&mut forth, "clg 9 9 -3 circle")
            .pixels(1)
            .is_empty()
    );
}
