//! Tokens to syntax tree. A mistake costs at most the alternative or item that it is in.

mod alternatives;
pub mod ast;
mod bindings;
mod conditions;
mod counts;
mod external;
mod header;
mod includes;
mod items;
mod reader;
mod salvage;

use proc_macro2::TokenStream;

use crate::diagnostic::Diagnostic;
use crate::ids::BlockId;
use crate::options::CheckRust;
use crate::site::Spans;
pub use conditions::{Condition, Setting};
pub use includes::{Block, Blocks, Found, Surroundings};
pub(crate) use salvage::salvage;

/// Reads the contents of a `grammar!` call that stands alone: nothing is set for `#[cfg]`, and
/// there is nothing to include.
pub fn parse(
    input: TokenStream,
    check_rust: CheckRust,
    diagnostics: &mut Vec<Diagnostic>,
) -> (ast::Grammar, Spans) {
    let blocks = Blocks::gather(input, None, &mut Alone, check_rust, diagnostics);
    (blocks.merge(diagnostics), blocks.spans)
}

struct Alone;

impl Surroundings for Alone {
    fn holds(&mut self, _: BlockId, condition: &Condition) -> bool {
        condition.holds(&[], &mut Vec::new())
    }

    fn find(&mut self, _: (BlockId, usize), _: &TokenStream, _: BlockId) -> Option<Found> {
        None
    }
}
