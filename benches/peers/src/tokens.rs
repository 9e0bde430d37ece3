//! The bridge from logos to lalrpop.

use logos::{Lexer, Logos};

/// The tokens as lalrpop wants them.
pub fn located<'a, T>(text: &'a str) -> impl Iterator<Item = Result<(usize, T, usize), ()>>
where
    T: Logos<'a, Source = str, Error = (), Extras = ()>,
{
    Lexer::<T>::new(text).spanned().map(|(token, span)| Ok((span.start, token?, span.end)))
}
