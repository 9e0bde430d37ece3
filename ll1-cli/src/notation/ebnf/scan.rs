//! Text to rules of lexemes. A rule runs to the next head, so it needs no sign at its end.

use super::dialect::{Dialect, angle, head, is_blank, is_letter, plain};
use super::terminals;
use crate::notation::characters::Characters;
use crate::notation::reading::{Place, Reading};
use crate::notation::remarks;

/// ISO's spellings for keyboards without brackets and bars.
const ISO_MARKS: &[(&str, &str)] =
    &[("(/", "["), ("/)", "]"), ("(:", "{"), (":)", "}"), ("/", "|"), ("!", "|")];
/// Signs that never run together with others.
const SINGLE_MARKS: &str = "()[]{}|,;";

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Kind {
    /// A bare name or number.
    Word(String),
    Angle(String),
    /// A text in quotes, or `#x20`.
    Quoted(String),
    Class(Characters),
    /// `? words ?`
    Special(String),
    /// An operator, or a terminal that is not quoted.
    Mark(String),
}

#[derive(Clone, Debug)]
pub(super) struct Lexeme {
    pub kind: Kind,
    pub place: Place,
}

pub(super) struct TypedRule {
    /// It is empty for `@pass`.
    pub name: String,
    pub place: Place,
    pub body: Vec<Lexeme>,
    pub comments: Vec<String>,
    /// Whether a comment comes first in the body.
    pub is_described: bool,
    /// Whether it comes after `@terminals`.
    pub is_token: bool,
}

#[derive(Default)]
pub(super) struct File {
    pub rules: Vec<TypedRule>,
    /// Whether it says where its tokens begin.
    pub marks_tokens: bool,
    /// What `%tokens` declares.
    pub terminals: Vec<String>,
}

/// A text that cannot be read, by its length, and why.
pub(super) struct Fault(pub usize, pub &'static str);

struct Scanner<'a, 'r> {
    reading: &'a mut Reading<'r>,
    dialect: &'a Dialect,
    at: usize,
    file: File,
    /// The comments since the last lexeme's line.
    comments: Vec<String>,
    constraints: Vec<Place>,
}

/// It stops at the first error.
pub(super) fn file(dialect: &Dialect, reading: &mut Reading) -> Option<File> {
    let (file, comments, constraints) = Default::default();
    let mut scanner = Scanner { reading, dialect, at: 0, file, comments, constraints };
    if let Err(Fault(length, title)) = scanner.all() {
        let place = scanner.take(length);
        scanner.reading.error(place, title);
        return None;
    }
    if let Some(&first) = scanner.constraints.first() {
        let title = "this constraint is left out, as are all others, so the parser checks none";
        scanner.reading.warning(first, title);
    }
    Some(scanner.file)
}

impl<'r> Scanner<'_, 'r> {
    fn rest(&self) -> &'r str {
        &self.reading.text[self.at..]
    }

    fn take(&mut self, length: usize) -> Place {
        self.at += length;
        Place::new(self.at - length..self.at)
    }

    fn last(&self) -> Option<&Lexeme> {
        self.file.rules.last()?.body.last()
    }

    fn all(&mut self) -> Result<(), Fault> {
        let mut is_first = true;
        loop {
            let rest = self.rest().trim_start_matches(is_blank);
            let blanks = &self.rest()[..self.rest().len() - rest.len()];
            is_first |= blanks.contains('\n');
            self.at += blanks.len();
            if rest.is_empty() {
                return Ok(());
            }
            if let Some(length) = self.comment(is_first)? {
                self.remark(&rest[..length], is_first);
                self.at += length;
                continue;
            }
            let is_closed = self.last().is_some_and(|last| last.is(";") || last.is("."));
            if !(is_first && self.directive() || (is_first || is_closed) && self.head()) {
                self.more(blanks.ends_with('\n'))?;
            }
            is_first = false;
        }
    }

    fn comment(&self, is_first: bool) -> Result<Option<usize>, Fault> {
        let rest = self.rest();
        let is_hash = |after: &str| match after.strip_prefix('x') {
            Some(code) if code.starts_with(|c: char| c.is_ascii_hexdigit()) => false,
            _ => is_first || after.strip_prefix(' ').is_some_and(|it| it.starts_with(is_letter)),
        };
        let length = match rest.get(..2) {
            Some("/*") => rest[2..].find("*/").map(|length| length + 4),
            Some("(*") if !is_group(rest) => {
                remarks::rest_of_nested(&rest[2..], b"(*", b"*)").map(|length| length + 2)
            }
            Some("//") => Some(line(rest).len()),
            _ if rest.strip_prefix('#').is_some_and(is_hash) => Some(line(rest).len()),
            _ if is_first && ["```", "---", "===", "-- "].iter().any(|it| rest.starts_with(it)) => {
                Some(line(rest).len())
            }
            _ => return Ok(None),
        };
        length.map(Some).ok_or(Fault(2, "this comment never closes"))
    }

    fn remark(&mut self, comment: &str, is_first: bool) {
        let lines = remarks::lines(comment);
        match self.file.rules.last_mut() {
            Some(rule) if !is_first || rule.body.is_empty() => {
                rule.is_described |= rule.body.is_empty();
                rule.comments.extend(lines);
            }
            _ => self.comments.extend(lines),
        }
    }

    fn directive(&mut self) -> bool {
        let word = self.rest().split(is_blank).next().unwrap_or_default();
        match word {
            "@terminals" | "<?TOKENS?>" => {
                self.file.marks_tokens = true;
                self.at += word.len();
            }
            "@pass" => {
                let place = self.take(word.len());
                self.begin(String::new(), place);
            }
            "%tokens" | "%token" => {
                let line = line(self.rest());
                let words = line.split(|c| is_blank(c) || c == ',').skip(1);
                self.file.terminals.extend(words.map(str::to_owned));
                self.at += line.len();
            }
            _ => return false,
        }
        true
    }

    fn head(&mut self) -> bool {
        let head = head(self.rest()).filter(|head| head.has_equals == self.dialect.has_equals);
        let Some(head) = head else { return false };
        self.begin(head.name, Place::new(self.at + head.span.start..self.at + head.span.end));
        self.at += head.end;
        true
    }

    fn begin(&mut self, name: String, place: Place) {
        let (comments, is_token) = (std::mem::take(&mut self.comments), self.file.marks_tokens);
        let body = Vec::new();
        self.file.rules.push(TypedRule {
            name,
            place,
            body,
            comments,
            is_described: false,
            is_token,
        });
    }

    /// Reads on in the rule at hand.
    fn more(&mut self, is_at_margin: bool) -> Result<(), Fault> {
        let Dialect { has_equals, sign, .. } = *self.dialect;
        if self.file.rules.is_empty() {
            let title = line(self.rest()).trim_end();
            if title.contains('|') || sign != ":" && title.contains(sign) {
                return Err(Fault(
                    title.len(),
                    "this looks like a rule, but its head is not one name",
                ));
            }
            let place = self.take(title.len());
            self.reading.note(place, "this line begins no rule, so it is read as a title");
        } else if let Some(length) = constraint(self.rest()) {
            let place = self.take(length);
            self.constraints.push(place);
        } else {
            let (kind, length) = self.lexeme()?;
            if !has_equals && matches!(&kind, Kind::Mark(mark) if mark == sign) {
                return Err(Fault(length, "no head comes before this; a terminal goes in quotes"));
            }
            let is_word = matches!(&kind, Kind::Word(word) if !self.dialect.heads.contains(word));
            let lexeme = Lexeme { kind, place: self.take(length) };
            if is_at_margin && is_word && !has_equals && self.last().is_some_and(|it| !it.is("|")) {
                let message =
                    self.reading.warning(lexeme.place, "this line is read as more of a rule");
                message.helps.push("indent it if that is meant, or make it a comment".to_owned());
            }
            if let Some(rule) = self.file.rules.last_mut() {
                rule.comments.append(&mut self.comments);
                rule.body.push(lexeme);
            }
        }
        Ok(())
    }

    fn lexeme(&self) -> Result<(Kind, usize), Fault> {
        let (rest, dialect) = (self.rest(), self.dialect);
        let mark = |mark: &str, length: usize| Ok((Kind::Mark(mark.to_owned()), length));
        let follows_operand = self.last().is_some_and(Lexeme::ends_operand);
        if let Some((text, length)) = terminals::quoted(rest, dialect)? {
            Ok((Kind::Quoted(text), length))
        } else if let Some((characters, length)) = terminals::class(rest, dialect)? {
            Ok((Kind::Class(characters), length))
        } else if let Some((name, length)) = angle(rest) {
            Ok((Kind::Angle(name), length))
        } else if rest.starts_with(is_letter) {
            let word = self.word();
            Ok((Kind::Word(plain(word)), word.len()))
        } else if let Some(inside) =
            rest.strip_prefix('?').filter(|_| dialect.has_equals && !follows_operand)
        {
            let length = inside.find('?').ok_or(Fault(1, "this special sequence never closes"))?;
            Ok((Kind::Special(plain(&inside[..length])), length + 2))
        } else if let Some((iso, usual)) =
            ISO_MARKS.iter().find(|(iso, _)| dialect.has_equals && rest.starts_with(iso))
        {
            mark(usual, iso.len())
        } else {
            match &rest[..signs(rest)?] {
                signs @ ("…" | "...") => mark("..", signs.len()),
                signs @ ("∣" | "│" | "｜" | "¦") => mark("|", signs.len()),
                signs => mark(signs, signs.len()),
            }
        }
    }

    /// The longest head that comes next, with its blanks, hyphens and primes, or else one word.
    fn word(&self) -> &'r str {
        const LONGEST: usize = 120;
        let rest = self.rest();
        let word = rest.split(|c| !is_letter(c)).next().unwrap_or(rest);
        let inside = rest.char_indices().take(LONGEST);
        let inside = inside.take_while(|&(_, c)| is_letter(c) || "-'’′ \n".contains(c));
        let ends = inside.filter(|&(_, c)| !is_blank(c)).map(|(at, c)| at + c.len_utf8());
        let names = ends.filter(|&end| !rest[end..].starts_with(is_letter)).map(|end| &rest[..end]);
        let head = names.filter(|name| self.dialect.heads.contains(&plain(name))).last();
        head.unwrap_or(word)
    }
}

impl Lexeme {
    pub fn is(&self, mark: &str) -> bool {
        matches!(&self.kind, Kind::Mark(own) if own == mark)
    }

    pub fn ends_operand(&self) -> bool {
        !matches!(&self.kind, Kind::Mark(mark) if !matches!(&**mark, ")" | "]" | "}"))
    }
}

fn line(text: &str) -> &str {
    text.split('\n').next().unwrap_or(text)
}

/// Whether a text begins as `(* | /)` or `(*)` does.
fn is_group(text: &str) -> bool {
    let inside = text[2..].split_once(')').map(|(inside, _)| inside.trim_start_matches(' '));
    inside.is_some_and(|it| it.is_empty() || it.starts_with('|') && !it.ends_with('*'))
}

/// The length of `[WFC: Element Type Match]`.
fn constraint(text: &str) -> Option<usize> {
    let inside = text.strip_prefix('[')?.trim_start_matches(' ');
    let is_named =
        |name: &&str| inside.get(..name.len()).is_some_and(|it| it.eq_ignore_ascii_case(name));
    ["wfc:", "vc:", "nsc:"].iter().any(is_named).then(|| Some(text.find(']')? + 1))?
}

/// The length of a run of signs, such as `:=`.
fn signs(text: &str) -> Result<usize, Fault> {
    let is_garbage = |c: char| c.is_control() || c == char::REPLACEMENT_CHARACTER;
    let mut characters = text.char_indices();
    let first = characters.next().map_or(' ', |(_, first)| first);
    if is_garbage(first) {
        let title = "a character here is not text, or was lost when the file was saved";
        return Err(Fault(first.len_utf8(), title));
    }
    if text.starts_with("||") {
        return Err(Fault(2, "`||` may be a terminal, or have an empty alternative inside"));
    }
    let is_end = |&(at, next): &(usize, char)| {
        SINGLE_MARKS.contains([first, next])
            || is_letter(next)
            || is_blank(next)
            || is_garbage(next)
            || terminals::is_quote(next)
            || "*+?-".contains(first) && ".#".contains(next)
            || ["/*", "//"].iter().any(|comment| text[at..].starts_with(comment))
            || angle(&text[at..]).is_some()
    };
    Ok(characters.find(is_end).map_or(text.len(), |(at, _)| at))
}
