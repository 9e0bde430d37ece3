//! Identifiers for generated code.

use ll1_grammar::collections::{Map, Set};
use ll1_grammar::ids::{IdVec, TerminalId};
use ll1_grammar::model::{Grammar, Name, Terminal};
use proc_macro2::{Ident, Literal, Span};

/// A local variable that the user's code cannot see or shadow. Its name is an unlikely one, as
/// hygiene does not keep a constant or static around the macro from being taken for it.
pub fn local(name: &str) -> Ident {
    Ident::new(&format!("__{name}"), Span::mixed_site())
}

/// A local variable with just this name, for code that hides such constants and statics itself.
pub(crate) fn plain_local(name: &str) -> Ident {
    let mut ident = item(name);
    ident.set_span(Span::mixed_site());
    ident
}

/// A name that is none of some others.
pub(crate) fn free(wanted: &str, taken: &Set<String>) -> String {
    let mut name = wanted.to_owned();
    while taken.contains(&name) {
        name.push('_');
    }
    name
}

/// An item's name, which is raw if it is a keyword.
pub(crate) fn item(name: &str) -> Ident {
    let span = Span::call_site();
    match name {
        "self" | "Self" | "super" | "crate" | "_" => Ident::new(&format!("{name}_"), span),
        _ if name == "gen"
            || syn::parse2::<Ident>(quote::ToTokens::into_token_stream(Ident::new(name, span)))
                .is_err() =>
        {
            Ident::new_raw(name, span)
        }
        _ => Ident::new(name, span),
    }
}

/// An item that editors find at the user's name for it, but that lints know to be generated.
pub(crate) fn item_at(text: &str, name: &Name) -> Ident {
    let mut ident = item(text);
    ident.set_span(Span::call_site().located_at(name.ident.span()));
    ident
}

/// The function that gives the value of the token that ends at an offset.
pub(crate) fn payload_name(id: TerminalId) -> Ident {
    item(&format!("payload_{}", id.0))
}

/// A number without a suffix.
pub(crate) fn number(value: impl TryInto<u64>) -> Literal {
    Literal::u64_unsuffixed(value.try_into().unwrap_or(u64::MAX))
}

/// Hands out names, each only once.
#[derive(Default)]
pub(crate) struct Unique(Map<String, usize>);

impl Unique {
    /// The wanted name if it is free, and otherwise that name with a number after it.
    pub fn name(&mut self, wanted: &str) -> Ident {
        let mut name = wanted.to_owned();
        loop {
            let count = self.0.get_or_default(name.clone());
            *count += 1;
            if *count == 1 {
                return item(&name);
            }
            name = format!("{name}_{count}");
        }
    }
}

/// A constant's name for each terminal: `NUM`, `IF`, `LESS_EQUAL`.
pub(crate) fn terminals(grammar: &Grammar) -> IdVec<TerminalId, Ident> {
    let mut unique = Unique::default();
    grammar.terminals.iter().map(|each| unique.name(&spelling(each))).collect()
}

/// A terminal in capitals. Another can have the same.
pub(crate) fn spelling(terminal: &Terminal) -> String {
    let spelt = spell(terminal.literal.as_ref().unwrap_or(&terminal.name));
    let starts_well = spelt.starts_with(|first: char| first.is_ascii_alphabetic());
    if starts_well { spelt } else { format!("TOKEN_{spelt}") }
}

/// Whether a terminal's name is one that the user has written, and not its text or a description.
pub(crate) fn is_identifier(name: &str) -> bool {
    name.chars().all(|character| character == '_' || character.is_alphanumeric())
        && name.starts_with(|first: char| !first.is_numeric())
}

fn spell(text: &str) -> String {
    const MARKS: &str = "!BANG \"QUOTE #HASH $DOLLAR %PERCENT &AND 'TICK (OPEN )CLOSE *STAR +PLUS ,COMMA \
        -MINUS .DOT /SLASH :COLON ;SEMICOLON <LESS =EQUAL >GREATER ?QUESTION @AT [OPEN_BRACKET \
        \\BACKSLASH ]CLOSE_BRACKET ^CARET `BACKTICK {OPEN_BRACE |BAR }CLOSE_BRACE ~TILDE";
    let mut spelt = String::new();
    for character in text.chars().take(32) {
        if character.is_ascii_alphanumeric() {
            spelt.push(character.to_ascii_uppercase());
        } else {
            let mark = MARKS.split(' ').find_map(|mark| mark.strip_prefix(character));
            spelt.extend(["_", mark.unwrap_or_default(), "_"]);
        }
    }
    spelt.split('_').filter(|word| !word.is_empty()).collect::<Vec<&str>>().join("_")
}
