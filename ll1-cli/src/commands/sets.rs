//! `ll1 sets`

use std::io::{self, Write};

use ll1_grammar::token_set::TokenSet;
use serde_json::{Map, Value, json};
use unicode_width::UnicodeWidthStr;

use crate::console::{self, Console};
use crate::sheet::Sheet;

pub(super) fn print(sheet: &Sheet<'_>, console: &mut Console) -> io::Result<()> {
    let mut table = console::table(["rule", "nullable", "FIRST", "FOLLOW"]);
    for &row in &sheet.rows {
        let nullable = if sheet.analysis.sets.nullable[row] { "yes" } else { "no" };
        table.add_row([
            &sheet.rules[row],
            nullable,
            &wrapped(&sheet.first(row)),
            &wrapped(&sheet.follow(row)),
        ]);
    }
    console.table(&table, "")?;
    legend(sheet, console)
}

/// Says what each helper stands for.
pub(super) fn legend(sheet: &Sheet<'_>, console: &mut Console) -> io::Result<()> {
    let mut helpers = sheet.rows.iter().filter_map(|&row| Some((row, sheet.meaning(row)?)));
    helpers.try_for_each(|(row, meaning)| writeln!(console, "{} is {meaning}", sheet.rules[row]))
}

/// Names with blanks between them, on as many lines as keep a column narrow.
pub(super) fn wrapped(names: &[&str]) -> String {
    const WIDTH: usize = 44;
    let mut lines: Vec<String> = Vec::new();
    for name in names {
        match lines.last_mut().filter(|line| line.width() + name.width() < WIDTH) {
            Some(line) => *line += &format!(" {name}"),
            None => lines.push((*name).to_owned()),
        }
    }
    lines.join("\n")
}

pub(super) fn json(sheet: &Sheet<'_>) -> Value {
    let sets = &sheet.analysis.sets;
    let sorted = |set: &TokenSet| {
        let mut names: Vec<&str> = set.iter().map(|token| sheet.json_token(token)).collect();
        names.sort_unstable();
        names
    };
    let rows = sheet.rows.iter().map(|&row| {
        let (first, follow) = (sorted(&sets.first[row]), sorted(&sets.follow[row]));
        (
            sheet.rules[row].clone(),
            json!({ "nullable": sets.nullable[row], "first": first, "follow": follow }),
        )
    });
    json!({ "sets": Map::from_iter(rows) })
}
