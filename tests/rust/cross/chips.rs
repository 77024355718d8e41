//! The models of the chips against their data sheets, driven from machine code and from Forth.

use tali_playground::boards::{Board, Computer, Pin};

use super::boards::{changes, running, shown};
use super::{converse, switch_on};

/// Runs the instructions, shows A on port A, and stops.
fn executing(code: &[u8]) -> Computer {
    let show_a = [0x8D, 0x0F, 0x60, 0xA9, 0xFF, 0x8D, 0x03, 0x60, 0xDB];
    let mut rom = [code, &show_a].concat();
    rom.resize(0x8000, 0xFF);
    rom[0x7FFC..0x7FFE].copy_from_slice(&[0x00, 0x80]);
    switch_on(Board::Breadboard, &rom)
}

fn a_after(steps: &[&[u8]]) -> u8 {
    changes(&converse(&mut executing(&steps.concat()), "").1, 'A')[0].1
}

/// Six cycles.
fn set(register: u8, value: u8) -> [u8; 5] {
    [0xA9, value, 0x8D, register, 0x60]
}

/// Four cycles, and it reads in the last.
fn get(register: u8) -> [u8; 3] {
    [0xAD, register, 0x60]
}

#[test]
fn a_timer_runs_out_one_and_a_half_cycles_after_its_count() {
    for (low, high, flag) in [(4, 5, 0x40), (8, 9, 0x20)] {
        assert_eq!(a_after(&[&set(low, 100), &set(high, 0), &get(low)]), 97);
        assert_eq!(a_after(&[&set(low, 3), &set(high, 0), &get(0xD)]), 0);
        assert_eq!(a_after(&[&set(low, 2), &set(high, 0), &get(0xD)]), flag);
        // Reading the low byte clears the flag, and a single shot does not set it again.
        assert_eq!(
            a_after(&[&set(low, 2), &set(high, 0), &get(low), &get(0xD), &get(0xD)]),
            0
        );
        assert_eq!(a_after(&[&set(low, 2), &set(high, 0), &get(high)]), 0xFF);
    }
}

#[test]
fn flags_and_enables_are_set_and_cleared_by_bit() {
    let run_out = [set(4, 0), set(5, 0), set(8, 0), set(9, 0)].concat();
    assert_eq!(
        a_after(&[&set(0xE, 0xE2), &set(0xE, 0x20), &get(0xE)]),
        0xC2
    );
    assert_eq!(a_after(&[&run_out, &set(0xE, 0xA0), &get(0xD)]), 0xE0);
    assert_eq!(
        a_after(&[&run_out, &set(0xE, 0xA0), &set(0xD, 0x20), &get(0xD)]),
        0x40
    );
    assert_eq!(a_after(&[&run_out, &set(7, 1), &get(0xD)]), 0x20);
}

#[test]
fn a_port_reads_its_outputs_and_its_inputs() {
    let mut computer = executing(&[&set(2, 0x0F)[..], &set(0, 0x35), &get(0)].concat());
    computer.set_pin(0, Pin::PortB(7), false);
    assert_eq!(changes(&converse(&mut computer, "").1, 'A')[0].1, 0x75);
}

#[test]
fn wai_waits_for_an_interrupt_even_if_it_is_masked() {
    let code = [&set(0xE, 0xC0)[..], &set(4, 0), &set(5, 4), &[0xCB]].concat();
    let cycle = changes(&converse(&mut executing(&code), "").1, 'A')[0].0;
    assert!((1024..1060).contains(&cycle), "{cycle}");
}

#[test]
fn timer_2_counts_pulses_and_a_port_latches_its_input() {
    let mut computer = running(
        ": main $21 $600B c! 3 $6008 c! 0 $6009 c!  begin $20 $600D high? until port-a c@ . port-a c@ . ;",
    );
    for pulse in 1..=3 {
        computer.set_pin(pulse * 10_000, Pin::PortB(6), false);
        computer.set_pin(pulse * 10_000 + 100, Pin::PortB(6), true);
    }
    for (cycle, pin, is_high) in [
        (25_000, Pin::PortA(0), false),
        (25_010, Pin::Ca1, false),
        (25_020, Pin::PortA(0), true),
    ] {
        computer.set_pin(cycle, pin, is_high);
    }
    assert_eq!(converse(&mut computer, "").0, "254 255 ");
}

#[test]
fn mistakes_get_one_warning_each() {
    let serial = "$1F $5003 c! $0B $5002 c!";
    for (words, sent, warning) in [
        ("65 $5000 c!".into(), "", "transmitter was off"),
        (
            format!("{serial} 65 $5000 c! 66 $5000 c! 67 $5000 c!"),
            "A",
            "The 6551 lost a byte",
        ),
        (
            "3 0 do 1 $9000 c! loop".into(),
            "",
            "wrote to ROM, at $9000",
        ),
        ("$4000 c@ drop".into(), "", "no chip"),
        ("lcd-init 65 lcd!".into(), "", "still busy"),
        ("lcd-init 2 ms $A0 port-a c!".into(), "", "together with E"),
        (
            "lcd-init $40 port-a c! $C0 port-a c!".into(),
            "",
            "at the same time",
        ),
    ] {
        let (output, events) = converse(&mut running(&format!(": main {words} ;")), "");
        let matching = shown(&events)
            .1
            .iter()
            .filter(|it| it.contains(warning))
            .count();
        assert_eq!(
            (output.as_str(), matching),
            (sent, 1),
            "{words}: {events:?}"
        );
    }
}

#[test]
fn the_6551_keeps_to_its_baud_rate_and_overruns() {
    let mut computer = running(
        ": status $5001 c@ ; : main $1E $5003 c! $0B $5002 c!  $FF port-b outputs
           begin status 8 and until status port-b c!  5 ms status port-b c!  $5000 c@ port-b c! status port-b c! ;",
    );
    computer.run(10_000);
    let start = computer.cycles();
    computer.send_at_once(b"ab");
    let changes = changes(&converse(&mut computer, "").1, 'B');
    assert_eq!(
        changes.iter().map(|it| it.1).collect::<Vec<_>>(),
        [0, 0x18, 0x1C, b'a', 0x10]
    );
    assert!(
        (1042..1250).contains(&(changes[1].0 - start)),
        "{changes:?}"
    );
}

#[test]
fn the_display_shifts_wraps_and_takes_four_bits_at_a_time() {
    for (words, expected) in [
        (r#"s" abc" lcd-type $18 lcd-command"#, "bc|"),
        (r#"39 0 lcd-at-xy s" xy\~" lcd-type"#, "|y¥→"),
        (r#"4 lcd-command 2 0 lcd-at-xy s" abc" lcd-type"#, "cba|"),
        (r#"s" a" lcd-type 20 ms 8 lcd-command"#, "|"),
        (
            "$28 lcd-command 1 ms $20 port-a high $40 lcd! $10 lcd!",
            "A|",
        ),
    ] {
        let events = converse(&mut running(&format!(": main lcd-init {words} ;")), "").1;
        assert_eq!(shown(&events), (expected.into(), vec![]), "{words}");
    }
}
