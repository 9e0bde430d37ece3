//! Tokens that depend on where they stand: `#[contextual]`, `#[raw]` and `#[extend]`.

use ll1::ErrorKind;

use super::grammar;

grammar! {
    mod soft;

    skip " +";
    token NAME = "[a-zA-Z]+";
    #[contextual]
    token UNIT = "px|em";
    token NUM = "[0-9]+";
    contextual "type", "on", ">>";

    pub rule declaration -> (&str, &str, &str) = "type" NAME "{" NAME ":" NAME "}";
    pub rule handler -> (&str, &str) = NAME "on" NAME;
    pub rule size -> (&str, &str, &str) = NAME NUM UNIT;

    pub rule ty -> usize = NAME inner:("<" ty ">")? { 1 + inner.unwrap_or(0) };
    pub rule shift -> &str = NAME (">>" | ">") NAME { "binary" };
}

#[test]
fn a_contextual_word_is_a_name_elsewhere() {
    assert_eq!(soft::declaration("type type { on: on }"), Ok(("type", "on", "on")));
    assert_eq!(soft::handler("on on on"), Ok(("on", "on")));
    assert_eq!(
        soft::handler("a only b").unwrap_err().to_string(),
        r#"1:3: expected "on", found "only""#
    );
}

#[test]
fn a_contextual_regex_wins_ties_against_an_earlier_one() {
    assert_eq!(soft::size("px 12px"), Ok(("px", "12", "px")));
}

#[test]
fn closing_angle_brackets_are_not_a_shift() {
    assert_eq!(soft::ty("A<B<C>>"), Ok(3));
    assert_eq!(soft::shift("a >> b"), Ok("binary"));
    assert_eq!(soft::shift("a > > b").unwrap_err().span(), 4..5);
}

grammar! {
    mod strings;

    skip r"\s+";
    skip "//.*";
    token NAME = "[a-z]+";
    #[raw]
    token CHARS = r#"[^"$]+"#;

    pub rule expr -> String
        = name:NAME { name.to_uppercase() }
        | "{" all:expr* "}" { all.concat() }
        | "\"" parts:part* "\"" { parts.concat() };
    rule part -> String = text:CHARS { text.to_owned() } | "${" expr "}";
}

#[test]
fn interpolation_nests() {
    let input = r#" "a ${ { b " c ${d} " // note
        } }  e" "#;
    assert_eq!(strings::expr(input).as_deref(), Ok("a B c D   e"));
}

#[test]
fn nothing_is_skipped_where_a_raw_token_can_come() {
    assert_eq!(strings::expr(r#""// not a comment""#).as_deref(), Ok("// not a comment"));
    assert_eq!(strings::expr(r#"{ " " "" }"#).as_deref(), Ok(" "));
}

#[test]
fn an_open_string_expects_its_own_tokens() {
    let error = strings::expr(r#""a ${b} c"#).unwrap_err();
    assert_eq!(error.to_string(), r#"1:10: expected CHARS, "\"" or "${", found end of input"#);
}

fn nested_comment(_: &str, rest: &str) -> Option<usize> {
    let (mut depth, mut at) = (1, 0);
    while depth > 0 {
        (depth, at) = match rest.as_bytes().get(at..at + 2)? {
            b"/*" => (depth + 1, at + 2),
            b"*/" => (depth - 1, at + 2),
            _ => (depth, at + 1),
        };
    }
    Some(at)
}

fn long_bracket(opener: &str, rest: &str) -> Option<usize> {
    let closer = opener.replace('[', "]");
    rest.find(&closer).map(|at| at + closer.len())
}

fn counted(matched: &str, _: &str) -> Option<usize> {
    matched.trim_end_matches(':').parse().ok()
}

grammar! {
    mod extended;

    skip " +";
    #[extend(nested_comment)]
    skip COMMENT = r"/\*";
    #[extend(long_bracket)]
    token LONG = r"\[=*\[";
    #[extend(counted)]
    token BYTES = "[0-9]+:";

    pub rule all -> Vec<&str> = (LONG | BYTES | "[" | "/")*;
}

#[test]
fn a_function_finds_the_end_of_a_token() {
    assert_eq!(extended::all("/ /* a /* é */ b */ ["), Ok(vec!["/", "["]));
    assert_eq!(extended::all("[==[ ]] ]==] [[]]"), Ok(vec!["[==[ ]] ]==]", "[[]]"]));
    assert_eq!(extended::all("3:a b0:2:é"), Ok(vec!["3:a b", "0:", "2:é"]));
}

#[test]
fn a_token_whose_end_is_not_found_is_unclosed() {
    for input in ["/ /* /* */", "/ [=[ ]]"] {
        let error = extended::all(input).unwrap_err();
        assert_eq!((error.kind(), error.span().start), (ErrorKind::UnclosedToken, 2));
    }
}

#[test]
fn an_impossible_length_is_an_error() {
    for input in ["9:short", "1:é", &format!("{}:", usize::MAX)] {
        let error = extended::all(input).unwrap_err();
        assert_eq!((error.kind(), error.span().start), (ErrorKind::MalformedToken, 0));
    }
}
