//! The parser that runs ahead, over the input as edited.

use alloc::{collections::VecDeque, vec::Vec};

use super::edit::{Change, Edit};
use super::panic::Completions;
use super::{Errors, Event, Follower, Strategy};
use crate::fast::Answer;
use crate::lexer::{Lexeme, Lexer};
use crate::slow::{Brackets, Stacks, State};
use crate::tables::{END, INVALID, Oracle, Token};

/// How many tokens before an error a repair can change.
const RECONSIDERED: usize = 12;

/// One recovering parse.
pub(crate) struct Scout<'a, 'input> {
    pub(super) follower: &'a mut dyn Follower<'input>,
    pub(super) strategy: Strategy,
    pub(super) lexer: Lexer<'input>,
    pub(super) stacks: Stacks,
    pub(super) state: State,
    pub(super) errors: Errors,
    /// The tokens that the follower has not yet seen. None of them is edited.
    pub(super) window: VecDeque<Taken>,
    /// The window's events, then those of the token at hand.
    pub(super) events: VecDeque<Event>,
    /// The states after the last few tokens, oldest first, from which to describe an error. They
    /// go back no further than the last edit, but can go back further than the window.
    pub(super) recent: VecDeque<State>,
    /// What guards said of those tokens.
    pub(super) answers: Vec<Answer>,
    /// What is left of the repair in progress.
    pub(super) edits: VecDeque<Edit>,
    /// As of the last token that the follower has seen.
    pub(super) brackets: Brackets,
    /// That token, and the mode in which it was read.
    pub(super) committed: Option<(Lexeme, u16)>,
    /// Where the text starts that was discarded since the last token.
    pub(super) discarded: Option<usize>,
    /// Where the last syntax error starts.
    pub(super) reported: Option<usize>,
    /// Where the token starts at which panic mode last resumed.
    pub(super) resumed: Option<usize>,
    pub(super) completions: Option<Completions>,
}

/// A token in the window.
#[derive(Clone, Copy)]
pub(super) struct Taken {
    pub before: State,
    pub lexeme: Lexeme,
    pub events: usize,
}

/// Answers one decision about the token at hand.
struct Asking<'s, 'a, 'input> {
    scout: &'s mut Scout<'a, 'input>,
    next: Lexeme,
    is_invented: bool,
    /// The state to which the parse can still go back once a guard has been asked.
    before: State,
    /// Where the last token that was looked at ends, and how many edits lie before that.
    at: usize,
    edits: usize,
}

impl<'a, 'input> Scout<'a, 'input> {
    /// Leads a follower through a whole text.
    pub fn run(
        lexer: Lexer<'input>,
        entry: u16,
        strategy: Strategy,
        follower: &'a mut dyn Follower<'input>,
    ) -> Errors {
        let tables = lexer.tables;
        let (stacks, state) = Stacks::new(tables, tables.syntax, entry, lexer.origin());
        let mut scout = Self {
            follower,
            strategy,
            lexer,
            stacks,
            state,
            errors: Errors::default(),
            window: VecDeque::new(),
            events: VecDeque::new(),
            recent: VecDeque::from([state]),
            answers: Vec::new(),
            edits: VecDeque::new(),
            brackets: Brackets::new(tables),
            committed: None,
            discarded: None,
            reported: None,
            resumed: None,
            completions: None,
        };
        while scout.step() != END {}
        scout.commit_all();
        scout.errors
    }

    /// Deals with the next token. Gives [`END`] once the derivation is complete.
    fn step(&mut self) -> Token {
        self.tidy();
        let State { at, mode, .. } = self.state;
        let (next, is_invented) = match self.edits.front().filter(|edit| edit.at == at) {
            Some(&Edit { change: Change::Delete(lexeme), .. }) => {
                self.edits.pop_front();
                self.discard(lexeme);
                return INVALID;
            }
            Some(&Edit { change: Change::Insert(token), .. }) => {
                self.edits.pop_front();
                (Lexeme { token, start: at, end: at }, true)
            }
            None => (self.lexer.any_token(at, mode), false),
        };
        let start = if is_invented { self.phrase_start() } else { next.start };
        self.events.push_back(Event::Look(start));
        let Some(after) = self.shift(next, is_invented) else {
            self.events.truncate(self.window.iter().map(|taken| taken.events).sum());
            return self.mend();
        };
        self.discarded = None;
        let before = core::mem::replace(&mut self.state, after.at(next.end));
        if is_invented {
            self.emit(Event::Invent(next.token));
            self.forget();
            return next.token;
        }
        self.events.push_back(Event::Match(next, mode));
        let events = self.events.iter().rev().skip(1);
        let events = 1 + events.take_while(|event| !matches!(event, Event::Match(..))).count();
        self.window.push_back(Taken { before, lexeme: next, events });
        self.recent.push_back(self.state);
        next.token
    }

    /// The state after a token, by the decisions that the fast path would make.
    fn shift(&mut self, next: Lexeme, is_invented: bool) -> Option<State> {
        let (tables, mut state) = (self.lexer.tables, self.state);
        loop {
            let expanded = |production: u16| self.events.push_back(Event::Expand(production));
            let progress = self.stacks.advance(&mut state, next.token, |_| {}, expanded);
            let Some(decision) = progress.ok()? else { return Some(state) };
            let (before, at) = (decision.before, next.end);
            let mut asking = Asking { scout: self, next, is_invented, before, at, edits: 0 };
            let production = tables.decide(decision.node, &mut asking)?;
            self.stacks.expand(&mut state, production);
            self.events.push_back(Event::Expand(production));
        }
    }

    /// Where a phrase starts that begins with an invented token: at the text which that replaces,
    /// or else at the next token of the input.
    pub(super) fn phrase_start(&mut self) -> usize {
        self.discarded.unwrap_or_else(|| self.lexer.token(self.state.at, self.state.mode).start)
    }

    /// Lets go of what lies too far back.
    fn tidy(&mut self) {
        let lookahead = self.lexer.tables.lookahead as usize;
        if self.window.len() >= RECONSIDERED + lookahead {
            self.commit_oldest();
        }
        if self.recent.len() > lookahead + 1 {
            self.recent.pop_front();
            let oldest = self.recent[0].at;
            self.answers.retain(|answer| answer.at >= oldest);
        }
        if self.stacks.is_littered() {
            let window = self.window.iter_mut().map(|taken| &mut taken.before);
            let states = window.chain(&mut self.recent).chain([&mut self.state]);
            self.stacks.sweep(&mut states.collect::<Vec<&mut State>>());
        }
    }

    /// Leaves a piece of the input out.
    pub(super) fn discard(&mut self, lexeme: Lexeme) {
        self.emit(Event::Discard(lexeme, self.state.mode));
        self.discarded.get_or_insert(lexeme.start);
        self.state.at = lexeme.end;
        self.forget();
    }

    /// After an edit, the text is no guide to how the parse got here.
    pub(super) fn forget(&mut self) {
        self.recent.clear();
        self.recent.push_back(self.state);
        self.answers.clear();
    }

    /// Gives the follower everything so far, and one more event.
    pub(super) fn emit(&mut self, event: Event) {
        self.events.push_back(event);
        self.commit_all();
    }

    /// Gives the follower the first token of the window.
    pub(super) fn commit_oldest(&mut self) {
        let count = self.window.pop_front().map_or(0, |taken| taken.events);
        self.commit(count);
    }

    fn commit_all(&mut self) {
        self.window.clear();
        self.commit(self.events.len());
    }

    fn commit(&mut self, count: usize) {
        for event in self.events.drain(..count) {
            match event {
                Event::Match(lexeme, mode) => {
                    self.brackets.take(lexeme);
                    self.committed = Some((lexeme, mode));
                }
                Event::Invent(token) => self.brackets.take(Lexeme { token, start: 0, end: 0 }),
                _ => {}
            }
            self.follower.follow(event, &mut self.errors);
        }
    }
}

impl Oracle for Asking<'_, '_, '_> {
    fn peek(&mut self, mode: u16) -> Token {
        while let Some(edit) = self.scout.edits.get(self.edits).filter(|edit| edit.at == self.at) {
            self.edits += 1;
            match edit.change {
                Change::Delete(lexeme) => self.at = lexeme.end,
                Change::Insert(token) => return token,
            }
        }
        let lexeme = self.scout.lexer.token(self.at, mode);
        self.at = lexeme.end;
        lexeme.token
    }

    fn guard(&mut self, guard: u16) -> bool {
        let (scout, Lexeme { token, start, end }) = (&mut *self.scout, self.next);
        let text = match self.is_invented {
            true => scout.lexer.tables.literal(token),
            false => Some(scout.lexer.slice(start, end)),
        };
        // No guard sees made-up text either.
        let Some(text) = text else { return false };
        // A guard can depend on any action before it. None should run for a token that is wrong.
        if !scout.stacks.allows(self.before, token, |_| None) {
            return false;
        }
        scout.commit_all();
        scout.state = self.before;
        let holds = scout.follower.guard(guard, text);
        if !self.is_invented {
            scout.answers.push(Answer { at: start, guard, holds });
        }
        holds
    }
}
