//! Recovery and trees with lookahead, guards and lexer modes.

use ll1::{Error, ErrorKind, MAX_ERRORS, Recovered, Tree};

use super::grammar;
use crate::support::repaired;

grammar! {
    mod peeking;

    skip " +";
    token NAME = "[a-z]+";

    pub rule all -> Vec<&'static str> = statement*;
    #[lookahead(3)]
    rule statement -> &'static str
        = NAME ":" NAME ";" { "declaration" }
        | NAME ":" "{" all "}" { "label" }
        | NAME "=" NAME ";" { "assignment" };
}

grammar! {
    mod typedefs(types: &mut Vec<String>);

    skip " +";
    token NAME = "[a-z]+";

    pub rule all -> Vec<&'static str> = statement*;
    rule statement -> &'static str
        = "typedef" name:NAME ";" { types.push(name.into()); "typedef" }
        | #[when(types.iter().any(|name| name == next))] NAME "*" NAME ";" { "declaration" }
        | NAME ++ "*" ";" { "product" };

    pub rule never = refused*;
    rule refused = #[when(types.len() > 1)] NAME "*" | #[when(types.len() > 2)] NAME ";";
}

grammar! {
    mod templates;

    skip " +";
    token NAME = "[a-z]+";
    #[raw]
    token TEXT = "[^'{}]+";

    pub rule all -> Vec<String> = (value ";")*;
    rule value -> String
        = name:NAME { name.to_uppercase() }
        | "'" parts:part* "'" { parts.concat() };
    rule part -> String = text:TEXT { text.into() } | "{" value "}";
}

/// Checks what holds of every input, on each sequence of these pieces that a seed gives.
fn check_all<T: PartialEq + std::fmt::Debug>(
    pieces: &[&str],
    parse: impl Fn(&str) -> Result<T, Error>,
    recover: impl Fn(&str) -> Recovered<T>,
    tree: impl Fn(&str) -> Tree,
) {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..500 {
        let input: String =
            (0..rng.usize(..9)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        let Recovered { value, errors } = recover(&input);
        match parse(&input) {
            Ok(plain) => assert_eq!((value, errors), (Some(plain), vec![]), "{input}"),
            Err(plain) => assert_eq!(errors.first(), Some(&plain), "{input}"),
        }
        assert_eq!(tree(&input).text(), input);
    }
}

#[test]
fn lookahead_sees_the_repaired_tokens() {
    for input in ["a : b = c; }", "a : $ { b = c; }", "a { b = c; }", "a : : { b = c; }"] {
        let Recovered { value, errors } = peeking::all::recover(input);
        assert_eq!((value, errors.len()), (Some(vec!["label"]), 1), "{input}: {errors:#?}");
        assert_eq!(peeking::all(&repaired(input, &errors).unwrap()), Ok(vec!["label"]));
    }
    let pieces = ["a ", "a : ", ": ", "= ", "; ", "{ ", "} ", "a = b; ", "$"];
    check_all(&pieces, peeking::all, peeking::all::recover, peeking::all::tree);
}

#[test]
fn a_guard_sees_the_actions_before_it() {
    let mut types = Vec::new();
    let recovered = typedefs::all::recover("typedef t t * a; b * * c; t a;", &mut types);
    assert_eq!(recovered.value.unwrap(), ["typedef", "declaration", "product", "declaration"]);
    assert_eq!((recovered.errors.len(), types), (3, vec!["t".to_owned()]));
    check_all(
        &["typedef t; ", "typedef ", "t ", "a ", "* ", "; ", "t * a; ", "$"],
        |input| typedefs::all(input, &mut Vec::new()),
        |input| typedefs::all::recover(input, &mut Vec::new()),
        |input| typedefs::all::tree(input, &mut Vec::new()),
    );
}

#[test]
fn a_tree_asks_guards() {
    let errors = |types: &[&str]| {
        let mut types = types.iter().map(ToString::to_string).collect();
        typedefs::all::tree("t;", &mut types).errors().len()
    };
    assert_eq!([errors(&[]), errors(&["t"])], [0, 1]);
}

#[test]
fn guards_that_reject_every_branch_end() {
    let input = "a * b ; ".repeat(20_000);
    let errors = typedefs::never::recover(&input, &mut Vec::new()).errors;
    assert!((1..=MAX_ERRORS).contains(&errors.len()));
    assert_eq!(Err(&errors[0]), typedefs::never(&input, &mut Vec::new()).as_ref());
    assert_eq!(typedefs::never::tree(&input, &mut Vec::new()).text(), input);
}

#[test]
fn text_after_an_edit_is_read_in_the_mode_that_it_leads_to() {
    let Recovered { value, errors } = templates::all::recover("'a {b  c  d'; e;");
    assert_eq!((value.unwrap(), errors.len()), (vec!["a B  c  d".into(), "E".into()], 1));
    let pieces = ["'", "'", "{", "}", "a", " ", ";", "'a {b} c';", "$"];
    check_all(&pieces, templates::all, templates::all::recover, templates::all::tree);
}

#[test]
fn a_repair_does_not_hide_its_error_in_raw_text() {
    let errors = templates::all::recover("'a {b c} d'; e; f g; h;").errors;
    let advice: Vec<String> =
        errors.iter().flat_map(Error::repair).map(|r| r.to_string()).collect();
    assert_eq!(advice, ["delete `c`", "insert `;`"]);
}

grammar! {
    mod settings;

    skip " +";
    skip COMMENT = r"(?s)/\*.*?\*/";
    #[contextual]
    token KEY = "[a-z]+";
    #[contextual]
    #[label("a number")]
    token NUM = "[0-9]+";
    #[label("a string")]
    token STRING = "'[^'\n]*'";
    #[label("a string")]
    token LONG_STRING = "'''([^'!]|![a-z])*'''";

    pub rule all = (KEY "=" value ++ "/" ";")*;
    rule value = NUM | STRING | LONG_STRING;
}

/// The one error of an input, which is the plain entry point's.
#[track_caller]
fn only_error(input: &str) -> Error {
    let errors = settings::all::recover(input).errors;
    assert_eq!(errors, [settings::all(input).unwrap_err()]);
    errors[0].clone()
}

#[test]
fn a_token_of_another_mode_is_misplaced_and_not_unknown() {
    let error = only_error("a 12; b = 1;");
    assert_eq!(error.to_string(), r#"1:3: expected "=", found "12"; insert `=`"#);
    assert_eq!(error.kind(), ErrorKind::UnexpectedToken);
    assert_eq!(only_error("a = hello; b = 1;").span(), 4..9);
}

#[test]
fn a_shared_label_is_expected_once() {
    assert_eq!(only_error("a = ;").expected(), ["a number", "a string"]);
}

#[test]
fn a_broken_token_is_the_cause_even_if_its_start_is_a_token() {
    let check = |input: &str, kind: ErrorKind, text: &str| {
        let error = only_error(input);
        assert_eq!((error.kind(), &input[error.span()]), (kind, text));
    };
    check("a = 1 /* b = 2;", ErrorKind::UnclosedToken, "/* b = 2;");
    check("a = 1; /* b", ErrorKind::UnclosedToken, "/* b");
    check("a = '''x\ny;", ErrorKind::UnclosedToken, "'''x\ny;");
    check("a = '''x!? y'''; b = 1;", ErrorKind::MalformedToken, "'''x!");
    check("a = 1 / / 2;", ErrorKind::UnexpectedToken, "/");
    let pieces = ["a = ", "1 ", "; ", "/", "*", "'", "''", "!", "x", "\n"];
    check_all(&pieces, settings::all, settings::all::recover, settings::all::tree);
}

#[test]
fn an_action_can_fail_just_before_a_guard() {
    grammar! {
        mod guarded;
        pub rule all = head tail;
        rule tail = #[when(next == "b")] "b" | #[when(next == "c")] "b" "c";
        rule head = "a" "a"? {? Err::<(), _>("no") };
    }
    let error = guarded::all("ab").unwrap_err();
    assert_eq!((error.message(), guarded::all::recover("ab").errors), ("no", vec![error.clone()]));
}

#[test]
fn a_repair_minds_what_a_guard_said() {
    grammar! {
        mod guarded;
        skip " +";
        token NAME = "[a-z]+";
        pub rule top
            = #[when(next == "t")] NAME ("*" | "&") NAME ";"
            | NAME ("*" | "&") NAME "=" "0" "!";
    }
    for input in ["a * b ;", "a & b ;", "t * b = 0 !", "a * b"] {
        let errors = guarded::top::recover(input).errors;
        for errors in [&errors, guarded::top::tree(input).errors()] {
            let Some(text) = repaired(input, errors) else { continue };
            assert_eq!(guarded::top(&text), Ok(()), "{input} became {text}");
        }
    }
}

#[test]
fn a_guard_is_asked_about_a_token_that_starts_where_another_was_tried() {
    grammar! {
        mod flags;
        skip " +";
        token NAME = "[a-z]+";
        pub rule set -> usize
            = "{" on:(#[when(next == "on")] NAME)* NAME? "}" ";" { on.len() };
    }
    for input in ["{; on x };", "{;on x };"] {
        let Recovered { value, errors } = flags::set::recover(input);
        assert_eq!((value, errors.len()), (Some(1), 1), "{input}");
        assert_eq!(errors[0].repair().unwrap().span(), 1..2, "{input}");
    }
}
