//! Writing `grammar!` calls.

use std::collections::HashSet;

/// Rules that are longer than this get a line for each alternative.
const WIDTH: usize = 96;

/// Words that cannot name a rule or a module, or would mean something else in a rule's body.
const RESERVED: &str = "_ GRAMMAR Self abstract as async await become box break const continue \
    crate do dyn else enum error extern false final fn for gen if impl in let loop macro match mod \
    move mut override priv pub ref return rule self static struct super trait true try type typeof \
    unsafe unsized use virtual where while yield";

/// Those of them that cannot name every rule, even as keywords can.
const NEVER_KEPT: &str = "_ GRAMMAR Self crate error mut pub self super";

/// Makes identifiers, each different from the others.
#[derive(Default)]
pub(crate) struct Identifiers(HashSet<String>);

impl Identifiers {
    /// Keeps a name from being made.
    pub fn reserve(&mut self, name: &str) {
        self.0.insert(name.to_owned());
    }

    /// Takes a name as it is, if it is free and can name a rule. Most of Rust's keywords can.
    pub fn keep(&mut self, name: &str) -> bool {
        let is_plain = name.chars().all(|c| c.is_alphanumeric() || c == '_');
        is_plain
            && name.parse().is_ok_and(is_identifier)
            && !NEVER_KEPT.split(' ').any(|word| word == name)
            && self.0.insert(name.to_owned())
    }

    /// A new identifier that is as like a name as it can be: `E'` gives `E_prime`.
    pub fn like(&mut self, name: &str) -> String {
        let name = name.replace('\'', "_prime");
        let is_kept = |character: char| format!("a{character}").parse().is_ok_and(is_identifier);
        let words = name.split(|character: char| character.is_whitespace() || !is_kept(character));
        let mut stem = words.filter(|word| !word.is_empty()).collect::<Vec<&str>>().join("_");
        if !stem.parse().is_ok_and(is_identifier) || RESERVED.split(' ').any(|word| word == stem) {
            stem.insert_str(0, "r_");
        }
        let (mut identifier, mut number) = (stem.clone(), 1);
        while !self.0.insert(identifier.clone()) {
            number += 1;
            identifier = format!("{stem}_{number}");
        }
        identifier
    }
}

fn is_identifier(tokens: proc_macro2::TokenStream) -> bool {
    matches!(Vec::from_iter(tokens)[..], [proc_macro2::TokenTree::Ident(_)])
}

/// A rule after its attributes and visibility. An empty body is ε.
pub(crate) fn rule(prefix: &[String], name: &str, mut bodies: Vec<String>) -> String {
    bodies.iter_mut().filter(|body| body.is_empty()).for_each(|body| body.push_str("()"));
    let head = [prefix, &[format!("rule {name}")]].concat().join(" ");
    let line = format!("{head} = {};", bodies.join(" | "));
    match line.chars().count() <= WIDTH {
        true => line,
        false => format!("{head}\n        = {};", bodies.join("\n        | ")),
    }
}

/// A call, from paragraphs of items.
pub(crate) fn call(paragraphs: &[Vec<String>]) -> String {
    let paragraphs = paragraphs.iter().filter(|items| !items.is_empty());
    let paragraphs: Vec<String> = paragraphs.map(|items| items.join("\n    ")).collect();
    format!("ll1::grammar! {{\n    {}\n}}\n", paragraphs.join("\n\n    "))
}
