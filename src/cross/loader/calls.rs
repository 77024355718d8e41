//! File-Access while a program loads. `forth_code/words/files.fs` writes to the file device itself,
//! not through the platform's routines.

use super::files::{NAME, OpenFiles};
use super::machine::{BuildMachine, FileAction};
use crate::machine::register::{FAILED, FILE_LENGTH, GOOD, NUMBER, STATUS};
use crate::machine::{Call, CallError, CallKind};

const NO_SUCH_FILE: u8 = 1;

/// Carries out the action, and says which call it was, if any.
pub fn serve(
    request: FileAction,
    machine: &mut BuildMachine,
    files: &mut OpenFiles,
) -> Option<CallKind> {
    if request.action == NAME {
        let length = files.deliver_name(request.handle, request.buffer, machine);
        machine.set_register(FILE_LENGTH, &[length]);
        return None;
    }
    let kind = CallKind::of_action(request.action)?;
    // The cells are as the stack has `( position. data length name length )`.
    let [name_length, name, length, data, high, low] =
        [0, 2, 4, 6, 8, 10].map(|offset| machine.word(request.buffer.wrapping_add(offset)));
    let answer = files.folder.answer(Call {
        kind,
        name: &String::from_utf8_lossy(machine.bytes(name, name_length)),
        position: u32::from(high) << 16 | u32::from(low),
        data: machine.bytes(data, length),
    });
    let (status, count) = match answer {
        Some(Ok(_)) if kind == CallKind::Write => (GOOD, length),
        Some(Ok(mut bytes)) => {
            bytes.truncate(length.into());
            machine.store(data, &bytes);
            (GOOD, bytes.len() as u16)
        }
        Some(Err(CallError::NoSuchFile(reason))) => {
            files.fail(reason);
            (NO_SUCH_FILE, 0)
        }
        Some(Err(CallError::Other(reason))) => (files.fail(reason), 0),
        // There is no clock, since every build must come out the same.
        None => (FAILED, 0),
    };
    machine.set_register(STATUS, &[status]);
    machine.set_register(NUMBER, &count.to_le_bytes());
    Some(kind)
}
