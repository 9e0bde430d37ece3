//! Keeping the meaning of the user's paths, in code that stands one module further in.

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::quote;

use crate::token_trees::{is_mark, is_word, regrouped};

/// A rule's visibility is that of an item in the public module. That lies inside the hidden one, so
/// a path from `super` must go up one more level.
pub(super) fn inner_visibility(written: &TokenStream) -> TokenStream {
    let Some(TokenTree::Group(group)) = written.clone().into_iter().last() else {
        return written.clone();
    };
    if group.delimiter() == Delimiter::None {
        return inner_visibility(&group.stream());
    }

    let trees = Vec::from_iter(group.stream());
    let start = trees.iter().position(|tree| is_word(tree, "super"));
    match start
        .filter(|_| !trees.iter().any(|tree| is_word(tree, "crate")))
        .map(|start| &trees[start..])
    {
        Some(path) => quote!(pub(in super::#(#path)*)),
        None => written.clone(),
    }
}

/// Code for a child module, in which each path that begins with `self` or `super`
/// keeps its meaning.
pub(super) fn one_level_down(code: TokenStream) -> TokenStream {
    let trees = Vec::from_iter(code);
    let has_colons = |at: usize| {
        trees.get(at..at + 2).is_some_and(|pair| pair.iter().all(|tree| is_mark(tree, ':')))
    };
    let mut moved = Vec::new();
    for (at, tree) in trees.iter().enumerate() {
        let begins_path = || has_colons(at + 1) && !(at >= 2 && has_colons(at - 2));
        match tree {
            TokenTree::Group(group) => {
                moved.push(regrouped(group, one_level_down(group.stream())).into());
            }
            TokenTree::Ident(word) if begins_path() && word == "self" => {
                moved.push(Ident::new("super", word.span()).into());
            }
            TokenTree::Ident(word) if begins_path() && word == "super" => {
                moved.extend(quote!(#word::#word));
            }
            _ => moved.push(tree.clone()),
        }
    }
    moved.into_iter().collect()
}
