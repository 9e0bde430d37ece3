//! The lowered form: plain productions whose bodies hold terminals, nonterminals and markers.
//!
//! Each step names the variables that it takes and gives, so a step keeps its meaning wherever
//! rewriting moves it. A variable is given once, and taken at most once unless its type is `Copy`.
//! Trees are values like any other, of type [`TypeId::FOREST`]; each back end ignores them, and the
//! tree builder ignores everything else.

use crate::collections::{IntoVec, SortedSet};
use crate::graph::Graph;
use crate::ids::{ActionId, CallId, IdVec, ModeId, NonterminalId, RuleId, TerminalId, TypeId};
use crate::model::{self, Binding, Guard};
use crate::site::Site;
use crate::token_set::TokenSet;
use proc_macro2::Ident;

/// A context-free grammar with values.
#[derive(Clone, Default)]
pub struct Cfg {
    /// One for each rule, then the helpers. One without productions is not in use.
    pub nonterminals: IdVec<NonterminalId, Nonterminal>,
    /// The code that markers run.
    pub actions: IdVec<ActionId, Action>,
    /// The action of each rule's `error` alternative.
    pub stand_ins: IdVec<RuleId, Option<ActionId>>,
    /// For each entry point, a nonterminal that is its rule followed by the end of input.
    pub entries: Vec<NonterminalId>,
    /// The rules on which factoring spent less than it can, since the grammar is refused anyway.
    pub(crate) hurried_rules: SortedSet<RuleId>,
    variables: u32,
}

/// A rule, or a helper that stands for a part of one.
#[derive(Clone)]
pub struct Nonterminal {
    /// The rule that it belongs to.
    pub rule: RuleId,
    /// What it stands for.
    pub role: Role,
    /// The rule's name, or the element that it stands for.
    pub site: Site,
    /// What it is given by its caller.
    pub parameters: Vec<Variable>,
    /// Its alternatives.
    pub productions: Vec<Production>,
    /// The `#[greedy]` that applies to it.
    pub greedy: Option<Site>,
}

/// What a nonterminal stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A rule as written.
    Rule,
    /// A rule and the end of input.
    Entry,
    /// `(a | b)`, or one element that is needed in several places.
    Group,
    /// `x?`
    Optional,
    /// Another item of `x*` or `x+`, or no more.
    Loop,
    /// The first item of `x ** s`, or none.
    FirstItem,
    /// Another separator of `x ** s` and its like, or no more.
    Separator,
    /// An item after a separator of `x **? s` and its like, or no more.
    AfterSeparator,
    /// The alternatives of an operator rule that do not begin with an operand.
    Operand,
    /// An operand and the operators that bind at least as tightly as some level.
    Climb,
    /// Some operators of this level, after their left operand.
    Level(u32),
    /// Another operator, or no more.
    Operators {
        /// For a loop inside an operand, the rule's outer loop. An inner loop takes every operator
        /// of its levels that the outer one would take.
        inside: Option<NonterminalId>,
    },
    /// Matches nothing, and refuses to be followed by this non-associative level.
    Fence(u32),
    /// What is left of a left-recursive rule after its first symbol.
    Tail,
    /// What is left of some alternatives after their common prefix.
    Rest,
}

/// One alternative of a nonterminal.
#[derive(Clone)]
pub struct Production {
    /// The alternative or element that it comes from.
    pub site: Site,
    /// Its body.
    pub steps: Vec<Step>,
    /// What it gives its caller: at most one forest, and at most one value.
    pub results: Vec<Variable>,
    /// `#[when]`
    pub guard: Option<Guard>,
    /// Tokens on which it is never chosen, because a greedy choice that it passed takes them.
    pub yields: TokenSet,
}

/// A symbol with its data flow.
#[derive(Clone)]
pub struct Step {
    /// What it does.
    pub symbol: Symbol,
    /// What it takes.
    pub inputs: Vec<Variable>,
    /// What it gives. A terminal gives a forest and its text.
    pub outputs: Vec<Variable>,
    /// The element that it comes from.
    pub site: Site,
    /// For a terminal, the lexer mode of the token after it.
    pub mode: ModeId,
    /// For a nonterminal, whether it counts as a level of nesting.
    pub nests: bool,
    /// Whether the fast path needs to know where its production goes on after it.
    pub remembered: Option<CallId>,
}

/// A symbol of a production's body.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A token.
    Terminal(TerminalId),
    /// A rule or helper.
    Nonterminal(NonterminalId),
    /// Derives ε and computes something. FIRST and FOLLOW ignore it.
    Marker(Marker),
}

/// What a marker computes from its inputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Marker {
    /// An alternative's value.
    Action(ActionId),
    /// The value of one of the user's own tokens, from its text and the offset after it.
    Payload(TerminalId),
    /// A tuple of them.
    Tuple,
    /// `Some` of its input.
    Some,
    /// `None`.
    None,
    /// An empty list.
    List,
    /// A list with one more item.
    Push,
    /// `Spanned`, from a start, a value and an end.
    Spanned,
    /// The offset at which the next token starts.
    Start,
    /// The offset at which the last token ended.
    End,
    /// Forests, joined into one.
    Join,
    /// A node of this rule over forests.
    Node(RuleId),
}

/// A value that one step gives and a later one takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Variable {
    /// Unique within a production and its nonterminal's parameters.
    pub number: u32,
    /// Its type.
    pub ty: TypeId,
}

/// The code that gives an alternative its value.
#[derive(Clone)]
pub struct Action {
    /// The rule that it stands in.
    pub rule: RuleId,
    /// Whether it is that rule's value, and not a group's.
    pub completes_rule: bool,
    /// Its alternative.
    pub site: Site,
    /// The values that it takes, each with its name if it has one.
    pub inputs: Vec<(Option<Binding>, TypeId)>,
    /// Whether its marker also takes a start offset before them, and an end offset after.
    pub takes_span: bool,
    /// `#[span]`
    pub span: Option<Ident>,
    /// `#[text]`
    pub text: Option<Ident>,
    /// Absent for a default value whose type rustc must check.
    pub code: Option<model::Action>,
    /// The type of its value.
    pub output: Option<TypeId>,
}

impl Cfg {
    /// A variable that is not yet in use.
    pub fn variable(&mut self, ty: TypeId) -> Variable {
        self.variables += 1;
        Variable { number: self.variables, ty }
    }

    /// For each nonterminal, those that it uses.
    pub fn calls(&self) -> Graph<NonterminalId> {
        self.nonterminals.map(|nonterminal| nonterminal.steps().filter_map(Step::callee).into_vec())
    }

    /// Whether any marker reads an offset.
    pub fn uses_spans(&self) -> bool {
        let mut steps = self.nonterminals.iter().flat_map(Nonterminal::steps);
        steps.any(|step| step.symbol == Symbol::Marker(Marker::End))
    }

    /// Whether a marker is a `{? ... }` action.
    pub fn can_fail(&self, marker: Marker) -> bool {
        let Marker::Action(id) = marker else { return false };
        self.actions[id].code.as_ref().is_some_and(|code| code.fallible)
    }

    /// The `error` alternative that gives a marker's value where that cannot be had.
    pub fn stand_in_for(&self, marker: Marker) -> Option<ActionId> {
        let Marker::Action(id) = marker else { return None };
        let Action { rule, completes_rule, .. } = self.actions[id];
        self.stand_ins[rule].filter(|_| completes_rule)
    }

    /// Each nonterminal's name. A helper has its rule's name, a dot and a number.
    pub fn names(&self, grammar: &model::Grammar) -> IdVec<NonterminalId, String> {
        let mut helpers = grammar.rules.map(|_| 0);
        self.nonterminals.map(|nonterminal| {
            let title = &grammar.rules[nonterminal.rule].title;
            match nonterminal.role {
                Role::Rule => title.clone(),
                Role::Entry => format!("{title}.0"),
                _ => {
                    helpers[nonterminal.rule] += usize::from(!nonterminal.productions.is_empty());
                    format!("{title}.{}", helpers[nonterminal.rule])
                }
            }
        })
    }
}

impl Nonterminal {
    /// A nonterminal without productions yet.
    pub fn new(
        rule: RuleId,
        role: Role,
        site: Site,
        parameters: Vec<Variable>,
        greedy: Option<Site>,
    ) -> Self {
        Self { rule, role, site, parameters, productions: Vec::new(), greedy }
    }

    /// The steps of all its productions.
    pub fn steps(&self) -> impl Iterator<Item = &Step> {
        self.productions.iter().flat_map(|production| &production.steps)
    }

    /// The type of its value.
    pub fn value_type(&self) -> Option<TypeId> {
        Variable::values(&self.productions.first()?.results).next().map(|value| value.ty)
    }
}

impl Production {
    /// A production without a guard.
    pub fn new(site: Site, steps: Vec<Step>, results: Vec<Variable>) -> Self {
        Self { site, steps, results, guard: None, yields: TokenSet::default() }
    }

    /// Its terminals and nonterminals.
    pub fn symbols(&self) -> impl DoubleEndedIterator<Item = &Step> {
        self.steps.iter().filter(|step| !step.is_marker())
    }
}

impl Step {
    /// A step to which no later pass has yet given a mode, a level of nesting or a number.
    pub fn new(symbol: Symbol, inputs: Vec<Variable>, outputs: Vec<Variable>, site: Site) -> Self {
        Self { symbol, inputs, outputs, site, mode: ModeId(0), nests: false, remembered: None }
    }

    /// The nonterminal, if it is one.
    pub fn callee(&self) -> Option<NonterminalId> {
        match self.symbol {
            Symbol::Nonterminal(callee) => Some(callee),
            _ => None,
        }
    }

    /// Whether it is a marker.
    pub fn is_marker(&self) -> bool {
        matches!(self.symbol, Symbol::Marker(_))
    }

    /// Whether it is a marker that builds the tree.
    pub fn builds_tree(&self) -> bool {
        matches!(self.symbol, Symbol::Marker(Marker::Join | Marker::Node(_)))
    }
}

impl Symbol {
    /// A number that no other symbol has.
    pub(crate) fn number(self) -> u64 {
        let (kind, id): (u64, u32) = match self {
            Self::Terminal(id) => (0, id.0),
            Self::Nonterminal(id) => (1, id.0),
            Self::Marker(Marker::Action(id)) => (2, id.0),
            Self::Marker(Marker::Payload(id)) => (3, id.0),
            Self::Marker(Marker::Tuple) => (4, 0),
            Self::Marker(Marker::Some) => (5, 0),
            Self::Marker(Marker::None) => (6, 0),
            Self::Marker(Marker::List) => (7, 0),
            Self::Marker(Marker::Push) => (8, 0),
            Self::Marker(Marker::Spanned) => (9, 0),
            Self::Marker(Marker::Start) => (10, 0),
            Self::Marker(Marker::End) => (11, 0),
            Self::Marker(Marker::Join) => (12, 0),
            Self::Marker(Marker::Node(id)) => (13, id.0),
        };
        kind << 32 | id as u64
    }
}

impl Variable {
    /// Its last position among some variables. Rewriting asks this so often that it goes without
    /// an iterator, which costs several calls for each item in an unoptimised build.
    pub(crate) fn position_in(self, mut variables: &[Variable]) -> Option<usize> {
        while let [before @ .., last] = variables {
            if last.number == self.number && last.ty.0 == self.ty.0 {
                return Some(before.len());
            }
            variables = before;
        }
        None
    }

    /// Whether it is one of some variables.
    pub(crate) fn is_in(self, variables: &[Variable]) -> bool {
        self.position_in(variables).is_some()
    }

    /// Those that are not forests.
    pub fn values(variables: &[Variable]) -> impl Iterator<Item = Variable> + '_ {
        variables.iter().copied().filter(|variable| variable.ty != TypeId::FOREST)
    }
}
