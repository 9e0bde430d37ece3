//! Names, and the arguments of rules.

use crate::diagnostic::{Code, Diagnostic, LINE};
use crate::limits;
use crate::site::Site;

pub(crate) fn undefined_name(site: Site, name: &str, similar: Option<&str>) -> Diagnostic {
    let help = match (name, similar) {
        ("ε" | "ϵ" | "eps" | "epsilon" | "empty", _) => "to match nothing, write `()`".to_owned(),
        ("EOF" | "EOI" | "eof", _) => {
            "an entry point always reads the whole input. Elsewhere, its end is `EOF`".to_owned()
        }
        ("SOI", _) => "remove it: an entry point always reads the whole input".to_owned(),
        ("error", _) => {
            "`error` stands alone in its alternative: `| error { Expr::Invalid }`".to_owned()
        }
        (_, Some(similar)) => format!("did you mean `{similar}`?"),
        (_, None) => {
            format!("declare it with `rule` or `token`, or write `\"{name}\"` to match that word")
        }
    };
    Diagnostic::new(Code::UndefinedName, site, format!("there is no rule or token named `{name}`"))
        .help(help)
}

pub(crate) fn undefined_fragment(site: Site, name: &str, similar: Option<&str>) -> Diagnostic {
    let help = match similar {
        Some(similar) => format!("did you mean `(?&{similar})`?"),
        None => format!("declare it: `fragment {name} = r\"...\";`"),
    };
    Diagnostic::new(Code::UndefinedName, site, format!("there is no fragment named `{name}`"))
        .help(help)
}

pub(crate) fn fragment_in_rule(site: Site, name: &str) -> Diagnostic {
    Diagnostic::new(Code::UndefinedName, site, format!("`{name}` is a fragment, not a token"))
        .help(format!("declare it with `token`, or use it in a token's pattern as `(?&{name})`"))
}

pub(crate) fn skip_in_rule(site: Site, name: &str) -> Diagnostic {
    Diagnostic::new(
        Code::UndefinedName,
        site,
        format!("`{name}` is skipped, so no rule ever sees it"),
    )
    .help("remove it here, or declare it with `token`")
}

pub(crate) fn duplicate(site: Site, name: &str, first: Site) -> Diagnostic {
    Diagnostic::new(Code::Duplicate, site, format!("`{name}` is given twice"))
        .note_about(format!("the first is on line {LINE}"), vec![first])
        .help("rename or remove one; a rule lists all its alternatives in one place, with `|`")
}

pub(crate) fn reserved_name(site: Site, name: &str, role: &str) -> Diagnostic {
    Diagnostic::new(Code::ReservedName, site, format!("`{name}` cannot be the name of {role}"))
        .help(format!("choose another name, such as `{name}_`"))
}

pub(crate) fn argument_count(site: Site, name: &str, wanted: usize, given: usize) -> Diagnostic {
    let arguments = |count: usize| match count {
        0 => "no arguments".to_owned(),
        1 => "1 argument".to_owned(),
        _ => format!("{count} arguments"),
    };
    let message = format!("`{name}` takes {}, but has {}", arguments(wanted), arguments(given));
    let help = match wanted {
        0 => format!("write `{name}`"),
        _ => format!("write `{name}<{}>`", vec!["..."; wanted].join(", ")),
    };
    Diagnostic::new(Code::Arguments, site, message).help(help)
}

pub(crate) fn entry_with_parameters(site: Site, name: &str) -> Diagnostic {
    Diagnostic::new(
        Code::Arguments,
        site,
        format!("`{name}` has parameters, so it cannot be `pub`"),
    )
    .help(format!("add an entry point that gives its arguments: `pub rule start = {name}<...>;`"))
}

pub(crate) fn endless_expansion(site: Site, name: &str) -> Diagnostic {
    Diagnostic::new(Code::EndlessExpansion, site, format!("the expansion of `{name}` never ends"))
        .note(format!(
            "each new argument makes a new copy of the rule, and here `{name}` uses itself with \
             an argument that keeps growing (the limit is {} rounds)",
            limits::EXPANSIONS
        ))
        .help("where a rule uses itself, pass its parameters on unchanged")
}

pub(crate) fn undeclared_literal(site: Site, value: &str) -> Diagnostic {
    Diagnostic::new(Code::UndefinedName, site, format!("no token is declared as {value:?}")).help(
        format!(
            "under `#[tokens]`, say which of your tokens it is: `token {value:?} = Token::Name;`"
        ),
    )
}
