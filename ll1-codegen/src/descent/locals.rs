//! The names of descent's local variables.

use ll1_grammar::cfg::{Cfg, Marker, Production, Role, Step, Symbol, Variable};
use ll1_grammar::collections::{IntoVec, Map, Set, SortedSet};
use ll1_grammar::ids::{IdVec, NonterminalId};
use ll1_grammar::plan::Plan;
use proc_macro2::Ident;

use super::takers::Takers;
use crate::names;

/// What the user calls each value: the binding of the action that takes it in the end.
pub(super) struct Bindings<'a> {
    plan: &'a Plan<'a>,
    /// For each nonterminal's parameters that are values.
    of_parameters: IdVec<NonterminalId, Vec<Option<&'a str>>>,
}

impl<'a> Bindings<'a> {
    pub fn new(plan: &'a Plan<'a>, cfg: &Cfg) -> Self {
        let mut bindings = Self { plan, of_parameters: cfg.nonterminals.map(|_| Vec::new()) };
        // A helper mostly passes its parameters on to a later one.
        for id in cfg.nonterminals.ids().into_vec().into_iter().rev() {
            let nonterminal = &cfg.nonterminals[id];
            for parameter in Variable::values(&nonterminal.parameters) {
                let mut productions = nonterminal.productions.iter();
                let name = productions
                    .find_map(|each| bindings.in_production(each).get(&parameter).copied());
                bindings.of_parameters[id].push(name);
            }
        }
        bindings
    }

    pub fn of_parameter(&self, id: NonterminalId, position: usize) -> Option<&'a str> {
        *self.of_parameters[id].get(position)?
    }

    pub fn in_production(&self, production: &Production) -> Map<Variable, &'a str> {
        let mut names = Map::default();
        for step in production.steps.iter().rev().filter(|step| !step.builds_tree()) {
            let output = Variable::values(&step.outputs).next();
            // A list is called what it is called when it is complete.
            let complete = output.and_then(|output| Some((output.ty, *names.get(&output)?)));
            for (position, input) in Variable::values(&step.inputs).enumerate() {
                let name = match step.symbol {
                    Symbol::Marker(Marker::Action(id)) => {
                        let action = &self.plan.analysis.cfg.actions[id];
                        let own = position.checked_sub(usize::from(action.takes_span));
                        let binding = own.and_then(|own| action.inputs.get(own)?.0.as_ref());
                        binding.map(|binding| binding.name.text.as_str())
                    }
                    Symbol::Nonterminal(callee) => self.of_parameter(callee, position),
                    _ => None,
                };
                let same = complete.filter(|(ty, _)| *ty == input.ty && !is_action(step));
                if let Some(name) = name.or(same.map(|(_, name)| name)) {
                    names.insert(input, name);
                }
            }
        }
        names
    }

    /// A name for the value of a step, if the user has none.
    pub fn by_source(&self, cfg: &Cfg, step: &Step) -> String {
        let grammar = self.plan.grammar;
        match step.symbol {
            Symbol::Terminal(id) | Symbol::Marker(Marker::Payload(id)) => {
                names::spelling(&grammar.terminals[id]).to_lowercase()
            }
            Symbol::Nonterminal(id) => match cfg.nonterminals[id].role {
                Role::Group | Role::Optional => "part".to_owned(),
                _ => grammar.rules[cfg.nonterminals[id].rule].name.text.to_lowercase(),
            },
            Symbol::Marker(Marker::List) => "list".to_owned(),
            Symbol::Marker(Marker::Start) => "start".to_owned(),
            Symbol::Marker(Marker::End) => "end".to_owned(),
            Symbol::Marker(_) => "value".to_owned(),
        }
    }
}

fn is_action(step: &Step) -> bool {
    matches!(step.symbol, Symbol::Marker(Marker::Action(_)))
}

/// The locals that are in scope. No new one hides another, so the code means the same when printed.
#[derive(Default)]
pub(super) struct Scope {
    /// The names that mean something else.
    pub reserved: Set<String>,
    visible: Vec<String>,
    /// Every name that has been given out.
    pub all: SortedSet<String>,
}

impl Scope {
    pub fn declare(&mut self, wanted: &str) -> Ident {
        let wanted = match wanted.trim_start_matches('_') {
            trimmed if names::is_identifier(trimmed) && !Takers::can_have(trimmed) => trimmed,
            _ => "value",
        };
        let (mut name, mut number) = (wanted.to_owned(), 1);
        while self.reserved.contains(&name) || self.visible.contains(&name) {
            number += 1;
            name = format!("{wanted}{number}");
        }
        let ident = names::plain_local(&name);
        self.all.insert(name.clone());
        self.visible.push(name);
        ident
    }

    /// How many locals are visible, for [`leave`](Self::leave).
    pub fn depth(&self) -> usize {
        self.visible.len()
    }

    pub fn leave(&mut self, depth: usize) {
        self.visible.truncate(depth);
    }
}
