//! The computer around the CPU. As the simulator, it has 32 KiB of RAM, a 32 KiB ROM, and device
//! registers from $F000. As a real board, it has what its [`Description`] says.
//!
//! It is deterministic and does no input or output of its own: [`Machine::run`] returns whenever it
//! needs the host, and says why.
//!
//! ```text
//! let mut machine = Machine::new(&image, Model::Basic);
//! machine.type_bytes(b"1 2 + .\n");
//! while machine.run(u64::MAX) != Stop::WaitingForKey {}
//! print(machine.output);
//! ```

mod board;
mod bus;
mod calls;
pub mod codec;
mod description;
mod devices;
mod drive;
mod files;
mod guards;
mod idle;
mod keyboard;
pub mod media;
mod memory;
mod probe;
pub mod register;
mod snapshot;
mod source_file;
mod tally;

pub use board::{BoardEvent, Hardware};
pub use bus::{Arrival, Fault};
pub use calls::{Call, CallError, CallKind};
pub use description::Description;
pub use drive::{Block, BlockRequest, Drive};
pub use files::LIBRARY_BUNDLE;
pub use guards::Permit;
pub use media::{Controls, FrameClock, KeySet};
pub use memory::{Memory, ROM_START};
pub use probe::{Probe, Trap};
pub use snapshot::Snapshot;
pub use source_file::{FileRequest, SourceFile, WordRequest};
pub(crate) use tally::{Account, Tally};

use std::rc::Rc;

use crate::chips::Timeline;
use crate::cpu::{Cpu, Registers, State, Transfer};
use bus::{BusState, MachineBus};
use devices::Devices;
use idle::IdleDetector;

/// `run` returns once this much output waits, so that a printing loop cannot fill the host's memory.
pub const OUTPUT_LIMIT: usize = 32 * 1024;

/// Which devices are fitted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Model {
    /// The devices of the simulator c65, up to $F015. Other ROMs may have code beyond.
    Basic,
    /// Our own devices too, up to $F03F.
    Extended,
}

/// A ROM, or a whole address space: RAM and then ROM.
#[derive(Clone, Copy, Debug)]
pub struct Image<'a>(&'a [u8]);

impl<'a> Image<'a> {
    pub fn new(bytes: &'a [u8]) -> Option<Self> {
        matches!(bytes.len(), 0x8000 | 0x10000).then_some(Image(bytes))
    }

    pub fn bytes(&self) -> &'a [u8] {
        self.0
    }

    pub fn rom(&self) -> &'a [u8] {
        &self.0[self.0.len() - 0x8000..]
    }
}

impl<'a> From<&'a [u8; 0x8000]> for Image<'a> {
    fn from(rom: &'a [u8; 0x8000]) -> Self {
        Image(rom)
    }
}

/// Why [`Machine::run`] returned.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The cycles are used up, or [`OUTPUT_LIMIT`] is reached.
    Budget,
    /// The program does nothing but poll the empty keyboard. On a board, it waits in any way, and
    /// no chip has anything more to do.
    WaitingForKey,
    /// The program asks for this many milliseconds to pass.
    Sleep(u16),
    /// The program waits for the next frame. See [`FrameClock`].
    Frame,
    /// To be answered with [`Machine::finish_block_read`] or [`Machine::finish_block_write`].
    Block(BlockRequest),
    /// See [`Machine::file_request`].
    NeedsFile,
    /// The program wrote to the halt register.
    Halted,
    /// A BRK ran.
    Break,
    /// STP ran, or WAI on the simulator, where nothing interrupts. Only the host can go on from there.
    CpuStopped,
    /// A stack guard was hit.
    Fault(Fault),
    /// Control reached an address that is watched, or that has no permit.
    Arrived(Arrival),
    /// PC is at a [`Trap`]. Any other stop may hide this one.
    Trapped,
}

/// See [`Machine::swap_outputs`].
#[derive(Default)]
pub struct Outputs {
    text: Vec<u8>,
    media: media::MediaOutput,
    board_events: Vec<BoardEvent>,
    /// Of a board. A snapshot leaves it out, so after a step back it also holds the future.
    pub timeline: Timeline,
}

pub struct Machine {
    cpu: Cpu,
    cycles: u64,
    bus: Box<BusState>,
    /// The CPU's loop for an enabled probe. Only [`Machine::probe`] names that second copy of the
    /// loop, so the page's first download, which never probes, does not contain it.
    probed_loop: Option<fn(&mut Machine, u64) -> u64>,
    devices: Devices,
    model: Model,
    hardware: Option<Rc<Hardware>>,
    board_events: Vec<BoardEvent>,
    /// Of a board. A snapshot leaves it out, so after a step back it also holds the future.
    pub timeline: Timeline,
    guards: guards::Guards,
    idle: IdleDetector,
    media_output: media::MediaOutput,
    /// The bytes that the program has printed, and the host has not yet taken.
    pub output: Vec<u8>,
}

impl Machine {
    pub fn new(image: Image, model: Model) -> Self {
        Self::with_hardware(image, model, None)
    }

    fn with_hardware(image: Image, model: Model, hardware: Option<Rc<Hardware>>) -> Self {
        let mut bus = BusState::new();
        bus.memory[0x10000 - image.0.len()..].copy_from_slice(image.0);
        let mut machine = Machine {
            cpu: Cpu::default(),
            cycles: 0,
            bus,
            probed_loop: None,
            devices: Devices::default(),
            model,
            hardware,
            board_events: Vec::new(),
            timeline: Timeline::default(),
            guards: guards::Guards::default(),
            idle: IdleDetector::default(),
            media_output: media::MediaOutput::default(),
            output: Vec::new(),
        };
        machine.reset_processor();
        machine.initialise_registers();
        machine
    }

    fn reset_processor(&mut self) {
        (self.cpu).reset(&MachineBus::<false>::new(&mut self.bus, 0));
    }

    /// Runs until the cycle count reaches `deadline`, which the last instruction may overshoot.
    pub fn run(&mut self, deadline: u64) -> Stop {
        if self.devices.files.request.is_some() {
            return Stop::NeedsFile;
        }
        if let Some(hardware) = &self.hardware {
            return (hardware.run)(self, deadline);
        }
        if self.cpu.state != State::Running {
            return Stop::CpuStopped;
        }
        while self.cycles < deadline {
            let budget = deadline - self.cycles;
            self.cycles += match self.probed_loop {
                Some(run_probed) if self.bus.probe.enabled => run_probed(self, budget),
                _ => (self
                    .cpu
                    .run(MachineBus::<false>::new(&mut self.bus, budget)))
                .elapsed(),
            };
            let trapped = self.bus.events.trapped.then_some(Stop::Trapped);
            if let Some(stop) = self.handle_events().or(trapped) {
                return stop;
            }
        }
        Stop::Budget
    }

    fn run_probed(&mut self, budget: u64) -> u64 {
        self.cpu
            .run(MachineBus::<true>::new(&mut self.bus, budget))
            .elapsed()
    }

    /// Does what the last instruction left to be done outside the CPU's loop.
    fn handle_events(&mut self) -> Option<Stop> {
        let events = std::mem::take(&mut self.bus.events);
        if let Some(fault) = events.fault.filter(|_| self.guards.enabled) {
            return Some(Stop::Fault(fault));
        }
        if let Some(arrival) = events.arrival {
            return Some(if arrival.kind == Transfer::Break {
                Stop::Break
            } else {
                Stop::Arrived(arrival)
            });
        }
        if self.cpu.state != State::Running {
            return Some(Stop::CpuStopped);
        }
        let after_read = events.read.and_then(|address| self.device_read(address));
        events
            .write
            .and_then(|(address, value)| self.device_written(address, value))
            .or(after_read)
    }

    pub fn probe(&mut self) -> &mut Probe {
        self.probed_loop = Some(Machine::run_probed);
        &mut self.bus.probe
    }

    pub(crate) fn disable_probe(&mut self) {
        self.bus.probe.enabled = false;
    }

    /// Exchanges all that waits for the host, so that a replay can be kept from it.
    pub fn swap_outputs(&mut self, outputs: &mut Outputs) {
        std::mem::swap(&mut self.output, &mut outputs.text);
        std::mem::swap(&mut self.media_output, &mut outputs.media);
        std::mem::swap(&mut self.board_events, &mut outputs.board_events);
    }

    pub fn cycles(&self) -> u64 {
        self.cycles
    }

    pub fn registers(&self) -> Registers {
        self.cpu.registers
    }

    /// Sets the registers, and wakes the CPU if it has stopped.
    pub fn set_registers(&mut self, registers: Registers) {
        self.devices.host_has_changed = true;
        self.cpu = Cpu {
            registers,
            state: State::Running,
        };
    }

    pub fn memory(&self) -> &Memory {
        &self.bus.memory
    }

    pub fn byte(&self, address: u16) -> u8 {
        self.bus.memory[usize::from(address)]
    }

    pub fn word(&self, address: u16) -> u16 {
        u16::from_le_bytes([self.byte(address), self.byte(address.wrapping_add(1))])
    }

    /// The bytes from `address`, cut short at the end of memory.
    pub fn bytes(&self, address: u16, length: u16) -> &[u8] {
        let rest = &self.bus.memory[address.into()..];
        &rest[..rest.len().min(length.into())]
    }

    /// Writes to RAM. What would fall beyond it is dropped.
    pub fn store(&mut self, address: u16, bytes: &[u8]) {
        self.devices.host_has_changed = true;
        let ram = &mut self.bus.memory[address.min(ROM_START).into()..ROM_START.into()];
        let length = bytes.len().min(ram.len());
        ram[..length].copy_from_slice(&bytes[..length]);
    }
}
