//! The tests that run on both back ends.

use super::grammar;

mod actions;
mod allocation;
mod analysis;
mod context;
mod elements;
mod errors;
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
mod rewriting;
mod spans;
mod template;
mod toml;
mod trees;
