//! A grammar from another tool, in terms that belong to no notation.
//!
//! A reader says here what its file means. It need not check that names are defined, that they
//! suit Rust, or that an expression can be carried over: `translate` does that for all notations.

use super::characters::Characters;
use super::reading::Place;

/// All the rules of a grammar, from however many files.
#[derive(Clone, Debug, Default)]
pub(crate) struct Grammar {
    /// The name that it gives itself. Without one, it has that of its file.
    pub name: Option<String>,
    /// What is said of the whole grammar, a line at a time and without comment marks.
    pub comments: Vec<String>,
    /// In the order of the text. Of two tokens that match the same text, the earlier wins.
    pub rules: Vec<Rule>,
    /// The rule to start at, unless `--start` names another. The default is the first phrase.
    pub start: Option<String>,
    pub lexing: Lexing,
    /// Whether the literals in phrases match in any letter case.
    pub ignores_case: bool,
    /// Whether the tool's own parser is content with the beginning of a text.
    pub takes_prefixes: bool,
}

/// Which tokens compete for the text at a place. Of those, the longest wins.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Lexing {
    /// All of them, as in a lexer that runs before the parser.
    #[default]
    Separate,
    /// Only those that can come next. This is for notations that have no lexer. Here a token that
    /// can be empty is optional, and [`Kind::Any`] and differences are of characters in phrases too.
    Contextual,
}

/// A name and what it stands for.
#[derive(Clone, Debug)]
pub(crate) struct Rule {
    /// Any text. It may be empty for a skip.
    pub name: String,
    /// Where the name stands.
    pub place: Place,
    pub role: Role,
    /// The comments that belong to it, a line at a time and without their marks.
    pub comments: Vec<String>,
    /// With none, the rule matches nothing: it is a token that only code outside the file makes.
    pub alternatives: Vec<Alternative>,
}

/// What a rule is for. All but phrases are *patterns*: they match characters, skip nothing between
/// their parts, and can refer to any rule, whose text they then take as their own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// A nonterminal. Skips can stand between its parts.
    Phrase,
    /// A terminal.
    Token,
    /// Text between tokens.
    Skip,
    /// A part of other patterns.
    Fragment,
}

/// One way to match a rule or a group.
#[derive(Clone, Debug)]
pub(crate) struct Alternative {
    /// None for the empty text.
    pub parts: Vec<Expr>,
    pub place: Place,
    /// It counts only if the alternative begins or ends with its own rule, and is not in a group.
    pub precedence: Option<Precedence>,
    /// As those of a rule. In a group they are left out.
    pub comments: Vec<String>,
}

/// How tightly an operator binds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Precedence {
    /// Higher binds tighter.
    pub level: u32,
    pub associativity: Associativity,
}

/// How operators of one level group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Associativity {
    Left,
    Right,
    /// A second one is an error.
    None,
}

/// A part of an alternative. A reader keeps these within `limits::NESTING` of each other.
#[derive(Clone, Debug)]
pub(crate) struct Expr {
    pub kind: Kind,
    pub place: Place,
}

/// What a part matches.
#[derive(Clone, Debug)]
pub(crate) enum Kind {
    /// A rule of any role.
    Reference(String),
    /// This text. In a phrase it is a token that needs no rule, and beats others of its length.
    Literal(String),
    /// One of these characters. In a phrase it is a token that needs no rule.
    Class(Characters),
    /// Any one token in a phrase, and any one character in a pattern or without a lexer.
    Any,
    /// A choice, or with one alternative a sequence.
    Group(Vec<Alternative>),
    /// An option or a repetition.
    Repeat(Box<Repeat>),
    /// What the first matches and the second does not. Both must be sets of single tokens or
    /// characters. A negation is a difference from [`Kind::Any`].
    Difference(Box<Expr>, Box<Expr>),
    /// No text, but only if this comes next. A pattern can have one for a set of characters, at
    /// its end or before another such set. In a phrase it is left out, with a warning.
    Before(Box<Expr>),
    /// No text, but only if this does not come next. It can stand where [`Kind::Before`] can.
    NotBefore(Box<Expr>),
    /// A pattern that matches in any letter case. That does not reach into the rules that it names.
    /// In a phrase it is a token that needs no rule.
    AnyCase(Box<Expr>),
    /// In a phrase, a token that needs no rule and has this pattern.
    Token(Box<Expr>),
    /// The end of input.
    End,
    /// yacc's `error`, which no text matches. Its alternative is left out, with a note.
    Error,
}

/// `x?`, `x*`, `x+` or `x{2,5}`.
#[derive(Clone, Debug)]
pub(crate) struct Repeat {
    pub item: Expr,
    pub least: u32,
    pub most: Option<u32>,
    /// Whether it stops as soon as what follows can match.
    pub is_lazy: bool,
}

impl Grammar {
    pub fn phrases(&self) -> impl Iterator<Item = &Rule> {
        self.rules.iter().filter(|rule| rule.role == Role::Phrase)
    }

    pub fn phrases_mut(&mut self) -> impl Iterator<Item = &mut Rule> {
        self.rules.iter_mut().filter(|rule| rule.role == Role::Phrase)
    }
}

impl Rule {
    /// A rule without comments.
    pub fn new(name: &str, place: Place, role: Role, alternatives: Vec<Alternative>) -> Self {
        Self { name: name.to_owned(), place, role, comments: Vec::new(), alternatives }
    }
}

impl Alternative {
    /// An alternative without precedence or comments.
    pub fn new(parts: Vec<Expr>, place: Place) -> Self {
        Self { parts, place, precedence: None, comments: Vec::new() }
    }

    /// An alternative with one part.
    pub fn of(part: Expr) -> Self {
        let place = part.place;
        Self::new(vec![part], place)
    }
}

impl Kind {
    /// This at a place.
    pub fn at(self, place: Place) -> Expr {
        Expr { kind: self, place }
    }

    /// A repetition that takes as much as it can.
    pub fn repeat(item: Expr, least: u32, most: Option<u32>) -> Self {
        Self::Repeat(Box::new(Repeat { item, least, most, is_lazy: false }))
    }
}

impl Expr {
    /// The parts directly inside this one, in the order of the text.
    pub fn children(&self) -> Vec<&Expr> {
        match &self.kind {
            Kind::Group(alternatives) => alternatives.iter().flat_map(|each| &each.parts).collect(),
            Kind::Repeat(repeat) => vec![&repeat.item],
            Kind::Difference(all, but) => vec![all, but],
            Kind::Before(inner)
            | Kind::NotBefore(inner)
            | Kind::AnyCase(inner)
            | Kind::Token(inner) => vec![inner],
            _ => Vec::new(),
        }
    }

    /// As [`children`](Self::children).
    pub fn children_mut(&mut self) -> Vec<&mut Expr> {
        match &mut self.kind {
            Kind::Group(all) => all.iter_mut().flat_map(|each| &mut each.parts).collect(),
            Kind::Repeat(repeat) => vec![&mut repeat.item],
            Kind::Difference(all, but) => vec![all, but],
            Kind::Before(inner)
            | Kind::NotBefore(inner)
            | Kind::AnyCase(inner)
            | Kind::Token(inner) => vec![inner],
            _ => Vec::new(),
        }
    }
}

/// Every part of some alternatives at any depth, in the order of the text.
pub(crate) fn parts(alternatives: &[Alternative]) -> impl Iterator<Item = &Expr> {
    let mut pending = Vec::from_iter(alternatives.iter().flat_map(|each| &each.parts).rev());
    std::iter::from_fn(move || {
        let part = pending.pop()?;
        pending.extend(part.children().into_iter().rev());
        Some(part)
    })
}

/// Changes every part of some alternatives, each before those inside it.
pub(crate) fn change_parts(alternatives: &mut [Alternative], mut change: impl FnMut(&mut Expr)) {
    let mut pending =
        Vec::from_iter(alternatives.iter_mut().flat_map(|each| &mut each.parts).rev());
    while let Some(part) = pending.pop() {
        change(part);
        pending.extend(part.children_mut().into_iter().rev());
    }
}
