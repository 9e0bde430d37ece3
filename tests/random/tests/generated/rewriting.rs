//! `#[rewrite]` on far more grammars than can be compiled: their tables are interpreted.

use fastrand::Rng;
use ll1::__private::{Strategy, Tables};
use ll1_test_reference::bnf::Bnf;
use ll1_test_reference::derivation::derive;
use ll1_test_reference::model::{Element, Grammar};
use ll1_test_reference::{earley, tangled, textbook};

fn tables(source: &str) -> Option<&'static Tables> {
    Some(ll1_grammar::compile_without_cures(source.parse().unwrap()).plan()?.packed.leak())
}

fn tree(tables: &'static Tables, input: &str) -> Option<String> {
    let tree = ll1::__private::tree(tables, 0, input, Strategy::Repair, &mut |_, _| false);
    tree.errors().is_empty().then(|| tree.to_string())
}

/// Sentences must give the trees that derived them, and their neighbours Earley's verdict.
fn check(grammar: &Grammar, tables: &'static Tables) {
    let (bnf, source, rng) = (Bnf::new(grammar), grammar.source("grammar"), &mut Rng::with_seed(1));
    for round in 0..20 {
        let Some(derivation) = derive(grammar, 0, rng) else { continue };
        let mut tokens = derivation.tokens;
        assert_eq!(tree(tables, &grammar.text(&tokens)), Some(derivation.tree), "{source}");
        if round < 6 && tokens.len() < 16 {
            let at = rng.usize(..=tokens.len());
            let inserted = (!grammar.terminals.is_empty() && rng.bool())
                .then(|| rng.usize(..grammar.terminals.len()));
            tokens.splice(at..(at + rng.usize(..2)).min(tokens.len()), inserted);
            let (input, is_sentence) =
                (grammar.text(&tokens), earley::recognise(&bnf, 0, &tokens).is_ok());
            assert_eq!(tree(tables, &input).is_some(), is_sentence, "on {input:?} of\n{source}");
        }
    }
}

#[test]
fn rewriting_keeps_the_language_and_the_trees() {
    let (mut tried, mut rewritten) = (0, 0);
    for grammar in (0..1200).map(tangled::ebnf) {
        let bnf = Bnf::new(&grammar);
        if bnf.is_productive() && !bnf.is_ll1() {
            tried += 1;
            if let Some(tables) = tables(&grammar.rewritten_source("grammar")) {
                rewritten += 1;
                check(&grammar, tables);
            }
        }
    }
    // Most of the others are ambiguous.
    assert!(rewritten * 4 > tried, "only {rewritten} of {tried} were made LL(1)");
}

/// Whether the children of each node of a printed tree are an alternative of its rule.
fn is_as_written(grammar: &Grammar, tree: &str) -> bool {
    let name = |element: &Element| match *element {
        Element::Terminal(token) => grammar.terminals[token].name.as_str(),
        Element::Rule(rule) => grammar.rules[rule].name.as_str(),
        _ => unreachable!("the grammar is plain"),
    };
    let (spaced, mut open) = (tree.replace('(', "( ").replace(')', " )"), vec![Vec::new()]);
    spaced.split(' ').all(|word| {
        let (word, fits) = match word {
            "(" => {
                open.push(Vec::new());
                return true;
            }
            ")" => {
                let node: Vec<&str> = open.pop().unwrap();
                let rule = grammar.rules.iter().find(|rule| rule.name == node[0]).unwrap();
                let mut bodies =
                    rule.alternatives.iter().map(|each| each.elements.iter().map(name));
                (node[0], bodies.any(|body| body.eq(node[1..].iter().copied())))
            }
            _ => (word, true),
        };
        open.last_mut().unwrap().push(word);
        fits
    })
}

#[test]
fn recursion_through_operands_keeps_the_language_and_the_nodes() {
    let (rng, mut without_reading_ahead) = (&mut Rng::with_seed(1), 0);
    for (grammar, source) in (0..150).map(tangled::with_levels) {
        let bnf = Bnf::new(&grammar);
        if !bnf.is_productive() {
            continue;
        }
        let plain = tables(&format!("#[rewrite] {source}"));
        without_reading_ahead += usize::from(plain.is_some());
        let tables = plain.or_else(|| tables(&format!("#[rewrite] #[lookahead(*)] {source}")));
        let tables = tables.unwrap_or_else(|| panic!("refused:\n{source}"));
        for round in 0..20 {
            let Some(mut tokens) = derive(&grammar, 0, rng).map(|each| each.tokens) else {
                continue;
            };
            tokens.truncate(16);
            if round % 2 == 1 {
                let at = rng.usize(..=tokens.len());
                let inserted = rng.bool().then(|| rng.usize(..grammar.terminals.len()));
                tokens.splice(at..(at + rng.usize(..2)).min(tokens.len()), inserted);
            }
            let input = grammar.text(&tokens);
            let due = earley::recognise(&bnf, 0, &tokens).is_ok().then_some(true);
            let found = tree(tables, &input).map(|tree| is_as_written(&grammar, &tree));
            assert_eq!(found, due, "on {input:?} of\n{source}");
        }
    }
    assert!(without_reading_ahead > 10, "only {without_reading_ahead} need no reading ahead");
}

#[test]
fn textbook_grammars_give_their_own_trees() {
    for grammar in textbook::REWRITABLE.map(textbook::grammar) {
        check(&grammar, tables(&grammar.rewritten_source("grammar")).unwrap());
    }
}

#[test]
fn a_rule_without_a_value_can_be_any_regular_expression() {
    for grammar in (0..100).map(tangled::regular) {
        let source = grammar.rewritten_source("grammar");
        check(&grammar, tables(&source).unwrap_or_else(|| panic!("refused:\n{source}")));
    }
}
