//! Trial parses of the input with some more edits. No action runs, so a guard answers as things
//! stand at the last committed event.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::Recovery;
use super::log::Log;
use super::spelling::Splice;
use crate::lexer::{Lexeme, Lexer};
use crate::machine::{Answers, Edit, Event, Frontier, Machine, Next, Origin, Place, Readings};
use crate::machine::{Source, Unknown, edited};
use crate::tables::{END, INVALID, Token, layout};

/// Trials read the same text many times, so they may do this much more work than reading ahead.
const EXTRA_WORK: u64 = 6_000_000;

/// The trials for one error.
pub(super) struct Trials<'a, 'log, 'input> {
    pub machine: &'a Machine,
    pub readings: Readings,
    pub input: Input<'a, 'log, 'input>,
    /// The earlier repairs' changes to the text.
    pub splices: &'a [Splice],
    /// How many tokens have been tried.
    pub steps: usize,
}

/// The input as one trial sees it.
pub(super) struct Input<'a, 'log, 'input> {
    pub lexer: &'a mut Lexer<'input>,
    pub log: &'a mut Log<'log, 'input>,
    /// Those of earlier repairs, and then those on trial.
    pub edits: Vec<Edit>,
    /// What could not be taken.
    pub error: Lexeme,
    peeks: Peeks,
    recorded: &'a Answers,
    /// By the token's start, its end, its kind and the guard. A token that is inserted starts where
    /// one of the text can, but is empty.
    answers: BTreeMap<(usize, usize, Token, u16), bool>,
    /// Trials read the same tokens many times, and a token can be long.
    lexemes: BTreeMap<(usize, u16), Lexeme>,
}

/// Whether decisions see the tokens after the one at hand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Peeks {
    Allowed,
    /// More edits may come there, so decisions go every way.
    Hidden,
}

/// How a trial went.
#[derive(Clone, Copy, Default)]
pub(super) struct Outcome {
    /// How many tokens it took from the error on. The end of input counts for all that were wanted.
    pub taken: usize,
    /// Whether it got past all edits.
    pub passed_edits: bool,
    /// Where it failed, unless it took all that were wanted.
    pub failure: Option<usize>,
    /// Whether it failed at later text that is no token, which says nothing against it.
    pub was_cut_short: bool,
    /// Whether it read the error as part of a `#[raw]` token, which almost any text can be.
    pub swallowed_error: bool,
}

impl<'a, 'log, 'input> Trials<'a, 'log, 'input> {
    pub fn new(recovery: &'a mut Recovery<'log, 'input>, error: Lexeme) -> Self {
        let Recovery { machine, lexer, log, edits, splices, .. } = recovery;
        let input = Input {
            lexer,
            log,
            edits: edits.clone(),
            error,
            peeks: Peeks::Allowed,
            recorded: &machine.history.answers,
            answers: BTreeMap::new(),
            lexemes: BTreeMap::new(),
        };
        let mut readings = Readings::new(machine.tables);
        readings.budget.grant(EXTRA_WORK);
        Self { readings, machine, input, splices, steps: 0 }
    }

    /// Puts these edits on trial, in the place of the last ones.
    pub fn propose(&mut self, edits: &[Edit], peeks: Peeks) {
        self.input.edits.truncate(self.splices.len());
        self.input.edits.extend_from_slice(edits);
        self.input.peeks = peeks;
    }

    /// Moves a frontier on by a token or a deletion.
    pub fn advance(&mut self, frontier: &mut Frontier) -> Option<Next> {
        self.readings.advance(&self.machine.frames, frontier, &mut self.input, Unknown::TryAll)
    }

    /// The place of a frontier's rear, and the mode in which the text there is really read.
    pub fn rear(&mut self, frontier: &Frontier) -> Option<(Place, u16)> {
        let mode = self.readings.settled_mode(&self.machine.frames, frontier, &mut self.input)?;
        Some((frontier.rear()?.0, mode))
    }

    /// Parses on until `wanted` tokens are taken that come after the edits and from the error on.
    pub fn run(&mut self, mut frontier: Frontier, wanted: usize) -> Outcome {
        let (tables, error, mark) = (self.machine.tables, self.input.error, self.readings.mark());
        let (mut outcome, mut counted_until) = (Outcome::default(), error.start);
        // A name or number that is replaced by what opens raw text is more likely
        // that text's start.
        let is_content = error.token != INVALID && tables.literal(error.token).is_none();
        while outcome.taken < wanted {
            let Some(next) = self.advance(&mut frontier) else {
                outcome.failure = Some(0);
                break;
            };
            let Lexeme { token, start, end } = next.lexeme;
            let counts = next.origin == Origin::Written
                && next.after.edits as usize == self.input.edits.len();
            self.steps += usize::from(counts);
            outcome.passed_edits |= counts;
            if !frontier.is_alive() {
                outcome.failure = Some(start);
                outcome.was_cut_short = counts && token == INVALID && start > error.start;
                break;
            }
            if !counts || frontier.taken.is_none_or(|(taken, _)| taken != next) {
                continue;
            }
            outcome.swallowed_error |= outcome.taken == 0
                && end > error.start
                && tables.token_is(token, layout::RAW)
                && !tables.token_is(error.token, layout::RAW)
                && (start <= error.start || is_content);
            outcome.taken = match token {
                END if frontier.rear().is_none() => wanted,
                END => outcome.taken,
                _ => outcome.taken + usize::from(end > counted_until),
            };
            counted_until = counted_until.max(end);
        }
        self.readings.release(mark);
        outcome
    }

    /// Whether the machine makes the committed choices again with the edits on trial. One of those
    /// choices can have seen a token that is now edited.
    pub fn keeps_committed_choices(&mut self) -> bool {
        let is_choice = |event: &Event| matches!(event, Event::Expand(_));
        let choices: Vec<Event> = self.input.log.committed_events().filter(is_choice).collect();
        let Some(oldest) = self.machine.history.oldest().filter(|_| !choices.is_empty()) else {
            return true;
        };
        let mut machine = self.machine.clone();
        machine.rewind(oldest);
        let events = core::iter::from_fn(|| machine.step(&mut self.input).ok());
        events.filter(is_choice).take(choices.len()).eq(choices.iter().copied())
    }
}

impl Input<'_, '_, '_> {
    /// Reads the error at this place, and not the shorter token that the lexer backed up to.
    pub fn pin_error(&mut self, place: Place, mode: u16) {
        self.lexemes.insert((place.at, mode), self.error);
    }

    /// The text's own token after an offset.
    pub fn lexeme(&mut self, at: usize, mode: u16) -> Lexeme {
        *self.lexemes.entry((at, mode)).or_insert_with(|| self.lexer.token_in_any_mode(at, mode).0)
    }
}

impl Source for Input<'_, '_, '_> {
    fn token(&mut self, place: Place, mode: u16) -> Option<Next> {
        let edits = core::mem::take(&mut self.edits);
        let next = edited(&edits, place, || self.lexeme(place.at, mode));
        self.edits = edits;
        Some(next)
    }

    fn peek(&mut self, place: Place, mode: u16) -> Option<Next> {
        if self.peeks == Peeks::Hidden {
            return None;
        }
        // Text that is no token gets a repair of its own, so anything can come to stand there.
        self.token(place, mode)
            .filter(|next| next.lexeme.token != INVALID || next.origin == Origin::Deleted)
    }

    fn guard(&mut self, guard: u16, next: Next) -> Option<bool> {
        let Lexeme { token, start, end } = next.lexeme;
        let ask = || {
            self.recorded
                .find(guard, next.lexeme)
                .unwrap_or_else(|| self.log.ask(guard, next, self.lexer))
        };
        Some(*self.answers.entry((start, end, token, guard)).or_insert_with(ask))
    }
}
