//! What the benchmarks share: clocks, races, a counting allocator, the compiler, and tables.

pub mod clock;
pub mod compiler;
pub mod contest;
pub mod heap;
pub mod race;
pub mod table;
