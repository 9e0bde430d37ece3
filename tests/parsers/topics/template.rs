//! The grammar of the `template` example.

use fastrand::Rng;

use crate::allocator::bytes_allocated;
use crate::mutation::{check_agreement, mutate};
use crate::support::{nested, on_small_stack};
use example::template;
use render::render;
use scope::Scope;
use value::Value;

#[path = "../../../examples/template/ast.rs"]
mod ast;
#[path = "../../../examples/template/render.rs"]
mod render;
#[path = "../../../examples/template/scope.rs"]
mod scope;
#[path = "../../../examples/template/value.rs"]
mod value;

mod example {
    // Makes the example's `ll1::grammar!` the one that picks a back end.
    mod ll1 {
        pub(super) use super::super::super::grammar;
    }
    include!("../../../examples/template/grammar.rs");
}

/// `expected` is the rendered text, or the error.
#[track_caller]
fn check(text: &str, expected: &str) {
    let mut scope = Scope::default();
    scope.bind("name", Value::Text("Zoë".into()));
    let outcome = match template::template(text) {
        Ok(nodes) => render(&nodes, &mut scope)
            .unwrap_or_else(|fault| format!("{:?}: {}", fault.span, fault.value)),
        Err(error) => error.to_string(),
    };
    assert_eq!(outcome, expected);
}

#[test]
fn text_is_kept_as_it_is() {
    for text in ["", " a \r\n", r#"if "b" \q }} %} #} { { {"#] {
        check(text, text);
    }
}

#[test]
fn interpolation_nests() {
    check(r#" {{ " a {{ " b {{name}} " | upper }} " }} "#, "  a  B ZOË   ");
    check(r#"{{ "}} { \{{ \"\\\n" }}"{{""}}""#, "}} { {{ \"\\\n\"\"");
    check(&nested("{{\"", "deep", "\"}}", 50), "deep");
}

#[test]
fn comments_nest() {
    check("a{# b {# {{ #} é #} c", "a c");
    check("a{# {# #}", "1:2: unclosed token: a comment starts here and never closes");
}

#[test]
fn keywords_are_names_elsewhere() {
    check("{% let let = [1, 2] %}{% for in in let %}{% if in %}{{ in }}{% end %}{% end %}", "12");
    check("{% iffy %}", r#"1:4: expected "let", "if" or "for", found "iffy""#);
}

#[test]
fn blocks_nest_and_end_the_scope_of_their_variables() {
    check("{% if 1 %}{% if [] %}a{% else %}b{% end %}c{% else %}d{% end %}", "bc");
    check("{% if 1 %}{% let name = 2 %}{{ name }}{% end %} {{ name }}", "2 Zoë");
}

#[test]
fn operators() {
    check("{{ 9 - 5 - 2 }} {{ 1 + name | length == 4 }} {{ [(1 != 1), 2,] }}", "2 true false, 2");
    check("{{ 1 == 2 == 3 }}", r#"1:11: expected "}}", "|", "+" or "-", found "==""#);
}

#[test]
fn a_chain_keeps_the_grouping_of_its_operators() {
    check("{{ 9 - (5 - 2) }} {{ (1 + 99) | length + 1 }} {{ 1 + 99 | length }}", "6 4 3");
}

#[test]
fn a_long_chain_needs_little_stack() {
    on_small_stack(|| {
        check(&["{{", &"1+".repeat(100_000), "0}}"].concat(), "100000");
        check(&["{{name", &"|upper".repeat(30_000), "}}"].concat(), "ZOË");
    });
}

#[test]
fn variables_cannot_nest_a_list_without_limit() {
    let wrapped = |times: usize| "{% let name = [name] %}".repeat(times) + "{{ name }}";
    on_small_stack(|| check(&wrapped(512), "Zoë"));
    check(&wrapped(513), "11790..11796: this list nests deeper than 512 levels");
}

#[test]
fn using_a_variable_does_not_copy_its_value() {
    let [small, large] = [500, 5000].map(|count| {
        let text = format!("{{% let a = [{}] %}}", "1,".repeat(count));
        let text = text + &"{% let b = a %}".repeat(count);
        bytes_allocated(|| check(&text, ""))
    });
    assert!(large < 25 * small, "{small} bytes, then {large}");
}

#[test]
fn rendering_locates_its_faults() {
    check("{{ nome }}", "3..7: nome is not set");
    check("{{ name + 1 }}", "8..9: this operator needs two numbers");
    check("{{ 9223372036854775807 + 1 }}", "23..24: the result does not fit in 64 bits");
    check("{{ 1 | up }}", "7..9: there is no filter up, only upper and length");
    check("{% for a in 1 + 2 %}{% end %}", "12..17: this is not a list");
}

#[test]
fn recovery_finds_each_mistake_and_keeps_the_text() {
    let recovered =
        template::template::recover("a {{ [1 }} b\n{% let c 3 %} d {{ \"e {{ (c }} f\" }} g");
    let places = recovered.errors.iter().map(|error| (error.line(), error.column()));
    assert_eq!(Vec::from_iter(places), [(1, 9), (2, 10), (2, 29)]);
    let text = render(&recovered.value.unwrap(), &mut Scope::default()).unwrap();
    assert_eq!(text, "a 1 b\n d e 3 f g");
}

#[test]
fn the_entry_points_agree_on_mutants() {
    let tree = template::template::tree(include_str!("../../../examples/template/sample.txt"));
    let (words, mut random) = (["\"", "\\", "{", "}", "{#", "é"], Rng::with_seed(1));
    let mut accepted = 0;
    for _ in 0..200 {
        let text = &mutate(&tree, &words, "", &mut random);
        let (plain, recovered) = (template::template(text), template::template::recover(text));
        accepted += usize::from(plain.is_ok());
        check_agreement(text, plain, recovered, &template::template::tree(text));
    }
    assert!((1..150).contains(&accepted), "{accepted} accepted");
}
