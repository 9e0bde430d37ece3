//! Attributes that do not exist, or stand in the wrong place or form.

use super::list;
use crate::collections::IntoVec;
use crate::diagnostic::{Code, Diagnostic};
use crate::site::Site;

pub(crate) fn unknown_attribute(
    site: Site,
    name: &str,
    similar: Option<&str>,
    place: &str,
    allowed: &[&str],
) -> Diagnostic {
    let allowed: Vec<String> = allowed.iter().map(|name| format!("`{name}`")).into_vec();
    let help = match similar {
        Some(similar) => format!("did you mean `#[{similar}]`?"),
        None => format!("{place} can have {}", allowed.join(", ")),
    };
    Diagnostic::new(Code::BadAttribute, site, format!("there is no attribute `#[{name}]`"))
        .help(help)
}

pub(crate) fn misplaced_attribute(
    site: Site,
    name: &str,
    place: &str,
    places: &[&str],
) -> Diagnostic {
    Diagnostic::new(Code::BadAttribute, site, format!("`#[{name}]` cannot stand on {place}"))
        .help(format!("put it on {}", list(places, "or")))
}

pub(crate) fn malformed_attribute(site: Site, name: &str, example: &str) -> Diagnostic {
    Diagnostic::new(Code::BadAttribute, site, format!("`#[{name}]` is not written like this"))
        .help(format!("write `{example}`"))
}

pub(crate) fn takes_no_attributes(site: Site, keyword: &str) -> Diagnostic {
    Diagnostic::new(Code::BadAttribute, site, format!("`{keyword}` takes no attributes"))
}

pub(crate) fn needs_own_lexer(site: Site, what: &str) -> Diagnostic {
    Diagnostic::new(Code::BadAttribute, site, format!("`{what}` cannot be used with `#[tokens]`"))
        .help("remove it: your own lexer decides what the tokens are")
}
