//! An unknown name that a library has, or a wordlist that is not searched.

use super::Remark;
use super::known::Known;
use super::statement::Statement;
use crate::advice::glossary;
use crate::advice::wording::code;
use crate::syntax::is_among;

/// The words of fig-Forth that anyone might write without knowing it.
const EVERYDAY_IN_FIG: &str = ") ,x ,y +- .a assembler at back block bot branch clear c; cls cs digit \
    dp enclose end error fence first free get in index inverse limit line list message minus mon n \
    number offset pop push put r sec setup size standard task text toggle w warning x)";

/// Whether Forth would know the name only in fig-Forth or the screen editor, though the text gives
/// no sign of being meant for those.
pub fn is_by_chance(name: &str) -> bool {
    let is_chance_home = |home| match home {
        "fig" => is_among(name, EVERYDAY_IN_FIG),
        _ => home == "editor-wordlist",
    };
    let entries = glossary::entries(name);
    !entries.is_empty() && entries.iter().all(|entry| is_chance_home(entry.home))
}

/// Whether a word has a name that only fig-Forth's text would use.
fn is_plainly_fig(name: &str) -> bool {
    let entries = glossary::entries(name);
    let is_only_there = !entries.is_empty() && entries.iter().all(|entry| entry.home == "fig");
    is_only_there && !is_among(name, EVERYDAY_IN_FIG)
}

pub fn explain(statement: &Statement, known: &Known) -> Option<Remark> {
    let (quoted, name) = (code(&statement.fault.name), statement.name());
    let is_in_fig_text = (statement.tokens().iter())
        .any(|token| !token.is_name() && is_plainly_fig(&token.name) && !known.has(&token.name));
    let is_meant = |home: &str| match home {
        "" | "words" | "user_words" | "test" => false,
        "fig" => is_in_fig_text,
        // The screen editor's words are typed at the prompt.
        "editor-wordlist" => !statement.fault.compiling,
        _ => true,
    };
    let entries = glossary::entries(&name).iter();
    let entry = (entries.filter(|entry| is_meant(entry.home)))
        .min_by_key(|entry| (entry.home == "fig", entry.is_in_own_wordlist()))?;
    let similar = (statement.fault.similar.first()).filter(|_| entry.home != "fig");
    let or_else = similar.map_or(String::new(), |it| {
        format!(", unless you meant {}", code(it))
    });
    let library = entry.home.replace("shared", "toolbelt");
    // What changes the meaning of other words is for the user to type, and gets no button.
    let own = glossary::words_of(&library).find(|word| known.is_users(word.name));
    let (text, is_harmless) = match (&library[..], own) {
        (wordlist, _) if entry.is_in_own_wordlist() => (
            format!("{quoted} is in another wordlist: type `{wordlist} >order` first"),
            false,
        ),
        ("fig", _) => (
            format!(
                "{quoted} is fig-Forth, an older dialect in which many words differ: `require fig` switches to it"
            ),
            false,
        ),
        (_, own) => {
            let change = match own {
                Some(own) => format!(", which also hides your `{}`", own.name),
                None if library == "toolbelt" => ", which also makes `not` mean `invert`".into(),
                None => String::new(),
            };
            (
                format!("{quoted} is in a library: type `require {library}` first{change}"),
                change.is_empty(),
            )
        }
    };
    let mut remark = Remark::new(format!("{text}{or_else}."));
    if is_harmless {
        let line = format!("require {library}");
        remark = remark.preparing(&code(&line), &line, statement);
    }
    Some(match similar {
        Some(word) => remark.offering(&format!("Use {}", code(word)), statement.with_word(word)),
        None => remark,
    })
}
