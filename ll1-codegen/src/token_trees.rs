//! Reading and rebuilding the user's Rust code without parsing it.

use ll1_grammar::collections::Set;
use proc_macro2::{Group, TokenStream, TokenTree};

/// Whether a tree is this identifier or keyword.
pub(crate) fn is_word(tree: &TokenTree, word: &str) -> bool {
    matches!(tree, TokenTree::Ident(own) if own == word)
}

/// Whether a tree is this punctuation mark.
pub fn is_mark(tree: &TokenTree, mark: char) -> bool {
    matches!(tree, TokenTree::Punct(own) if own.as_char() == mark)
}

/// A group's brackets, at the same place, around other code.
pub fn regrouped(group: &Group, code: TokenStream) -> Group {
    let mut own = Group::new(group.delimiter(), code);
    own.set_span(group.span());
    own
}

/// The identifiers and lifetimes in some code.
pub fn words(code: TokenStream) -> Set<String> {
    let (mut words, mut pending) = (Set::default(), vec![code]);
    while let Some(code) = pending.pop() {
        let mut tick = "";
        for tree in code {
            match &tree {
                TokenTree::Group(group) => pending.push(group.stream()),
                TokenTree::Ident(name) => _ = words.insert(format!("{tick}{name}")),
                _ => {}
            }
            tick = if is_mark(&tree, '\'') { "'" } else { "" };
        }
    }
    words
}
