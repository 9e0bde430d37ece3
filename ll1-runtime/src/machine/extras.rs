//! The parts of the machine that only some grammars need.
//!
//! The machine calls them through a grammar's tables, and generated code puts them there only if
//! the grammar has decisions or tokens in doubt. So no other program carries their code.

use alloc::boxed::Box;
use core::borrow::BorrowMut;
use core::ops::{Deref, DerefMut};
use core::panic::UnwindSafe;

use super::{Ahead, ByReadings, Frames, Frontier, Halt, Inquiry, Machine, Next, Place};
use super::{Readings, Source, State};
use crate::tables::Tables;

type Decide = fn(&mut Machine, u16, State, Next, &mut dyn Source) -> Result<u16, Halt>;
type Settle = fn(&mut Machine, Next, &mut dyn Source) -> Result<u16, Halt>;
type SettleReadings =
    fn(&mut Readings, &Frames, &mut Frontier, Place, &mut dyn Source) -> Option<()>;

/// Pointers to the code for decisions, for tokens in doubt, and for inquiries that need readings.
pub struct Extras {
    pub(super) decide: Decide,
    pub(super) settle: Settle,
    pub(super) settle_readings: SettleReadings,
    pub(super) inquiry: fn(&Machine) -> Box<dyn Inquiry + '_>,
}

impl Extras {
    /// What [`Tables::with_extras`] takes.
    pub const ALL: Self = Self {
        decide: Machine::decide,
        settle: Machine::settle,
        settle_readings: Readings::settle_doubts,
        inquiry: |machine| Box::new(ByReadings::new(machine, &[])),
    };

    #[inline]
    pub(super) fn of(tables: &Tables) -> &'static Self {
        tables
            .extras
            .and_then(|extras| (extras as &dyn core::any::Any).downcast_ref())
            .expect("a grammar that needs the extras has them")
    }
}

/// A boxed [`Ahead`]. As a trait object, its code for dropping is only in programs that make one.
pub(crate) struct BoxedAhead(Box<dyn BorrowMut<Ahead> + Send + UnwindSafe>);

impl BoxedAhead {
    pub fn new(tables: &'static Tables) -> Self {
        Self(Box::new(Ahead::new(tables)))
    }
}

impl Clone for BoxedAhead {
    fn clone(&self) -> Self {
        Self(Box::new(Ahead::clone(self)))
    }
}

impl Deref for BoxedAhead {
    type Target = Ahead;

    #[inline]
    fn deref(&self) -> &Ahead {
        (*self.0).borrow()
    }
}

impl DerefMut for BoxedAhead {
    #[inline]
    fn deref_mut(&mut self) -> &mut Ahead {
        (*self.0).borrow_mut()
    }
}
