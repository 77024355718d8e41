//! Setting up the guards. The machine only raises alarms: what they mean is for its user to say.

use std::ops::Range;
use std::rc::Rc;

use super::bus::attribute;
use super::{Machine, ROM_START};

/// Which transfers of control may reach an address without being reported.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Permit {
    /// JSR and JMP to a fixed address.
    Direct = attribute::DIRECT,
    /// Indirect jumps and made-up return addresses too.
    Any = attribute::DIRECT | attribute::COMPUTED,
}

#[derive(Clone, Default)]
pub(super) struct Guards {
    pub enabled: bool,
    /// The permits in RAM. They come and go, so they are part of a snapshot.
    pub permits: Rc<Vec<(u16, Permit)>>,
}

impl Machine {
    /// From now on, reports stack faults, zero page,X stores outside `data_stack`, and every
    /// transfer of control that has no permit and is not the return from a JSR. All of the ROM has
    /// [`Permit::Direct`].
    pub fn enable_guards(&mut self, data_stack: Range<u16>) {
        self.guards.enabled = true;
        let (ram, rom) = self.bus.attributes.split_at_mut(ROM_START.into());
        ram.fill(0);
        rom.fill(attribute::DIRECT);
        for address in (0..0x100).filter(|address| !data_stack.contains(address)) {
            self.bus.attributes[usize::from(address)] = attribute::OUTSIDE_STACK;
        }
    }

    /// Reports every transfer of control to `address`, whatever permits are given.
    pub fn watch(&mut self, address: u16) {
        self.bus.attributes[usize::from(address)] = attribute::WATCHED;
    }

    pub fn permit(&mut self, address: u16, permit: Permit) {
        let attributes = &mut self.bus.attributes[usize::from(address)];
        if *attributes & attribute::WATCHED == 0 {
            *attributes |= permit as u8;
            if address < ROM_START {
                Rc::make_mut(&mut self.guards.permits).push((address, permit));
            }
        }
    }

    /// Withdraws the permits in RAM, for when its contents may have changed their meaning.
    pub fn revoke_permits(&mut self) {
        self.replace_permits(Rc::default());
    }

    pub(super) fn replace_permits(&mut self, permits: Rc<Vec<(u16, Permit)>>) {
        for &(address, _) in self.guards.permits.iter() {
            self.bus.attributes[usize::from(address)] &= !(Permit::Any as u8);
        }
        for &(address, permit) in permits.iter() {
            self.bus.attributes[usize::from(address)] |= permit as u8;
        }
        self.guards.permits = permits;
    }

    /// Whether a JSR has yet to return to `address`.
    pub fn is_open_call(&self, address: u16) -> bool {
        self.bus.open_calls[usize::from(address)] > 0
    }

    /// Notes that a call has ended without coming back to its return address.
    pub fn close_call(&mut self, address: u16) {
        let open = &mut self.bus.open_calls[usize::from(address)];
        *open = open.saturating_sub(1);
    }
}
