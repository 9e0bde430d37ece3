//! Fixes that have been tried on the grammar and found to work.

use crate::diagnostic::Diagnostic;
use crate::fixity::Fixity;

#[derive(Clone)]
pub(crate) enum Fix {
    /// The alternatives as one.
    Factored(String),
    TrailingSeparator {
        old: String,
        new: String,
    },
    Attributes {
        rule: String,
        rewrite: bool,
        greedy: bool,
    },
    GreedyElement(String),
    Lookahead {
        rule: String,
        tokens: u32,
    },
    /// Each operator with its level and its alternative.
    Operators(Vec<(Fixity, u32, String)>),
}

pub(super) fn offer(diagnostic: Diagnostic, fixes: &[Fix]) -> Diagnostic {
    fixes.iter().enumerate().fold(diagnostic, |diagnostic, (index, fix)| {
        diagnostic.help(format!("{}{}", if index == 0 { "" } else { "or " }, words(fix)))
    })
}

fn words(fix: &Fix) -> String {
    match fix {
        Fix::Factored(text) => format!("write what they share only once: `{text}`"),
        Fix::TrailingSeparator { old, new } => {
            format!("for a trailing separator, write `{new}` in place of `{old}`")
        }
        Fix::Attributes { rule, greedy: false, .. } => {
            format!(
                "put `#[rewrite]` on `rule {rule}`: it is then reshaped for you, and its actions stay as they are"
            )
        }
        Fix::Attributes { rule, rewrite, .. } => {
            let attributes = if *rewrite { "#[rewrite] #[greedy]" } else { "#[greedy]" };
            format!(
                "to always take the token where it could also be left, put `{attributes}` on `rule {rule}`"
            )
        }
        Fix::GreedyElement(text) => {
            format!("to always take the token here, write `#[greedy] {text}`")
        }
        Fix::Lookahead { rule, tokens } => {
            format!(
                "put `#[lookahead({tokens})]` on `rule {rule}`: {tokens} tokens are enough to choose"
            )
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
