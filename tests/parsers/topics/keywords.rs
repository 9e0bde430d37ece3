//! Enough keywords to be hashed, and enough classes of characters to be indexed.

use super::grammar;

/// Declares the keywords, and their grammar with and without `#[ignore_case]`.
macro_rules! language {
    ($($keyword:tt)+) => {
        const KEYWORDS: &[&str] = &[$($keyword),+];
        words!(exact $($keyword)+);
        words!(#[ignore_case] any_case $($keyword)+);
    };
}

/// Declares a grammar whose entry point lists its words, each as its keyword or as `None`.
macro_rules! words {
    ($(#[$attribute:ident])? $name:ident $($keyword:tt)+) => {
        grammar! {
            $(#[$attribute])?
            mod $name;
            skip " +";
            token NAME = r"[\w\x00]+";
            pub rule words -> Vec<Option<&'static str>> = word*;
            rule word -> Option<&'static str> = NAME { None } $(| $keyword { Some($keyword) })+;
        }
    };
}

language!(
    "a" "an" "and" "if" "in" "x_1" "continue" "continues" "fourteen_bytes" "fifteen_bytes_a"
    "fifteen_bytes_b" "fifteen_bytes_a_" "far_longer_than_one_vector"
);

/// Each keyword, and each word that is one slip away from it.
fn near_misses() -> Vec<String> {
    let mut words = Vec::new();
    for keyword in KEYWORDS {
        words.push(keyword.to_uppercase());
        for at in 0..=keyword.len() {
            let (before, after) = keyword.split_at(at);
            for other in ["", "a", "A", "_", "\0", "é"] {
                words.push(format!("{before}{other}"));
                words.push(format!("{before}{other}{}", after.get(1..).unwrap_or("")));
            }
        }
    }
    words.retain(|word| !word.is_empty());
    words
}

#[test]
fn a_word_is_a_keyword_only_if_it_is_spelt_as_one() {
    for word in near_misses() {
        let same = KEYWORDS.iter().copied().find(|keyword| *keyword == word);
        let alike = KEYWORDS.iter().copied().find(|keyword| keyword.eq_ignore_ascii_case(&word));
        // The last bytes of the input are read in another way.
        for padding in 0..18 {
            let text = format!("{word}{:padding$}", "");
            assert_eq!(exact::words(&text), Ok(vec![same]), "{text:?}");
            assert_eq!(any_case::words(&text), Ok(vec![alike]), "{text:?}");
        }
    }
}

#[test]
fn a_word_is_found_after_a_gap_of_any_length() {
    for (gap, length) in (1..40).flat_map(|gap| (1..20).map(move |length| (gap, length))) {
        let (gap, name) = (" ".repeat(gap), "n".repeat(length));
        let text = ["and", &name, "if", &format!("{name}é"), "in", &name].join(&gap);
        let words = vec![Some("and"), None, Some("if"), None, Some("in"), None];
        assert_eq!(exact::words(&text), Ok(words), "{text:?}");
    }
}

#[test]
fn every_character_finds_its_class() {
    grammar! {
        mod cases;
        token UPPER = r"\p{Uppercase}";
        token OTHER = r"\P{Uppercase}";
        pub rule flags -> Vec<bool> = flag*;
        rule flag -> bool = UPPER { true } | OTHER { false };
    }
    let text: String = ('\0'..='\u{11000}').collect();
    let upper = regex::Regex::new(r"\p{Uppercase}").unwrap();
    let flags = cases::flags(&text).unwrap();
    let found = text.char_indices().zip(flags).filter(|(_, flag)| *flag).map(|((at, _), _)| at);
    assert!(found.eq(upper.find_iter(&text).map(|each| each.start())));
}
