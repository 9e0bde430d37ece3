//! Reading ahead and soft keywords, against a parser that backtracks and against Earley's.

use std::collections::BTreeSet;

use fastrand::Rng;
use ll1::__private::{Strategy, Tables};
use ll1::{Error, NodeKind, Status, Tree, Visit};
use ll1_test_reference::backtrack::{self, OutOfFuel};
use ll1_test_reference::bnf::Bnf;
use ll1_test_reference::derivation::derive;
use ll1_test_reference::model::Grammar;
use ll1_test_reference::{soft, tangled};

use super::{Case, Log, Node, context, parse};

mod unbounded {
    use super::{Case, Log, Node, tangled};
    include!(concat!(env!("OUT_DIR"), "/unbounded.rs"));
}

mod soft_keywords {
    use super::{Case, Log, Node, soft};
    include!(concat!(env!("OUT_DIR"), "/soft.rs"));
}

/// What is compared besides the errors.
#[derive(Clone, Copy, PartialEq)]
enum Compared {
    Trees,
    /// A left-recursive grammar has no first parse by backtracking.
    Nothing,
}

/// Sentences, the same with keywords for some names, and their neighbours.
fn texts(grammar: &Grammar, entry: usize, count: usize) -> BTreeSet<Vec<usize>> {
    let (mut texts, rng, terminals) =
        (BTreeSet::new(), &mut Rng::with_seed(3), grammar.terminals.len());
    for _ in 0..count {
        let Some(mut words) =
            derive(grammar, entry, rng).map(|each| each.tokens).filter(|each| each.len() < 12)
        else {
            continue;
        };
        texts.insert(words.clone());
        for word in &mut words {
            let other = rng.usize(..terminals);
            *word = if grammar.readings(other).any(|token| token == *word) { other } else { *word };
        }
        texts.insert(words.clone());
        let (at, inserted) = (
            rng.usize(..=words.len()),
            (terminals > 0 && rng.bool()).then(|| rng.usize(..terminals)),
        );
        words.splice(at..(at + rng.usize(..2)).min(words.len()), inserted);
        texts.insert(words);
    }
    texts
}

fn outline(tree: &Tree) -> Vec<String> {
    let part = |visit: Visit<'_>| match visit {
        Visit::Enter(node) => match node.kind() {
            NodeKind::Rule(name) => Some(format!("({name}")),
            NodeKind::Token(name) => Some(name.to_owned()),
            _ => None,
        },
        Visit::Leave(node) => matches!(node.kind(), NodeKind::Rule(_)).then(|| ")".to_owned()),
    };
    tree.root().walk().filter_map(part).collect()
}

/// An `Err` says what is wrong with the tree of some words.
fn check(
    grammar: &Grammar,
    bnf: &Bnf,
    entry: usize,
    words: &[usize],
    tree: &Tree,
    compared: Compared,
) -> Result<(), String> {
    let input = grammar.text(words);
    let due = backtrack::recognise(grammar, bnf, entry, words).map_err(|stop| {
        let name = |token: Option<usize>| {
            token.map_or("end of input", |token| &grammar.terminals[token].name)
        };
        (
            grammar.offset(&words[..stop.position]).min(input.len()),
            BTreeSet::from_iter(stop.expected.into_iter().map(name)),
        )
    });
    let error =
        |error: &Error| Err((error.span().start, error.expected().iter().copied().collect()));
    let found = tree.errors().first().map_or(Ok(()), error);
    if found != due || tree.text() != input {
        return Err(format!("{found:?} and {:?}, not {due:?}", tree.text()));
    } else if compared == Compared::Nothing || due.is_err() {
        return Ok(());
    }
    match backtrack::first_parse(grammar, bnf, entry, words) {
        Ok(first) if first == Some(outline(tree)) => Ok(()),
        Ok(first) => Err(format!(
            "{:?}, not {:?}",
            outline(tree).join(" "),
            first.map(|first| first.join(" "))
        )),
        Err(OutOfFuel) => Ok(()),
    }
}

#[test]
fn generated_parsers_give_the_first_parse() {
    for case in unbounded::CASES.iter().chain(soft_keywords::CASES) {
        let grammar = (case.grammar)();
        let bnf = Bnf::new(&grammar);
        for words in texts(&grammar, case.entry, 12) {
            let (input, mut recovered_log) = (grammar.text(&words), Log::default());
            let tree = case.trees[0](&input, &mut Log::default());
            let checked = check(&grammar, &bnf, case.entry, &words, &tree, Compared::Trees);
            assert_eq!(checked, Ok(()), "{}", context(case, &input));

            let (outcome, log) = parse(case, &input);
            assert_eq!(outcome.as_ref().err(), tree.errors().first(), "{}", context(case, &input));
            if outcome.is_ok() {
                case.recoverers[1](&input, &mut recovered_log);
                assert_eq!(log, recovered_log, "{}", context(case, &input));
            }
        }
    }
}

fn tables(source: &str) -> Option<&'static Tables> {
    Some(ll1_grammar::compile_without_cures(source.parse().unwrap()).plan()?.packed.leak())
}

/// Runs a grammar without compiling it, if it is accepted.
fn interpret(grammar: &Grammar, source: &str, compared: Compared) -> bool {
    let (Some(tables), bnf) = (tables(source), Bnf::new(grammar)) else { return false };
    for words in texts(grammar, 0, 6) {
        let input = grammar.text(&words);
        let tree = ll1::__private::tree(tables, 0, &input, Strategy::Panic, &mut |_, _| false);
        assert_eq!(
            check(grammar, &bnf, 0, &words, &tree, compared),
            Ok(()),
            "on {input:?} of\n{source}"
        );
        let status =
            ll1::__private::complete(tables, 0, &format!("{input} "), &mut |_, _| false).status;
        assert_eq!(
            status == Status::Complete,
            tree.errors().is_empty(),
            "on {input:?} of\n{source}"
        );
    }
    true
}

/// `LL1_SEEDS` multiplies how many grammars are drawn.
fn seeds(count: u64) -> std::ops::Range<u64> {
    0..count * std::env::var("LL1_SEEDS").map_or(1, |factor| factor.parse().unwrap())
}

#[test]
fn reading_ahead_gives_the_first_parse() {
    let mut accepted = 0;
    for grammar in seeds(400).map(tangled::ebnf) {
        let source = grammar.unbounded_source("grammar");
        let is_left_recursive = !interpret(&grammar, &source, Compared::Trees);
        let compared = if is_left_recursive { Compared::Nothing } else { Compared::Trees };
        accepted += usize::from(interpret(&grammar, &format!("#[rewrite] {source}"), compared));
    }
    assert!(accepted >= 150, "only {accepted} were accepted");
}

#[test]
fn soft_keywords_give_the_first_parse() {
    let is_accepted = |grammar: &Grammar| {
        Bnf::new(grammar).is_ll1()
            && interpret(grammar, &grammar.soft_source("grammar"), Compared::Trees)
    };
    let accepted = seeds(800).map(soft::ebnf).filter(is_accepted).count();
    assert!(accepted >= 100, "only {accepted} were accepted");
}

/// A choice that comes before a soft keyword is made first, so only the language is compared.
#[test]
fn soft_keywords_lose_nothing_to_other_decisions() {
    let mut accepted = 0;
    for grammar in seeds(200).map(soft::tangled) {
        for attributes in ["#[lookahead(3)]", "#[rewrite]", "#[lookahead(*)] #[rewrite]"] {
            let source =
                format!("{attributes} #[allow(warnings)] {}", grammar.soft_source("grammar"));
            accepted += usize::from(interpret(&grammar, &source, Compared::Nothing));
        }
    }
    assert!(accepted >= 100, "only {accepted} were accepted");
}
