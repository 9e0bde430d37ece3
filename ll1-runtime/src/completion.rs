//! What can come after a prefix of the input.

use alloc::vec::Vec;

use crate::collections::{SortedMap, SortedSet};
use crate::error::Error;
use crate::lexer::{Lexer, Reader, Sequel, Unfinished};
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
    /// Whether it could run into the text before it, as `from` would after `select a`. Skipped
    /// text must then come first, which is most often a space.
    pub needs_space: bool,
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
    let (answers, notes, sequel) = (Answers::default(), Notes::default(), Sequel::any(tables));
    let mut prefix = Prefix { lexer, guard, answers, trust: Trust::Finished, sequel, notes };
    let mut brackets = Brackets::new(tables);
    _ = run(&mut machine, &mut prefix, &mut brackets);

    let mut found = Found::default();
    explore(&machine, &mut prefix, &mut found);
    // Where a token looks past the prefix, the next character says how the prefix is read.
    if prefix.notes.last_states.iter().any(|&state| tables.automaton.peeks(state)) {
        found = Found::default();
        for sequel in Sequel::each(tables) {
            prefix.lexer.suppose_next(sequel.seen);
            (prefix.sequel, prefix.notes) = (sequel, Notes::default());
            explore(&machine, &mut prefix, &mut found);
        }
        prefix.lexer.suppose_next(None);
    }

    prefix.trust = Trust::All;
    let status = match run(&mut machine, &mut prefix, &mut brackets) {
        Ok(()) => Status::Complete,
        Err(_) if found.can_go_on => Status::Incomplete,
        Err(halt) => {
            let mismatch = Mismatch::find(&machine, halt, &mut prefix.lexer, &[]);
            let opener = brackets.unclosed(&mismatch, |_| false);
            Status::Wrong(mismatch.describe(&mut prefix.lexer).advise(None, opener))
        }
    };
    let candidates = found.tokens.into_iter().map(|((start, token), needs_space)| Candidate {
        start,
        name: tables.token_name(token),
        literal: tables.literal(token),
        needs_space,
    });
    Completion { status, candidates: candidates.collect() }
}

/// The ways in which a prefix can go on.
#[derive(Default)]
struct Found {
    /// Each token that can come next, after its start, and whether it needs a space.
    tokens: SortedMap<(usize, Token), bool>,
    can_go_on: bool,
}

/// Tries each token that can come next, if the text goes on as the prefix's sequel has it.
fn explore(machine: &Machine, prefix: &mut Prefix<'_, '_>, found: &mut Found) {
    let tables = machine.tables;
    let mut readings = Readings::new(tables);
    let start = Frontier::from(machine.safe_state());
    prefix.trust = Trust::NotInDecisions;
    readings.outcome(&machine.frames, &start, prefix);
    let openings = core::mem::take(&mut prefix.notes.openings);
    let is_skip = |&(_, token): &(usize, Token)| tables.token_is(token, layout::SKIP);
    found.can_go_on |= openings.iter().any(is_skip);
    let (end, running_in) = (prefix.lexer.text.len(), prefix.tokens_that_run_in());

    prefix.trust = Trust::All;
    let mut settled = start.clone();
    for &(at, token) in openings.iter().filter(|opening| !is_skip(opening)) {
        readings.settle(&machine.frames, &mut settled, prefix, at);
        let source = &mut Supposing::token_at(prefix, at, token);
        if readings.outcome(&machine.frames, &settled, source).is_alive() {
            let needs_space = at == end && running_in.contains(&token);
            *found.tokens.get_or_insert_with((at, token), || true) &= needs_space;
            found.can_go_on = true;
        }
    }
    // A decision peeks in a mode of its own, where the last word can become another token.
    if !found.can_go_on && tables.contexts.plain_modes().len() > 1 {
        prefix.trust = Trust::NotInDecisions;
        found.can_go_on = openings.iter().any(|&(at, token)| {
            let source = &mut Supposing::token_at(prefix, at, token);
            readings.outcome(&machine.frames, &start, source).is_alive()
        });
    }
}

fn run(
    machine: &mut Machine,
    prefix: &mut Prefix<'_, '_>,
    brackets: &mut Brackets,
) -> Result<(), Halt> {
    loop {
        prefix.answers.clear();
        match machine.step(prefix)? {
            _ if machine.is_complete() => return Ok(()),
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
    sequel: Sequel,
    notes: Notes,
}

/// What the lexer has met at the end of the prefix.
#[derive(Default)]
struct Notes {
    /// The tokens and skips that can start at an offset, and end past the prefix.
    openings: SortedSet<(usize, Token)>,
    /// The automaton's states in the attempts that reach the end.
    last_states: SortedSet<u16>,
    /// Its states for a token that begins there.
    start_states: SortedSet<u16>,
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
                _ if lexeme.token == END => self.new_tokens(self.lexer.start_state(at, mode)),
                Some(Unfinished { reader, .. }) => {
                    if let Reader::Automaton(state) = reader {
                        self.notes.last_states.insert(state);
                    }
                    self.sequel.tokens(reader)
                }
                None => SortedSet::default(),
            };
            self.notes.openings.extend(tokens.into_iter().map(|token| (at, token)));
            if !tables.token_is(lexeme.token, layout::SKIP) {
                return;
            }
            at = lexeme.end;
        }
    }

    /// What can come after the last lexeme, where the automaton is in the state `start`.
    fn new_tokens(&mut self, start: u16) -> SortedSet<Token> {
        let tables = self.lexer.tables;
        self.notes.start_states.insert(start);
        let all = tables.tokens().filter(|&each| each != END);
        if self.sequel.seen.is_none() {
            return all.collect();
        }
        let mut tokens = self.sequel.tokens(Reader::Automaton(start));
        if tokens.iter().any(|&token| tables.token_is(token, layout::SKIP)) {
            tokens.extend(all);
        }
        tokens
    }

    /// The tokens that need skipped text between the prefix and themselves.
    fn tokens_that_run_in(&self) -> SortedSet<Token> {
        let (tables, Notes { last_states, start_states, .. }) = (self.lexer.tables, &self.notes);
        let mut tokens = SortedSet::default();
        if tables.automaton.has_line_starts() || self.sequel.seen.is_some() {
            let mut at_once = SortedSet::<Token>::default();
            for &start in start_states.iter() {
                at_once.extend(self.sequel.tokens(Reader::Automaton(start)));
            }
            tokens.extend(tables.tokens().filter(|token| !at_once.contains(token)));
        }
        for &start in start_states.iter() {
            for &last in last_states.iter() {
                tokens.extend(self.sequel.tokens_that_run_in(last, start));
            }
        }
        tokens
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
