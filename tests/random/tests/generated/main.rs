//! Tests on the grammars that the build script writes, against naive references.

mod large;
mod lexers;
mod parsers;
mod textbook;
