//! Answers the machine's [calls](crate::machine::Call) with this computer's files and clock.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::Path;

use chrono::{Datelike, Local, Timelike};

use super::Session;
use crate::machine::{Call, CallError, CallKind};

/// Answers the call that the session waits for, and says whether there was one. A name that is not
/// absolute starts at `folder`.
pub fn answer(session: &mut Session, folder: &Path) -> bool {
    let Some(call) = session.machine().call() else {
        return false;
    };
    let answer = answer_to(call, folder);
    session.answer_call(answer.as_deref().map_err(Clone::clone));
    true
}

pub fn answer_to(call: Call, folder: &Path) -> Result<Vec<u8>, CallError> {
    carry_out(call, folder).map_err(|error| match error.kind() {
        ErrorKind::NotFound => CallError::NoSuchFile(format!("No such file: {}", call.name)),
        _ => CallError::Other(format!("{}: {error}", call.name)),
    })
}

fn carry_out(call: Call, folder: &Path) -> io::Result<Vec<u8>> {
    if call.kind == CallKind::Clock {
        return Ok(clock());
    }
    if call.name.is_empty() {
        return Err(ErrorKind::NotFound.into());
    }
    let path = folder.join(call.name);
    // Opening a pipe could wait for ever, and a folder has no bytes.
    if fs::metadata(&path).is_ok_and(|found| !found.is_file()) {
        return Err(io::Error::other("This is not a regular file."));
    }
    let at_position = |mut file: File| {
        file.seek(SeekFrom::Start(call.position.into()))?;
        io::Result::Ok(file)
    };
    let mut for_writing = File::options();
    for_writing.write(true);
    let mut answer = Vec::new();
    match call.kind {
        CallKind::Size => {
            let size = u32::try_from(fs::metadata(&path)?.len());
            let size = size.map_err(|_| io::Error::other("It is 4 GiB or more."))?;
            answer.extend(size.to_le_bytes());
        }
        CallKind::Read => {
            let file = at_position(File::open(&path)?)?;
            file.take(call.data.len() as u64).read_to_end(&mut answer)?;
        }
        CallKind::Write => at_position(for_writing.open(&path)?)?.write_all(call.data)?,
        CallKind::Resize => {
            (for_writing.create(true).open(&path)?).set_len(call.position.into())?
        }
        CallKind::Delete => fs::remove_file(&path)?,
        CallKind::Rename => fs::rename(&path, folder.join(&*String::from_utf8_lossy(call.data)))?,
        CallKind::Clock => {}
    }
    Ok(answer)
}

pub(super) fn clock() -> Vec<u8> {
    let now = Local::now();
    let (time, year) = ([now.second(), now.minute(), now.hour()], now.year() as u32);
    let date = time.into_iter().chain([now.day(), now.month(), year]);
    let cells = date.flat_map(|field| (field as u16).to_le_bytes());
    cells
        .chain((now.timestamp_micros() as u32).to_le_bytes())
        .collect()
}
