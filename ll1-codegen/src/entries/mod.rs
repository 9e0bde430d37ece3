//! The entry points: for each `pub rule`, a function and a module of the same name.

mod body;
mod paths;

use ll1_grammar::model::{Grammar, Rule};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::attributes::{allow_arguments, docs};
use crate::context::Context;
use crate::editor::ShownPaths;
use crate::names::{item, local, plain_local};
use crate::signature::Signature;
use crate::{editor, external, stream};
use body::body;
use paths::{inner_visibility, one_level_down};

/// The code of all entry points.
#[derive(Default)]
pub(crate) struct Entries {
    /// What stands beside the actions.
    pub functions: TokenStream,
    /// What stands in the public module.
    pub exports: TokenStream,
}

/// The functions of an entry point.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Function {
    Parse,
    Prefix,
    Recover,
    Tree,
    Complete,
    Stream,
}

impl Function {
    const ALL: [Self; 6] =
        [Self::Parse, Self::Prefix, Self::Recover, Self::Tree, Self::Complete, Self::Stream];

    fn name(self) -> &'static str {
        match self {
            Self::Parse => "parse",
            Self::Prefix => "prefix",
            Self::Recover => "recover",
            Self::Tree => "tree",
            Self::Complete => "complete",
            Self::Stream => "stream",
        }
    }

    fn summary(self, rule: &str) -> String {
        match self {
            Self::Parse => {
                format!("Parses the whole input as `{rule}`, and stops at the first error.")
            }
            Self::Prefix => {
                format!("Parses a `{rule}` for as long as it can go on, and says where it ends.")
            }
            Self::Recover => {
                format!("Parses the whole input as `{rule}`, and reports every error.")
            }
            Self::Tree => format!(
                "Parses the whole input as `{rule}`, to a lossless tree, and runs no actions."
            ),
            Self::Complete => {
                format!("Says whether a prefix can go on to be a `{rule}`, and with which tokens.")
            }
            Self::Stream => format!("Begins to parse a `{rule}` that arrives in chunks."),
        }
    }
}

/// The entry points of a valid grammar.
pub(crate) fn parsers(context: &Context<'_>) -> Entries {
    let Context { plan, signature, .. } = context;
    let can_stream = stream::is_possible(plan, signature);
    let mut entries = Entries::default();
    for (index, &entry) in plan.analysis.cfg.entries.iter().enumerate() {
        let rule = &plan.grammar.rules[plan.analysis.cfg.nonterminals[entry].rule];
        let borrows = rule.ty.as_ref().is_some_and(|(ty, _)| plan.grammar.types.borrows_input(*ty));
        entries.add(rule, signature, |function| {
            let is_offered = function != Function::Stream || can_stream && !borrows;
            // With `#[inline]`, rustc makes no code for a function unless it is called.
            let attribute = (function != Function::Parse).then(|| quote!(#[inline]));
            is_offered.then(|| (quote!(#attribute), body(context, function, index, entry)))
        });
    }
    entries
}

/// The same functions without bodies.
pub(crate) fn stubs(grammar: &Grammar, signature: &Signature) -> Entries {
    let mut entries = Entries::default();
    for rule in grammar.rules.iter().filter(|rule| rule.visibility.is_some()) {
        entries.add(rule, signature, |function| {
            let never = quote!(::core::unreachable!());
            let body = match function {
                Function::Stream => {
                    quote!(__ll1::Stream::__new(
                        __ll1::__private::stream::<(), (), _>(&__TABLES, 0, #never, (), #never)
                    ))
                }
                _ => never,
            };
            Some((quote!(#[allow(unused)]), body))
        });
    }
    entries
}

impl Entries {
    /// `code` gives the attributes and the body of each function that the entry point has.
    fn add(
        &mut self,
        rule: &Rule,
        signature: &Signature,
        code: impl Fn(Function) -> Option<(TokenStream, TokenStream)>,
    ) {
        let (mut parse, mut others, mut names) =
            (TokenStream::new(), TokenStream::new(), Vec::new());
        let ty = rule.ty.as_ref().map(|(_, ty)| ty);
        let (generics, bounds) = (&signature.generics, signature.generics.bounds());
        let (parameters, tokens) = (signature.entry_parameters(), &signature.tokens);
        let paths = ShownPaths::new(&quote!(#generics #tokens #parameters #ty #bounds));
        for function in Function::ALL {
            // Only the generated lexer can tell where a token is unfinished.
            if signature.tokens.is_some()
                && matches!(function, Function::Complete | Function::Stream)
            {
                continue;
            }
            let Some((attributes, body)) = code(function) else { continue };
            let head = head(rule, function, signature, &paths);
            let renamed = parameter_names(function, signature).iter().map(|name| {
                let (shown, own) = (plain_local(name), local(name));
                quote!(let #own = #shown;)
            });
            let code = one_level_down(quote!(#attributes #head { #(#renamed)* #body }));
            if function == Function::Parse {
                parse = code;
            } else {
                others.extend(code);
                names.push(function_name(rule, function));
            }
        }
        // In modules of their own, the functions can have their public names and yet hide nothing
        // from the actions.
        let [parse_home, others_home] =
            ["entry", "more"].map(|prefix| item(&format!("__{prefix}_{}", rule.name.text)));
        let any_case = editor::allow_any_case();
        for (home, functions, own) in
            [(&parse_home, parse, &*rule.name.text), (&others_home, others, "")]
        {
            // Were a constant around the macro in sight, a parameter with its name
            // would be a pattern.
            let shields = parameter_names(Function::Parse, signature).iter();
            let shields = shields.filter(|name| **name != own).map(|name| item(name));
            let imports = &paths.imports;
            self.functions.extend(quote! {
                #any_case mod #home { use super::*; #imports #(fn #shields() {})* #functions }
            });
        }

        let (name, parse) = (function_name(rule, Function::Parse), item(&rule.name.text));
        let summary = format!("Other ways to parse a `{}`.", rule.name.text);
        let visibility = rule.visibility.as_ref().map(inner_visibility);
        self.exports.extend(quote! {
            #visibility use super::#parse_home::#parse;

            #[doc = #summary]
            #any_case
            #visibility mod #name {
                pub use super::super::{__kind as kind, #others_home::{#(#names),*}};
            }
        });
    }
}

/// The parameters that a function has before the header's arguments.
fn parameter_names(function: Function, signature: &Signature) -> &'static [&'static str] {
    match (function, &signature.tokens) {
        (Function::Stream, _) => &[],
        (_, Some(_)) => &["input", "tokens"],
        (_, None) => &["input"],
    }
}

fn function_name(rule: &Rule, function: Function) -> Ident {
    match function {
        Function::Parse => editor::declared(&rule.name.text, rule.name.ident.span()),
        _ => item(function.name()),
    }
}

fn head(rule: &Rule, function: Function, signature: &Signature, paths: &ShownPaths) -> TokenStream {
    let ShownPaths { str, usize, result, ll1, .. } = paths;
    let generics = &signature.generics;
    let bounds =
        if function == Function::Stream { generics.outliving_bounds() } else { generics.bounds() };
    let (name, input, parameters) =
        (function_name(rule, function), plain_local("input"), signature.entry_parameters());
    let input = (function != Function::Stream).then(|| quote!(#input: &'input #str,));
    let tokens = signature.tokens.as_ref().map(external::parameter);
    let ty = rule.ty.as_ref().map_or_else(|| quote!(()), |(_, ty)| ty.clone());
    let result = match function {
        Function::Parse => quote!(#result<#ty, #ll1::Error>),
        Function::Prefix => quote!(#result<(#ty, #usize), #ll1::Error>),
        Function::Recover => quote!(#ll1::Recovered<#ty>),
        Function::Tree => quote!(#ll1::Tree),
        Function::Complete => quote!(#ll1::Completion),
        Function::Stream => quote!(#ll1::Stream<impl #ll1::Engine<Value = #ty>>),
    };
    let written = if function == Function::Parse { &rule.carried.docs[..] } else { &[] };
    let docs = docs(written, &function.summary(&rule.name.text));
    let allow =
        allow_arguments(parameter_names(function, signature).len() + signature.argument_count());
    // A stream's `where` clause adds to the bounds that the user has written.
    let split_bounds = (function == Function::Stream && generics.have_bounds())
        .then(|| quote!(#[allow(clippy::multiple_bound_locations)]));
    quote! {
        #docs
        #allow
        #split_bounds
        pub fn #name #generics(#input #tokens #parameters) -> #result #bounds
    }
}
