//! Text to lines of lexemes. All the ways to type an arrow, a bar, a quote or a prime end here.

use std::ops::Range;

/// Longest first. The last two are what word processors put for an arrow in their symbol fonts.
const ARROWS: &[&str] =
    &["::=", "-->", "->", "→", "⟶", "➔", "–>", "—>", "−>", "\u{f0e0}", "\u{f0ae}"];
/// These are terminals in some grammars, so they are arrows only in a file that needs them to be.
const RARE_ARROWS: &[&str] = &[":==", "=>", "--->", "==>", "⇒"];
const BARS: &[char] = &['|', '∣', '│', '｜', '¦'];
const PRIMES: &[char] = &['\'', '’', '‘', '′', 'ʹ', 'ʼ', '´', '`'];
const SINGLE_QUOTES: &[char] = &['\'', '‘', '’'];
const DOUBLE_QUOTES: &[char] = &['"', '“', '”', '„'];
/// What makes a whole line a comment.
const COMMENTS: &[&str] = &["#", "//", ";", "-- ", "---", "===", "% ", "%%", "```"];
const EMPTY: &[&str] =
    &["ε", "ϵ", "ɛ", "є", "𝜀", "𝜖", "∊", "λ", "𝜆", "eps", "epsilon", "\\epsilon", "%empty"];

const GARBAGE: &str = "a character here is not text, or was lost when the file was saved";
pub(super) const OPEN_COMMENT: &str = "this comment never closes";

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Kind {
    Arrow,
    Bar,
    /// A terminal, with its escapes undone.
    Quoted(String),
    /// A name, without its brackets.
    Angle(String),
    /// Anything else between blanks, with its primes made straight.
    Word(String),
    /// Text that cannot be read, and why. It is no error in a title.
    Bad(&'static str),
}

#[derive(Clone, Debug)]
pub(super) struct Lexeme {
    pub kind: Kind,
    pub span: Range<usize>,
}

/// A line that is neither blank nor only a comment.
#[derive(Default)]
pub(super) struct Line {
    pub lexemes: Vec<Lexeme>,
    /// Whether the first lexeme can be the line's number or bullet.
    pub is_labelled: bool,
    pub is_indented: bool,
    /// From a `#` or `//` to the end of the line.
    pub comment: Option<Range<usize>>,
}

/// Which signs can be an arrow.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Arrows {
    Usual,
    /// Also the rare ones, before a line's first arrow or bar.
    All,
}

pub(super) fn lines(text: &str, arrows: Arrows) -> Vec<Line> {
    let (mut lines, mut at) = (Vec::new(), 0);
    while at < text.len() {
        let line = line(text, &mut at, arrows);
        lines.extend(Some(line).filter(|line| !line.lexemes.is_empty()));
    }
    lines
}

fn line(text: &str, at: &mut usize, mut arrows: Arrows) -> Line {
    let mut line = Line { is_indented: text[*at..].starts_with(is_blank), ..Line::default() };
    let end = text[*at..].find('\n').map_or(text.len(), |length| *at + length);
    loop {
        let rest = text[*at..end].trim_start_matches(is_blank);
        let (start, is_first) = (end - rest.len(), line.lexemes.is_empty());
        let is_apart = start > *at;
        if rest.is_empty() || is_first && COMMENTS.iter().any(|mark| rest.starts_with(mark)) {
            break;
        }
        let is_hash = rest.strip_prefix('#').is_some_and(|after| !after.starts_with(is_visible));
        if is_apart && (is_hash || rest.starts_with("//")) {
            line.comment = Some(start..end);
            break;
        }

        let closer = match rest.get(..2) {
            Some("/*") => Some("*/"),
            Some("(*") if is_first => Some("*)"),
            _ => None,
        };
        let (kind, length) = if let Some(closer) = closer {
            if let Some(length) = text[start + 2..].find(closer) {
                *at = start + length + 4;
                if *at > end {
                    return line;
                }
                continue;
            }
            line.lexemes.push(Lexeme { kind: Kind::Bad(OPEN_COMMENT), span: start..start + 2 });
            *at = text.len();
            return line;
        } else if let Some(length) = label(rest).filter(|_| is_first) {
            line.is_labelled = true;
            (Kind::Word(rest[..length].to_owned()), length)
        } else if arrows == Arrows::All {
            lexeme_or_rare_arrow(rest)
        } else {
            lexeme(rest)
        };
        if matches!(kind, Kind::Arrow | Kind::Bar) {
            arrows = Arrows::Usual;
        }
        *at = start + length;
        line.lexemes.push(Lexeme { kind, span: start..*at });
    }
    *at = end + 1;
    line
}

/// The length of `1.`, `(2)`, `3` or a bullet.
fn label(text: &str) -> Option<usize> {
    let digits = text.strip_prefix(['(', '[']).unwrap_or(text);
    let closer = digits.trim_start_matches(|c: char| c.is_ascii_digit());
    let rest = match closer.strip_prefix(['.', ')', ']', ':']) {
        _ if closer.len() == digits.len() => text.strip_prefix(['•', '-', '*'])?,
        Some(rest) if !closer.starts_with("::=") => return Some(text.len() - rest.len()),
        _ => closer,
    };
    rest.starts_with(is_blank).then_some(text.len() - rest.len())
}

/// The lexeme with which some text begins, and its length.
fn lexeme(text: &str) -> (Kind, usize) {
    if let Some(lexeme) = marked(text, Apostrophe::Quote) {
        return lexeme;
    }
    let mut word = String::new();
    for (at, character) in text.char_indices() {
        let takes_prime = word.ends_with(|last: char| last.is_alphanumeric() || last == '\'');
        let apostrophe = if takes_prime { Apostrophe::Prime } else { Apostrophe::Quote };
        if at > 0 && (is_blank(character) || marked(&text[at..], apostrophe).is_some()) {
            return (Kind::Word(word), at);
        }
        if takes_prime { push_straight(&mut word, character) } else { word.push(character) }
    }
    (Kind::Word(word), text.len())
}

fn lexeme_or_rare_arrow(text: &str) -> (Kind, usize) {
    let (kind, length) = lexeme(text);
    let word = if matches!(kind, Kind::Word(_)) { &text[..length] } else { "" };
    let arrow_at = |at: usize| RARE_ARROWS.iter().find(|arrow| text[at..].starts_with(**arrow));
    match word.char_indices().find_map(|(at, _)| Some((at, arrow_at(at)?))) {
        Some((0, arrow)) => (Kind::Arrow, arrow.len()),
        Some((at, _)) => lexeme(&text[..at]),
        None => (kind, length),
    }
}

/// What `'` means at some place.
#[derive(Clone, Copy, PartialEq)]
enum Apostrophe {
    /// It opens a terminal, as in `'a'`.
    Quote,
    /// It belongs to the word before it, as in `E'`.
    Prime,
}

/// Any lexeme but a word.
fn marked(text: &str, apostrophe: Apostrophe) -> Option<(Kind, usize)> {
    let first = text.chars().next()?;
    if let Some(arrow) = ARROWS.iter().find(|arrow| text.starts_with(**arrow)) {
        Some((Kind::Arrow, arrow.len()))
    } else if BARS.contains(&first) {
        Some((Kind::Bar, first.len_utf8()))
    } else if DOUBLE_QUOTES.contains(&first) {
        Some(quoted(text, first, DOUBLE_QUOTES))
    } else if apostrophe == Apostrophe::Quote && SINGLE_QUOTES.contains(&first) {
        Some(quoted(text, first, SINGLE_QUOTES))
    } else if is_garbage(first) {
        Some((Kind::Bad(GARBAGE), first.len_utf8()))
    } else {
        angle(text).map(|(name, length)| (Kind::Angle(name), length))
    }
}

fn quoted(text: &str, opener: char, family: &[char]) -> (Kind, usize) {
    let mut value = String::new();
    let mut characters = text.char_indices().skip(1).peekable();
    while let Some((at, character)) = characters.next() {
        // Curly quotes can stand inside straight ones.
        if character == opener || !opener.is_ascii() && family.contains(&character) {
            return (Kind::Quoted(value), at + character.len_utf8());
        }
        if is_garbage(character) {
            return (Kind::Bad(GARBAGE), at + character.len_utf8());
        }
        let escape =
            characters.next_if(|(_, next)| character == '\\' && "nrt\\'\"".contains(*next));
        value.push(match escape {
            Some((_, 'n')) => '\n',
            Some((_, 'r')) => '\r',
            Some((_, 't')) => '\t',
            Some((_, other)) => other,
            None => character,
        });
    }
    (Kind::Bad("this quote never closes"), text.len())
}

/// `<a name>`, but not `< a >`, `<=` or `<a|b>`.
fn angle(text: &str) -> Option<(String, usize)> {
    let inside = text.strip_prefix(['<', '⟨'])?;
    let end = inside.find(|c| "<>⟨⟩\"".contains(c) || BARS.contains(&c) || c.is_control())?;
    let (name, rest) = inside.split_at(end);
    let rest = rest.strip_prefix(['>', '⟩'])?;
    let is_name = name.starts_with(|first: char| first.is_alphanumeric() || first == '_')
        && !name.ends_with(|last| is_blank(last) || last == '-');
    let mut straight = String::new();
    let words: Vec<&str> = name.split(is_blank).filter(|word| !word.is_empty()).collect();
    words.join(" ").chars().for_each(|character| push_straight(&mut straight, character));
    is_name.then_some((straight, text.len() - rest.len()))
}

fn push_straight(name: &mut String, character: char) {
    match character {
        '″' => name.push_str("''"),
        _ if PRIMES.contains(&character) => name.push('\''),
        _ => name.push(character),
    }
}

/// A name without angle brackets, and with straight primes.
pub(crate) fn plain_name(text: &str) -> String {
    match lexeme(text) {
        (Kind::Word(name) | Kind::Angle(name), length) if length == text.len() => name,
        _ => text.to_owned(),
    }
}

/// Whether a text, written bare, is read as that one word.
pub(super) fn is_word(text: &str) -> bool {
    lexeme(text) == (Kind::Word(text.to_owned()), text.len())
        && text.starts_with(is_visible)
        && !["#", "//", "/*"].iter().any(|mark| text.starts_with(mark))
}

/// Whether a word stands for the empty sentence.
pub(super) fn means_empty(word: &str) -> bool {
    EMPTY.contains(&word.to_lowercase().as_str())
}

/// White space, and the invisible marks that come along with pasted text.
pub(super) fn is_blank(character: char) -> bool {
    character.is_whitespace()
        || matches!(character, '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}')
        || matches!(character, '\u{1a}' | '\u{ad}' | '\u{2060}' | '\u{feff}')
}

fn is_visible(character: char) -> bool {
    !is_blank(character)
}

fn is_garbage(character: char) -> bool {
    character.is_control() && character != '\t' || character == char::REPLACEMENT_CHARACTER
}
