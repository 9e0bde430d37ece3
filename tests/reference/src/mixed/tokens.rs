//! The tokens of mixed grammars. Many run together, or begin like another or like a comment.

use fastrand::Rng;

use super::model::Feature;

/// A literal, a named token or a skip.
#[derive(Clone, Debug, PartialEq)]
pub struct Token {
    /// How the grammar and its errors spell it: `"+"` or `NUM`.
    pub name: String,
    /// `None` for a literal.
    pub pattern: Option<&'static str>,
    /// What makes it special.
    pub feature: Option<Feature>,
    /// The attribute that gives a pattern that feature.
    pub(super) attribute: &'static str,
    /// Texts that it matches. Some are keywords in some grammars.
    pub samples: Vec<&'static str>,
}

/// Each family's members are easily taken for each other, or for a pattern or a comment.
const FAMILIES: [&[&str]; 6] =
    [&[">", ">>"], &["in", "if"], &["/", "*"], &["=", "=="], &["-", "->", ">"], &["é", "in"]];

/// The literals that can be contextual, each with a rival for its text among the other tokens.
const SOFT: [&str; 5] = [">>", "in", "if", "==", "->"];

/// A few tokens, so that a grammar has to use each of them in several places.
pub(super) fn alphabet(rng: &mut Rng) -> Vec<Token> {
    let mut texts = vec![",", ";"];
    for _ in 0..3 {
        texts.extend(FAMILIES[rng.usize(..FAMILIES.len())]);
    }
    texts.sort_unstable();
    texts.dedup();
    let mut tokens = Vec::from_iter(texts.into_iter().map(|text| {
        let is_contextual = SOFT.contains(&text) && rng.u8(..3) > 0;
        Token { feature: is_contextual.then_some(Feature::Contextual), ..Token::literal(text) }
    }));
    let number = match rng.u8(..3) {
        0 => Token::pattern("NUM", r"[0-9]+(\.[0-9]+)?", &["1", "23", "4.5"]),
        1 => Token::pattern("NUM", r"[0-9]+\b", &["1", "23"]).with(Feature::LookAround, ""),
        _ => Token::pattern("NUM", r"[0-9]+(\.[0-9]*)?(?![-.=])", &["1", "23", "4."])
            .with(Feature::LookAround, ""),
    };
    tokens.extend([Token::name(), number]);
    // The long samples are longer than a lexer looks ahead in one step.
    let rare = [
        Token::pattern("HEX", "[0-9a-f]+", &["a", "1f", "23"])
            .with(Feature::Contextual, "#[contextual]"),
        Token::pattern(
            "TEXT",
            "`[^`]*`",
            &["``", "`é;`", "`a text, of more than thirty-two bytes`"],
        ),
        Token::pattern("LONG", r"\[=*\[", &["[[]]", "[=[ ]] é]=]", "[[a;\nb]]"])
            .with(Feature::Extended, "#[extend(long_bracket)]"),
        Token::pattern("QUOTED", r#""(\\.|.)*?"[0-9]?"#, &[r#""""#, r#""é\";""#, r#""a"1"#])
            .with(Feature::Lazy, ""),
        Token::pattern("MARK", r"(?m)^@|%(?=[ ,;])", &["\n@", "\r@", "% "])
            .with(Feature::LookAround, ""),
    ];
    tokens.extend(rare.into_iter().filter(|_| rng.bool()));
    tokens
}

/// Blanks, and often comments.
pub(super) fn skips(rng: &mut Rng) -> Vec<Token> {
    let block = ["/**/", "/* é */", "/* a comment of more than thirty-two bytes */"];
    let comment = match rng.u8(..5) {
        0 | 3 => Some(Token::pattern("COMMENT", r"(?s)/\*.*?\*/", &block).with(Feature::Lazy, "")),
        1 => Some(Token::pattern("COMMENT", r"--[^\r\n]*", &["--\n", "-- a;\r\n"])),
        2 => Some(
            Token::pattern("COMMENT", r"/\*", &[block[0], block[2], "/*/*é*/ */"])
                .with(Feature::Extended, "#[extend(nested_comment)]"),
        ),
        _ => None,
    };
    let blank = Token::pattern("BLANK", r"[ \r\n]+", &[" ", "  ", "\n", "\r\n", "\r"]);
    let line = Token::pattern("LINE", r"(?m)^\*.*?$", &["\n*\n", "\r* a;\r\n"]);
    let line = (rng.u8(..3) == 0).then(|| line.with(Feature::LookAround, ""));
    [blank].into_iter().chain(comment).chain(line).collect()
}

impl Token {
    pub(super) fn literal(text: &'static str) -> Self {
        let name = format!("{text:?}");
        Self { name, pattern: None, feature: None, attribute: "", samples: vec![text] }
    }

    /// The token that guards ask about.
    pub(super) fn name() -> Self {
        Self::pattern("NAME", "[a-z]+", &["a", "t", "t", "i", "tx", "int", "in"])
    }

    /// The end of input.
    pub(super) fn end() -> Self {
        Self { name: "EOF".to_owned(), ..Self::literal("") }.with(Feature::EndOfInput, "")
    }

    /// The text between two quotes.
    pub(super) fn raw() -> Self {
        Self::pattern("CHARS", "[^'$]+", &["a", " in ", "é;", " /* "]).with(Feature::Raw, "#[raw]")
    }

    fn pattern(name: &str, pattern: &'static str, samples: &[&'static str]) -> Self {
        let (name, samples) = (name.to_owned(), samples.to_vec());
        Self { name, pattern: Some(pattern), feature: None, attribute: "", samples }
    }

    fn with(self, feature: Feature, attribute: &'static str) -> Self {
        Self { feature: Some(feature), attribute, ..self }
    }
}

/// The `#[extend]` function of `[=[ … ]=]`.
pub fn long_bracket(opener: &str, rest: &str) -> Option<usize> {
    rest.find(&opener.replace('[', "]")).map(|at| at + opener.len())
}

/// The `#[extend]` function of `/* … /* … */ … */`.
pub fn nested_comment(_opener: &str, rest: &str) -> Option<usize> {
    let (mut depth, mut at) = (1, 0);
    while depth > 0 {
        (depth, at) = match rest.as_bytes().get(at..at + 2)? {
            b"/*" => (depth + 1, at + 2),
            b"*/" => (depth - 1, at + 2),
            _ => (depth, at + 1),
        };
    }
    Some(at)
}
