//! The typed glue between the runtime's recovery and the actions.
//!
//! Every function here is `#[inline]`, so rustc makes no code for it unless it is called.

use ll1_grammar::cfg::{Action, Marker};
use ll1_grammar::ids::{ActionId, NonterminalId};
use ll1_grammar::plan::Reduction;
use proc_macro2::TokenStream;
use quote::quote;

use crate::attributes::no_lints;
use crate::context::Context;
use crate::names::{item, local, number};
use crate::{actions, table};

/// `__Recovery`: what the runtime must know about the actions, and the `error` alternatives.
pub(crate) fn support(context: &Context<'_>) -> TokenStream {
    let Context { plan, signature, .. } = context;
    let cfg = &plan.analysis.cfg;
    let (mut markers, mut arms) = (Vec::new(), Vec::new());
    for (index, Reduction { marker, inputs, output }) in plan.reductions.iter().enumerate() {
        let Marker::Action(id) = *marker else { continue };
        let Action { rule, completes_rule, ref text, .. } = cfg.actions[id];
        let stand_in = cfg.stand_ins[rule].filter(|_| completes_rule && output.is_some());
        let (can_fail, reads_text) = (actions::can_fail(context, *marker), text.is_some());
        let (index, inputs) = (number(index), number(inputs.len()));
        let (gives_value, has_stand_in) = (output.is_some(), stand_in.is_some());
        if can_fail || reads_text || has_stand_in {
            markers.push(quote!(__ll1::__private::Marker {
                number: #index,
                inputs: #inputs,
                gives_value: #gives_value,
                can_fail: #can_fail,
                reads_text: #reads_text,
                has_stand_in: #has_stand_in,
            }));
        }
        arms.extend(stand_in.map(|stand_in| (stand_in, index)));
    }

    let arms = cfg.stand_ins.iter().flatten().filter_map(|&id| {
        let own: Vec<_> = arms.iter().filter(|arm| arm.0 == id).map(|arm| &arm.1).collect();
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
    let no_lints = no_lints();
    quote! {
        struct __Recovery;

        #no_lints
        impl __Recovery {
            const MARKERS: &'static [__ll1::__private::Marker] = &[#(#markers),*];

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
    let (parser, index) = (&context.signature.parser, number(index));
    let [value, errors] = ["value", "errors"].map(local);
    let (pattern, result) = match context.plan.analysis.cfg.nonterminals[entry].value_type() {
        Some(ty) => (table::slot(ty, &value), quote!(#value)),
        None => (quote!(_), quote!(())),
    };
    quote! {
        let __ll1::Recovered { value: #value, errors: #errors } =
            __ll1::__private::recover(#index, #parser, __ll1::__private::Semantics {
                markers: __Recovery::MARKERS,
                read: __lexer::read,
                reduce: __Table::reduce,
                stand_in: __Recovery::stand_in,
                guard: __Decisions::guard,
            });
        let #value = match #value {
            ::core::option::Option::Some(#pattern) => ::core::option::Option::Some(#result),
            _ => ::core::option::Option::None,
        };
        __ll1::Recovered { value: #value, errors: #errors }
    }
}
