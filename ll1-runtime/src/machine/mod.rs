//! The machine: the parser that keeps books, and that every entry point but the plain one drives.
//!
//! [`Machine::step`] makes one move and says what it was. It halts, with nothing changed, when it
//! needs input that its [`Source`] does not have yet, or meets an error (as in Pottier and
//! Régis-Gianas's Menhir). [`Readings`] makes the same moves where the input is only partly known,
//! along every way that the parser could then go.

mod ahead;
mod answers;
mod choices;
pub(crate) mod context;
pub(crate) mod decision;
mod extras;
mod history;
mod inquiry;
mod moves;
mod readings;
mod recording;
mod source;
mod sprint;
mod stack;
mod supposing;

use alloc::boxed::Box;

use crate::lexer::Lexeme;
use crate::tables::{END, Tables, Token};
pub(crate) use ahead::Ahead;
pub(crate) use answers::{Answer, Answers};
pub(crate) use extras::BoxedAhead;
pub use extras::Extras;
pub(crate) use history::{Checkpoint, History};
pub(crate) use inquiry::{ByReadings, Inquiry, Refusal};
pub(crate) use readings::{Budget, Frontier, Readings, Unknown};
pub(crate) use source::{Change, Edit, Next, Origin, Place, Source, Text, edited};
use stack::FrameId;
pub use stack::Symbol;
pub(crate) use stack::{Frames, State};
pub(crate) use supposing::Supposing;

/// A parse in progress.
#[derive(Clone)]
pub(crate) struct Machine {
    pub tables: &'static Tables,
    pub frames: Frames,
    pub state: State,
    pub history: History,
    /// How many events it has given.
    pub steps: usize,
    /// The token at hand, once it has been looked at.
    next: Option<Next>,
    /// The mode in which that was read.
    read_in: u16,
    /// Whether it has begun on a token that is in doubt, and has yet to settle it.
    is_in_doubt: bool,
    /// Whether it has matched the end of input, which then comes next again.
    is_at_end: bool,
    /// The offset before which no sprint is worth trying.
    rests_until: usize,
    /// Made at the first choice that reads ahead.
    ahead: Option<BoxedAhead>,
}

/// A step of a leftmost derivation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// The next token starts here. It comes before that token's expansions.
    Look(usize),
    /// The next nonterminal takes this production.
    Expand(u16),
    /// The next terminal is this lexeme, which was read in this mode.
    Match(Lexeme, u16),
    /// The next terminal is not in the input.
    Invent(Token),
    /// The next nonterminal is this rule. It is not in the input, and is too long to make up.
    Omit(u16),
    /// This text, which was read in this mode, is left out.
    Discard(Lexeme, u16),
}

/// Why the machine cannot move.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    /// Its source does not know enough yet.
    Starved,
    /// It cannot take this lexeme. If a decision has peeked at later ones, the
    /// mistake can be there.
    Unexpected(Lexeme),
    /// This lexeme lies deeper than the nesting limit.
    TooDeep(Lexeme),
    /// The choice at this lexeme has used up the budget for reading ahead.
    TooCostly(Lexeme),
}

impl Machine {
    /// The start of an entry point, at an offset. It can go back by `memory` tokens.
    pub fn new(tables: &'static Tables, entry: u16, at: usize, memory: usize) -> Self {
        let (state, history) = (State::new(tables, entry, at), History::new(memory));
        Self {
            tables,
            frames: Frames::default(),
            state,
            history,
            steps: 0,
            next: None,
            read_in: 0,
            is_in_doubt: false,
            is_at_end: false,
            rests_until: 0,
            ahead: None,
        }
    }

    /// The token at hand, from its [`Event::Look`] until it is taken.
    pub fn next(&self) -> Option<Next> {
        self.next
    }

    /// Whether the entry point has matched the end of input. An `EOF` in a rule is not that.
    #[inline]
    pub fn is_complete(&self) -> bool {
        self.is_at_end && self.state.caller == FrameId::NONE
    }

    /// Makes one move.
    #[inline]
    pub fn step(&mut self, source: &mut impl Source) -> Result<Event, Halt> {
        let event = match self.next {
            Some(next) => self.advance(next, source)?,
            None => self.look(source)?,
        };
        self.steps += 1;
        Ok(event)
    }

    #[inline]
    fn look(&mut self, source: &mut impl Source) -> Result<Event, Halt> {
        let State { place, mode, .. } = self.state;
        let mut next = source.token(place, mode).ok_or(Halt::Starved)?;
        if !self.is_in_doubt && !self.is_at_end {
            self.collect_garbage();
            self.history.add(Checkpoint::new(self.state, self.steps, next));
        }
        self.read_in = mode;
        if next.origin == Origin::Deleted {
            self.state.place = next.after;
            return Ok(Event::Discard(next.lexeme, mode));
        } else if next.origin == Origin::Written
            && self.tables.contexts.is_doubtful(mode, next.lexeme.token)
        {
            self.is_in_doubt = true;
            self.read_in = (Extras::of(self.tables).settle)(self, next, source)?;
            next = source.token(place, self.read_in).ok_or(Halt::Starved)?;
            self.history.saw(next);
            self.is_in_doubt = false;
        }
        self.next = Some(next);
        Ok(Event::Look(next.lexeme.start))
    }

    #[inline]
    fn collect_garbage(&mut self) {
        if self.frames.needs_collecting() {
            let states = self.history.iter().map(|checkpoint| checkpoint.state);
            let ids = self.frames.collect_garbage(self.state, states);
            ids.apply(&mut self.state);
            for state in self.history.states() {
                ids.apply(state);
            }
        }
    }

    fn advance(&mut self, next: Next, source: &mut dyn Source) -> Result<Event, Halt> {
        let (tables, mut state, lexeme) = (self.tables, self.state, next.lexeme);
        let event = match state.symbol(tables, &mut self.frames) {
            _ if state.depth > tables.max_depth => return Err(Halt::TooDeep(lexeme)),
            Some(Symbol::Terminal(token, mode)) if token == lexeme.token => {
                (state.mode, state.place, self.next) = (mode, next.after, None);
                self.is_at_end = token == END;
                match next.origin {
                    Origin::Inserted => Event::Invent(token),
                    _ => Event::Match(lexeme, self.read_in),
                }
            }
            Some(Symbol::Nonterminal(nonterminal)) => {
                let mut production =
                    tables.predict(nonterminal, lexeme.token).ok_or(Halt::Unexpected(lexeme))?;
                if decision::decision_of(tables, production).is_some() {
                    production =
                        (Extras::of(tables).decide)(self, nonterminal, state, next, source)?;
                }
                state.expand(tables, production);
                Event::Expand(production)
            }
            _ => return Err(Halt::Unexpected(lexeme)),
        };
        self.state = state;
        Ok(event)
    }

    /// Whether it has looked at no text after its last token.
    pub fn is_between_tokens(&self) -> bool {
        self.next.is_none() && !self.is_in_doubt
    }

    /// Whether it has halted for want of input while reading ahead.
    pub fn is_reading_ahead(&self) -> bool {
        self.ahead.as_ref().is_some_and(|ahead| ahead.suspended().is_some())
    }

    /// Lets it go on towards an error that reading ahead has met at an offset, in the first way
    /// that gets there. This lasts until it goes back or restarts.
    pub fn tolerate_error_at(&mut self, offset: usize) {
        self.ahead.iter_mut().for_each(|ahead| ahead.tolerates_before = offset);
    }

    /// The oldest state that it remembers. No choice before that has seen a recent token.
    pub fn safe_state(&self) -> State {
        self.history.oldest().map_or(self.state, |oldest| oldest.state)
    }

    /// An inquiry into its halt, in a text without edits. It has only the code that the
    /// grammar needs.
    pub fn inquiry(&self) -> Box<dyn Inquiry + '_> {
        match self.tables.extras {
            Some(_) => (Extras::of(self.tables).inquiry)(self),
            None => Box::new(inquiry::ByState::new(self)),
        }
    }

    /// Goes back to a checkpoint of its history.
    pub fn rewind(&mut self, checkpoint: Checkpoint) {
        self.history.truncate(checkpoint.steps);
        self.abandon_token();
        (self.state, self.steps) = (checkpoint.state, checkpoint.steps);
    }

    /// Goes on from another state, with no memory of how it got there.
    pub fn restart(&mut self, state: State) {
        self.history.truncate(0);
        self.history.answers.clear();
        self.abandon_token();
        self.state = state;
    }

    fn abandon_token(&mut self) {
        (self.next, self.is_in_doubt, self.is_at_end) = (None, false, false);
        self.ahead.iter_mut().for_each(|ahead| ahead.reset());
    }

    /// Follows its text, which has lost this many bytes at its start.
    pub fn shift(&mut self, bytes: usize) {
        self.history.shift(bytes);
        self.state.place.shift(bytes);
        self.rests_until = self.rests_until.saturating_sub(bytes);
        self.next.iter_mut().for_each(|next| next.shift(bytes));
        self.ahead.iter_mut().for_each(|ahead| ahead.shift(bytes));
    }
}
