//! Changes to the run of tokens, and how they read as a change to the text.

use alloc::{format, string::String, vec::Vec};
use core::ops::Range;

use crate::error::{Repair, spelling::edit_distance, wording};
use crate::lexer::{Lexeme, Lexer};
use crate::tables::{Token, layout};

/// A change, and where it applies. A replacement is a deletion and then an insertion.
#[derive(Clone, Copy)]
pub(super) struct Edit {
    /// Where the last token before it ends, be that taken or deleted.
    pub at: usize,
    /// The lexer mode there.
    pub mode: u16,
    pub change: Change,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Change {
    Insert(Token),
    Delete(Lexeme),
}

impl Edit {
    pub fn deleted(&self) -> Option<Lexeme> {
        if let Change::Delete(lexeme) = self.change { Some(lexeme) } else { None }
    }

    /// The bytes that it removes, or the place at which it inserts.
    fn span(&self) -> Range<usize> {
        self.deleted().map_or(self.at..self.at, |lexeme| lexeme.start..lexeme.end)
    }
}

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

/// The edits as one change to the text. `before` has the tokens that lead up to the error, which
/// starts at `error`, each with the mode in which it was read.
pub(super) fn describe(
    lexer: &mut Lexer<'_>,
    before: &[(Lexeme, u16)],
    edits: &[Edit],
    error: usize,
) -> Option<Repair> {
    let (start, last) = (edits.first()?.span().start, edits.last()?);
    let previous = before.iter().find(|(lexeme, _)| lexeme.end == start);
    let mut text = Splice {
        last: previous.map(|&(token, mode)| (lexer.slice(token.start, token.end), mode)),
        written: Some(String::new()),
    };
    let mut end = start;
    for edit in edits {
        // Tokens between two edits are kept, and blanks between two deletions are not.
        if end < edit.at {
            text.keep(lexer, end, edit.span().start, edit.mode);
        }
        if let Change::Insert(token) = edit.change {
            text.insert(lexer, token, edit.mode);
        }
        end = edit.span().end;
    }
    let next = lexer.lexeme(end, last.mode);
    text.separate(lexer, lexer.slice(end, next.end));
    let is_elsewhere = before.iter().any(|(lexeme, _)| (start..error).contains(&lexeme.start));
    Some(Repair {
        span: lexer.bytes(start..end),
        replacement: text.written,
        advice: advice(lexer, edits),
        elsewhere: is_elsewhere.then(|| lexer.position(start)),
    })
}

/// A replacement in the making.
struct Splice<'input> {
    /// The token that the next piece would touch, and the mode in which it is read.
    last: Option<(&'input str, u16)>,
    written: Option<String>,
}

impl<'input> Splice<'input> {
    fn insert(&mut self, lexer: &Lexer<'input>, token: Token, mode: u16) {
        match lexer.tables.literal(token) {
            Some(literal) => self.push(lexer, literal, mode),
            None => self.written = None,
        }
    }

    fn keep(&mut self, lexer: &mut Lexer<'input>, mut start: usize, end: usize, mode: u16) {
        while start < end {
            let next = Some(lexer.lexeme(start, mode).end).filter(|&next| next > start);
            let next = next.map_or(end, |next| next.min(end));
            self.push(lexer, lexer.slice(start, next), mode);
            start = next;
        }
    }

    fn push(&mut self, lexer: &Lexer<'input>, piece: &'input str, mode: u16) {
        self.separate(lexer, piece);
        self.written.iter_mut().for_each(|written| written.push_str(piece));
        self.last = Some((piece, mode));
    }

    /// Adds a space if the last token would run on into `next`. A grammar that skips no spaces
    /// has no text for such a repair.
    fn separate(&mut self, lexer: &Lexer<'input>, next: &str) {
        let Some((last, mode)) = self.last else { return };
        // Of the user's own lexer we know only that words need keeping apart.
        if lexer.pieces.is_some() {
            let touch =
                last.ends_with(char::is_alphanumeric) && next.starts_with(char::is_alphanumeric);
            return self.written.iter_mut().filter(|_| touch).for_each(|written| written.push(' '));
        }
        let tables = lexer.tables;
        let stays_whole = |joined: &str| {
            let first = Lexer::new(tables, joined).lexeme(0, mode);
            first.end <= last.len()
                || tables.token_is(first.token, layout::SKIP) && last.trim().is_empty()
        };
        if !stays_whole(&[last, next].concat()) {
            let space = Lexer::new(tables, " ").lexeme(0, mode).token;
            let helps = tables.token_is(space, layout::SKIP) && stays_whole(&[last, " "].concat());
            self.written = self.written.take().filter(|_| helps).map(|written| written + " ");
        }
    }
}

/// "insert `;`", "replace `]` with `)`, then delete `,`", "did you mean `while`?".
fn advice(lexer: &Lexer<'_>, edits: &[Edit]) -> String {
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
