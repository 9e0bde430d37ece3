//! Warnings that must be given, and fixes that must work as they are printed.

use ll1_grammar::compile;
use ll1_grammar::diagnostic::{Code, Diagnostic};

fn diagnostics(source: &str) -> Vec<Diagnostic> {
    compile(source.parse().unwrap()).diagnostics
}

fn codes(source: &str) -> Vec<Code> {
    diagnostics(source).iter().map(|each| each.code).collect()
}

#[test]
fn a_level_is_offered_for_an_operand_at_any_depth() {
    let grammar = |operator: &str| {
        format!(r#"mod g; pub rule e = #[postfix(2)] {operator} | #[left(1)] e "," e | "x";"#)
    };
    for operator in [
        r#"e "(" @e "," ")""#,
        r#"e "(" e ** "," ")""#,
        r#"e "(" @e ++ "," ")""#,
        r#"e "(" e? "," ")""#,
        r#"e "(" (e ("," e)*)? ")""#,
    ] {
        let errors = diagnostics(&grammar(operator));
        let mut notes = errors[0].notes.iter().filter_map(|note| note.text_without_lines());
        let fix = notes.find(|note| note.contains("#[level(2)]")).expect(operator);
        assert_eq!(codes(&grammar(fix.lines().last().unwrap())), [], "{fix}");
    }
}

#[test]
fn a_pattern_is_shadowed_after_a_rule_that_has_other_callers() {
    let with = |mark: &str| {
        codes(&format!(
            r#"mod g; token DEC = "[0-9]+"; token HEX = "[0-9a-f]+";
            pub rule top = "x" mark DEC | "y" mark HEX;
            rule mark = {mark};"#
        ))
    };
    assert_eq!(with(r#"":""#), [Code::ShadowedToken]);
    assert_eq!(with(r#"":" "="? | "=""#), [Code::ShadowedToken]);
}

#[test]
fn a_pattern_is_not_shadowed_by_one_with_which_the_rule_before_it_can_go_on() {
    let source = r#"mod g; token DEC = "[0-9]+"; token HEX = "[0-9a-f]+";
        pub rule top = outer HEX;
        rule outer = "x" inner;
        rule inner = ":" (DEC ",")*;"#;
    assert_eq!(codes(source), []);
}

const NUMBERS: &str = r#"mod g; skip " +"; token INT = "[0-9]+"; token NAME = "[a-z][a-z0-9]*";
    token FLOAT = r"[0-9]+(\.[0-9]+|e[0-9]+)";"#;

#[test]
fn a_pattern_is_shadowed_by_a_longer_match_that_cannot_come() {
    for rules in [
        r#"pub rule top = "v" INT "." INT | FLOAT | NAME;"#,
        r#"pub rule top = (FLOAT | NAME) ("." index)*; rule index = INT;"#,
        r#"pub rule top = pair | "=" (pair | FLOAT) | NAME; rule pair = "-"? INT dot INT; rule dot = ".";"#,
    ] {
        let source = format!("{NUMBERS} {rules}");
        let messages = Vec::from_iter(diagnostics(&source).into_iter().map(|each| each.message));
        let due =
            r#""1.1" is refused where INT can come next and FLOAT cannot: it is read as FLOAT"#;
        assert_eq!(messages, [due], "{rules}");
        assert_eq!(codes(&source.replace("token FLOAT", "#[contextual] token FLOAT")), []);
        assert_eq!(
            codes(&source.replace("token FLOAT", "#[allow(shadowed_token)] token FLOAT")),
            []
        );
    }
}

#[test]
fn a_longer_match_that_does_no_harm_draws_no_warning() {
    for rules in [
        // The longer one can come too.
        r#"pub rule top = pair | FLOAT | NAME; rule pair = INT "." INT;"#,
        r#"pub rule top = list INT "." INT | NAME; rule list = "[" FLOAT*;"#,
        // It matches no text of these tokens.
        r#"pub rule top = "v" INT "." NAME | "w" INT ".." INT | FLOAT;"#,
        r#"pub rule top = "v" index "." NAME | "w" "." index | FLOAT; rule index = INT;"#,
        // Nobody writes two words without a space.
        r#"pub rule top = "v" INT "e" INT | FLOAT | NAME;"#,
    ] {
        assert_eq!(codes(&format!("{NUMBERS} {rules}")), [], "{rules}");
    }
    let range = |float: &str| {
        codes(&format!(
            r#"mod g; token INT = "[0-9]+"; token FLOAT = r"{float}";
            pub rule top = "[" INT "." "." INT | FLOAT;"#
        ))
    };
    assert_eq!(range(r"[0-9]+\."), [Code::ShadowedToken]);
    assert_eq!(range(r"[0-9]+\.(?!\.)"), []);
}

#[test]
fn a_keyword_joins_a_name_in_any_letter_case_that_it_can_have() {
    let grammar = r#"mod g; skip " +"; #[contextual] token NAME = "[A-Z]+";
        pub rule top = "import" NAME;"#;
    assert_eq!(codes(grammar), []);
    let warnings = diagnostics(&format!("#[ignore_case] {grammar}"));
    assert_eq!(warnings[0].message, "`IMPORTFOO` is read as `IMPORT FOO`");
}
