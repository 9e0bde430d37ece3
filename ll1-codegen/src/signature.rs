//! The header's generics and arguments, as every generated function needs them.

use ll1_grammar::collections::IntoVec;
use ll1_grammar::model::{Argument, Module};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;

use crate::attributes::allow_arguments;
use crate::generics::Generics;
use crate::names::{local, number};
use crate::token_trees::words;

/// What all functions of one grammar share.
#[derive(Clone)]
pub(crate) struct Signature {
    pub generics: Generics,
    /// The variable that holds the parser.
    pub parser: Ident,
    /// The type of the user's own tokens. The parser holds those after the header's arguments.
    pub tokens: Option<TokenStream>,
    arguments: Vec<HeaderArgument>,
    /// `Parser<...>`, which every function takes.
    parser_type: TokenStream,
}

#[derive(Clone)]
struct HeaderArgument {
    name: Ident,
    ty: TokenStream,
    passing: Passing,
}

/// How an action gets a header argument.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Passing {
    Copied,
    Reborrowed,
    Lent { mutable: bool },
}

impl Signature {
    /// `tokens` is the type that `#[tokens]` names.
    pub fn new(module: &Module, tokens: Option<TokenStream>) -> Self {
        let generics = Generics::new(module);
        let arguments: Vec<_> = module.arguments.iter().enumerate().map(argument).into_vec();
        let (value_type, held_types) =
            (generics.value_type(), held_types(&arguments, tokens.as_ref()));
        let parser_type = quote!(__ll1::__private::Parser<'input, #value_type, #held_types>);
        Self { generics, parser: local("parser"), tokens, arguments, parser_type }
    }

    /// The same with other names for the parser and for its type.
    pub fn with_names(&self, parser: Ident, parser_type: &Ident) -> Self {
        let (value_type, held_types) = (self.generics.value_type(), self.held_types());
        Self {
            parser,
            parser_type: quote!(#parser_type<'input, #value_type, #held_types>),
            ..self.clone()
        }
    }

    /// The type of the tuple in which the parser holds the header's arguments.
    pub fn held_types(&self) -> TokenStream {
        held_types(&self.arguments, self.tokens.as_ref())
    }

    /// Whether the header mentions `'input`.
    pub fn mentions_input(&self) -> bool {
        self.generics.mention_input() || words(self.held_types()).contains(&"'input".to_owned())
    }

    /// A function that takes the parser, then `parameters`.
    pub fn function(
        &self,
        name: &Ident,
        parameters: &[TokenStream],
        result: &TokenStream,
    ) -> TokenStream {
        let Self { generics, parser, parser_type, .. } = self;
        let (bounds, allow) = (generics.bounds(), allow_arguments(1 + parameters.len()));
        quote!(#allow fn #name #generics(#parser: &mut #parser_type #(, #parameters)*) -> #result #bounds)
    }

    pub fn argument_count(&self) -> usize {
        self.arguments.len()
    }

    /// What an entry point takes after the input.
    pub fn entry_parameters(&self) -> TokenStream {
        self.arguments.iter().map(|HeaderArgument { name, ty, .. }| quote!(#name: #ty,)).collect()
    }

    /// An entry point's arguments, as the parser holds them.
    pub fn held_arguments(&self) -> TokenStream {
        let held =
            self.arguments.iter().map(|HeaderArgument { name, passing, .. }| match passing {
                Passing::Lent { .. } => quote!(__ll1::__private::Lent::new(#name)),
                _ => quote!(#name),
            });
        let payloads = self.tokens.as_ref().map(|_| local("payloads")).into_iter();
        quote!((#(#held,)* #(#payloads,)*))
    }

    /// The place where the parser holds the user's own tokens.
    pub fn payloads(&self) -> TokenStream {
        let (parser, index) = (&self.parser, number(self.arguments.len()));
        quote!(#parser.arguments.#index)
    }

    /// Statements that run the user's code with the header's arguments in scope. `code` gives a
    /// `result`; its own variables, in `bindings`, shadow the arguments.
    pub fn with_arguments(
        &self,
        bindings: &TokenStream,
        result: &TokenStream,
        code: &TokenStream,
    ) -> TokenStream {
        let parser = &self.parser;
        let (mut before, mut after) = (TokenStream::new(), TokenStream::new());
        for (index, HeaderArgument { name, passing, .. }) in self.arguments.iter().enumerate() {
            let index = number(index);
            let held = quote!(#parser.arguments.#index);
            before.extend(match passing {
                Passing::Copied => quote!(let #name = #held; let _ = &#name;),
                Passing::Reborrowed => quote!(let #name = &mut *#held; let _ = &#name;),
                Passing::Lent { mutable: true } => {
                    quote!(let mut #name = #held.take(); let _ = &mut #name;)
                }
                Passing::Lent { mutable: false } => quote!(let #name = #held.take();),
            });
            if matches!(passing, Passing::Lent { .. }) {
                after.extend(quote!(#held = __ll1::__private::Lent::new(#name);));
            }
        }
        if after.is_empty() {
            return quote!(#before #bindings #code);
        }
        let value = local("value");
        quote! {
            #before
            let #value = __ll1::__private::call(|| -> #result { #bindings #code });
            #after
            #value
        }
    }
}

fn held_types(arguments: &[HeaderArgument], tokens: Option<&TokenStream>) -> TokenStream {
    let held = arguments.iter().map(|HeaderArgument { ty, passing, .. }| match passing {
        Passing::Lent { .. } => quote!(__ll1::__private::Lent<#ty>),
        _ => ty.clone(),
    });
    let payloads = tokens.into_iter();
    quote!((#(#held,)* #(__ll1::__private::Payloads<#payloads>,)*))
}

fn argument((index, argument): (usize, &Argument)) -> HeaderArgument {
    let Argument { binding, ty } = argument;
    let start: Vec<String> =
        ty.clone().into_iter().take(4).map(|tree: TokenTree| tree.to_string()).into_vec();
    let start: Vec<&str> = start.iter().map(String::as_str).into_vec();
    let passing = match start[..] {
        _ if binding.mutable.is_some() => Passing::Lent { mutable: true },
        ["&", "mut", ..] | ["&", "'", _, "mut"] => Passing::Reborrowed,
        ["&", ..] => Passing::Copied,
        _ => Passing::Lent { mutable: false },
    };
    let name = if binding.name.text == "_" {
        local(&format!("argument{index}"))
    } else {
        binding.name.ident.clone()
    };
    HeaderArgument { name, ty: ty.clone(), passing }
}
