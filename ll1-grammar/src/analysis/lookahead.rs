//! Which ways through a choice fit which of the next few tokens.
//!
//! This is strong LL(k): past the end of its nonterminal, a production may be followed by whatever
//! follows that nonterminal anywhere. Only the tokens on which ways clash are explored.

use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use super::{Place, Sets, cycles};
use crate::cfg::{Cfg, Role, Symbol};
use crate::ids::{IdVec, NonterminalId, RuleId, StackId, TerminalId};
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
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Top {
    /// The rest of a production, from a terminal or a nonterminal on, and then another stack.
    At(Place, StackId),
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
    next: TokenSet,
    /// What one step makes of it, once that has been asked for.
    successors: Option<Rc<[Successor]>>,
}

#[derive(Clone, Copy)]
struct Successor {
    stack: StackId,
    /// The start of the production that the step enters, if that has a guard.
    guard: Option<Place>,
}

/// The threads after one token.
#[derive(Default)]
pub(super) struct Advanced {
    /// Sorted, and without repeats.
    pub threads: Vec<Thread>,
    /// The places just after the token, from which the lexer gets its modes.
    pub places: Vec<Place>,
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
    calls: IdVec<NonterminalId, Vec<Place>>,
    is_left_recursive: IdVec<NonterminalId, bool>,
    stacks: IdVec<StackId, Stack>,
    ids: HashMap<Top, StackId>,
    /// For each stack, the number of the last walk that reached it, and with which guard.
    marks: IdVec<StackId, (usize, Option<Place>, bool)>,
    walks: usize,
    /// How many more stacks may be visited.
    pub budget: usize,
}

impl<'a> Lookahead<'a> {
    pub fn new(cfg: &'a Cfg, sets: &'a Sets) -> Self {
        let mut is_left_recursive = cfg.nonterminals.map(|_| false);
        for &id in cycles(cfg, sets).iter().flat_map(|cycle| &cycle.members) {
            is_left_recursive[id] = true;
        }
        let (stacks, ids, marks) = Default::default();
        let calls = Place::of_calls(cfg);
        Self { cfg, sets, calls, is_left_recursive, stacks, ids, marks, walks: 0, budget: 0 }
    }

    /// The thread of a way that is about to enter a production.
    pub fn begin(&mut self, way: usize, start: Place) -> Thread {
        let after = self.intern(Top::AfterChoice(start.nonterminal));
        Thread { way, first_guard: None, has_met_guard: false, stack: self.push(start, after) }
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
        after: &mut BTreeMap<TerminalId, Advanced>,
    ) -> Result<(), GaveUp> {
        for same_way in threads.chunk_by(|one, other| one.way == other.way) {
            self.walks += 1;
            let mut pending = same_way.to_vec();
            while let Some(thread) = pending.pop() {
                let mark = (self.walks, thread.first_guard, thread.has_met_guard);
                if !self.next_tokens(thread).meets(tokens)
                    || std::mem::replace(&mut self.marks[thread.stack], mark) == mark
                {
                    continue;
                }
                self.budget = self.budget.checked_sub(1).ok_or(GaveUp::OutOfBudget)?;
                if self.is_finished(thread) {
                    after.entry(TerminalId::END).or_default().threads.push(thread);
                    continue;
                } else if let Top::At(place, below) = self.stacks[thread.stack].top {
                    match place.rest(self.cfg)[0].symbol {
                        Symbol::Terminal(token) => {
                            let after = after.entry(token).or_default();
                            after
                                .threads
                                .push(Thread { stack: self.push(place.next(), below), ..thread });
                            after.places.push(place.next());
                            continue;
                        }
                        Symbol::Nonterminal(id) if self.is_left_recursive[id] => {
                            return Err(GaveUp::LeftRecursion);
                        }
                        Symbol::Nonterminal(id) if self.is_barred(id, position) => continue,
                        _ => {}
                    }
                }
                let is_leading = position != Position::Later && self.is_inside(thread);
                pending.extend(self.successors(thread.stack).iter().map(|successor| Thread {
                    first_guard: thread.first_guard.or(successor.guard.filter(|_| is_leading)),
                    has_met_guard: thread.has_met_guard || successor.guard.is_some(),
                    stack: successor.stack,
                    ..thread
                }));
            }
        }
        for Advanced { threads, .. } in after.values_mut() {
            threads.sort_unstable();
            threads.dedup();
        }
        Ok(())
    }

    fn is_barred(&self, id: NonterminalId, position: Position) -> bool {
        let nonterminal = &self.cfg.nonterminals[id];
        matches!(nonterminal.role, Role::Level(_))
            && position == Position::FirstAfterOperators(nonterminal.rule)
    }

    /// The stacks that come of entering the nonterminal on top, or of returning to some caller.
    fn successors(&mut self, id: StackId) -> Rc<[Successor]> {
        if let Some(known) = &self.stacks[id].successors {
            return known.clone();
        }
        let mut successors = Vec::new();
        match self.stacks[id].top {
            Top::At(place, below) => {
                let rest = self.push(place.next(), below);
                let nonterminal =
                    place.rest(self.cfg)[0].callee().expect("a token has no successors");
                for (production, each) in
                    self.cfg.nonterminals[nonterminal].productions.iter().enumerate()
                {
                    let start = Place { nonterminal, production, step: 0 };
                    let guard = each.guard.is_some().then_some(start);
                    successors.push(Successor { stack: self.push(start, rest), guard });
                }
            }
            Top::AfterChoice(nonterminal) | Top::After(nonterminal) => {
                for call in self.calls[nonterminal].clone() {
                    let after = self.intern(Top::After(call.nonterminal));
                    successors
                        .push(Successor { stack: self.push(call.next(), after), guard: None });
                }
            }
        }
        self.budget = self.budget.saturating_sub(successors.len());
        self.stacks[id].successors.insert(successors.into()).clone()
    }

    /// The rest of a production on top of a stack. Markers, and a rest with nothing else, are left
    /// out, so that stacks which go on alike are the same.
    fn push(&mut self, place: Place, below: StackId) -> StackId {
        match place.rest(self.cfg).iter().position(|step| !step.is_marker()) {
            Some(markers) => {
                self.intern(Top::At(Place { step: place.step + markers, ..place }, below))
            }
            None => below,
        }
    }

    fn intern(&mut self, top: Top) -> StackId {
        if let Some(&known) = self.ids.get(&top) {
            return known;
        }
        let (is_inside, next) = match top {
            Top::At(place, below) => {
                let (rest, below) = (place.rest(self.cfg), &self.stacks[below]);
                let mut next = self.sets.first_of(rest);
                if self.sets.all_nullable(rest) {
                    next.add(&below.next);
                }
                (below.is_inside, next)
            }
            Top::AfterChoice(id) => (true, self.sets.follow[id].clone()),
            Top::After(id) if self.cfg.nonterminals[id].role == Role::Entry => {
                (false, TokenSet::from_iter([TerminalId::END]))
            }
            Top::After(id) => (false, self.sets.follow[id].clone()),
        };
        self.marks.push((0, None, false));
        let id = self.stacks.push(Stack { top, is_inside, next, successors: None });
        self.ids.insert(top, id);
        id
    }
}
