//! From the error of a `{? ... }` action to an [`Error`].

use alloc::boxed::Box;
use alloc::string::{String, ToString};
use core::error::Error as StdError;
use core::fmt::Display;
use core::marker::PhantomData;
use core::ops::{Deref, Range};

use crate::error::{Error, ErrorKind, Source};
use crate::position::Position;
use crate::spanned::Spanned;

/// What a failed action says. Any `Display` converts to it, so `?` works in actions.
pub struct Failure(Box<Complaint>);

struct Complaint {
    message: String,
    source: Option<Source>,
    /// The bytes that the action blames, if it has chosen any.
    blamed: Option<Range<usize>>,
}

impl<E: Display> From<E> for Failure {
    #[cold]
    fn from(error: E) -> Self {
        Self(Box::new(Complaint { message: error.to_string(), source: None, blamed: None }))
    }
}

impl<E: Display> From<Spanned<E>> for Failure {
    fn from(error: Spanned<E>) -> Self {
        Self::from(error.value).blaming(error.span)
    }
}

impl Failure {
    #[cold]
    fn with_source(error: Box<dyn StdError + Send + Sync>) -> Self {
        let mut failure = Self::from(&error);
        failure.0.source = Some(Source::new(error));
        failure
    }

    fn blaming(mut self, span: Range<usize>) -> Self {
        self.0.blamed = Some(span);
        self
    }

    /// The bytes that the action blames, if they start in a text that begins at the offset `base`. They
    /// are cut back to whole characters of that text.
    pub(crate) fn blamed(&self, text: &str, base: usize) -> Option<Range<usize>> {
        let Range { start, end } = self.0.blamed.clone().filter(|blamed| blamed.start >= base)?;
        let boundary = |offset: usize| {
            (0..=(offset - base).min(text.len()))
                .rfind(|&at| text.is_char_boundary(at))
                .unwrap_or(0)
        };
        Some(base + boundary(start)..base + boundary(end.max(start)))
    }

    pub(crate) fn into_error(self, span: Range<usize>, position: Position) -> Error {
        let Complaint { message, source, .. } = *self.0;
        Error::plain(ErrorKind::Action, span, position, message).caused_by(source)
    }
}

/// Chooses how errors of a type become failures, once rustc has inferred that type.
///
/// `converter()` is a method of each of the levels that this dereferences to, for some types. rustc
/// calls the first that fits. A type that is still unknown fits any, and so becomes that of the first.
pub struct Kind<E, Level = Unknown>(PhantomData<(fn(E), Level)>);

/// Declares the levels of [`Kind`], in their order.
macro_rules! levels {
    ($($(#[$docs:meta])* $level:ident $(=> $next:ident)?;)*) => {$(
        $(#[$docs])*
        pub struct $level;

        $(impl<E> Deref for Kind<E, $level> {
            type Target = Kind<E, $next>;

            fn deref(&self) -> &Self::Target {
                &Kind(PhantomData)
            }
        })?
    )*};
}

levels! {
    /// The error of a block that names none.
    Unknown => Known;
    /// An error that can be kept as the source.
    Known => Boxed;
    /// The same in a box.
    Boxed => BlamingKnown;
    /// One that can be kept, with a span.
    BlamingKnown => BlamingBoxed;
    /// The same in a box.
    BlamingBoxed => Blaming;
    /// Any other with a span.
    Blaming => Other;
    /// Any other.
    Other;
}

impl<E> Kind<E> {
    /// That of a result's error.
    #[inline(always)]
    pub fn of<T>(_: &Result<T, E>) -> Self {
        Self(PhantomData)
    }
}

impl<E> Kind<E, Known> {
    /// That of the errors which a function takes. Whatever gives those has a type for them.
    #[inline(always)]
    pub fn taken_by(_: fn(E) -> Failure) -> Self {
        Self(PhantomData)
    }

    /// A function that stands in until the converter is chosen.
    #[inline(always)]
    pub fn unchosen() -> fn(E) -> Failure {
        |_| unreachable!("a converter is chosen before its action runs")
    }
}

impl<'a> Kind<Box<dyn StdError + 'a>> {
    /// Keeps the message.
    #[inline(always)]
    pub fn converter(&self) -> fn(Box<dyn StdError + 'a>) -> Failure {
        Failure::from
    }
}

impl<E: StdError + Send + Sync + 'static> Kind<E, Known> {
    /// Keeps the error.
    #[inline(always)]
    pub fn converter(&self) -> fn(E) -> Failure {
        |error| Failure::with_source(Box::new(error))
    }
}

impl Kind<Failure, Known> {
    /// Passes on what an action of shared rules has converted already.
    #[inline(always)]
    pub fn converter(&self) -> fn(Failure) -> Failure {
        |failure| failure
    }
}

impl Kind<Box<dyn StdError + Send + Sync>, Boxed> {
    /// Keeps the error.
    #[inline(always)]
    pub fn converter(&self) -> fn(Box<dyn StdError + Send + Sync>) -> Failure {
        Failure::with_source
    }
}

impl<E: StdError + Send + Sync + 'static> Kind<Spanned<E>, BlamingKnown> {
    /// Keeps the error and the span.
    #[inline(always)]
    pub fn converter(&self) -> fn(Spanned<E>) -> Failure {
        |error| Failure::with_source(Box::new(error.value)).blaming(error.span)
    }
}

impl Kind<Spanned<Box<dyn StdError + Send + Sync>>, BlamingBoxed> {
    /// Keeps the error and the span.
    #[inline(always)]
    pub fn converter(&self) -> fn(Spanned<Box<dyn StdError + Send + Sync>>) -> Failure {
        |error| Failure::with_source(error.value).blaming(error.span)
    }
}

impl<E> Kind<Spanned<E>, Blaming> {
    /// Keeps the message and the span.
    #[inline(always)]
    pub fn converter(&self) -> fn(Spanned<E>) -> Failure
    where
        E: Display,
    {
        Failure::from
    }
}

impl<E> Kind<E, Other> {
    /// Keeps the message.
    #[inline(always)]
    pub fn converter(&self) -> fn(E) -> Failure
    where
        E: Display,
    {
        Failure::from
    }
}

/// What `Box::new(error)` can stand for in an `Err`: itself, or what it would be coerced to.
pub trait FromBoxed<E> {
    /// Boxes an error.
    fn new(error: E) -> Self;
}

impl<E> FromBoxed<E> for Box<E> {
    fn new(error: E) -> Self {
        Box::new(error)
    }
}

impl<'a, E: StdError + 'a> FromBoxed<E> for Box<dyn StdError + 'a> {
    fn new(error: E) -> Self {
        Box::new(error)
    }
}

impl<'a, E: StdError + Send + Sync + 'a> FromBoxed<E> for Box<dyn StdError + Send + Sync + 'a> {
    fn new(error: E) -> Self {
        Box::new(error)
    }
}
