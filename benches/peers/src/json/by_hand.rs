//! Recursive descent over a logos lexer. Each function is handed its first token, so none is
//! stored or read twice.

use logos::{Lexer, Logos};

use super::Value;
use super::token::Token;

type Tokens<'a> = Lexer<'a, Token<'a>>;

pub fn count(text: &str) -> Option<usize> {
    whole(text, count_value)
}

pub fn tree(text: &str) -> Option<Value<'_>> {
    whole(text, value)
}

fn whole<'a, T>(text: &'a str, value: fn(&mut Tokens<'a>, Token<'a>) -> Option<T>) -> Option<T> {
    let mut tokens = Token::lexer(text);
    let first = next(&mut tokens)?;
    value(&mut tokens, first).filter(|_| tokens.next().is_none())
}

fn count_value<'a>(tokens: &mut Tokens<'a>, first: Token<'a>) -> Option<usize> {
    let mut count = 1;
    match first {
        Token::Null | Token::True | Token::False | Token::Number(_) | Token::String(_) => {}
        Token::OpenBracket => items(tokens, Token::CloseBracket, |tokens, first| {
            count += count_value(tokens, first)?;
            Some(())
        })?,
        Token::OpenBrace => items(tokens, Token::CloseBrace, |tokens, first| {
            let (_, first) = key(tokens, first)?;
            count += count_value(tokens, first)?;
            Some(())
        })?,
        _ => return None,
    }
    Some(count)
}

fn value<'a>(tokens: &mut Tokens<'a>, first: Token<'a>) -> Option<Value<'a>> {
    Some(match first {
        Token::Null => Value::Null,
        Token::True => Value::Bool(true),
        Token::False => Value::Bool(false),
        Token::Number(text) => Value::Number(text),
        Token::String(text) => Value::String(text),
        Token::OpenBracket => {
            let mut values = Vec::new();
            items(tokens, Token::CloseBracket, |tokens, first| {
                values.push(value(tokens, first)?);
                Some(())
            })?;
            Value::Array(values)
        }
        Token::OpenBrace => {
            let mut members = Vec::new();
            items(tokens, Token::CloseBrace, |tokens, first| {
                let (key, first) = key(tokens, first)?;
                members.push((key, value(tokens, first)?));
                Some(())
            })?;
            Value::Object(members)
        }
        _ => return None,
    })
}

/// A member's key, and the first token of its value.
#[inline(always)]
fn key<'a>(tokens: &mut Tokens<'a>, first: Token<'a>) -> Option<(&'a str, Token<'a>)> {
    match (first, next(tokens)?) {
        (Token::String(key), Token::Colon) => Some((key, next(tokens)?)),
        _ => None,
    }
}

#[inline(always)]
fn items<'a>(
    tokens: &mut Tokens<'a>,
    close: Token<'a>,
    mut item: impl FnMut(&mut Tokens<'a>, Token<'a>) -> Option<()>,
) -> Option<()> {
    let mut first = next(tokens)?;
    if first == close {
        return Some(());
    }
    loop {
        item(tokens, first)?;
        match next(tokens)? {
            Token::Comma => first = next(tokens)?,
            other => return (other == close).then_some(()),
        }
    }
}

#[inline(always)]
fn next<'a>(tokens: &mut Tokens<'a>) -> Option<Token<'a>> {
    tokens.next()?.ok()
}
