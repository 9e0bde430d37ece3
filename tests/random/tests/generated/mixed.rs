//! Grammars that mix the features of the language. All entry points must tell the same story.
//!
//! `LL1_MIXED_SEED` sets the first seed that is tried, and `LL1_MIXED_GRAMMARS` how many grammars
//! are compiled. A grammar's texts depend only on its seed.

mod cases;
mod coverage;
mod log;
mod patterns;
mod properties;
mod sample;
mod subjects;
