//! `#[cfg]`, `include` and `rules!`: all that a macro call takes from outside itself.
//!
//! A `rules!` call becomes a hidden module, its *home*. That holds a `macro_rules!` macro which
//! hands the call's tokens to whoever includes it, and the call's own types and actions, so that
//! those see the names around it.

mod home;
mod questions;
mod relocate;

use std::hash::{DefaultHasher, Hash, Hasher};

use ll1_grammar::Compilation;
use ll1_grammar::diagnostic::Diagnostic;
use ll1_grammar::ids::{BlockId, IdVec};
use ll1_grammar::options::{CheckRust, CompileOptions};
use ll1_grammar::syntax::ast::{Grammar, Header};
use ll1_grammar::syntax::{Block, Blocks};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::attributes::{docs, no_lints};
use crate::report;
use questions::{Call, Question};

/// What a `grammar!` call comes to.
pub(crate) enum Step {
    /// Something is not known yet. This code finds it out, and calls the macro again.
    Ask(TokenStream),
    /// The grammar, and items that must stand beside its module.
    Done(Box<Compilation>, TokenStream),
}

pub(crate) fn grammar(input: TokenStream, options: CompileOptions) -> Step {
    let (mut call, mut diagnostics) = (Call::read(input), Vec::new());
    let mut blocks = call.gather(None, options.check_rust, &mut diagnostics);
    let root = &blocks.blocks[BlockId::ROOT].syntax;
    let (name, callback) = (module_name(root), crate_path(root));
    let callback = quote!(#callback::grammar);
    if let Some(question) = &call.question {
        let written = |index: usize| {
            let path = &root.includes[index].path;
            quote!(#path::__ll1_rules)
        };
        return Step::Ask(call.ask(question, &callback, &written));
    }
    let beside = include_aliases(root, &name, &TokenStream::new());
    let homes = call.homes(&|index| {
        let alias = include_alias(&name, index);
        quote!(#alias)
    });
    relocate_included(&mut blocks, &homes);
    let syntax = blocks.merge(&mut diagnostics);
    let compilation = Compilation::of_syntax(&syntax, options, diagnostics);
    Step::Done(Box::new(Compilation { spans: blocks.spans, ..compilation }), beside)
}

/// A `rules!` call expands in two stages. The first needs no other shared rules and gives out the
/// tokens, so calls can include each other. The second compiles the call's Rust code.
pub(crate) fn rules(input: TokenStream, check_rust: CheckRust) -> TokenStream {
    let call = Call::read(input);
    match call.identity.clone() {
        None => declare(call, check_rust),
        Some(identity) => define(call, identity, check_rust),
    }
}

fn declare(mut call: Call, check_rust: CheckRust) -> TokenStream {
    let mut diagnostics: Vec<Diagnostic> = Vec::new();
    call.skips_includes = true;
    let Blocks { blocks, spans } = call.gather(Some(String::new()), check_rust, &mut diagnostics);
    let syntax = &blocks[BlockId::ROOT].syntax;
    let crate_path = crate_path(syntax);
    if let Some(question @ Question::Holds(_)) = &call.question {
        return call.ask(question, &quote!(#crate_path::rules), &|_| TokenStream::new());
    }
    let errors = report::list(&diagnostics, &spans);
    let Some(header) = &syntax.header else { return errors };

    let (name, visibility) = (&header.name.ident, &header.visibility);
    let own = module_name(syntax);
    let identity = identity(header, &call.input);
    let (lender, lender_name) = (call.lender(&identity), format_ident!("{own}_{identity}"));
    let (export, lender_visibility) = match visibility.to_string() == "pub" {
        true => (quote!(#[macro_export]), quote!(pub)),
        false => (TokenStream::new(), quote!(pub(crate))),
    };
    let aliases = include_aliases(syntax, &own, &quote!(pub));
    let links = (0..syntax.includes.len()).map(|index| {
        let (alias, link) = (include_alias(&own, index), questions::link(index));
        quote!(pub use super::#alias as #link;)
    });
    let written = header.attributes.iter().filter(|each| each.name.text == "doc");
    let written = Vec::from_iter(written.map(|each| each.tokens.clone()));
    let docs = docs(&written, "Tokens and rules that an `ll1::grammar!` can include.");
    let (imports, no_lints) = (&syntax.imports, no_lints());
    call.identity = Some(identity);
    let second_stage = call.again(&quote!(self::__ll1::rules), &TokenStream::new());
    quote! {
        #errors
        #aliases
        #[doc(hidden)]
        #[allow(unused_imports, unused_macros, dead_code, unreachable_pub)]
        pub mod #own {
            #no_lints
            pub use super::*;
            use #crate_path as __ll1;
            #(#imports)*
            #(#links)*

            #[doc(hidden)]
            #[allow(non_local_definitions)]
            #no_lints
            #export
            macro_rules! #lender_name { #lender }
            #no_lints
            #lender_visibility use #lender_name as __lend;

            #second_stage
        }
        #docs
        #[allow(unused_imports, unreachable_pub)]
        #no_lints
        #visibility mod #name {
            #[doc(hidden)]
            pub use super::#own as __ll1_rules;
        }
    }
}

fn define(mut call: Call, identity: String, check_rust: CheckRust) -> TokenStream {
    // The first stage has reported mistakes of syntax, and each grammar reports the others.
    let mut blocks = call.gather(Some(identity), check_rust, &mut Vec::new());
    let link = |index: usize| {
        let link = questions::link(index);
        quote!(self::#link)
    };
    if let Some(question) = &call.question {
        return call.ask(question, &quote!(self::__ll1::rules), &link);
    }
    relocate_included(&mut blocks, &call.homes(&link));
    home::items(&mut blocks, check_rust)
}

/// Makes every included block call its home, in the place of its own Rust code.
fn relocate_included(blocks: &mut Blocks, homes: &IdVec<BlockId, TokenStream>) {
    let header = blocks.blocks[BlockId::ROOT].syntax.header.clone();
    for id in blocks.blocks.ids().skip(1) {
        let known = home::known_names(blocks, id);
        let Block { syntax, .. } = &mut blocks.blocks[id];
        relocate::block(syntax, &homes[id], &known, header.as_ref());
    }
}

/// Tells one `rules!` call from all others. It also names an exported macro.
fn identity(header: &Header, input: &TokenStream) -> String {
    let (mut hasher, place) = (DefaultHasher::new(), header.name.ident.span().unwrap());
    (place.file(), place.line(), place.column(), input.to_string()).hash(&mut hasher);
    format!("{:016x}", hasher.finish())
}

fn module_name(syntax: &Grammar) -> Ident {
    format_ident!("__ll1_{}", syntax.header.as_ref().map_or("", |header| &header.name.text))
}

/// Where `ll1` is.
fn crate_path(syntax: &Grammar) -> TokenStream {
    let attribute = syntax.header.as_ref().and_then(|header| header.attribute("crate"));
    let path = attribute.and_then(|attribute| attribute.arguments.clone());
    path.filter(|path| syn::parse2::<syn::Path>(path.clone()).is_ok()).unwrap_or(quote!(::ll1))
}

fn include_alias(module: &Ident, index: usize) -> Ident {
    format_ident!("{module}_include_{index}")
}

/// Imports of the included homes, beside the call, where their paths mean what the user meant.
fn include_aliases(syntax: &Grammar, module: &Ident, visibility: &TokenStream) -> TokenStream {
    let no_lints = no_lints();
    let aliases = syntax.includes.iter().enumerate().map(|(index, include)| {
        let (path, alias) = (&include.path, include_alias(module, index));
        quote! {
            #[doc(hidden)]
            #[allow(unused_imports, unused_qualifications, unreachable_pub)]
            #no_lints
            #visibility use #path::__ll1_rules as #alias;
        }
    });
    aliases.collect()
}
