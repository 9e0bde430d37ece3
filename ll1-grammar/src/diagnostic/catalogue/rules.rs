//! Rules that cannot work as written, and parts of a grammar that do nothing.

use crate::collections::IntoVec;
use crate::diagnostic::{Code, Diagnostic};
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
