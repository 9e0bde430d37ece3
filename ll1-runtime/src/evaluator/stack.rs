//! The stack of what waits for its production to be complete.

use alloc::vec::Vec;
use core::mem::{self, ManuallyDrop};

/// What a [`Stack`] holds.
pub trait Operand: Sized {
    /// No value. It owns nothing, and is not always dropped.
    const MISSING: Self;

    /// A copy of a text or an offset. Nothing else is ever copied.
    fn duplicate(&self) -> Self;
}

/// A stack of values, or of parts of a tree.
pub struct Stack<T> {
    /// Those from `length` on own nothing, so a push is a plain store however large a slot is.
    slots: Vec<T>,
    length: usize,
}

impl<T> Default for Stack<T> {
    fn default() -> Self {
        Self { slots: Vec::new(), length: 0 }
    }
}

impl<T: Operand> Stack<T> {
    /// Puts a slot on top. A panic for lack of memory leaks it, which lets it stay in registers.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, slot: T) {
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
    fn grow(&mut self) -> &mut T {
        self.slots.push(T::MISSING);
        &mut self.slots[self.length]
    }

    /// Takes the top slot, which is missing if there is none, as after a rule without a value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop(&mut self) -> T {
        let Some(top) = self.slots.get_mut(self.length.wrapping_sub(1)) else {
            return T::MISSING;
        };
        self.length -= 1;
        mem::replace(top, T::MISSING)
    }

    /// The top slot, to be changed in place.
    #[inline(always)]
    pub fn top(&mut self) -> Option<&mut T> {
        self.slots.get_mut(self.length.wrapping_sub(1))
    }

    /// All the slots, bottom first.
    pub(crate) fn as_slice(&self) -> &[T] {
        &self.slots[..self.length]
    }

    pub(crate) fn as_mut_slice(&mut self) -> &mut [T] {
        &mut self.slots[..self.length]
    }

    /// Takes the top few slots, bottom first, where those own nothing and so need no clearing.
    #[inline(always)]
    pub(crate) fn pop_many(&mut self, count: usize) -> &[T]
    where
        T: Copy,
    {
        self.length -= count;
        &self.slots[self.length..][..count]
    }

    /// Takes the top few slots, bottom first.
    pub(crate) fn take(&mut self, count: usize) -> impl Iterator<Item = T> {
        self.length -= count;
        self.slots[self.length..][..count].iter_mut().map(|slot| mem::replace(slot, T::MISSING))
    }

    /// The slot that lies this far below the top.
    #[inline]
    pub(crate) fn get(&self, depth: u16) -> Option<&T> {
        self.slots.get(self.index(depth)?)
    }

    pub(super) fn pick(&mut self, depth: u16) {
        for index in self.index(depth).unwrap_or(self.length) + 1..self.length {
            self.slots.swap(index - 1, index);
        }
    }

    #[inline]
    pub(super) fn copy(&mut self, depth: u16) {
        self.push(self.get(depth).map_or(T::MISSING, T::duplicate));
    }

    #[inline]
    pub(super) fn drop_top(&mut self) {
        debug_assert!(self.length > 0, "a program drops from an empty stack");
        self.pop();
    }

    #[inline]
    fn index(&self, depth: u16) -> Option<usize> {
        debug_assert!(usize::from(depth) < self.length, "a program reaches below its stack");
        self.length.checked_sub(usize::from(depth) + 1)
    }
}
