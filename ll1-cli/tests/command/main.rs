//! The `ll1` command, run as a user runs it.

mod analysis;
mod bnf;
mod choices;
mod controls;
mod expansion;
mod habits;
mod line_ends;
mod lsp;
mod parsing;
mod report;
mod rewriting;
mod rust_files;
mod sharing;
mod support;
