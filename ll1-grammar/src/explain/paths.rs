//! Shortest ways through a grammar: to a nonterminal, to a token that follows it, and from a
//! nonterminal down to a token with which it begins.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Shortest;
use crate::analysis::{Analysis, Place, left_corners};
use crate::cfg::{Role, Step, Symbol};
use crate::collections::{IntoVec, Map, sort};
use crate::graph::Components;
use crate::ids::{IdVec, NonterminalId, TerminalId};
use crate::token_set::TokenSet;

/// For each nonterminal that a search has reached, the cost and the place by which it did.
type Reached = Map<NonterminalId, (Cost, Option<Place>)>;

/// Tokens before the point of interest, then tokens after it. Fewer is better.
type Cost = (usize, usize);

/// The phrases that are open around a nonterminal.
#[derive(Clone, Debug)]
pub struct Context {
    /// The calls that lead to it, outermost first.
    pub calls: Vec<Place>,
    /// If a token was to follow: the index of the call after which it stands.
    pub followed: Option<usize>,
}

/// The searches, which share what they have found.
pub struct Paths<'a> {
    /// The grammar that is searched.
    pub analysis: &'a Analysis,
    /// Its shortest sentences.
    pub shortest: Shortest,
    pub(super) calls: IdVec<NonterminalId, Vec<Place>>,
    /// For each nonterminal, a number above those of the nonterminals with which it can begin.
    pub(super) ranks: IdVec<NonterminalId, usize>,
    from_roots: Reached,
    /// For each token, the places where it stands with nothing but nullable steps before it.
    leading: Map<TerminalId, Vec<Place>>,
    beginnings: Map<TerminalId, Reached>,
}

impl<'a> Paths<'a> {
    /// Prepares the searches.
    pub fn new(analysis: &'a Analysis) -> Self {
        let Analysis { cfg, sets, .. } = analysis;
        let calls = Place::of_calls(cfg);
        let shortest = Shortest::new(cfg, &calls);
        let mut leading: Map<TerminalId, Vec<Place>> = Map::default();
        let mut inside: IdVec<NonterminalId, Vec<(NonterminalId, Place)>> =
            cfg.nonterminals.map(|_| Vec::new());
        for (nonterminal, each) in cfg.nonterminals.entries() {
            for (production, each) in each.productions.iter().enumerate() {
                let can_lead = sets.leading(&each.steps).len();
                for (step, each) in each.steps.iter().enumerate() {
                    let place = Place { nonterminal, production, step };
                    match each.symbol {
                        Symbol::Terminal(token) if step < can_lead => {
                            leading.get_or_default(token).push(place)
                        }
                        Symbol::Nonterminal(callee) => inside[nonterminal].push((callee, place)),
                        _ => {}
                    }
                }
            }
        }
        let corners = left_corners(cfg, sets);
        let ranks = Components::new(&corners).ranks(&corners);
        let (from_roots, beginnings) = Default::default();
        let mut paths = Self { analysis, shortest, calls, ranks, from_roots, leading, beginnings };

        // A rule that no entry point reaches is its own root, as a last resort.
        let roots =
            cfg.nonterminals.entries().filter_map(|(id, nonterminal)| match nonterminal.role {
                Role::Entry => Some((id, (0, 0), None)),
                Role::Rule => Some((id, (Shortest::ENDLESS, 0), None)),
                _ => None,
            });
        let edges = |id: NonterminalId| {
            inside[id].iter().map(|&(to, place)| (to, paths.around(place), place)).into_vec()
        };
        paths.from_roots = search(&roots.into_vec(), &edges);
        paths
    }

    /// The context of a nonterminal with the fewest tokens before it. If a token is given, that
    /// token can come right after the nonterminal.
    pub fn context(&self, id: NonterminalId, token_after: Option<TerminalId>) -> Option<Context> {
        let Some(token) = token_after else {
            return Some(Context { calls: self.calls_to(id), followed: None });
        };
        self.contexts(id, token, 1).pop()
    }

    /// Up to `count` contexts in which a token can come right after a nonterminal. The first are the
    /// shortest for each place that the token can come from. The others have other callers around those.
    pub(super) fn contexts(
        &self,
        id: NonterminalId,
        token: TerminalId,
        count: usize,
    ) -> Vec<Context> {
        let Analysis { cfg, sets, .. } = self.analysis;
        let ends_caller = |call: &&Place| {
            sets.all_nullable(call.next().rest(cfg))
                && sets.follow[call.nonterminal].contains(token)
        };
        let edges = |id: NonterminalId| {
            self.calls[id]
                .iter()
                .filter(ends_caller)
                .map(|&call| (call.nonterminal, self.around(call), call))
                .into_vec()
        };
        let enclosing = search(&[(id, (0, 0), None)], &edges);

        let only_token = TokenSet::from_iter([token]);
        let origins = enclosing.iter().flat_map(|(&outer, &(inside, _))| {
            let followed = self.calls[outer]
                .iter()
                .filter(|call| sets.can_begin(call.next().rest(cfg), &only_token));
            followed.filter_map(move |&call| {
                let (outside, _) = self.from_roots.get(&call.nonterminal)?;
                Some((add(add(*outside, self.around(call)), inside), call, outer))
            })
        });
        let mut origins: Vec<(Cost, Place, NonterminalId)> = origins.into_vec();
        sort(&mut origins);
        let inside = |&(_, origin, outer): &(Cost, Place, NonterminalId)| -> Vec<Place> {
            let inner = |id: NonterminalId| enclosing.get(&id)?.1;
            let calls =
                std::iter::successors(inner(outer), |call| inner(call.rest(cfg)[0].callee()?));
            [origin].into_iter().chain(calls).into_vec()
        };
        let around = |calls: &[Place], followed: usize| {
            let outside = self.calls_to(calls[0].nonterminal);
            Context { followed: Some(outside.len() + followed), calls: [&outside, calls].concat() }
        };
        let shortest: Vec<Context> =
            origins.iter().take(count).map(|origin| around(&inside(origin), 0)).into_vec();
        let others = shortest.iter().flat_map(|Context { calls, followed }| {
            let followed = followed.unwrap_or(0);
            (1..=followed).rev().flat_map(move |kept| {
                let callers = self.calls[calls[kept].nonterminal].iter();
                callers.filter(move |&&call| call != calls[kept - 1]).map(move |&call| {
                    around(&[&[call], &calls[kept..]].concat(), followed - kept + 1)
                })
            })
        });
        shortest.iter().cloned().chain(others).take(count).into_vec()
    }

    /// How what is left of a production can best begin with a token: the place of the step that
    /// does, then such a place in each nonterminal on the way down. The last is the token itself.
    pub fn beginning(&mut self, from: Place, token: TerminalId) -> Option<Vec<Place>> {
        let Analysis { cfg, sets, .. } = self.analysis;
        if !self.beginnings.contains_key(&token) {
            let is_leading = |call: &&Place| {
                sets.all_nullable(&Place { step: 0, ..**call }.rest(cfg)[..call.step])
            };
            let upward = |&call: &Place| (call.nonterminal, self.around(call), call);
            let starts = self.leading.get(&token).into_iter().flatten().map(upward);
            let edges =
                |id: NonterminalId| self.calls[id].iter().filter(is_leading).map(upward).into_vec();
            let starts = starts.map(|(id, cost, place)| (id, cost, Some(place)));
            let reached = search(&starts.into_vec(), &edges);
            self.beginnings.insert(token, reached);
        }
        let reached = &self.beginnings[&token];
        let cost = |step: &Step| match step.symbol {
            Symbol::Terminal(own) => (own == token).then_some(0),
            _ => reached.get(&step.callee()?).map(|((_, after), _)| *after),
        };
        let leading = sets.leading(from.rest(cfg)).iter().zip(from.step..);
        let starts = leading.filter_map(|(each, step)| Some((cost(each)?, Place { step, ..from })));
        let (_, first) = starts.min_by_key(|&(inside, place)| inside + self.around(place).1)?;
        Some(
            std::iter::successors(Some(first), |place| {
                reached.get(&place.rest(cfg)[0].callee()?)?.1
            })
            .into_vec(),
        )
    }

    /// How many tokens stand around a nonterminal in its shortest context. None count if no entry point reaches it.
    pub(super) fn distance(&self, id: NonterminalId) -> usize {
        self.from_roots
            .get(&id)
            .map_or(0, |((before, after), _)| (before + after) % Shortest::ENDLESS)
    }

    pub(super) fn calls_to(&self, id: NonterminalId) -> Vec<Place> {
        let caller = |id: NonterminalId| self.from_roots.get(&id)?.1;
        let mut calls: Vec<Place> =
            std::iter::successors(caller(id), |call| caller(call.nonterminal)).into_vec();
        calls.reverse();
        calls
    }

    /// How few tokens a production can have before and after the step at a place.
    pub(super) fn around(&self, place: Place) -> Cost {
        let steps = Place { step: 0, ..place }.rest(&self.analysis.cfg);
        (self.shortest.length(&steps[..place.step]), self.shortest.length(&steps[place.step + 1..]))
    }
}

fn add(a: Cost, b: Cost) -> Cost {
    (a.0.saturating_add(b.0), a.1.saturating_add(b.1))
}

/// Dijkstra's algorithm.
fn search(
    starts: &[(NonterminalId, Cost, Option<Place>)],
    edges: &dyn Fn(NonterminalId) -> Vec<(NonterminalId, Cost, Place)>,
) -> Reached {
    let mut queue = BinaryHeap::new();
    for &(id, cost, place) in starts {
        queue.push(Reverse((cost, id, place)));
    }
    let mut reached = Reached::default();
    while let Some(Reverse((cost, id, place))) = queue.pop() {
        if !reached.contains_key(&id) {
            reached.insert(id, (cost, place));
            for (to, more, place) in edges(id) {
                if !reached.contains_key(&to) {
                    queue.push(Reverse((add(cost, more), to, Some(place))));
                }
            }
        }
    }
    reached
}
