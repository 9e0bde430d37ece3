//! The tests that run on both back ends.

use super::grammar;

mod actions;
mod allocation;
mod analysis;
mod compiler;
mod completion;
mod context;
mod elements;
mod errors;
mod external;
mod greedy;
mod guards;
mod header;
mod json;
mod keywords;
mod lexing;
mod long_input;
mod lookahead;
mod lua;
mod names;
mod nesting;
mod operators;
mod parameters;
mod recovered_values;
mod recovery;
mod recovery_in_context;
mod repl;
mod rewriting;
mod sentences;
mod spans;
mod streaming;
mod template;
mod toml;
mod trees;
