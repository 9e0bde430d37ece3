//! `#[tokens]`: matching the user's own tokens, and taking their payloads.

use ll1_grammar::model::External;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;

use crate::actions::own_braces;
use crate::context::Context;
use crate::names::{local, number, payload_name, plain_local};
use crate::signature::Signature;
use crate::token_trees::is_mark;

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
        let uses = uses(pattern);
        quote!(#pattern #condition => { #uses #id })
    });
    let payloads = externals().filter_map(|(id, External { pattern, payload, .. })| {
        let (block, payloads) = (own_braces(&payload.as_ref()?.1), signature.payloads());
        let value = context.types.tokens(plan.grammar.terminals[id].ty);
        let head = signature.function(
            &payload_name(id),
            &[quote!(#end: ::core::primitive::usize)],
            &value,
        );
        let uses = uses(pattern);
        Some(quote! {
            #[inline]
            #head {
                match #payloads.take(#end) {
                    ::core::option::Option::Some(#pattern) => { #uses #block }
                    _ => ::core::unreachable!("the token was classified by this pattern"),
                }
            }
        })
    });
    quote! {
        struct __Tokens;

        impl __Tokens {
            #[inline]
            fn classify #generics(
                #token: &#ty, _: ::core::marker::PhantomData<#value_type>
            ) -> ::core::primitive::u16 #bounds {
                match #token {
                    #(#arms)*
                    _ => __ll1::__private::INVALID,
                }
            }

            #(#payloads)*
        }
    }
}

/// Statements that use each of a pattern's bindings. Its condition and its payload each
/// need only some.
fn uses(pattern: &TokenStream) -> TokenStream {
    let (mut uses, mut pending) = (TokenStream::new(), vec![pattern.clone()]);
    while let Some(code) = pending.pop() {
        let trees = Vec::from_iter(code);
        for (index, tree) in trees.iter().enumerate() {
            let is_colons = |trees: &[TokenTree]| trees.iter().all(|tree| is_mark(tree, ':'));
            let is_in_path = index >= 2 && is_colons(&trees[index - 2..index]);
            match (tree, trees.get(index + 1)) {
                (TokenTree::Group(group), _)
                    if index == 0 || trees[index - 1].to_string() != "!" =>
                {
                    pending.push(group.stream());
                }
                (TokenTree::Ident(name), None) if !is_in_path && is_binding(name) => {
                    uses.extend(quote!(let _ = &#name;))
                }
                (TokenTree::Ident(name), Some(TokenTree::Punct(next)))
                    if !is_in_path && is_binding(name) && ",@|".contains(next.as_char()) =>
                {
                    uses.extend(quote!(let _ = &#name;));
                }
                _ => {}
            }
        }
    }
    uses
}

fn is_binding(name: &Ident) -> bool {
    name.to_string().starts_with(char::is_lowercase)
}

/// What an entry point takes after its text.
pub(crate) fn parameter(ty: &TokenStream) -> TokenStream {
    let tokens = plain_local("tokens");
    quote! {
        #tokens: impl ::core::iter::IntoIterator<
            Item = (
                ::core::result::Result<#ty, impl ::core::fmt::Display>,
                ::core::ops::Range<::core::primitive::usize>
            ),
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
