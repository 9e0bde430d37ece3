//! The macro's diagnostics as messages about the file.

use std::cell::LazyCell;
use std::ops::Range;
use std::rc::Rc;

use ll1_grammar::diagnostic::{Code, Diagnostic};
use ll1_grammar::site::Site;

use super::{Form, Source};
use crate::bnf;
use crate::message::{Message, OtherFile, Severity, line_at};
use crate::notation::Translation;

impl Source {
    pub fn span_of(&self, site: Site) -> Range<usize> {
        match &self.form {
            Form::Bnf(_) => bnf::span_of(site),
            Form::Rust(call) => call.span_of(site),
            Form::Other(translation) => translation.span_of(site),
        }
    }

    /// The file of a site, if that is not the one that the command was given.
    pub fn file_of(&self, site: Site) -> Option<&Rc<OtherFile>> {
        match &self.form {
            Form::Bnf(_) => None,
            Form::Rust(call) => call.file_of(site),
            Form::Other(translation) => translation.file_of(site),
        }
    }

    /// The paths of the other files that were read for the grammar.
    pub fn other_files(&self) -> Vec<&str> {
        match &self.form {
            Form::Bnf(_) => Vec::new(),
            Form::Rust(call) => call.files.values().map(|file| file.path.as_str()).collect(),
            Form::Other(translation) => {
                translation.files.iter().map(|file| file.path.as_str()).collect()
            }
        }
    }

    /// The whole text of a site's file.
    pub fn text_around(&self, site: Site) -> &str {
        self.file_of(site).map_or(&self.text, |file| &file.text)
    }

    pub fn line_of(&self, site: Site) -> usize {
        line_at(self.text_around(site).as_bytes(), self.span_of(site).start)
    }

    /// Some of the diagnostics, in the order of the text.
    pub fn messages(&self, is_wanted: impl Fn(&Diagnostic) -> bool) -> Vec<Message> {
        let fix = LazyCell::new(|| self.fix());
        let wanted = self.compilation.diagnostics.iter().filter(|each| is_wanted(each));
        let message = |diagnostic: &Diagnostic| {
            let mut message = self.message(diagnostic);
            // The macro's fixes are attributes and `()`, which BNF does not have.
            if let Form::Bnf(_) = self.form {
                message.notes.iter_mut().for_each(|note| *note = note.replace("`()`", "`ε`"));
                message.helps = Vec::from_iter(match diagnostic.code {
                    Code::Conflict | Code::LeftRecursion => Some(fix.to_string()),
                    Code::NoSentence => Some("add an alternative that stops".to_owned()),
                    Code::UnreachableRule => Some(
                        "the first head is the start symbol, unless `--start` names another"
                            .to_owned(),
                    ),
                    _ => None,
                });
            } else if let Form::Other(translation) = &self.form {
                message.helps =
                    Vec::from_iter(help_without_attributes(diagnostic.code, translation));
            }
            message
        };
        wanted.map(message).collect()
    }

    fn message(&self, diagnostic: &Diagnostic) -> Message {
        let severity = if diagnostic.is_error() { Severity::Error } else { Severity::Warning };
        let mut message =
            Message::new(severity, self.span_of(diagnostic.site), &diagnostic.message);
        message.code = Some(diagnostic.code.name());
        message.file = self.file_of(diagnostic.site).cloned();
        // For rustc each is an error of its own, and repeats the title's opening words.
        let opening = diagnostic.message.split_inclusive(": ").next().unwrap_or_default();
        for (site, text) in &diagnostic.related {
            let (text, file) = (text.strip_prefix(opening).unwrap_or(text), self.file_of(*site));
            if file == message.file.as_ref() {
                message.related.push((self.span_of(*site), text.to_owned()));
            } else {
                let path = file.map_or(&self.path, |file| &file.path);
                message.notes.push(format!("{path}:{}: {text}", self.line_of(*site)));
            }
        }
        for note in &diagnostic.notes {
            let texts = if note.is_help { &mut message.helps } else { &mut message.notes };
            texts.push(note.text(|site| self.line_of(site)));
        }
        message
    }

    /// What can be done about a BNF grammar that is not LL(1).
    fn fix(&self) -> &'static str {
        let rewritten = match (&self.form, &self.compilation.analysis) {
            (Form::Bnf(bnf), Some(analysis)) => bnf.rewritten(analysis),
            _ => None,
        };
        match rewritten.is_some_and(|bnf| !bnf.compile().has_errors()) {
            true => "`ll1 rewrite` gives an LL(1) grammar for the same language",
            false => {
                "removing left recursion and common prefixes, as `ll1 rewrite` does, is not enough to make this grammar LL(1)"
            }
        }
    }
}

/// What can be done about a diagnostic in the notation of another tool.
fn help_without_attributes(code: Code, translation: &Translation) -> Option<String> {
    let help = match code {
        Code::Conflict | Code::LeftRecursion if translation.added.is_empty() => {
            "`ll1 parse` and `ll1 rewrite --to rust` can use this grammar all the same"
        }
        Code::NoSentence => "add an alternative that stops",
        Code::UnreachableRule => "`--start` names another rule to start at",
        _ => return None,
    };
    Some(help.to_owned())
}
