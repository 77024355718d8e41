//! A machine with Forth in it, and a drive: all that a host needs to run one.

use super::guard::{self, Verdict, error};
use super::label::*;
use super::{Failure, ROM};
use crate::cpu::{RESET_VECTOR, Registers, flag};
use crate::machine::media::{Controls, SoundChange};
use crate::machine::{
    Arrival, BlockRequest, Drive, FileRequest, Image, Machine, Model, ROM_START, SourceFile, Stop,
};

/// Code that masks interrupts gets this many cycles to finish before Ctrl-C takes effect.
const INTERRUPT_PATIENCE: u64 = 200_000;

/// Why [`Session::run`] returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// The budget is used up, or much output waits to be taken.
    Running,
    /// Forth has finished a line and is about to read the next.
    Prompt,
    WaitingForKey,
    /// The program asks for this many milliseconds to pass.
    Sleeping(u16),
    /// The program waits for the next frame. See [`FrameClock`](crate::machine::FrameClock).
    Frame,
    /// This block of the drive has changed. See [`Session::fail_block_write`].
    BlockWritten(u16),
    /// See [`Session::file_request`].
    NeedsFile,
    /// A step is done, or a breakpoint reached. Nothing runs until the next step or `resume`.
    Paused,
    /// BYE.
    Ended,
}

pub struct Session {
    pub(super) machine: Machine,
    image: Vec<u8>,
    /// The labels fit this image, so it can be watched and guarded.
    is_ours: bool,
    ended: bool,
    /// An interrupt is due, at this cycle at the latest.
    interrupt_by: Option<u64>,
    failure: Option<Failure>,
    pub drive: Drive,
}

impl Default for Session {
    fn default() -> Self {
        Self::new()
    }
}

impl Session {
    pub fn new() -> Self {
        Self::with_image(Image::from(ROM))
    }

    /// Another ROM gets the basic devices and no guards, and another build of ours our own devices
    /// too. A turnkey image of this build gets all.
    pub fn with_image(image: Image) -> Self {
        let before_vectors = ..usize::from(RESET_VECTOR - ROM_START);
        let is_ours = image.rom()[before_vectors] == ROM[before_vectors];
        let signature =
            usize::from(HOST_SIGNATURE - ROM_START)..usize::from(HOST_SIGNATURE_END - ROM_START);
        let model = if image.rom()[signature.clone()] == ROM[signature] {
            Model::Extended
        } else {
            Model::Basic
        };
        let mut machine = Machine::new(image, model);
        if is_ours {
            guard::install(&mut machine);
            machine.watch(HOOK_PROMPT);
            machine.watch(HOOK_ERROR);
            machine.declare_key_wait(KEY_WAIT + 3);
        }
        Session {
            machine,
            image: image.bytes().to_vec(),
            is_ours,
            ended: false,
            interrupt_by: None,
            failure: None,
            drive: Drive::default(),
        }
    }

    /// Switches the machine off and on. The drive keeps its blocks.
    pub fn reset(&mut self) {
        if let Some(image) = Image::new(&self.image) {
            let fresh = Session::with_image(image);
            self.drive = std::mem::replace(self, fresh).drive;
        }
    }

    pub fn machine(&self) -> &Machine {
        &self.machine
    }

    pub fn is_our_rom(&self) -> bool {
        self.is_ours
    }

    /// Whether the interpreter is reading a line, rather than a program reading keys.
    pub fn at_prompt(&self) -> bool {
        self.is_ours && self.machine.byte(AT_PROMPT) != 0
    }

    pub fn type_bytes(&mut self, bytes: &[u8]) {
        self.machine.type_bytes(bytes);
    }

    /// Writes to RAM from outside.
    pub fn store(&mut self, address: u16, bytes: &[u8]) {
        self.machine.store(address, bytes);
    }

    /// Whether a step back has left a future that going forward would replay.
    pub fn in_past(&self) -> bool {
        false
    }

    pub fn take_output(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.machine.output)
    }

    /// The sound chip's changes since the last call.
    pub fn take_sound(&mut self) -> Vec<SoundChange> {
        self.machine.take_sound()
    }

    pub fn set_controls(&mut self, controls: Controls) {
        self.machine.set_controls(controls);
    }

    /// Whether the program has read the joystick or a paddle since the last call.
    pub fn take_controls_read(&mut self) -> bool {
        self.machine.take_controls_read()
    }

    /// The latest uncaught error, once.
    pub fn take_failure(&mut self) -> Option<Failure> {
        self.failure.take()
    }

    pub fn file_request(&self) -> Option<&FileRequest> {
        self.machine.file_request()
    }

    /// Answers the request with the file, or with a reason for Forth to print.
    pub fn provide_file(&mut self, answer: Result<SourceFile, String>) {
        self.machine.provide_file(answer);
    }

    /// Tells Forth that the block just written could not be kept.
    pub fn fail_block_write(&mut self) {
        self.machine.fail_block_write();
    }

    /// Ctrl-C: forgets the keys that wait, and makes Forth stop whatever it is doing.
    pub fn interrupt(&mut self) {
        self.machine.discard_keys();
        self.machine.silence();
        self.machine.provide_file(Err(String::new()));
        if self.is_ours && self.interrupt_by.is_none() {
            self.interrupt_by = Some(self.machine.cycles() + INTERRUPT_PATIENCE);
        }
    }

    /// Runs for about `budget` cycles at most.
    pub fn run(&mut self, budget: u64) -> Status {
        let deadline = self.machine.cycles().saturating_add(budget);
        while !self.ended {
            self.deliver_interrupt();
            let stop = match self.interrupt_by {
                None => self.machine.run(deadline),
                Some(_) => match self.machine.run(deadline.min(self.machine.cycles() + 1)) {
                    Stop::Budget | Stop::WaitingForKey if self.machine.cycles() < deadline => {
                        continue;
                    }
                    stop => stop,
                },
            };
            if let Some(status) = self.handle(stop) {
                return status;
            }
        }
        Status::Ended
    }

    fn deliver_interrupt(&mut self) {
        let Some(latest) = self.interrupt_by else {
            return;
        };
        let masked = self.machine.registers().p & flag::NO_IRQ != 0;
        // Before the first prompt there is no Forth to interrupt.
        let booted = self.machine.word(CP) != 0;
        if booted && (!masked || self.machine.cycles() >= latest) {
            self.interrupt_by = None;
            self.divert(HOST_INTERRUPT, 0);
        }
    }

    fn handle(&mut self, stop: Stop) -> Option<Status> {
        let verdict = match stop {
            Stop::Budget => return Some(Status::Running),
            Stop::WaitingForKey => return Some(Status::WaitingForKey),
            Stop::Sleep(milliseconds) => return Some(Status::Sleeping(milliseconds)),
            Stop::Frame => return Some(Status::Frame),
            Stop::NeedsFile => return Some(Status::NeedsFile),
            Stop::Block(request) => return self.use_drive(request),
            Stop::Arrived(arrival) => return self.arrived(arrival),
            Stop::Fault(fault) => guard::judge_fault(&mut self.machine, fault),
            Stop::Break if self.is_ours => Err(error::ADDRESS),
            Stop::CpuStopped if self.is_ours => Err(error::UNSUPPORTED),
            Stop::Halted | Stop::Break | Stop::CpuStopped => {
                self.ended = true;
                Ok(())
            }
        };
        self.enforce(verdict);
        None
    }

    fn arrived(&mut self, arrival: Arrival) -> Option<Status> {
        match self.machine.registers().pc {
            HOOK_PROMPT => {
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
