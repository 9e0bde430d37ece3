//! Tests on the grammars that the build script writes, against naive references.

mod completion;
mod diagnostics;
mod large;
mod lexers;
mod mixed;
mod operators;
mod parsers;
mod rewriting;
mod textbook;
mod warnings;
