//! What the ROM and `board.fs` need to know of a board, as the bytes of `rom/platform/settings.inc`.
//!
//! One image is the Forth of every board. `make -C rom` writes down where it uses each setting, so a
//! board's own values can be filled in with no assembler.

use std::fmt::Write;

use crc::{CRC_16_IBM_3740, Crc, NoTable};

use super::Description;
use crate::chips::{BAUD_RATES, Chip, Flow, Pin};
use crate::cpu::JMP;
use crate::machine::ROM_START;

const ROM: &[u8; 0x8000] = include_bytes!("../../rom/tali.bin");
/// A line is an address and the place of a setting, or `jump` and two addresses.
const USES: &str = include_str!("../../rom/platform/settings.txt");

// The place of each setting. Those of a cell are its low byte's.
const FORMAT: usize = 0;
const RELEASE: usize = 1;
const RAM_PAGES: usize = 3;
const RING_PAGE: usize = 4;
const MS_TURNS: usize = 5;
const SEND_TURNS: usize = 6;
const SERIAL_FORMAT: usize = 7;
const SERIAL: usize = 8;
const HAS_VIA: usize = 10;
const VIA: usize = 11;
const FLOW_PIN: usize = 13;
const FLOW_PORT_LOW: usize = 14;
const FLOW_DIRECTION_LOW: usize = 15;
const FLOW_HIGH: usize = 16;
const KHZ: usize = 17;
const LCD_WIDTH: usize = 19;
const LCD_DATA: usize = 20;
const LCD_RS: usize = 21;
const LCD_RW: usize = 22;
const LCD_E: usize = 23;

const NO_PIN: u8 = 0xFF;
const EIGHT_BITS_NO_PARITY: u8 = 0x10;
const MS_TURN_CYCLES: u32 = 50;
/// The cycles in a turn of the wait between two bytes that are sent, and those outside the turns.
const SEND_TURN_CYCLES: u64 = 276;
const SEND_OVERHEAD: u64 = 23;
/// A byte is 10 bits, and the chip may start it up to a bit late.
const SEND_BITS: u64 = 11;
/// The system's buffers take 5 KiB.
const LEAST_RAM_FOR_FORTH: u16 = 0x1800;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Settings([u8; Settings::LENGTH]);

/// The display and flow control are only ever on the ports, whose pins come first.
fn pin_number(pin: Pin) -> u8 {
    Pin::all().take_while(|&other| other != pin).count() as u8
}

fn release() -> u16 {
    Crc::<u16, NoTable>::new(&CRC_16_IBM_3740).checksum(ROM)
}

impl Settings {
    /// Where they lie, in this release and every later one.
    pub const ADDRESS: u16 = 0xFFE0;
    pub const LENGTH: usize = 24;
    /// The cell among them that holds the 6551's address.
    pub(crate) const SERIAL_ADDRESS_AT: u16 = Self::ADDRESS + SERIAL as u16;

    /// The simulator's, with which the ROM is assembled.
    pub fn of_simulator() -> Self {
        Settings(std::array::from_fn(|place| {
            ROM[usize::from(Self::ADDRESS - ROM_START) + place]
        }))
    }

    /// A failure says what the ROM's code cannot work with.
    pub fn of(board: &Description) -> Result<Self, String> {
        let (mut settings, wiring) = (Self::of_simulator(), &board.wiring);
        if board.is_simulator {
            return Ok(settings);
        }
        settings.set_cell(RELEASE, release());
        let last_page = board.ram_end.to_be_bytes()[0].saturating_sub(1);
        (settings.0[RAM_PAGES], settings.0[RING_PAGE]) = (last_page, last_page);

        let khz = (wiring.clock_hz + 500) / 1000;
        settings.0[MS_TURNS] = u8::try_from((khz + MS_TURN_CYCLES / 2) / MS_TURN_CYCLES)
            .map_err(|_| "Forth cannot keep time with a clock of over 12.75 MHz.")?;
        settings.set_cell(KHZ, khz as u16);

        if let Some(address) = board.address_of(Chip::Acia) {
            settings.set_serial(address, board.baud, wiring.clock_hz)?;
        }
        if let Some(address) = board.address_of(Chip::Via) {
            settings.0[HAS_VIA] = 0xFF;
            settings.set_cell(VIA, address);
        }
        settings.set_flow(wiring.acia.map_or(Flow::None, |acia| acia.flow));
        if let Some(lcd) = wiring.lcd {
            settings.0[LCD_WIDTH] = lcd.width;
            for (place, pin) in [(LCD_DATA, lcd.data), (LCD_RS, lcd.rs), (LCD_E, lcd.e)] {
                settings.0[place] = pin_number(pin);
            }
            settings.0[LCD_RW] = lcd.rw.map_or(NO_PIN, pin_number);
        }
        Ok(settings)
    }

    fn set_serial(&mut self, address: u16, baud: u32, clock_hz: u32) -> Result<(), String> {
        let rate = (BAUD_RATES.iter().position(|&rate| rate == baud))
            .ok_or_else(|| format!("A 6551 has no rate of {baud} baud."))?;
        let cycles = (SEND_BITS * u64::from(clock_hz)).div_ceil(baud.into());
        let turns = cycles
            .saturating_sub(SEND_OVERHEAD)
            .div_ceil(SEND_TURN_CYCLES);
        self.0[SEND_TURNS] = u8::try_from(turns.max(1))
            .map_err(|_| format!("Forth cannot send as slowly as {baud} baud with this clock."))?;
        self.0[SERIAL_FORMAT] = EIGHT_BITS_NO_PARITY | rate as u8;
        self.set_cell(SERIAL, address);
        Ok(())
    }

    /// Raising RTS would stop a W65C51N's transmitter too, so the ROM leaves it low.
    fn set_flow(&mut self, flow: Flow) {
        let [via_low, via_high] = self.cell(VIA).to_le_bytes();
        let flow = match flow {
            // Port A has a second address, which spares the flags of its control lines.
            Flow::Pin(pin) => match pin_number(pin) {
                bit @ ..8 => [1 << bit, via_low + 0xF, via_low + 3, via_high],
                number => [1 << (number - 8), via_low, via_low + 2, via_high],
            },
            Flow::None | Flow::Rts => [0; 4],
        };
        let places = [FLOW_PIN, FLOW_PORT_LOW, FLOW_DIRECTION_LOW, FLOW_HIGH];
        for (place, byte) in places.into_iter().zip(flow) {
            self.0[place] = byte;
        }
    }

    fn cell(&self, place: usize) -> u16 {
        u16::from_le_bytes([self.0[place], self.0[place + 1]])
    }

    fn set_cell(&mut self, place: usize, value: u16) {
        self.0[place..][..2].copy_from_slice(&value.to_le_bytes());
    }

    pub fn bytes(&self) -> &[u8] {
        &self.0
    }

    /// From the bytes that a board's Forth has at [`Self::ADDRESS`]. `None` if it has no settings.
    pub fn read(bytes: &[u8]) -> Option<Self> {
        let settings = Settings(*bytes.first_chunk()?);
        (settings.0[FORMAT] == Self::of_simulator().0[FORMAT]).then_some(settings)
    }

    /// Whether they were filled into today's ROM, and not into that of another release.
    pub fn are_todays(&self) -> bool {
        self.cell(RELEASE) == release()
    }

    /// The board that they were made for. They do not tell if its IRQ pins are wired: here they are.
    pub fn description(&self) -> Result<Description, String> {
        let pin = |number: u8| format!("\"P{}{}\"", char::from(b'A' + number / 8), number % 8);
        let (ram_pages, khz) = (u32::from(self.0[RAM_PAGES]) + 1, self.cell(KHZ));
        let (serial, baud) = (
            self.cell(SERIAL),
            BAUD_RATES[usize::from(self.0[SERIAL_FORMAT] & 0xF)],
        );
        let mut text = format!(
            "clock_hz = {khz}_000\nram_size = {ram_pages:#x}00\n\
             [[chip]]\ntype = \"6551\"\naddress = {serial:#x}\nbaud = {baud}\n"
        );
        if let Some(bit) = self.0[FLOW_PIN].checked_ilog2() {
            let is_on_port_b = self.0[FLOW_PORT_LOW] & 0xF == 0;
            writeln!(
                text,
                "flow = {}",
                pin(bit as u8 + 8 * u8::from(is_on_port_b))
            )
            .ok();
        }
        if self.0[HAS_VIA] != 0 {
            writeln!(
                text,
                "[[chip]]\ntype = \"6522\"\naddress = {:#x}",
                self.cell(VIA)
            )
            .ok();
        }
        if self.0[LCD_WIDTH] != 0 {
            writeln!(text, "[lcd]\nlines = {}", self.0[LCD_WIDTH]).ok();
            let pins = [
                ("data", LCD_DATA),
                ("rs", LCD_RS),
                ("rw", LCD_RW),
                ("e", LCD_E),
            ];
            for (key, place) in pins
                .into_iter()
                .filter(|&(_, place)| self.0[place] != NO_PIN)
            {
                writeln!(text, "{key} = {}", pin(self.0[place])).ok();
            }
        }
        Description::from_toml("connected", &text)
    }

    /// Fills them into a piece of the ROM's code, or the cross compiler's, that starts at `start`.
    pub(crate) fn fill_in(&self, code: &mut [u8], start: u16) {
        let assembled = Self::of_simulator();
        for (address, place) in lines().filter_map(|line| Some((line[0]?, line[1]?))) {
            if let Some(byte) = code.get_mut(usize::from(address.wrapping_sub(start))) {
                let place = usize::from(place);
                *byte = byte.wrapping_add(self.0[place].wrapping_sub(assembled.0[place]));
            }
        }
    }
}

fn lines() -> impl Iterator<Item = [Option<u16>; 3]> {
    USES.lines().map(|line| {
        let mut fields = line.split(' ');
        std::array::from_fn(|_| u16::from_str_radix(fields.next()?, 16).ok())
    })
}

/// The interactive Forth for a board. A failure says why it cannot run there.
pub fn forth_rom(board: &Description) -> Result<Box<[u8; 0x8000]>, String> {
    let name = &board.name;
    if board.is_simulator {
        return Ok(Box::new(*ROM));
    }
    if board.rom_start > ROM_START {
        return Err(format!(
            "The interactive Forth needs 32 KiB of ROM, and the {name} board has less."
        ));
    }
    if board.wiring.acia.is_none() {
        return Err(format!(
            "The interactive Forth needs a 6551, which the {name} board does not have."
        ));
    }
    if board.ram_end < LEAST_RAM_FOR_FORTH {
        return Err(format!(
            "The interactive Forth needs 6 KiB of RAM, and the {name} board has less."
        ));
    }
    let (settings, mut rom) = (Settings::of(board)?, Box::new(*ROM));
    settings.fill_in(&mut rom[..], ROM_START);
    let mut put = |address: u16, bytes: &[u8]| {
        rom[usize::from(address - ROM_START)..][..bytes.len()].copy_from_slice(bytes);
    };
    put(Settings::ADDRESS, settings.bytes());
    for line in lines() {
        if let [None, Some(from), Some(to)] = line {
            let [low, high] = to.to_le_bytes();
            put(from, &[JMP, low, high]);
        }
    }
    Ok(rom)
}
