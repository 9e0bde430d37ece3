//! What sprints need besides the tables.

use super::Program;
use super::layout::{Reader, Words};

/// The values program or the trees program, as a sprint runs it.
///
/// It lies apart from the tables, so that a program which never sprints does not carry it.
pub struct Course {
    /// The tables' own program at its own addresses, and after it the shortcuts.
    pub(crate) program: Program,
    markers: Words,
}

/// What the runtime must know about the generated code of an [`Op::Reduce`](super::Op::Reduce).
#[derive(Clone, Copy)]
pub struct Marker {
    /// How many slots it pops. If it takes a span, the first and last are its ends.
    pub inputs: u16,
    /// Whether it pushes a slot.
    pub gives_value: bool,
    /// Whether what it pushes borrows from the input.
    pub holds_text: bool,
    /// Whether it is `{? ... }`.
    pub can_fail: bool,
    /// Whether it has `#[text]`.
    pub reads_text: bool,
    /// Whether it completes a rule that has an `error` alternative.
    pub has_stand_in: bool,
}

impl Course {
    /// Reads sections in the packed form that [`layout`](super::layout) describes.
    pub const fn new(packed: &'static [u8]) -> Self {
        let mut reader = Reader(packed);
        Self { program: Program::read(&mut reader), markers: reader.words() }
    }

    #[inline(always)]
    pub(crate) fn marker(&self, number: u32) -> Marker {
        Marker::decode(self.markers.get(number as usize))
    }
}

impl Marker {
    /// The packed form.
    pub fn encode(self) -> u32 {
        let flags =
            [self.gives_value, self.holds_text, self.can_fail, self.reads_text, self.has_stand_in];
        let bits = flags.iter().rfold(0, |bits, &flag| bits << 1 | u32::from(flag));
        bits << u16::BITS | u32::from(self.inputs)
    }

    #[inline(always)]
    fn decode(word: u32) -> Self {
        let flag = |index: u32| word >> (u16::BITS + index) & 1 != 0;
        Self {
            inputs: word as u16,
            gives_value: flag(0),
            holds_text: flag(1),
            can_fail: flag(2),
            reads_text: flag(3),
            has_stand_in: flag(4),
        }
    }
}
