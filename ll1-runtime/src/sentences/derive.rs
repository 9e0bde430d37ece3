//! One random leftmost derivation, in which each choice is the one that the parser would make.

use alloc::vec::Vec;

use super::guide::{Guide, MAX_STEPS, Place};
use super::random::Random;
use crate::machine::decision::{candidates, decision_of};
use crate::tables::{END, Op, Tables, Token};

/// How often the choices before one token are made again, if the parser would not make them.
const RETRIES: u32 = 24;
/// How many tokens may need such a retry, besides one for each step that a derivation must take.
/// Retries add free choices, so a derivation that the parser never lets finish would only grow.
const DETOURS: u32 = 256;

#[derive(Default)]
pub(super) struct Derivation {
    /// Each with the lexer mode after it. The last is [`END`].
    pub tokens: Vec<(Token, u16)>,
    pub productions: Vec<u16>,
}

pub(super) struct Deriver<'a> {
    pub tables: &'static Tables,
    pub guide: &'a Guide,
    pub is_predictive: bool,
    /// Productions that must be used, from the entry point down.
    pub path: &'a [Place],
    /// How many more choices are free.
    pub choices: u32,
}

/// An instruction that is still to run. A call on the path has the index of its production there.
type Task = (Op, Option<usize>);

/// The moves up to the next token, which change nothing until they are found right.
struct Moves {
    /// How much of the stack they leave.
    kept: usize,
    pushed: Vec<Task>,
    depth: u32,
    /// Each nonterminal, with its production.
    expansions: Vec<(u16, u16)>,
    token: (Token, u16),
}

impl Deriver<'_> {
    pub fn derive(mut self, entry: u16, random: &mut Random) -> Option<Derivation> {
        let (mut derivation, mut stack, mut depth) = (Derivation::default(), Vec::new(), 0);
        let on_path = self.path.iter().filter_map(|&(production, _)| self.guide.steps(production));
        let mut detours = on_path.fold(DETOURS + self.guide.steps(entry)?, u32::saturating_add);
        self.push(&mut stack, entry, (!self.path.is_empty()).then_some(0));
        // The entry point's own match of the end lies at the bottom.
        while stack.iter().any(|(op, _)| matches!(op, Op::Match { .. })) {
            let is_at_end = derivation.tokens.last().is_some_and(|&(token, _)| token == END);
            let (moves, retry) = (0..RETRIES).find_map(|retry| {
                // The shortest way on is always the same, so another try needs free choices.
                self.choices = self.choices.max(retry.min(4));
                let moves = self.moves(&stack, depth, random)?;
                (self.is_in_table(&moves) && (!is_at_end || moves.token.0 == END))
                    .then_some((moves, retry))
            })?;
            detours = detours.checked_sub(u32::from(retry > 0))?;
            stack.truncate(moves.kept);
            stack.extend(moves.pushed);
            depth = moves.depth;
            derivation.tokens.push(moves.token);
            derivation
                .productions
                .extend(moves.expansions.iter().map(|&(_, production)| production));
            if derivation.productions.len() + derivation.tokens.len() > 2 * MAX_STEPS as usize {
                return None;
            }
        }
        Some(derivation)
    }

    fn moves(&mut self, stack: &[Task], mut depth: u32, random: &mut Random) -> Option<Moves> {
        let (mut kept, mut pushed, mut expansions) = (stack.len(), Vec::new(), Vec::new());
        loop {
            let (op, on_path) = pushed.pop().or_else(|| {
                kept = kept.checked_sub(1)?;
                Some(stack[kept])
            })?;
            match op {
                Op::Match { token, mode, .. } => {
                    return Some(Moves { kept, pushed, depth, expansions, token: (token, mode) });
                }
                Op::Call(callee) | Op::Jump(callee) => {
                    let production = match on_path {
                        Some(index) => self.path[index].0,
                        None => self.choose(callee, random)?,
                    };
                    expansions.push((callee, production));
                    self.push(&mut pushed, production, on_path);
                }
                Op::Enter if depth >= self.tables.max_depth => return None,
                Op::Enter => depth += 1,
                Op::Leave => depth -= 1,
                _ => {}
            }
        }
    }

    fn choose(&mut self, nonterminal: u16, random: &mut Random) -> Option<u16> {
        let productions = self.tables.productions(nonterminal);
        let steps = |production: &u16| self.guide.steps(*production);
        let fewest = productions.clone().filter_map(|each| steps(&each)).min()?;
        let is_free = self.choices > 0;
        self.choices -= u32::from(is_free && productions.len() > 1);
        random.pick(
            productions.filter(|each| steps(each).is_some_and(|own| is_free || own == fewest)),
        )
    }

    fn push(&self, stack: &mut Vec<Task>, production: u16, on_path: Option<usize>) {
        let below = stack.len();
        stack.extend(self.tables.body(production).enumerate().map(|(position, op)| {
            (op, on_path.filter(|&index| self.path[index].1 == position).map(|index| index + 1))
        }));
        stack[below..].reverse();
    }

    /// Whether the next token leaves each of some moves open. The machine has the last word.
    fn is_in_table(&self, moves: &Moves) -> bool {
        let tables = self.tables;
        let is_open = |&(nonterminal, production): &(u16, u16)| {
            tables.predict(nonterminal, moves.token.0).is_some_and(|predicted| {
                match decision_of(tables, predicted) {
                    Some(node) => candidates(tables, node, &mut |_| None).contains(&production),
                    None => predicted == production,
                }
            })
        };
        !self.is_predictive || moves.expansions.iter().all(is_open)
    }
}
