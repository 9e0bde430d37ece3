//! A plausible text for each token.

use std::collections::VecDeque;

use super::Lexer;
use crate::ids::{IdVec, StateId, TerminalId};
use crate::model::Grammar;

/// The characters that read best in an example, best first.
const PREFERRED: &str = "xyzabcdefghijklmnopqrstuvw1234567890XYZABCDEFGHIJKLMNOPQRSTUVW\"'_.";

impl Lexer {
    /// For each terminal, a shortest text that lexes as it, if there is one.
    pub fn samples(&self, grammar: &Grammar) -> IdVec<TerminalId, Option<String>> {
        let others = self.alphabet.starts.iter().filter_map(|&start| char::from_u32(start));
        let mut is_tried = vec![false; self.alphabet.count];
        let characters: Vec<(char, usize)> =
            (PREFERRED.chars().chain('!'..='~').chain([' ', '\n']).chain(others))
                .map(|character| (character, self.alphabet.class(character)))
                .filter(|&(_, class)| !std::mem::replace(&mut is_tried[class], true))
                .collect();

        let mut samples = grammar.terminals.map(|terminal| terminal.literal.clone());
        let mut is_reached = self.dfa.states.map(|_| false);
        is_reached[StateId::DEAD] = true;
        let mut queue: VecDeque<(StateId, String)> =
            self.dfa.starts.iter().map(|&s| (s, String::new())).collect();
        while let Some((state, text)) = queue.pop_front() {
            let state = &self.dfa.states[state];
            if let Some(terminal) = state.accepts {
                samples[terminal].get_or_insert_with(|| text.clone());
            }
            for &(character, class) in &characters {
                let next = state.next[class];
                if !std::mem::replace(&mut is_reached[next], true) {
                    queue.push_back((next, format!("{text}{character}")));
                }
            }
        }
        samples
    }

    /// Whether a space between two tokens is skipped.
    pub fn skips_space(&self, grammar: &Grammar) -> bool {
        let after = |start: &StateId| {
            &self.dfa.states[self.dfa.states[*start].next[self.alphabet.class(' ')]]
        };
        self.dfa
            .starts
            .iter()
            .filter_map(|start| after(start).accepts)
            .any(|id| grammar.terminals[id].skip)
    }
}
