//! Somebody's own ROM, such as the original Tali Forth 2, a monitor or a BASIC.
//!
//! The host knows none of its insides. What it does know, it has seen in a trial: it switches a copy on,
//! and notes where that first waits for a key. That is the ROM's _prompt_.

use std::rc::Rc;

use super::view::{Role, StackCell};
use super::{BoardSetup, Session, Status};
use crate::boards::{Board, Happening};
use crate::cpu::{IRQ_VECTOR, Instruction, Mode, RESET_VECTOR, STACK_PAGE};
use crate::format::rom_image;
use crate::format::symbols::Symbols;
use crate::machine::{BoardEvent, Description, Image, Machine, ROM_START};

/// A ROM that has not waited for a key by now is taken to have no prompt.
const BOOT_CYCLES: u64 = 20_000_000;
/// On each other board it gets this long to show a sign of life.
const GLANCE_CYCLES: u64 = 2_000_000;
/// The prompt is known by the two outermost calls, such as QUIT's of REFILL and REFILL's of ACCEPT.
const OUTER_CALL_BYTES: u16 = 4;
/// The original names itself so in its banner, and has its stack where ours is.
const TALI: (&[u8], u8) = (b"Tali Forth 2", 0x78);
/// An offset from a label that is larger than this says little.
const FURTHEST_FROM_LABEL: u16 = 0xFF;

pub struct ForeignRom {
    pub(crate) image: Vec<u8>,
    pub(crate) board: Option<BoardSetup>,
    pub symbols: Symbols,
    /// Where X points when its data stack is empty, if it is a Forth that has one on the zero page.
    pub stack_floor: Option<u8>,
    /// After being switched on, it has neither printed nor driven a pin.
    pub is_silent: bool,
    prompt: Option<Prompt>,
}

struct Prompt {
    x: u8,
    outer_calls: Vec<u8>,
}

fn outer_calls(machine: &Machine) -> &[u8] {
    let length = OUTER_CALL_BYTES.min((u8::MAX - machine.registers().s).into());
    machine.bytes(STACK_PAGE + 0x100 - length, length)
}

/// What a ROM does from being switched on until it waits for a key.
#[derive(Default)]
struct FirstRun {
    has_printed: bool,
    has_driven_pin: bool,
    was_warned: bool,
    runaway: Option<String>,
    prompt: Option<Prompt>,
}

impl FirstRun {
    fn of(mut trial: Session, cycles: u64) -> Self {
        let mut run = FirstRun::default();
        while trial.machine.cycles() < cycles {
            let status = trial.run(cycles / 100);
            run.has_printed |= !trial.take_output().is_empty();
            for BoardEvent { event, .. } in trial.take_board_events() {
                match event.happening {
                    Happening::Warning(_) => run.was_warned = true,
                    _ => run.has_driven_pin = true,
                }
            }
            match status {
                Status::Ended => run.runaway = trial.runaway(),
                Status::NeedsFile => {}
                Status::WaitingForKey => {
                    run.prompt = Some(Prompt {
                        x: trial.machine.registers().x,
                        outer_calls: outer_calls(&trial.machine).into(),
                    })
                }
                _ => continue,
            }
            break;
        }
        run
    }

    fn has_answered(&self) -> bool {
        self.has_printed || self.has_driven_pin
    }
}

impl ForeignRom {
    /// Refuses a file that is no image for the board, or that runs into nothing before it has printed anything.
    pub fn open(
        file: &[u8],
        board: Description,
        symbols: Symbols,
        stack_floor: Option<u8>,
    ) -> Result<Self, String> {
        let rom_start = board.rom_start;
        let image = rom_image::decode(file, rom_start.wrapping_neg().into(), board.is_simulator)?;
        let rom = image.last_chunk().ok_or("The image is too short.")?;
        let is_tali = rom.windows(TALI.0.len()).any(|bytes| bytes == TALI.0);
        let mut foreign = ForeignRom {
            board: (!board.is_simulator).then(|| BoardSetup::bare(board.with_buttons(), rom)),
            image,
            symbols,
            stack_floor: stack_floor.or(is_tali.then_some(TALI.1)),
            is_silent: true,
            prompt: None,
        };
        let trial = match &foreign.board {
            Some(board) => Session::on_board(board),
            None => Session::unwatched(foreign.image()),
        };
        let start = trial.machine.word(RESET_VECTOR);
        if start < rom_start && foreign.image.len() < 0x10000 {
            return Err(format!(
                "Its reset vector, at $FFFC, points to ${start:04X}, which is not in the ROM."
            ));
        } else if start >= RESET_VECTOR
            || [[0; 16], [0xFF; 16]]
                .iter()
                .any(|blank| blank == trial.machine.bytes(start, 16))
        {
            return Err(format!(
                "Its reset vector, at $FFFC, points to ${start:04X}, where the image is empty."
            ));
        }
        let first_run = FirstRun::of(trial, BOOT_CYCLES);
        foreign.is_silent = !first_run.has_answered();
        if let Some(cause) = first_run.runaway.filter(|_| !first_run.has_printed) {
            let boards = foreign.other_boards_that_answer();
            let names: Vec<_> = boards.iter().map(|board| board.name()).collect();
            return Err(match names.is_empty() {
                true => cause,
                false => format!("{cause} It does start on {}.", names.join(" and ")),
            });
        }
        foreign.prompt = first_run.prompt;
        Ok(foreign)
    }

    /// Whether it has come to wait for a key after being switched on.
    pub fn has_prompt(&self) -> bool {
        self.prompt.is_some()
    }

    /// The other built-in boards on which it prints or drives a pin, and gets no warning.
    pub fn other_boards_that_answer(&self) -> Vec<Board> {
        let Ok(rom) = <&[u8; 0x8000]>::try_from(&self.image[..]) else {
            return Vec::new();
        };
        let own =
            (self.board.as_ref()).map_or(Board::Simulator.name(), |it| &it.description().name);
        let answers = |board: &Board| {
            let trial = match board {
                Board::Simulator => Session::unwatched(self.image()),
                _ => Session::on_board(&BoardSetup::bare(board.description().with_buttons(), rom)),
            };
            let run = FirstRun::of(trial, GLANCE_CYCLES);
            run.has_answered() && !run.was_warned && run.runaway.is_none()
        };
        let others = Board::BUILT_IN.iter().filter(|board| board.name() != own);
        others.copied().filter(answers).collect()
    }

    pub(super) fn image(&self) -> Image<'_> {
        Image::new(&self.image).expect("it was checked when it was opened")
    }
}

/// One instruction of a disassembly.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LabelledLine {
    pub address: u16,
    pub bytes: Vec<u8>,
    pub label: String,
    /// With a label in place of the address that it names.
    pub text: String,
}

impl Session {
    /// Whether a foreign ROM is in the calls in which it first waited for a key.
    pub fn is_in_foreign_prompt(&self) -> bool {
        let prompt = self.foreign().and_then(|rom| rom.prompt.as_ref());
        prompt.is_some_and(|prompt| prompt.outer_calls == outer_calls(&self.machine))
    }

    /// Whether a foreign ROM that waits for a key has finished a line, so that this is a moment to come back to.
    pub fn has_finished_foreign_line(&self) -> bool {
        let is_line_end = matches!(self.machine.last_key(), None | Some(b'\r' | b'\n'))
            || self.transcript(1) == b"\n";
        let is_forth = |rom: &Rc<ForeignRom>| rom.stack_floor.is_some();
        let is_at_prompt = self
            .foreign()
            .is_some_and(|rom| !is_forth(rom) || self.is_in_foreign_prompt());
        is_line_end && is_at_prompt && !self.in_past()
    }

    /// The cells that a Forth has on its stack at its first prompt are its own, such as the count
    /// of its `accept`. They are left out whenever it is there again.
    pub(super) fn foreign_stack(&self, rom: &ForeignRom, popped: usize) -> Vec<StackCell> {
        let floor = u16::from(rom.stack_floor.unwrap_or(0));
        let prompt = rom.prompt.as_ref().filter(|_| self.is_in_foreign_prompt());
        let own_bytes = prompt.map_or(0, |prompt| floor.saturating_sub(prompt.x.into()));
        let top = u16::from(self.machine.registers().x) + own_bytes;
        let cell = |number: u16| {
            let address = floor - 2 * number;
            let role = if address >= top {
                Role::Live
            } else {
                Role::Popped
            };
            StackCell {
                address,
                value: self.machine.word(address),
                role,
            }
        };
        let depth = usize::from(floor.saturating_sub(top) / 2);
        (1..=floor / 2).map(cell).take(depth + popped).collect()
    }

    /// How a ROM that has ended has run into nothing, if it has.
    pub fn runaway(&self) -> Option<String> {
        let (machine, registers) = (&self.machine, self.machine.registers());
        if let Some(board) = machine.description() {
            let is_lost = !board.has_memory_at(registers.pc);
            return is_lost.then(|| {
                format!(
                    "It has run on to ${:04X}, where this board has no memory.",
                    registers.pc
                )
            });
        }
        let pushed =
            |offset: u8| machine.byte(STACK_PAGE + u16::from(registers.s.wrapping_add(offset)));
        let brk = u16::from_le_bytes([pushed(2), pushed(3)]).wrapping_sub(2);
        // A BRK in the ROM is how a program leaves py65mon.
        (brk < ROM_START
            && machine.bytes(brk, 4) == [0; 4]
            && registers.pc == machine.word(IRQ_VECTOR))
        .then(|| {
            format!("It has run into empty memory at ${brk:04X}, whose zeros are BRK instructions.")
        })
    }

    fn nearby_label(&self, address: u16) -> Option<(&str, u16)> {
        let label = self.foreign()?.symbols.name_before(address);
        label.filter(|&(_, offset)| offset <= FURTHEST_FROM_LABEL)
    }

    pub(super) fn label_before(&self, address: u16) -> Option<u16> {
        Some(address - self.nearby_label(address)?.1)
    }

    /// An address as `reset+3`, or as `$8003` if no label is near.
    pub fn labelled_address(&self, address: u16) -> String {
        match self.nearby_label(address) {
            Some((name, 0)) => name.into(),
            Some((name, offset)) => format!("{name}+{offset}"),
            None => format!("${address:04X}"),
        }
    }

    pub fn labelled_line(&self, address: u16) -> LabelledLine {
        let name_at = |address| self.foreign()?.symbols.name_at(address);
        let instruction = Instruction::at(self.machine.memory(), address);
        let mut text = instruction.to_string();
        if let Some(name) = instruction.named_address().and_then(name_at)
            // An index such as the 2 of `lda 2,x` is seldom the variable at that address.
            && !matches!(instruction.mode(), Mode::ZeroPageX | Mode::IndirectX)
            && let Some(dollar) = text.rfind('$')
        {
            let digits = text
                .bytes()
                .skip(dollar + 1)
                .take_while(u8::is_ascii_hexdigit)
                .count();
            text.replace_range(dollar..=dollar + digits, name);
        }
        LabelledLine {
            address,
            bytes: instruction.bytes(),
            label: name_at(address).unwrap_or_default().into(),
            text,
        }
    }
}
