//! A place in the values program or the trees program, kept in step with a derivation.

use alloc::vec::Vec;

use crate::machine::Event;
use crate::tables::{Op, Program, Tables};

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

    /// How many productions wait for a call to return.
    pub fn callers(&self) -> usize {
        self.returns.len()
    }

    /// The instruction at hand, which after [`marker`](Self::marker) gives none is a symbol.
    #[inline]
    pub fn op(&self) -> Op {
        self.program.op(self.address)
    }

    /// Passes the next marker after an event, unless a symbol comes first. `Op::Start` must wait
    /// until it is known where the next token starts.
    #[inline]
    pub fn marker(&mut self, after: Event) -> Option<Op> {
        loop {
            match self.op() {
                Op::Match { .. } | Op::Call(_) | Op::Jump(_) => return None,
                Op::Start if !matches!(after, Event::Look(_) | Event::Expand(_)) => return None,
                Op::Return => self.address = self.returns.pop()?,
                op => {
                    self.address += 1;
                    return Some(op);
                }
            }
        }
    }

    /// Passes the symbol that an event is about. True if something must be pushed for it.
    #[inline]
    pub fn pass(&mut self, event: Event) -> bool {
        match (event, self.op()) {
            (Event::Look(_) | Event::Discard(..), _) => {}
            (Event::Expand(production), op @ (Op::Call(_) | Op::Jump(_))) => {
                if let Op::Call(_) = op {
                    self.returns.push(self.address + 1);
                }
                self.address = self.program.start(production);
            }
            (Event::Match(..) | Event::Invent(_), Op::Match { keep, .. }) => {
                self.address += 1;
                return keep;
            }
            (Event::Omit(_), Op::Call(_)) => {
                self.address += 1;
                return true;
            }
            // An entry point calls its rule, so there is a production to return to.
            (Event::Omit(_), Op::Jump(_)) => {
                self.address = self.returns.pop().unwrap_or_default();
                return true;
            }
            (_, op) => debug_assert!(false, "{event:?} does not fit {op:?}"),
        }
        false
    }

    /// Passes the next marker or match, and takes these productions on the way there.
    #[inline(always)]
    pub fn follow(&mut self, productions: &mut core::slice::Iter<'_, u16>) -> Op {
        let mut address = self.address;
        loop {
            let op = self.program.op(address);
            address += 1;
            match op {
                Op::Call(_) | Op::Jump(_) => {
                    if let Op::Call(_) = op {
                        self.returns.push(address);
                    }
                    address = self
                        .program
                        .start(*productions.next().expect("each call has its production"));
                }
                Op::Return => address = self.returns.pop().expect("a token is still to be matched"),
                Op::Enter | Op::Leave | Op::Remember(_) | Op::Forget | Op::Settle(_) => {}
                _ => {
                    self.address = address;
                    return op;
                }
            }
        }
    }

    /// Passes an event and its markers, and gives whether one of them is of interest.
    pub fn meets(&mut self, event: Event, is_of_interest: impl Fn(u32) -> bool) -> bool {
        let mut meets = false;
        self.pass(event);
        while let Some(op) = self.marker(event) {
            meets |= matches!(op, Op::Reduce(marker) if is_of_interest(marker));
        }
        meets
    }
}
