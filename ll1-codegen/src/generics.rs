//! The header's generics, with `'input` among them.

use ll1_grammar::collections::IntoVec;
use ll1_grammar::model::Module;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{ConstParam, GenericParam, LifetimeParam, TypeParam};

use crate::token_trees::words;

/// The generics of every generated function. As tokens they are `<'input, 'a, T: Bound>`.
#[derive(Clone)]
pub(crate) struct Generics {
    written: syn::Generics,
    /// The written ones, after `'input` unless that is one of them.
    parameters: Vec<GenericParam>,
    declared: TokenStream,
}

impl Generics {
    pub fn new(module: &Module) -> Self {
        // Both parts have passed `check_rust`, or else they are empty.
        let mut written: syn::Generics = syn::parse2(module.generics.clone()).unwrap_or_default();
        written.where_clause = syn::parse2(module.where_clause.clone()).ok();

        let mut parameters: Vec<GenericParam> = written.params.iter().cloned().into_vec();
        if !written.lifetimes().any(|each| each.lifetime.ident == "input") {
            parameters.insert(0, syn::parse_quote!('input));
        }
        let declarations = parameters.iter().map(declaration);
        let declared = quote!(#(#declarations),*);
        Self { written, parameters, declared }
    }

    /// `'input, 'a, T: Bound`
    pub fn declared(&self) -> &TokenStream {
        &self.declared
    }

    /// The `where` clause, if any.
    pub fn bounds(&self) -> TokenStream {
        self.written.where_clause.to_token_stream()
    }

    /// The `where` clause, with the added bounds that every generic outlives every lifetime. The
    /// types of inner rules can need these, where lifetimes cannot be left to inference.
    pub fn outliving_bounds(&self) -> TokenStream {
        let lifetimes = || self.written.lifetimes().map(|each| &each.lifetime);
        let types = self.written.type_params().map(|each| each.ident.to_token_stream());
        let names = lifetimes().map(ToTokens::to_token_stream).chain(types);
        let outlived: TokenStream = lifetimes().map(|lifetime| quote!(#lifetime +)).collect();
        let written = self.written.where_clause.iter().flat_map(|clause| &clause.predicates);
        quote!(where #(#written,)* #(#names: #outlived,)*)
    }

    /// Whether any parameter has bounds right after its name.
    pub fn have_bounds(&self) -> bool {
        self.written.type_params().any(|each| !each.bounds.is_empty())
            || self.written.lifetimes().any(|each| !each.bounds.is_empty())
    }

    /// Whether the header's own generics or bounds mention `'input`.
    pub fn mention_input(&self) -> bool {
        let (written, bounds) = (&self.written, self.bounds());
        words(quote!(#written #bounds)).contains(&"'input".to_owned())
    }

    /// A type that mentions every lifetime and type parameter.
    pub fn phantom(&self) -> TokenStream {
        let parts = self.parameters.iter().filter_map(|parameter| match parameter {
            GenericParam::Lifetime(LifetimeParam { lifetime, .. }) => Some(quote!(&#lifetime ())),
            GenericParam::Type(TypeParam { ident, .. }) => Some(quote!(fn() -> *const #ident)),
            GenericParam::Const(_) => None,
        });
        quote!(::core::marker::PhantomData<(#(#parts,)*)>)
    }

    /// `__Value<'input, 'a, T>`
    pub fn value_type(&self) -> TokenStream {
        let names = self.parameters.iter().map(name);
        quote!(__Value<#(#names),*>)
    }

    /// `__Value<'input, '_, T>`, so that entry points need no bounds for the types of inner rules.
    pub fn inferred_value_type(&self) -> TokenStream {
        let names = self.parameters.iter().map(|parameter| match parameter {
            GenericParam::Lifetime(each) if each.lifetime.ident != "input" => quote!('_),
            _ => name(parameter),
        });
        quote!(__Value<#(#names),*>)
    }

    /// `__Value` with another lifetime in the place of `'input`, which the header must not mention.
    pub fn value_type_for(&self, input: &TokenStream) -> TokenStream {
        let others = self.parameters[1..].iter().map(name);
        quote!(__Value<#input #(, #others)*>)
    }
}

impl ToTokens for Generics {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let declared = &self.declared;
        tokens.extend(quote!(<#declared>));
    }
}

/// A parameter with its bounds but without its default, which a function cannot have.
fn declaration(parameter: &GenericParam) -> TokenStream {
    match parameter {
        GenericParam::Lifetime(each) => quote!(#each),
        GenericParam::Type(TypeParam { ident, colon_token, bounds, .. }) => {
            quote!(#ident #colon_token #bounds)
        }
        GenericParam::Const(ConstParam { ident, ty, .. }) => quote!(const #ident: #ty),
    }
}

fn name(parameter: &GenericParam) -> TokenStream {
    match parameter {
        GenericParam::Lifetime(each) => each.lifetime.to_token_stream(),
        GenericParam::Type(each) => each.ident.to_token_stream(),
        GenericParam::Const(each) => each.ident.to_token_stream(),
    }
}
