//! Sprints: `recover`, `prefix`, `tree` and `stream` over text that turns out to be sound.
//!
//! The table driver takes over from the machine, with the generated lexer. It keeps no history, and
//! runs no marker but writes each down, for the evaluator to replay in one go. Only what lies well
//! before the place where it stops is kept. The machine goes on from there step by step, so by the
//! time that it meets the error it remembers all that it would have anyway.

mod finish;
mod mirror;
mod run;

use crate::evaluator::{Stretch, Track};
use crate::fast::{Cursor, Read, SprintSource};
use crate::lexer::Lexer;
use crate::machine::{Event, Machine};
use crate::tables::Course;
use finish::Finishes;
pub use run::{Lexing, Sprint};

/// How many bytes the machine takes step by step after a sprint that has got nowhere.
const REST: usize = 256;

/// What sprints need of a grammar's generated code.
#[derive(Clone, Copy)]
pub struct Sprinting {
    /// The program that is run.
    pub course: &'static Course,
    /// Calls [`Sprint::run`] with the generated lexer.
    pub run: fn(&mut Sprint<'_, '_>, &mut Cursor<'_>) -> Option<()>,
    /// Reads a token for a decision.
    pub read: Read,
}

/// Makes sprints over one text.
pub(crate) struct Sprinter<'input> {
    code: Sprinting,
    cursor: Cursor<'input>,
    /// The same text, for decisions.
    source: SprintSource<'input>,
}

/// The memory that sprints use again and again.
#[derive(Default)]
pub(crate) struct Scratch {
    /// What the last sprint has passed.
    pub stretch: Stretch,
    calls: mirror::Calls,
    finishes: Finishes,
}

impl<'input> Sprinter<'input> {
    /// If more text can follow, `open_limit` is how many bytes a token and the gap
    /// before it may have.
    pub fn new(lexer: &Lexer<'input>, code: Sprinting, open_limit: Option<usize>) -> Self {
        let source = SprintSource::new(lexer.clone(), code.read, open_limit);
        Self { code, cursor: Cursor::of(lexer.clone()), source }
    }

    /// Moves a machine on for as long as the text is known and fits. If it gets anywhere, the
    /// machine forgets its history, and this gives true and leaves the way there in the scratch.
    ///
    /// `waiting` has the machine's events that the track has yet to pass. The last is a match.
    pub fn sprint(
        &mut self,
        machine: &mut Machine,
        track: &mut Track,
        waiting: impl Iterator<Item = Event>,
        scratch: &mut Scratch,
    ) -> bool {
        let Self { code, cursor, source } = self;
        track.supposing(waiting, |address, returns| {
            let taken = core::mem::take(scratch);
            let mut sprint = Sprint::new(machine, code.course, address, returns, source, taken);
            let is_complete = (code.run)(&mut sprint, cursor).is_some();
            let has_moved = sprint.end(cursor, is_complete);
            *scratch = sprint.scratch;
            has_moved
        })
    }
}
