//! One sprint.

use super::finish::Finish;
use super::mirror::Earlier;
use super::{REST, Scratch};
use crate::evaluator::Step;
use crate::fast::{Cursor, Driven, Quick, run_program};
use crate::lexer::Lexeme;
use crate::machine::{Budget, Frames, Machine, Next, Place, Source, State};
use crate::tables::{Course, END, Op, Tables, Token};

/// After how many tokens a sprint ends, so that what it has written stays in the processor's cache.
const LENGTH: usize = 448;
/// A sprint can end after every so many tokens.
const STRIDE: usize = 32;

/// A sprint in progress.
pub struct Sprint<'a, 'input> {
    machine: &'a mut Machine,
    course: &'static Course,
    source: &'a mut Quick<'input>,
    scratch: &'a mut Scratch,
    earlier: Earlier<'a>,
    /// The address at which it begins.
    start: u32,
    /// How many levels of nesting are open.
    depth: u32,
    /// The mode in which the next token is read.
    mode: u16,
    /// How many tokens it will have taken when it next looks for a finish.
    next_check: usize,
    /// Where the last token ended when it last did so.
    checked: usize,
    /// That of reading ahead, before the sprint.
    budget: Option<Budget>,
}

/// A sprint with the generated lexer: `look` looks at the token at an offset in a lexer mode, and `end`
/// says where the cursor's token ends, unless it is malformed.
struct Running<'r, 'a, 'input, 'text, L, E> {
    tables: &'static Tables,
    sprint: &'r mut Sprint<'a, 'input>,
    cursor: &'r mut Cursor<'text>,
    look: L,
    end: E,
}

impl<'a, 'input> Sprint<'a, 'input> {
    /// Begins where a machine stands, which in the course is at an address and inside some calls.
    pub(super) fn new(
        machine: &'a mut Machine,
        course: &'static Course,
        mut address: u32,
        mut returns: &'a [u32],
        source: &'a mut Quick<'input>,
        scratch: &'a mut Scratch,
    ) -> Option<Self> {
        let Scratch { stretch, calls, finishes } = &mut *scratch;
        stretch.tokens.clear();
        stretch.steps.clear();
        calls.returns.clear();
        calls.states.clear();
        (finishes.safe, finishes.candidate) = (None, None);

        // The machine and the course can have passed more or less of what lies between two symbols.
        let state = machine.begin_sprint();
        loop {
            let op = course.program.op(address);
            if let Op::Match { .. } | Op::Call(_) | Op::Jump(_) = op {
                break;
            }
            stretch.steps.push(Step { address, tokens: 0 });
            address = if op == Op::Return { *returns.split_off_last()? } else { address + 1 };
        }
        if state.depth > machine.tables.max_depth {
            return None;
        }
        source.horizon = machine.history.horizon;
        Some(Self {
            budget: machine.budget(),
            machine,
            course,
            source,
            scratch,
            earlier: Earlier { returns, state },
            start: address,
            depth: state.depth,
            mode: state.mode,
            next_check: STRIDE,
            checked: state.place.at,
        })
    }

    /// Runs until it must stop, or gives `Some` at the end of the entry point. Each grammar calls this
    /// once, so its tables and its lexer are inlined here.
    #[inline(always)]
    pub fn run<'text>(
        &mut self,
        tables: &'static Tables,
        cursor: &mut Cursor<'text>,
        look: impl Fn(&mut Cursor<'text>, usize, u16),
        end: impl Fn(&mut Cursor<'text>) -> Option<usize>,
    ) -> Option<()> {
        let (program, start, at, mode) = (self.course.program, self.start, self.checked, self.mode);
        let running = &mut Running { tables, sprint: self, cursor, look, end };
        running.look(at, mode, start)?;
        run_program(tables, program, start, running)
    }

    /// Brings the machine to the last safe finish, and cuts the stretch there. False if there is none.
    pub(super) fn end(self, is_complete: bool) -> bool {
        let reached = self.place().at.max(self.source.horizon);
        let Self { machine, course, scratch: Scratch { stretch, calls, finishes }, .. } = self;
        stretch.landing.clear();
        if is_complete {
            // The last step is the entry point's return, at which the track stays.
            stretch.landing.extend(stretch.steps.pop().map(|step| step.address));
            machine.complete_sprint();
            return true;
        }
        let Some(finish) = finishes.safe else {
            machine.rest_until(reached.saturating_add(REST));
            machine.end_sprint(None, self.budget);
            return false;
        };
        if finish.tokens < LENGTH {
            machine.rest_until(reached.saturating_add(1));
        }
        stretch.tokens.truncate(finish.tokens);
        stretch.steps.truncate(finish.steps);
        for &address in finishes.safe_returns.iter().chain([&finish.address]) {
            let first = stretch.landing.len();
            stretch.landing.extend(course.unfold(address));
            stretch.landing[first..].reverse();
        }
        core::mem::swap(&mut calls.returns, &mut finishes.safe_returns);
        calls.states.clear();
        let state = calls.state_at(course, &mut machine.frames, finish.state, finish.address);
        machine.end_sprint(Some(state), finish.budget);
        true
    }

    /// The place after the last token.
    fn place(&self) -> Place {
        let place = self.earlier.state.place;
        self.scratch.stretch.tokens.last().map_or(place, |(last, _)| Place { at: last.end, ..place })
    }

    #[inline(always)]
    fn write(&mut self, address: u32) {
        let stretch = &mut self.scratch.stretch;
        stretch.steps.push(Step { address, tokens: stretch.tokens.len() as u32 });
    }

    /// Looks for a finish, right after a token. The course goes on at an address, and the next token
    /// is read in a mode. `None` ends the sprint.
    #[inline(never)]
    fn check(&mut self, cursor: &Cursor<'_>, address: u32, mode: u16) -> Option<()> {
        let place = self.place();
        let Scratch { stretch, calls, finishes } = &mut *self.scratch;
        let count = stretch.tokens.len();
        let (last, _) = stretch.tokens[count - 1];
        if !self.source.is_final(&cursor.lexer, self.checked, last) {
            return None;
        }
        // How many tokens must fit after all that the choices before a finish have seen.
        let margin = self.machine.history.memory() + 2;
        if let Some(candidate) = finishes.candidate
            && candidate.horizon < stretch.tokens[count - margin].0.start
        {
            finishes.accept();
            if candidate.tokens >= LENGTH {
                return None;
            }
        }
        let horizon = self.source.horizon;
        if finishes.candidate.is_none()
            && last.token != END
            && self.machine.is_caught_up(horizon, place)
        {
            let state = standing(self.earlier.state, self.depth, mode, place);
            let (steps, budget) = (stretch.steps.len(), self.machine.budget());
            let finish = Finish { address, state, tokens: count, steps, budget, horizon };
            finishes.propose(finish, &calls.returns);
        }
        self.checked = place.at;
        self.next_check = count + if count < LENGTH { margin.max(STRIDE) } else { margin };
        Some(())
    }

    /// Returns from a call that was made before the sprint.
    #[cold]
    fn leave_earlier(&mut self, address: u32) -> Option<u32> {
        self.write(address);
        self.earlier.leave(self.course, &self.machine.frames)
    }

    #[inline(never)]
    fn decide(&mut self, node: u32, lexeme: Lexeme) -> Option<u16> {
        let (place, depth, mode) = (self.place(), self.depth, self.mode);
        let Self { machine, course, source, scratch, earlier, .. } = self;
        let standing = &mut |frames: &mut Frames| {
            let state = scratch.calls.state(course, frames, earlier.state);
            standing(state, depth, mode, place)
        };
        machine.decide_in_sprint(node, standing, Next::written(lexeme, place), *source)
    }

    /// The token that is really next, where a lexeme is in doubt. The course goes on at an address.
    #[inline(never)]
    fn settle(&mut self, address: u32, lexeme: Lexeme) -> Option<Lexeme> {
        let (place, depth, mode) = (self.place(), self.depth, self.mode);
        let Self { machine, course, source, scratch, earlier, .. } = self;
        let standing = &mut |frames: &mut Frames| {
            let state = scratch.calls.state_at(course, frames, earlier.state, address);
            standing(state, depth, mode, place)
        };
        self.mode = machine.settle_in_sprint(mode, standing, Next::written(lexeme, place), *source)?;
        if self.mode == mode { Some(lexeme) } else { Some(source.token(place, self.mode)?.lexeme) }
    }
}

fn standing(mut state: State, depth: u32, mode: u16, place: Place) -> State {
    (state.depth, state.mode, state.place) = (depth, mode, place);
    state
}

impl<'text, L, E> Running<'_, '_, '_, 'text, L, E>
where
    L: Fn(&mut Cursor<'text>, usize, u16),
    E: Fn(&mut Cursor<'text>) -> Option<usize>,
{
    /// Looks at the token after an offset. The course goes on at an address.
    #[inline(always)]
    fn look(&mut self, at: usize, mode: u16, address: u32) -> Option<()> {
        let contexts = &self.tables.contexts;
        self.sprint.mode = mode;
        (self.look)(self.cursor, at, contexts.base(mode));
        if !contexts.is_marked(mode, self.cursor.token) {
            return Some(());
        } else if !contexts.is_doubtful(mode, self.cursor.token) {
            self.cursor.token = contexts.token_in(mode, self.cursor.token);
            return Some(());
        }
        let lexeme = self.lexeme()?;
        Lexeme { token: self.cursor.token, start: self.cursor.start, end: self.cursor.end } =
            self.sprint.settle(address, lexeme)?;
        Some(())
    }

    #[inline(always)]
    fn lexeme(&mut self) -> Option<Lexeme> {
        let Cursor { token, start, .. } = *self.cursor;
        Some(Lexeme { token, start, end: (self.end)(self.cursor)? })
    }
}

impl<'text, L, E> Driven for Running<'_, '_, '_, 'text, L, E>
where
    L: Fn(&mut Cursor<'text>, usize, u16),
    E: Fn(&mut Cursor<'text>) -> Option<usize>,
{
    #[inline(always)]
    fn token(&self) -> Token {
        self.cursor.token
    }

    #[inline(always)]
    fn take(&mut self, address: u32, token: Token, mode: u16, keep: bool) -> Option<()> {
        if token == END && self.sprint.source.is_open() {
            return None;
        }
        let (lexeme, sprint) = (self.lexeme()?, &mut *self.sprint);
        sprint.scratch.stretch.tokens.push((lexeme, sprint.mode));
        if keep {
            sprint.write(address);
        }
        if sprint.scratch.stretch.tokens.len() == sprint.next_check {
            sprint.check(self.cursor, address + 1, mode)?;
        }
        self.look(lexeme.end, mode, address + 1)
    }

    #[inline(always)]
    fn call(&mut self, after: u32) {
        self.sprint.scratch.calls.returns.push(after);
    }

    #[inline(always)]
    fn leave(&mut self, address: u32) -> Option<u32> {
        let calls = &mut self.sprint.scratch.calls;
        let Some(caller) = calls.returns.pop() else { return self.sprint.leave_earlier(address) };
        if self.tables.reads_ahead {
            calls.states.truncate(calls.returns.len());
        }
        Some(caller)
    }

    #[inline(always)]
    fn choose(&mut self, node: u32) -> Option<u16> {
        let lexeme = self.lexeme().filter(|_| self.tables.extras.is_some())?;
        self.sprint.decide(node, lexeme)
    }

    #[inline(always)]
    fn pass(&mut self, address: u32, op: Op) -> Option<()> {
        match op {
            Op::Enter if self.sprint.depth == self.tables.max_depth => return None,
            Op::Enter => self.sprint.depth += 1,
            Op::Leave => self.sprint.depth -= 1,
            Op::Remember(_) | Op::Forget | Op::Settle(_) => {}
            _ => self.sprint.write(address),
        }
        Some(())
    }
}
