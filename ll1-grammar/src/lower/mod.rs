//! Model to lowered form.
//!
//! ```text
//! rule list -> L = "[" xs:item* "]" { L(xs) };
//!
//! list       = "[" {List -> a} list.1(a) -> xs "]" {Action(xs)}
//! list.1(a)  = item -> x {Push(a, x) -> b} list.1(b)
//!            | a
//! ```

mod elements;
mod operators;
mod repeats;

use crate::cfg::{Action, Cfg, Marker, Nonterminal, Production, Role, Step, Symbol, Variable};
use crate::collections::{IntoVec, SortedMap};
use crate::diagnostic::{Diagnostic, catalogue};
use crate::ids::{NonterminalId, RuleId, TerminalId, TypeId};
use crate::model::{Alternative, Binding, Grammar, Rule};
use crate::site::Site;

struct Lowering<'a> {
    grammar: &'a Grammar,
    cfg: Cfg,
    diagnostics: &'a mut Vec<Diagnostic>,
    /// The rule being lowered.
    rule: RuleId,
    /// The innermost `#[greedy]` around what is being lowered.
    greedy: Option<Site>,
    /// The nonterminal for each rule and `N` of a `#[level(N)]`.
    bounded: SortedMap<(RuleId, u32), NonterminalId>,
}

/// A production under construction.
#[derive(Default)]
struct Body {
    steps: Vec<Step>,
    /// The forests that have not yet been joined or put under a node.
    forests: Vec<Variable>,
}

/// Lowers every rule. Reports the alternatives whose value cannot have the type that is needed.
pub fn lower(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) -> Cfg {
    let mut lowering = Lowering {
        grammar,
        cfg: Cfg::default(),
        diagnostics,
        rule: RuleId(0),
        greedy: None,
        bounded: SortedMap::default(),
    };
    for (id, rule) in grammar.rules.entries() {
        (lowering.rule, lowering.greedy) = (id, rule.greedy);
        lowering.nonterminal(Role::Rule, rule.name.site, Vec::new());
    }
    for (id, rule) in grammar.rules.entries() {
        (lowering.rule, lowering.greedy) = (id, rule.greedy);
        for &level in rule.operand_levels.iter() {
            let climb = lowering.nonterminal(Role::Climb, rule.name.site, Vec::new());
            lowering.bounded.insert((id, level), climb);
        }
    }
    for (id, rule) in grammar.rules.entries() {
        (lowering.rule, lowering.greedy) = (id, rule.greedy);
        lowering.lower_rule(rule);
    }
    for (id, rule) in grammar.rules.entries().filter(|(_, rule)| rule.visibility.is_some()) {
        (lowering.rule, lowering.greedy) = (id, None);
        lowering.entry(rule);
    }
    lowering.cfg
}

impl<'a> Lowering<'a> {
    fn current(&self) -> &'a Rule {
        &self.grammar.rules[self.rule]
    }

    fn value_type(&self, rule: RuleId) -> Option<TypeId> {
        self.grammar.rules[rule].ty.as_ref().map(|(ty, _)| *ty)
    }

    fn lower_rule(&mut self, rule: &Rule) {
        let stand_in =
            rule.stand_in.as_ref().map(|alternative| self.action(alternative, Vec::new()));
        let stand_in = stand_in.map(|action| self.cfg.actions.push(action));
        self.cfg.stand_ins.push(stand_in);

        if rule.alternatives.iter().any(|alternative| alternative.operator.is_some()) {
            return self.operator_rule();
        }
        for alternative in &rule.alternatives {
            let production = self.alternative(alternative, operators::Operands::default());
            self.add(self.rule.into(), production);
        }
    }

    fn entry(&mut self, rule: &Rule) {
        let site = rule.name.site;
        let entry = self.nonterminal(Role::Entry, site, Vec::new());
        let mut body = Body::default();
        let value =
            self.call(&mut body, self.rule.into(), Vec::new(), self.value_type(self.rule), site);
        body.steps.push(Step::new(Symbol::Terminal(TerminalId::END), Vec::new(), Vec::new(), site));
        self.finish(entry, body, value, site);
        self.cfg.entries.push(entry);
    }

    /// One alternative of the current rule, with its action and its tree node.
    fn alternative(
        &mut self,
        alternative: &Alternative,
        operands: operators::Operands,
    ) -> Production {
        let site = alternative.site;
        let mut body = Body::default();
        let start = self.takes_span(alternative).then(|| {
            match operands.left.as_ref().and_then(|left| left.start) {
                Some(start) => start,
                None => self.marker(&mut body, Marker::Start, Vec::new(), TypeId::OFFSET, site),
            }
        });

        let wanted = self.wanted(alternative);
        let last = wanted.len().saturating_sub(1);
        let (mut values, mut inputs) = (Vec::new(), Vec::new());
        for (index, (element, wanted)) in alternative.elements.iter().zip(wanted).enumerate() {
            let value = match (&operands.left, operands.right) {
                (Some(left), _) if index == 0 => {
                    self.left_operand(&mut body, element, wanted, left)
                }
                (_, Some(right)) if index == last => {
                    self.right_operand(&mut body, element, wanted, right)
                }
                _ => self.element(&mut body, element, wanted.then_some(element.ty)),
            };
            values.extend(value);
            inputs.extend(value.map(|value| (element.binding.clone(), value.ty)));
        }

        let ty = self.value_type(self.rule);
        let value = if alternative.action.is_some() {
            self.run(&mut body, self.action(alternative, inputs), start, values)
        } else if let Some(ty) = ty {
            let value = self.default_value(&mut body, alternative, values);
            if self.grammar.types.cannot_fit(value.ty, ty) {
                let (wanted, found) =
                    (self.grammar.types.describe(ty), self.grammar.types.describe(value.ty));
                self.diagnostics.push(catalogue::no_value(
                    site,
                    &self.current().name.text,
                    &wanted,
                    &found,
                ));
            }
            // With a stand-in, recovery needs a marker at which to put it in.
            if value.ty == ty && self.current().stand_in.is_none() {
                Some(value)
            } else {
                self.run(
                    &mut body,
                    self.action(alternative, vec![(None, value.ty)]),
                    start,
                    vec![value],
                )
            }
        } else {
            None
        };

        let forests = std::mem::take(&mut body.forests);
        let node = self.marker(
            &mut body,
            Marker::Node(self.current().definition),
            forests,
            TypeId::FOREST,
            site,
        );
        let results = [node].into_iter().chain(value).into_vec();
        Production {
            guard: alternative.guard.clone(),
            ..Production::new(site, body.steps, results)
        }
    }

    /// For each element of a rule's alternative, whether its value is used.
    fn wanted(&self, alternative: &Alternative) -> Vec<bool> {
        match (&alternative.action, &self.current().ty) {
            (Some(_), _) => {
                alternative.elements.iter().map(|each| each.binding.is_some()).into_vec()
            }
            (None, Some(_)) => alternative.default_parts(),
            (None, None) => vec![false; alternative.elements.len()],
        }
    }

    fn takes_span(&self, alternative: &Alternative) -> bool {
        let needs = |alternative: &Alternative| {
            alternative.action.as_ref().is_some_and(|action| {
                action.fallible || alternative.span.is_some() || alternative.text.is_some()
            })
        };
        needs(alternative) || self.current().stand_in.as_ref().is_some_and(needs)
    }

    fn action(&self, alternative: &Alternative, inputs: Vec<(Option<Binding>, TypeId)>) -> Action {
        let has_code = alternative.action.is_some();
        Action {
            rule: self.rule,
            completes_rule: true,
            site: alternative.site,
            inputs,
            takes_span: self.takes_span(alternative),
            span: alternative.span.clone().filter(|_| has_code),
            text: alternative.text.clone().filter(|_| has_code),
            code: alternative.action.clone(),
            output: self.value_type(self.rule),
        }
    }

    fn run(
        &mut self,
        body: &mut Body,
        action: Action,
        start: Option<Variable>,
        values: Vec<Variable>,
    ) -> Option<Variable> {
        let site = action.site;
        let end = start.map(|_| self.marker(body, Marker::End, Vec::new(), TypeId::OFFSET, site));
        let inputs = start.into_iter().chain(values).chain(end).into_vec();
        let output = action.output.map(|ty| self.cfg.variable(ty));
        let marker = Marker::Action(self.cfg.actions.push(action));
        body.steps.push(Step::new(Symbol::Marker(marker), inputs, Vec::from_iter(output), site));
        output
    }

    fn nonterminal(&mut self, role: Role, site: Site, parameters: Vec<Variable>) -> NonterminalId {
        let Self { rule, greedy, .. } = *self;
        self.cfg.nonterminals.push(Nonterminal::new(rule, role, site, parameters, greedy))
    }

    fn add(&mut self, nonterminal: NonterminalId, production: Production) {
        self.cfg.nonterminals[nonterminal].productions.push(production);
    }

    /// Adds a helper's production, which gives all its forests as one.
    fn finish(
        &mut self,
        helper: NonterminalId,
        mut body: Body,
        value: Option<Variable>,
        site: Site,
    ) {
        let results = [self.join(&mut body, site)].into_iter().chain(value).into_vec();
        self.add(helper, Production::new(site, body.steps, results));
    }

    /// Takes the body's forests, as one.
    fn join(&mut self, body: &mut Body, site: Site) -> Variable {
        match std::mem::take(&mut body.forests) {
            forests if forests.len() == 1 => forests[0],
            forests => self.marker(body, Marker::Join, forests, TypeId::FOREST, site),
        }
    }

    fn marker(
        &mut self,
        body: &mut Body,
        marker: Marker,
        inputs: Vec<Variable>,
        ty: TypeId,
        site: Site,
    ) -> Variable {
        let output = self.cfg.variable(ty);
        body.steps.push(Step::new(Symbol::Marker(marker), inputs, vec![output], site));
        output
    }

    fn call(
        &mut self,
        body: &mut Body,
        callee: NonterminalId,
        inputs: Vec<Variable>,
        ty: Option<TypeId>,
        site: Site,
    ) -> Option<Variable> {
        self.symbol(body, Symbol::Nonterminal(callee), inputs, ty, site)
    }

    fn symbol(
        &mut self,
        body: &mut Body,
        symbol: Symbol,
        inputs: Vec<Variable>,
        ty: Option<TypeId>,
        site: Site,
    ) -> Option<Variable> {
        let forest = self.cfg.variable(TypeId::FOREST);
        let value = ty.map(|ty| self.cfg.variable(ty));
        body.forests.push(forest);
        body.steps.push(Step::new(
            symbol,
            inputs,
            [forest].into_iter().chain(value).into_vec(),
            site,
        ));
        value
    }
}
