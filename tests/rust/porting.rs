//! The interactive Forth on `serial`, a board that has a 6551 and none of our devices.

use tali_playground::boards::{self, Board, Status};

/// After this long, Forth is taken to be in an endless loop.
const PATIENCE: u64 = 5_000_000;

struct Computer(boards::Computer);

impl Computer {
    fn switched_on() -> Self {
        let mut computer =
            Self(boards::Computer::new(Board::Serial, Board::Serial.forth()).unwrap());
        assert!(
            computer
                .send("")
                .starts_with("Tali Forth 2 for the 65c02\r\n")
        );
        computer
    }

    /// Sends keys at the line's full speed, and returns what comes back. No byte may be lost.
    fn send(&mut self, keys: &str) -> String {
        self.0.send_at_once(keys.as_bytes());
        assert_eq!(self.0.run(PATIENCE), Status::Idle);
        assert_eq!(self.0.take_events(), []);
        String::from_utf8(self.0.take_output()).unwrap()
    }

    #[track_caller]
    fn check(&mut self, keys: &str, ending: &str) {
        let answer = self.send(keys);
        assert!(answer.ends_with(ending), "{answer:?}");
    }
}

/// The linker fills what is left on either side of the simulator's registers with $FF.
#[test]
fn every_boards_rom_has_room_for_a_port_and_for_words_of_its_own() {
    let longest_fill = |part: &[u8]| part.split(|&byte| byte != 0xFF).map(<[u8]>::len).max();
    for board in Board::BUILT_IN {
        let (low, high) = (&board.forth()[..0x7000], &board.forth()[0x7040..0x7FFA]);
        let free: usize = [low, high].into_iter().filter_map(longest_fill).sum();
        assert!(free >= 500, "{board} has {free} bytes free");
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
fn ctrl_c_loses_no_byte_whenever_it_comes() {
    let mut computer = Computer::switched_on();
    computer.send(": talk begin 42 emit again ;\r");
    for delay in (20_000..20_600).step_by(50) {
        computer.0.send_at_once(b"talk\r");
        computer.0.run(delay);
        computer.check("\x03", "User interrupt\r\n");
    }
}

#[test]
fn pasted_lines_lose_no_byte_to_the_history() {
    let mut computer = Computer::switched_on();
    computer.send(&format!("\\ {}\r", "x".repeat(100)));
    let greet = ": greet ( -- )  .\" Hello from the breadboard\" cr ;";
    let table = "create t 1000 , 2000 , 3000 , 4000 , 5000 , 6000 , 7000 ,";
    computer.send(&format!("{greet}\r{table}\r"));
    computer.check("t 12 + ?\r", " 7000  ok\r\n");
}

#[test]
fn ctrl_c_waits_for_a_marker_to_finish() {
    for delay in (5_000..16_000).step_by(250) {
        let mut computer = Computer::switched_on();
        computer.send(": old 7 ;  marker gone  : new ;\r");
        computer.0.send_at_once(b"gone key\r");
        computer.0.run(delay);
        computer.send("\x03");
        computer.check("[defined] gone [defined] new = . old .\r", " -1 7  ok\r\n");
        computer.check(": spin begin again ; spin\r", "spin ");
        assert!(computer.send("\x03").contains("User interrupt"));
    }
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
    let start = computer.0.cycles();
    computer.check("\r", " ok\r\n");
    let cycles = computer.0.cycles() - start;
    assert!((1_000_000..1_020_000).contains(&cycles), "{cycles}");
}

#[test]
fn bye_starts_again() {
    assert!(
        Computer::switched_on()
            .send("bye\r")
            .contains("Tali Forth 2")
    );
}
