//! The same languages, parsed with other tools. Each parser gives `None` for a wrong input.

pub mod graphql;
pub mod java;
pub mod json;
pub mod lua;
pub mod sql;
pub mod statements;
mod tokens;
