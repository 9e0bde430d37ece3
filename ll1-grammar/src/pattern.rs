//! Regular expressions over characters, without captures or assertions.

use std::rc::Rc;

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

/// Sorted, disjoint, inclusive ranges of code points.
pub(crate) type CharSet = Rc<[(u32, u32)]>;

/// What a token matches.
#[derive(Clone)]
pub struct Pattern {
    pub(crate) node: Rc<Node>,
    /// Whether it has a lazy quantifier, and so ends at its first match.
    pub(crate) lazy: bool,
    /// How deep it is, with its fragments.
    pub(crate) height: usize,
}

pub(crate) enum Node {
    Chars(CharSet),
    Sequence(Vec<Pattern>),
    Choice(Vec<Pattern>),
    Repeat { item: Pattern, min: u32, max: Option<u32> },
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
        Self::new(Node::Sequence(text.chars().map(character).collect()))
    }

    pub(crate) fn class(class: &ClassUnicode) -> Self {
        Self::new(Node::Chars(class.iter().map(|r| (r.start().into(), r.end().into())).collect()))
    }

    pub(crate) fn new(node: Node) -> Self {
        let parts = match &node {
            Node::Chars(_) => &[][..],
            Node::Sequence(parts) | Node::Choice(parts) => parts,
            Node::Repeat { item, .. } => std::slice::from_ref(item),
        };
        let lazy = parts.iter().any(|part| part.lazy);
        let height = 1 + parts.iter().map(|part| part.height).max().unwrap_or(0);
        Self { node: Rc::new(node), lazy, height }
    }
}
