//! A nonterminal as code: a `match` on the next token with a production in each arm, and a loop
//! around that if it calls itself last.

use ll1_grammar::cfg::{Step, Symbol, Variable};
use ll1_grammar::collections::Map;
use ll1_grammar::ids::{ModeId, NonterminalId};
use ll1_grammar::token_set::TokenSet;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::Descent;
use super::code::{Around, Code, Loop};
use super::shape::value_steps;
use crate::decisions;
use crate::names::number;

/// The tokens that choose a production, and the position of that.
type Arm = (TokenSet, usize);

impl Descent<'_> {
    /// A nonterminal whose parameters are in these locals.
    pub(super) fn block(
        &mut self,
        id: NonterminalId,
        arguments: &[Ident],
        around: &Around,
    ) -> Code {
        if !self.shape.is_loop[id] {
            return self.choice(id, arguments, around);
        }
        // The caller may still need a value that can be copied, so the loop changes its own.
        let (mut held, mut statements) = (arguments.to_vec(), TokenStream::new());
        for (parameter, held) in
            Variable::values(&self.cfg.nonterminals[id].parameters).zip(&mut held)
        {
            if parameter.ty.is_copy() {
                let copy = self.scope.declare(held.to_string().trim_start_matches("r#"));
                statements.extend(quote!(let mut #copy = #held;));
                *held = copy;
            }
        }
        let mut inside = around.clone();
        inside.loops.push(Loop { id, held: held.clone() });
        let repeated =
            match self.only_arm(id).filter(|_| around.loops.is_empty() && !around.gives_value) {
                Some((tokens, index)) => {
                    let (test, body) =
                        (self.test(&tokens), self.alternative(id, index, &held, &inside));
                    let body = body.into_block();
                    quote!(while #test #body)
                }
                None => {
                    let body = self.choice(id, &held, &inside).into_block();
                    quote!(loop #body)
                }
            };
        let label = std::mem::take(&mut self.is_labelled[id]).then(|| self.label(id)).into_iter();
        let code = Code::compound(
            quote!(#(#label:)* #repeated),
            around.gives_value && around.loops.is_empty(),
        );
        statements.extend(code.statements);
        Code { statements, value: code.value }
    }

    pub(super) fn label(&self, id: NonterminalId) -> syn::Lifetime {
        syn::Lifetime::new(&format!("'{}_{}", self.descriptions[id], id.0), Span::mixed_site())
    }

    fn choice(&mut self, id: NonterminalId, held: &[Ident], around: &Around) -> Code {
        let Some(row) = self.context.plan.analysis.table.rows.get(id.0 as usize) else {
            return self.alternative(id, 0, held, around);
        };
        let gives_value = around.gives_value && around.loops.is_empty();
        if !row.decisions.is_empty() {
            return self.decided(id, held, around);
        } else if let Some((tokens, index)) =
            self.only_arm(id).filter(|_| !gives_value && around.loops.is_empty())
        {
            let (test, body) =
                (self.test(&tokens), self.alternative(id, index, held, around).into_block());
            return Code::compound(quote!(if #test #body), false);
        }
        let (arms, depth) = (self.arms(id), self.scope.depth());
        let mut code = TokenStream::new();
        for (tokens, index) in &arms {
            let (pattern, body) =
                (self.pattern(tokens), self.alternative(id, *index, held, around));
            let body = body.into_expression();
            code.extend(quote!(#pattern => #body,));
            self.scope.leave(depth);
        }
        code.extend(self.refusals(id));
        let default = row.default.map(|index| self.alternative(id, index, held, around));
        match default {
            Some(default) if code.is_empty() => default,
            default => {
                self.scope.leave(depth);
                let default = default.map_or_else(|| quote!(return None), Code::into_expression);
                let parser = &self.context.signature.parser;
                Code::compound(quote!(match #parser.token() { #code _ => #default, }), gives_value)
            }
        }
    }

    /// A row with decisions. A production can be reached in more than one way, and is
    /// spelt out once.
    fn decided(&mut self, id: NonterminalId, held: &[Ident], around: &Around) -> Code {
        let context = self.context;
        let (row, parser) = (&context.plan.analysis.table.rows[id], &context.signature.parser);
        let (count, mut by_token) =
            (self.cfg.nonterminals[id].productions.len(), TokenStream::new());
        for index in (0..count).filter(|&index| row.default != Some(index)) {
            if let tokens = row.cells(index)
                && !tokens.is_empty()
            {
                let (pattern, index) = (self.pattern(&tokens), number(index));
                by_token.extend(quote!(#pattern => #index,));
            }
        }
        let mut undecided = TokenSet::default();
        row.decisions.iter().for_each(|(tokens, _)| undecided.add(tokens));
        let (pattern, nonterminal) = (self.pattern(&undecided), number(id.0));
        let decide = quote!(#parser.alternative(#nonterminal, __Decisions::decide)?);
        let decide = decisions::remembering(context, &around.unnoted, decide);
        let (refusals, default) = (self.refusals(id), row.default.map(number));
        let default = default.map_or_else(|| quote!(return None), |index| quote!(#index));

        let chosen = self.scope.declare("alternative");
        let (depth, mut arms) = (self.scope.depth(), TokenStream::new());
        for index in 0..count {
            let (body, index) =
                (self.alternative(id, index, held, around).into_expression(), number(index));
            arms.extend(quote!(#index => #body,));
            self.scope.leave(depth);
        }
        let mut statements = quote! {
            let #chosen = match #parser.token() { #by_token #pattern => #decide, #refusals _ => #default, };
        };
        let gives_value = around.gives_value && around.loops.is_empty();
        let code = Code::compound(quote!(match #chosen { #arms _ => return None, }), gives_value);
        statements.extend(code.statements);
        Code { statements, value: code.value }
    }

    fn alternative(
        &mut self,
        id: NonterminalId,
        index: usize,
        held: &[Ident],
        around: &Around,
    ) -> Code {
        let is_chosen_alone = self.lone_token(id, index).is_some();
        self.production(
            id,
            &self.cfg.nonterminals[id].productions[index],
            is_chosen_alone,
            held,
            around,
        )
    }

    fn refusals(&self, id: NonterminalId) -> Option<TokenStream> {
        let refused = &self.context.plan.analysis.table.rows[id].refused;
        let pattern = (!refused.is_empty()).then(|| self.pattern(refused))?;
        Some(quote!(#pattern => return None,))
    }

    /// The one arm of a row that does nothing on any other token, as `x*` and `x?` do.
    fn only_arm(&self, id: NonterminalId) -> Option<Arm> {
        let row = self.context.plan.analysis.table.rows.get(id.0 as usize)?;
        let default = &self.cfg.nonterminals[id].productions[row.default?];
        let is_plain =
            row.decisions.is_empty() && row.refused.is_empty() && value_steps(default).0.is_empty();
        let [arm] = <[Arm; 1]>::try_from(is_plain.then(|| self.arms(id))?).ok()?;
        Some(arm)
    }

    /// Productions that are a lone keyword or the like share the arm of the first, so the parser
    /// need not tell them apart.
    fn arms(&self, id: NonterminalId) -> Vec<Arm> {
        let row = &self.context.plan.analysis.table.rows[id];
        let (mut arms, mut shared) = (Vec::<Arm>::new(), Map::default());
        for index in (0..row.starts.len()).filter(|&index| row.default != Some(index)) {
            let arm = match self.lone_token(id, index) {
                Some(kind) => *shared.get_or_insert_with(kind, || arms.len()),
                None => arms.len(),
            };
            match arms.get_mut(arm) {
                Some((tokens, _)) => tokens.add(&row.cells(index)),
                None => arms.push((row.cells(index), index)),
            }
        }
        arms.retain(|(tokens, _)| !tokens.is_empty());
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

    fn test(&self, tokens: &TokenSet) -> TokenStream {
        let (pattern, parser) = (self.pattern(tokens), &self.context.signature.parser);
        quote!(let #pattern = #parser.token())
    }

    fn pattern(&self, tokens: &TokenSet) -> TokenStream {
        let (module, names) =
            (&self.vocabulary.token, tokens.iter().map(|token| self.context.lexer.name(token)));
        quote!(#(#module::#names)|*)
    }
}
