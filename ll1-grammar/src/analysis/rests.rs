//! What is left of each production from each of its terminals and nonterminals on.
//!
//! Markers are left out, so rests that go on alike are the same.

use std::rc::Rc;

use super::{Place, Sets};
use crate::cfg::{Cfg, Symbol};
use crate::ids::{IdVec, NonterminalId, RestId};
use crate::token_set::TokenSet;

pub(super) struct Rests {
    pub all: IdVec<RestId, Rest>,
    /// The productions of each nonterminal.
    pub bodies: IdVec<NonterminalId, Vec<Body>>,
    /// The calls of each nonterminal.
    pub callers: IdVec<NonterminalId, Vec<Caller>>,
}

pub(super) struct Rest {
    /// Its first symbol.
    pub symbol: Symbol,
    /// What comes after that, if anything does.
    pub after: Option<RestId>,
    /// The tokens with which it can begin.
    pub first: Rc<TokenSet>,
    pub is_nullable: bool,
    /// If its symbol is a terminal, the tokens that can come after that in any caller.
    pub next_but_one: TokenSet,
}

/// A whole production.
#[derive(Clone, Copy)]
pub(super) struct Body {
    /// Absent if it is empty.
    pub rest: Option<RestId>,
    /// Its start, if it has a guard.
    pub guard: Option<Place>,
}

/// Where a call returns to.
#[derive(Clone, Copy)]
pub(super) struct Caller {
    pub nonterminal: NonterminalId,
    /// Absent if the call ends its production.
    pub rest: Option<RestId>,
}

impl Rests {
    pub fn new(cfg: &Cfg, sets: &Sets) -> Self {
        let mut rests = Self {
            all: IdVec::default(),
            bodies: cfg.nonterminals.map(|_| Vec::new()),
            callers: cfg.nonterminals.map(|_| Vec::new()),
        };
        for (nonterminal, each) in cfg.nonterminals.entries() {
            for production in 0..each.productions.len() {
                rests.add(cfg, sets, Place { nonterminal, production, step: 0 });
            }
        }
        rests
    }

    fn add(&mut self, cfg: &Cfg, sets: &Sets, start: Place) {
        let (nonterminal, steps) = (start.nonterminal, start.rest(cfg));
        let mut rest = None;
        for (index, step) in steps.iter().enumerate().rev() {
            let next_but_one = match step.symbol {
                Symbol::Terminal(_) => sets.next_of(nonterminal, &steps[index + 1..]),
                Symbol::Nonterminal(_) => TokenSet::default(),
                Symbol::Marker(_) => continue,
            };
            rest = Some(self.all.push(Rest {
                symbol: step.symbol,
                after: rest,
                first: Rc::new(sets.first_of(&steps[index..])),
                is_nullable: sets.all_nullable(&steps[index..]),
                next_but_one,
            }));
        }
        self.bodies[nonterminal].push(Body { rest, guard: start.guard(cfg).map(|_| start) });
        while let Some(id) = rest {
            rest = self.all[id].after;
            if let Symbol::Nonterminal(callee) = self.all[id].symbol {
                self.callers[callee].push(Caller { nonterminal, rest });
            }
        }
    }
}
