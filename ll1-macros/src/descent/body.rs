//! A nonterminal as an expression: a `match` on the next token, with a production in each arm.
//!
//! Failure is `return None`, and keeps no books: the runtime works out the error afterwards.

use ll1_grammar::cfg::{Production, Step, Symbol, Variable};
use ll1_grammar::ids::NonterminalId;
use ll1_grammar::token_set::TokenSet;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

use super::shape::value_steps;
use super::{Descent, variable};
use crate::actions;
use crate::names::{local, number};

impl Descent<'_> {
    /// `outer` holds the enclosing blocks whose value this one's is, and to which it can loop.
    pub(super) fn block(
        &self,
        id: NonterminalId,
        arguments: &[Ident],
        outer: &[NonterminalId],
    ) -> TokenStream {
        let nonterminal = &self.context.plan.analysis.cfg.nonterminals[id];
        let parameters: Vec<Ident> =
            Variable::values(&nonterminal.parameters).map(variable).collect();
        let enclosing: Vec<NonterminalId> = outer.iter().copied().chain([id]).collect();
        let choice = self.choice(id, &enclosing);
        if self.shape.is_loop[id] {
            let (label, carried) = (label(id), carried(id, arguments.len()));
            quote!({
                #(let mut #carried = #arguments;)*
                #label: loop {
                    #(let #parameters = #carried;)*
                    break #label (#choice);
                }
            })
        } else if parameters == arguments {
            choice
        } else {
            quote!({ let (#(#parameters,)*) = (#(#arguments,)*); #choice })
        }
    }

    fn choice(&self, id: NonterminalId, enclosing: &[NonterminalId]) -> TokenStream {
        let analysis = self.context.plan.analysis;
        let productions = &analysis.cfg.nonterminals[id].productions;
        let body = |index: usize| self.production(&productions[index], enclosing);
        if analysis.table.rows[id].decisions.is_empty() {
            return self.on_token(id, &body);
        }
        // A production can be reached in more than one way, and must be spelt out only once.
        let alternative = self.on_token(id, &|index| number(index).into_token_stream());
        let (indices, bodies) =
            ((0..productions.len()).map(number), (0..productions.len()).map(body));
        let chosen = local("alternative");
        quote!({
            let #chosen = #alternative;
            match #chosen { #(#indices => #bodies,)* _ => return ::core::option::Option::None }
        })
    }

    /// A nonterminal's row of the table, with `then` for each production.
    fn on_token(&self, id: NonterminalId, then: &dyn Fn(usize) -> TokenStream) -> TokenStream {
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
        for index in (0..row.starts.len()).filter(|&index| row.default != Some(index)) {
            arm(&row.cells(index), &|| then(index));
        }
        let nonterminal = number(id.0);
        for (tokens, _) in &row.decisions {
            arm(tokens, &|| quote!(#parser.alternative(#nonterminal, __Decisions::decide)?));
        }
        arm(&row.refused, &|| fail.clone());
        let default = row.default.map_or(fail, then);
        if arms.is_empty() {
            default
        } else {
            quote!(match #parser.cursor.token { #arms _ => #default, })
        }
    }

    fn production(&self, production: &Production, enclosing: &[NonterminalId]) -> TokenStream {
        let (mut steps, ends_in_call) = value_steps(production);
        let value = match steps.pop_if(|_| ends_in_call) {
            Some(last) => self.call(last, enclosing),
            None => Variable::values(&production.results)
                .map(variable)
                .map(|value| quote!(#value))
                .collect(),
        };
        let inputs = production.steps.iter().flat_map(|step| &step.inputs);
        let used: Vec<&Variable> = inputs.chain(&production.results).collect();
        let statements = steps.iter().map(|step| {
            // What nobody uses is dropped at once, as the table driver drops it.
            let output = Variable::values(&step.outputs).find(|output| used.contains(&output));
            self.statement(step, output.map(variable))
        });
        quote!({ #(#statements)* #value })
    }

    fn statement(&self, step: &Step, output: Option<Ident>) -> TokenStream {
        let parser = &self.context.signature.parser;
        let value = match step.symbol {
            Symbol::Terminal(terminal) => self.context.lexer.matching(parser, terminal, step.mode),
            Symbol::Nonterminal(_) => self.call(step, &[]),
            Symbol::Marker(marker) => {
                let value = actions::value(self.context, marker, &inputs(step));
                if actions::can_fail(self.context, marker) { quote!(#value?) } else { value }
            }
        };
        let output = output.map_or_else(|| quote!(_), |output| quote!(#output));
        match step.nests {
            true => quote!(#parser.enter()?; let #output = #value; #parser.leave();),
            false => quote!(let #output = #value;),
        }
    }

    fn call(&self, step: &Step, loops: &[NonterminalId]) -> TokenStream {
        let (parser, arguments) = (&self.context.signature.parser, inputs(step));
        let Some(callee) = step.callee() else { return TokenStream::new() };
        if loops.contains(&callee) {
            let (label, carried) = (label(callee), carried(callee, arguments.len()));
            return quote!(#(#carried = #arguments;)* continue #label;);
        }
        match &self.names[callee] {
            Some(name) => quote!(Self::#name(#parser #(, #arguments)*)?),
            None => self.block(callee, &arguments, loops),
        }
    }
}

fn inputs(step: &Step) -> Vec<Ident> {
    Variable::values(&step.inputs).map(variable).collect()
}

fn label(id: NonterminalId) -> syn::Lifetime {
    syn::Lifetime::new(&format!("'loop{}", id.0), Span::call_site())
}

/// The variables that take a loop's parameters from one round to the next.
fn carried(id: NonterminalId, count: usize) -> Vec<Ident> {
    (0..count).map(|index| local(&format!("carried{}_{index}", id.0))).collect()
}
