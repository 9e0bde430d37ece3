//! The typed glue between the runtime's recovery and the actions.
//!
//! Every function here is `#[inline]`, so rustc makes no code for it unless it is called.

use ll1_grammar::cfg::Marker;
use ll1_grammar::collections::IntoVec;
use ll1_grammar::ids::{ActionId, NonterminalId};
use ll1_grammar::plan::Reduction;
use proc_macro2::TokenStream;
use quote::quote;

use crate::context::Context;
use crate::names::{item, local, number};
use crate::table;

/// `__Recovery`: the `error` alternatives.
pub(crate) fn support(context: &Context<'_>) -> TokenStream {
    let Context { plan, signature, .. } = context;
    let cfg = &plan.analysis.cfg;
    let mut arms = Vec::new();
    for (index, Reduction { marker, output, .. }) in plan.reductions.iter().enumerate() {
        let stand_in = cfg.stand_in_for(*marker).filter(|_| output.is_some());
        arms.extend(stand_in.map(|stand_in| (stand_in, number(index))));
    }
    let arms = cfg.stand_ins.iter().flatten().filter_map(|&id| {
        let own: Vec<_> = arms.iter().filter(|arm| arm.0 == id).map(|arm| &arm.1).into_vec();
        let body = stand_in(context, id);
        (!own.is_empty()).then(|| quote!(#(#own)|* => { #body }))
    });
    let value_type = signature.generics.value_type();
    let [stack, marker] = ["stack", "marker"].map(local);
    let head = signature.function(
        &item("stand_in"),
        &[
            quote!(#stack: &mut __Stack<'input, #value_type>),
            quote!(#marker: ::core::primitive::u32),
        ],
        &quote!(::core::option::Option<()>),
    );
    quote! {
        struct __Recovery;

        impl __Recovery {
            #[inline]
            #head {
                match #marker {
                    #(#arms)*
                    _ => {}
                }
                ::core::option::Option::Some(())
            }
        }
    }
}

/// Statements that replace a start and an end on the stack by an `error` alternative's value.
fn stand_in(context: &Context<'_>, id: ActionId) -> TokenStream {
    let (action, stack) = (&context.plan.analysis.cfg.actions[id], local("stack"));
    let inputs = vec![ll1_grammar::ids::TypeId::OFFSET; if action.takes_span { 2 } else { 0 }];
    let unused = (!action.takes_span).then(|| quote!(#stack.pop(); #stack.pop();));
    let reduction = Reduction { marker: Marker::Action(id), inputs, output: action.output };
    let run = table::reduce(context, &reduction, &stack);
    quote!(#unused #run)
}

/// The body of `recover`, given the parser.
pub(crate) fn recover(context: &Context<'_>, index: usize, entry: NonterminalId) -> TokenStream {
    let (parser, index, semantics) = (&context.signature.parser, number(index), semantics());
    let [value, errors] = ["value", "errors"].map(local);
    let (pattern, result) = table::slot_of(context, entry);
    quote! {
        let __ll1::Recovered { value: #value, errors: #errors } =
            __ll1::__private::recover(#index, #parser, #semantics);
        let #value = match #value {
            ::core::option::Option::Some(#pattern) => ::core::option::Option::Some(#result),
            _ => ::core::option::Option::None,
        };
        __ll1::Recovered { value: #value, errors: #errors }
    }
}

/// The body of `prefix`, given the parser.
pub(crate) fn prefix(context: &Context<'_>, index: usize, entry: NonterminalId) -> TokenStream {
    let (parser, index, semantics) = (&context.signature.parser, number(index), semantics());
    let ((pattern, result), end) = (table::slot_of(context, entry), local("end"));
    quote! {
        match __ll1::__private::prefix(#index, #parser, #semantics)? {
            (#pattern, #end) => ::core::result::Result::Ok((#result, #end)),
            _ => ::core::unreachable!("a parse without errors leaves its value"),
        }
    }
}

fn semantics() -> TokenStream {
    quote!(__ll1::__private::Semantics {
        sprinting: __sprints::VALUES,
        reduce: __Table::reduce,
        stand_in: __Recovery::stand_in,
        guard: __Decisions::guard,
    })
}
