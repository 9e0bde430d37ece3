//! One self-contained HTML page about a grammar. It has no script, and loads nothing.
//!
//! All text goes through maud's escaping, or that of the crate that draws the diagram.

mod automaton;
mod rails;
mod tables;
mod tree;

use std::collections::BTreeSet;

use ll1_grammar::ids::{IdVec, NonterminalId, RuleId};
use ll1_grammar::model::Rule;
use maud::{DOCTYPE, Markup, PreEscaped, html};

use crate::console::Failure;
use crate::message::{Colour, Message, Severity};
use crate::moves::{self, Moves, OnError};
use crate::phrases::phrases;
use crate::sheet::{Sheet, count};
use crate::source::{Parser, Sentence};

/// How many of an input's moves are listed.
const MOVES: usize = 2_000;

/// `run` is the input, if there is one, with its parser or the reason why there is none.
pub(crate) fn page(
    sheet: &Sheet<'_>,
    run: Option<(&Sentence, &Result<Parser, Failure>)>,
) -> String {
    let source = sheet.source;
    let messages = [source.remarks.clone(), source.messages(|_| true)].concat();
    let mut sections = Vec::new();
    if !messages.is_empty() {
        sections.push(("Findings", findings(sheet, &messages)));
    }
    let needs = sheet.needs();
    if !needs.is_empty() {
        sections.push((
            "Choices",
            html! { ul { @for need in &needs { li { (sheet.describe(need)) } } } },
        ));
    }
    sections.extend([
        ("Rules", rules(sheet)),
        ("Sets", tables::sets(sheet)),
        ("Table", tables::table(sheet)),
    ]);
    sections.push(("Lexer", automaton::section(sheet)));
    sections.extend(run.map(|(sentence, parser)| ("Parse", parse(sheet, sentence, parser))));

    let written =
        source.compilation.grammar.rules.entries().filter(|(id, rule)| rule.definition == *id);
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { (source.name()) " grammar" }
                style { (PreEscaped(include_str!("style.css"))) }
            }
            body {
                nav {
                    strong { (source.name()) }
                    @for (title, _) in &sections { a href={ "#" (title.to_lowercase()) } { (title) } }
                }
                main {
                    h1 { (source.name()) }
                    p {
                        (count(written.count(), "rule")) " and " (count(sheet.columns.len() - 1, "token")) ". "
                        strong.bad[source.compilation.has_errors()] { "The grammar is " (sheet.verdict()) "." }
                    }
                    @for (title, content) in &sections {
                        section id=(title.to_lowercase()) { h2 { (title) } (content) }
                    }
                }
            }
        }
    };
    page.into_string() + "\n"
}

/// Each has an anchor at its place in the file, to which the table's conflicts lead.
fn findings(sheet: &Sheet<'_>, messages: &[Message]) -> Markup {
    let source = sheet.source;
    html! {
        @for (index, message) in messages.iter().enumerate() {
            pre.finding.bad[message.severity == Severity::Error] id={ "finding-" (index) } {
                (message.render(&source.path, &source.text, Colour::None))
            }
        }
    }
}

fn rules(sheet: &Sheet<'_>) -> Markup {
    let grammar = &sheet.source.compilation.grammar;
    let shown = || grammar.rules.entries().filter(|(_, rule)| !rule.alternatives.is_empty());
    let mut users: IdVec<RuleId, BTreeSet<RuleId>> = grammar.rules.map(|_| BTreeSet::new());
    let diagrams: Vec<Markup> = shown()
        .map(|(id, rule)| {
            rails::diagram(sheet, rule, &mut |used: RuleId| _ = users[used].insert(id))
        })
        .collect();
    html! {
        @if diagrams.len() > 12 {
            p.index { @for (id, _) in shown() { (link(sheet, id.into())) " " } }
        }
        div.cards {
            @for ((id, rule), diagram) in shown().zip(diagrams) {
                article id={ "rule-" (id.0) } {
                    h3 { (sheet.rules[id.into()]) }
                    @if !rule.carried.docs.is_empty() { p { (documentation(rule)) } }
                    div.scroll { (diagram) }
                    @if !users[id].is_empty() {
                        p.aside { "Used by" @for &user in &users[id] { " " (link(sheet, user.into())) } }
                    }
                }
            }
        }
    }
}

fn documentation(rule: &Rule) -> String {
    let literals = rule.carried.docs.iter().filter_map(|doc| doc.clone().into_iter().last());
    let lines = literals.filter_map(|literal| syn::parse2::<syn::LitStr>(literal.into()).ok());
    lines.map(|line| line.value()).collect::<Vec<String>>().join(" ")
}

/// A nonterminal's name, which leads to its rule's diagram.
fn link(sheet: &Sheet<'_>, id: NonterminalId) -> Markup {
    html! {
        a.rule href={ "#rule-" (sheet.analysis.cfg.nonterminals[id].rule.0) } title=[sheet.meaning(id)] { (sheet.rules[id]) }
    }
}

fn parse(sheet: &Sheet<'_>, sentence: &Sentence, parser: &Result<Parser, Failure>) -> Markup {
    let parser = match parser {
        Ok(parser) => *parser,
        Err(Failure::Call(complaint)) => {
            return html! { p { "The input is not parsed: " (complaint) "." } };
        }
        Err(_) => return html! { p { "The input is not parsed, because the grammar has errors." } },
    };
    let tree = parser.tree(&sentence.text);
    let mut moves = Moves::new(sheet, parser, &sentence.text, OnError::Recover);
    html! {
        pre.input { (sentence.text) }
        @for error in tree.errors() { pre.finding.bad { (sentence.render(error, Colour::None)) } }
        h3 { "Tree" }
        (tree::drawing(&phrases(&tree, &sheet.source.form)))
        h3 { "Moves" }
        @if !tree.errors().is_empty() {
            p.aside { "The moves recover in panic mode. The tree has the library's own repairs, which can differ." }
        }
        div.scroll.tall {
            table.moves {
                thead { tr { @for title in moves::COLUMNS { th { (title) } } } }
                @for cells in moves.by_ref().take(MOVES) {
                    tr.bad[cells[3].starts_with(moves::ERROR)] { @for cell in &cells { td { (cell) } } }
                }
            }
        }
        @if moves.next().is_some() { p.aside { "These are the first " (MOVES) " moves. " code { "ll1 trace" } " prints them all." } }
    }
}
