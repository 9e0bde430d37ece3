//! Derivations as the text that a user would type.

use crate::cfg::{Cfg, Role};
use crate::explain::Event;
use crate::ids::{IdVec, NonterminalId, TerminalId};
use crate::lexer::Lexer;
use crate::model::Grammar;

/// How many tokens of an example are shown before its `•`.
const SHOWN_BEFORE: usize = 24;
/// How many are shown after it.
const SHOWN_AFTER: usize = 16;

pub(super) struct Writer<'a> {
    grammar: &'a Grammar,
    cfg: &'a Cfg,
    samples: IdVec<TerminalId, Option<String>>,
    gap: &'static str,
}

impl<'a> Writer<'a> {
    pub fn new(grammar: &'a Grammar, cfg: &'a Cfg, lexer: Option<&Lexer>) -> Self {
        let samples = lexer.map_or_else(
            || grammar.terminals.map(|each| each.literal.clone()),
            |each| each.samples(grammar),
        );
        let own_lexer = lexer.filter(|_| grammar.options.tokens.is_none());
        let gap = if own_lexer.is_none_or(|lexer| lexer.skips_space(grammar)) { " " } else { "" };
        Self { grammar, cfg, samples, gap }
    }

    pub fn token(&self, id: TerminalId) -> String {
        let Some(sample) = &self.samples[id] else {
            return self.grammar.terminals[id].name.clone();
        };
        let shown =
            |c: char| if c.is_control() { c.escape_default().to_string() } else { c.to_string() };
        sample.chars().map(shown).collect()
    }

    /// The sentence, with `•` at its point of interest.
    pub fn sentence(&self, events: &[Event]) -> String {
        let point = events.iter().position(|event| *event == Event::Point).unwrap_or(0);
        let words = |events: &[Event]| -> Vec<String> {
            events.iter().filter_map(|&event| self.word(event)).collect()
        };
        let (mut before, mut after) = (words(&events[..point]), words(&events[point..]));
        if before.len() > SHOWN_BEFORE {
            before.splice(..before.len() - SHOWN_BEFORE, ["...".to_owned()]);
        }
        if after.len() > SHOWN_AFTER {
            after.splice(SHOWN_AFTER.., ["...".to_owned()]);
        }
        format!("{} • {}", before.join(self.gap), after.join(self.gap)).trim().to_owned()
    }

    /// Two parses of one sentence, each with as few brackets as tell them apart.
    pub fn parses(&self, parses: [&[Event]; 2]) -> Option<[String; 2]> {
        let details: [&dyn Fn(NonterminalId, usize) -> bool; 3] = [
            &|id, tokens| self.is_phrase(id) && tokens > 1,
            &|id, _| self.is_phrase(id),
            &|id, _| self.cfg.nonterminals[id].role != Role::Entry,
        ];
        let mut shown =
            details.iter().map(|is_shown| parses.map(|events| self.parse(events, is_shown)));
        shown
            .find(|[one, other]| one != other)
            .filter(|shown| shown.iter().all(|each| each.len() <= 200))
    }

    /// `is_shown` is given each phrase's nonterminal and length.
    fn parse(&self, events: &[Event], is_shown: &dyn Fn(NonterminalId, usize) -> bool) -> String {
        let (mut words, mut tokens): (Vec<String>, usize) = (Vec::new(), 0);
        let mut open: Vec<(NonterminalId, usize, usize)> = Vec::new();
        let role = |id: NonterminalId| self.cfg.nonterminals[id].role;
        for &event in events {
            match event {
                Event::Open(id) => open.push((id, words.len(), tokens)),
                Event::Close => {
                    let Some((id, mut start, mut before)) = open.pop() else { continue };
                    // An operator's phrase takes in its left operand, with which the climb began.
                    let climb = open
                        .iter()
                        .rfind(|(outer, ..)| matches!(role(*outer), Role::Rule | Role::Climb));
                    if let (Role::Level(_), Some(climb)) = (role(id), climb) {
                        (_, start, before) = *climb;
                    }
                    if is_shown(id, tokens - before) {
                        let name = if self.is_phrase(id) { self.name(id) } else { "" };
                        let inside = words.split_off(start).join(" ");
                        words.push(format!("{name}⟨{inside}⟩"));
                        open.iter_mut().for_each(|outer| outer.1 = outer.1.min(words.len()));
                    }
                }
                _ => words.extend(self.word(event).inspect(|_| tokens += 1)),
            }
        }
        words.join(" ")
    }

    /// Whether a nonterminal stands for one alternative of a rule as written.
    fn is_phrase(&self, id: NonterminalId) -> bool {
        let nonterminal = &self.cfg.nonterminals[id];
        let has_levels = || {
            self.grammar.rules[nonterminal.rule]
                .alternatives
                .iter()
                .any(|each| each.operator.is_some())
        };
        matches!(nonterminal.role, Role::Operand | Role::Level(_))
            || nonterminal.role == Role::Rule && !has_levels()
    }

    fn word(&self, event: Event) -> Option<String> {
        match event {
            Event::Token(id) => Some(self.token(id)),
            Event::Elided(id) => Some(format!("<{}>", self.name(id))),
            _ => None,
        }
    }

    fn name(&self, id: NonterminalId) -> &str {
        &self.grammar.rules[self.cfg.nonterminals[id].rule].title
    }
}
