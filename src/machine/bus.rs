//! The CPU's bus: the memory map, and the guards' checks on the hot path.
//!
//! Nothing here calls out. A device's registers are plain bytes of memory; an access to one, like
//! a guard's alarm, is noted in [`Events`] and ends the CPU's loop after that instruction. So the
//! loop holds no calls, and its state stays in host registers.

use super::memory::{Memory, ROM_START};
use super::probe::Probe;
use crate::cpu::{Bus, Transfer};

pub(super) const DEVICE_START: u16 = 0xF000;
pub(super) const DEVICE_LENGTH: usize = 0x40;

/// The stack overflows below this pointer, early enough that no push wraps onto the oldest entries.
const LOWEST_STACK_POINTER: u8 = 3;

/// The bits of [`BusState::attributes`].
pub(super) mod attribute {
    /// JSR and JMP may come here.
    pub const DIRECT: u8 = 1;
    /// An indirect jump or an RTS may come here although no call is open.
    pub const COMPUTED: u8 = 2;
    /// Every arrival is reported. Such an address has neither of the bits above.
    pub const WATCHED: u8 = 4;
    /// A zero page,X store here is refused.
    pub const OUTSIDE_STACK: u8 = 8;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// A zero page,X store fell outside the data stack. It was not carried out.
    IndexedStore {
        address: u8,
        value: u8,
    },
    StackOverflow,
    StackUnderflow,
}

/// A transfer of control. It has been made: PC is its target.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Arrival {
    pub kind: Transfer,
    pub from: u16,
    /// The target is the return address of a JSR that had not yet returned.
    pub closes_call: bool,
}

#[derive(Default)]
pub(super) struct Events {
    pub read: Option<u16>,
    pub write: Option<(u16, u8)>,
    pub arrival: Option<Arrival>,
    pub fault: Option<Fault>,
    pub trapped: bool,
}

/// All that the CPU's loop reads and writes. It is one allocation, so one host register reaches it all.
#[repr(C)]
pub(super) struct BusState {
    pub memory: Memory,
    pub attributes: Memory,
    /// For each address, how many JSRs have yet to return to it. Counting, where a shadow stack
    /// would compare, lets programs reorder return addresses and switch between stacks.
    pub open_calls: Memory,
    pub events: Events,
    pub probe: Probe,
}

impl BusState {
    pub fn new() -> Box<Self> {
        Box::new(BusState {
            memory: [0; 0x10000],
            attributes: [attribute::DIRECT | attribute::COMPUTED; 0x10000],
            open_calls: [0; 0x10000],
            events: Events::default(),
            probe: Probe::new(),
        })
    }
}

/// The bus's state and a budget of cycles, for one run of the CPU's loop. The loop is compiled twice,
/// so that the [`Probe`] costs nothing while it is not in use.
///
/// Its fields stay in the host's registers throughout the CPU's loop. One more costs a fifth of the speed in Chromium.
pub(super) struct MachineBus<'a, const PROBED: bool> {
    pub state: &'a mut BusState,
    /// Cycles left, plus [`RESERVE`]. An event sets the sign bit, so one comparison tests for both.
    fuel: i32,
    initial_fuel: i32,
}

/// More than the longest instruction takes, so that overshooting never reaches the sign bit.
const RESERVE: i32 = 16;

impl<'a, const PROBED: bool> MachineBus<'a, PROBED> {
    pub fn new(state: &'a mut BusState, budget: u64) -> Self {
        let fuel = budget.min(1 << 30) as i32 + RESERVE;
        if PROBED {
            state.probe.cycles_noted = 0;
        }
        MachineBus {
            state,
            fuel,
            initial_fuel: fuel,
        }
    }

    #[inline(always)]
    pub fn elapsed(&self) -> u64 {
        (self.initial_fuel - (self.fuel & i32::MAX)) as u64
    }

    #[inline(always)]
    pub fn event(&mut self) -> &mut Events {
        unlikely();
        self.halt();
        &mut self.state.events
    }
}

/// Tells the compiler to lay out the path that calls it away from the hot code.
#[cold]
#[inline(always)]
fn unlikely() {}

#[inline(always)]
fn is_device(address: u16) -> bool {
    usize::from(address.wrapping_sub(DEVICE_START)) < DEVICE_LENGTH
}

impl<const PROBED: bool> Bus for MachineBus<'_, PROBED> {
    #[inline(always)]
    fn peek(&self, address: u16) -> u8 {
        self.state.memory[usize::from(address)]
    }

    #[inline(always)]
    fn poke(&mut self, address: u16, value: u8) {
        if PROBED {
            let changes = self.peek(address) != value;
            self.state.probe.note_write(address, changes);
        }
        self.state.memory[usize::from(address)] = value;
    }

    #[inline(always)]
    fn tick(&mut self, cycles: u8) {
        self.fuel = self.fuel.wrapping_sub(cycles.into());
    }

    #[inline(always)]
    fn keep_running(&self) -> bool {
        self.fuel > RESERVE
    }

    #[inline(always)]
    fn halt(&mut self) {
        self.fuel |= i32::MIN;
    }

    #[inline(always)]
    fn read(&mut self, address: u16) -> u8 {
        if is_device(address) {
            self.event().read = Some(address);
        }
        self.peek(address)
    }

    #[inline(always)]
    fn write(&mut self, address: u16, value: u8) {
        if address < ROM_START {
            self.poke(address, value);
        } else if is_device(address) {
            self.event().write = Some((address, value));
        }
    }

    #[inline(always)]
    fn write_indexed(&mut self, address: u8, value: u8) {
        if self.state.attributes[usize::from(address)] & attribute::OUTSIDE_STACK == 0 {
            self.poke(address.into(), value);
        } else {
            self.event().fault = Some(Fault::IndexedStore { address, value });
        }
    }

    #[inline(always)]
    fn transferred(&mut self, kind: Transfer, from: u16, to: u16) {
        if kind == Transfer::Call {
            let open = &mut self.state.open_calls[usize::from(from.wrapping_add(3))];
            *open = open.saturating_add(1);
        }
        let attributes = self.state.attributes[usize::from(to)];
        let open = &mut self.state.open_calls[usize::from(to)];
        let closes_call = matches!(kind, Transfer::Return | Transfer::Indirect) && *open > 0;
        let unremarkable = match kind {
            Transfer::Call | Transfer::Jump => attributes & attribute::DIRECT != 0,
            _ if closes_call => {
                *open -= 1;
                attributes & attribute::WATCHED == 0
            }
            Transfer::Return | Transfer::Indirect => attributes & attribute::COMPUTED != 0,
            Transfer::Break => false,
        };
        if !unremarkable {
            self.event().arrival = Some(Arrival {
                kind,
                from,
                closes_call,
            });
        }
    }

    #[inline(always)]
    fn pushed(&mut self, s: u8) {
        if s < LOWEST_STACK_POINTER {
            self.event().fault = Some(Fault::StackOverflow);
        }
    }

    #[inline(always)]
    fn pulling(&mut self, s: u8, count: u8) {
        if s > u8::MAX - count {
            self.event().fault = Some(Fault::StackUnderflow);
        }
    }

    #[inline(always)]
    fn executed(&mut self, from: u16, pc: u16, s: u8) {
        if !PROBED {
            return;
        }
        let elapsed = self.elapsed();
        let BusState { probe, memory, .. } = self.state;
        let cycles = elapsed - std::mem::replace(&mut probe.cycles_noted, elapsed);
        probe.note_instruction(memory, from, cycles);
        if probe.traps(from, pc, s) {
            self.event().trapped = true;
        }
    }
}
