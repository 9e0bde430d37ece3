//! Whether a block says anything about the type of its error. Only the ends of its
//! statements are read.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

use crate::token_trees::{is_mark, is_word};

/// The argument of an `Err` that fits any boxed error. Each has the error itself.
pub(super) enum Convertible {
    /// `error.into()`
    Into(TokenStream),
    /// `Box::new(error)`
    Boxed(TokenStream),
}

impl Convertible {
    pub fn of(argument: &Group) -> Option<Self> {
        let mut trees = Vec::from_iter(argument.stream());
        trees.pop_if(|last| is_mark(last, ','));
        match &trees[..] {
            [error @ .., dot, into, TokenTree::Group(none)]
                if is_mark(dot, '.')
                    && is_word(into, "into")
                    && none.stream().is_empty()
                    && is_operand(error) =>
            {
                Some(Self::Into(error.iter().cloned().collect()))
            }
            [name, _, colon, new, TokenTree::Group(error)]
                if is_word(name, "Box") && is_mark(colon, ':') && is_word(new, "new") =>
            {
                Some(Self::Boxed(error.stream()))
            }
            _ => None,
        }
    }
}

/// Whether every way out of a block is an `Ok`, a `?`, or an `Err` of something [`Convertible`].
pub(super) fn leaves_error_open(block: &Group) -> bool {
    ends_openly(block) && returns_openly(block)
}

fn ends_openly(block: &Group) -> bool {
    let mut pending = vec![Vec::from_iter(block.stream())];
    while let Some(mut trees) = pending.pop() {
        match &trees[..] {
            [.., name, argument] if is_open_result(name, argument) => {}
            // What it returns is checked apart.
            [.., last] if is_mark(last, ';') => {}
            [before @ .., TokenTree::Group(block)] if block.delimiter() == Delimiter::Brace => {
                let inside = Vec::from_iter(block.stream());
                match arms(&inside) {
                    arms if arms.is_empty() => pending.push(inside),
                    arms => pending.extend(arms.into_iter().map(<[TokenTree]>::to_vec)),
                }
                if let Some(length) = earlier_branches(before).map(<[TokenTree]>::len) {
                    trees.truncate(length);
                    pending.push(trees);
                }
            }
            _ => return false,
        }
    }
    true
}

/// If a block that comes after these is a later branch of an `if`: all up to the `else` before it.
fn earlier_branches(before: &[TokenTree]) -> Option<&[TokenTree]> {
    let begins = |tree: &TokenTree| {
        is_mark(tree, ';') || ["else", "if", "match"].iter().any(|word| is_word(tree, word))
    };
    match &before[..=before.iter().rposition(begins)?] {
        [earlier @ .., word] if is_word(word, "else") => Some(earlier),
        [earlier @ .., word, last] if is_word(word, "else") && is_word(last, "if") => Some(earlier),
        _ => None,
    }
}

/// The value of each arm, if these are the arms of a `match`.
fn arms(trees: &[TokenTree]) -> Vec<&[TokenTree]> {
    let arrows = (2..trees.len())
        .filter(|&end| is_mark(&trees[end - 2], '=') && is_mark(&trees[end - 1], '>'));
    let value = |start: usize| match &trees[start..] {
        [TokenTree::Group(block), ..] if block.delimiter() == Delimiter::Brace => {
            &trees[start..=start]
        }
        rest => rest.split(|tree| is_mark(tree, ',')).next().unwrap_or_default(),
    };
    arrows.map(value).collect()
}

fn returns_openly(block: &Group) -> bool {
    let mut pending = vec![block.stream()];
    while let Some(code) = pending.pop() {
        let trees = Vec::from_iter(code);
        for (index, tree) in trees.iter().enumerate() {
            match tree {
                TokenTree::Group(group) => pending.push(group.stream()),
                _ if is_word(tree, "return") && !is_open_exit(&trees[index + 1..]) => return false,
                _ => {}
            }
        }
    }
    true
}

/// Whether what comes after a `return` says nothing about the type of error.
pub(super) fn is_open_exit(trees: &[TokenTree]) -> bool {
    let [name, argument, after @ ..] = trees else { return false };
    is_open_result(name, argument) && after.first().is_none_or(|next| !is_mark(next, '.'))
}

fn is_open_result(name: &TokenTree, argument: &TokenTree) -> bool {
    let TokenTree::Group(argument) = argument else { return false };
    argument.delimiter() == Delimiter::Parenthesis
        && (is_word(name, "Ok") || is_word(name, "Err") && Convertible::of(argument).is_some())
}

/// Whether a method after these is called on all of them.
fn is_operand(trees: &[TokenTree]) -> bool {
    let is_operator = |tree: &TokenTree| match tree {
        TokenTree::Punct(mark) => !".:!?".contains(mark.as_char()),
        _ => false,
    };
    trees.first().is_some_and(|first| !is_mark(first, '!')) && !trees.iter().any(is_operator)
}
