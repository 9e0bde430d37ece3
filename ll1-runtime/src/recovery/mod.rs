//! Parsing any input to its end.
//!
//! The *scout* runs the syntax program some tokens ahead. At an error it goes back, looks for a
//! repair (`search`), and failing that skips text (`panic`). What it no longer reconsiders goes to
//! a *follower* as the steps of a leftmost derivation. The follower builds values or a tree; it
//! makes no choices and undoes nothing, so no action runs twice.

mod edit;
mod mend;
mod panic;
mod scout;
mod search;
mod trial;
mod values;

use alloc::vec::Vec;

use crate::error::Error;
use crate::lexer::Lexeme;
use crate::tables::{Op, Program, Tables, Token};
pub(crate) use scout::Scout;
pub use values::{Marker, Semantics, recover};

/// The most errors that `recover` and `tree` report. At the next one they skip the rest of the input.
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
}

/// A step of the repaired parse.
#[derive(Clone, Copy)]
pub(crate) enum Event {
    /// The next token of the input starts here. It comes before that token's expansions.
    Look(usize),
    /// The next nonterminal takes this production.
    Expand(u16),
    /// The next terminal is this lexeme, which was read in this mode.
    Match(Lexeme, u16),
    /// The next terminal is not in the input.
    Invent(Token),
    /// This text, which was read in this mode, is left out.
    Discard(Lexeme, u16),
}

/// What builds the result.
pub(crate) trait Follower<'input> {
    fn follow(&mut self, event: Event, errors: &mut Errors);

    /// Whether a guard holds for a token's text.
    fn guard(&mut self, guard: u16, text: &'input str) -> bool;

    /// How many of these coming events it takes to run every action among them that can fail.
    fn fallible_prefix(&self, _events: &mut dyn Iterator<Item = Event>) -> usize {
        0
    }
}

/// The errors so far.
#[derive(Default)]
pub(crate) struct Errors {
    found: Vec<Error>,
    /// Whether there were more than [`MAX_ERRORS`].
    pub overflowed: bool,
}

impl Errors {
    pub fn push(&mut self, error: impl FnOnce() -> Error) {
        match self.found.len() {
            MAX_ERRORS => self.overflowed = true,
            _ => self.found.push(error()),
        }
    }

    pub fn finish(mut self) -> Vec<Error> {
        if let [_, later @ ..] = &mut self.found[..] {
            later.sort_by_key(|error| error.span().start);
        }
        self.found
    }
}

/// A follower's place in its program.
#[derive(Clone)]
pub(crate) struct Track {
    program: Program,
    address: u32,
    returns: Vec<u32>,
}

impl Track {
    pub fn new(tables: &Tables, program: Program, entry: u16) -> Self {
        Self { program, address: program.start(tables.entry(entry).0), returns: Vec::new() }
    }

    /// The instruction at hand, which after [`marker`](Self::marker) gives none is a symbol.
    #[inline]
    pub fn op(&self) -> Op {
        self.program.op(self.address)
    }

    /// Passes the next marker after an event, unless a symbol comes first. After a token,
    /// `Op::Start` must wait until it is known where the next one starts.
    #[inline]
    pub fn marker(&mut self, after: Event) -> Option<Op> {
        loop {
            match self.op() {
                Op::Match { .. } | Op::Call(_) | Op::Jump(_) => return None,
                Op::Start if matches!(after, Event::Match(..) | Event::Invent(_)) => return None,
                Op::Return => self.address = self.returns.pop()?,
                op => {
                    self.address += 1;
                    return Some(op);
                }
            }
        }
    }

    /// Passes the symbol that an event is about.
    #[inline]
    pub fn pass(&mut self, event: Event) {
        match event {
            Event::Expand(production) => {
                if let Op::Call(_) = self.op() {
                    self.returns.push(self.address + 1);
                }
                self.address = self.program.start(production);
            }
            Event::Match(..) | Event::Invent(_) => self.address += 1,
            Event::Look(_) | Event::Discard(..) => {}
        }
    }
}
