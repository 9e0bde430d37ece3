//! Signs that a text is in another notation.
//!
//! A *clear* sign is worth a message in any file. A *faint* one, such as `{ items }`, is ordinary
//! in plain BNF, and counts only where the file's name says EBNF.

use std::collections::HashSet;
use std::ops::Range;

use super::Bnf;
use super::scan::{Kind, Lexeme, Line, is_blank, is_word};
use crate::message::{Message, line_at};

const OPERATORS: &[&str] = &["(", ")", "[", "]", "{", "}", "*", "+", "?", "...", "..", "…"];
const REPEATS: [char; 3] = ['*', '+', '?'];

pub(super) struct Sign {
    /// In lower case, it is the value for `--notation`.
    notation: &'static str,
    span: Range<usize>,
}

impl Sign {
    /// For a text that is not plain BNF. The sign may mislead, so the `first` mistake is told too.
    pub fn error(self, text: &str, first: &Message) -> Message {
        let title = format!("this looks like {}, and is not plain BNF", self.notation);
        let line = line_at(text.as_bytes(), first.span.start);
        Message::error(self.span.clone(), title)
            .help(self.advice())
            .help(format!("as plain BNF, it has a mistake in line {line}: {}", first.title))
    }

    /// For a text that is read as plain BNF all the same.
    pub fn warning(self, text: &str) -> Message {
        let (mark, notation) = (&text[self.span.clone()], self.notation);
        let title = format!("`{mark}` is read as a terminal, but this looks like {notation}");
        Message::warning(self.span.clone(), title)
            .help(self.advice())
            .help("plain BNF has no groups, options, repetitions or ranges; quote such a terminal")
    }

    fn advice(&self) -> String {
        format!(
            "to read it as {}, give `--notation {}`",
            self.notation,
            self.notation.to_lowercase()
        )
    }
}

/// `bnf` is the text as plain BNF, if it can be read so.
pub(super) fn clear_sign(text: &str, lines: &[Line], bnf: Option<&Bnf>) -> Option<Sign> {
    let sign = |notation: &'static str| move |span: Range<usize>| Sign { notation, span };
    let unread = bnf.is_none().then(|| {
        (yacc(text).map(sign("yacc")))
            .or_else(|| antlr(text).map(sign("ANTLR")))
            .or_else(|| pest(text).map(sign("pest")))
            .or_else(|| equations(text).map(sign("EBNF")))
    });
    unread.flatten().or_else(|| operator(&Bodies::new(lines)).map(sign("EBNF")))
}

/// Whether anything in a text that is plain BNF would be an operator of EBNF.
pub(super) fn has_faint_sign(text: &str, lines: &[Line], bnf: &Bnf) -> bool {
    let is_bare = |symbol: &&super::Symbol| !text[symbol.span.clone()].starts_with(['"', '\'']);
    let has_operator = bnf.rules.iter().flat_map(|rule| &rule.alternatives).any(|alternative| {
        let bare = alternative.symbols.iter().filter(is_bare);
        let marks = String::from_iter(bare.filter(|it| it.is_terminal).map(|it| it.text.as_str()));
        let count = |mark: char| marks.matches(mark).count();
        let repeats = match alternative.symbols.as_slice() {
            [.., _, last] => is_bare(&last) && last.text.ends_with(REPEATS) && last.text.len() == 1,
            _ => false,
        };
        // A bar inside a group parts its brackets.
        repeats
            || count('(') != count(')')
            || marks.contains(['[', '{']) && alternative.symbols.len() > 1
    });
    let is_closed = |rule: &super::Rule| {
        let last = rule.alternatives.last().and_then(|alternative| alternative.symbols.last());
        last.filter(is_bare).is_some_and(|symbol| symbol.text.ends_with([';', '.']))
    };
    has_operator || bnf.rules.iter().all(is_closed) || operator(&Bodies::new(lines)).is_some()
}

/// What comes after the arrows.
struct Bodies<'l> {
    heads: HashSet<&'l str>,
    /// For each line.
    lexemes: Vec<&'l [Lexeme]>,
    /// What `%tokens` declares.
    tokens: HashSet<&'l str>,
}

impl<'l> Bodies<'l> {
    fn new(lines: &'l [Line]) -> Self {
        let (heads, lexemes, tokens) = Default::default();
        let mut bodies = Self { heads, lexemes, tokens };
        for Line { lexemes, .. } in lines {
            if word(&lexemes[0]).is_some_and(|word| word.starts_with('%')) {
                bodies.tokens.extend(lexemes.iter().filter_map(word));
            } else if let Some(arrow) = lexemes.iter().position(|each| each.kind == Kind::Arrow) {
                bodies.heads.extend(lexemes[..arrow].last().and_then(word));
                bodies.lexemes.push(&lexemes[arrow..]);
            } else if !bodies.lexemes.is_empty() {
                bodies.lexemes.push(lexemes);
            }
        }
        bodies
    }
}

fn word(lexeme: &Lexeme) -> Option<&str> {
    match &lexeme.kind {
        Kind::Word(word) => Some(word),
        _ => None,
    }
}

/// A word that can hardly be anything but an operator of EBNF.
fn operator(bodies: &Bodies<'_>) -> Option<Range<usize>> {
    // A file that quotes what needs no quotes would quote these too, if they were terminals.
    let quotes_freely = (bodies.lexemes.iter().copied().flatten())
        .any(|each| matches!(&each.kind, Kind::Quoted(text) if is_word(text) && text != "$"));
    let is_operator = |line: &[Lexeme], index: usize| {
        let lexeme = &line[index];
        let Some(word) = word(lexeme) else { return false };
        let before = index.checked_sub(1).map(|index| &line[index]);
        let before = before.filter(|it| it.span.end == lexeme.span.start && it.kind != Kind::Arrow);
        let after = line.get(index + 1).filter(|it| it.span.start == lexeme.span.end);
        let is_name = |it: Option<&Lexeme>| it.is_some_and(|it| matches!(it.kind, Kind::Angle(_)));
        let repeated = word.strip_suffix(REPEATS).filter(|_| after.is_none());
        let is_repeated = |stem: &str| match stem {
            "" => is_name(before),
            _ => stem.ends_with([')', ']']) || bodies.heads.contains(stem),
        };
        let is_range = |part: &[u8]| matches!(part, [b'[' | b'^', low, b'-', high] if low.is_ascii_alphanumeric() && low < high);
        // `E + T`, `+ T`
        let is_arithmetic = matches!(word, "+" | "*")
            && before.is_none()
            && (line.get(index + 1).is_some_and(|next| next.kind != Kind::Bar)
                || line[..index]
                    .last()
                    .is_none_or(|it| matches!(it.kind, Kind::Arrow | Kind::Bar)));
        !is_arithmetic
            && !bodies.tokens.contains(word)
            && !bodies.heads.contains(word)
            && (quotes_freely && (OPERATORS.contains(&word) || word.starts_with(['(', '[', '{']))
                || matches!(word, "[" | "{") && before.is_none() && is_name(after)
                || repeated.is_some_and(is_repeated)
                || word.as_bytes().windows(4).any(is_range)
                || word.starts_with("#x"))
    };
    bodies.lexemes.iter().find_map(|line| {
        (0..line.len())
            .find(|&index| is_operator(line, index))
            .map(|index| line[index].span.clone())
    })
}

/// Each line without its outer blanks, and its bytes.
fn trimmed_lines(text: &str) -> impl Iterator<Item = (&str, Range<usize>)> + Clone {
    text.split_inclusive('\n').scan(0, |end, line| {
        *end += line.len();
        let rest = line.trim_start_matches(is_blank);
        let (start, line) = (*end - rest.len(), rest.trim_end_matches(is_blank));
        Some((line, start..start + line.len()))
    })
}

/// What follows a name at the start of a line, and then some sign.
fn after_head(line: &str, sign: char) -> Option<&str> {
    let rest = line.trim_start_matches(|c: char| c.is_alphanumeric() || "_-. \t".contains(c));
    rest.strip_prefix(sign).map(str::trim_start)
}

/// `%%`, and later a rule with a colon.
fn yacc(text: &str) -> Option<Range<usize>> {
    let mut lines = trimmed_lines(text);
    let (_, span) = lines.find(|(line, _)| line.starts_with("%%"))?;
    let is_rule = |line: &str| after_head(line, ':').is_some_and(|it| !it.starts_with([':', '=']));
    lines.any(|(line, _)| is_rule(line)).then_some(span)
}

/// `grammar Name;`
fn antlr(text: &str) -> Option<Range<usize>> {
    let is_header = |line: &str| {
        let words =
            line.split_once(';').map(|(header, _)| Vec::from_iter(header.split_whitespace()));
        matches!(words.as_deref(), Some(["grammar", _] | ["lexer" | "parser", "grammar", _]))
    };
    trimmed_lines(text).find(|(line, _)| is_header(line)).map(|(_, span)| span)
}

/// `name = {`, in a text whose rules end with their braces.
fn pest(text: &str) -> Option<Range<usize>> {
    let mut lines = trimmed_lines(text).filter(|(line, _)| !line.starts_with("//"));
    let is_closed = lines.clone().any(|(line, _)| line.ends_with('}'));
    let (body, span) = lines.find_map(|(line, span)| Some((after_head(line, '=')?, span)))?;
    let opens = body.trim_start_matches(['_', '@', '$', '!', ' ']).starts_with('{');
    (opens && is_closed && equations(text).is_none()).then_some(span)
}

/// `name = …`, and later the `;` or `.` that ends a rule of ISO's or Wirth's EBNF.
fn equations(text: &str) -> Option<Range<usize>> {
    let mut lines = trimmed_lines(text).filter(|(line, _)| !line.starts_with("//"));
    let is_closed = lines.clone().any(|(line, _)| line.ends_with([';', '.']));
    let is_rule =
        |line: &str| after_head(line, '=').is_some_and(|body| !body.starts_with(['>', '=']));
    let has_arrows =
        text.contains("::=") || lines.clone().any(|(line, _)| after_head(line, '>').is_some());
    lines.find(|(line, _)| is_closed && !has_arrows && is_rule(line)).map(|(_, span)| span)
}
