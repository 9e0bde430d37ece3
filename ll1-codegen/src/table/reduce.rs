//! Markers as operations on the driver's stack.

use ll1_grammar::cfg::Marker;
use ll1_grammar::collections::IntoVec;
use ll1_grammar::plan::Reduction;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::slot;
use crate::actions;
use crate::attributes::inline_always;
use crate::context::Context;
use crate::names::{item, local, number};

/// With more reductions than this, they are split into functions. The optimiser's time, and the
/// size of an unoptimised frame, grow faster than a function does.
const MAX_IN_ONE: usize = 128;
/// How many reductions each of those has.
const PART: usize = 32;

/// The function `reduce`, which runs a marker by its number, and any parts of it.
pub(super) fn functions(context: &Context<'_>) -> TokenStream {
    let Context { plan, signature, .. } = context;
    let ([stack, marker], parser) = (["stack", "marker"].map(local), &signature.parser);
    let value_type = signature.generics.value_type();
    let parameters = [
        quote!(#stack: &mut __Stack<'input, #value_type>),
        quote!(#marker: ::core::primitive::u32),
    ];
    let function = |name: &Ident, arms: TokenStream| {
        let head = signature.function(name, &parameters, &quote!(::core::option::Option<()>));
        quote!(#head {
            match #marker { #arms _ => {} }
            ::core::option::Option::Some(())
        })
    };
    let arms = |first: usize, reductions: &[Reduction]| {
        let arm = |(reduction, index): (&Reduction, usize)| {
            let (index, body) = (number(index), reduce(context, reduction, &stack));
            quote!(#index => { #body })
        };
        reductions.iter().zip(first..).map(arm).collect::<TokenStream>()
    };
    let (mut parts, mut calls) = (TokenStream::new(), TokenStream::new());
    if plan.reductions.len() <= MAX_IN_ONE {
        calls = arms(0, &plan.reductions);
    } else {
        for (reductions, first) in plan.reductions.chunks(PART).zip((0..).step_by(PART)) {
            let name = item(&format!("reduce_from_{first}"));
            let part = function(&name, arms(first, reductions));
            parts.extend(quote!(#[inline(never)] #part));
            let (first, end) = (number(first), number(first + PART));
            calls.extend(quote!(#first..#end => return Self::#name(#parser, #stack, #marker),));
        }
    }
    let (inline_always, whole) = (inline_always(), function(&item("reduce"), calls));
    quote!(#inline_always #whole #parts)
}

/// Statements that run a marker on the top of the stack.
pub(crate) fn reduce(context: &Context<'_>, reduction: &Reduction, stack: &Ident) -> TokenStream {
    let Reduction { marker, inputs, output } = reduction;
    let names: Vec<Ident> = (0..inputs.len()).map(|index| local(&format!("v{index}"))).into_vec();
    let patterns: Vec<TokenStream> =
        inputs.iter().zip(&names).map(|(ty, name)| slot(*ty, name)).into_vec();
    if let (Marker::Push, [list, item], [list_pattern, item_pattern]) =
        (marker, &names[..], &patterns[..])
    {
        return quote! {
            match (#stack.pop(), #stack.top()) {
                (#item_pattern, ::core::option::Option::Some(#list_pattern)) =>
                    __ll1::__private::push(#list, #item),
                _ => { #stack.pop(); #stack.push(__Slot::Missing); }
            }
        };
    }

    let value = local("value");
    let computed = actions::value(context, *marker, &names);
    let missing = output.map(|_| quote!(#stack.push(__Slot::Missing);));
    let keep = output.map(|ty| slot(ty, &value)).map(|slot| quote!(#stack.push(#slot);));
    let run = match context.plan.analysis.cfg.can_fail(*marker) {
        true if output.is_none() => quote!((#computed)?;),
        true => quote! {
            let ::core::option::Option::Some(#value) = (#computed) else {
                #missing
                return ::core::option::Option::None;
            };
            #keep
        },
        false => quote!(let #value = #computed; #keep),
    };
    if inputs.is_empty() {
        return run;
    }
    let (patterns, pops) = (patterns.iter().rev(), inputs.iter().map(|_| quote!(#stack.pop())));
    quote! {
        match (#(#pops,)*) {
            (#(#patterns,)*) => { #run }
            _ => { #missing }
        }
    }
}
