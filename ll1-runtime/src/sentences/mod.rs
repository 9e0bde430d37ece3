//! Random sentences of a grammar.
//!
//! A sentence is derived at random (`derive`), spelt out (`spell`), and read back. One that the
//! parser refuses, or reads without the alternative aimed at, is dropped, and a
//! smaller one is tried.

mod derive;
mod guide;
mod random;
mod spell;

use alloc::{string::String, vec::Vec};
use core::fmt;

use crate::collections::SortedSet;
use crate::lexer::Lexer;
use crate::machine::{Event, Halt, Machine, Readings, Text};
use crate::tables::{Op, Tables};
use derive::{Derivation, Deriver};
use guide::Guide;
use random::Random;
use spell::Speller;

/// How often one alternative is aimed at before it is given up.
const ATTEMPTS: u32 = 64;
/// The most free choices that a sentence gets. After them, it is finished in the shortest way.
const CHOICES: u32 = 48;

/// Random texts that an entry point accepts. See [`Grammar::sentences`](crate::Grammar::sentences).
pub struct Sentences {
    tables: &'static Tables,
    entry: u16,
    /// Whether the table's choices count. They do not in a grammar that has conflicts.
    is_predictive: bool,
    guide: Guide,
    speller: Speller,
    random: Random,
    /// The productions that no sentence has used yet, the next to aim at last.
    unused: Vec<u16>,
    missed: usize,
}

/// The sentences of the entry point of this name.
pub fn sentences(
    tables: &'static Tables,
    rule: &str,
    seed: u64,
    is_predictive: bool,
) -> Option<Sentences> {
    let calls_rule =
        |op: Op| matches!(op, Op::Call(callee) if tables.nonterminal_name(callee) == rule);
    let entry =
        tables.entries().find(|&entry| tables.body(tables.entry(entry).0).any(calls_rule))?;
    let guide = Guide::new(tables, tables.entry(entry).0);
    let unused = guide.usable().rev().collect();
    let (speller, random) = (Speller::new(tables), Random(seed));
    Some(Sentences { tables, entry, is_predictive, guide, speller, random, unused, missed: 0 })
}

impl Sentences {
    /// Whether the sentences so far have used every alternative that can be used.
    ///
    /// Each sentence uses a new one until then, so this takes at most one for each alternative.
    pub fn covers_all(&self) -> bool {
        self.unused.is_empty()
    }

    /// How many alternatives were given up, because no text was found that uses them.
    #[doc(hidden)]
    pub fn __missed(&self) -> usize {
        self.missed
    }

    fn sentence(&mut self, aim: Option<u16>) -> Option<String> {
        let path = aim.map(|production| self.guide.path_to(production)).unwrap_or_default();
        for attempt in 0..ATTEMPTS {
            let Self { tables, entry, is_predictive, guide, speller, random, .. } = self;
            let (production, mode) = tables.entry(*entry);
            let choices = random.below(1 + (CHOICES >> (attempt / 16)));
            let deriver =
                Deriver { tables, guide, is_predictive: *is_predictive, path: &path, choices };
            if let Some(derivation) = deriver.derive(production, random)
                && let Some(text) = speller.sentence(mode, &derivation.tokens, random)
                && let Some(used) = self.read_back(&text, derivation)
                && aim.is_none_or(|aim| used.contains(&aim))
            {
                let used = SortedSet::from_iter(used);
                self.unused.retain(|production| !used.contains(production));
                return Some(text);
            }
        }
        None
    }

    /// The productions with which the machine parses the text of a derivation. From its first guard
    /// on, some answers must lead it to the end, and the derivation is taken at its word.
    fn read_back(&self, text: &str, derivation: Derivation) -> Option<Vec<u16>> {
        if !self.is_predictive {
            return Some(derivation.productions);
        }
        let lexer = &mut Lexer::new(self.tables, text);
        let text = &mut Text { lexer, edits: &[], ask: &mut |_, _, _| None };
        let mut machine = Machine::new(self.tables, self.entry, 0, 0);
        let mut productions = Vec::new();
        loop {
            match machine.step(text) {
                Ok(Event::Expand(taken)) => productions.push(taken),
                Ok(_) if machine.is_complete() => return Some(productions),
                Ok(_) => {}
                Err(Halt::Starved) if derivation.productions.starts_with(&productions) => {
                    let outcome = Readings::new(self.tables).outcome(
                        &machine.frames,
                        &machine.state.into(),
                        text,
                    );
                    return outcome.is_alive().then_some(derivation.productions);
                }
                Err(_) => return None,
            }
        }
    }
}

impl Iterator for Sentences {
    type Item = String;

    /// `None` only if no sentence can be found, as when the shortest has a million tokens.
    fn next(&mut self) -> Option<String> {
        while let Some(aim) = self.unused.pop() {
            match self.sentence(Some(aim)) {
                None => self.missed += 1,
                sentence => return sentence,
            }
        }
        self.sentence(None)
    }
}

impl fmt::Debug for Sentences {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sentences").field("covers_all", &self.covers_all()).finish_non_exhaustive()
    }
}
