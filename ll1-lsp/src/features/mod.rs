//! What the server makes of a document. Each file adds its methods to [`Context`].

mod colours;
mod completion;
mod diagnostics;
mod folding;
mod inference;
mod mending;
mod outline;
mod selection;

use std::panic::{AssertUnwindSafe, catch_unwind};

use ll1_runtime::Tree;

use crate::document::Document;
use crate::hooks::Hooks;
use crate::parser::Parser;
use crate::text::Text;

/// A document, with its language.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub parser: &'a Parser<'a>,
    pub hooks: &'a Hooks<'a>,
    pub document: &'a Document,
}

impl<'a> Context<'a> {
    fn text(self) -> &'a Text {
        &self.document.text
    }

    fn tree(self) -> &'a Tree {
        self.document.tree(self.parser)
    }
}

/// Runs work that calls the user's code, and words its panic.
///
/// Such work changes nothing but the document's caches, which a panic leaves empty.
pub(crate) fn catch_panic<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|panic| {
        let formatted = panic.downcast_ref::<String>().map(String::as_str);
        let message = formatted.or(panic.downcast_ref::<&str>().copied());
        format!("the language server panicked: {}", message.unwrap_or("no message"))
    })
}
