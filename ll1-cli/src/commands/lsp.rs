//! `ll1 lsp`

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;
use std::process::ExitCode;

use ll1_lsp::__private::{GrammarFile, Parser, Reload, serve_reloading};
use ll1_lsp::Diagnostic;
use ll1_runtime::__private::complete;
use ll1_runtime::Grammar;

use crate::arguments::File;
use crate::console::{Console, Failure};
use crate::message::{Message, Severity};
use crate::notation::Purpose;
use crate::source::{Source, decode::decode};

/// The bytes of each file that the grammar has been read from, if it can be read now.
type Contents = BTreeMap<PathBuf, Option<Vec<u8>>>;

pub(super) fn run(file: &File, console: &mut Console) -> Result<(), Failure> {
    if file.path.as_os_str() == "-" {
        return Err(Failure::Call("standard input is the editor's; name a file".to_owned()));
    }
    let contents = read([&file.path]);
    let reported = BTreeSet::from([file.path.clone()]);
    let mut watcher = Watcher { file, console, loaded: contents.clone(), seen: contents, reported };
    // A grammar with errors can be mended while the server runs. A wrong call cannot.
    let mut first = match watcher.load() {
        (Err(wrong_call @ Failure::Call(_)), _) => return Err(wrong_call),
        (parser, messages) => Some(watcher.report(parser, &messages)),
    };
    match serve_reloading(|| first.take().or_else(|| watcher.poll())) == ExitCode::SUCCESS {
        true => Ok(()),
        false => Err(Failure::Rejected),
    }
}

struct Watcher<'a> {
    file: &'a File,
    console: &'a mut Console,
    /// The files at the last load.
    loaded: Contents,
    /// The files at the last look.
    seen: Contents,
    /// The files that have held a part of the grammar. The others were only searched for one.
    reported: BTreeSet<PathBuf>,
}

impl Watcher<'_> {
    /// Loads a change once it has been seen twice, so that no file is read while it is being saved.
    fn poll(&mut self) -> Option<Reload> {
        let before = std::mem::replace(&mut self.seen, read(self.loaded.keys()));
        (self.seen == before && self.seen != self.loaded).then(|| {
            self.loaded = before;
            let (parser, messages) = self.load();
            self.report(parser, &messages)
        })
    }

    /// Gives the parser as `ll1 parse` would have it, and all that there is to say of the grammar.
    fn load(&mut self) -> (Result<Parser<'static>, Failure>, Vec<Message>) {
        let mut others = Vec::new();
        let parser = Source::load_for(Purpose::Serve, self.file, self.console).and_then(|source| {
            let grammar = &source.compilation.grammar;
            let rules = grammar.rules.iter().map(|rule| rule.name.site);
            let sites = rules.chain(grammar.terminals.iter().map(|terminal| terminal.site));
            others.extend(sites.filter_map(|site| source.file_of(site).cloned()));
            let warnings = source.messages(|diagnostic| !diagnostic.is_error());
            self.console.messages(&source.path, &source.text, &warnings);

            let parser = source.parser(self.console)?;
            Ok(Parser::new(
                Grammar::__new(parser.tables),
                move |text| parser.tree(text),
                move |prefix| complete(parser.tables, parser.entry, prefix, &mut |_, _| false),
            ))
        });
        let messages = std::mem::take(&mut self.console.shown);
        let others = others.iter().chain(messages.iter().flat_map(|message| &message.file));
        self.reported.extend(others.map(|other| PathBuf::from(&other.path)));
        for path in self.console.searched.drain(..).chain(self.reported.iter().cloned()) {
            let entry = self.loaded.entry(path);
            entry.or_insert_with_key(|path| std::fs::read(path).ok());
        }
        (parser, messages)
    }

    fn report(&self, parser: Result<Parser<'static>, Failure>, messages: &[Message]) -> Reload {
        let file = |(path, bytes): (&PathBuf, &Option<Vec<u8>>)| {
            let is_here = |message: &&Message| match &message.file {
                Some(other) => path.as_os_str() == other.path.as_str(),
                None => *path == self.file.path,
            };
            let decoded = bytes.as_deref().and_then(|bytes| decode(bytes).ok());
            GrammarFile {
                path: path.clone(),
                text: decoded.map(|decoded| decoded.text).unwrap_or_default(),
                diagnostics: messages.iter().filter(is_here).filter_map(diagnostic).collect(),
            }
        };
        let first_error = messages.iter().find(|message| message.severity == Severity::Error);
        let parser = parser.map_err(|failure| match (failure, first_error) {
            (Failure::Call(complaint), _) => complaint,
            (_, Some(error)) => format!("{}: {}", self.file.path.display(), error.title),
            (_, None) => format!("{} has errors", self.file.path.display()),
        });
        let files = self.loaded.iter().filter(|(path, _)| self.reported.contains(*path));
        Reload { parser, files: files.map(file).collect() }
    }
}

fn read<'a>(paths: impl IntoIterator<Item = &'a PathBuf>) -> Contents {
    paths.into_iter().map(|path| (path.clone(), std::fs::read(path).ok())).collect()
}

fn diagnostic(message: &Message) -> Option<Diagnostic> {
    let notes = message.notes.iter().map(|note| format!("\nnote: {note}"));
    let helps = message.helps.iter().map(|help| format!("\nhelp: {help}"));
    let text = String::from_iter([message.title.clone()].into_iter().chain(notes).chain(helps));
    match message.severity {
        Severity::Error => Some(Diagnostic::error(message.span.clone(), text)),
        Severity::Warning => Some(Diagnostic::warning(message.span.clone(), text)),
        Severity::Note => None,
    }
}
