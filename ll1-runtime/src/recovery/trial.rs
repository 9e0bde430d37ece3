//! Trial parses, which ask no guards and take every way through a decision.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;

use super::Scout;
use crate::fast::Answer;
use crate::lexer::{Lexeme, Lexer};
use crate::slow::{Brackets, Stacks, State, recorded};
use crate::tables::{END, INVALID, layout};

/// How many ways through decisions a trial follows at once.
const BREADTH: usize = 8;

/// The trials for one error.
pub(super) struct Trials<'a, 'input> {
    pub stacks: &'a mut Stacks,
    pub lexer: &'a mut Lexer<'input>,
    pub brackets: &'a Brackets,
    answers: &'a [Answer],
    /// What could not be taken.
    pub error: Lexeme,
    /// Trials read the same tokens many times, and a token can be long.
    lexemes: BTreeMap<(usize, u16), Lexeme>,
    /// How many tokens have been tried.
    pub steps: usize,
}

/// How a trial went.
#[derive(Clone, Copy, Default)]
pub(super) struct Outcome {
    /// How many tokens it took from the error on. The end of input counts for all that were wanted.
    pub taken: usize,
    /// Where it failed, unless it took all that were wanted.
    pub failure: Option<usize>,
    /// Whether it failed at later text that is no token, which says nothing against it.
    pub was_cut_short: bool,
    /// Whether it read the error as part of a `#[raw]` token, which almost any text can be.
    pub swallowed_error: bool,
}

impl<'a, 'input> Trials<'a, 'input> {
    pub fn new(scout: &'a mut Scout<'_, 'input>, error: Lexeme) -> Self {
        let Scout { stacks, lexer, answers, brackets, .. } = scout;
        Self { stacks, lexer, brackets, answers, error, lexemes: BTreeMap::new(), steps: 0 }
    }

    /// Parses on until `wanted` tokens from the error on are taken.
    pub fn run(&mut self, state: State, wanted: usize) -> Outcome {
        let (mut states, mut outcome) = (Vec::from([state]), Outcome::default());
        let (tables, error) = (self.lexer.tables, self.error);
        // A name or number that is replaced by what opens raw text is more likely that text's start.
        let is_content = error.token != INVALID && tables.literal(error.token).is_none();
        while outcome.taken < wanted {
            let next = self.next(states[0]);
            states = self.take(&states);
            if states.is_empty() {
                outcome.failure = Some(next.start);
                outcome.was_cut_short = next.token == INVALID && next.start > error.start;
                break;
            }
            outcome.swallowed_error |= outcome.taken == 0
                && next.end > error.start
                && tables.token_is(next.token, layout::RAW)
                && !tables.token_is(error.token, layout::RAW)
                && (next.start <= error.start || is_content);
            outcome.taken = match next.token {
                END => wanted,
                _ => outcome.taken + usize::from(next.end > error.start),
            };
        }
        outcome
    }

    /// The states that these reach by taking their next token.
    pub fn take(&mut self, states: &[State]) -> Vec<State> {
        let mut later: Vec<State> = Vec::new();
        for &state in states {
            self.steps += 1;
            let next = self.next(state);
            let answer = |guard: u16| recorded(self.answers, next.start, guard);
            let found = |state: State| later.push(state.at(next.end));
            _ = self.stacks.explore(state, next.token, answer, found);
        }
        if later.len() > 1 {
            let mut seen = BTreeSet::new();
            later.retain(|&state| seen.insert(self.stacks.outline(state)));
            later.truncate(BREADTH);
        }
        later
    }

    /// Reads the error after this state, and not the shorter token that the lexer backed up to.
    pub fn pin_error(&mut self, State { at, mode, .. }: State) {
        self.lexemes.insert((at, mode), self.error);
    }

    /// The token after a state.
    pub fn next(&mut self, State { at, mode, .. }: State) -> Lexeme {
        *self.lexemes.entry((at, mode)).or_insert_with(|| self.lexer.any_token(at, mode))
    }
}
