//! Running generated code on values that have outlived their text.
//!
//! Actions take `&str`s, and lists and tuples of them, but a stream cannot keep those while its
//! buffer moves. So whatever holds text is [`Deferred`], and built just before the action
//! that takes it. What the action gives holds no text, and is kept as it is.

use alloc::{string::String, vec::Vec};

use crate::fast::{Parser, Slot, Stack};
use crate::tables::Tables;

/// The steps that build a value which holds text.
pub(super) struct Deferred<S> {
    /// The text of its tokens, one after the other.
    pub texts: String,
    pub steps: Vec<Step<S>>,
}

pub(super) enum Step<S> {
    Value(S),
    /// The next so many bytes of `texts`.
    Text(usize),
    Offset(usize),
    Reduce(u32),
}

/// Something for generated code to do. `S` is the grammar's value type, with `'static` for `'input`.
pub struct Job<'input, S, A> {
    pub(super) tables: &'static Tables,
    /// The stream's window, and its offset.
    pub(super) window: (&'input str, usize),
    pub(super) arguments: &'input mut Option<A>,
    pub(super) task: Task<'input, S>,
}

pub(super) enum Task<'input, S> {
    Build {
        texts: &'input str,
        steps: &'input mut Vec<Step<S>>,
        result: &'input mut Result<Option<S>, String>,
    },
    Ask {
        guard: u16,
        text: &'input str,
        holds: &'input mut bool,
    },
}

impl<'input, S, A> Job<'input, S, A> {
    /// `lend` and `keep` convert the values that hold no text between the two lifetimes.
    #[inline]
    pub fn run<V>(
        self,
        lend: impl Fn(S) -> Option<V>,
        keep: impl Fn(V) -> Option<S>,
        reduce: impl Fn(&mut Parser<'input, V, A>, &mut Stack<'input, V>, u32) -> Option<()>,
        ask: impl Fn(&mut Parser<'input, V, A>, u16, &'input str) -> bool,
    ) {
        let Some(arguments) = self.arguments.take() else { return };
        let mut parser = Parser::new(self.tables, self.window.0, arguments);
        parser.base = self.window.1;
        match self.task {
            Task::Ask { guard, text, holds } => *holds = ask(&mut parser, guard, text),
            Task::Build { mut texts, steps, result } => {
                let mut stack = Stack::default();
                for step in steps.drain(..) {
                    match step {
                        Step::Value(value) => {
                            stack.push(lend(value).map_or(Slot::Missing, Slot::Value))
                        }
                        Step::Text(length) => {
                            let (text, rest) = texts.split_at_checked(length).unwrap_or_default();
                            stack.push(Slot::Text(text));
                            texts = rest;
                        }
                        Step::Offset(offset) => stack.push(Slot::Offset(offset)),
                        Step::Reduce(marker) => _ = reduce(&mut parser, &mut stack, marker),
                    }
                }
                *result = match (parser.failure.take(), stack.pop()) {
                    (Some(failure), _) => Err(failure.message),
                    (None, Slot::Value(value)) => Ok(keep(value)),
                    (None, _) => Ok(None),
                };
            }
        }
        *self.arguments = Some(parser.arguments);
    }
}
