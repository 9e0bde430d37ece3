//! What must hold of any file in another tool's notation.

use ll1_cli::notation::{Notation, Purpose};
use ll1_cli::{Colour, Decoded, Severity, decode};
use ll1_grammar::diagnostic::Code;

/// Its messages can be drawn. Unless one is an error, it becomes a call that the macro can read,
/// and that gives a plan or errors with places in the file.
pub fn check(notation: Notation, bytes: &[u8]) {
    proc_macro2::extra::invalidate_current_thread_spans();
    let Ok(Decoded { text, .. }) = decode(bytes) else { return };
    let purpose = [Purpose::Show, Purpose::Run, Purpose::Print][bytes.len() % 3];
    let (translation, messages) = notation.translate(&text, purpose);
    assert_eq!(translation.is_none(), messages.iter().any(|each| each.severity == Severity::Error));
    for message in &messages {
        assert!(text.get(message.span.clone()).is_some(), "{:?} is not in the text", message.span);
        assert!(message.render("file", &text, Colour::None).contains(" file:"));
    }

    let Some(translation) = translation else { return };
    let compilation = translation.compile();
    for diagnostic in &compilation.diagnostics {
        assert!(diagnostic.code != Code::Syntax, "{}\n{}", diagnostic.message, translation.text());
        assert!(text.get(translation.span_of(diagnostic.site)).is_some());
    }
    assert_eq!(compilation.plan().is_none(), compilation.has_errors());
}
