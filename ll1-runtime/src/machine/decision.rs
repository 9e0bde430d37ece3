//! Decisions: the cells of the table that take more than the next token.
//!
//! Such a cell names a production whose only instruction is [`Op::Choose`], with the address of a
//! node in the tables. [`layout`] has the kinds of node, and only this file reads them. Generated
//! parsers and the machine both decide through [`decide`].

use alloc::vec::Vec;

use crate::tables::{Op, Tables, Token, layout};

/// What a decision asks about the input. Each answer is `None` if it is not known.
pub(crate) trait Oracle {
    /// Reads one more token in a lexer mode. The first call gives the one after the next token.
    fn peek(&mut self, mode: u16) -> Option<Token>;
    /// Whether a guard holds for the next token.
    fn guard(&mut self, guard: u16) -> Option<bool>;
}

/// What comes of a choice.
#[derive(Clone, Copy)]
pub(crate) enum Verdict {
    /// This production.
    Take(u16),
    /// No production fits.
    Refuse,
    /// It depends on a token that is not known, at this node.
    NeedsToken(u32),
    /// It depends on a guard whose answer is not known, at this node.
    NeedsGuard(u32),
}

/// One step of a decision. Other nodes are named by their addresses.
enum Node {
    Take(u16),
    Refuse,
    Guard { guard: u16, production: u16, otherwise: u32 },
    Peek { mode: u16, otherwise: u32, branches: Branches },
}

/// The pairs of a token and its node, as a part of the tables.
struct Branches {
    address: u32,
    count: u32,
}

impl Node {
    #[inline]
    fn read(tables: &Tables, address: u32) -> Self {
        let field = |index: u32| tables.decisions.get((address + index) as usize);
        match field(0) {
            layout::GUARD => Self::Guard {
                guard: field(1) as u16,
                production: field(2) as u16,
                otherwise: field(3),
            },
            layout::PEEK => Self::Peek {
                mode: field(1) as u16,
                otherwise: field(2),
                branches: Branches { address: address + 4, count: field(3) },
            },
            kind => {
                debug_assert!(kind == layout::TAKE, "an unknown kind of decision");
                match field(1) as u16 {
                    layout::NO_PRODUCTION => Self::Refuse,
                    production => Self::Take(production),
                }
            }
        }
    }
}

impl Branches {
    #[inline]
    fn iter(self, tables: &Tables) -> impl Iterator<Item = (Token, u32)> {
        (0..self.count).map(move |branch| {
            let field =
                |index: u32| tables.decisions.get((self.address + 2 * branch + index) as usize);
            (field(0) as Token, field(1))
        })
    }
}

/// The decision that a cell's production stands for, if it is no real production.
#[inline]
pub(crate) fn decision_of(tables: &Tables, production: u16) -> Option<u32> {
    match tables.syntax.op(tables.syntax.start(production)) {
        Op::Choose(node) => Some(node),
        _ => None,
    }
}

/// Makes the decision that begins at a node.
#[inline]
pub(crate) fn decide(tables: &Tables, mut node: u32, oracle: &mut impl Oracle) -> Verdict {
    loop {
        node = match Node::read(tables, node) {
            Node::Take(production) => return Verdict::Take(production),
            Node::Refuse => return Verdict::Refuse,
            Node::Guard { guard, production, otherwise } => match oracle.guard(guard) {
                Some(true) => return Verdict::Take(production),
                Some(false) => otherwise,
                None => return Verdict::NeedsGuard(node),
            },
            Node::Peek { mode, otherwise, branches } => {
                let Some(token) = oracle.peek(mode) else { return Verdict::NeedsToken(node) };
                let branch = branches.iter(tables).find(|&(own, _)| own == token);
                branch.map_or(otherwise, |(_, node)| node)
            }
        };
    }
}

/// Every production that a decision can take from a node on, whatever tokens it has yet to read.
/// `ask` gives what a guard says, where that is known.
pub(crate) fn candidates(
    tables: &Tables,
    node: u32,
    ask: &mut dyn FnMut(u16) -> Option<bool>,
) -> Vec<u16> {
    let (mut productions, mut nodes, mut visited) = (Vec::new(), Vec::from([node]), 0);
    while let Some(&node) = nodes.get(visited) {
        visited += 1;
        match Node::read(tables, node) {
            Node::Take(production) => add_once(&mut productions, production),
            Node::Refuse => {}
            Node::Guard { guard, production, otherwise } => {
                let holds = ask(guard);
                if holds != Some(false) {
                    add_once(&mut productions, production);
                }
                if holds != Some(true) {
                    add_once(&mut nodes, otherwise);
                }
            }
            Node::Peek { otherwise, branches, .. } => {
                add_once(&mut nodes, otherwise);
                branches.iter(tables).for_each(|(_, node)| add_once(&mut nodes, node));
            }
        }
    }
    productions
}

fn add_once<T: PartialEq>(items: &mut Vec<T>, item: T) {
    if !items.contains(&item) {
        items.push(item);
    }
}
