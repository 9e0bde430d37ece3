//! What EBNF and pest have in common: no lexer, and no rule that is named as the start.

use ll1_grammar::graph::{Graph, reachable};
use ll1_grammar::ids::{Id, RuleId};

use super::model::{Role, Rule};
use super::names::uses;
use super::reading::Reading;

/// How many rules are tried for the start.
const CANDIDATES: usize = 200;

/// The position of the rule that reaches the most others, among the first and those that no other
/// uses. One that `is_likely` goes before all others.
pub(super) fn start(rules: &[Rule], is_likely: impl Fn(&Rule) -> bool) -> Option<usize> {
    let graph = uses(rules);
    let mut is_used = vec![false; rules.len()];
    for (user, used) in graph.iter().enumerate() {
        used.iter().filter(|id| id.index() != user).for_each(|id| is_used[id.index()] = true);
    }
    let mut named = (0..rules.len()).filter(|&position| rules[position].role != Role::Skip);
    let candidates = named.next().into_iter().chain(named.filter(|&position| !is_used[position]));
    let size = |position: usize| reached(&graph, [position]).into_iter().filter(|&it| it).count();
    let ranked = candidates.take(CANDIDATES).map(|it| (is_likely(&rules[it]), size(it), it));
    ranked
        .max_by_key(|&(is_likely, size, it)| (is_likely, size, std::cmp::Reverse(it)))
        .map(|(.., it)| it)
}

/// The position of the rule that `--start` names, or else the `usual` one, with a note unless that
/// is the first.
pub(super) fn announce(rules: &[Rule], usual: usize, reading: &mut Reading) -> usize {
    let asked = |name: &str| rules.iter().position(|it| it.name == name && it.role != Role::Skip);
    reading.start.and_then(asked).unwrap_or_else(|| {
        if reading.start.is_none() && rules[..usual].iter().any(|rule| rule.role != Role::Skip) {
            let title = format!("`{}` is taken for the start", rules[usual].name);
            let message = reading.note(rules[usual].place, title);
            message.helps.push("`--start` names another rule".to_owned());
        }
        usual
    })
}

/// For each rule, whether one of the `roots` leads to it or is it.
pub(super) fn reached(graph: &Graph<RuleId>, roots: impl IntoIterator<Item = usize>) -> Vec<bool> {
    reachable(graph, roots.into_iter().map(|root| RuleId(root as u32))).iter().copied().collect()
}

/// For each rule, whether a token or a skip refers to it, directly or not.
pub(super) fn inside_patterns(rules: &[Rule]) -> Vec<bool> {
    let graph = uses(rules);
    let patterns = graph.iter().zip(rules).filter(|(_, rule)| rule.role != Role::Phrase);
    reached(&graph, patterns.flat_map(|(used, _)| used.iter().map(|id| id.index())))
}

/// Makes a fragment of each phrase or token that only patterns use.
pub(super) fn settle_roles(rules: &mut [Rule], start: usize) {
    let is_inside = inside_patterns(rules);
    let of_phrases = uses(rules)
        .iter()
        .zip(&*rules)
        .map(|(used, rule)| match rule.role {
            Role::Phrase => used.clone(),
            _ => Vec::new(),
        })
        .collect();
    let roots = (0..rules.len()).filter(|&position| position == start || !is_inside[position]);
    let is_outside = reached(&of_phrases, roots);
    for (rule, is_outside) in rules.iter_mut().zip(is_outside) {
        if !is_outside && rule.role != Role::Skip {
            rule.role = Role::Fragment;
        }
    }
}
