//! A nonterminal as an expression: a `match` on the next token, with a production in each arm.
//!
//! Failure is `return None`, and keeps no books: the runtime works out the error afterwards.

use std::collections::HashMap;

use ll1_grammar::cfg::{Marker, Production, Step, Symbol, Variable};
use ll1_grammar::ids::{ModeId, NonterminalId};
use ll1_grammar::token_set::TokenSet;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, TokenStreamExt, quote};

use super::shape::value_steps;
use super::{Descent, variable};
use crate::context::Context;
use crate::names::{local, number};
use crate::{actions, guards};

/// A block being spelt out, with the local that holds each of its parameters.
pub(super) type Block<'a> = (NonterminalId, &'a [Ident]);

/// The local that holds each variable of a production.
///
/// A value stays in the local that it began in, through every block that it is passed to and
/// every item that is pushed on it. The optimiser cannot be relied on to remove such moves.
struct Locals(Vec<(Variable, Ident)>);

impl Locals {
    fn of(&self, variables: &[Variable]) -> Vec<Ident> {
        let find = |wanted: Variable| self.0.iter().rfind(|(each, _)| *each == wanted);
        Variable::values(variables).filter_map(find).map(|(_, name)| name.clone()).collect()
    }
}

impl Descent<'_> {
    /// `outer` holds the enclosing blocks whose value this one's is, and to which it can loop.
    ///
    /// `unnoted` holds the return addresses of the enclosing blocks that the parser has not been told
    /// to remember. It is told only around a call or a choice that may need them.
    pub(super) fn block(
        &self,
        id: NonterminalId,
        arguments: &[Ident],
        outer: &[Block<'_>],
        unnoted: &[u32],
    ) -> TokenStream {
        if !self.shape.is_loop[id] {
            return self.choice((id, arguments), outer, unnoted);
        }
        // The caller may still need a value that can be copied, so the loop changes its own.
        let parameters = &self.cfg.nonterminals[id].parameters;
        let (mut held, mut copies) = (arguments.to_vec(), TokenStream::new());
        for (parameter, held) in Variable::values(parameters).zip(&mut held) {
            if parameter.ty.is_copy() {
                let copy = variable(id, parameter);
                copies.extend(quote!(let mut #copy = #held;));
                *held = copy;
            }
        }
        let (label, choice) = (label(id), self.choice((id, &held), outer, unnoted));
        match self.can_end(id, &Vec::from_iter(outer.iter().map(|&(id, _)| id))) {
            true => quote!({ #copies #label: loop { break #label (#choice); } }),
            // The compiler would warn of a `break` that is never reached.
            false => quote!({ #copies #label: loop { #choice; } }),
        }
    }

    /// Whether some way through a block gives a value, and does not loop to it or to one of `outer`.
    fn can_end(&self, id: NonterminalId, outer: &[NonterminalId]) -> bool {
        let enclosing = [outer, &[id]].concat();
        self.cfg.nonterminals[id].productions.iter().any(|production| {
            let (steps, ends_in_call) = value_steps(production);
            match steps.last().and_then(|last| last.callee()).filter(|_| ends_in_call) {
                Some(callee) if enclosing.contains(&callee) => false,
                Some(callee) if self.names[callee].is_none() => self.can_end(callee, &enclosing),
                _ => true,
            }
        })
    }

    fn choice(
        &self,
        block @ (id, _): Block<'_>,
        outer: &[Block<'_>],
        unnoted: &[u32],
    ) -> TokenStream {
        let enclosing = [outer, &[block]].concat();
        let analysis = self.context.plan.analysis;
        let productions = &self.cfg.nonterminals[id].productions;
        let body = |index: usize| match self.lone_token(id, index) {
            Some((_, has_value)) => self.any_token(&productions[index], has_value, unnoted),
            None => self.production(&productions[index], block, &enclosing, unnoted),
        };
        if id.0 as usize >= analysis.table.rows.len() {
            return body(0);
        }
        if analysis.table.rows[id].decisions.is_empty() {
            return self.on_token(id, &self.arms(id), &body, unnoted);
        }
        // A production can be reached in more than one way, and must be spelt out only once.
        let arms =
            (0..productions.len()).map(|index| (analysis.table.rows[id].cells(index), index));
        let then = |index: usize| number(index).into_token_stream();
        let alternative = self.on_token(id, &Vec::from_iter(arms), &then, unnoted);
        let (indices, bodies) =
            ((0..productions.len()).map(number), (0..productions.len()).map(body));
        let chosen = local("alternative");
        quote!({
            let #chosen = #alternative;
            match #chosen { #(#indices => #bodies,)* _ => return ::core::option::Option::None }
        })
    }

    /// The tokens that choose each production. Productions that are a lone keyword or the like share
    /// the arm of the first, so the parser need not tell them apart.
    fn arms(&self, id: NonterminalId) -> Vec<(TokenSet, usize)> {
        let row = &self.context.plan.analysis.table.rows[id];
        let (mut arms, mut shared) = (Vec::<(TokenSet, usize)>::new(), HashMap::new());
        for index in (0..row.starts.len()).filter(|&index| row.default != Some(index)) {
            let arm = match self.lone_token(id, index) {
                Some(kind) => *shared.entry(kind).or_insert(arms.len()),
                None => arms.len(),
            };
            match arms.get_mut(arm) {
                Some((tokens, _)) => tokens.add(&row.cells(index)),
                None => arms.push((row.cells(index), index)),
            }
        }
        arms
    }

    /// If a production is only a token that has been scanned, and that chooses it in a row without
    /// decisions: the mode after that, and whether its text is the value.
    fn lone_token(&self, id: NonterminalId, index: usize) -> Option<(ModeId, bool)> {
        let nonterminal = &self.cfg.nonterminals[id];
        let row = self.context.plan.analysis.table.rows.get(id.0 as usize)?;
        let production = &nonterminal.productions[index];
        let [step @ Step { symbol: Symbol::Terminal(token), .. }] = value_steps(production).0[..]
        else {
            return None;
        };
        let is_lone = row.decisions.is_empty()
            && row.default != Some(index)
            && Variable::values(&nonterminal.parameters).next().is_none()
            && self.context.lexer.is_scanned_ahead(*token);
        is_lone.then(|| (step.mode, Variable::values(&production.results).next().is_some()))
    }

    /// A nonterminal's row of the table, with `then` for the production of each arm.
    fn on_token(
        &self,
        id: NonterminalId,
        chosen: &[(TokenSet, usize)],
        then: &dyn Fn(usize) -> TokenStream,
        unnoted: &[u32],
    ) -> TokenStream {
        let (row, lexer) = (&self.context.plan.analysis.table.rows[id], &self.context.lexer);
        let parser = &self.context.signature.parser;
        let fail = quote!(return ::core::option::Option::None);
        let mut arms = TokenStream::new();
        let mut arm = |tokens: &TokenSet, body: &dyn Fn() -> TokenStream| {
            if !tokens.is_empty() {
                let (pattern, body) = (lexer.pattern(tokens), body());
                arms.extend(quote!(#pattern => #body,));
            }
        };
        for (tokens, index) in chosen.iter().filter(|(_, index)| row.default != Some(*index)) {
            arm(tokens, &|| then(*index));
        }
        let nonterminal = number(id.0);
        for (tokens, _) in &row.decisions {
            let decide = || quote!(#parser.alternative(#nonterminal, __Decisions::decide)?);
            arm(tokens, &|| guards::remembering(self.context, unnoted, decide()));
        }
        arm(&row.refused, &|| fail.clone());
        let default = row.default.map_or(fail, then);
        if arms.is_empty() {
            default
        } else {
            quote!(match #parser.cursor.token { #arms _ => #default, })
        }
    }

    /// A production that is a lone token, for whichever such token is next.
    fn any_token(&self, production: &Production, has_value: bool, unnoted: &[u32]) -> TokenStream {
        let Context { plan, signature, lexer, .. } = self.context;
        let (step, text) = (value_steps(production).0[0], local("text"));
        let pass = lexer.passing(&signature.parser, plan.lexer.contexts.base_of(step.mode));
        let address = step.remembered.map(|call| number(plan.return_addresses[call]));
        let settle =
            address.and_then(|address| guards::settle(self.context, step.mode, &address, unnoted));
        match has_value {
            true => quote!({ let #text = #pass; #settle #text }),
            false => quote!({ #pass; #settle }),
        }
    }

    fn production(
        &self,
        production: &Production,
        (id, held): Block<'_>,
        enclosing: &[Block<'_>],
        unnoted: &[u32],
    ) -> TokenStream {
        let parameters = &self.cfg.nonterminals[id].parameters;
        let mut locals = Locals(Variable::values(parameters).zip(held.iter().cloned()).collect());
        let (mut steps, ends_in_call) = value_steps(production);
        let tail = steps.pop_if(|_| ends_in_call);
        let inputs = production.steps.iter().flat_map(|step| &step.inputs);
        let used: Vec<&Variable> = inputs.chain(&production.results).collect();

        let mut code = TokenStream::new();
        for step in steps {
            // What nobody uses is dropped at once, as the table driver drops it.
            let output = Variable::values(&step.outputs).find(|output| used.contains(&output));
            let (inputs, mut pattern) = (locals.of(&step.inputs), quote!(_));
            match output {
                Some(list) if step.symbol == Symbol::Marker(Marker::Push) => {
                    locals.0.push((list, inputs[0].clone()));
                }
                Some(output) => {
                    let name = variable(id, output);
                    pattern = quote!(mut #name);
                    locals.0.push((output, name));
                }
                None => {}
            }
            code.extend(self.statement(step, &inputs, &pattern, unnoted));
        }
        match tail {
            Some(last) => {
                code.extend(self.call(last, &locals.of(&last.inputs), enclosing, unnoted))
            }
            None => code.append_all(locals.of(&production.results)),
        }
        quote!({ #code })
    }

    fn statement(
        &self,
        step: &Step,
        inputs: &[Ident],
        output: &TokenStream,
        unnoted: &[u32],
    ) -> TokenStream {
        let parser = &self.context.signature.parser;
        let address = step.remembered.map(|call| self.context.plan.return_addresses[call]);
        let value = match step.symbol {
            Symbol::Terminal(terminal) => self.context.lexer.matching(
                parser,
                terminal,
                self.context.plan.lexer.contexts.base_of(step.mode),
            ),
            Symbol::Nonterminal(_) => {
                self.call(step, inputs, &[], &[unnoted, address.as_slice()].concat())
            }
            Symbol::Marker(marker) => {
                let value = actions::value(self.context, marker, inputs);
                if self.context.plan.analysis.cfg.can_fail(marker) {
                    quote!(#value?)
                } else {
                    value
                }
            }
        };
        let mut statement = quote!(let #output = #value;);
        if let Some(address) = address.filter(|_| step.callee().is_none()) {
            statement.extend(guards::settle(self.context, step.mode, &number(address), unnoted));
        }
        match step.nests {
            true => quote!(#parser.enter()?; #statement #parser.leave();),
            false => statement,
        }
    }

    fn call(
        &self,
        step: &Step,
        arguments: &[Ident],
        loops: &[Block<'_>],
        unnoted: &[u32],
    ) -> TokenStream {
        let parser = &self.context.signature.parser;
        let Some(callee) = step.callee() else { return TokenStream::new() };
        if let Some((_, held)) = loops.iter().find(|(id, _)| *id == callee) {
            let moves = held.iter().zip(arguments).filter(|(held, argument)| held != argument);
            let (held, arguments): (Vec<&Ident>, Vec<&Ident>) = moves.unzip();
            let assign = (!held.is_empty()).then(|| quote!((#(#held,)*) = (#(#arguments,)*);));
            let label = label(callee);
            return quote!(#assign continue #label;);
        }
        match &self.names[callee] {
            // Spelt out, it has the parser remember nothing on the way to its leaves.
            Some(_) if self.shape.is_inlined[callee] && !unnoted.is_empty() => {
                self.block(callee, arguments, &[], unnoted)
            }
            Some(name) => {
                let call = quote!(Self::#name(#parser #(, #arguments)*)?);
                guards::remembering(self.context, unnoted, call)
            }
            None => self.block(callee, arguments, loops, unnoted),
        }
    }
}

fn label(id: NonterminalId) -> syn::Lifetime {
    syn::Lifetime::new(&format!("'loop{}", id.0), Span::call_site())
}
