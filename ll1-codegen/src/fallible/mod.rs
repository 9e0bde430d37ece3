//! The block of a `{? ... }` action, as an expression that gives a `Result<T, Failure>`.
//!
//! It may be anything that compiles in a function which returns `Result<T, E>`, where `E` is one
//! `Display` type, or `Box<dyn Error>`. No single signature allows all that, so there
//! are two forms.

mod borrows;
mod exits;
mod rewriter;

use ll1_grammar::ids::TypeId;
use ll1_grammar::model::Alternative;
use proc_macro2::{Group, Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use crate::editor;
use crate::names::local;
use exits::leaves_error_open;
use rewriter::Rewriter;

/// `output` is the type of the action's value, and `texts` are its variables that hold a
/// part of the input.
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

/// The block has one type of error, which rustc infers. If nothing says which, it is
/// `Box<dyn Error>`.
fn inferred(block: &Group, output: &TokenStream, sources: Sources) -> TokenStream {
    let place = editor::blamed(Span::call_site(), block.span());
    let (block, result) = (Rewriter::keeping_errors(block), local("result"));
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
/// How an error is converted depends on its type, which rustc knows only after reading the block.
/// So the choice comes after the block in the text, and a loop makes it first.
fn converting(block: &Group, sources: Sources) -> TokenStream {
    let (block, converters) = Rewriter::converting_errors(block);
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
