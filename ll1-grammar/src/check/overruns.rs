//! The warning for a pattern that runs over several tokens, as `FLOAT` does over `INT "." INT`.
//!
//! Each token is spelt in one way, and the run must lie within the rest of one production. So every
//! text that is found does harm, but not every harmful text is found.

use super::stolen_text::{Competition, Finding, MAX_BUILT, sequels};
use crate::analysis::{Analysis, Place};
use crate::cfg::{Role, Step, Symbol};
use crate::collections::{IntoVec, Map};
use crate::diagnostic::{Diagnostic, catalogue};
use crate::ids::{IdVec, NonterminalId, TerminalId};
use crate::lexer::{Lexer, Rivals};
use crate::model::{Context, Grammar};
use crate::token_set::TokenSet;

/// How many tokens a run can have.
const MAX_TOKENS: usize = 8;
/// How many steps the search from one place may take, and all searches together.
const STEPS_FROM_A_PLACE: usize = 500;
const STEPS: usize = 20_000;

struct Search<'a> {
    grammar: &'a Grammar,
    analysis: &'a Analysis,
    lexer: &'a Lexer,
    samples: IdVec<TerminalId, Option<String>>,
    calls: IdVec<NonterminalId, Vec<Place>>,
    sequels: IdVec<NonterminalId, TokenSet>,
    /// If so, nobody expects two words to touch.
    skips_space: bool,
    competition: Competition,
    steps: usize,
    automata: usize,
}

/// Some tokens, and their text with nothing between them.
#[derive(Clone, Default)]
struct Run {
    tokens: Vec<TerminalId>,
    text: String,
}

/// The patterns that can come next somewhere, and lose a text there to a longer match of a pattern
/// that cannot.
pub(super) fn warnings(
    grammar: &Grammar,
    analysis: &Analysis,
    lexer: &Lexer,
    used: &TokenSet,
) -> Vec<Finding> {
    let patterns: TokenSet =
        used.iter().filter(|&id| grammar.terminals[id].literal.is_none()).collect();
    let is_free = |&id: &TerminalId| grammar.terminals[id].context == Context::Free;
    let (free, samples) = (patterns.iter().filter(is_free).collect(), lexer.samples(grammar));
    let mut suspects = Vec::new();
    for loser in patterns.iter() {
        let Some(sample) = &samples[loser] else { continue };
        let winners = lexer.longer_matches(sample).intersection(&free);
        suspects.extend(winners.iter().filter(|&each| each != loser).map(|each| (loser, each)));
    }
    if suspects.is_empty() {
        return Vec::new();
    }

    let Analysis { cfg, sets, .. } = analysis;
    let mut search = Search {
        grammar,
        analysis,
        lexer,
        samples,
        calls: Place::of_calls(cfg),
        sequels: sequels(cfg, sets),
        competition: Competition::new(grammar),
        skips_space: lexer.skips_space(grammar),
        steps: STEPS,
        automata: MAX_BUILT,
    };
    let suspects = suspects.into_iter().take(MAX_BUILT);
    suspects.filter_map(|(loser, winner)| search.finding(loser, winner)).into_vec()
}

impl Search<'_> {
    fn finding(&mut self, loser: TerminalId, winner: TerminalId) -> Option<Finding> {
        let Analysis { cfg, sets, .. } = self.analysis;
        let (lost, won) = (TokenSet::from_iter([loser]), TokenSet::from_iter([winner]));
        let mut alone = None;
        for (nonterminal, each) in cfg.nonterminals.entries() {
            for (production, steps) in each.productions.iter().map(|each| &each.steps).enumerate() {
                for step in (0..steps.len()).filter(|&step| !steps[step].is_marker()) {
                    let rest = &steps[step..];
                    if !sets.can_begin(&rest[..1], &lost) || sets.can_begin(rest, &won) {
                        continue;
                    }
                    let alone = alone.get_or_insert_with(|| self.lexer.rivals(won.clone()));
                    let Some(run) = self.run(rest, loser, alone.as_ref()?) else { continue };
                    let place = Place { nonterminal, production, step };
                    if let Some(taken) = self.taken_at(place, &run, winner) {
                        return Some(([loser, winner], self.warning(&run, winner, taken)));
                    }
                }
            }
        }
        None
    }

    /// Tokens with which some steps can begin, `loser` first, and in whose text the pattern of
    /// `alone` matches more than that one.
    fn run(&mut self, steps: &[Step], loser: TerminalId, alone: &Rivals<'_>) -> Option<Run> {
        let Analysis { cfg, sets, .. } = self.analysis;
        let symbols = |steps: &[Step]| steps.iter().rev().map(|step| step.symbol).into_vec();
        let own = self.samples[loser].as_ref()?.len();
        let mut pending = vec![(Run::default(), symbols(steps))];
        let mut after: Map<String, TokenSet> = Map::default();
        after.insert(String::new(), TokenSet::from_iter([loser]));
        for _ in 0..STEPS_FROM_A_PLACE {
            self.steps = self.steps.checked_sub(1)?;
            let (mut run, mut stack) = pending.pop()?;
            let wanted =
                after.get_or_insert_with_key(run.text.clone(), |text| self.after(text, alone));
            match stack.pop() {
                Some(Symbol::Marker(_)) => pending.push((run, stack)),
                Some(Symbol::Terminal(token)) if wanted.contains(token) => {
                    run.tokens.push(token);
                    run.text += self.samples[token].as_ref()?;
                    if alone.sure_match(&run.text).is_some_and(|(_, length)| length > own) {
                        return Some(run);
                    }
                    if run.tokens.len() < MAX_TOKENS {
                        pending.push((run, stack));
                    }
                }
                Some(Symbol::Nonterminal(callee)) => {
                    for body in cfg.nonterminals[callee].productions.iter().rev() {
                        if sets.can_begin(&body.steps, wanted) || sets.all_nullable(&body.steps) {
                            pending
                                .push((run.clone(), [&stack[..], &symbols(&body.steps)].concat()));
                        }
                    }
                }
                _ => {}
            }
        }
        None
    }

    /// The tokens that can touch a text, and into which a match of `alone` can run from there.
    fn after(&self, text: &str, alone: &Rivals<'_>) -> TokenSet {
        let is_in_word = |character: char| character.is_alphanumeric() || character == '_';
        let needs_space = self.skips_space && text.ends_with(is_in_word);
        let fits = |&token: &TerminalId| {
            let first = self.samples[token].as_ref().and_then(|sample| sample.chars().next());
            first.is_some_and(|first| {
                !(needs_space && is_in_word(first)) && alone.looks_at(text, first)
            })
        };
        self.samples.ids().filter(fits).collect()
    }

    /// How much of a run `winner` takes, if the parser can come to a place with no use for it, and
    /// would read the run's first token there without it.
    fn taken_at(&mut self, place: Place, run: &Run, winner: TerminalId) -> Option<usize> {
        let first = run.tokens[0];
        let next = self.next_without(place, winner)?;
        self.automata = self.automata.checked_sub(2)?;
        let competing = self.competition.at(&next);
        let cured = self.lexer.rivals(competing.without(&TokenSet::from_iter([winner])))?;
        let (token, length) = self.lexer.rivals(competing)?.sure_match(&run.text)?;
        let is_cured =
            cured.sure_match(&run.text) == Some((first, self.samples[first].as_ref()?.len()));
        (token == winner && is_cured).then_some(length)
    }

    /// All that can come next after some token that leads to a place, if `winner` is not among it.
    fn next_without(&self, place: Place, winner: TerminalId) -> Option<TokenSet> {
        let Analysis { cfg, sets, .. } = self.analysis;
        let (mut pending, mut is_seen) = (vec![place], cfg.nonterminals.map(|_| false));
        while let Some(Place { nonterminal, production, step }) = pending.pop() {
            let steps = &cfg.nonterminals[nonterminal].productions[production].steps;
            let solid = steps[..step].iter().rposition(|step| !sets.is_nullable(step));
            if solid.is_none() && cfg.nonterminals[nonterminal].role != Role::Entry {
                if !std::mem::replace(&mut is_seen[nonterminal], true) {
                    pending.extend(self.calls[nonterminal].iter().copied());
                }
                continue;
            }
            let mut next = sets.next_of(nonterminal, &steps[solid.map_or(0, |at| at + 1)..]);
            if let Some(callee) = solid.and_then(|at| steps[at].callee()) {
                next.add(&self.sequels[callee]);
            }
            if !next.contains(winner) {
                return Some(next);
            }
        }
        None
    }

    fn warning(&self, run: &Run, winner: TerminalId, taken: usize) -> Diagnostic {
        let terminals = &self.grammar.terminals;
        let names = run.tokens.iter().map(|&token| terminals[token].name.as_str()).into_vec();
        let (site, winner) = (terminals[run.tokens[0]].site, &terminals[winner].name);
        catalogue::overrun_tokens(site, &names, winner, &run.text, &run.text[..taken])
    }
}
