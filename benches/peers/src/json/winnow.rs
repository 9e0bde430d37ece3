//! In the style that winnow's manual gives for speed: `dispatch!` on the next character, runs
//! taken whole, and an error type that carries nothing.

use winnow::ascii::{digit1, multispace0};
use winnow::combinator::{
    alt, delimited, dispatch, fail, opt, peek, repeat, separated, separated_pair,
};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::stream::{Accumulate, AsChar};
use winnow::token::{any, one_of, take_till, take_while};

use super::Value;

type Result<T> = winnow::Result<T, EmptyError>;

pub fn count(text: &str) -> Option<usize> {
    delimited(multispace0, count_value, multispace0).parse(text).ok()
}

pub fn tree(text: &str) -> Option<Value<'_>> {
    delimited(multispace0, value, multispace0).parse(text).ok()
}

struct Sum(usize);

impl Accumulate<usize> for Sum {
    fn initial(_: Option<usize>) -> Self {
        Self(1)
    }

    fn accumulate(&mut self, count: usize) {
        self.0 += count;
    }
}

fn count_value(input: &mut &str) -> Result<usize> {
    dispatch!(peek(any);
        'n' => "null".value(1),
        't' => "true".value(1),
        'f' => "false".value(1),
        '"' => string.value(1),
        '-' | '0'..='9' => number.value(1),
        '[' => items('[', count_value, ']').map(|Sum(count)| count),
        '{' => items('{', member(count_value).map(|(_, count)| count), '}').map(|Sum(count)| count),
        _ => fail,
    )
    .parse_next(input)
}

fn value<'a>(input: &mut &'a str) -> Result<Value<'a>> {
    dispatch!(peek(any);
        'n' => "null".map(|_| Value::Null),
        't' => "true".map(|_| Value::Bool(true)),
        'f' => "false".map(|_| Value::Bool(false)),
        '"' => string.map(Value::String),
        '-' | '0'..='9' => number.map(Value::Number),
        '[' => items('[', value, ']').map(Value::Array),
        '{' => items('{', member(value), '}').map(Value::Object),
        _ => fail,
    )
    .parse_next(input)
}

fn items<'a, T, All: Accumulate<T>>(
    open: char,
    item: impl Parser<&'a str, T, EmptyError>,
    close: char,
) -> impl Parser<&'a str, All, EmptyError> {
    let comma = (multispace0, ',', multispace0);
    delimited((open, multispace0), separated(0.., item, comma), (multispace0, close))
}

fn member<'a, T>(
    value: impl Parser<&'a str, T, EmptyError>,
) -> impl Parser<&'a str, (&'a str, T), EmptyError> {
    separated_pair(string, (multispace0, ':', multispace0), value)
}

fn number<'a>(input: &mut &'a str) -> Result<&'a str> {
    let exponent = (one_of(['e', 'E']), opt(one_of(['+', '-'])), digit1);
    (opt('-'), alt(("0", digit1)), opt(('.', digit1)), opt(exponent)).take().parse_next(input)
}

fn string<'a>(input: &mut &'a str) -> Result<&'a str> {
    let plain = || take_till(0.., ('"', '\\', '\0'..='\x1f'));
    let escape = alt((
        one_of(['"', '\\', '/', 'b', 'f', 'n', 'r', 't']).void(),
        ('u', take_while(4, AsChar::is_hex_digit)).void(),
    ));
    let rest = repeat::<_, _, (), _, _>(0.., ('\\', escape, plain()));
    ('"', plain(), rest, '"').take().parse_next(input)
}
