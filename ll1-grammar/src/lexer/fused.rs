//! The lexer, taken apart so that generated code does as little as it can for each token.
//!
//! - A literal that a regex also matches is a *keyword*. It leaves the automaton, and is looked
//!   up once the regex has matched. The longest match is the same, and names scan as one run.
//! - A token whose first byte tells it from all others is *settled*. The parser branches on that
//!   byte, and scans the rest only when it matches the token.

use super::nfa::Nfa;
use super::{Alphabet, Dfa, Lexer, Mode};
use crate::collections::{IntoVec, SortedMap, sort};
use crate::ids::{IdVec, ModeId, StateId, TerminalId};
use crate::model::Grammar;
use crate::token_set::TokenSet;

/// The parts from which a lexer's code is made.
pub struct Fused {
    /// What is read ahead in each mode.
    pub modes: IdVec<ModeId, FusedMode>,
    /// The automaton of each settled token, and a mode in which it competes.
    pub settled: SortedMap<TerminalId, (Dfa, ModeId)>,
    /// The contextual patterns that can match somewhere and not be taken.
    pub doubtful: TokenSet,
}

/// One mode's part of a [`Fused`] lexer.
pub struct FusedMode {
    /// The automaton of its tokens and skips, without the keywords.
    pub dfa: Dfa,
    /// For each regex, the keywords among its matches.
    pub keywords: SortedMap<TerminalId, Vec<TerminalId>>,
    /// For each ASCII byte, the terminals of `dfa` that can begin with it.
    pub beginners: Vec<TokenSet>,
}

impl Lexer {
    /// Takes the lexer apart.
    pub fn fuse(&self, grammar: &Grammar) -> Fused {
        let modes = self.modes.map(|competing| self.fuse_mode(grammar, competing));

        let mut doubtful = TokenSet::default();
        for marks in self.contexts.all.iter().filter_map(Mode::marks) {
            doubtful.add(&marks.doubtful.intersection(&self.rivalry.contextual));
        }
        let doubtful: TokenSet =
            doubtful.iter().filter(|&id| grammar.terminals[id].literal.is_none()).collect();

        let mut unsettled = TokenSet::default();
        for mode in modes.iter() {
            for all in mode.beginners.iter().filter(|all| all.iter().nth(1).is_some()) {
                unsettled.add(all);
            }
            for (&regex, keywords) in mode.keywords.iter() {
                unsettled.add(&keywords.iter().copied().chain([regex]).collect());
            }
        }
        let mut settled = SortedMap::default();
        for (id, terminal) in grammar.terminals.entries() {
            let looks_behind = self.nfa.entries[id].is_some_and(|entry| entry.looks_behind);
            if unsettled.contains(id) || terminal.skip || terminal.extend.is_some() || looks_behind
            {
                continue;
            }
            let Some(mode) = self.modes.ids().find(|&mode| self.modes[mode].contains(id)) else {
                continue;
            };
            let dfa = self.automaton(TokenSet::from_iter([id]));
            let start = dfa.starts[0];
            let begins_wide =
                self.alphabet.wide.iter().any(|&c| dfa.states[start].next[c] != StateId::DEAD);
            if !begins_wide && !dfa.overrunning_states(&dfa.graph(), &doubtful)[start] {
                settled.insert(id, (dfa, mode));
            }
        }
        Fused { modes, settled, doubtful }
    }

    /// An automaton for some of the terminals is no larger than the one for all, which was built.
    fn automaton(&self, terminals: TokenSet) -> Dfa {
        Dfa::new(&self.nfa, &self.alphabet, &[terminals], usize::MAX).expect("there is no limit")
    }

    fn fuse_mode(&self, grammar: &Grammar, competing: &TokenSet) -> FusedMode {
        let is_literal = |id: &TerminalId| grammar.terminals[*id].literal.is_some();
        let regexes = self.automaton(competing.iter().filter(|id| !is_literal(id)).collect());
        let mut keywords: SortedMap<TerminalId, Vec<TerminalId>> = SortedMap::default();
        for literal in competing.iter().filter(is_literal) {
            if let Some(regex) = host(grammar, &self.nfa, &self.alphabet, &regexes, literal) {
                keywords.get_or_default(regex).push(literal);
            }
        }
        let kept = competing.without(&keywords.values().flatten().copied().collect());
        let dfa = self.automaton(kept.clone());

        let mut by_class = vec![TokenSet::default(); self.alphabet.count];
        for id in kept.iter() {
            for set in self.nfa.first_sets(id) {
                for &class in &self.alphabet.members[set] {
                    by_class[class].insert(id);
                }
            }
        }
        let beginners =
            ('\0'..='\x7f').map(|byte| by_class[self.alphabet.class(byte)].clone()).into_vec();
        FusedMode { dfa, keywords, beginners }
    }
}

/// The regex that wins every spelling of a literal when no literal competes, if the literal
/// would beat it.
pub(super) fn host(
    grammar: &Grammar,
    nfa: &Nfa,
    alphabet: &Alphabet,
    regexes: &Dfa,
    literal: TerminalId,
) -> Option<TerminalId> {
    let text = grammar.terminals[literal].literal.as_ref()?;
    let ignore_case = grammar.options.ignore_case;
    if ignore_case && !text.is_ascii() {
        return None;
    }
    let mut states = regexes.all_starts().into_vec();
    for character in text.chars() {
        let spellings = match ignore_case {
            true => vec![character.to_ascii_lowercase(), character.to_ascii_uppercase()],
            false => vec![character],
        };
        let next = |state: &StateId, c: &char| regexes.states[*state].next[alphabet.class(*c)];
        states = states.iter().flat_map(|s| spellings.iter().map(move |c| next(s, c))).into_vec();
        sort(&mut states);
        states.dedup();
    }
    let host = regexes.states[states[0]].accepts?;
    let rank = |id: TerminalId| nfa.entries[id].map(|entry| entry.rank);
    let alone = states.iter().all(|&state| regexes.states[state].accepts == Some(host));
    (alone && rank(literal) < rank(host)).then_some(host)
}
