//! Looking for a sentence that the rules derive and `#[greedy]` refuses.
//!
//! We derive sentences that leave a token which a greedy choice would take, shortest first, and run
//! the table alongside until it has no reading left. Finding nothing says nothing.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use super::budget::charge;
use super::readings::{Guess, Interpreter, Reading};
use super::stacks::{EMPTY, Stacks};
use super::{Budget, Context, Parse, Paths, Shortest};
use crate::analysis::{Analysis, Place};
use crate::cfg::Symbol;
use crate::collections::{IntoVec, Set};
use crate::ids::{IdVec, NonterminalId, StackId, TerminalId};
use crate::site::Site;
use crate::token_set::TokenSet;

/// In how many contexts a token is left.
const CONTEXTS: usize = 12;
/// The steps that it costs to find them.
const FINDING_CONTEXTS: usize = 40;
/// The steps that it costs to spell out a parse and look it over.
const CHECK: usize = 20;
/// The steps that a token is given at least, while there are any. Fewer would not get to the choice.
const LEAST_FOR_A_TOKEN: usize = 1_500;

/// For how many tokens it counts to vary a phrase that the parser expects too, which rarely loses it.
const DETOUR: usize = 4;

/// A production that is passed over for greed's sake.
pub(crate) struct Exit {
    pub start: Place,
    /// The tokens on which it is.
    tokens: TokenSet,
    /// The `#[greedy]`.
    pub attribute: Site,
}

/// A sentence that is refused.
pub(crate) struct Loss {
    pub parse: Parse,
    /// The position of the token that it must leave.
    pub at: usize,
    /// The choices at which it must leave a token elsewhere, and which may be what loses it.
    pub others: Vec<NonterminalId>,
}

/// How tokens are written, as far as a search must know.
pub(crate) struct Spelling<'a> {
    /// For each token, all that the lexer can make of its text.
    pub aliases: &'a IdVec<TerminalId, Vec<TerminalId>>,
    /// Whether some text lexes as these tokens.
    pub can_write: &'a dyn Fn(&[TerminalId]) -> bool,
}

impl Exit {
    /// All that a grammar has.
    pub fn all(analysis: &Analysis) -> Vec<Self> {
        let Analysis { cfg, sets, .. } = analysis;
        let mut exits = Vec::new();
        for (id, nonterminal) in cfg.nonterminals.entries().filter(|&(id, _)| sets.nullable[id]) {
            let Some(attribute) = nonterminal.greedy else { continue };
            let contested = sets.first[id].intersection(&sets.follow[id]);
            for (production, each) in nonterminal.productions.iter().enumerate() {
                let tokens = contested.without(&sets.first_of(&each.steps));
                if sets.all_nullable(&each.steps) && !tokens.is_empty() {
                    let start = Place { nonterminal: id, production, step: 0 };
                    exits.push(Self { start, tokens, attribute });
                }
            }
        }
        exits
    }
}

/// The search, in one form of the rules, for what the table of another form refuses.
pub(crate) struct LossSearch<'a> {
    rules: &'a Paths<'a>,
    stacks: Stacks<'a>,
    parser: Interpreter<'a>,
    spelling: &'a Spelling<'a>,
    /// The first sentence of the present search that goes against greed elsewhere too.
    second_best: Option<Loss>,
}

/// What the rules have still to derive, and the stack and the guesses of each reading.
type State = (StackId, Vec<(StackId, Vec<Guess>)>);

struct Node {
    /// What the rules have still to derive.
    stack: StackId,
    /// Where the parser is after the same tokens.
    readings: Rc<[Reading]>,
    /// How many tokens have come after the choice.
    matched: usize,
    /// What is added to its length for the detours that led here.
    penalty: usize,
    /// What is left of `stack` below the symbols that the parser has next too, while there are any.
    below_shared: Option<StackId>,
    parent: Option<usize>,
    /// The production that was taken to get here, if one was.
    choice: Option<usize>,
}

impl<'a> LossSearch<'a> {
    /// `rules` needs no table.
    pub fn new(rules: &'a Paths<'a>, parser: &'a Paths<'a>, spelling: &'a Spelling<'a>) -> Self {
        Self {
            rules,
            stacks: Stacks::new(rules),
            parser: Interpreter::new(parser),
            spelling,
            second_best: None,
        }
    }

    /// A sentence that takes this exit and is lost. If it can be, it is one that no other exit could lose.
    pub fn find(&mut self, exit: &Exit, budget: &mut usize) -> Option<Loss> {
        let found = self.lost_here_alone(exit, budget);
        found.or(self.second_best.take())
    }

    fn lost_here_alone(&mut self, exit: &Exit, budget: &mut usize) -> Option<Loss> {
        let count = exit.tokens.iter().count();
        for (index, token) in exit.tokens.iter().enumerate() {
            charge(budget, FINDING_CONTEXTS)?;
            let contexts = self.rules.contexts(exit.start.nonterminal, token, CONTEXTS);
            let share = (*budget / (count - index)).max(LEAST_FOR_A_TOKEN).min(*budget);
            let searches = contexts.len().min(1 + 2 * share.div_ceil(LEAST_FOR_A_TOKEN));
            let mut shares = Budget::new(share, searches, share);
            for context in &contexts {
                let (found, used) = shares.spend(|left| {
                    let granted = *left;
                    (self.in_context(exit, context, token, left), granted - *left)
                });
                *budget -= used;
                if found.is_some() {
                    return found;
                }
            }
        }
        None
    }

    fn in_context(
        &mut self,
        exit: &Exit,
        context: &Context,
        token: TerminalId,
        budget: &mut usize,
    ) -> Option<Loss> {
        charge(budget, CHECK)?;
        let (rules, cfg) = (self.rules, &self.rules.analysis.cfg);
        let derivation = rules.through(context, exit.start);
        let shortest =
            rules.spell_out(&derivation).filter(|parse| parse.is_from_entry_point(cfg))?;
        let at = context.calls.iter().map(|&call| rules.around(call).0).sum();
        let mut readings = self.parser.start(derivation.root);
        for &before in shortest.tokens.get(..at)? {
            readings = self.advance(&readings, before, budget)?;
        }
        if readings.is_empty() {
            return None;
        }
        let rests = context.calls.iter().map(|call| call.next()).chain([exit.start]);
        let stack = rests.fold(EMPTY, |below, rest| self.stacks.push(rest.rest(cfg), below));

        let readings = readings.into();
        let mut nodes = vec![Node {
            stack,
            readings,
            matched: 0,
            penalty: 0,
            below_shared: None,
            parent: None,
            choice: None,
        }];
        let mut queue = BinaryHeap::new();
        queue.push((Reverse(0), 0));
        let mut seen: Set<State> = Set::default();
        while let Some((_, index)) = queue.pop() {
            let Node { stack, matched, penalty, below_shared, .. } = nodes[index];
            let readings = nodes[index].readings.clone();
            if readings.is_empty() {
                charge(budget, CHECK)?;
                let way =
                    std::iter::successors(Some(&nodes[index]), |node| Some(&nodes[node.parent?]));
                let choices: Vec<usize> = way.filter_map(|node| node.choice).into_vec();
                let mut derivation = derivation.clone();
                derivation.choices.extend(choices.into_iter().rev().map(Some));
                match rules.spell_out(&derivation).and_then(|parse| self.loss(parse, at)) {
                    Some(loss) if loss.others.is_empty() => return Some(loss),
                    loss => self.second_best = self.second_best.take().or(loss),
                }
                continue;
            }
            let parent = Some(index);
            let children = match self.stacks[stack].top {
                Some((Symbol::Nonterminal(id), below)) => {
                    let child = |(production, stack)| {
                        let is_detour = below_shared.is_some()
                            && rules.shortest.production(id) != Some(production);
                        Node {
                            stack,
                            readings: readings.clone(),
                            matched,
                            penalty: penalty + DETOUR * usize::from(is_detour),
                            below_shared: below_shared.filter(|&below| below != stack),
                            parent,
                            choice: Some(production),
                        }
                    };
                    self.productions(id, below).into_iter().map(child).into_vec()
                }
                Some((Symbol::Terminal(next), stack)) => {
                    let readings: Rc<[Reading]> = self.advance(&readings, next, budget)?.into();
                    let key = readings.iter().map(|each| (each.stack, each.guesses.clone()));
                    let is_new = !self.has_caught_up(&readings, stack)
                        && seen.insert((stack, key.into_vec()));
                    let below_shared =
                        readings.first().and_then(|reading| self.below_shared(stack, reading));
                    let child = Node {
                        stack,
                        readings,
                        matched: matched + 1,
                        penalty,
                        below_shared,
                        parent,
                        choice: None,
                    };
                    Vec::from_iter(is_new.then_some(child))
                }
                _ => Vec::new(),
            };
            charge(budget, 1 + children.len() / 2)?;
            for child in children {
                let stack = &self.stacks[child.stack];
                if stack.length < Shortest::ENDLESS
                    && (child.matched > 0 || stack.first.contains(token))
                {
                    let length = if child.readings.is_empty() {
                        0
                    } else {
                        child.matched + child.penalty + stack.length
                    };
                    queue.push((Reverse(length), nodes.len()));
                    nodes.push(child);
                }
            }
        }
        None
    }

    /// The stack for each production without a guard, the first one last.
    fn productions(&mut self, id: NonterminalId, below: StackId) -> Vec<(usize, StackId)> {
        let productions = self.rules.analysis.cfg.nonterminals[id].productions.iter().enumerate();
        let unguarded = productions.rev().filter(|(_, each)| each.guard.is_none());
        unguarded
            .map(|(position, each)| (position, self.stacks.push(&each.steps, below)))
            .into_vec()
    }

    fn advance(
        &mut self,
        readings: &[Reading],
        token: TerminalId,
        budget: &mut usize,
    ) -> Option<Vec<Reading>> {
        let mut after = Vec::new();
        for &alias in &self.spelling.aliases[token] {
            after.extend(self.parser.advance(readings, alias, budget)?);
        }
        Some(after)
    }

    /// What is left of a stack below the symbols that a reading has next too, if there are any.
    fn below_shared(&self, stack: StackId, reading: &Reading) -> Option<StackId> {
        let tops =
            std::iter::successors(self.stacks[stack].top, |&(_, below)| self.stacks[below].top);
        let pairs = tops.zip(self.parser.stacks.symbols(reading.stack));
        pairs.take_while(|((own, _), other)| own == other).last().map(|((_, below), _)| below)
    }

    /// Whether the parser has come to the same stack, so that only another choice can lose the rest.
    fn has_caught_up(&self, readings: &[Reading], stack: StackId) -> bool {
        readings.iter().any(|reading| {
            reading.guesses.is_empty()
                && self.parser.stacks.symbols(reading.stack).eq(self.stacks.symbols(stack))
        })
    }

    /// `None` if something other than greed stands in the way of a parse.
    fn loss(&self, parse: Parse, at: usize) -> Option<Loss> {
        let analysis = self.rules.analysis;
        let elsewhere = parse.against_greed(analysis).filter(|made| made.at != at);
        let others = elsewhere.map(|made| made.nonterminal).into_vec();
        let is_fair = parse.is_certain(analysis) && (self.spelling.can_write)(&parse.tokens);
        is_fair.then_some(Loss { parse, at, others })
    }
}
