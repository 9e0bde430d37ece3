//! A warning for a rule whose callers need different tokens to compete after it.
//!
//! The lexer's mode after a rule's last token comes from all that can follow the rule anywhere. A
//! contextual token that is there for one caller can then take text that another caller needs.

use std::collections::HashMap;

use crate::analysis::{Analysis, Place};
use crate::cfg::Role;
use crate::diagnostic::{Diagnostic, catalogue};
use crate::ids::{RuleId, TerminalId};
use crate::lexer::Lexer;
use crate::model::{Context, Grammar};
use crate::token_set::TokenSet;

/// At most one warning for each rule, paired with that rule.
pub(super) fn shared(
    grammar: &Grammar,
    analysis: &Analysis,
    lexer: &Lexer,
) -> Vec<(RuleId, Diagnostic)> {
    let Analysis { cfg, sets, .. } = analysis;
    if lexer.modes.len() < 2 {
        return Vec::new();
    }
    let context = |id: TerminalId| grammar.terminals[id].context;
    let is_raw = |id: &TerminalId| context(*id) == Context::Raw;
    let skips = grammar.terminals.entries().filter(|(_, terminal)| terminal.skip).map(|(id, _)| id);
    let skip = skips.min();
    let mut known: HashMap<(TerminalId, TerminalId), bool> = HashMap::new();

    // Finds a token that can follow the rule but not this use of it, and a token that this use
    // needs and that the first can displace.
    let mut hazard = |own: &TokenSet, follow: &TokenSet| {
        let needless = follow.without(own);
        if let (Some(raw), Some(skip), None) =
            (needless.iter().find(is_raw), skip, own.iter().find(is_raw))
        {
            return Some((raw, skip));
        }
        let rivals = needless.iter().filter(|&id| context(id) != Context::Free);
        let mut pairs = rivals.flat_map(|rival| own.iter().map(move |needed| (rival, needed)));
        pairs.find(|&(rival, needed)| {
            *known.entry((rival, needed)).or_insert_with(|| lexer.can_displace(rival, needed))
        })
    };

    let mut warnings = Vec::new();
    for (id, calls) in
        Place::of_calls(cfg).entries().filter(|&(id, _)| cfg.nonterminals[id].role == Role::Rule)
    {
        let found = calls.iter().find_map(|call| {
            let own = sets.next_of(call.nonterminal, call.next().rest(cfg));
            Some((call.rest(cfg)[0].site, hazard(&own, &sets.follow[id])?))
        });
        if let Some((site, (rival, needed))) = found {
            let (rule, name) =
                (cfg.nonterminals[id].rule, |id: TerminalId| grammar.terminals[id].name.as_str());
            warnings.push((
                rule,
                catalogue::shared_context(
                    site,
                    &grammar.rules[rule].title,
                    name(rival),
                    name(needed),
                ),
            ));
        }
    }
    warnings
}
