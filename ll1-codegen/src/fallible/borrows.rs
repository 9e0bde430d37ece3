//! Whether a block plainly makes an error that borrows from the input, as
//! `Err(Unknown(name))` does.
//!
//! Such an error cannot be kept as a source. rustc chooses among traits without regard to
//! lifetimes, so only the block's text can tell.

use proc_macro2::{Delimiter, Group, Ident, TokenTree};

use super::exits::Convertible;
use super::rewriter::begins_closure;
use crate::token_trees::{is_mark, is_word};

/// The functions and methods whose argument is an error, or a closure that gives one.
const MAKERS: [&str; 4] = ["Err", "ok_or", "ok_or_else", "map_err"];

/// `texts` are the action's variables that hold a part of the input.
pub(super) fn error_borrows(block: &Group, texts: &[&Ident]) -> bool {
    let lists = lists_in(block);
    texts.iter().any(|&text| {
        let makes = |pair: &[TokenTree]| match pair {
            [maker, TokenTree::Group(error)] => {
                MAKERS.iter().any(|each| is_word(maker, each)) && holds(error, text)
            }
            _ => false,
        };
        lists.iter().any(|list| list.windows(2).any(makes))
            && !lists.iter().any(|list| may_bind(list, text))
    })
}

/// The contents of a group, and of each group inside it.
fn lists_in(group: &Group) -> Vec<Vec<TokenTree>> {
    let (mut lists, mut pending) = (Vec::new(), vec![group.stream()]);
    while let Some(code) = pending.pop() {
        let list = Vec::from_iter(code);
        for tree in &list {
            if let TokenTree::Group(inner) = tree {
                pending.push(inner.stream());
            }
        }
        lists.push(list);
    }
    lists
}

/// Whether an argument ends with a struct or a variant that has the variable for a field.
fn holds(argument: &Group, text: &Ident) -> bool {
    let mut trees = Vec::from_iter(match Convertible::of(argument) {
        Some(Convertible::Into(error) | Convertible::Boxed(error)) => error,
        None => argument.stream(),
    });
    trees.pop_if(|last| is_mark(last, ','));
    let [.., TokenTree::Ident(name), TokenTree::Group(fields)] = &trees[..] else { return false };
    let is_field = |field: &[TokenTree]| match field {
        [value] => is_name(value, text),
        [_, colon, value] => is_mark(colon, ':') && is_name(value, text),
        _ => false,
    };
    name.to_string().starts_with(char::is_uppercase)
        && Vec::from_iter(fields.stream()).split(|tree| is_mark(tree, ',')).any(is_field)
}

/// Whether the variable stands in a pattern of a `let`, a `for`, a closure or an arm, where it
/// would mean something else from then on.
fn may_bind(list: &[TokenTree], text: &Ident) -> bool {
    list.iter().enumerate().any(|(index, tree)| {
        let (before, after) = (&list[..index], &list[index + 1..]);
        let until = |ends: fn(&TokenTree) -> bool| after.split(ends).next().unwrap_or_default();
        let pattern = match after.first() {
            _ if is_word(tree, "let") => until(|each| is_mark(each, '=')),
            _ if is_word(tree, "for") => until(|each| is_word(each, "in")),
            _ if is_mark(tree, '|') && begins_closure(before) => until(|each| is_mark(each, '|')),
            Some(next) if is_mark(tree, '=') && is_mark(next, '>') => arm_pattern(before),
            _ => &[],
        };
        pattern.iter().any(|each| match each {
            TokenTree::Group(inner) => {
                lists_in(inner).iter().flatten().any(|tree| is_name(tree, text))
            }
            _ => is_name(each, text),
        })
    })
}

/// The pattern of the arm whose arrow comes next, without its guard.
fn arm_pattern(before: &[TokenTree]) -> &[TokenTree] {
    let ends_arm = |three: &[TokenTree]| {
        let is_block =
            matches!(&three[2], TokenTree::Group(group) if group.delimiter() == Delimiter::Brace);
        is_mark(&three[2], ',') || is_block && is_mark(&three[1], '>')
    };
    let start = before.windows(3).rposition(ends_arm).map_or(0, |first| first + 3);
    before[start..].split(|each| is_word(each, "if")).next().unwrap_or_default()
}

fn is_name(tree: &TokenTree, name: &Ident) -> bool {
    matches!(tree, TokenTree::Ident(own) if own == name)
}
