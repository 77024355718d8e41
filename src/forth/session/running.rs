//! Runs the machine up to its next stop, and does what that stop calls for.

use crate::cpu::{Registers, flag};
use crate::forth::guard::{self, Verdict, error};
use crate::forth::label::{FIND_IN_WORDLIST, HOOK_RECIPE_STEP};
use crate::forth::{Cue, Failure, Session, Status, library};
use crate::machine::{Arrival, BlockRequest, OUTPUT_LIMIT, Permit, Stop};

/// How often a read of a block that has not arrived looks again.
const BLOCK_WAIT_MS: u16 = 10;

impl Session {
    /// Every cycle runs through here, so that a replay does just what the first run did. Returns
    /// what the host should hear of, if anything.
    pub(crate) fn advance(&mut self, deadline: u64) -> Option<Status> {
        if let Some(number) = self.awaited_block.take_if(|_| !self.history.in_past()) {
            return self.use_drive(BlockRequest::Read(number));
        }
        let mut deadline = deadline.min(self.prepare_history());
        self.deliver_interrupt();
        if self.observations.interrupt_by.is_some() {
            deadline = deadline.min(self.machine.cycles() + 1);
        }
        let printed_before = self.machine.output.len();
        let stop = match &self.observations.late_fetch {
            Some(late_fetch) => (late_fetch.run)(self, deadline),
            None => self.machine.run(deadline),
        };
        let printed = &self.machine.output[printed_before..];
        self.observations.printed += printed.len() as u64;
        self.history.log_output(printed);
        let status = self.handle(stop);
        self.replay_input();
        status
    }

    fn deliver_interrupt(&mut self) {
        let Some(latest) = self.observations.interrupt_by else {
            return;
        };
        let is_held = (self.at.ctrl_c_holds).is_some_and(|at| self.machine.byte(at) != 0);
        let masked = is_held || self.machine.registers().p & flag::NO_IRQ != 0;
        // Before the first prompt there is no Forth to interrupt.
        let booted = self.machine.word(self.at.cp) != 0;
        if booted && (!masked || self.machine.cycles() >= latest) {
            self.observations.interrupt_by = None;
            self.divert(self.at.host_interrupt, 0);
        }
    }

    fn handle(&mut self, stop: Stop) -> Option<Status> {
        if let (Stop::WaitingForKey | Stop::Sleep(_) | Stop::Frame, Some(recorder)) =
            (stop, &mut self.observations.recorder)
        {
            recorder.note_wait();
        }
        if matches!(stop, Stop::WaitingForKey | Stop::Halted) {
            self.machine.stop_showing_frames();
        }
        let verdict = match stop {
            Stop::Budget | Stop::Trapped => {
                return (self.machine.output.len() >= OUTPUT_LIMIT).then_some(Status::Running);
            }
            Stop::NeedsFile if self.answer_from_library() => Ok(()),
            // The history holds the answers.
            Stop::WaitingForKey | Stop::NeedsFile | Stop::Block(_) if self.in_past() => Ok(()),
            Stop::WaitingForKey if self.observations.interrupt_by.is_some() => Ok(()),
            Stop::WaitingForKey => return Some(Status::WaitingForKey),
            Stop::Sleep(milliseconds) => return Some(Status::Sleeping(milliseconds)),
            Stop::Frame => return Some(Status::Frame),
            Stop::NeedsFile => return Some(Status::NeedsFile),
            Stop::Block(request) => return self.use_drive(request),
            Stop::Arrived(arrival) => return self.arrived(arrival),
            Stop::Fault(fault) => guard::judge_fault(&mut self.machine, fault),
            Stop::Break if self.is_watched() => Err(error::ADDRESS),
            Stop::CpuStopped if self.is_watched() => Err(error::UNSUPPORTED),
            Stop::Halted | Stop::Break | Stop::CpuStopped => {
                self.observations.ended = true;
                Ok(())
            }
        };
        self.enforce(verdict);
        None
    }

    /// The libraries never change, so their answer is no input: a replay gets the same again.
    /// An earlier release's ROM gets the words that were written for it.
    pub(super) fn answer_from_library(&mut self) -> bool {
        let Some(word) = self.machine.word_request() else {
            return false;
        };
        let release = self.release().cloned();
        #[cfg(not(target_arch = "wasm32"))]
        let release =
            release.or_else(|| crate::forth::Release::for_machine(&self.machine).map(Into::into));
        let unit = match &release {
            Some(release) => library::unit_in(&release.libraries, word),
            None if !library::is_at_hand() => return false,
            None => library::unit_of(word).map(|unit| (unit.path, unit.text, unit.skipped)),
        };
        match unit {
            Some((path, text, skipped)) => self.machine.provide_word(path, text, skipped as u8),
            None => self.machine.refuse_word(),
        }
        true
    }

    fn arrived(&mut self, arrival: Arrival) -> Option<Status> {
        let (pc, at) = (self.machine.registers().pc, &self.at);
        let halts = (self.sandbox.as_mut()).is_some_and(|sandbox| sandbox.note_halt(pc));
        if pc == at.hook_word {
            self.begin_word();
            self.words_begun += 1;
        } else if pc == at.hook_word_done {
            self.end_word();
        } else if pc == at.hook_prompt {
            self.end_line();
            self.machine.note_program_ended();
            // The line may have put something else where code was.
            self.machine.revoke_permits();
            return Some(Status::Prompt);
        } else if pc == at.hook_error {
            self.failure = Some(Failure::read(&self.machine, at));
            self.observations.has_failed = true;
            self.cue(Cue::Error);
        } else if pc == at.print_at_cursor {
            self.cue(Cue::Echo);
        } else if self.is_our_rom() && pc == HOOK_RECIPE_STEP {
            self.observations.follow_recipe(&self.machine);
        } else if let Some(sandbox) = self.sandbox.as_mut().filter(|_| pc == FIND_IN_WORDLIST) {
            sandbox.note_lookup(&self.machine, arrival);
        } else if self.is_our_rom() {
            let verdict = guard::judge_arrival(&mut self.machine, arrival);
            self.enforce(verdict);
        } else {
            // Telling a wild jump from a meant one takes more than the landmarks.
            self.machine.permit(pc, Permit::Any);
        }
        halts.then_some(Status::Running)
    }

    fn enforce(&mut self, verdict: Verdict) {
        if let Err(code) = verdict {
            self.divert(self.at.host_fault, code as u8);
        }
    }

    /// Enters the ROM at a routine that never returns. Whatever it needs of the return stack, it
    /// finds through `handler`.
    fn divert(&mut self, pc: u16, a: u8) {
        self.machine.set_registers(Registers {
            pc,
            a,
            s: u8::MAX,
            ..self.machine.registers()
        });
    }

    fn use_drive(&mut self, request: BlockRequest) -> Option<Status> {
        if let BlockRequest::Read(number) = request
            && self
                .first_missing_block
                .is_some_and(|missing| number >= missing)
        {
            self.awaited_block = Some(number);
            return Some(Status::Sleeping(BLOCK_WAIT_MS));
        }
        self.history.note_input();
        if let Some(sandbox) = &mut self.sandbox {
            sandbox.transfer(request, &mut self.machine, &self.drive);
            return None;
        }
        match request {
            BlockRequest::Read(number) => {
                self.machine.finish_block_read(self.drive.read(number));
                None
            }
            BlockRequest::Write(number) => {
                self.drive.write(number, self.machine.block_to_write()?);
                self.machine.finish_block_write();
                Some(Status::BlockWritten(number))
            }
        }
    }
}
