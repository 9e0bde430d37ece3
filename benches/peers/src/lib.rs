//! The same languages, parsed with other tools. Each parser gives `None` for a wrong input.

pub mod json;
pub mod lua;
pub mod statements;
mod tokens;
