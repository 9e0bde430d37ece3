//! The tests that run on both back ends.

use super::grammar;

mod actions;
mod allocation;
mod analysis;
mod elements;
mod errors;
mod header;
mod json;
mod lexing;
mod long_input;
mod names;
mod nesting;
mod spans;
