//! Any bytes as a BNF file give messages that can be shown, or a grammar that prints back as itself
//! and goes through the macro's passes.

#![no_main]

use ll1_cli::bnf::read;
use ll1_cli::{Decoded, Severity, decode};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    proc_macro2::extra::invalidate_current_thread_spans();
    let Ok(Decoded { text, guess }) = decode(bytes) else { return };
    let (bnf, messages) = read(&text);
    assert_eq!(bnf.is_none(), messages.iter().any(|each| each.severity == Severity::Error));
    for message in messages.iter().chain(&guess) {
        assert!(text.get(message.span.clone()).is_some(), "{:?} is not in the text", message.span);
        assert!(message.render("file", &text, ll1_cli::Colour::None).contains(" file:"));
    }

    let Some(bnf) = bnf else { return };
    let printed = bnf.to_string();
    assert_eq!(read(&printed).0.as_ref(), Some(&bnf), "printed as {printed:?}");
    let compilation = bnf.compile();
    assert_eq!(compilation.plan().is_none(), compilation.has_errors());
});
