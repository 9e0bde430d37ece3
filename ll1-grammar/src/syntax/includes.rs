//! `include`: gathering the `rules!` calls that a grammar reaches, and making one grammar of them.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::ast::{Attribute, Grammar, Header, Include, Item, Name, PatternKind};
use super::conditions::Condition;
use super::reader::{self, Reader, Reported};
use crate::collections::{IntoVec, Map};
use crate::diagnostic::{Diagnostic, catalogue};
use crate::ids::{BlockId, IdVec};
use crate::options::CheckRust;
use crate::site::{Site, Spans};

/// What a grammar's text cannot say. The macro asks rustc, and the command reads files.
pub trait Surroundings {
    /// Whether a condition in a block holds.
    fn holds(&mut self, block: BlockId, condition: &Condition) -> bool;

    /// What the `include` with this index in a block names. If nothing has had the same identity,
    /// that becomes the block `next`.
    fn find(&mut self, from: (BlockId, usize), path: &TokenStream, next: BlockId) -> Option<Found>;
}

/// A `rules!` call.
pub struct Found {
    /// The same by whatever path the call is reached.
    pub identity: String,
    /// Its contents.
    pub tokens: TokenStream,
}

/// The contents of one macro call.
#[derive(Clone)]
pub struct Block {
    /// Without what is off.
    pub syntax: Grammar,
    /// What each of its includes names, if that was found.
    pub included: Vec<Option<BlockId>>,
}

/// A call and all that it includes, each once.
pub struct Blocks {
    /// The call itself is [`BlockId::ROOT`].
    pub blocks: IdVec<BlockId, Block>,
    /// Where their sites are.
    pub spans: Spans,
}

impl BlockId {
    /// The call that is being compiled.
    pub const ROOT: Self = Self(0);
}

/// The attributes that the header of shared rules can have. The last three go to its items.
const SHARED_ATTRIBUTES: [&str; 6] = ["doc", "crate", "tokens", "allow", "rewrite", "lookahead"];

/// What follows `include`.
pub(super) fn include(reader: &mut Reader<'_, '_>, position: usize) -> Result<Include, Reported> {
    let (tokens, start) = (reader.rest, reader.here());
    reader.eat(&[":", ":"]);
    reader.name("the path of a `rules!` module")?;
    while reader.eat(&[":", ":"]).is_some() {
        reader.name("a name")?;
    }
    reader.finish("`::` or `;`")?;
    Ok(Include { path: reader::stream(tokens), position, site: start.to(reader.last) })
}

impl Blocks {
    /// Reads a call and whatever it includes. If it is a `rules!` call, it has an `identity`.
    pub fn gather(
        input: TokenStream,
        identity: Option<String>,
        surroundings: &mut dyn Surroundings,
        check_rust: CheckRust,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Self {
        let (mut blocks, mut spans) = (IdVec::<BlockId, Block>::default(), Spans::default());
        let root_is_shared = identity.is_some();
        let mut known: Map<String, BlockId> =
            identity.into_iter().map(|identity| (identity, BlockId::ROOT)).collect();
        let mut inputs = vec![input];
        while let Some(input) = inputs.get(blocks.len()).cloned() {
            let id = BlockId(blocks.len() as u32);
            let tokens = reader::number(input, 0, &mut spans, diagnostics);
            let mut syntax = super::items::grammar(
                &mut Reader::new(&tokens, check_rust, diagnostics),
                &mut |condition| surroundings.holds(id, condition),
            );
            if id != BlockId::ROOT || root_is_shared {
                apply_shared_header(&mut syntax, diagnostics);
            }
            let mut included = Vec::new();
            for (index, include) in syntax.includes.iter().enumerate() {
                let next = BlockId(inputs.len() as u32);
                let found = surroundings.find((id, index), &include.path, next);
                if found.is_none() {
                    diagnostics.push(catalogue::rules_not_found(include.site, &include.text()));
                }
                included.push(found.map(|Found { identity, tokens }| {
                    *known.get_or_insert_with(identity, || {
                        inputs.push(tokens);
                        next
                    })
                }));
            }
            blocks.push(Block { syntax, included });
        }
        Self { blocks, spans }
    }

    /// Whether every include was found.
    pub fn is_complete(&self) -> bool {
        self.blocks.iter().all(|block| block.included.iter().all(Option::is_some))
    }

    /// One grammar, in which each block stands in the place of the first `include` that reaches it.
    pub fn merge(&self, diagnostics: &mut Vec<Diagnostic>) -> Grammar {
        let root = &self.blocks[BlockId::ROOT].syntax;
        let mut merged = Grammar {
            header: root.header.clone(),
            imports: root.imports.clone(),
            ..<_>::default()
        };
        let mut names: Map<&str, (BlockId, Site)> = Map::default();
        let mut skips: Map<&str, BlockId> = Map::default();
        for (block, item) in self.items(diagnostics) {
            let name = match item {
                Item::Rule(rule) => Some(&rule.name),
                Item::Pattern(pattern) => pattern.name.as_ref(),
                Item::Contextual(_) => None,
            };
            if let Some(name) = name {
                let (owner, first) = *names.get_or_insert_with(&name.text, || (block, name.site));
                if owner != block {
                    diagnostics.push(catalogue::included_twice(name.site, &name.text, first));
                    continue;
                }
            } else if let Item::Pattern(skip) = item
                && let (Some(regex), []) = (&skip.regex, &without_lints(&skip.attributes)[..])
                && *skips.get_or_insert_with(&regex.value, || block) != block
            {
                // Each of several blocks may well skip blanks.
                continue;
            }
            merged.items.push(item.clone());
        }
        merged
    }

    fn items(&self, diagnostics: &mut Vec<Diagnostic>) -> Vec<(BlockId, &Item)> {
        let mut items = Vec::new();
        let mut is_seen = self.blocks.map(|_| false);
        is_seen[BlockId::ROOT] = true;
        // Each entry is a block, with how many of its includes and items are done.
        let mut stack = vec![(BlockId::ROOT, 0, 0)];
        while let Some((id, includes_done, items_done)) = stack.pop() {
            let Block { syntax, included } = &self.blocks[id];
            let include = syntax.includes.get(includes_done);
            let end = include.map_or(syntax.items.len(), |include| include.position);
            items.extend(syntax.items[items_done..end].iter().map(|item| (id, item)));
            let Some(include) = include else { continue };
            stack.push((id, includes_done + 1, end));
            if let Some(next) = included[includes_done].filter(|&next| !is_seen[next]) {
                is_seen[next] = true;
                self.check_fit(&self.blocks[next].syntax, include, diagnostics);
                stack.push((next, 0, 0));
            }
        }
        items
    }

    /// Checks that the grammar has the arguments and the kind of tokens that shared rules need.
    fn check_fit(&self, shared: &Grammar, include: &Include, diagnostics: &mut Vec<Diagnostic>) {
        let Some(own) = &self.blocks[BlockId::ROOT].syntax.header else { return };
        for argument in shared.header.iter().flat_map(|header| &header.arguments) {
            let name = &argument.binding.name.text;
            if own.argument(name).is_none() {
                diagnostics.push(catalogue::missing_argument(own.name.site, &include.text(), name));
            }
        }
        let is_external = own.attribute("tokens").is_some();
        let fits = |item: &Item| match item {
            Item::Pattern(pattern) => pattern.external.is_some() == is_external,
            Item::Contextual(_) => !is_external,
            Item::Rule(_) => true,
        };
        if !shared.items.iter().all(fits) {
            diagnostics.push(catalogue::other_lexer(include.site, &include.text(), is_external));
        }
    }
}

fn without_lints(attributes: &[Attribute]) -> Vec<&Attribute> {
    attributes.iter().filter(|each| !matches!(&*each.name.text, "allow" | "doc")).into_vec()
}

/// Checks the header of shared rules, and hands its attributes on to the items.
fn apply_shared_header(syntax: &mut Grammar, diagnostics: &mut Vec<Diagnostic>) {
    let Some(Header { attributes, arguments, .. }) = &syntax.header else { return };
    for Attribute { name, site, .. } in attributes {
        if !SHARED_ATTRIBUTES.contains(&name.text.as_str()) {
            diagnostics.push(catalogue::not_for_shared_rules(*site, &name.text));
        }
    }
    for binding in arguments.iter().map(|argument| &argument.binding) {
        if binding.mutable.is_some() {
            diagnostics.push(catalogue::mutable_shared_argument(binding.name.site));
        }
    }
    let named = |name: &'static str| attributes.iter().filter(move |each| each.name.text == name);
    for item in &mut syntax.items {
        let (own, handed_on): (_, &[&str]) = match item {
            Item::Rule(rule) => (&mut rule.attributes, &["rewrite", "lookahead"]),
            Item::Pattern(pattern) if pattern.kind != PatternKind::Fragment => {
                (&mut pattern.attributes, &[])
            }
            _ => continue,
        };
        for &name in handed_on {
            if own.iter().all(|attribute| attribute.name.text != name) {
                own.extend(named(name).cloned());
            }
        }
        own.extend(named("allow").cloned().chain([allow_unused()]));
    }
}

/// What one grammar has no use for, another may need.
fn allow_unused() -> Attribute {
    let (ident, site) = (Ident::new("allow", Span::call_site()), Site::CALL);
    let warnings = quote!(unreachable_rule, unused_token, needless_attribute);
    Attribute {
        name: Name { ident, text: "allow".to_owned(), site },
        tokens: quote!(allow(#warnings)),
        arguments: Some(warnings),
        site,
    }
}
