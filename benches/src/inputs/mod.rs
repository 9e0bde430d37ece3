//! Texts to parse and grammars to compile. The same seed always gives the same text.

pub mod grammars;
pub mod json;
pub mod statements;

use std::path::PathBuf;

/// A folder of public files under `LL1_CORPORA`, if that is set.
pub fn corpus(name: &str) -> Option<PathBuf> {
    Some(PathBuf::from(std::env::var_os("LL1_CORPORA")?).join(name))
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
