//! The grammar of the `sql` example, on inputs of our own and against SQLite.

use fastrand::Rng;
use ll1::ErrorKind;

use crate::mutation::{check_agreement, mutate};
use crate::support::{nested, on_small_stack};
use ast::{Core, Expr, ResultColumn, Statement};
use example::sql;

#[path = "../../../examples/sql/ast/mod.rs"]
mod ast;
#[path = "sql/cases.rs"]
mod cases;
#[path = "sql/corpus.rs"]
mod corpus;
#[path = "sql/keywords.rs"]
mod keywords;
#[path = "../../../examples/sql/print/mod.rs"]
mod print;

mod example {
    // Makes the example's `ll1::grammar!` the one that picks a back end.
    mod ll1 {
        pub(super) use super::super::super::grammar;
    }
    include!("../../../examples/sql/grammar.rs");
}

const SAMPLE: &str = include_str!("../../../examples/sql/sample.sql");

/// Tokens for mutations to bring in, with some that are cut short or malformed.
const WORDS: &str = r#"select distinct all from where group by having order limit offset union except
    with recursive as values join left natural cross outer on using indexed and or not is null in like
    escape between case when then else end cast exists collate asc desc nulls last over filter window
    partition rows current row into set default table to key ( ) , . * + - / || -> = <> < >= ~ x "q"
    [b] 's' x'00' 1 .5e3 ? :p 1st x'0' ' ! é"#;

/// Whether a text is accepted, by all three entry points.
#[track_caller]
fn accepts(text: &str) -> bool {
    let plain = sql::script(text);
    let accepted = plain.is_ok();
    check_agreement(text, plain, sql::script::recover(text), &sql::script::tree(text));
    accepted
}

/// The tree of one statement, as printed.
#[track_caller]
fn printed(text: &str) -> String {
    let script = sql::script(text).unwrap_or_else(|error| panic!("{text}: {error}"));
    script.to_string().trim_end_matches(";\n").to_owned()
}

fn mutants(text: &str, count: usize, random: &mut Rng) -> Vec<String> {
    let (tree, words) = (sql::script::tree(text), Vec::from_iter(WORDS.split_whitespace()));
    (0..count).map(|_| mutate(&tree, &words, " ", random)).collect()
}

#[test]
fn every_form_has_its_tree() {
    for (text, expected) in cases::valid() {
        assert_eq!(printed(&text), expected);
        assert!(accepts(&text), "{text}");
    }
}

#[test]
fn near_misses_are_refused() {
    for text in cases::INVALID.iter().chain(cases::ONLY_SQLITE_TAKES) {
        assert!(sql::script(text).is_err(), "{text:?}");
    }
}

#[test]
fn a_keyword_that_does_not_fit_is_a_name() {
    for text in cases::ONLY_SQLITE_REFUSES {
        assert!(accepts(text), "{text:?}");
    }
}

#[test]
fn statements_have_spans_and_names_are_borrowed() {
    let text = "; select é --x\n ;; drop table t";
    let script = sql::script(text).unwrap();
    assert_eq!(Vec::from_iter(script.statements.iter().map(|s| s.span.clone())), [2..11, 20..32]);
    let Statement::Select(select) = &script.statements[0].value else { panic!("{script:?}") };
    let Core::Select(core) = &select.first else { panic!("{select:?}") };
    let [ResultColumn::Expr { value: Expr::Column { name, .. }, .. }] = core.columns[..] else {
        panic!("{core:?}")
    };
    assert!(std::ptr::eq(name, &text[9..11]));
    assert_eq!(sql::script(" -- nothing").unwrap().statements, []);
}

#[test]
fn nesting_is_admitted_as_far_as_sqlite_admits_it() {
    for open in ["(", "f(", "(select ", "1 in (", "(select * from (select "] {
        let close = ")".repeat(open.matches('(').count());
        assert!(
            accepts(&format!("select {}", nested(open, "1", &close, 100 / open.len()))),
            "{open}"
        );
    }
    for start in ["select ", "select * from "] {
        let error = sql::script(&[start, &"(".repeat(100_000)].concat()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::TooDeep);
    }
}

#[test]
fn a_long_chain_is_printed_and_dropped_on_a_small_stack() {
    let links = 15_000;
    let from_left = |link: &str| {
        let first = format!("a{link}");
        (first.clone() + &link.repeat(links), nested("(", &first, &format!("){link}"), links))
    };
    let list =
        |link: &str| (format!("a{}", link.repeat(links)), format!("a{}", link.repeat(links)));
    let chains = [
        from_left(" + 1"),
        from_left(" COLLATE b"),
        from_left(" BETWEEN 1 AND 2"),
        from_left(" LIKE 1"),
        ("NOT ".repeat(links) + "NOT a", nested("NOT (", "NOT a", ")", links)),
        list(" UNION SELECT 1"),
    ];
    on_small_stack(|| {
        for (chain, expected) in chains {
            assert!(
                printed(&format!("SELECT {chain}")) == format!("SELECT {expected}"),
                "{chain:.20}"
            );
        }
        // Here it is the parser that drops the chain.
        assert!(sql::script(&format!("SELECT {})", from_left(" + 1").0)).is_err());
    });
}

#[test]
fn recovery_finds_each_mistake() {
    let text = "select a, from t;\ninsert t values (1);\nupdate t set a = (1 + ) where b";
    let recovered = sql::script::recover(text);
    let places = recovered.errors.iter().map(|error| (error.line(), error.column()));
    assert_eq!(Vec::from_iter(places), [(1, 11), (2, 8), (3, 23)]);
    assert_eq!(recovered.value.unwrap().statements.len(), 3);
}

#[test]
fn the_entry_points_agree_on_mutants() {
    assert!(accepts(SAMPLE));
    let mutants = mutants(SAMPLE, 8, &mut Rng::with_seed(1));
    let accepted = mutants.iter().filter(|text| accepts(text)).count();
    assert!((0..4).contains(&accepted), "{accepted} accepted");
}
