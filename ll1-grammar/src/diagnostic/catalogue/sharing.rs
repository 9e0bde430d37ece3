//! `include`, `rules!` and `#[cfg]`.

use crate::diagnostic::{Code, Diagnostic};
use crate::site::Site;

pub(crate) fn rules_not_found(site: Site, path: &str) -> Diagnostic {
    Diagnostic::new(Code::UndefinedName, site, format!("cannot find the shared rules `{path}`"))
        .note("outside the compiler, only the `rules!` calls in this crate's own files are found")
}

pub(crate) fn included_twice(site: Site, name: &str, first: Site) -> Diagnostic {
    Diagnostic::new(Code::Duplicate, site, format!("`{name}` is given twice: once here"))
        .also(first, format!("`{name}` is given twice: and first here"))
        .help("rename or remove one: a grammar and all that it includes have one set of names")
}

pub(crate) fn missing_argument(site: Site, path: &str, name: &str) -> Diagnostic {
    Diagnostic::new(Code::Header, site, format!("`{path}` needs an argument named `{name}`"))
        .help("add it to this header, as the header of those rules declares it")
}

pub(crate) fn other_lexer(site: Site, path: &str, has_own_tokens: bool) -> Diagnostic {
    let message = match has_own_tokens {
        true => format!("`{path}` has patterns over text, but this grammar has `#[tokens]`"),
        false => format!("`{path}` is written for `#[tokens]`, which this grammar lacks"),
    };
    Diagnostic::new(Code::Header, site, message)
        .help("rules that declare no tokens can be included by both kinds of grammar")
}

pub(crate) fn not_for_shared_rules(site: Site, name: &str) -> Diagnostic {
    let message = format!("`#[{name}]` cannot stand on the header of shared rules");
    Diagnostic::new(Code::BadAttribute, site, message)
        .help("that header can have `allow`, `crate`, `lookahead`, `rewrite` and `tokens`")
}

pub(crate) fn mutable_shared_argument(site: Site) -> Diagnostic {
    Diagnostic::new(Code::Header, site, "an argument of shared rules cannot be `mut`")
        .help("take a reference: `name: &mut Type`")
}

pub(crate) fn malformed_condition(site: Site) -> Diagnostic {
    Diagnostic::new(Code::BadAttribute, site, "`#[cfg]` is not written like this").help(
        "write one predicate, such as `#[cfg(feature = \"name\")]` or `#[cfg(all(unix, not(test)))]`",
    )
}

pub(crate) fn every_alternative_off(site: Site) -> Diagnostic {
    Diagnostic::new(Code::EmptyAlternative, site, "`#[cfg]` turns off every alternative here")
        .help("put the `#[cfg]` on the rule and on the alternatives that use it, or add `| ()`")
}
