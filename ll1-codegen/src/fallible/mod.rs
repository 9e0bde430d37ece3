//! The block of a `{? ... }` action, as an expression that gives a `Result<T, Failure>`.
//!
//! It may be anything that compiles in a function which returns `Result<T, E>`, where `E` is one
//! `Display` type, or `Box<dyn Error>`. No single signature allows all that, so there are two forms.

mod borrows;
mod exits;

use ll1_grammar::ids::TypeId;
use ll1_grammar::model::Alternative;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use crate::editor;
use crate::names::local;
use exits::{Convertible, is_mark, is_open_exit, is_word, leaves_error_open};

/// `output` is the type of the action's value, and `texts` are its variables that hold a part of the input.
pub fn body(block: &Group, output: &TokenStream, texts: &[&Ident]) -> TokenStream {
    // An editor can complete only if the form stays as it is when one more word is typed.
    if editor::is_host() {
        return inferred(block, output, Sources::Kept);
    }
    let sources = if borrows::error_borrows(block, texts) { Sources::Lost } else { Sources::Kept };
    if leaves_error_open(block) {
        converting(block, sources)
    } else {
        inferred(block, output, sources)
    }
}

/// An alternative's variables that hold a part of the input.
pub fn texts_of(alternative: &Alternative) -> Vec<&Ident> {
    let elements = alternative.elements.iter().filter(|element| element.ty == TypeId::TEXT);
    let bindings = elements.filter_map(|element| element.binding.as_ref());
    bindings.map(|binding| &binding.name.ident).chain(&alternative.text).collect()
}

/// What becomes of a block's errors, beside their messages.
#[derive(Clone, Copy)]
enum Sources {
    /// Each is kept if its type allows that.
    Kept,
    Lost,
}

/// The block has one type of error, which rustc infers. If nothing says which, it is `Box<dyn Error>`.
fn inferred(block: &Group, output: &TokenStream, sources: Sources) -> TokenStream {
    let place = editor::blamed(Span::call_site(), block.span());
    let (block, result) = (Rewriter::default().group(block, Position::Tail), local("result"));
    let converter = match sources {
        Sources::Kept => quote_spanned!(place=> __ll1::__private::Kind::of(&#result).converter()),
        Sources::Lost => quote!(::core::convert::From::from),
    };
    quote_spanned! {place=> {
        let #result = __ll1::__private::call(|| -> ::core::result::Result<#output, _> #block);
        let __convert = #converter;
        #result.map_err(__convert)
    }}
}

/// The block has no type of error of its own, so each error is converted where it leaves the block.
///
/// How an error is converted depends on its type, which rustc knows only after reading the block. So
/// the choice comes after the block in the text, and a loop makes it first.
fn converting(block: &Group, sources: Sources) -> TokenStream {
    let mut rewriter = Rewriter { converters: Some(Vec::new()), ..Rewriter::default() };
    let (block, converters) =
        (rewriter.group(block, Position::Tail), rewriter.converters.unwrap_or_default());
    if converters.is_empty() {
        return quote!(#block);
    } else if let Sources::Lost = sources {
        let from = quote!(<__ll1::__private::Failure as ::core::convert::From<_>>::from);
        return quote!({ #(let #converters = #from;)* #block });
    }
    let is_chosen = local("is_chosen");
    quote!({
        #(let mut #converters = __ll1::__private::Kind::unchosen();)*
        let mut #is_chosen = false;
        loop {
            if #is_chosen {
                break #block;
            }
            #(#converters = __ll1::__private::Kind::taken_by(#converters).converter();)*
            #is_chosen = true;
        }
    })
}

/// Brackets that lie deeper than this are left as they are.
const MAX_DEPTH: usize = 64;

/// Changes the places where an error leaves a block. It leaves alone all that may lie in a closure, an
/// item or a macro's input. An error there is converted like any other, and loses only its source.
#[derive(Default)]
struct Rewriter {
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
            let position = if index < last_statement { Position::Inner } else { position };
            match tree {
                _ if owner != Owner::Action => code.extend([tree.clone()]),
                TokenTree::Group(inner) if !is_macro_or_attribute(before) => {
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

fn regrouped(group: &Group, code: TokenStream) -> Group {
    let mut own = Group::new(group.delimiter(), code);
    own.set_span(group.span());
    own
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

/// Whether a `|` that comes next does.
fn begins_closure(before: &[TokenTree]) -> bool {
    !before.last().is_some_and(|last| is_mark(last, '|')) && !ends_operand(before)
}

/// Otherwise a `?` that comes next is that of `?Sized`.
fn ends_operand(before: &[TokenTree]) -> bool {
    before.last().is_some_and(|last| match last {
        TokenTree::Punct(mark) => mark.as_char() == '?',
        _ => !["move", "return", "break"].iter().any(|word| is_word(last, word)),
    })
}

fn is_macro_or_attribute(before: &[TokenTree]) -> bool {
    match before {
        [.., TokenTree::Ident(_), bang] if is_mark(bang, '!') => true,
        [.., name, bang, _] if is_word(name, "macro_rules") && is_mark(bang, '!') => true,
        _ => before.last().is_some_and(|last| is_mark(last, '#')),
    }
}
