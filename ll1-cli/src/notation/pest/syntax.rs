//! The syntax of a pest file.

use std::ops::Range;

use ll1::Spanned;

use crate::notation::remarks;

pub(super) struct Rule<'t> {
    pub name: Spanned<&'t str>,
    /// `_`, `@`, `$` or `!`.
    pub modifier: Option<&'t str>,
    pub body: Choice<'t>,
    pub span: Range<usize>,
}

pub(super) type Choice<'t> = Vec<Vec<Term<'t>>>;

pub(super) struct Term<'t> {
    /// `&` and `!`.
    pub predicates: Vec<Spanned<&'t str>>,
    pub primary: Spanned<Primary<'t>>,
    /// The least and most rounds of each repetition.
    pub repeats: Vec<Spanned<(u32, Option<u32>)>>,
}

/// Texts have their quotes.
pub(super) enum Primary<'t> {
    Name(&'t str),
    Text(&'t str),
    AnyCase(&'t str),
    Range(&'t str, &'t str),
    Group(Choice<'t>),
    /// A use of the stack that takes arguments.
    Stack,
}

ll1::grammar! {
    #[backend(table)]
    #[max_depth(256)]
    pub(super) mod parser;

    skip r"[\s\u{1a}\u{200b}\u{feff}]+";
    skip r"//[^\n]*";
    #[extend(comment)]
    skip r"/\*";
    #[label("a name")]
    token NAME = "[A-Za-z_][A-Za-z0-9_]*";
    #[label("a tag")]
    token TAG = "#[A-Za-z_][A-Za-z0-9_]*";
    #[label("a string")]
    token TEXT = r#""([^"\\]|\\.)*""#;
    #[label("a character")]
    token CHARACTER = r"'([^\\]|\\.[^'\n]*)'";
    #[label("a number")]
    token NUMBER = "[0-9]+";

    pub rule file -> Vec<Rule<'input>> = definition*;

    rule definition -> Rule<'input>
        = #[span(span)] name:@NAME "=" modifier:("_" | "@" | "$" | "!")? "{" body:choice "}" {
            Rule { name, modifier, body, span }
        };

    rule choice -> Choice<'input> = "|"? all:(term ++ "~") ++ "|" { all };

    rule term -> Term<'input>
        = (TAG "=")? predicates:(@("&" | "!"))* primary:@primary repeats:(@repeat)* {
            Term { predicates, primary, repeats }
        };

    rule primary -> Primary<'input>
        = name:NAME { Primary::Name(name) }
        | text:TEXT { Primary::Text(text) }
        | "^" text:TEXT { Primary::AnyCase(text) }
        | first:CHARACTER ".." last:CHARACTER { Primary::Range(first, last) }
        | "(" inner:choice ")" { Primary::Group(inner) }
        | ("PUSH" | "PUSH_LITERAL") "(" choice ")" { Primary::Stack }
        | "PEEK" ("[" index? ".." index? "]")? { Primary::Stack };

    rule index = "-"? NUMBER;

    rule repeat -> (u32, Option<u32>)
        = "?" { (0, Some(1)) }
        | "*" { (0, None) }
        | "+" { (1, None) }
        | "{" bounds "}";

    rule bounds -> (u32, Option<u32>)
        = least:count most:("," count?)? { (least, most.unwrap_or(Some(least))) }
        | "," most:count { (0, Some(most)) };

    rule count -> u32 = digits:NUMBER {? digits.parse::<u32>() };
}

/// The rest of a comment, which can hold others.
fn comment(_opener: &str, rest: &str) -> Option<usize> {
    remarks::rest_of_nested(rest, b"/*", b"*/")
}
