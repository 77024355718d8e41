//! Breakpoints that watch a variable, and "Who changed this?".

use tali_playground::forth::{Back, LastStore, Status};

use super::Debugger;
use crate::common::SETTINGS;

const GAME: &str = "variable score create map 10 allot
: same score @ abs score ! ; : bump 256 score +! ; : mark 1 map 7 + c! ;
: play same bump mark same ;";

impl Debugger {
    fn who_changed(&mut self, name: &str) -> (LastStore, String) {
        let bytes = self.session().watched_bytes(name).unwrap();
        let found = self.session().go_back_to_store(bytes);
        self.retract();
        let excerpt = self.session().excerpt();
        let place = excerpt.map(|at| format!("{} {}", at.definition.unwrap_or_default(), at.word));
        (found, place.unwrap_or_default())
    }
}

#[test]
fn a_watch_stops_after_each_word_that_changes_its_variable() {
    for setting in SETTINGS {
        let mut debugger = Debugger::with(setting);
        debugger.session().set_breakpoint("watch score", true);
        debugger.session().set_breakpoint("watch MAP", true);
        assert_eq!(debugger.enter(GAME), Status::WaitingForKey);
        assert_eq!(debugger.enter("play"), Status::Paused);
        assert_eq!(debugger.session().watched_change(), Some("score"));
        assert!(debugger.session().at_breakpoint());
        assert_eq!(debugger.cell("score"), 256);
        debugger.back(Back::Word);
        assert_eq!((debugger.word(), debugger.cell("score")), ("+!".into(), 0));
        debugger.resume();
        assert_eq!(debugger.session().watched_change(), Some("score"));
        debugger.resume();
        assert_eq!(debugger.session().watched_change(), Some("map"));
        assert_eq!(debugger.resume(), Status::WaitingForKey, "{setting}");
        debugger.session().set_breakpoint("watch score", false);
        assert_eq!(debugger.enter("play"), Status::WaitingForKey);
    }
}

#[test]
fn a_watch_can_name_a_value_or_one_of_forths_variables_but_no_code() {
    let mut debugger = Debugger::with("0 value level : t 3 to level 1 drop hex 2 drop ;");
    assert_eq!(debugger.session().watched_bytes("t"), None);
    assert_eq!(debugger.session().watched_bytes("nonsense"), None);
    debugger.session().set_breakpoint("watch level", true);
    debugger.session().set_breakpoint("watch base", true);
    debugger.enter("t");
    assert_eq!(debugger.word(), "1");
    debugger.resume();
    assert_eq!(debugger.word(), "2");
}

#[test]
fn who_changed_this_goes_back_store_by_store() {
    for setting in SETTINGS {
        let mut debugger = Debugger::with(&format!("{setting} {GAME}"));
        assert_eq!(debugger.who_changed("map").0, LastStore::Never);
        assert!(!debugger.session().is_stepping());
        debugger.enter("5 score ! play .( done)");
        for place in ["same !", "bump +!", "same !", " !", " variable"] {
            assert_eq!(
                debugger.who_changed("score"),
                (LastStore::Word, place.into()),
                "{setting}"
            );
            assert!(!debugger.screen().contains("done ok"));
        }
    }
}

#[test]
fn a_change_long_ago_is_found_and_so_is_the_users_own() {
    let mut debugger = Debugger::with(&format!("{GAME} : wait 200 0 do 30000 0 do loop loop ;"));
    debugger.enter("bump wait");
    assert!(debugger.session().last_line_cycles() > Some(40_000_000));
    assert_eq!(
        debugger.who_changed("score"),
        (LastStore::Word, "bump +!".into())
    );
    debugger.step_to("wait");
    debugger.aside("9 score !");
    assert_eq!(debugger.who_changed("score").0, LastStore::Edit);
    debugger.steps(5);
    assert_eq!(
        debugger.who_changed("score"),
        (LastStore::Edit, " wait".into())
    );
    assert_eq!(
        debugger.who_changed("score"),
        (LastStore::Word, "bump +!".into())
    );
}
