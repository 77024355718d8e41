//! The `tali` binary, run as its users run it.

mod blocks;
mod board;
mod check;
mod convert;
mod cross;
mod includes;
mod link;
mod mark;
mod remarks;
mod run;
#[cfg(unix)]
mod send;
#[cfg(unix)]
mod terminal;
mod turnkey;

use std::fs;
use std::io::{Read, Write};
use std::path::PathBuf;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::{Duration, Instant};

use tempfile::TempDir;

use crate::format::sample;

/// Whatever takes longer than this has hung.
const PATIENCE: Duration = Duration::from_secs(60);

/// A folder to run `tali` in, with the sample files.
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        for name in ["screens.fs", "screens.fb"] {
            folder.write(name, fs::read(sample(name)).unwrap());
        }
        folder.write("sq.fs", ": sq dup * ;\r\n");
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_tali"));
        command.current_dir(self.0.path()).args(arguments);
        command
    }

    /// Standard output and standard error, after checking the exit status.
    #[track_caller]
    fn tali(&self, arguments: &[&str], status: i32) -> (String, String) {
        self.pipe(arguments, "", status)
    }

    /// The same, with `input` on a pipe.
    #[track_caller]
    fn pipe(&self, arguments: &[&str], input: impl AsRef<[u8]>, status: i32) -> (String, String) {
        let mut tali = Running::on_pipes(self.command(arguments));
        let (mut keys, input) = (tali.keys.take().unwrap(), input.as_ref().to_vec());
        // It may end before it has read everything.
        thread::spawn(move || keys.write_all(&input));
        let (ended, errors) = (tali.wait(), tali.errors());
        assert_eq!(ended.code(), Some(status), "{errors}");
        (tali.rest_of_output(), errors)
    }

    /// What the console shows after the banner, in a run that must succeed.
    #[track_caller]
    fn run(&self, arguments: &[&str], input: impl AsRef<[u8]>) -> String {
        let (console, errors) = self.pipe(&[&["run"], arguments].concat(), input, 0);
        assert!(
            errors.lines().all(|line| line.contains(": remark: ")),
            "{errors}"
        );
        console.split_once("to exit\n").unwrap().1.into()
    }
}

/// A program to talk to. It is killed if the test ends first.
struct Running {
    child: Child,
    keys: Option<Box<dyn Write + Send>>,
    output: Receiver<Vec<u8>>,
    unmatched: Vec<u8>,
}

impl Running {
    fn on_pipes(mut command: Command) -> Self {
        command.stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut child = command.stderr(Stdio::piped()).spawn().unwrap();
        let (keys, output) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
        Self::new(child, keys, output)
    }

    fn new(
        child: Child,
        keys: impl Write + Send + 'static,
        mut output: impl Read + Send + 'static,
    ) -> Self {
        let (sender, receiver) = mpsc::channel();
        thread::spawn(move || {
            let mut buffer = [0; 16384];
            while let Ok(length @ 1..) = output.read(&mut buffer)
                && sender.send(buffer[..length].to_vec()).is_ok()
            {}
        });
        Running {
            child,
            keys: Some(Box::new(keys)),
            output: receiver,
            unmatched: Vec::new(),
        }
    }

    fn send(&mut self, keys: &str) {
        let writer = self.keys.as_mut().unwrap();
        writer.write_all(keys.as_bytes()).unwrap();
    }

    /// Waits for `text`, and returns what came between the last match and it.
    #[track_caller]
    fn expect(&mut self, text: &str) -> String {
        let deadline = Instant::now() + PATIENCE;
        loop {
            let mut windows = self.unmatched.windows(text.len());
            if let Some(at) = windows.position(|window| window == text.as_bytes()) {
                let passed: Vec<u8> = self.unmatched.drain(..at + text.len()).collect();
                return String::from_utf8_lossy(&passed[..at]).into();
            }
            let time_left = deadline.checked_duration_since(Instant::now());
            let Some(Ok(more)) = time_left.map(|time| self.output.recv_timeout(time)) else {
                let shown = String::from_utf8_lossy(&self.unmatched);
                panic!("no {text:?} in {shown:.2000}");
            };
            self.unmatched.extend(more);
        }
    }

    #[track_caller]
    fn wait(&mut self) -> ExitStatus {
        wait_until(|| self.child.try_wait().unwrap().is_some());
        self.child.wait().unwrap()
    }

    fn errors(&mut self) -> String {
        std::io::read_to_string(self.child.stderr.take().unwrap()).unwrap()
    }

    fn rest_of_output(&mut self) -> String {
        self.unmatched.extend(self.output.iter().flatten());
        String::from_utf8_lossy(&self.unmatched).into()
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        self.child.kill().unwrap();
        self.child.wait().unwrap();
    }
}

#[track_caller]
fn wait_until(mut condition: impl FnMut() -> bool) {
    let deadline = Instant::now() + PATIENCE;
    while !condition() {
        assert!(Instant::now() < deadline, "waited in vain");
        thread::sleep(Duration::from_millis(1));
    }
}

#[track_caller]
fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "no {part:?} in:\n{text}");
}

/// Another system's ROM, built like the original Tali Forth 2: it buffers a key at $F002, has code
/// from $F010 on, and leaves with BRK. It echoes keys in upper case until `q`.
fn foreign_rom() -> Vec<u8> {
    let code = [
        0xAD, 0x04, 0xF0, // lda $F004
        0x8D, 0x02, 0xF0, // sta $F002
        0xF0, 0xF8, // beq to the start
        0xAD, 0x02, 0xF0, // lda $F002
        0xC9, b'q', // cmp #'q'
        0xD0, 0x01, // bne past the brk
        0x00, // brk
        0x29, 0xDF, // and #$DF
        0x8D, 0x01, 0xF0, // sta $F001
        0x80, 0xE9, // bra to the start
    ];
    let mut rom = vec![0xFF; 0x8000];
    rom[0x7010..][..code.len()].copy_from_slice(&code);
    rom[0x7FFC..][..2].copy_from_slice(&[0x10, 0xF0]);
    rom
}
