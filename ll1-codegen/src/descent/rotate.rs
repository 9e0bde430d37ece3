//! Spelling out a list's item once, where the lowered form has it twice.
//!
//! ```text
//! first = x more | ()          first = item | ()
//! more = "," x more | ()       item  = x more
//!                              more  = "," item | ()
//! ```
//!
//! `item` is then the loop. It has no row in the table, and needs none: it makes no choice.

use ll1_grammar::cfg::{Cfg, Marker, Nonterminal, Production, Role, Step, Symbol, Variable};
use ll1_grammar::ids::{Id, IdVec, NonterminalId};

/// What stands before the calls of one loop.
#[derive(Clone)]
enum Before {
    Unseen,
    /// The same item everywhere. This is its first use, as a nonterminal.
    Item(Nonterminal),
    Varies,
}

/// The nonterminals without their tree markers, and after them one for each such item.
pub(super) fn rotated(cfg: &Cfg) -> Cfg {
    let mut rotated = Cfg::default();
    rotated.nonterminals = cfg.nonterminals.clone();
    let mut before = cfg.nonterminals.map(|_| Before::Unseen);
    for production in rotated.nonterminals.iter_mut().flat_map(|each| &mut each.productions) {
        production.steps.retain(|step| !step.builds_tree());
        for (index, step) in production.steps.iter().enumerate() {
            let Some(more) = step.callee().filter(|&callee| is_loop(cfg, callee)) else { continue };
            match (&before[more], item(cfg, more, production, index)) {
                (Before::Unseen, Some(item)) => before[more] = Before::Item(item),
                (Before::Item(first), Some(item)) if is_alike(first, &item) => {}
                _ => before[more] = Before::Varies,
            }
        }
    }

    let mut items = Vec::new();
    let mut replacements: IdVec<NonterminalId, Option<NonterminalId>> = before.map(|_| None);
    for (more, before) in before.entries() {
        if let Before::Item(item) = before {
            replacements[more] = Some(NonterminalId::new(cfg.nonterminals.len() + items.len()));
            items.push(item.clone());
        }
    }
    for production in rotated.nonterminals.iter_mut().flat_map(|each| &mut each.productions) {
        for mut step in std::mem::take(&mut production.steps) {
            if let Some(item) = step.callee().and_then(|more| replacements[more]) {
                if let Some(push) = production.steps.pop_if(|last| is_push(last)) {
                    step.inputs = vec![push.inputs[0]];
                }
                production.steps.pop();
                step.symbol = Symbol::Nonterminal(item);
            }
            production.steps.push(step);
        }
    }
    for item in items {
        rotated.nonterminals.push(item);
    }
    rotated
}

/// A nonterminal for the call of `more` at `index` and the item before it, if nothing else in the
/// production needs their values.
fn item(
    cfg: &Cfg,
    more: NonterminalId,
    production: &Production,
    index: usize,
) -> Option<Nonterminal> {
    let values =
        |variables: &[Variable]| -> Vec<Variable> { Variable::values(variables).collect() };
    let call = &production.steps[index];
    let (item, push) = match &production.steps[..index] {
        [.., item, push] if is_push(push) => (item, Some(push)),
        [.., item] => (item, None),
        [] => return None,
    };
    let given = values(&item.outputs);
    let inputs = production.steps.iter().flat_map(|step| &step.inputs);
    let uses = inputs.chain(&production.results).filter(|each| given.contains(each)).count();
    let flows = match push {
        Some(push) => {
            uses == 1 && given == push.inputs[1..] && values(&call.inputs) == push.outputs
        }
        None => uses == 0 && values(&call.inputs).is_empty(),
    };
    // A call that is remembered has another place to go on at for each of its uses.
    let is_plain = !item.is_marker()
        && item.remembered.is_none()
        && values(&item.inputs).is_empty()
        && !item.callee().is_some_and(|callee| is_loop(cfg, callee));
    let steps = &production.steps[index - 1 - usize::from(push.is_some())..=index];
    (flows && is_plain && !call.nests && call.remembered.is_none()).then(|| Nonterminal {
        rule: cfg.nonterminals[more].rule,
        role: Role::Group,
        site: item.site,
        parameters: push.map_or_else(Vec::new, |push| vec![push.inputs[0]]),
        productions: vec![Production::new(item.site, steps.to_vec(), call.outputs.clone())],
        greedy: None,
    })
}

fn is_alike(first: &Nonterminal, second: &Nonterminal) -> bool {
    let moves = |step: &Step| (step.symbol, step.mode, step.nests);
    first.steps().map(moves).eq(second.steps().map(moves))
}

fn is_loop(cfg: &Cfg, id: NonterminalId) -> bool {
    matches!(cfg.nonterminals[id].role, Role::Loop | Role::Separator)
}

fn is_push(step: &Step) -> bool {
    step.symbol == Symbol::Marker(Marker::Push)
}
