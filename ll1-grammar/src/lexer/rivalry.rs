//! How contextual tokens stand to the others: which can take the text of which.

use super::nfa::Nfa;
use super::{Alphabet, Dfa, fused};
use crate::collections::SortedMap;
use crate::ids::TerminalId;
use crate::limits;
use crate::model::{Context, Grammar, Terminal};
use crate::token_set::TokenSet;

/// The tokens by how they compete.
#[derive(Clone, Default)]
pub struct Rivalry {
    /// The tokens and skips that are not contextual.
    pub(super) free: TokenSet,
    /// The others, and those of them that are raw.
    pub(super) contextual: TokenSet,
    pub(super) raw: TokenSet,
    pub(super) skips: TokenSet,
    /// The *soft keywords*: contextual literals, each with the free pattern that has its text too.
    ///
    /// They need no modes of their own. They are looked for everywhere, and become that pattern where
    /// they cannot come.
    pub hosts: SortedMap<TerminalId, TerminalId>,
    pub(super) soft: TokenSet,
    /// For each contextual token, the tokens that it beats in a tie somewhere.
    ties: SortedMap<TerminalId, TokenSet>,
    /// For each contextual token that is no soft keyword, all that can begin as it does.
    neighbours: SortedMap<TerminalId, TokenSet>,
}

impl Rivalry {
    /// `sound` holds the terminals whose patterns work.
    pub(super) fn new(grammar: &Grammar, nfa: &Nfa, alphabet: &Alphabet, sound: &TokenSet) -> Self {
        let with = |is_wanted: &dyn Fn(&Terminal) -> bool| -> TokenSet {
            sound.iter().filter(|&id| is_wanted(&grammar.terminals[id])).collect()
        };
        let (free, raw) = (
            with(&|each| each.context == Context::Free),
            with(&|each| each.context == Context::Raw),
        );
        let mut rivalry = Self {
            contextual: sound.without(&free),
            free,
            raw,
            skips: with(&|each| each.skip),
            ..Self::default()
        };
        if rivalry.contextual.is_empty() {
            return rivalry;
        }

        let literals = with(&|each| {
            each.context == Context::Contextual && each.literal.is_some() && each.extend.is_none()
        });
        let hosts =
            with(&|each| each.context == Context::Free && !each.skip && each.extend.is_none());
        let patterns = [with(&|each| each.literal.is_none())];
        if let Some(regexes) = (!literals.is_empty())
            .then(|| Dfa::new(nfa, alphabet, &patterns, limits::LEXER_STATES))
            .flatten()
        {
            for literal in literals.iter() {
                let host = fused::host(grammar, nfa, alphabet, &regexes, literal);
                rivalry
                    .hosts
                    .extend(host.filter(|&host| hosts.contains(host)).map(|host| (literal, host)));
            }
        }
        rivalry.soft = rivalry.hosts.keys().copied().collect();

        let mut by_class = vec![TokenSet::default(); alphabet.count];
        let classes = |id: TerminalId| {
            nfa.first_sets(id).into_iter().flat_map(|set| alphabet.members[set].iter().copied())
        };
        for id in sound.iter() {
            for class in classes(id) {
                by_class[class].insert(id);
            }
        }
        for id in rivalry.contextual.without(&rivalry.soft).iter() {
            let neighbours = rivalry.neighbours.get_or_default(id);
            for class in classes(id) {
                neighbours.add(&by_class[class]);
            }
        }
        rivalry
    }

    /// Takes note of the ties in the automaton of all modes.
    pub(super) fn learn_ties(&mut self, dfa: &Dfa) {
        for (&loser, winners) in dfa.ties.iter().filter(|(loser, _)| !self.skips.contains(**loser))
        {
            for winner in winners.intersection(&self.contextual).iter() {
                self.ties.get_or_default(winner).insert(loser);
            }
        }
    }

    /// The tokens that the automaton looks for where these can come next.
    pub(super) fn competing(&self, next: &TokenSet) -> TokenSet {
        let mut competing = next.intersection(&self.contextual);
        if next.meets(&self.raw) {
            competing.add(&next.intersection(&self.free));
        } else {
            competing.add(&self.free);
            competing.add(&self.soft);
        }
        competing
    }

    /// The soft keywords that are names where these tokens can come next.
    pub(super) fn names(&self, next: &TokenSet) -> TokenSet {
        let is_name = |(&keyword, &host): (&TerminalId, &TerminalId)| {
            (next.contains(host) && !next.contains(keyword)).then_some(keyword)
        };
        self.hosts.iter().filter_map(is_name).collect()
    }

    /// Those of some tokens that can have the very text of a contextual one.
    pub(super) fn tied_with(&self, token: TerminalId, among: &TokenSet) -> TokenSet {
        self.ties.get(&token).map(|tied| tied.intersection(among)).unwrap_or_default()
    }

    /// Each contextual token, with the tokens as which some text of it is read too if both can come
    /// next. Of the free tokens that have a soft keyword's text, only its host is.
    pub fn second_readings(&self) -> impl Iterator<Item = (TerminalId, TokenSet)> + '_ {
        self.ties.iter().map(|(&token, tied)| {
            let is_read = |&other: &TerminalId| {
                self.contextual.contains(other)
                    || self.hosts.get(&token).is_none_or(|&host| host == other)
            };
            (token, tied.iter().filter(is_read).collect())
        })
    }

    /// Those of some tokens, and the skips, whose text a contextual one may take.
    pub(super) fn displaced_by(&self, token: TerminalId, among: &TokenSet) -> TokenSet {
        let mut displaced = self.tied_with(token, among);
        if let Some(neighbours) = self.neighbours.get(&token) {
            displaced.add(&neighbours.intersection(among));
            displaced.add(&neighbours.intersection(&self.skips));
        }
        displaced.without(&TokenSet::from_iter([token]))
    }

    /// The pattern that has the text of the most soft keywords.
    pub(super) fn name(&self) -> Option<TerminalId> {
        let mut counts: SortedMap<TerminalId, usize> = SortedMap::default();
        for &host in self.hosts.values() {
            *counts.get_or_default(host) += 1;
        }
        counts.into_iter().max_by_key(|&(_, count)| count).map(|(host, _)| host)
    }
}
