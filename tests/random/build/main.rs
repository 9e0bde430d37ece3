//! Writes the `grammar!` calls that the tests include, each once for either back end.
//!
//! A file ends in `CASES`, which pairs the parsers with what they were made from. The tests
//! rebuild a grammar's model from its seed or name.

// `cargo package --workspace` refuses a build dependency on a crate that is not published.
#[allow(dead_code, unused_imports, reason = "the tests use the rest")]
#[path = "../../reference/src/lib.rs"]
mod reference;

mod mixed_cases;

use std::path::Path;
use std::{env, fs};

use bnf::Bnf;
use model::Grammar;
use operators::OperatorTable;
use token_set::TokenSet;
// Its modules name each other from the crate's root.
use reference::*;

const GRAMMARS: usize = 60;
const TANGLED_GRAMMARS: usize = 40;
const LOOKAHEAD_GRAMMARS: usize = 15;
const UNBOUNDED_GRAMMARS: usize = 12;
const SOFT_GRAMMARS: usize = 12;
const OPERATOR_TABLES: u64 = 12;
const TOKEN_SETS: usize = 40;
/// Ends the search, should the generator start refusing everything.
const SEEDS: u64 = 100_000;

fn main() {
    println!("cargo::rerun-if-changed=../textbook");
    write("ebnf.rs", &ebnf());
    write("textbook.rs", &textbook());
    write("rewritten.rs", &rewritten());
    write("lookahead.rs", &lookahead());
    write("unbounded.rs", &unbounded());
    write("soft.rs", &soft_keywords());
    write("mixed.rs", &mixed_cases::code());
    write("operators.rs", &operators());
    write("lexers.rs", &lexers());
    write("large.rs", &large());
}

fn ebnf() -> String {
    let grammars = (0..SEEDS)
        .map(|seed| (seed, generate::ebnf(seed)))
        // Small grammars are LL(1) far more often, and would crowd out the others.
        .filter(|(seed, grammar)| grammar.rules.len() >= 3 || seed % 32 == 0)
        .filter(|(_, grammar)| is_accepted(&grammar.source("candidate")))
        .map(|(seed, grammar)| (format!("generate::ebnf({seed})"), grammar));
    parsers(&exactly(GRAMMARS, grammars), Grammar::source)
}

fn textbook() -> String {
    let grammars = textbook::names()
        .into_iter()
        .map(|name| (format!("textbook::grammar({name:?})"), textbook::grammar(&name)))
        .filter(|(_, grammar)| Bnf::new(grammar).is_ll1());
    parsers(&grammars.collect::<Vec<_>>(), Grammar::source)
}

fn rewritten() -> String {
    let classics = textbook::REWRITABLE
        .map(|name| (format!("textbook::grammar({name:?})"), textbook::grammar(name)));
    let grammars = classics.into_iter().chain(mended(TANGLED_GRAMMARS, Grammar::rewritten_source));
    parsers(&grammars.collect::<Vec<_>>(), Grammar::rewritten_source)
}

fn lookahead() -> String {
    parsers(&mended(LOOKAHEAD_GRAMMARS, Grammar::lookahead_source), Grammar::lookahead_source)
}

fn unbounded() -> String {
    let grammars = (0..SEEDS)
        .map(|seed| (format!("tangled::ebnf({seed})"), tangled::ebnf(seed)))
        .filter(|(_, grammar)| {
            grammar.rules.len() >= 2 && reads_ahead(&grammar.unbounded_source("candidate"))
        });
    parsers(&exactly(UNBOUNDED_GRAMMARS, grammars), Grammar::unbounded_source)
}

fn soft_keywords() -> String {
    let grammars = (0..SEEDS)
        .map(|seed| (format!("soft::ebnf({seed})"), soft::ebnf(seed)))
        .filter(|(_, grammar)| grammar.rules.len() >= 2 && Bnf::new(grammar).is_ll1())
        .filter(|(_, grammar)| reads_ahead(&grammar.soft_source("candidate")));
    parsers(&exactly(SOFT_GRAMMARS, grammars), Grammar::soft_source)
}

type Source = fn(&Grammar, &str) -> String;

/// Grammars of several rules that are not LL(1), but are accepted with the attributes of `source`.
fn mended(count: usize, source: Source) -> Vec<(String, Grammar)> {
    let grammars = (0..SEEDS)
        .map(|seed| (format!("tangled::ebnf({seed})"), tangled::ebnf(seed)))
        .filter(|(_, grammar)| grammar.rules.len() >= 2 && !Bnf::new(grammar).is_ll1())
        .filter(|(_, grammar)| is_accepted(&source(grammar, "candidate")));
    exactly(count, grammars)
}

fn operators() -> String {
    let tables = (0..OPERATOR_TABLES).map(OperatorTable::random).enumerate();
    let (code, cases): (String, String) = tables
        .map(|(index, table)| {
            (
                on_both_backends(index, |name| table.source(name)),
                pair(index, |module| format!("{module}::e")) + ",",
            )
        })
        .unzip();
    format!("{code}static CASES: &[[Parser; 2]] = &[{cases}];\n")
}

/// Each grammar comes with the Rust expression that builds it again.
fn parsers(grammars: &[(String, Grammar)], source: Source) -> String {
    let (mut code, mut cases) = (String::new(), String::new());
    for (index, (origin, grammar)) in grammars.iter().enumerate() {
        code += &on_both_backends(index, |name| source(grammar, name));
        for entry in grammar.entries() {
            let parsers = pair(index, |module| {
                format!(
                    "|input, log| {module}::{}(input, log).map(drop)",
                    grammar.rules[entry].name
                )
            });
            let name = &grammar.rules[entry].name;
            let recoverers = pair(index, |module| {
                format!("|input, log| Case::without_value({module}::{name}::recover(input, log))")
            });
            let trees = pair(index, |module| format!("{module}::{name}::tree"));
            let tables = pair(index, |module| format!("&{module}::GRAMMAR"));
            cases += &format!(
                "Case {{ origin: {origin:?}, grammar: || {origin}, entry: {entry}, \
                 parsers: {parsers}, recoverers: {recoverers}, trees: {trees}, tables: {tables} }},\n"
            );
        }
    }
    format!("{code}pub static CASES: &[Case] = &[\n{cases}];\n")
}

fn lexers() -> String {
    let sets = (0..SEEDS)
        .map(|seed| (seed, TokenSet::random(seed)))
        .filter(|(_, set)| is_accepted(&set.source("candidate")));
    let (mut code, mut cases) = (String::new(), String::new());
    for (index, (seed, set)) in exactly(TOKEN_SETS, sets).into_iter().enumerate() {
        code += &on_both_backends(index, |name| set.source(name));
        let all = pair(index, |module| format!("{module}::all"));
        let even = pair(index, |module| format!("{module}::even"));
        let streamed =
            pair(index, |module| format!("|chunks| feed!({module}::all::stream(), chunks)"));
        cases +=
            &format!("Case {{ seed: {seed}, all: {all}, even: {even}, streamed: {streamed} }},\n");
    }
    format!("{code}static CASES: &[Case] = &[\n{cases}];\n")
}

/// A choice among 300 tokens, and a chain of 1,000 rules.
fn large() -> String {
    let words: String = (0..300).map(|n| format!("| \"w{n}\" {{ {n} }}")).collect();
    let wide =
        format!("skip \" \"; pub rule words -> Vec<u16> = word*; rule word -> u16 = {words};");
    let links: String =
        (1..999).map(|n| format!("rule r{n} = \"a\" r{} \"b\";\n", n + 1)).collect();
    let long = format!("pub rule r0 = \"a\" r1 \"b\";\n{links}rule r999 = \"c\";");
    let commands: String = (0..300).map(|n| format!("| \"w{n}\" \";\" {{ {n} }}")).collect();
    let keywords = format!(
        "skip \" \"; token NAME = \"[a-z0-9]+\"; pub rule commands -> Vec<u16> = command*;
        rule command -> u16 = {commands} | NAME \";\" {{ 300 }};"
    );
    on_both_backends(0, |name| format!("mod {name}; {wide}"))
        + &on_both_backends(1, |name| format!("mod {name}; {long}"))
        + &on_both_backends(2, |name| format!("mod {name}; {keywords}"))
}

const BACKENDS: [&str; 2] = ["descent", "table"];

fn on_both_backends(index: usize, source: impl Fn(&str) -> String) -> String {
    let calls = BACKENDS.map(|backend| {
        let source = source(&format!("{backend}{index}"));
        format!("ll1::grammar! {{\n#[backend({backend})]\n{source}}}\n")
    });
    calls.concat()
}

/// An array of `item(module)` for the two modules that [`on_both_backends`] wrote.
fn pair(index: usize, item: impl Fn(&str) -> String) -> String {
    format!("[{}]", BACKENDS.map(|backend| item(&format!("{backend}{index}"))).join(", "))
}

fn is_accepted(source: &str) -> bool {
    ll1_grammar::compile_without_cures(source.parse().unwrap()).diagnostics.is_empty()
}

/// Whether a grammar is accepted, and has a choice that is left to run time.
fn reads_ahead(source: &str) -> bool {
    let compilation = ll1_grammar::compile_without_cures(source.parse().unwrap());
    compilation.diagnostics.is_empty()
        && (compilation.analysis.is_some_and(|analysis| analysis.table.reads_ahead())
            || compilation.lexer.is_some_and(|lexer| lexer.contexts.for_doubts.is_some()))
}

fn exactly<T>(count: usize, accepted: impl Iterator<Item = T>) -> Vec<T> {
    let found: Vec<T> = accepted.take(count).collect();
    assert_eq!(found.len(), count, "too few random grammars are accepted");
    found
}

fn write(file: &str, code: &str) {
    fs::write(Path::new(&env::var_os("OUT_DIR").unwrap()).join(file), code).unwrap();
}
