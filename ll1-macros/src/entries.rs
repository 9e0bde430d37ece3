//! The entry points.

use ll1_grammar::model::{Backend, Grammar, Rule};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::module::{Context, no_lints};
use crate::names::{item_at, local, number};
use crate::signature::Signature;
use crate::{descent, table};

/// The functions behind each entry point.
pub(crate) fn functions(context: &Context<'_>) -> TokenStream {
    let Context { plan, signature, lexer } = context;
    let Signature { parser, inferred_value_type, .. } = signature;
    let (input, value, arguments) = (local("input"), local("value"), signature.held_arguments());
    let mut output = TokenStream::new();
    for (index, &entry) in plan.analysis.cfg.entries.iter().enumerate() {
        let rule = &plan.grammar.rules[plan.analysis.cfg.nonterminals[entry].rule];
        let head = head(rule, signature);
        let look = lexer.look(plan.lexer.entry_modes[index]);
        let parse = match plan.grammar.options.backend {
            Backend::Descent => descent::call_entry(context, entry),
            Backend::Table => table::call(context, entry, &[]),
        };
        let index = number(index);
        output.extend(quote! {
            #head {
                let mut #parser =
                    __ll1::__private::Parser::<#inferred_value_type, _>::new(&__TABLES, #input, #arguments);
                let #value = {
                    let #parser = &mut #parser;
                    let #input = #parser.cursor.start;
                    #look(&mut #parser.cursor, #input);
                    #parse
                };
                #parser.finish(#index, #value)
            }
        });
    }
    output
}

/// The same functions without bodies.
pub(crate) fn stubs(grammar: &Grammar, signature: &Signature) -> TokenStream {
    let heads = entry_rules(grammar).map(|rule| head(rule, signature));
    quote!(#(#[allow(unused)] #heads { ::core::unreachable!() })*)
}

/// The contents of the public module.
pub(crate) fn exports(grammar: &Grammar) -> TokenStream {
    let export = |rule: &Rule| {
        let (name, function) = (item_at(&rule.name.text, &rule.name), function_name(rule));
        // The public module lies one level deeper than it seems to.
        let visibility = match &rule.visibility {
            Some(written) if written.to_string().replace(' ', "") == "pub(super)" => {
                quote!(pub(in super::super))
            }
            written => quote!(#written),
        };
        quote!(#visibility use super::#function as #name;)
    };
    entry_rules(grammar).map(export).collect()
}

/// The user's doc comments, or else a line of ours.
pub(crate) fn docs(written: &[TokenStream], otherwise: &str) -> TokenStream {
    if written.is_empty() { quote!(#[doc = #otherwise]) } else { quote!(#(#[#written])*) }
}

fn entry_rules(grammar: &Grammar) -> impl Iterator<Item = &Rule> {
    grammar.rules.iter().filter(|rule| rule.visibility.is_some())
}

fn function_name(rule: &Rule) -> Ident {
    item_at(&format!("__parse_{}", rule.name.text), &rule.name)
}

fn head(rule: &Rule, signature: &Signature) -> TokenStream {
    let Signature { generics, bounds, .. } = signature;
    let (name, input, parameters) =
        (function_name(rule), local("input"), signature.entry_parameters());
    let ty = rule.ty.as_ref().map_or_else(|| quote!(()), |(_, ty)| ty.clone());
    let summary =
        format!("Parses the whole input as `{}`, and stops at the first error.", rule.name.text);
    let (docs, no_lints) = (docs(&rule.carried.docs, &summary), no_lints());
    quote! {
        #docs
        #no_lints
        pub fn #name #generics(#input: &'input ::core::primitive::str #parameters)
            -> ::core::result::Result<#ty, __ll1::Error> #bounds
    }
}
