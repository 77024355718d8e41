//! What went wrong in a line: read at its error, and just before the word that failed.

use super::words::{part, place};
use crate::advice::remarks::Fault;
use crate::forth::label::*;
use crate::forth::source_map::Token;
use crate::forth::stepping::call_frames::Code;
use crate::forth::{Failure, Session, dictionary};

/// Reads the fault of the line that ended at the cycle `prompt`. Call it only inside `look_back`.
pub fn read(session: &mut Session, prompt: u64) -> Option<Fault> {
    session.seek_error(prompt).then_some(())?;
    let machine = &session.machine;
    let mut fault = Fault {
        code: machine.word(ERROR_CODE) as i16,
        compiling: machine.word(STATE) != 0,
        ..Fault::default()
    };
    let observations = &session.observations;
    let is_in_line = observations.line_began_at > observations.prompt_at;
    let open = (observations.open_words.iter()).rfind(|word| !word.token.text.in_library);
    let was_run = open.is_none_or(|word| !word.is_compiled);
    if let Some(word) = open.filter(|_| is_in_line) {
        let mut token = word.token.clone();
        // `'` and `to` fail on the name after them.
        let parsed = Token::read(machine, Some(&token.text));
        if fault.code == Failure::UNDEFINED_WORD && parsed.text == token.text {
            token = parsed;
        }
        read_text(session, &token, &mut fault);
    }
    if fault.code == Failure::UNDEFINED_WORD {
        fault.similar = session.suggestions(&fault.name);
    } else if fault.code == Failure::INTERRUPT {
        // An interrupt is an input, so the history has a checkpoint of the moment when it came.
        session.seek(session.history.cycle_before(session.machine.cycles())?);
        fault.stack = stack(session);
    } else if was_run && session.seek_failed_word() {
        fault.chain = chain(session);
        fault.stack = stack(session);
    }
    Some(fault)
}

fn stack(session: &Session) -> Vec<i16> {
    let cells = session.forth_stack().into_iter();
    cells.map(|cell| cell as i16).collect()
}

fn read_text(session: &Session, token: &Token, fault: &mut Fault) {
    let (text, start, end) = (&token.text, token.start.into(), token.name_end.into());
    let open = session
        .observations
        .source
        .definitions
        .last()
        .filter(|_| fault.compiling);
    let lines = open.map_or(&[][..], |definition| &definition.lines);
    let earlier = lines.split_last().filter(|(last, _)| *last == text);
    for line in earlier.map_or(&[][..], |(_, earlier)| earlier) {
        fault.before += &part(line, 0, line.bytes.len());
        fault.before += "\n";
    }
    fault.before += &part(text, 0, start);
    fault.name = part(text, start, end);
    fault.after = part(text, end, text.bytes.len());
    fault.place = place(&text.place);
}

fn chain(session: &Session) -> Vec<String> {
    let mut chain = Vec::new();
    let name = |token: &Token| String::from_utf8_lossy(token.name()).into_owned();
    for frame in session.frames().iter().rev() {
        match frame.code {
            Code::Interpreter(word) if chain.is_empty() => chain.push(name(&word.token)),
            Code::Word(definition, index) => {
                for mark in session.visible_marks(definition, index) {
                    if chain.is_empty() {
                        chain.push(name(&mark.token));
                    }
                    let home = dictionary::word_holding(&session.machine, mark.home);
                    chain.push(home.map_or(":noname".into(), |word| word.spelling()));
                }
            }
            _ => {}
        }
    }
    chain
}
