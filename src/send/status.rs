//! Tells the ROM's status messages, which rom/kernel/status.s sends, from the text around them.

/// The keys that switch the messages.
pub(super) const STATUS_ON: u8 = 0x1F;
pub(super) const STATUS_OFF: u8 = 0x1E;
/// The keys around a line whose echo is to be no more than its checksum.
pub(super) const QUIET_LINE: u8 = 0x1D;
pub(super) const QUIET_END: u8 = 0x1C;

/// As they are without their carriage return.
pub(super) const PROMPTS: [&[u8]; 2] = [b" ok\n", b" compiled\n"];

const OPENER: &[u8] = b"\x1b_";
const CLOSER: &[u8] = b"\x1b\\";
/// A message with the whole zero page in it would be shorter.
const LONGEST_MESSAGE: usize = 600;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Heard {
    Byte(u8),
    /// Forth wants a line. The deepest cell of its stack comes first.
    WantsLine {
        stack: Vec<u16>,
    },
    /// The echo of a quiet line.
    Checksum([u8; 2]),
    /// The word at this byte of the line has failed. The error's message follows.
    Failed {
        offset: usize,
    },
}

/// Fletcher's checksum, modulo 256.
pub(super) fn checksum_of(text: &[u8]) -> [u8; 2] {
    text.iter().fold([0, 0], |[first, second]: [u8; 2], &byte| {
        let first = first.wrapping_add(byte);
        [first, second.wrapping_add(first)]
    })
}

pub(super) fn count_prompts(text: &[u8]) -> usize {
    let lines = text.split_inclusive(|&byte| byte == b'\n');
    lines.filter(|line| ends_in_prompt(line)).count()
}

pub(super) fn ends_in_prompt(text: &[u8]) -> bool {
    PROMPTS.iter().any(|prompt| text.ends_with(prompt))
}

#[derive(Default)]
pub(super) struct StatusReader {
    /// Bytes that may yet turn out to be a message.
    held: Vec<u8>,
}

impl StatusReader {
    pub fn read(&mut self, byte: u8, to: &mut impl Extend<Heard>) {
        self.held.push(byte);
        let body = self.held.strip_prefix(OPENER);
        if let Some(message) = body.and_then(|body| decode(body.strip_suffix(CLOSER)?)) {
            self.held.clear();
            to.extend([message]);
        }
        while !may_begin_message(&self.held) {
            to.extend([Heard::Byte(self.held.remove(0))]);
        }
    }
}

fn may_begin_message(bytes: &[u8]) -> bool {
    let Some(body) = bytes.strip_prefix(OPENER) else {
        return OPENER.starts_with(bytes);
    };
    let digits = body.strip_suffix(&CLOSER[..1]).unwrap_or(body);
    digits.len() <= LONGEST_MESSAGE && digits.iter().all(u8::is_ascii_hexdigit)
}

fn decode(body: &[u8]) -> Option<Heard> {
    let (kind, digits) = body.split_first()?;
    let (pairs, []) = digits.as_chunks::<2>() else {
        return None;
    };
    let byte_of = |pair: &[u8; 2]| u8::from_str_radix(str::from_utf8(pair).ok()?, 16).ok();
    let bytes: Vec<u8> = pairs.iter().map(byte_of).collect::<Option<_>>()?;
    match (kind, &bytes[..]) {
        (b'E', &[offset]) => Some(Heard::Failed {
            offset: offset.into(),
        }),
        (b'C', &[first, second]) => Some(Heard::Checksum([first, second])),
        (b'0' | b'1', _) => {
            let cells = bytes.as_rchunks().1.iter().rev();
            let stack = cells.map(|&cell| u16::from_le_bytes(cell)).collect();
            Some(Heard::WantsLine { stack })
        }
        _ => None,
    }
}
