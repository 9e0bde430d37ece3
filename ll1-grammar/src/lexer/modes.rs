//! Which tokens compete where.
//!
//! After each place where a terminal is matched, the tokens that can come next are FIRST of the
//! rest of its production, and FOLLOW too if that rest can be empty. Places at which the same
//! tokens compete share a mode, so a grammar without contextual tokens has one.

use std::collections::HashMap;

use crate::analysis::Analysis;
use crate::cfg::Symbol;
use crate::ids::{IdVec, ModeId};
use crate::model::{Context, Grammar};
use crate::token_set::TokenSet;

/// Sets the mode of each terminal step. Gives the modes, and that of each entry's first token.
pub(super) fn assign(
    grammar: &Grammar,
    analysis: &mut Analysis,
    sound: &TokenSet,
) -> (IdVec<ModeId, TokenSet>, Vec<ModeId>) {
    let Analysis { cfg, sets, table, .. } = analysis;
    let with = |context: Context| {
        sound.iter().filter(|&id| grammar.terminals[id].context == context).collect()
    };
    let (free, raw): (TokenSet, TokenSet) = (with(Context::Free), with(Context::Raw));
    if free == *sound || cfg.entries.is_empty() {
        return ([free].into_iter().collect(), vec![ModeId(0); cfg.entries.len()]);
    }

    let mut modes: IdVec<ModeId, TokenSet> = IdVec::default();
    let mut ids: HashMap<TokenSet, ModeId> = HashMap::new();
    let mut mode_for = |next: TokenSet| {
        let mut competing = next.intersection(sound);
        if !next.meets(&raw) {
            competing.add(&free);
        }
        *ids.entry(competing).or_insert_with_key(|competing| modes.push(competing.clone()))
    };
    let entry_modes =
        cfg.entries.iter().map(|&entry| mode_for(sets.first[entry].clone())).collect();
    for id in cfg.nonterminals.ids() {
        for production in &mut cfg.nonterminals[id].productions {
            for index in 0..production.steps.len() {
                if matches!(production.steps[index].symbol, Symbol::Terminal(t) if sound.contains(t))
                {
                    production.steps[index].mode =
                        mode_for(sets.next_of(id, &production.steps[index + 1..]));
                }
            }
        }
    }
    for row in table.rows.iter_mut() {
        row.steps_in_use().into_iter().for_each(|step| row.steps.assign_mode(step, &mut mode_for));
    }
    (modes, entry_modes)
}
