//! Choosing, by its type, how an action's error becomes a [`Failure`].

use alloc::boxed::Box;
use core::error::Error as StdError;
use core::fmt::Display;
use core::marker::PhantomData;
use core::ops::Deref;

use super::Failure;
use crate::spanned::Spanned;

/// Chooses how errors of a type become failures, once rustc has inferred that type.
///
/// `converter()` is a method of each of the levels that this dereferences to, for some types. rustc
/// calls the first that fits. A type that is still unknown fits any, and so becomes
/// that of the first.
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

    /// That of the errors which a function takes. It is unknown if a `#[cfg]` has removed the call.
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
