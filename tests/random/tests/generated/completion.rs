//! Completion on random grammars, whose tables are interpreted, against Earley's recogniser.

use std::collections::BTreeSet;

use fastrand::Rng;
use ll1::Status;
use ll1_test_reference::bnf::Bnf;
use ll1_test_reference::derivation::derive;
use ll1_test_reference::model::Grammar;
use ll1_test_reference::{earley, generate};

/// What Earley allows after these tokens, with `None` for the end, unless they are already wrong.
fn next_after(bnf: &Bnf, tokens: &[usize]) -> Option<BTreeSet<Option<usize>>> {
    let rejection = earley::recognise(bnf, 0, &[tokens, &[usize::MAX]].concat()).unwrap_err();
    (rejection.position == tokens.len()).then_some(rejection.expected)
}

fn check(
    grammar: &Grammar,
    bnf: &Bnf,
    complete: impl Fn(&str) -> ll1::Completion,
    tokens: &[usize],
) {
    let prefix = grammar.text(tokens) + " ";
    let (completion, next) = (complete(&prefix), next_after(bnf, tokens));
    let context = || format!("after {prefix:?} of\n{}", grammar.source("grammar"));
    let is_complete = match completion.status {
        Status::Wrong(_) => None,
        status => Some(status == Status::Complete),
    };
    assert_eq!(is_complete, next.as_ref().map(|next| next.contains(&None)), "{}", context());
    let allowed = || next.iter().flatten().flatten().map(|&token| &grammar.terminals[token]);
    let names: BTreeSet<&str> =
        completion.candidates.iter().map(|candidate| candidate.name).collect();
    assert_eq!(names, allowed().map(|terminal| &*terminal.name).collect(), "{}", context());

    // Each allowed token is offered again from every part of its text.
    for terminal in allowed() {
        for (cut, _) in terminal.text.char_indices().skip(1) {
            let candidates = complete(&(prefix.clone() + &terminal.text[..cut])).candidates;
            assert!(
                candidates
                    .iter()
                    .any(|each| (each.start, each.name) == (prefix.len(), &*terminal.name)),
                "{}",
                context()
            );
        }
    }
}

#[test]
fn completion_agrees_with_earley() {
    let (rng, mut prefixes) = (&mut Rng::with_seed(1), 0);
    for grammar in (0..600).map(generate::ebnf) {
        let bnf = Bnf::new(&grammar);
        if !bnf.is_productive() || !bnf.is_ll1() || grammar.terminals.is_empty() {
            continue;
        }
        let tables = ll1_grammar::compile(grammar.source("grammar").parse().unwrap())
            .plan()
            .unwrap()
            .packed
            .leak();
        let complete =
            |prefix: &str| ll1::__private::complete(tables, 0, prefix, &mut |_, _| false);
        for _ in 0..5 {
            let Some(mut tokens) = derive(&grammar, 0, rng).map(|derivation| derivation.tokens)
            else {
                continue;
            };
            tokens.truncate(rng.usize(..12));
            tokens.extend((rng.u8(..4) == 0).then(|| rng.usize(..grammar.terminals.len())));
            check(&grammar, &bnf, complete, &tokens);
            prefixes += 1;
        }
    }
    assert!(prefixes > 300, "only {prefixes} prefixes");
}
