//! The lossless tree.

use ll1::{Node, NodeKind, Visit};

use super::grammar;
use crate::allocator::bytes_allocated;
use crate::support::{nested, on_small_stack};

grammar! {
    #[max_depth(200_000)]
    mod sums;

    skip r"\s+";
    skip COMMENT = "#[^\n]*";
    token NUM = "[0-9]+";

    pub rule sum -> u32
        = #[left(1)] sum "+" sum { unreachable!("a tree runs no actions") }
        | term;
    rule term -> u32 = NUM { unreachable!("a tree runs no actions") } | "(" sum ")";

    pub rule list = "[" items "]";
    rule items = NUM ** ",";
}

fn forms<'a>(derivation: impl Iterator<Item = Vec<Node<'a>>>) -> Vec<String> {
    let show = |node: &Node<'a>| match node.kind() {
        NodeKind::Rule(name) | NodeKind::Missing(name) => name,
        _ => node.text(),
    };
    derivation.map(|form| form.iter().map(show).collect::<Vec<&str>>().join(" ")).collect()
}

#[test]
fn shows_the_rules_as_written() {
    let tree = sums::sum::tree("1 + 2+3");
    assert_eq!(
        tree.to_string(),
        r#"(sum (sum (sum (term "1")) "+" (sum (term "2"))) "+" (sum (term "3")))"#
    );
    assert_eq!(tree.errors(), []);
    assert_eq!(sums::list::tree("[1, 2]").to_string(), r#"(list "[" (items "1" "," "2") "]")"#);
    assert_eq!(sums::list::tree("[ ]").to_string(), r#"(list "[" (items) "]")"#);
}

#[test]
fn holds_every_byte_under_the_lowest_rule_around_it() {
    let input = "\u{feff} [1 , # é\n2 ] ";
    let tree = sums::list::tree(input);
    assert_eq!(tree.text(), input);
    let expected = r##"list 0..18
  SKIPPED "\u{feff}" 0..3
  SKIPPED " " 3..4
  "[" 4..5
  items 5..15
    NUM "1" 5..6
    SKIPPED " " 6..7
    "," 7..8
    SKIPPED " " 8..9
    SKIPPED "# é" 9..13
    SKIPPED "\n" 13..14
    NUM "2" 14..15
  SKIPPED " " 15..16
  "]" 16..17
  SKIPPED " " 17..18"##;
    assert_eq!(format!("{tree:#}"), expected);
    assert_eq!(tree.node_at(10).unwrap().kind(), NodeKind::Skipped("COMMENT"));
}

#[test]
fn has_nodes_for_what_is_missing_and_what_is_left_out() {
    let check = |input: &str, expected: &str| {
        let tree = sums::list::tree(input);
        assert_eq!((tree.to_string(), tree.text()), (expected.into(), input.into()));
        assert_eq!(tree.errors().len(), 1);
    };
    check("[1 2]", r#"(list "[" (items "1" (MISSING ",") "2") "]")"#);
    check("[1,,2]", r#"(list "[" (items "1" "," (ERROR ",") "2") "]")"#);
    check("[1 $$ ]", r#"(list "[" (items "1") (ERROR "$$") "]")"#);
    check("(1]", r#"(list (ERROR "(") (MISSING "[") (items "1") "]")"#);
    check("", r#"(list (MISSING "[") (items) (MISSING "]"))"#);
}

#[test]
fn an_empty_rule_lies_just_after_the_token_before_it() {
    let tree = sums::list::tree("[   ]");
    let items = tree.root().children().find(|node| node.kind() == NodeKind::Rule("items"));
    assert_eq!(items.unwrap().span(), 1..1);
}

#[test]
fn finds_the_node_at_an_offset_and_those_around_it() {
    let tree = sums::sum::tree("1 + (23)");
    let leaf = tree.node_at(6).unwrap();
    assert_eq!((leaf.kind(), leaf.span(), leaf.text()), (NodeKind::Token("NUM"), 5..7, "23"));
    let around: Vec<&str> = leaf.ancestors().map(Node::text).collect();
    assert_eq!(around, ["23", "23", "(23)", "(23)", "1 + (23)"]);
    assert_eq!(leaf.ancestors().last(), Some(tree.root()));
    assert_eq!((tree.root().parent(), tree.node_at(8)), (None, None));
}

#[test]
fn walks_one_subtree() {
    let tree = sums::list::tree("[1,2]");
    let items = tree.root().children().nth(1).unwrap();
    let steps = items.walk().map(|visit| match visit {
        Visit::Enter(node) => format!("<{}", node.text()),
        Visit::Leave(_) => ">".to_owned(),
    });
    assert_eq!(steps.collect::<String>(), "<1,2<1><,><2>>");
}

#[test]
fn gives_both_derivations() {
    let tree = sums::sum::tree("1 + 2");
    assert_eq!(
        forms(tree.leftmost()),
        ["sum", "sum + sum", "term + sum", "1 + sum", "1 + term", "1 + 2"]
    );
    assert_eq!(
        forms(tree.rightmost()),
        ["sum", "sum + sum", "sum + term", "sum + 2", "term + 2", "1 + 2"]
    );
    assert_eq!(forms(sums::list::tree("[1 $").leftmost()).last().unwrap(), r#"[ 1 "]""#);
}

fn survives(input: &str, tokens: usize) {
    on_small_stack(|| {
        let tree = sums::sum::tree(input);
        assert!(tree.errors().is_empty() && tree.text() == input && tree == tree.clone());
        assert_eq!(tree.to_string().matches('"').count(), 2 * tokens);
        assert!(format!("{tree:?}").len() > input.len());
    });
}

#[test]
fn a_deep_tree_overflows_no_stack() {
    let input = nested("(", "1", ")", 100_000);
    survives(&input, 200_001);
    let indented = on_small_stack(|| format!("{:#}", sums::sum::tree(&input[90_000..110_001])));
    assert_eq!(indented.lines().count(), 40_003);
}

#[test]
fn a_long_tree_overflows_no_stack() {
    survives(&format!("1{}", "+1".repeat(500_000)), 1_000_001);
}

/// Skips through both derivations of `1+1+…`, and gives the bytes that this allocates.
fn skip_through_derivations(operands: usize) -> usize {
    fn check<'a, I: Iterator<Item = Vec<Node<'a>>>>(derivation: impl Fn() -> I, operands: usize) {
        // Each operand is a `sum` and a `term`, and each operator makes a `sum`.
        let (steps, tokens) = (3 * operands - 1, 2 * operands - 1);
        assert_eq!(derivation().count(), steps + 1);
        assert_eq!(derivation().last().unwrap().len(), tokens);
        let last_but_one = derivation().nth(steps - 1).unwrap();
        let rules = last_but_one.iter().filter(|node| node.kind() == NodeKind::Rule("term"));
        assert_eq!((last_but_one.len(), rules.count()), (tokens, 1));
    }
    let tree = sums::sum::tree(&format!("1{}", "+1".repeat(operands - 1)));
    bytes_allocated(|| {
        check(|| tree.leftmost(), operands);
        check(|| tree.rightmost(), operands);
    })
}

#[test]
fn steps_of_a_derivation_that_nobody_looks_at_are_not_built() {
    // The sizes grow slowly, so that quadratic work fails the test before it takes hours.
    let mut smaller = skip_through_derivations(100);
    for operands in [1000, 10_000, 100_001] {
        let bytes = skip_through_derivations(operands);
        assert!(bytes < 25 * smaller, "{smaller} bytes, then {bytes} for {operands} operands");
        smaller = bytes;
    }
}

grammar! {
    mod chains;

    skip " ";
    pub rule top = outer;
    rule outer = inner+;
    rule inner = leaf | "(" outer ")" | "[" nothing "]";
    rule leaf = "a";
    rule nothing = empty;
    rule empty = ();
}

#[test]
fn nodes_with_one_child_are_nodes_like_any_other() {
    let tree = chains::top::tree(" (a) [ ] a ");
    assert_eq!(
        tree.to_string(),
        r#"(top (outer (inner "(" (outer (inner (leaf "a"))) ")") (inner "[" (nothing (empty)) "]") (inner (leaf "a"))))"#
    );
    fn preorder(node: ll1::Node<'_>) -> Vec<ll1::Node<'_>> {
        assert!(node.children().all(|child| child.parent() == Some(node)));
        [node].into_iter().chain(node.children().flat_map(preorder)).collect()
    }
    for node in preorder(tree.root()) {
        assert!(node.descendants().eq(preorder(node)));
        assert!(node.descendants().rev().eq(preorder(node).into_iter().rev()));
    }
    let spans = tree.node_at(2).unwrap().ancestors().map(|node| node.span());
    assert_eq!(Vec::from_iter(spans), [2..3, 2..3, 2..3, 1..4, 1..10, 0..11]);
}

grammar! {
    mod named;

    skip BLANK = " +";
    #[label("a number")]
    token NUM = "[0-9]+";
    token PLUS = "p";
    pub rule kind = list<r#type> "+" PLUS "<=" "if";
    rule list<item> = item+;
    rule r#type = NUM;
}

#[test]
fn nodes_have_names_that_the_compiler_checks() {
    use named::kind::kind;

    let tree = named::kind::tree("1 +p<=if");
    let kinds = Vec::from_iter(tree.root().descendants().map(|node| node.kind()));
    // A token has taken the name that the literal would have.
    let plus = ll1::NodeKind::Token("\"+\"");
    assert_eq!(
        kinds,
        [
            kind::kind,
            kind::list,
            kind::r#type,
            kind::NUM,
            kind::BLANK,
            plus,
            kind::PLUS,
            kind::LESS_EQUAL,
            kind::IF
        ]
    );
    assert!(matches!(kinds[3], kind::NUM));
}
