//! Source text, screens, block files and links.

mod block_file;
mod bundle;
mod layout;
mod link;
mod link_files;
mod program;
mod programs;
mod push;
mod source;
mod stray_bytes;
mod stream;

use std::path::{Path, PathBuf};
use std::process::Command;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use tali_playground::format::{BLANK_BLOCK, BLOCK_SIZE, Block, Screen, screen};

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(6502),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

pub fn text_screen(number: u16, text: &str) -> Screen {
    Screen {
        number,
        bytes: screen::from_text(text).unwrap(),
    }
}

pub fn sample(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/samples")
        .join(name)
}

/// Runs gforth in `folder` on `forth`, and returns what it prints.
pub fn gforth(folder: &Path, forth: &str) -> String {
    let mut command = Command::new("gforth");
    let output = command
        .current_dir(folder)
        .args(["-e", forth, "-e", "bye"])
        .output();
    let output = output.expect("gforth is installed by `make test`");
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap()
}

fn any_block() -> impl Strategy<Value = Block> {
    let rows = prop::collection::vec("[ -~]{0,64}|[ a-zé→\t]{0,20}", 1..=16);
    prop_oneof![
        3 => rows.prop_map(|rows| screen::from_text(&rows.join("\n")).unwrap()),
        1 => prop::collection::vec(any::<u8>(), BLOCK_SIZE).prop_map(|b| b.try_into().unwrap()),
        1 => Just([0; BLOCK_SIZE]),
    ]
    .prop_filter("in use", |block| *block != BLANK_BLOCK)
}

fn any_screens(numbers: impl Strategy<Value = u16>) -> impl Strategy<Value = Vec<Screen>> {
    prop::collection::btree_map(numbers, any_block(), 0..6).prop_map(|blocks| {
        blocks
            .into_iter()
            .map(|(number, bytes)| Screen { number, bytes })
            .collect()
    })
}
