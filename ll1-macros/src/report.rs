//! Diagnostics as rustc shows them. This is the only file that uses proc-macro-error2.

use ll1_grammar::Compilation;
use ll1_grammar::diagnostic::Diagnostic;
use ll1_grammar::site::{Site, Spans};
use proc_macro_error2::{DiagnosticExt, Level, SpanRange};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

/// Macro calls that make rustc print each error. They can be items or statements.
pub(crate) fn errors(diagnostics: &[Diagnostic], spans: &Spans) -> TokenStream {
    diagnostics.iter().filter(|each| each.is_error()).map(|each| error(each, spans)).collect()
}

/// Items that make rustc print each warning.
pub(crate) fn warnings(Compilation { diagnostics, spans, .. }: &Compilation) -> TokenStream {
    diagnostics.iter().filter(|each| !each.is_error()).map(|each| warning(each, spans)).collect()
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
    let start = |site: Site| spans.ends(site).0.unwrap();
    let line_of = |site: Site| match (start(site).line(), start(site).file()) {
        (line, file) if file == start(diagnostic.site).file() => line.to_string(),
        (line, file) => format!("{line} of {file}"),
    };
    let mut text = String::new();
    for note in &diagnostic.notes {
        let label = if note.is_help { "help" } else { "note" };
        let note =
            if has_lines(spans) { Some(note.text(line_of)) } else { note.text_without_lines() };
        text.extend(note.map(|note| format!("\n= {label}: {}", note.replace('\n', "\n        "))));
    }
    text
}

/// Whether tokens know their lines. In rust-analyzer they all claim one and the same place.
fn has_lines(spans: &Spans) -> bool {
    let (first, last) = spans.ends(spans.whole());
    let place = |span: Span| (span.unwrap().line(), span.unwrap().column());
    place(first) != place(last)
}
