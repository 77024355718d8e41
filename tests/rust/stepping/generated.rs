//! Stepping through generated programs. `PROGRAMS=10000 cargo test stepping::generated` searches further.

use tali_playground::forth::{Back, Step, label};

use super::Debugger;
use crate::common::{SETTINGS, seeded};
use crate::generated::{Program, count, programs};

/// Two of the definitions are inlined, where they can be.
fn setup(program: &Program, setting: &str) -> String {
    let mut source = program.source();
    for after_definition in ["defer d0 ", "defer d2 "] {
        source = source.replace(
            after_definition,
            &format!("always-native {after_definition}"),
        );
    }
    format!("{setting}\n{source}")
}

/// Each word with its stack, less any address of code or of a string, which differs by setting.
fn account(debugger: &Debugger) -> (String, Vec<u16>) {
    let (word, mut stack) = (debugger.word(), debugger.forth.session.forth_stack());
    if ["drop", "nip", "1+", "c@", "@", "execute", "catch"].contains(&&*word) {
        let cells = stack.iter_mut().rev().take(2);
        let addresses = cells.filter(|cell| (label::DICTIONARY_START..0x4000).contains(cell));
        addresses.for_each(|cell| *cell = label::DICTIONARY_START);
    }
    (word, stack)
}

#[test]
fn every_setting_shows_the_words_and_stacks_of_plain_calls() {
    seeded(count(200), programs(), |program| {
        let walk = |setting| {
            Debugger::at(&setup(&program, setting), &program.start()).walk(Step::Into, account)
        };
        let plain = walk("0 nc-limit !");
        for setting in SETTINGS {
            let seen = walk(setting);
            for (index, (seen, plain)) in seen.iter().zip(&plain).enumerate() {
                assert_eq!(
                    seen,
                    plain,
                    "step {index} with {setting:?} of\n{}",
                    program.source()
                );
            }
            assert_eq!(seen.len(), plain.len());
        }
    });
}

#[test]
fn stepping_ends_as_running_does_and_going_back_passes_every_state() {
    seeded(count(25), programs(), |program| {
        for setting in SETTINGS {
            let setup = setup(&program, setting);
            let mut running = Debugger::with(&setup);
            running.enter(&program.start());
            let mut stepping = Debugger::at(&setup, &program.start());
            let states = stepping.walk(Step::Into, Debugger::state);
            let end = running.state();
            assert_eq!(stepping.state(), end);

            for debugger in [&mut running, &mut stepping] {
                for state in states.iter().rev() {
                    assert!(debugger.back(Back::Word));
                    assert_eq!(&debugger.state(), state);
                }
                debugger.resume();
                assert_eq!(
                    (debugger.ram(), debugger.screen()),
                    (end.ram, end.screen.clone())
                );
            }
        }
    });
}

#[test]
fn going_back_by_instruction_passes_every_state() {
    seeded(count(10), programs(), |program| {
        let mut debugger = Debugger::at(&setup(&program, ""), &program.start());
        debugger.steps(program.arguments.len() + 1);
        let mut states = Vec::new();
        while states.len() < 300 && !debugger.session().at_prompt() {
            states.push(debugger.state());
            debugger.step(Step::Instruction);
        }
        for state in states.iter().rev() {
            assert!(debugger.back(Back::Instruction));
            assert_eq!(&debugger.state(), state);
        }
    });
}
