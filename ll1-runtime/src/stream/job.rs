//! Running generated code on values that have outlived their text.
//!
//! Actions take `&str`s, and lists and tuples of them, but a stream cannot keep those while its
//! buffer moves. So whatever holds text is [`Deferred`], and built just before the action
//! that takes it. What the action gives holds no text, and is kept as it is.

use alloc::{string::String, vec::Vec};

use super::replay::{Code, replay};
use super::values::Values;
use super::window::Window;
use crate::error::Error;
use crate::evaluator::Stretch;
use crate::fast::{Failure, Parser, Slot, Stack};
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

/// Something for generated code to do. `S` is the grammar's value type, with
/// `'static` for `'input`.
pub struct Job<'input, S, A> {
    pub(super) tables: &'static Tables,
    pub(super) task: Task<'input, S, A>,
}

pub(super) enum Task<'input, S, A> {
    /// Builds a deferred value.
    Build {
        arguments: &'input mut Option<A>,
        window: &'input Window,
        texts: &'input str,
        steps: &'input mut Vec<Step<S>>,
        result: &'input mut Result<Option<S>, Failure>,
    },
    /// Asks a guard.
    Ask { arguments: &'input mut Option<A>, guard: u16, text: &'input str, holds: &'input mut bool },
    /// Evaluates a stretch of the window.
    Replay {
        values: &'input mut Values<S, A>,
        window: &'input Window,
        stretch: &'input Stretch,
        outcome: &'input mut Result<(), Error>,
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
        match self.task {
            Task::Ask { arguments, guard, text, holds } => {
                let Some(taken) = arguments.take() else { return };
                let mut parser = Parser::new(self.tables, "", taken);
                *holds = ask(&mut parser, guard, text);
                *arguments = Some(parser.arguments);
            }
            Task::Build { arguments, window, mut texts, steps, result } => {
                let Some(taken) = arguments.take() else { return };
                let (mut parser, mut stack) = (window.parser(self.tables, taken), Stack::default());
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
                    (Some(failure), _) => Err(failure.failure),
                    (None, Slot::Value(value)) => Ok(keep(value)),
                    (None, _) => Ok(None),
                };
                *arguments = Some(parser.arguments);
            }
            Task::Replay { values, window, stretch, outcome } => {
                *outcome = replay(values, window, stretch, Code { lend, keep, reduce });
            }
        }
    }
}
