//! A board's bus: the simulator's, with the board's map of addresses in place of its own.

use std::ops::RangeInclusive;

use super::super::bus::{MachineBus, attribute};
use super::super::{Fault, register};
use super::floating::FloatingRead;
use super::{BoardState, Hardware};
use crate::chips::{Chip, Stray};
use crate::cpu::{Bus, RTI, Transfer};

/// The drive and the files.
const HOST_DEVICES: RangeInclusive<u16> = register::BLOCK_ACTION..=register::FULL_BANNER;

pub struct BoardBus<'a> {
    pub inner: MachineBus<'a, true>,
    pub hardware: &'a Hardware,
    pub board: &'a mut BoardState,
    /// The cycle at which this run of the CPU's loop began.
    pub start: u64,
    /// The loop ends on reaching this address.
    pub key_wait: Option<u16>,
    pub floating_read: Option<FloatingRead>,
}

impl BoardBus<'_> {
    /// An instruction's cycles pass before it reads or writes, as it does so in its last.
    fn now(&self) -> u64 {
        self.start + self.inner.elapsed()
    }

    fn is_host_device(&self, address: u16) -> bool {
        self.hardware.has_host_devices && HOST_DEVICES.contains(&address)
    }

    /// Any access to a chip may move its next event, so it ends the CPU's loop.
    #[inline(never)]
    fn read_beyond_memory(&mut self, address: u16) -> u8 {
        self.halt();
        let (now, chips) = (self.now(), &mut self.board.chips);
        match self.hardware.description.chip_at(address) {
            Some(chip) => {
                let value = chips.read(chip, address, now);
                let bits = match (chip, self.hardware.has_host_devices) {
                    (Chip::Via, true) => chips.floating_bits(address) | chips.flow_bits(address),
                    // Somebody's own ROM may well read back its own flow control.
                    (Chip::Via, false) => chips.floating_bits(address),
                    _ => 0,
                };
                self.floating_read = (bits != 0).then_some(FloatingRead {
                    address,
                    value,
                    bits,
                    from: 0,
                });
                value
            }
            None => {
                chips.note_stray(Stray::Read, address, now);
                self.peek(address)
            }
        }
    }

    #[inline(never)]
    fn write_beyond_ram(&mut self, address: u16, value: u8) {
        if self.is_host_device(address) {
            return self.inner.write(address, value);
        }
        self.halt();
        let description = &self.hardware.description;
        let (now, chips) = (self.now(), &mut self.board.chips);
        match description.chip_at(address) {
            Some(chip) => chips.write(chip, address, value, now),
            None if address >= description.rom_start => {
                chips.note_stray(Stray::WriteToRom, address, now)
            }
            None => chips.note_stray(Stray::Write, address, now),
        }
    }
}

impl Bus for BoardBus<'_> {
    fn peek(&self, address: u16) -> u8 {
        self.inner.peek(address)
    }

    fn poke(&mut self, address: u16, value: u8) {
        (self.board.loops).note_write(address, self.inner.peek(address), value);
        match self.inner.state.probe.enabled {
            true => self.inner.poke(address, value),
            false => self.inner.state.memory[usize::from(address)] = value,
        }
    }

    fn tick(&mut self, cycles: u8) {
        self.inner.tick(cycles);
    }

    fn keep_running(&self) -> bool {
        self.inner.keep_running()
    }

    fn halt(&mut self) {
        self.inner.halt();
    }

    fn read(&mut self, address: u16) -> u8 {
        if !self.hardware.description.has_memory_at(address) {
            self.read_beyond_memory(address)
        } else if self.is_host_device(address) {
            self.inner.read(address)
        } else {
            self.peek(address)
        }
    }

    fn write(&mut self, address: u16, value: u8) {
        match address < self.hardware.description.ram_end {
            true => self.poke(address, value),
            false => self.write_beyond_ram(address, value),
        }
    }

    fn write_indexed(&mut self, address: u8, value: u8) {
        match self.inner.state.attributes[usize::from(address)] & attribute::OUTSIDE_STACK {
            0 => self.poke(address.into(), value),
            _ => self.inner.event().fault = Some(Fault::IndexedStore { address, value }),
        }
    }

    /// The return from an interrupt is no arrival: the program only goes on where it was.
    fn transferred(&mut self, kind: Transfer, from: u16, to: u16) {
        if kind != Transfer::Indirect || self.peek(from) != RTI {
            self.inner.transferred(kind, from, to);
        }
    }

    fn pushed(&mut self, s: u8) {
        self.inner.pushed(s);
    }

    fn pulling(&mut self, s: u8, count: u8) {
        self.inner.pulling(s, count);
    }

    fn executed(&mut self, from: u16, pc: u16, s: u8) {
        if let Some(read) = &mut self.floating_read {
            read.from = from;
        }
        if self.board.loops.may_have_come_round(pc)
            || self.key_wait == Some(pc)
            || !self.hardware.description.has_memory_at(pc)
        {
            self.halt();
        }
        if self.inner.state.probe.enabled {
            self.inner.executed(from, pc, s);
        }
    }
}
