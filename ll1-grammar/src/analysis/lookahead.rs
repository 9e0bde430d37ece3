//! Which ways through a choice fit which of the next few tokens.
//!
//! This is strong LL(k): past the end of its nonterminal, a production may be followed by whatever
//! follows that nonterminal anywhere. Only the tokens on which ways clash are explored.

use std::ops::Range;
use std::rc::Rc;

use super::rests::{Body, Caller, Rests};
use super::{Place, Sets, cycles};
use crate::cfg::{Cfg, Role, Symbol};
use crate::collections::{Map, SortedMap, sort};
use crate::ids::{IdVec, NonterminalId, RestId, RuleId, StackId, TerminalId};
use crate::token_set::TokenSet;

/// One manner in which a way can have matched the tokens so far.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Thread {
    /// The way's position in its choice.
    pub way: usize,
    /// The start of the first guarded production that it entered before its first token, inside
    /// the way's own phrase.
    pub first_guard: Option<Place>,
    /// Whether it has entered any guarded production.
    pub has_met_guard: bool,
    pub stack: StackId,
}

/// What is still to be matched, innermost first.
#[derive(Clone, Copy)]
enum Top {
    /// The rest of a production, and then another stack.
    At(RestId, StackId),
    /// Whatever follows the phrase in which the choice is made. It is the same for all ways.
    AfterChoice(NonterminalId),
    /// Whatever follows a nonterminal anywhere.
    After(NonterminalId),
}

struct Stack {
    top: Top,
    /// Whether it still lies inside the phrase in which the choice is made.
    is_inside: bool,
    /// The tokens that can come next.
    next: Rc<TokenSet>,
    /// The number of the last walk that reached it, and with which guards.
    mark: (usize, Option<Place>, bool),
    /// Where among all successors its own are, once they have been asked for.
    successors: Option<Range<usize>>,
}

/// What one step makes of a stack.
#[derive(Clone, Copy)]
struct Successor {
    stack: StackId,
    /// The start of the production that the step enters, if that has a guard.
    guard: Option<Place>,
}

/// The threads after one token.
#[derive(Default)]
pub(super) struct Advanced {
    /// In the order of their ways, and with repeats.
    pub threads: Vec<Thread>,
    /// What can come after the token in any caller, from which the lexer gets its modes.
    pub next: TokenSet,
}

/// Why a search has no answer.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum GaveUp {
    OutOfBudget,
    LeftRecursion,
}

/// Which token is being read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Position {
    First,
    /// The first, when leaving an operator loop of this rule. Its enclosing loops take no operator.
    FirstAfterOperators(RuleId),
    Later,
}

/// The stacks of all threads, each stored once.
pub(super) struct Lookahead<'a> {
    cfg: &'a Cfg,
    sets: &'a Sets,
    rests: Rests,
    is_left_recursive: IdVec<NonterminalId, bool>,
    stacks: IdVec<StackId, Stack>,
    /// By the numbers of their tops.
    ids: Map<u64, StackId>,
    successors: Vec<Successor>,
    walks: usize,
    /// How many more stacks may be visited.
    pub budget: usize,
    /// How many successors have been looked at, which costs no budget.
    pub glances: usize,
}

impl Advanced {
    /// Its threads in order, without repeats.
    pub fn sorted_threads(&self) -> Vec<Thread> {
        let mut threads = self.threads.clone();
        sort(&mut threads);
        threads.dedup();
        threads
    }
}

impl Top {
    /// A number that no other top has.
    fn number(self) -> u64 {
        let (high, low) = match self {
            Self::AfterChoice(id) => (0, id.0),
            Self::After(id) => (1, id.0),
            Self::At(rest, below) => (2 + rest.0, below.0),
        };
        (high as u64) << 32 | low as u64
    }
}

impl<'a> Lookahead<'a> {
    pub fn new(cfg: &'a Cfg, sets: &'a Sets) -> Self {
        let mut is_left_recursive = cfg.nonterminals.map(|_| false);
        for &id in cycles(cfg, sets).iter().flat_map(|cycle| &cycle.members) {
            is_left_recursive[id] = true;
        }
        let (stacks, ids, successors) = Default::default();
        let rests = Rests::new(cfg, sets);
        Self {
            cfg,
            sets,
            rests,
            is_left_recursive,
            stacks,
            ids,
            successors,
            walks: 0,
            budget: 0,
            glances: 0,
        }
    }

    /// The thread of a way that is about to enter a production.
    pub fn begin(&mut self, way: usize, start: Place) -> Thread {
        let after = self.intern(Top::AfterChoice(start.nonterminal));
        let body = self.rests.bodies[start.nonterminal][start.production];
        Thread { way, first_guard: None, has_met_guard: false, stack: self.push(body.rest, after) }
    }

    /// The tokens with which a thread can go on.
    pub fn next_tokens(&self, thread: Thread) -> &TokenSet {
        &self.stacks[thread.stack].next
    }

    /// Whether a thread has matched a whole input. The end of input then comes again and again, as
    /// it does for a thread that has matched an `EOF`.
    pub fn is_finished(&self, thread: Thread) -> bool {
        let is_entry = |id: NonterminalId| self.cfg.nonterminals[id].role == Role::Entry;
        matches!(self.stacks[thread.stack].top, Top::After(id) if is_entry(id))
    }

    /// Whether a thread's stack is a real one: two ways that share it go on alike in every caller.
    pub fn is_inside(&self, thread: Thread) -> bool {
        self.stacks[thread.stack].is_inside
    }

    /// Adds to `after` the threads that these become by each of some tokens. Those of one way come
    /// together.
    pub fn advance(
        &mut self,
        threads: &[Thread],
        tokens: &TokenSet,
        position: Position,
        after: &mut SortedMap<TerminalId, Advanced>,
    ) -> Result<(), GaveUp> {
        for same_way in threads.chunk_by(|one, other| one.way == other.way) {
            self.walks += 1;
            let mut pending = same_way.to_vec();
            pending.retain(|&thread| self.next_tokens(thread).meets(tokens));
            while let Some(thread) = pending.pop() {
                let mark = (self.walks, thread.first_guard, thread.has_met_guard);
                let stack = &mut self.stacks[thread.stack];
                if stack.mark == mark {
                    continue;
                }
                stack.mark = mark;
                let (top, is_inside) = (stack.top, stack.is_inside);
                self.budget = self.budget.checked_sub(1).ok_or(GaveUp::OutOfBudget)?;
                if let Top::At(id, below) = top {
                    let rest = &self.rests.all[id];
                    match rest.symbol {
                        Symbol::Terminal(token) => {
                            let after = after.get_or_default(token);
                            after.next.add(&rest.next_but_one);
                            after
                                .threads
                                .push(Thread { stack: self.push(rest.after, below), ..thread });
                            continue;
                        }
                        Symbol::Nonterminal(id) if self.is_left_recursive[id] => {
                            return Err(GaveUp::LeftRecursion);
                        }
                        Symbol::Nonterminal(id) if self.is_barred(id, position) => continue,
                        _ => {}
                    }
                } else if self.is_finished(thread) {
                    after.get_or_default(TerminalId::END).threads.push(thread);
                    continue;
                }
                let is_leading = is_inside && !matches!(position, Position::Later);
                let successors = self.successors(thread.stack);
                self.glances += successors.end - successors.start;
                for &Successor { stack, guard } in &self.successors[successors] {
                    if self.stacks[stack].next.meets(tokens) {
                        pending.push(Thread {
                            way: thread.way,
                            first_guard: if is_leading {
                                thread.first_guard.or(guard)
                            } else {
                                thread.first_guard
                            },
                            has_met_guard: thread.has_met_guard || guard.is_some(),
                            stack,
                        });
                    }
                }
            }
        }
        Ok(())
    }

    fn is_barred(&self, id: NonterminalId, position: Position) -> bool {
        let Position::FirstAfterOperators(rule) = position else { return false };
        let nonterminal = &self.cfg.nonterminals[id];
        matches!(nonterminal.role, Role::Level(_)) && nonterminal.rule == rule
    }

    /// The stacks that come of entering the nonterminal on top, or of returning to some caller.
    fn successors(&mut self, id: StackId) -> Range<usize> {
        if let Some(known) = &self.stacks[id].successors {
            return known.clone();
        }
        let start = self.successors.len();
        match self.stacks[id].top {
            Top::At(rest, below) => {
                let rest = &self.rests.all[rest];
                let Symbol::Nonterminal(callee) = rest.symbol else {
                    unreachable!("a token has no successors")
                };
                let below = self.push(rest.after, below);
                for Body { rest, guard } in self.rests.bodies[callee].clone() {
                    let stack = self.push(rest, below);
                    self.successors.push(Successor { stack, guard });
                }
            }
            Top::AfterChoice(callee) | Top::After(callee) => {
                for Caller { nonterminal, rest } in self.rests.callers[callee].clone() {
                    let below = self.intern(Top::After(nonterminal));
                    let stack = self.push(rest, below);
                    self.successors.push(Successor { stack, guard: None });
                }
            }
        }
        let end = self.successors.len();
        self.budget = self.budget.saturating_sub(end - start);
        self.stacks[id].successors = Some(start..end);
        start..end
    }

    /// The rest of a production, if it has any, on top of a stack.
    fn push(&mut self, rest: Option<RestId>, below: StackId) -> StackId {
        match rest {
            Some(rest) => self.intern(Top::At(rest, below)),
            None => below,
        }
    }

    fn intern(&mut self, top: Top) -> StackId {
        *self.ids.get_or_insert_with(top.number(), || {
            let follow = |id: NonterminalId| Rc::new(self.sets.follow[id].clone());
            let (is_inside, next) = match top {
                Top::At(rest, below) => {
                    let (rest, below) = (&self.rests.all[rest], &self.stacks[below]);
                    let mut next = rest.first.clone();
                    if rest.is_nullable {
                        Rc::make_mut(&mut next).add(&below.next);
                    }
                    (below.is_inside, next)
                }
                Top::AfterChoice(id) => (true, follow(id)),
                Top::After(id) if self.cfg.nonterminals[id].role == Role::Entry => {
                    (false, Rc::new(TokenSet::from_iter([TerminalId::END])))
                }
                Top::After(id) => (false, follow(id)),
            };
            self.stacks.push(Stack {
                top,
                is_inside,
                next,
                mark: (0, None, false),
                successors: None,
            })
        })
    }
}
