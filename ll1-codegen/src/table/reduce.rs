//! Markers as operations on the driver's stack.

use ll1_grammar::cfg::Marker;
use ll1_grammar::plan::Reduction;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::slot;
use crate::actions;
use crate::context::Context;
use crate::names::{local, number};

/// A match arm for each of the plan's reductions.
pub(super) fn arms(context: &Context<'_>, stack: &Ident) -> TokenStream {
    let arm = |(index, reduction): (usize, &Reduction)| {
        let (index, body) = (number(index), reduce(context, reduction, stack));
        quote!(#index => { #body })
    };
    context.plan.reductions.iter().enumerate().map(arm).collect()
}

/// Statements that run a marker on the top of the stack.
pub(crate) fn reduce(context: &Context<'_>, reduction: &Reduction, stack: &Ident) -> TokenStream {
    let Reduction { marker, inputs, output } = reduction;
    let names: Vec<Ident> = (0..inputs.len()).map(|index| local(&format!("v{index}"))).collect();
    let patterns: Vec<TokenStream> =
        inputs.iter().zip(&names).map(|(ty, name)| slot(*ty, name)).collect();
    if let (Marker::Push, [list, item], [list_pattern, item_pattern]) =
        (marker, &names[..], &patterns[..])
    {
        return quote! {
            match (#stack.pop(), #stack.top()) {
                (#item_pattern, ::core::option::Option::Some(#list_pattern)) => __ll1::__private::push(#list, #item),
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
