//! Attributes for the header that mend many conflicts and left recursions at once.

use super::fixes::{Signature, Tester};
use crate::analysis::Analysis;
use crate::collections::SortedSet;
use crate::diagnostic::catalogue::{Fix, HeaderFix};
use crate::ids::RuleId;
use crate::model::{Lookahead, Reach};
use crate::site::Site;

/// How many errors an attribute must mend to be worth putting on the header.
const MANY: usize = 3;

/// The mildest attribute that mends many errors and, if that leaves some, those that leave none.
/// `own_fixes` are those of each conflict. A stubborn left recursion is one that has none.
pub(super) fn fixes(
    analysis: &Analysis,
    tester: Tester<'_>,
    own_fixes: &[Vec<Fix>],
    has_stubborn_recursion: bool,
) -> Vec<HeaderFix> {
    let (grammar, before) = (tester.grammar, errors(analysis));
    // Reading ahead would accept operators without levels, but group them all to the right.
    let lacks_levels = |fixes: &&Vec<Fix>| matches!(fixes[..], [Fix::Operators(_), ..]);
    let is_worth_it =
        before >= MANY + own_fixes.iter().filter(lacks_levels).count() || has_stubborn_recursion;
    let Some(reanalyse) = tester.reanalyse.filter(|_| is_worth_it) else { return Vec::new() };
    let (options, replaces) = (&grammar.options, grammar.options.lookahead.is_some());
    let fix = |rewrite: bool, lookahead: Option<String>, after: usize| HeaderFix {
        rewrite,
        lookahead,
        replaces,
        before,
        after,
    };
    let left_by = |rewrite: bool, reach: Option<Reach>| {
        let mut changed = tester.copy();
        changed.options.rewrite = options.rewrite.or(rewrite.then_some(Site::CALL));
        let lookahead = reach.map(|reach| Lookahead { reach, site: Site::CALL });
        changed.options.lookahead = lookahead.or(options.lookahead);
        errors(&reanalyse(&changed))
    };

    let rewriting = (options.rewrite.is_none() && !tester.is_swamped)
        .then(|| fix(true, None, left_by(true, None)));
    let needs_rewrite = rewriting.as_ref().is_some_and(|fix| fix.after < before)
        || options.rewrite.is_none() && !analysis.cycles.is_empty();
    let peeks = own_fixes.iter().flatten().filter_map(|fix| match fix {
        Fix::Lookahead { tokens, .. } => Some(*tokens),
        _ => None,
    });
    let after = before.saturating_sub(peeks.clone().count());
    let peeking = peeks.max().map(|tokens| fix(false, Some(tokens.to_string()), after));
    let mild = rewriting
        .into_iter()
        .chain(peeking)
        .filter(|fix| fix.after == 0 || fix.after + MANY <= before);
    let mut fixes = Vec::from_iter(mild.min_by_key(|fix| fix.after));

    let reads_ahead = options.lookahead.is_some_and(|attribute| attribute.reach == Reach::Any);
    if !reads_ahead && fixes.iter().all(|fix| fix.after > 0) {
        // Reading ahead settles every conflict, so only left recursion calls for another analysis.
        let after = if analysis.cycles.is_empty() { 0 } else { left_by(true, Some(Reach::Any)) };
        if after == 0 || fixes.is_empty() && after + MANY <= before {
            fixes.push(fix(needs_rewrite, Some("*".to_owned()), after));
        }
    }
    fixes
}

/// How many left recursions there are, and how many conflicts that they do not cause.
fn errors(analysis: &Analysis) -> usize {
    let rule_of = |id| analysis.cfg.nonterminals[id].rule;
    let members = analysis.cycles.iter().flat_map(|cycle| &cycle.members);
    let recursive: SortedSet<RuleId> = members.map(|&id| rule_of(id)).collect();
    let conflicts = analysis
        .table
        .conflicts
        .iter()
        .filter(|each| !recursive.contains(&rule_of(each.nonterminal)));
    // Rewriting can make several choices of one, and those give one error.
    let distinct: SortedSet<_> =
        conflicts.map(|each| (Signature::of(analysis, each), &each.tokens)).collect();
    analysis.cycles.len() + distinct.len()
}
