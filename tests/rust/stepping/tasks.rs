//! Stepping and the stack view, with the multitasker.

use tali_playground::forth::Step;

use super::{Debugger, cells};

const SETUP: &str = "require tasks.fs
: worker 10 20 pause 1+ pause 2drop ;
: console 1 activate 5 pause 6 pause pause 2drop ;
assign worker 1 to-task";

fn stacks(debugger: &mut Debugger) -> Vec<(u16, bool, String)> {
    let tasks = debugger.session().task_stacks().into_iter();
    tasks
        .map(|task| (task.number, task.running, cells(&task.values)))
        .collect()
}

#[test]
fn each_task_has_its_stack() {
    assert!(stacks(&mut Debugger::with("create tcbs 1 2")).is_empty());
    let mut debugger = Debugger::with(SETUP);
    debugger.session().set_breakpoint("1+", true);
    debugger.enter("console");
    assert_eq!(
        stacks(&mut debugger),
        [(0, false, "5 6".into()), (1, true, "10 20".into())]
    );
    debugger.steps(2);
    assert_eq!(
        stacks(&mut debugger),
        [(0, true, "5 6".into()), (1, false, "10 21".into())]
    );
    debugger.resume();
    assert_eq!(stacks(&mut debugger), [(0, true, "".into())]);
}

#[test]
fn into_follows_the_switch_and_over_stays_in_its_task() {
    let words = |step| {
        let mut debugger = Debugger::at(SETUP, "console");
        debugger.steps(3);
        debugger.words(step)
    };
    assert_eq!(
        words(Step::Into),
        "5 pause 10 20 pause 6 pause 1+ pause pause 2drop ; 2drop ;"
    );
    assert_eq!(words(Step::Over), "5 pause 6 pause pause 2drop ;");
}

#[test]
fn the_scheduler_leaves_no_cells_in_the_picture_of_a_running_machine() {
    let mut debugger =
        Debugger::with("require tasks.fs : w 5 6 begin pause again ; assign w 1 to-task");
    debugger.enter("1 activate 9");
    for _ in 0..5000 {
        debugger.session().run(7);
        let values: Vec<_> = stacks(&mut debugger)
            .into_iter()
            .map(|task| task.2)
            .collect();
        assert_eq!(
            values,
            ["9", "5 6"],
            "{:X?}",
            debugger.session().machine().registers()
        );
    }
}
