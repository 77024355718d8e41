//! tasks.fs: taking turns, messages, events, errors and Stop, and what the host can see.

use tali_playground::forth::Status;

use super::loaded;
use crate::common::{Forth, SETTINGS};

const COUNTER: &str = "variable n : count-up 11 22 begin 1 n +! pause again ;
assign count-up 1 to-task";

fn tasks(setup: &str) -> Forth {
    let mut forth = loaded("require tasks.fs");
    forth.ok(setup);
    forth
}

/// Types keys while background tasks keep the machine busy. Gives the output and the time slept.
fn meanwhile(forth: &mut Forth, keys: &str) -> (String, u32) {
    forth.session.type_bytes(keys.as_bytes());
    let (deadline, mut slept) = (forth.cycles() + 2_000_000, 0);
    while forth.cycles() < deadline {
        match forth.session.run(10_000) {
            Status::WaitingForKey => break,
            Status::Sleeping(time) => slept += u32::from(time),
            _ => {}
        }
    }
    let output = forth.session.take_output();
    (String::from_utf8_lossy(&output).into_owned(), slept)
}

#[test]
fn tasks_take_turns_each_with_its_own_stacks_loops_base_and_user_variables() {
    for setting in SETTINGS {
        let mut forth = tasks(setting);
        forth.check(
            "0 user mine
: work self mine ! self >r 12 9 do i . pause loop r> . mine ? ;
: hex-work hex work ;
assign work 1 to-task assign hex-work 7 to-task 5 mine !
1 2 3 1 activate 7 activate 5 wait mine ? 10 . .s",
            "9 9 10 A 11 B 1 1 7 7 5 10 <3> 1 2 3",
        );
    }
}

#[test]
fn each_task_catches_its_own_errors() {
    tasks(": risk pause self throw ; : work ['] risk catch . ;").check(
        "' work 1 to-task ' work 2 to-task 1 activate 2 activate ' risk catch . 3 wait",
        "0 1 2",
    );
}

#[test]
fn wait_counts_turns_and_single_holds_the_others_back() {
    let mut forth = tasks(COUNTER);
    forth.check("1 activate 5 wait 1 halt n ? 5 wait n ?", "5 5");
    forth.check("1 restart single 5 wait n ? multi pause n ? 1 halt", "5 6");
    forth.check("0 n ! 1 activate pause init-multi 3 wait n ?", "1");
    forth.fails("1 activate", "That task has no word: use TO-TASK");
}

#[test]
fn a_task_may_halt_or_reactivate_itself_and_restart_ends_a_wait() {
    let mut forth = tasks(": work 1 . self halt 2 . 0 wait 3 . 999 wait 4 . self activate ;");
    forth.check("' work 2 to-task 2 activate 3 wait", "1");
    forth.check("2 restart 3 wait", "2");
    forth.check("2 restart 3 wait 2 restart 3 wait", "3 4 1");
}

#[test]
fn no_message_is_lost_when_senders_are_faster_than_the_receiver() {
    let mut forth = tasks(
        ": send 3 0 do self 10 * i + 0 send-message loop ;
: take 0 do get-message 0 .r ':' emit . loop ;
' send 1 to-task ' send 2 to-task",
    );
    forth.check(
        "1 activate 2 activate 3 wait 0 msg? . status . 6 take 0 msg? .",
        "-1 64 1:10 1:11 1:12 2:20 2:21 2:22 0",
    );
}

#[test]
fn a_halted_task_keeps_its_message_and_event_until_it_restarts() {
    let mut forth = tasks(": work begin get-message drop . again ; : ping .\" ping \" ;");
    forth.ok("' work 1 to-task ' ping 1 to-event 1 activate pause 1 halt");
    forth.check("7 1 send-message 1 set-event 3 wait 1 msg? .", "-1");
    forth.check("1 restart pause", "ping 7");
}

#[test]
fn an_event_runs_its_handler_in_the_task_and_shows_in_the_status() {
    let mut forth = tasks(
        ": handle .\" event in \" self . ;
: work begin wait-event/msg event? . self msg? . status . clr-event-run
self msg? if get-message 2drop then again ;
' work 3 to-task ' handle 3 to-event ' handle 0 to-event 3 activate",
    );
    forth.check("3 set-event pause", "event in 3 -1 0 16");
    forth.check("5 3 send-message pause", "0 -1 64");
    forth.check("0 set-event event? . status . ?event", "-1 32 event in 0");
    forth.check("event? . status . clr-event-run status .", "0 16 0");
}

#[test]
fn ms_lets_the_others_run_and_sleepers_wake_in_order() {
    let mut forth = tasks(
        ": fast 3 0 do 40 ms 'f' emit loop ; : slow 2 0 do 50 ms 's' emit loop ;
' fast 1 to-task ' slow 2 to-task",
    );
    let (printed, slept) = meanwhile(&mut forth, "1 activate 2 activate\n");
    assert!(printed.ends_with(" ok\nfsfsf"), "{printed}");
    assert!((120..125).contains(&slept), "{slept}");

    forth.ok(COUNTER);
    let (printed, slept) = meanwhile(&mut forth, "1 activate 20 ms 1 halt n @ 15 > .\n");
    assert!(
        printed.ends_with("-1  ok\n") && slept == 20,
        "{printed} {slept}"
    );
}

#[test]
fn tasks_go_on_at_the_prompt_and_the_machine_idles_when_none_can_run() {
    let mut forth = tasks(COUNTER);
    meanwhile(&mut forth, "5 6 1 activate\n");
    assert_eq!(forth.session.run(100_000), Status::Running);
    meanwhile(&mut forth, "n @ 10");
    let (printed, _) = meanwhile(&mut forth, "0 > . + .\n");
    assert!(printed.ends_with("-1 11  ok\n"), "{printed}");

    forth.ok("1 halt : listen get-message drop . ; ' listen 2 to-task 2 activate");
    let before = forth.cycles();
    assert_eq!(forth.session.run(1_000_000), Status::WaitingForKey);
    assert!(forth.cycles() - before < 20);
    assert!(forth.keys("9 2 send-message\n").ends_with(" ok\n9 "));
}

#[test]
fn the_host_sees_the_stack_of_a_resting_task_at_every_moment_of_a_switch() {
    let mut forth = tasks(COUNTER);
    meanwhile(&mut forth, "8 9 1 activate\n");
    for _ in 0..2000 {
        forth.session.run(7);
        let seen = forth.session.task_stacks();
        assert!(seen.len() == 2 && seen.iter().any(|task| !task.running));
        for (task, own) in seen.iter().zip([[8, 9], [11, 22]]) {
            assert!(task.running || task.values == own, "{task:?}");
        }
    }
}

#[test]
fn an_error_in_a_task_ends_that_task_alone() {
    let mistakes = [
        ("drop", "Stack underflow"),
        ("begin 1 again", "Stack overflow"),
        ("recurse", "Return stack overflow"),
        ("1 0 /", "Division by zero"),
        ("5 execute", "Invalid memory address"),
        ("init-tcbs", "Only task 0 may do that"),
    ];
    let mut forth = tasks(": echo begin get-message drop . again ; ' echo 1 to-task 1 activate");
    for (mistake, message) in mistakes {
        // At the prompt, and while the console runs a word.
        for after in ["", "9 wait"] {
            let line = format!(":noname hex pause {mistake} ; 2 to-task 2 activate {after}\n");
            let printed = forth.keys(&line);
            let expected = format!("{message}\nin task 2\n");
            assert!(printed.ends_with(&expected), "{printed}");
            forth.check("self . depth . base ? 12 1 send-message pause", "0 0 10 12");
            forth.fails("2 restart", "That task has ended: use ACTIVATE");
        }
    }
    forth.check(":noname quit ; 2 to-task 2 activate pause self .", "0");
}

#[test]
fn an_error_at_the_console_leaves_the_tasks_running() {
    let mut forth = tasks(COUNTER);
    meanwhile(&mut forth, "1 activate oops\n");
    meanwhile(&mut forth, "0 n !\n");
    forth.check("1 halt n @ 100 > .", "-1");
}

#[test]
fn stop_halts_every_task_whenever_it_comes() {
    let mut forth = tasks(COUNTER);
    forth.ok(": hog begin again ; : doze begin 5 ms again ; ' doze 2 to-task ' hog 3 to-task");
    for round in 0..150 {
        let line = ["", "3 activate", "0 wait"][round % 3];
        let line = format!("1 activate 2 activate {line}");
        forth.interrupt_after(&line, 150_000 + 211 * round as u64);
        forth.check("self . depth . 0 n ! 3 wait n ?", "0 0 0");
    }
    forth.check("1 activate pause 1 halt n ?", "1");
}

#[test]
fn mistakes_are_named() {
    let mut forth = tasks(": deep ?dup if 1- dup recurse drop else pause then ;");
    forth.fails("8 activate", "Task numbers go from 0 to 7");
    forth.fails("1 -1 send-message", "Task numbers go from 0 to 7");
    forth.fails("0 halt", "Task 0 is the console");
    forth.fails("get-message", "All tasks are waiting for each other");
    forth.check("45 deep depth .", "0");
    forth.ok(": deeper ?dup if 1- recurse else 50 0 do i loop pause then ;");
    forth.fails("90 deeper", "Return stack overflow");
    forth.check("pause self .", "0");
}

#[test]
fn forgetting_a_tasks_word_ends_the_task() {
    let start = "marker old : work begin 0 wait 1 . again ; ' work 1 to-task 1 activate";
    for forget in ["old", "forget old"] {
        let mut forth = tasks(start);
        forth.ok(&format!("{forget} create filler 200 allot"));
        forth.check("1 set-event 3 wait .tasks", "0 running");
    }
    let mut forth = Forth::with("marker all require tasks.fs");
    forth.ok(start);
    forth.check("all here unused erase 1 .", "1");
    forth.fails("oops", "Undefined word");
    forth.check("2 .", "2");
}
