//! `#[rewrite]` on far more grammars than can be compiled: their tables are interpreted.

use fastrand::Rng;
use ll1::__private::{Strategy, Tables};
use ll1_test_reference::bnf::Bnf;
use ll1_test_reference::derivation::derive;
use ll1_test_reference::model::Grammar;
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
