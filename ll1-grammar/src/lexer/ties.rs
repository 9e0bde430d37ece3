//! Which token takes which text, for warnings that show one.

use super::{Dfa, Lexer, State};
use crate::collections::{IntoVec, SortedMap};
use crate::ids::{StateId, TerminalId};
use crate::limits;
use crate::token_set::TokenSet;

/// A text that two tokens match.
pub(crate) struct Tie {
    pub loser: TerminalId,
    pub winner: TerminalId,
    pub text: String,
}

/// The lexer of some tokens alone, in the middle of a line.
pub(crate) struct Rivals<'a> {
    lexer: &'a Lexer,
    dfa: Dfa,
}

impl Lexer {
    /// Each loser and winner of a tie, in any mode.
    pub(crate) fn tied_pairs(&self) -> impl Iterator<Item = (TerminalId, TerminalId)> + '_ {
        self.dfa.first_ties.keys().copied()
    }

    /// The tokens that win some longer text which begins with this one, in any mode.
    pub(crate) fn longer_matches(&self, text: &str) -> TokenSet {
        let mut pending = self.dfa.all_starts().map(|at| self.walk(&self.dfa, at, text)).into_vec();
        let (mut is_reached, mut tokens) = (self.dfa.states.map(|_| false), TokenSet::default());
        while let Some(state) = pending.pop() {
            for &next in self.dfa.states[state].next.iter().filter(|_| state != StateId::DEAD) {
                if !std::mem::replace(&mut is_reached[next], true) {
                    self.dfa.states[next].winners().for_each(|token| tokens.insert(token));
                    pending.push(next);
                }
            }
        }
        tokens
    }

    fn walk(&self, dfa: &Dfa, start: StateId, text: &str) -> StateId {
        text.chars().fold(start, |state, each| dfa.states[state].next[self.alphabet.class(each)])
    }

    /// `None` if their automaton would be too large.
    pub(crate) fn rivals(&self, tokens: TokenSet) -> Option<Rivals<'_>> {
        let dfa = Dfa::new(&self.nfa, &self.alphabet, &[tokens], limits::LEXER_STATES)?;
        Some(Rivals { lexer: self, dfa })
    }
}

impl Rivals<'_> {
    /// A shortest text for each pair that ties.
    pub fn ties(&self) -> Vec<Tie> {
        let mut texts: SortedMap<StateId, Option<String>> =
            self.dfa.first_ties.values().map(|&state| (state, None)).collect();
        self.lexer.visit(&self.dfa, &self.dfa.starts, &mut |state, text| {
            if texts.contains_key(&state) {
                texts.insert(state, Some(text.to_owned()));
            }
        });
        let ties = self.dfa.first_ties.iter().filter_map(|(&(loser, winner), state)| {
            Some(Tie { loser, winner, text: texts[state].clone()? })
        });
        ties.into_vec()
    }

    /// Whether a match can run through a text and into a character after it, or end with a look at that.
    pub fn looks_at(&self, text: &str, next: char) -> bool {
        let state = &self.dfa.states[self.lexer.walk(&self.dfa, self.dfa.starts[0], text)];
        let class = self.lexer.alphabet.class(next);
        state.next[class] != StateId::DEAD || state.peeks.get(class).is_some_and(Option::is_some)
    }

    /// The length of the longest match at the start of a text, or 0.
    pub fn longest_match(&self, text: &str) -> usize {
        let (longest, state) = self.scan(text);
        let at_end = state.peeks.last().copied().unwrap_or(state.accepts);
        at_end.map_or(longest.map_or(0, |(_, length)| length), |_| text.len())
    }

    /// The token and length of the longest match, unless a look past the text's end decides that.
    pub fn sure_match(&self, text: &str) -> Option<(TerminalId, usize)> {
        let (longest, state) = self.scan(text);
        state
            .accepts
            .map(|token| (token, text.len()))
            .or(longest)
            .filter(|_| state.peeks.is_empty())
    }

    /// The longest match that is shorter than a text, and the state after the text.
    fn scan(&self, text: &str) -> (Option<(TerminalId, usize)>, &State) {
        let (mut state, mut longest) = (&self.dfa.states[self.dfa.starts[0]], None);
        for (at, character) in text.char_indices() {
            let class = self.lexer.alphabet.class(character);
            if let Some(token) = state.peeks.get(class).copied().unwrap_or(state.accepts) {
                longest = Some((token, at));
            }
            state = &self.dfa.states[state.next[class]];
        }
        (longest, state)
    }
}
