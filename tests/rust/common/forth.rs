//! A Forth to type at.

use std::cell::LazyCell;

use tali_playground::forth::{Session, Status, host_calls, library};
use tali_playground::machine::SourceFile;
use tempfile::TempDir;

/// A line that takes longer than this has hung.
const CYCLE_LIMIT: u64 = 2_000_000_000;

/// Every way of compiling. A program must give the same results under each.
pub const SETTINGS: [&str; 6] = [
    "",
    "0 nc-limit !",
    "false optimize !",
    "200 nc-limit !",
    "false optimize ! 200 nc-limit !",
    "true strip-underflow !",
];

pub struct Forth {
    pub session: Session,
    /// Names and texts that `include` finds before the libraries.
    pub files: Vec<(String, String)>,
    /// Where File-Access works. It is made when it is first needed.
    pub folder: LazyCell<TempDir>,
}

impl Forth {
    pub fn new() -> Self {
        Forth::on(Session::new())
    }

    pub fn on(session: Session) -> Self {
        let mut forth = Forth {
            session,
            files: Vec::new(),
            folder: LazyCell::new(|| TempDir::new().unwrap()),
        };
        forth.keys("");
        forth
    }

    /// A fresh Forth that has run `setup` with no error.
    #[track_caller]
    pub fn with(setup: &str) -> Self {
        let mut forth = Forth::new();
        forth.ok(setup);
        forth
    }

    /// Types exactly these keys, and returns all that the console shows, echo included.
    #[track_caller]
    pub fn keys(&mut self, keys: &str) -> String {
        self.session.type_bytes(keys.as_bytes());
        let deadline = self.cycles() + CYCLE_LIMIT;
        let mut output = Vec::new();
        loop {
            let status = self.session.run(CYCLE_LIMIT / 100);
            output.extend(self.session.take_output());
            match status {
                Status::WaitingForKey | Status::Ended => break,
                Status::NeedsFile => self.provide_file(),
                _ => assert!(
                    self.cycles() < deadline && output.len() < 1 << 24,
                    "no end to {keys:?}"
                ),
            }
        }
        String::from_utf8_lossy(&output).into_owned()
    }

    /// Types each line. Returns what they printed, less the echo, the "ok" and outer blanks.
    #[track_caller]
    pub fn run(&mut self, lines: &str) -> String {
        let mut printed = String::new();
        for line in lines.lines() {
            let shown = self.keys(&format!("{line}\n"));
            let shown = shown.strip_prefix(&format!("{line} ")).unwrap_or(&shown);
            let prompts = [" ok\n", " compiled\n"];
            let bare = prompts.iter().find_map(|prompt| shown.strip_suffix(prompt));
            printed.push_str(bare.unwrap_or(shown));
        }
        printed.trim().to_string()
    }

    /// As `run`, and no line may fail.
    #[track_caller]
    pub fn ok(&mut self, lines: &str) -> String {
        self.session.take_failure();
        let printed = self.run(lines);
        let failure = self.session.take_failure();
        assert!(failure.is_none(), "{lines}\nfailed: {printed}");
        printed
    }

    #[track_caller]
    pub fn check(&mut self, lines: &str, expected: &str) {
        assert_eq!(self.ok(lines), expected, "{lines}");
    }

    /// A line must fail, and what was printed must end with `message`.
    #[track_caller]
    pub fn fails(&mut self, lines: &str, message: &str) {
        self.session.take_failure();
        let printed = self.run(lines);
        let failed = self.session.take_failure().is_some();
        assert!(
            failed && printed.ends_with(message),
            "{lines}\nshould fail with: {message}\nbut printed: {printed}"
        );
    }

    /// Types a line, and presses Stop after so many cycles.
    #[track_caller]
    pub fn interrupt_after(&mut self, line: &str, cycles: u64) {
        self.session.type_bytes(format!("{line}\n").as_bytes());
        let moment = self.cycles() + cycles;
        while self.cycles() < moment {
            if self.session.run(moment - self.cycles()) == Status::NeedsFile {
                self.provide_file();
            }
        }
        self.session.interrupt();
        assert!(self.keys("").contains("User interrupt"), "{line}");
    }

    /// The data stack, the deepest cell first.
    pub fn stack(&self) -> Vec<i16> {
        let cells = self.session.data_stack();
        cells.iter().map(|cell| cell.value as i16).collect()
    }

    pub fn cycles(&self) -> u64 {
        self.session.machine().cycles()
    }

    pub fn provide_file(&mut self) {
        if self.session.machine().call().is_some() {
            host_calls::answer(&mut self.session, self.folder.path());
            return;
        }
        let request = self.session.file_request().unwrap();
        let own = self.files.iter().find(|(name, _)| *name == request.name);
        let file = own
            .map(|(name, text)| SourceFile::new(name, text))
            .or_else(|| match self.session.release() {
                Some(release) => release.library(&request.name),
                None => library::find(&request.name),
            })
            .or_else(|| {
                let written = std::fs::read_to_string(self.folder.path().join(&request.name));
                Some(SourceFile::new(&request.name, &written.ok()?))
            })
            .ok_or_else(|| request.not_found());
        self.session.provide_file(file);
    }
}
