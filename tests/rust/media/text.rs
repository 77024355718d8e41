use super::{Picture, graphics, rectangle};
use crate::common::Forth;

/// The characters of one line of the display.
fn line(forth: &mut Forth, number: u16) -> String {
    forth.ok(&format!("{number} .line"))
}

fn with_reader() -> Forth {
    Forth::with("require graphics.fs : .line 40 * 40 bounds do i vc@ emit loop ;")
}

#[test]
fn text_goes_to_the_display_in_its_ink_in_either_resolution() {
    for mode in ["lrg", "hrg", "mixed"] {
        let mut forth = graphics();
        let picture = Picture::after(&mut forth, &format!("{mode} 7 ink 2 3 at .\" L\""));
        assert_eq!(picture.row(24, 16, 8), "77770000", "{mode}");
        assert_eq!(picture.row(24, 22, 8), "77777770", "{mode}");
        let letter = picture.pixels(7);
        let picture = Picture::after(&mut forth, "1 inverse 2 3 at .\" L\"");
        assert_eq!(picture.pixels(7), &rectangle(24, 16, 8, 8) - &letter);
    }
}

#[test]
fn the_prompt_and_errors_stay_on_the_console() {
    let mut forth = with_reader();
    assert_eq!(forth.keys("cls 1 .\n"), "cls 1 .  ok\n");
    forth.fails(">display 2 . 1 0 /", "Division by zero");
    forth.check(">display 3 . >console 4 . >console >display 5 . quit", "4");
    forth.check("6 .", "6");
    assert_eq!(line(&mut forth, 0), "1 2 3 5");

    forth.ok(": t >display begin frame again ;");
    forth.session.type_bytes(b"t\n");
    while forth.session.run(100_000) != tali_playground::forth::Status::Frame {}
    forth.session.interrupt();
    assert!(forth.keys("").contains("User interrupt"));
}

#[test]
fn the_consoles_escape_sequences_leave_no_mark() {
    let mut forth = with_reader();
    forth.check("cls 1 . page 12 3 at-xy 2 .", "");
    assert_eq!(line(&mut forth, 0), "1 2");
}

#[test]
fn a_users_own_output_routine_comes_back() {
    let mut forth = graphics();
    forth.ok("output @ constant console  code next-letter inc.a console jsr end-code");
    let shown = forth.keys("' next-letter output ! cls 1 . >console 65 emit cls\n");
    assert!(shown.ends_with("B!pl\x0B"), "{shown:?}");
}

#[test]
fn text_wraps_and_scrolls_but_not_before_it_must() {
    let mut forth = with_reader();
    forth.ok("1 0 at .\" one\" 2 ink 23 38 at .\" wrap\" 24 39 at .\" x\"");
    assert_eq!(line(&mut forth, 1), "one");
    assert_eq!(line(&mut forth, 24), format!("ap{:37}x", ""));
    let red = Picture::of(&forth).pixels(2);
    let picture = Picture::after(&mut forth, "1 ink >display .\" yz\" 8 emit .\" !\"");
    assert_eq!([0, 24].map(|n| line(&mut forth, n)), ["one", "y!"]);
    let risen = red.iter().map(|&(x, y)| (x, y - 8)).collect();
    assert_eq!(picture.pixels(2), risen);
    assert_eq!(Picture::after(&mut forth, "cls").pixels(0).len(), 64000);
}

#[test]
fn user_defined_characters_replace_those_on_the_screen() {
    let mut forth = graphics();
    let rom = Picture::after(&mut forth, "lrg cls .\" AB\"").pixels(1);
    assert!(Picture::after(&mut forth, "udgs").pixels(1).is_empty());
    assert_eq!(Picture::after(&mut forth, "copyc").pixels(1), rom);
    let picture = Picture::after(&mut forth, "128 0 0 0 0 0 0 3 char A defchar");
    let letter_b = &rom & &rectangle(8, 0, 8, 8);
    let dots = [(0, 0), (6, 7), (7, 7)].into();
    assert_eq!(picture.pixels(1), &letter_b | &dots);
    let picture = Picture::after(&mut forth, "$1000 2048 255 vfill romc");
    assert_eq!(picture.pixels(1), rom);
}

#[test]
fn multicolour_and_extended_backgrounds() {
    let mut forth = graphics();
    forth.ok("lrg udgs 6 back0 2 back1 3 back2 4 back3 %00011011 0 0 0 0 0 0 0 200 defchar");
    forth.ok("cls 13 ink 200 emit 7 ink 200 emit");
    let mut row = |lines| Picture::after(&mut forth, lines).row(0, 0, 16);
    assert_eq!(row("mcm"), "6622335566677677");
    assert_eq!(row("ncm"), "666dd6dd66677677");
    let shaded = "ebcm cls 1 backdrop 200 emit 3 backdrop 200 emit";
    assert_eq!(row(shaded), "2227727744477477");
    let inverse = "cls 0 backdrop 200 emit 1 inverse 200 emit";
    assert_eq!(row(inverse), "6667767733377377");
    assert_eq!(row("nbcm"), "6667767777766766");
}
