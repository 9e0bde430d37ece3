//! Operators and their levels.

use crate::diagnostic::{Code, Diagnostic, LINE};
use crate::fixity::Fixity;
use crate::site::Site;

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
