//! The chips against their data sheets, register by register, with no processor.

use proptest::prelude::*;
use tali_playground::boards::Board;
use tali_playground::chips::{Chip, Chips, Flow, Happening, Pin};

const PORT_B: u16 = 0;
const PORT_A: u16 = 1;
const SHIFT: u16 = 0xA;
const AUXILIARY: u16 = 0xB;
const PERIPHERAL: u16 = 0xC;
const FLAGS: u16 = 0xD;

fn via_with(settings: &[(u16, u8)]) -> Chips {
    let mut chips = Chips::new(&Board::Breadboard.description().wiring);
    for &(register, value) in settings {
        chips.write(Chip::Via, register, value, 0);
    }
    chips
}

/// Each cycle at which a control line has changed, and its level.
fn line(chips: &mut Chips, wanted: Pin) -> Vec<(u64, bool)> {
    let events = chips.take_events().into_iter();
    let changes = events.filter_map(|event| match event.happening {
        Happening::Line(pin, level) if pin == wanted => Some((event.cycle, level?)),
        _ => None,
    });
    changes.collect()
}

#[test]
fn an_input_keeps_its_last_level_unless_a_resistor_pulls_it() {
    let mut chips = via_with(&[(3, 0x03), (PORT_A, 0)]);
    chips.connect(Pin::PortA(1));
    chips.write(Chip::Via, 3, 0, 10);
    assert_eq!(chips.read(Chip::Via, PORT_A, 20), 0xFE);
    assert_eq!(chips.floating_bits(PORT_A), 0xFD);
}

#[test]
fn ca2_shakes_hands_and_cb2_pulses() {
    let mut chips = via_with(&[(PERIPHERAL, 0x08)]);
    chips.read(Chip::Via, 0xF, 5);
    chips.read(Chip::Via, PORT_A, 10);
    chips.set_pin(Pin::Ca1, false, 50);
    assert_eq!(
        line(&mut chips, Pin::Ca2),
        [(0, true), (10, false), (50, true)]
    );
    assert_eq!(chips.read(Chip::Via, FLAGS, 60), 0x02);

    let mut chips = via_with(&[(PERIPHERAL, 0xA0)]);
    chips.read(Chip::Via, PORT_B, 10);
    chips.write(Chip::Via, PORT_B, 0, 20);
    chips.advance(100);
    assert_eq!(
        line(&mut chips, Pin::Cb2),
        [(0, true), (20, false), (21, true)]
    );
}

#[test]
fn the_shift_register_sends_its_highest_bit_first() {
    for (mode, half_period) in [(0x18, 1), (0x14, 7)] {
        let mut chips = via_with(&[(8, 5), (AUXILIARY, mode), (SHIFT, 0xA6)]);
        let mut byte = 0;
        for bit in 1..=8 {
            assert_eq!(chips.read(Chip::Via, FLAGS, (2 * bit - 1) * half_period), 0);
            assert!(!chips.pin(Pin::Cb1).is_high);
            chips.advance(2 * bit * half_period);
            byte = byte << 1 | u8::from(chips.pin(Pin::Cb2).is_high);
        }
        let end = (byte, chips.peek(Chip::Via, FLAGS), chips.next_event());
        assert_eq!(end, (0xA6, 0x04, None));
    }
}

#[test]
fn the_shift_register_takes_bits_on_an_outside_clock() {
    let mut chips = via_with(&[(AUXILIARY, 0x0C), (SHIFT, 0)]);
    for bit in 0..8 {
        assert_eq!(chips.peek(Chip::Via, FLAGS) & 0x04, 0);
        chips.set_pin(Pin::Cb1, false, 10 * bit);
        chips.set_pin(Pin::Cb2, 0x5C << bit & 0x80 != 0, 10 * bit);
        chips.set_pin(Pin::Cb1, true, 10 * bit + 5);
    }
    assert_eq!(chips.peek(Chip::Via, FLAGS) & 0x04, 0x04);
    assert_eq!(chips.read(Chip::Via, SHIFT, 100), 0x5C);
    assert_eq!(chips.peek(Chip::Via, FLAGS) & 0x04, 0);
}

#[test]
fn a_paste_waits_for_the_6551_and_for_rts() {
    let mut wiring = Board::Serial.description().wiring;
    wiring.acia.as_mut().unwrap().flow = Flow::Rts;
    let mut chips = Chips::new(&wiring);
    chips.paste(b"abc", 0);
    chips.write(Chip::Acia, 2, 0x0B, 1000);
    assert_eq!(chips.next_event(), None);
    chips.write(Chip::Acia, 3, 0x1F, 2000);
    assert_eq!(chips.read(Chip::Acia, 0, 2521), b'a');
    // The second byte has already started.
    chips.write(Chip::Acia, 2, 0x03, 2530);
    assert_eq!((chips.read(Chip::Acia, 0, 9000), chips.unsent()), (b'b', 1));
    chips.write(Chip::Acia, 2, 0x0B, 9000);
    assert_eq!(chips.read(Chip::Acia, 0, 9521), b'c');
    assert_eq!(chips.take_events(), []);
}

#[test]
fn the_6551_says_it_is_ready_even_when_it_is_not() {
    let mut chips = Chips::new(&Board::Serial.description().wiring);
    for (register, value, cycle) in [
        (3, 0x1F, 0),
        (2, 0x0B, 0),
        (0, 1, 0),
        (0, 2, 520),
        (0, 3, 521),
    ] {
        chips.write(Chip::Acia, register, value, cycle);
        assert_eq!(chips.peek(Chip::Acia, 1), 0x10);
    }
    assert_eq!(
        (chips.take_output(), chips.take_events().len()),
        (vec![1, 3], 1)
    );
}

#[test]
fn a_fast_wave_does_not_flood_the_log() {
    let mut chips = via_with(&[(2, 0x80), (AUXILIARY, 0xC0), (4, 50), (5, 0)]);
    chips.write(Chip::Via, AUXILIARY, 0, 1_000_000);
    chips.advance(2_000_000);
    let events = chips.take_events();
    assert!((100..=102).contains(&events.len()), "{}", events.len());
    assert_eq!(events[100].happening, Happening::Burst('B'));
}

fn after(accesses: &[(u16, u8, u64)], is_cycle_by_cycle: bool) -> (Chips, Vec<u8>) {
    let (mut chips, mut now, mut seen) = (via_with(&[]), 0, Vec::new());
    for &(register, value, cycles) in accesses {
        chips.write(Chip::Via, register, value, now);
        if is_cycle_by_cycle {
            (now..now + cycles).for_each(|cycle| chips.advance(cycle));
        }
        now += cycles;
        chips.advance(now);
        seen.extend(chips.registers().iter().map(|it| it.value));
    }
    (chips, seen)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 64,
        rng_seed: proptest::test_runner::RngSeed::Fixed(6522),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn catching_up_is_the_same_as_counting_each_cycle(
        accesses in prop::collection::vec((0..16u16, prop_oneof![0..3u8, any::<u8>()], 1..600u64), 40)
    ) {
        let (chips, seen) = after(&accesses, false);
        prop_assert_eq!(seen, after(&accesses, true).1);
        let (wiring, bytes) = (Board::Breadboard.description().wiring, chips.to_bytes());
        let again = Chips::from_bytes(&wiring, &bytes).unwrap();
        prop_assert_eq!(again.lcd(), chips.lcd());
        prop_assert_eq!(&again.registers()[2..13], &chips.registers()[2..13]);
        prop_assert!(Chips::from_bytes(&wiring, &bytes[1..]).is_none());
    }
}
