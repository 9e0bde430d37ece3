//! What lets rust-analyzer find, rename and complete the names of rules and tokens.
//!
//! It follows a token of the grammar to the tokens of the expansion that have the same span. So the
//! name that declares a rule or a token becomes its constant in `kind`, and each mention
//! a path to that.
//!
//! The compiler gets none of this. It would lint an item that has the user's own span as the user's
//! code, and an `allow` is an error under a `forbid`.

use std::sync::LazyLock;

use ll1_grammar::Compilation;
use ll1_grammar::collections::{IntoVec, Set};
use ll1_grammar::model::{END_NAME, Grammar, Name};
use ll1_grammar::syntax::ast::Item;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use crate::names::{self, item};

/// Whether the macro runs for rust-analyzer, which loads it into `rust-analyzer-proc-macro-srv`.
pub fn is_host() -> bool {
    static IS_HOST: LazyLock<bool> = LazyLock::new(|| {
        let program = std::env::current_exe().unwrap_or_default();
        program.file_name().is_some_and(|name| name.to_string_lossy().starts_with("rust-analyzer"))
    });
    *IS_HOST
}

/// The name of an item that the user has declared at `span`. Only the very same span
/// can be renamed.
pub(crate) fn declared(text: &str, span: Span) -> Ident {
    let mut ident = item(text);
    ident.set_span(if is_host() { span } else { Span::call_site().located_at(span) });
    ident
}

/// Lets the items of a module be named as rules are. Only an editor would lint them.
pub(crate) fn allow_any_case() -> Option<TokenStream> {
    is_host().then(|| quote!(#[allow(non_snake_case, non_upper_case_globals)]))
}

/// Where rustc reports a type error in some generated code. In an editor that code would pass for
/// the user's at this place, so there it has none.
pub(crate) fn blamed(hygiene: Span, place: Span) -> Span {
    if is_host() { hygiene } else { hygiene.located_at(place) }
}

/// How the signatures of entry points spell their types. An editor shows them just as
/// they are spelt.
pub(crate) struct ShownPaths {
    /// What makes the others mean what they should.
    pub imports: TokenStream,
    pub str: TokenStream,
    pub usize: TokenStream,
    pub result: TokenStream,
    pub ll1: TokenStream,
}

impl ShownPaths {
    /// `written` is all of the user's code in these signatures, which may have a
    /// `Result` of its own.
    pub fn new(written: &TokenStream) -> Self {
        let mut imports = TokenStream::new();
        let mut shown = |path: TokenStream, name: &str, is_free: bool| {
            if !is_host() || !is_free {
                return path;
            }
            let name = item(name);
            imports.extend(quote!(use #path as #name;));
            quote!(#name)
        };
        let has_result = written.to_string().contains("Result");
        Self {
            str: shown(quote!(::core::primitive::str), "str", true),
            usize: shown(quote!(::core::primitive::usize), "usize", true),
            result: shown(quote!(::core::result::Result), "Result", !has_result),
            ll1: shown(quote!(__ll1), "ll1", true),
            imports,
        }
    }
}

/// Items that mention each rule and token where the grammar does.
///
/// These must come first in the expansion. To complete a name, rust-analyzer expands the grammar
/// again with that name misspelt, and expects to find it at the same offset.
pub(crate) fn index(compilation: &Compilation) -> Option<TokenStream> {
    let Compilation { grammar, syntax, .. } = compilation;
    let module = item(&grammar.module.as_ref().filter(|_| is_host())?.name.text);
    let elements = elements(grammar);
    let is_built_in = |name: &str| matches!(name, END_NAME | "error") && !elements.contains(&name);
    let mut mentions: Vec<&Name> = Vec::new();
    for item in &syntax.items {
        let Item::Rule(rule) = item else { continue };
        let is_parameter = |name: &str| rule.parameters.iter().any(|each| each.name.text == name);
        let own = rule.mentions.iter();
        mentions.extend(own.filter(|name| !is_parameter(&name.text) && !is_built_in(&name.text)));
    }
    let path = |name: &Name| declared(&name.text, name.ident.span());
    let all = mentions.iter().map(|name| path(name));

    // An entry point is also a function and a module, which a rename must reach too.
    let entries = grammar.rules.iter().filter(|rule| rule.visibility.is_some());
    let entries: Set<&String> = entries.map(|rule| &rule.name.text).collect();
    let of_entries =
        mentions.iter().filter(|name| entries.contains(&&name.text)).map(|name| path(name));
    let elements = elements.iter().map(|name| item(name)).into_vec();
    // One more path stands where a name will that is typed after the last one.
    let spare = elements.iter().take(1);
    Some(quote! {
        fn __mentions() {
            #(__elements::#all;)*
            #(__elements::#spare;)*
            #(#module::#of_entries; #module::#of_entries::tree;)*
        }

        mod __elements {
            pub use super::__kind::{#(#elements),*};
        }
    })
}

/// The names that can stand for an element.
fn elements(grammar: &Grammar) -> Vec<&str> {
    let rules = grammar.rules.entries().filter(|(id, rule)| rule.definition == *id);
    let tokens = grammar.terminals.iter().filter(|each| !each.skip && !each.broken);
    let tokens = tokens.map(|each| each.name.as_str()).filter(|name| names::is_identifier(name));
    rules.map(|(_, rule)| rule.name.text.as_str()).chain(tokens).collect()
}
