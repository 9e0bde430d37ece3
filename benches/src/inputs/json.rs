//! JSON documents.

use fastrand::Rng;

use super::{corpus, pick};

/// The public benchmark files with their names, or without them one generated document.
pub fn documents() -> Vec<(String, String)> {
    let Some(folder) = corpus("json-bench") else {
        return vec![("generated".to_owned(), generate(1, 1 << 20))];
    };
    let read = |name: &str| {
        let path = folder.join(name).with_extension("json");
        let text = std::fs::read_to_string(&path);
        (name.to_owned(), text.unwrap_or_else(|error| panic!("{}: {error}", path.display())))
    };
    ["canada", "citm_catalog", "twitter"].map(read).into()
}

/// An indented array of at least this many bytes.
pub fn generate(seed: u64, bytes: usize) -> String {
    let (mut random, mut text) = (Rng::with_seed(seed), String::from("["));
    while text.len() < bytes {
        value(&mut random, 1, &mut text);
        text.push_str(",\n  ");
    }
    text + "null]\n"
}

fn value(random: &mut Rng, depth: usize, text: &mut String) {
    match random.u8(if depth < 5 { 0..9 } else { 0..6 }) {
        0 => text.push_str(pick(random, &["null", "true", "false", "0", "-1.5e+10"])),
        1 => text.push_str(&random.u32(..).to_string()),
        2 => text.push_str(&(random.f64() * 360.0 - 180.0).to_string()),
        3..6 => string(random, 8, text),
        kind => {
            let (open, close) = if kind == 6 { ('[', ']') } else { ('{', '}') };
            text.push(open);
            for index in 0..random.u8(..8) {
                text.push_str(if index == 0 { "\n" } else { ",\n" });
                text.push_str(&"  ".repeat(depth + 1));
                if open == '{' {
                    string(random, 2, text);
                    text.push_str(": ");
                }
                value(random, depth + 1, text);
            }
            text.push(close);
        }
    }
}

fn string(random: &mut Rng, most_words: u8, text: &mut String) {
    const WORDS: &[&str] = &["id", "name", "created_at", "profile", " the ", "größe", "東京"];
    text.push('"');
    for _ in 0..random.u8(1..=most_words) {
        let words = if random.u8(..20) == 0 { &[r"\n", r#"\""#, r"\u00e9"][..] } else { WORDS };
        text.push_str(pick(random, words));
    }
    text.push('"');
}
