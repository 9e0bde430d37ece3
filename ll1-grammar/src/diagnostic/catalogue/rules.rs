//! Rules that cannot work as written, and parts of a grammar that do nothing.

use crate::collections::IntoVec;
use crate::diagnostic::{Code, Diagnostic, LINE};
use crate::fixity::Fixity;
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

pub(crate) fn bad_stand_in(
    site: Site,
    rule: &str,
    has_type: bool,
    has_plain_action: bool,
) -> Diagnostic {
    let message = match (has_type, has_plain_action) {
        (false, _) => {
            format!("`error` gives recovery a value for its rule, but `{rule}` has no type")
        }
        (_, false) => "`error` needs an action that cannot fail".to_owned(),
        _ => format!("`error` matches no input, so `{rule}` needs another alternative"),
    };
    Diagnostic::new(Code::BadStandIn, site, message)
        .help("write `rule expr -> Expr = ... | error { Expr::Invalid };`")
}

fn ends(shape: Fixity) -> &'static str {
    match shape {
        Fixity::Prefix => "ends with",
        Fixity::Postfix => "begins with",
        _ => "begins and ends with",
    }
}

fn attributes_for(shape: Fixity) -> String {
    match shape {
        Fixity::Left => "`#[left(N)]`, `#[right(N)]` or `#[nonassoc(N)]`".to_owned(),
        _ => format!("`#[{}(N)]`", shape.name()),
    }
}

pub(crate) fn missing_level(site: Site, rule: &str, shape: Fixity) -> Diagnostic {
    let message = format!("this alternative {} `{rule}`, but has no operator level", ends(shape));
    let diagnostic = Diagnostic::new(Code::BadOperator, site, message).help(format!(
        "mark it {}: it then binds tighter than the levels below N",
        attributes_for(shape)
    ));
    match shape {
        Fixity::Prefix => {
            diagnostic.help("to take in everything after it, give it the lowest level")
        }
        _ => diagnostic,
    }
}

/// `found` is the shape that the alternative has.
pub(crate) fn operator_shape(
    site: Site,
    rule: &str,
    fixity: Fixity,
    found: Option<Fixity>,
) -> Diagnostic {
    let only = if fixity.shape() == Fixity::Left { "" } else { "only " };
    let message = format!(
        "`#[{}]` is for an alternative that {only}{} `{rule}` itself",
        fixity.name(),
        ends(fixity)
    );
    let diagnostic = Diagnostic::new(Code::BadOperator, site, message).note(
        "an operand inside a group, an option or another rule could not be held to its level",
    );
    diagnostic.help(match found {
        Some(shape) => format!(
            "this one {} `{rule}`; if that is meant, mark it {}",
            ends(shape),
            attributes_for(shape)
        ),
        None => format!("write `{rule}` itself there, with one alternative for each form"),
    })
}

pub(crate) fn mixed_level(
    site: Site,
    level: u32,
    fixity: Fixity,
    first_site: Site,
    first_fixity: Fixity,
) -> Diagnostic {
    let (this, other) = (fixity.name(), first_fixity.name());
    Diagnostic::new(
        Code::BadOperator,
        site,
        format!("level {level} cannot be both `{other}` and `{this}`"),
    )
    .note_about(format!("`#[{other}({level})]` is on line {LINE}"), vec![first_site])
    .help("give one of them another level")
}

/// `rule` is the rule that the attribute stands on, if it stands on one.
pub(crate) fn level_without_operators(site: Site, rule: Option<&str>) -> Diagnostic {
    let message = match rule {
        Some(rule) => format!(
            "`#[level]` means nothing here: `{rule}` has no operator that follows an operand"
        ),
        None => "`#[level]` must stand on the name of a rule that has operators".to_owned(),
    };
    Diagnostic::new(Code::BadOperator, site, message)
        .help("write it on an operand: `#[left(2)] e \"between\" #[level(3)] e \"and\" e`")
}

pub(crate) fn level_on_left_operand(site: Site) -> Diagnostic {
    Diagnostic::new(
        Code::BadOperator,
        site,
        "`#[level]` cannot stand on an operator's first operand",
    )
    .note("that operand is parsed before its operator is seen")
    .help("remove it: the operator's own level says what the operand holds")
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
    let needed: Vec<String> = through.iter().map(|name| format!("`{name}`")).into_vec();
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
