//! The fast path for `recover`.

use alloc::vec::Vec;

use super::Recovered;
use crate::fast::Parser;

impl<V, A> Parser<'_, V, A> {
    /// What `recover` gives, if the fast path can tell. Otherwise [`recover`](super::recover) goes
    /// on with the parser.
    ///
    /// A repair can change tokens that actions have had, so `parse` runs only on a text which
    /// `recognize`, the same without actions, has accepted. If it runs none itself, it needs
    /// no such check.
    #[inline]
    #[expect(clippy::result_large_err, reason = "it is inlined, and once for a parse")]
    pub fn attempt<T>(
        mut self,
        entry: u16,
        recognize: Option<fn(&mut Self) -> Option<()>>,
        parse: impl FnOnce(&mut Self) -> Option<T>,
    ) -> Result<Recovered<T>, Self> {
        if let Some(recognize) = recognize {
            let is_accepted = recognize(&mut self).is_some();
            self.rewind();
            if !is_accepted {
                return Err(self);
            }
        }
        match parse(&mut self) {
            Some(value) => Ok(Recovered { value: Some(value), errors: Vec::new() }),
            // An `#[extend]` function has changed its mind, and the actions cannot run again.
            None if recognize.is_some() && self.failure.is_none() => {
                let errors = Vec::from_iter(self.finish::<T>(entry, None).err());
                Ok(Recovered { value: None, errors })
            }
            None => {
                self.rewind();
                Err(self)
            }
        }
    }
}
