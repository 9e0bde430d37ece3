//! Gathering a grammar's files: its own, its lexer's, and all that they import.

use std::collections::HashSet;

use super::file::{self, File, GrammarKind, Word};
use super::{comments, syntax};
use crate::notation::reading::{FileId, Reading};

/// The grammar's files, in the order in which their rules count. Each has whether its lexer rules
/// ignore letter case, which the file at the root of the imports decides.
pub(super) fn gather(reading: &mut Reading) -> Option<Vec<(File, bool)>> {
    let given = parse(reading.text, FileId::GIVEN, reading)?;
    let vocabulary =
        file::setting(&given.settings, "tokenVocab").filter(|_| given.kind == GrammarKind::Parser);
    let mut files = Vec::new();
    let mut seen = HashSet::from([given.name.text.clone()]);
    with_imports(given, &mut files, &mut seen, reading)?;
    if let Some(lexer) = vocabulary {
        with_imports(open(&lexer, reading)?, &mut files, &mut seen, reading)?;
    }
    Some(files)
}

/// Adds a file, and then depth first those that it imports.
fn with_imports(
    root: File,
    files: &mut Vec<(File, bool)>,
    seen: &mut HashSet<String>,
    reading: &mut Reading,
) -> Option<()> {
    let ignores_case = file::ignores_case(&root.settings) == Some(true);
    let mut pending = Vec::from_iter(root.imports.iter().rev().cloned());
    files.push((root, ignores_case));
    while let Some(name) = pending.pop() {
        if seen.insert(name.text.clone()) {
            let file = open(&name, reading)?;
            pending.extend(file.imports.iter().rev().cloned());
            files.push((file, ignores_case));
        }
    }
    Some(())
}

fn open(name: &Word, reading: &mut Reading) -> Option<File> {
    match reading.open(&format!("{}.g4", name.text)) {
        Ok((id, file)) => parse(&file.text, id, reading),
        Err(cause) => {
            let title =
                format!("the grammar `{}` must be in the same folder as this one", name.text);
            reading.error(name.place, title).notes.push(cause);
            None
        }
    }
}

fn parse(text: &str, id: FileId, reading: &mut Reading) -> Option<File> {
    match syntax::parse(text, id) {
        Ok(mut file) => {
            comments::attach(&mut file, text, syntax::comments(text));
            Some(file)
        }
        Err(error) => {
            reading.error(id.at(error.span()), error.message());
            None
        }
    }
}
