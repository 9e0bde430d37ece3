//! The rules that pest defines itself.

use regex_syntax::hir::{Class, HirKind};

use crate::notation::characters::{Characters, Member};
use crate::notation::model::{Alternative, Kind, Role, Rule};
use crate::notation::reading::Place;

/// Each with the ends of its ranges.
const ASCII: &[(&str, &str)] = &[
    ("ASCII", "\0\x7f"),
    ("ASCII_ALPHA", "azAZ"),
    ("ASCII_ALPHA_LOWER", "az"),
    ("ASCII_ALPHA_UPPER", "AZ"),
    ("ASCII_ALPHANUMERIC", "azAZ09"),
    ("ASCII_BIN_DIGIT", "01"),
    ("ASCII_DIGIT", "09"),
    ("ASCII_HEX_DIGIT", "09afAF"),
    ("ASCII_NONZERO_DIGIT", "19"),
    ("ASCII_OCT_DIGIT", "07"),
];

/// The token of that name, if there is one.
pub(super) fn token(name: &str, place: Place) -> Option<Rule> {
    let class = |members: Vec<Member>| vec![Kind::Class(Characters { members, is_negated: false })];
    let kinds = match ASCII.iter().find(|(known, _)| *known == name) {
        Some((_, ends)) => class(
            ends.as_bytes().chunks(2).map(|it| Member::Range(it[0].into(), it[1].into())).collect(),
        ),
        None if name == "NEWLINE" => {
            ["\n", "\r\n", "\r"].map(|end| Kind::Literal(end.into())).into()
        }
        // pest has only the long names of properties, in capitals.
        None if name.contains(char::is_lowercase) || name.len() < 3 && name != "YI" => return None,
        None => property(name).map(|_| class(vec![Member::Property(name.to_owned())]))?,
    };
    let alternatives = kinds.into_iter().map(|kind| Alternative::of(kind.at(place)));
    Some(Rule::new(name, place, Role::Token, alternatives.collect()))
}

/// The ranges of the characters with a Unicode property.
pub(super) fn property(name: &str) -> Option<Vec<(char, char)>> {
    match regex_syntax::parse(&format!(r"\p{{{name}}}")).ok()?.into_kind() {
        HirKind::Class(Class::Unicode(class)) => {
            Some(class.iter().map(|it| (it.start(), it.end())).collect())
        }
        HirKind::Literal(only) => {
            str::from_utf8(&only.0).ok()?.chars().next().map(|it| vec![(it, it)])
        }
        _ => None,
    }
}
