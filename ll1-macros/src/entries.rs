//! The entry points.

use ll1_grammar::model::{Backend, Grammar, Rule};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::module::{Context, no_lints};
use crate::names::{item_at, local, number};
use crate::signature::Signature;
use crate::{descent, recovery, table};

/// The functions of an entry point.
#[derive(Clone, Copy)]
enum Function {
    Parse,
    Recover,
    Tree,
}

const FUNCTIONS: [Function; 3] = [Function::Parse, Function::Recover, Function::Tree];

/// The functions behind each entry point.
pub(crate) fn functions(context: &Context<'_>) -> TokenStream {
    let Context { plan, signature, lexer } = context;
    let Signature { parser, inferred_value_type, .. } = signature;
    let (input, value, arguments) = (local("input"), local("value"), signature.held_arguments());
    let new_parser = quote!(__ll1::__private::Parser::<#inferred_value_type, _>::new(&__TABLES, #input, #arguments));
    let mut output = TokenStream::new();
    for (index, &entry) in plan.analysis.cfg.entries.iter().enumerate() {
        let rule = &plan.grammar.rules[plan.analysis.cfg.nonterminals[entry].rule];
        let [head, recover_head, tree_head] = FUNCTIONS.map(|each| head(rule, each, signature));
        let (recover, tree) =
            (recovery::recover(context, index, entry), recovery::tree(context, index));
        let look = lexer.look(plan.lexer.entry_modes[index]);
        let parse = match plan.grammar.options.backend {
            Backend::Descent => descent::call_entry(context, entry),
            Backend::Table => table::call(context, entry, &[]),
        };
        let index = number(index);
        output.extend(quote! {
            #head {
                let mut #parser = #new_parser;
                let #value = {
                    let #parser = &mut #parser;
                    let #input = #parser.cursor.start;
                    #look(&mut #parser.cursor, #input);
                    #parse
                };
                #parser.finish(#index, #value)
            }

            #[inline]
            #recover_head {
                let #parser = #new_parser;
                #recover
            }

            #[inline]
            #tree_head {
                let #parser = #new_parser;
                #tree
            }
        });
    }
    output
}

/// The same functions without bodies.
pub(crate) fn stubs(grammar: &Grammar, signature: &Signature) -> TokenStream {
    let heads =
        entry_rules(grammar).flat_map(|rule| FUNCTIONS.map(|each| head(rule, each, signature)));
    quote!(#(#[allow(unused)] #heads { ::core::unreachable!() })*)
}

/// The contents of the public module.
pub(crate) fn exports(grammar: &Grammar) -> TokenStream {
    let export = |rule: &Rule| {
        let name = item_at(&rule.name.text, &rule.name);
        let [parse, recover, tree] = FUNCTIONS.map(|each| function_name(rule, each));
        let summary = format!("Parsing any input as `{}`, whatever its errors.", rule.name.text);
        // The public module lies one level deeper than it seems to.
        let visibility = match &rule.visibility {
            Some(written) if written.to_string().replace(' ', "") == "pub(super)" => {
                quote!(pub(in super::super))
            }
            written => quote!(#written),
        };
        quote! {
            #visibility use super::#parse as #name;

            #[doc = #summary]
            #[allow(non_snake_case, unused_imports)]
            #visibility mod #name {
                pub use super::super::{#recover as recover, #tree as tree};
            }
        }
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

fn function_name(rule: &Rule, function: Function) -> Ident {
    let verb = match function {
        Function::Parse => "parse",
        Function::Recover => "recover",
        Function::Tree => "tree",
    };
    item_at(&format!("__{verb}_{}", rule.name.text), &rule.name)
}

fn head(rule: &Rule, function: Function, signature: &Signature) -> TokenStream {
    let Signature { generics, bounds, .. } = signature;
    let (name, input, parameters) =
        (function_name(rule, function), local("input"), signature.entry_parameters());
    let ty = rule.ty.as_ref().map_or_else(|| quote!(()), |(_, ty)| ty.clone());
    let summary = |how: &str| format!("Parses the whole input as `{}`, {how}.", rule.name.text);
    let (docs, result) = match function {
        Function::Parse => (
            docs(&rule.carried.docs, &summary("and stops at the first error")),
            quote!(::core::result::Result<#ty, __ll1::Error>),
        ),
        Function::Recover => {
            (docs(&[], &summary("and reports every error")), quote!(__ll1::Recovered<#ty>))
        }
        Function::Tree => {
            (docs(&[], &summary("to a lossless tree, and runs no actions")), quote!(__ll1::Tree))
        }
    };
    let no_lints = no_lints();
    quote! {
        #docs
        #no_lints
        pub fn #name #generics(#input: &'input ::core::primitive::str #parameters) -> #result #bounds
    }
}
