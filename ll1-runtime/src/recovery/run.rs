//! Driving the machine over the input as edited.

use alloc::vec::Vec;

use super::cut::{Cut, Shortened};
use super::log::Log;
use super::shortest::Shortest;
use super::spelling::Splice;
use super::{Errors, Output, Strategy};
use crate::lexer::Lexer;
use crate::machine::{Edit, Event, Halt, Machine, Next, Origin, Text};
use crate::mismatch::Brackets;
use crate::sprint::{Scratch, Sprinter, Sprinting};

/// How many tokens before an error a repair can change, besides those that decisions peek at.
pub(super) const RECONSIDERED: usize = 12;
/// How many tokens before a repair are checked for running into it.
const NEIGHBOURS: usize = 3;

/// One recovering parse.
pub(crate) struct Recovery<'a, 'input> {
    pub(super) strategy: Strategy,
    pub(super) lexer: Lexer<'input>,
    pub(super) machine: Machine,
    pub(super) log: Log<'a, 'input>,
    /// The edits of all repairs so far, in the order of the text.
    pub(super) edits: Vec<Edit>,
    /// The same as changes to the text.
    pub(super) splices: Vec<Splice>,
    pub(super) last_error: Option<LastError>,
    /// Where the token starts at which panic mode last resumed.
    pub(super) resumed: Option<usize>,
    pub(super) shortest: Option<Shortest>,
    pub(super) cut: Option<Cut>,
}

/// The last syntax error.
#[derive(Clone, Copy)]
pub(super) struct LastError {
    /// Up to where it explains the input.
    pub reach: usize,
    /// Its place among the errors.
    pub index: usize,
}

/// Whether the derivation is complete.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Progress {
    GoesOn,
    Finished,
}

impl<'a, 'input> Recovery<'a, 'input> {
    /// Gives an output the derivation of a whole text. With generated code, it
    /// sprints where it can.
    pub fn run(
        lexer: Lexer<'input>,
        sprinting: Option<Sprinting>,
        entry: u16,
        strategy: Strategy,
        output: &'a mut dyn Output<'input>,
    ) -> Errors {
        let tables = lexer.tables;
        let memory = RECONSIDERED + tables.lookahead as usize + NEIGHBOURS;
        let mut sprinter = sprinting.map(|code| Sprinter::new(&lexer, code, None));
        let mut recovery = Self {
            strategy,
            machine: Machine::new(tables, entry, lexer.origin(), memory),
            lexer,
            log: Log::new(output, Brackets::new(tables), Errors::new(strategy)),
            edits: Vec::new(),
            splices: Vec::new(),
            last_error: None,
            resumed: None,
            shortest: None,
            cut: None,
        };
        let (mut progress, mut scratch) = (Progress::GoesOn, Scratch::default());
        while progress == Progress::GoesOn {
            progress = match sprinter.as_mut().filter(|_| recovery.can_sprint()) {
                Some(sprinter) => {
                    recovery.log.sprint(&mut recovery.machine, sprinter, &mut scratch);
                    recovery.progress()
                }
                None => recovery.step(),
            };
        }
        recovery.log.commit_all();
        recovery.log.errors
    }

    /// A sprint begins after a token of the text, once all edits are behind.
    fn can_sprint(&self) -> bool {
        let Self { machine, log, edits, .. } = self;
        machine.can_sprint()
            && machine.state.place.edits as usize == edits.len()
            && !log.errors.overflowed
            && log.is_after_match
    }

    fn progress(&self) -> Progress {
        let errors = &self.log.errors;
        match self.machine.is_complete() || errors.is_strict && errors.overflowed {
            true => Progress::Finished,
            false => Progress::GoesOn,
        }
    }

    fn step(&mut self) -> Progress {
        self.advance().unwrap_or_else(|halt| match self.strategy {
            Strategy::CutOff => self.cut_off(halt),
            _ => self.mend(halt),
        })
    }

    /// Makes one move of the machine, and logs it.
    #[inline]
    pub(super) fn advance(&mut self) -> Result<Progress, Halt> {
        let Self { machine, lexer, log, edits, cut, .. } = self;
        let ask = &mut |guard: u16, next: Next, lexer: &Lexer<'input>| {
            // A guard can depend on any action before it.
            log.commit_all();
            Some(log.ask(guard, next, lexer))
        };
        let end = cut.as_ref().map_or(usize::MAX, |cut| cut.at);
        let event =
            match machine.step(&mut Shortened { source: Text { lexer, edits, ask }, end })? {
                Event::Look(start) => self.look(start),
                event => event,
            };
        self.log.push(event);
        Ok(self.progress())
    }

    /// A phrase that begins with an invented token starts at the text which that replaces, or else
    /// at the next token of the input.
    fn look(&mut self, start: usize) -> Event {
        let Self { machine, lexer, log, edits, .. } = self;
        log.release(machine.history.oldest().map_or(0, |oldest| oldest.steps));
        if machine.next().is_none_or(|next| next.origin != Origin::Inserted) {
            return Event::Look(start);
        }
        // The log may no longer have the deletions, if a later error has made the machine go back.
        let mut at = machine.state.place.at;
        let replaced = edits[..machine.state.place.edits as usize].iter().rev().map_while(|edit| {
            let deleted = edit.deleted().filter(|deleted| deleted.end == at)?;
            at = edit.at;
            Some(deleted.start)
        });
        Event::Look(replaced.last().unwrap_or_else(|| lexer.token(start, machine.state.mode).start))
    }
}
