//! The sets and the LL(1) table.

use ll1_grammar::diagnostic::{Code, Diagnostic};
use ll1_grammar::ids::{NonterminalId, TerminalId};
use ll1_grammar::site::Site;
use maud::{Markup, html};

use super::link;
use crate::sheet::{Cell, Sheet};

/// A grid that is wider than this many characters would run off the page, so its cells are listed.
const GRID_WIDTH: usize = 140;

pub(super) fn sets(sheet: &Sheet<'_>) -> Markup {
    html! {
        div.scroll {
            table {
                thead { tr { th { "rule" } th { "nullable" } th { "FIRST" } th { "FOLLOW" } } }
                @for &row in &sheet.rows {
                    tr {
                        (heading(sheet, row, 1))
                        td { @if sheet.analysis.sets.nullable[row] { "yes" } }
                        (tokens(&sheet.first(row)))
                        (tokens(&sheet.follow(row)))
                    }
                }
            }
        }
    }
}

pub(super) fn table(sheet: &Sheet<'_>) -> Markup {
    let content = if sheet.grid_width() <= GRID_WIDTH { grid(sheet) } else { list(sheet) };
    html! { div.scroll { table { (content) } } }
}

fn grid(sheet: &Sheet<'_>) -> Markup {
    html! {
        thead { tr { th {} @for &token in &sheet.columns { th { code { (sheet.tokens[token]) } } } } }
        @for &row in &sheet.rows {
            tr {
                (heading(sheet, row, 1))
                @for &token in &sheet.columns { (entry(sheet, row, &sheet.cell(row, token))) }
            }
        }
    }
}

fn list(sheet: &Sheet<'_>) -> Markup {
    let name = |&token: &TerminalId| sheet.tokens[token].as_str();
    html! {
        thead { tr { th { "rule" } th { "next token" } th { "entry" } } }
        @for &row in &sheet.rows {
            @let entries = Vec::from_iter(sheet.entries(row).into_iter().filter(|(cell, _)| !cell.is_synch));
            @for (index, (cell, columns)) in entries.iter().enumerate() {
                tr {
                    @if index == 0 { (heading(sheet, row, entries.len())) }
                    (tokens(&Vec::from_iter(columns.iter().map(name))))
                    (entry(sheet, row, cell))
                }
            }
        }
    }
}

fn heading(sheet: &Sheet<'_>, row: NonterminalId, rows: usize) -> Markup {
    html! {
        th rowspan=[(rows > 1).then_some(rows)] {
            (link(sheet, row))
            @if let Some(meaning) = sheet.meaning(row) { div.aside { (meaning) } }
        }
    }
}

fn tokens(names: &[&str]) -> Markup {
    html! { td.tokens { @for name in names { code { (name) } " " } } }
}

fn entry(sheet: &Sheet<'_>, row: NonterminalId, cell: &Cell) -> Markup {
    let productions = &sheet.analysis.cfg.nonterminals[row].productions;
    html! {
        td.bad[cell.is_conflict] {
            @if cell.is_conflict {
                a.conflict href=(explanation(sheet, row, cell)) { "conflict" }
            } @else if let Some(means) = cell.settled_by() {
                div.aside { (means) ":" }
            }
            @for &position in &cell.productions {
                div.production {
                    (sheet.rules[row]) " →"
                    @for step in productions[position].symbols() {
                        " "
                        @if let Some(callee) = step.callee() { (link(sheet, callee)) } @else { (sheet.symbol(step.symbol).unwrap_or_default()) }
                    }
                    @if productions[position].symbols().next().is_none() { " ε" }
                }
            }
        }
    }
}

/// The anchor of the finding that underlines the most of a cell's productions.
fn explanation(sheet: &Sheet<'_>, row: NonterminalId, cell: &Cell) -> String {
    let productions = &sheet.analysis.cfg.nonterminals[row].productions;
    let underlined = |diagnostic: &Diagnostic| {
        let sites = || diagnostic.related.iter().map(|(site, _)| *site).chain([diagnostic.site]);
        let is_underlined = |own: Site| sites().any(|site| site.covers(own) || own.covers(site));
        cell.productions.iter().filter(|&&each| is_underlined(productions[each].site)).count()
    };
    let diagnostics = sheet.source.compilation.diagnostics.iter().enumerate();
    let causes = diagnostics.filter(|(_, each)| {
        matches!(each.code, Code::Conflict | Code::LeftRecursion | Code::EmptyLoop)
    });
    match causes.map(|(index, each)| (underlined(each), index)).max() {
        Some((1.., index)) => format!("#finding-{}", sheet.source.remarks.len() + index),
        _ => "#findings".to_owned(),
    }
}
