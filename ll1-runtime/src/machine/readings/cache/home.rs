//! Where caches are kept: with their thread if there is `std`, and otherwise with their parse.

use alloc::boxed::Box;

use super::Cache;
use crate::tables::Tables;

/// One parse's way to its grammar's cache.
#[derive(Default)]
pub(crate) struct Home {
    #[cfg(not(feature = "std"))]
    cache: Option<Box<Cache>>,
}

/// A parse is copied only to try a few tokens, which is not worth a copy of its cache.
impl Clone for Home {
    fn clone(&self) -> Self {
        Self::default()
    }
}

#[cfg(not(feature = "std"))]
impl Home {
    #[inline]
    pub fn with_cache(
        &mut self,
        tables: &'static Tables,
        work: impl FnOnce(&mut Cache) -> Option<u16>,
    ) -> Option<u16> {
        work(self.cache.get_or_insert_with(|| Box::new(Cache::new(tables))))
    }
}

#[cfg(feature = "std")]
impl Home {
    /// How many grammars a thread keeps a cache for.
    const GRAMMARS: usize = 4;

    /// `None` if the thread is ending, or if a function of the lexer has begun this parse while
    /// another was reading ahead.
    #[inline]
    pub fn with_cache(
        &mut self,
        tables: &'static Tables,
        work: impl FnOnce(&mut Cache) -> Option<u16>,
    ) -> Option<u16> {
        use core::cell::RefCell;

        std::thread_local! {
            /// The one that was used last comes first.
            static CACHES: RefCell<[Option<Box<Cache>>; Home::GRAMMARS]> =
                const { RefCell::new([const { None }; Home::GRAMMARS]) };
        }
        let is_own = |cache: &Option<Box<Cache>>| {
            cache.as_ref().is_some_and(|cache| core::ptr::eq(cache.tables, tables))
        };
        let outcome = CACHES.try_with(|caches| {
            let mut caches = caches.try_borrow_mut().ok()?;
            if !is_own(&caches[0]) {
                let own = caches.iter().position(is_own);
                caches[..=own.unwrap_or(Self::GRAMMARS - 1)].rotate_right(1);
                caches[0].take_if(|_| own.is_none());
            }
            work(caches[0].get_or_insert_with(|| Box::new(Cache::new(tables))))
        });
        outcome.ok()?
    }
}
