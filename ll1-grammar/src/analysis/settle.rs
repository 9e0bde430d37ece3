//! Settling a contested cell: by more tokens, then by guards, then by greed, and lastly by reading
//! ahead at run time.

use super::Place;
use super::decision::{Candidate, Decision, Decisions};
use super::lookahead::{Advanced, GaveUp, Lookahead, Position, Thread};
use super::ways::Way;
use crate::cfg::Cfg;
use crate::collections::{IntoVec, Map, SortedMap, SortedSet, sort, sort_by_key};
use crate::ids::{DecisionId, ModeId, TerminalId};
use crate::site::Site;
use crate::token_set::TokenSet;

/// What a choice may use, besides its guards.
#[derive(Clone, Copy)]
pub(super) struct Means {
    /// How many tokens it may look at, counting the next one.
    pub tokens: u32,
    pub greedy: Option<Site>,
    pub reads_ahead: bool,
}

/// Ways that nothing tells apart.
#[derive(Clone)]
pub(super) struct Undecided {
    pub ways: Vec<usize>,
    /// The tokens after the first that they also share.
    pub shared: Vec<TerminalId>,
}

/// The tokens that bear on the lexer's modes.
#[derive(Default)]
pub(super) struct ModalTokens {
    /// Those that compete only where they can come next.
    pub contextual: TokenSet,
    /// Those beside which only what can come next competes.
    pub raw: TokenSet,
    /// The contextual ones that are no words, and so can take the text of several other tokens.
    pub compound: TokenSet,
}

/// What decisions have needed.
#[derive(Default)]
pub(super) struct Needs {
    /// The guards and the `#[greedy]`s.
    pub attributes: SortedSet<Site>,
    /// The sets of ways among which the first that fits wins.
    pub ordered: SortedSet<Vec<usize>>,
    /// Whether a search has run out of budget.
    pub gave_up: bool,
    /// Whether ways that have come to the same stack can have cut the text differently.
    pub has_met_compound: bool,
}

/// Settles the cells of one row that the same ways contest, and the same of them can begin with.
pub(super) struct Settler<'a, 'cfg> {
    pub cfg: &'cfg Cfg,

    pub modal: &'a ModalTokens,
    pub lookahead: &'a mut Lookahead<'cfg>,
    pub decisions: &'a mut Decisions,
    pub ways: &'a [Way],
    /// The ways that can begin with the token. The others would leave it to what follows.
    pub takers: &'a [usize],
    pub means: Means,
    pub needs: Needs,
    pub known: Map<State, DecisionId>,
}

/// All that the rest of a decision depends on.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct State {
    threads: Vec<Thread>,
    next: TokenSet,
    more: u32,
}

/// A way, with the guard that it must pass.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Claim {
    way: usize,
    guard: Option<Place>,
}

impl Settler<'_, '_> {
    /// The threads of some ways after each of some tokens.
    pub fn begin(
        &mut self,
        ways: &[usize],
        tokens: &TokenSet,
    ) -> Result<SortedMap<TerminalId, Advanced>, GaveUp> {
        let mut after = SortedMap::default();
        for &way in ways {
            let thread = self.lookahead.begin(way, self.ways[way].start);
            self.lookahead.advance(&[thread], tokens, self.ways[way].position, &mut after)?;
        }
        Ok(after)
    }

    /// By peeking at up to `more` tokens past those that the threads have matched.
    pub fn by_peeking(&mut self, advanced: &Advanced, more: u32) -> Result<DecisionId, Undecided> {
        let (mut threads, next) = (advanced.sorted_threads(), self.next_for_lexer(advanced));
        self.needs.has_met_compound |=
            next.as_ref().is_ok_and(|next| next.meets(&self.modal.compound));
        if self.means.reads_ahead && !self.needs.has_met_compound {
            self.drop_outranked(&mut threads);
        }
        // Reading ahead asks the guards that it meets, and reads each way's tokens in its own mode.
        let is_left_to_run_time = self.means.reads_ahead
            && (next.is_err() || threads.iter().any(|thread| thread.has_met_guard));
        let ways = ways_of(&threads);
        let is_over = threads.iter().all(|&thread| self.lookahead.is_finished(thread));
        if more == 0 || is_over || is_left_to_run_time || self.only_production(&ways).is_some() {
            return self.without_peeking(&ways, &threads);
        }
        let state = State { threads, next: next.unwrap_or_else(|union| union), more };
        if let Some(&known) = self.known.get(&state) {
            return Ok(known);
        }
        let decision = self.peek(&state, &ways)?;
        self.known.insert(state, decision);
        Ok(decision)
    }

    fn peek(&mut self, state: &State, ways: &[usize]) -> Result<DecisionId, Undecided> {
        let mut by_production: SortedMap<usize, TokenSet> = SortedMap::default();
        for &thread in &state.threads {
            by_production
                .get_or_default(self.ways[thread.way].take)
                .add(self.lookahead.next_tokens(thread));
        }
        let (mut claimed, mut contested) = (TokenSet::default(), TokenSet::default());
        for tokens in by_production.values() {
            contested.add(&claimed.intersection(tokens));
            claimed.add(tokens);
        }
        let mut after = SortedMap::default();
        let search =
            self.lookahead.advance(&state.threads, &contested, Position::Later, &mut after);
        self.needs.gave_up |= search == Err(GaveUp::OutOfBudget);
        if search.is_err() || claimed.is_empty() {
            return self.without_peeking(ways, &state.threads);
        }

        let mut branches: Vec<(TerminalId, DecisionId)> = Vec::new();
        for (token, advanced) in after {
            let decision =
                self.by_peeking(&advanced, state.more - 1).map_err(|mut undecided| {
                    undecided.shared.insert(0, token);
                    undecided
                })?;
            branches.push((token, decision));
        }
        for (production, tokens) in by_production {
            let take = self.decisions.add(Decision::Take(production));
            branches.extend(tokens.without(&contested).iter().map(|token| (token, take)));
        }
        if !branches.iter().any(|&(_, branch)| self.decisions.can_settle(branch)) {
            return Ok(self.read_ahead(ways));
        }
        sort(&mut branches);

        // A token that fits no way is an error whichever is taken, so it needs no branch.
        let mut uses: SortedMap<DecisionId, usize> = SortedMap::default();
        for &(_, branch) in &branches {
            *uses.get_or_default(branch) += 1;
        }
        let commonest =
            branches.iter().map(|&(_, branch)| branch).max_by_key(|branch| uses[branch]);
        let otherwise = commonest.expect("some token is claimed");
        branches.retain(|&(_, branch)| branch != otherwise);
        if branches.is_empty() && self.decisions.tokens_read(otherwise) == 1 {
            return Ok(otherwise);
        }
        let (next, mode) = (state.next.clone(), ModeId(0));
        Ok(self.decisions.add(Decision::Peek { next, mode, branches, otherwise }))
    }

    /// Without looking at another token. The threads, if any are given, show the guards that lie
    /// inside the ways. Those are asked only if nothing else will do.
    pub fn without_peeking(
        &mut self,
        ways: &[usize],
        threads: &[Thread],
    ) -> Result<DecisionId, Undecided> {
        let own_guard =
            |way: usize| Some(self.ways[way].start).filter(|start| start.guard(self.cfg).is_some());
        let claims: Vec<Claim> =
            ways.iter().map(|&way| Claim { way, guard: own_guard(way) }).into_vec();
        let mut inner: Vec<Claim> = Vec::new();
        for &Thread { way, first_guard, .. } in threads {
            let claim = Claim { way, guard: own_guard(way).or(first_guard) };
            if !inner.contains(&claim) {
                inner.push(claim);
            }
        }
        sort_by_key(&mut inner, |claim| {
            claim.guard.and_then(|start| start.guard(self.cfg)).map(|guard| guard.site)
        });
        match self.by_claims(&claims) {
            Err(_) if !inner.is_empty() => self.by_claims(&inner),
            outcome => outcome,
        }
    }

    fn by_claims(&mut self, claims: &[Claim]) -> Result<DecisionId, Undecided> {
        let all: Vec<usize> = claims.iter().map(|claim| claim.way).into_vec();
        if let Some(only) = self.only_production(&all) {
            return Ok(self.decisions.add(Decision::Take(only)));
        }
        let unguarded = claims.iter().filter(|claim| claim.guard.is_none());
        let mut plain: Vec<usize> = unguarded.map(|claim| claim.way).into_vec();
        let takers: Vec<usize> =
            plain.iter().copied().filter(|way| self.takers.contains(way)).into_vec();
        if let Some(greedy) =
            self.means.greedy.filter(|_| !takers.is_empty() && takers.len() < plain.len())
        {
            plain = takers;
            self.needs.attributes.insert(greedy);
        }
        let mut decision = match self.only_production(&plain) {
            Some(only) => self.decisions.add(Decision::Take(only)),
            None if plain.is_empty() => self.decisions.add(Decision::Refuse),
            None if self.means.reads_ahead => self.read_ahead(&plain),
            None => return Err(Undecided { ways: plain, shared: Vec::new() }),
        };
        for claim in claims.iter().rev() {
            if let Some(guard) = claim.guard {
                self.needs.attributes.extend(guard.guard(self.cfg).map(|guard| guard.site));
                let take = self.ways[claim.way].take;
                decision = self.decisions.add(Decision::Guard { guard, take, otherwise: decision });
            }
        }
        Ok(decision)
    }

    fn read_ahead(&mut self, ways: &[usize]) -> DecisionId {
        self.needs.ordered.insert(ways.to_vec());
        let candidate =
            |&way: &usize| Candidate { start: self.ways[way].tried, take: self.ways[way].take };
        self.decisions.add(Decision::ReadAhead(ways.iter().map(candidate).into_vec()))
    }

    /// The production that all these ways take, if they take the same.
    fn only_production(&self, ways: &[usize]) -> Option<usize> {
        let first = self.ways[*ways.first()?].take;
        ways.iter().all(|&way| self.ways[way].take == first).then_some(first)
    }

    /// Where two ways have come to the same stack, the later can never be the first that fits.
    fn drop_outranked(&mut self, threads: &mut Vec<Thread>) {
        let is_guarded = |thread: &Thread| {
            thread.has_met_guard || self.ways[thread.way].start.guard(self.cfg).is_some()
        };
        if threads.iter().any(is_guarded) {
            return;
        }
        let mut first_ways = SortedMap::default();
        threads.retain(|&thread| {
            let first = *first_ways.get_or_insert_with(thread.stack, || thread.way);
            let is_outranked = first != thread.way && self.lookahead.is_inside(thread);
            if is_outranked {
                self.needs.ordered.insert(vec![first, thread.way]);
            }
            !is_outranked
        });
    }

    /// What can come after a token, if that bears on the lexer. It is an `Err` if a raw token can:
    /// then the threads, and their callers, can differ even in what is skipped.
    fn next_for_lexer(&self, advanced: &Advanced) -> Result<TokenSet, TokenSet> {
        if self.modal.contextual.is_empty() {
            return Ok(TokenSet::default());
        }
        let next = advanced.next.clone();
        if next.meets(&self.modal.raw) { Err(next) } else { Ok(next) }
    }
}

/// The ways that some sorted threads belong to.
fn ways_of(threads: &[Thread]) -> Vec<usize> {
    let mut ways: Vec<usize> = threads.iter().map(|thread| thread.way).into_vec();
    ways.dedup();
    ways
}
