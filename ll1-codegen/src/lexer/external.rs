//! The lexer under `#[tokens]`, where the user's own lexer has found the tokens.

use proc_macro2::TokenStream;
use quote::quote;

/// The functions of `__lexer`, which has nothing to scan.
pub(super) fn functions() -> TokenStream {
    quote! {
        #[inline]
        pub(super) fn look_0(cursor: &mut Cursor<'_>, at: usize) {
            cursor.look_at_piece(at);
        }

        #[inline]
        pub(super) fn pass_0<'input>(cursor: &mut Cursor<'input>, _: usize) -> &'input str {
            let (start, end) = cursor.take_piece();
            cursor.text(start, end)
        }

        #[inline]
        pub(super) fn take(cursor: &mut Cursor<'_>, _: u16, _: u16) -> Option<(usize, usize)> {
            Some(cursor.take_piece())
        }

        #[inline]
        pub(super) fn look(cursor: &mut Cursor<'_>, at: usize, _: u16) {
            cursor.look_at_piece(at);
        }

        #[inline]
        pub(super) fn skip(cursor: &mut Cursor<'_>, at: usize, mode: u16) -> (u16, usize) {
            cursor.interpret(at, mode)
        }

        #[inline]
        pub(super) fn end(cursor: &mut Cursor<'_>) -> Option<usize> {
            Some(cursor.end)
        }
    }
}
