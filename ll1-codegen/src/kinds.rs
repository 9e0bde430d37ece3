//! Names for the kinds of a tree's nodes.

use ll1_grammar::collections::{IntoVec, Set};
use ll1_grammar::ids::TerminalId;
use ll1_grammar::model::Grammar;
use ll1_grammar::site::Spans;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::editor;
use crate::names::{self, item};

/// The module `__kind`, which each entry point's module has as `kind`.
///
/// Rules, tokens and skips have their own names. A literal has its spelling in capitals,
/// if that is free.
pub(crate) fn module(grammar: &Grammar, spans: &Spans) -> TokenStream {
    let (mut taken, mut constants) = (Set::default(), TokenStream::new());
    let mut add =
        |name: Ident, variant: &str, shown: &str, written: &str, comment: &[TokenStream]| {
            if taken.insert(name.to_string()) {
                let (variant, docs) = (item(variant), format!("A node of `` {written} ``."));
                // Under rustdoc, the examples in a comment would become tests.
                if editor::is_host() && !comment.is_empty() {
                    constants.extend(quote!(#(#[#comment])* #[doc = ""]));
                }
                constants
                    .extend(quote!(#[doc = #docs] pub const #name: Kind = Kind::#variant(#shown);));
            }
        };
    for (_, rule) in grammar.rules.entries().filter(|(id, rule)| rule.definition == *id) {
        let name = editor::declared(&rule.name.text, rule.name.ident.span());
        // An entry point's function has the comment, and editors show both.
        let comment = if rule.visibility.is_some() { &[][..] } else { &rule.carried.docs };
        let ty = rule.ty.as_ref().map(|(ty, _)| format!(" -> {}", grammar.types.describe(*ty)));
        let written = format!("rule {}{}", rule.title, ty.unwrap_or_default());
        add(name, "Rule", &rule.title, &written, comment);
    }
    let terminals = || {
        grammar.terminals.entries().filter(|(id, each)| *id > TerminalId::INVALID && !each.broken)
    };
    for (_, terminal) in terminals().filter(|(_, each)| names::is_identifier(&each.name)) {
        let variant = if terminal.skip { "Skipped" } else { "Token" };
        let name = editor::declared(&terminal.name, spans.ends(terminal.site).0);
        add(name, variant, terminal.shown(), &terminal.name, &terminal.carried.docs);
    }
    // Two literals with one spelling get none, or a new one could take over the name of an old one.
    let literals =
        terminals().filter(|(_, each)| !each.skip && each.name.starts_with('"')).into_vec();
    let spellings = literals.iter().map(|(_, each)| names::spelling(each)).into_vec();
    let mut seen = Set::default();
    let shared: Set<&String> = spellings.iter().filter(|each| !seen.insert(*each)).collect();
    for ((_, terminal), spelling) in literals.iter().zip(&spellings) {
        if !shared.contains(&spelling) {
            add(item(spelling), "Token", terminal.shown(), &terminal.name, &[]);
        }
    }
    let any_case = editor::allow_any_case();
    quote! {
        /// The kinds of a tree's nodes, for matching `Node::kind`.
        #any_case
        pub mod __kind {
            use super::__ll1::NodeKind as Kind;

            #constants
        }
    }
}
