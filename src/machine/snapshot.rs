//! Snapshots: the whole state of a machine, cheap enough to take thousands of times a second.

use std::rc::Rc;

use super::bus::{DEVICE_LENGTH, DEVICE_START};
use super::codec::{Reader, Writer};
use super::devices::Devices;
use super::media::Media;
use super::{Machine, Permit, ROM_START, SourceFile};
use crate::cpu::{Cpu, Registers, State};

const PAGE: usize = 512;
const PAGES: usize = ROM_START as usize / PAGE;
type Page = [u8; PAGE];

/// A machine's state. It shares unchanged pages of RAM with the snapshot before it.
#[derive(Clone)]
pub struct Snapshot {
    cpu: Cpu,
    cycles: u64,
    ram: Vec<Rc<Page>>,
    device_registers: [u8; DEVICE_LENGTH],
    pub(super) devices: Devices,
    open_calls: Vec<(u16, u8)>,
    permits: Rc<Vec<(u16, Permit)>>,
}

/// Compares eight bytes at a time and without a branch, since wasm's `memcmp` goes byte by byte.
fn same(a: &Page, b: &Page) -> bool {
    let pairs = a.as_chunks().0.iter().zip(b.as_chunks().0);
    pairs.fold(0, |bits, (a, b)| {
        bits | u64::from_ne_bytes(*a) ^ u64::from_ne_bytes(*b)
    }) == 0
}

impl Machine {
    pub fn snapshot(&self, previous: Option<&Snapshot>) -> Snapshot {
        let share = |(index, page): (usize, &Page)| match previous {
            Some(previous) if same(&previous.ram[index], page) => previous.ram[index].clone(),
            _ => Rc::new(*page),
        };
        let mut device_registers = [0; DEVICE_LENGTH];
        device_registers.copy_from_slice(self.bytes(DEVICE_START, DEVICE_LENGTH as u16));
        Snapshot {
            cpu: self.cpu,
            cycles: self.cycles,
            ram: self.bus.memory.as_chunks().0[..PAGES]
                .iter()
                .enumerate()
                .map(share)
                .collect(),
            device_registers,
            devices: self.devices.clone(),
            open_calls: self.list_open_calls(),
            permits: self.guards.permits.clone(),
        }
    }

    /// Takes over the other's processor, RAM and files, as if its program had been loaded here. The
    /// clock, the keys that wait, the display and the sound stay as they are.
    pub fn take_program_of(&mut self, other: &Machine) {
        self.cpu = other.cpu;
        self.store(0, other.bytes(0, ROM_START));
        self.devices.files = other.devices.files.clone();
        self.bus
            .open_calls
            .copy_from_slice(&other.bus.open_calls[..]);
        self.revoke_permits();
        self.idle.note_activity();
    }

    fn list_open_calls(&self) -> Vec<(u16, u8)> {
        const GROUP: usize = 64;
        let mut calls = Vec::new();
        for (index, group) in self
            .bus
            .open_calls
            .as_chunks::<GROUP>()
            .0
            .iter()
            .enumerate()
        {
            if group
                .as_chunks()
                .0
                .iter()
                .fold(0, |bits, eight| bits | u64::from_ne_bytes(*eight))
                != 0
            {
                let open = group.iter().enumerate().filter(|(_, count)| **count > 0);
                calls.extend(open.map(|(offset, &count)| ((index * GROUP + offset) as u16, count)));
            }
        }
        calls
    }

    /// Goes back to a snapshot, which must come from a machine with the same ROM and guards. If this
    /// is a jump in time, [`Machine::restart_sound_record`] tells the host.
    pub fn restore(&mut self, snapshot: &Snapshot) {
        self.cpu = snapshot.cpu;
        self.cycles = snapshot.cycles;
        for (page, saved) in self
            .bus
            .memory
            .as_chunks_mut()
            .0
            .iter_mut()
            .zip(&snapshot.ram)
        {
            *page = **saved;
        }
        self.latch(DEVICE_START, &snapshot.device_registers);
        self.devices = snapshot.devices.clone();
        self.bus.open_calls.fill(0);
        for &(address, count) in &snapshot.open_calls {
            self.bus.open_calls[usize::from(address)] = count;
        }
        self.replace_permits(snapshot.permits.clone());
        self.idle.note_activity();
    }
}

impl Snapshot {
    pub fn cycles(&self) -> u64 {
        self.cycles
    }

    /// About how many bytes this snapshot holds that it does not share with `previous`.
    pub fn weight(&self, previous: Option<&Snapshot>) -> usize {
        let is_new = |index: &usize| {
            previous.is_none_or(|old| !Rc::ptr_eq(&old.ram[*index], &self.ram[*index]))
        };
        let mut weight = size_of::<Self>()
            + size_of_val(&self.ram[..])
            + size_of_val(&self.open_calls[..])
            + (0..PAGES).filter(is_new).count() * PAGE;
        weight += (self.devices.media).weight(previous.map(|old| &old.devices.media));
        let Some(previous) = previous else {
            return weight;
        };
        if !Rc::ptr_eq(&previous.permits, &self.permits) {
            weight += size_of_val(&self.permits[..]);
        }
        let (old, new) = (&previous.devices, &self.devices);
        weight += new.board.as_deref().map_or(0, size_of_val);
        if !Rc::ptr_eq(&old.keyboard.typed, &new.keyboard.typed) {
            weight += new.keyboard.typed.len();
        }
        if !Rc::ptr_eq(&old.files.opened, &new.files.opened) {
            let files = new.files.opened.iter().enumerate();
            let added = files.filter(|(index, file)| {
                old.files
                    .opened
                    .get(*index)
                    .is_none_or(|old| !Rc::ptr_eq(old, file))
            });
            weight += added.map(|(_, file)| file.size()).sum::<usize>();
        }
        weight
    }

    /// Writes what must outlive the host: not the keys that wait, and of files only their paths.
    pub fn write(&self, out: &mut Writer) {
        let Registers { a, x, y, s, p, pc } = self.cpu.registers;
        out.raw(&[a, x, y, s, p]);
        out.word(pc);
        out.long(self.cycles);
        self.ram.iter().for_each(|page| out.raw(&page[..]));
        out.raw(&self.device_registers);
        out.count(self.open_calls.len());
        for &(address, count) in &self.open_calls {
            out.word(address);
            out.raw(&[count]);
        }
        out.long(self.devices.counter_started_at);
        self.devices.media.write(out);
        out.count(self.devices.files.opened.len());
        self.devices
            .files
            .opened
            .iter()
            .for_each(|file| out.string(file.path.as_bytes()));
    }

    pub fn read(input: &mut Reader) -> Option<Self> {
        let [a, x, y, s, p] = input.raw()?;
        let registers = Registers {
            a,
            x,
            y,
            s,
            p,
            pc: input.word()?,
        };
        let cycles = input.long().filter(|&cycles| cycles < u64::MAX / 2)?;
        let ram = (0..PAGES)
            .map(|_| input.raw().map(Rc::new))
            .collect::<Option<_>>()?;
        let device_registers = input.raw()?;
        let open_calls = (0..input.count()?)
            .map(|_| Some((input.word()?, input.raw::<1>()?[0])))
            .collect::<Option<_>>()?;
        let mut devices = Devices {
            counter_started_at: input.long()?,
            media: Media::read(input)?,
            ..Devices::default()
        };
        let files = (0..input.count()?).map(|_| Some(Rc::new(SourceFile::new(input.text()?, ""))));
        devices.files.opened = Rc::new(files.collect::<Option<_>>()?);
        let cpu = Cpu {
            registers,
            state: State::Running,
        };
        Some(Snapshot {
            cpu,
            cycles,
            ram,
            device_registers,
            devices,
            open_calls,
            permits: Rc::default(),
        })
    }
}
