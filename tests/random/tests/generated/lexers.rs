//! Random token sets, against the regex crate under longest match.

use std::cmp::Reverse;
use std::ops::Range;

use fastrand::Rng;
use ll1::ErrorKind;
use ll1_test_reference::token_set::{Definition, Kind, TokenSet};
use regex::Regex;

/// The index of a definition, and what it matched.
type Lexeme = (usize, Range<usize>);
type Lexer = fn(&str) -> Result<Vec<Lexeme>, ll1::Error>;

struct Case {
    seed: u64,
    all: [Lexer; 2],
    even: [Lexer; 2],
}

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));

#[derive(Debug, PartialEq)]
enum Failure {
    NoToken { at: usize },
    WrongToken(Range<usize>),
}

/// Tries every pattern on every prefix of the remaining text.
struct Reference<'a> {
    definitions: &'a [Definition],
    whole_matches: Vec<Regex>,
}

impl<'a> Reference<'a> {
    fn new(TokenSet(definitions): &'a TokenSet) -> Self {
        let anchored = definitions.iter().map(|each| format!("^(?:{})$", each.pattern.regex()));
        let whole_matches = anchored.map(|pattern| Regex::new(&pattern).unwrap()).collect();
        Self { definitions, whole_matches }
    }

    fn lex(&self, input: &str, allowed: fn(usize) -> bool) -> Result<Vec<Lexeme>, Failure> {
        let (mut lexemes, mut at) = (Vec::new(), 0);
        while at < input.len() {
            let (index, length) = self.winner(&input[at..]).ok_or(Failure::NoToken { at })?;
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

    fn winner(&self, rest: &str) -> Option<(usize, usize)> {
        let matches = self.definitions.iter().enumerate().filter_map(|(index, definition)| {
            let mut lengths = (1..=rest.len()).filter(|&length| {
                rest.get(..length).is_some_and(|text| self.whole_matches[index].is_match(text))
            });
            let lazy = definition.pattern.is_lazy();
            Some((index, if lazy { lengths.next() } else { lengths.next_back() }?))
        });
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
