//! The syntax of a yacc or Bison file.

use std::ops::Range;

use ll1::Spanned;

/// A file up to its second `%%`.
pub(super) struct File<'t> {
    /// From before and among the rules.
    pub declarations: Vec<Declaration<'t>>,
    pub rules: Vec<Rule<'t>>,
}

/// `%left '+' MINUS`
pub(super) struct Declaration<'t> {
    pub keyword: Spanned<&'t str>,
    pub arguments: Vec<Spanned<Item<'t>>>,
}

pub(super) struct Rule<'t> {
    pub name: Spanned<&'t str>,
    pub alternatives: Vec<Spanned<Vec<Spanned<Item<'t>>>>>,
    pub span: Range<usize>,
}

/// A part of a declaration or of an alternative.
#[derive(Clone, Copy)]
pub(super) enum Item<'t> {
    Name(&'t str),
    /// With its quotes.
    Quoted(&'t str),
    Number(&'t str),
    Code(&'t str),
    /// `%prec` and the like.
    Keyword(&'t str),
    /// A type, or a name for actions.
    Other,
}

ll1::grammar! {
    #[backend(table)]
    pub(super) mod parser;

    skip r"[\s\u{1a}\u{200b}\u{feff}]+";
    skip r"//[^\n]*";
    skip r"(?s)/\*.*?\*/";
    #[label("a name")]
    token NAME = r"[A-Za-z_.\x{c0}-\x{1fff}][A-Za-z0-9_.\x{c0}-\x{1fff}-]*";
    #[label("a quoted token")]
    token QUOTED = r#"'([^'\\\n]|\\.)+'|"([^"\\\n]|\\.)*""#;
    #[label("a number")]
    token NUMBER = "[0-9]+|0[xX][0-9a-fA-F]+";
    #[label("a directive")]
    token DIRECTIVE = "%[A-Za-z_<>=][A-Za-z0-9_-]*";
    #[label("a type")]
    #[extend(tag)]
    token TAG = "<";
    #[label("an action")]
    #[extend(code)]
    token CODE = r"(%\?\s*)?\{";
    #[label("`%{`")]
    #[extend(prologue)]
    token PROLOGUE = r"%\{";
    #[label("a name in brackets")]
    token ALIAS = r"\[[^\]\n]*\]";
    #[label("a type")]
    token RESULT = "->([^:]|::)*";
    #[label("`%%`")]
    #[contextual]
    #[extend(rest)]
    token EPILOGUE = "%%";
    #[label("`%%`")]
    #[contextual]
    token SECTION = "%%";

    pub rule file -> File<'input>
        = before:prologue* SECTION parts:part* EPILOGUE? {
            let mut file = File { declarations: Vec::from_iter(before.into_iter().flatten()), rules: Vec::new() };
            for part in parts {
                match part {
                    Part::Rule(rule) => file.rules.push(rule),
                    Part::Declaration(declaration) => file.declarations.push(declaration),
                }
            }
            file
        };

    rule prologue -> Option<Declaration<'input>>
        = declaration:declaration { Some(declaration) }
        | (PROLOGUE | ";") { None };

    rule declaration -> Declaration<'input>
        = keyword:@DIRECTIVE arguments:(@argument)* { Declaration { keyword, arguments } };

    rule argument -> Item<'input>
        = item
        | name:NAME { Item::Name(name) }
        | "_(" text:QUOTED ")" { Item::Quoted(text) }
        | ("," | "=" | ":") { Item::Other };

    rule part -> Part<'input>
        = #[span(span)] name:@NAME ALIAS? RESULT? ":" first:@alternative more:more* {
            let alternatives = [first].into_iter().chain(more.into_iter().flatten()).collect();
            Part::Rule(Rule { name, alternatives, span })
        }
        | declaration:declaration ";" { Part::Declaration(declaration) };

    // A `;` is optional, and more alternatives can follow it.
    rule more -> Option<Spanned<Vec<Spanned<Item<'input>>>>>
        = "|" alternative:@alternative { Some(alternative) }
        | ";" { None };

    // A name before a colon begins the next rule.
    #[lookahead(3)]
    rule alternative -> Vec<Spanned<Item<'input>>> = (@element)*;

    rule element -> Item<'input>
        = item
        | name:NAME { Item::Name(name) }
        | keyword:("%prec" | "%dprec" | "%merge" | "%empty") { Item::Keyword(keyword) }
        | ("=" | ALIAS) { Item::Other }
        | #[when(next.starts_with("%expect"))] DIRECTIVE NUMBER { Item::Other };

    rule item -> Item<'input>
        = text:QUOTED { Item::Quoted(text) }
        | digits:NUMBER { Item::Number(digits) }
        | code:CODE { Item::Code(code) }
        | TAG { Item::Other };
}

enum Part<'t> {
    Rule(Rule<'t>),
    Declaration(Declaration<'t>),
}

fn rest(_marker: &str, rest: &str) -> Option<usize> {
    Some(rest.len())
}

/// The rest of `<std::vector<int>>`.
fn tag(_opener: &str, rest: &str) -> Option<usize> {
    let mut depth = 1_usize;
    for (at, character) in rest.char_indices() {
        match character {
            '<' => depth += 1,
            '>' if !rest[..at].ends_with('-') => depth -= 1,
            _ => {}
        }
        if depth == 0 {
            return Some(at + 1);
        }
    }
    None
}

/// The rest of `%{ ... %}`. A `%}` in quotes or a comment does not end it.
fn prologue(_opener: &str, rest: &str) -> Option<usize> {
    let mut at = 0;
    while !rest[at..].starts_with("%}") {
        at += step(&rest[at..])?;
    }
    Some(at + "%}".len())
}

/// The rest of a block in C or a language like it. Braces in quotes and comments do not count.
fn code(_opener: &str, rest: &str) -> Option<usize> {
    let (mut depth, mut at) = (1_usize, 0);
    while depth > 0 {
        match rest.as_bytes().get(at)? {
            b'{' => depth += 1,
            b'}' => depth -= 1,
            _ => {}
        }
        at += step(&rest[at..])?;
    }
    Some(at)
}

/// The length of the comment, the quoted text or else the character with which some code begins.
fn step(code: &str) -> Option<usize> {
    match code.as_bytes() {
        [b'/', b'/', ..] => code.find('\n'),
        [b'/', b'*', ..] => Some(code[2..].find("*/")? + 4),
        [b'"' | b'\'' | b'`', ..] => quoted(code.as_bytes()),
        _ => code.chars().next().map(char::len_utf8),
    }
}

/// The length of a string, which ends with its line at the latest, or of a character. An apostrophe
/// that opens none may be that of a lifetime.
fn quoted(text: &[u8]) -> Option<usize> {
    let longest = match text {
        [b'\'', b'\\', ..] => r"'\u{10ffff}'".len(),
        [b'\'', 0x80..=0xff, ..] => "'\u{10ffff}'".len(),
        [b'\'', ..] => "'x'".len(),
        _ => usize::MAX,
    };
    let mut at = 1;
    while at < longest {
        let Some(&byte) = text.get(at) else { break };
        match byte {
            b'\\' => at += 2,
            _ if byte == text[0] => return Some(at + 1),
            b'\n' if text[0] != b'\'' => return Some(at),
            _ => at += 1,
        }
    }
    (text[0] == b'\'').then_some(1)
}
