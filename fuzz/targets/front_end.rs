//! Any text as the inside of a `grammar!` call gives a plan or an error, and promptly.

#![no_main]

use ll1_grammar::options::{CompileOptions, Fixes};

libfuzzer_sys::fuzz_target!(|text: &str| {
    // Otherwise proc-macro2 keeps every text that it has read.
    proc_macro2::extra::invalidate_current_thread_spans();
    // The compiler refuses what is not Rust tokens before the macro sees it.
    let Ok(tokens) = text.parse() else { return };
    let options = CompileOptions { fixes: Fixes::Try, check_rust: ll1_cli::check_rust };
    let compilation = ll1_grammar::compile_with(tokens, options);
    assert_eq!(compilation.plan().is_none(), compilation.has_errors());
});
