//! Sets of characters, as a grammar lists them.

/// A character class.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Characters {
    pub members: Vec<Member>,
    /// Whether it is every character but its members.
    pub is_negated: bool,
}

/// Some characters of a class.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Member {
    /// The code points from one to another, with both. Surrogates among them count for nothing.
    Range(u32, u32),
    /// Those with a Unicode property, named as for `\p{…}` in the regex crate.
    Property(String),
    /// Those without it.
    NotProperty(String),
}

impl Characters {
    /// The characters from one to another, with both.
    pub fn range(first: char, last: char) -> Self {
        Self { members: vec![Member::Range(first.into(), last.into())], is_negated: false }
    }
}
