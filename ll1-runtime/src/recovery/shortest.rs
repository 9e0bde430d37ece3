//! The shortest phrase of each nonterminal, with which panic mode completes it.

use alloc::{vec, vec::Vec};

use crate::tables::{END, Op, Tables};

/// The length of a literal. It is a little shorter than another token, because it leaves a value.
const LITERAL_LENGTH: u64 = 2;
const TOKEN_LENGTH: u64 = 3;
/// An `EOF` comes last, because no text could stand for it.
const END_LENGTH: u64 = 4;
/// A rule whose shortest phrase is longer than this is left out as a whole. Thirty rules can have
/// a shortest phrase of a billion tokens.
pub(super) const MAX_INVENTED: u64 = 256 * TOKEN_LENGTH;

/// For each nonterminal, the production that derives its shortest sentence, and that length.
pub(super) struct Shortest(Vec<Option<(u16, u64)>>);

impl Shortest {
    pub fn new(tables: &Tables) -> Self {
        let mut shortest = Self(vec![None; tables.nonterminal_names.len()]);
        let mut changed = true;
        while core::mem::take(&mut changed) {
            for nonterminal in (0..shortest.0.len()).rev() {
                for production in tables.productions(nonterminal as u16) {
                    let Some(length) = shortest.length(tables, production) else { continue };
                    if shortest.0[nonterminal].is_none_or(|(_, known)| length < known) {
                        (shortest.0[nonterminal], changed) = (Some((production, length)), true);
                    }
                }
            }
        }
        shortest
    }

    /// That production and its length, unless the nonterminal derives no sentence.
    pub fn of(&self, nonterminal: u16) -> Option<(u16, u64)> {
        self.0[usize::from(nonterminal)]
    }

    fn length(&self, tables: &Tables, production: u16) -> Option<u64> {
        let mut body = tables.body(production);
        body.try_fold(0, |sum: u64, op| {
            Some(sum.saturating_add(match op {
                Op::Match { token, .. } if tables.literal(token).is_some() => LITERAL_LENGTH,
                Op::Match { token: END, .. } => END_LENGTH,
                Op::Match { .. } => TOKEN_LENGTH,
                Op::Call(callee) | Op::Jump(callee) => self.of(callee)?.1,
                _ => 0,
            }))
        })
    }
}
