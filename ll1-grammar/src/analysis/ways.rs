//! The ways through a choice. They are its productions, except in an inner operator loop.
//!
//! An inner loop takes every operator of its own levels, so it is never in conflict with the loops
//! around it about those. But an operator of its own can begin like a looser one, or like what
//! follows the whole expression. So its ways are all the rule's operators, and the way out.

use super::lookahead::{Lookahead, Position};
use super::{Place, Row};
use crate::cfg::{Cfg, Role, Step};
use crate::collections::{IntoVec, SortedMap};
use crate::ids::NonterminalId;
use crate::token_set::TokenSet;

/// One thing that a choice can go on with.
pub(super) struct Way {
    /// The start of the production that it stands for.
    pub start: Place,
    /// The position of the production that the row takes for it.
    pub take: usize,
    /// The start of the production that reading ahead tries for it.
    pub tried: Place,
    /// The tokens with which it can begin.
    pub starts: TokenSet,
    /// All the tokens on which it can be chosen.
    pub predicts: TokenSet,
    /// How its first token is looked for.
    pub position: Position,
}

/// A way for each production of a row.
pub(super) fn plain(id: NonterminalId, row: &Row) -> Vec<Way> {
    let way = |production: usize| {
        let start = Place { nonterminal: id, production, step: 0 };
        let (starts, predicts) = (row.starts[production].clone(), row.predicts[production].clone());
        Way { start, take: production, tried: start, starts, predicts, position: Position::First }
    };
    (0..row.starts.len()).map(way).into_vec()
}

/// The ways of an inner loop, given those of its rule's outer loop.
pub(super) fn of_inner_loop(cfg: &Cfg, inner: NonterminalId, outer: Vec<Way>) -> Vec<Way> {
    let productions = &cfg.nonterminals[inner].productions;
    let operator = |steps: &[Step]| steps.iter().find_map(Step::callee);
    let adapt = |way: Way| {
        let wanted = operator(way.start.rest(cfg));
        match productions.iter().position(|each| operator(&each.steps) == wanted) {
            Some(take) => {
                Way { take, tried: Place { nonterminal: inner, production: take, step: 0 }, ..way }
            }
            None => Way { take: productions.len() - 1, ..way },
        }
    };
    outer.into_iter().map(adapt).into_vec()
}

/// Makes an inner loop's ways those of its own callers. Under `#[level]`, more can follow it than
/// follows the outer loop, and it need not lie inside a loop that takes looser operators.
pub(super) fn narrow_to_callers(
    cfg: &Cfg,
    inner: NonterminalId,
    ways: &mut Vec<Way>,
    lookahead: &mut Lookahead<'_>,
) {
    let nonterminal = &cfg.nonterminals[inner];
    debug_assert!(matches!(nonterminal.role, Role::Operators { inside: Some(_) }));
    let Some(mut exit) = ways.pop() else { return };
    let thread = lookahead.begin(0, exit.tried);
    let follow = lookahead.next_tokens(thread).clone();

    let position = Position::FirstAfterOperators(nonterminal.rule);
    let mut after = SortedMap::default();
    lookahead.budget = usize::MAX;
    // It fails only at a left recursion, which is an error of its own.
    _ = lookahead.advance(&[thread], &follow, position, &mut after);
    (exit.start, exit.predicts, exit.position) =
        (exit.tried, after.keys().copied().collect(), position);

    let is_own = |way: &Way| way.take != exit.take;
    let mut looser = ways.iter().filter(|way| !is_own(way));
    let is_enclosed = looser.any(|way| follow.without(&exit.predicts).meets(&way.starts));
    ways.retain(|way| is_own(way) || is_enclosed);
    for way in ways.iter_mut().filter(|way| is_own(way)) {
        way.start = way.tried;
    }
    ways.push(exit);
}
