//! Panic mode: skip to a token that some unfinished rule can take, and complete what lies between.
//!
//! The synchronising tokens come from the stack, so they are the part of FOLLOW that applies here,
//! with what the enclosing rules can go on with (Wirth, "Algorithms + Data Structures = Programs",
//! 1976). Completing by shortest derivations is from Röhrich, "Methods for the automatic
//! construction of error correcting parsers", 1980.

use alloc::{vec, vec::Vec};

use super::trial::Trials;
use super::{Event, Scout};
use crate::lexer::Lexeme;
use crate::slow::{Mismatch, State, Stuck, Symbol};
use crate::tables::{END, INVALID, Op, Tables, Token};

/// How many symbols of the stack are searched for synchronising tokens.
const REACH: usize = 1024;
/// How many tokens must parse, counting the synchronising one.
const CONFIRMATION: usize = 2;

/// For each nonterminal, the production that derives its shortest sentence.
pub(super) struct Completions(Vec<Option<u16>>);

impl Completions {
    fn new(tables: &Tables) -> Self {
        let count = tables.nonterminal_names.len();
        let (mut lengths, mut productions) = (vec![u64::MAX; count], vec![None; count]);
        let mut changed = true;
        while core::mem::take(&mut changed) {
            for nonterminal in (0..count).rev() {
                for production in tables.productions(nonterminal as u16) {
                    let body = tables.syntax.rest(tables.syntax.start(production));
                    let parts = body.map(|op| match op {
                        // A literal is a little shorter, because it leaves a value.
                        Op::Match { token, .. } => 3 - u64::from(tables.literal(token).is_some()),
                        Op::Call(callee) | Op::Jump(callee) => lengths[usize::from(callee)],
                        _ => 0,
                    });
                    let length = parts.fold(0, u64::saturating_add);
                    if length < lengths[nonterminal] {
                        (lengths[nonterminal], productions[nonterminal]) =
                            (length, Some(production));
                        changed = true;
                    }
                }
            }
        }
        Self(productions)
    }
}

impl Scout<'_, '_> {
    /// Gets past the error at the next token. `allowed` is what was expected there, if the error
    /// is new. Gives [`END`] if that completes the derivation.
    pub(super) fn panic(&mut self, allowed: Option<Vec<Token>>) -> Token {
        let (next, symbols) = self.skip(allowed.unwrap_or_default());
        let start = self.phrase_start();
        self.emit(Event::Look(start));
        let mut completed = 0;
        while completed < symbols && self.complete_symbol(next).is_some() {
            completed += 1;
        }
        self.forget();
        self.resumed = Some(next.start);
        if next.token == END || completed < symbols { END } else { INVALID }
    }

    /// Discards text up to a synchronising token. Gives that token, and how many symbols must be
    /// completed before it fits.
    fn skip(&mut self, allowed: Vec<Token>) -> (Lexeme, usize) {
        let (tables, mode) = (self.lexer.tables, self.state.mode);
        let resumptions = self.resumptions();
        // How many skipped brackets each closer has yet to close.
        let (mut unclosed, mut nesting) = (vec![0_usize; tables.token_names.len()], 0_usize);
        let mut bad_text = Mismatch {
            lexeme: self.lexer.token(self.state.at, mode),
            mode,
            stuck: Stuck::Unexpected,
            allowed,
        };
        loop {
            let mut next = self.lexer.any_token(self.state.at, mode);
            let index = usize::from(next.token);
            if next.token == END {
                return (next, usize::MAX);
            } else if self.errors.overflowed {
                next.end = self.lexer.end();
            } else if next.token == INVALID {
                if self.reported < Some(next.start) {
                    bad_text.lexeme = next;
                    self.report(&bad_text, &[]);
                }
                next.end = self.lexer.resumption(next.start, mode);
            } else if unclosed[index] > 0 {
                unclosed[index] -= 1;
                nesting -= 1;
            } else if let Some((symbols, state)) = resumptions[index]
                && (nesting == 0 || self.brackets.is_closer(next.token))
                && self.resumed < Some(next.start)
                && self.goes_on(state.at(self.state.at), next)
            {
                return (next, symbols);
            } else if let Some(closer) = self.brackets.closer(next.token) {
                unclosed[usize::from(closer)] += 1;
                nesting += 1;
            }
            self.discard(next);
        }
    }

    /// For each token, the fewest symbols to complete before it fits, and the state then.
    fn resumptions(&mut self) -> Vec<Option<(usize, State)>> {
        let (tables, mut state) = (self.lexer.tables, self.state);
        let mut resumptions = vec![None; tables.token_names.len()];
        for symbols in 0..REACH {
            let before = state;
            let starts: Vec<Token> = match self.stacks.symbol(&mut state, |_| {}) {
                Some(Symbol::Terminal(token, _)) => vec![token],
                Some(Symbol::Nonterminal(callee)) => {
                    self.stacks.leave(&mut state);
                    tables.first(callee).collect()
                }
                None => break,
            };
            for token in starts {
                let known = &mut resumptions[usize::from(token)];
                if known.is_none() && self.stacks.explore(before, token, |_| None, |_| {}).is_ok() {
                    *known = Some((symbols, before));
                }
            }
        }
        resumptions
    }

    /// Whether `next` and the token after it parse from a state.
    fn goes_on(&mut self, state: State, next: Lexeme) -> bool {
        let mark = self.stacks.mark();
        let outcome = Trials::new(self, next).run(state, CONFIRMATION);
        self.stacks.release(mark);
        outcome.failure.is_none() || outcome.was_cut_short
    }

    /// Derives a symbol from no input, before the token `next`. Fails at the end of the derivation.
    fn complete_symbol(&mut self, next: Lexeme) -> Option<()> {
        let tables = self.lexer.tables;
        let mut pending = 1_usize;
        while pending > 0 {
            pending -= 1;
            let event = match self.stacks.symbol(&mut self.state, |_| {})? {
                Symbol::Terminal(END, _) => Event::Match(next, self.state.mode),
                // The mode stays the one in which the synchronising token was read.
                Symbol::Terminal(token, _) => Event::Invent(token),
                Symbol::Nonterminal(callee) => {
                    let completions =
                        self.completions.get_or_insert_with(|| Completions::new(tables));
                    let production = completions.0[usize::from(callee)]?;
                    self.stacks.expand(&mut self.state, production);
                    let body = tables.syntax.rest(tables.syntax.start(production));
                    pending += body
                        .filter(|op| matches!(op, Op::Match { .. } | Op::Call(_) | Op::Jump(_)))
                        .count();
                    Event::Expand(production)
                }
            };
            self.emit(event);
            if let Event::Invent(_) = event {
                self.discarded = None;
                self.emit(Event::Look(next.start));
            }
        }
        Some(())
    }
}
