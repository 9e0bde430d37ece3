//! The table driver's stack of values.

use alloc::vec::Vec;
use core::mem::{self, ManuallyDrop};

/// One value on the stack. `V` is a generated enum with a variant for each type of the grammar.
pub enum Slot<'input, V> {
    /// The value of a rule or element.
    Value(V),
    /// A token's text.
    Text(&'input str),
    /// The start or end of a span.
    Offset(usize),
    /// A value that could not be had. Whatever needs it is missing too.
    Missing,
}

/// The values that wait for their production to be complete.
pub struct Stack<'input, V> {
    /// Those from `length` on are `Missing`, so a push is a plain store however large a slot is.
    slots: Vec<Slot<'input, V>>,
    length: usize,
}

impl<V> Default for Stack<'_, V> {
    fn default() -> Self {
        Self { slots: Vec::new(), length: 0 }
    }
}

impl<'input, V> Stack<'input, V> {
    /// Puts a slot on top. As with [`push`](super::push), a panic for lack of memory leaks it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, slot: Slot<'input, V>) {
        let slot = ManuallyDrop::new(slot);
        let top = match self.slots.get_mut(self.length) {
            Some(top) => top,
            None => self.grow(),
        };
        mem::forget(mem::replace(top, ManuallyDrop::into_inner(slot)));
        self.length += 1;
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self) -> &mut Slot<'input, V> {
        self.slots.push(Slot::Missing);
        &mut self.slots[self.length]
    }

    /// Takes the top slot.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop(&mut self) -> Slot<'input, V> {
        let Some(top) = self.slots.get_mut(self.length.wrapping_sub(1)) else {
            return Slot::Missing;
        };
        self.length -= 1;
        mem::replace(top, Slot::Missing)
    }

    /// The top slot, to be changed in place.
    #[inline(always)]
    pub fn top(&mut self) -> Option<&mut Slot<'input, V>> {
        self.slots.get_mut(self.length.wrapping_sub(1))
    }

    pub(crate) fn pick(&mut self, depth: u16) {
        for index in self.index(depth).unwrap_or(self.length) + 1..self.length {
            self.slots.swap(index - 1, index);
        }
    }

    #[inline]
    pub(crate) fn copy(&mut self, depth: u16) {
        self.push(match self.index(depth).and_then(|index| self.slots.get(index)) {
            Some(&Slot::Text(text)) => Slot::Text(text),
            Some(&Slot::Offset(offset)) => Slot::Offset(offset),
            _ => Slot::Missing,
        });
    }

    #[inline]
    fn index(&self, depth: u16) -> Option<usize> {
        self.length.checked_sub(usize::from(depth) + 1)
    }
}
