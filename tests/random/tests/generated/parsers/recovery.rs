//! `recover` and `tree`, against the plain entry point and Earley's recogniser.

use fastrand::Rng;
use ll1::{Error, NodeKind, Recovered, Tree};
use ll1_test_reference::bnf::Bnf;
use ll1_test_reference::earley;
use ll1_test_reference::model::Grammar;

use super::{Case, Log, cases, context, derivations, parse};

pub type Recover = fn(&str, &mut Log) -> Recovered<()>;
pub type Grow = fn(&str, &mut Log) -> Tree;

impl Case {
    /// The value itself is known from the log.
    pub(super) fn without_value<T>(Recovered { value, errors }: Recovered<T>) -> Recovered<()> {
        Recovered { value: value.map(drop), errors }
    }
}

/// Checks what holds of every input, and gives the errors.
fn check(case: &Case, grammar: &Grammar, bnf: &Bnf, input: &str) -> Vec<Error> {
    let [descent, table] = [0, 1].map(|backend| {
        let mut log = Log::default();
        let tree = case.trees[backend](input, &mut log);
        assert_eq!(log, Log::default(), "a tree ran actions {}", context(case, input));
        // Printing an error shows its repair too, which `==` ignores.
        let recovered = case.recoverers[backend](input, &mut log);
        (format!("{:?}", recovered.errors), recovered, log, tree)
    });
    assert_eq!(descent, table, "{}", context(case, input));
    let ((_, Recovered { value, errors }, log, tree), (plain, plain_log)) =
        (descent, parse(case, input));

    assert_eq!(errors.first(), plain.as_ref().err(), "{}", context(case, input));
    assert!(plain.is_err() || log == plain_log, "{}", context(case, input));
    assert!(
        errors.is_sorted_by(|a, b| a.span().start < b.span().start),
        "{}",
        context(case, input)
    );
    assert_eq!((tree.errors(), &*tree.text()), (&errors[..], input), "{}", context(case, input));
    assert!(children_tile_their_parents(&tree), "{tree:#}\n{}", context(case, input));

    let terminal =
        |name: &str| grammar.terminals.iter().position(|each| each.name == name).unwrap();
    let (mut tokens, mut invents_text) = (Vec::new(), false);
    for leaf in tree.root().leaves() {
        if let NodeKind::Token(name) | NodeKind::Missing(name) = leaf.kind() {
            tokens.push(terminal(name));
            invents_text |= leaf.text().is_empty() && !name.starts_with('"');
        }
    }
    assert!(
        earley::recognise(bnf, case.entry, &tokens).is_ok(),
        "{tree}\n{}",
        context(case, input)
    );
    assert!(value.is_some() || invents_text, "{}", context(case, input));

    // The repairs, made in the text, give a sentence with as many actions.
    let mended = errors.iter().rev().try_fold(input.to_owned(), |mut text, error| {
        text.replace_range(error.repair()?.span(), error.repair()?.replacement()?);
        Some(text)
    });
    if let Some(mended) = mended {
        let (outcome, Log(actions)) = parse(case, &mended);
        let labels = |lines: &[String]| {
            Vec::from_iter(lines.iter().map(|l| l.split(' ').next().map(String::from)))
        };
        assert_eq!(
            (outcome, labels(&actions)),
            (Ok(()), labels(&log.0)),
            "{mended:?} {errors:#?} {}",
            context(case, input)
        );
    }
    errors
}

fn children_tile_their_parents(tree: &Tree) -> bool {
    tree.root().descendants().filter(|node| matches!(node.kind(), NodeKind::Rule(_))).all(|node| {
        let end = node.children().try_fold(node.span().start, |at, child| {
            (child.span().start == at && child.parent() == Some(node)).then_some(child.span().end)
        });
        end == Some(node.span().end)
    })
}

#[test]
fn any_input_is_recovered_from() {
    for case in cases() {
        let grammar = (case.grammar)();
        let (bnf, mut rng) = (Bnf::new(&grammar), Rng::with_seed(3));
        let texts = grammar.terminals.iter().map(|terminal| &*terminal.text);
        let pieces: Vec<&str> = texts.chain(["§"]).collect();
        for derivation in derivations(case, &grammar, 12) {
            let mut words: Vec<&str> =
                derivation.tokens.iter().map(|&token| pieces[token]).collect();
            for _ in 0..rng.usize(..4) {
                let start = rng.usize(..=words.len());
                let end = words.len().min(start + rng.usize(..3));
                let count = if rng.u8(..8) == 0 { 8 } else { rng.usize(..3) };
                words.splice(start..end, (0..count).map(|_| pieces[rng.usize(..pieces.len())]));
            }
            check(case, &grammar, &bnf, &words.join(" "));
        }
    }
}

/// In a sentence this short, the search reaches back to any token, and sees to the end.
#[test]
fn one_mistake_in_a_short_sentence_is_one_error() {
    for case in cases() {
        let grammar = (case.grammar)();
        let (bnf, mut rng) = (Bnf::new(&grammar), Rng::with_seed(4));
        let sentences = derivations(case, &grammar, 8).into_iter().map(|each| each.tokens);
        for mut tokens in sentences.filter(|tokens| (1..12).contains(&tokens.len())) {
            let (place, other) = (rng.usize(..tokens.len()), rng.usize(..grammar.terminals.len()));
            match rng.u8(..3) {
                0 => _ = tokens.remove(place),
                1 => tokens.insert(place, other),
                _ => tokens[place] = other,
            }
            let input = grammar.text(&tokens);
            let errors = check(case, &grammar, &bnf, &input);
            let is_wrong = earley::recognise(&bnf, case.entry, &tokens).is_err();
            assert_eq!(errors.len(), usize::from(is_wrong), "{}", context(case, &input));
            assert!(
                errors.iter().all(|error| error.repair().is_some()),
                "{}",
                context(case, &input)
            );
        }
    }
}
