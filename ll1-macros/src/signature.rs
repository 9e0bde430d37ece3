//! The header's generics and arguments, as every generated function needs them.

use ll1_grammar::model::{Argument, Module};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;
use syn::GenericParam;

use crate::names::{local, number};

/// What all functions of one grammar share.
pub(crate) struct Signature {
    /// `<'input, 'a, T: Bound>`
    pub generics: TokenStream,
    /// The same without its brackets.
    pub declared: TokenStream,
    /// Whether the header speaks of `'input`.
    pub mentions_input: bool,
    /// The tuple in which the parser holds the header's arguments.
    pub held_types: TokenStream,
    /// The type of the user's own tokens. The parser holds those after the header's arguments.
    pub tokens: Option<TokenStream>,
    /// The `where` clause, if any.
    pub bounds: TokenStream,
    /// The same, and that every generic outlives every lifetime. The types of inner rules can need
    /// that, and where a lifetime cannot be left to inference, nothing else implies it.
    pub outliving_bounds: TokenStream,
    /// A type that mentions every generic parameter.
    pub phantom: TokenStream,
    /// `__Value<'input, 'a, T>`
    pub value_type: TokenStream,
    /// The same with its other lifetimes left to inference, so that entry points need no bounds
    /// for the types of inner rules.
    pub inferred_value_type: TokenStream,
    /// The variable that holds the parser.
    pub parser: Ident,
    /// `parser: &mut Parser<...>`
    pub parser_parameter: TokenStream,
    arguments: Vec<(Ident, Passing, TokenStream)>,
    /// The names of the generics.
    used: Vec<TokenStream>,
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
        let (mut declared, mut used, mut inferred, mut phantom) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        let mut written: syn::Generics = syn::parse2(module.generics.clone()).unwrap_or_default();
        written.where_clause = syn::parse2(module.where_clause.clone()).ok();
        let input: GenericParam = syn::parse_quote!('input);
        let has_input = written.lifetimes().any(|each| each.lifetime.ident == "input");
        for parameter in (!has_input).then_some(&input).into_iter().chain(&written.params) {
            let (declaration, name) = match parameter {
                GenericParam::Lifetime(each) => {
                    let lifetime = &each.lifetime;
                    phantom.push(quote!(&#lifetime ()));
                    (quote!(#each), quote!(#lifetime))
                }
                GenericParam::Type(syn::TypeParam { ident, colon_token, bounds, .. }) => {
                    phantom.push(quote!(*const #ident));
                    (quote!(#ident #colon_token #bounds), quote!(#ident))
                }
                GenericParam::Const(syn::ConstParam { ident, ty, .. }) => {
                    (quote!(const #ident: #ty), quote!(#ident))
                }
            };
            let is_other_lifetime =
                matches!(parameter, GenericParam::Lifetime(l) if l.lifetime.ident != "input");
            inferred.push(if is_other_lifetime { quote!('_) } else { name.clone() });
            declared.push(declaration);
            used.push(name);
        }

        let arguments: Vec<_> = module.arguments.iter().enumerate().map(argument).collect();
        let held = arguments.iter().map(|(_, passing, ty)| match passing {
            Passing::Lent { .. } => quote!(__ll1::__private::Lent<#ty>),
            _ => ty.clone(),
        });
        let (parser, bounds) = (local("parser"), &written.where_clause);
        let value_type = quote!(__Value<#(#used),*>);
        let payloads = tokens.iter();
        let held_types = quote!((#(#held,)* #(__ll1::__private::Payloads<#payloads>,)*));
        Self {
            mentions_input: quote!(#written #bounds #held_types).to_string().contains("'input"),
            declared: quote!(#(#declared),*),
            generics: quote!(<#(#declared),*>),
            bounds: quote!(#bounds),
            outliving_bounds: outliving_bounds(&written),
            phantom: quote!(::core::marker::PhantomData<(#(#phantom,)*)>),
            inferred_value_type: quote!(__Value<#(#inferred),*>),
            parser_parameter: quote!(#parser: &mut __ll1::__private::Parser<'input, #value_type, #held_types>),
            held_types,
            tokens,
            used,
            value_type,
            parser,
            arguments,
        }
    }

    /// `__Value` with another lifetime in the place of `'input`, which the header does not mention.
    pub fn value_type_for(&self, input: &TokenStream) -> TokenStream {
        let others = &self.used[1..];
        quote!(__Value<#input #(, #others)*>)
    }

    /// A function that takes the parser, then `parameters`.
    pub fn function(
        &self,
        name: &Ident,
        parameters: &[TokenStream],
        result: &TokenStream,
    ) -> TokenStream {
        let Self { generics, parser_parameter, bounds, .. } = self;
        quote!(fn #name #generics(#parser_parameter #(, #parameters)*) -> #result #bounds)
    }

    /// What an entry point takes after the input.
    pub fn entry_parameters(&self) -> TokenStream {
        self.arguments.iter().map(|(name, _, ty)| quote!(#name: #ty,)).collect()
    }

    /// An entry point's arguments, as the parser holds them.
    pub fn held_arguments(&self) -> TokenStream {
        let held = self.arguments.iter().map(|(name, passing, _)| match passing {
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
        for (index, (name, passing, _)) in self.arguments.iter().enumerate() {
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

fn outliving_bounds(generics: &syn::Generics) -> TokenStream {
    let lifetimes = || generics.lifetimes().map(|each| &each.lifetime);
    let names = lifetimes()
        .map(|name| quote!(#name))
        .chain(generics.type_params().map(|syn::TypeParam { ident, .. }| quote!(#ident)));
    let outlived = lifetimes().map(|lifetime| quote!(#lifetime +)).collect::<TokenStream>();
    let written = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
    quote!(where #(#written,)* #(#names: #outlived,)*)
}

fn argument((index, argument): (usize, &Argument)) -> (Ident, Passing, TokenStream) {
    let Argument { binding, ty } = argument;
    let start: Vec<String> =
        ty.clone().into_iter().take(4).map(|tree: TokenTree| tree.to_string()).collect();
    let start: Vec<&str> = start.iter().map(String::as_str).collect();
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
    (name, passing, ty.clone())
}
