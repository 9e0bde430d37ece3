//! LF, CRLF and a lone CR each end a line.

use ll1::Error;

use super::grammar;

grammar! {
    mod pairs;

    skip r"\s+";

    pub rule top = ("a" "b")*;
}

grammar! {
    /// A line feed is no token here, so an error can lie between a CR and its LF.
    mod returns;

    pub rule top = ("a" | "\r")*;
}

const LINE_ENDS: [&str; 3] = ["\n", "\r\n", "\r"];

fn place(error: &Error) -> (usize, usize) {
    (error.line(), error.column())
}

/// Inputs for `pairs`, each with the line and column of its error.
fn cases() -> Vec<(String, (usize, usize))> {
    let mut cases = vec![("a b\n\r\r\n\ra a".to_owned(), (5, 3))];
    for end in LINE_ENDS {
        cases.push((format!("a b{end}a a b"), (2, 3)));
        cases.push((format!("{end}{end}b{end}"), (3, 1)));
        cases.push((format!("a{end}"), (2, 1)));
    }
    cases
}

#[test]
fn in_errors() {
    for (input, expected) in cases() {
        assert_eq!(place(&pairs::top(&input).unwrap_err()), expected, "{input:?}");
        assert_eq!(place(&pairs::top::recover(&input).errors[0]), expected, "{input:?}");
    }
}

#[test]
fn in_later_errors() {
    for end in LINE_ENDS {
        let input = ["a ? b", "a b a b", "a b ?"].join(end);
        let errors = pairs::top::recover(&input).errors;
        assert_eq!(Vec::from_iter(errors.iter().map(place)), [(1, 3), (3, 5)], "{input:?}");
    }
}

#[test]
fn a_snippet_names_the_place_of_its_error() {
    for (input, (line, column)) in cases() {
        let snippet = pairs::top(&input).unwrap_err().snippet(&input).to_string();
        assert!(snippet.contains(&format!(":{line}:{column}\n")), "{input:?}\n{snippet}");
    }
}

#[test]
fn a_snippet_looks_the_same_with_each() {
    let [lf, crlf, cr] = LINE_ENDS.map(|end| {
        let input = ["a b", "a a b", "a b"].join(end);
        pairs::top(&input).unwrap_err().snippet(&input).to_string()
    });
    assert_eq!([&crlf, &cr], [&lf, &lf]);
}

/// The input in single bytes, and cut in two in every way.
fn cuts(input: &str) -> impl Iterator<Item = Vec<&[u8]>> {
    let bytes = input.as_bytes();
    let halves = (0..=bytes.len()).map(|cut| vec![&bytes[..cut], &bytes[cut..]]);
    halves.chain([bytes.chunks(1).collect()])
}

#[test]
fn in_streams_however_they_are_cut() {
    for (input, expected) in cases() {
        for chunks in cuts(&input) {
            let mut stream = pairs::top::stream();
            let fed = chunks.iter().try_for_each(|chunk| stream.feed(chunk));
            let error = fed.and_then(|()| stream.finish()).unwrap_err();
            assert_eq!(place(&error), expected, "{chunks:?}");
        }
    }
}

#[test]
fn an_error_at_the_line_feed_of_a_crlf_stays_on_its_line() {
    let input = "a\raa\r\na";
    let error = returns::top(input).unwrap_err();
    assert_eq!((error.span().start, error.line()), (5, 2));
    let snippet = error.snippet(input).to_string();
    assert!(snippet.contains(&format!(":2:{}\n", error.column())), "{snippet}");
    for chunks in cuts(input) {
        let mut stream = returns::top::stream();
        let fed = chunks.iter().try_for_each(|chunk| stream.feed(chunk));
        assert_eq!(fed.and_then(|()| stream.finish()).as_ref(), Err(&error), "{chunks:?}");
    }
}
