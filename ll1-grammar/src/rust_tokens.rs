//! What single Rust tokens mean. The compiler has already checked that they are well formed.

use std::str::Chars;

use proc_macro2::{Ident, Literal};

/// The words that cannot name a variable unless they are raw.
const RESERVED: [&str; 52] = [
    "_", "Self", "abstract", "as", "async", "await", "become", "box", "break", "const", "continue",
    "crate", "do", "dyn", "else", "enum", "extern", "false", "final", "fn", "for", "if", "impl",
    "in", "let", "loop", "macro", "match", "mod", "move", "mut", "override", "priv", "pub", "ref",
    "return", "self", "static", "struct", "super", "trait", "true", "try", "type", "typeof",
    "unsafe", "unsized", "use", "virtual", "where", "while", "yield",
];

/// The value of a literal, with its escapes undone.
#[derive(Debug, PartialEq)]
pub(crate) enum Value {
    String { text: String, has_suffix: bool },
    Character(char),
    Integer(u32),
}

/// `None` for the literals that a grammar has no use for: bytes, floats and very large integers.
pub(crate) fn value(literal: &Literal) -> Option<Value> {
    let source = literal.to_string();
    match source.chars().next()? {
        '"' => {
            let (inside, suffix) = source[1..].rsplit_once('"')?;
            Some(Value::String { text: unescape(inside)?, has_suffix: !suffix.is_empty() })
        }
        'r' => {
            let (_, rest) = source.split_once('"')?;
            let (inside, after) = rest.rsplit_once('"')?;
            let suffix = after.trim_start_matches('#');
            Some(Value::String { text: inside.to_owned(), has_suffix: !suffix.is_empty() })
        }
        '\'' => {
            let (inside, _) = source[1..].rsplit_once('\'')?;
            unescape(inside)?.chars().next().map(Value::Character)
        }
        '0'..='9' => integer(&source).map(Value::Integer),
        _ => None,
    }
}

/// Whether an identifier is a keyword or `_`.
pub(crate) fn is_reserved(ident: &Ident) -> bool {
    RESERVED.contains(&ident.to_string().as_str())
}

/// An identifier's text without `r#`.
pub(crate) fn unraw(ident: &Ident) -> String {
    let text = ident.to_string();
    text.strip_prefix("r#").unwrap_or(&text).to_owned()
}

fn unescape(inside: &str) -> Option<String> {
    let inside = inside.replace("\r\n", "\n");
    let mut text = String::new();
    let mut rest = inside.chars();
    while let Some(character) = rest.next() {
        match character {
            // A backslash at the end of a line joins it to the next one.
            '\\' if rest.as_str().starts_with('\n') => {
                rest = rest.as_str().trim_start_matches([' ', '\t', '\n', '\r']).chars();
            }
            '\\' => text.push(escape(&mut rest)?),
            _ => text.push(character),
        }
    }
    Some(text)
}

/// Reads what follows a backslash.
fn escape(rest: &mut Chars<'_>) -> Option<char> {
    let digits: String = match rest.next()? {
        'x' => rest.take(2).collect(),
        'u' => rest.take_while(|&c| c != '}').filter(char::is_ascii_hexdigit).collect(),
        'n' => return Some('\n'),
        'r' => return Some('\r'),
        't' => return Some('\t'),
        '0' => return Some('\0'),
        quote_or_backslash => return Some(quote_or_backslash),
    };
    char::from_u32(u32::from_str_radix(&digits, 16).ok()?)
}

fn integer(source: &str) -> Option<u32> {
    let source = source.replace('_', "");
    let (radix, rest) = match source.split_at_checked(2) {
        Some(("0x", rest)) => (16, rest),
        Some(("0o", rest)) => (8, rest),
        Some(("0b", rest)) => (2, rest),
        _ => (10, source.as_str()),
    };
    let suffix = rest.trim_start_matches(|c: char| c.is_digit(radix));
    // A fraction or an exponent makes it a float. Any other suffix is ignored.
    if suffix.starts_with(|c: char| matches!(c, '.' | 'e' | 'E') || c.is_ascii_digit()) {
        return None;
    }
    u32::from_str_radix(&rest[..rest.len() - suffix.len()], radix).ok()
}

#[cfg(test)]
mod tests {
    use proc_macro2::{Span, TokenTree};
    use syn::Lit;

    use super::*;

    /// Compares with syn, if the source is one literal. Says whether it is.
    fn check(source: &str) -> bool {
        let Ok(literal) = source.parse::<Literal>() else { return false };
        let expected = match syn::parse2(TokenTree::from(literal.clone()).into()) {
            Ok(Lit::Str(each)) => {
                Some(Value::String { text: each.value(), has_suffix: !each.suffix().is_empty() })
            }
            Ok(Lit::Char(each)) => Some(Value::Character(each.value())),
            Ok(Lit::Int(each)) => each.base10_parse().ok().map(Value::Integer),
            _ => None,
        };
        assert_eq!(value(&literal), expected, "{source}");
        true
    }

    #[test]
    fn numbers_and_other_literals_agree_with_syn() {
        let sources = "0 7 007 1_000 1_ 0x1F 0xe 0x_ffu8 0o17 0b101 5u8 5_usize 1f32 4294967295 \
            4294967296 -1 1.0 1. 1e3 1E-3 1_e3 b'a' b\"a\" br\"a\" c\"a\" cr\"a\"";
        for source in sources.split(' ') {
            assert!(check(source), "{source} is no literal");
        }
    }

    #[test]
    fn random_strings_and_characters_agree_with_syn() {
        let escapes = r#"\n \r \t \0 \\ \' \" \x41 \x7f \u{e9} \u{1_F6_00}"#.split(' ');
        let plain = ["a", "0", "é", "'", "\"", "#", "}", " ", "\n", "\r\n", "\\\n", "\\\r\n"];
        let parts: Vec<&str> = escapes.chain(plain).collect();
        let quotes = [
            ("\"", "\""),
            ("\"", "\"x"),
            ("r\"", "\""),
            ("r#\"", "\"#"),
            ("r#\"", "\"#x"),
            ("'", "'"),
        ];
        let mut rng = fastrand::Rng::with_seed(0);
        let mut literals = 0;
        for _ in 0..2_000 {
            let inside: String =
                (0..rng.usize(..5)).map(|_| parts[rng.usize(..parts.len())]).collect();
            for (open, close) in quotes {
                literals += usize::from(check(&format!("{open}{inside}{close}")));
            }
        }
        assert!(literals > 5_000, "only {literals} literals");
    }

    #[test]
    fn reserved_words_agree_with_syn() {
        for word in RESERVED.into_iter().chain(["name", "gen", "union", "auto", "raw"]) {
            let ident = Ident::new(word, Span::call_site());
            assert_eq!(is_reserved(&ident), syn::parse_str::<Ident>(word).is_err(), "{word}");
        }
        let raw = Ident::new_raw("type", Span::call_site());
        assert!(!is_reserved(&raw));
        assert_eq!(unraw(&raw), "type");
    }
}
