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
            [path @ .., name, _, colon, new, TokenTree::Group(error)]
                if is_word(name, "Box")
                    && is_mark(colon, ':')
                    && is_word(new, "new")
                    && path.iter().all(is_in_path) =>
            {
                Some(Self::Boxed(error.stream()))
            }
            _ => None,
        }
    }
}

/// Whether every way out of a block is an `Ok`, a `?`, or an `Err` of something [`Convertible`].
pub(super) fn leaves_error_open(block: &Group) -> bool {
    ends_openly(block) && jumps_openly(block, "return")
}

fn ends_openly(block: &Group) -> bool {
    let mut pending = vec![Vec::from_iter(block.stream())];
    while let Some(mut trees) = pending.pop() {
        match &trees[..] {
            [before @ .., name, argument]
                if is_open_result(name, argument) && !ends_with_own_path(before) => {}
            // What it returns is checked apart.
            [.., last] if is_mark(last, ';') => {}
            [before @ .., TokenTree::Group(block)] if block.delimiter() == Delimiter::Brace => {
                let can_break = |last: &TokenTree| is_word(last, "loop") || is_mark(last, ':');
                if before.last().is_some_and(can_break) && !jumps_openly(block, "break") {
                    return false;
                }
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
    let mut head = &before[..=before.iter().rposition(begins)?];
    while let [earlier @ .., last] = head
        && (is_word(last, "if") || is_word(last, "match"))
    {
        head = earlier;
    }
    head.split_last().filter(|(last, _)| is_word(last, "else")).map(|(_, earlier)| earlier)
}

/// Whether an `Ok` or `Err` that comes next has a path which can say what the error is, as in
/// `anyhow::Ok` or `io::Result::Ok`.
fn ends_with_own_path(before: &[TokenTree]) -> bool {
    fn last_segment(trees: &[TokenTree]) -> Option<(&TokenTree, &[TokenTree])> {
        let [earlier @ .., segment, first, second] = trees else { return None };
        (is_mark(first, ':') && is_mark(second, ':')).then_some((segment, earlier))
    }
    last_segment(before).is_some_and(|(ty, earlier)| {
        !is_word(ty, "Result")
            || last_segment(earlier).is_some_and(|(module, _)| !is_word(module, "result"))
    })
}

fn is_in_path(tree: &TokenTree) -> bool {
    matches!(tree, TokenTree::Ident(_)) || is_mark(tree, ':')
}

/// The value of each arm, if these are the arms of a `match`.
fn arms(trees: &[TokenTree]) -> Vec<&[TokenTree]> {
    let arrows = (2..trees.len())
        .filter(|&end| is_mark(&trees[end - 2], '=') && is_mark(&trees[end - 1], '>'));
    let value = |start: usize| match &trees[start..] {
        [TokenTree::Group(block), ..] if block.delimiter() == Delimiter::Brace => {
            &trees[start..=start]
        }
        rest => {
            let value = rest.split(|tree| is_mark(tree, ',')).next().unwrap_or_default();
            without_next_arm(value)
        }
    };
    arrows.map(value).collect()
}

/// An arm that ends with braces, as an `if` does, needs no comma before the next one.
fn without_next_arm(value: &[TokenTree]) -> &[TokenTree] {
    let is_arrow = |pair: &[TokenTree]| is_mark(&pair[0], '=') && is_mark(&pair[1], '>');
    let is_end = |pair: &[TokenTree]| {
        matches!(&pair[0], TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
            && !is_word(&pair[1], "else")
            && !is_mark(&pair[1], '=')
    };
    let end = value.windows(2).position(is_end).filter(|_| value.windows(2).any(is_arrow));
    end.map_or(value, |last| &value[..=last])
}

/// Whether each `return`, or each `break`, says nothing about the type of error.
fn jumps_openly(block: &Group, keyword: &str) -> bool {
    let mut pending = vec![block.stream()];
    while let Some(code) = pending.pop() {
        let trees = Vec::from_iter(code);
        for (index, tree) in trees.iter().enumerate() {
            match tree {
                TokenTree::Group(group) => pending.push(group.stream()),
                _ if is_word(tree, keyword) => {
                    let after = &trees[index + 1..];
                    // A bare `break` ends some inner loop.
                    let is_bare =
                        after.first().is_none_or(|next| is_mark(next, ';') || is_mark(next, ','));
                    if !(is_open_exit(after) || is_bare && keyword == "break") {
                        return false;
                    }
                }
                _ => {}
            }
        }
    }
    true
}

/// Whether what comes after a `return` or a `break` says nothing about the type of error.
pub(super) fn is_open_exit(trees: &[TokenTree]) -> bool {
    let trees = match trees {
        [tick, _label, value @ ..] if is_mark(tick, '\'') => value,
        _ => trees,
    };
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
