//! Factoring a nonterminal, one class of its alternatives at a time. Each class gets the boldest
//! method that works for it, whatever becomes of the others.

use std::ops::Range;

use super::allowance::Allowance;
use super::factor::{Factoring, Method};
use super::facts::{Facts, Knowledge};
use super::items::classes;
use crate::analysis::Table;
use crate::cfg::{Cfg, Production, Role};
use crate::collections::{IntoVec, Map, SortedSet, sort_by_key};
use crate::ids::{Id, NonterminalId};
use crate::site::Site;
use crate::token_set::TokenSet;

/// How many sets of tokens on which a class's steps clash are tried one by one.
const SEPARATE_CLASHES: usize = 6;

/// What is tried for a class, in this order.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Stage {
    /// Everything is mended, as if nothing were greedy or read ahead.
    #[default]
    Whole,
    /// The same, except for the clashes between steps that cannot be mended.
    Partial,
    /// Greedy choices take what they can.
    Greedy,
    /// Sharing a plain prefix at least moves the conflict to where the alternatives differ.
    PrefixOnly,
}

/// A class, by its nonterminal and its alternatives.
type ClassName = (NonterminalId, Vec<Site>);

/// A class whose factoring stands only if it leaves no conflict. Otherwise greed or reading ahead
/// would have to settle another choice than the one that the user wrote.
struct Provisional {
    name: ClassName,
    /// The positions of its helpers among the nonterminals.
    helpers: Range<usize>,
    /// The positions of those of its productions that must be in no conflict.
    productions: Vec<usize>,
}

/// What is known of all classes, from one round to the next.
pub(super) struct Classes {
    /// The first stage that has not failed.
    stages: Map<ClassName, Stage>,
    provisional: Vec<Provisional>,
    /// Whether no more factoring may be provisional.
    pub is_cautious: bool,
    /// The `#[greedy]`s that this round has folded in.
    pub folded_greed: SortedSet<Site>,
    pub allowance: Allowance,
}

/// What replaces a class.
struct Factored {
    productions: Vec<Production>,
    is_provisional: bool,
}

impl Classes {
    pub fn new(allowance: Allowance) -> Self {
        let (stages, provisional, folded_greed) = Default::default();
        Self { stages, provisional, is_cautious: false, folded_greed, allowance }
    }

    pub fn begin_round(&mut self) {
        self.provisional.clear();
        self.folded_greed.clear();
    }

    /// Factors one nonterminal. False if it stays as it was.
    pub fn factor(&mut self, cfg: &mut Cfg, knowledge: &Knowledge, id: NonterminalId) -> bool {
        let facts = &knowledge.plain;
        let nonterminal = &facts.cfg.nonterminals[id];
        let needs_it = |facts: &Facts| {
            facts.has_conflict[id] || nonterminal.productions.iter().any(|each| facts.clashes(each))
        };
        if !(needs_it(facts) || needs_it(knowledge.greedy()))
            || matches!(nonterminal.role, Role::Operators { .. })
        {
            return false;
        }
        let (mut productions, plain): (Vec<Production>, Vec<Production>) =
            nonterminal.productions.iter().cloned().partition(|each| each.guard.is_some());
        let (mut changed, mut provisional) = (false, Vec::new());
        for class in classes(facts, plain) {
            let name = (id, class.iter().map(|each| each.site).into_vec());
            let first_helper = cfg.nonterminals.len();
            let Some(factored) = self.class(cfg, knowledge, &name, &class) else {
                productions.extend(class);
                continue;
            };
            if factored.is_provisional {
                provisional.push(Provisional {
                    name,
                    helpers: first_helper..cfg.nonterminals.len(),
                    productions: Vec::new(),
                });
            }
            productions.extend(factored.productions);
            changed = true;
        }
        if facts.reads_ahead[id] {
            let written = |production: &Production| {
                nonterminal.productions.iter().position(|each| each.site == production.site)
            };
            sort_by_key(&mut productions, written);
        }
        for mut class in provisional {
            // Against the other classes, only the order and the empty productions can matter.
            let can_be_empty = nonterminal.productions.iter().any(|each| {
                class.name.1.contains(&each.site) && facts.sets.all_nullable(&each.steps)
            });
            if facts.reads_ahead[id] || can_be_empty {
                class.productions.extend(
                    (0..productions.len())
                        .filter(|&index| class.name.1.contains(&productions[index].site)),
                );
            }
            self.provisional.push(class);
        }
        if changed {
            cfg.nonterminals[id].productions = productions;
        }
        changed
    }

    fn class(
        &mut self,
        cfg: &mut Cfg,
        knowledge: &Knowledge,
        name: &ClassName,
        class: &[Production],
    ) -> Option<Factored> {
        let (id, plain, greedy) = (name.0, &knowledge.plain, knowledge.greedy());
        let needs_it = |facts: &Facts| class.len() > 1 || facts.clashes(&class[0]);
        let mut stage = self.stages.get(name).copied().unwrap_or_default();
        let mut attempt = |cfg: &mut Cfg, facts: &Facts, method: Method, ignored: &TokenSet| {
            Factoring::new(cfg, facts, id, method, ignored).run(
                class,
                &mut self.folded_greed,
                &mut self.allowance,
            )
        };
        let (nothing, is_bold) = (TokenSet::default(), needs_it(plain) && !self.is_cautious);

        let factored = 'stages: {
            if stage == Stage::Whole && is_bold {
                if let Some(productions) = attempt(cfg, plain, Method::Unfolding, &nothing) {
                    break 'stages Some(Factored {
                        productions,
                        is_provisional: knowledge.has_last_resorts(),
                    });
                }
                stage = Stage::Partial;
            }
            if stage == Stage::Partial && is_bold {
                let attempt = &mut |cfg: &mut Cfg, ignored: &TokenSet| {
                    attempt(cfg, plain, Method::Unfolding, ignored)
                };
                if let Some(productions) = mend_some(cfg, plain, class, attempt) {
                    break 'stages Some(Factored { productions, is_provisional: true });
                }
                stage =
                    if knowledge.has_last_resorts() { Stage::Greedy } else { Stage::PrefixOnly };
            }
            if plain.reads_ahead[id] || !needs_it(greedy) {
                break 'stages None;
            }
            if stage <= Stage::Greedy {
                if let Some(productions) = attempt(cfg, greedy, Method::Unfolding, &nothing) {
                    break 'stages Some(Factored { productions, is_provisional: false });
                }
                stage = Stage::PrefixOnly;
            }
            let productions = attempt(cfg, greedy, Method::PrefixOnly, &nothing);
            productions
                .filter(|shared| shared.len() < class.len())
                .map(|productions| Factored { productions, is_provisional: false })
        };
        self.stages.insert(name.clone(), stage);
        factored
    }

    /// Takes back what has left a conflict in the table of the factored grammar. False if nothing has.
    pub fn judge(&mut self, table: &Table) -> bool {
        let has_failed = |class: &&Provisional| {
            table.conflicts.iter().any(|conflict| {
                class.helpers.contains(&conflict.nonterminal.index())
                    || conflict.nonterminal == class.name.0
                        && conflict.productions.iter().any(|each| class.productions.contains(each))
            })
        };
        let failed: Vec<ClassName> =
            self.provisional.iter().filter(has_failed).map(|class| class.name.clone()).into_vec();
        for name in &failed {
            let stage = self.stages.get_or_default(name.clone());
            *stage = if *stage == Stage::Whole { Stage::Partial } else { Stage::Greedy };
        }
        !failed.is_empty()
    }
}

/// Factors a class that cannot be mended as a whole, and leaves as few of its clashes as it can.
fn mend_some(
    cfg: &mut Cfg,
    facts: &Facts,
    class: &[Production],
    attempt: &mut dyn FnMut(&mut Cfg, &TokenSet) -> Option<Vec<Production>>,
) -> Option<Vec<Production>> {
    let mut clashes = SortedSet::default();
    for item in class {
        clashes.extend(
            (0..item.steps.len())
                .map(|index| facts.clash_at(item, index))
                .filter(|tokens| !tokens.is_empty()),
        );
    }
    let mut ignored = TokenSet::default();
    for tokens in clashes.iter() {
        ignored.add(tokens);
    }

    let (count, all) = (cfg.nonterminals.len(), ignored.clone());
    for tokens in clashes.iter().take(SEPARATE_CLASHES) {
        let fewer = ignored.without(tokens);
        if !fewer.is_empty() && attempt(cfg, &fewer).is_some() {
            cfg.nonterminals.truncate(count);
            ignored = fewer;
        }
    }
    let is_worth_it = !ignored.is_empty() && (class.len() > 1 || ignored != all);
    is_worth_it.then(|| attempt(cfg, &ignored)).flatten()
}
