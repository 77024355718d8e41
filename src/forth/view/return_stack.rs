//! The return stack, as words, loops and cells. What the system keeps there is left out.

use crate::forth::Session;
use crate::forth::label::{LOOP_INDEX, LOOP_LIMIT, RETURN_STACK};
use crate::forth::source_map::Mark;
use crate::forth::stepping::call_frames::{Code, Frame};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReturnEntry {
    /// The address of the entry's lowest byte.
    pub address: u16,
    pub item: ReturnItem,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ReturnItem {
    /// The return address of a call to this word.
    Word(String),
    /// A DO loop. The bytes at this address belong to the next loop out, since the innermost loop's
    /// counters are on the zero page.
    Loop { index: u16, limit: u16 },
    /// A cell that >R put there.
    Cell(u16),
}

impl Session {
    /// The entries of the return stack, the oldest first.
    pub fn return_stack(&self) -> Vec<ReturnEntry> {
        let machine = &self.machine;
        let mut entries = Vec::new();
        let mut caller_slot = RETURN_STACK + 0x100;
        let frames = self.frames();
        for (depth, frame) in frames.iter().enumerate() {
            let mut address = std::mem::replace(&mut caller_slot, frame.slot);
            let Code::Word(definition, index) = frame.code else {
                continue;
            };
            let is_shown = self.levels(frame) > 0;
            let mut add = |address, item| entries.push((ReturnEntry { address, item }, is_shown));
            add(
                address,
                ReturnItem::Word(self.definition_name(definition.start)),
            );
            let mut shape = pushes(&definition.marks[..=index]).into_iter();
            // An inlined word of the ROM, such as EVALUATE, may have pushed things of its own.
            let in_rom = matches!(
                frames.get(depth + 1),
                Some(Frame {
                    code: Code::Other | Code::Interpreter(_),
                    ..
                })
            );
            while address >= frame.slot + 4 && !(in_rom && shape.len() == 0) {
                let is_loop = shape.next() == Some(Push::Loop) && address >= frame.slot + 6;
                address -= if is_loop { 4 } else { 2 };
                let (index, limit) = (machine.word(address), machine.word(address + 2));
                let item = match is_loop {
                    true => ReturnItem::Loop { index, limit },
                    false => ReturnItem::Cell(index),
                };
                add(address, item);
            }
        }
        // Each loop has saved the counters of the loop outside it.
        let mut own = (machine.word(LOOP_INDEX), machine.word(LOOP_LIMIT));
        for (entry, _) in entries.iter_mut().rev() {
            if let ReturnItem::Loop { index, limit } = &mut entry.item {
                ((*index, *limit), own) = (own, (*index, *limit));
            }
        }
        let shown = entries.into_iter().filter(|(_, is_shown)| *is_shown);
        shown.map(|(entry, _)| entry).collect()
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Push {
    Cell,
    Loop,
}

/// What a definition has on the return stack before the last of these words, going by their names.
/// It only has to tell loops from cells: the stack itself says how much there is.
fn pushes(marks: &[Mark]) -> Vec<Push> {
    let mut pushes = Vec::new();
    // For the words after an EXIT or an ELSE, the stack is as it was at the IF.
    let mut at_branches = Vec::new();
    for pair in marks.windows(2) {
        let mut pop_cell = || _ = pushes.pop_if(|last| *last == Push::Cell);
        match &pair[0].token.name().to_ascii_lowercase()[..] {
            b"r>" | b"rdrop" => pop_cell(),
            b"2r>" => (0..2).for_each(|_| pop_cell()),
            b">r" => pushes.push(Push::Cell),
            b"2>r" => pushes.extend([Push::Cell; 2]),
            b"if" | b"of" => at_branches.push(pushes.clone()),
            b"exit" | b"else" => pushes = at_branches.last().cloned().unwrap_or(pushes),
            b"endof" => pushes = at_branches.pop().unwrap_or(pushes),
            b"then" => _ = at_branches.pop(),
            _ if pair[1].loops > pair[0].loops => pushes.push(Push::Loop),
            _ if pair[1].loops < pair[0].loops => while pushes.pop() == Some(Push::Cell) {},
            _ => {}
        }
    }
    pushes
}
