//! Rules that begin with themselves.

use super::Fix;
use crate::diagnostic::{Code, Diagnostic};
use crate::site::Site;

/// All that is known about a left recursion.
pub(crate) struct Recursion {
    /// The first rule's name.
    pub site: Site,
    pub rule: String,
    /// A shortest way from that rule back to it.
    pub path: Vec<String>,
    pub uses: Vec<RecursiveUse>,
    /// Whether the rule derives no sentence at all.
    pub is_endless: bool,
    /// Whether it is under `#[rewrite]`.
    pub has_rewrite: bool,
    pub fixes: Vec<Fix>,
}

/// An alternative that can begin with a rule of the cycle.
pub(crate) struct RecursiveUse {
    pub site: Site,
    pub user: String,
    pub used: String,
    /// The element before it, which can match nothing.
    pub behind: Option<String>,
}

pub(crate) fn left_recursion(recursion: &Recursion) -> Diagnostic {
    let Recursion { rule, path, uses, fixes, .. } = recursion;
    let claim = |each: &RecursiveUse| {
        let used =
            if each.used == each.user { "itself".to_owned() } else { format!("`{}`", each.used) };
        let behind = each
            .behind
            .as_ref()
            .map_or(String::new(), |text| format!(", since `{text}` can match nothing"));
        format!("left recursion: `{}` can begin with {used}{behind}", each.user)
    };
    let mut diagnostic = match uses.first() {
        Some(first) => Diagnostic::new(Code::LeftRecursion, first.site, claim(first)),
        None => Diagnostic::new(
            Code::LeftRecursion,
            recursion.site,
            format!("left recursion: `{rule}` can begin with itself"),
        ),
    };
    for each in uses.iter().skip(1) {
        diagnostic = diagnostic.also(each.site, claim(each));
    }
    let cycle = if path.len() > 2 { format!(": {}", path.join(" -> ")) } else { String::new() };
    diagnostic = diagnostic.note(format!(
        "the parser would enter `{rule}` again and again without reading a token{cycle}"
    ));
    if recursion.is_endless {
        diagnostic.help(format!(
            "no input can ever complete `{rule}`: first add an alternative that does not need it"
        ))
    } else if !fixes.is_empty() {
        super::offer(diagnostic, fixes, false)
    } else if uses.iter().any(|each| each.behind.is_some()) {
        diagnostic.help("make what stands before the recursive use take a token")
    } else {
        let outcome = match recursion.has_rewrite {
            true => "`#[rewrite]` found no way to remove this",
            false => "`#[rewrite]` on this rule was tried, and left errors",
        };
        diagnostic.help(format!(
            "{outcome}; write the recursion as a loop, \
             `a = y x*` in place of `a = a x | y`, and mend the conflicts that then show"
        ))
    }
}
