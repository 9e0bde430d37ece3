#![doc = include_str!("../README.md")]

mod document;
mod features;
mod hooks;
mod parser;
mod reload;
mod server;
mod session;
mod text;
mod transport;

pub use hooks::{Colour, Diagnostic, SymbolKind};
pub use server::Server;

/// For the `ll1` command. It can change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::parser::Parser;
    pub use crate::reload::{GrammarFile, Reload};
    pub use crate::server::serve_reloading;
}
