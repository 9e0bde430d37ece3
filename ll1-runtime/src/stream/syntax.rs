//! Taking a stream's tokens for as long as its window settles them.

use alloc::{collections::VecDeque, format, vec::Vec};

use super::values::Values;
use super::window::{Mark, Window};
use crate::error::{Error, ErrorKind};
use crate::fast::Answer;
use crate::lexer::{Lexeme, Lexer, Peeker};
use crate::recovery::Event;
use crate::slow::{Brackets, Mismatch, Stacks, State, recorded};
use crate::tables::{END, Tables, layout};

/// The parse so far. Its offsets are into the window.
pub(super) struct Syntax {
    stacks: Stacks,
    state: State,
    /// The place of `state.at` in the stream.
    here: Mark,
    /// The states before the last few tokens, from which an error is worked out.
    history: VecDeque<State>,
    /// What guards said since the first of those.
    answers: Vec<Answer>,
    /// The productions on the way to the next token, and how many of them the values have seen.
    expansions: Vec<u16>,
    followed: usize,
    brackets: Brackets,
    pub token_limit: usize,
}

/// Why no token was taken.
enum Halt {
    /// It takes more text to tell.
    Starved,
    Stuck,
    Failed(Error),
}

/// What one call of [`Syntax::run`] works on.
pub(super) struct Round<'a, S, A> {
    pub window: &'a Window,
    pub lexer: Lexer<'a>,
    pub values: &'a mut Values<S, A>,
    /// Whether the window reaches to the end of the stream.
    pub is_last: bool,
}

impl<S, A> Round<'_, S, A> {
    fn has_text(&self) -> Result<(), Halt> {
        if self.is_last || self.lexer.hunger.is_none() { Ok(()) } else { Err(Halt::Starved) }
    }
}

impl Syntax {
    pub fn new(tables: &'static Tables, entry: u16, token_limit: usize) -> Self {
        let (stacks, state) = Stacks::new(tables, tables.syntax, entry, 0);
        let (history, answers, expansions) = Default::default();
        let brackets = Brackets::new(tables);
        Self {
            stacks,
            state,
            here: Mark::START,
            history,
            answers,
            expansions,
            followed: 0,
            brackets,
            token_limit,
        }
    }

    /// Takes tokens until the input ends, or the window does.
    pub fn run<S, A>(&mut self, round: &mut Round<'_, S, A>) -> Result<(), Error> {
        if self.here.offset < round.window.base.offset {
            self.here = round.window.base;
            round.values.last = self.here;
        }
        loop {
            let lexeme = round.lexer.lexeme(self.state.at, self.state.mode);
            match self.take(lexeme, round) {
                Ok(()) if lexeme.token == END => return Ok(()),
                Ok(()) => {}
                Err(Halt::Starved) => return Ok(()),
                Err(Halt::Stuck) => return self.explain(lexeme, round),
                Err(Halt::Failed(error)) => return Err(error),
            }
        }
    }

    /// The offset from which the window is still needed.
    pub fn needs_text_from(&self) -> usize {
        self.history.front().unwrap_or(&self.state).at
    }

    /// Follows the window, which has forgotten this many bytes.
    pub fn shift(&mut self, forgotten: usize) {
        self.history.iter_mut().chain([&mut self.state]).for_each(|state| state.at -= forgotten);
        self.answers.iter_mut().for_each(|answer| answer.at -= forgotten);
    }

    /// The error for text that does not fit in the window, from the next token on.
    pub fn too_long(&self) -> Error {
        let (Mark { offset, position }, limit) = (self.here, self.token_limit);
        let message = format!("a token here is longer than the stream's limit of {limit} bytes");
        Error::new(ErrorKind::TooLong, offset..offset, position, Vec::new(), message)
    }

    fn take<S, A>(&mut self, lexeme: Lexeme, round: &mut Round<'_, S, A>) -> Result<(), Halt> {
        let tables = self.stacks.tables;
        round.has_text()?;
        if lexeme.end - lexeme.start > self.token_limit {
            return Err(Halt::Failed(self.too_long()));
        }
        let end = self.here.after(round.lexer.slice(lexeme.start, lexeme.end));
        if tables.token_is(lexeme.token, layout::SKIP) {
            // Without lookahead no choice depends on an earlier token, so a long gap can go.
            if tables.lookahead == 1 && lexeme.end - self.needs_text_from() > super::PIECE {
                self.history.clear();
            }
        } else {
            let state = self.predict(lexeme, round)?;
            self.follow_expansions(lexeme, round)?;
            round.values.last = end;
            round
                .values
                .follow(Event::Match(lexeme, self.state.mode), round.window)
                .map_err(Halt::Failed)?;
            self.brackets.take(Lexeme { start: self.here.offset, end: end.offset, ..lexeme });
            self.followed = 0;
            self.history.push_back(core::mem::replace(&mut self.state, state));
            self.tidy();
        }
        (self.state.at, self.here) = (lexeme.end, end);
        let oldest = self.needs_text_from();
        self.answers.retain(|answer| answer.at >= oldest);
        Ok(())
    }

    /// The state after a token. If that has to wait for more text, this is called again, and no
    /// guard is asked and no action run a second time.
    fn predict<S, A>(
        &mut self,
        lexeme: Lexeme,
        round: &mut Round<'_, S, A>,
    ) -> Result<State, Halt> {
        let (tables, mut state) = (self.stacks.tables, self.state);
        self.expansions.clear();
        loop {
            let expanded = |production: u16| self.expansions.push(production);
            let Some(decision) = self
                .stacks
                .advance(&mut state, lexeme.token, |_| {}, expanded)
                .map_err(|_| Halt::Stuck)?
            else {
                return Ok(state);
            };
            // A decision peeks before it asks, so each pass either ends it or finds one more guard.
            let production = loop {
                let mut unasked = None;
                let ask = |guard: u16| {
                    recorded(&self.answers, lexeme.start, guard).unwrap_or_else(|| {
                        unasked = Some(guard);
                        true
                    })
                };
                let production = tables.decide(
                    decision.node,
                    &mut Peeker { lexer: &mut round.lexer, at: lexeme.end, ask },
                );
                round.has_text()?;
                let Some(guard) = unasked else { break production.ok_or(Halt::Stuck)? };
                self.follow_expansions(lexeme, round)?;
                let holds = round.values.ask(guard, round.lexer.slice(lexeme.start, lexeme.end));
                self.answers.push(Answer { at: lexeme.start, guard, holds });
            };
            self.stacks.expand(&mut state, production);
            self.expansions.push(production);
        }
    }

    fn follow_expansions<S, A>(
        &mut self,
        lexeme: Lexeme,
        round: &mut Round<'_, S, A>,
    ) -> Result<(), Halt> {
        round.values.start = self.here;
        let expansions =
            self.expansions.iter().skip(self.followed).map(|&production| Event::Expand(production));
        for event in [Event::Look(lexeme.start)].into_iter().chain(expansions) {
            round.values.follow(event, round.window).map_err(Halt::Failed)?;
        }
        self.followed = self.followed.max(self.expansions.len());
        Ok(())
    }

    fn tidy(&mut self) {
        if self.history.len() > self.stacks.tables.lookahead as usize {
            self.history.pop_front();
        }
        if self.stacks.is_littered() {
            self.stacks
                .sweep(&mut self.history.iter_mut().chain([&mut self.state]).collect::<Vec<_>>());
        }
    }

    /// The error at a token that does not fit, unless it takes more text to word it.
    fn explain<S, A>(&mut self, lexeme: Lexeme, round: &mut Round<'_, S, A>) -> Result<(), Error> {
        let from = *self.history.front().unwrap_or(&self.state);
        let mismatch =
            Mismatch::find(&mut self.stacks, from, &mut round.lexer, &self.answers, lexeme.start);
        let error = mismatch.describe(&mut round.lexer);
        if round.has_text().is_err() {
            return Ok(());
        }
        let Mark { offset, position } = round.window.mark(error.span().start);
        let span = offset..offset.saturating_add(error.span().len());
        Err(error.placed(span, position).advise(None, self.brackets.unclosed(&mismatch, |_| false)))
    }
}
