//! How a text can go on, and what that does to its last lexemes.

use alloc::vec::Vec;

use super::Reader;
use crate::collections::{Set, SortedSet};
use crate::tables::{DEAD, Tables, Token};

/// The ways to go on with a character of certain classes.
pub(crate) struct Sequel {
    tables: &'static Tables,
    classes: Vec<u16>,
    /// What look-ahead sees after the text: one of the classes, if it tells none of them apart.
    pub seen: Option<u16>,
}

impl Sequel {
    /// Any character. It serves where no token looks past the text.
    pub fn any(tables: &'static Tables) -> Self {
        Self { tables, classes: tables.automaton.classes().collect(), seen: None }
    }

    /// One for each group of characters that no look-ahead tells apart.
    pub fn each(tables: &'static Tables) -> impl Iterator<Item = Self> {
        let mut groups: Vec<(Vec<Token>, Vec<u16>)> = Vec::new();
        for class in tables.automaton.classes() {
            let winners = Vec::from_iter(tables.automaton.peeks_at(class));
            match groups.binary_search_by(|(own, _)| own.cmp(&winners)) {
                Ok(index) => groups[index].1.push(class),
                Err(index) => groups.insert(index, (winners, Vec::from([class]))),
            }
        }
        groups.into_iter().map(move |(_, classes)| Self { tables, seen: Some(classes[0]), classes })
    }

    /// The tokens and skips that the text being read can become, with at least one more character.
    pub fn tokens(&self, reader: Reader) -> SortedSet<Token> {
        let automaton = &self.tables.automaton;
        match reader {
            Reader::Automaton(state) => self.winners_from(
                self.classes.iter().map(|&class| automaton.step(state, class)).collect(),
            ),
            Reader::Extension(token) => SortedSet::from_iter([token]),
        }
    }

    /// The tokens of which some text would change the lexeme before it. `last` is the state of that
    /// lexeme's attempt at the end of the text, and `start` the state in which a
    /// token begins there.
    pub fn tokens_that_run_in(&self, last: u16, start: u16) -> SortedSet<Token> {
        let automaton = &self.tables.automaton;
        let winner = automaton.accepted(last, || self.seen);
        let changes = |&class: &u16| automaton.accepted(last, || Some(class)) != winner;
        let mut culprits = SortedSet::from_iter(
            automaton.classes().filter(changes).map(|c| automaton.step(start, c)),
        );

        // Both attempts read the same characters, until the earlier one has a longer match.
        let (mut seen, mut pending) = (Set::default(), Vec::from([(last, start)]));
        while let Some((earlier, own)) = pending.pop() {
            for class in automaton.classes() {
                let (earlier, own) = (automaton.step(earlier, class), automaton.step(own, class));
                if earlier != DEAD && own != DEAD && seen.insert((earlier, own)) {
                    match automaton.winners(earlier).next() {
                        Some(_) => _ = culprits.insert(own),
                        None => pending.push((earlier, own)),
                    }
                }
            }
        }
        self.winners_from(culprits)
    }

    /// The tokens that can win in some states, or after them.
    fn winners_from(&self, states: SortedSet<u16>) -> SortedSet<Token> {
        let automaton = &self.tables.automaton;
        let (mut pending, mut reached) = (states.to_vec(), states);
        while let Some(state) = pending.pop() {
            pending.extend(automaton.successors(state).filter(|&next| reached.insert(next)));
        }
        reached.iter().flat_map(|&state| automaton.winners(state)).collect()
    }
}
