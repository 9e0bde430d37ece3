//! Small changes to the user's Rust code, made on its tokens.

use crate::collections::IntoVec;
use proc_macro2::{Delimiter, Group, Ident, Spacing, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

/// Whether `r#name` is no identifier either.
pub(super) fn cannot_be_raw(name: &str) -> bool {
    matches!(name, "self" | "Self" | "super" | "crate" | "_")
}

/// Replaces type parameters by their types.
pub(super) fn substitute(code: TokenStream, types: &[(String, TokenStream)]) -> TokenStream {
    if types.is_empty() {
        return code;
    }
    let trees: Vec<TokenTree> = code.into_iter().into_vec();
    let is_path_mark = |at: usize| {
        matches!(trees.get(at), Some(TokenTree::Punct(p)) if p.as_char() == ':' && p.spacing() == Spacing::Joint)
            && is_mark(trees.get(at + 1), ':')
    };
    let mut output = TokenStream::new();
    for (at, tree) in trees.iter().enumerate() {
        let inside_path = at >= 2 && is_path_mark(at - 2);
        let replacement = match tree {
            TokenTree::Ident(ident) if !inside_path => types.iter().find(|(name, _)| ident == name),
            _ => None,
        };
        output.extend(match (tree, replacement) {
            (_, Some((_, ty))) if is_path_mark(at + 1) => quote!(<#ty>),
            (_, Some((_, ty))) => ty.clone(),
            (TokenTree::Group(group), _) => {
                TokenTree::from(refill(group, substitute(group.stream(), types))).into()
            }
            _ => tree.clone().into(),
        });
    }
    output
}

/// Gives `'input` to each reference in a rule's type that names no lifetime, and to each `'_`.
/// The arguments of `Fn(&str)` are left alone, since there elision has a meaning of its own.
pub fn fill_lifetimes(ty: TokenStream) -> TokenStream {
    let trees: Vec<TokenTree> = ty.into_iter().into_vec();
    let mut output = TokenStream::new();
    let mut in_signature = false;
    for (at, tree) in trees.iter().enumerate() {
        let previous = at.checked_sub(1).map(|before| &trees[before]);
        in_signature |= matches!(tree, TokenTree::Ident(name) if ["Fn", "FnMut", "FnOnce", "fn"].iter().any(|f| name == f));
        output.extend(match tree {
            _ if in_signature => tree.clone().into(),
            TokenTree::Punct(mark)
                if mark.as_char() == '&' && !is_mark(trees.get(at + 1), '\'') =>
            {
                quote_spanned!(mark.span()=> &'input)
            }
            TokenTree::Ident(name) if name == "_" && is_mark(previous, '\'') => {
                TokenTree::from(Ident::new("input", name.span())).into()
            }
            TokenTree::Group(group) if group.delimiter() != Delimiter::Brace => {
                TokenTree::from(refill(group, fill_lifetimes(group.stream()))).into()
            }
            _ => TokenStream::from(tree.clone()),
        });
    }
    output
}

/// A group with the same brackets and place, and other contents.
pub(super) fn refill(group: &Group, contents: TokenStream) -> Group {
    let mut refilled = Group::new(group.delimiter(), contents);
    refilled.set_span(group.span());
    refilled
}

fn is_mark(tree: Option<&TokenTree>, mark: char) -> bool {
    matches!(tree, Some(TokenTree::Punct(punct)) if punct.as_char() == mark)
}
