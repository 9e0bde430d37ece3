//! Edits as advice in words.

use alloc::{format, string::String, vec::Vec};

use crate::error::wording;
use crate::lexer::{Lexeme, Lexer};
use crate::machine::{Change, Edit};
use crate::spelling::edit_distance;

/// Whether the edits replace a word by a keyword that is spelt nearly the same.
pub(super) fn is_respelling(lexer: &Lexer<'_>, edits: &[Edit]) -> bool {
    let [Edit { change: Change::Delete(old), .. }, Edit { change: Change::Insert(new), .. }] =
        *edits
    else {
        return false;
    };
    let (written, meant) = (lexer.slice(old.start, old.end), lexer.tables.literal(new));
    let Some(meant) = meant.filter(|meant| written.len() <= 2 * meant.len()) else { return false };
    let [written, meant] = [written, meant].map(|word| Vec::from_iter(word.to_lowercase().chars()));
    let is_word = |word: &[char]| word.len() > 1 && word.iter().any(|each| each.is_alphabetic());
    is_word(&written)
        && is_word(&meant)
        && edit_distance(&written, &meant) <= meant.len().div_ceil(4)
}

/// "insert `;`", "replace `]` with `)`, then delete `,`", "did you mean `while`?".
pub(super) fn advice(lexer: &Lexer<'_>, edits: &[Edit]) -> String {
    let tables = lexer.tables;
    let clause = |run: &[Edit]| {
        let (mut old, mut new) = (Vec::new(), Vec::new());
        for edit in run {
            match edit.change {
                Change::Delete(Lexeme { token, start, end }) => {
                    old.push(match lexer.slice(start, end) {
                        "" => tables.token_name(token).into(),
                        text => wording::code(text),
                    })
                }
                Change::Insert(token) => new.push(match tables.literal(token) {
                    Some(literal) => wording::code(literal),
                    None => tables.token_name(token).into(),
                }),
            }
        }
        match (old.join(" "), new.join(" ")) {
            (_, new) if is_respelling(lexer, edits) => format!("did you mean {new}?"),
            (old, new) if old.is_empty() => format!("insert {new}"),
            (old, new) if new.is_empty() => format!("delete {old}"),
            (old, new) => format!("replace {old} with {new}"),
        }
    };
    let runs = edits.chunk_by(|edit, next| edit.span().end == next.at);
    runs.map(clause).collect::<Vec<String>>().join(", then ")
}
