//! The native half of `make bench`. It prints its measurements as JSON, for `benches/report.ts`.

mod reference;

use std::fs;
use std::path::Path;
use std::time::Instant;

use serde_json::{Value, json};
use tali_playground::forth::{Session, Status};

const ROUNDS: usize = 7;

fn main() {
    let programs = programs();
    let inputs: Vec<_> = programs.iter().map(|program| &*program.input).collect();
    let measurements = json!({
        "programs": programs.iter().map(Program::measure).collect::<Vec<_>>(),
        "speed": speeds(&inputs),
        "paste": growth([2_000, 20_000], paste),
        "blocks": growth([100, 1_000], use_blocks),
    });
    println!("{measurements}");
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
        json!({
            "name": self.name,
            "input": self.input,
            "cycles": number("cycles="),
            "original": self.original_cycles,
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

/// Our MHz and the reference's. They take turns, and each input counts with its best time.
fn speeds(inputs: &[&str]) -> Value {
    let (mut cycles, mut our_time, mut their_time) = (0, 0.0, 0.0);
    for input in inputs {
        let (mut ours, mut theirs) = (f64::MAX, f64::MAX);
        for round in 0..ROUNDS {
            let mut session = Session::new();
            let (output, time) = timed(|| run(&mut session, input));
            ours = ours.min(time);
            let mut computer = reference::Computer::new(input);
            theirs = theirs.min(timed(|| computer.run()).1);
            // The count that it prints is 0, since the reference has no cycle counter.
            let before_count = |text: &[u8]| {
                let end = text.iter().rposition(|&byte| byte == b'=').unwrap();
                text[..end].to_vec()
            };
            assert_eq!(before_count(computer.output()), before_count(&output));
            if round == 0 {
                cycles += session.machine().cycles();
            }
        }
        our_time += ours;
        their_time += theirs;
    }
    let megahertz = |time| cycles as f64 / time / 1e6;
    json!({ "ours": megahertz(our_time), "reference": megahertz(their_time) })
}

/// The best time, in seconds, for each size.
fn growth(sizes: [usize; 2], input: fn(usize) -> String) -> Value {
    let seconds = |size| {
        let input = input(size);
        let times = (0..3).map(|_| timed(|| run(&mut Session::new(), &input)).1);
        json!({ "size": size, "seconds": times.fold(f64::MAX, f64::min) })
    };
    json!(sizes.map(seconds))
}

fn paste(lines: usize) -> String {
    let line = |number| format!("{} dup * 7 + . \\ a line of a long paste\n", number % 100);
    (0..lines).map(line).collect()
}

/// Writes source to each block, and then loads them all.
fn use_blocks(count: usize) -> String {
    format!(
        ": put ( u -- ) block s\" 1 2 + drop\" rot swap move update ;\n\
         : fill-drive {count} 0 do i 1+ put loop flush ;\n\
         fill-drive 1 {count} thru\n"
    )
}
