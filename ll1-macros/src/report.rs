//! Diagnostics as rustc shows them. This is the only file that uses proc-macro-error2.

use ll1_grammar::Compilation;
use ll1_grammar::diagnostic::Diagnostic;
use ll1_grammar::site::{Site, Spans};
use proc_macro_error2::{DiagnosticExt, Level, SpanRange};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

/// Items that make rustc print each error and warning.
pub(crate) fn diagnostics(compilation: &Compilation) -> TokenStream {
    list(&compilation.diagnostics, &compilation.spans)
}

/// The same for any diagnostics.
pub(crate) fn list(diagnostics: &[Diagnostic], spans: &Spans) -> TokenStream {
    let each = |diagnostic: &Diagnostic| match diagnostic.is_error() {
        true => error(diagnostic, spans),
        false => warning(diagnostic, spans),
    };
    diagnostics.iter().map(each).collect()
}

fn error(diagnostic: &Diagnostic, spans: &Spans) -> TokenStream {
    let range = |site: Site| {
        let (first, last) = spans.ends(site);
        SpanRange { first, last }
    };
    let message =
        format!("{} [{}]{}", diagnostic.message, diagnostic.code.name(), notes(diagnostic, spans));
    let mut error =
        proc_macro_error2::Diagnostic::spanned_range(range(diagnostic.site), Level::Error, message);
    for (site, message) in &diagnostic.related {
        error = error.span_range_error(range(*site), message.clone());
    }
    error.into_token_stream()
}

/// Stable Rust gives macros no way to warn, so this uses a deprecated item at the right place.
fn warning(diagnostic: &Diagnostic, spans: &Spans) -> TokenStream {
    let note = format!("{}{}", diagnostic.message, notes(diagnostic, spans));
    let declared = Ident::new(diagnostic.code.name(), Span::call_site());
    let used = Ident::new(diagnostic.code.name(), spans.ends(diagnostic.site).0);
    quote! {
        const _: () = {
            #[deprecated(note = #note)]
            struct #declared;
            let _ = #used;
        };
    }
}

/// Each note on lines of its own, with later lines under the start of its text.
fn notes(diagnostic: &Diagnostic, spans: &Spans) -> String {
    let line_of = |site: Site| spans.ends(site).0.start().line;
    let mut text = String::new();
    for note in &diagnostic.notes {
        let label = if note.is_help { "help" } else { "note" };
        text += &format!("\n= {label}: {}", note.text(line_of).replace('\n', "\n        "));
    }
    text
}
