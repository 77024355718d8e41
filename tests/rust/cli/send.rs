//! `tali send`, with the model of a board at the other end of a pseudo-terminal.

use std::fs::File;
use std::io::{Read, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use rustix::fs::{Mode, OFlags};
use rustix::process::{self, Pid, Signal};
use rustix::pty::{self, OpenptFlags};
use rustix::termios::{self, OptionalActions};
use tali_playground::boards::{Board, Happening};

use super::{Folder, Running, assert_has, wait_until};
use crate::send::{dense_program, switched_on};

/// A board that runs until this is dropped, which is as if its adapter were pulled out.
struct Cable {
    port: String,
    bytes_received: Arc<AtomicUsize>,
    is_pulled: Arc<AtomicBool>,
    board: Option<JoinHandle<()>>,
}

impl Cable {
    /// At any other speed than 19200 baud, the board's bytes arrive as nonsense.
    fn to(board: Option<Board>) -> Self {
        let master = pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
        rustix::io::fcntl_setfd(&master, rustix::io::FdFlags::CLOEXEC).unwrap();
        pty::grantpt(&master).unwrap();
        pty::unlockpt(&master).unwrap();
        rustix::fs::fcntl_setfl(&master, OFlags::NONBLOCK).unwrap();
        let port = pty::ptsname(&master, []).unwrap().into_string().unwrap();
        let flags = OFlags::RDWR | OFlags::NOCTTY | OFlags::CLOEXEC;
        let device = rustix::fs::open(&port, flags, Mode::empty()).unwrap();
        let mut settings = termios::tcgetattr(&device).unwrap();
        settings.make_raw();
        termios::tcsetattr(&device, OptionalActions::Now, &settings).unwrap();

        let (bytes_received, is_pulled) = <(Arc<AtomicUsize>, Arc<AtomicBool>)>::default();
        let (count, ends, mut line) = (
            bytes_received.clone(),
            is_pulled.clone(),
            File::from(master),
        );
        let run = move |board: Board| {
            let mut computer = switched_on(board);
            move |bytes: &[u8]| {
                computer.send_at_once(bytes);
                computer.run(2000);
                let mut events = computer.take_events().into_iter();
                assert_eq!(
                    events.find(|it| matches!(it.happening, Happening::Warning(_))),
                    None
                );
                computer.take_output()
            }
        };
        let board = thread::spawn(move || {
            let (mut board, mut buffer) = (board.map(run), [0; 256]);
            while !ends.load(Relaxed) {
                let length = line.read(&mut buffer).unwrap_or(0);
                count.fetch_add(length, Relaxed);
                let mut output = board
                    .as_mut()
                    .map_or(Vec::new(), |it| it(&buffer[..length]));
                if termios::tcgetattr(&device).unwrap().output_speed() != 19_200 {
                    output.iter_mut().for_each(|byte| *byte |= 0xF0);
                }
                line.write_all(&output).ok();
                thread::sleep(Duration::from_micros(200));
            }
        });
        Cable {
            port,
            bytes_received,
            is_pulled,
            board: Some(board),
        }
    }

    fn send(
        &self,
        folder: &Folder,
        arguments: &[&str],
        keys: &str,
        status: i32,
    ) -> (String, String) {
        folder.pipe(
            &[&["send", "--port", &self.port], arguments].concat(),
            keys,
            status,
        )
    }

    /// Returns once the program is well on its way.
    fn begin_long_send(&self, folder: &Folder) -> Running {
        folder.write("long.fs", dense_program(2000) + "key drop\n1 .\n");
        let tali = Running::on_pipes(folder.command(&["send", "--port", &self.port, "long.fs"]));
        wait_until(|| self.bytes_received.load(Relaxed) > 800);
        tali
    }
}

impl Drop for Cable {
    fn drop(&mut self) {
        self.is_pulled.store(true, Relaxed);
        let outcome = self.board.take().unwrap().join();
        assert!(
            outcome.is_ok() || thread::panicking(),
            "the model gave a warning"
        );
    }
}

#[test]
fn a_program_arrives_with_its_files_and_libraries() {
    let (folder, cable) = (Folder::new(), Cable::to(Some(Board::Eater)));
    folder.write(
        "my game/main.fs",
        "require board\ninclude part.fs\nlcd-init 5 cube . cr\n",
    );
    folder.write("my game/part.fs", ": cube {: n :} n n n * * ;\n");
    let (output, errors) = cable.send(&folder, &["my game/main.fs"], "", 0);
    assert_eq!(output, "125 \n");
    assert_has(&errors, "Sent in ");
    let (output, _) = cable.send(&folder, &["--terminal"], "2 cube .\n", 0);
    assert_eq!(output, "2 cube . 8  ok\n");

    folder.write("my game/part.fs", "\\ Cubes\n: cube dup sqare * ;\n");
    let (_, errors) = cable.send(&folder, &["my game/main.fs"], "", 1);
    assert_has(&errors, "tali: my game/part.fs:2: >sqare< Undefined word\n");
}

#[test]
fn keys_reach_a_line_that_waits_and_the_last_line_is_left_running() {
    let (folder, cable) = (Folder::new(), Cable::to(Some(Board::Serial)));
    folder.write("ask.fs", "key .\n: main begin again ;\nmain\n");
    let (output, errors) = cable.send(&folder, &["ask.fs"], "A", 0);
    assert_eq!(output, "65 \n");
    assert_has(&errors, "ask.fs:1: The rest waits for this line to end.");
    assert_has(&errors, "The program is running.");
}

#[test]
fn ctrl_c_stops_the_send_and_a_pulled_cable_ends_it() {
    let (folder, cable) = (Folder::new(), Cable::to(Some(Board::Eater)));
    let mut tali = cable.begin_long_send(&folder);
    process::kill_process(Pid::from_child(&tali.child), Signal::INT).unwrap();
    assert_eq!(tali.wait().code(), Some(1));
    assert_has(&tali.errors(), ": Stopped.");

    cable.bytes_received.store(0, Relaxed);
    let mut tali = cable.begin_long_send(&folder);
    drop(cable);
    assert_eq!(tali.wait().code(), Some(1));
    assert_has(&tali.errors(), "Check that the cable is plugged in");
}

#[test]
fn a_wrong_baud_rate_a_silent_board_and_a_wrong_port_each_say_what_to_check() {
    let folder = Folder::new();
    let (_, errors) =
        Cable::to(Some(Board::Eater)).send(&folder, &["--baud", "9600", "sq.fs"], "", 1);
    assert_has(&errors, "the baud rate is probably wrong");
    let (_, errors) = Cable::to(None).send(&folder, &["sq.fs"], "", 1);
    assert_has(
        &errors,
        "The board does not answer. Check that it has power",
    );
    let (_, errors) = folder.tali(&["send", "--port", "no-port", "sq.fs"], 1);
    assert_has(
        &errors,
        "Check that the cable is plugged in, and the port's name.",
    );
    let (_, errors) = folder.tali(&["send", "--port", "sq.fs", "sq.fs"], 1);
    assert_has(&errors, "Check that it is a serial port");
}
