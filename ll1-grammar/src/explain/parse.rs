//! One whole parse of a sentence: whether the grammar's attributes allow it, and its tree.

use super::{Derivation, Paths};
use crate::analysis::Analysis;
use crate::cfg::{Cfg, Marker, Production, Role, Step, Symbol, Variable};
use crate::collections::{IntoVec, Map};
use crate::ids::{NonterminalId, RuleId, TerminalId, TypeId};

/// A parse with more moves than this is of no use as an example.
const MOST_MOVES: usize = 2_000;
/// The same for its tokens.
const MOST_TOKENS: usize = 200;

/// A leftmost derivation with nothing left out.
#[derive(Clone, PartialEq)]
pub(crate) struct Parse {
    /// At least one.
    pub moves: Vec<Move>,
    /// If it derives from an entry point, the last is the end of input.
    pub tokens: Vec<TerminalId>,
}

/// The choice of a production.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Move {
    pub nonterminal: NonterminalId,
    pub production: usize,
    /// How many tokens come before it.
    pub at: usize,
}

/// A tree of the rules as written, whatever lowering and rewriting have made of them.
#[derive(Clone, PartialEq)]
pub(crate) enum Tree {
    Token(TerminalId),
    Node(RuleId, Vec<Tree>),
}

impl Move {
    pub fn production(self, cfg: &Cfg) -> &Production {
        &cfg.nonterminals[self.nonterminal].productions[self.production]
    }
}

impl Paths<'_> {
    /// A derivation with its shortest phrases spelt out. `None` if that is too long.
    pub(super) fn spell_out(&self, derivation: &Derivation) -> Option<Parse> {
        let mut parse = Parse { moves: Vec::new(), tokens: Vec::new() };
        let mut choices = derivation.choices.iter().copied();
        // The flag says that a symbol lies inside a shortest phrase.
        let mut pending = vec![(Symbol::Nonterminal(derivation.root), false)];
        while let Some((symbol, is_shortest)) = pending.pop() {
            match symbol {
                Symbol::Marker(_) => {}
                Symbol::Terminal(token) => parse.tokens.push(token),
                Symbol::Nonterminal(nonterminal) => {
                    let choice = if is_shortest { None } else { choices.next().flatten() };
                    let production = choice.or(self.shortest.production(nonterminal))?;
                    let made = Move { nonterminal, production, at: parse.tokens.len() };
                    let body = made.production(&self.analysis.cfg).symbols();
                    pending.extend(body.rev().map(|step| (step.symbol, choice.is_none())));
                    parse.moves.push(made);
                }
            }
            if parse.moves.len() > MOST_MOVES || parse.tokens.len() > MOST_TOKENS {
                return None;
            }
        }
        Some(parse)
    }
}

/// Whether the operator levels forbid an operator right after an inner loop or a fence has ended.
pub(super) fn bars(cfg: &Cfg, ended: NonterminalId, operator: NonterminalId) -> bool {
    let (ended, own) = (&cfg.nonterminals[ended], &cfg.nonterminals[operator]);
    match (ended.role, own.role) {
        (Role::Fence(fenced), Role::Level(level)) => fenced == level && ended.rule == own.rule,
        (Role::Operators { inside: Some(_) }, Role::Level(_)) => {
            ended.steps().any(|step| step.callee() == Some(operator))
        }
        _ => false,
    }
}

impl Parse {
    pub fn is_from_entry_point(&self, cfg: &Cfg) -> bool {
        cfg.nonterminals[self.moves[0].nonterminal].role == Role::Entry
    }

    /// Whether it holds whatever any guard says, and groups its operators by their levels.
    pub fn is_certain(&self, analysis: &Analysis) -> bool {
        let Analysis { cfg, table, .. } = analysis;
        let keeps_levels = |moves: &[Move]| {
            let is_empty = |made: &&Move| made.production(cfg).symbols().next().is_none();
            moves.iter().enumerate().filter(|(_, made)| is_empty(made)).all(|(index, ended)| {
                let is_fence = matches!(cfg.nonterminals[ended.nonterminal].role, Role::Fence(_));
                let row = table.rows.get(ended.nonterminal.0 as usize).filter(|_| is_fence);
                !row.is_some_and(|row| row.refused.contains(self.next(*ended)))
                    && !moves[index..]
                        .iter()
                        .any(|next| bars(cfg, ended.nonterminal, next.nonterminal))
            })
        };
        self.moves.iter().all(|made| made.production(cfg).guard.is_none())
            && self.moves.chunk_by(|one, other| one.at == other.at).all(keeps_levels)
    }

    /// The moves that leave a token which `#[greedy]` would take.
    pub fn against_greed(&self, analysis: &Analysis) -> impl Iterator<Item = Move> {
        let Analysis { cfg, sets, .. } = analysis;
        self.moves.iter().copied().filter(|&made| {
            let (production, next) = (made.production(cfg), self.next(made));
            production.yields.contains(next)
                || cfg.nonterminals[made.nonterminal].greedy.is_some()
                    && sets.first[made.nonterminal].contains(next)
                    && !sets.first_of(&production.steps).contains(next)
        })
    }

    /// The first moves in which two parses differ.
    pub fn parting(&self, other: &Self) -> Option<[Move; 2]> {
        let mut pairs = self.moves.iter().zip(&other.moves).map(|(&one, &other)| [one, other]);
        pairs.find(|[one, other]| one != other)
    }

    fn next(&self, made: Move) -> TerminalId {
        self.tokens.get(made.at).copied().unwrap_or(TerminalId::END)
    }

    /// What the entry point `tree` would build.
    pub fn forest(&self, cfg: &Cfg) -> Vec<Tree> {
        /// A production that is under way.
        struct Open<'a> {
            production: &'a Production,
            step: usize,
            forests: Map<Variable, Vec<Tree>>,
        }
        fn only_forests(variables: &[Variable]) -> impl Iterator<Item = Variable> {
            variables.iter().copied().filter(|variable| variable.ty == TypeId::FOREST)
        }
        impl Open<'_> {
            fn take(&mut self, variables: &[Variable]) -> Vec<Vec<Tree>> {
                let take = |variable| std::mem::take(self.forests.get_or_default(variable));
                only_forests(variables).map(take).into_vec()
            }

            fn finish_step(&mut self, given: Vec<Vec<Tree>>) {
                let outputs = &self.production.steps[self.step].outputs;
                for (variable, forest) in only_forests(outputs).zip(given) {
                    self.forests.insert(variable, forest);
                }
                self.step += 1;
            }
        }

        let mut moves = self.moves.iter();
        let mut enter = |arguments: Vec<Vec<Tree>>| {
            let made = moves.next()?;
            let parameters = only_forests(&cfg.nonterminals[made.nonterminal].parameters);
            let forests = parameters.zip(arguments).collect();
            Some(Open { production: made.production(cfg), step: 0, forests })
        };
        let mut open = Vec::from_iter(enter(Vec::new()));
        while let Some(current) = open.last_mut() {
            let Production { steps, results, .. } = current.production;
            let Some(Step { symbol, inputs, .. }) = steps.get(current.step) else {
                let results = current.take(results);
                open.pop();
                match open.last_mut() {
                    Some(caller) => caller.finish_step(results),
                    None => return results.concat(),
                }
                continue;
            };
            let inputs = current.take(inputs);
            match *symbol {
                Symbol::Nonterminal(_) => open.extend(enter(inputs)),
                Symbol::Terminal(token) => current.finish_step(vec![vec![Tree::Token(token)]]),
                Symbol::Marker(Marker::Node(rule)) => {
                    let children = inputs.into_iter().flatten().into_vec();
                    current.finish_step(vec![vec![Tree::Node(rule, children)]]);
                }
                Symbol::Marker(_) => {
                    current.finish_step(vec![inputs.into_iter().flatten().into_vec()])
                }
            }
        }
        Vec::new()
    }
}
