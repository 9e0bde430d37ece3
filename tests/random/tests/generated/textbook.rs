//! The sets and tables of the textbook grammars.

use std::collections::BTreeMap;
use std::fs;

use ll1_grammar::cfg::Role;
use ll1_grammar::token_set::TokenSet;
use ll1_test_reference::bnf::Bnf;
use ll1_test_reference::textbook;
use serde_json::{Value, json};

use crate::parsers::classic;

/// What is known of one rule, with tokens named as in errors.
struct Facts<'a> {
    name: &'a str,
    nullable: bool,
    first: Vec<&'a str>,
    follow: Vec<&'a str>,
    /// A token and an alternative that it predicts, ordered by alternative.
    cells: Vec<(&'a str, usize)>,
}

#[track_caller]
fn check(grammar: &str, ll1: bool, rules: Vec<Facts<'_>>) {
    let mut found = json!({ "ll1": ll1, "sets": {}, "table": {} });
    for Facts { name, nullable, first, follow, cells } in rules {
        let mut row: BTreeMap<&str, Vec<usize>> = BTreeMap::new();
        for (token, alternative) in cells {
            row.entry(spelling(token)).or_default().push(alternative);
        }
        found["table"][name] = json!(row);
        found["sets"][name] =
            json!({ "nullable": nullable, "first": sorted(first), "follow": sorted(follow) });
    }
    let expected = fs::read_to_string(format!("{}/{grammar}.json", textbook::FOLDER)).unwrap();
    // Only the names of rules have primes.
    let expected: Value = serde_json::from_str(&textbook::identifier(&expected)).unwrap();
    assert_eq!(found, expected, "in {grammar}");
}

fn spelling(token: &str) -> &str {
    if token == "end of input" { "$" } else { token.trim_matches('"') }
}

fn sorted(tokens: Vec<&str>) -> Vec<&str> {
    let mut tokens: Vec<&str> = tokens.into_iter().map(spelling).collect();
    tokens.sort_unstable();
    tokens
}

#[test]
fn the_analysis_of_every_grammar() {
    let names = textbook::names();
    assert_eq!(names.len(), 31);
    for name in names {
        let source = textbook::grammar(&name).source("grammar");
        let compilation = ll1_grammar::compile(source.parse().unwrap());
        let (grammar, analysis) = (&compilation.grammar, compilation.analysis.as_ref().unwrap());
        let tokens = |set: &TokenSet| -> Vec<&str> {
            set.iter().map(|token| grammar.terminals[token].shown()).collect()
        };
        let written = analysis.cfg.nonterminals.entries().filter(|(_, it)| it.role == Role::Rule);
        let rules = written.map(|(id, nonterminal)| Facts {
            name: &grammar.rules[nonterminal.rule].title,
            nullable: analysis.sets.nullable[id],
            first: tokens(&analysis.sets.first[id]),
            follow: tokens(&analysis.sets.follow[id]),
            cells: (analysis.table.rows[id].predicts.iter().enumerate())
                .flat_map(|(index, set)| tokens(set).into_iter().map(move |token| (token, index)))
                .collect(),
        });
        check(&name, !compilation.has_errors(), rules.collect());
    }
}

#[test]
fn the_generated_tables_of_the_ll1_grammars() {
    let mut names = textbook::names();
    names.retain(|name| Bnf::new(&textbook::grammar(name)).is_ll1());
    assert_eq!((names.len(), classic::CASES.len()), (13, 13));
    for (name, case) in names.iter().zip(classic::CASES) {
        for grammar in case.tables {
            let rules = grammar.rules().filter(|rule| !rule.is_helper()).map(|rule| Facts {
                name: rule.name(),
                nullable: rule.nullable(),
                first: rule.first().collect(),
                follow: rule.follow().collect(),
                cells: grammar.tokens().filter_map(|it| Some((it, rule.predict(it)?))).collect(),
            });
            check(name, true, rules.collect());
        }
    }
}
