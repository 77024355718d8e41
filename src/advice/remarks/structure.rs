//! Control structures outside a definition, and those that do not match.

use super::Remark;
use super::known::Known;
use super::statement::{Statement, tokens};
use crate::advice::wording::code;
use crate::syntax::{Token, is_among};

/// The words that open a structure, how to name what closes it, and the closer to offer.
const OPENERS: [(&str, &str, &str); 7] = [
    ("if else ahead", "`then`", "then"),
    ("do ?do +do -do u+do u-do", "`loop`", "loop"),
    ("begin", "`until`, `again` or `repeat`", ""),
    ("while", "`repeat`", "repeat"),
    ("case", "`endcase`", "endcase"),
    ("of", "`endof`", "endof"),
    ("for", "`next`", "next"),
];

/// The words that go on with or close a structure, and those that may have opened it.
const CLOSERS: [(&str, &str); 8] = [
    ("then endif else", "if else ahead while"),
    ("loop +loop -loop", "do ?do +do -do u+do u-do"),
    ("until again", "begin"),
    ("while", "begin while"),
    ("repeat", "while"),
    ("of endcase", "case"),
    ("endof", "of"),
    ("next", "for"),
];

enum Mismatch<'a> {
    /// The opener, and the word at which it should have been closed.
    Unclosed(Token<'a>, Option<Token<'a>>),
    /// The closer, and the opener that it lacks.
    Unopened(Token<'a>, &'static str),
}

fn first_mismatch<'a>(tokens: &[Token<'a>]) -> Option<Mismatch<'a>> {
    let mut open: Vec<&Token> = Vec::new();
    for token in tokens.iter().filter(|token| !token.is_name()) {
        let unclosed =
            |opener: &Token<'a>| Some(Mismatch::Unclosed(opener.clone(), Some(token.clone())));
        if token.is("; does>") {
            if let Some(opener) = open.last() {
                return unclosed(opener);
            }
        } else if token.name == "leave" && !open.iter().any(|it| it.is(OPENERS[1].0)) {
            return Some(Mismatch::Unopened(token.clone(), "do"));
        } else if let Some((_, openers)) = CLOSERS.iter().find(|(closers, _)| token.is(closers)) {
            match open.last() {
                Some(last) if last.is(openers) => {}
                Some(last) if open.iter().any(|it| it.is(openers)) || last.name == "while" => {
                    return unclosed(last);
                }
                _ => {
                    return Some(Mismatch::Unopened(
                        token.clone(),
                        openers.split(' ').next()?,
                    ));
                }
            }
            // An `else` leaves its `if` to be named, and `while` and `of` open inside theirs.
            if !token.is("else while of") {
                open.pop();
            }
            if token.name == "repeat" {
                let begin = open.iter().rposition(|it| it.name == "begin")?;
                open.remove(begin);
            }
        }
        if token.name != "else" && OPENERS.iter().any(|(openers, ..)| token.is(openers)) {
            open.push(token);
        }
    }
    open.pop()
        .map(|opener| Mismatch::Unclosed(opener.clone(), None))
}

pub fn mismatch(statement: &Statement) -> Remark {
    match first_mismatch(&statement.tokens()) {
        Some(Mismatch::Unclosed(opener, at)) => unclosed(statement, &opener, at),
        Some(Mismatch::Unopened(closer, opener)) => Remark::new(format!(
            "This {} has no `{opener}` before it.",
            code(closer.text)
        )),
        None => Remark::new(format!(
            "At {}, a structure such as `if … then` or `do … loop` is unfinished, or was never begun.",
            code(&statement.fault.name),
        )),
    }
}

fn unclosed(statement: &Statement, opener: &Token, at: Option<Token>) -> Remark {
    let found = OPENERS.iter().find(|(openers, ..)| opener.is(openers));
    let (_, closers, closer) = found.unwrap_or(&OPENERS[0]);
    let opener = code(opener.text);
    let Some(at) = at.filter(|at| !at.is("; does>")).or_else(|| {
        statement
            .tokens()
            .into_iter()
            .find(|it| it.start == statement.word.start)
    }) else {
        return Remark::new(format!("This {opener} has no {closers}."));
    };
    let text = match at.is("; does>") {
        true => format!("This {opener} has no {closers}."),
        false => format!(
            "This {opener} needs its {closers} before {}.",
            code(at.text)
        ),
    };
    // With the closer further on, the two are only in the wrong order.
    let mut mended = statement.text.clone();
    let is_mismatched = |text: &str| first_mismatch(&tokens(text)).is_some();
    mended.insert_str(at.start, &format!("{closer} "));
    let later = statement
        .tokens()
        .into_iter()
        .find(|it| it.start > at.start && it.name == *closer);
    let mut label = format!("Add `{closer}`");
    if let Some(later) = later.filter(|_| is_mismatched(&mended)) {
        let start = later.start + closer.len() + 1;
        mended.replace_range(start - 1..start + closer.len(), "");
        label = format!("Move `{closer}`");
    }
    let mended = statement.retyped(&mended).filter(|_| !closer.is_empty());
    Remark::new(text).offering(&label, mended)
}

/// `remains_of` is a definition that an error has cut short, whose later lines may still be coming.
pub fn compile_only(statement: &Statement, known: &Known, remains_of: Option<&String>) -> Remark {
    let (quoted, tokens) = (code(&statement.fault.name), statement.tokens());
    let name = statement.fault.name.to_ascii_lowercase();
    let has_semicolon = tokens.iter().any(|it| it.name == ";");
    let is_whole = first_mismatch(&tokens).is_none();
    let is_in_loop = is_among(&name, "i j k leave unloop");
    if let Some(definition) = remains_of.filter(|_| has_semicolon || !is_whole || is_in_loop) {
        return Remark::new(format!(
            "The error above ended the definition of {}, so {quoted} is outside it: type it again from `:`.",
            code(definition),
        ));
    }
    if name == ";" {
        let bare = statement.with_word("").filter(|it| !it.trim().is_empty());
        let text = "`;` ends a definition, and none is open: other lines need no ending.";
        return Remark::new(text.into())
            .offering("Leave it out", bare.map(|it| it.trim_end().into()));
    }
    for (words, instead) in [("[char]", "char"), ("[']", "'"), ("exit", "bye")] {
        if is_among(&name, words) && (instead != "bye" || tokens.len() == 1) {
            let text = format!(
                "{quoted} works only in a definition: at the prompt, the word is `{instead}`."
            );
            let mended = statement.with_word(instead).filter(|_| instead != "bye");
            return Remark::new(text).offering(&format!("Use `{instead}`"), mended);
        }
    }
    if is_among(&name, "{ {:") {
        return Remark::new(format!(
            "{quoted} names the inputs of a definition, and in it `--` begins a comment, as in `: sum {{ a b -- c }} a b + ;`."
        ));
    }
    if is_in_loop {
        return Remark::new(format!(
            "{quoted} works only inside a `do … loop`, in a definition such as `: count-up 5 0 do i . loop ;`."
        ));
    }
    let text = format!("{quoted} works only in a definition");
    let code_end = tokens.last().map_or(0, |last| last.end);
    let is_lone = tokens.len() == 1 || tokens.iter().any(|it| it.is(": recurse does>"));
    if !is_whole || has_semicolon || is_lone {
        return Remark::new(format!("{text}, between `: name` and `;`."));
    }
    let mut names = (1..).map(|count| {
        if count == 1 {
            "go".into()
        } else {
            format!("go{count}")
        }
    });
    let free: String = names
        .find(|name: &String| !known.has(name))
        .unwrap_or_default();
    let wrapped = format!(": {free} {} ; {free}", &statement.text[..code_end]);
    let remark = Remark::new(format!("{text}, such as {}.", code(&wrapped)));
    remark.offering("Wrap it in one", statement.replacing(0..code_end, &wrapped))
}
