//! The table driver: a loop that runs a program, without recursion.

use alloc::vec::Vec;

use super::{Cursor, Marks, Parser, Slot, Stack};
use crate::evaluator::{self, Builder};
use crate::tables::{Op, Program, Tables, Token};

/// What the loop drives: the plain entry point of the table back end, or a sprint. A method that
/// gives `None` stops the loop, unless it says otherwise.
pub(crate) trait Driven {
    /// The kind of the next token.
    fn token(&self) -> Token;
    /// Consumes the next token for the [`Op::Match`] at an address, and looks at the one after it.
    fn take(&mut self, address: u32, token: Token, mode: u16, keep: bool) -> Option<()>;
    /// Notes where a production goes on after a call.
    fn call(&mut self, after: u32);
    /// Where the caller goes on after the [`Op::Return`] at an address, if there is a caller.
    fn leave(&mut self, address: u32) -> Option<u32>;
    /// The production that a decision takes.
    fn choose(&mut self, node: u32) -> Option<u16>;
    /// Begins a level of nesting.
    fn enter(&mut self) -> Option<()>;
    /// Ends one.
    fn exit(&mut self);
    /// Runs the [`Op::Reduce`] at an address.
    fn reduce(&mut self, address: u32, marker: u32) -> Option<()>;
    /// Runs any other marker.
    fn pass(&mut self, address: u32, op: Op) -> Option<()>;
}

/// Runs a program from an address, until it returns and has no caller.
#[inline(always)]
pub(crate) fn run_program(
    tables: &Tables,
    program: Program,
    mut next: u32,
    driven: &mut impl Driven,
) -> Option<()> {
    loop {
        let address = next;
        next += 1;
        match program.op(address) {
            Op::Match { token, .. } if token != driven.token() => return None,
            Op::Match { token, mode, keep } => driven.take(address, token, mode, keep)?,
            Op::Call(callee) => {
                let start = tables.shortcut(program, callee, driven.token())?;
                // Most calls of a loop find that it has nothing to do.
                if !Op::is_return(program.word(start)) {
                    driven.call(next);
                    next = start;
                }
            }
            Op::Jump(callee) => next = tables.shortcut(program, callee, driven.token())?,
            Op::Choose(node) => next = program.start(driven.choose(node)?),
            Op::Return => match driven.leave(address) {
                Some(caller) => next = caller,
                None => return Some(()),
            },
            Op::Enter => driven.enter()?,
            Op::Leave => driven.exit(),
            Op::Reduce(marker) => driven.reduce(address, marker)?,
            op => driven.pass(address, op)?,
        }
    }
}

/// Parses one nonterminal, which takes its parameters from `stack` and leaves its value there.
///
/// `take` is the generated lexer: it consumes the next token, which is of the given kind, and looks
/// at the one after it in the given mode. `reduce` runs the generated code of an [`Op::Reduce`],
/// `decide` an [`Op::Choose`], and `settle` looks again at a token that `marks` points out. Each
/// grammar calls this once, so its tables and these functions are inlined here.
#[inline(always)]
#[expect(clippy::too_many_arguments, reason = "only an argument can be a closure with `#[inline]`")]
pub fn drive<'input, V, A, const N: usize>(
    tables: &'static Tables,
    marks: &'static [Marks<N>],
    nonterminal: u16,
    parser: &mut Parser<'input, V, A>,
    stack: &mut Stack<'input, V>,
    take: impl Fn(&mut Cursor<'input>, Token, u16) -> Option<(usize, usize)>,
    reduce: impl Fn(&mut Parser<'input, V, A>, &mut Stack<'input, V>, u32) -> Option<()>,
    decide: impl Fn(&mut Parser<'input, V, A>, u32) -> Option<u16>,
    settle: impl Fn(&mut Parser<'input, V, A>, u16, u32),
) -> Option<()> {
    let code = Code { take, reduce, decide, settle };
    let start = tables.shortcut(tables.values, nonterminal, parser.cursor.token)?;
    let (returns, noted) = (&mut Vec::new(), &mut Vec::new());
    let earlier = parser.callers.len();
    let plain = &mut Plain { tables, marks, parser, stack, returns, earlier, noted, code };
    let outcome = run_program(tables, tables.values, start, plain);
    parser.callers.truncate(earlier);
    outcome
}

/// The functions that [`drive`] is given.
struct Code<T, R, D, S> {
    take: T,
    reduce: R,
    decide: D,
    settle: S,
}

/// A parse that runs each marker at once.
struct Plain<'a, 'input, V, A, C, const N: usize> {
    tables: &'static Tables,
    marks: &'static [Marks<N>],
    parser: &'a mut Parser<'input, V, A>,
    stack: &'a mut Stack<'input, V>,
    returns: &'a mut Vec<u32>,
    /// How many callers the parser had noted before, and has with each of the first
    /// few of `returns`.
    earlier: usize,
    noted: &'a mut Vec<usize>,
    code: C,
}

impl<'input, V, A, T, R, D, S, const N: usize> Plain<'_, 'input, V, A, Code<T, R, D, S>, N>
where
    S: Fn(&mut Parser<'input, V, A>, u16, u32),
{
    /// Looks again at the next token. The program goes on at an address.
    #[inline(always)]
    fn settle(&mut self, address: u32, mode: u16) {
        if !self.tables.contexts.is_doubtful(mode, self.parser.cursor.token) {
            return (self.code.settle)(self.parser, mode, 0);
        }
        self.note_callers();
        self.parser.callers.push_from(self.tables.values, address);
        // The entry point has yet to match the end of input, so there is one.
        if let Some(innermost) = self.parser.callers.take_innermost() {
            (self.code.settle)(self.parser, mode, innermost);
            self.parser.callers.push([innermost]);
        }
    }

    #[inline(always)]
    fn note_callers(&mut self) {
        let callers = &mut self.parser.callers;
        callers.truncate(self.noted.last().copied().unwrap_or(self.earlier));
        for &address in &self.returns[self.noted.len()..] {
            callers.push_from(self.tables.values, address);
            self.noted.push(callers.len());
        }
    }
}

impl<'input, V, A, T, R, D, S, const N: usize> Driven
    for Plain<'_, 'input, V, A, Code<T, R, D, S>, N>
where
    T: Fn(&mut Cursor<'input>, Token, u16) -> Option<(usize, usize)>,
    R: Fn(&mut Parser<'input, V, A>, &mut Stack<'input, V>, u32) -> Option<()>,
    D: Fn(&mut Parser<'input, V, A>, u32) -> Option<u16>,
    S: Fn(&mut Parser<'input, V, A>, u16, u32),
{
    #[inline(always)]
    fn token(&self) -> Token {
        self.parser.cursor.token
    }

    #[inline(always)]
    fn take(&mut self, address: u32, token: Token, mode: u16, keep: bool) -> Option<()> {
        let cursor = &mut self.parser.cursor;
        let (start, end) = (self.code.take)(cursor, token, self.tables.contexts.base(mode))?;
        if keep {
            self.stack.push(Slot::Text(cursor.text(start, end)));
        }
        if self
            .marks
            .get(usize::from(mode))
            .is_some_and(|marks| marks.needs_settling_inline(cursor))
        {
            self.settle(address + 1, mode);
        }
        Some(())
    }

    #[inline(always)]
    fn call(&mut self, after: u32) {
        self.returns.push(after);
    }

    #[inline(always)]
    fn leave(&mut self, _: u32) -> Option<u32> {
        let caller = self.returns.pop()?;
        if self.tables.reads_ahead && self.noted.len() > self.returns.len() {
            self.noted.pop();
        }
        Some(caller)
    }

    #[inline(always)]
    fn choose(&mut self, node: u32) -> Option<u16> {
        if self.tables.reads_ahead {
            self.note_callers();
        }
        (self.code.decide)(self.parser, node)
    }

    #[inline(always)]
    fn enter(&mut self) -> Option<()> {
        self.parser.enter()
    }

    #[inline(always)]
    fn exit(&mut self) {
        self.parser.leave();
    }

    #[inline(always)]
    fn reduce(&mut self, _: u32, marker: u32) -> Option<()> {
        (self.code.reduce)(self.parser, self.stack, marker)
    }

    #[inline(always)]
    fn pass(&mut self, _: u32, op: Op) -> Option<()> {
        evaluator::apply(op, &mut Values { cursor: &self.parser.cursor, stack: self.stack })
    }
}

/// The driver's side of the evaluator, for the markers that need no generated code.
struct Values<'a, 'input, V> {
    cursor: &'a Cursor<'input>,
    stack: &'a mut Stack<'input, V>,
}

impl<'input, V> Builder for Values<'_, 'input, V> {
    type Operand = Slot<'input, V>;

    #[inline(always)]
    fn stack(&mut self) -> &mut Stack<'input, V> {
        self.stack
    }

    #[inline(always)]
    fn start(&mut self) -> Self::Operand {
        Slot::Offset(self.cursor.start)
    }

    #[inline(always)]
    fn end(&mut self) -> Self::Operand {
        Slot::Offset(self.cursor.last)
    }
}
