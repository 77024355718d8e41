//! `tali run` on a pseudo-terminal.

use std::fs::File;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::Command;
use std::time::{Duration, Instant};

use rustix::fs::{Mode, OFlags};
use rustix::io::FdFlags;
use rustix::process::{self, Pid, Signal, WaitOptions};
use rustix::pty::{self, OpenptFlags};
use rustix::termios;
use tali_playground::console::raw_mode;

use super::{Folder, Running, foreign_rom, wait_until};

struct Terminal {
    device: File,
    settings_before: String,
}

impl Terminal {
    /// Starts `command` as the foreground job of a new terminal.
    fn start(mut command: Command) -> (Terminal, Running) {
        let master = pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
        rustix::io::fcntl_setfd(&master, FdFlags::CLOEXEC).unwrap();
        pty::grantpt(&master).unwrap();
        pty::unlockpt(&master).unwrap();
        let name = pty::ptsname(&master, []).unwrap();
        let flags = OFlags::RDWR | OFlags::NOCTTY | OFlags::CLOEXEC;
        let device = File::from(rustix::fs::open(name, flags, Mode::empty()).unwrap());
        let share = || device.try_clone().unwrap();
        command.stdin(share()).stdout(share()).stderr(share());
        // SAFETY: these are two plain system calls, which may be made between fork and exec.
        unsafe {
            command.pre_exec(|| {
                process::setsid()?;
                Ok(process::ioctl_tiocsctty(rustix::stdio::stdin())?)
            });
        }
        let terminal = Terminal {
            settings_before: settings(&device),
            device,
        };
        let (child, master) = (command.spawn().unwrap(), File::from(master));
        let running = Running::new(child, master.try_clone().unwrap(), master);
        (terminal, running)
    }

    fn is_restored(&self) -> bool {
        settings(&self.device) == self.settings_before
    }
}

fn settings(device: &File) -> String {
    format!("{:?}", termios::tcgetattr(device).unwrap())
}

fn at_prompt(folder: &Folder, options: &[&str]) -> (Terminal, Running) {
    let (terminal, mut tali) = Terminal::start(folder.command(&[&["run"], options].concat()));
    tali.expect("to exit\r\n");
    assert!(!terminal.is_restored());
    (terminal, tali)
}

fn signal(running: &Running, signal: Signal) {
    process::kill_process(Pid::from_child(&running.child), signal).unwrap();
}

#[test]
fn keys_arrive_one_by_one_and_only_forth_echoes_them() {
    let (_terminal, mut tali) = at_prompt(&Folder::new(), &["sq.fs"]);
    tali.expect(" ok\r\n");
    tali.send("7 sq .\r");
    assert_eq!(tali.expect(" ok\r\n"), "7 sq . 49 ");
    tali.send("\x1b[A\x01\x041\r");
    tali.expect(" 1  ok");
    tali.send("key . key .\r\t\x04");
    tali.expect("9 4  ok");
}

#[test]
fn ctrl_c_interrupts_any_program_and_keeps_the_definitions() {
    let (_terminal, mut tali) = at_prompt(&Folder::new(), &["sq.fs"]);
    for body in [
        "",
        "1 .",
        "60000 ms",
        "key drop",
        "key? drop",
        "pad 9 accept drop",
    ] {
        tali.send(&format!(": t 1000 234 + . begin {body} again ; t\r"));
        tali.expect("1234");
        tali.send("\x037 sq .\r");
        tali.expect("nterrupt");
        tali.expect("49  ok");
    }
}

#[test]
fn ms_waits_however_many_keys_are_pressed() {
    let (_terminal, mut tali) = at_prompt(&Folder::new(), &[]);
    let start = Instant::now();
    tali.send("6 7 * . 300 ms\r");
    tali.expect("42");
    tali.send("2 3 * .\r");
    tali.expect("6  ok");
    assert!(start.elapsed() >= Duration::from_millis(300));
}

#[test]
#[cfg(target_os = "linux")]
fn waiting_takes_no_processor_time() {
    let (_terminal, mut tali) = at_prompt(&Folder::new(), &[]);
    for line in ["", "key", ": t begin key? until ; t", "60000 ms"] {
        tali.send(&format!("\x03111 2 * . {line}\r"));
        tali.expect("222");
        // The count of switches rises whenever the process wakes.
        let status = || std::fs::read_to_string(format!("/proc/{}/status", tali.child.id()));
        wait_until(|| {
            let before = status().unwrap();
            std::thread::sleep(Duration::from_millis(100));
            before.contains("S (sleeping)") && before == status().unwrap()
        });
    }
}

#[test]
fn the_terminal_is_restored_however_forth_ends() {
    let folder = Folder::new();
    for (options, keys, status) in [
        (&[][..], "bye\r", 0),
        (&[], "1 .\r\x04", 0),
        (&["--fail-on-error"], "oops\r", 1),
        (&["--max-cycles", "9000000"], ": t begin again ; t\r", 3),
    ] {
        let (terminal, mut tali) = at_prompt(&folder, options);
        tali.send(keys);
        assert_eq!(tali.wait().code(), Some(status), "{keys}");
        assert!(terminal.is_restored(), "{keys}");
    }
}

#[test]
fn a_signal_restores_the_terminal_and_its_cursor() {
    let folder = Folder::new();
    for ending in [Signal::TERM, Signal::HUP, Signal::INT, Signal::USR1] {
        let (terminal, mut tali) = at_prompt(&folder, &[]);
        tali.send(": t 27 emit .\" [?25l\" begin again ; t\r");
        tali.expect("\x1b[?25l");
        signal(&tali, ending);
        assert_eq!(tali.wait().signal(), Some(ending.as_raw()));
        assert!(terminal.is_restored());
        tali.expect("\x1b[?25h");
    }
}

#[test]
fn ctrl_z_hands_the_terminal_back_until_the_job_goes_on() {
    let (terminal, mut tali) = at_prompt(&Folder::new(), &[]);
    let raw = settings(&terminal.device);
    tali.send("\x1a");
    let (pid, options) = (
        Pid::from_child(&tali.child),
        WaitOptions::UNTRACED | WaitOptions::NOHANG,
    );
    wait_until(|| process::waitpid(Some(pid), options).unwrap().is_some());
    assert!(terminal.is_restored());
    signal(&tali, Signal::CONT);
    wait_until(|| settings(&terminal.device) == raw);
    tali.send("6 7 * .\r");
    tali.expect("42  ok");
}

#[test]
fn ctrl_c_ends_a_rom_that_cannot_be_interrupted() {
    let folder = Folder::new();
    folder.write("other.bin", foreign_rom());
    let (terminal, mut tali) = Terminal::start(folder.command(&["run", "--rom", "other.bin"]));
    tali.send("hi");
    tali.expect("HI");
    tali.send("\x03");
    assert_eq!(tali.wait().code(), Some(130));
    assert!(terminal.is_restored());
}

/// No input makes `tali` panic, so this test starts itself again, and panics there.
#[test]
fn a_panic_restores_the_terminal() {
    const IS_CHILD: &str = "TALI_TEST_PANICS";
    if std::env::var_os(IS_CHILD).is_some() {
        // A release build aborts, and so drops nothing.
        std::mem::forget(raw_mode::RawMode::enter().unwrap());
        raw_mode::note_output(b"\x1b[31m");
        panic!("on purpose");
    }
    let mut command = Command::new(std::env::current_exe().unwrap());
    command
        .arg("a_panic_restores_the_terminal")
        .env(IS_CHILD, "1");
    let (terminal, mut child) = Terminal::start(command);
    child.expect("\x1b[0m\x1b[?25h");
    child.expect("on purpose");
    child.wait();
    assert!(terminal.is_restored());
}

#[test]
fn the_screen_follows_the_line_over_rows_and_in_any_script() {
    let (terminal, mut tali) = at_prompt(&Folder::new(), &[]);
    let size = termios::Winsize {
        ws_row: 9,
        ws_col: 10,
        ws_xpixel: 0,
        ws_ypixel: 0,
    };
    termios::tcsetwinsize(&terminal.device, size).unwrap();
    // A no-break space, three backspaces, Ctrl-W, and Ctrl-Left.
    tali.send("3\u{a0}. drop .( 日本語\x7f\x7f\x7f\x17\x17\x1b[1;5D4 * \r");
    let screen = crate::console::showing(&tali.expect(" ok"), 10);
    assert_eq!(screen.screen().contents().trim_end(), "3 4 * .  12");
}

#[test]
fn a_half_typed_line_comes_back_below_the_recalled_ones() {
    let (_terminal, mut tali) = at_prompt(&Folder::new(), &[]);
    tali.send("1 drop\r");
    tali.expect(" ok");
    tali.send("111 \x1b[A\x1b[A\x1b[B222 + .\r");
    tali.expect("333  ok");
}

#[test]
fn a_mistake_gets_a_remark_and_ctrl_c_mends_the_terminal() {
    let (_terminal, mut tali) = at_prompt(&Folder::new(), &[]);
    tali.send("2+3\r");
    tali.expect("Undefined word\r\nremark: Words need spaces");
    tali.send("s\\\" \\e(0\\e]\" type key\r");
    tali.expect("\x1b(0\x1b]");
    tali.send("\x03");
    tali.expect("\x18\x0f\x1b[?47l\x1b[!p");
}

#[test]
fn to_text_spells_out_what_a_terminal_would_obey() {
    let link = "#file=1%1B%5B8m%20hidden%1B%5D0;title%07%C2%9B%20end";
    let folder = Folder::new();
    let (_terminal, mut tali) = Terminal::start(folder.command(&["to-text", link]));
    tali.expect("1^[[8m hidden^[]0;title^G<U+009B> end");
}
