//! Patterns to automata, at compile time.

mod alphabet;
mod dfa;
mod fused;
mod modes;
mod nfa;
mod outlook;
mod peeks;
mod rivalry;
mod sample;
mod subsets;
mod ties;

use crate::analysis::Analysis;
use crate::collections::IntoVec;
use crate::diagnostic::{Diagnostic, catalogue};
use crate::ids::{IdVec, ModeId, TerminalId};
use crate::limits;
use crate::model::Grammar;
use crate::site::Site;
use crate::token_set::TokenSet;
pub use alphabet::Alphabet;
pub use dfa::{Dfa, LineStart, State};
pub use fused::{Fused, FusedMode};
pub use modes::{ForDoubts, Marks, Mode, Modes};
use nfa::{Nfa, Rank};
pub use rivalry::Rivalry;
pub(crate) use ties::{Rivals, Tie};

/// The automaton for all of a grammar's tokens and skips.
pub struct Lexer {
    /// The classes of characters that the patterns tell apart.
    pub alphabet: Alphabet,
    /// It has a start state for each mode.
    pub dfa: Dfa,
    /// The tokens and skips that compete in each of the first modes, for which code is generated.
    pub modes: IdVec<ModeId, TokenSet>,
    /// All the modes, with the tokens that they look at again.
    pub contexts: Modes,
    /// How contextual tokens stand to the others.
    pub rivalry: Rivalry,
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

        let mut rivalry = Rivalry::new(grammar, &nfa, &alphabet, &sound);
        let (mut contexts, places) = Modes::plain(analysis, &rivalry);
        let modes = contexts.competing();
        let mut dfa = automaton(&nfa, &alphabet, &modes, limits::MODES, diagnostics)?;
        always_beaten(grammar, &dfa, &rivalry, diagnostics);
        if let Some(places) = places {
            rivalry.learn_ties(&dfa);
            contexts.assign(&places, analysis, &rivalry, &grammar.terminals.ids().collect());
        }
        if contexts.all.len() > modes.len() {
            dfa = automaton(&nfa, &alphabet, &contexts.competing(), limits::CONTEXTS, diagnostics)?;
        }
        Some(Self { alphabet, dfa, modes, contexts, rivalry, nfa })
    }

    /// The lowest wins a tie.
    pub(crate) fn rank(&self, token: TerminalId) -> Option<Rank> {
        self.nfa.entries[token].map(|entry| entry.rank)
    }
}

/// The automaton with a start for each mode, unless there are more than `limit` or it is too large.
fn automaton(
    nfa: &Nfa,
    alphabet: &Alphabet,
    modes: &[TokenSet],
    limit: usize,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Dfa> {
    if modes.len() > limit {
        diagnostics.push(catalogue::over_limit(Site::CALL, "lexer modes", limit));
        return None;
    }
    let dfa = Dfa::new(nfa, alphabet, modes, limits::LEXER_STATES);
    if dfa.is_none() {
        let what = "automaton states for all tokens together";
        diagnostics.push(catalogue::over_limit(Site::CALL, what, limits::LEXER_STATES));
    }
    dfa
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

fn always_beaten(
    grammar: &Grammar,
    dfa: &Dfa,
    rivalry: &Rivalry,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let mut accepted = dfa.accepted();
    accepted.add(&rivalry.hosts.values().copied().collect());
    for (&loser, winners) in dfa.ties.iter().filter(|(loser, _)| !accepted.contains(**loser)) {
        // Where both can come next, what follows decides between contextual tokens.
        if rivalry.contextual.contains(loser) && winners.meets(&rivalry.contextual) {
            continue;
        }
        let winners = || winners.iter().map(|winner| &grammar.terminals[winner]);
        let names: Vec<String> = winners().map(|winner| winner.name.clone()).into_vec();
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
