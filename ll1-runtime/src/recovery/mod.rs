//! Parsing any input to its end.
//!
//! The machine runs some tokens ahead of the evaluator (`run`), and its events wait in a `log`. At
//! an error it goes back and looks for a repair (`search`), or failing that skips text (`panic`).
//! The evaluator undoes nothing, so no action runs twice.

mod advice;
mod attempt;
mod cut;
mod log;
mod mend;
mod panic;
mod ranking;
mod reading_back;
mod run;
mod search;
mod shortest;
mod spelling;
mod trial;
mod values;

use alloc::vec::Vec;

use crate::error::Error;
use crate::evaluator::{Stretch, Track};
use crate::machine::Event;
pub(crate) use run::Recovery;
pub use values::{Semantics, prefix, recover};

/// The most errors that `recover` and `tree` report. At the next one they skip the
/// rest of the input.
pub const MAX_ERRORS: usize = 100;

/// What `recover` makes of an input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Recovered<T> {
    /// The value of the input as repaired, if that needs no made-up text.
    pub value: Option<T>,
    /// The error of the plain entry point, then the others in the order of the input. Empty exactly
    /// if the input is valid.
    pub errors: Vec<Error>,
}

/// How to get past an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    /// The cheapest repair, or else panic mode. Generated code uses this.
    Repair,
    /// Panic mode alone, as a baseline.
    Panic,
    /// The input ends before the error if it can. If it cannot, so does the parse.
    CutOff,
}

/// What builds the result from the derivation of the input as repaired.
pub(crate) trait Output<'input> {
    fn take(&mut self, event: Event, errors: &mut Errors);

    /// The same for many events, none of which is an edit.
    fn take_stretch(&mut self, stretch: &Stretch, errors: &mut Errors);

    /// Its place in its program.
    fn track(&mut self) -> &mut Track;

    /// Whether a guard holds for a token's text.
    fn guard(&mut self, guard: u16, text: &'input str) -> bool;

    /// How many of these coming events it takes to run every action among them that can fail.
    fn fallible_prefix(&self, _events: &mut dyn Iterator<Item = Event>) -> usize {
        0
    }
}

/// The errors so far.
pub(crate) struct Errors {
    found: Vec<Error>,
    /// Whether the first error ends the parse.
    is_strict: bool,
    /// Whether the rest of the input is skipped: there were more than [`MAX_ERRORS`], or reading
    /// ahead has used up its budget.
    pub overflowed: bool,
}

impl Errors {
    fn new(strategy: Strategy) -> Self {
        Self { found: Vec::new(), is_strict: strategy == Strategy::CutOff, overflowed: false }
    }

    fn add(&mut self, error: Error) {
        self.found.push(error);
        self.overflowed |= self.is_strict;
    }

    /// Whether there is no room for the error at hand, which then counts as one too many.
    fn overflows(&mut self) -> bool {
        self.overflowed |= self.found.len() == MAX_ERRORS;
        self.overflowed
    }

    pub fn finish(mut self) -> Vec<Error> {
        if let [_, later @ ..] = &mut self.found[..] {
            crate::collections::sort_by_key(later, |error| error.span().start);
        }
        self.found
    }
}
