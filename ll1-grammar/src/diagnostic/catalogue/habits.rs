//! Habits from the notations of other tools.

use crate::diagnostic::{Code, Diagnostic};
use crate::site::Site;

fn habit(site: Site, message: impl Into<String>, ours: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Code::OtherNotation, site, message).help(ours)
}

pub(crate) fn missing_rule_keyword(site: Site, name: &str) -> Diagnostic {
    habit(
        site,
        format!("expected `rule` or `token` before `{name}`"),
        format!("write `rule {name} = ...;`, or `token {name} = r\"...\";` for a regex"),
    )
}

pub(crate) fn definition_mark(site: Site, mark: &str) -> Diagnostic {
    habit(
        site,
        format!("a definition is written with `=`, not `{mark}`"),
        "write `rule name = a b | c;`",
    )
}

pub(crate) fn type_colon(site: Site) -> Diagnostic {
    habit(site, "a rule's type follows `->`, not `:`", "write `rule name -> Type = ...;`")
}

pub(crate) fn token_type(site: Site) -> Diagnostic {
    habit(
        site,
        "a token has no type: its value is its text",
        "convert it in a rule: `rule number -> u8 = text:NUM {? text.parse::<u8>() };`",
    )
}

pub(crate) fn rule_parentheses(site: Site) -> Diagnostic {
    habit(
        site,
        "a rule's name takes no parentheses",
        "write `rule name = ...;` and use it as `name`; parameters go in `<...>`",
    )
}

pub(crate) fn ordered_choice(site: Site) -> Diagnostic {
    habit(
        site,
        "alternatives are separated by `|`, not `/`",
        "write `a | b`; their order does not matter",
    )
}

pub(crate) fn sequence_mark(site: Site, mark: &str) -> Diagnostic {
    habit(site, format!("elements follow each other without `{mark}`"), "write `a b`")
}

pub(crate) fn character_literal(site: Site, value: &str) -> Diagnostic {
    habit(site, "a literal is written in double quotes", format!("write `{value:?}`"))
}

pub(crate) fn action_arrow(site: Site) -> Diagnostic {
    habit(site, "an action is a block, without `=>`", "write `a:term \"+\" b:term { a + b }`")
}

pub(crate) fn square_brackets(site: Site) -> Diagnostic {
    habit(
        site,
        "square brackets have no meaning in a rule",
        "for something optional write `(a b)?`; for a class of characters declare `token NAME = r\"[a-z]\";`",
    )
}

pub(crate) fn angle_brackets(site: Site) -> Diagnostic {
    habit(
        site,
        "an element is written without `< >`",
        "write `expr`, or `name:expr` to bind its value",
    )
}

pub(crate) fn predicate(site: Site, mark: &str) -> Diagnostic {
    let in_pattern = if mark == "!" { "(?!x)" } else { "(?=x)" };
    let diagnostic = habit(
        site,
        format!("there is no `{mark}` lookahead"),
        "to choose an alternative by what follows, remove it and put `#[lookahead(*)]` on the rule: \
         the first one with which the rest can be parsed is taken",
    )
    .help(format!("to look at the character after a token, end the token's pattern with `{in_pattern}`"));
    match mark {
        "!" => diagnostic.help(
            "to keep keywords and names apart, just remove it: the longest match wins, and a literal beats a pattern",
        ),
        _ => diagnostic,
    }
}

/// `most` is absent if there is no upper bound.
pub(crate) fn counted_repetition(
    site: Site,
    item: &str,
    least: u32,
    most: Option<u32>,
) -> Diagnostic {
    /// How many copies are worth writing out.
    const COPIES: u32 = 6;
    let ours = if most.unwrap_or(least).max(least) > COPIES {
        format!(
            "write `items:{item}{}`, and check `items.len()` in a `{{? ... }}` action",
            if least == 0 { "*" } else { "+" }
        )
    } else {
        let mut parts = vec![item.to_owned(); least as usize];
        match (most, parts.last_mut()) {
            (None, Some(last)) => last.push('+'),
            (None, None) => parts.push(format!("{item}*")),
            // Side by side, two optional copies would be in conflict.
            (Some(most), _) => parts.extend((least < most).then(|| {
                (least + 1..most).fold(format!("{item}?"), |inner, _| format!("({item} {inner})?"))
            })),
        }
        format!("write `{}`", if parts.is_empty() { "()".to_owned() } else { parts.join(" ") })
    };
    habit(site, "braces hold an action, not a number of repetitions", ours).help(
        "to count characters, put the braces in a token's pattern: `token YEAR = \"[0-9]{2,4}\";`",
    )
}
