//! The quick way past the tokens that a lexer mode marks.

use super::Cursor;

/// What generated code knows of a mode. Each field is a set, as bits. `N` is a power of two.
/// With few tokens it fills one cache line.
#[repr(align(64))]
pub struct Marks<const N: usize> {
    /// The tokens that it marks.
    pub tokens: [u64; N],
    /// Those of them that are soft keywords, and may be names.
    pub keywords: [u64; N],
    /// The bytes that begin no skip, and no token that can come after such a name.
    pub not_after_name: [u64; 4],
    /// Whether a space after such a name is always skipped.
    pub skips_space: bool,
}

impl Marks<1> {
    /// Those of a grammar in which no mode marks a token.
    pub const NONE: &'static [Self] = &[];
}

impl<const N: usize> Marks<N> {
    /// Whether the token that has just been looked at needs [`settle`](super::Parser::settle).
    #[inline(always)]
    pub fn needs_settling(&self, cursor: &Cursor<'_>) -> bool {
        contains(&self.tokens, cursor.token) && !self.is_plainly_keyword_by_call(cursor)
    }

    /// The same without a call, for code that asks in one place only.
    #[inline(always)]
    pub(super) fn needs_settling_inline(&self, cursor: &Cursor<'_>) -> bool {
        contains(&self.tokens, cursor.token) && !self.is_plainly_keyword(cursor)
    }

    #[inline(never)]
    fn is_plainly_keyword_by_call(&self, cursor: &Cursor<'_>) -> bool {
        self.is_plainly_keyword(cursor)
    }

    /// The first byte of the next token shows that of most soft keywords.
    #[inline(always)]
    fn is_plainly_keyword(&self, cursor: &Cursor<'_>) -> bool {
        let Some(&[first, second]) = cursor.window(cursor.end) else { return false };
        let byte = if first == b' ' && self.skips_space { second } else { first };
        contains(&self.keywords, cursor.token) && contains(&self.not_after_name, byte.into())
    }
}

#[inline(always)]
fn contains<const N: usize>(set: &[u64; N], member: u16) -> bool {
    set[usize::from(member / 64) % N] >> (member % 64) & 1 != 0
}
