//! Reads a board's description from TOML, and refuses a board that could not be built.

use std::ops::RangeInclusive;

use serde::Deserialize;

use crate::chips::{AciaWiring, BAUD_RATES, Chip, Flow, LcdWiring, Pin, ViaWiring, Wiring};
use crate::machine::{Description, ROM_START};

pub const MOST_FILE_BYTES: usize = 16 * 1024;
/// The zero page and the stack.
const LEAST_RAM: u32 = 0x200;
/// The W65C02S runs at up to 14 MHz.
const CLOCKS_HZ: RangeInclusive<u32> = 100_000..=14_000_000;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct BoardFile {
    #[serde(default)]
    title: String,
    clock_hz: Option<u32>,
    ram_size: u32,
    rom_size: Option<u32>,
    #[serde(default)]
    buttons: Vec<String>,
    #[serde(default)]
    chip: Vec<ChipTable>,
    lcd: Option<LcdTable>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct ChipTable {
    r#type: String,
    address: Option<u32>,
    size: Option<u32>,
    irq: Option<bool>,
    flow: Option<String>,
    baud: Option<u32>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct LcdTable {
    data: String,
    lines: u8,
    rs: String,
    rw: Option<String>,
    e: String,
}

impl Description {
    /// `name` is what messages and the page call the board. An error begins with it.
    pub fn from_toml(name: &str, text: &str) -> Result<Self, String> {
        read(name, text).map_err(|problem| format!("{name}: {problem}"))
    }
}

fn read(name: &str, text: &str) -> Result<Description, String> {
    let file = parse(text)?;
    let clock_hz = file.clock_hz.unwrap_or(1_000_000);
    if !CLOCKS_HZ.contains(&clock_hz) {
        return Err(format!(
            "clock_hz must be from 100_000 to 14_000_000, not {clock_hz}."
        ));
    }
    let rom_size = file.rom_size.unwrap_or(ROM_START.into());
    let mut board = Description {
        name: name.into(),
        title: file.title.clone(),
        ram_end: memory_size("ram_size", file.ram_size)?,
        rom_start: memory_size("rom_size", rom_size)?.wrapping_neg(),
        chips: Vec::new(),
        wiring: Wiring {
            clock_hz,
            acia: None,
            via: None,
            lcd: file.lcd.as_ref().map(lcd_wiring).transpose()?,
            pull_ups: Vec::new(),
        },
        baud: 19200,
        buttons: (file.buttons.iter().map(|name| pin(name))).collect::<Result<_, _>>()?,
        is_simulator: file.chip.iter().any(|chip| chip.r#type == "simulator"),
        toml: text.into(),
    };
    if board.is_simulator {
        if file.chip.len() > 1 || (board.ram_end, board.rom_start) != (ROM_START, ROM_START) {
            return Err(
                "The simulator has 0x8000 bytes each of RAM and ROM, and no other chip.".into(),
            );
        }
    } else {
        (file.chip.iter()).try_for_each(|chip| add_chip(&mut board, chip))?;
    }
    check_pins(&board)?;
    Ok(board)
}

fn parse(text: &str) -> Result<BoardFile, String> {
    if text.len() > MOST_FILE_BYTES {
        return Err(format!(
            "A board's file may have at most {MOST_FILE_BYTES} bytes."
        ));
    }
    toml::from_str(text).map_err(|error| {
        let message = error.message().trim_end();
        match error
            .span()
            .filter(|span| span.end > 0 && !message.starts_with("missing field `ram"))
        {
            Some(span) => {
                let before = text.bytes().take(span.start);
                format!(
                    "line {}: {message}",
                    1 + before.filter(|&byte| byte == b'\n').count()
                )
            }
            None => message.into(),
        }
    })
}

fn memory_size(key: &str, size: u32) -> Result<u16, String> {
    match (LEAST_RAM..=ROM_START.into()).contains(&size) && size.is_multiple_of(0x100) {
        true => Ok(size as u16),
        false => Err(format!(
            "{key} must be a multiple of 0x100 from 0x200 to 0x8000, not {size:#X}."
        )),
    }
}

fn pin(name: &str) -> Result<Pin, String> {
    name.parse()
        .map_err(|pins| format!("There is no pin \"{name}\". {pins}"))
}

fn number_of(chip: Chip) -> &'static str {
    match chip {
        Chip::Acia => "6551",
        Chip::Via => "6522",
    }
}

fn add_chip(board: &mut Description, table: &ChipTable) -> Result<(), String> {
    let irq = table.irq.unwrap_or(true);
    let (chip, registers) = match table.r#type.to_uppercase().as_str() {
        "6551" | "65C51" | "W65C51" | "W65C51N" | "ACIA" => (Chip::Acia, 4),
        "6522" | "65C22" | "W65C22" | "W65C22S" | "VIA" => (Chip::Via, 16),
        _ => {
            return Err(format!(
                "There is no model of a chip \"{}\". The types are \"6551\" and \"6522\".",
                table.r#type
            ));
        }
    };
    let number = number_of(chip);
    if board.address_of(chip).is_some() {
        return Err(format!("A board can have only one {number}."));
    }
    if chip == Chip::Acia {
        let flow = match table.flow.as_deref() {
            None => Flow::None,
            Some(name) if name.eq_ignore_ascii_case("RTS") => Flow::Rts,
            Some(name) => Flow::Pin(port_pin("flow", name)?),
        };
        board.wiring.acia = Some(AciaWiring { irq, flow });
        board.baud = table.baud.unwrap_or(board.baud);
        if !BAUD_RATES.contains(&board.baud) {
            return Err(format!(
                "baud must be one of {BAUD_RATES:?}, not {}.",
                board.baud
            ));
        }
    } else if table.flow.is_some() || table.baud.is_some() {
        return Err("flow and baud belong to the 6551, not to the 6522.".into());
    } else {
        board.wiring.via = Some(ViaWiring { irq });
    }

    let start = table
        .address
        .ok_or(format!("The {number} needs an address."))?;
    let size = table.size.unwrap_or(registers);
    if size == 0 || !start.is_multiple_of(registers) || !size.is_multiple_of(registers) {
        return Err(format!(
            "The {number} has {registers} registers, so its address and size must be multiples of {registers}."
        ));
    }
    let last = (start.checked_add(size - 1)).and_then(|last| u16::try_from(last).ok());
    let addresses = start as u16..=last.ok_or(format!("The {number} lies beyond $FFFF."))?;
    check_overlap(board, number, &addresses)?;
    board.chips.push((chip, addresses));
    Ok(())
}

fn check_overlap(
    board: &Description,
    number: &str,
    new: &RangeInclusive<u16>,
) -> Result<(), String> {
    let show = |range: &RangeInclusive<u16>| format!("${:04X}-${:04X}", range.start(), range.end());
    let memory = [
        ("RAM", 0..=board.ram_end - 1),
        ("ROM", board.rom_start..=u16::MAX),
    ];
    let chips = (board.chips.iter()).map(|(chip, range)| (number_of(*chip), range.clone()));
    let mut parts = memory.into_iter().chain(chips);
    match parts.find(|(_, old)| old.start() <= new.end() && new.start() <= old.end()) {
        Some((part, old)) => Err(format!(
            "The {number} at {} overlaps the {part} at {}.",
            show(new),
            show(&old)
        )),
        None => Ok(()),
    }
}

fn port_pin(key: &str, name: &str) -> Result<Pin, String> {
    match pin(name)? {
        pin @ (Pin::PortA(_) | Pin::PortB(_)) => Ok(pin),
        _ => Err(format!(
            "{key} must be a pin of port A or port B, not {name}."
        )),
    }
}

fn lcd_wiring(table: &LcdTable) -> Result<LcdWiring, String> {
    if ![4, 8].contains(&table.lines) {
        return Err(format!(
            "The display has 4 or 8 data lines, not {}.",
            table.lines
        ));
    }
    let lcd = LcdWiring {
        data: port_pin("data", &table.data)?,
        width: table.lines,
        rs: port_pin("rs", &table.rs)?,
        rw: table
            .rw
            .as_deref()
            .map(|name| port_pin("rw", name))
            .transpose()?,
        e: port_pin("e", &table.e)?,
    };
    match lcd.data {
        Pin::PortA(bit) | Pin::PortB(bit) if bit + lcd.width <= 8 => Ok(lcd),
        first => Err(format!(
            "The display's {} data lines do not fit in the port from {first} on.",
            lcd.width
        )),
    }
}

/// Every pin has one use, and needs the 6522.
fn check_pins(board: &Description) -> Result<(), String> {
    let mut uses: Vec<(Pin, &str)> = Vec::new();
    if let Some(lcd) = board.wiring.lcd {
        let data = Pin::all()
            .skip_while(|&pin| pin != lcd.data)
            .take(lcd.width.into());
        uses.extend(data.map(|pin| (pin, "the display's data")));
        uses.extend([(lcd.rs, "the display's RS"), (lcd.e, "the display's E")]);
        uses.extend(lcd.rw.map(|pin| (pin, "the display's R/W")));
    }
    if let Some(AciaWiring {
        flow: Flow::Pin(pin),
        ..
    }) = board.wiring.acia
    {
        uses.push((pin, "flow control"));
    }
    uses.extend(board.buttons.iter().map(|&pin| (pin, "a button")));
    for (index, (pin, purpose)) in uses.iter().enumerate() {
        if board.wiring.via.is_none() {
            return Err(format!(
                "{pin} is used for {purpose}, but the board has no 6522."
            ));
        }
        if let Some((_, other)) = uses[..index].iter().find(|(other, _)| other == pin) {
            return Err(format!("{pin} is used both for {other} and for {purpose}."));
        }
    }
    Ok(())
}
