//! Black-box tests of generated parsers.
//!
//! Everything under `topics/` is compiled twice. There, `grammar!` is `ll1::grammar!` with
//! the back end filled in, so each test runs as `descent::…` and as `table::…`.

#![expect(clippy::duplicate_mod, reason = "one copy for each back end")]

mod allocator;
mod commands;
mod luac;
mod mutation;
mod rendering;
mod sqlite;
mod support;

#[path = "."]
mod descent {
    use crate::support::descent as grammar;
    mod topics;
}

#[path = "."]
mod table {
    use crate::support::table as grammar;
    mod topics;
}
