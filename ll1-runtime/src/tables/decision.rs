//! Cells of the table that take more than the next token: `#[lookahead]` and `#[when]`.
//!
//! Such a cell names a production whose only instruction is [`Op::Choose`], with the address of a
//! node in the decisions section. A node is one of these runs of 32-bit numbers:
//!
//! - [`TAKE`], a production or `NO_PRODUCTION`;
//! - [`GUARD`], a guard, its production, the node for when it fails;
//! - [`PEEK`], a lexer mode, the node for other tokens, a count, then each token and its node.
//!
//! [`Op::Choose`]: super::Op::Choose

use alloc::vec::Vec;

use super::layout::{GUARD, NO_PRODUCTION, PEEK, TAKE};
use super::{Tables, Token};

/// What a decision asks about the input.
pub trait Oracle {
    /// Reads one more token in a lexer mode. The first call gives the one after the next token.
    fn peek(&mut self, mode: u16) -> Token;
    /// Whether a guard holds for the next token.
    fn guard(&mut self, guard: u16) -> bool;
}

impl Tables {
    /// The production that a decision takes.
    #[inline]
    pub fn decide(&self, mut node: u32, oracle: &mut impl Oracle) -> Option<u16> {
        loop {
            let field = |index: u32| self.decisions.get((node + index) as usize);
            node = match field(0) {
                GUARD if oracle.guard(field(1) as u16) => return Some(field(2) as u16),
                GUARD => field(3),
                PEEK => {
                    let token = u32::from(oracle.peek(field(1) as u16));
                    let branch = (0..field(3)).find(|branch| field(4 + 2 * branch) == token);
                    field(branch.map_or(2, |branch| 5 + 2 * branch))
                }
                _ => return Some(field(1) as u16).filter(|&taken| taken != NO_PRODUCTION),
            };
        }
    }

    /// Every production that a decision can take, whatever tokens come after the next. `answer`
    /// gives what a guard says, where that is known.
    pub fn candidates(&self, root: u32, answer: &dyn Fn(u16) -> Option<bool>) -> Vec<u16> {
        // They are few, and a call of `sort` would add 3 KiB to every program.
        let mut productions = Vec::new();
        let mut add = |production: u32| {
            if let Err(place) = productions.binary_search(&(production as u16)) {
                productions.insert(place, production as u16);
            }
        };
        let mut pending = Vec::from([root]);
        while let Some(node) = pending.pop() {
            let field = |index: u32| self.decisions.get((node + index) as usize);
            match field(0) {
                TAKE => add(field(1)),
                GUARD => {
                    let holds = answer(field(1) as u16);
                    if holds != Some(false) {
                        add(field(2));
                    }
                    pending.extend((holds != Some(true)).then_some(field(3)));
                }
                _ => {
                    (0..field(3)).for_each(|branch| pending.push(field(5 + 2 * branch)));
                    pending.push(field(2));
                }
            }
        }
        productions.retain(|&production| production != NO_PRODUCTION);
        productions
    }
}
