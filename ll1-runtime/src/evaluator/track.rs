//! A place in the values program or the trees program, kept in step with a derivation.

use alloc::vec::Vec;

use crate::machine::Event;
use crate::tables::{Op, Program, Tables};

#[derive(Clone)]
pub(crate) struct Track {
    program: Program,
    address: u32,
    returns: Vec<u32>,
    /// While events are only supposed: how many of `returns` they have left, and the others.
    untouched: usize,
    popped: Vec<u32>,
}

impl Track {
    pub fn new(tables: &Tables, program: Program, entry: u16) -> Self {
        let address = program.start(tables.entry(entry).0);
        Self { program, address, returns: Vec::new(), untouched: 0, popped: Vec::new() }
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
                Op::Return => self.address = self.pop_return()?,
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
                self.address = self.pop_return().unwrap_or_default();
                return true;
            }
            (_, op) => debug_assert!(false, "{event:?} does not fit {op:?}"),
        }
        false
    }

    /// Takes the innermost call off its stack, and gives the address at which that goes on.
    #[inline]
    pub fn pop_return(&mut self) -> Option<u32> {
        let address = self.returns.pop()?;
        if self.returns.len() < self.untouched {
            self.untouched -= 1;
            self.popped.push(address);
        }
        Some(address)
    }

    /// Makes some calls, the innermost last, and goes to the address that comes after theirs.
    pub fn land(&mut self, addresses: &[u32]) {
        self.returns.extend_from_slice(addresses);
        self.address = self.returns.pop().unwrap_or_default();
    }

    /// What `look` makes of its address and its calls as they will be after some events. This takes
    /// no time for the calls that those leave alone.
    pub fn supposing<T>(
        &mut self,
        events: impl Iterator<Item = Event>,
        look: impl FnOnce(u32, &[u32]) -> T,
    ) -> T {
        let address = self.address;
        self.untouched = self.returns.len();
        events.for_each(|event| _ = self.meets(event, |_| false));
        let outcome = look(self.address, &self.returns);
        self.returns.truncate(core::mem::take(&mut self.untouched));
        self.returns.extend(self.popped.drain(..).rev());
        self.address = address;
        outcome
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
