//! Runs a board. Each run of the CPU's loop ends at the next event of a chip, or at an access to one.
//!
//! What happens at a cycle never depends on where the host's deadlines fall, so replays are exact.

use std::rc::Rc;

use super::super::bus::MachineBus;
use super::super::{Machine, OUTPUT_LIMIT, Stop};
use super::bus::BoardBus;
use super::course::Moment;
use super::{BoardEvent, BoardState, Hardware};
use crate::chips::{Happening, Wait};
use crate::cpu::{State, Transfer, flag};

/// The terminal is a patient typist: it sends a key when the program waits, or else this often.
const KEYS_PER_SECOND_WHEN_BUSY: u64 = 4;
const MOST_EVENTS_KEPT: usize = 1000;
/// A loop no longer than a jump to itself is how a program ends.
const HALT_LOOP_CYCLES: u64 = 3;

pub fn run(machine: &mut Machine, deadline: u64) -> Stop {
    with_board(machine, |run| run.until(deadline)).unwrap_or(Stop::CpuStopped)
}

pub fn collect_events(machine: &mut Machine) {
    with_board(machine, |run| run.collect_output());
}

fn with_board<T>(machine: &mut Machine, work: impl FnOnce(&mut Run) -> T) -> Option<T> {
    let (hardware, mut state) = (machine.hardware.clone()?, machine.devices.board.take()?);
    let result = work(&mut Run {
        machine,
        hardware: &hardware,
        board: Rc::make_mut(&mut state),
    });
    machine.devices.board = Some(state);
    Some(result)
}

struct Run<'a> {
    machine: &'a mut Machine,
    hardware: &'a Hardware,
    board: &'a mut BoardState,
}

impl Run<'_> {
    fn until(&mut self, deadline: u64) -> Stop {
        let began_at = self.machine.cycles;
        let mut stop = None;
        loop {
            let period = self.catch_up();
            let now = self.machine.cycles;
            if let Some(stop) = stop {
                return stop;
            } else if self.machine.cpu.state == State::Stopped {
                return Stop::CpuStopped;
            } else if now >= deadline || self.machine.output.len() >= OUTPUT_LIMIT {
                return Stop::Budget;
            }
            // A round in which the host had a turn, as at a step, may have one again.
            let period =
                period.filter(|&period| now - period >= began_at && !self.is_interrupt_due());
            match (period, self.next_event()) {
                (Some(period), None) => return self.wait_for_host(period),
                (Some(0), Some(event)) => {
                    self.let_time_pass(event.min(deadline));
                    continue;
                }
                (Some(period), Some(event)) if !self.machine.bus.probe.enabled => {
                    self.machine.cycles += (event.min(deadline) - now - 1) / period * period;
                    self.board.loops.skip_to(self.machine.cycles);
                }
                _ => {}
            }
            stop = self.execute(deadline);
        }
    }

    /// Does all that is due at the present cycle. If the program waits, returns the cycles of its
    /// loop, or 0 for a WAI.
    fn catch_up(&mut self) -> Option<u64> {
        let (now, cpu) = (self.machine.cycles, self.machine.cpu);
        let BoardState {
            chips,
            pin_changes,
            loops,
            ..
        } = self.board;
        while let Some(&(cycle, pin, is_high)) =
            pin_changes.front().filter(|change| change.0 <= now)
        {
            pin_changes.pop_front();
            chips.set_pin(pin, is_high, cycle);
        }
        chips.advance(now);
        let is_halted = cpu.state != State::Running;
        if chips.take_activity()
            | std::mem::take(&mut self.machine.devices.host_has_changed)
            | is_halted
        {
            loops.start_again(cpu.registers, now);
        }
        let mut period = loops.look(cpu.registers, now).or(is_halted.then_some(0));
        let is_ready = period.is_some() || self.key_wait() == Some(cpu.registers.pc);
        if self
            .next_key_at()
            .is_some_and(|cycle| is_ready || now >= cycle)
        {
            self.send_key();
            period = period.filter(|_| is_halted);
        }
        self.collect_output();
        period
    }

    /// The cycle at which the typist loses patience, if there is a key that the chip would take.
    fn next_key_at(&self) -> Option<u64> {
        let patience =
            u64::from(self.hardware.description.wiring.clock_hz) / KEYS_PER_SECOND_WHEN_BUSY;
        (self.machine.keys_waiting() > 0 && self.board.chips.wants_key())
            .then(|| self.board.last_key_at + patience)
    }

    /// Where our Forth waits for a key, while one is to be sent. Frequent interrupts would hide that loop.
    fn key_wait(&self) -> Option<u16> {
        self.next_key_at().and(self.machine.idle.key_wait())
    }

    fn send_key(&mut self) {
        let (now, board) = (self.machine.cycles, &mut *self.board);
        if let Some(key) = self.machine.take_key() {
            board.chips.type_key(key, now);
            board.chips.take_activity();
            board.last_key_at = now;
            board.loops.start_again(self.machine.cpu.registers, now);
        }
    }

    fn collect_output(&mut self) {
        let Run { machine, board, .. } = self;
        for byte in board.chips.take_output() {
            // The host's own text ends its lines with an LF alone.
            let is_held = byte == b'\r' && self.hardware.has_host_devices;
            if std::mem::replace(&mut board.holds_return, is_held) && byte != b'\n' {
                machine.output.push(b'\r');
            }
            machine.output.extend((!is_held).then_some(byte));
        }
        board.chips.record_in(&mut machine.timeline);
        let pc = machine.cpu.registers.pc;
        for event in board.chips.take_events() {
            let is_warning = matches!(event.happening, Happening::Warning(_));
            if machine.board_events.len() < MOST_EVENTS_KEPT * (1 + usize::from(is_warning)) {
                machine.board_events.push(BoardEvent { event, pc });
            }
        }
    }

    fn next_event(&self) -> Option<u64> {
        let pin_change = self.board.pin_changes.front().map(|change| change.0);
        self.board
            .chips
            .next_event()
            .into_iter()
            .chain(pin_change)
            .min()
    }

    fn can_interrupt(&self) -> bool {
        let cpu = self.machine.cpu;
        cpu.state == State::Waiting || cpu.registers.p & flag::NO_IRQ == 0
    }

    fn is_interrupt_due(&self) -> bool {
        self.board.chips.is_interrupting() && self.can_interrupt()
    }

    fn wait_for_host(&mut self, period: u64) -> Stop {
        let now = self.machine.cycles;
        let moment = Moment {
            description: &self.hardware.description,
            chips: &self.board.chips,
            memory: &self.machine.bus.memory,
            cpu: self.machine.cpu,
            now,
        };
        let is_heeded = |chips| {
            let chips = &chips;
            Moment { chips, ..moment }.course(None) != moment.course(None)
        };
        let wait = Wait {
            since: now - period,
            heeds_button: moment
                .chips
                .with_each_line_pulsed(now - period)
                .any(is_heeded),
            can_interrupt: self.can_interrupt(),
            is_halt: (1..=HALT_LOOP_CYCLES).contains(&period),
        };
        self.board.chips.note_wait(wait, now);
        self.collect_output();
        Stop::WaitingForKey
    }

    fn let_time_pass(&mut self, until: u64) {
        let cycles = until - std::mem::replace(&mut self.machine.cycles, until);
        (self.machine.bus.probe).note_cycles(self.machine.cpu.registers.pc, cycles);
    }

    /// Takes an interrupt, or runs instructions until something may be due.
    fn execute(&mut self, deadline: u64) -> Option<Stop> {
        let (start, is_interrupted) = (self.machine.cycles, self.is_interrupt_due());
        let due = [
            self.next_event(),
            self.next_key_at(),
            Some(self.board.loops.next_look()),
        ];
        let end = due.into_iter().flatten().fold(deadline, u64::min);
        // A masked interrupt waits for whichever instruction unmasks it.
        let budget = if self.board.chips.is_interrupting() {
            1
        } else {
            end - start
        };
        if is_interrupted && self.machine.cpu.registers.p & flag::NO_IRQ == 0 {
            self.board.chips.note_interrupt();
        }
        let key_wait = self.key_wait();
        let machine = &mut *self.machine;
        let from = machine.cpu.registers.pc;
        let bus = BoardBus {
            inner: MachineBus::new(&mut machine.bus, budget),
            hardware: self.hardware,
            board: self.board,
            start,
            key_wait,
            floating_read: None,
        };
        let bus = if is_interrupted {
            machine.cpu.irq(bus)
        } else {
            machine.cpu.run(bus)
        };
        let (cycles, floating_read) = (bus.inner.elapsed(), bus.floating_read);
        machine.cycles += cycles;
        if let Some(read) = floating_read {
            let moment = Moment {
                description: &self.hardware.description,
                chips: &self.board.chips,
                memory: &machine.bus.memory,
                cpu: machine.cpu,
                now: machine.cycles,
            };
            if let Some(pin) = self.board.floating.pin_that_matters(read, moment) {
                self.board.chips.note_dependence(pin, machine.cycles);
            }
        }

        let (state, registers) = (&mut *machine.bus, machine.cpu.registers);
        // What a real processor would fetch from there is anybody's guess.
        if !self.hardware.description.has_memory_at(registers.pc) && state.events.arrival.is_none()
        {
            machine.cpu.state = State::Stopped;
        }
        if is_interrupted && cycles > 0 && state.probe.enabled {
            state.probe.note_cycles(from, cycles);
            state.events.trapped = state.probe.traps(from, registers.pc, registers.s);
        }
        let events = &mut state.events;
        // BRK is an ordinary instruction on a board, unless our Forth is being guarded.
        (events.arrival)
            .take_if(|arrival| arrival.kind == Transfer::Break && !machine.guards.enabled);
        machine.devices.host_has_changed |= events.read.is_some() || events.write.is_some();
        let trapped = events.trapped.then_some(Stop::Trapped);
        let stop = machine.handle_events();
        stop.filter(|&stop| stop != Stop::CpuStopped).or(trapped)
    }
}
