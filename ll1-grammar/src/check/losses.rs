//! The warning `lost_input`: texts that the rules derive and `#[greedy]` refuses.

use super::text::Writer;
use crate::analysis::{Analysis, Sets, Table, cycles};
use crate::diagnostic::catalogue::LostText;
use crate::explain::{Budget, Exit, Loss, LossSearch, Paths, Spelling};
use crate::ids::{NonterminalId, RuleId, TerminalId};
use crate::lexer::Lexer;
use crate::model::Grammar;
use crate::site::Site;
use crate::{lower, rewrite};

/// How many steps the searches in one form of the rules share.
const STEPS: usize = 60_000;
/// The most steps that one choice may take of those.
const STEPS_FOR_ONE: usize = 12_000;

/// At most one text for each `#[greedy]`. `is_wanted` is given a rule, and such an attribute in it.
pub(super) fn lost_texts(
    grammar: &Grammar,
    analysis: &Analysis,
    lexer: Option<&Lexer>,
    is_wanted: &dyn Fn(RuleId, Site) -> bool,
) -> Vec<LostText> {
    let is_searched = |rule: RuleId, attribute: Site| {
        analysis.table.settled_by.contains(&attribute) && is_wanted(rule, attribute)
    };
    let mut nonterminals = analysis.cfg.nonterminals.iter();
    if !nonterminals.any(|each| each.greedy.is_some_and(|site| is_searched(each.rule, site))) {
        return Vec::new();
    }
    let (paths, writer) = (Paths::new(analysis), Writer::new(grammar, &analysis.cfg, lexer));
    let can_write = |tokens: &[TerminalId]| writer.can_write(tokens);
    let spelling = Spelling { aliases: &writer.aliases(), can_write: &can_write };

    // Factoring makes greedy choices of its own, and folds others in so that no trace is left.
    let unfactored = unfactored(grammar);
    let unfactored = unfactored.as_ref().map(Paths::new);
    let mut found: Vec<LostText> = Vec::new();
    // Texts that go against greed more than once, with the other attributes.
    let mut shared: Vec<(LostText, Vec<Site>)> = Vec::new();
    for rules in [&paths].into_iter().chain(&unfactored) {
        let owner = |exit: &Exit| &rules.analysis.cfg.nonterminals[exit.start.nonterminal];
        let mut exits = Exit::all(rules.analysis);
        exits.retain(|exit| is_searched(owner(exit).rule, exit.attribute));
        let mut budget = Budget::new(STEPS, exits.len(), STEPS_FOR_ONE).scaled_to(&analysis.cfg);
        let mut search = LossSearch::new(rules, &paths, &spelling);
        for exit in &exits {
            let is_known = found.iter().any(|known| known.attribute == exit.attribute);
            let loss = budget.spend(|steps| if is_known { None } else { search.find(exit, steps) });
            let Some(Loss { parse, at, others }) = loss else { continue };
            let rule = owner(exit).rule;
            let lost = LostText {
                attribute: exit.attribute,
                rule: grammar.rules[rule].name.text.clone(),
                text: writer.text(&parse.tokens),
                marked: writer.text_with_point(&parse.tokens, at),
                token: grammar.terminals[parse.tokens[at]].name.clone(),
                taker: grammar.print_site(rule, owner(exit).site),
                reads_ahead: grammar.may_read_ahead(rule),
                has_lookahead: grammar.rules[rule].lookahead.is_some(),
            };
            let attribute = |&id: &NonterminalId| {
                let other = &rules.analysis.cfg.nonterminals[id];
                other.greedy.filter(|&site| is_searched(other.rule, site))
            };
            match others.iter().map(attribute).collect::<Option<Vec<Site>>>() {
                Some(others) if others.is_empty() => found.push(lost),
                Some(others) => shared.push((lost, others)),
                None => {}
            }
        }
    }
    // Harmless greed must not be blamed for what another loses alone.
    for (lost, others) in shared {
        if !found
            .iter()
            .any(|known| known.attribute == lost.attribute || others.contains(&known.attribute))
        {
            found.push(lost);
        }
    }
    found
}

/// The rules as they were before factoring, without a table. `None` if nothing is rewritten.
fn unfactored(grammar: &Grammar) -> Option<Analysis> {
    if !grammar.has_rewrite() {
        return None;
    }
    let mut cfg = lower::lower(grammar, &mut Vec::new());
    rewrite::remove_left_recursion(grammar, &mut cfg);
    let sets = Sets::new(&cfg);
    Some(Analysis { cycles: cycles(&cfg, &sets), table: Table::default(), cfg, sets })
}
