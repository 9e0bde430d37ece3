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

    /// Where lexing should go on after the [`INVALID`](crate::tables::INVALID) lexeme at `start`, so that one mistake is
    /// one error: after the string that has a bad escape, the misspelt word, or the run of
    /// unknown characters.
    pub(crate) fn resumption(&mut self, start: usize, mode: u16) -> usize {
        let Fault { kind, mut end, .. } = self.fault(start, mode);
        if kind == ErrorKind::MalformedToken
            && let Some(end) = self.lenient_match(start, mode)
        {
            return end;
        }
        let mut in_word = self.slice(start, end).chars().all(char::is_alphabetic);
        while let Some(next) = self.rest(end).chars().next() {
            in_word &= next.is_alphabetic();
            let automaton = &self.tables.automaton;
            let is_unknown = automaton.next(automaton.start(mode), next) == DEAD;
            if !in_word && (!is_unknown || kind == ErrorKind::UnclosedToken) {
                break;
            }
            end += next.len_utf8();
        }
        end
    }

    /// The end of a token that needs closing, if it closes on its line once the characters that
    /// do not fit are ignored.
    fn lenient_match(&self, start: usize, mode: u16) -> Option<usize> {
        let automaton = &self.tables.automaton;
        let is_open = |state: u16| automaton.attempt(state).is_some_and(|(_, open)| open);
        // `body` is the state just inside the opener, to which a broken escape falls back.
        let (mut state, mut body) = (automaton.start(mode), None);
        for (offset, character) in self.rest(start).char_indices() {
            state = match automaton.next(state, character) {
                DEAD if character == '\n' => return None,
                DEAD => match automaton.next(body?, character) {
                    DEAD => body?,
                    next => next,
                },
                next => next,
            };
            if automaton.accepted(state).is_some() {
                return body.map(|_| start + offset + character.len_utf8());
            }
            body = body.or(is_open(state).then_some(state));
        }
        None
    }
}

fn unclosed(token: Token, name: &str, end: usize) -> Fault {
    let message = format!("unclosed token: {name} starts here and never closes");
    Fault { kind: ErrorKind::UnclosedToken, end, attempt: Some(token), message: Some(message) }
}
