//! Turns changes of indentation into tokens, as Python's lexer does.

use std::ops::Range;

pub enum Token<'input> {
    Word(&'input str),
    Number(u32),
    Colon,
    Newline,
    /// These two cover no text.
    Indent,
    Dedent,
}

pub type Lexed<'input> = (Result<Token<'input>, String>, Range<usize>);

pub fn tokens(text: &str) -> Vec<Lexed<'_>> {
    let body = text.strip_prefix('\u{feff}').unwrap_or(text);
    let (mut tokens, mut open, mut next) = (Vec::new(), vec![""], text.len() - body.len());
    for line in body.split_inclusive(['\n', '\r']) {
        let start = next;
        next += line.len();
        let code = line.split('#').next().unwrap_or_default().trim_end();
        let margin = &code[..code.len() - code.trim_start().len()];
        if !code.is_empty() {
            blocks(margin, start + margin.len(), &mut open, &mut tokens);
            words(code, start, &mut tokens);
            tokens.push((Ok(Token::Newline), start + code.len()..start + code.len()));
        }
    }
    blocks("", text.len(), &mut open, &mut tokens);
    tokens
}

/// Opens or closes blocks for a line with this margin. `open` has the margin of each open block.
/// Margins are compared as text, so tabs and spaces are never taken for each other.
fn blocks<'input>(
    margin: &'input str,
    at: usize,
    open: &mut Vec<&'input str>,
    tokens: &mut Vec<Lexed<'input>>,
) {
    if let Some(depth) = open.iter().position(|&outer| outer == margin) {
        tokens.extend(open.drain(depth + 1..).map(|_| (Ok(Token::Dedent), at..at)));
    } else if open.last().is_some_and(|innermost| margin.starts_with(innermost)) {
        open.push(margin);
        tokens.push((Ok(Token::Indent), at..at));
    } else {
        tokens.push((
            Err("this indentation matches no open block".to_owned()),
            at - margin.len()..at,
        ));
    }
}

fn words<'input>(code: &'input str, start: usize, tokens: &mut Vec<Lexed<'input>>) {
    let mut rest = code.trim_start();
    while let Some(first) = rest.chars().next() {
        let length = rest.find(|each: char| !each.is_alphanumeric()).unwrap_or(rest.len());
        let (word, after) = rest.split_at(length.max(first.len_utf8()));
        let token = match first {
            ':' => Ok(Token::Colon),
            '0'..='9' => {
                word.parse().map(Token::Number).map_err(|error| format!("{word}: {error}"))
            }
            _ if first.is_alphabetic() => Ok(Token::Word(word)),
            _ => Err(format!("{word:?} is no token")),
        };
        let at = start + code.len() - rest.len();
        tokens.push((token, at..at + word.len()));
        rest = after.trim_start();
    }
}
