//! Choices that are settled, but perhaps not as their author meant.

use super::Choice;
use crate::diagnostic::{Code, Diagnostic};
use crate::site::Site;

/// A text with two parses. In each pair, the one that wins comes first.
pub(crate) struct TwoParses {
    pub rule: String,
    pub choice: Choice,
    /// With `•` where the parses part.
    pub text: String,
    pub ways: [Way; 2],
    /// The parses, if brackets can show how they differ.
    pub trees: Option<[String; 2]>,
}

/// How a parse goes on from a choice.
pub(crate) struct Way {
    pub site: Site,
    /// The alternative or element there.
    pub text: String,
    /// Whether it is the way out of an option or a loop, which has no text of its own.
    pub is_exit: bool,
}

/// A text that greed refuses.
pub(crate) struct LostText {
    /// The `#[greedy]`.
    pub attribute: Site,
    pub rule: String,
    pub text: String,
    /// The same, with `•` before the token that must be left.
    pub marked: String,
    pub token: String,
    /// The element that takes the token, unless the choice is not that of one element.
    pub taker: Option<String>,
    pub reads_ahead: bool,
    /// Whether the rule has a `#[lookahead]` of its own.
    pub has_lookahead: bool,
}

pub(crate) fn ambiguous(report: &TwoParses) -> Diagnostic {
    let TwoParses { rule, choice, text, ways, trees } = report;
    let [winner, loser] = [0, 1].map(|side| {
        let Way { text, is_exit, .. } = &ways[side];
        let way = match (choice, is_exit) {
            (Choice::Optional | Choice::List, true) => "leaves out",
            (_, true) => "ends",
            (Choice::Repetition, false) => "continues",
            (_, false) => "takes",
        };
        let tree = trees.as_ref().map_or(String::new(), |trees| format!(":\n  {}", trees[side]));
        format!("{way} `{text}`{tree}")
    });
    let site = ways.iter().find(|way| !way.is_exit).unwrap_or(&ways[0]).site;
    Diagnostic::new(
        Code::Ambiguous,
        site,
        format!("rule `{rule}` is ambiguous: `{text}` has two parses"),
    )
    .note(format!("the one that wins at • {winner}"))
    .note(format!("the other {loser}"))
    .help(format!(
        "if that is what you mean, put `#[allow(ambiguous)]` on `rule {rule}`; \
             the first alternative that fits wins, and taking an optional part beats leaving it"
    ))
}

pub(crate) fn lost_input(report: &LostText) -> Diagnostic {
    let LostText { attribute, rule, text, marked, token, taker, reads_ahead, has_lookahead } =
        report;
    let taker = taker.as_ref().unwrap_or(rule);
    let fix = match reads_ahead {
        true => "remove `#[greedy]`: `#[lookahead(*)]` then makes the choice".to_owned(),
        false if *has_lookahead => format!(
            "remove `#[greedy]`, and put `#[lookahead(*)]` on `rule {rule}`, in place of its `#[lookahead]`"
        ),
        false => format!("remove `#[greedy]`, and put `#[lookahead(*)]` on `rule {rule}`"),
    };
    let message = format!("`#[greedy]` refuses `{text}`, which the rules derive");
    Diagnostic::new(Code::LostInput, *attribute, message)
        .note(format!(
            "at •, `{taker}` takes the {token} that belongs to what follows:\n  {marked}"
        ))
        .help(format!("to take the token only where the rest can then be parsed, {fix}"))
        .help(format!(
            "or, if such input is to be refused, put `#[allow(lost_input)]` on `rule {rule}`"
        ))
}
