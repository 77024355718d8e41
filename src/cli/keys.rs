//! Keys whose meaning depends on the line at the prompt: those that go by words or recall a line,
//! and characters that may need tidying, such as a no-break space. Each waits until Forth has read
//! the keys before it.

use tali_playground::console::{RecallKey, WordKey};
use tali_playground::format::typed::tidy_after;
use tali_playground::forth::Session;

/// On an empty line it ends the input, which the host sees to.
pub const CTRL_D: u8 = 4;

/// Takes from `keys` what can be typed now, and leaves the rest there.
pub fn take_ready(keys: &mut Vec<u8>, session: &mut Session) -> Vec<u8> {
    let depends = |at: usize| {
        !keys[at].is_ascii()
            || keys[at..] == [CTRL_D]
            || WordKey::starting(&keys[at..]).is_some()
            || RecallKey::starting(&keys[at..]).is_some()
    };
    let plain = (0..keys.len())
        .find(|&at| depends(at))
        .unwrap_or(keys.len());
    if plain > 0 || session.machine().keys_waiting() > 0 {
        return keys.drain(..plain).collect();
    }
    if let Some(key) = RecallKey::starting(keys) {
        let after = session.keys_after_recall(key);
        return keys.drain(..key.length).chain(after.bytes()).collect();
    }
    let line_end = keys.iter().position(|byte| b"\r\n".contains(byte));
    let line = &keys[..line_end.map_or(keys.len(), |at| at + 1)];
    let (length, typed) = match (session.typed_line(), WordKey::starting(line)) {
        (None, _) => (line.len(), line.to_vec()),
        (Some((before, after)), Some(key)) => (key.length, key.keys(&before, &after)),
        (Some((before, _)), None) => {
            let valid = line.utf8_chunks().next().map_or("", |chunk| chunk.valid());
            match valid
                .split(|c: char| c.is_ascii_control() && c != '\t')
                .next()
            {
                Some("") | None => (line.len().min(1), line[..line.len().min(1)].to_vec()),
                Some(text) => (text.len(), tidy_after(&before, text).into_bytes()),
            }
        }
    };
    keys.drain(..length);
    typed
}
