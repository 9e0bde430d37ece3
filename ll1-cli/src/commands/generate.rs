//! `ll1 generate`

use std::io::Write;

use ll1_runtime::__private::{Symbol, Trace, sentences};

use crate::console::{Console, Failure};
use crate::sheet;
use crate::source::{Parser, Source, is_about_shape};

/// How many sentences are printed unasked, if they use every alternative.
const DEFAULT_COUNT: usize = 10;

pub(super) fn run(
    mut source: Source,
    count: Option<usize>,
    seed: u64,
    json: bool,
    console: &mut Console,
) -> Result<(), Failure> {
    // To derive a sentence takes only the productions, so conflicts do not stand in the way.
    let is_predictive = !source.compilation.has_errors();
    source.compilation.diagnostics.retain(|diagnostic| !is_about_shape(diagnostic));
    let Parser { tables, entry } = source.tables(console)?;
    if let Some(code) = source.rust_code() {
        // No text is known for the tokens of another lexer.
        if source.compilation.grammar.options.tokens.is_some() {
            return Err(Failure::Call(code));
        }
        console.note(&format!("{code}; no token is extended and no guard is asked"));
    }

    let rule = match Trace::new(tables, entry, "").pending(1).pop() {
        Some(Symbol::Nonterminal(rule)) => tables.nonterminal_name(rule),
        _ => "",
    };
    let mut sentences = sentences(tables, rule, seed, is_predictive).ok_or(Failure::Rejected)?;
    let mut printed = 0;
    while printed < count.unwrap_or(DEFAULT_COUNT) || count.is_none() && !sentences.covers_all() {
        let Some(sentence) = sentences.next() else {
            console.error(&format!("found no sentence of `{rule}`: it has none, or only huge ones, or its tokens run together"));
            return Err(Failure::Rejected);
        };
        match json {
            true => writeln!(console, "{}", serde_json::Value::from(sentence))?,
            false => writeln!(console, "{sentence}")?,
        }
        printed += 1;
    }
    if !sentences.covers_all() {
        console.note("these do not use every alternative; without `-n` there are enough that do");
    } else if sentences.__missed() > 0 {
        console.note(&format!(
            "found no sentence for {}",
            sheet::count(sentences.__missed(), "alternative")
        ));
    }
    Ok(())
}
