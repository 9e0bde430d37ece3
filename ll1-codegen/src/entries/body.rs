//! What each function of an entry point does.

use ll1_grammar::ids::NonterminalId;
use ll1_grammar::model::Backend;
use proc_macro2::TokenStream;
use quote::quote;

use super::Function;
use crate::context::{Attempt, Context};
use crate::descent::Purpose;
use crate::names::{local, number};
use crate::{decisions, descent, external, recovery, stream, table};

/// `index` is the entry point's number, and `entry` its nonterminal.
pub(super) fn body(
    context: &Context<'_>,
    function: Function,
    index: usize,
    entry: NonterminalId,
) -> TokenStream {
    let signature = &context.signature;
    let (parser, inferred_value_type) =
        (&signature.parser, signature.generics.inferred_value_type());
    let [input, value, guard, text] = ["input", "value", "guard", "text"].map(local);
    let (arguments, number) = (signature.held_arguments(), number(index));
    let ask = quote!(&mut |#guard, #text| __Decisions::guard(&mut #parser, #guard, #text));
    let rest = match function {
        Function::Stream => return stream::begin(context, index, entry),
        Function::Prefix => recovery::prefix(context, index, entry),
        Function::Recover => {
            let (attempt, rest) =
                (attempt(context, index, entry), recovery::recover(context, index, entry));
            quote!(#attempt #rest)
        }
        Function::Tree => {
            quote!(__ll1::__private::tree_of(
                #parser, #number, __sprints::TREES, __lexer::skip, __Decisions::guard
            ))
        }
        Function::Complete => quote!(__ll1::__private::complete(&__TABLES, #number, #input, #ask)),
        Function::Parse => {
            let parse = fast_path(context, index, &plain(context, entry));
            quote! {
                let #value = {
                    let #parser = &mut #parser;
                    #parse
                };
                #parser.finish(#number, #value)
            }
        }
    };
    let pieces = local("pieces");
    let (read, with_pieces) = signature
        .tokens
        .as_ref()
        .map(|_| (external::read(signature), quote!(.with_pieces(#pieces))))
        .unzip();
    quote! {
        #read
        let mut #parser =
            __ll1::__private::Parser::<#inferred_value_type, _>::new(&__TABLES, #input, #arguments)
                #with_pieces;
        #rest
    }
}

/// An expression that gives an `Option` of an entry point's value.
fn plain(context: &Context<'_>, entry: NonterminalId) -> TokenStream {
    match context.plan.grammar.options.backend {
        Backend::Descent => descent::call_entry(context, entry, Purpose::Values),
        Backend::Table => table::call(context, entry, &[]),
    }
}

/// Statements that look at an entry point's first token, and then give `parse`.
fn fast_path(context: &Context<'_>, index: usize, parse: &TokenStream) -> TokenStream {
    let (contexts, parser) = (&context.plan.lexer.contexts, &context.signature.parser);
    let (mode, start, index) = (contexts.entries[index], local("start"), number(index));
    let look = context.lexer.look(contexts.base_of(mode));
    let settle = decisions::settle(
        context,
        mode,
        &quote!(__TABLES.syntax.start(__TABLES.entry(#index).0)),
        &[],
    );
    quote! {
        let #start = #parser.cursor.start;
        #look(&mut #parser.cursor, #start);
        #settle
        #parse
    }
}

/// A statement of `recover` that returns what the fast path makes of the input, if that will do.
fn attempt(context: &Context<'_>, index: usize, entry: NonterminalId) -> Option<TokenStream> {
    let (parser, recovered) = (&context.signature.parser, local("recovered"));
    let recognize = match context.attempt {
        Attempt::Never => return None,
        Attempt::Always => quote!(::core::option::Option::None),
        Attempt::Recognized => {
            let recognize =
                fast_path(context, index, &descent::call_entry(context, entry, Purpose::Syntax));
            quote!(::core::option::Option::Some(|#parser| { #recognize }))
        }
    };
    let (parse, index) = (fast_path(context, index, &plain(context, entry)), number(index));
    Some(quote! {
        let #parser = match #parser.attempt(#index, #recognize, |#parser| { #parse }) {
            ::core::result::Result::Ok(#recovered) => return #recovered,
            ::core::result::Result::Err(#parser) => #parser,
        };
    })
}
