//! Attributes that generated items carry.

use proc_macro2::TokenStream;
use quote::quote;

/// Lets a function have so many arguments. Like any `allow`, it stands only where its lint would
/// speak, as it is an error under a `forbid`.
pub fn allow_arguments(count: usize) -> Option<TokenStream> {
    const CLIPPYS_LIMIT: usize = 7;
    (count > CLIPPYS_LIMIT).then(|| quote!(#[allow(clippy::too_many_arguments)]))
}

/// Optimised builds inline this always. Debug builds keep their frames small and compile sooner.
pub(crate) fn inline_always() -> TokenStream {
    quote!(#[cfg_attr(not(debug_assertions), inline(always))])
}

/// The user's doc comments, or else a line of ours.
pub fn docs(written: &[TokenStream], otherwise: &str) -> TokenStream {
    if written.is_empty() { quote!(#[doc = #otherwise]) } else { quote!(#(#[#written])*) }
}
