//! What can come after a prefix of the input.

use alloc::{collections::BTreeSet, vec::Vec};

use crate::error::Error;
use crate::lexer::{Lexer, Unfinished};
use crate::machine::{Answer, Answers, Event, Frontier, Halt, Machine, Next, Place, Readings};
use crate::machine::{Source, Supposing};
use crate::mismatch::{self, Brackets, Mismatch};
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

/// The completion of a prefix from an entry point. `guard` says whether a guard holds for a text.
pub fn complete<'input>(
    tables: &'static Tables,
    entry: u16,
    prefix: &'input str,
    guard: &mut dyn FnMut(u16, &'input str) -> bool,
) -> Completion {
    let lexer = Lexer::new(tables, prefix);
    let mut machine = Machine::new(tables, entry, lexer.origin(), mismatch::MEMORY);
    let (answers, openings) = Default::default();
    let mut prefix = Prefix { lexer, guard, answers, trust: Trust::Finished, openings };
    let mut brackets = Brackets::new(tables);
    _ = run(&mut machine, &mut prefix, &mut brackets);

    let mut readings = Readings::new(tables);
    let start = Frontier::from(machine.safe_state());
    prefix.trust = Trust::NotInDecisions;
    readings.outcome(&machine.frames, &start, &mut prefix);
    let openings = core::mem::take(&mut prefix.openings);
    let is_skip = |&(_, token): &(usize, Token)| tables.token_is(token, layout::SKIP);
    let mut can_go_on = openings.iter().any(is_skip);

    prefix.trust = Trust::All;
    let (mut candidates, mut settled) = (Vec::new(), start.clone());
    for &(at, token) in openings.iter().filter(|opening| !is_skip(opening)) {
        readings.settle(&machine.frames, &mut settled, &mut prefix, at);
        let source = &mut Supposing::token_at(&mut prefix, at, token);
        if readings.outcome(&machine.frames, &settled, source).is_alive() {
            let (name, literal) = (tables.token_name(token), tables.literal(token));
            candidates.push(Candidate { start: at, name, literal });
            can_go_on = true;
        }
    }
    // A decision peeks in a mode of its own, where the last word can become another token.
    if !can_go_on && tables.contexts.plain_modes().len() > 1 {
        prefix.trust = Trust::NotInDecisions;
        can_go_on = openings.iter().any(|&(at, token)| {
            let source = &mut Supposing::token_at(&mut prefix, at, token);
            readings.outcome(&machine.frames, &start, source).is_alive()
        });
    }

    prefix.trust = Trust::All;
    let status = match run(&mut machine, &mut prefix, &mut brackets) {
        Ok(()) => Status::Complete,
        Err(_) if can_go_on => Status::Incomplete,
        Err(halt) => {
            let mismatch = Mismatch::find(&machine, halt, &mut prefix.lexer, &[]);
            let opener = brackets.unclosed(&mismatch, |_| false);
            Status::Wrong(mismatch.describe(&mut prefix.lexer).advise(None, opener))
        }
    };
    Completion { status, candidates }
}

fn run(
    machine: &mut Machine,
    prefix: &mut Prefix<'_, '_>,
    brackets: &mut Brackets,
) -> Result<(), Halt> {
    loop {
        prefix.answers.clear();
        match machine.step(prefix)? {
            Event::Match(lexeme, _) if lexeme.token == END => return Ok(()),
            Event::Match(lexeme, _) => brackets.take(lexeme),
            _ => {}
        }
    }
}

/// A text that may go on.
struct Prefix<'a, 'input> {
    lexer: Lexer<'input>,
    guard: &'a mut dyn FnMut(u16, &'input str) -> bool,
    /// What guards have said since the machine last moved.
    answers: Answers,
    trust: Trust,
    /// The tokens and skips that can start at an offset, and end past the prefix.
    openings: BTreeSet<(usize, Token)>,
}

/// Which lexemes are taken as they stand, though more text could change them.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Trust {
    /// None of them.
    Finished,
    /// The parser takes them, and their openings are noted. Decisions do not go by them.
    NotInDecisions,
    All,
}

impl Prefix<'_, '_> {
    /// The next token, if the text settles it.
    fn finished(&mut self, place: Place, mode: u16) -> Option<Next> {
        self.lexer.unfinished = None;
        let lexeme = self.lexer.token(place.at, mode);
        self.lexer.unfinished.is_none().then_some(Next::written(lexeme, place))
    }

    fn note_openings(&mut self, mut at: usize, mode: u16) {
        let tables = self.lexer.tables;
        loop {
            self.lexer.unfinished = None;
            let lexeme = self.lexer.lexeme(at, mode);
            let tokens = match self.lexer.unfinished {
                _ if lexeme.token == END => tables.tokens().filter(|&each| each != END).collect(),
                Some(Unfinished { reader, .. }) => reader.tokens(tables),
                None => BTreeSet::new(),
            };
            self.openings.extend(tokens.into_iter().map(|token| (at, token)));
            if !tables.token_is(lexeme.token, layout::SKIP) {
                return;
            }
            at = lexeme.end;
        }
    }
}

impl Source for Prefix<'_, '_> {
    fn token(&mut self, place: Place, mode: u16) -> Option<Next> {
        match self.trust {
            Trust::Finished => return self.finished(place, mode),
            Trust::NotInDecisions => self.note_openings(place.at, mode),
            Trust::All => {}
        }
        Some(Next::written(self.lexer.token(place.at, mode), place))
    }

    fn peek(&mut self, place: Place, mode: u16) -> Option<Next> {
        match self.trust {
            Trust::All => self.token(place, mode),
            _ => self.finished(place, mode),
        }
    }

    fn guard(&mut self, guard: u16, next: Next) -> Option<bool> {
        self.answers.find(guard, next.lexeme).or_else(|| {
            let holds = (self.guard)(guard, next.text(&self.lexer)?);
            self.answers.record(Answer { guard, lexeme: next.lexeme, holds });
            Some(holds)
        })
    }
}
