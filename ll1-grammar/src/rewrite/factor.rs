//! Factoring, as a subset construction over what is left of each alternative.
//!
//! Alternatives that can begin alike form a class. While they begin with the same symbol, they
//! share it. Where they do not, their first nonterminals are *unfolded* into their bodies. What is
//! left after the shared prefix becomes a helper, and equal leftovers become the same helper, which
//! turns an endless prefix into a loop.
//!
//! ```text
//! s = (x ",")* x;        s    = x rest
//!                        rest = "," x rest | ()
//! ```

use super::allowance::Allowance;
use super::facts::Facts;
use super::hoist::Bundle;
use super::items::{by_head, classes, is_hopeless, without_repeats};
use super::production::Key;
use crate::cfg::{Cfg, Nonterminal, Production, Role, Step, Symbol, Variable};
use crate::collections::{IntoVec, Map, SortedSet, sort, sort_by_key};
use crate::ids::{NonterminalId, TypeId};
use crate::site::Site;
use crate::token_set::TokenSet;

/// How many steps of items one class may handle before it is given up.
const BUDGET: usize = 150_000;
/// The same for each of the attempts to mend a part of a class.
const PARTIAL_BUDGET: usize = 10_000;
/// The same where reading ahead can settle the choice, so that factoring only saves time.
const OPTIONAL_BUDGET: usize = 3_000;
/// How far factoring goes to find what alternatives share.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Method {
    /// It replaces leading nonterminals by their bodies.
    Unfolding,
    /// It shares only the symbols that are written alike.
    PrefixOnly,
}

/// One attempt to factor a class.
pub(super) struct Factoring<'a> {
    cfg: &'a mut Cfg,
    facts: &'a Facts,
    owner: &'a Nonterminal,
    method: Method,
    /// The tokens on which steps may go on clashing with what follows them.
    ignored: &'a TokenSet,
    helpers: Map<(Vec<TypeId>, Vec<Key>), NonterminalId>,
    /// Helpers without productions yet. The newest goes first, so endless growth shows early.
    pending: Vec<(NonterminalId, Vec<Production>)>,
    greedy: Vec<Site>,
    /// Absent once it has run out.
    budget: Option<usize>,
}

impl<'a> Factoring<'a> {
    pub fn new(
        cfg: &'a mut Cfg,
        facts: &'a Facts,
        owner: NonterminalId,
        method: Method,
        ignored: &'a TokenSet,
    ) -> Self {
        let budget = match facts.reads_ahead[owner] {
            true => OPTIONAL_BUDGET,
            false if ignored.is_empty() => BUDGET,
            false => PARTIAL_BUDGET,
        };
        let (owner, (helpers, pending, greedy)) =
            (&facts.cfg.nonterminals[owner], Default::default());
        Self { cfg, facts, owner, method, ignored, helpers, pending, greedy, budget: Some(budget) }
    }

    /// The productions that replace a class. On failure the grammar is as it was. `used` is told of
    /// each `#[greedy]` that is folded in.
    pub fn run(
        mut self,
        class: &[Production],
        used: &mut SortedSet<Site>,
        allowance: &mut Allowance,
    ) -> Option<Vec<Production>> {
        let grant = allowance.grant(self.budget?);
        self.budget = Some(grant.steps);
        let count = self.cfg.nonterminals.len();
        let mut items = class.to_vec();
        items.iter_mut().for_each(Production::flatten_forests);
        let mut all = || {
            let productions = self.choice(std::mem::take(&mut items))?;
            while let Some((helper, items)) = self.pending.pop() {
                if self.method == Method::Unfolding && is_hopeless(&items) {
                    return None;
                }
                self.cfg.nonterminals[helper].productions = self.choice(items)?;
            }
            Some(productions)
        };
        let productions = all();
        match productions {
            Some(_) => used.extend(self.greedy),
            None => {
                self.cfg.nonterminals.truncate(count);
                allowance.note_failure(self.owner.rule, grant, self.budget);
            }
        }
        productions
    }

    /// Productions for these items, no two of which begin alike.
    fn choice(&mut self, items: Vec<Production>) -> Option<Vec<Production>> {
        let mut productions = Vec::new();
        let mut open = self.classes(items)?;
        while let Some(class) = open.pop() {
            match self.prefix(&class) {
                Some(production) => productions.push(production),
                None if self.method == Method::Unfolding => {
                    let items = self.unfold(class)?;
                    if items.iter().any(|item| self.is_ambiguous(item)) {
                        return None;
                    }
                    open.extend(self.classes(items)?);
                }
                None => productions.extend(class),
            }
        }
        Some(productions)
    }

    /// Whether an item has the same nonterminal twice in a row, and either could match nothing and
    /// leave a token to the other. That is what an operator without a level comes to.
    fn is_ambiguous(&self, item: &Production) -> bool {
        let (facts, mut previous) = (self.facts, None);
        for (index, step) in item.steps.iter().enumerate() {
            match (step.symbol, previous) {
                (Symbol::Marker(_), _) => {}
                (Symbol::Terminal(_), _) => previous = None,
                (Symbol::Nonterminal(id), Some((before, same)))
                    if id == same
                        && facts.sets.nullable[id]
                        && !facts.minds_greed
                        && facts
                            .clash_at(item, before)
                            .without(self.ignored)
                            .meets(&facts.sets.first[id]) =>
                {
                    return true;
                }
                (Symbol::Nonterminal(id), _) => previous = Some((index, id)),
            }
        }
        false
    }

    /// The first class is last, ready to be popped.
    fn classes(&mut self, items: Vec<Production>) -> Option<Vec<Vec<Production>>> {
        // Most operations on an item are quadratic in its length.
        let size: usize =
            items.iter().map(|item| 1 + item.steps.len() + item.steps.len().pow(2) / 32).sum();
        self.budget = self.budget?.checked_sub(size);
        self.budget?;
        let items = without_repeats(items);
        let mut classes = if self.method == Method::Unfolding {
            classes(self.facts, items)
        } else {
            by_head(items)
        };
        classes.reverse();
        Some(classes)
    }

    /// One production for a class: its longest shared prefix, then a helper for the rest. `None` if
    /// there is no such prefix.
    fn prefix(&mut self, class: &[Production]) -> Option<Production> {
        let yields = if let [only] = class { only.yields.clone() } else { TokenSet::default() };
        let mut production =
            Production { yields, ..Production::new(class[0].site, Vec::new(), Vec::new()) };
        let mut bundle = Bundle::new(class.to_vec());
        let mut has_prefix = false;
        loop {
            let (method, facts, ignored) = (self.method, self.facts, self.ignored);
            let clashes = |item: &Production, index: usize| {
                method == Method::Unfolding && facts.clashes_at(item, index, ignored)
            };
            if let [only] = &bundle.items[..]
                && !(0..only.steps.len()).any(|index| clashes(only, index))
            {
                production.steps = [bundle.shared, only.steps.clone()].concat();
                production.results = only.results.clone();
                break;
            }
            bundle.hoist(self.cfg);
            bundle.items = without_repeats(bundle.items);
            if bundle.items.len() == 1 && bundle.items[0].head().is_none() {
                continue;
            }
            let head_clashes = bundle.items.iter().any(|item| clashes(item, item.head_index()));
            if !head_clashes && bundle.share_head(self.cfg, self.facts) {
                has_prefix = true;
            } else if has_prefix {
                let results = bundle.items[0]
                    .results
                    .iter()
                    .map(|result| self.cfg.variable(result.ty))
                    .into_vec();
                let (helper, arguments) = self.helper(bundle.items);
                (production.steps, production.results) = (bundle.shared, arguments);
                production.hand_on(helper, None, results);
                break;
            } else {
                return None;
            }
        }
        production.flatten_forests();
        Some(production)
    }

    /// The helper for what is left of some items, and the variables that it must be given.
    fn helper(&mut self, items: Vec<Production>) -> (NonterminalId, Vec<Variable>) {
        let mut given: Vec<Variable> = Vec::new();
        for item in &items {
            item.add_given(&mut given);
        }
        // In the order of their making, which is their order on the table driver's stack.
        sort_by_key(&mut given, |variable| variable.number);
        given.dedup();
        let place =
            |variable: Variable| given.partition_point(|each| each.number < variable.number) as u32;
        let mut keys: Vec<Key> = items.iter().map(|item| item.key(&place)).into_vec();
        sort(&mut keys);

        let types: Vec<TypeId> = given.iter().map(|variable| variable.ty).into_vec();
        let helper = *self.helpers.get_or_insert_with((types, keys), || {
            let Nonterminal { rule, site, greedy, .. } = *self.owner;
            let helper = self.cfg.nonterminals.push(Nonterminal::new(
                rule,
                Role::Rest,
                site,
                given.clone(),
                greedy,
            ));
            self.pending.push((helper, items));
            helper
        });
        (helper, given)
    }

    /// Unfolds the heads that most stand in the way: those that can be empty or clash with what
    /// follows, and otherwise those that can begin with the others.
    fn unfold(&mut self, class: Vec<Production>) -> Option<Vec<Production>> {
        let (facts, ignored) = (self.facts, self.ignored);
        let urgency = |item: &Production| {
            let head = item.head().and_then(Step::callee).filter(|&head| !facts.is_opaque[head])?;
            let is_stuck =
                facts.sets.nullable[head] || facts.clashes_at(item, item.head_index(), ignored);
            Some((is_stuck, facts.rank[head], head))
        };
        let (is_stuck, rank, _) = class.iter().filter_map(urgency).max()?;
        let mut items = Vec::new();
        for item in class {
            let Some((.., head)) = urgency(&item).filter(|own| (own.0, own.1) == (is_stuck, rank))
            else {
                items.push(item);
                continue;
            };
            let callee = &facts.cfg.nonterminals[head];
            for body in &callee.productions {
                let mut unfolded = item.unfolded(self.cfg, callee, body);
                unfolded.yields.add(&body.yields);
                if let Some(greedy) = callee
                    .greedy
                    .filter(|_| facts.minds_greed && facts.sets.all_nullable(&body.steps))
                {
                    unfolded.yields.add(&facts.sets.first[head].without(&facts.first(body)));
                    self.greedy.push(greedy);
                }
                items.push(unfolded);
            }
        }
        Some(items)
    }
}
