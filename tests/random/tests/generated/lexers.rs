//! Random token sets, against the regex crate under longest match.

use std::cmp::Reverse;
use std::ops::Range;
use std::slice::Chunks;

use fastrand::Rng;
use ll1::__private::{END, INVALID, Tables, complete};
use ll1::{ErrorKind, Status};
use ll1_test_reference::token_set::{Branch, Definition, Kind, TokenSet};
use regex::Regex;

/// The index of a definition, and what it matched.
type Lexeme = (usize, Range<usize>);
type Outcome = Result<Vec<Lexeme>, ll1::Error>;
type Lexer = fn(&str) -> Outcome;

struct Case {
    seed: u64,
    all: [Lexer; 2],
    even: [Lexer; 2],
    /// `all`, fed in chunks.
    streamed: [fn(Chunks<'_, u8>) -> Outcome; 2],
}

macro_rules! feed {
    ($stream:expr, $chunks:expr) => {{
        let mut stream = $stream;
        for chunk in $chunks {
            stream.feed(chunk)?;
        }
        stream.finish()
    }};
}

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));

#[derive(Debug, PartialEq)]
enum Failure {
    NoToken { at: usize },
    WrongToken(Range<usize>),
}

/// Tries every pattern at every place.
struct Reference<'a> {
    definitions: &'a [Definition],
    matchers: Vec<Matcher>,
}

enum Matcher {
    /// For a lazy pattern. Each branch has a capture around the text that it takes.
    First(Regex),
    /// For each branch: what must match at its start, on the whole of its text, and at its end.
    Longest(Vec<[Regex; 3]>),
}

impl Matcher {
    fn new(Definition { branches, .. }: &Definition) -> Self {
        let compile = |regex: &str| Regex::new(regex).unwrap();
        let start = |branch: &Branch| if branch.starts_line { "(?mR:^)" } else { "" };
        if branches.iter().any(|branch| branch.pattern.is_lazy()) {
            let whole =
                |each| format!("{}({}){}", start(each), each.pattern.regex(), each.ending.regex);
            return Self::First(compile(&Vec::from_iter(branches.iter().map(whole)).join("|")));
        }
        let parts = |each| {
            [start(each), &format!("^(?:{})$", each.pattern.regex()), each.ending.regex]
                .map(compile)
        };
        Self::Longest(branches.iter().map(parts).collect())
    }

    /// Where its match from an offset ends.
    fn end(&self, input: &str, at: usize) -> Option<usize> {
        let holds =
            |regex: &Regex, at| regex.find_at(input, at).is_some_and(|own| own.start() == at);
        match self {
            Self::First(regex) => {
                let taken = regex.captures_at(input, at)?.iter().skip(1).flatten().next()?;
                (taken.start() == at).then_some(taken.end())
            }
            Self::Longest(branches) => (at + 1..=input.len()).rfind(|&end| {
                input.get(at..end).is_some_and(|text| {
                    branches.iter().any(|[start, whole, ending]| {
                        whole.is_match(text) && holds(start, at) && holds(ending, end)
                    })
                })
            }),
        }
    }
}

impl<'a> Reference<'a> {
    fn new(TokenSet(definitions): &'a TokenSet) -> Self {
        Self { definitions, matchers: definitions.iter().map(Matcher::new).collect() }
    }

    fn lex(&self, input: &str, allowed: fn(usize) -> bool) -> Result<Vec<Lexeme>, Failure> {
        let (mut lexemes, mut at) = (Vec::new(), 0);
        while at < input.len() {
            let (index, length) = self.winner(input, at).ok_or(Failure::NoToken { at })?;
            let span = at..at + length;
            at = span.end;
            match self.definitions[index].kind {
                Kind::Skip => {}
                _ if allowed(index) => lexemes.push((index, span)),
                _ => return Err(Failure::WrongToken(span)),
            }
        }
        Ok(lexemes)
    }

    fn winner(&self, input: &str, at: usize) -> Option<(usize, usize)> {
        let matches = (self.matchers.iter().enumerate())
            .filter_map(|(index, matcher)| Some((index, matcher.end(input, at)? - at)));
        matches.max_by_key(|&(index, length)| {
            (length, self.definitions[index].kind == Kind::Literal, Reverse(index))
        })
    }
}

fn check(case: &Case, lexers: [Lexer; 2], input: &str, expected: Result<Vec<Lexeme>, Failure>) {
    let context = || format!("on {input:?} with\n{}", TokenSet::random(case.seed).source("lexer"));
    let [descent, table] = lexers.map(|lexer| lexer(input));
    assert_eq!(descent, table, "{}", context());
    let outcome = descent.map_err(|error| match error.kind() {
        ErrorKind::UnexpectedToken => Failure::WrongToken(error.span()),
        _ => Failure::NoToken { at: error.span().start },
    });
    assert_eq!(outcome, expected, "{}", context());
}

#[test]
fn lexers_agree_with_the_regex_crate() {
    const INPUTS: usize = 150;
    let mut accepted = 0;
    for case in CASES {
        let set = TokenSet::random(case.seed);
        let reference = Reference::new(&set);
        let mut rng = Rng::with_seed(case.seed);
        for _ in 0..INPUTS {
            let input = set.input(&mut rng);
            let expected = reference.lex(&input, |_| true);
            accepted += usize::from(expected.is_ok());
            check(case, case.all, &input, expected);
            // A decision among some tokens must still lose to a longer match of any other.
            check(case, case.even, &input, reference.lex(&input, |index| index % 2 == 0));
        }
    }
    let percent = 100 * accepted / (INPUTS * CASES.len());
    assert!((30..90).contains(&percent), "{percent}% accepted leaves one outcome barely tested");
}

#[test]
fn streams_do_not_depend_on_their_cuts() {
    for case in CASES {
        let (set, mut rng) = (TokenSet::random(case.seed), Rng::with_seed(case.seed));
        for round in 0..60 {
            let (input, back_end) = (set.input(&mut rng), round % 2);
            for size in [1, rng.usize(2..8)] {
                let streamed = case.streamed[back_end](input.as_bytes().chunks(size));
                let whole = case.all[back_end](&input);
                assert_eq!(streamed, whole, "on {input:?} by {size} with\n{}", set.source("lexer"));
            }
        }
    }
}

/// More token sets than could be compiled, as tables. `LL1_TOKEN_SETS` says how many to try.
fn interpreted() -> impl Iterator<Item = (TokenSet, &'static Tables, Rng)> {
    let count: u64 = std::env::var("LL1_TOKEN_SETS").map_or(150, |count| count.parse().unwrap());
    (1_000_000..1_000_000 + count).filter_map(|seed| {
        let set = TokenSet::random(seed);
        let compilation = ll1_grammar::compile_without_cures(set.source("lexer").parse().unwrap());
        Some((set, compilation.plan()?.packed.leak(), Rng::with_seed(seed)))
    })
}

#[test]
fn tables_agree_with_the_regex_crate() {
    let mut matches = 0;
    for (set, tables, mut rng) in interpreted() {
        let reference = Reference::new(&set);
        for input in (0..10).map(|_| set.input(&mut rng)) {
            let mut lexer = ll1::__private::Lexer::new(tables, &input);
            for (at, _) in input.char_indices().take(12) {
                let (own, expected) = (lexer.lexeme(at, 0), reference.winner(&input, at));
                let length = (!matches!(own.token, END | INVALID)).then_some(own.end - at);
                let source = set.source("lexer");
                assert_eq!(
                    length,
                    expected.map(|each| each.1),
                    "at {at} of {input:?} with\n{source}"
                );
                matches += usize::from(length.is_some());
            }
        }
    }
    assert!(matches > 500, "only {matches} matches");
}

#[test]
fn no_prefix_of_valid_text_is_wrong() {
    let mut valid = 0;
    for (set, tables, mut rng) in interpreted() {
        let status = |prefix: &str| complete(tables, 0, prefix, &mut |_, _| false).status;
        let inputs = (0..6).map(|_| set.input(&mut rng));
        for input in inputs.filter(|input| status(input) == Status::Complete) {
            valid += 1;
            for (end, _) in input.char_indices().take(8) {
                let (prefix, source) = (&input[..end], set.source("lexer"));
                let is_wrong = matches!(status(prefix), Status::Wrong(_));
                assert!(!is_wrong, "on {prefix:?} of {input:?} with\n{source}");
            }
        }
    }
    assert!(valid > 50, "only {valid} valid texts");
}
