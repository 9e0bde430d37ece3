//! Values with their place in the input.

use core::ops::Range;

/// The value of `@x`: that of `x`, with the bytes of input that it came from.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Spanned<T> {
    /// The value of the element.
    pub value: T,
    /// From its first token to its last. Empty if it matched no token.
    pub span: Range<usize>,
}

/// The span of a phrase, given the start of the token that came next when it began and the end of
/// the last token when it was complete. An empty phrase lies just after the token before it.
#[inline]
pub fn span(start: usize, end: usize) -> Range<usize> {
    start.min(end)..end
}
