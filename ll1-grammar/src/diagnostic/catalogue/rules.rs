//! Rules that cannot work as written, and parts of a grammar that do nothing.

use crate::diagnostic::{Code, Diagnostic, LINE};
use crate::model::{Fixity, Operator};
use crate::site::Site;

pub(crate) fn no_value(site: Site, rule: &str, wanted: &str, found: &str) -> Diagnostic {
    let message = match found {
        "()" => format!("`{rule}` must give `{wanted}`, but this alternative has no value"),
        _ => format!("`{rule}` must give `{wanted}`, but this alternative gives `{found}`"),
    };
    Diagnostic::new(Code::NoValue, site, message)
        .note(
            "without an action, an alternative gives the values of its elements, literals left out",
        )
        .help(format!("add an action that makes the `{wanted}`: `{{ ... }}`"))
}

pub(crate) fn group_types_differ(site: Site, wanted: &str, found: &str) -> Diagnostic {
    let message =
        format!("this alternative gives `{found}`, but the first of its group gives `{wanted}`");
    Diagnostic::new(Code::NoValue, site, message)
        .help("move the group into a rule of its own, where actions can give one type")
}

pub(crate) fn bad_stand_in(site: Site) -> Diagnostic {
    Diagnostic::new(
        Code::BadStandIn,
        site,
        "`error` needs a rule with a type, another alternative, and a plain action",
    )
    .help("write `rule expr -> Expr = ... | error { Expr::Invalid };`")
}

pub(crate) fn operator_shape(site: Site, rule: &str, fixity: Fixity) -> Diagnostic {
    let (shape, example) = match fixity {
        Fixity::Prefix => ("end with", format!("\"-\" {rule}")),
        Fixity::Postfix => ("begin with", format!("{rule} \"!\"")),
        _ => ("begin and end with", format!("{rule} \"+\" {rule}")),
    };
    let other_end = if fixity.has_left_operand() && fixity.has_right_operand() {
        ""
    } else {
        " and have something else at its other end"
    };
    let name = fixity.name();
    let message = format!("a `#[{name}]` alternative must {shape} `{rule}` itself{other_end}");
    Diagnostic::new(Code::BadOperator, site, message)
        .note("an operand inside a group, an option or another rule could not be held to its level")
        .help(format!("write it as `#[{name}(1)] {example}`, with one alternative for each form"))
}

pub(crate) fn mixed_level(operator: Operator, first: Operator) -> Diagnostic {
    let (this, other, level) = (operator.fixity.name(), first.fixity.name(), operator.level);
    Diagnostic::new(
        Code::BadOperator,
        operator.site,
        format!("level {level} cannot be both `{other}` and `{this}`"),
    )
    .note_about(format!("`#[{other}({level})]` is on line {LINE}"), vec![first.site])
    .help("give one of them another level")
}

pub(crate) fn two_operator_attributes(site: Site, first: Site) -> Diagnostic {
    Diagnostic::new(
        Code::BadOperator,
        first.to(site),
        "an alternative can be only one kind of operator",
    )
    .help("write one alternative for each")
}

pub(crate) fn no_sentence(site: Site, rule: &str, through: &[String]) -> Diagnostic {
    let needed: Vec<String> = through.iter().map(|name| format!("`{name}`")).collect();
    Diagnostic::new(Code::NoSentence, site, format!("no input can ever complete `{rule}`"))
        .note(format!(
            "each of its alternatives needs {} again, without end",
            super::list(&needed, "or")
        ))
        .help("add an alternative that stops, such as `| ()`")
}

pub(crate) fn empty_loop(site: Site) -> Diagnostic {
    Diagnostic::new(Code::EmptyLoop, site, "this repeats something that can match nothing")
        .note("it could go round for ever without reading any input")
        .help("repeat only the part that takes a token: `x*` in place of `(x?)*`")
}

pub(crate) fn unreachable_rule(site: Site, rule: &str) -> Diagnostic {
    Diagnostic::new(
        Code::UnreachableRule,
        site,
        format!("no entry point leads to the rule `{rule}`"),
    )
    .help("use it, make it `pub`, or keep it with `#[allow(unreachable_rule)]`")
}

pub(crate) fn needless_attribute(site: Site, name: &str) -> Diagnostic {
    let effect = match name {
        "when" => "settles nothing, so its condition is never asked",
        "rewrite" => "finds nothing to rewrite",
        _ => "settles nothing",
    };
    Diagnostic::new(Code::NeedlessAttribute, site, format!("this `#[{name}]` {effect}"))
        .help("remove it, or keep it with `#[allow(needless_attribute)]`")
}
