//! Lending the header's arguments to an action, and getting them back.

/// A header argument that is not a reference. Each action has it for as long as it runs.
pub struct Lent<T>(Option<T>);

impl<T> Lent<T> {
    /// Holds a value.
    #[inline(always)]
    pub fn new(value: T) -> Self {
        Self(Some(value))
    }

    /// Gives the value to an action, which puts a new `Lent` back.
    #[inline(always)]
    pub fn take(&mut self) -> T {
        self.0.take().expect("actions never overlap")
    }
}

/// Calls an action as a closure, so that its `return` and `?` end no more than the action.
#[inline(always)]
pub fn call<T>(action: impl FnOnce() -> T) -> T {
    action()
}
