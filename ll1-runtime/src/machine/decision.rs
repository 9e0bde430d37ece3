//! Decisions: the cells of the table that take more than the next token.
//!
//! Such a cell names a production whose only instruction is [`Op::Choose`], with the address of a
//! node in the tables. [`layout`] has the kinds of node, and only this file reads them. Generated
//! parsers and the machine both decide through [`decide`].

use alloc::vec::Vec;
use core::cmp::Ordering;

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
    /// The first of this node's [`ways`] with which the rest of the input can be parsed.
    ReadAhead(u32),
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
    ReadAhead,
}

/// What reading ahead tries.
#[derive(Clone, Copy)]
pub(crate) struct Way {
    /// The production that is followed.
    pub trial: u16,
    /// The production that is taken if it wins. They differ where an operator loop tries a looser
    /// operator, and then leaves it to an enclosing loop.
    pub take: u16,
}

/// The pairs of a token and its node, in the order of the tokens, as a part of the tables.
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
            layout::READ_AHEAD => Self::ReadAhead,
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
    fn get(&self, tables: &Tables, index: u32) -> (Token, u32) {
        let field = |field: u32| tables.decisions.get((self.address + 2 * index + field) as usize);
        (field(0) as Token, field(1))
    }

    #[inline]
    fn find(&self, tables: &Tables, token: Token) -> Option<u32> {
        let mut range = 0..self.count;
        while !range.is_empty() {
            let middle = range.start.midpoint(range.end);
            let (own, node) = self.get(tables, middle);
            match own.cmp(&token) {
                Ordering::Equal => return Some(node),
                Ordering::Less => range.start = middle + 1,
                Ordering::Greater => range.end = middle,
            }
        }
        None
    }
}

/// The ways of a node that reads ahead, the preferred one first.
pub(crate) fn ways(tables: &Tables, node: u32) -> impl Iterator<Item = Way> {
    (0..tables.decisions.get(node as usize + 1) as u16)
        .map(move |position| way(tables, node, position))
}

/// Whether a node that reads ahead asks the guards that it meets.
pub(crate) fn asks_guards(tables: &Tables, node: u32) -> bool {
    tables.decisions.get(node as usize + 2) != 0
}

/// One of the [`ways`].
pub(crate) fn way(tables: &Tables, node: u32, position: u16) -> Way {
    let field = |field: usize| {
        tables.decisions.get(node as usize + 3 + 2 * usize::from(position) + field) as u16
    };
    Way { trial: field(0), take: field(1) }
}

/// The decision that a cell's production stands for, if it is no real production.
#[inline(always)]
pub(crate) fn decision_of(tables: &Tables, production: u16) -> Option<u32> {
    if production < tables.real_productions {
        return None;
    }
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
            Node::ReadAhead => return Verdict::ReadAhead(node),
            Node::Guard { guard, production, otherwise } => match oracle.guard(guard) {
                Some(true) => return Verdict::Take(production),
                Some(false) => otherwise,
                None => return Verdict::NeedsGuard(node),
            },
            Node::Peek { mode, otherwise, branches } => {
                let Some(token) = oracle.peek(mode) else { return Verdict::NeedsToken(node) };
                branches.find(tables, token).unwrap_or(otherwise)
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
    reachable(tables, node, ask).0
}

/// The nodes that read ahead to which a decision can come from a node on.
pub(crate) fn nodes_that_read_ahead(tables: &Tables, node: u32) -> Vec<u32> {
    let (_, mut nodes) = reachable(tables, node, &mut |_| None);
    nodes.retain(|&node| matches!(Node::read(tables, node), Node::ReadAhead));
    nodes
}

/// The [`candidates`] of a node, and the nodes on the way to them.
fn reachable(
    tables: &Tables,
    node: u32,
    ask: &mut dyn FnMut(u16) -> Option<bool>,
) -> (Vec<u16>, Vec<u32>) {
    let (mut productions, mut nodes, mut visited) = (Vec::new(), Vec::from([node]), 0);
    while let Some(&node) = nodes.get(visited) {
        visited += 1;
        match Node::read(tables, node) {
            Node::Take(production) => add_once(&mut productions, production),
            Node::Refuse => {}
            Node::ReadAhead => {
                ways(tables, node).for_each(|way| add_once(&mut productions, way.take))
            }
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
                (0..branches.count)
                    .for_each(|index| add_once(&mut nodes, branches.get(tables, index).1));
            }
        }
    }
    (productions, nodes)
}

fn add_once<T: PartialEq>(items: &mut Vec<T>, item: T) {
    if !items.contains(&item) {
        items.push(item);
    }
}
