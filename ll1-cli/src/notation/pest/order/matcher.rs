//! An interpreter of the model that reads a short text either as pest does or as `grammar!` does.

use std::collections::HashMap;

use crate::notation::characters::{Characters, Member};
use crate::notation::model::{Alternative, Expr, Kind, Repeat, Role, Rule};
use crate::notation::names::positions;
use crate::notation::pest::builtins;

/// How many characters a text may have.
pub(super) const LONGEST: usize = Ends::BITS as usize - 1;
/// How many parts may be open at once.
const DEEPEST: usize = 150;

/// A bit for each place in the text at which something can end.
type Ends = u128;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Tool {
    /// The first alternative that matches is taken, and a loop goes round as often as it can.
    Pest,
    /// All ways are followed, but a token takes the longest text that it can.
    Ll1,
}

#[derive(Clone, Copy)]
struct Manner {
    tool: Tool,
    is_atomic: bool,
}

pub(super) struct Matcher<'a> {
    rules: &'a [Rule],
    positions: HashMap<String, usize>,
    skips: Vec<&'a Rule>,
    properties: HashMap<String, Vec<(char, char)>>,
    text: Vec<char>,
    /// Where the longest token at the start of the text ends, among those that have been tried.
    first_token: Ends,
    depth: usize,
    /// The steps that are left for the text at hand. Without any, the answer is unknown.
    steps: usize,
    /// The steps that all texts have taken.
    pub spent: usize,
}

impl<'a> Matcher<'a> {
    pub fn new(rules: &'a [Rule]) -> Self {
        let skips = rules.iter().filter(|rule| rule.role == Role::Skip).collect();
        let (properties, text, first_token, depth, steps, spent) = Default::default();
        Self {
            rules,
            positions: positions(rules),
            skips,
            properties,
            text,
            first_token,
            depth,
            steps,
            spent,
        }
    }

    /// Whether some alternatives match all of a text, unless that takes too long to say.
    pub fn takes(
        &mut self,
        all: &[Alternative],
        text: &str,
        tool: Tool,
        is_atomic: bool,
    ) -> Option<bool> {
        const STEPS: usize = 20_000;
        (self.text, self.first_token, self.steps) = (text.chars().collect(), 0, STEPS);
        let manner = Manner { tool, is_atomic };
        let mut ends = self.choice(all, 0, manner);
        // Now it is known which of the first tokens is the longest.
        if self.first_token != 0 {
            ends = self.choice(all, 0, manner);
        }
        self.spent += STEPS - self.steps;
        (self.steps > 0).then_some(ends >> self.text.len() != 0)
    }

    pub fn ranges(&mut self, member: &Member) -> &[(char, char)] {
        let (Member::Property(name) | Member::NotProperty(name)) = member else { return &[] };
        self.properties
            .entry(name.clone())
            .or_insert_with(|| builtins::property(name).unwrap_or_default())
    }

    fn choice(&mut self, all: &[Alternative], at: usize, manner: Manner) -> Ends {
        let mut found = 0;
        for alternative in all {
            let mut ends = 1 << at;
            for (position, part) in alternative.parts.iter().enumerate() {
                ends = self.after(ends, part, position > 0, manner);
            }
            found |= ends;
            if found != 0 && manner.tool == Tool::Pest {
                break;
            }
        }
        found
    }

    /// Matches a part from each of some places.
    fn after(&mut self, mut starts: Ends, part: &Expr, skips: bool, manner: Manner) -> Ends {
        let mut ends = 0;
        while starts != 0 {
            let at = starts.trailing_zeros() as usize;
            starts &= starts - 1;
            let at = if skips && !manner.is_atomic { self.skip(at) } else { at };
            ends |= self.part(part, at, manner);
        }
        ends
    }

    fn skip(&mut self, mut at: usize) -> usize {
        let manner = Manner { tool: Tool::Pest, is_atomic: true };
        loop {
            let skips = self.skips.clone().into_iter();
            let mut ends = skips.map(|skip| self.choice(&skip.alternatives, at, manner));
            match ends.find(|ends| ends >> at > 1) {
                Some(end) => at = end.ilog2() as usize,
                None => return at,
            }
        }
    }

    fn part(&mut self, part: &Expr, at: usize, manner: Manner) -> Ends {
        self.steps = if self.depth < DEEPEST { self.steps.saturating_sub(1) } else { 0 };
        if self.steps == 0 {
            return 0;
        }
        let is_token = match &part.kind {
            Kind::Reference(name) => self.rules[self.positions[name]].role != Role::Phrase,
            kind => {
                matches!(kind, Kind::Literal(_) | Kind::AnyCase(_) | Kind::Class(_) | Kind::Any)
            }
        };
        self.depth += 1;
        let ends =
            self.inside(part, at, Manner { is_atomic: manner.is_atomic || is_token, ..manner });
        self.depth -= 1;
        if !is_token || manner.is_atomic || manner.tool == Tool::Pest || ends >> at <= 1 {
            return ends;
        }
        let (longest, empty) = (1 << ends.ilog2(), ends & 1 << at);
        if at == 0 {
            self.first_token = self.first_token.max(longest);
        }
        empty | if at > 0 || longest == self.first_token { longest } else { 0 }
    }

    fn inside(&mut self, part: &Expr, at: usize, manner: Manner) -> Ends {
        let taking = |length: usize, holds: bool| if holds { 1 << (at + length) } else { 0 };
        let (next, as_pest) = (self.text.get(at).copied(), Manner { tool: Tool::Pest, ..manner });
        match &part.kind {
            Kind::Literal(text) => self.literal(text, at, char::eq),
            Kind::AnyCase(inner) => match &inner.kind {
                Kind::Literal(text) => self.literal(text, at, char::eq_ignore_ascii_case),
                _ => 0,
            },
            Kind::Class(class) => taking(1, next.is_some_and(|next| self.has(class, next))),
            Kind::Any => taking(1, next.is_some()),
            Kind::End => taking(0, next.is_none()),
            Kind::Before(inner) => taking(0, self.part(inner, at, as_pest) != 0),
            Kind::NotBefore(inner) => taking(0, self.part(inner, at, as_pest) == 0),
            Kind::Reference(name) => {
                self.choice(&self.rules[self.positions[name]].alternatives, at, manner)
            }
            Kind::Group(all) => self.choice(all, at, manner),
            Kind::Repeat(repeat) => self.repeat(repeat, at, manner),
            Kind::Difference(..) | Kind::Token(_) | Kind::Error => 0,
        }
    }

    fn repeat(
        &mut self,
        Repeat { item, least, most, .. }: &Repeat,
        at: usize,
        manner: Manner,
    ) -> Ends {
        let (mut ends, mut found) = (1 << at, 0);
        for round in 0..=most.unwrap_or(u32::MAX).min(Ends::BITS) {
            if round > 0 {
                ends = self.after(ends, item, round > 1, manner);
            }
            if ends == 0 || round > *least && ends & !found == 0 && most.is_none() {
                break;
            }
            if round >= *least {
                found = if manner.tool == Tool::Pest { ends } else { found | ends };
            }
        }
        found
    }

    fn literal(&self, text: &str, at: usize, is_same: fn(&char, &char) -> bool) -> Ends {
        let mut rest = self.text[at..].iter();
        let matches =
            text.chars().all(|wanted| rest.next().is_some_and(|next| is_same(next, &wanted)));
        if matches { 1 << (self.text.len() - rest.len()) } else { 0 }
    }

    fn has(&mut self, class: &Characters, character: char) -> bool {
        class.members.iter().any(|member| match *member {
            Member::Range(first, last) => (first..=last).contains(&character.into()),
            _ => {
                let ranges = self.ranges(member);
                let after = ranges.partition_point(|&(_, last)| last < character);
                ranges.get(after).is_some_and(|&(first, _)| first <= character)
            }
        })
    }
}
