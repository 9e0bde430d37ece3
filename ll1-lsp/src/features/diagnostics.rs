//! Diagnostics, and their repairs as quick fixes.

use ll1_runtime::Error;
use lsp_types::{CodeAction, CodeActionKind, DiagnosticRelatedInformation, Location};
use lsp_types::{Range, TextEdit, WorkspaceEdit};

use super::{Context, catch_panic};
use crate::document::{Finding, Fix, MAX_SIZE};
use crate::hooks::Diagnostic;

impl<'a> Context<'a> {
    pub fn diagnostics(self) -> Vec<lsp_types::Diagnostic> {
        self.findings().iter().map(|finding| finding.diagnostic.clone()).collect()
    }

    /// The fixes that touch a range, or whose diagnostics do, or are among those `shown` there.
    pub fn quick_fixes(self, range: Range, shown: &[lsp_types::Diagnostic]) -> Vec<CodeAction> {
        let range = self.text().range(self.text().span(range));
        let touches = |other: Range| other.start <= range.end && range.start <= other.end;
        let action = |Finding { diagnostic, fix }: &Finding| {
            let Fix { title, edit } = fix.as_ref()?;
            let is_shown = shown.iter().any(|each| each.range == diagnostic.range);
            let changes = Some([(self.document.uri.clone(), vec![edit.clone()])].into());
            (is_shown || touches(diagnostic.range) || touches(edit.range)).then(|| CodeAction {
                title: title.clone(),
                kind: Some(CodeActionKind::QuickFix),
                diagnostics: Some(vec![diagnostic.clone()]),
                is_preferred: Some(true),
                edit: Some(WorkspaceEdit { changes, ..Default::default() }),
                ..Default::default()
            })
        };
        self.findings().iter().filter_map(action).collect()
    }

    fn findings(self) -> &'a [Finding] {
        self.document.findings.get_or_init(|| {
            let own = |it: Diagnostic| Finding { diagnostic: it.placed(self.text()), fix: None };
            let failure = |message: String| vec![own(Diagnostic::error(0..0, message))];
            if self.document.is_too_large() {
                let limit = MAX_SIZE >> 20;
                return failure(format!("this document is not checked: it is over {limit} MiB"));
            }
            let mut findings = match catch_panic(|| self.errors()) {
                Ok(errors) => errors.iter().map(|error| self.finding(error)).collect(),
                Err(message) => return failure(message),
            };
            for check in &self.hooks.checks {
                let found = catch_panic(|| check(self.tree()).into_iter().map(own).collect());
                Vec::extend(&mut findings, found.unwrap_or_else(failure));
            }
            findings
        })
    }

    fn errors(self) -> Vec<Error> {
        match &self.hooks.errors {
            Some(errors) => errors(self.text().as_str()),
            None => self.tree().errors().to_vec(),
        }
    }

    fn finding(self, error: &Error) -> Finding {
        let (text, mut span) = (self.text(), error.span());
        // The end of input is mostly on a line that the editor does not show.
        if span.start == text.as_str().len() {
            let end = text.as_str().trim_end().len();
            span = end..end;
        }
        let advice = error.repair().map(|repair| format!("; {repair}")).unwrap_or_default();
        let mut diagnostic =
            Diagnostic::error(span, format!("{}{advice}", error.message())).placed(text);
        diagnostic.related_information = error.opener().map(|opener| {
            let location = Location { uri: self.document.uri.clone(), range: text.range(opener) };
            vec![DiagnosticRelatedInformation { location, message: "this is not closed".into() }]
        });

        let fix = error.repair().and_then(|repair| {
            let new_text = repair.replacement()?.to_owned();
            let mut title = repair.to_string();
            title.get_mut(..1)?.make_ascii_uppercase();
            Some(Fix { title, edit: TextEdit { range: text.range(repair.span()), new_text } })
        });
        Finding { diagnostic, fix }
    }
}
