//! Runs the machine up to its next stop, and does what that stop calls for.

use crate::cpu::{Registers, flag};
use crate::forth::guard::{self, Verdict, error};
use crate::forth::label::*;
use crate::forth::{Failure, Session, Status};
use crate::machine::{Arrival, BlockRequest, OUTPUT_LIMIT, Stop};

impl Session {
    /// Every cycle runs through here, so that a replay does just what the first run did. Returns
    /// what the host should hear of, if anything.
    pub(crate) fn advance(&mut self, deadline: u64) -> Option<Status> {
        let mut deadline = deadline.min(self.prepare_history());
        self.deliver_interrupt();
        if self.observations.interrupt_by.is_some() {
            deadline = deadline.min(self.machine.cycles() + 1);
        }
        let printed_before = self.machine.output.len();
        let stop = self.machine.run(deadline);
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
        let masked = self.machine.registers().p & flag::NO_IRQ != 0;
        // Before the first prompt there is no Forth to interrupt.
        let booted = self.machine.word(CP) != 0;
        if booted && (!masked || self.machine.cycles() >= latest) {
            self.observations.interrupt_by = None;
            self.divert(HOST_INTERRUPT, 0);
        }
    }

    fn handle(&mut self, stop: Stop) -> Option<Status> {
        let verdict = match stop {
            Stop::Budget | Stop::Trapped => {
                return (self.machine.output.len() >= OUTPUT_LIMIT).then_some(Status::Running);
            }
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
            Stop::Break if self.is_our_rom() => Err(error::ADDRESS),
            Stop::CpuStopped if self.is_our_rom() => Err(error::UNSUPPORTED),
            Stop::Halted | Stop::Break | Stop::CpuStopped => {
                self.observations.ended = true;
                Ok(())
            }
        };
        self.enforce(verdict);
        None
    }

    fn arrived(&mut self, arrival: Arrival) -> Option<Status> {
        match self.machine.registers().pc {
            HOOK_WORD => self.observations.begin_word(&self.machine),
            HOOK_WORD_DONE => self.observations.end_word(&self.machine),
            HOOK_PROMPT => {
                self.observations.end_line(&self.machine);
                // The line may have put something else where code was.
                self.machine.revoke_permits();
                return Some(Status::Prompt);
            }
            HOOK_ERROR => self.failure = Some(Failure::read(&self.machine)),
            _ => {
                let verdict = guard::judge_arrival(&mut self.machine, arrival);
                self.enforce(verdict);
            }
        }
        None
    }

    fn enforce(&mut self, verdict: Verdict) {
        if let Err(code) = verdict {
            self.divert(HOST_FAULT, code as u8);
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
        self.history.note_input();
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
