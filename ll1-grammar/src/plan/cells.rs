//! The LL(1) table in the form in which the runtime looks it up.

use ll1_runtime::__private::layout::NO_PRODUCTION;

use crate::analysis::Row;
use crate::ids::Id;
use crate::token_set::TokenSet;

/// Rows that overlap in one array (Tarjan and Yao, "Storing a sparse table", 1979).
#[derive(Default)]
pub(super) struct Cells {
    /// For each row, where its cell for token 0 would be.
    pub offsets: Vec<u32>,
    /// A production in the low half, and its row plus one in the high half. 0 is free.
    pub cells: Vec<u32>,
    /// For each row, the production for the tokens that have no cell.
    pub defaults: Vec<u16>,
    /// For each row, whether it has any cell.
    has_cells: Vec<bool>,
}

impl Cells {
    /// `bounds` has the number of each row's first production, and then of the first decision.
    /// Each row is tried only near the end of what is filled, which keeps packing linear.
    pub fn new(rows: &[Row], bounds: &[u16]) -> Self {
        const WINDOW: usize = 64;
        let mut table = Self::default();
        let mut decisions = bounds[rows.len()]..;
        for (index, row) in rows.iter().enumerate() {
            let mut own: Vec<(usize, u16)> = Vec::new();
            let mut add = |tokens: &TokenSet, production: u16| {
                for token in tokens.iter() {
                    own.push((token.index(), production));
                }
            };
            add(&row.refused, NO_PRODUCTION);
            for ((tokens, _), production) in row.decisions.iter().zip(&mut decisions) {
                add(tokens, production);
            }
            for production in (0..row.starts.len()).filter(|&each| Some(each) != row.default) {
                add(&row.cells(production), bounds[index] + production as u16);
            }

            let cells = &mut table.cells;
            let lowest = own.iter().map(|&(token, _)| token).min().unwrap_or(usize::MAX);
            let mut offset = cells.len().saturating_sub(WINDOW).saturating_sub(lowest);
            while own.iter().any(|(token, _)| cells.get(offset + token).is_some_and(|&c| c != 0)) {
                offset += 1;
            }
            for &(token, production) in &own {
                cells.resize(cells.len().max(offset + token + 1), 0);
                cells[offset + token] = (index as u32 + 1) << 16 | u32::from(production);
            }
            table.offsets.push(offset as u32);
            table.defaults.push(row.default.map_or(NO_PRODUCTION, |p| bounds[index] + p as u16));
            table.has_cells.push(!own.is_empty());
        }
        table
    }

    /// The token and production of the cell at an index, unless it is free.
    pub fn at(&self, index: usize) -> Option<(usize, u16)> {
        let row = (self.cells[index] >> 16).checked_sub(1)?;
        Some((index - self.offsets[row as usize] as usize, self.cells[index] as u16))
    }

    /// The production that a row is sure to take on a token, or with `None` on any token.
    pub fn predict(&self, row: usize, token: Option<usize>) -> Option<u16> {
        let production = match token {
            None if self.has_cells[row] => NO_PRODUCTION,
            None => self.defaults[row],
            Some(token) => match self.cells.get(self.offsets[row] as usize + token) {
                Some(&cell) if (cell >> 16) as usize == row + 1 => cell as u16,
                _ => self.defaults[row],
            },
        };
        (production != NO_PRODUCTION).then_some(production)
    }
}
