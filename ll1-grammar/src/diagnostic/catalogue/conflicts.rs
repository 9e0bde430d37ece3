//! Choices that the next token cannot make.

use super::{Fix, list};
use crate::collections::IntoVec;
use crate::diagnostic::{Code, ConflictKind, Diagnostic, LINE};
use crate::site::Site;

/// How many of a conflict's productions get an example.
const EXAMPLES: usize = 4;

/// All that is known about a conflict.
#[derive(Clone)]
pub(crate) struct ConflictReport {
    pub rule: String,
    pub kind: ConflictKind,
    pub choice: Choice,
    pub tokens: Vec<String>,
    /// The one of them that the examples show.
    pub token: Option<String>,
    /// Under `#[lookahead]`, a run of tokens that all branches fit.
    pub shared: Vec<String>,
    /// Whether the search for tokens that settle it ran out of budget.
    pub search_gave_up: bool,
    /// Whether `#[rewrite]` spent less on it than it can.
    pub was_hurried: bool,
    /// Whether its rule has so many conflicts before it that no fixes are tried for it.
    pub is_one_too_many: bool,
    /// At least two.
    pub branches: Vec<Branch>,
    /// Present if the grammar was found to be ambiguous.
    pub ambiguity: Option<Ambiguity>,
    /// Whether an operator's last operand reaches the rule itself through a group or another rule.
    pub hides_operand: bool,
    pub fixes: Vec<Fix>,
}

/// One input with two parses.
#[derive(Clone)]
pub(crate) struct Ambiguity {
    /// The two parses, if brackets can show how they differ.
    pub parses: Option<[String; 2]>,
}

/// What the parser must choose.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Choice {
    Alternatives,
    /// Among what is left of some alternatives after their common prefix.
    AfterPrefix,
    Optional,
    /// Whether a separated list has a first item.
    List,
    Repetition,
    /// Whether an operator, or the rest of a left-recursive alternative, comes next.
    Continuation,
}

/// One of the productions in a conflict.
#[derive(Clone)]
pub(crate) struct Branch {
    pub site: Site,
    /// The alternative or element there.
    pub text: String,
    /// Whether it is the way out of an option or a loop, which has no text of its own.
    pub is_exit: bool,
    pub takes_token: bool,
    pub example: String,
    pub reason: Option<Reason>,
}

/// Why a branch fits the token. `ending` is a chain of rules each of which can end with the next,
/// and `through` one of rules each of which can begin with the next.
#[derive(Clone)]
pub(crate) enum Reason {
    Begins {
        through: Vec<String>,
        site: Site,
    },
    Follows {
        rule: String,
        text: Option<String>,
        ending: Vec<String>,
        through: Vec<String>,
        site: Site,
    },
    EndsInput {
        ending: Vec<String>,
        site: Site,
    },
}

pub(crate) fn conflict(report: &ConflictReport) -> Diagnostic {
    let ConflictReport { rule, branches, fixes, .. } = report;
    let kind = match report.kind {
        ConflictKind::FirstFirst => "FIRST/FIRST",
        ConflictKind::FirstFollow => "FIRST/FOLLOW",
        ConflictKind::BothEmpty => "empty/empty",
    };
    let line = |claim: String| format!("conflict in rule `{rule}`: {claim} ({kind})");
    let mut diagnostic = Diagnostic::new(Code::Conflict, branches[0].site, line(headline(report)));
    for branch in
        branches.iter().filter(|branch| !branch.is_exit && branch.site != branches[0].site)
    {
        diagnostic = diagnostic.also(branch.site, line(aside(report, branch)));
    }

    diagnostic = diagnostic.note(examples(report));
    if report.search_gave_up {
        diagnostic = diagnostic.note(
            "the search for tokens that tell them apart ran out of budget, so there may be some",
        );
    } else if !report.shared.is_empty() {
        diagnostic = diagnostic.note(format!(
            "`#[lookahead]` does not settle it: {} fits each way",
            report.shared.join(" ")
        ));
    }
    if report.was_hurried {
        diagnostic = diagnostic.note(
            "`#[rewrite]` ran out of budget, and gets more for this once other conflicts are gone",
        );
    }
    let token = report.token.as_deref().unwrap_or_default();
    let mut said = Vec::new();
    for (text, site) in branches.iter().take(EXAMPLES).filter_map(|branch| reason(token, branch)) {
        if !said.contains(&text) {
            said.push(text.clone());
            diagnostic = diagnostic.note_about(text, vec![site]);
        }
    }
    diagnostic = match &report.ambiguity {
        Some(Ambiguity { parses: Some([one, other]) }) => diagnostic.note(format!(
            "the grammar is ambiguous: one input has two parses\n  {one}\n  {other}"
        )),
        Some(Ambiguity { parses: None }) => {
            diagnostic.note("the grammar is ambiguous: the same input fits both ways")
        }
        None => diagnostic,
    };

    let is_written_wrong = report.hides_operand || report.kind == ConflictKind::BothEmpty;
    if fixes.is_empty() && report.is_one_too_many {
        diagnostic = diagnostic.help(
            "mend this rule's earlier conflicts first: it has too many to try fixes for each",
        );
    } else if fixes.is_empty() || is_written_wrong && fixes.iter().all(Fix::is_last_resort) {
        diagnostic = diagnostic.help(advice(report));
    }
    super::offer(diagnostic, fixes, report.ambiguity.is_some())
}

fn headline(report: &ConflictReport) -> String {
    let tokens = list(&report.tokens, "or");
    let others = match report.branches.len() {
        2 => "another".to_owned(),
        count => format!("{} others", count - 1),
    };
    match (report.kind, report.choice) {
        (ConflictKind::BothEmpty, Choice::Alternatives | Choice::AfterPrefix) => {
            format!("this alternative and {others} can match nothing{}", before(report))
        }
        (ConflictKind::BothEmpty, _) => {
            format!("this can be absent, or present and match nothing{}", before(report))
        }
        (ConflictKind::FirstFirst, Choice::AfterPrefix | Choice::Continuation) => {
            format!("this alternative and {others} can go on with {tokens}")
        }
        (ConflictKind::FirstFirst, _) => {
            format!("this alternative and {others} can begin with {tokens}")
        }
        (_, Choice::Alternatives) => {
            format!("{tokens} can begin this alternative, or come after an empty one")
        }
        (_, Choice::Optional) => format!("{tokens} can begin this optional part, or come after it"),
        (_, Choice::List) => {
            format!("{tokens} can begin this list, or come after it when it is empty")
        }
        (_, Choice::Repetition) => {
            format!("{tokens} can continue this repetition, or come after it")
        }
        (_, Choice::AfterPrefix | Choice::Continuation) => {
            format!("{tokens} can continue this alternative, or come after `{}`", report.rule)
        }
    }
}

fn before(report: &ConflictReport) -> String {
    if report.tokens.is_empty() {
        String::new()
    } else {
        format!(" before {}", list(&report.tokens, "or"))
    }
}

fn aside(report: &ConflictReport, branch: &Branch) -> String {
    let tokens = list(&report.tokens, "or");
    match (branch.takes_token, report.choice) {
        _ if report.kind == ConflictKind::BothEmpty => {
            format!("this one can match nothing too{}", before(report))
        }
        (true, Choice::Alternatives) => format!("this one can begin with {tokens} too"),
        (true, _) => format!("this one can go on with {tokens} too"),
        (false, Choice::Alternatives) => {
            format!("this one can match nothing, with {tokens} after it")
        }
        (false, _) => format!("this one can end here, with {tokens} after it"),
    }
}

fn examples(report: &ConflictReport) -> String {
    let branches = || report.branches.iter().take(EXAMPLES);
    let width = branches().map(|branch| branch.example.chars().count()).max().unwrap_or(0);
    let mut text = "at • the parser must choose, and the next token fits each way:".to_owned();
    for branch in branches() {
        let way = match (report.choice, branch.is_exit) {
            (Choice::Optional | Choice::List, true) => "leaves out",
            (_, true) => "ends",
            (Choice::Alternatives, false) if !branch.takes_token => "matches nothing, as",
            (Choice::Alternatives | Choice::Optional | Choice::List, false) => "begins",
            (Choice::AfterPrefix, false) if !branch.takes_token => "ends",
            (_, false) => "continues",
        };
        text += &format!("\n  {:width$}    {way} `{}`", branch.example, branch.text);
    }
    text
}

fn reason(token: &str, branch: &Branch) -> Option<(String, Site)> {
    let chain = |rules: &[String], verb: &str| {
        let rules: Vec<String> = rules.iter().map(|rule| format!("`{rule}`")).into_vec();
        match &rules[..] {
            [first, second, .., last] if rules.len() > 6 => {
                format!("{first}, which {verb} {second}, and so on to {last}")
            }
            _ => rules.join(&format!(", which {verb} ")),
        }
    };
    Some(match branch.reason.as_ref()? {
        Reason::Begins { through, site } => {
            let through = chain(through, "can begin with");
            (format!("{token} comes from {through} (line {LINE})"), *site)
        }
        Reason::EndsInput { ending, site } => (
            format!(
                "the input can end after the entry point {} (line {LINE})",
                chain(ending, "can end with")
            ),
            *site,
        ),
        Reason::Follows { rule, text, ending, through, site } => {
            let what =
                if ending.is_empty() { "it".to_owned() } else { chain(ending, "can end with") };
            let source = if through.is_empty() {
                String::new()
            } else {
                format!("\nthere {token} comes from {}", chain(through, "can begin with"))
            };
            let text = text.as_ref().map_or(String::new(), |text| format!(":\n  {text}"));
            (
                format!(
                    "in `{rule}` (line {LINE}), {token} can come right after {what}{text}{source}"
                ),
                *site,
            )
        }
    })
}

/// What to do when no fix that we know of works.
fn advice(report: &ConflictReport) -> &'static str {
    match (report.kind, &report.ambiguity) {
        _ if report.hides_operand => {
            "an operator's last operand must be the rule itself, or it escapes its level: write it as `#[left(1)] expr \"+\" expr`"
        }
        (ConflictKind::BothEmpty, _) => {
            "leave only one way to match nothing: drop a `?` or a `()`, or write `+` for `*`"
        }
        (_, Some(_)) => "decide which reading is meant, and make the other differ by a token",
        (ConflictKind::FirstFirst, None) => {
            "make them begin with different tokens, \
            or parse both with one alternative and tell them apart in its action"
        }
        (ConflictKind::FirstFollow, None) => {
            "put a token between this and what follows it, such as a closing bracket or `\";\"`"
        }
    }
}
