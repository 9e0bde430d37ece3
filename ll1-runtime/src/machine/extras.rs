//! The parts of the machine that only some grammars need.
//!
//! The machine calls them through a grammar's tables, and generated code puts them there only if
//! the grammar has decisions or tokens in doubt. So no other program carries their code.

use super::{Frames, Frontier, Halt, Machine, Next, Place, Readings, Source, State};
use crate::tables::Tables;

type Decide = fn(&mut Machine, u16, State, Next, &mut dyn Source) -> Result<u16, Halt>;
type Settle = fn(&mut Machine, Next, &mut dyn Source) -> Result<u16, Halt>;
type SettleReadings =
    fn(&mut Readings, &Frames, &mut Frontier, Place, &mut dyn Source) -> Option<()>;

/// Those parts.
pub struct Extras {
    pub(super) decide: Decide,
    pub(super) settle: Settle,
    pub(super) settle_readings: SettleReadings,
}

impl Extras {
    /// What [`Tables::with_extras`] takes.
    pub const ALL: Self = Self {
        decide: Machine::decide,
        settle: Machine::settle,
        settle_readings: Readings::settle_doubts,
    };

    #[inline]
    pub(super) fn of(tables: &Tables) -> &'static Self {
        tables
            .extras
            .and_then(|extras| (extras as &dyn core::any::Any).downcast_ref())
            .expect("a grammar that needs the extras has them")
    }
}
