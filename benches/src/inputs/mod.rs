//! Texts to parse and grammars to compile. The same seed always gives the same text.

pub mod grammars;
pub mod graphql;
pub mod json;
pub mod statements;

use std::path::{Path, PathBuf};

use walkdir::WalkDir;

/// A folder of public files under `LL1_CORPORA`, if that is set.
pub fn corpus(name: &str) -> Option<PathBuf> {
    Some(PathBuf::from(std::env::var_os("LL1_CORPORA")?).join(name))
}

/// The files under a folder that have one of some extensions, in the order of their names.
pub fn files(folder: &Path, extensions: &[&str]) -> Vec<PathBuf> {
    let entries = WalkDir::new(folder).sort_by_file_name().into_iter();
    let paths: Vec<PathBuf> = entries
        .map(|entry| entry.expect("the folder is readable"))
        // A link would count its file twice.
        .filter(|entry| entry.file_type().is_file())
        .map(walkdir::DirEntry::into_path)
        .filter(|path| extensions.iter().any(|&end| path.extension() == Some(end.as_ref())))
        .collect();
    assert!(!paths.is_empty(), "{} holds no file that ends in {extensions:?}", folder.display());
    paths
}

/// The text of a file.
pub fn read(path: impl AsRef<Path>) -> String {
    let path = path.as_ref();
    std::fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

/// The text with one character removed, doubled, or replaced by another of its characters.
pub fn damaged(text: &str, random: &mut fastrand::Rng) -> String {
    let mut characters: Vec<char> = text.chars().collect();
    let [at, other] = [(); 2].map(|()| random.usize(..characters.len()));
    match random.u8(..3) {
        0 => drop(characters.remove(at)),
        1 => characters.insert(at, characters[at]),
        _ => characters[at] = characters[other],
    }
    characters.into_iter().collect()
}

fn pick(random: &mut fastrand::Rng, choices: &[&'static str]) -> &'static str {
    choices[random.usize(..choices.len())]
}
