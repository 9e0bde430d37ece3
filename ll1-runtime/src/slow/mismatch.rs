//! The place of a syntax error, the tokens that were expected there, and the message.

use alloc::{format, vec::Vec};

use super::{Stacks, State, Stuck};
use crate::error::{Error, ErrorKind, wording};
use crate::fast::Answer;
use crate::lexer::{Lexeme, Lexer};
use crate::tables::{END, INVALID, Token, layout};

/// A lexeme that the parser cannot take.
pub(crate) struct Mismatch {
    pub lexeme: Lexeme,
    /// The mode in which it was read.
    pub mode: u16,
    pub stuck: Stuck,
    /// What the parser could have taken.
    pub allowed: Vec<Token>,
}

/// What a guard said of the token that starts at an offset, if it was asked.
pub(crate) fn recorded(answers: &[Answer], at: usize, guard: u16) -> Option<bool> {
    let answer = answers.iter().find(|answer| (answer.at, answer.guard) == (at, guard));
    answer.map(|answer| answer.holds)
}

impl Mismatch {
    /// Goes on from a state with every production that lookahead could have chosen, for as long as
    /// any fits. `stopped` is where the parser gave up, a few tokens later.
    ///
    /// Lookahead knows nothing of the enclosing phrases, so on wrong input it can choose a
    /// production that fails sooner than another would have.
    pub fn find(
        stacks: &mut Stacks,
        from: State,
        lexer: &mut Lexer<'_>,
        answers: &[Answer],
        stopped: usize,
    ) -> Self {
        let (tables, mut states) = (lexer.tables, Vec::from([from]));
        let (mut overtime, mut previous) = (tables.lookahead, None);
        loop {
            let (mut moved, mut stuck) = (Vec::new(), Stuck::Unexpected);
            // States that disagree on the mode can disagree on the token; the first that fits wins.
            let mut fitting: Option<Lexeme> = None;
            for &state in &states {
                let lexeme = lexer.any_token(state.at, state.mode);
                if fitting.is_none_or(|fitting| fitting == lexeme) {
                    let answer = |guard: u16| recorded(answers, lexeme.start, guard);
                    let found = |state: State| moved.push(state.at(lexeme.end));
                    match stacks.explore(state, lexeme.token, answer, found) {
                        Ok(()) => fitting = Some(lexeme),
                        Err(cause) => stuck = stuck.max(cause),
                    }
                }
            }
            let State { at, mode, .. } = states[0];
            let lexeme = fitting.unwrap_or_else(|| lexer.any_token(at, mode));
            // The parser did fail, even if an `extend` function has changed its mind since.
            overtime = overtime.saturating_sub(u32::from(lexeme.start > stopped));
            if moved.is_empty() || lexeme.token == END || overtime == 0 {
                let mut at = |states: &[State], lexeme: Lexeme| {
                    let is_allowed = |&token: &Token| {
                        let answer = |guard: u16| {
                            recorded(answers, lexeme.start, guard).filter(|_| token == lexeme.token)
                        };
                        states.iter().any(|&state| stacks.allows(state, token, answer))
                    };
                    let mut allowed = Vec::from_iter(tables.tokens());
                    allowed.retain(is_allowed);
                    Self { lexeme, mode: states[0].mode, stuck, allowed }
                };
                let found = at(&states, lexeme);
                let previous =
                    previous.map(|(states, lexeme): (Vec<State>, _)| at(&states, lexeme));
                let broken = previous
                    .iter()
                    .chain([&found])
                    .find_map(|each| each.as_broken_token(lexer, lexeme.start));
                return broken.unwrap_or(found);
            }
            previous = Some((core::mem::replace(&mut states, moved), lexeme));
        }
    }

    /// The same place as a broken string or comment, if one could stand there and reach `error`.
    fn as_broken_token(&self, lexer: &mut Lexer<'_>, error: usize) -> Option<Self> {
        let Self { lexeme, mode, stuck, .. } = *self;
        let attempt = lexer.abandoned(lexeme, mode, error)?;
        let fits = self.allowed.contains(&attempt) || lexer.tables.token_is(attempt, layout::SKIP);
        let lexeme = Lexeme { token: INVALID, end: lexeme.start, ..lexeme };
        (fits && stuck == Stuck::Unexpected).then(|| Self {
            lexeme,
            mode,
            stuck,
            allowed: self.allowed.clone(),
        })
    }

    pub fn describe(&self, lexer: &mut Lexer<'_>) -> Error {
        let Self { lexeme: Lexeme { token, start, end }, mode, stuck, ref allowed } = *self;
        let (tables, position) = (lexer.tables, lexer.position(start));
        if stuck == Stuck::TooDeep {
            let limit = tables.max_depth;
            let message =
                format!("nested more than {limit} levels deep, which is the grammar's `max_depth`");
            return Error::new(
                ErrorKind::TooDeep,
                lexer.bytes(start..end),
                position,
                Vec::new(),
                message,
            );
        }

        // Tokens can share a label.
        let mut expected: Vec<&'static str> = Vec::new();
        for name in allowed.iter().map(|&token| tables.token_name(token)) {
            expected.extend((!expected.contains(&name)).then_some(name));
        }
        let (kind, end, message) = match token {
            END => {
                let message = wording::mismatch(&expected, tables.token_name(END));
                (ErrorKind::UnexpectedEnd, end, Some(message))
            }
            INVALID => {
                let fault = lexer.fault(start, mode);
                // How a token should go on is no help where that token would be wrong anyway.
                let helps = fault.kind == ErrorKind::UnclosedToken
                    || fault.attempt.is_none_or(|attempt| allowed.contains(&attempt));
                (fault.kind, fault.end, fault.message.filter(|_| helps))
            }
            _ => (ErrorKind::UnexpectedToken, end, None),
        };
        // The user's own lexer can give a token that covers no text.
        let found = || match lexer.slice(start, end) {
            "" => tables.token_name(token).into(),
            text => wording::quote(text),
        };
        let message = message.unwrap_or_else(|| wording::mismatch(&expected, &found()));
        Error::new(kind, lexer.bytes(start..end), position, expected, message)
    }
}
