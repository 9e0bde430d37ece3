//! An error as miette's `Diagnostic`.

use alloc::{boxed::Box, string::ToString};
use core::fmt::Display;

use miette::{Diagnostic, LabeledSpan};

use super::{Error, wording};

/// An error holds no source text: add it with `miette::Report::with_source_code`.
impl Diagnostic for Error {
    fn help(&self) -> Option<Box<dyn Display + '_>> {
        Some(Box::new(self.repair()?))
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let primary = LabeledSpan::new_primary_with_span(None, self.span());
        let opener = self.opener().map(|span| LabeledSpan::at(span, wording::OPENER));
        let elsewhere = self.repair().filter(|repair| repair.span().start != self.span().start);
        let repair = elsewhere.map(|repair| LabeledSpan::at(repair.span(), repair.to_string()));
        Some(Box::new([primary].into_iter().chain(opener).chain(repair)))
    }
}
