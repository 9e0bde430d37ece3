//! Lexemes to expressions.
//!
//! A course leaves terminals bare, so a sign there is an operator only where nothing else makes
//! sense: `(a | b)` is a group and `item*` a repetition, but `( expr )` and `a * b` are terminals.

use ll1_grammar::limits;

use super::habits::Habits;
use super::scan::{Kind as Lexed, Lexeme, TypedRule};
use crate::notation::characters::Characters;
use crate::notation::model::{Alternative, Expr, Kind};
use crate::notation::reading::{Place, Reading};

const EMPTY: &[&str] = &["ε", "ϵ", "ɛ", "λ", "eps", "epsilon"];

/// It reads one rule after another.
pub(super) struct Parser<'a, 'r> {
    habits: Habits<'a>,
    reading: &'a mut Reading<'r>,
    rest: &'a [Lexeme],
    /// The place of the last lexeme that was taken.
    last: Place,
    depth: usize,
    has_bare_parentheses: bool,
}

impl<'a, 'r> Parser<'a, 'r> {
    pub fn new(habits: Habits<'a>, reading: &'a mut Reading<'r>) -> Self {
        let last = Place::default();
        Self { habits, reading, rest: &[], last, depth: 0, has_bare_parentheses: false }
    }

    /// There are none after an error.
    pub fn alternatives(&mut self, rule: &'a TypedRule) -> Option<Vec<Alternative>> {
        let is_end = |last: &Lexeme| match self.habits.terminator {
            Some(sign) => last.is(sign),
            None => self.habits.has_equals && self.habits.quotes && (last.is(";") || last.is(".")),
        };
        let ends = rule.body.last().is_some_and(is_end);
        (self.rest, self.last) = (&rule.body[..rule.body.len() - usize::from(ends)], rule.place);
        if self.rest.is_empty() && rule.is_described && !self.says_empty(rule) {
            let name = if rule.name.is_empty() { "@pass" } else { &rule.name };
            let title =
                format!("`{name}` is defined only in a comment, so it matches its own name");
            self.reading.warning(rule.place, title).helps.push(SPELL_OUT.to_owned());
            return Some(vec![Alternative::of(Kind::Literal(name.to_owned()).at(rule.place))]);
        }
        self.depth = 0;
        let alternatives = self.choice()?;
        match self.rest.first() {
            Some(stray) => {
                self.fail(stray.place, "nothing opens this bracket; a terminal goes in quotes")
            }
            None => Some(alternatives),
        }
    }

    fn says_empty(&self, rule: &TypedRule) -> bool {
        let is_empty = |word: &str| EMPTY.contains(&word) || ["empty", "nothing"].contains(&word);
        rule.comments.last().is_some_and(|comment| is_empty(&comment.to_lowercase()))
    }

    fn fail<T>(&mut self, place: Place, title: impl Into<String>) -> Option<T> {
        self.reading.error(place, title);
        None
    }

    fn next(&mut self) -> Option<&'a Lexeme> {
        let next = self.rest.split_off_first()?;
        self.last = next.place;
        Some(next)
    }

    fn sees(&self, mark: &str) -> bool {
        self.rest.first().is_some_and(|next| next.is(mark))
    }

    fn eat(&mut self, mark: &str) -> bool {
        self.sees(mark) && self.next().is_some()
    }

    fn choice(&mut self) -> Option<Vec<Alternative>> {
        let mut alternatives = vec![self.sequence()?];
        while self.eat("|") {
            // `"a" | ... | "z"`
            if let [dots, bar, _, ..] = self.rest
                && dots.is("..")
                && bar.is("|")
            {
                self.rest = &self.rest[2..];
                let mut before = alternatives.pop()?.parts;
                let Some(first) = before.pop().filter(|_| before.is_empty()) else {
                    return self.fail(dots.place, RANGE);
                };
                alternatives.push(Alternative::of(self.range(first)?));
            } else if self.sees("..") && self.rest.get(1).is_none_or(|it| self.ends_sequence(it, 0))
            {
                return self.fail(
                    self.rest[0].place,
                    "these dots stand for alternatives that are not given",
                );
            } else {
                alternatives.push(self.sequence()?);
            }
        }
        Some(alternatives)
    }

    /// `open` counts the parentheses before it in the sequence that are terminals.
    fn ends_sequence(&self, next: &Lexeme, open: usize) -> bool {
        let has_groups = self.habits.quotes || self.depth > 0;
        next.is("|") || next.is("]") || next.is("}") || next.is(")") && open == 0 && has_groups
    }

    fn sequence(&mut self) -> Option<Alternative> {
        let (opener, mut parts, mut open) = (self.last, Vec::<Expr>::new(), 0_usize);
        while let Some(next) = self.rest.first().filter(|next| !self.ends_sequence(next, open)) {
            if self.habits.has_commas && self.eat(",") {
                continue;
            }
            let part = self.difference()?;
            if next.is(")") || next.is("(") && matches!(part.kind, Kind::Literal(_)) {
                open = if next.is("(") { open + 1 } else { open.saturating_sub(1) };
            }
            parts.extend(
                Some(part).filter(|it| !matches!(&it.kind, Kind::Literal(text) if text.is_empty())),
            );
        }
        let place = parts.first().map_or(opener, |first| first.place).to(self.last);
        Some(Alternative::new(parts, place))
    }

    /// `a - b - c` takes both from `a`.
    fn difference(&mut self) -> Option<Expr> {
        let (all, mut exceptions) = (self.repetition()?, Vec::new());
        while self.habits.quotes && self.sees("-") && self.has_operand_at(1) {
            self.next();
            exceptions.push(Alternative::of(self.repetition()?));
        }
        let Some(first) = exceptions.first().map(|first| first.place) else { return Some(all) };
        let (place, but) =
            (all.place.to(self.last), Kind::Group(exceptions).at(first.to(self.last)));
        Some(Kind::Difference(all.into(), but.into()).at(place))
    }

    fn has_operand_at(&self, ahead: usize) -> bool {
        self.rest.get(ahead).is_some_and(|lexeme| {
            !matches!(&lexeme.kind, Lexed::Mark(mark) if !matches!(&**mark, "(" | "[" | "{"))
        })
    }

    fn repetition(&mut self) -> Option<Expr> {
        // ISO's `3 * x`
        if let [Lexeme { kind: Lexed::Word(digits), place }, star, ..] = self.rest
            && let Ok(count) = digits.parse()
            && self.habits.has_commas
            && star.is("*")
            && self.has_operand_at(2)
        {
            self.rest = &self.rest[2..];
            let item = self.operand()?;
            return Some(Kind::repeat(item, count, Some(count)).at(place.to(self.last)));
        }
        let is_braced = self.sees("{");
        let can_repeat = self.habits.quotes || self.has_operand_at(0) && !self.opens_no_group();
        let item = self.operand()?;
        let (least, most) = match self.postfix().filter(|_| can_repeat) {
            Some(bounds) => bounds,
            // ISO's `{x}-` leaves out the empty text.
            None if is_braced
                && self.habits.quotes
                && self.sees("-")
                && !self.has_operand_at(1) =>
            {
                (1, None)
            }
            None => return Some(item),
        };
        let sign = self.next()?;
        let place = item.place.to(sign.place);
        if item.place.end < sign.place.start && self.has_operand_at(0) && !sign.is("?") {
            let title = "this sign is read as a repetition of what comes before it";
            self.reading
                .warning(sign.place, title)
                .helps
                .push("a terminal goes in quotes".to_owned());
        }
        Some(match item.kind {
            Kind::Repeat(repeat) if is_braced && most.is_none() => {
                Kind::repeat(repeat.item, least, None).at(place)
            }
            _ => Kind::repeat(item, least, most).at(place),
        })
    }

    /// The bounds that the next lexeme sets, if it is `?`, `*` or `+` as an operator.
    fn postfix(&self) -> Option<(u32, Option<u32>)> {
        let is_operator = self.habits.quotes || is_postfix(self.last, self.rest);
        let bounds = [("?", (0, Some(1))), ("*", (0, None)), ("+", (1, None))];
        bounds
            .into_iter()
            .find(|(sign, _)| is_operator && self.sees(sign))
            .map(|(_, bounds)| bounds)
    }

    /// Whether the next lexeme is a `(` that is a terminal.
    fn opens_no_group(&self) -> bool {
        if !self.sees("(") || self.habits.quotes || self.habits.quotes_parentheses {
            return false;
        }
        let (mut depth, mut has_bar) = (0_usize, false);
        for (position, lexeme) in self.rest.iter().enumerate().take(limits::ELEMENTS) {
            match &lexeme.kind {
                Lexed::Mark(mark) if matches!(&**mark, "(" | "[" | "{") => depth += 1,
                Lexed::Mark(mark) if matches!(&**mark, ")" | "]" | "}") => depth -= 1,
                _ => has_bar |= depth == 1 && lexeme.is("|"),
            }
            if depth == 0 {
                let is_repeated = is_postfix(lexeme.place, &self.rest[position + 1..]);
                return !lexeme.is(")") || !has_bar && !is_repeated;
            }
        }
        true
    }

    fn operand(&mut self) -> Option<Expr> {
        let is_terminal = self.opens_no_group();
        let Lexeme { kind, place } = self.next()?;
        let kind = match kind {
            Lexed::Word(name) if self.habits.has_angles => self.terminal(name, false, *place),
            Lexed::Word(name) | Lexed::Angle(name) if self.habits.heads.contains(&**name) => {
                Kind::Reference(name.clone())
            }
            Lexed::Word(name) => self.terminal(name, self.habits.quotes, *place),
            Lexed::Angle(name) if name == "empty" => Kind::Literal(String::new()),
            Lexed::Angle(name) => self.terminal(name, true, *place),
            Lexed::Quoted(text) => Kind::Literal(text.clone()),
            Lexed::Class(characters) => Kind::Class(characters.clone()),
            Lexed::Special(words) => {
                let title = format!(
                    "a special sequence has no set meaning, so this matches the text `{words}`"
                );
                self.reading.warning(*place, title).helps.push(SPELL_OUT.to_owned());
                Kind::Literal(words.clone())
            }
            Lexed::Mark(mark) if matches!(&**mark, "(" | "[" | "{") && !is_terminal => {
                return self.group(mark);
            }
            Lexed::Mark(mark) if self.habits.has_equals && self.habits.quotes => {
                return self.fail(
                    *place,
                    format!("`{mark}` cannot stand here; a terminal goes in quotes"),
                );
            }
            Lexed::Mark(mark) => {
                if is_terminal && !std::mem::replace(&mut self.has_bare_parentheses, true) {
                    let title =
                        "parentheses without a `|` inside or a `*`, `+` or `?` after are terminals";
                    self.reading.note(*place, title);
                }
                Kind::Literal(mark.clone())
            }
        };
        let is_character = |lexeme: &Lexeme| matches!(&lexeme.kind, Lexed::Word(text) | Lexed::Quoted(text) if single(text).is_some());
        match (&kind, self.rest) {
            (Kind::Literal(text), [dots, last, ..])
                if dots.is("..") && single(text).is_some() && is_character(last) =>
            {
                self.next();
                self.range(kind.at(*place))
            }
            _ => Some(kind.at(*place)),
        }
    }

    /// A name that has no rule.
    fn terminal(&mut self, name: &'a str, is_doubtful: bool, place: Place) -> Kind {
        if EMPTY.contains(&name.to_lowercase().as_str()) {
            return Kind::Literal(String::new());
        }
        // Wirth writes keywords in capitals.
        let is_doubtful =
            is_doubtful && name.contains(char::is_lowercase) || self.habits.heads.contains(name);
        if is_doubtful && self.habits.terminals.insert(name) {
            let title = match self.habits.heads.contains(name) {
                true => {
                    format!("`{name}` is read as a terminal: the nonterminal is written `<{name}>`")
                }
                false => format!("`{name}` has no rule, so it matches its own name"),
            };
            let help = format!("if that is meant, quote it or declare it: `%tokens {name}`");
            self.reading.warning(place, title).helps.push(help);
        }
        Kind::Literal(name.to_owned())
    }

    /// The characters from one that has been read to the next lexeme.
    fn range(&mut self, first: Expr) -> Option<Expr> {
        let ends = match (&first.kind, &self.next()?.kind) {
            (Kind::Literal(low), Lexed::Word(high) | Lexed::Quoted(high)) => {
                single(low).zip(single(high))
            }
            _ => None,
        };
        let place = first.place.to(self.last);
        match ends.filter(|(low, high)| low <= high) {
            Some((low, high)) => Some(Kind::Class(Characters::range(low, high)).at(place)),
            None => self.fail(place, RANGE),
        }
    }

    /// What follows an opening bracket.
    fn group(&mut self, opener: &str) -> Option<Expr> {
        let start = self.last;
        self.depth += 1;
        if self.depth > limits::NESTING {
            return self
                .fail(start, format!("more than {} brackets are open here", limits::NESTING));
        }
        let mut alternatives = self.choice()?;
        self.depth -= 1;
        let (closer, bounds) = match opener {
            "[" => ("]", Some((0, Some(1)))),
            "{" => ("}", Some((0, None))),
            _ => (")", None),
        };
        if !self.eat(closer) {
            return self.fail(
                start,
                format!("no `{closer}` closes this bracket; a terminal goes in quotes"),
            );
        }
        let place = start.to(self.last);
        let inner = match alternatives.as_mut_slice() {
            [only] if only.parts.len() == 1 && bounds.is_some() => only.parts.pop()?,
            [only] if only.parts.is_empty() && bounds.is_some() => {
                return self.fail(place, "these brackets hold nothing; terminals go in quotes");
            }
            _ => Kind::Group(alternatives).at(place),
        };
        Some(match bounds {
            Some((least, most)) => Kind::repeat(inner, least, most).at(place),
            None => inner,
        })
    }
}

const RANGE: &str = "a range goes from one character up to another";
const SPELL_OUT: &str = "spell it out with terminals, and ranges such as `\"a\" .. \"z\"`";

/// Whether a sign comes next that touches the lexeme before it, but no operand after it.
fn is_postfix(before: Place, rest: &[Lexeme]) -> bool {
    let [sign, after @ ..] = rest else { return false };
    let is_between = after.first().is_some_and(|next| {
        next.place.start == sign.place.end && (!matches!(next.kind, Lexed::Mark(_)) || next.is("("))
    });
    ["?", "*", "+"].iter().any(|it| sign.is(it)) && before.end == sign.place.start && !is_between
}

fn single(text: &str) -> Option<char> {
    text.parse().ok()
}
