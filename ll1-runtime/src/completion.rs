//! What can come after a prefix of the input.

use alloc::{collections::BTreeSet, vec::Vec};

use crate::error::Error;
use crate::fast::Answer;
use crate::lexer::{Lexeme, Lexer, Peeker};
use crate::slow::{Stacks, State, first_error};
use crate::tables::{END, Tables, Token, layout};

/// What `complete` says of a prefix of the input. It is about syntax alone: no action has run.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Completion {
    /// Whether the prefix is a whole input, a beginning of one, or neither.
    pub status: Status,
    /// Exactly the tokens that can come next. Those that finish the last word come first.
    pub candidates: Vec<Candidate>,
}

/// How far a prefix has got.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Status {
    /// It is valid as it stands, though more may follow.
    Complete,
    /// It is not valid yet, but can go on to be.
    Incomplete,
    /// Nothing that follows can mend it.
    Wrong(Error),
}

/// A token that can come next.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Candidate {
    /// Where it starts: at the end of the prefix, or earlier if the prefix ends with a part of it.
    pub start: usize,
    /// Its name, as in [`Error::expected`].
    pub name: &'static str,
    /// Its whole text, if it is a literal.
    pub literal: Option<&'static str>,
}

struct Search<'a, 'input> {
    stacks: Stacks,
    lexer: Lexer<'input>,
    guard: &'a mut dyn FnMut(u16, &'input str) -> bool,
    answers: Vec<Answer>,
    /// The states that are still to be followed. There are several only where lookahead would have
    /// to read past the prefix.
    pending: Vec<State>,
    found: BTreeSet<(usize, Token)>,
    is_complete: bool,
    can_go_on: bool,
    furthest: usize,
}

/// The completion of a prefix from an entry point. `guard` says whether a guard holds for a text.
pub fn complete<'input>(
    tables: &'static Tables,
    entry: u16,
    prefix: &'input str,
    guard: &mut dyn FnMut(u16, &'input str) -> bool,
) -> Completion {
    let lexer = Lexer::new(tables, prefix);
    let (stacks, start) = Stacks::new(tables, tables.syntax, entry, lexer.origin());
    let (answers, found, is_complete, can_go_on, furthest) = Default::default();
    let pending = Vec::from([start]);
    let mut search =
        Search { stacks, lexer, guard, answers, pending, found, is_complete, can_go_on, furthest };
    while let Some(state) = search.pending.pop() {
        search.follow(state);
    }

    let candidate = |&(start, token): &(usize, Token)| Candidate {
        start,
        name: tables.token_name(token),
        literal: tables.literal(token),
    };
    let status = match search {
        Search { is_complete: true, .. } => Status::Complete,
        Search { can_go_on: true, .. } => Status::Incomplete,
        _ => Status::Wrong(first_error(&search.lexer, entry, search.furthest, &search.answers)),
    };
    Completion { status, candidates: search.found.iter().map(candidate).collect() }
}

impl Search<'_, '_> {
    fn follow(&mut self, state: State) {
        let tables = self.stacks.tables;
        self.lexer.hunger = None;
        let lexeme = self.lexer.lexeme(state.at, state.mode);
        self.furthest = self.furthest.max(lexeme.start);
        if lexeme.token == END {
            self.is_complete |= self.stacks.explore(state, END, |_| None, |_| {}).is_ok();
            return tables
                .tokens()
                .filter(|&token| token != END)
                .for_each(|token| self.offer(state, token));
        }
        for token in self.lexer.hunger.into_iter().flat_map(|hunger| hunger.tokens(tables)) {
            self.can_go_on |= tables.token_is(token, layout::SKIP);
            self.offer(state, token);
        }
        match tables.token_is(lexeme.token, layout::SKIP) {
            true => self.pending.push(state.at(lexeme.end)),
            false => self.take(state, lexeme),
        }
    }

    fn offer(&mut self, state: State, token: Token) {
        if self.stacks.explore(state, token, |_| None, |_| {}).is_ok() {
            self.found.insert((state.at, token));
            self.can_go_on = true;
        }
    }

    fn take(&mut self, state: State, lexeme: Lexeme) {
        let (tables, text) = (self.stacks.tables, self.lexer.slice(lexeme.start, lexeme.end));
        let mut ways = Vec::from([state]);
        while let Some(mut state) = ways.pop() {
            let decision = match self.stacks.advance(&mut state, lexeme.token, |_| {}, |_| {}) {
                Ok(Some(decision)) => decision,
                Ok(None) => {
                    self.pending.push(state.at(lexeme.end));
                    continue;
                }
                Err(_) => continue,
            };
            let ask = |guard: u16| {
                let holds = (self.guard)(guard, text);
                self.answers.push(Answer { at: lexeme.start, guard, holds });
                holds
            };
            self.lexer.hunger = None;
            let chosen = tables
                .decide(decision.node, &mut Peeker { lexer: &mut self.lexer, at: lexeme.end, ask });
            let productions = match self.lexer.hunger {
                Some(_) => tables.candidates(decision.node, &|_| None),
                None => Vec::from_iter(chosen),
            };
            for production in productions {
                self.stacks.expand(&mut state, production);
                ways.push(state);
            }
        }
    }
}
