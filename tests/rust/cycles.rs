//! The benchmark programs give the right results, in far fewer cycles than on the original ROM.

use crate::common::{Forth, SETTINGS};

/// Each folder of programs in `benches/forth`, with the most that their mean and each of them may
/// take, as a share of the original ROM's cycles.
const TARGETS: [(&str, f64, f64); 3] = [
    (".", 0.24, 0.5),
    ("tuned", 0.23, 0.43),
    ("unseen", 0.243, 0.4),
];

struct Baseline {
    program: String,
    result: u32,
    cycles: f64,
}

fn baselines(folder: &str) -> Vec<Baseline> {
    let table = std::fs::read_to_string(format!("benches/forth/{folder}/baseline.tsv")).unwrap();
    let parse = |row: &str| {
        let fields: Vec<_> = row.split('\t').collect();
        Baseline {
            program: format!("{folder}/{}", fields[0]),
            result: fields[1].parse().unwrap(),
            cycles: fields[2].parse().unwrap(),
        }
    };
    table.lines().skip(1).map(parse).collect()
}

/// Returns the result and the cycles.
fn measure(program: &str, setting: &str) -> (u32, f64) {
    measure_each(program, setting)[0]
}

fn measure_each(program: &str, setting: &str) -> Vec<(u32, f64)> {
    let read = |name| std::fs::read_to_string(format!("benches/forth/{name}.fs")).unwrap();
    let printed = Forth::with(setting).ok(&(read("timer") + &read(program)));
    let parse = |figures: &str| {
        let (result, cycles) = figures.trim().split_once(" cycles=").unwrap();
        (result.parse().unwrap(), cycles.parse().unwrap())
    };
    printed.split("result=").skip(1).map(parse).collect()
}

#[test]
fn every_setting_gives_the_same_results() {
    for baseline in baselines(".") {
        for setting in SETTINGS {
            let (result, _) = measure(&baseline.program, setting);
            assert_eq!(result, baseline.result, "{} {setting}", baseline.program);
        }
    }
}

#[test]
fn the_default_settings_meet_the_targets_for_cycles() {
    let ratio = |baseline: &Baseline| {
        let (result, cycles) = measure(&baseline.program, "");
        assert_eq!(result, baseline.result, "{}", baseline.program);
        cycles / baseline.cycles
    };
    for (folder, mean_target, each_target) in TARGETS {
        let ratios: Vec<_> = baselines(folder).iter().map(ratio).collect();
        let mean = (ratios.iter().product::<f64>()).powf(1.0 / ratios.len() as f64);
        println!("{folder}: mean {mean:.4} of {ratios:.3?}");
        assert!(mean <= mean_target, "{folder}");
        assert!(ratios.iter().all(|&ratio| ratio <= each_target), "{folder}");
    }
}

#[test]
fn locals_cost_little_more_than_stack_words() {
    let runs = measure_each("locals", "");
    assert_eq!(runs.len(), 8);
    for [(result, plain), (same, with_locals)] in runs.as_chunks().0 {
        println!("{:.2}", with_locals / plain);
        assert_eq!(result, same);
        assert!(with_locals / plain < 1.8);
    }
}
