//! Patterns to automata, at compile time.

mod alphabet;
mod dfa;
mod fused;
mod modes;
mod nfa;
mod rivals;
mod sample;
mod subsets;

use crate::analysis::Analysis;
use crate::diagnostic::{Diagnostic, catalogue};
use crate::graph;
use crate::ids::{IdVec, ModeId, TerminalId};
use crate::limits;
use crate::model::Grammar;
use crate::site::Site;
use crate::token_set::TokenSet;
pub use alphabet::Alphabet;
pub use dfa::{Dfa, LineStart, State};
pub use fused::{Fused, FusedMode};
use nfa::Nfa;
pub(crate) use rivals::{Rivals, Tie};

/// The automaton for all of a grammar's tokens and skips.
pub struct Lexer {
    /// The classes of characters that the patterns tell apart.
    pub alphabet: Alphabet,
    /// It has a start state for each mode.
    pub dfa: Dfa,
    /// The tokens and skips that compete in each mode.
    pub modes: IdVec<ModeId, TokenSet>,
    /// The mode of each entry point's first token.
    pub entry_modes: Vec<ModeId>,
    nfa: Nfa,
}

impl Lexer {
    /// Builds the lexer from the patterns that can work, and reports the others. Each terminal in
    /// the analysis is given the mode of the token after it.
    pub(crate) fn new(
        grammar: &Grammar,
        analysis: &mut Analysis,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Self> {
        let nfa = Nfa::new(grammar, diagnostics);
        let alphabet = Alphabet::new(&nfa.sets);
        let mut sound = TokenSet::default();
        for terminal in nfa.terminals() {
            match problem(grammar, &nfa, &alphabet, terminal) {
                Some(problem) => diagnostics.push(problem),
                None => sound.insert(terminal),
            }
        }

        let (modes, entry_modes) = modes::assign(grammar, analysis, &sound);
        if modes.len() > limits::MODES {
            diagnostics.push(catalogue::over_limit(Site::CALL, "lexer modes", limits::MODES));
            return None;
        }
        let Some(dfa) = Dfa::new(&nfa, &alphabet, &modes, limits::LEXER_STATES) else {
            let what = "automaton states for all tokens together";
            diagnostics.push(catalogue::over_limit(Site::CALL, what, limits::LEXER_STATES));
            return None;
        };
        always_beaten(grammar, &dfa, diagnostics);
        Some(Self { alphabet, dfa, modes, entry_modes, nfa })
    }

    /// Whether `rival` can win, by a tie or by being longer, where `token` would have matched.
    pub(crate) fn can_displace(&self, rival: TerminalId, token: TerminalId) -> bool {
        let both = [TokenSet::from_iter([rival, token])];
        Dfa::new(&self.nfa, &self.alphabet, &both, limits::LEXER_STATES).is_some_and(|dfa| {
            let accepting = |id: TerminalId| {
                dfa.states
                    .entries()
                    .filter(move |(_, state)| state.accepts == Some(id))
                    .map(|each| each.0)
            };
            let after_token = graph::reachable(&dfa.graph(), accepting(token));
            dfa.ties.contains_key(&token) || accepting(rival).any(|state| after_token[state])
        })
    }
}

/// What is wrong with a regex on its own.
fn problem(
    grammar: &Grammar,
    nfa: &Nfa,
    alphabet: &Alphabet,
    id: TerminalId,
) -> Option<Diagnostic> {
    let terminal = &grammar.terminals[id];
    if terminal.literal.is_some() {
        return None;
    }
    let site = terminal.pattern_site;
    match Dfa::new(nfa, alphabet, &[TokenSet::from_iter([id])], limits::PATTERN_STATES) {
        None => Some(catalogue::pattern_too_large(site)),
        Some(dfa) if dfa.all_starts().any(|start| dfa.states[start].winners().next().is_some()) => {
            Some(catalogue::matches_empty(site))
        }
        Some(dfa) if dfa.accepted().is_empty() => Some(catalogue::matches_nothing(site)),
        Some(_) => None,
    }
}

fn always_beaten(grammar: &Grammar, dfa: &Dfa, diagnostics: &mut Vec<Diagnostic>) {
    let accepted = dfa.accepted();
    for (&loser, winners) in dfa.ties.iter().filter(|(loser, _)| !accepted.contains(**loser)) {
        let winners = || winners.iter().map(|winner| &grammar.terminals[winner]);
        let names: Vec<String> = winners().map(|winner| winner.name.clone()).collect();
        let by_literals = winners().all(|winner| winner.literal.is_some());
        let loser = &grammar.terminals[loser];
        diagnostics.push(catalogue::always_beaten(
            loser.pattern_site,
            &loser.name,
            &names,
            by_literals,
        ));
    }
}
