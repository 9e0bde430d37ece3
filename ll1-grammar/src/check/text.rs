//! Derivations as the text that a user would type.

use crate::cfg::Cfg;
use crate::collections::{IntoVec, sort};
use crate::explain::{Event, Parse, Tree};
use crate::ids::{IdVec, StateId, TerminalId};
use crate::lexer::Lexer;
use crate::model::{Context, Grammar};

/// How many tokens of an example are shown before its `•`.
const SHOWN_BEFORE: usize = 24;
/// How many are shown after it.
const SHOWN_AFTER: usize = 16;
/// How many bytes of a parse are shown with all that is around the phrase in which two differ.
const SHOWN_WHOLE: usize = 120;
/// How many are shown at all.
const LONGEST_PARSE: usize = 400;

/// Which phrases of a parse get their brackets.
#[derive(Clone, Copy, PartialEq)]
enum Detail {
    /// Those with several children.
    Branching,
    /// Those with several tokens.
    Long,
    /// Those with several children, and those that hold just a token.
    Innermost,
    All,
}

pub(super) struct Writer<'a> {
    grammar: &'a Grammar,
    cfg: &'a Cfg,
    samples: IdVec<TerminalId, Option<String>>,
    /// Absent if the tokens come from another lexer.
    lexer: Option<&'a Lexer>,
    gap: &'static str,
}

impl<'a> Writer<'a> {
    pub fn new(grammar: &'a Grammar, cfg: &'a Cfg, lexer: Option<&'a Lexer>) -> Self {
        let samples = lexer.map_or_else(
            || grammar.terminals.map(|each| each.literal.clone()),
            |each| each.samples(grammar),
        );
        let own_lexer = lexer.filter(|_| grammar.options.tokens.is_none());
        let gap = if own_lexer.is_none_or(|lexer| lexer.skips_space(grammar)) { " " } else { "" };
        Self { grammar, cfg, samples, lexer: own_lexer, gap }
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
            events.iter().filter_map(|&event| self.word(event)).into_vec()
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

    /// The whole text of some tokens.
    pub fn text(&self, tokens: &[TerminalId]) -> String {
        let written = tokens.iter().filter(|&&token| token != TerminalId::END);
        written.map(|&token| self.token(token)).into_vec().join(self.gap)
    }

    /// The same, with `•` before one of them.
    pub fn text_with_point(&self, tokens: &[TerminalId], at: usize) -> String {
        let (before, after) = tokens.split_at(at);
        format!("{} • {}", self.text(before), self.text(after)).trim().to_owned()
    }

    /// Whether the text of some tokens can lex as those tokens, and they do not run together.
    pub fn can_write(&self, tokens: &[TerminalId]) -> bool {
        // Only the end of input can come after an `EOF`.
        let is_end = |token: TerminalId| token == TerminalId::END;
        if tokens.windows(2).any(|pair| is_end(pair[0]) && !is_end(pair[1])) {
            return false;
        }
        let Some(lexer) = self.lexer else { return true };
        let written = || tokens.iter().copied().filter(|&token| token != TerminalId::END);
        let samples: Option<Vec<&str>> =
            written().map(|token| self.samples[token].as_deref()).collect();
        samples.is_some_and(|samples| {
            written().enumerate().all(|(index, token)| {
                let rest = samples[index..].join(self.gap);
                longest_matches(lexer, &rest).any(|found| found == (token, samples[index].len()))
            })
        })
    }

    /// For each token, itself and the others as which its text can be read.
    pub fn aliases(&self) -> IdVec<TerminalId, Vec<TerminalId>> {
        let aliases = |(token, sample): (TerminalId, &Option<String>)| {
            let mut aliases = vec![token];
            if let Some((lexer, sample)) = self.lexer.zip(sample.as_ref()) {
                let whole = longest_matches(lexer, sample).filter(|&(_, end)| end == sample.len());
                aliases.extend(whole.map(|(alias, _)| alias));
                let is_contextual = self.grammar.terminals[token].context != Context::Free;
                let beaten = lexer
                    .dfa
                    .ties
                    .iter()
                    .filter(|(_, winners)| is_contextual && winners.contains(token));
                aliases.extend(beaten.map(|(&loser, _)| loser));
            }
            sort(&mut aliases);
            aliases.dedup();
            aliases
        };
        self.samples.entries().map(aliases).collect()
    }

    /// Two parses of one sentence as trees of the rules as written, each with as few brackets as
    /// tell them apart. `None` if the trees are the same, or too large.
    pub fn parses(&self, parses: [&Parse; 2]) -> Option<[String; 2]> {
        let forests = parses.map(|parse| parse.forest(self.cfg));
        let whole = [&forests[0][..], &forests[1][..]];
        let show = |forests: [&[Tree]; 2]| {
            let details =
                [Detail::Branching, Detail::Long, Detail::Innermost, Detail::All].into_iter();
            let mut shown =
                details.map(|detail| forests.map(|forest| self.forest(forest, detail).0));
            shown.find(|[one, other]| one != other)
        };
        let fits =
            |limit: usize| move |shown: &[String; 2]| shown.iter().all(|each| each.len() <= limit);
        (show(whole).filter(fits(SHOWN_WHOLE)))
            .or_else(|| show(smallest_difference(whole)).filter(fits(LONGEST_PARSE)))
    }

    /// Also gives the number of its tokens.
    fn forest(&self, forest: &[Tree], detail: Detail) -> (String, usize) {
        let (mut words, mut count) = (Vec::new(), 0);
        for tree in forest {
            let (word, tokens) = match tree {
                Tree::Token(token) => (self.token(*token), 1),
                Tree::Node(rule, children) => {
                    let (inside, tokens) = self.forest(children, detail);
                    let is_shown = match detail {
                        Detail::Branching => tokens > 1 && children.len() > 1,
                        Detail::Long => tokens > 1,
                        Detail::Innermost => {
                            tokens > 0 && !matches!(children[..], [Tree::Node(..)])
                        }
                        Detail::All => true,
                    };
                    let name = &self.grammar.rules[*rule].title;
                    (if is_shown { format!("{name}⟨{inside}⟩") } else { inside }, tokens)
                }
            };
            if !word.is_empty() {
                words.push(word);
            }
            count += tokens;
        }
        (words.join(" "), count)
    }

    fn word(&self, event: Event) -> Option<String> {
        match event {
            Event::Token(id) => Some(self.token(id)),
            Event::Elided(id) => {
                Some(format!("<{}>", self.grammar.rules[self.cfg.nonterminals[id].rule].title))
            }
            Event::Point => None,
        }
    }
}

/// For each of the lexer's modes, the token with which a text begins there, and its end.
fn longest_matches(lexer: &Lexer, text: &str) -> impl Iterator<Item = (TerminalId, usize)> {
    lexer.dfa.starts.iter().filter_map(move |&start| {
        let (mut state, mut longest) = (start, None);
        for (offset, character) in text.char_indices() {
            state = lexer.dfa.states[state].next[lexer.alphabet.class(character)];
            if state == StateId::DEAD {
                break;
            }
            let end = offset + character.len_utf8();
            longest = lexer.dfa.states[state].accepts.map(|token| (token, end)).or(longest);
        }
        longest
    })
}

/// The innermost phrases outside which two forests are the same.
fn smallest_difference(mut forests: [&[Tree]; 2]) -> [&[Tree]; 2] {
    let mut phrases = forests;
    while forests[0].len() == forests[1].len() {
        let mut different = forests[0].iter().zip(forests[1]).filter(|(one, other)| one != other);
        let (Some((one, other)), None) = (different.next(), different.next()) else { break };
        phrases = [one, other].map(std::slice::from_ref);
        match (one, other) {
            (Tree::Node(rule, inside), Tree::Node(same, also)) if rule == same => {
                forests = [inside, also]
            }
            _ => break,
        }
    }
    phrases
}
