//! The heap, read from memory. `rom/kernel/heap.s` gives its layout.

use crate::forth::label::{DICTIONARY_LIMIT, DICTIONARY_TOP};
use crate::forth::rom::near_ram_end;
use crate::machine::Machine;

/// A piece starts with the address of its end.
const DATA_OFFSET: u16 = 2;

/// The data of each piece whose address stands in `roots`, or in another such piece. Libraries keep
/// their own words and buffers in the heap too, and this is how the user's pieces are told from those.
pub fn pieces_held_by<'a>(machine: &'a Machine, roots: &[&'a [u8]]) -> Vec<&'a [u8]> {
    let limit = near_ram_end(machine, DICTIONARY_LIMIT);
    let end_of = |&start: &u16| Some(machine.word(start)).filter(|&end| end > start + DATA_OFFSET);
    let mut unheld: Vec<u16> = std::iter::successors(Some(machine.word(DICTIONARY_TOP)), |start| {
        (*start < limit).then(|| end_of(start))?
    })
    .filter(|&start| start < limit)
    .collect();
    let mut searched = roots.to_vec();
    let mut next = 0;
    while let Some(bytes) = searched.get(next).filter(|_| !unheld.is_empty()) {
        for cell in bytes.windows(2) {
            let start = u16::from_le_bytes([cell[0], cell[1]]).wrapping_sub(DATA_OFFSET);
            if let Ok(index) = unheld.binary_search(&start) {
                let data = unheld.remove(index) + DATA_OFFSET;
                searched.push(machine.bytes(data, machine.word(start).saturating_sub(data)));
            }
        }
        next += 1;
    }
    searched.split_off(roots.len())
}
