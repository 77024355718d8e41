//! `ed` against a model, and at its limits. tests/forth/manual/ed.txt shows each command.

use proptest::prelude::*;

use crate::common::{Forth, seeded};

#[derive(Clone, Debug)]
enum Command {
    Append(usize, Vec<String>),
    Insert(usize, Vec<String>),
    Change(usize, usize, Vec<String>),
    Delete(usize, usize),
    Print(usize, usize),
}

#[derive(Default)]
struct Model {
    lines: Vec<String>,
    current: usize,
}

impl Model {
    /// What to type for the command, and what `ed` must answer.
    fn apply(&mut self, command: &Command) -> (String, String) {
        let count = self.lines.len();
        let exists = |first, last| 1 <= first && first <= last && last <= count;
        let (typed, replaced, text) = match *command {
            Command::Append(line, ref text) => (
                format!("{line}a"),
                (line <= count).then_some(line..line),
                text,
            ),
            Command::Insert(line, ref text) => {
                let before = line.saturating_sub(1);
                (
                    format!("{line}i"),
                    (line <= count).then_some(before..before),
                    text,
                )
            }
            Command::Change(first, last, ref text) => (
                format!("{first},{last}c"),
                exists(first, last).then(|| first - 1..last),
                text,
            ),
            Command::Delete(first, last) if exists(first, last) => {
                self.lines.drain(first - 1..last);
                self.current = first.min(self.lines.len());
                return (format!("{first},{last}d"), String::new());
            }
            Command::Print(first, last) if exists(first, last) => {
                self.current = last;
                return (
                    format!("{first},{last}p"),
                    self.lines[first - 1..last].join("\n"),
                );
            }
            Command::Delete(first, last) => return (format!("{first},{last}d"), "?".into()),
            Command::Print(first, last) => return (format!("{first},{last}p"), "?".into()),
        };
        let Some(replaced) = replaced else {
            return (typed, "?".into());
        };
        self.current = replaced.start + text.len();
        self.lines.splice(replaced, text.iter().cloned());
        (format!("{typed}\n{}\n.", text.join("\n")), String::new())
    }
}

fn any_command() -> impl Strategy<Value = Command> {
    let text = || prop::collection::vec("[a-zé.]{2,6}|[a-z]{200,255}|", 1..4);
    let line = || 0..7_usize;
    prop_oneof![
        (line(), text()).prop_map(|(line, text)| Command::Append(line, text)),
        (line(), text()).prop_map(|(line, text)| Command::Insert(line, text)),
        (line(), line(), text()).prop_map(|(first, last, text)| Command::Change(first, last, text)),
        (line(), line()).prop_map(|(first, last)| Command::Delete(first, last)),
        (line(), line()).prop_map(|(first, last)| Command::Print(first, last)),
    ]
}

#[test]
fn seeded_sessions_end_with_the_models_text() {
    seeded(40, prop::collection::vec(any_command(), 30), |commands| {
        let (mut forth, mut model) = (Forth::with("ed"), Model::default());
        for command in &commands {
            let (typed, answer) = model.apply(command);
            forth.check(&typed, answer.trim());
            forth.check("=", &model.current.to_string());
        }
        let text: String = model.lines.iter().map(|line| format!("{line}\n")).collect();
        forth.check("5000w\nq", &text.len().to_string());
        assert_eq!(forth.stack(), [5000, text.len() as i16]);
        assert_eq!(
            forth.session.machine().bytes(5000, text.len() as u16),
            text.as_bytes()
        );
    });
}

#[test]
fn more_than_256_lines() {
    let lines: String = (1..=300).map(|number| format!("L{number}\n")).collect();
    let mut forth = Forth::with(&format!("ed\na\n{lines}."));
    forth.check("255,257n", "255\tL255\n256\tL256\n257\tL257");
    forth.check("2,257d\n$=\n2", "44\n\nL258");
}

#[test]
fn a_line_that_finds_no_room_is_refused_and_the_rest_is_kept() {
    let mut forth = Forth::with(": kept 7 ; unused 1500 - allot\ned\na\nfirst");
    assert!(
        forth
            .keys(&format!("{}\n", "x".repeat(256)))
            .ends_with("\n?\n")
    );
    let line = "y".repeat(200);
    let taken = (0..10).filter(|_| forth.ok(&line).is_empty()).count();
    assert!((5..=7).contains(&taken), "{taken}");
    forth.check(".\n$=\n1", &format!("{}\n\nfirst", taken + 1));
    forth.check("Q\nkept .", "7");
}
