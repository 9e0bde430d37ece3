//! Fixes that have been tried on the grammar and found to work.

use super::list;
use crate::collections::IntoVec;
use crate::diagnostic::{Diagnostic, Note};
use crate::fixity::Fixity;
use crate::site::Site;

#[derive(Clone)]
pub(crate) enum Fix {
    /// The alternatives as one.
    Factored(String),
    TrailingSeparator {
        old: String,
        new: String,
    },
    Rewrite {
        rule: String,
    },
    Lookahead {
        rule: String,
        tokens: u32,
        /// Whether the rule has a `#[lookahead]` that must go.
        replaces: bool,
    },
    /// `#[level]`, with the operators as they then are.
    Level {
        level: u32,
        operators: Vec<String>,
    },
    ReadAhead {
        rule: String,
        rewrite: bool,
        replaces: bool,
    },
    /// `#[when]` on each of these alternatives.
    Guards(Vec<String>),
    Greedy {
        on: Greed,
        /// The site that stands for the attribute in the changed grammar.
        attribute: Site,
        /// A text that it would refuse, if one was found.
        refuses: Option<String>,
    },
    /// Each operator with its level and its alternative.
    Operators(Vec<(Fixity, u32, String)>),
}

/// Where a `#[greedy]` goes.
#[derive(Clone)]
pub(crate) enum Greed {
    Rule { rule: String, rewrite: bool },
    Element(String),
}

/// Attributes for the header, and what they do to a grammar's conflicts and left recursions.
pub(crate) struct HeaderFix {
    pub rewrite: bool,
    /// The argument of `#[lookahead]`.
    pub lookahead: Option<String>,
    /// Whether the header has a `#[lookahead]` that must go.
    pub replaces: bool,
    pub before: usize,
    pub after: usize,
}

impl Fix {
    /// Whether it settles a choice and leaves its cause.
    pub(super) fn is_last_resort(&self) -> bool {
        matches!(self, Self::ReadAhead { .. } | Self::Guards(_) | Self::Greedy { .. })
    }
}

/// Adds a help for each fix, after any that it has.
pub(super) fn offer(diagnostic: Diagnostic, fixes: &[Fix], is_ambiguous: bool) -> Diagnostic {
    fixes.iter().fold(diagnostic, |diagnostic, fix| {
        let or = if diagnostic.notes.iter().any(|note| note.is_help) { "or " } else { "" };
        diagnostic.help(format!("{or}{}", words(fix, is_ambiguous)))
    })
}

/// Puts these before the fixes that an error has for itself.
pub(crate) fn offer_for_header(diagnostic: &mut Diagnostic, fixes: &[HeaderFix]) {
    let first =
        diagnostic.notes.iter().position(|note| note.is_help).unwrap_or(diagnostic.notes.len());
    if let Some(own) = diagnostic.notes.get_mut(first).filter(|_| !fixes.is_empty()) {
        own.text.insert_str(0, "or, for this error alone, ");
    }
    for (index, HeaderFix { rewrite, lookahead, replaces, before, after }) in
        fixes.iter().enumerate()
    {
        let rewrite = rewrite.then(|| "#[rewrite]".to_owned());
        let attributes = rewrite
            .into_iter()
            .chain(lookahead.iter().map(|reach| format!("#[lookahead({reach})]")));
        let attributes = attributes.into_vec().join(" ");
        let outcome = match (before, after) {
            (1, _) => "that mends this".to_owned(),
            (_, 0) => format!("that mends all {before} errors of this kind"),
            _ => format!("that leaves {after} of the {before} errors of this kind"),
        };
        let (or, instead) =
            (if index == 0 { "" } else { "or " }, instead(*replaces && lookahead.is_some()));
        let text = format!("{or}write `{attributes}` on the header{instead}: {outcome}");
        diagnostic.notes.insert(first + index, Note { is_help: true, text, sites: Vec::new() });
    }
}

fn instead(replaces: bool) -> &'static str {
    if replaces { ", in place of its `#[lookahead]`" } else { "" }
}

fn words(fix: &Fix, is_ambiguous: bool) -> String {
    match fix {
        Fix::Factored(text) => format!("write what they share only once: `{text}`"),
        Fix::TrailingSeparator { old, new } => {
            format!("for a trailing separator, write `{new}` in place of `{old}`")
        }
        Fix::Rewrite { rule } => {
            format!(
                "put `#[rewrite]` on `rule {rule}`: it is then reshaped for you, and its actions stay as they are"
            )
        }
        Fix::Lookahead { rule, tokens, replaces } => format!(
            "put `#[lookahead({tokens})]` on `rule {rule}`{}: {tokens} tokens are enough to choose",
            instead(*replaces)
        ),
        Fix::Level { level, operators } => format!(
            "let the inner operand take only operators of level {level} or higher, and others in brackets:\n  {}",
            operators.join("\n  ")
        ),
        Fix::ReadAhead { rule, rewrite, replaces } => {
            let (rewrite, instead) =
                (if *rewrite { "#[rewrite] " } else { "" }, instead(*replaces));
            let outcome = match is_ambiguous {
                true => {
                    "no input is lost, and the first way that fits wins; \
                         `#[allow(ambiguous)]` says that you mean that"
                }
                false => {
                    "the parser then reads as far ahead as it must to choose, and no input is lost"
                }
            };
            format!("put `{rewrite}#[lookahead(*)]` on `rule {rule}`{instead}: {outcome}")
        }
        Fix::Guards(alternatives) => {
            let quoted: Vec<String> =
                alternatives.iter().map(|text| format!("`{text}`")).into_vec();
            format!(
                "if only your program knows, ask it: write `#[when(condition)]` before {}",
                list(&quoted, "and")
            )
        }
        Fix::Greedy { on, refuses, .. } => {
            let edit = match on {
                Greed::Element(text) => {
                    format!("to always take the token here, write `#[greedy] {text}`")
                }
                Greed::Rule { rule, rewrite } => format!(
                    "to always take the token where it could also be left, put `{}#[greedy]` on `rule {rule}`",
                    if *rewrite { "#[rewrite] " } else { "" }
                ),
            };
            match refuses {
                Some(text) => format!("{edit}, but this valid input is then refused:\n  {text}"),
                None => format!("{edit}; a short search found no input that is then refused"),
            }
        }
        Fix::Operators(operators) => {
            let lines = operators
                .iter()
                .map(|(fixity, level, text)| format!("\n  #[{}({level})] {text}", fixity.name()));
            format!(
                "give each operator a level, higher for those that bind tighter:{}",
                lines.collect::<String>()
            )
        }
    }
}
