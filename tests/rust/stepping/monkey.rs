//! Any control may be used at any moment, also on a Forth that is being wrecked.

use proptest::prelude::*;
use tali_playground::forth::view::{Labels, Narrator};
use tali_playground::forth::{Back, Detail, Status, Step};

use super::Debugger;
use crate::common::seeded;
use crate::generated::count;

const LINES: [&str; 22] = [
    "create a 9 allot : k create , does> @ ; 1 k b 5 a !",
    "code c 0 inc.zx end-code 1 c",
    ": sq dup * ; always-native",
    ": t 9 0 do i sq . loop ; t",
    "marker m : u begin 1 drop",
    "again ; u",
    "m",
    "1 2 3 foo",
    "key emit",
    "1 block 1024 bl fill s\" 3 sq .\" 1 block swap move update flush 1 load",
    ": r recurse ; ' r catch .",
    ": q r> drop ; : p q 1 ; p",
    "] 1 2 [ -9 allot",
    ":noname 5 [ -4 allot ] 6 ; execute",
    "s\" : e 1 if\" evaluate",
    "refill",
    "quit",
    "bye",
    "here 200 - 200 255 fill",
    "$C0 30 $55 fill",
    "$D80 150 $7F fill",
    "$100 250 $11 fill",
];

impl Debugger {
    fn run_briefly(&mut self, cycles: u64) {
        let deadline = self.forth.cycles() + cycles;
        let mut status = Status::Prompt;
        while matches!(status, Status::Prompt | Status::BlockWritten(_)) {
            let budget = deadline.saturating_sub(self.forth.cycles());
            status = self.session().run(budget);
            self.screen.extend(self.forth.session.take_output());
        }
    }

    fn look_at_everything(&mut self) {
        let before = self.state();
        let session = self.session();
        session.trace();
        session.return_stack();
        session.instructions(4, 4);
        session.user_words();
        session.task_stacks();
        session.suggestions("dpu");
        session.my_data();
        session.latest_store(50_000);
        session.next_word();
        session.dictionary_map();
        session.last_turn();
        let position = session.code_position().map(|position| position.start);
        let starts = session.my_definitions().into_iter().map(|(start, _)| start);
        for start in starts.take(2).chain(position) {
            session.listing(start, &Labels::default());
        }
        for cell in session.stack_view(4) {
            session.name_of(cell.value);
            session.place_of(cell.value);
        }
        assert_eq!(self.state(), before);
        assert_eq!(
            self.forth.session.transcript(self.screen.len()),
            self.screen
        );
    }

    fn act(&mut self, action: u8, choice: usize) {
        let session = self.session();
        match action {
            0..4 => session.type_bytes(format!("{}\n", LINES[choice % LINES.len()]).as_bytes()),
            4..8 => {
                session.step([Step::Into, Step::Over, Step::Out, Step::Instruction][choice % 4])
            }
            8..11 => {
                let before = self.state();
                let moved = self.back([Back::Word, Back::Instruction][choice % 2]);
                assert!(moved || self.state() == before);
                assert!(self.forth.cycles() <= before.cycles);
            }
            11 => session.pause(),
            12 | 13 => session.resume(),
            14 => session.interrupt(),
            15 => session.set_breakpoint(["sq", "drop", ".", "watch a"][choice % 4], choice < 300),
            16 | 17 => session.type_aside(format!("{}\n", LINES[choice % LINES.len()]).as_bytes()),
            18 => session.type_aside([&b"1 a +! a ?\n"[..], b"5 ."][choice % 2]),
            19 => _ = session.stop_aside(),
            20 => _ = session.edit_memory(0xE40 + choice as u16 / 8, &[choice as u8]),
            21 => {
                session.go_back_to_store(0xE40 + choice as u16 / 8..0xE90);
                self.retract();
            }
            _ => session.set_detail(Detail {
                libraries: choice < 300,
                compiling: choice % 2 == 1,
            }),
        }
    }
}

#[test]
fn looking_changes_nothing_and_the_terminal_stays_in_step() {
    let actions = prop::collection::vec((0..23_u8, 0..600_usize, 0..17_u32), 60);
    seeded(count(40), actions, |actions| {
        let mut debugger = Debugger::with("");
        debugger.screen = debugger.session().transcript(1000);
        let mut narrator = Narrator::default();
        debugger.session().enter_code_words(true);
        for (action, choice, magnitude) in actions {
            debugger.act(action, choice);
            debugger.run_briefly((1 << magnitude) - 1);
            debugger.look_at_everything();
            narrator.look(debugger.session(), "( a b -- b a )");
        }
        if let Some(mut profiler) = debugger.session().profiler() {
            profiler.work(u64::MAX);
            let profile = profiler.profile(debugger.session(), &Labels::default());
            let mine: u64 = profile.mine.iter().map(|cost| cost.cycles).sum();
            assert_eq!(mine + profile.interpreter, profile.total);
        }
    });
}
