//! A word has failed as it ran: which one, inside which others, and why.

use super::known::Known;
use super::statement::Statement;
use super::{Fault, Offer, Remark, commas, foreign, infix};
use crate::advice::wording::{code, counted, number};
use crate::syntax::{Number, is_among, tokens};

const ARITHMETIC: &str = "+ - * / mod /mod */ */mod < > = <> <= >= min max abs negate . u.";
/// A longer chain of callers is cut in the middle.
const MOST_CALLERS: usize = 5;

pub fn explain(statement: &Statement, known: &Known) -> Option<Remark> {
    let fault = statement.fault;
    let word = fault
        .chain
        .first()
        .unwrap_or(&fault.name)
        .to_ascii_lowercase();
    let (subject, is_nested) = (subject(fault), fault.chain.len() > 1);
    let is_return = is_among(&word, "; exit");
    let remark = Remark::new(match fault.code {
        -4 => return Some(underflow(statement, known, &word, &subject)),
        -3 => format!(
            "{subject} found the stack full: something, often a loop, leaves more cells than it takes."
        ),
        -5 if repeats(fault) => format!(
            "{subject} ran out of return stack: the recursion needs a case that ends it, and less depth."
        ),
        -5 => format!(
            "{subject} ran out of return stack: calls are nested too deeply, or a loop has a `>r` with no `r>`."
        ),
        -6 | -9 if is_return => format!(
            "{subject} could not return: each `>r` needs its `r>`, and `exit` in a `do` loop needs `unloop`."
        ),
        -6 => format!("{subject} took more from the return stack than `>r` had put there."),
        -8 => format!(
            "{subject} found no more room in the dictionary: `unused` says how much is left."
        ),
        -9 if is_among(&word, "execute catch") && !fault.stack.is_empty() => format!(
            "{subject} was given {}, which is no word's token: `' name` gives one.",
            fault.stack.last()?,
        ),
        -9 => format!(
            "{subject} jumped to where there is no code: a store to a wrong address may have overwritten it."
        ),
        -10 | -42 => {
            format!("{subject} divided by zero: the divisor is the number on top of the stack.")
        }
        -11 => format!("{subject} has a result that does not fit in a cell's 16 bits."),
        -16 => format!("{subject} takes a name from the same line, and none followed it."),
        -18 if fault.name.is_empty() => {
            "None of this line has run: break it in two, since a definition may take several lines."
                .into()
        }
        -32 if word == "to" => format!(
            "{subject} changes only a `value`: a `variable` is changed by `!`, and a `constant` not at all."
        ),
        -45 => format!(
            "{subject} found too few floats: a float is written with an `e`, as in `2e` or `3.14e`."
        ),
        -257 => format!(
            "{subject} has been given nothing to do yet: {} gives it a word.",
            code(&format!("' name is {word}"))
        ),
        -28 => return stopped(statement),
        // The user has typed the very word whose work is to fail.
        _ if !is_nested => return None,
        -2 | -1 => format!("{subject} stopped the program."),
        thrown if word == "throw" => format!("{subject} threw {thrown}, and no `catch` took it."),
        _ => format!("{subject} failed."),
    });
    Some(stepping_back(remark, fault))
}

/// Stop and Ctrl-C are errors to Forth, which gives up what it does for any error.
fn stopped(statement: &Statement) -> Option<Remark> {
    let fault = statement.fault;
    let lost = match (fault.compiling, fault.stack.is_empty()) {
        (false, true) => return None,
        (false, false) => "emptied the stack",
        (true, true) => "dropped the open definition",
        (true, false) => "dropped the open definition and emptied the stack",
    };
    Some(Remark::new(format!(
        "Stopping has {lost}, as an error does: your words and variables are kept."
    )))
}

fn stepping_back(remark: Remark, fault: &Fault) -> Remark {
    match fault.chain.is_empty() {
        true => remark,
        false => remark.with(Offer::StepBack),
    }
}

fn repeats(fault: &Fault) -> bool {
    let callers = fault.chain.get(1..).unwrap_or_default();
    (1..callers.len()).any(|index| callers[..index].contains(&callers[index]))
}

/// Says where the failure was, as in "`dup` in `sq`, called by `cube`,"
fn subject(fault: &Fault) -> String {
    let Some((word, callers)) = fault.chain.split_first() else {
        return code(&fault.name);
    };
    let runs = callers.chunk_by(|one, next| one == next);
    let mut names: Vec<String> = runs
        .map(|run| match run.len() {
            1 => code(&run[0]),
            calls => format!("{} ({calls} calls deep)", code(&run[0])),
        })
        .collect();
    if names.len() > MOST_CALLERS {
        names.splice(MOST_CALLERS - 2..names.len() - 1, ["others".into()]);
    }
    match &names[..] {
        [] => code(word),
        [inner] => format!("{} in {inner}", code(word)),
        [inner, outer @ ..] => {
            format!(
                "{} in {inner}, called by {},",
                code(word),
                outer.join(" from ")
            )
        }
    }
}

fn underflow(statement: &Statement, known: &Known, word: &str, subject: &str) -> Remark {
    let fault = statement.fault;
    let found = fault.stack.len() as i32;
    let needed = known.effect_of(word).map(|effect| effect.takes);
    let noun = if is_among(word, ARITHMETIC) {
        "number"
    } else {
        "cell"
    };
    let shortage = match needed.filter(|&needed| needed > found && !fault.chain.is_empty()) {
        Some(needed) => format!(
            "{subject} needed {} and found {}",
            counted(needed, noun),
            number(found)
        ),
        None => format!("{subject} needed more cells than the stack had"),
    };
    if let Some(remark) = foreign::explain_underflow(statement, known) {
        return remark;
    }
    // `2,` is a word of its own, which fails in a table of single cells.
    let is_first_cell = statement
        .previous()
        .is_some_and(|it| it.is(", c,") || it.is_name());
    if let Some(remark) = commas::explain(statement, known, 10).filter(|_| is_first_cell) {
        return remark;
    }
    if let Some(remark) = on_floats(statement, word) {
        return remark;
    }
    let formula = infix::translate_line(&statement.text, known).filter(|it| it.has_sign);
    let reordered = match formula {
        Some(formula) => Some(("the sign comes last", formula.forth)),
        None => numbers_first(statement, known).map(|forth| ("the numbers come first", forth)),
    };
    if let Some((rule, forth)) = reordered {
        let text = format!("{shortage}: {rule}, so try {}.", code(&forth));
        return Remark::new(text).trying(statement.retyped(&forth));
    }
    let is_double = found == 1 && needed == Some(2) && word.starts_with('d') && word != "do";
    let hint = match word {
        _ if is_double => ": a double is written with a point, as in `5.`",
        "." if fault.chain.len() == 1 && fault.before.contains(". ") => {
            ": each `.` uses up the number that it prints"
        }
        "if" | "while" | "until" if found == 0 => ": the flag comes before it, as in `dup 0= if`",
        "do" | "?do" => ": the limit and the start come before it, as in `10 0 do`",
        _ => "",
    };
    stepping_back(Remark::new(format!("{shortage}{hint}.")), fault)
}

/// Explains a word for cells that was used on floats, as in `1.5e 2e + .`
fn on_floats(statement: &Statement, word: &str) -> Option<Remark> {
    const WITH_FLOAT_TWINS: &str = "+ - * / . < > = min max abs negate dup drop swap over rot";
    let is_float = |text: &str| matches!(Number::read(text, 10), Some(Number::Float));
    let (before, rest) = statement.text.split_at(statement.word.start);
    let float = before.split_whitespace().last().filter(|it| is_float(it))?;
    (statement.fault.chain.len() == 1 && is_among(word, WITH_FLOAT_TWINS)).then_some(())?;
    let twin = |name: &str| match is_among(&name.to_ascii_lowercase(), WITH_FLOAT_TWINS) {
        true => format!("f{name}"),
        false => name.into(),
    };
    let text = format!(
        "{} is a float, and floats have a stack and words of their own, such as {}.",
        code(float),
        code(&twin(word))
    );
    // What follows a comparison or any other word may be meant for cells.
    let is_plain = |name: &str| is_float(name) || is_among(name, "+ - * / .");
    let mended: Vec<_> = rest.split_whitespace().map(twin).collect();
    let mended = statement.retyped(&format!("{before}{}", mended.join(" ")));
    Some(Remark::new(text).trying(mended.filter(|_| rest.split_whitespace().all(is_plain))))
}

/// Moves numbers in front of their word, to mend `sq 7`, `+ 2 3` or `constant ten 10`.
fn numbers_first(statement: &Statement, known: &Known) -> Option<String> {
    let (name, following) = (&statement.fault.name, statement.following());
    let lower = name.to_ascii_lowercase();
    let names = usize::from(
        tokens(&lower)
            .first()
            .is_some_and(|it| it.takes().is_some()),
    );
    let is_number = |text: &str| Number::read(text, 10).is_some();
    let after_names = following.get(names..)?;
    let numbers = &after_names[..after_names
        .iter()
        .take_while(|it| is_number(&it.name))
        .count()];
    let given = statement.text[..statement.word.start]
        .split_whitespace()
        .count()
        + numbers.len();
    let is_enough = known
        .effect_of(name)
        .is_none_or(|effect| given as i32 >= effect.takes);
    let (first, last) = (numbers.first()?, numbers.last().filter(|_| is_enough)?);
    let text = &statement.text;
    Some(format!(
        "{}{} {}{}",
        &text[..statement.word.start],
        &text[first.start..last.span().end],
        text[statement.word.start..first.start].trim_end(),
        &text[last.span().end..],
    ))
}
