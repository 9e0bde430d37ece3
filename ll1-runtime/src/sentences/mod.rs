//! Random sentences of a grammar.
//!
//! A sentence is derived at random (`derive`), spelt out (`spell`), and read back. One that the
//! parser would read in another way is dropped, and a smaller one is tried.

mod derive;
mod guide;
mod spell;

use alloc::{string::String, vec::Vec};
use core::fmt;

use crate::lexer::{Lexer, Peeker};
use crate::tables::{Op, Tables};
use derive::{Derivation, Deriver};
use guide::Guide;
use spell::Speller;

/// How often one alternative is aimed at before it is given up.
const ATTEMPTS: u32 = 64;
/// The most free choices that a sentence gets. After them, it is finished in the shortest way.
const CHOICES: u32 = 48;

/// Random texts that an entry point accepts. See [`Grammar::sentences`](crate::Grammar::sentences).
pub struct Sentences {
    tables: &'static Tables,
    /// The entry point's production and first lexer mode.
    entry: (u16, u16),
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
    // Production 0 is some rule's own, so it marks the end of the entry points.
    let entry = (0..u16::MAX)
        .map(|entry| tables.entry(entry))
        .take_while(|&(production, _)| production != 0)
        .find(|&(production, _)| {
            tables.syntax.rest(tables.syntax.start(production)).any(calls_rule)
        })?;
    let guide = Guide::new(tables, entry.0);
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
            let choices = random.below(1 + (CHOICES >> (attempt / 16)));
            let deriver =
                Deriver { tables, guide, is_predictive: *is_predictive, path: &path, choices };
            if let Some(derivation) = deriver.derive(entry.0, random)
                && let Some((text, ends)) = speller.sentence(entry.1, &derivation.tokens, random)
                && self.peeks_agree(&derivation, &text, &ends)
            {
                let mut used = derivation.productions;
                used.sort_unstable();
                self.unused.retain(|production| used.binary_search(production).is_err());
                return Some(text);
            }
        }
        None
    }

    /// Whether each choice that reads further goes the way of the derivation, or asks a guard.
    fn peeks_agree(&self, derivation: &Derivation, text: &str, ends: &[usize]) -> bool {
        let lexer = &mut Lexer::new(self.tables, text);
        derivation.decisions.iter().all(|decision| {
            let mut is_guarded = false;
            let ask = |_| {
                is_guarded = true;
                true
            };
            let oracle = &mut Peeker { lexer, at: ends[decision.token], ask };
            self.tables.decide(decision.node, oracle) == Some(decision.production) || is_guarded
        })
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

/// SplitMix64 (Steele, Lea and Flood, "Fast splittable pseudorandom number generators", 2014).
struct Random(u64);

impl Random {
    fn below(&mut self, bound: u32) -> u32 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        (((mixed >> 32) * u64::from(bound)) >> 32) as u32
    }

    fn pick<T>(&mut self, mut items: impl Iterator<Item = T> + Clone) -> Option<T> {
        let count = items.clone().count() as u32;
        items.nth(self.below(count) as usize)
    }
}
