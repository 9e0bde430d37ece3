//! Why a piece of text is no token.

use alloc::{format, string::String};

use super::{Lexer, automaton::DEAD};
use crate::error::{ErrorKind, wording};
use crate::tables::Token;

/// What is wrong with the text at some offset.
pub(crate) struct Fault {
    pub kind: ErrorKind,
    /// Where the bad text ends. It holds at least one character.
    pub end: usize,
    /// The token that the text begins like.
    pub attempt: Option<Token>,
    /// The message, if there is more to say than what was expected and found.
    pub message: Option<String>,
}

impl Lexer<'_> {
    /// Explains the [`INVALID`](crate::tables::INVALID) lexeme at `start`.
    pub(crate) fn fault(&mut self, start: usize, mode: u16) -> Fault {
        if let Some((token, end)) = self.longest_match(start, mode) {
            let name = self.tables.token_name(token);
            return match self.extension(token, start, end) {
                None => unclosed(token, name, self.text.len()),
                Some(length) => Fault {
                    kind: ErrorKind::MalformedToken,
                    end,
                    attempt: None,
                    message: Some(format!(
                        "the `extend` function of {name} gave {length} bytes, \
                         which is past the end of input or inside a character"
                    )),
                },
            };
        }

        let automaton = &self.tables.automaton;
        let (mut state, mut end) = (automaton.start(mode), start);
        let mut stopper = None;
        for character in self.rest(start).chars() {
            match automaton.next(state, character) {
                DEAD => {
                    stopper = Some(character);
                    break;
                }
                next => (state, end) = (next, end + character.len_utf8()),
            }
        }
        let past_stopper = end + stopper.map_or(0, char::len_utf8);

        let Some((token, open)) = automaton.attempt(state).filter(|_| end > start) else {
            let end = if end > start { end } else { past_stopper };
            return Fault { kind: ErrorKind::UnknownCharacter, end, attempt: None, message: None };
        };
        let name = self.tables.token_name(token);
        if open && matches!(stopper, None | Some('\n' | '\r')) {
            return unclosed(token, name, end);
        }
        let so_far = wording::quote(self.slice(start, end));
        let message = match stopper {
            Some(_) => {
                let stopper = wording::quote(self.slice(end, past_stopper));
                format!("expected the rest of {name} after {so_far}, found {stopper}")
            }
            None => format!("expected the rest of {name} after {so_far}, found end of input"),
        };
        Fault { kind: ErrorKind::MalformedToken, end, attempt: Some(token), message: Some(message) }
    }
}

fn unclosed(token: Token, name: &str, end: usize) -> Fault {
    let message = format!("unclosed token: {name} starts here and never closes");
    Fault { kind: ErrorKind::UnclosedToken, end, attempt: Some(token), message: Some(message) }
}
