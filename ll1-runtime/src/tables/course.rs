//! What `recover`, `tree` and `stream` need besides the tables.

use super::Program;
use super::layout::{NO_ADDRESS, Reader, Words};

/// The values program or the trees program, as a sprint runs it.
///
/// It lies apart from the tables, so that a program which never sprints does not carry it.
pub struct Course {
    /// The tables' own program at its own addresses, and after it the shortcuts.
    pub(crate) program: Program,
    /// For each address before the shortcuts, the same place in the syntax program, or
    /// [`NO_ADDRESS`] if nothing but markers is left of its production.
    syntax_addresses: Words,
    /// Two numbers for each address in a shortcut: the address that its instruction was copied from,
    /// and the address after that body's copy, or [`NO_ADDRESS`] if the body is the outermost.
    origins: Words,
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
        Self {
            program: Program::read(&mut reader),
            syntax_addresses: reader.words(),
            origins: reader.words(),
            markers: reader.words(),
        }
    }

    #[inline(always)]
    pub(crate) fn marker(&self, number: u32) -> Marker {
        Marker::decode(self.markers.get(number as usize))
    }

    /// Where the syntax program goes on, for an address outside the shortcuts.
    #[inline]
    pub(crate) fn syntax_address(&self, address: u32) -> Option<u32> {
        Some(self.syntax_addresses.get(address as usize)).filter(|&own| own != NO_ADDRESS)
    }

    /// The addresses outside the shortcuts that an address stands for, the innermost first.
    #[inline]
    pub(crate) fn unfold(&self, mut address: u32) -> impl Iterator<Item = u32> {
        core::iter::from_fn(move || {
            if address == NO_ADDRESS {
                return None;
            }
            let Some(index) = (address as usize).checked_sub(self.syntax_addresses.len()) else {
                return Some(core::mem::replace(&mut address, NO_ADDRESS));
            };
            address = self.origins.get(2 * index + 1);
            Some(self.origins.get(2 * index))
        })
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
