//! Lexer rules with lazy loops.
//!
//! Once such a rule has matched, the regex crate gives up every later way to match it. ANTLR gives
//! up only those that have been through a lazy loop, so `'"' ~'"'* '"' | '"""' .*? '"""'` takes a
//! long string whole. As tokens of their own, the ways compete by length as they do in ANTLR.

use std::collections::HashMap;

use crate::notation::model::{Alternative, Expr, Kind};

/// A rule that would be more tokens than this stays one.
const MOST_WAYS: usize = 16;

/// How many parts may be looked at for one rule. That also ends the walks through recursive rules.
const FUEL: usize = 2_000;

/// The alternatives of each lexer rule, by its name.
pub(super) type Patterns<'a> = HashMap<&'a str, &'a [Alternative]>;

/// The ways of a rule that must be tokens of their own. Most rules have just one.
pub(super) fn ways(whole: Expr, patterns: &Patterns) -> Vec<Expr> {
    let mut walker = Walker { patterns, fuel: FUEL };
    if !walker.is_lazy(&whole) {
        return vec![whole];
    }
    let (mut ways, mut pending) = (Vec::new(), vec![vec![whole.clone()]]);
    while let Some(way) = pending.pop() {
        walker.fuel = FUEL;
        match walker.split(&way) {
            Some(parts) => pending.extend(parts.into_iter().rev()),
            None => {
                ways.push(Kind::Group(vec![Alternative::new(way, whole.place)]).at(whole.place))
            }
        }
        if ways.len() + pending.len() > MOST_WAYS {
            return vec![whole];
        }
    }
    if ways.len() > 1 { ways } else { vec![whole] }
}

struct Walker<'a> {
    patterns: &'a Patterns<'a>,
    fuel: usize,
}

impl<'a> Walker<'a> {
    /// The alternatives of a group, or of the rule that a part names.
    fn inside<'e>(&mut self, part: &'e Expr) -> Option<&'e [Alternative]>
    where
        'a: 'e,
    {
        self.fuel = self.fuel.checked_sub(1)?;
        match &part.kind {
            Kind::Group(alternatives) => Some(alternatives),
            Kind::Reference(name) => self.patterns.get(name.as_str()).copied(),
            _ => None,
        }
    }

    fn is_lazy(&self, part: &Expr) -> bool {
        let (mut pending, mut seen) = (vec![part], std::collections::HashSet::new());
        while let Some(part) = pending.pop() {
            match &part.kind {
                Kind::Repeat(repeat) if repeat.is_lazy => return true,
                Kind::Reference(name) if seen.insert(name) && seen.len() < FUEL => {
                    let alternatives =
                        self.patterns.get(name.as_str()).copied().unwrap_or_default();
                    pending.extend(alternatives.iter().flat_map(|each| &each.parts));
                }
                _ => pending.extend(part.children()),
            }
        }
        false
    }

    /// A sequence for each alternative of the first choice that has a lazy loop in it, if one of
    /// those can begin as another does.
    fn split(&mut self, sequence: &[Expr]) -> Option<Vec<Vec<Expr>>> {
        let mut sequence = sequence.to_vec();
        loop {
            let at = sequence.iter().position(|part| self.is_lazy(part))?;
            let alternatives = self.inside(&sequence[at])?;
            let with =
                |each: &Alternative| [&sequence[..at], &each.parts, &sequence[at + 1..]].concat();
            if let [only] = alternatives {
                sequence = Some(with(only)).filter(|parts| parts.len() < FUEL)?;
                continue;
            }
            let starts =
                Vec::from_iter(alternatives.iter().map(|each| self.fixed_start(&each.parts)));
            let are_alike = |a: &String, b: &String| a.starts_with(b) || b.starts_with(a);
            let clashes =
                |at: usize| starts[..at].iter().any(|other| are_alike(other, &starts[at]));
            let is_needed = (0..starts.len().min(MOST_WAYS)).any(clashes);
            return is_needed.then(|| alternatives.iter().map(with).collect());
        }
    }

    /// The text with which every match of a sequence begins, in lower case.
    fn fixed_start(&mut self, sequence: &[Expr]) -> String {
        let (mut start, mut pending) = (String::new(), Vec::from_iter(sequence.iter().rev()));
        while let Some(part) = pending.pop() {
            match (&part.kind, self.inside(part)) {
                (Kind::Literal(text), _) => start += &text.to_lowercase(),
                (_, Some([only])) => pending.extend(only.parts.iter().rev()),
                _ => break,
            }
        }
        start
    }
}
