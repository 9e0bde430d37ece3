//! Replacing the Rust code of included rules by uses of the items in their [`home`](super::home).

use ll1_codegen::actions::own_braces;
use ll1_codegen::names::local;
use ll1_codegen::token_trees::{is_mark, regrouped};
use ll1_grammar::collections::Set;
use ll1_grammar::syntax::ast::{self, Alternative, Binding, Grammar, Header, Item, Name};
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::quote;

use super::home::{self, Alias, item_name};

/// `known` has the names that the block declares or includes, and `includer` is the header of the
/// call that is being compiled.
pub(super) fn block(
    syntax: &mut Grammar,
    home: &TokenStream,
    known: &Set<String>,
    includer: Option<&Header>,
) {
    let Grammar { header: Some(header), imports, items, .. } = syntax else { return };
    let arguments = header.arguments.iter().map(|argument| {
        let own = includer.and_then(|header| header.argument(&argument.binding.name.text));
        own.unwrap_or(argument).binding.name.ident.clone()
    });
    let mover = Mover { home, header, imports, arguments: arguments.collect() };
    for (index, item) in items.iter_mut().enumerate() {
        let alias = Alias::of(item, header).map(|alias| alias.path(home, index));
        match item {
            Item::Pattern(pattern) => mover.pattern(pattern, alias, index),
            Item::Rule(rule) => {
                rule.ty = alias.or(rule.ty.take());
                mover.rule(rule, index, known);
            }
            Item::Contextual(_) => {}
        }
    }
}

struct Mover<'a> {
    home: &'a TokenStream,
    header: &'a Header,
    imports: &'a [TokenStream],
    /// The block's arguments, as the includer's header has them.
    arguments: Vec<Ident>,
}

impl Mover<'_> {
    fn pattern(&self, pattern: &mut ast::Pattern, alias: Option<TokenStream>, item: usize) {
        let (home, name) = (self.home, item_name("extend", item, 0));
        for attribute in pattern.attributes.iter_mut().filter(|each| each.name.text == "extend") {
            let path = attribute.arguments.as_mut();
            if let Some(path) = path.filter(|it| syn::parse2::<syn::Path>((*it).clone()).is_ok()) {
                *path = quote!(#home::#name);
            }
        }
        let payload = pattern.external.as_mut().and_then(|external| external.payload.as_mut());
        if let (Some((ty, _)), Some(alias)) = (payload, alias) {
            *ty = alias;
        }
    }

    fn rule(&self, rule: &mut ast::Rule, item: usize, known: &Set<String>) {
        for index in 0..rule.alternatives.len() {
            let stays = home::stays(rule, &rule.alternatives[index], known);
            let alternative = &mut rule.alternatives[index];
            // What is left of a faulty alternative would be checked among the wrong names.
            alternative.salvaged.clear();
            let Some(block) = alternative.action.as_ref().map(|action| action.block.clone()) else {
                continue;
            };
            let (patterns, values) = rename_variables(alternative);
            let code = if stays {
                self.call(&item_name("action", item, index), &values)
            } else {
                let (scope, statements) = (self.scope(), from_home(block.stream(), self.home));
                quote!(#scope #(let #patterns = #values;)* #statements)
            };
            let mut moved = Group::new(Delimiter::Brace, code);
            moved.set_span(block.span());
            alternative.action.iter_mut().for_each(|action| action.block = own_braces(&moved));
        }
        let mut guards = 0;
        ast::visit_choices(&mut rule.alternatives, &mut |alternatives| {
            let attributes = alternatives.iter_mut().flat_map(|each| &mut each.attributes);
            for guard in attributes.filter(|each| each.name.text == "when") {
                let next = Ident::new("next", guard.name.ident.span());
                let call = self.call(&item_name("guard", item, guards), &[next]);
                guard.arguments = guard.arguments.take().filter(|it| !it.is_empty()).map(|_| call);
                guards += 1;
            }
        });
    }

    fn call(&self, function: &Ident, values: &[Ident]) -> TokenStream {
        let (Self { home, arguments, .. }, generics) = (self, home::generics(self.header));
        let passed = generics.params.iter().filter_map(|parameter| match parameter {
            syn::GenericParam::Type(ty) => Some(&ty.ident),
            syn::GenericParam::Const(constant) => Some(&constant.ident),
            _ => None,
        });
        quote!(#home::#function::<#(#passed),*>(#(#arguments,)* #(#values,)*))
    }

    /// For an action that is compiled in each grammar: statements that bring in the block's
    /// imports and arguments, and those names of its home that are visible from there.
    fn scope(&self) -> TokenStream {
        let home = self.home;
        let imports = self.imports.iter().map(|import| {
            let mut trees = import.clone().into_iter().skip(1).peekable();
            let is_relative = |tree: &TokenTree| matches!(&*tree.to_string(), "super" | "self");
            let start = trees.next_if(is_relative).map(|_| home);
            quote!(#[allow(unused_imports)] use #start #(#trees)*)
        });
        let names = Vec::from_iter(self.header.arguments.iter().map(|it| &it.binding.name.ident));
        let arguments = &self.arguments;
        quote! {
            use #home::*;
            #(#imports)*
            #(let #names = #arguments; let _ = &#names;)*
        }
    }
}

/// Code in which each path that begins with `self` or with one `super` leads into a home. Both mean
/// the module around the macro in an action.
fn from_home(code: TokenStream, home: &TokenStream) -> TokenStream {
    let trees = Vec::from_iter(code);
    let ends_with_colons = |trees: &[TokenTree]| matches!(trees, [.., first, second] if is_mark(first, ':') && is_mark(second, ':'));
    let is_relative = |tree: &TokenTree| matches!(tree, TokenTree::Ident(word) if word == "self" || word == "super");
    let moved = (0..trees.len()).map(|at| match &trees[at..] {
        [TokenTree::Group(group), ..] => {
            TokenTree::from(regrouped(group, from_home(group.stream(), home))).into()
        }
        [first, _, _, next, ..]
            if is_relative(first)
                && ends_with_colons(&trees[..at + 3])
                && !ends_with_colons(&trees[..at])
                && !is_relative(next) =>
        {
            home.clone()
        }
        _ => trees[at].clone().into(),
    });
    moved.collect()
}

/// Binds an alternative's values to names that nothing can hide. Gives the patterns that they had,
/// and those names.
fn rename_variables(alternative: &mut Alternative) -> (Vec<TokenStream>, Vec<Ident>) {
    let (mut patterns, mut values) = (Vec::new(), Vec::new());
    let mut rename = |pattern: TokenStream| {
        let value = local(&format!("shared{}", values.len()));
        patterns.push(pattern);
        values.push(value.clone());
        value
    };
    for binding in alternative.elements.iter_mut().filter_map(|each| each.binding.as_mut()) {
        let ident = rename(binding.pattern());
        // The names as written stay, for finding one that is given twice.
        let tuple = (binding.tuple.take())
            .map(|tuple| ast::Tuple { pattern: ident.clone().into(), ..tuple });
        *binding = Binding { mutable: None, name: Name { ident, ..binding.name.clone() }, tuple };
    }
    for name in ["span", "text"] {
        let Some(variable) = home::variable(alternative, name) else { continue };
        let ident = rename(quote!(#variable));
        let attributes = alternative.attributes.iter_mut().filter(|each| each.name.text == name);
        attributes.for_each(|attribute| attribute.arguments = Some(quote!(#ident)));
    }
    (patterns, values)
}
