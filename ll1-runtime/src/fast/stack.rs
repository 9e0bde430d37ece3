//! The table driver's stack of values.

use alloc::vec::Vec;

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
pub struct Stack<'input, V>(Vec<Slot<'input, V>>);

impl<V> Default for Stack<'_, V> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<'input, V> Stack<'input, V> {
    /// Puts a slot on top.
    #[inline(always)]
    pub fn push(&mut self, slot: Slot<'input, V>) {
        super::push(&mut self.0, slot);
    }

    /// Takes the top slot.
    #[inline(always)]
    pub fn pop(&mut self) -> Slot<'input, V> {
        self.0.pop().unwrap_or(Slot::Missing)
    }

    /// The top slot, to be changed in place.
    #[inline(always)]
    pub fn top(&mut self) -> Option<&mut Slot<'input, V>> {
        self.0.last_mut()
    }

    pub(crate) fn pick(&mut self, depth: u16) {
        if let Some(index) = self.index(depth) {
            let slot = self.0.remove(index);
            self.push(slot);
        }
    }

    #[inline]
    pub(crate) fn copy(&mut self, depth: u16) {
        self.push(match self.index(depth).and_then(|index| self.0.get(index)) {
            Some(&Slot::Text(text)) => Slot::Text(text),
            Some(&Slot::Offset(offset)) => Slot::Offset(offset),
            _ => Slot::Missing,
        });
    }

    #[inline]
    fn index(&self, depth: u16) -> Option<usize> {
        self.0.len().checked_sub(usize::from(depth) + 1)
    }
}
