//! Building the table's rows, and finding the cells that stay contested.

use std::rc::Rc;

use super::contests::{Contest, contests};
use super::decision::Decisions;
use super::lookahead::{Advanced, GaveUp, Lookahead};
use super::settle::{Means, ModalTokens, Needs, Settler, Undecided};
use super::ways::{self, Way};
use super::{Conflict, Row, Sets, Table};
use crate::cfg::{Cfg, Role};
use crate::collections::{IntoVec, Map, SortedMap, SortedSet};
use crate::diagnostic::ConflictKind;
use crate::ids::{DecisionId, NonterminalId, TerminalId};
use crate::limits;
use crate::model::{Context, Grammar, Reach, Terminal};
use crate::token_set::TokenSet;

/// How many stacks may be visited for some contested cells, if the outcome depends on it.
const FULL_SEARCH: usize = 500_000;
/// How many to see whether `#[lookahead]` is worth advising.
const SHORT_SEARCH: usize = 20_000;
/// How many those may visit in vain, before each gets only [`LEAST_SHORT_SEARCH`].
const SHORT_SEARCHES_IN_VAIN: usize = 60_000;
const LEAST_SHORT_SEARCH: usize = 500;
/// How many if reading ahead would give the same outcome, only more slowly.
const OPTIONAL_SEARCH: usize = 4_000;
/// How many all those searches of one row may visit, before each gets only [`LEAST_OPTIONAL_SEARCH`].
const OPTIONAL_SEARCHES_OF_A_ROW: usize = 60_000;
const LEAST_OPTIONAL_SEARCH: usize = 100;
/// Looking at so many stacks and passing them by takes as long as visiting one.
const GLANCES_FOR_A_VISIT: usize = 8;

/// Which attributes settle cells. Rewriting wants to see what is contested without some of them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Using {
    All,
    /// All but `#[lookahead(*)]`.
    BoundedLookahead,
    /// All but `#[lookahead(*)]` and `#[greedy]`.
    NoGreed,
}

/// Builds rows.
pub(crate) struct RowBuilder<'a> {
    grammar: &'a Grammar,
    cfg: &'a Cfg,
    sets: &'a Sets,
    /// Terminals that stand for reported mistakes, and so clash with nothing.
    broken: TokenSet,
    modal: ModalTokens,
    has_guards: bool,
    lookahead: Option<Lookahead<'a>>,
    /// The budget of a search on which the outcome depends. It shrinks each time that one runs out
    /// and leaves a conflict, since the grammar is then refused anyway.
    full_search: usize,
    /// What is left of [`SHORT_SEARCHES_IN_VAIN`].
    short_searches: usize,
    /// The ways of the nonterminal that advice was last sought for.
    advised: Option<(NonterminalId, Rc<[Way]>)>,
}

/// What came of a contest.
struct Settled {
    cells: Vec<(TerminalId, Result<DecisionId, Undecided>)>,
    needs: Needs,
    /// What the search has cost, in visits of a stack.
    spent: usize,
}

/// The conflicts of one row, by their ways.
type Conflicts = SortedMap<Vec<usize>, Conflict>;

impl<'a> RowBuilder<'a> {
    pub fn new(grammar: &'a Grammar, cfg: &'a Cfg, sets: &'a Sets) -> Self {
        let terminals = |is_wanted: &dyn Fn(&Terminal) -> bool| -> TokenSet {
            grammar
                .terminals
                .entries()
                .filter(|(_, each)| is_wanted(each))
                .map(|(id, _)| id)
                .collect()
        };
        let mut broken = terminals(&|each| each.broken);
        broken.insert(TerminalId::INVALID);
        let modal = ModalTokens {
            contextual: terminals(&|each| each.context != Context::Free),
            raw: terminals(&|each| each.context == Context::Raw),
            compound: terminals(&|each| {
                let is_word =
                    |text: &String| text.chars().all(|each| each.is_alphanumeric() || each == '_');
                each.context != Context::Free && !each.literal.as_ref().is_some_and(is_word)
            }),
        };
        let mut productions = cfg.nonterminals.iter().flat_map(|each| &each.productions);
        let has_guards = productions.any(|each| each.guard.is_some());
        Self {
            grammar,
            cfg,
            sets,
            broken,
            modal,
            has_guards,
            lookahead: None,
            full_search: FULL_SEARCH,
            short_searches: SHORT_SEARCHES_IN_VAIN,
            advised: None,
        }
    }

    /// The whole table.
    pub fn table(&mut self, using: Using) -> Table {
        let mut table = Table::default();
        for id in self.cfg.nonterminals.ids() {
            let row = self.row(id, using, &mut table);
            table.rows.push(row);
        }
        table
    }

    /// The smallest `#[lookahead(K)]` that settles a conflict, if a short search finds one.
    pub fn lookahead_needed(&mut self, conflict: &Conflict) -> Option<u32> {
        let id = conflict.nonterminal;
        let ways: Rc<[Way]> = match self.advised.take() {
            Some((known, ways)) if known == id => ways,
            _ => self.ways(id, &Row::new(self.cfg, self.sets, id)).into(),
        };
        self.advised = Some((id, ways.clone()));
        let is_involved = |&way: &usize| conflict.productions.contains(&ways[way].take);
        let involved = match self.cfg.nonterminals[id].role {
            Role::Operators { inside: Some(_) } => (0..ways.len()).filter(is_involved).into_vec(),
            _ => conflict.productions.clone(),
        };
        let contest =
            Contest { ways: involved.clone(), takers: involved, tokens: conflict.tokens.clone() };
        let means = Means { tokens: limits::LOOKAHEAD, greedy: None, reads_ahead: false };
        let mut decisions = Decisions::default();
        let budget = self.short_searches.clamp(LEAST_SHORT_SEARCH, SHORT_SEARCH);
        let Settled { cells, spent, .. } =
            self.settle(&ways, &contest, means, budget, &mut decisions);
        let mut needed = 0;
        for (_, cell) in cells {
            let Ok(root) = cell else {
                self.short_searches = self.short_searches.saturating_sub(spent);
                return None;
            };
            needed = needed.max(decisions.tokens_read(root));
        }
        (needed > 1 && conflict.kind != ConflictKind::BothEmpty).then_some(needed)
    }

    fn row(&mut self, id: NonterminalId, using: Using, table: &mut Table) -> Row {
        let nonterminal = &self.cfg.nonterminals[id];
        let attribute = self.grammar.lookahead_of(nonterminal.rule);
        let (tokens, reads_ahead) = match attribute.map(|attribute| attribute.reach) {
            Some(Reach::Tokens(tokens)) => (tokens, false),
            Some(Reach::Any) if using == Using::All => (limits::LOOKAHEAD, true),
            _ => (1, false),
        };
        let means = Means {
            tokens,
            greedy: nonterminal.greedy.filter(|_| using != Using::NoGreed),
            reads_ahead,
        };

        let mut row = Row::new(self.cfg, self.sets, id);
        if nonterminal.productions.len() < 2 {
            return row;
        }
        let ways = self.ways(id, &row);
        let (mut conflicts, mut ordered) = (Conflicts::default(), Conflicts::default());
        let is_too_wide = self.grammar.rules[nonterminal.rule].is_too_wide;
        let mut optional = OPTIONAL_SEARCHES_OF_A_ROW;
        for contest in contests(&ways, &self.broken) {
            let Settled { cells, needs, .. } = if self.is_peeking_optional(&ways, &contest, means) {
                self.settle_as_deep_as_is_cheap(
                    &ways,
                    &contest,
                    means,
                    &mut optional,
                    &mut row.steps,
                )
            } else {
                let budget = if is_too_wide { SHORT_SEARCH } else { self.full_search };
                self.settle(&ways, &contest, means, budget, &mut row.steps)
            };
            if using == Using::All && needs.gave_up && cells.iter().any(|(_, cell)| cell.is_err()) {
                self.full_search = SHORT_SEARCH.max(self.full_search / 4);
            }
            table.settled_by.extend(needs.attributes);
            for (token, cell) in cells {
                let note = |conflicts: &mut Conflicts, undecided: Undecided| {
                    note_conflict(conflicts, id, &ways, token, undecided, needs.gave_up);
                };
                let root = match cell {
                    Ok(root) => root,
                    Err(undecided) => {
                        note(&mut conflicts, undecided);
                        continue;
                    }
                };
                for ways in needs.ordered.iter() {
                    note(&mut ordered, Undecided { ways: ways.clone(), shared: Vec::new() });
                }
                if row.steps.tokens_read(root) > 1 || !needs.ordered.is_empty() {
                    table.settled_by.extend(attribute.map(|attribute| attribute.site));
                }
                row.record(token, root);
            }
        }
        if !reads_ahead {
            self.note_empty_productions(id, &mut conflicts);
        }

        let conflicts = conflicts.into_iter().map(|(_, conflict)| conflict);
        let Role::Operators { inside: Some(outer) } = nonterminal.role else {
            table.conflicts.extend(conflicts);
            table.ordered_choices.extend(ordered.into_iter().map(|(_, choice)| choice));
            return row;
        };
        // What an inner operator loop shares with the outer one is reported there.
        if !self.grammar.rules[nonterminal.rule].operand_levels.is_empty() {
            let mut known = TokenSet::default();
            for each in table.conflicts.iter().filter(|each| each.nonterminal == outer) {
                known.add(&each.tokens);
            }
            table
                .conflicts
                .extend(conflicts.filter(|each| !each.tokens.without(&known).is_empty()));
        }
        row
    }

    fn ways(&mut self, id: NonterminalId, row: &Row) -> Vec<Way> {
        let Self { grammar, cfg, sets, .. } = *self;
        let Role::Operators { inside: Some(outer) } = cfg.nonterminals[id].role else {
            return ways::plain(id, row);
        };
        let mut ways =
            ways::of_inner_loop(cfg, id, ways::plain(outer, &Row::new(cfg, sets, outer)));
        if !grammar.rules[cfg.nonterminals[id].rule].operand_levels.is_empty() {
            let lookahead = self.lookahead.get_or_insert_with(|| Lookahead::new(cfg, sets));
            ways::narrow_to_callers(cfg, id, &mut ways, lookahead);
        }
        ways
    }

    /// Under `#[lookahead(*)]`, peeking only saves time, unless a guard or greed comes after it.
    fn is_peeking_optional(&self, ways: &[Way], contest: &Contest, means: Means) -> bool {
        let has_guard = contest.ways.iter().any(|&way| ways[way].start.guard(self.cfg).is_some());
        let has_greed = means.greedy.is_some() && contest.takers.len() < contest.ways.len();
        means.reads_ahead && !has_guard && !has_greed
    }

    /// Peeks as deep as a small budget pays for in full. `left` is what the row still has for that.
    fn settle_as_deep_as_is_cheap(
        &mut self,
        ways: &[Way],
        contest: &Contest,
        means: Means,
        left: &mut usize,
        decisions: &mut Decisions,
    ) -> Settled {
        let mut settled = self.settle(ways, contest, Means { tokens: 1, ..means }, 0, decisions);
        for tokens in 2..=means.tokens {
            let budget = (*left).clamp(LEAST_OPTIONAL_SEARCH, OPTIONAL_SEARCH);
            let deeper = self.settle(ways, contest, Means { tokens, ..means }, budget, decisions);
            *left = left.saturating_sub(deeper.spent);
            if deeper.needs.gave_up {
                break;
            }
            settled = deeper;
            if settled.needs.ordered.is_empty() {
                break;
            }
        }
        settled
    }

    fn settle(
        &mut self,
        ways: &[Way],
        contest: &Contest,
        means: Means,
        budget: usize,
        decisions: &mut Decisions,
    ) -> Settled {
        let Self { cfg, sets, has_guards, .. } = *self;
        let lookahead = self.lookahead.get_or_insert_with(|| Lookahead::new(cfg, sets));
        (lookahead.budget, lookahead.glances) = (budget, 0);
        let (modal, takers, needs, known) =
            (&self.modal, &contest.takers[..], Needs::default(), Map::default());
        let mut settler =
            Settler { cfg, modal, lookahead, decisions, ways, takers, means, needs, known };

        let needs_threads = means.tokens > 1 || has_guards && !means.reads_ahead;
        let begun = if needs_threads {
            settler.begin(&contest.ways, &contest.tokens)
        } else {
            Ok(SortedMap::default())
        };
        settler.needs.gave_up = matches!(begun, Err(GaveUp::OutOfBudget));
        let begun = begun.unwrap_or_default();
        let cell = |token: TerminalId| match begun.get(&token) {
            Some(advanced) if means.tokens > 1 => {
                (token, settler.by_peeking(advanced, means.tokens - 1))
            }
            advanced => {
                let threads = advanced.map_or(Vec::new(), Advanced::sorted_threads);
                (token, settler.without_peeking(&contest.ways, &threads))
            }
        };
        let cells = contest.tokens.listed().map(cell).into_vec();
        let spent =
            budget - settler.lookahead.budget + settler.lookahead.glances / GLANCES_FOR_A_VISIT;
        Settled { cells, needs: settler.needs, spent }
    }

    /// Two empty productions are ambiguous whatever follows, even where nothing can.
    fn note_empty_productions(&self, id: NonterminalId, conflicts: &mut Conflicts) {
        let productions = self.cfg.nonterminals[id].productions.iter().enumerate();
        let empty = productions
            .filter(|(_, each)| each.guard.is_none() && self.sets.all_nullable(&each.steps));
        let empty: Vec<usize> = empty.map(|(index, _)| index).into_vec();
        if empty.len() > 1 {
            let kind = ConflictKind::BothEmpty;
            conflicts.get_or_insert_with(empty.clone(), || Conflict::new(id, empty, kind)).kind =
                kind;
        }
    }
}

fn note_conflict(
    conflicts: &mut Conflicts,
    id: NonterminalId,
    ways: &[Way],
    token: TerminalId,
    Undecided { ways: clashing, shared }: Undecided,
    gave_up: bool,
) {
    let kind = match clashing.iter().filter(|&&way| ways[way].starts.contains(token)).count() {
        0 => ConflictKind::BothEmpty,
        1 => ConflictKind::FirstFollow,
        _ => ConflictKind::FirstFirst,
    };
    let productions: SortedSet<usize> = clashing.iter().map(|&way| ways[way].take).collect();
    let productions = Vec::from_iter(productions);
    let conflict =
        conflicts.get_or_insert_with(productions.clone(), || Conflict::new(id, productions, kind));
    conflict.tokens.insert(token);
    conflict.kind = conflict.kind.min(kind);
    conflict.search_gave_up |= gave_up;
    if conflict.shared.is_empty() && !shared.is_empty() && !gave_up {
        conflict.shared = [token].into_iter().chain(shared).into_vec();
    }
}
