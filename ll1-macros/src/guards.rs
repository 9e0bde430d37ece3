//! `#[when]` conditions, and the function through which both back ends make decisions.

use proc_macro2::TokenStream;
use quote::quote;

use crate::attributes::no_lints;
use crate::context::Context;
use crate::names::{item, local, number};

/// `__Decisions::guard` and `__Decisions::decide`. Without decisions, both are empty.
pub(crate) fn functions(context: &Context<'_>) -> TokenStream {
    let Context { plan, signature, .. } = context;
    let (parser, [guard, text, node]) = (&signature.parser, ["guard", "text", "node"].map(local));
    let (short, boolean) = (quote!(::core::primitive::u16), quote!(::core::primitive::bool));
    let arms = plan.guards.iter().enumerate().map(|(index, (rule, each))| {
        let (index, next, condition) = (number(index), &each.next, &each.condition);
        let body = signature.with_arguments(
            &quote!(let #next = #text; let _ = #next;),
            &boolean,
            condition,
        );
        let lints = &plan.grammar.rules[*rule].carried.lints;
        quote!(#(#[#lints])* #index => { #body })
    });
    let parameters = [quote!(#guard: #short), quote!(#text: &'input ::core::primitive::str)];
    let ask = signature.function(&item("guard"), &parameters, &boolean);
    let parameters = [quote!(#node: ::core::primitive::u32)];
    let decide =
        signature.function(&item("decide"), &parameters, &quote!(::core::option::Option<#short>));
    let decision = match plan.analysis.table.rows.iter().any(|row| !row.decisions.is_empty()) {
        true => quote!(#parser.decide(#node, __ll1::__private::Generated {
            look: __lexer::look,
            end: __lexer::end,
            guard: Self::guard,
        })),
        false => quote!(::core::option::Option::None),
    };
    let no_lints = no_lints();
    quote! {
        struct __Decisions;

        impl __Decisions {
            #[allow(clippy::match_single_binding, clippy::match_same_arms, clippy::type_complexity)]
            #ask {
                match #guard { #(#arms)* _ => false }
            }

            #no_lints
            #decide { #decision }
        }
    }
}
