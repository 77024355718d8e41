//! The ROM built for `rom/platform/serial.s`, on a board that has a 6551 and none of our devices.

use std::collections::VecDeque;
use std::fs;
use std::process::Command;
use std::sync::LazyLock;

use tali_playground::cpu::{Bus, Cpu};

const DATA: u16 = 0x7F00;
const STATUS: u16 = 0x7F01;
const COMMAND: u16 = 0x7F02;
const CONTROL: u16 = 0x7F03;

const INTERRUPTING: u8 = 0x80;
const READY_TO_SEND: u8 = 0x10;
const RECEIVED: u8 = 0x08;

/// Ten bits at 19200 baud, on a 1 MHz clock.
const CYCLES_PER_CHARACTER: u64 = 521;
/// After this long with nothing sent either way, Forth is taken to have finished.
const QUIET_CYCLES: u64 = 2_000_000;

static IMAGE: LazyLock<Vec<u8>> = LazyLock::new(|| {
    let make = Command::new("make")
        .args(["-C", "rom", "serial"])
        .output()
        .unwrap();
    assert!(
        make.status.success(),
        "{}",
        String::from_utf8_lossy(&make.stderr)
    );
    fs::read("target/rom/serial.bin").unwrap()
});

/// A W65C51N, whose ready-to-send bit is stuck on. It panics where the real chip loses a byte.
#[derive(Default)]
struct Serial {
    status: u8,
    command: u8,
    control: u8,
    received: u8,
    incoming: VecDeque<u8>,
    next_arrival: u64,
    sent: Vec<u8>,
    sending_until: u64,
}

impl Serial {
    fn check_set_up(&self) {
        assert_eq!(self.control, 0x1F, "19200 baud, 8 data bits, one stop bit");
        assert_eq!(
            self.command & 0x2D,
            0x09,
            "no parity, sender and receiver on"
        );
    }

    fn advance(&mut self, now: u64) {
        if now >= self.next_arrival
            && let Some(byte) = self.incoming.pop_front()
        {
            self.check_set_up();
            assert_eq!(self.status & RECEIVED, 0, "the receiver was overrun");
            self.received = byte;
            self.status = RECEIVED
                | if self.command & 0x02 == 0 {
                    INTERRUPTING
                } else {
                    0
                };
            self.next_arrival = now + CYCLES_PER_CHARACTER;
        }
    }

    fn read(&mut self, register: u16) -> u8 {
        let (value, cleared) = match register {
            DATA => (self.received, RECEIVED),
            STATUS => (self.status | READY_TO_SEND, INTERRUPTING),
            COMMAND => (self.command, 0),
            _ => (self.control, 0),
        };
        self.status &= !cleared;
        value
    }

    fn write(&mut self, register: u16, value: u8, now: u64) {
        match register {
            DATA => {
                self.check_set_up();
                assert!(
                    now >= self.sending_until,
                    "a byte was sent over the one before it"
                );
                self.sent.push(value);
                self.sending_until = now + CYCLES_PER_CHARACTER;
            }
            STATUS => self.command &= 0xE0,
            COMMAND => self.command = value,
            _ => self.control = value,
        }
    }
}

struct Board {
    memory: Vec<u8>,
    serial: Serial,
    cycles: u64,
}

impl Bus for &mut Board {
    fn peek(&self, address: u16) -> u8 {
        self.memory[usize::from(address)]
    }

    fn poke(&mut self, address: u16, value: u8) {
        self.memory[usize::from(address)] = value;
    }

    fn read(&mut self, address: u16) -> u8 {
        match address {
            DATA..=CONTROL => self.serial.read(address),
            _ => self.peek(address),
        }
    }

    fn write(&mut self, address: u16, value: u8) {
        match address {
            ..DATA => self.poke(address, value),
            DATA..=CONTROL => self.serial.write(address, value, self.cycles),
            _ => panic!("nothing takes a write at ${address:04X}"),
        }
    }

    fn tick(&mut self, cycles: u8) {
        self.cycles += u64::from(cycles);
    }

    /// One instruction at a time, so that the interrupt line is seen after each.
    fn keep_running(&self) -> bool {
        false
    }

    fn halt(&mut self) {
        panic!("the CPU stopped");
    }
}

struct Computer {
    cpu: Cpu,
    board: Board,
}

impl Computer {
    fn switched_on() -> Self {
        // Real RAM does not start as zeros.
        let memory = (0..0x8000u32)
            .map(|n| (n * 167 + 13) as u8)
            .chain(IMAGE.clone())
            .collect();
        let mut board = Board {
            memory,
            serial: Serial::default(),
            cycles: 0,
        };
        let mut cpu = Cpu::default();
        cpu.reset(&&mut board);
        let mut computer = Self { cpu, board };
        assert!(
            computer
                .send("")
                .starts_with("Tali Forth 2 for the 65c02\r\n")
        );
        computer
    }

    /// Sends keys at the line's full speed, and returns what comes back.
    fn send(&mut self, keys: &str) -> String {
        let Self { cpu, board } = self;
        board.serial.incoming.extend(keys.bytes());
        let start = board.cycles;
        while board.cycles < start.max(board.serial.sending_until) + QUIET_CYCLES {
            assert!(
                board.cycles < start + 10 * QUIET_CYCLES,
                "it never stops printing"
            );
            cpu.run(&mut *board);
            board.serial.advance(board.cycles);
            if board.serial.status & INTERRUPTING != 0 {
                cpu.irq(&mut *board);
            }
        }
        String::from_utf8(std::mem::take(&mut board.serial.sent)).unwrap()
    }

    #[track_caller]
    fn check(&mut self, keys: &str, ending: &str) {
        let answer = self.send(keys);
        assert!(answer.ends_with(ending), "{answer:?}");
    }
}

#[test]
fn it_computes_over_the_serial_line() {
    let answer = Computer::switched_on().send(": sq dup * ;\r7 sq .\r");
    assert_eq!(answer, ": sq dup * ;  ok\r\n7 sq . 49  ok\r\n");
}

#[test]
fn the_longest_line_arrives_whole_at_full_speed() {
    let line = format!("0{} . \r", " 1 +".repeat(62));
    Computer::switched_on().check(&line, " 62  ok\r\n");
}

#[test]
fn ctrl_c_ends_a_loop_and_keeps_definitions() {
    let mut computer = Computer::switched_on();
    computer.check(": seven 7 ; : spin begin again ; spin\r", "spin ");
    assert!(computer.send("\x03").to_lowercase().contains("interrupt"));
    computer.check("seven .\r", " 7  ok\r\n");
    computer.check("1 2\r", " ok\r\n");
    computer.send("half a line\x03");
    computer.check(".s\r", "<2> 1 2  ok\r\n");
}

#[test]
fn a_jump_into_zeros_is_reported() {
    Computer::switched_on().check("here 0 , execute\r", "Invalid memory address\r\n");
}

#[test]
fn blocks_live_in_a_ram_drive_and_files_are_refused() {
    let mut computer = Computer::switched_on();
    computer.check(
        "2 block-ramdrive-init s\" 6 7 * .\" 1 block swap move update\r",
        " ok\r\n",
    );
    computer.check("1 load\r", " 42  ok\r\n");
    assert!(
        computer
            .send("include graphics\r")
            .to_lowercase()
            .contains("unsupported")
    );
}

#[test]
fn ms_waits_by_the_clock() {
    let mut computer = Computer::switched_on();
    computer.send("1000 ms");
    let start = computer.board.cycles;
    computer.check("\r", " ok\r\n");
    let cycles = computer.board.serial.sending_until - start;
    assert!((1_000_000..1_100_000).contains(&cycles), "{cycles}");
}

#[test]
fn bye_starts_again() {
    assert!(
        Computer::switched_on()
            .send("bye\r")
            .contains("Tali Forth 2")
    );
}
