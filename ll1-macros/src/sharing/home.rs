//! The Rust code of shared rules, as items of their home. [`relocate`](super::relocate)
//! writes the uses.

use ll1_codegen::actions::own_braces;
use ll1_codegen::attributes::allow_arguments;
use ll1_codegen::fallible;
use ll1_codegen::names::local;
use ll1_codegen::token_trees::words;
use ll1_codegen::types::RustTypes;
use ll1_grammar::collections::Set;
use ll1_grammar::ids::BlockId;
use ll1_grammar::model;
use ll1_grammar::options::CheckRust;
use ll1_grammar::resolve::{fill_lifetimes, resolve};
use ll1_grammar::syntax::Blocks;
use ll1_grammar::syntax::ast::{self, Alternative, Element, ElementKind, Header, Item, Rule};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// The items for the root block. The others have been relocated.
pub(super) fn items(blocks: &mut Blocks, check_rust: CheckRust) -> TokenStream {
    let known = known_names(blocks, BlockId::ROOT);
    let mut own = blocks.blocks[BlockId::ROOT].syntax.clone();
    let Some(header) = &own.header else { return TokenStream::new() };
    // Only types are wanted, and under `#[tokens]` a literal that is declared elsewhere has none.
    let merged = ast::Grammar { header: None, ..blocks.merge(&mut Vec::new()) };
    let grammar = resolve(&merged, check_rust, &mut Vec::new());
    let writer = Writer { header, types: RustTypes::new(&grammar.types) };

    let mut items = TokenStream::new();
    for (index, item) in own.items.iter_mut().enumerate() {
        items.extend(Alias::of(item, header).map(|alias| alias.definition(index)));
        match item {
            Item::Pattern(pattern) => items.extend(extend_function(&pattern.attributes, index)),
            Item::Rule(rule) => {
                let resolved = grammar.rules.iter().find(|each| each.name.site == rule.name.site);
                items.extend(resolved.map(|resolved| writer.rule(rule, resolved, index, &known)));
            }
            Item::Contextual(_) => {}
        }
    }
    items
}

/// The names that a block declares or includes.
pub(super) fn known_names(blocks: &Blocks, block: BlockId) -> Set<String> {
    let mut names = Set::from_iter([model::END_NAME.to_owned()]);
    let (mut seen, mut pending) = (Set::from_iter([block]), vec![block]);
    while let Some(block) = pending.pop().map(|id| &blocks.blocks[id]) {
        names.extend(block.syntax.items.iter().filter_map(|item| match item {
            Item::Rule(rule) => Some(rule.name.text.clone()),
            Item::Pattern(pattern) => Some(pattern.name.as_ref()?.text.clone()),
            Item::Contextual(_) => None,
        }));
        pending.extend(block.included.iter().flatten().filter(|&&next| seen.insert(next)));
    }
    names
}

/// Whether an action can be compiled at home: no type that it takes depends on a grammar.
pub(super) fn stays(rule: &Rule, alternative: &Alternative, known: &Set<String>) -> bool {
    fn is_known(element: &Element, known: &Set<String>) -> bool {
        !matches!(&element.kind, ElementKind::Name(name, _) if !known.contains(&name.text))
            && element.children().into_iter().all(|child| is_known(child, known))
    }
    let mut bound = alternative.elements.iter().filter(|element| element.binding.is_some());
    rule.parameters.is_empty() && bound.all(|element| is_known(element, known))
}

/// The name of an item of a home. It is for the `part`th of its kind in the block's `item`th item.
pub(super) fn item_name(kind: &str, item: usize, part: usize) -> Ident {
    format_ident!("__{kind}_{item}_{part}")
}

/// The name that `#[span]` or `#[text]` gives.
pub(super) fn variable(alternative: &Alternative, attribute: &str) -> Option<Ident> {
    let attribute = alternative.attributes.iter().find(|each| each.name.text == attribute)?;
    syn::parse2(attribute.arguments.clone()?).ok()
}

/// The generics of a header.
pub(super) fn generics(header: &Header) -> syn::Generics {
    syn::parse2(header.generics.clone()).unwrap_or_default()
}

/// A name for the type of a rule or of a token's payload.
pub(super) struct Alias {
    ty: TokenStream,
    /// The lifetimes and types that it mentions, as declared and as passed.
    parameters: Vec<(TokenStream, TokenStream)>,
}

impl Alias {
    /// `None` if the item has no type, or one that means the same everywhere.
    pub fn of(item: &Item, header: &Header) -> Option<Self> {
        const UNIVERSAL: &str = "bool char f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 \
            usize str 'input 'static";
        let (ty, own) = match item {
            Item::Rule(rule) => (rule.ty.as_ref()?, &rule.parameters[..]),
            Item::Pattern(pattern) => (&pattern.external.as_ref()?.payload.as_ref()?.0, &[][..]),
            Item::Contextual(_) => return None,
        };
        let (ty, generics) = (fill_lifetimes(ty.clone()), generics(header));
        let words = words(ty.clone());
        let same = |name: TokenStream| (name.clone(), name);
        let lifetimes = generics.lifetimes().map(|each| &each.lifetime);
        let mut parameters = vec![same(quote!('input))];
        parameters.extend(lifetimes.filter(|it| it.ident != "input").map(|it| same(quote!(#it))));
        let types = own.iter().filter_map(|each| Some(&each.ty.as_ref()?.ident));
        let types = types.chain(generics.type_params().map(|each| &each.ident));
        parameters.extend(types.map(|name| same(quote!(#name))));
        parameters.extend(
            generics.const_params().map(|syn::ConstParam { ident, ty, .. }| {
                (quote!(const #ident: #ty), quote!(#ident))
            }),
        );
        parameters.retain(|(_, name)| words.contains(&name.to_string()));
        let is_universal = |word: &String| {
            UNIVERSAL.split(' ').any(|each| each == word)
                || parameters.iter().any(|(_, name)| name.to_string() == *word)
        };
        (!words.iter().all(is_universal)).then_some(Self { ty, parameters })
    }

    /// How a grammar spells the type.
    pub fn path(&self, home: &TokenStream, item: usize) -> TokenStream {
        let (name, passed) = (item_name("type", item, 0), self.parameters.iter().map(|it| &it.1));
        if self.parameters.is_empty() {
            quote!(#home::#name)
        } else {
            quote!(#home::#name<#(#passed),*>)
        }
    }

    fn definition(&self, item: usize) -> TokenStream {
        let (name, declared) = (item_name("type", item, 0), self.parameters.iter().map(|it| &it.0));
        let ty = &self.ty;
        quote! {
            pub type #name<#(#declared),*> = #ty;
        }
    }
}

fn extend_function(attributes: &[ast::Attribute], item: usize) -> Option<TokenStream> {
    let path = attributes.iter().find(|each| each.name.text == "extend")?.arguments.clone()?;
    let (path, name) = (syn::parse2::<syn::Path>(path).ok()?, item_name("extend", item, 0));
    let [matched, rest] = ["matched", "rest"].map(local);
    Some(quote! {
        #[inline]
        pub fn #name(
            #matched: &::core::primitive::str,
            #rest: &::core::primitive::str,
        ) -> ::core::option::Option<::core::primitive::usize> {
            #path(#matched, #rest)
        }
    })
}

struct Writer<'a> {
    header: &'a Header,
    types: RustTypes,
}

/// A variable of the user's code: its pattern and its type.
type Input = (TokenStream, TokenStream);

impl Writer<'_> {
    /// The functions for a rule's actions and guards.
    fn rule(
        &self,
        rule: &mut Rule,
        resolved: &model::Rule,
        item: usize,
        known: &Set<String>,
    ) -> TokenStream {
        let mut functions = Vec::new();
        for (index, alternative) in rule.alternatives.iter().enumerate() {
            if stays(rule, alternative, known) {
                let name = item_name("action", item, index);
                functions.extend(self.action(&name, alternative, resolved));
            }
        }
        let mut guards = 0;
        ast::visit_choices(&mut rule.alternatives, &mut |alternatives| {
            let attributes = alternatives.iter().flat_map(|each| &each.attributes);
            for guard in attributes.filter(|each| each.name.text == "when") {
                let (next, condition) =
                    (Ident::new("next", guard.name.ident.span()), &guard.arguments);
                functions.push(self.function(
                    &item_name("guard", item, guards),
                    &[(quote!(#next), quote!(&'input ::core::primitive::str))],
                    &quote!(::core::primitive::bool),
                    &quote!(let _ = #next; #condition),
                ));
                guards += 1;
            }
        });
        let lints = &resolved.carried.lints;
        functions.iter().map(|function| quote!(#(#[#lints])* #function)).collect()
    }

    fn action(
        &self,
        name: &Ident,
        written: &Alternative,
        rule: &model::Rule,
    ) -> Option<TokenStream> {
        let action = written.action.as_ref()?;
        let resolved = rule.alternatives.iter().find(|each| each.site == written.site);
        let elements = resolved.iter().flat_map(|alternative| &alternative.elements);
        let mut inputs = Vec::from_iter(elements.filter_map(|element| {
            Some((element.binding.as_ref()?.pattern(), self.types.tokens(element.ty)))
        }));
        let span = quote!(::core::ops::Range<::core::primitive::usize>);
        for (attribute, ty) in [("span", span), ("text", quote!(&'input ::core::primitive::str))] {
            inputs.extend(variable(written, attribute).map(|name| (quote!(#name), ty)));
        }
        let output = rule.ty.as_ref().map_or(quote!(()), |(_, written)| written.clone());
        let block = own_braces(&action.block);
        Some(if action.fallible {
            let result = quote!(::core::result::Result<#output, __ll1::__private::Failure>);
            let texts = resolved.map(fallible::texts_of).unwrap_or_default();
            self.function(name, &inputs, &result, &fallible::body(&block, &output, &texts))
        } else {
            self.function(name, &inputs, &output, &quote!(#block))
        })
    }

    /// A function that takes the header's arguments, and then the inputs.
    fn function(
        &self,
        name: &Ident,
        inputs: &[Input],
        result: &TokenStream,
        body: &TokenStream,
    ) -> TokenStream {
        let Header { arguments, where_clause, .. } = self.header;
        let mut generics = generics(self.header);
        if generics.lifetimes().all(|each| each.lifetime.ident != "input") {
            generics.params.insert(0, syn::parse_quote!('input));
        }
        let generics = generics.params;
        let names = Vec::from_iter(arguments.iter().map(|each| &each.binding.name.ident));
        let argument_types = arguments.iter().map(|each| &each.ty);
        let values = Vec::from_iter((0..inputs.len()).map(|index| local(&format!("value{index}"))));
        let allow = allow_arguments(names.len() + values.len());
        let (patterns, types): (Vec<_>, Vec<_>) = inputs.iter().cloned().unzip();
        quote! {
            #[inline]
            #allow
            pub fn #name<#generics>(
                #(#names: #argument_types,)* #(#values: #types,)*
            ) -> #result #where_clause {
                #(let _ = &#names;)*
                #(let #patterns = #values;)*
                #body
            }
        }
    }
}
