//! Evaluating a whole stretch of a stream.
//!
//! The window does not move meanwhile. So one parser serves all the markers, and a token's text is
//! copied only if it outlives the stretch or goes into a deferred value.

use super::values::{Held, Values};
use super::window::{Mark, Window};
use crate::error::Error;
use crate::evaluator::{self, Builder, Evaluator, Stretch, Track};
use crate::fast::{Parser, Slot, Stack};
use crate::machine::Event;

/// Generated code, as [`Job::run`](super::Job::run) is given it.
pub(super) struct Code<L, K, R> {
    pub lend: L,
    pub keep: K,
    pub reduce: R,
}

struct Replay<'input, S, V, A, C> {
    values: &'input mut Values<S, A>,
    window: &'input Window,
    code: C,
    /// While there is one, it has the header's arguments.
    parser: Option<Parser<'input, V, A>>,
    /// Holds the inputs and the value of one marker.
    slots: Stack<'input, V>,
    error: Option<Error>,
}

#[inline]
pub(super) fn replay<'input, S, V, A, L, K, R>(
    values: &'input mut Values<S, A>,
    window: &'input Window,
    stretch: &Stretch,
    code: Code<L, K, R>,
) -> Result<(), Error>
where
    L: Fn(S) -> Option<V>,
    K: Fn(V) -> Option<S>,
    R: Fn(&mut Parser<'input, V, A>, &mut Stack<'input, V>, u32) -> Option<()>,
{
    let slots = Stack::default();
    let mut replay = Replay { values, window, code, parser: None, slots, error: None };
    replay.replay(stretch);
    replay.give_arguments_back();
    // Each step has put at most one slot on top, so all the others are from before the stretch.
    for held in replay.values.stack.as_mut_slice().iter_mut().rev().take(stretch.steps.len()) {
        if let Held::Text(bytes) = held {
            *held = Held::text(&window.text[bytes.clone()]);
        }
    }
    replay.error.map_or(Ok(()), Err)
}

impl<S, V, A, C> Replay<'_, S, V, A, C> {
    fn give_arguments_back(&mut self) {
        if let Some(parser) = self.parser.take() {
            self.values.arguments = Some(parser.arguments);
        }
    }

    #[inline(never)]
    fn reduce_deferred(&mut self, marker: u32) -> Option<()> {
        self.give_arguments_back();
        self.values.reduce(marker, self.window).map_err(|error| self.error = Some(error)).ok()
    }
}

impl<'input, S, V, A, L, K, R> Builder for Replay<'input, S, V, A, Code<L, K, R>>
where
    L: Fn(S) -> Option<V>,
    K: Fn(V) -> Option<S>,
    R: Fn(&mut Parser<'input, V, A>, &mut Stack<'input, V>, u32) -> Option<()>,
{
    type Operand = Held<S>;

    #[inline(always)]
    fn stack(&mut self) -> &mut evaluator::Stack<Held<S>> {
        &mut self.values.stack
    }

    fn start(&mut self) -> Held<S> {
        Held::Offset(self.values.start)
    }

    fn end(&mut self) -> Held<S> {
        Held::Offset(self.values.last)
    }

    #[inline(always)]
    fn reduce(&mut self, number: u32) -> Option<()> {
        let marker = self.values.code.sprinting.course.marker(number);
        // The general way below does the same, but many actions only count or log.
        if let (Some(parser), 0, false) = (&mut self.parser, marker.inputs, marker.gives_value) {
            return (self.code.reduce)(parser, &mut self.slots, number);
        }
        let mut inputs = self.values.stack.as_slice().iter().rev().take(marker.inputs.into());
        if marker.holds_text || inputs.any(|held| matches!(held, Held::Deferred(_))) {
            return self.reduce_deferred(number);
        }
        let Self { values, window, code, slots, .. } = self;
        let parser = match &mut self.parser {
            Some(parser) => parser,
            none => none.insert(window.parser(values.tables, values.arguments.take()?)),
        };
        let mut span: Option<(Mark, Mark)> = None;
        for held in values.stack.take(marker.inputs.into()) {
            slots.push(match held {
                Held::Value(value) => (code.lend)(value).map_or(Slot::Missing, Slot::Value),
                Held::Text(bytes) => Slot::Text(&window.text[bytes]),
                Held::Offset(mark) => {
                    span = Some((span.map_or(mark, |(start, _)| start), mark));
                    Slot::Offset(mark.offset)
                }
                Held::Deferred(_) | Held::Missing => Slot::Missing,
            });
        }
        if (code.reduce)(parser, slots, number).is_none() {
            self.error = Some(values.failure(span, parser.failure.take()?.failure, window));
            return None;
        }
        if marker.gives_value
            && let Slot::Value(value) = slots.pop()
        {
            values.stack.push((code.keep)(value).map_or(Held::Missing, Held::Value));
        }
        Some(())
    }
}

impl<'input, S, V, A, L, K, R> Evaluator for Replay<'input, S, V, A, Code<L, K, R>>
where
    L: Fn(S) -> Option<V>,
    K: Fn(V) -> Option<S>,
    R: Fn(&mut Parser<'input, V, A>, &mut Stack<'input, V>, u32) -> Option<()>,
{
    fn track(&mut self) -> &mut Track {
        &mut self.values.track
    }

    #[inline(always)]
    fn note(&mut self, event: Event) {
        match event {
            Event::Look(start) => self.values.look(start, self.window),
            _ => self.values.note(event, self.window),
        }
    }

    #[inline(always)]
    fn push_symbol(&mut self, event: Event) {
        if let Event::Match(lexeme, _) = event {
            self.values.stack.push(Held::Text(lexeme.start..lexeme.end));
        }
    }
}
