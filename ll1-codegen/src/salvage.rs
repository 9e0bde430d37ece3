//! The Rust code in a grammar that has errors. It never runs, but rustc and editors still check it.
//!
//! ```text
//! fn __salvaged<'input>() {
//!     let unknown = { compile_error!("undefined name `trem`") };
//!     let _ = || -> i64 { let a: i64 = __any(); let b: _ = unknown; { a + b } };
//! }
//! ```
//!
//! The grammar's errors stand in the same function, because rustc gives a `compile_error!` a type
//! about which it reports nothing more. Each variable whose type cannot be known gets that one.

use ll1_grammar::model::{Alternative, Binding, External, Grammar, Module, Rule};
use proc_macro2::{Group, TokenStream, TokenTree};
use quote::quote;

use crate::actions::own_braces;
use crate::generics::Generics;
use crate::names::local;
use crate::token_trees::is_mark;
use crate::types::RustTypes;
use crate::{editor, fallible};

/// A function that holds `errors`, and every action, guard and payload of a salvaged grammar.
pub(crate) fn function(grammar: &Grammar, module: &Module, errors: &TokenStream) -> TokenStream {
    let (generics, types) = (Generics::new(module), RustTypes::new(&grammar.types));
    let arguments = module.arguments.iter().map(|each| variable(&each.binding, &each.ty));
    let mut code = TokenStream::new();
    for rule in grammar.rules.iter() {
        for alternative in rule.alternatives.iter().chain(&rule.stand_in) {
            code.extend(guard(alternative));
            code.extend(action(rule, alternative, &types));
        }
    }
    for terminal in grammar.terminals.iter() {
        if let (Some(external), Some(token)) = (&terminal.external, &grammar.options.tokens) {
            code.extend(payload(external, token, &types.tokens(terminal.ty)));
        }
    }
    let (unknown, bounds) = (local("unknown"), generics.bounds());
    quote! {
        fn __salvaged #generics() #bounds {
            let #unknown = { #errors };
            #(#arguments)*
            #code
        }

        fn __any<T>() -> T {
            ::core::unreachable!()
        }
    }
}

fn action(rule: &Rule, alternative: &Alternative, types: &RustTypes) -> Option<TokenStream> {
    let code = alternative.action.as_ref()?;
    let elements = alternative.elements.iter();
    let bindings =
        elements.filter_map(|each| Some(variable(each.binding.as_ref()?, &types.tokens(each.ty))));
    let (span, text) = (alternative.span.iter(), alternative.text.iter());
    let output = rule.ty.as_ref().map_or_else(|| quote!(()), |(_, ty)| types.expand(ty.clone()));
    let block: Group = own_braces(&types.expand_group(&code.block));
    let (result, body) = match code.fallible {
        true => (
            quote!(::core::result::Result<#output, __ll1::__private::Failure>),
            fallible::body(&block, &output, &fallible::texts_of(alternative)),
        ),
        false => (output, quote!(#block)),
    };
    Some(quote! {
        let _ = || -> #result {
            #(#bindings)*
            #(let #span: ::core::ops::Range<::core::primitive::usize> = __any();)*
            #(let #text: &'input ::core::primitive::str = __any();)*
            #body
        };
    })
}

fn guard(alternative: &Alternative) -> Option<TokenStream> {
    let guard = alternative.guard.as_ref()?;
    let (next, condition) = (&guard.next, &guard.condition);
    Some(quote! {
        let _ = |#next: &'input ::core::primitive::str| -> ::core::primitive::bool { #condition };
    })
}

fn payload(external: &External, token: &TokenStream, ty: &TokenStream) -> Option<TokenStream> {
    let (pattern, block) = (&external.pattern, own_braces(&external.payload.as_ref()?.1));
    Some(
        quote!(let _ = || -> #ty { match __any::<#token>() { #pattern => #block, _ => __any() } };),
    )
}

/// A statement that declares the variables of a binding.
fn variable(binding: &Binding, ty: &TokenStream) -> TokenStream {
    let (pattern, unknown) = (binding.pattern(), local("unknown"));
    let names = binding.tuple.as_ref().map_or(&[][..], |tuple| &tuple.names);
    // That mistake has been reported, and rustc would report it again.
    let repeats_a_name =
        (1..names.len()).any(|at| names[..at].iter().any(|earlier| earlier.text == names[at].text));
    let value = match is_known(ty) && !repeats_a_name {
        true => quote!(__any()),
        // What rust-analyzer says nothing about is a path that leads nowhere.
        false if editor::is_host() => quote!(self::#unknown),
        false => quote!(#unknown),
    };
    if repeats_a_name {
        let names = names.iter().map(|name| &name.ident);
        return quote!(#(let mut #names = #value;)*);
    }
    quote!(let #pattern: #ty = #value;)
}

fn is_known(ty: &TokenStream) -> bool {
    let mut is_lifetime = false;
    ty.clone().into_iter().all(|tree| {
        let is_lifetime = std::mem::replace(&mut is_lifetime, is_mark(&tree, '\''));
        match tree {
            TokenTree::Group(group) => is_known(&group.stream()),
            TokenTree::Ident(name) => is_lifetime || name != "_",
            _ => true,
        }
    })
}
