//! The Rust code that the `ll1` parser generator writes for a grammar. Depend on `ll1` instead.
//!
//! It checks nothing and cannot fail. [`module`] has the two ways in; the other public modules
//! serve the macro, mostly for the code of shared rules.

pub mod actions;
pub mod attributes;
mod context;
mod decisions;
mod descent;
pub mod editor;
mod entries;
mod external;
pub mod fallible;
mod generics;
mod kinds;
mod lexer;
pub mod module;
pub mod names;
mod recovery;
pub mod rust_syntax;
mod salvage;
mod signature;
mod sprints;
mod stream;
mod table;
pub mod token_trees;
pub mod types;
