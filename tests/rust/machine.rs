//! The memory map and the devices, driven by small machine-code programs.

use tali_playground::machine::register::*;
use tali_playground::machine::{
    BlockRequest, Drive, Image, Machine, Model, OUTPUT_LIMIT, SourceFile, Stop,
};

const BRK: [u8; 1] = [0x00];

fn absolute(opcode: u8, address: u16) -> Vec<u8> {
    [&[opcode][..], &address.to_le_bytes()].concat()
}

fn lda(address: u16) -> Vec<u8> {
    absolute(0xAD, address)
}

fn sta(address: u16) -> Vec<u8> {
    absolute(0x8D, address)
}

fn set(address: u16, bytes: &[u8]) -> Vec<u8> {
    (address..)
        .zip(bytes)
        .flat_map(|(at, &byte)| [vec![0xA9, byte], sta(at)].concat())
        .collect()
}

fn jump_to_start() -> Vec<u8> {
    absolute(0x4C, 0x8000)
}

/// A machine whose ROM is $EA but for `code` and a BRK at $8000.
fn machine(model: Model, code: &[Vec<u8>]) -> Machine {
    let mut rom = [&code.concat()[..], &BRK].concat();
    rom.resize(0x8000, 0xEA);
    rom[0x7FFC..0x7FFE].copy_from_slice(&[0x00, 0x80]);
    Machine::new(Image::new(&rom).unwrap(), model)
}

fn finished(model: Model, code: &[Vec<u8>]) -> Machine {
    let mut machine = machine(model, code);
    assert_eq!(machine.run(100_000), Stop::Break);
    machine
}

#[test]
fn ram_and_the_scratch_byte_are_writable_and_the_rom_is_not() {
    let addresses = [0x7FFF, SCRATCH, 0x9000, 0xF005, 0xFFF0];
    let machine = finished(Model::Basic, &addresses.map(|address| set(address, &[7])));
    assert_eq!(
        addresses.map(|address| machine.byte(address)),
        [7, 7, 0xEA, 0xEA, 0xEA]
    );
}

#[test]
fn keys_are_read_in_order_and_then_as_zero() {
    let echo = |register| [lda(register), sta(PRINT)].concat();
    let mut machine = machine(
        Model::Basic,
        &[KEY_READY, KEY, KEY, KEY_READY, KEY].map(echo),
    );
    machine.type_bytes(b"a");
    machine.type_bytes(b"b");
    assert_eq!(machine.run(1000), Stop::Break);
    assert_eq!(machine.output, b"\xFFab\0\0");
}

#[test]
fn a_poll_loop_is_waiting_but_a_busy_program_that_polls_is_not() {
    let mut waiting = machine(Model::Basic, &[lda(KEY), sta(SCRATCH), jump_to_start()]);
    assert_eq!(waiting.run(1000), Stop::WaitingForKey);
    for work in [absolute(0xEE, 0x7000), vec![0xC8], sta(PRINT)] {
        let mut busy = machine(Model::Basic, &[lda(KEY), work, jump_to_start()]);
        assert_eq!(busy.run(100_000), Stop::Budget);
    }
}

#[test]
fn the_counter_reads_as_a_forth_double() {
    let delay = vec![0xCA, 0xD0, 0xFD, 0x88, 0xD0, 0xFA];
    let mut machine = machine(
        Model::Basic,
        &[lda(COUNTER_START), delay, lda(COUNTER_STOP)],
    );
    assert_eq!(machine.run(1_000_000), Stop::Break);
    let cycles = 256 * (256 * 5 - 1 + 5) - 1 + 4;
    assert_eq!(
        u32::from(machine.word(COUNTER)) << 16 | u32::from(machine.word(COUNTER + 2)),
        cycles
    );
}

#[test]
fn a_run_ends_at_the_first_instruction_boundary_past_its_deadline() {
    let mut machine = machine(Model::Basic, &[jump_to_start()]);
    assert_eq!((machine.run(10), machine.cycles()), (Stop::Budget, 12));
    assert_eq!((machine.run(12), machine.cycles()), (Stop::Budget, 12));
}

#[test]
fn a_printing_loop_gives_way_to_the_host() {
    let mut machine = machine(Model::Basic, &[sta(PRINT), jump_to_start()]);
    assert_eq!(
        (machine.run(u64::MAX), machine.output.len()),
        (Stop::Budget, OUTPUT_LIMIT)
    );
}

#[test]
fn blocks_move_between_the_buffer_and_the_host() {
    let (read, write) = (set(BLOCK_ACTION, &[1]), set(BLOCK_ACTION, &[2]));
    let mut machine = machine(
        Model::Basic,
        &[set(NUMBER, &[0x34, 0x12, 0x00, 0x04]), read, write],
    );
    assert_eq!(machine.run(1000), Stop::Block(BlockRequest::Read(0x1234)));
    machine.finish_block_read(&[b'x'; 1024]);
    assert_eq!(
        [0x3FF, 0x400, 0x7FF, 0x800, STATUS].map(|at| machine.byte(at)),
        *b"\0xx\0\0"
    );
    assert_eq!(machine.run(1000), Stop::Block(BlockRequest::Write(0x1234)));
    assert_eq!(
        (machine.block_to_write(), machine.byte(STATUS)),
        (Some(&[b'x'; 1024]), 0xFF)
    );
    machine.finish_block_write();
    assert_eq!(machine.byte(STATUS), 0);
}

#[test]
fn a_probe_succeeds_and_a_bad_block_action_fails() {
    for (action, buffer, status) in [(0, 0, 0), (9, 0, 0xFF), (1, 0xFF, 0xFF), (2, 0xFF, 0xFF)] {
        let machine = finished(
            Model::Basic,
            &[set(BUFFER, &[0, buffer]), set(BLOCK_ACTION, &[action])],
        );
        assert_eq!(machine.byte(STATUS), status);
    }
}

#[test]
fn a_drive_reads_as_spaces_until_written() {
    let mut drive = Drive::default();
    drive.write(65535, &[1; 1024]);
    drive.write(3, &[b' '; 1024]);
    assert_eq!(
        (drive.read(65535), drive.read(0)),
        (&[1; 1024], &[b' '; 1024])
    );
    assert_eq!(drive.used().collect::<Vec<_>>(), [65535]);
}

#[test]
fn another_rom_keeps_its_own_bytes_where_our_devices_would_be() {
    let machine = finished(Model::Basic, &[set(FILE_ACTION, &[1; 10])]);
    assert_eq!(machine.bytes(BLOCK_ACTION, 0x30), [0xEA; 0x30]);
}

#[test]
fn sleep_and_halt_stop_the_machine() {
    let mut machine = machine(Model::Extended, &[set(SLEEP, &[0xE8, 0x03]), sta(HALT)]);
    assert_eq!(
        [machine.run(100), machine.run(100)],
        [Stop::Sleep(1000), Stop::Halted]
    );
}

#[test]
fn a_file_is_opened_by_the_host_and_read_by_line() {
    let read_line =
        |number| [set(NUMBER, &[number, 0]), set(FILE_ACTION, &[2]), sta(HALT)].concat();
    let open = [
        set(0x300, b"a"),
        set(BUFFER, &[0, 3]),
        set(FILE_HANDLE, &[0, 1]),
        set(FILE_ACTION, &[1]),
    ];
    let mut machine = machine(
        Model::Extended,
        &[open.concat(), read_line(2), read_line(3), read_line(4)],
    );
    assert_eq!([machine.run(1000), machine.run(1000)], [Stop::NeedsFile; 2]);
    assert_eq!(machine.file_request().unwrap().name, "a");
    machine.provide_file(Ok(SourceFile::new(
        "a.fs",
        &format!("one\ntwo\n{}\n", "x".repeat(256)),
    )));
    for status in [0, 2, 1] {
        assert_eq!(
            (machine.run(1000), machine.byte(STATUS)),
            (Stop::Halted, status)
        );
        assert_eq!(
            machine.bytes(0x300, machine.byte(FILE_LENGTH).into()),
            b"two"
        );
    }
}

#[test]
fn a_snapshot_takes_the_machine_back() {
    let mut machine = machine(
        Model::Basic,
        &[lda(KEY), absolute(0x9D, 0x200), vec![0xE8], jump_to_start()],
    );
    machine.type_bytes(b"some keys");
    machine.run(40);
    let snapshot = machine.snapshot(None);
    machine.run(100);
    let later = (machine.registers(), machine.cycles(), *machine.memory());
    machine.restore(&snapshot);
    assert_eq!(
        (machine.keys_waiting(), machine.bytes(0x200, 4)),
        (6, &b"som\0"[..])
    );
    machine.run(100);
    assert!((machine.registers(), machine.cycles(), *machine.memory()) == later);
}
