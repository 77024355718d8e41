//! The sender, on a cable to the strict model of a board, with every byte at the line's full speed.

mod faults;
mod programs;
mod scripts;
mod terminal;

use std::collections::VecDeque;
use std::rc::Rc;

use tali_playground::boards::{Board, Computer, Description, Happening, forth_rom};
use tali_playground::forth::Session;
use tali_playground::forth::folder::Files;
use tali_playground::forth::trial::Job;
use tali_playground::send::{Connection, Delivery, Event, Identity, Problem, Script};

const STATUS_ON: u8 = 0x1F;
/// What a common USB adapter adds to the way from the board, in milliseconds.
const LATENCY: u64 = 16;

/// Changes a byte on the line, or loses it.
type Noise = Box<dyn FnMut(u8) -> Option<u8>>;

struct Bench {
    board: Computer,
    connection: Connection,
    /// In milliseconds.
    now: u64,
    /// With the time at which each burst arrives.
    from_board: VecDeque<(u64, Vec<u8>)>,
    noise_to_board: Noise,
    noise_from_board: Noise,
    /// All that the connection has written.
    written: Vec<u8>,
    shown: Vec<u8>,
    warnings: Vec<String>,
    display: [String; 2],
}

fn script_for(board: &Identity, files: &[(&str, &str)]) -> Result<Script, Problem> {
    let line = format!("include {}", files[0].0);
    let owned = |(name, text): &(&str, &str)| (name.to_string(), text.as_bytes().to_vec());
    let files: Rc<dyn Files> = Rc::new(files.iter().map(owned).collect::<Vec<_>>());
    let job = Job::new(async |it| Script::make(board.trial(&it).with_files(files), &line).await);
    job.complete(&mut Session::new())
}

pub fn switched_on(board: Board) -> Computer {
    described(board.description())
}

/// The adapter pays no heed to CTS, as neither `tali send` nor the page asks it to.
fn described(board: Description) -> Computer {
    let rom = forth_rom(&board).unwrap();
    let mut computer = Computer::described(board, &rom).unwrap();
    (computer.machine_mut()).change_chips(|chips, _| chips.ignore_flow_control());
    computer
}

impl Bench {
    fn new() -> Self {
        Self::with(switched_on(Board::Eater))
    }

    fn with(board: Computer) -> Self {
        Bench {
            board,
            connection: Connection::new(),
            now: 0,
            from_board: VecDeque::new(),
            noise_to_board: Box::new(Some),
            noise_from_board: Box::new(Some),
            written: Vec::new(),
            shown: Vec::new(),
            warnings: Vec::new(),
            display: Default::default(),
        }
    }

    /// The board never hears the key for status messages, and so behaves as earlier releases do.
    fn without_status() -> Self {
        let mut bench = Self::new();
        bench.noise_to_board = Box::new(|byte| (byte != STATUS_ON).then_some(byte));
        bench
    }

    /// A millisecond passes.
    fn tick(&mut self) -> Option<Event> {
        self.now += 1;
        self.board.run(1000);
        for event in self.board.take_events() {
            match event.happening {
                Happening::Warning(text) => self.warnings.push(text),
                Happening::Display(rows) => self.display = rows,
                _ => {}
            }
        }
        let output = self.board.take_output().into_iter();
        let burst = output.filter_map(&mut self.noise_from_board).collect();
        self.from_board.push_back((self.now + LATENCY, burst));
        let is_due = self.from_board[0].0 <= self.now;
        let received = is_due.then(|| self.from_board.pop_front().unwrap().1);
        let event = (self.connection).advance(self.now, &received.unwrap_or_default());
        let outgoing = self.connection.take_outgoing();
        self.written.extend(&outgoing);
        let outgoing = outgoing.into_iter().filter_map(&mut self.noise_to_board);
        self.board.send_at_once(&outgoing.collect::<Vec<_>>());
        self.shown.extend(self.connection.take_shown());
        event
    }

    /// Returns the events.
    fn wait(&mut self, milliseconds: u64) -> Vec<Event> {
        (0..milliseconds).filter_map(|_| self.tick()).collect()
    }

    #[track_caller]
    fn wait_until(&mut self, condition: impl Fn(&Self) -> bool) {
        let deadline = self.now + 60_000;
        while !condition(self) {
            assert_eq!(self.tick(), None);
            assert!(
                self.now < deadline,
                "in vain, after {:?}",
                self.take_shown()
            );
        }
    }

    fn next_event(&mut self) -> Event {
        let event = (0..300_000).find_map(|_| self.tick());
        event.expect("the sender hangs")
    }

    fn greet(&mut self) -> Result<Identity, String> {
        self.connection.greet();
        match self.next_event() {
            Event::Greeted(identity) => Ok(identity),
            Event::Failed(problem) => Err(problem.to_string()),
            other => panic!("{other:?}"),
        }
    }

    /// The first file is the program.
    fn begin(&mut self, files: &[(&str, &str)]) -> Result<(), String> {
        let script = script_for(&self.greet()?, files);
        self.shown.clear();
        self.connection.send(script);
        Ok(())
    }

    fn finish(&mut self) -> Result<Delivery, String> {
        match self.next_event() {
            Event::Sent(delivery) => Ok(delivery),
            Event::Failed(problem) => Err(problem.to_string()),
            other => panic!("{other:?}"),
        }
    }

    fn send_files(&mut self, files: &[(&str, &str)]) -> Result<Delivery, String> {
        self.begin(files)?;
        self.finish()
    }

    fn send(&mut self, program: &str) -> Result<Delivery, String> {
        self.send_files(&[("main.fs", program)])
    }

    /// What a program prints that comes to its end, with no byte lost on the way.
    #[track_caller]
    fn output_of(&mut self, program: &str) -> String {
        assert_eq!(self.send(program), Ok(Delivery::Done), "{program}");
        assert_eq!(self.warnings, [""; 0]);
        self.take_shown()
    }

    fn take_shown(&mut self) -> String {
        String::from_utf8_lossy(&std::mem::take(&mut self.shown)).replace('\r', "")
    }

    /// Types a line at the terminal, and returns what follows its echo.
    #[track_caller]
    fn answer_to(&mut self, line: &str) -> String {
        self.wait(100);
        self.shown.clear();
        self.connection.type_keys(format!("{line}\r").as_bytes());
        self.wait_until(|bench| bench.shown.ends_with(b"\n"));
        self.wait(100);
        let shown = self.take_shown();
        (shown.strip_prefix(line).expect(&shown).trim()).into()
    }
}

/// One-line definitions with nothing to leave out, of at least this many bytes. `total` counts them.
pub fn dense_program(bytes: usize) -> String {
    let mut program = String::from(": word-0 0 ;\n");
    for number in 1.. {
        if program.len() >= bytes {
            return program + &format!(": total word-{} ;\n", number - 1);
        }
        let earlier = number - 1;
        program += &format!(": word-{number} word-{earlier} dup 0< if negate then 1+ ;\n");
    }
    unreachable!()
}
