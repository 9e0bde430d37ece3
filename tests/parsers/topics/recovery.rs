//! `recover`: repairs, panic mode and limits.

use ll1::{Error, ErrorKind, MAX_ERRORS, Recovered};

use super::grammar;
use crate::support::{nested, on_small_stack, repaired};

grammar! {
    mod script;

    skip r"\s+";
    skip COMMENT = r"(?s)/\*.*?\*/";
    token NAME = "[a-z]+";
    token NUM = "[0-9]+";
    token STRING = r#""([^"\\\n]|\\["n\\])*""#;

    pub rule program -> String = all:statement* { all.join(" ") };
    rule statement -> String
        = "let" name:NAME "=" value:expr ";" { format!("{name}={value};") }
        | "while" test:expr "{" body:program "}" { format!("while({test}){{{body}}}") }
        | "begin" body:program "end" { format!("{{{body}}}") }
        | value:expr ";" { format!("{value};") };
    rule expr -> String
        = #[left(1)] a:expr "+" b:expr { format!("{a}+{b}") }
        | #[postfix(2)] f:expr "(" all:expr ** "," ")" { format!("{f}({})", all.join(",")) }
        | n:NUM { n.parse::<u64>().unwrap().to_string() }
        | text:(NAME | STRING) { text.to_owned() }
        | "(" inner:expr ")" { format!("({inner})") };
}

/// Recovers, and checks what holds of every input.
#[track_caller]
fn recover(input: &str) -> Recovered<String> {
    let (recovered, tree) = (script::program::recover(input), script::program::tree(input));
    assert_eq!(recovered.errors.first(), script::program(input).err().as_ref());
    assert!(tree.errors() == recovered.errors && tree.text() == input);
    recovered
}

/// One error, with this advice, whose repair gives this text and that text's value.
#[track_caller]
fn check(input: &str, advice: &str, mended: &str) {
    let Recovered { value, errors } = recover(input);
    let advised: Vec<String> =
        errors.iter().flat_map(Error::repair).map(ToString::to_string).collect();
    assert_eq!((errors.len(), advised), (1, vec![advice.to_owned()]), "{errors:#?}");
    assert_eq!(repaired(input, &errors).as_deref(), Some(mended));
    assert_eq!(value, Some(script::program(mended).unwrap()));
}

#[track_caller]
fn check_errors(input: &str, found: &[&str], value: Option<&str>) {
    let recovered = recover(input);
    let at: Vec<&str> = recovered.errors.iter().map(|error| &input[error.span()]).collect();
    assert_eq!((&at[..], recovered.value.as_deref()), (found, value), "{:#?}", recovered.errors);
}

#[test]
fn valid_input_has_its_value_and_no_errors() {
    check_errors("let a = f(1, 2); while a { b; }", &[], Some("a=f(1,2); while(a){b;}"));
    check_errors("", &[], Some(""));
}

#[test]
fn one_token_is_inserted_deleted_or_replaced() {
    check("let a = 1\nlet b = 2;", "insert `;`", "let a = 1;\nlet b = 2;");
    check("let a = f(1));", "delete `)`", "let a = f(1);");
    check("let a + 1;", "replace `+` with `=`", "let a = 1;");
    check("f(a b);", "insert `,`", "f(a, b);");
}

#[test]
fn a_repair_keeps_tokens_apart() {
    check("begin a; let$b = 1; end", "delete `$`", "begin a; let b = 1; end");
    check("begin a;b;c;d;e;f;g;h(1", "insert `)` `;` `end`", "begin a;b;c;d;e;f;g;h(1);end");
    check("a{b;}", "insert `while`", "while a{b;}");
}

#[test]
fn the_mistake_can_lie_before_the_error() {
    check("whle a { b; }", "did you mean `while`?", "while a { b; }");
    check("wihle (a + b + 1) { b; }", "did you mean `while`?", "while (a + b + 1) { b; }");
    check("a; LET b = 1;", "did you mean `let`?", "a; let b = 1;");
    check("let a = 1 + ;", "delete `+`", "let a = 1  ;");
}

#[test]
fn several_edits_make_one_repair() {
    check("while a { f(g(1", "insert `)` `)` `;` `}`", "while a { f(g(1));}");
    check("let a = = = 1;", "delete `=` `=`", "let a =  1;");
    check("let a = (1; ) b;", "insert `)`, then delete `)`", "let a = (1);  b;");
}

#[test]
fn the_error_says_its_repair_and_still_equals_the_plain_one() {
    let (plain, recovered) = (script::program("a").unwrap_err(), recover("a").errors.remove(0));
    assert_eq!(plain.to_string(), r#"1:2: expected ";", "+" or "(", found end of input"#);
    assert_eq!(recovered.to_string(), format!("{plain}; insert `;`"));
    let earlier = recover("a;\nwhle b {}").errors[0].to_string();
    assert!(earlier.ends_with(r#"found "b"; at 2:1, did you mean `while`?"#), "{earlier}");
    assert_eq!((plain.repair(), plain.message()), (None, recovered.message()));
}

#[test]
fn every_mistake_is_reported_once() {
    let input = "let a = 1 let b = 2; f(a,, b); while a { b } c;";
    check_errors(input, &["let", ",", "}"], Some("a=1; b=2; f(a,b); while(a){b;} c;"));
}

#[test]
fn a_stray_character_hides_no_later_error() {
    check_errors("let a = $ 1; let b 2;", &["$", "2"], Some("a=1; b=2;"));
    check_errors("a + Ω😀 + b;", &["Ω"], None);
    check_errors("let a $ = = 1;", &["$", "="], Some("a=1;"));
    check_errors("a; = = = = = = = $ = = = b;", &["=", "$"], Some("a; b;"));
}

#[test]
fn a_broken_token_is_one_error() {
    check_errors(r#"f("a\qb; c"); let d 1;"#, &[r#""a\"#, "1"], None);
    check_errors("f(\"abc);\nlet d = 1;", &["\"abc);"], Some("f(); d=1;"));
    check_errors("a; /* b;", &["/* b;"], Some("a;"));
    assert_eq!(recover("a; /* b;").errors[0].repair(), None);
}

#[test]
fn no_action_sees_made_up_text() {
    let Recovered { value, errors } = recover("let a = ;");
    let repair = errors[0].repair().unwrap();
    assert_eq!((value, errors.len()), (None, 1));
    assert_eq!((repair.to_string().as_str(), repair.replacement()), ("insert NAME", None));
}

#[test]
fn panic_mode_skips_what_no_repair_mends() {
    check_errors("let a = 1 = = = = = = ; b;", &["="], Some("a=1; b;"));
    assert_eq!(recover("let a = 1 = = = = = = ; b;").errors[0].repair(), None);
}

#[test]
fn panic_mode_skips_brackets_whole() {
    check_errors("while a { b; = = = = = = { c; } d; } e;", &["="], Some("while(a){b; d;} e;"));
}

#[test]
fn an_unclosed_bracket_points_at_its_opener() {
    let opener = |input: &str| {
        let opener = recover(input).errors[0].opener();
        opener.map(|span| (span.start, input[span].to_owned()))
    };
    assert_eq!(opener("while a { f(1); b;"), Some((8, "{".into())));
    assert_eq!(opener("while a { f(1 }"), Some((11, "(".into())));
    assert_eq!(opener("f(g(1); b;"), Some((1, "(".into())));
    assert_eq!(opener("a; begin begin end b;"), Some((3, "begin".into())));
    assert_eq!(opener("f(1 2);"), None);
    assert_eq!(opener("let a = 1"), None);
    assert_eq!(script::program("a; f(g(1)").unwrap_err().opener(), Some(4..5));
}

#[test]
fn errors_have_a_cap() {
    let at_cap = recover(&"let a = 1 ".repeat(MAX_ERRORS));
    assert_eq!((at_cap.errors.len(), at_cap.value.is_some()), (MAX_ERRORS, true));
    let beyond = recover(&"let a = 1 ".repeat(100_000));
    assert_eq!((beyond.errors.len(), beyond.value), (MAX_ERRORS, None));
}

#[test]
fn a_megabyte_of_garbage_ends_and_always_alike() {
    let mut rng = fastrand::Rng::with_seed(1);
    let noise: String = (0..1 << 20).map(|_| rng.char(' '..='~')).collect();
    let lines = |input: &str| Vec::from_iter(recover(input).errors.iter().map(Error::to_string));
    assert_eq!(lines(&noise).len(), MAX_ERRORS);
    assert_eq!(lines(&noise), lines(&noise));
    for piece in ["$", "= = ", "/* "] {
        assert_eq!(
            script::program::recover(&piece.repeat((1 << 20) / piece.len())).errors.len(),
            1
        );
    }
}

#[test]
fn nesting_too_deep_is_one_error() {
    let kinds = |input: String| {
        Vec::from_iter(on_small_stack(|| recover(&input)).errors.iter().map(Error::kind))
    };
    assert_eq!(kinds("(".repeat(100_000)), [ErrorKind::TooDeep]);
    let closed = nested("(", "1", ")", 1000);
    assert_eq!(kinds(closed + "; a b;"), [ErrorKind::TooDeep, ErrorKind::UnexpectedToken]);
}

#[test]
fn any_number_of_unclosed_brackets_is_one_error() {
    grammar! {
        #[max_depth(1_000_000)]
        mod deep;
        pub rule list -> usize = "[" inner:list? "]" { inner.unwrap_or(0) + 1 };
    }
    let Recovered { value, errors } = on_small_stack(|| deep::list::recover(&"[".repeat(100_000)));
    assert_eq!((value, errors.len()), (Some(100_000), 1));
    assert_eq!(errors[0].opener(), Some(99_999..100_000));
}

#[test]
fn repairs_that_touch_keep_their_tokens_apart() {
    grammar! {
        mod touching;
        skip " +";
        token NAME = "[a-z]+";
        token NUM = "[0-9]+";
        pub rule top = NAME "in" "(" NUM? ")";
    }
    for input in ["x?13()", "x??13()", "x?()", "x13?()"] {
        let text = repaired(input, &touching::top::recover(input).errors).unwrap();
        assert_eq!(touching::top(&text), Ok(()), "{input} became {text}");
    }
}

grammar! {
    /// The only sentence of `R0` has 2^30 tokens, and that of `R14` has 2^16.
    mod doubling;

    pub rule R0 = R1 R1; rule R1 = R2 R2; rule R2 = R3 R3; rule R3 = R4 R4;
    rule R4 = R5 R5; rule R5 = R6 R6; rule R6 = R7 R7; rule R7 = R8 R8;
    rule R8 = R9 R9; rule R9 = R10 R10; rule R10 = R11 R11; rule R11 = R12 R12;
    rule R12 = R13 R13; rule R13 = R14 R14; pub rule R14 = R15 R15; rule R15 = R16 R16;
    rule R16 = R17 R17; rule R17 = R18 R18; rule R18 = R19 R19; rule R19 = R20 R20;
    rule R20 = R21 R21; rule R21 = R22 R22; rule R22 = R23 R23; rule R23 = R24 R24;
    rule R24 = R25 R25; rule R25 = R26 R26; rule R26 = R27 R27; rule R27 = R28 R28;
    rule R28 = R29 R29; rule R29 = R30 R30;
    rule R30 = "a";
}

#[test]
fn panic_mode_does_not_make_up_a_huge_phrase() {
    // The smaller rule goes first, so that a fault fails the test before it can use up all memory.
    let leaves = doubling::R14::tree("a").root().leaves().count();
    assert!(leaves < 1 << 16, "{leaves} leaves");

    let error = doubling::R0("a").unwrap_err();
    assert_eq!(doubling::R0::recover("a").errors, std::slice::from_ref(&error));
    let tree = doubling::R0::tree("a");
    assert_eq!((tree.errors(), &*tree.text()), (&[error][..], "a"));
}
