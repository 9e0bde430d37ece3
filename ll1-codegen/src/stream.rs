//! The typed glue between the runtime's streams and the actions.
//!
//! A stream keeps values with `'static` in the place of `'input`, and lends them to the actions for
//! each call. Every function here is generic or `#[inline]`, so an unused one costs no code.

use ll1_grammar::cfg::{Action, Marker};
use ll1_grammar::ids::NonterminalId;
use ll1_grammar::plan::Plan;
use proc_macro2::TokenStream;
use quote::quote;

use crate::context::Context;
use crate::names::{local, number};
use crate::signature::Signature;
use crate::table;

/// Whether no value that an action gives, and nothing in the header, borrows from the input.
pub(crate) fn is_possible(plan: &Plan<'_>, signature: &Signature) -> bool {
    let mut actions = plan.analysis.cfg.actions.iter().filter(|action| action.code.is_some());
    signature.tokens.is_none()
        && !signature.mentions_input()
        && !actions
            .any(|action| action.output.is_some_and(|ty| plan.grammar.types.borrows_input(ty)))
}

/// `__Streaming`, for a grammar that can be streamed.
pub(crate) fn support(context: &Context<'_>) -> TokenStream {
    let Context { plan, signature, .. } = context;
    let (generics, held_types) = (&signature.generics, signature.held_types());
    let (bounds, value_type) = (generics.bounds(), generics.value_type());
    let types = &plan.grammar.types;
    let [job, value] = ["job", "value"].map(local);
    let variants = table::value_types(context)
        .into_iter()
        .filter(|&ty| !types.borrows_input(ty))
        .map(table::variant);
    let arms = variants.map(|name| {
        let variant = quote!(__Value::#name { _value: #value });
        quote!(#variant => ::core::option::Option::Some(#variant),)
    });
    let (other, kept) =
        (generics.value_type_for(&quote!('__other)), generics.value_type_for(&quote!('static)));
    let declared = generics.declared();
    quote! {
        struct __Streaming;

        impl __Streaming {
            #[inline]
            fn rebind<'__other, #declared>(#value: #other) -> ::core::option::Option<#value_type> #bounds {
                match #value { #(#arms)* _ => ::core::option::Option::None }
            }

            #[inline]
            fn run #generics(#job: __ll1::__private::Job<'input, #kept, #held_types>) #bounds {
                #job.run::<#value_type>(Self::rebind, Self::rebind, __Table::reduce, __Decisions::guard);
            }
        }
    }
}

/// The body of `stream`.
pub(crate) fn begin(context: &Context<'_>, index: usize, entry: NonterminalId) -> TokenStream {
    let (cfg, value) = (&context.plan.analysis.cfg, local("value"));
    let (pattern, result) = match cfg.nonterminals[entry].value_type().map(table::variant) {
        Some(name) => (
            quote!(::core::option::Option::Some(__Value::#name { _value: #value })),
            quote!(#value),
        ),
        None => (quote!(::core::option::Option::None), quote!(())),
    };
    let reads_text = cfg.actions.iter().any(|action| action.text.is_some());
    let has_span = |action: &Action| action.span.is_some();
    let markers = || context.plan.reductions.iter().map(|reduction| reduction.marker);
    let can_blame = markers().any(|marker| cfg.can_fail(marker))
        && (cfg.actions.iter().any(has_span) || markers().any(|marker| marker == Marker::Spanned));
    let uses_spans = cfg.uses_spans();
    let (index, arguments) = (number(index), context.signature.held_arguments());
    let kept = context.signature.generics.value_type_for(&quote!('static));
    quote! {
        __ll1::Stream::__new(__ll1::__private::stream::<#kept, _, _>(
            &__TABLES,
            #index,
            __ll1::__private::Streaming {
                sprinting: __sprints::VALUES,
                reads_text: #reads_text,
                can_blame: #can_blame,
                uses_spans: #uses_spans,
                run: __Streaming::run
            },
            #arguments,
            |#value| match #value {
                #pattern => ::core::option::Option::Some(#result),
                _ => ::core::option::Option::None,
            },
        ))
    }
}
