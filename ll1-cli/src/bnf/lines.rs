//! Lines to rules: titles, numbers, heads, continuations and `%tokens`.

use std::collections::HashSet;
use std::ops::Range;

use super::scan::{Kind, Lexeme, Line, OPEN_COMMENT, is_blank, means_empty};
use crate::message::Message;

/// A file's rules, before any word has a meaning.
#[derive(Default)]
pub(super) struct File {
    /// A head can come more than once.
    pub rules: Vec<TypedRule>,
    /// What `%tokens` declares.
    pub tokens: Vec<(String, Range<usize>)>,
}

pub(super) struct TypedRule {
    pub name: String,
    pub span: Range<usize>,
    pub in_angles: bool,
    pub arrow: Range<usize>,
    /// At least one.
    pub bodies: Vec<Body>,
    is_labelled: bool,
}

/// One alternative.
pub(super) struct Body {
    /// Words, names in angle brackets and quoted terminals.
    pub lexemes: Vec<Lexeme>,
    /// The arrow or bar before it.
    pub opener: Range<usize>,
}

impl File {
    pub fn bodies(&self) -> impl Iterator<Item = &Body> {
        self.rules.iter().flat_map(|rule| &rule.bodies)
    }
}

pub(super) fn gather(text: &str, lines: &[Line], messages: &mut Vec<Message>) -> File {
    let mut file = File::default();
    let (mut titles, mut comments) = (Vec::new(), Vec::new());
    for line in lines {
        let is_first = file.rules.is_empty() && messages.is_empty();
        let is_marked = |lexeme: &Lexeme| {
            matches!(lexeme.kind, Kind::Arrow | Kind::Bar | Kind::Bad(OPEN_COMMENT))
        };
        if directive(line).is_none() && is_first && !line.lexemes.iter().any(is_marked) {
            titles.push(line);
        } else if let Err(message) = file.add(line) {
            messages.push(*message);
        } else if !file.rules.is_empty() {
            comments.extend(line.comment.clone());
        }
    }

    if file.rules.is_empty() && messages.is_empty() {
        let span = titles.first().map_or(0..0, |line| extent(&line.lexemes));
        messages.push(Message::error(span, "there is no rule in this file").help(FORM));
    } else {
        let heads: HashSet<&str> = file.rules.iter().map(|rule| rule.name.as_str()).collect();
        messages.extend(titles.into_iter().map(|line| title(line, &heads)));
        let words = file.bodies().flat_map(|body| &body.lexemes);
        let words = words.map(|lexeme| &text[lexeme.span.clone()]).chain(heads).collect();
        messages
            .extend(comments.into_iter().filter_map(|span| doubtful_comment(text, span, &words)));
    }
    file
}

const FORM: &str = "a rule is a name, then `->`, `→` or `::=`, then alternatives with `|` between";

impl File {
    fn add(&mut self, line: &Line) -> Result<(), Box<Message>> {
        for lexeme in &line.lexemes {
            if let Kind::Bad(cause) = lexeme.kind {
                return Err(Message::error(lexeme.span.clone(), cause).into());
            }
        }
        if let Some(name) = directive(line) {
            return self.declare(name, &line.lexemes);
        }

        let has_arrow = line.lexemes.iter().any(|lexeme| lexeme.kind == Kind::Arrow);
        // In `1 -> 0 1` the number is a head, unless the lines before it are numbered too.
        let is_head = line.lexemes.get(1).is_some_and(|lexeme| lexeme.kind == Kind::Arrow);
        let is_numbered = line.is_labelled
            && (has_arrow && !is_head || self.rules.last().is_some_and(|rule| rule.is_labelled));
        let lexemes = &line.lexemes[usize::from(is_numbered)..];
        if let [head, arrow @ Lexeme { kind: Kind::Arrow, .. }, ..] = lexemes
            && let Kind::Word(name) | Kind::Angle(name) = &head.kind
        {
            self.rules.push(TypedRule {
                name: name.clone(),
                span: head.span.clone(),
                in_angles: matches!(head.kind, Kind::Angle(_)),
                arrow: arrow.span.clone(),
                bodies: Vec::new(),
                is_labelled: is_numbered,
            });
            let last = self.rules.len() - 1;
            return self.rules[last].extend(&lexemes[1..]);
        }

        let first = lexemes.first().map(|lexeme| &lexeme.kind);
        match (self.rules.last_mut(), first) {
            (Some(rule), Some(Kind::Bar)) if rule.bodies.len() == 1 && rule.is_open() => {
                let title = "this `|` may begin the first alternative, or follow an empty one";
                let help = "write `ε` after the arrow, or move the first alternative there";
                Err(Message::error(lexemes[0].span.clone(), title).help(help).into())
            }
            (Some(rule), Some(Kind::Bar | Kind::Arrow)) => rule.extend(lexemes),
            (Some(rule), _) if !has_arrow && rule.is_open() && line.is_indented => {
                rule.extend(lexemes)
            }
            (None, Some(Kind::Bar | Kind::Arrow)) => {
                Err(Message::error(extent(lexemes), "there is no rule for this to continue").into())
            }
            _ if has_arrow => {
                let head =
                    lexemes.split(|lexeme| lexeme.kind == Kind::Arrow).next().unwrap_or(lexemes);
                let help = "a name of several words goes in angle brackets: `<if statement>`";
                Err(Message::error(extent(head), "a rule's head must be one name")
                    .help(help)
                    .into())
            }
            _ => Err(Message::error(extent(&line.lexemes), "this line has no arrow")
                .help(FORM)
                .help("a line that continues a rule begins with `|`, and a comment with `#`")
                .into()),
        }
    }

    fn declare(&mut self, directive: &str, lexemes: &[Lexeme]) -> Result<(), Box<Message>> {
        if !matches!(directive, "tokens" | "token") {
            let message =
                Message::error(lexemes[0].span.clone(), "the only directive is `%tokens`");
            return Err(message.help("the start symbol is the first head, or `--start`").into());
        }
        for Lexeme { kind, span } in &lexemes[1..] {
            let token = match kind {
                // `%tokens id, num`
                Kind::Word(word) if word.len() > 1 => word.strip_suffix(',').unwrap_or(word),
                Kind::Word(text) | Kind::Quoted(text) | Kind::Angle(text) if !text.is_empty() => {
                    text
                }
                _ => return Err(Message::error(span.clone(), "this is not a terminal").into()),
            };
            self.tokens.push((token.to_owned(), span.clone()));
        }
        Ok(())
    }
}

impl TypedRule {
    /// Whether nothing has come since the arrow or the last bar.
    fn is_open(&self) -> bool {
        self.bodies.last().is_some_and(|body| body.lexemes.is_empty())
    }

    fn extend(&mut self, lexemes: &[Lexeme]) -> Result<(), Box<Message>> {
        for (index, lexeme) in lexemes.iter().enumerate() {
            let span = lexeme.span.clone();
            match (&lexeme.kind, self.bodies.last_mut()) {
                (Kind::Arrow, _) if index > 0 => {
                    let help =
                        "give each rule a line of its own, and quote an arrow that is a terminal";
                    return Err(Message::error(span, "a second arrow in one rule")
                        .help(help)
                        .into());
                }
                (Kind::Bar, Some(Body { opener, .. }))
                    if index > 0
                        && lexemes[index - 1].kind == Kind::Bar
                        && opener.end == span.start =>
                {
                    let title = "`||` may be a terminal, or have an empty alternative inside";
                    let message = Message::error(opener.start..span.end, title);
                    return Err(message.help("write `\"||\"` or `| ε |`").into());
                }
                (Kind::Arrow | Kind::Bar, _) | (_, None) => {
                    self.bodies.push(Body { lexemes: Vec::new(), opener: span });
                }
                (_, Some(body)) => body.lexemes.push(lexeme.clone()),
            }
        }
        Ok(())
    }
}

fn directive(line: &Line) -> Option<&str> {
    let Kind::Word(word) = &line.lexemes.first()?.kind else { return None };
    word.strip_prefix('%').map(|name| name.trim_end_matches(':'))
}

/// A line before the first rule is a title, unless it is a rule with some other arrow.
fn title(line: &Line, heads: &HashSet<&str>) -> Message {
    let words = || {
        line.lexemes.iter().filter_map(|lexeme| match &lexeme.kind {
            Kind::Word(word) | Kind::Angle(word) => Some(word.as_str()),
            _ => None,
        })
    };
    let is_sign = |word: &str| word.chars().all(|character| ":=->⇒".contains(character));
    let span = extent(&line.lexemes);
    if words().take(3).any(is_sign) && words().any(|word| heads.contains(word)) {
        return Message::error(span, "this looks like a rule, but has no arrow").help(FORM);
    }
    Message::note(span, "this line has no arrow, so it is read as a title")
}

/// `#` and `//` are also terminals, so what follows them must not look like more of the rule.
fn doubtful_comment(text: &str, span: Range<usize>, known: &HashSet<&str>) -> Option<Message> {
    let mark = if text[span.clone()].starts_with('#') { "#" } else { "//" };
    let words =
        || text[span.start + mark.len()..span.end].split(is_blank).filter(|w| !w.is_empty());
    let is_symbol =
        |word: &str| (known.contains(word) || word.chars().count() == 1) && !means_empty(word);
    (words().all(is_symbol) || words().any(|word| word == "|")).then(|| {
        let title = format!("`{mark}` may be a terminal here, or begin a comment");
        Message::error(span.start..span.start + mark.len(), title).help(format!(
            "write `\"{mark}\"` for the terminal, `/* ... */` for a comment, or `ε` for nothing"
        ))
    })
}

pub(super) fn extent(lexemes: &[Lexeme]) -> Range<usize> {
    let start = lexemes.first().map_or(0, |lexeme| lexeme.span.start);
    start..lexemes.last().map_or(start, |lexeme| lexeme.span.end)
}
