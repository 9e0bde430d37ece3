//! What the command answers where the macro would ask rustc.

use std::cell::LazyCell;
use std::collections::BTreeSet;

use ll1_grammar::ids::{BlockId, IdVec};
use ll1_grammar::syntax::{Condition, Found, Setting, Surroundings};
use proc_macro2::TokenStream;

use super::modules::{ModulePath, Modules};

/// Answers from the command line and from the crate's files, which are read only for an `include`.
pub(super) struct Answers<'a, F> {
    modules: &'a LazyCell<Modules, F>,
    on: &'a [Setting],
    /// The settings that were asked for, and are off.
    pub off: BTreeSet<Setting>,
    /// The module of each block. That of the call itself counts from its file.
    places: IdVec<BlockId, ModulePath>,
}

impl<'a, F> Answers<'a, F> {
    /// For a call that lies in some inline modules of its file.
    pub fn new(modules: &'a LazyCell<Modules, F>, on: &'a [Setting], inline: ModulePath) -> Self {
        Self { modules, on, off: BTreeSet::new(), places: IdVec::from_iter([inline]) }
    }
}

impl<F: FnOnce() -> Modules> Surroundings for Answers<'_, F> {
    fn holds(&mut self, _: BlockId, condition: &Condition) -> bool {
        condition.holds(self.on, &mut self.off)
    }

    fn find(&mut self, from: (BlockId, usize), path: &TokenStream, next: BlockId) -> Option<Found> {
        let file = self.modules.own_module.iter().filter(|_| from.0 == BlockId::ROOT).flatten();
        let place = Vec::from_iter(file.chain(&self.places[from.0]).cloned());
        let (mut module, tokens) = self.modules.find(&place, path)?;
        let identity = module.join("::");
        module.pop();
        self.places.truncate(next.0 as usize);
        self.places.push(module);
        Some(Found { identity, tokens })
    }
}
