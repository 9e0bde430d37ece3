//! A production as statements, one for each step.
//!
//! Failure is `return None`, and keeps no books: the runtime works out the error afterwards.
//!
//! A value stays in the local that it began in, through every block that it is passed to and every
//! item that is pushed on it. The optimiser cannot be relied on to remove such moves.

use ll1_grammar::cfg::{Marker, Production, Step, Symbol, Variable};
use ll1_grammar::collections::IntoVec;
use ll1_grammar::ids::NonterminalId;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Descent;
use super::code::{Around, Code, is_unit};
use super::shape::value_steps;
use crate::names::number;
use crate::{actions, decisions};

/// The local that holds each variable of a production.
struct Locals(Vec<(Variable, Ident)>);

impl Locals {
    fn of(&self, variables: &[Variable]) -> Vec<Ident> {
        let find = |wanted: Variable| self.0.iter().rfind(|(each, _)| *each == wanted);
        Variable::values(variables).filter_map(find).map(|(_, name)| name.clone()).collect()
    }
}

impl Descent<'_> {
    /// `is_chosen_alone` says that it is one token, which the `match` around it has seen.
    pub(super) fn production(
        &mut self,
        id: NonterminalId,
        production: &Production,
        is_chosen_alone: bool,
        held: &[Ident],
        around: &Around,
    ) -> Code {
        let parameters = Variable::values(&self.cfg.nonterminals[id].parameters);
        let mut locals = Locals(parameters.zip(held.iter().cloned()).collect());
        let (mut steps, ends_in_call) = value_steps(production);
        let tail = steps.pop_if(|_| ends_in_call);
        let inputs = production.steps.iter().flat_map(|step| &step.inputs);
        let used: Vec<&Variable> = inputs.chain(&production.results).into_vec();
        let bindings = self.bindings.in_production(production);

        let mut statements = TokenStream::new();
        for (index, &step) in steps.iter().enumerate() {
            let output = Variable::values(&step.outputs).find(|output| used.contains(&output));
            let (inputs, is_last) = (locals.of(&step.inputs), index + 1 == steps.len());
            let is_in_place = output.is_some() && self.works_in_place(step);
            let (before, after) = self.brackets(step, around);
            let code = self.step(step, &inputs, is_chosen_alone, is_in_place, around);
            statements.extend([before, code.statements]);
            // The last value goes straight to where it is needed.
            let next_round =
                tail.filter(|_| is_last).and_then(|tail| loop_local(tail, output?, around));
            match (output, code.value, next_round) {
                (Some(output), value, _) if is_in_place => {
                    statements.extend(value.map(|value| quote!(#value;)));
                    locals.0.push((output, inputs[0].clone()));
                }
                (Some(output), Some(value), Some(held)) => {
                    statements.extend(quote!(#held = #value;));
                    locals.0.push((output, held));
                }
                (Some(output), value @ Some(_), _)
                    if is_last
                        && tail.is_none()
                        && after.is_empty()
                        && around.gives_value
                        && production.results.contains(&output) =>
                {
                    return self.finish(statements, value, around);
                }
                (Some(output), value, _) => {
                    let source = || self.bindings.by_source(self.cfg, step);
                    let name = bindings.get(&output).map_or_else(source, |&name| name.to_owned());
                    let (name, mutable) =
                        (self.scope.declare(&name), self.mutability(production, output));
                    statements.extend(quote!(let #mutable #name = #value;));
                    locals.0.push((output, name));
                }
                // What nobody uses is dropped at once, as the table driver drops it.
                (None, Some(value), _) if self.has_value(step) => {
                    statements.extend(quote!(let _ = #value;))
                }
                (None, value, _) => statements.extend(value.map(|value| quote!(#value;))),
            }
            statements.extend(after);
        }
        let Some(tail) = tail else {
            let value = locals.of(&production.results).pop().filter(|_| around.gives_value);
            return self.finish(statements, value.map(|value| quote!(#value)), around);
        };
        let code = self.tail_call(tail, &locals.of(&tail.inputs), around);
        statements.extend(code.statements);
        Code { statements, value: code.value }
    }

    /// Ends a production with its value, which also ends all the loops that it is the last part of.
    fn finish(
        &mut self,
        mut statements: TokenStream,
        value: Option<TokenStream>,
        around: &Around,
    ) -> Code {
        let [outermost, inner @ ..] = &around.loops[..] else { return Code { statements, value } };
        let value = value.filter(|value| !is_unit(value));
        let label = (!inner.is_empty()).then(|| self.label(outermost.id));
        self.is_labelled[outermost.id] |= label.is_some();
        if statements.is_empty() {
            return Code::expression(quote!(break #label #value));
        }
        statements.extend(quote!(break #label #value;));
        Code { statements, value: None }
    }

    fn tail_call(&mut self, step: &Step, arguments: &[Ident], around: &Around) -> Code {
        let Some(callee) = step.callee() else { return Code::default() };
        if let Some(position) = around.loops.iter().position(|each| each.id == callee) {
            let moves =
                around.loops[position].held.iter().zip(arguments).filter(|(held, new)| held != new);
            let mut statements = match moves.unzip::<_, _, Vec<&Ident>, Vec<&Ident>>() {
                (held, _) if held.is_empty() => TokenStream::new(),
                (held, new) if held.len() == 1 => quote!(#(#held)* = #(#new)*;),
                (held, new) => quote!((#(#held),*) = (#(#new),*);),
            };
            if position + 1 < around.loops.len() {
                let label = self.label(callee);
                self.is_labelled[callee] = true;
                statements.extend(quote!(continue #label;));
            }
            return Code { statements, value: None };
        } else if around.loops.is_empty() && around.gives_value && self.works_in_place(step) {
            let code =
                self.block(callee, arguments, &Around { gives_value: false, ..around.clone() });
            return Code { value: Some(quote!(#(#arguments)*)), ..code };
        } else if self.functions[callee].is_none() {
            return self.block(callee, arguments, around);
        }
        let (gives_value, unnoted) = (self.has_value(step), around.unnoted.clone());
        let mut code =
            self.call(callee, arguments, &Around { loops: Vec::new(), gives_value, unnoted });
        if !gives_value {
            code.statements.extend(code.value.take().map(|call| quote!(#call;)));
        }
        self.finish(code.statements, code.value, around)
    }

    /// Its statements can declare locals, and those stay in scope.
    fn step(
        &mut self,
        step: &Step,
        inputs: &[Ident],
        is_chosen_alone: bool,
        is_in_place: bool,
        around: &Around,
    ) -> Code {
        let context = self.context;
        let plan = context.plan;
        Code::expression(match (step.symbol, inputs) {
            (Symbol::Terminal(token), _) => {
                let mode = plan.lexer.contexts.base_of(step.mode);
                self.takers.call(
                    context,
                    (!is_chosen_alone).then_some(token),
                    mode,
                    &self.vocabulary.token,
                    self.takers_inlining,
                )
            }
            (Symbol::Nonterminal(callee), _) => {
                let address = step.remembered.map(|call| plan.return_addresses[call]);
                let unnoted = [&around.unnoted, address.as_slice()].concat();
                let gives_value = self.has_value(step) && !is_in_place;
                return self.call(
                    callee,
                    inputs,
                    &Around { loops: Vec::new(), gives_value, unnoted },
                );
            }
            (Symbol::Marker(marker @ Marker::Action(id)), _)
                if plan.analysis.cfg.can_fail(marker) =>
            {
                let (result, call) =
                    (self.scope.declare("result"), actions::call(context, id, inputs));
                let check = actions::check(context, marker, &result, inputs);
                return Code {
                    statements: quote!(let #result = #call;),
                    value: Some(quote!(#check?)),
                };
            }
            (Symbol::Marker(Marker::Some), [value]) => quote!(Some(#value)),
            (Symbol::Marker(Marker::None), _) => quote!(None),
            (Symbol::Marker(Marker::List), _) => quote!(new_list()),
            (Symbol::Marker(Marker::Push), [list, item]) => quote!(push(&mut #list, #item)),
            (Symbol::Marker(marker), _) => actions::value(context, marker, inputs),
        })
    }

    /// The statements before a step and after it.
    fn brackets(&self, step: &Step, around: &Around) -> (TokenStream, TokenStream) {
        let parser = &self.context.signature.parser;
        if step.nests {
            return (quote!(#parser.enter()?;), quote!(#parser.leave();));
        }
        let call = step.remembered.filter(|_| step.callee().is_none());
        let address = call.map(|call| number(self.context.plan.return_addresses[call]));
        let settle = address.and_then(|address| {
            decisions::settle(self.context, step.mode, &address, &around.unnoted)
        });
        (TokenStream::new(), settle.unwrap_or_default())
    }

    fn call(&mut self, callee: NonterminalId, arguments: &[Ident], around: &Around) -> Code {
        // Spelt out, a small function has the parser remember nothing on the way to its leaves.
        let is_spelt_out = self.shape.is_inlined(callee) && !around.unnoted.is_empty();
        let Some(name) = self.functions[callee].as_ref().filter(|_| !is_spelt_out) else {
            return self.block(callee, arguments, around);
        };
        let parser = &self.context.signature.parser;
        let call = quote!(Self::#name(#parser #(, #arguments)*)?);
        Code::expression(decisions::remembering(self.context, &around.unnoted, call))
    }

    fn has_value(&self, step: &Step) -> bool {
        match step.symbol {
            Symbol::Terminal(_) => false,
            Symbol::Nonterminal(callee) => self.cfg.nonterminals[callee].value_type().is_some(),
            Symbol::Marker(_) => Variable::values(&step.outputs).next().is_some(),
        }
    }

    /// Whether a step leaves its value in the local of its first input.
    fn works_in_place(&self, step: &Step) -> bool {
        match step.symbol {
            Symbol::Nonterminal(callee) => self.gives_back(callee, &mut Vec::new()),
            symbol => symbol == Symbol::Marker(Marker::Push),
        }
    }

    /// Whether a block has one parameter, and always ends with its value in the local that held
    /// that. It lies last in the blocks of `outer`, which do.
    fn gives_back(&self, id: NonterminalId, outer: &mut Vec<NonterminalId>) -> bool {
        let nonterminal = &self.cfg.nonterminals[id];
        let [parameter] = Variable::values(&nonterminal.parameters).into_vec()[..] else {
            return false;
        };
        if self.functions[id].is_some() || parameter.ty.is_copy() {
            return false;
        }
        outer.push(id);
        let gives_back = nonterminal.productions.iter().all(|production| {
            let (mut steps, ends_in_call) = value_steps(production);
            let (tail, mut held) = (steps.pop_if(|_| ends_in_call), parameter);
            for step in steps.iter().filter(|step| step.symbol == Symbol::Marker(Marker::Push)) {
                held = if step.inputs[0] == held { step.outputs[0] } else { held };
            }
            match tail.and_then(|tail| Some((tail.callee()?, tail))) {
                Some((callee, _)) if outer.contains(&callee) => true,
                Some((callee, tail)) => {
                    tail.inputs.contains(&held) && self.gives_back(callee, outer)
                }
                None => production.results.contains(&held),
            }
        });
        outer.pop();
        gives_back
    }

    /// `mut`, for a variable that is pushed on or passed to a block, where a loop can change it.
    fn mutability(&self, production: &Production, variable: Variable) -> Option<TokenStream> {
        let changes = |step: &Step| match step.symbol {
            Symbol::Nonterminal(callee) => {
                (self.functions[callee].is_none()
                    || self.shape.is_inlined(callee)
                    || self.shape.is_loop[callee])
                    && step.inputs.contains(&variable)
            }
            symbol => symbol == Symbol::Marker(Marker::Push) && step.inputs[0] == variable,
        };
        (!variable.ty.is_copy() && production.steps.iter().any(changes)).then(|| quote!(mut))
    }
}

/// The local of an enclosing loop that a tail call puts a value in, if that is its only parameter.
fn loop_local(tail: &Step, value: Variable, around: &Around) -> Option<Ident> {
    let target = around.loops.iter().find(|each| tail.callee() == Some(each.id))?;
    let [held] = &target.held[..] else { return None };
    tail.inputs.contains(&value).then(|| held.clone())
}
