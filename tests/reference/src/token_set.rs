//! Random sets of literals, tokens and skips, and text on which they compete.

use fastrand::Rng;

/// Few enough that patterns overlap, and of every length in UTF-8.
const ALPHABET: [char; 11] = ['a', 'b', 'c', 'A', '0', ' ', '\n', '\r', 'é', '€', '😀'];

/// Classes, each with some of its members.
const CLASSES: [(&str, &str); 11] = [
    ("[ab]", "ab"),
    ("[a-c0]", "abc0"),
    ("[^a]", "b0 é😀"),
    ("[^ \\n0]", "acé€"),
    (".", "ab €"),
    ("(?s:.)", "a\n😀"),
    ("(?i:a)", "aA"),
    ("[é-€]", "é€Ω"),
    (r"\s", " \n\u{a0}"),
    (r"\d", "0٣"),
    (r"\p{Ll}", "abéω"),
];

/// Definitions in the order of their declaration.
#[derive(Debug)]
pub struct TokenSet(pub Vec<Definition>);

/// One line of a lexer.
#[derive(Debug)]
pub struct Definition {
    /// How it is declared.
    pub kind: Kind,
    /// Its top-level alternatives.
    pub branches: Vec<Branch>,
}

/// A pattern, and what it asks of the text around it.
#[derive(Debug)]
pub struct Branch {
    /// Whether it has `(?m)^`.
    pub starts_line: bool,
    /// What it takes.
    pub pattern: Pattern,
    /// The look-around at its end, if any.
    pub ending: Ending,
}

/// A look-around at the end of a pattern.
#[derive(Clone, Copy, Debug)]
pub struct Ending {
    /// As a grammar has it.
    pub source: &'static str,
    /// The same for the regex crate, where it may take the character that it looks at.
    pub regex: &'static str,
}

const NO_ENDING: Ending = Ending { source: "", regex: "" };
const ENDINGS: [Ending; 9] = [
    Ending { source: "(?=[a é])", regex: "[a é]" },
    Ending { source: "(?=[^b])", regex: "[^b]" },
    Ending { source: "(?!a)", regex: "(?:[^a]|$)" },
    Ending { source: r"(?![\p{Ll}0])", regex: r"(?:[^\p{Ll}0]|$)" },
    Ending { source: r"\b", regex: r"\b" },
    Ending { source: r"(?-u:\b)", regex: r"(?-u:\b)" },
    Ending { source: r"(?! )\b", regex: r"\b(?:[^ ]|$)" },
    Ending { source: "(?m:$)", regex: "(?mR:$)" },
    Ending { source: "$", regex: "$" },
];

/// The ways to declare a pattern.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// `"text"`, which wins ties.
    Literal,
    /// `token`
    Token,
    /// `skip`
    Skip,
}

/// A regular expression.
#[derive(Debug)]
pub enum Pattern {
    /// Characters that need no escape.
    Text(String),
    /// A class, and some of its members.
    Class(&'static str, &'static str),
    /// One after another.
    Sequence(Vec<Pattern>),
    /// Either.
    Choice(Box<[Pattern; 2]>),
    /// `{min,max}`
    Repeat {
        /// What is repeated.
        inner: Box<Pattern>,
        /// The least count.
        min: usize,
        /// The greatest count, if any.
        max: Option<usize>,
        /// Whether a `?` follows.
        lazy: bool,
    },
}

impl TokenSet {
    /// The same seed gives the same set. It may hold patterns that `ll1` refuses.
    pub fn random(seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let looks_around = rng.u8(..3) > 0;
        let branches = |rng: &mut Rng, depth: usize| match looks_around {
            true => (0..rng.usize(1..=2)).map(|_| Branch::random(rng, depth)).collect(),
            false => vec![Branch::plain(Pattern::random(rng, depth))],
        };
        let definitions = (0..rng.usize(4..=7)).map(|index| match rng.u8(..6) {
            0 | 1 => Definition {
                kind: Kind::Literal,
                branches: vec![Branch::plain(Pattern::text(rng, 3))],
            },
            2 if index > 1 => Definition { kind: Kind::Skip, branches: branches(rng, 2) },
            _ => Definition { kind: Kind::Token, branches: branches(rng, 3) },
        });
        Self(definitions.collect())
    }

    /// The body of a `grammar!` call. Its entry points give the index and span of each token:
    /// `all` takes any, and `even` only those with an even index.
    pub fn source(&self, name: &str) -> String {
        let mut source = format!("#[allow(shadowed_token)]\npub mod {name};\n");
        let (mut all, mut even) = (String::new(), String::new());
        for (index, Definition { kind, branches }) in self.0.iter().enumerate() {
            let quoted =
                format!("{:?}", Vec::from_iter(branches.iter().map(Branch::source)).join("|"));
            let symbol = match kind {
                Kind::Literal => quoted,
                Kind::Token => {
                    source += &format!("token T{index} = {quoted};\n");
                    format!("T{index}")
                }
                Kind::Skip => {
                    source += &format!("skip {quoted};\n");
                    continue;
                }
            };
            let alternative = format!(" | #[span(span)] {symbol} {{ ({index}, span) }}");
            all += &alternative;
            if index % 2 == 0 {
                even += &alternative;
            }
        }
        for (entry, alternatives) in [("all", all), ("even", even)] {
            source += &format!("pub rule {entry} -> Vec<Lexeme> = one_of_{entry}*;\n");
            source += &format!("rule one_of_{entry} -> Lexeme ={alternatives};\n");
        }
        source
    }

    /// Matches of the patterns, with some cut short and some stray characters.
    pub fn input(&self, rng: &mut Rng) -> String {
        let mut text = String::new();
        for _ in 0..rng.usize(1..=4) {
            let branches = &self.0[rng.usize(..self.0.len())].branches;
            let Branch { starts_line, pattern, .. } = &branches[rng.usize(..branches.len())];
            if *starts_line && !text.is_empty() {
                text += ["", "\n", "\r", "\r\n"][rng.usize(..4)];
            }
            pattern.sample(rng, &mut text);
            match rng.u8(..10) {
                0 => text.push(ALPHABET[rng.usize(..ALPHABET.len())]),
                1 => drop(text.pop()),
                _ => {}
            }
        }
        text.chars().take(80).collect()
    }
}

impl Branch {
    fn plain(pattern: Pattern) -> Self {
        Self { starts_line: false, pattern, ending: NO_ENDING }
    }

    fn random(rng: &mut Rng, depth: usize) -> Self {
        let ending = ENDINGS.get(rng.usize(..2 * ENDINGS.len())).copied().unwrap_or(NO_ENDING);
        Self { starts_line: rng.u8(..6) == 0, pattern: Pattern::random(rng, depth), ending }
    }

    fn source(&self) -> String {
        let start = if self.starts_line { "(?m:^)" } else { "" };
        [start, &self.pattern.regex(), self.ending.source].concat()
    }
}

impl Pattern {
    fn random(rng: &mut Rng, depth: usize) -> Self {
        let part = |rng: &mut Rng| Self::random(rng, depth - 1);
        match rng.u8(if depth == 0 { 0..2 } else { 1..8 }) {
            0 => Self::text(rng, 2),
            1 => {
                let (class, members) = CLASSES[rng.usize(..CLASSES.len())];
                Self::Class(class, members)
            }
            2 => Self::Choice(Box::new([part(rng), part(rng)])),
            3 | 4 => {
                let counts = [(0, None), (1, None), (1, None), (0, Some(1)), (1, Some(3))];
                let (min, max) = counts[rng.usize(..counts.len())];
                Self::Repeat { inner: Box::new(part(rng)), min, max, lazy: rng.u8(..3) == 0 }
            }
            _ => Self::Sequence(vec![part(rng), part(rng)]),
        }
    }

    fn text(rng: &mut Rng, longest: usize) -> Self {
        let length = rng.usize(1..=longest);
        // The smaller of two draws favours the letters, so that texts share prefixes.
        let mut draw = || rng.usize(..ALPHABET.len());
        Self::Text((0..length).map(|_| ALPHABET[draw().min(draw())]).collect())
    }

    /// In the syntax of the regex crate.
    pub fn regex(&self) -> String {
        match self {
            Self::Text(text) => text.clone(),
            Self::Class(class, _) => (*class).to_owned(),
            Self::Sequence(parts) => parts.iter().map(Self::regex).collect(),
            Self::Choice(pair) => format!("(?:{}|{})", pair[0].regex(), pair[1].regex()),
            Self::Repeat { inner, min, max, lazy } => {
                let max = max.map_or(String::new(), |max| max.to_string());
                format!("(?:{}){{{min},{max}}}{}", inner.regex(), if *lazy { "?" } else { "" })
            }
        }
    }

    /// Whether it holds a lazy quantifier.
    pub fn is_lazy(&self) -> bool {
        match self {
            Self::Text(_) | Self::Class(..) => false,
            Self::Sequence(parts) => parts.iter().any(Self::is_lazy),
            Self::Choice(pair) => pair.iter().any(Self::is_lazy),
            Self::Repeat { inner, lazy, .. } => *lazy || inner.is_lazy(),
        }
    }

    fn sample(&self, rng: &mut Rng, text: &mut String) {
        match self {
            Self::Text(own) => text.push_str(own),
            Self::Class(_, members) => text.extend(rng.choice(members.chars().collect::<Vec<_>>())),
            Self::Sequence(parts) => parts.iter().for_each(|part| part.sample(rng, text)),
            Self::Choice(pair) => pair[rng.usize(..2)].sample(rng, text),
            Self::Repeat { inner, min, max, .. } => {
                // Some runs outlast the 16 bytes of a vector scan.
                let longest = max.unwrap_or(if rng.u8(..6) == 0 { 40 } else { 3 });
                (0..rng.usize(*min..=longest)).for_each(|_| inner.sample(rng, text));
            }
        }
    }
}
