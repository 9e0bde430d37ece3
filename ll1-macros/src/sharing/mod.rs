//! `#[cfg]`, `include` and `rules!`: all that a macro call takes from outside itself.
//!
//! A `rules!` call becomes a hidden module, its *home*. That holds a `macro_rules!` macro which
//! hands the call's tokens to whoever includes it, and the call's own types and actions, so that
//! those see the names around it.

mod home;
mod questions;
mod relocate;

use std::hash::{DefaultHasher, Hash, Hasher};

use ll1_codegen::attributes::docs;
use ll1_grammar::Compilation;
use ll1_grammar::diagnostic::Diagnostic;
use ll1_grammar::ids::{BlockId, IdVec};
use ll1_grammar::options::{CheckRust, CompileOptions};
use ll1_grammar::syntax::ast::{Grammar, Header, Include};
use ll1_grammar::syntax::{Block, Blocks};
use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};

use crate::report;
use questions::{Call, Question};

/// What a `grammar!` call comes to.
pub(crate) enum Step {
    /// Something is not known yet. This code finds it out, and calls the macro again.
    Ask(TokenStream),
    Done(Box<Compilation>),
}

pub(crate) fn grammar(input: TokenStream, options: CompileOptions) -> Step {
    let (mut call, mut diagnostics) = (Call::read(input), Vec::new());
    let mut blocks = call.gather(None, options.check_rust, &mut diagnostics);
    let root = &blocks.blocks[BlockId::ROOT].syntax;
    let crate_path = crate_path(root);
    if let Some(question) = &call.question {
        let written = |index: usize| {
            let path = &root.includes[index].path;
            quote!(#path::__ll1_rules)
        };
        return Step::Ask(call.ask(question, &quote!(#crate_path::grammar), &written));
    }
    let links = root.includes.iter().enumerate().map(|(index, each)| link_import(each, index));
    let links = Vec::from_iter(links);
    relocate_included(&mut blocks, &call.homes(&link_path));
    let mut syntax = blocks.merge(&mut diagnostics);
    syntax.imports.extend(links);
    let compilation = Compilation::of_syntax(&syntax, options, diagnostics);
    Step::Done(Box::new(Compilation { spans: blocks.spans, ..compilation }))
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
    let errors = report::errors(&diagnostics, &spans);
    let Some(header) = &syntax.header else { return errors };

    let (name, visibility) = (&header.name.ident, &header.visibility);
    let own = format_ident!("__ll1_{}", header.name.text);
    let identity = identity(header, &call.input);
    let (lender, lender_name) = (call.lender(&identity), format_ident!("{own}_{identity}"));
    let (export, lender_visibility) = match visibility.to_string() == "pub" {
        true => (quote!(#[macro_export]), quote!(pub)),
        false => (TokenStream::new(), quote!(pub(crate))),
    };
    let links = syntax.includes.iter().enumerate().map(|(index, each)| link_import(each, index));
    let written = header.attributes.iter().filter(|each| each.name.text == "doc");
    let written = Vec::from_iter(written.map(|each| each.tokens.clone()));
    let docs = docs(&written, "Tokens and rules that an `ll1::grammar!` can include.");
    // An import may serve only actions that are compiled in the grammars.
    let imports = syntax.imports.iter().cloned().map(generated);
    call.identity = Some(identity);
    let second_stage = call.again(&quote!(self::__ll1::rules), &TokenStream::new());
    quote! {
        #errors
        #[doc(hidden)]
        pub mod #own {
            pub use super::*;
            use #crate_path as __ll1;
            #(#imports)*
            #(pub #links)*

            #[doc(hidden)]
            #export
            macro_rules! #lender_name { #lender }
            #lender_visibility use #lender_name as __lend;

            #second_stage
        }
        #docs
        #visibility mod #name {
            #[doc(hidden)]
            pub use super::#own as __ll1_rules;
        }
    }
}

fn define(mut call: Call, identity: String, check_rust: CheckRust) -> TokenStream {
    // The first stage has reported mistakes of syntax, and each grammar reports the others.
    let mut blocks = call.gather(Some(identity), check_rust, &mut Vec::new());
    if let Some(question) = &call.question {
        return call.ask(question, &quote!(self::__ll1::rules), &link_path);
    }
    relocate_included(&mut blocks, &call.homes(&link_path));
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

/// Where `ll1` is.
fn crate_path(syntax: &Grammar) -> TokenStream {
    let attribute = syntax.header.as_ref().and_then(|header| header.attribute("crate"));
    let path = attribute.and_then(|attribute| attribute.arguments.clone());
    path.filter(|path| syn::parse2::<syn::Path>(path.clone()).is_ok()).unwrap_or(quote!(::ll1))
}

/// An import of an included home, for a module inside the one where the `include` is written.
fn link_import(include: &Include, index: usize) -> TokenStream {
    let (path, link) = (&include.path, questions::link(index));
    let mut trees = path.clone().into_iter();
    let path = match trees.next().map(|first| first.to_string()).as_deref() {
        Some("self") => quote!(super #(#trees)*),
        Some("super") => quote!(super::#path),
        _ => path.clone(),
    };
    generated(quote!(use #path::__ll1_rules as #link;))
}

/// The path that such an import gives.
fn link_path(index: usize) -> TokenStream {
    let link = questions::link(index);
    quote!(self::#link)
}

/// The same code, which lints now take for generated.
fn generated(code: TokenStream) -> TokenStream {
    let each = |mut tree: TokenTree| {
        if let TokenTree::Group(group) = &tree {
            tree = Group::new(group.delimiter(), generated(group.stream())).into();
        } else if tree.to_string() != "$crate" {
            tree.set_span(Span::call_site().located_at(tree.span()));
        }
        tree
    };
    code.into_iter().map(each).collect()
}
