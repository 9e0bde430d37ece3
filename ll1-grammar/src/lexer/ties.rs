//! Which token takes which text, for warnings that show one.

use super::{Dfa, Lexer};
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

    /// The length of the longest match at the start of a text, or 0.
    pub fn longest_match(&self, text: &str) -> usize {
        let (mut state, mut longest) = (&self.dfa.states[self.dfa.starts[0]], 0);
        for (at, character) in text.char_indices() {
            let class = self.lexer.alphabet.class(character);
            if state.peeks.get(class).copied().unwrap_or(state.accepts).is_some() {
                longest = at;
            }
            state = &self.dfa.states[state.next[class]];
        }
        state.peeks.last().copied().unwrap_or(state.accepts).map_or(longest, |_| text.len())
    }
}
