//! A mixed grammar as data.

use std::collections::BTreeSet;

use super::tokens::Token;

/// Something that the next token alone, or the longest match alone, could not do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Feature {
    /// `#[rewrite]`
    Rewrite,
    /// `#[left(N)]` and its kin.
    Operators,
    /// `#[greedy]`
    Greedy,
    /// `#[lookahead(K)]`
    Lookahead,
    /// `#[lookahead(*)]`
    ReadAhead,
    /// `#[level(N)]`
    Level,
    /// `#[when(…)]`
    Guard,
    /// `#[contextual]` and `contextual "a";`
    Contextual,
    /// `#[raw]`
    Raw,
    /// `#[extend(…)]`
    Extended,
    /// `*?` and its kin.
    Lazy,
    /// `(?!X)`, `(?m)^` and their kin.
    LookAround,
    /// `EOF`
    EndOfInput,
}

impl Feature {
    /// Every feature.
    pub const ALL: &[Self] = &[
        Self::Rewrite,
        Self::Operators,
        Self::Greedy,
        Self::Lookahead,
        Self::ReadAhead,
        Self::Level,
        Self::Guard,
        Self::Contextual,
        Self::Raw,
        Self::Extended,
        Self::Lazy,
        Self::LookAround,
        Self::EndOfInput,
    ];
}

/// Rules and their tokens. Rule `n` is called `rn`, and `r0` is the entry point.
#[derive(Clone, Debug)]
pub struct Grammar {
    /// Each is used by some rule.
    pub tokens: Vec<Token>,
    /// What can stand between tokens.
    pub skips: Vec<Token>,
    pub(super) rules: Vec<Rule>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Rule {
    /// Those that settle nothing are taken away again.
    pub attributes: Vec<Attribute>,
    /// The first leads back to this rule only through what can be left out.
    pub alternatives: Vec<Alternative>,
}

#[derive(Clone, Debug)]
pub(super) struct Attribute {
    pub feature: Feature,
    /// What stands between `#[` and `]`.
    pub text: String,
}

#[derive(Clone, Debug)]
pub(super) struct Alternative {
    pub attribute: Option<Attribute>,
    pub elements: Vec<Element>,
    /// Whether its action is a `{? }`.
    pub can_fail: bool,
}

#[derive(Clone, Debug)]
pub(super) enum Element {
    /// An index into [`Grammar::tokens`].
    Token(usize),
    /// An index into [`Grammar::rules`].
    Rule(usize),
    Group(Group),
}

/// `#[outer] (#[inner] elements)*`
#[derive(Clone, Debug)]
pub(super) struct Group {
    pub outer: Option<Attribute>,
    pub inner: Option<Attribute>,
    pub elements: Vec<Element>,
    pub repeat: Repeat,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Repeat {
    /// One element as it is, for the sake of its attribute.
    Once,
    Optional,
    Any,
    AtLeastOne,
}

impl Grammar {
    /// The features of its attributes and of its tokens.
    pub fn features(&self) -> BTreeSet<Feature> {
        let of_tokens = self.tokens.iter().chain(&self.skips).filter_map(|token| token.feature);
        of_tokens.chain(self.features_of_rules()).collect()
    }

    /// The features of the attributes on and in its rules, and of `EOF`.
    pub fn features_of_rules(&self) -> BTreeSet<Feature> {
        let (mut attributes, mut elements) = (Vec::new(), Vec::new());
        for rule in &self.rules {
            attributes.extend(&rule.attributes);
            for alternative in &rule.alternatives {
                attributes.extend(&alternative.attribute);
                elements.extend(&alternative.elements);
            }
        }
        while let Some(element) = elements.pop() {
            if let Element::Group(group) = element {
                attributes.extend(group.outer.iter().chain(&group.inner));
                elements.extend(&group.elements);
            }
        }
        let end = self.tokens.contains(&Token::end()).then_some(Feature::EndOfInput);
        attributes.iter().map(|attribute| attribute.feature).chain(end).collect()
    }

    /// The feature without which `rest` would not have begun with `length` bytes of this token.
    pub fn lexed_by(&self, name: &str, length: usize, rest: &str) -> Option<Feature> {
        let token = self.tokens.iter().chain(&self.skips).find(|token| token.name == name)?;
        let stood_back = |rival: &Token| {
            let would_win = |text: &&str| text.len() >= length && rest.starts_with(text);
            rival.feature == Some(Feature::Contextual)
                && rival.name != name
                && rival.samples.iter().any(would_win)
        };
        match token.feature {
            Some(Feature::Raw) if rest.starts_with(' ') => Some(Feature::Raw),
            Some(Feature::Extended | Feature::Lazy | Feature::LookAround) => token.feature,
            None if self.tokens.iter().any(stood_back) => Some(Feature::Contextual),
            _ => None,
        }
    }
}

impl Attribute {
    pub fn new(feature: Feature, text: impl Into<String>) -> Self {
        Self { feature, text: text.into() }
    }

    pub fn name(&self) -> &str {
        self.text.split('(').next().unwrap_or_default()
    }
}

impl Alternative {
    pub fn new(elements: impl Into<Vec<Element>>) -> Self {
        Self { attribute: None, elements: elements.into(), can_fail: false }
    }

    pub fn with(self, attribute: Attribute) -> Self {
        Self { attribute: Some(attribute), ..self }
    }
}

impl Group {
    pub fn new(elements: impl Into<Vec<Element>>, repeat: Repeat) -> Self {
        Self { outer: None, inner: None, elements: elements.into(), repeat }
    }
}
