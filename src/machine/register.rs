//! The addresses of the device registers. docs/reference/machine.md says what each does.

pub const PRINT: u16 = 0xF001;
pub const SCRATCH: u16 = 0xF002;
pub const KEY_READY: u16 = 0xF003;
pub const KEY: u16 = 0xF004;
pub const COUNTER_START: u16 = 0xF006;
pub const COUNTER_STOP: u16 = 0xF007;
pub const COUNTER: u16 = 0xF008;
pub const BLOCK_ACTION: u16 = 0xF010;
pub const STATUS: u16 = 0xF011;
/// A block's number, or a line's.
pub const NUMBER: u16 = 0xF012;
pub const BUFFER: u16 = 0xF014;

// Only in the extended model.
pub const FILE_ACTION: u16 = 0xF016;
pub const FILE_HANDLE: u16 = 0xF017;
pub const FILE_LENGTH: u16 = 0xF018;
pub const VERSION: u16 = 0xF019;
pub const SLEEP: u16 = 0xF01A;
pub const SLEEP_HIGH: u16 = 0xF01B;
pub const HALT: u16 = 0xF01C;
pub const LINE_WAITS: u16 = 0xF01D;
pub const FULL_BANNER: u16 = 0xF01E;

/// What [`STATUS`] reads after an action.
pub(crate) const GOOD: u8 = 0;
pub(crate) const FAILED: u8 = 0xFF;
