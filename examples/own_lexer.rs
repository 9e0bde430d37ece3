//! A parser over the tokens of a logos lexer: `echo 'a = [1, "b"]' | cargo run --example own_lexer`.

mod shared;

use std::process::ExitCode;

use logos::Logos;

#[derive(Logos)]
#[logos(skip r"\s+", error(String, |lexer| format!("{:?} is no token", lexer.slice())))]
enum Token<'input> {
    #[token("=")]
    Equals,
    #[token(",")]
    Comma,
    #[token("[")]
    Open,
    #[token("]")]
    Close,
    #[regex("[a-z_]+")]
    Word(&'input str),
    #[regex("-?[0-9]+", |lexer| lexer.slice().parse().map_err(|error| format!("{error}")))]
    Number(i64),
    #[regex(r#""[^"]*""#, |lexer| lexer.slice().trim_matches('"').to_owned())]
    Text(String),
}

#[derive(Debug)]
#[expect(dead_code, reason = "read through `Debug`")]
enum Value {
    Flag(bool),
    Number(i64),
    Text(String),
    List(Vec<Value>),
}

ll1::grammar! {
    #[tokens(Token<'input>)]
    mod settings;

    // Patterns are tried in order, so the two words come before any word.
    token "on" = Token::Word("on");
    token "off" = Token::Word("off");
    token NAME -> &str = Token::Word(word) { word };
    token NUMBER -> i64 = Token::Number(number) { number };
    token TEXT -> String = Token::Text(text) { text };
    token "=" = Token::Equals;
    token "," = Token::Comma;
    token "[" = Token::Open;
    token "]" = Token::Close;

    pub rule all -> Vec<(&str, Value)> = (NAME "=" value)*;
    rule value -> Value
        = word:("on" | "off")          { Value::Flag(word == "on") }
        | number:NUMBER                { Value::Number(number) }
        | text:TEXT                    { Value::Text(text) }
        | "[" items:value **? "," "]"  { Value::List(items) };
}

fn main() -> ExitCode {
    shared::run("own_lexer [FILE]", std::env::args_os().skip(1), |source| {
        let text = source.text.strip_prefix('\u{feff}').unwrap_or(source.text);
        match settings::all::recover(text, Token::lexer(text).spanned()) {
            ll1::Recovered { value: Some(all), errors } if errors.is_empty() => {
                Ok(all.iter().map(|(name, value)| format!("{name}: {value:?}\n")).collect())
            }
            ll1::Recovered { errors, .. } => Err(shared::Source { text, ..source }.report(&errors)),
        }
    })
}
