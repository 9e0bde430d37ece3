//! Why some text is no token.

use alloc::string::String;

use super::{Lexeme, Lexer};
use crate::error::{ErrorKind, wording};
use crate::tables::{DEAD, INVALID, Token, layout};

/// What is wrong with the text at some offset.
pub(crate) struct Fault {
    pub kind: ErrorKind,
    /// Where the bad text ends. It holds at least one character.
    pub end: usize,
    /// The token that the text begins like.
    pub attempt: Option<Token>,
    /// Whether it goes wrong inside something that waits to be closed.
    needs_closing: bool,
    /// The message, if there is more to say than what was expected and found.
    pub message: Option<String>,
}

impl Lexer<'_> {
    /// Like [`token`](Self::token), but text that is a token only in other modes is that token.
    /// It cannot come next, or it would be in this mode; yet to the author it is a misplaced token.
    /// Also gives the mode in which it is read.
    pub(crate) fn token_in_any_mode(&mut self, at: usize, mode: u16) -> (Lexeme, u16) {
        let (tables, own) = (self.tables, self.token(at, mode));
        let others = tables.contexts.plain_modes().filter(|&other| other != mode);
        if own.token != INVALID
            || others.clone().next().is_none()
            || self.longest_match(own.start, mode).is_some()
        {
            return (own, mode);
        }
        let fault = self.fault(own.start, mode);
        let least = fault.end + usize::from(fault.attempt.is_some());
        let rank = |lexeme: Lexeme| (lexeme.end, core::cmp::Reverse(lexeme.token));
        let mut best = (own, mode);
        for other in others {
            let lexeme = self.lexeme(own.start, other);
            let fits =
                lexeme.end >= least && !tables.token_is(lexeme.token, layout::SKIP | layout::RAW);
            if fits && (best.1 == mode || rank(lexeme) >= rank(best.0)) {
                best = (lexeme, other);
            }
        }
        best
    }

    /// The string or comment that begins with this lexeme and goes wrong at `reach` or later, so
    /// that the lexer backed up: `/*` read as `/`, or `"""` as `""`.
    pub(crate) fn abandoned(&mut self, lexeme: Lexeme, mode: u16, reach: usize) -> Option<Token> {
        // An opener is punctuation. A word that could begin some longer token is just a word.
        if !self.excerpt(lexeme.start, lexeme.end).bytes().all(|byte| byte.is_ascii_punctuation()) {
            return None;
        }
        let fault = self.fault(lexeme.start, mode);
        let is_longer = fault.needs_closing && fault.end > lexeme.end && fault.end >= reach;
        fault.attempt.filter(|&attempt| is_longer && attempt != lexeme.token)
    }

    /// Explains why the longest attempt at a token from `start` fails.
    pub(crate) fn fault(&mut self, start: usize, mode: u16) -> Fault {
        if let Some(pieces) = &self.pieces {
            let message = pieces.error(start).cloned();
            let kind =
                if message.is_some() { ErrorKind::Lexer } else { ErrorKind::UnexpectedToken };
            return Fault { kind, end: start + 1, attempt: None, needs_closing: false, message };
        }
        if let Some((token, end)) = self.longest_match(start, mode)
            && self.extended(token, start, end).0 == INVALID
        {
            let name = self.tables.token_name(token);
            return match self.extension(token, start, end) {
                None => unclosed(token, name, self.text.len()),
                Some(length) => Fault {
                    kind: ErrorKind::MalformedToken,
                    end,
                    attempt: None,
                    needs_closing: false,
                    message: Some(wording::text(format_args!(
                        "the `extend` function of {name} gave {length} bytes, \
                         which is past the end of input or inside a character"
                    ))),
                },
            };
        }

        let automaton = &self.tables.automaton;
        let (mut state, mut end) = (self.start_state(start, mode), start);
        let past_stopper = loop {
            match self.step(state, end) {
                Some((DEAD, after)) => break after,
                Some(next) => (state, end) = next,
                None => break end,
            }
        };
        let stopper = self.excerpt(end, past_stopper);

        let Some((token, open)) = automaton.attempt(state).filter(|_| end > start) else {
            let end = if end > start { end } else { past_stopper };
            return Fault {
                kind: ErrorKind::UnknownCharacter,
                end,
                attempt: None,
                needs_closing: false,
                message: None,
            };
        };
        // The text would be a token before something else.
        let refused = automaton.winners(state).next();
        let token = refused.unwrap_or(token);
        let name = self.tables.token_name(token);
        if open && matches!(stopper, "" | "\n" | "\r") {
            return unclosed(token, name, end);
        }
        let so_far = wording::quote(self.excerpt(start, end));
        let found = match stopper {
            "" => wording::text(format_args!("end of input")),
            _ => wording::quote(stopper),
        };
        let message = match refused {
            Some(_) => wording::text(format_args!("{so_far} is not {name} before {found}")),
            None => wording::text(format_args!(
                "expected the rest of {name} after {so_far}, found {found}"
            )),
        };
        Fault {
            kind: ErrorKind::MalformedToken,
            end,
            attempt: Some(token),
            needs_closing: open,
            message: Some(message),
        }
    }

    /// Where lexing should go on after the [`INVALID`] lexeme at `start`, so that one mistake is
    /// one error: after the string that has a bad escape, the misspelt word, or the run of
    /// unknown characters.
    pub(crate) fn resumption(&mut self, start: usize, mode: u16) -> usize {
        let Fault { kind, mut end, .. } = self.fault(start, mode);
        if self.pieces.is_some() {
            return end;
        }
        if kind == ErrorKind::MalformedToken
            && let Some(end) = self.lenient_match(start, mode)
        {
            return end;
        }
        let mut in_word = self.slice(start, end).chars().all(char::is_alphabetic);
        while let Some(next) = self.rest(end).chars().next() {
            in_word &= next.is_alphabetic();
            let automaton = &self.tables.automaton;
            let is_unknown = automaton.next(self.start_state(end, mode), next) == DEAD;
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
        let (mut state, mut body) = (self.start_state(start, mode), None);
        for (offset, character) in self.rest(start).char_indices() {
            state = match automaton.next(state, character) {
                DEAD if matches!(character, '\n' | '\r') => return None,
                DEAD => match automaton.next(body?, character) {
                    DEAD => body?,
                    next => next,
                },
                next => next,
            };
            let end = start + offset + character.len_utf8();
            if self.accepted(state, end).is_some() {
                return body.map(|_| end);
            }
            body = body.or(is_open(state).then_some(state));
        }
        None
    }
}

#[inline(never)]
fn unclosed(token: Token, name: &str, end: usize) -> Fault {
    let message =
        wording::text(format_args!("unclosed token: {name} starts here and never closes"));
    Fault {
        kind: ErrorKind::UnclosedToken,
        end,
        attempt: Some(token),
        needs_closing: true,
        message: Some(message),
    }
}
