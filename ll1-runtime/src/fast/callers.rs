//! The open calls that can lead to reading ahead.

use alloc::vec::Vec;

use crate::machine::Frames;
use crate::tables::Program;

/// Set in the address of a call that has its frame. An address has at most 28 bits.
const HAS_FRAME: u32 = 1 << 31;

/// Most calls return before anything asks for them, so they get their frames only on demand.
#[derive(Default)]
pub(super) struct Callers {
    /// Where each goes on in the syntax program, innermost last.
    addresses: Vec<u32>,
    /// The frames of the calls that were open when they were last asked for.
    frames: Frames,
}

impl Callers {
    #[inline(always)]
    pub fn push<const N: usize>(&mut self, addresses: [u32; N]) {
        self.addresses.extend_from_slice(&addresses);
    }

    #[inline(always)]
    pub fn pop(&mut self, count: usize) {
        self.addresses.truncate(self.addresses.len().wrapping_sub(count));
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.addresses.len()
    }

    #[inline]
    pub fn truncate(&mut self, len: usize) {
        self.addresses.truncate(len);
    }

    /// Adds the calls that an address of a program stands for.
    #[inline]
    pub fn push_from(&mut self, program: Program, address: u32) {
        let first = self.addresses.len();
        self.addresses.extend(program.in_syntax(address));
        self.addresses[first..].reverse();
    }

    /// Takes the innermost call, and gives where it goes on.
    #[inline]
    pub fn take_innermost(&mut self) -> Option<u32> {
        Some(self.addresses.pop()? & !HAS_FRAME)
    }

    /// A frame for each call, with the innermost on top.
    #[inline]
    pub fn frames(&mut self) -> &Frames {
        let newest = self.addresses.iter().rposition(|address| address & HAS_FRAME != 0);
        let kept = newest.map_or(0, |index| index + 1);
        self.frames.truncate(kept);
        for address in &mut self.addresses[kept..] {
            self.frames.push_on_top(*address);
            *address |= HAS_FRAME;
        }
        &self.frames
    }
}
