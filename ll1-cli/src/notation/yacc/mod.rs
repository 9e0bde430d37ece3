//! yacc and Bison.
//!
//! The file has no lexer, so each token matches its own name.

mod precedence;
mod symbols;
mod syntax;

use std::collections::HashMap;

use ll1::Spanned;

use super::model::{Alternative, Grammar, Kind, Role, Rule};
use super::reading::{Place, Reading};
use super::{blanks, remarks};
use crate::bnf;
use precedence::Ranked;
use symbols::Symbols;
use syntax::Item;

/// What an action can say to refuse a text, or to read it in another way.
const STEERING: &[&str] = &["YYERROR", "YYABORT", "YYACCEPT", "YYBACKUP", "yyclearin"];

pub(super) fn shows_signs(text: &str) -> bool {
    !bnf::has_arrow(text) || text.contains("%%") && !bnf::is_plain(text)
}

pub(super) fn read(reading: &mut Reading) -> Option<Grammar> {
    let text = reading.text;
    if !text.contains("%%") {
        reading.error(Place::default(), "a yacc file has `%%` before its rules, and this has none");
        return None;
    }
    let file = syntax::parser::file(text).map_err(|error| reading.syntax_error(&error)).ok()?;
    let mut symbols = Symbols::declared(&file.declarations, reading);

    let (mut rules, mut ranks, mut positions) = (Vec::new(), Vec::new(), HashMap::new());
    for typed in &file.rules {
        let Spanned { value: name, span } = &typed.name;
        let position = *positions.entry(*name).or_insert_with(|| {
            rules.push(Rule::new(name, Place::new(span.clone()), Role::Phrase, Vec::new()));
            ranks.push(Vec::new());
            rules.len() - 1
        });
        if symbols.is_token(name) {
            let title = format!("`{name}` is declared as a token, but has a rule");
            reading.error(Place::new(span.clone()), title);
        }
        rules[position].comments.extend(comments_before(&file, typed.span.start, text));
        for items in &typed.alternatives {
            let (alternative, ranked) = alternative(items, &mut symbols, reading);
            rules[position].alternatives.push(alternative);
            ranks[position].push(ranked);
        }
    }
    if rules.is_empty() {
        reading.error(Place::default(), "there is no rule in this file");
        return None;
    }
    precedence::carry_over(&mut rules, &ranks, &symbols, reading);

    if let Some((name, place)) = symbols.start.filter(|(name, _)| !positions.contains_key(name)) {
        reading.error(place, format!("`{name}` is to be the start, but has no rule"));
    }
    let start = symbols.start.map(|(name, _)| name.to_owned());
    let tokens = symbols.token_rules();
    if let Some(first) = tokens.first() {
        let title = "a yacc file has no lexer, so each token matches its own name";
        reading.note(first.place, title).helps.push(
            "`ll1 rewrite --to rust` prints a grammar in which to give each its pattern".to_owned(),
        );
    }
    let rules = [blanks::skip()].into_iter().chain(tokens).chain(rules).collect();
    Some(Grammar { rules, start, ..Grammar::default() })
}

/// Those since the last rule or declaration.
fn comments_before(file: &syntax::File<'_>, start: usize, text: &str) -> Vec<String> {
    let before = file.rules.partition_point(|rule| rule.span.start < start);
    let gap = match before.checked_sub(1) {
        Some(last) => &text[file.rules[last].span.end..start],
        None => text[..start].rsplit("%%").next().unwrap_or_default(),
    };
    let declared = file.declarations.partition_point(|each| each.keyword.span.start < start);
    let is_declared = |each: &syntax::Declaration<'_>| each.keyword.span.start >= start - gap.len();
    match file.declarations[..declared].last().is_some_and(is_declared) {
        true => Vec::new(),
        false => remarks::lines(gap),
    }
}

fn alternative<'t>(
    items: &Spanned<Vec<Spanned<Item<'t>>>>,
    symbols: &mut Symbols<'t>,
    reading: &mut Reading,
) -> (Alternative, Ranked) {
    let (mut parts, mut ranked) = (Vec::new(), Ranked::default());
    let mut rest = items.value.iter();
    while let Some(Spanned { value: item, span }) = rest.next() {
        let place = Place::new(span.clone());
        match *item {
            Item::Name(_) | Item::Quoted(_) => {
                let symbol = symbols.symbol(*item, place, reading);
                let token = symbol.as_ref().filter(|symbol| symbols.is_terminal(symbol));
                ranked.tokens.extend(token.map(|token| (parts.len(), token.clone())));
                parts.push(symbol.map_or(Kind::Error, |it| symbols.meaning(&it)).at(place));
            }
            Item::Keyword("%prec") => {
                let named =
                    rest.next().filter(|it| matches!(it.value, Item::Name(_) | Item::Quoted(_)));
                let Some(named) = named else {
                    reading.error(place, "`%prec` needs a token after it");
                    break;
                };
                let place = place.to(Place::new(named.span.clone()));
                ranked.named = symbols.symbol(named.value, place, reading).map(|it| (it, place));
            }
            Item::Keyword("%empty") | Item::Other => {}
            Item::Keyword(keyword) => {
                rest.next();
                let title =
                    format!("`{keyword}` is left out: of two parses, the first as written wins");
                reading.warning(place, title);
            }
            Item::Code(code) if code.starts_with('%') => {
                let title = "this predicate is left out, so its alternative can always be taken";
                reading.warning(place, title);
            }
            Item::Code(code) => {
                let mut steering =
                    STEERING.iter().filter_map(|word| Some((word, code.find(word)?)));
                if let Some((word, at)) = steering.next() {
                    let place = Place::new(span.start + at..span.start + at + word.len());
                    let title = format!("this action is left out, and with it what `{word}` does");
                    reading.warning(place, title);
                }
            }
            Item::Number(_) => _ = reading.error(place, "a number cannot stand in a rule"),
        }
    }
    let place = match (parts.first(), parts.last()) {
        (Some(first), Some(last)) => first.place.to(last.place),
        _ => Place::new(items.span.clone()),
    };
    (Alternative::new(parts, place), ranked)
}
