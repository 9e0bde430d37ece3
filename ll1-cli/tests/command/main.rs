//! The `ll1` command, run as a user runs it.

mod analysis;
mod antlr;
mod bnf;
mod choices;
mod controls;
mod ebnf;
mod expansion;
mod habits;
mod line_ends;
mod lsp;
mod parsing;
mod pest;
mod readers;
mod report;
mod rewriting;
mod rust_files;
mod sharing;
mod support;
mod yacc;
