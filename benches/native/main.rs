//! The native half of `make bench`. It prints its measurements as JSON, for `benches/main.js`.

mod reference;

use std::fs;
use std::path::Path;
use std::time::Instant;

use serde_json::{Value, json};
use tali_playground::forth::{Session, Status};

/// Each time is the best of this many.
const ROUNDS: usize = 3;
/// For timing, a program is repeated until it takes about this many cycles.
const WORKLOAD_CYCLES: u64 = 60_000_000;

fn main() {
    let programs: Vec<_> = programs().iter().map(Program::measure).collect();
    println!("{}", json!({ "programs": programs }));
}

struct Program {
    name: String,
    input: String,
    result: u64,
    original_cycles: u64,
}

fn programs() -> Vec<Program> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/forth");
    let read = |name: &str| fs::read_to_string(folder.join(name)).unwrap();
    let program = |row: &str| {
        let fields: Vec<_> = row.split('\t').collect();
        Program {
            name: fields[0].into(),
            input: read("timer.fs") + &read(&format!("{}.fs", fields[0])),
            result: fields[1].parse().unwrap(),
            original_cycles: fields[2].parse().unwrap(),
        }
    };
    read("baseline.tsv").lines().skip(1).map(program).collect()
}

impl Program {
    fn measure(&self) -> Value {
        let output = String::from_utf8(run(&mut Session::new(), &self.input)).unwrap();
        let number = |key| -> u64 {
            let (_, rest) = output.rsplit_once(key).unwrap();
            rest.split(' ').next().unwrap().parse().unwrap()
        };
        assert_eq!(number("result="), self.result, "{}", self.name);
        let cycles = number("cycles=");
        let (word, times) = (
            self.input.split_whitespace().nth_back(1).unwrap(),
            WORKLOAD_CYCLES / cycles,
        );
        let setup = format!("{}: workload {times} 0 do {word} drop loop ;\n", self.input);
        json!({
            "name": self.name,
            "cycles": cycles,
            "originalCycles": self.original_cycles,
            "setup": setup,
            "workload": race(&format!("{setup}workload {word} .\n")),
        })
    }
}

/// Types `input`, and returns what was printed by the time that Forth wants more.
fn run(session: &mut Session, input: &str) -> Vec<u8> {
    session.type_bytes(input.as_bytes());
    let mut output = Vec::new();
    loop {
        let status = session.run(u64::MAX);
        output.extend(session.take_output());
        if status == Status::WaitingForKey {
            assert_eq!(session.take_failure(), None);
            return output;
        }
    }
}

fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    let result = work();
    (result, start.elapsed().as_secs_f64())
}

/// The cycles that `input` takes, and the seconds for us and for the reference, who take turns.
fn race(input: &str) -> Value {
    let last_line = |text: &[u8]| text.rsplit(|&byte| byte == b'\n').nth(1).unwrap().to_vec();
    let (mut cycles, mut ours, mut theirs) = (0, f64::MAX, f64::MAX);
    for _ in 0..ROUNDS {
        let mut session = Session::new();
        let (output, time) = timed(|| run(&mut session, input));
        (cycles, ours) = (session.machine().cycles(), ours.min(time));
        let mut computer = reference::Computer::new(input);
        theirs = theirs.min(timed(|| computer.run()).1);
        assert_eq!(last_line(computer.output()), last_line(&output));
    }
    json!({ "cycles": cycles, "seconds": ours, "referenceSeconds": theirs })
}
