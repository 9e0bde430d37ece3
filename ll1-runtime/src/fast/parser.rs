//! The state that both back ends thread through a parse.

use alloc::vec::Vec;
use core::marker::PhantomData;

use super::callers::Callers;
use super::{Cursor, FailedAction, Failure, explain};
use crate::error::Error;
use crate::machine::{Answer, BoxedAhead};
use crate::tables::{Tables, Token};

/// One parse in progress. `V` is the grammar's value type, and `A` its header's arguments.
pub struct Parser<'input, V, A> {
    /// The place in the input.
    pub cursor: Cursor<'input>,
    /// The header's arguments.
    pub arguments: A,
    /// How many more levels may be entered.
    headroom: u32,
    /// The lowest stack address within descent's share.
    stack_floor: usize,
    pub(crate) failure: Option<FailedAction>,
    /// How many `{? ... }` actions have given an `Ok`.
    passed: u64,
    /// What guards have said. They can depend on actions, which do not run when an
    /// error is explained.
    pub(crate) answers: Vec<Answer>,
    pub(super) callers: Callers,
    /// Made at the first choice that reads ahead.
    pub(super) ahead: Option<BoxedAhead>,
    /// The offset at which the cursor's text starts. Only a stream's is not 0.
    pub(crate) base: usize,
    values: PhantomData<V>,
}

impl<'input, V, A> Parser<'input, V, A> {
    /// A parser at the start of `text`, which has not yet looked at the first token.
    #[inline]
    pub fn new(tables: &'static Tables, text: &'input str, arguments: A) -> Self {
        Self {
            cursor: Cursor::new(tables, text),
            arguments,
            headroom: tables.max_depth,
            stack_floor: stack_address().wrapping_sub(stack_share(tables)),
            failure: None,
            passed: 0,
            answers: Vec::new(),
            callers: Callers::default(),
            ahead: None,
            base: 0,
            values: PhantomData,
        }
    }

    /// The kind of the next token.
    #[inline(always)]
    pub fn token(&self) -> Token {
        self.cursor.token
    }

    /// The text of a phrase, for `#[text]`.
    #[inline]
    pub fn text(&self, start: usize, end: usize) -> &'input str {
        self.cursor.lexer.slice(start.wrapping_sub(self.base), end.wrapping_sub(self.base))
    }

    /// Begins a level of nesting, unless that passes the limit.
    #[inline(always)]
    pub fn enter(&mut self) -> Option<()> {
        self.headroom = self.headroom.checked_sub(1)?;
        Some(())
    }

    /// Ends a level of nesting.
    #[inline(always)]
    pub fn leave(&mut self) {
        self.headroom += 1;
    }

    /// How many levels of nesting are open.
    pub(super) fn depth(&self) -> u32 {
        self.cursor.lexer.tables.max_depth - self.headroom
    }

    /// Begins some calls that can lead to reading ahead, the outermost first. Each goes on at an
    /// address of the syntax program.
    #[inline(always)]
    pub fn remember_all<const N: usize>(&mut self, addresses: [u32; N]) {
        self.callers.push(addresses);
    }

    /// Ends so many of them.
    #[inline(always)]
    pub fn forget_all(&mut self, count: usize) {
        self.callers.pop(count);
    }

    /// Whether descent has used up its share of the stack, in whichever direction that grows.
    /// Deeper phrases go to the table driver, whose stack is on the heap.
    #[inline(always)]
    pub fn is_deep(&self, tables: &Tables) -> bool {
        stack_address().wrapping_sub(self.stack_floor) > 2 * stack_share(tables)
    }

    /// The value of a `{? ... }` action. A failure is kept for [`finish`](Self::finish).
    #[inline(always)]
    pub fn check<T>(
        &mut self,
        result: Result<T, Failure>,
        start: usize,
        end: usize,
        marker: u32,
    ) -> Option<T> {
        match result {
            Ok(value) => {
                self.passed += 1;
                Some(value)
            }
            Err(failure) => {
                let span = crate::spanned::span(start, end);
                let (depth, earlier) = (self.depth(), self.passed);
                self.failure = Some(FailedAction::new(failure, span, marker, depth, earlier));
                None
            }
        }
    }

    /// Goes back to the start of its text.
    pub(crate) fn rewind(&mut self) {
        let origin = self.cursor.lexer.origin();
        (self.cursor.start, self.cursor.end, self.cursor.last) = (origin, origin, origin);
        self.headroom = self.cursor.lexer.tables.max_depth;
        self.callers = Callers::default();
        self.ahead.iter_mut().for_each(|ahead| ahead.reset());
    }

    /// The result of an entry point, given what the fast path made of it.
    #[inline]
    pub fn finish<T>(mut self, entry: u16, value: Option<T>) -> Result<T, Error> {
        let Self { cursor, failure, answers, .. } = &mut self;
        value.ok_or_else(|| explain::error(cursor, entry, failure, answers))
    }
}

#[inline(always)]
fn stack_share(tables: &Tables) -> usize {
    (tables.max_stack as usize).min(usize::MAX / 4)
}

#[inline(always)]
fn stack_address() -> usize {
    let probe = core::mem::MaybeUninit::<u8>::uninit();
    probe.as_ptr().addr()
}
