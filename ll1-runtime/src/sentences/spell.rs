//! From tokens to a text that lexes back to them.

use alloc::collections::VecDeque;
use alloc::{string::String, vec::Vec};

use super::random::Random;
use crate::collections::SortedMap;
use crate::lexer::{Lexeme, Lexer, Sequel};
use crate::tables::{END, Tables, Token, layout};

/// How many texts are tried for one token and the gap before it.
const ATTEMPTS: u32 = 12;
/// The most characters of a token that are chosen freely. The rest take the shortest
/// way to its end.
const FREE_CHARACTERS: u32 = 6;

/// Characters of two, three and four bytes, which are tried wherever they fit.
const WIDE: [char; 4] = ['é', 'ж', '中', '🙂'];

/// For each automaton state, how many characters it is from accepting some token.
type Distances = SortedMap<u16, u32>;

/// For each automaton state that a mode reaches, the states before it.
type Predecessors = SortedMap<u16, Vec<u16>>;

pub(super) struct Speller {
    tables: &'static Tables,
    /// A character of each class, a printable one if there is any, and then [`WIDE`].
    samples: Vec<char>,
    /// A class of each group that look-ahead tells apart.
    sequels: Vec<Option<u16>>,
    /// By mode, as far as they have been needed.
    predecessors: SortedMap<u16, Predecessors>,
    distances: SortedMap<(u16, Token), Distances>,
}

impl Speller {
    pub fn new(tables: &'static Tables) -> Self {
        let automaton = &tables.automaton;
        let all = (' '..='~').chain(WIDE).chain(automaton.wide_starts());
        let controls = "\n\t".chars().chain('\0'..='\x7f');
        let mut samples = SortedMap::default();
        for character in all.clone().filter(|each| !each.is_control()).chain(controls).chain(all) {
            samples.get_or_insert_with(automaton.class(character), || character);
        }
        let (predecessors, distances) = Default::default();
        Self {
            tables,
            samples: samples.values().copied().chain(WIDE).collect(),
            sequels: Sequel::each(tables).map(|sequel| sequel.seen).collect(),
            predecessors,
            distances,
        }
    }

    /// The text of some tokens. `mode` is that of the first token.
    pub fn sentence(
        &mut self,
        mut mode: u16,
        tokens: &[(Token, u16)],
        random: &mut Random,
    ) -> Option<String> {
        let mut text = String::new();
        // Each token, after the offset and the mode from which the lexer is to find it.
        let mut written: Vec<(usize, u16, Lexeme)> = Vec::new();
        for &(token, next_mode) in tokens {
            let from = text.len();
            (0..ATTEMPTS).find_map(|attempt| {
                text.truncate(from);
                match attempt % 4 {
                    0 if from > 0 && token != END => text.push(' '),
                    0 | 1 => {}
                    2 => text.push('\n'),
                    _ => {
                        let all = 0..self.tables.token_names.len() as Token;
                        let skip = random
                            .pick(all.filter(|&each| self.tables.token_is(each, layout::SKIP)))?;
                        self.token(skip, mode, &mut text, random)?;
                    }
                }
                let start = text.len();
                self.token(token, mode, &mut text, random)?;
                let own = (from, mode, Lexeme { token, start, end: text.len() });
                // A longer match seldom reaches further back. If one does, the last check finds it.
                let recent = || written.iter().rev().take(3).chain([&own]);
                let fits = self.reads(&text, recent())
                    || token != END && self.reads_before_more(&text, recent());
                fits.then(|| written.push(own))
            })?;
            mode = next_mode;
        }
        self.reads(&text, written.iter()).then_some(text)
    }

    fn reads<'w>(
        &self,
        text: &str,
        written: impl Iterator<Item = &'w (usize, u16, Lexeme)>,
    ) -> bool {
        reads(&mut Lexer::new(self.tables, text), written)
    }

    /// Whether some next character would do, for a last token that looks ahead.
    fn reads_before_more<'w>(
        &self,
        text: &str,
        written: impl Iterator<Item = &'w (usize, u16, Lexeme)> + Clone,
    ) -> bool {
        let lexer = &mut Lexer::new(self.tables, text);
        self.sequels.iter().any(|&seen| {
            lexer.suppose_next(seen);
            reads(lexer, written.clone())
        })
    }

    /// Appends a token, by a random walk to a state in which it wins.
    fn token(
        &mut self,
        token: Token,
        mode: u16,
        text: &mut String,
        random: &mut Random,
    ) -> Option<()> {
        if let Some(literal) = self.tables.literal(token).or((token == END).then_some("")) {
            text.push_str(literal);
            return Some(());
        }
        let predecessors = self
            .predecessors
            .get_or_insert_with(mode, || predecessors(self.tables, mode, &self.samples));
        let distances = self
            .distances
            .get_or_insert_with((mode, token), || distances(self.tables, predecessors, token));
        let automaton = &self.tables.automaton;
        let start = Lexer::new(self.tables, text).start_state(text.len(), mode);
        let (mut state, mut free) = (start, 1 + random.below(FREE_CHARACTERS));
        loop {
            let distance = *distances.get(&state)?;
            let fits = |character: &char| {
                let after = distances.get(&automaton.next(state, *character));
                after.is_some_and(|&after| free > 0 || after < distance)
            };
            // Mostly plain text, but each class has its chance, and with it each escape.
            let plain = random.pick((' '..='~').filter(fits)).filter(|_| random.below(6) > 0);
            let samples = self.samples.iter().copied().filter(fits);
            let character = plain
                .or_else(|| random.pick(samples.clone().filter(|each| !each.is_control())))
                .or_else(|| random.pick(samples.filter(|_| distance > 0)));
            let Some(character) = character else { return Some(()) };
            text.push(character);
            (state, free) = (automaton.next(state, character), free.saturating_sub(1));
        }
    }
}

fn predecessors(tables: &Tables, mode: u16, samples: &[char]) -> Predecessors {
    let (automaton, mut predecessors) = (&tables.automaton, Predecessors::default());
    for before in *b" \n\r" {
        predecessors.get_or_insert_with(automaton.start(mode, || before), Vec::new);
    }
    let mut pending = Vec::from_iter(predecessors.keys().copied());
    while let Some(state) = pending.pop() {
        for &sample in samples {
            let next = automaton.next(state, sample);
            let before = predecessors.get_or_insert_with(next, || {
                pending.push(next);
                Vec::new()
            });
            if before.last() != Some(&state) {
                before.push(state);
            }
        }
    }
    predecessors
}

/// Breadth first, backwards from the states in which a token wins.
fn distances(tables: &Tables, predecessors: &Predecessors, token: Token) -> Distances {
    let (mut distances, mut queue) = (Distances::default(), VecDeque::new());
    for &state in predecessors.keys() {
        if tables.automaton.winners(state).any(|each| each == token) {
            queue.push_back((state, 0));
        }
    }
    while let Some((state, distance)) = queue.pop_front() {
        distances.get_or_insert_with(state, || {
            for &before in &predecessors[&state] {
                queue.push_back((before, distance + 1));
            }
            distance
        });
    }
    distances
}

/// Whether a lexer finds each lexeme from its offset, in its mode.
fn reads<'w>(
    lexer: &mut Lexer<'_>,
    mut written: impl Iterator<Item = &'w (usize, u16, Lexeme)>,
) -> bool {
    lexer.origin() == 0 && written.all(|&(from, mode, lexeme)| lexer.token(from, mode) == lexeme)
}
