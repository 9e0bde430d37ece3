//! The grammar as written, with every name resolved and every element typed.

mod print;
mod types;

use proc_macro2::{Ident, TokenStream};

use crate::collections::{IntoVec, SortedSet};
pub use crate::fixity::Fixity;
use crate::ids::{IdVec, RuleId, TerminalId, TypeId};
use crate::pattern::Pattern;
use crate::site::Site;
pub use crate::syntax::ast::{Action, Argument, Binding, External, Name, Repeat};
pub use types::{Type, Types};

/// A resolved grammar.
#[derive(Clone)]
pub struct Grammar {
    /// Absent only after an error.
    pub module: Option<Module>,
    /// What the header's attributes ask for.
    pub options: Options,
    /// The end of input, invalid text, then the tokens and skips in order of first mention.
    pub terminals: IdVec<TerminalId, Terminal>,
    /// The rules as written, then the instances made for their uses.
    pub rules: IdVec<RuleId, Rule>,
    /// The types of rules and elements.
    pub types: Types,
}

/// The module to generate.
#[derive(Clone)]
pub struct Module {
    /// Its name.
    pub name: Name,
    /// Its visibility.
    pub visibility: TokenStream,
    /// Doc comments and lint levels.
    pub carried: Carried,
    /// Generics of every entry point besides `'input`, with their `< >`. Empty if there are none.
    pub generics: TokenStream,
    /// Their `where` clause, or nothing.
    pub where_clause: TokenStream,
    /// Arguments of every entry point, after the input.
    pub arguments: Vec<Argument>,
    /// `use` items for actions.
    pub imports: Vec<TokenStream>,
}

/// Attributes that carry over to generated items, each without its `#[ ]`.
#[derive(Clone, Default)]
pub struct Carried {
    /// Doc comments.
    pub docs: Vec<TokenStream>,
    /// `allow(...)` and its like, for rustc's and clippy's lints.
    pub lints: Vec<TokenStream>,
    /// The names of our own warnings that are allowed.
    pub allowed: Vec<String>,
}

/// The header's attributes.
#[derive(Clone)]
pub struct Options {
    /// `#[backend]`
    pub backend: Backend,
    /// `#[max_depth]`
    pub max_depth: u32,
    /// `#[max_stack]`
    pub max_stack: u32,
    /// `#[ignore_case]`
    pub ignore_case: bool,
    /// `#[crate]`
    pub crate_path: Option<TokenStream>,
    /// `#[tokens]`: the type of the user's own tokens.
    pub tokens: Option<TokenStream>,
    /// Where `#[rewrite]` stands, if it does.
    pub rewrite: Option<Site>,
    /// `#[lookahead]`
    pub lookahead: Option<Lookahead>,
}

/// How the parser is generated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backend {
    /// As recursive-descent functions.
    Descent,
    /// As a table that the runtime drives.
    Table,
}

/// A token or a skip.
#[derive(Clone)]
pub struct Terminal {
    /// As the grammar spells it: a name, or a literal in its quotes.
    pub name: String,
    /// How errors name it, if not so.
    pub label: Option<String>,
    /// Its text, if it is a literal.
    pub literal: Option<String>,
    /// What it matches. Absent for the two built-in terminals, and after an error.
    pub pattern: Option<Pattern>,
    /// Present for a literal that is written as a raw string, and looks like a pattern.
    pub lookalike: Option<Lookalike>,
    /// Under `#[tokens]`, which of the user's tokens it is.
    pub external: Option<External>,
    /// The type of its value: its text, unless it has a payload.
    pub ty: TypeId,
    /// Whether it is skipped.
    pub skip: bool,
    /// Where it competes.
    pub context: Context,
    /// `#[extend]`
    pub extend: Option<TokenStream>,
    /// Whether it stands for something that was reported as wrong. It clashes with nothing.
    pub broken: bool,
    /// Doc comments and allowed warnings.
    pub carried: Carried,
    /// Its name, or its first use.
    pub site: Site,
    /// Its regex, or its first use.
    pub pattern_site: Site,
}

/// How a rule spells the end of input, unless the grammar declares this name.
pub const END_NAME: &str = "EOF";

/// A use of a literal that was probably meant as a pattern.
#[derive(Clone)]
pub struct Lookalike {
    /// Where it stands.
    pub site: Site,
    /// A text that the pattern would match.
    pub meant: String,
}

/// Where a token competes in the lexer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Context {
    /// Everywhere.
    Free,
    /// Only where it can come next.
    Contextual,
    /// Only where it can come next, and there only with other tokens that can.
    Raw,
}

/// A rule as written, or an instance of one.
#[derive(Clone)]
pub struct Rule {
    /// The name as written.
    pub name: Name,
    /// The name with an instance's arguments.
    pub title: String,
    /// What stands in messages for the tokens that begin it.
    pub label: Option<String>,
    /// The rule as written: itself, unless this is an instance.
    pub definition: RuleId,
    /// Present for an entry point.
    pub visibility: Option<TokenStream>,
    /// Doc comments and lint levels.
    pub carried: Carried,
    /// The type of its value, and that type as it was typed.
    pub ty: Option<(TypeId, TokenStream)>,
    /// Empty for a rule with parameters: its instances have the alternatives.
    pub alternatives: Vec<Alternative>,
    /// The `error` alternative.
    pub stand_in: Option<Alternative>,
    /// Where `#[rewrite]` stands.
    pub rewrite: Option<Site>,
    /// Where `#[greedy]` stands.
    pub greedy: Option<Site>,
    /// `#[lookahead]`
    pub lookahead: Option<Lookahead>,
    /// Each `N` with which some element uses it under `#[level(N)]`.
    pub operand_levels: SortedSet<u32>,
    /// In a copy of the grammar on which fixes are tried: whether a search for lookahead has run out
    /// of budget here. It is not made in full again.
    pub(crate) is_too_wide: bool,
}

/// `#[lookahead(K)]` or `#[lookahead(*)]`
#[derive(Clone, Copy)]
pub struct Lookahead {
    /// Its argument.
    pub reach: Reach,
    /// The attribute.
    pub site: Site,
}

/// How far a choice may read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reach {
    /// So many tokens, counting the next one.
    Tokens(u32),
    /// As far as it needs.
    Any,
}

/// `#[level(N)]`
#[derive(Clone, Copy)]
pub struct OperandLevel {
    /// The loosest level that the operand takes.
    pub level: u32,
    /// The attribute.
    pub site: Site,
}

/// An alternative of a rule or a group.
#[derive(Clone, Default)]
pub struct Alternative {
    /// The type of its default value.
    pub default_type: TypeId,
    /// Its elements.
    pub elements: Vec<Element>,
    /// Its action.
    pub action: Option<Action>,
    /// `#[span]`
    pub span: Option<Ident>,
    /// `#[text]`
    pub text: Option<Ident>,
    /// `#[left]` and its like.
    pub operator: Option<Operator>,
    /// `#[when]`
    pub guard: Option<Guard>,
    /// From its first element to its last.
    pub site: Site,
}

/// `#[when(condition)]`
#[derive(Clone)]
pub struct Guard {
    /// The Rust expression.
    pub condition: TokenStream,
    /// The variable by which it sees the next token's text.
    pub next: Ident,
    /// The attribute.
    pub site: Site,
}

/// An alternative's place among its rule's operators.
#[derive(Clone, Copy)]
pub struct Operator {
    /// Where its operands stand, and how it groups.
    pub fixity: Fixity,
    /// Higher binds tighter.
    pub level: u32,
    /// The attribute.
    pub site: Site,
}

/// An element of an alternative.
#[derive(Clone)]
pub struct Element {
    /// What it matches.
    pub kind: ElementKind,
    /// The type of its value, which is `()` if it has none.
    pub ty: TypeId,
    /// Whether its value is part of its alternative's default value.
    pub counts: bool,
    /// The variable for its value.
    pub binding: Option<Binding>,
    /// Where `#[greedy]` stands.
    pub greedy: Option<Site>,
    /// For a rule, the `#[level]` that applies to it.
    pub level: Option<OperandLevel>,
    /// Where it stands.
    pub site: Site,
}

/// What an element matches.
#[derive(Clone)]
pub enum ElementKind {
    /// A token.
    Terminal(TerminalId),
    /// A rule.
    Rule(RuleId),
    /// `(a b | c)`
    Group(Vec<Alternative>),
    /// `x?`
    Optional(Box<Element>),
    /// `x*` and its like.
    Repeat(Box<Repeat<Element>>),
    /// `@x`
    Spanned(Box<Element>),
}

impl Grammar {
    /// The `#[rewrite]` that applies to a rule: its own, or else the header's.
    pub(crate) fn rewrite_of(&self, rule: RuleId) -> Option<Site> {
        self.rules[rule].rewrite.or(self.options.rewrite)
    }

    /// Whether any rule is under `#[rewrite]`.
    pub(crate) fn has_rewrite(&self) -> bool {
        self.rules.ids().any(|rule| self.rewrite_of(rule).is_some())
    }

    /// The `#[lookahead]` that applies to a rule: its own or the header's, whichever reaches further.
    pub(crate) fn lookahead_of(&self, rule: RuleId) -> Option<Lookahead> {
        let both = self.options.lookahead.into_iter().chain(self.rules[rule].lookahead);
        both.max_by_key(|attribute| attribute.reach)
    }

    /// Whether a rule is under `#[lookahead(*)]`.
    pub fn may_read_ahead(&self, rule: RuleId) -> bool {
        self.lookahead_of(rule).is_some_and(|attribute| attribute.reach == Reach::Any)
    }
}

impl Terminal {
    /// A free token with no pattern yet.
    pub fn new(name: String, site: Site) -> Self {
        Self {
            name,
            label: None,
            literal: None,
            pattern: None,
            lookalike: None,
            external: None,
            ty: TypeId::TEXT,
            skip: false,
            context: Context::Free,
            extend: None,
            broken: false,
            carried: Carried::default(),
            site,
            pattern_site: site,
        }
    }

    /// How a parser's errors name it.
    pub fn shown(&self) -> &str {
        self.label.as_deref().unwrap_or(&self.name)
    }
}

impl Alternative {
    /// The [shape](Fixity::shape) of the operator that it can be, going by where it has its rule.
    pub fn shape(&self, rule: RuleId) -> Option<Fixity> {
        let [first, .., last] = &self.elements[..] else { return None };
        match (first.is_rule(rule), last.is_rule(rule)) {
            (true, true) => Some(Fixity::Left),
            (true, false) => Some(Fixity::Postfix),
            (false, true) => Some(Fixity::Prefix),
            (false, false) => None,
        }
    }

    /// Whether it is an operator that comes after an operand.
    pub(crate) fn has_left_operand(&self) -> bool {
        self.operator.is_some_and(|operator| operator.fixity.has_left_operand())
    }

    /// For each element, whether it is part of the default value.
    pub(crate) fn default_parts(&self) -> Vec<bool> {
        match self.elements.as_slice() {
            [only] => vec![only.ty != TypeId::UNIT],
            elements => elements.iter().map(|element| element.counts).into_vec(),
        }
    }
}

impl Element {
    /// The elements directly inside this one, in the order of the text.
    pub fn children(&self) -> Vec<&Element> {
        match &self.kind {
            ElementKind::Terminal(_) | ElementKind::Rule(_) => Vec::new(),
            ElementKind::Group(alternatives) => {
                alternatives.iter().flat_map(|each| &each.elements).into_vec()
            }
            ElementKind::Optional(inner) | ElementKind::Spanned(inner) => vec![inner],
            ElementKind::Repeat(repeat) => {
                [&repeat.item].into_iter().chain(&repeat.separator).into_vec()
            }
        }
    }

    /// Whether it is this rule, with or without `@`.
    pub fn is_rule(&self, rule: RuleId) -> bool {
        match &self.kind {
            ElementKind::Rule(own) => *own == rule,
            ElementKind::Spanned(inner) => {
                matches!(inner.kind, ElementKind::Rule(own) if own == rule)
            }
            _ => false,
        }
    }
}
