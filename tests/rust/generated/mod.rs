//! Generated programs give the model's results under every compile setting.
//!
//! `PROGRAMS=100000 cargo test generated` searches further.

mod generator;
mod model;
mod phrases;
mod program;

pub use program::Program;

use proptest::prelude::*;

use crate::common::{Forth, SETTINGS, seeded};
use model::{Escape, Model, UNDERFLOW};

pub fn programs() -> impl Strategy<Value = Program> {
    prop::collection::vec(any::<u16>(), 900).prop_map(|choices| Program::generate(&choices))
}

pub fn count(usual: u32) -> u32 {
    std::env::var("PROGRAMS").map_or(usual, |count| count.parse().unwrap())
}

fn matches_the_model(program: &Program, setting: &str) {
    let mut model = Model::new(program);
    let outcome = model.run();
    let (source, start) = (program.source(), program.start());
    let context = format!("\n{setting}\n{source}{start}");

    let mut forth = Forth::with(&format!("{setting}\n{source}"));
    assert_eq!(forth.stack().len(), 0, "{context}");
    forth.run(&start);
    let thrown = forth.session.take_failure();
    let thrown = thrown.map(|failure| Escape::Throw(failure.code));
    assert_eq!(thrown, outcome.err(), "{context}");
    if outcome.is_ok() {
        assert_eq!(forth.stack(), model.stack, "{context}");
    }
    assert_eq!(forth.run(&Program::report()), model.report(), "{context}");
}

#[test]
fn results_match_the_model() {
    seeded(count(400), programs(), |program| {
        for setting in SETTINGS {
            matches_the_model(&program, setting);
        }
    });
}

#[test]
fn a_missing_argument_is_reported_before_anything_is_stored() {
    let short_of_one = programs().prop_filter_map("needs its arguments", |mut program| {
        program.arguments.pop();
        (Model::new(&program).run() == Err(UNDERFLOW)).then_some(program)
    });
    seeded(count(150), short_of_one, |program| {
        for setting in SETTINGS.iter().filter(|text| !text.contains("strip")) {
            matches_the_model(&program, setting);
        }
    });
}
