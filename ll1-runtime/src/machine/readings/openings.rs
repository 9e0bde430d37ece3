//! The nonterminals that readings could begin at their next token.

use alloc::{vec, vec::Vec};

use super::calls::{Caller, Item};
use super::{Frontier, Readings};
use crate::machine::stack::Frames;
use crate::tables::{Op, Tables, layout};

impl Readings {
    /// The wanted nonterminals that can begin next, but for those that would lie in
    /// another of them.
    pub fn openings(
        &self,
        frames: &Frames,
        frontier: &Frontier,
        is_wanted: &dyn Fn(u16) -> bool,
    ) -> Vec<u16> {
        let tables = self.tables;
        let is_met = vec![false; tables.nonterminal_names.len()];
        let mut begun = Begun { tables, is_met, pending: Vec::new() };
        let mut items = Vec::from_iter(frontier.readings.iter().map(|reading| reading.item));
        let mut has_returned = vec![false; self.calls.next_id().0 as usize];
        while let Some(item @ Item { address, caller, .. }) = items.pop() {
            match caller {
                _ if !begun.can_end(address) => {}
                Caller::Frame(_) => items.extend(self.calls.caller(tables, item, frames)),
                Caller::Call(call) => {
                    if !core::mem::replace(&mut has_returned[call.0 as usize], true) {
                        items.extend(self.calls.returns(call));
                    }
                }
            }
        }

        let mut wanted = Vec::new();
        while let Some(nonterminal) = begun.pending.pop() {
            if is_wanted(nonterminal) {
                wanted.push(nonterminal);
                continue;
            }
            for production in tables.productions(nonterminal) {
                begun.can_end(tables.syntax.start(production));
            }
        }
        wanted
    }
}

/// The nonterminals that have been met before any token.
struct Begun {
    tables: &'static Tables,
    is_met: Vec<bool>,
    /// Those that have not been looked into.
    pending: Vec<u16>,
}

impl Begun {
    /// Meets what the rest of a production can begin with, and says whether that can be empty.
    fn can_end(&mut self, address: u32) -> bool {
        self.tables.syntax.rest(address).all(|op| match op {
            Op::Match { .. } => false,
            Op::Call(callee) | Op::Jump(callee) => {
                if !core::mem::replace(&mut self.is_met[usize::from(callee)], true) {
                    self.pending.push(callee);
                }
                self.tables.nonterminal_is(callee, layout::NULLABLE)
            }
            _ => true,
        })
    }
}
