//! LF, CRLF and a lone CR each end a line.

use crate::support::{feed, json};

const ENDS: [&str; 3] = ["\n", "\r\n", "\r"];

#[test]
fn in_a_grammar() {
    let bnf = "S -> A\nA -> B\nB -> b | b c\n";
    let rust = "ll1::grammar! {\nmod g; // a comment\npub rule s = missing;\n}\n";
    for text in [bnf, rust] {
        let expected = feed(&["check", "-"], text).err;
        assert!(expected.contains("<stdin>:3:"), "{expected}");
        for end in ENDS {
            assert_eq!(feed(&["check", "-"], text.replace('\n', end)).err, expected, "{end:?}");
        }
    }
}

#[test]
fn in_a_file_that_cannot_be_decoded() {
    for end in ENDS {
        let bytes = [format!("é{end}{end}").as_bytes(), b"\xff"].concat();
        feed(&["check", "-"], &bytes).says(2, &["line 3 is not valid UTF-8"]);
        feed(&["parse", "expression.bnf", "-"], &bytes).says(2, &["line 3 is not valid UTF-8"]);
    }
}

#[test]
fn in_an_input() {
    let parse = |end: &str| {
        let input = "id\n+ id\n+ )\n".replace('\n', end);
        feed(&["parse", "expression.bnf", "-", "--format", "json"], input)
    };
    let expected = parse("\n").err;
    assert!(expected.contains("<stdin>:3:3"), "{expected}");
    for end in ENDS {
        let outcome = parse(end);
        assert_eq!(outcome.err, expected, "{end:?}");
        assert_eq!(json(&outcome.out)["errors"][0]["line"], 3, "{end:?}");
    }
}
