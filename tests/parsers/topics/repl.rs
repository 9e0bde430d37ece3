//! The `repl` example, without its terminal.

use session::Session;

#[path = "../../../examples/repl/session.rs"]
mod session;

mod grammar {
    // Makes the example's `ll1::grammar!` the one that picks a back end.
    mod ll1 {
        pub(super) use super::super::super::grammar;
    }
    include!("../../../examples/repl/grammar.rs");
}

/// Types an entry, which must end at its last line and no sooner.
#[track_caller]
fn enter(session: &mut Session, entry: &str) -> Result<f64, String> {
    let ends: Vec<bool> = entry.lines().map(|line| session.push(line)).collect();
    assert_eq!(ends.iter().position(|&ends| ends), Some(ends.len() - 1), "{entry}");
    session.evaluate()
}

#[test]
fn an_entry_goes_on_until_it_is_complete() {
    let session = &mut Session::default();
    assert_eq!(enter(session, "\nlet side =\n\nsqrt(4\n+ 5)"), Ok(3.0));
    assert_eq!(enter(session, "if side > 2\nthen -side * 2\nelse 0 + 1"), Ok(-6.0));
}

#[test]
fn a_wrong_entry_ends_at_once_and_sets_nothing() {
    let session = &mut Session::default();
    assert!(enter(session, "let a = (1\n2").unwrap_err().contains("<input>:2:1"));
    assert!(enter(session, "if 1 =").unwrap_err().contains("<input>:1:6"));
    assert!(enter(session, "a").unwrap_err().starts_with("error: `a` is not set"));
}

#[test]
fn suggestions_fit_the_place() {
    let session = &mut Session::default();
    enter(session, "let größe = 1").unwrap();
    enter(session, "let side = 2").unwrap();
    let check = |session: &Session, line: &str, start: usize, texts: &[&str]| {
        let (found_start, found) = session.suggest(line);
        assert_eq!((found_start, found.join(",")), (start, texts.join(",")), "{line}");
    };
    check(session, "1 + s", 4, &["side", "sqrt", "sin"]);
    check(session, "grö", 0, &["größe"]);
    check(session, "l", 0, &["let"]);
    check(session, "sqrt", 4, &["("]);
    check(session, "if 1 < 2", 8, &[" then", "+", "-", "*", "/"]);
    check(session, "1 2 ", 4, &[]);
    session.push("if 1 < 2");
    check(session, " t", 1, &["then"]);
}
