//! The 6551 serial chip, with a 1.8432 MHz crystal, and with CTS, DCD and DSR tied low.

use std::collections::VecDeque;

use super::CYCLES_PER_SECOND;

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
const ECHO: u8 = 0x10;
const PARITY: u8 = 0x20;

/// The crystal's cycles in a sixteenth of a bit, for each setting of the control register.
const DIVISORS: [u64; 16] = [
    1, 2304, 1536, 1048, 856, 768, 384, 192, 96, 64, 48, 32, 24, 16, 12, 6,
];
const CRYSTAL: u64 = 1_843_200;

#[derive(Default)]
pub struct Acia {
    /// The flags of the status register that are stored. The one for "ready to send" is worked out.
    status: u8,
    command: u8,
    control: u8,
    received: u8,
    /// The byte that waits to be sent, and the cycle at which the one before it will have gone.
    holding: Option<u8>,
    sent_by: u64,
    /// What the terminal is sending, and the cycle at which the first byte will have arrived.
    line: VecDeque<u8>,
    arrives_at: u64,
    pub output: Vec<u8>,
    pub warning: Option<&'static str>,
}

impl Acia {
    fn character_time(&self) -> u64 {
        let bits =
            1 + self.data_bits() + u8::from(self.command & PARITY != 0) + 1 + (self.control >> 7);
        let divisor = DIVISORS[usize::from(self.control & 0x0F)];
        (u64::from(bits) * 16 * divisor * CYCLES_PER_SECOND).div_ceil(CRYSTAL)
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

    /// Whether a byte sent now would be received, and not lost.
    pub fn is_listening(&self) -> bool {
        self.command & ENABLED != 0 && self.status & RECEIVED == 0
    }

    pub fn is_at_rest(&self, now: u64) -> bool {
        self.line.is_empty() && self.holding.is_none() && now >= self.sent_by
    }

    pub fn is_receiving(&self) -> bool {
        !self.line.is_empty()
    }

    /// Has the terminal send a byte, as soon as the line is free.
    pub fn start_receiving(&mut self, byte: u8, now: u64) {
        if self.line.is_empty() {
            self.arrives_at = now + self.character_time();
        }
        self.line.push_back(byte);
    }

    pub fn advance(&mut self, now: u64) {
        if now >= self.sent_by
            && let Some(byte) = self.holding.take()
        {
            self.output.push(self.trimmed(byte));
            self.sent_by = now + self.character_time();
            self.interrupt_if(self.command & TRANSMITTER == TRANSMITTER_INTERRUPTS);
        }
        if now >= self.arrives_at
            && let Some(byte) = self.line.pop_front()
        {
            self.arrives_at += self.character_time();
            self.receive(self.trimmed(byte));
        }
    }

    fn receive(&mut self, byte: u8) {
        if self.command & ENABLED == 0 {
            return;
        }
        if self.command & ECHO != 0 {
            self.output.push(byte);
        }
        if self.status & RECEIVED != 0 {
            self.status |= OVERRUN;
            self.warning = Some("The 6551 lost a byte, as the one before it had not been read.");
            return;
        }
        self.received = byte;
        self.status |= RECEIVED;
        self.interrupt_if(self.command & NO_RECEIVER_INTERRUPT == 0);
    }

    fn interrupt_if(&mut self, is_wanted: bool) {
        if is_wanted && self.command & ENABLED != 0 {
            self.status |= INTERRUPT;
        }
    }

    pub fn read(&mut self, address: u16) -> u8 {
        match address & 3 {
            DATA => {
                self.status &= !(RECEIVED | OVERRUN);
                self.received
            }
            STATUS => {
                let status = self.status
                    | if self.holding.is_none() {
                        READY_TO_SEND
                    } else {
                        0
                    };
                self.status &= !INTERRUPT;
                status
            }
            COMMAND => self.command,
            _ => self.control,
        }
    }

    pub fn write(&mut self, address: u16, value: u8, now: u64) {
        match address & 3 {
            DATA => self.send(value, now),
            STATUS => {
                self.command &= 0xE0;
                self.status &= !OVERRUN;
            }
            COMMAND => {
                self.command = value;
                self.interrupt_if(
                    value & TRANSMITTER == TRANSMITTER_INTERRUPTS && self.holding.is_none(),
                );
            }
            _ => self.control = value,
        }
    }

    fn send(&mut self, byte: u8, now: u64) {
        if self.command & ENABLED == 0 || self.command & TRANSMITTER == 0 {
            self.warning = Some("The 6551 was given a byte to send while its transmitter was off.");
            return;
        }
        if self.holding.replace(byte).is_some() {
            self.warning =
                Some("The 6551 lost a byte, as it was given another before it was ready.");
        } else if now < self.sent_by {
            self.warning = Some(
                "A W65C51N would lose a byte here, as it was still sending. An older 6551 would not.",
            );
        }
        self.advance(now);
    }
}
