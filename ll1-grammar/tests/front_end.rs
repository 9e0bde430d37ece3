//! What the front end makes of texts that are easily taken for others.

use ll1_grammar::compile;
use ll1_grammar::diagnostic::Code;

/// How many instances of `pair` there are for two arguments.
fn instances(one: &str, other: &str) -> usize {
    let source = format!(
        r#"mod g;
        rule pair<p> = p p;
        rule same<p> = p;
        rule list<p> = pair<"x" ** p>;
        pub rule a = "1" {one} | "2" {other};"#
    );
    let grammar = compile(source.parse().unwrap()).grammar;
    grammar.rules.iter().filter(|rule| rule.title.starts_with("pair<")).count()
}

#[test]
fn arguments_that_only_print_alike_share_no_instance() {
    let guarded = |condition: &str| format!(r#"(#[when({condition})] "x" | "x" "y")"#);
    let direct = |condition: &str| format!("pair<{}>", guarded(condition));
    let nested = |condition: &str| format!("pair<same<{}>>", guarded(condition));
    assert_eq!(instances(&direct("on"), &direct("off")), 2);
    assert_eq!(instances(&nested("on"), &nested("off")), 2);
    assert_eq!(instances(r#"pair<(#[greedy] "x"?)>"#, r#"pair<("x"?)>"#), 2);
    assert_eq!(instances(r#"list<","*>"#, r#"pair<"x" ** ","*>"#), 2);

    assert_eq!(instances(&direct("on"), &direct("on")), 1);
    assert_eq!(instances(&nested("on"), &nested("on")), 1);
}

fn codes(source: &str) -> Vec<Code> {
    compile(source.parse().unwrap()).diagnostics.iter().map(|each| each.code).collect()
}

#[test]
fn an_item_named_mod_is_no_header() {
    assert_eq!(codes(r#"token mod = "%"; pub rule a = mod;"#), [Code::Header]);
    assert_eq!(codes(r#"mod g; #[cfg(all())] rule mod = "%"; pub rule a = mod;"#), []);
}
