//! The two back ends, and all the forms of an entry point, agree on any text.
//!
//! An input's first byte picks the grammar, and its second where a stream is cut. The rest is text.

#![no_main]

mod forms;
mod grammars;
mod stack;

use ll1::{Error, ErrorKind, Status};

use forms::{Forms, Outcome, logged};

libfuzzer_sys::fuzz_target!(init: stack::check_descent_runs(), |bytes: &[u8]| {
    let [grammar, cut, bytes @ ..] = bytes else { return };
    let [descent, table] = &grammars::ALL[usize::from(*grammar) % grammars::ALL.len()];
    let cut = usize::from(*cut) % (bytes.len() + 1);
    // The slow path is shared, so one back end at a time does for the forms that take it.
    let either = if grammar & 0x80 == 0 { descent } else { table };
    let streams = [vec![&bytes[..cut], &bytes[cut..]], bytes.chunks(1).collect()]
        .map(|chunks| logged(either.stream, &chunks[..]));
    let Ok(text) = str::from_utf8(bytes) else {
        return assert!(streams.iter().all(|(outcome, _)| outcome.is_err()));
    };

    let whole = logged(descent.parse, text);
    assert_eq!(logged(table.parse, text), whole, "the table, against descent");
    for stream in streams {
        assert_eq!(stream.0, whole.0, "a stream, against the whole");
        assert!(whole.0.is_err() || stream.1 == whole.1, "a stream's actions: {:?}", stream.1);
    }
    check_recovery(either, text, &whole);
    check_completion(either, text, cut, &whole.0);
});

/// The error, unless it is one that only the forms that run actions can see.
fn syntax_error(outcome: &Outcome) -> Option<&Error> {
    outcome.as_ref().err().filter(|error| error.kind() != ErrorKind::Action)
}

fn check_recovery(forms: &Forms, text: &str, (outcome, actions): &(Outcome, Vec<String>)) {
    let (recovered, recovered_actions) = logged(forms.recover, text);
    assert_eq!(recovered.errors.first(), outcome.as_ref().err(), "the first error of `recover`");
    if let Ok(value) = outcome {
        assert_eq!((recovered.value.as_ref(), &recovered_actions), (Some(value), actions));
    }

    let (tree, tree_actions) = logged(forms.tree, text);
    assert_eq!((tree.text().as_str(), tree_actions.len()), (text, 0));
    if outcome.is_ok() || syntax_error(outcome).is_some() {
        assert_eq!(tree.errors().first(), syntax_error(outcome), "the first error of `tree`");
    }

    for error in recovered.errors.iter().chain(tree.errors()) {
        let spans = [Some(error.span()), error.opener(), error.repair().map(|each| each.span())];
        assert!(spans.into_iter().flatten().all(|span| text.get(span).is_some()), "{error:?}");
    }
    if let Some(error) = recovered.errors.last() {
        assert!(error.snippet(text).to_string().starts_with("error"));
    }
}

fn check_completion(forms: &Forms, text: &str, cut: usize, outcome: &Outcome) {
    let status = logged(forms.complete, text).0.status;
    match syntax_error(outcome) {
        Some(error) => {
            assert_ne!(status, Status::Complete, "parsing gives {error:?}");
            if let Status::Wrong(wrong) = &status {
                assert_eq!(wrong, error, "the error of `complete`");
            }
        }
        None if outcome.is_ok() => assert_eq!(status, Status::Complete),
        None => {}
    }

    if let (Ok(_), Some(prefix)) = (outcome, text.get(..cut)) {
        let completion = logged(forms.complete, prefix).0;
        assert!(!matches!(completion.status, Status::Wrong(_)), "{prefix:?} gives {completion:?}");
        assert!(completion.candidates.iter().all(|each| prefix.is_char_boundary(each.start)));
    }
}
