//! Decisions as the runtime's nodes, in the format of its `decision` module.

use ll1_runtime::__private::layout::{GUARD, NO_PRODUCTION, PEEK, TAKE};

use crate::analysis::{Analysis, Decision};
use crate::cfg::Nonterminal;
use crate::ids::RuleId;
use crate::model::Guard;

/// All the decisions of a grammar.
#[derive(Default)]
pub(super) struct Decisions {
    pub nodes: Vec<u32>,
    /// The first node of each decision, in the order of the table's rows.
    pub roots: Vec<u32>,
    /// The guards that they ask, each with its rule.
    pub guards: Vec<(RuleId, Guard)>,
    /// How many tokens the longest of them reads, counting the next one.
    pub lookahead: u32,
}

impl Decisions {
    pub fn new(analysis: &Analysis) -> Self {
        let mut decisions = Self { lookahead: 1, ..Self::default() };
        let mut first = 0;
        for (nonterminal, row) in analysis.cfg.nonterminals.iter().zip(analysis.table.rows.iter()) {
            for (_, decision) in &row.decisions {
                let root = decisions.node(decision, nonterminal, first);
                decisions.roots.push(root);
                decisions.lookahead = decisions.lookahead.max(decision.tokens_read());
            }
            first += nonterminal.productions.len() as u32;
        }
        decisions
    }

    /// `first` is the number of the nonterminal's first production.
    fn node(&mut self, decision: &Decision, nonterminal: &Nonterminal, first: u32) -> u32 {
        let fields = match decision {
            Decision::Take(production) => vec![TAKE, first + *production as u32],
            Decision::Refuse => vec![TAKE, NO_PRODUCTION.into()],
            Decision::Guard(production, otherwise) => {
                let guard =
                    nonterminal.productions[*production].guard.as_ref().expect("it has a guard");
                let is_same = |(rule, known): &(RuleId, Guard)| {
                    (*rule, known.site) == (nonterminal.rule, guard.site)
                };
                let number = self.guards.iter().position(is_same).unwrap_or_else(|| {
                    self.guards.push((nonterminal.rule, guard.clone()));
                    self.guards.len() - 1
                });
                let otherwise = self.node(otherwise, nonterminal, first);
                vec![GUARD, number as u32, first + *production as u32, otherwise]
            }
            Decision::Peek { mode, branches, otherwise, .. } => {
                let otherwise = self.node(otherwise, nonterminal, first);
                let mut fields = vec![PEEK, mode.0, otherwise, branches.len() as u32];
                for (token, decision) in branches {
                    fields.extend([token.0, self.node(decision, nonterminal, first)]);
                }
                fields
            }
        };
        self.nodes.extend(&fields);
        (self.nodes.len() - fields.len()) as u32
    }
}
