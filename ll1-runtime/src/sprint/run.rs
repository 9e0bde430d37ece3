//! One sprint.

use super::finish::Finish;
use super::mirror::Earlier;
use super::{REST, Scratch};
use crate::evaluator::Extent;
use crate::fast::{Cursor, Driven, SprintSource, run_program};
use crate::lexer::Lexeme;
use crate::machine::{Budget, Frames, Machine, Next, Place, Source, State};
use crate::tables::{Course, END, INVALID, Op, Program, Tables, Token};

/// After how many tokens a sprint ends, so that what it has written stays in the processor's cache.
const LENGTH: usize = 448;
/// A sprint can end after every so many tokens.
const STRIDE: usize = 32;

/// A sprint in progress.
pub struct Sprint<'a, 'input> {
    machine: &'a mut Machine,
    course: &'static Course,
    source: &'a mut SprintSource<'input>,
    pub(super) scratch: Scratch,
    earlier: Earlier<'a>,
    /// The address at which it begins, and later that of its last return from an earlier call.
    start: u32,
    /// How many levels of nesting are open.
    depth: u32,
    /// The mode in which the next token is read.
    mode: u16,
    /// The last token that it has taken, but for the end of input. At first that is an empty one.
    last: Lexeme,
    /// How many tokens it will have taken when it next looks for a finish, and how
    /// many more that is.
    next_check: usize,
    until_check: usize,
    /// The last token when it last did so.
    checked: Lexeme,
    /// What reading ahead had left of its budget before the sprint.
    budget: Option<Budget>,
}

/// What [`Sprint::run`] needs of the generated lexer.
pub struct Lexing {
    /// Looks at the token at an offset, in a lexer mode.
    pub look: fn(&mut Cursor<'_>, usize, u16),
    /// Where the cursor's token ends, unless it is malformed.
    pub end: fn(&mut Cursor<'_>) -> Option<usize>,
}

/// A sprint with the generated code, all of which is known where it is compiled.
struct Running<'r, 'a, 'input, 'text, T> {
    tables: &'static Tables,
    program: Program,
    sprint: &'r mut Sprint<'a, 'input>,
    cursor: &'r mut Cursor<'text>,
    lexing: Lexing,
    take: T,
}

impl<'a, 'input> Sprint<'a, 'input> {
    /// Begins where a machine stands, which in the course is at an address and inside some calls.
    pub(super) fn new(
        machine: &'a mut Machine,
        course: &'static Course,
        address: u32,
        returns: &'a [u32],
        source: &'a mut SprintSource<'input>,
        mut scratch: Scratch,
    ) -> Self {
        scratch.stretch.truncate(Extent::default());
        scratch.calls.returns.clear();
        scratch.calls.states.clear();
        (scratch.finishes.safe, scratch.finishes.candidate) = (None, None);
        source.horizon = machine.history.horizon;
        let state = machine.begin_sprint();
        let last = Lexeme { token: END, start: state.place.at, end: state.place.at };
        Self {
            budget: machine.budget(),
            machine,
            course,
            source,
            scratch,
            earlier: Earlier { returns, state },
            start: address,
            depth: state.depth,
            mode: state.mode,
            last,
            next_check: STRIDE,
            until_check: STRIDE,
            checked: last,
        }
    }

    /// Runs its course until it must stop, or gives `Some` at the end of the entry point.
    ///
    /// `take` consumes the next token, which is of the given kind, looks at the one after it in the
    /// given mode, and gives its start and end. It is inlined here, and so are the tables.
    #[inline(always)]
    pub fn run<'text>(
        &mut self,
        tables: &'static Tables,
        course: &'static Course,
        cursor: &mut Cursor<'text>,
        lexing: Lexing,
        take: impl Fn(&mut Cursor<'text>, Token, u16) -> Option<(usize, usize)>,
    ) -> Option<()> {
        let (program, mode, mut start) = (course.program, self.mode, self.start);
        (lexing.look)(cursor, self.last.end, tables.contexts.base(mode));
        self.pass_to_symbol(cursor, &mut start)?;
        let running = &mut Running { tables, program, sprint: self, cursor, lexing, take };
        running.settle(mode, start)?;
        running.sprint.correct_starts(running.cursor.start);
        run_program(tables, program, start, running)
    }

    /// Passes all up to the next symbol, where the machine's state stands too.
    fn pass_to_symbol(&mut self, cursor: &Cursor<'_>, address: &mut u32) -> Option<()> {
        let program = self.course.program;
        loop {
            let op = program.op(*address);
            if let Op::Match { .. } | Op::Call(_) | Op::Jump(_) = op {
                return (self.depth <= self.machine.tables.max_depth).then_some(());
            }
            self.write(cursor, program.word(*address), op);
            *address = match op {
                Op::Return => *self.earlier.returns.split_off_last()?,
                _ => *address + 1,
            };
        }
    }

    /// Settling the first token can have moved its start, which markers have had already.
    fn correct_starts(&mut self, start: usize) {
        let written = self.scratch.stretch.tokens.iter_mut();
        written
            .filter(|(lexeme, _)| lexeme.token == INVALID)
            .for_each(|(next, _)| next.start = start);
    }

    /// Brings the machine to the last safe finish, and cuts the stretch there. False if
    /// there is none.
    pub(super) fn end(&mut self, cursor: &Cursor<'_>, is_complete: bool) -> bool {
        let reached = self.last.end.max(self.source.horizon);
        let Self { machine, course, scratch: Scratch { stretch, calls, finishes }, .. } = self;
        stretch.landing.clear();
        stretch.phrase_end = is_complete.then_some(self.last.end);
        if is_complete {
            // The last step is the entry point's return, at which the track stays.
            stretch.steps.pop();
            stretch.landing.push(self.start);
            let end = Lexeme { token: END, start: cursor.start, end: cursor.start };
            stretch.tokens.push((end, self.mode));
            machine.complete_sprint();
            return true;
        }
        let Some(finish) = finishes.safe else {
            machine.rest_until(reached.saturating_add(REST));
            machine.end_sprint(None, self.budget);
            return false;
        };
        if finish.taken < LENGTH {
            machine.rest_until(reached.saturating_add(1));
        }
        stretch.truncate(finish.extent);
        stretch.tokens.push((finish.last, finish.state.mode));
        for &address in finishes.safe_returns.iter().chain([&finish.address]) {
            let first = stretch.landing.len();
            stretch.landing.extend(course.program.unfold(address));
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
        Place { at: self.last.end, ..self.earlier.state.place }
    }

    /// Writes down an instruction that is no match, with its packed form.
    #[inline(always)]
    fn write(&mut self, cursor: &Cursor<'_>, word: u32, op: Op) {
        let stretch = &mut self.scratch.stretch;
        stretch.steps.push(word);
        match op {
            Op::Start => {
                stretch.tokens.push((Lexeme { token: INVALID, start: cursor.start, end: 0 }, 0))
            }
            Op::End => stretch.tokens.push((self.last, 0)),
            _ => {}
        }
    }

    /// Looks for a finish, right after a token. The course goes on at an address. `None`
    /// ends the sprint.
    #[inline(never)]
    fn check(&mut self, cursor: &Cursor<'_>, address: u32) -> Option<()> {
        let (place, last, taken) = (self.place(), self.last, self.next_check);
        if !self.source.is_final(&cursor.lexer, self.checked.end, last) {
            return None;
        }
        // Since the last check, enough tokens have fitted for all that the machine remembers.
        let Scratch { stretch, calls, finishes } = &mut self.scratch;
        if let Some(candidate) = finishes.candidate
            && candidate.horizon <= self.checked.start
        {
            finishes.accept();
            if candidate.taken >= LENGTH {
                return None;
            }
        }
        let horizon = self.source.horizon;
        if finishes.candidate.is_none() && self.machine.is_caught_up(horizon, place) {
            let state = standing(self.earlier.state, self.depth, self.mode, place);
            let (extent, budget) = (stretch.extent(), self.machine.budget());
            finishes.propose(
                Finish { address, state, taken, last, extent, budget, horizon },
                &calls.returns,
            );
        }
        let margin = self.machine.history.memory() + 2;
        self.until_check = if taken < LENGTH { margin.max(STRIDE) } else { margin };
        (self.checked, self.next_check) = (last, taken + self.until_check);
        Some(())
    }

    /// Returns from a call that was made before the sprint, for the instruction at an address.
    #[cold]
    fn leave_earlier(&mut self, address: u32) -> Option<u32> {
        self.start = address;
        self.scratch.stretch.steps.push(self.course.program.word(address));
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
        self.mode =
            machine.settle_in_sprint(mode, standing, Next::written(lexeme, place), *source)?;
        if self.mode == mode { Some(lexeme) } else { Some(source.token(place, self.mode)?.lexeme) }
    }
}

fn standing(mut state: State, depth: u32, mode: u16, place: Place) -> State {
    (state.depth, state.mode, state.place) = (depth, mode, place);
    state
}

impl<T> Running<'_, '_, '_, '_, T> {
    /// Makes the token that has been looked at the one that a mode really reads. The course goes on
    /// at an address.
    #[inline(always)]
    fn settle(&mut self, mode: u16, address: u32) -> Option<()> {
        let contexts = &self.tables.contexts;
        if !contexts.is_marked(mode, self.cursor.token) {
            return Some(());
        } else if !contexts.is_doubtful(mode, self.cursor.token) {
            self.cursor.token = contexts.token_in(mode, self.cursor.token);
            return Some(());
        }
        let lexeme = self.lexeme()?;
        self.cursor.lexer.note_match(lexeme, mode);
        Lexeme { token: self.cursor.token, start: self.cursor.start, end: self.cursor.end } =
            self.sprint.settle(address, lexeme)?;
        Some(())
    }

    #[inline(always)]
    fn lexeme(&mut self) -> Option<Lexeme> {
        let Cursor { token, start, .. } = *self.cursor;
        Some(Lexeme { token, start, end: (self.lexing.end)(self.cursor)? })
    }
}

impl<'text, T> Driven for Running<'_, '_, '_, 'text, T>
where
    T: Fn(&mut Cursor<'text>, Token, u16) -> Option<(usize, usize)>,
{
    #[inline(always)]
    fn token(&self) -> Token {
        self.cursor.token
    }

    #[inline(always)]
    fn take(&mut self, address: u32, token: Token, mode: u16, keep: bool) -> Option<()> {
        let (start, end) = (self.take)(self.cursor, token, self.tables.contexts.base(mode))?;
        let (lexeme, sprint) = (Lexeme { token, start, end }, &mut *self.sprint);
        if keep {
            sprint.scratch.stretch.steps.push(self.program.word(address));
            sprint.scratch.stretch.tokens.push((lexeme, sprint.mode));
        }
        if token == END {
            // An `EOF` is no part of a span, and comes next again.
            return (!sprint.source.is_open()).then_some(());
        } else if self.tables.brackets.get(token.into()) != 0 {
            sprint.scratch.stretch.brackets.push(lexeme);
        }
        (sprint.last, sprint.mode) = (lexeme, mode);
        sprint.until_check -= 1;
        if sprint.until_check == 0 {
            sprint.check(self.cursor, address + 1)?;
        }
        self.settle(mode, address + 1)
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
    fn enter(&mut self) -> Option<()> {
        (self.sprint.depth < self.tables.max_depth).then(|| self.sprint.depth += 1)
    }

    #[inline(always)]
    fn exit(&mut self) {
        self.sprint.depth -= 1;
    }

    #[inline(always)]
    fn reduce(&mut self, address: u32, _: u32) -> Option<()> {
        self.sprint.scratch.stretch.steps.push(self.program.word(address));
        Some(())
    }

    #[inline(always)]
    fn pass(&mut self, address: u32, _: Op) -> Option<()> {
        let word = self.program.word(address);
        match Op::reads_offset(word) {
            true => self.sprint.write(self.cursor, word, Op::decode(word)),
            false => self.sprint.scratch.stretch.steps.push(word),
        }
        Some(())
    }
}
