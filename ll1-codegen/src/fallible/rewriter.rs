//! Finding the places where an error leaves a block, and converting it there.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use super::exits::{Convertible, is_open_exit};
use crate::names::local;
use crate::token_trees::{is_mark, is_word, regrouped};

/// Brackets that lie deeper than this are left as they are.
const MAX_DEPTH: usize = 64;

/// Changes the places where an error leaves a block. It leaves alone all that may lie in a
/// closure, an item or a macro's input. An error there is converted like any other, and loses
/// only its source.
#[derive(Default)]
pub(super) struct Rewriter {
    /// The variables that hold each place's converter, if errors are converted there.
    converters: Option<Vec<Ident>>,
    /// Whether a `return` has come that can say what the type of error is.
    is_type_known: bool,
    depth: usize,
}

/// What the tokens at hand belong to.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Owner {
    Action,
    /// Up to the end of the statement or of the arm.
    Closure,
    /// Up to the end of its braces.
    Item,
}

/// Whether the value of some code is that of the action.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Position {
    Tail,
    Inner,
}

impl Rewriter {
    /// The block of an action whose errors have one type.
    pub fn keeping_errors(block: &Group) -> Group {
        Self::default().group(block, Position::Tail)
    }

    /// A block that converts each error where it leaves, and the variables for those converters.
    pub fn converting_errors(block: &Group) -> (Group, Vec<Ident>) {
        let mut rewriter = Self { converters: Some(Vec::new()), ..Self::default() };
        (rewriter.group(block, Position::Tail), rewriter.converters.unwrap_or_default())
    }

    fn group(&mut self, group: &Group, position: Position) -> Group {
        if self.depth == MAX_DEPTH {
            return group.clone();
        }
        self.depth += 1;
        let trees = Vec::from_iter(group.stream());
        let last_statement = trees.iter().rposition(|tree| is_mark(tree, ';')).unwrap_or(0);
        let (mut code, mut owner) = (TokenStream::new(), Owner::Action);
        for (index, tree) in trees.iter().enumerate() {
            let (before, after) = (&trees[..index], &trees[index + 1..]);
            match tree {
                _ if owner != Owner::Action => code.extend([tree.clone()]),
                TokenTree::Group(inner) if !is_macro_or_attribute(before) => {
                    let is_inner =
                        index < last_statement || is_assigned(before) || is_receiver(after);
                    let position = if is_inner { Position::Inner } else { position };
                    code.extend([TokenTree::from(self.inner(inner, position, before, after))]);
                }
                _ if is_mark(tree, '?') && ends_operand(before) => {
                    let place = Span::call_site().located_at(tree.span());
                    code.extend(self.converter().map(|own| quote_spanned!(place=> .map_err(#own))));
                    code.extend([tree.clone()]);
                }
                _ => {
                    self.is_type_known |= is_word(tree, "return") && !is_open_exit(after);
                    code.extend([tree.clone()]);
                }
            }
            owner = owner.after(tree, before);
        }
        self.depth -= 1;
        regrouped(group, code)
    }

    fn inner(
        &mut self,
        group: &Group,
        position: Position,
        before: &[TokenTree],
        after: &[TokenTree],
    ) -> Group {
        let is_exit = match before {
            [.., word, name] if is_word(word, "return") => is_word(name, "Err"),
            [.., name] => is_word(name, "Err") && position == Position::Tail,
            [] => false,
        };
        let is_whole = after.first().is_none_or(|next| is_mark(next, ',') || is_mark(next, ';'));
        let error = if is_exit && is_whole { self.error(group) } else { None };
        let position =
            if group.delimiter() == Delimiter::Brace { position } else { Position::Inner };
        error.unwrap_or_else(|| self.group(group, position))
    }

    /// The argument of an `Err`, if that is converted or boxed.
    fn error(&mut self, argument: &Group) -> Option<Group> {
        let convertible = Convertible::of(argument)?;
        let (Convertible::Into(error) | Convertible::Boxed(error)) = &convertible;
        let code = match (self.converter(), &convertible) {
            (Some(converter), _) => quote!(#converter(#error)),
            (None, Convertible::Boxed(_)) if !self.is_type_known => {
                quote!(__ll1::__private::FromBoxed::new(#error))
            }
            (None, _) => return None,
        };
        Some(regrouped(argument, code))
    }

    fn converter(&mut self) -> Option<Ident> {
        let converters = self.converters.as_mut()?;
        converters.push(local(&format!("convert{}", converters.len())));
        converters.last().cloned()
    }
}

impl Owner {
    fn after(self, tree: &TokenTree, before: &[TokenTree]) -> Self {
        let is_after = |mark: char| before.last().is_some_and(|last| is_mark(last, mark));
        let is_braces =
            matches!(tree, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace);
        match self {
            _ if is_mark(tree, ';') || is_mark(tree, '>') && is_after('=') => Self::Action,
            Self::Item if is_braces => Self::Action,
            Self::Action | Self::Item if is_mark(tree, '|') && begins_closure(before) => {
                Self::Closure
            }
            Self::Action if ITEM_WORDS.iter().any(|word| is_word(tree, word)) => Self::Item,
            _ => self,
        }
    }
}

const ITEM_WORDS: [&str; 5] = ["fn", "async", "impl", "trait", "mod"];

/// Whether what comes next lies on the right of an assignment.
fn is_assigned(before: &[TokenTree]) -> bool {
    let start = before.iter().rposition(|tree| is_mark(tree, ';') || is_mark(tree, '>'));
    let statement = &before[start.map_or(0, |at| at + 1)..];
    let is_keyword =
        |tree: &TokenTree| ["if", "while", "for", "match"].iter().any(|it| is_word(tree, it));
    statement.iter().take_while(|tree| !is_keyword(tree)).any(|tree| is_mark(tree, '='))
}

/// Whether a `?` or a method comes next.
fn is_receiver(after: &[TokenTree]) -> bool {
    after.first().is_some_and(|next| is_mark(next, '?') || is_mark(next, '.'))
}

/// Whether a `|` that comes next begins a closure.
pub(super) fn begins_closure(before: &[TokenTree]) -> bool {
    !before.last().is_some_and(|last| is_mark(last, '|')) && !ends_operand(before)
}

/// Whether these end with an operand. Otherwise a `?` that comes next is that of `?Sized`.
fn ends_operand(before: &[TokenTree]) -> bool {
    match before {
        [] => false,
        [.., TokenTree::Punct(mark)] => mark.as_char() == '?',
        // A label or an attribute.
        [.., mark, _] if is_mark(mark, '\'') || is_mark(mark, '#') => false,
        [.., last] => !["move", "mut", "return", "break"].iter().any(|word| is_word(last, word)),
    }
}

fn is_macro_or_attribute(before: &[TokenTree]) -> bool {
    match before {
        [.., TokenTree::Ident(_), bang] if is_mark(bang, '!') => true,
        [.., name, bang, _] if is_word(name, "macro_rules") && is_mark(bang, '!') => true,
        _ => before.last().is_some_and(|last| is_mark(last, '#')),
    }
}
