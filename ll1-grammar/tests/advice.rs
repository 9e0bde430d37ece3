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

#[test]
fn a_keyword_joins_a_name_in_any_letter_case_that_it_can_have() {
    let grammar = r#"mod g; skip " +"; #[contextual] token NAME = "[A-Z]+";
        pub rule top = "import" NAME;"#;
    assert_eq!(codes(grammar), []);
    let warnings = diagnostics(&format!("#[ignore_case] {grammar}"));
    assert_eq!(warnings[0].message, "`IMPORTFOO` is read as `IMPORT FOO`");
}
