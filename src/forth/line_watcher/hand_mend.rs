//! Going on with a definition from a line that the user has mended by hand.

use super::past_line::{PastLine, looking_back};
use super::{Consequences, EndedLine, Mend};
use crate::forth::view::distance;
use crate::forth::{Failure, Session};
use crate::syntax::tokens;

/// An error ends the definition that it is in. If the next line is the failed one as the user has
/// mended it, the definition goes on from there instead.
pub struct HandMend {
    /// Its text is the line that failed.
    mend: Mend,
    is_recalled: bool,
}

impl HandMend {
    /// Nothing, unless `line` has failed as a later line of a definition.
    pub fn after(session: &mut Session, line: EndedLine) -> Option<Self> {
        looking_back(session, line, |session| {
            let wrong = PastLine::ending_at(session, line.ended)?;
            let is_mistake = wrong.failure.as_ref()?.code != Failure::INTERRUPT;
            (is_mistake && wrong.was_defining && !wrong.has_read_on).then_some(())?;
            let mend = Mend::typing(line, wrong.find_start(session)?, wrong.text);
            let is_recalled = false;
            Some(HandMend { mend, is_recalled })
        })
    }

    /// Notes what stands at the prompt before each key, to tell whether it came from the failed line.
    pub fn before_key(&mut self, typed: &str, is_recall_key: bool) {
        self.is_recalled |= typed == self.mend.text();
        self.is_recalled &= !typed.is_empty() && !is_recall_key;
    }

    /// If `typed` is the failed line mended, and nothing would be lost, takes Forth back to before
    /// that line. The caller must then type `typed` again.
    pub fn go_back_for(&self, session: &mut Session, typed: &str) -> bool {
        let (wrong, typed) = (self.mend.text().trim(), typed.trim());
        let changes = distance(wrong.as_bytes(), typed.as_bytes());
        let is_alike = 2 * changes <= wrong.len().max(typed.len());
        // Such a line would fail inside the definition for ever, and may be right outside it.
        let is_outside = changes == 0 || tokens(typed).first().is_some_and(|it| it.is(":"));
        let is_mend = (self.is_recalled || is_alike)
            && !is_outside
            && self.mend.consequences(session) == Some(Consequences::default());
        if is_mend {
            self.mend.go_back(session);
        }
        is_mend
    }
}
