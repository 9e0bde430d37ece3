//! Any bytes as an ANTLR file.

#![no_main]

mod notation;

use ll1_cli::notation::Notation;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| notation::check(Notation::Antlr, bytes));
