//! What a definition's flow amounts to: its effect, and the one thing most worth saying about it.

use super::Effect;
use super::body::{Action, Body};
use super::flow::Flow;
use super::path::{Kept, Path, Split};
use super::vocabulary::{KnownWord, Meaning};
use crate::advice::wording::{code, counted, number};
use crate::syntax::{CellCounts, is_among};

#[derive(Debug)]
pub enum Problem {
    Differs(Effect, Effect),
    Branches(Split),
    Exits(Split),
    /// The `exit`s are right, and the path that passes them all is not.
    FallsThrough(Split),
    Drifts {
        step: usize,
        cells: i32,
    },
    Kept(usize),
    Borrowed(usize),
    LeftInLoop(usize),
}

pub struct Verdict {
    /// What the definition is to those that use it.
    pub meaning: Meaning,
    pub problem: Option<Problem>,
    /// The depth at the start and after each step, with the word's inputs counted in.
    pub depths: Vec<Option<i32>>,
}

/// `given` is 1 after `does>`, where a comment may or may not name the address.
pub fn judge(name: &str, body: &Body, given: i32) -> Verdict {
    let uses_floats = body.calls().any(|word| word.uses_floats);
    let uses_pairs = body.calls().any(|word| word.uses_pairs);
    let prints_text = body.calls().any(|word| word.prints_text);
    // Without a comment of their own, floats may be among the items of this one.
    let may_name_floats = uses_floats && !body.other_stacks.contains(&'f');
    let claim = (body.comment.as_ref()).and_then(|(_, comment)| comment.counts(uses_pairs));
    let is_vague = body.comment.is_some() && claim.is_none();
    let claim = claim.map(|mut claim| {
        claim.takes.most += given;
        if prints_text {
            claim.gives.least = (claim.gives.least - claim.maybe_printed).max(0);
        }
        if may_name_floats {
            (claim.takes.least, claim.gives.least) = (0, 0);
        }
        claim
    });
    let mut word = KnownWord {
        uses_floats,
        uses_pairs,
        prints_text,
        child: body.calls().find_map(|word| word.child.clone()),
        ..KnownWord::default()
    };
    let Some(flow) = flow_of(body, claim.as_ref()).filter(|_| !body.is_opaque) else {
        return Verdict {
            meaning: Meaning::Opaque,
            problem: None,
            depths: Vec::new(),
        };
    };
    let inputs = claim.as_ref().filter(|claim| claim.is_exact());
    let inputs = inputs.map_or(flow.cells_needed.max(given), |claim| claim.takes.usual);
    let depths = [Some(0)].iter().chain(&flow.depth_after);
    let depths = depths.map(|depth| Some((*depth)? + inputs)).collect();
    let is_whole = body.is_finished && flow.is_closed();
    let keeps_to_itself =
        !flow.uses_callers_cells && (flow.ends.iter()).all(|(_, path)| path.return_depth() == 0);
    let problem = match () {
        _ if !is_whole => None,
        _ if !keeps_to_itself || !flow.kept_in_loops.is_empty() => {
            // `>r ;` is a jump. It is meant under a comment such as `( x1 .. xn -- )`, in a word
            // that says so by its name, and after `does>`, where the address is the word's own.
            let says_so = name.starts_with(['(', '>']) || is_among(name, "call goto jump enter");
            let is_jump =
                |step| given > 0 || ((is_vague || says_so) && step + 2 == body.steps.len());
            return_problem(body, &flow).filter(|it| !it.step().is_some_and(is_jump))
        }
        _ if flow.is_lost || flow.may_cancel || is_vague => None,
        _ => data_problem(&flow, claim.as_ref(), body.steps.len() - 1),
    };
    word.never_returns = is_whole && flow.ends.is_empty() && !flow.recurses;
    // One slip gets one finding: the words that use this one are left in peace.
    word.effect = effect_of(&flow).filter(|_| is_whole && problem.is_none());
    Verdict {
        meaning: match keeps_to_itself {
            true => Meaning::Word(word),
            false => Meaning::Opaque,
        },
        problem,
        depths,
    }
}

/// `recurse` does what the comment says, or else what the paths without it do.
fn flow_of(body: &Body, claim: Option<&CellCounts>) -> Option<Flow> {
    let without = Flow::follow(&body.steps, None)?;
    if !without.recurses {
        return Some(without);
    }
    let claimed = claim.filter(|claim| claim.is_exact()).map(Effect::usual);
    let effect = claimed.or(effect_of(&without));
    let follow = |effect| {
        let own = KnownWord {
            effect,
            ..KnownWord::default()
        };
        Flow::follow(&body.steps, Some(&own))
    };
    let mut flow = follow(effect)?;
    if claimed.is_none() {
        // The paths with `recurse` may reach further down than those without.
        let found = effect_of(&flow);
        let is_steady = effect.map(Effect::net) == found.map(Effect::net)
            && follow(found).is_some_and(|again| effect_of(&again) == found);
        flow.is_lost |= found.is_none() || !is_steady;
    }
    Some(flow)
}

fn effect_of(flow: &Flow) -> Option<Effect> {
    let (_, first) = flow.ends.first()?;
    let is_sure = !flow.is_lost
        && flow.drifts.iter().all(|drift| drift.is_counted)
        && flow.ends.iter().all(|(_, path)| path.depth == first.depth);
    is_sure.then_some(Effect {
        takes: flow.cells_needed,
        gives: flow.cells_needed + first.depth,
    })
}

fn return_problem(body: &Body, flow: &Flow) -> Option<Problem> {
    let names_return_stack =
        |(written, _): &(String, _)| written.to_ascii_lowercase().contains("r:");
    if body.other_stacks.contains(&'r') || body.comment.iter().any(names_return_stack) {
        return None;
    }
    let ends = || flow.ends.iter();
    let borrowed = ends().find_map(|(_, path)| path.borrowed);
    let kept = ends().find_map(|(exit, path)| Some((*exit, *path.kept.last()?)));
    let takes_cells = || {
        body.steps
            .iter()
            .any(|step| is_followed(&step.action, ">r 2>r"))
    };
    match (kept, borrowed, flow.kept_in_loops.first()) {
        (_, _, Some(&step)) if !flow.uses_callers_cells => Some(Problem::Kept(step)),
        (Some(_), ..) if flow.uses_callers_cells => None,
        (Some((_, Kept::Cell(step))), ..) => Some(Problem::Kept(step)),
        (Some((exit, Kept::Loop(_))), ..) => Some(Problem::LeftInLoop(exit)),
        (None, Some((step, _)), None) => {
            // `r> drop` leaves the caller on purpose, and `r> @` reads what follows the call.
            let is_bare = is_followed(&body.steps[step].action, "r> 2r>");
            let next = body.steps.get(step + 1);
            let is_dropped = next.is_some_and(|next| is_followed(&next.action, "drop"));
            let is_meant = !is_bare || (is_dropped && !takes_cells()) || flow.is_lost;
            (!is_meant).then_some(Problem::Borrowed(step))
        }
        _ => None,
    }
}

fn is_followed(action: &Action, names: &str) -> bool {
    matches!(action, Action::Followed(name) if is_among(name, names))
}

fn data_problem(flow: &Flow, claim: Option<&CellCounts>, last_step: usize) -> Option<Problem> {
    let open_drifts: Vec<_> = flow.drifts.iter().filter(|it| !it.is_counted).collect();
    if let Some(drift) = open_drifts.first() {
        // One loop may take what another has left, as when digits are printed.
        if (open_drifts.iter()).any(|other| (other.cells > 0) != (drift.cells > 0)) {
            return None;
        }
        if claim.is_some_and(|claim| claim.has_plural) {
            return None;
        }
        if let Some(split) = drift.split {
            return Some(Problem::Branches(split));
        }
        // `( a b c -- )` suits a loop that prints a cell a round, if it goes round three times.
        let net = Effect::usual(claim.filter(|claim| claim.is_exact())?).net();
        let suits = flow.ends.iter().any(|(_, path)| {
            let missing = net - path.depth;
            missing % drift.cells == 0 && missing / drift.cells > 0
        });
        let (step, cells) = (drift.step, drift.cells);
        return (!suits).then_some(Problem::Drifts { step, cells });
    }
    let Some(effect) = effect_of(flow) else {
        return uneven_ends(flow, claim, last_step);
    };
    let claimed = Effect::usual(claim.filter(|claim| !effect.fits(claim))?);
    let explains = |cells: i32| cells.signum() == (effect.net() - claimed.net()).signum();
    Some(match flow.drifts.last() {
        Some(drift) if explains(drift.cells) && claimed.net() * drift.cells <= 0 => {
            let (step, cells) = (drift.step, drift.cells);
            Problem::Drifts { step, cells }
        }
        _ => Problem::Differs(effect, claimed),
    })
}

/// Blames the way out that the comment does not allow, or else the first.
fn uneven_ends(flow: &Flow, claim: Option<&CellCounts>, last_step: usize) -> Option<Problem> {
    if let Some(split) = flow.ends.iter().find_map(|(_, path)| path.split) {
        return Some(Problem::Branches(split));
    }
    // Paths that end at one step differ by a `?dup` that nothing has tested.
    if flow.ends.windows(2).any(|pair| pair[0].0 == pair[1].0) {
        return None;
    }
    let is_allowed = |(_, path): &&(usize, Path)| {
        claim.is_some_and(|claim| Effect::usual(claim).net() == path.depth)
    };
    let right = flow.ends.iter().find(is_allowed).or(flow.ends.last())?;
    let (step, wrong) = flow
        .ends
        .iter()
        .find(|(_, path)| path.depth != right.1.depth)?;
    let (step, difference) = (*step, wrong.depth - right.1.depth);
    Some(match step == last_step {
        true => Problem::FallsThrough(Split { step, difference }),
        false => Problem::Exits(Split { step, difference }),
    })
}

impl Problem {
    /// The step that it is about, unless it is about the whole definition.
    pub fn step(&self) -> Option<usize> {
        match *self {
            Problem::Differs(..) => None,
            Problem::Branches(Split { step, .. })
            | Problem::Exits(Split { step, .. })
            | Problem::FallsThrough(Split { step, .. })
            | Problem::Drifts { step, .. }
            | Problem::Kept(step)
            | Problem::Borrowed(step)
            | Problem::LeftInLoop(step) => Some(step),
        }
    }

    /// `subject` names the definition, and `word` the step.
    pub fn sentence(&self, subject: &str, word: &str, comment: &str) -> String {
        let (cells, comment) = (|count| counted(count, "cell"), code(comment));
        match *self {
            Problem::Differs(found, claimed) if found.takes > claimed.takes => format!(
                "{subject} needs {} and leaves {}, but its comment {comment} says that it takes {} and leaves {}.",
                cells(found.takes),
                number(found.gives),
                number(claimed.takes),
                number(claimed.gives),
            ),
            Problem::Differs(found, claimed) => format!(
                "{subject} leaves {}, but its comment {comment} says {}.",
                cells(claimed.takes + found.net()),
                number(claimed.gives),
            ),
            Problem::Branches(Split { difference, .. }) => format!(
                "In {subject}, the branches of {word} leave different depths: one leaves {} more.",
                cells(difference),
            ),
            Problem::Exits(Split { difference, .. }) => format!(
                "In {subject}, {word} leaves {} {} than the other way out of the word.",
                cells(difference.abs()),
                if difference > 0 { "more" } else { "fewer" },
            ),
            Problem::FallsThrough(Split { difference, .. }) => format!(
                "In {subject}, the path that reaches {word} without an `exit` leaves {} {} than the comment {comment} says.",
                cells(difference.abs()),
                if difference > 0 { "more" } else { "fewer" },
            ),
            Problem::Drifts { cells: count, .. } => format!(
                "In {subject}, each round of the loop at {word} {}, which its comment {comment} does not allow for.",
                match count {
                    1.. => format!("leaves {} more on the stack", cells(count)),
                    _ => format!("eats {} of the stack", cells(-count)),
                },
            ),
            Problem::Kept(_) => format!(
                "In {subject}, {word} has no `r>` to match it, so its cell stays on the return stack."
            ),
            Problem::Borrowed(_) => format!(
                "In {subject}, {word} has no `>r` to match it, so it takes the word's return address."
            ),
            Problem::LeftInLoop(_) => {
                format!(
                    "In {subject}, {word} is inside a `do` loop, so it needs `unloop` before it."
                )
            }
        }
    }
}
