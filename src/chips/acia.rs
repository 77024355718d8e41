//! The W65C51N serial chip, with a 1.8432 MHz crystal, and with CTS, DCD and DSR tied low.
//!
//! Unlike an older 6551, it always says that it is ready to send, has no room for a second byte
//! while it sends one, and has neither parity nor an interrupt for sending.

use super::saving::Exchange;

const DATA: u16 = 0;
const STATUS: u16 = 1;
const COMMAND: u16 = 2;

const OVERRUN: u8 = 0x04;
const RECEIVED: u8 = 0x08;
const READY_TO_SEND: u8 = 0x10;
const INTERRUPT: u8 = 0x80;

// The command register.
const ENABLED: u8 = 0x01;
const NO_RECEIVER_INTERRUPT: u8 = 0x02;
const TRANSMITTER: u8 = 0x0C;
const TRANSMITTER_INTERRUPTS: u8 = 0x04;
const TRANSMITTER_BREAKS: u8 = 0x0C;
const ECHO: u8 = 0x10;
const PARITY: u8 = 0x20;

// The control register. Without the first, the receiver needs a clock on a pin that is not wired.
const RECEIVER_USES_CRYSTAL: u8 = 0x10;
const MORE_STOP_BITS: u8 = 0x80;

/// The crystal's cycles in a sixteenth of a bit, for each setting of the control register.
const DIVISORS: [u64; 16] = [
    1, 2304, 1536, 1048, 856, 768, 384, 192, 96, 64, 48, 32, 24, 16, 12, 6,
];
/// The usual name of each of those rates.
pub const BAUD_RATES: [u32; 16] = [
    115_200, 50, 75, 110, 135, 150, 300, 600, 1200, 1800, 2400, 3600, 4800, 7200, 9600, 19_200,
];
const CRYSTAL_HZ: u64 = 1_843_200;

const LOST_INPUT: &str = "The 6551 lost a byte, as the one before it had not been read.";
const LOST_OUTPUT: &str = "The 6551 lost a byte, as it was still sending. A W65C51N always says \
    that it is ready, so wait for as long as a byte takes.";
const TRANSMITTER_OFF: &str = "The 6551 was given a byte to send while its transmitter was off.";
const NO_PARITY: &str = "The 6551 was told to use parity, which a W65C51N does not have.";
const NO_SENDING_INTERRUPT: &str =
    "The 6551 was told to interrupt when it can send, which a W65C51N cannot do.";

/// What a byte or a command has led to.
pub enum Outcome {
    Nothing,
    Sent(u8),
    Warning(&'static str),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Acia {
    clock_hz: u64,
    /// The flags of the status register that can change.
    status: u8,
    command: u8,
    control: u8,
    received: u8,
    /// The cycle at which the last byte will have gone.
    sent_by: u64,
}

impl Acia {
    pub fn new(clock_hz: u32) -> Self {
        Acia {
            clock_hz: clock_hz.into(),
            status: 0,
            command: 0,
            control: 0,
            received: 0,
            sent_by: 0,
        }
    }

    pub fn exchange(&mut self, exchange: &mut Exchange) {
        exchange.bytes([
            &mut self.status,
            &mut self.command,
            &mut self.control,
            &mut self.received,
        ]);
    }

    /// The cycles that a byte takes on the line.
    pub fn character_time(&self) -> u64 {
        let stop_halves = match (self.control & MORE_STOP_BITS, self.data_bits()) {
            (0, _) => 2,
            (_, 5) => 3,
            _ => 4,
        };
        let halves = 2 * (1 + u64::from(self.data_bits())) + stop_halves;
        let divisor = DIVISORS[usize::from(self.control & 0x0F)];
        (halves * 8 * divisor * self.clock_hz).div_ceil(CRYSTAL_HZ)
    }

    fn data_bits(&self) -> u8 {
        8 - (self.control >> 5 & 3)
    }

    fn trimmed(&self, byte: u8) -> u8 {
        byte & (0xFF >> (8 - self.data_bits()))
    }

    pub fn is_interrupting(&self) -> bool {
        self.status & INTERRUPT != 0
    }

    pub fn can_receive(&self) -> bool {
        self.command & ENABLED != 0 && self.control & RECEIVER_USES_CRYSTAL != 0
    }

    pub fn interrupts_on_receiving(&self) -> bool {
        self.can_receive() && self.command & NO_RECEIVER_INTERRUPT == 0
    }

    pub fn has_byte(&self) -> bool {
        self.status & RECEIVED != 0
    }

    /// RTS is low, which asks the terminal to send.
    pub fn requests_to_send(&self) -> bool {
        self.command & (TRANSMITTER | ECHO) != 0
    }

    pub fn receive(&mut self, byte: u8) -> Outcome {
        if !self.can_receive() {
            return Outcome::Nothing;
        }
        if self.has_byte() {
            self.status |= OVERRUN;
            return Outcome::Warning(LOST_INPUT);
        }
        self.received = self.trimmed(byte);
        self.status |= RECEIVED | (u8::from(self.interrupts_on_receiving()) * INTERRUPT);
        match self.command & ECHO {
            0 => Outcome::Nothing,
            _ => Outcome::Sent(self.received),
        }
    }

    pub fn peek(&self, address: u16) -> u8 {
        match address & 3 {
            DATA => self.received,
            STATUS => self.status | READY_TO_SEND,
            COMMAND => self.command,
            _ => self.control,
        }
    }

    pub fn read(&mut self, address: u16) -> u8 {
        let value = self.peek(address);
        match address & 3 {
            DATA => self.status &= !(RECEIVED | OVERRUN),
            STATUS => self.status &= !INTERRUPT,
            _ => {}
        }
        value
    }

    pub fn write(&mut self, address: u16, value: u8, now: u64) -> Outcome {
        match address & 3 {
            DATA => return self.send(value, now),
            STATUS => {
                self.command &= 0xE0;
                self.status &= !(OVERRUN | INTERRUPT);
            }
            COMMAND => {
                self.command = value;
                if value & PARITY != 0 {
                    return Outcome::Warning(NO_PARITY);
                }
                if value & TRANSMITTER == TRANSMITTER_INTERRUPTS {
                    return Outcome::Warning(NO_SENDING_INTERRUPT);
                }
            }
            _ => self.control = value,
        }
        Outcome::Nothing
    }

    fn send(&mut self, byte: u8, now: u64) -> Outcome {
        if self.command & ENABLED == 0
            || matches!(self.command & TRANSMITTER, 0 | TRANSMITTER_BREAKS)
        {
            return Outcome::Warning(TRANSMITTER_OFF);
        }
        if now < self.sent_by {
            return Outcome::Warning(LOST_OUTPUT);
        }
        self.sent_by = now + self.character_time();
        Outcome::Sent(self.trimmed(byte))
    }
}
