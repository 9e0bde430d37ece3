//! Choices that the next token cannot make.

use super::list;
use crate::analysis::ConflictKind;
use crate::diagnostic::{Code, Diagnostic};
use crate::site::Site;

pub(crate) fn conflict(
    rule: &str,
    kind: ConflictKind,
    tokens: &[&str],
    sites: &[Site],
) -> Diagnostic {
    let kind = match kind {
        ConflictKind::FirstFirst => "FIRST/FIRST",
        ConflictKind::FirstFollow => "FIRST/FOLLOW",
        ConflictKind::BothEmpty => "empty/empty",
    };
    let message = format!("{kind} conflict in rule `{rule}` on {}", list(tokens, "and"));
    let others = sites.iter().filter(|&&site| site != sites[0]);
    others.fold(Diagnostic::new(Code::Conflict, sites[0], &message), |all, &site| {
        all.also(site, &message)
    })
}

/// Each step is a use of a rule, the rule that it stands in, and the rule that it uses.
pub(crate) fn left_recursion(
    name: Site,
    path: &[&str],
    steps: &[(Site, &str, &str)],
) -> Diagnostic {
    let rule = path.first().copied().unwrap_or_default();
    let site = steps.first().map_or(name, |step| step.0);
    let message = format!("left recursion: `{rule}` can begin with itself ({})", path.join(" -> "));
    let diagnostic = Diagnostic::new(Code::LeftRecursion, site, message);
    steps.iter().skip(1).fold(diagnostic, |all, &(site, user, used)| {
        all.also(site, format!("left recursion: `{user}` can begin with `{used}` here"))
    })
}
