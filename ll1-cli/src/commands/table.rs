//! `ll1 table`

use std::io::{self, Write};

use comfy_table::{Table, presets};
use ll1_grammar::ids::NonterminalId;
use serde_json::{Map, Value, json};

use super::sets::{legend, wrapped};
use crate::console::{self, Console};
use crate::sheet::{Cell, Sheet};

/// A grid that is wider than this would wrap in most terminals, so its cells are listed.
const WIDTH: usize = 160;
const CONFLICT: &str = "CONFLICT";

pub(super) fn print(sheet: &Sheet<'_>, synch: bool, console: &mut Console) -> io::Result<()> {
    let table = if sheet.grid_width() <= WIDTH { grid(sheet, synch) } else { list(sheet, synch) };
    console.table(&table, CONFLICT)?;
    legend(sheet, console)?;
    writeln!(console, "The grammar is {}.", sheet.verdict())
}

fn grid(sheet: &Sheet<'_>, synch: bool) -> Table {
    let mut table = console::table(
        [""].into_iter().chain(sheet.columns.iter().map(|&token| &*sheet.tokens[token])),
    );
    table.load_style(presets::UTF8_FULL.with_solid_inner_borders());
    for &row in &sheet.rows {
        let cells =
            sheet.columns.iter().map(|&token| entry(sheet, row, &sheet.cell(row, token), synch));
        table.add_row([sheet.rules[row].clone()].into_iter().chain(cells));
    }
    table
}

/// A line for each entry of a row, with all the tokens that have it.
fn list(sheet: &Sheet<'_>, synch: bool) -> Table {
    let mut table = console::table(["rule", "next token", "entry"]);
    for &row in &sheet.rows {
        let mut entries = sheet.entries(row);
        entries.retain(|(cell, _)| synch || !cell.is_synch);
        for (index, (cell, tokens)) in entries.iter().enumerate() {
            let names: Vec<&str> = tokens.iter().map(|&token| &*sheet.tokens[token]).collect();
            let name = if index == 0 { &sheet.rules[row] } else { "" };
            table.add_row([name, &wrapped(&names), &entry(sheet, row, cell, synch)]);
        }
    }
    table
}

fn entry(sheet: &Sheet<'_>, row: NonterminalId, cell: &Cell, synch: bool) -> String {
    let mark = match cell.productions.len() {
        0 if synch && cell.is_synch => Some("synch".to_owned()),
        _ if cell.is_conflict => Some(CONFLICT.to_owned()),
        _ => cell.settled_by().map(|means| format!("{means}:")),
    };
    let productions = cell.productions.iter().map(|&position| sheet.production(row, position));
    mark.into_iter().chain(productions).collect::<Vec<String>>().join("\n")
}

pub(super) fn json(sheet: &Sheet<'_>, synch: bool) -> Value {
    let (mut table, mut synchs) = (Map::new(), Map::new());
    for &row in &sheet.rows {
        let (mut cells, mut tokens) = (Map::new(), Vec::new());
        for &token in &sheet.columns {
            let (cell, name) = (sheet.cell(row, token), sheet.json_token(token));
            tokens.extend(cell.is_synch.then_some(name));
            if !cell.productions.is_empty() {
                cells.insert(name.to_owned(), cell.productions.into());
            }
        }
        tokens.sort_unstable();
        table.insert(sheet.rules[row].clone(), cells.into());
        synchs.insert(sheet.rules[row].clone(), tokens.into());
    }
    let mut value = json!({ "ll1": sheet.is_ll1(), "table": table });
    let needs = sheet.needs().into_iter().map(|need| {
        json!({
            "rule": sheet.source.compilation.grammar.rules[need.rule].title,
            "line": sheet.source.line_of(need.site),
            "means": Vec::from_iter(need.means.iter().map(|means| means.name())),
            "tokens": Vec::from_iter(need.tokens.listed().map(|token| sheet.json_token(token))),
        })
    });
    if needs.len() > 0 {
        value["needs"] = needs.collect();
    }
    if synch {
        value["synch"] = synchs.into();
    }
    value
}
