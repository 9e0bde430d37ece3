//! Text that cannot be read.

use crate::diagnostic::{Code, Diagnostic, LINE};
use crate::limits;
use crate::site::Site;

pub(crate) fn expected(site: Site, what: &str, found: Option<&str>) -> Diagnostic {
    let message = match found {
        Some(found) => format!("expected {what}, found `{found}`"),
        None => format!("expected {what} after this"),
    };
    Diagnostic::new(Code::Syntax, site, message)
}

pub(crate) fn bad_rust(site: Site, what: &str, error: &str) -> Diagnostic {
    Diagnostic::new(Code::Syntax, site, format!("this is not a Rust {what}: {error}"))
}

pub(crate) fn missing_semicolon(site: Site) -> Diagnostic {
    Diagnostic::new(Code::Syntax, site, "expected `;` after this")
        .help("every item ends with `;`, also after an action: `rule a -> u8 = \"x\" { 1 };`")
}

pub(crate) fn misplaced_pub(site: Site, keyword: &str) -> Diagnostic {
    Diagnostic::new(Code::Syntax, site, format!("`{keyword}` cannot be `pub`"))
        .help("remove `pub`: only the header and rules have a visibility")
}

pub(crate) fn missing_header() -> Diagnostic {
    Diagnostic::new(Code::Header, Site::CALL, "this grammar has no header")
        .help("begin with the name of the module to generate: `pub mod parser;`")
}

pub(crate) fn second_header(site: Site, first: Site) -> Diagnostic {
    Diagnostic::new(Code::Header, site, "a grammar has only one header")
        .note_about(format!("the first is on line {LINE}"), vec![first])
        .help("give each module a `grammar!` call of its own")
}

pub(crate) fn empty_alternative(site: Site, has_action: bool) -> Diagnostic {
    if has_action {
        Diagnostic::new(
            Code::EmptyAlternative,
            site,
            "this alternative has an action but no elements",
        )
        .help("to match nothing, write `()` before the action; to repeat `x`, write `x*`")
    } else {
        Diagnostic::new(Code::EmptyAlternative, site, "expected an alternative after this")
            .help("to match nothing, write `()`: `rule tail = \"+\" term | ();`")
    }
}

pub(crate) fn action_in_group(site: Site) -> Diagnostic {
    Diagnostic::new(Code::CodeInGroup, site, "a group cannot have an action")
        .help("move the group into a rule of its own, which declares the action's type")
}

pub(crate) fn binding_in_group(site: Site, name: &str) -> Diagnostic {
    Diagnostic::new(Code::CodeInGroup, site, format!("`{name}` cannot be bound inside a group"))
        .help(format!("bind the whole group, `{name}:( ... )`: it yields the values inside it"))
}

pub(crate) fn nested_too_deep(site: Site) -> Diagnostic {
    over_limit(site, "levels of nesting", limits::NESTING)
        .help("move a part into a rule of its own")
}

pub(crate) fn over_limit(site: Site, what: &str, limit: usize) -> Diagnostic {
    Diagnostic::new(Code::Limit, site, format!("this passes the limit of {limit} {what}"))
}

pub(crate) fn span_before_binding(site: Site, name: &str) -> Diagnostic {
    Diagnostic::new(Code::Syntax, site, "`@` goes after the binding")
        .help(format!("write `{name}:@...`"))
}

pub(crate) fn bad_tuple_pattern(site: Site) -> Diagnostic {
    Diagnostic::new(Code::Syntax, site, "a tuple pattern is not written like this").help(
        "separate names, `mut` names, `_`, `..` and further tuples by commas: `(mut a, (_, b)):x`",
    )
}
