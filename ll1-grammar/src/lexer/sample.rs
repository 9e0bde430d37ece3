//! A plausible text for each token.

use std::collections::VecDeque;

use super::{Dfa, Lexer};
use crate::collections::IntoVec;
use crate::ids::{IdVec, StateId, TerminalId};
use crate::model::Grammar;

/// The characters that read best in an example, best first.
const PREFERRED: &str = "xyzabcdefghijklmnopqrstuvw1234567890XYZABCDEFGHIJKLMNOPQRSTUVW\"'_.";

impl Lexer {
    /// For each terminal, a shortest text that lexes as it, if there is one.
    pub fn samples(&self, grammar: &Grammar) -> IdVec<TerminalId, Option<String>> {
        let mut samples = grammar.terminals.map(|terminal| terminal.literal.clone());
        self.visit(&self.dfa, &self.dfa.all_starts().into_vec(), &mut |state, text| {
            for terminal in self.dfa.states[state].winners() {
                samples[terminal].get_or_insert_with(|| text.to_owned());
            }
        });
        samples
    }

    /// Visits each state that some starts lead to, with a shortest text that does so.
    pub(super) fn visit(
        &self,
        dfa: &Dfa,
        starts: &[StateId],
        visit: &mut dyn FnMut(StateId, &str),
    ) {
        let others = self.alphabet.starts.iter().filter_map(|&start| char::from_u32(start));
        let mut is_tried = vec![false; self.alphabet.count];
        let characters: Vec<(char, usize)> =
            (PREFERRED.chars().chain('!'..='~').chain([' ', '\n']).chain(others))
                .map(|character| (character, self.alphabet.class(character)))
                .filter(|&(_, class)| !std::mem::replace(&mut is_tried[class], true))
                .into_vec();

        let mut is_reached = dfa.states.map(|_| false);
        is_reached[StateId::DEAD] = true;
        let mut queue = VecDeque::new();
        for &start in starts {
            queue.push_back((start, String::new()));
        }
        while let Some((state, text)) = queue.pop_front() {
            visit(state, &text);
            for &(character, class) in &characters {
                let next = dfa.states[state].next[class];
                if !std::mem::replace(&mut is_reached[next], true) {
                    queue.push_back((next, format!("{text}{character}")));
                }
            }
        }
    }

    /// Whether a space between two tokens is skipped.
    pub fn skips_space(&self, grammar: &Grammar) -> bool {
        let after = |start: &StateId| {
            &self.dfa.states[self.dfa.states[*start].next[self.alphabet.class(' ')]]
        };
        self.dfa
            .starts
            .iter()
            .flat_map(|start| after(start).winners())
            .any(|id| grammar.terminals[id].skip)
    }
}
