//! Pieces of a function, which are put together without needless braces and variables.

use ll1_grammar::ids::NonterminalId;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;

/// Some statements, and then perhaps a value.
#[derive(Default)]
pub(super) struct Code {
    pub statements: TokenStream,
    pub value: Option<TokenStream>,
}

impl Code {
    pub fn expression(value: TokenStream) -> Self {
        Self { statements: TokenStream::new(), value: Some(value) }
    }

    /// A `match`, an `if` or a loop, which may give a value.
    pub fn compound(code: TokenStream, gives_value: bool) -> Self {
        if gives_value { Self::expression(code) } else { Self { statements: code, value: None } }
    }

    pub fn into_block(self) -> TokenStream {
        let (statements, value) = (self.statements, self.value.filter(|value| !is_unit(value)));
        quote!({ #statements #value })
    }

    pub fn into_expression(self) -> TokenStream {
        match self {
            Self { statements, value: Some(value) } if statements.is_empty() => value,
            code => code.into_block(),
        }
    }
}

/// Whether a value is `()`, which a block or a `break` gives without saying so.
pub(super) fn is_unit(value: &TokenStream) -> bool {
    matches!(&Vec::from_iter(value.clone())[..], [TokenTree::Group(group)] if group.stream().is_empty())
}

/// A loop that is being spelt out, with the local that holds each of its parameters.
#[derive(Clone)]
pub(super) struct Loop {
    pub id: NonterminalId,
    pub held: Vec<Ident>,
}

/// What a block is a part of.
#[derive(Clone, Default)]
pub(super) struct Around {
    /// The enclosing loops whose value this one's is, the outermost first. It can go on with any.
    pub loops: Vec<Loop>,
    /// Otherwise it has no value, or leaves that in the local that held its parameter.
    pub gives_value: bool,
    /// The return addresses of the enclosing blocks that the parser has not been told to remember.
    /// It is told only around a call or a choice that may need them.
    pub unnoted: Vec<u32>,
}
