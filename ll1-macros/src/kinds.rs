//! Names for the kinds of a tree's nodes.

use std::collections::HashSet;

use ll1_grammar::ids::TerminalId;
use ll1_grammar::model::Grammar;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::attributes::no_lints;
use crate::names::{self, item};

/// The module `__kind`, which each entry point's module has as `kind`.
///
/// Rules, tokens and skips have their own names. A literal has its spelling in capitals, if that is free.
pub(crate) fn module(grammar: &Grammar) -> TokenStream {
    let (mut taken, mut constants) = (HashSet::new(), TokenStream::new());
    let mut add = |name: Ident, variant: &str, shown: &str, written: &str| {
        if taken.insert(name.to_string()) {
            let (variant, docs) = (item(variant), format!("A node of `` {written} ``."));
            constants
                .extend(quote!(#[doc = #docs] pub const #name: Kind = Kind::#variant(#shown);));
        }
    };
    for (_, rule) in grammar.rules.entries().filter(|(id, rule)| rule.definition == *id) {
        add(item(&rule.name.text), "Rule", &rule.title, &rule.title);
    }
    let terminals = || grammar.terminals.entries().filter(|(id, _)| *id > TerminalId::INVALID);
    for (_, terminal) in terminals().filter(|(_, each)| names::is_identifier(&each.name)) {
        let variant = if terminal.skip { "Skipped" } else { "Token" };
        add(item(&terminal.name), variant, terminal.shown(), &terminal.name);
    }
    // Two literals with one spelling get none, or a new one could take over the name of an old one.
    let literals =
        Vec::from_iter(terminals().filter(|(_, each)| !each.skip && each.name.starts_with('"')));
    let spellings = Vec::from_iter(literals.iter().map(|(_, each)| names::spelling(each)));
    let mut seen = HashSet::new();
    let shared: HashSet<&String> = spellings.iter().filter(|each| !seen.insert(*each)).collect();
    for ((_, terminal), spelling) in literals.iter().zip(&spellings) {
        if !shared.contains(spelling) {
            add(item(spelling), "Token", terminal.shown(), &terminal.name);
        }
    }
    let no_lints = no_lints();
    quote! {
        /// The kinds of a tree's nodes, for matching `Node::kind`.
        #no_lints
        pub mod __kind {
            use super::__ll1::NodeKind as Kind;

            #constants
        }
    }
}
