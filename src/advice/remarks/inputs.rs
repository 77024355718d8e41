//! How a definition gets its inputs: names that it never declared, and slips in a list of locals.

use super::elsewhere::is_by_chance;
use super::known::Known;
use super::statement::Statement;
use super::{Defined, Remark};
use crate::advice::wording::code;
use crate::syntax::{self, Role, StackComment, Token, TokenKind};

const ARITHMETIC: &str = "+ - * / mod < > =";
/// What may have been meant for the `--` in a list of locals.
const NEARLY_DASHES: &str = "--- ---- - -> --> => — – −";

/// Explains a name from the stack comment that is used in the body, as in `: sq ( n -- n ) n n * ;`.
pub fn explain_commented(statement: &Statement) -> Option<Remark> {
    let tokens = syntax::tokens(&statement.text);
    let comment = tokens.get(2).filter(|it| it.kind == TokenKind::Comment)?;
    let mut inputs = StackComment::read(comment.body)?.takes.into_iter();
    let is_input = inputs.any(|input| input.eq_ignore_ascii_case(&statement.fault.name));
    (is_input && statement.definition().is_some()).then(|| unnamed_input(statement))
}

/// Explains a name that is used as other languages use a parameter, as in `: sq n n * ;`.
pub fn explain_name(statement: &Statement, known: &Known) -> Option<Remark> {
    let (fault, name, following) = (statement.fault, statement.name(), statement.following());
    if name == ")" {
        return Some(Remark::new(
            "This `)` closes no comment, and brackets group nothing: a word takes its inputs from the stack."
                .into(),
        ));
    }
    let before = syntax::tokens(&statement.text[..statement.word.start]);
    let is_nested = |it: &Token| it.kind == TokenKind::Comment && it.body.contains('(');
    if before.last().is_some_and(is_nested) && fault.after.contains(')') {
        return Some(Remark::new(format!(
            "A comment ends at its first `)`, so {} is outside it.",
            code(&fault.name)
        )));
    }
    let is_variable = following.first().is_some_and(|it| it.is("! @ +! ?"))
        || statement.previous().is_some_and(|it| it.is("to +to"));
    let is_near_own = fault.similar.iter().any(|word| known.is_users(word));
    let is_letter = name.len() == 1 && name.starts_with(char::is_alphabetic);
    let is_operand = fault.similar.is_empty()
        && name.chars().all(char::is_alphanumeric)
        && following.iter().take(2).any(|it| it.is(ARITHMETIC));
    let is_input = is_letter || is_operand || is_by_chance(&name);
    (fault.compiling && is_input && !is_variable && !is_near_own).then(|| unnamed_input(statement))
}

fn unnamed_input(statement: &Statement) -> Remark {
    let name = &statement.fault.name;
    Remark::new(format!(
        "There is no {}: a word takes its inputs from the stack, as `: sq dup * ;` does, and they have names only if it begins with {}.",
        code(name),
        code(&format!("{{ {name} }}")),
    ))
}

/// Explains `{ a b --- c }`, which declares four locals. `tokens` are those of `line`.
pub fn explain_locals(line: &str, tokens: &[Token]) -> Option<Remark> {
    let is_local = |token: &Token| token.kind == TokenKind::Name(Role::Local);
    let lists = tokens.split(|token| token.is("{ {:")).skip(1);
    let mut declared = lists.flat_map(|list| {
        let names = list
            .iter()
            .take_while(|token| token.is_name() || token.is_comment());
        names.take_while(|token| token.text != "--")
    });
    let dashes = declared.find(|it| is_local(it) && syntax::is_among(it.text, NEARLY_DASHES))?;
    let text = format!(
        "In a list of locals only `--` begins the comment, so {} and the names after it have become inputs too.",
        code(dashes.text)
    );
    let mended = [&line[..dashes.start], "--", &line[dashes.end..]].concat();
    Some(Remark::new(text).offering("Use `--`", Some(mended)))
}

/// As `explain_locals`, for a word that a file or a block has just defined.
pub fn explain_loaded_locals(word: &Defined) -> Option<Remark> {
    (word.is_new && !word.place.is_empty()).then_some(())?;
    let text = explain_locals(&word.source, &syntax::tokens(&word.source))?.text;
    Some(Remark::new(text).in_place(&word.place))
}
