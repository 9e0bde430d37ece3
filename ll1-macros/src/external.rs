//! `#[tokens]`: matching the user's own tokens, and taking their payloads.

use ll1_grammar::model::External;
use proc_macro2::TokenStream;
use quote::quote;

use crate::actions::own_braces;
use crate::context::Context;
use crate::names::{local, number, payload_name};
use crate::signature::Signature;

/// `__Tokens`, for a grammar whose tokens are of this type.
pub(crate) fn functions(context: &Context<'_>, ty: &TokenStream) -> TokenStream {
    let Context { plan, signature, .. } = context;
    let generics = &signature.generics;
    let (bounds, value_type) = (generics.bounds(), generics.value_type());
    let [token, end] = ["token", "end"].map(local);
    let externals = || {
        plan.grammar
            .terminals
            .entries()
            .filter_map(|(id, each)| Some((id, each.external.as_ref()?)))
    };
    let arms = externals().map(|(id, External { pattern, condition, .. })| {
        let id = number(id.0);
        quote!(#[allow(unused_variables)] #pattern #condition => #id,)
    });
    let payloads = externals().filter_map(|(id, External { pattern, payload, .. })| {
        let (block, payloads) = (own_braces(&payload.as_ref()?.1), signature.payloads());
        let value = context.types.tokens(plan.grammar.terminals[id].ty);
        let head = signature.function(
            &payload_name(id),
            &[quote!(#end: ::core::primitive::usize)],
            &value,
        );
        Some(quote! {
            #[inline]
            #head {
                match #payloads.take(#end) {
                    #[allow(unused_variables)]
                    ::core::option::Option::Some(#pattern) => #block,
                    _ => ::core::unreachable!("the token was classified by this pattern"),
                }
            }
        })
    });
    quote! {
        struct __Tokens;

        #[allow(clippy::type_complexity, clippy::match_same_arms, clippy::trivially_copy_pass_by_ref)]
        impl __Tokens {
            #[inline]
            fn classify #generics(#token: &#ty, _: ::core::marker::PhantomData<#value_type>) -> ::core::primitive::u16 #bounds {
                match #token {
                    #(#arms)*
                    #[allow(unreachable_patterns)]
                    _ => __ll1::__private::INVALID,
                }
            }

            #(#payloads)*
        }
    }
}

/// What an entry point takes after its text.
pub(crate) fn parameter(ty: &TokenStream) -> TokenStream {
    let tokens = local("tokens");
    quote! {
        #tokens: impl ::core::iter::IntoIterator<
            Item = (::core::result::Result<#ty, impl ::core::fmt::Display>, ::core::ops::Range<::core::primitive::usize>),
        >,
    }
}

/// A statement that reads an entry point's tokens into `pieces` and `payloads`.
pub(crate) fn read(signature: &Signature) -> TokenStream {
    let [input, tokens, token, pieces, payloads] =
        ["input", "tokens", "token", "pieces", "payloads"].map(local);
    let value_type = signature.generics.inferred_value_type();
    quote! {
        let (#pieces, #payloads) = __ll1::__private::Pieces::new(#input, #tokens, |#token| {
            __Tokens::classify(#token, ::core::marker::PhantomData::<#value_type>)
        });
    }
}
