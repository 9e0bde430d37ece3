//! Regular expressions over characters, without captures.

use crate::collections::IntoVec;
use std::rc::Rc;

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

/// Sorted, disjoint, inclusive ranges of code points.
pub(crate) type CharSet = Rc<[(u32, u32)]>;

/// What a token matches.
#[derive(Clone)]
pub struct Pattern {
    pub(crate) node: Rc<Node>,
    /// Whether it has a lazy quantifier, so that the first way to match counts and not the longest.
    pub(crate) lazy: bool,
    /// Whether it has a way to take no text.
    pub(crate) can_be_empty: bool,
    /// Whether it holds a [`Node::LineStart`].
    pub(crate) looks_behind: bool,
    /// Whether it holds a [`Node::Ending`].
    pub(crate) looks_ahead: bool,
    /// How deep it is, with its fragments.
    pub(crate) height: usize,
}

pub(crate) enum Node {
    Chars(CharSet),
    Sequence(Vec<Pattern>),
    Choice(Vec<Pattern>),
    Repeat {
        item: Pattern,
        min: u32,
        max: Option<u32>,
        lazy: bool,
    },
    /// `(?m)^`. Nothing comes before it.
    LineStart,
    /// Only more of these come after it.
    Ending(Ending<CharSet>),
}

/// A condition on the place where a token ends. `Set` stands for a set of characters.
#[derive(Clone)]
pub(crate) enum Ending<Set> {
    /// `(?=X)`
    Before(Set),
    /// `(?!X)`
    NotBefore(Set),
    /// `\b`, with the characters of words.
    Boundary(Set),
    /// `(?m)$`, which does not hold between a CR and an LF.
    Line { cr: Set, lf: Set },
    /// `$`
    Input,
}

impl<Set> Ending<Set> {
    pub(crate) fn map<New>(&self, mut change: impl FnMut(&Set) -> New) -> Ending<New> {
        match self {
            Self::Before(set) => Ending::Before(change(set)),
            Self::NotBefore(set) => Ending::NotBefore(change(set)),
            Self::Boundary(set) => Ending::Boundary(change(set)),
            Self::Line { cr, lf } => Ending::Line { cr: change(cr), lf: change(lf) },
            Self::Input => Ending::Input,
        }
    }
}

/// The set of one character.
pub(crate) fn only(character: char) -> CharSet {
    Rc::new([(character.into(), character.into())])
}

/// Whether letter case matters in a literal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Case {
    Exact,
    Ignored,
}

impl Pattern {
    /// Exactly this text, in any letter case if asked.
    ///
    /// An ASCII letter folds only to its ASCII partner, so the Kelvin sign spells no keyword.
    pub(crate) fn literal(text: &str, case: Case) -> Self {
        let character = |character: char| {
            let single = |character: char| ClassUnicodeRange::new(character, character);
            let mut class = ClassUnicode::new([single(character)]);
            if case == Case::Ignored && character.is_ascii() {
                class.push(single(character.to_ascii_lowercase()));
                class.push(single(character.to_ascii_uppercase()));
            } else if case == Case::Ignored {
                class.case_fold_simple();
            }
            Self::class(&class)
        };
        Self::new(Node::Sequence(text.chars().map(character).into_vec()))
    }

    pub(crate) fn class(class: &ClassUnicode) -> Self {
        Self::new(Node::Chars(class.iter().map(|r| (r.start().into(), r.end().into())).collect()))
    }

    pub(crate) fn new(node: Node) -> Self {
        let parts = match &node {
            Node::Chars(_) | Node::LineStart | Node::Ending(_) => &[][..],
            Node::Sequence(parts) | Node::Choice(parts) => parts,
            Node::Repeat { item, .. } => std::slice::from_ref(item),
        };
        let any = |has: fn(&Pattern) -> bool| parts.iter().any(has);
        let lazy = matches!(node, Node::Repeat { lazy: true, .. }) || any(|part| part.lazy);
        let looks_behind = matches!(node, Node::LineStart) || any(|part| part.looks_behind);
        let looks_ahead = matches!(node, Node::Ending(_)) || any(|part| part.looks_ahead);
        let can_be_empty = match node {
            Node::Chars(_) => false,
            Node::Choice(_) => any(|part| part.can_be_empty),
            Node::Repeat { min: 0, .. } => true,
            _ => parts.iter().all(|part| part.can_be_empty),
        };
        let height = 1 + parts.iter().map(|part| part.height).max().unwrap_or(0);
        Self { node: Rc::new(node), lazy, can_be_empty, looks_behind, looks_ahead, height }
    }

    /// Its characters, if it is one character or class.
    pub(crate) fn chars(&self) -> Option<CharSet> {
        match &*self.node {
            Node::Chars(chars) => Some(chars.clone()),
            Node::Sequence(parts) if parts.len() == 1 => parts[0].chars(),
            Node::Choice(parts) => {
                let sets = parts.iter().map(Self::chars).collect::<Option<Vec<CharSet>>>()?;
                let ranges = sets.iter().flat_map(|set| set.iter()).filter_map(|&(low, high)| {
                    Some(ClassUnicodeRange::new(char::from_u32(low)?, char::from_u32(high)?))
                });
                Self::class(&ClassUnicode::new(ranges)).chars()
            }
            _ => None,
        }
    }
}
