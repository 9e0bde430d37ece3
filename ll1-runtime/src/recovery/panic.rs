//! Panic mode: skip to a token that some unfinished rule can take, and complete what lies between.
//!
//! The synchronising tokens come from the stack, so they are the part of FOLLOW that applies here,
//! with what the enclosing rules can go on with (Wirth, "Algorithms + Data Structures = Programs",
//! 1976). Completing by shortest derivations is from Röhrich, "Methods for the automatic
//! construction of error correcting parsers", 1980.

use alloc::{vec, vec::Vec};

use super::Recovery;
use super::run::Progress;
use super::shortest::{MAX_INVENTED, Shortest};
use super::trial::Trials;
use crate::lexer::Lexeme;
use crate::machine::{Event, Readings, State, Symbol};
use crate::mismatch::{Cause, Mismatch};
use crate::tables::{END, INVALID, Op, Token, layout};

/// How many symbols of the stack are searched for synchronising tokens.
const REACH: usize = 1024;
/// How many tokens must parse, counting the synchronising one.
const CONFIRMATION: usize = 2;

/// Where parsing goes on.
struct Resumption {
    /// The synchronising token.
    next: Lexeme,
    /// How many symbols must be completed before it fits.
    symbols: usize,
    /// Where the text starts that was skipped, if any was.
    skipped: Option<usize>,
}

impl Recovery<'_, '_> {
    /// Gets past the error at which the machine has halted.
    pub(super) fn panic(&mut self, mismatch: Mismatch) -> Progress {
        let Mismatch { cause, reach, .. } = mismatch;
        self.log.errors.overflowed |= cause == Cause::TooCostly;
        if self.lexer.tables.reads_ahead
            && cause != Cause::TooCostly
            && self.go_up_to(reach) == Progress::Finished
        {
            return Progress::Finished;
        }
        if let Some(last) = self.machine.history.newest() {
            self.rewind(last);
        }
        self.log.release(self.machine.steps);
        let mut state = self.machine.state;
        self.edits.truncate(state.place.edits as usize);
        self.splices.truncate(self.edits.len());

        let Resumption { next, symbols, skipped } = self.skip(&mut state, &mismatch);
        self.log.hand_over(Event::Look(skipped.unwrap_or(next.start)));
        let is_complete = (0..symbols).all(|_| self.complete_symbol(&mut state, next).is_some());
        self.machine.restart(state);
        self.log.is_after_match = false;
        self.resumed = Some(next.start);
        if next.token == END || !is_complete { Progress::Finished } else { Progress::GoesOn }
    }

    /// Reading ahead halts before the choice that has met the error. The text between is sound.
    fn go_up_to(&mut self, error: usize) -> Progress {
        self.machine.tolerate_error_at(error);
        while self.machine.next().is_none_or(|next| next.lexeme.start < error) {
            match self.advance() {
                Ok(Progress::GoesOn) => {}
                Ok(Progress::Finished) => return Progress::Finished,
                Err(_) => break,
            }
        }
        Progress::GoesOn
    }

    /// Discards text up to a synchronising token.
    fn skip(&mut self, state: &mut State, error: &Mismatch) -> Resumption {
        let (tables, mode, mut skipped) = (self.lexer.tables, state.mode, None);
        let resumptions = self.resumptions(*state);
        // How many skipped brackets each closer has yet to close.
        let (mut unclosed, mut nesting) = (vec![0_usize; tables.token_names.len()], 0_usize);
        loop {
            let (mut next, own_mode) = self.lexer.token_in_any_mode(state.place.at, mode);
            let index = usize::from(next.token);
            if next.token == END {
                return Resumption { next, symbols: usize::MAX, skipped };
            } else if self.log.errors.overflowed {
                next.end = self.lexer.end();
            } else if next.token == INVALID {
                self.report_bad_text(next, mode, error);
                next.end = self.lexer.resumption(next.start, mode);
            } else if unclosed[index] > 0 {
                unclosed[index] -= 1;
                nesting -= 1;
            } else if let Some((symbols, mut resumed)) = resumptions[index]
                && (nesting == 0 || self.log.brackets.is_closer(next.token))
                && self.resumed < Some(next.start)
                && self.goes_on(&mut resumed, *state, next, own_mode)
            {
                (state.place, state.mode) = (resumed.place, resumed.mode);
                return Resumption { next, symbols, skipped };
            } else if let Some(closer) = self.log.brackets.closer(next.token) {
                unclosed[usize::from(closer)] += 1;
                nesting += 1;
            }
            self.log.hand_over(Event::Discard(next, mode));
            skipped.get_or_insert(next.start);
            state.place.at = next.end;
        }
    }

    /// Text that is no token always gets an error of its own.
    fn report_bad_text(&mut self, lexeme: Lexeme, mode: u16, error: &Mismatch) {
        if self.last_error.is_none_or(|last| last.reach < lexeme.start) {
            let (cause, reach) = (Cause::Unexpected, lexeme.start);
            let (allowed, labelled) = (error.allowed.clone(), error.labelled.clone());
            self.report(
                &Mismatch { lexeme, mode, cause, allowed, labelled, reach, is_after_edits: true },
                None,
            );
        }
    }

    /// For each token, the fewest symbols to complete before it fits, and the state then.
    fn resumptions(&mut self, mut state: State) -> Vec<Option<(usize, State)>> {
        let (tables, frames) = (self.machine.tables, &mut self.machine.frames);
        let (mut resumptions, mut readings) =
            (vec![None; tables.token_names.len()], Readings::new(tables));
        for symbols in 0..REACH {
            let before = state;
            let starts: Vec<Token> = match state.pop(tables, frames) {
                Some(Symbol::Terminal(token, _)) => vec![token],
                Some(Symbol::Nonterminal(callee)) => tables.first(callee).collect(),
                None => break,
            };
            for token in starts {
                let known = &mut resumptions[usize::from(token)];
                if known.is_none() && readings.after(frames, before, token).is_alive() {
                    *known = Some((symbols, before));
                }
            }
        }
        resumptions
    }

    /// Whether `next`, which comes after the state `from` and is a token in `mode`, and the token
    /// after it parse from the state `resumed`. That is made to read it.
    fn goes_on(&mut self, resumed: &mut State, from: State, next: Lexeme, mode: u16) -> bool {
        (resumed.place, resumed.mode) = (from.place, mode);
        if mode != from.mode {
            resumed.place.at = next.start;
        }
        let outcome = Trials::new(self, next).run((*resumed).into(), CONFIRMATION);
        outcome.failure.is_none() || outcome.was_cut_short
    }

    /// Derives a symbol from no input, before the token `next`. Fails at the end of the derivation.
    fn complete_symbol(&mut self, state: &mut State, next: Lexeme) -> Option<()> {
        let (tables, frames) = (self.machine.tables, &mut self.machine.frames);
        let mut pending = 1_usize;
        while pending > 0 {
            pending -= 1;
            let event = match state.symbol(tables, frames)? {
                Symbol::Terminal(END, _) if next.token == END => Event::Match(next, state.mode),
                // The mode stays the one in which the synchronising token was read.
                Symbol::Terminal(token, _) => Event::Invent(token),
                Symbol::Nonterminal(callee) => {
                    let shortest = self.shortest.get_or_insert_with(|| Shortest::new(tables));
                    let (production, length) = shortest.of(callee)?;
                    if length > MAX_INVENTED && !tables.nonterminal_is(callee, layout::HELPER) {
                        state.leave(frames)?;
                        Event::Omit(callee)
                    } else {
                        state.expand(tables, production);
                        let body = tables.body(production);
                        let is_symbol =
                            |op: &Op| matches!(op, Op::Match { .. } | Op::Call(_) | Op::Jump(_));
                        pending += body.filter(is_symbol).count();
                        Event::Expand(production)
                    }
                }
            };
            self.log.hand_over(event);
            if !matches!(event, Event::Expand(_)) {
                self.log.hand_over(Event::Look(next.start));
            }
        }
        Some(())
    }
}
