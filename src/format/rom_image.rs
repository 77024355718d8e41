//! A ROM image as people have one: plain bytes, or Intel HEX.

use ihex::{Reader, Record};

/// Intel HEX of a whole address space, at one byte a record, is below this.
pub const MOST_FILE_BYTES: usize = 1 << 20;
const WHOLE: usize = 0x10000;
const ROM: usize = 0x8000;
/// What an erased EEPROM holds.
const ERASED: u8 = 0xFF;

/// Gives 32 KiB that end at $FFFF, or 64 KiB if the image fills RAM too. `rom_size` is that of the
/// board's chip, and `may_fill_ram` is true only of the simulator.
pub fn decode(file: &[u8], rom_size: usize, may_fill_ram: bool) -> Result<Vec<u8>, String> {
    if file.len() > MOST_FILE_BYTES {
        return Err("This is too large for a 6502's ROM: the file may have at most 1 MiB.".into());
    }
    let text = super::source::decode_as_written(file).ok();
    // Forth source may start with a colon too.
    let is_hex = |text: &String| matches!(text.trim_start().as_bytes(), [b':', b'0'..=b'z', ..]);
    let image = match text.filter(is_hex) {
        Some(text) => from_hex(&text)?,
        None => file.to_vec(),
    };
    match image.len() {
        WHOLE if may_fill_ram => Ok(image),
        WHOLE => Err("This image fills RAM too, which only the simulator can do.".into()),
        size if size == ROM || size == rom_size => Ok([vec![ERASED; ROM - size], image].concat()),
        size => {
            let or_whole = match may_fill_ram {
                true => ", or 65536 with RAM",
                false if size < rom_size && size.is_power_of_two() => {
                    ". For a smaller chip, describe a board of your own with that rom_size"
                }
                false => "",
            };
            Err(format!(
                "This image has {size} bytes, but one for this board has {rom_size}{or_whole}."
            ))
        }
    }
}

/// Addresses are the processor's. If none is above $7FFF, they are the EEPROM's, as a programmer has them.
fn from_hex(text: &str) -> Result<Vec<u8>, String> {
    let mut image = [vec![0; ROM], vec![ERASED; ROM]].concat();
    let mut low_half = vec![ERASED; ROM];
    let (mut base, mut has_low, mut has_high) = (0, false, false);
    for (index, line) in text.lines().map(str::trim).enumerate() {
        let at_line =
            |problem: String| format!("Line {} is not sound Intel HEX: {problem}.", index + 1);
        let record = Reader::new(line).next().transpose();
        match record.map_err(|error| at_line(error.to_string()))? {
            Some(Record::Data { offset, value }) => {
                let start = base + u64::from(offset);
                if start + value.len() as u64 > WHOLE as u64 {
                    return Err(at_line("its bytes lie beyond $FFFF".into()));
                }
                for (address, byte) in (start as usize..).zip(value) {
                    image[address] = byte;
                    match low_half.get_mut(address) {
                        Some(place) => (*place, has_low) = (byte, true),
                        None => has_high = true,
                    }
                }
            }
            Some(Record::ExtendedSegmentAddress(segment)) => base = u64::from(segment) << 4,
            Some(Record::ExtendedLinearAddress(upper)) => base = u64::from(upper) << 16,
            Some(Record::EndOfFile) => break,
            _ => {}
        }
    }
    match (has_low, has_high) {
        (true, true) => Ok(image),
        (true, false) => Ok(low_half),
        (false, true) => Ok(image.split_off(ROM)),
        (false, false) => Err("This Intel HEX holds no bytes.".into()),
    }
}
