//! What the page's Board pane and its views are drawn from, and the examples that run there.

use tali_playground::boards::{Happening, Pin};
use tali_playground::chips::Signal;
use tali_playground::forth::{BoardSetup, Session};
use tali_playground::machine::BoardEvent;

use crate::common::Forth;

const MS: u64 = 1000;

fn forth_on(board: &str) -> Forth {
    let board = BoardSetup::named(board, None).unwrap().unwrap();
    Forth::on(Session::on_board(&board))
}

fn now(forth: &Forth) -> u64 {
    forth.session.machine().cycles()
}

/// Runs for so long, unless the board waits with nothing to come.
fn pass(forth: &mut Forth, milliseconds: u64) {
    let end = now(forth) + milliseconds * MS;
    while now(forth) < end {
        let before = now(forth);
        forth.session.run(end - before);
        if now(forth) == before {
            break;
        }
    }
}

fn press(forth: &mut Forth, pin: Pin) {
    forth.session.set_pin(pin, false);
    pass(forth, 150);
    forth.session.set_pin(pin, true);
}

fn lcd(forth: &Forth) -> String {
    let chips = forth.session.machine().chips().unwrap();
    let lines = chips.lcd().unwrap().text;
    lines.map(|line| line.trim_end().to_string()).join("|")
}

fn is_lit(forth: &Forth, bit: u8) -> bool {
    let state = (forth.session.machine().chips().unwrap()).pin(Pin::PortA(bit));
    state.is_output && state.is_high
}

fn example_on(board: &str, name: &str) -> Forth {
    let mut forth = forth_on(board);
    let source = std::fs::read_to_string(format!("forth_code/examples/{name}.fs")).unwrap();
    for line in source.strip_suffix("main\n").unwrap().lines() {
        forth.run(line);
    }
    forth.session.type_bytes(b"main\n");
    pass(&mut forth, 300);
    forth
}

#[test]
fn free_pins_get_buttons_and_the_others_say_what_they_are_wired_to() {
    let uses = |name| {
        let board = BoardSetup::named(name, None).unwrap().unwrap();
        let board = board.description();
        let button = |pin| {
            if board.buttons.contains(&pin) {
                "o"
            } else {
                "-"
            }
        };
        let uses = Pin::all().map(|pin| board.wired_to(pin).unwrap_or(button(pin).into()));
        uses.collect::<Vec<_>>().join(" ")
    };
    assert_eq!(
        uses("breadboard"),
        "o o o o o RS R/W E D0 D1 D2 D3 D4 D5 D6 D7 o - o -"
    );
    assert_eq!(
        uses("Eater"),
        "CTS o o o o o o o D4 D5 D6 D7 RS R/W E - o - o -"
    );
    assert!(BoardSetup::named("simulator", None).unwrap().is_none());
}

#[test]
fn the_timeline_has_a_waves_period_and_duty_and_forgets_a_dropped_future() {
    let mut forth = forth_on("eater");
    forth.ok("require board");
    forth.session.type_bytes(b"500 square-wave\n");
    pass(&mut forth, 500);
    let (pin, end) = (Pin::PortB(7), now(&forth));
    let (signal, timeline) = (Signal::Pin(pin), &forth.session.machine().timeline);
    assert_eq!(timeline.period(signal, 0..end), Some(1000));
    assert_eq!(timeline.duty(pin, end - 20 * MS..end), 0.5);

    assert!(forth.session.go_back_to_cycle(end - 10 * MS));
    let later = |forth: &Forth| (forth.session.machine().timeline).sample(end - 5 * MS..end);
    assert!(later(&forth).was_high(signal) && later(&forth).was_low(signal));
    forth.session.set_pin(Pin::Ca1, false);
    assert_ne!(
        later(&forth).was_high(signal),
        later(&forth).was_low(signal)
    );
}

#[test]
fn a_warning_leads_to_its_word_even_in_a_handler_or_a_library() {
    for (definition, line, word) in [
        (": wrong 1 2 + $4000 c! 5 drop ;", "wrong", "c!"),
        (": wrong lcd-init 1 lcd-command 65 lcd! ;", "wrong", "lcd!"),
        (
            ": wrong 7 $4000 ! ;",
            "' wrong on-interrupt 9000 every 50 ms stop-timer",
            "!",
        ),
    ] {
        let mut forth = forth_on("breadboard");
        forth.ok("require board");
        forth.ok(definition);
        forth.ok(line);
        pass(&mut forth, 500);
        let events = forth
            .session
            .take_board_events()
            .into_iter()
            .map(|it| it.event);
        let mut warnings = events.filter(|it| matches!(it.happening, Happening::Warning(_)));
        let (cycle, before) = (warnings.next().expect(definition).cycle, now(&forth));
        let excerpt = forth
            .session
            .look_at_cycle(cycle, Session::excerpt)
            .unwrap();
        assert_eq!(
            (&*excerpt.word, excerpt.definition.as_deref()),
            (word, Some("wrong"))
        );
        assert_eq!(now(&forth), before);
    }
}

#[test]
fn a_fresh_forth_starts_on_the_chosen_board() {
    let mut session = Session::new();
    session.chosen_board = BoardSetup::named("serial", None).unwrap();
    assert!(session.board().is_none());
    session.reset_to_today();
    session.reset_to_today();
    assert_eq!(session.board().unwrap().description().name, "serial");
}

#[test]
fn blink_blinks_on_both_wirings() {
    for board in ["breadboard", "eater"] {
        let mut forth = example_on(board, "blink");
        assert!(is_lit(&forth, 1));
        pass(&mut forth, 400);
        assert!(!is_lit(&forth, 1));
    }
}

#[test]
fn the_reaction_game_times_a_press_and_notices_an_early_one() {
    let mut forth = example_on("eater", "reaction");
    press(&mut forth, Pin::Ca1);
    assert_eq!(lcd(&forth), "Wait for it...|");
    let lights_up = (0..4000).any(|_| {
        pass(&mut forth, 1);
        is_lit(&forth, 1)
    });
    assert!(lights_up);
    pass(&mut forth, 250);
    press(&mut forth, Pin::Ca1);
    let shown = lcd(&forth);
    let time: u32 = shown.split(' ').next().unwrap().parse().unwrap();
    assert!(
        time.abs_diff(250) <= 4 && shown.ends_with(&format!("|▒ {time} ms")),
        "{shown}"
    );
    pass(&mut forth, 600);
    press(&mut forth, Pin::Ca1);
    press(&mut forth, Pin::Ca1);
    assert_eq!(lcd(&forth), "Too soon!|");
}

#[test]
fn the_stopwatch_counts_between_two_presses() {
    let mut forth = example_on("breadboard", "stopwatch");
    press(&mut forth, Pin::Ca1);
    pass(&mut forth, 2100);
    press(&mut forth, Pin::Ca1);
    pass(&mut forth, 500);
    assert_eq!(lcd(&forth), "Stopwatch|2.2");
    // The program puts all the lights out for a moment in each round.
    let (timeline, end) = (&forth.session.machine().timeline, now(&forth));
    let duty = |bit| timeline.duty(Pin::PortA(bit), end - 300 * MS..end);
    assert!(duty(2) > 0.9 && duty(1) == 0.0, "{} {}", duty(2), duty(1));
}

#[test]
fn what_only_another_computer_has_is_named_in_a_warning() {
    let warnings = |mut forth: Forth| -> Vec<String> {
        pass(&mut forth, 500);
        let events = forth.session.take_board_events().into_iter();
        let text = |event: BoardEvent| match event.event.happening {
            Happening::Warning(text) => Some(text),
            _ => None,
        };
        events.filter_map(text).collect()
    };
    let [button] = &warnings(example_on("eater", "stopwatch"))[..] else {
        panic!("one warning");
    };
    assert!(button.contains("flow control: PA0."), "{button}");

    let mut forth = forth_on("eater");
    forth
        .ok("require board  : lights 6 port-a outputs  2 port-a flip  $80 port-a high? . ; lights");
    assert_eq!(warnings(forth), [""; 0]);

    let mut forth = forth_on("eater");
    forth.ok("require graphics  30 forward");
    let [picture] = &warnings(forth)[..] else {
        panic!("one warning");
    };
    assert!(picture.contains("display and sound there"), "{picture}");
}
