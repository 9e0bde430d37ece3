//! Random grammars that are full of left recursion and common prefixes.

use fastrand::Rng;

use crate::generate::add_actions;
use crate::model::{Alternative, Element, Grammar, List, Rule, Terminal};

/// A grammar with groups and repetitions. The same seed gives the same grammar.
pub fn ebnf(seed: u64) -> Grammar {
    let mut generator =
        Generator { rng: Rng::with_seed(seed), terminals: 0, rules: 1, plain: false };
    let mut grammar = generator.grammar();
    add_actions(&mut grammar, &mut generator.rng);
    // Without any action, a rule can be merged into a loop of another.
    for rule in grammar.rules.iter_mut().filter(|rule| !rule.typed && seed.is_multiple_of(2)) {
        rule.alternatives.iter_mut().for_each(|alternative| alternative.action = None);
    }
    grammar
}

/// A grammar whose alternatives hold only literals and rules, and have no actions.
pub fn bnf(seed: u64) -> Grammar {
    Generator { rng: Rng::with_seed(seed), terminals: 0, rules: 1, plain: true }.grammar()
}

/// A plain grammar in which rules with operator levels can also begin with each other, and its
/// source. No level is non-associative, so the levels leave its language as it is.
pub fn with_levels(seed: u64) -> (Grammar, String) {
    let rng = &mut Rng::with_seed(seed);
    let count = rng.usize(2..=MAX_RULES);
    let token = |rng: &mut Rng| Element::Terminal(rng.usize(..LITERALS.len()));
    let (mut rules, mut attributes) = (Vec::new(), Vec::new());
    for own in 0..count {
        let other = |rng: &mut Rng| Element::Rule((own + rng.usize(1..count)) % count);
        let mut bodies = vec![(String::new(), vec![Element::Rule((own + 1) % count)])];
        if own + 1 == count || rng.bool() {
            bodies[0].1.push(token(rng));
        }
        for _ in 0..rng.usize(usize::from(own == 0)..=2) {
            let body = match rng.u8(..8) {
                0 => vec![other(rng), token(rng)],
                1 => vec![token(rng), other(rng)],
                2 => vec![other(rng), token(rng), other(rng)],
                3 => vec![token(rng), Element::Rule(0), token(rng)],
                _ => vec![token(rng)],
            };
            bodies.push((String::new(), body));
        }
        let has_levels = own == 0 || rng.u8(..3) == 0;
        for level in 0..rng.usize(usize::from(has_levels)..=if has_levels { 3 } else { 1 }) {
            let fixities = ["postfix", "left", "right", "prefix"];
            let fixity = fixities[if has_levels { rng.usize(..4) } else { 0 }];
            let mut body = Vec::from_iter((fixity != "prefix").then_some(Element::Rule(own)));
            body.push(token(rng));
            body.extend((fixity != "postfix").then_some(Element::Rule(own)));
            bodies.push((
                if has_levels { format!("#[{fixity}({level})]") } else { String::new() },
                body,
            ));
        }
        rng.shuffle(&mut bodies);
        let alternatives = bodies.into_iter().map(|(attribute, elements)| {
            attributes.push(attribute);
            Alternative { elements, action: None }
        });
        let (name, alternatives) = (format!("r{own}"), alternatives.collect());
        rules.push(Rule { name, public: own == 0, typed: false, alternatives });
    }

    let grammar = Grammar { terminals: LITERALS.map(Terminal::literal).into(), rules };
    let mut source = String::new();
    let mut attributes = attributes.iter();
    for line in grammar.source("grammar").lines() {
        // Each alternative has a line of its own, and only those are indented.
        source += &match line.strip_prefix("    ").map(|rest| rest.split_at(1)) {
            Some((sign, body)) => format!("{sign} {}{body}\n", attributes.next().unwrap()),
            None => format!("{line}\n"),
        };
    }
    (grammar, source)
}

/// One rule without a value or an action: a regular expression over three literals.
pub fn regular(seed: u64) -> Grammar {
    /// Every element takes a token, or is optional beside one that does, so no loop is empty.
    fn sequence(rng: &mut Rng, depth: usize) -> Vec<Element> {
        let required = rng.usize(..2);
        (0..=required + rng.usize(..2))
            .map(|index| element(rng, depth, index == required))
            .collect()
    }
    fn element(rng: &mut Rng, depth: usize, at_least_one: bool) -> Element {
        let item = match depth > 0 && rng.bool() {
            true => {
                Element::Group((0..rng.usize(1..=2)).map(|_| sequence(rng, depth - 1)).collect())
            }
            false => Element::Terminal(rng.usize(..3)),
        };
        let separator = (rng.u8(..4) == 0).then(|| rng.usize(..3));
        match rng.u8(..4) {
            0 => Element::List(Box::new(List {
                item,
                at_least_one,
                separator,
                trailing: separator.is_some() && rng.bool(),
            })),
            1 if !at_least_one => Element::Optional(Box::new(item)),
            _ => item,
        }
    }
    let rng = &mut Rng::with_seed(seed);
    let alternative = |_| Alternative {
        elements: sequence(rng, 1 + usize::from(seed.is_multiple_of(4))),
        action: None,
    };
    let rule = Rule {
        name: "r0".into(),
        public: true,
        typed: false,
        alternatives: (0..2).map(alternative).collect(),
    };
    Grammar {
        terminals: LITERALS[..3].iter().map(|text| Terminal::literal(text)).collect(),
        rules: vec![rule],
    }
}

const LITERALS: [&str; 8] = ["a", "b", "c", "d", "e", "f", "g", "h"];
const MAX_RULES: usize = 4;

/// Terminals and rules are numbered as they are first mentioned, so all are used.
struct Generator {
    rng: Rng,
    terminals: usize,
    rules: usize,
    plain: bool,
}

impl Generator {
    fn grammar(&mut self) -> Grammar {
        let mut rules: Vec<Rule> = Vec::new();
        while rules.len() < self.rules {
            let mut alternatives: Vec<Alternative> = Vec::new();
            for _ in 0..self.rng.usize(1..=3) {
                let mut elements = self.beginning(rules.len(), alternatives.last());
                let more = self.rng.usize(usize::from(alternatives.is_empty())..=2);
                elements.extend((0..more).map(|_| self.element()));
                alternatives.push(Alternative { elements, action: None });
            }
            let typed = !self.plain && self.rng.u8(..3) > 0;
            rules.push(Rule {
                name: format!("r{}", rules.len()),
                public: rules.is_empty(),
                typed,
                alternatives,
            });
        }
        let terminals =
            LITERALS[..self.terminals].iter().map(|text| Terminal::literal(text)).collect();
        Grammar { terminals, rules }
    }

    fn beginning(&mut self, rule: usize, previous: Option<&Alternative>) -> Vec<Element> {
        let Some(Alternative { elements, .. }) = previous else { return Vec::new() };
        match self.rng.u8(..6) {
            0 | 1 => elements[..self.rng.usize(..=elements.len())].to_vec(),
            2 => vec![Element::Rule(rule), self.terminal()],
            3 => vec![Element::Rule(self.rng.usize(..self.rules)), self.terminal()],
            _ => Vec::new(),
        }
    }

    fn element(&mut self) -> Element {
        let atom = self.atom();
        match self.rng.u8(..12) {
            _ if self.plain => atom,
            0 => Element::Optional(Box::new(atom)),
            1 => Element::Spanned(Box::new(atom)),
            2 => Element::Group(vec![vec![atom], vec![self.atom(), self.terminal()]]),
            3 | 4 => {
                let separator = (self.terminals > 0 && self.rng.bool())
                    .then(|| self.rng.usize(..self.terminals));
                let (at_least_one, trailing) =
                    (self.rng.bool(), separator.is_some() && self.rng.bool());
                Element::List(Box::new(List { item: atom, at_least_one, separator, trailing }))
            }
            _ => atom,
        }
    }

    fn atom(&mut self) -> Element {
        match self.rng.u8(..10) {
            0 | 1 if self.rules < MAX_RULES => {
                self.rules += 1;
                Element::Rule(self.rules - 1)
            }
            2 => Element::Rule(self.rng.usize(..self.rules)),
            _ => self.terminal(),
        }
    }

    fn terminal(&mut self) -> Element {
        if self.terminals < LITERALS.len() && (self.terminals == 0 || self.rng.bool()) {
            self.terminals += 1;
            return Element::Terminal(self.terminals - 1);
        }
        Element::Terminal(self.rng.usize(..self.terminals))
    }
}
