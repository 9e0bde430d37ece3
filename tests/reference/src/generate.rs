//! Random grammars. Many are not LL(1): the caller picks those that it can use.

use fastrand::Rng;

use crate::model::{Alternative, Element, Grammar, List, Rule, Terminal};

/// A grammar with every kind of element. The same seed gives the same grammar.
pub fn ebnf(seed: u64) -> Grammar {
    let mut generator = Generator {
        rng: Rng::with_seed(seed),
        terminals: Vec::new(),
        rules: 1,
        may_recurse: false,
    };
    let mut rules = Vec::new();
    // A rule is written only once another has mentioned it, so all are reachable.
    while rules.len() < generator.rules {
        rules.push(generator.rule(rules.len()));
    }
    let mut grammar = Grammar { terminals: generator.terminals, rules };
    add_actions(&mut grammar, &mut generator.rng);
    grammar
}

/// Gives most alternatives an action, which binds most of the elements that have a value.
pub fn add_actions(grammar: &mut Grammar, rng: &mut Rng) {
    let plain = grammar.clone();
    let has_value = |element: &Element| match element {
        Element::Rule(index) => plain.rules[*index].typed,
        _ => plain.type_of(element).is_some(),
    };
    for rule in &mut grammar.rules {
        for Alternative { elements, action } in &mut rule.alternatives {
            if rule.typed || rng.bool() {
                let bound = (0..elements.len()).filter(|&i| has_value(&elements[i]));
                *action = Some(bound.filter(|_| rng.u8(..4) > 0).collect());
            }
        }
    }
}

const MAX_RULES: usize = 6;

/// Some share first bytes with each other or with `NAME`, so one byte cannot settle every choice.
const LITERALS: [&str; 12] = ["(", ")", ",", ";", "<", "<=", "<<", "if", "in", "int", "é", "è"];

struct Generator {
    rng: Rng,
    terminals: Vec<Terminal>,
    /// How many rules have been mentioned.
    rules: usize,
    /// False in a rule's first alternative, which keeps every rule productive.
    may_recurse: bool,
}

impl Generator {
    fn rule(&mut self, index: usize) -> Rule {
        let alternatives = (0..self.rng.usize(1..=3)).map(|position| {
            self.may_recurse = position > 0;
            Alternative { elements: self.sequence(2, position > 0), action: None }
        });
        Rule {
            alternatives: alternatives.collect(),
            name: format!("r{index}"),
            public: index == 0 || self.rng.u8(..4) == 0,
            typed: self.rng.u8(..4) > 0,
        }
    }

    fn group(&mut self, depth: usize) -> Element {
        let alternatives = (0..self.rng.usize(1..=2)).map(|index| self.sequence(depth, index > 0));
        Element::Group(alternatives.collect())
    }

    fn sequence(&mut self, depth: usize, may_be_empty: bool) -> Vec<Element> {
        if may_be_empty && self.rng.u8(..4) == 0 {
            return Vec::new();
        }
        // A leading terminal makes conflicts rare enough for large grammars to get through.
        let lead = (self.rng.u8(..4) > 0).then(|| Element::Terminal(self.terminal()));
        let length = self.rng.usize(usize::from(lead.is_none())..=depth.max(1));
        lead.into_iter().chain((0..length).map(|_| self.element(depth))).collect()
    }

    fn element(&mut self, depth: usize) -> Element {
        let atom = self.atom(depth);
        match self.rng.u8(..12) {
            0 => Element::Optional(Box::new(atom)),
            1 => Element::Spanned(Box::new(atom)),
            2 | 3 => {
                let separator = self.rng.bool().then(|| self.literal());
                let trailing = separator.is_some() && self.rng.bool();
                let at_least_one = self.rng.bool();
                Element::List(Box::new(List { item: atom, at_least_one, separator, trailing }))
            }
            _ => atom,
        }
    }

    fn atom(&mut self, depth: usize) -> Element {
        match self.rng.u8(..8) {
            0 | 1 if depth > 0 => self.group(depth - 1),
            2 | 3 if self.rules < MAX_RULES => {
                self.rules += 1;
                Element::Rule(self.rules - 1)
            }
            4 | 5 if self.may_recurse => Element::Rule(self.rng.usize(..self.rules)),
            _ => Element::Terminal(self.terminal()),
        }
    }

    fn terminal(&mut self) -> usize {
        let (name, pattern, text) = match self.rng.u8(..12) {
            0 => ("NAME", "[a-z]+", "inx"),
            1 => ("NUM", "[0-9]+", "42"),
            _ => return self.literal(),
        };
        self.intern(Terminal { name: name.into(), pattern: Some(pattern), text: text.into() })
    }

    fn literal(&mut self) -> usize {
        // Drawing again after a repeat makes conflicts rarer too.
        let draws = [(); 3].map(|()| Terminal::literal(LITERALS[self.rng.usize(..LITERALS.len())]));
        let fresh = draws.iter().find(|draw| !self.terminals.contains(draw));
        self.intern(fresh.unwrap_or(&draws[0]).clone())
    }

    fn intern(&mut self, terminal: Terminal) -> usize {
        self.terminals.iter().position(|known| *known == terminal).unwrap_or_else(|| {
            self.terminals.push(terminal);
            self.terminals.len() - 1
        })
    }
}
