//! Decisions as the runtime's nodes, in the format of its `layout` module.

use ll1_runtime::__private::layout::{GUARD, NO_GUARD, NO_PRODUCTION, PEEK, READ_AHEAD, TAKE};

use crate::analysis::{Analysis, Candidate, Decision, Place, Row};
use crate::cfg::Cfg;
use crate::collections::SortedMap;
use crate::ids::{DecisionId, IdVec, NonterminalId, RuleId};
use crate::model::{Grammar, Guard};

/// All the decisions of a grammar.
#[derive(Default)]
pub(super) struct Decisions {
    pub nodes: Vec<u32>,
    /// The first node of each decision, in the order of the table's rows.
    pub roots: Vec<u32>,
    /// The guards that they ask, each with its rule.
    pub guards: Vec<(RuleId, Guard)>,
    /// For each production, its guard. Empty unless the grammar reads ahead and has guards.
    pub production_guards: Vec<u16>,
    /// How many tokens the longest of them peeks at, counting the next one.
    pub lookahead: u32,
    /// Whether any of them reads ahead.
    pub reads_ahead: bool,
    /// The number of each nonterminal's first production.
    firsts: IdVec<NonterminalId, u32>,
}

impl Decisions {
    pub fn new(grammar: &Grammar, Analysis { cfg, table, .. }: &Analysis) -> Self {
        let mut count = 0;
        let firsts = cfg.nonterminals.map(|each| {
            count += each.productions.len() as u32;
            count - each.productions.len() as u32
        });
        let mut decisions =
            Self { lookahead: 1, reads_ahead: table.reads_ahead(), firsts, ..Self::default() };
        for (id, row) in table.rows.entries() {
            decisions.add_row(grammar, cfg, id, row);
        }
        if decisions.reads_ahead {
            decisions.lookahead = decisions.lookahead.max(2);
        }
        if !table.ordered_choices.is_empty() {
            decisions.add_production_guards(cfg);
        }
        decisions
    }

    fn add_row(&mut self, grammar: &Grammar, cfg: &Cfg, id: NonterminalId, row: &Row) {
        let first = self.firsts[id];
        let mut addresses: SortedMap<DecisionId, u32> = SortedMap::default();
        for step in row.steps_in_use() {
            let fields = match &row.steps[step] {
                Decision::Take(production) => vec![TAKE, first + *production as u32],
                Decision::Refuse => vec![TAKE, NO_PRODUCTION.into()],
                Decision::Guard { guard, take, otherwise } => {
                    vec![
                        GUARD,
                        self.guard(cfg, *guard).into(),
                        first + *take as u32,
                        addresses[otherwise],
                    ]
                }
                Decision::Peek { mode, branches, otherwise, .. } => {
                    let mut fields =
                        vec![PEEK, mode.0, addresses[otherwise], branches.len() as u32];
                    fields.extend(
                        branches.iter().flat_map(|(token, branch)| [token.0, addresses[branch]]),
                    );
                    fields
                }
                Decision::ReadAhead(candidates) => {
                    // Other rules read ahead only for the sake of a contextual token.
                    let asks_guards = grammar.may_read_ahead(cfg.nonterminals[id].rule);
                    let mut fields = vec![READ_AHEAD, candidates.len() as u32, asks_guards.into()];
                    for &Candidate { start, take } in candidates {
                        fields.extend([
                            self.firsts[start.nonterminal] + start.production as u32,
                            first + take as u32,
                        ]);
                    }
                    fields
                }
            };
            addresses.insert(step, self.nodes.len() as u32);
            self.nodes.extend(fields);
        }
        for &(_, root) in &row.decisions {
            self.roots.push(addresses[&root]);
            self.lookahead = self.lookahead.max(row.steps.tokens_read(root));
        }
    }

    /// Reading ahead asks every guard that it meets, also one that settles no conflict of its own.
    fn add_production_guards(&mut self, cfg: &Cfg) {
        for (nonterminal, each) in cfg.nonterminals.entries() {
            for production in 0..each.productions.len() {
                let guard = self.guard(cfg, Place { nonterminal, production, step: 0 });
                self.production_guards.push(guard);
            }
        }
        if self.guards.is_empty() {
            self.production_guards.clear();
        }
    }

    /// The number of the guard on the production that starts at a place.
    fn guard(&mut self, cfg: &Cfg, start: Place) -> u16 {
        let (Some(guard), rule) = (start.guard(cfg), cfg.nonterminals[start.nonterminal].rule)
        else {
            return NO_GUARD;
        };
        let is_same = |(own, known): &(RuleId, Guard)| (*own, known.site) == (rule, guard.site);
        self.guards.iter().position(is_same).unwrap_or_else(|| {
            self.guards.push((rule, guard.clone()));
            self.guards.len() - 1
        }) as u16
    }
}
