//! The values program, run on a stack that owns all that it holds.

use alloc::{string::String, vec::Vec};
use core::ops::Range;

use super::job::{Deferred, Job, Step, Task};
use super::window::{Mark, Window};
use crate::error::Error;
use crate::evaluator::{Builder, Evaluator, Operand, Stack, Stretch, Track};
use crate::fast::Failure;
use crate::machine::Event;
use crate::sprint::Sprinting;
use crate::tables::{END, Marker, Tables};

/// How many of the last bytes that the parser has read an action can blame.
pub(super) const BLAMED: usize = 64 << 10;

/// What a stream needs of a grammar's generated code.
pub struct Streaming<S, A> {
    /// With the course of the values program.
    pub sprinting: Sprinting,
    /// Whether any action has `#[text]`.
    pub reads_text: bool,
    /// Whether an action that can fail may have a span to blame.
    pub can_blame: bool,
    /// Whether any marker takes an offset. Otherwise lines are counted only as text is dropped.
    pub uses_spans: bool,
    /// Runs a job.
    pub run: fn(Job<'_, S, A>),
}

pub(super) enum Held<S> {
    Value(S),
    Offset(Mark),
    /// A token's text in the window. Only a replay has these.
    Text(Range<usize>),
    Deferred(Deferred<S>),
    Missing,
}

impl<S> Held<S> {
    pub fn text(text: &str) -> Self {
        Self::Deferred(Deferred { texts: text.into(), steps: Vec::from([Step::Text(text.len())]) })
    }
}

impl<S> Operand for Held<S> {
    const MISSING: Self = Self::Missing;

    fn duplicate(&self) -> Self {
        match self {
            &Self::Offset(mark) => Self::Offset(mark),
            Self::Text(bytes) => Self::Text(bytes.clone()),
            Self::Deferred(text) => Self::text(&text.texts),
            _ => Self::Missing,
        }
    }
}

pub(super) struct Values<S, A> {
    pub tables: &'static Tables,
    pub code: Streaming<S, A>,
    pub arguments: Option<A>,
    pub track: Track,
    pub stack: Stack<Held<S>>,
    /// The room for the steps of the next marker.
    spare_steps: Vec<Step<S>>,
    /// Where the next token starts, and where the last one ended. Kept for each token only if the
    /// grammar uses spans.
    pub start: Mark,
    pub last: Mark,
}

impl<S, A> Values<S, A> {
    pub fn new(tables: &'static Tables, entry: u16, code: Streaming<S, A>, arguments: A) -> Self {
        let (track, arguments) = (Track::new(tables, tables.values, entry), Some(arguments));
        Self {
            tables,
            code,
            arguments,
            track,
            stack: Stack::default(),
            spare_steps: Vec::new(),
            start: Mark::START,
            last: Mark::START,
        }
    }

    /// Takes a step of the parse, and runs the markers after it.
    pub fn take(&mut self, event: Event, window: &Window) -> Result<(), Error> {
        let mut building = Building { values: self, window, error: None };
        building.evaluate(event);
        building.error.map_or(Ok(()), Err)
    }

    /// The same for a whole stretch.
    pub fn take_stretch(&mut self, stretch: &Stretch, window: &Window) -> Result<(), Error> {
        let (tables, run, mut outcome) = (self.tables, self.code.run, Ok(()));
        run(Job {
            tables,
            task: Task::Replay { values: self, window, stretch, outcome: &mut outcome },
        });
        outcome
    }

    /// Learns where the next token starts. Its event can come when the window has moved on.
    #[inline]
    pub fn look(&mut self, start: usize, window: &Window) {
        if self.code.uses_spans {
            self.start = window.mark(start);
        }
    }

    pub fn ask(&mut self, guard: u16, text: &str) -> bool {
        let mut holds = false;
        let task = Task::Ask { arguments: &mut self.arguments, guard, text, holds: &mut holds };
        (self.code.run)(Job { tables: self.tables, task });
        holds
    }

    /// The offset from which an action may yet read the stream's text, or blame it. The parser has
    /// read up to the offset `read`.
    pub fn needs_text_from(&self, read: usize) -> Option<usize> {
        let Streaming { reads_text, can_blame, .. } = self.code;
        let held = self.stack.as_slice().iter().take_while(|_| reads_text);
        let marks =
            held.filter_map(|held| if let Held::Offset(mark) = held { Some(mark) } else { None });
        // A span can outlive its phrase in an argument, so any recent text can be blamed.
        let blamed = can_blame.then(|| read.saturating_sub(BLAMED));
        marks.map(|mark| mark.offset).chain(blamed).min()
    }

    /// The value of the entry point, once it is complete.
    pub fn result(&mut self) -> Option<S> {
        match self.stack.pop() {
            Held::Value(value) => Some(value),
            _ => None,
        }
    }

    /// Learns that a token has been matched.
    #[inline(always)]
    pub fn note(&mut self, event: Event, window: &Window) {
        if let Event::Match(lexeme, _) = event
            && self.code.uses_spans
            && lexeme.token != END
        {
            self.last = window.mark(lexeme.end);
        }
    }

    /// Runs a marker, or defers it if its value holds text.
    pub fn reduce(&mut self, marker: u32, window: &Window) -> Result<(), Error> {
        let Marker { inputs, holds_text, .. } = self.code.sprinting.course.marker(marker);
        let mut deferred =
            Deferred { texts: String::new(), steps: core::mem::take(&mut self.spare_steps) };
        let mut span: Option<(Mark, Mark)> = None;
        for held in self.stack.take(inputs.into()) {
            match held {
                Held::Value(value) => deferred.steps.push(Step::Value(value)),
                Held::Offset(mark) => {
                    span = Some((span.map_or(mark, |(start, _)| start), mark));
                    deferred.steps.push(Step::Offset(mark.offset));
                }
                Held::Text(bytes) => {
                    deferred.steps.push(Step::Text(bytes.len()));
                    deferred.texts.push_str(&window.text[bytes]);
                }
                Held::Missing => {}
                // A list comes first, and grows in place.
                Held::Deferred(first) if deferred.steps.is_empty() => deferred = first,
                Held::Deferred(Deferred { texts, steps }) => {
                    deferred.texts.push_str(&texts);
                    deferred.steps.extend(steps);
                }
            }
        }
        deferred.steps.push(Step::Reduce(marker));
        if holds_text {
            self.stack.push(Held::Deferred(deferred));
            return Ok(());
        }

        let mut result = Ok(None);
        let task = Task::Build {
            arguments: &mut self.arguments,
            window,
            texts: &deferred.texts,
            steps: &mut deferred.steps,
            result: &mut result,
        };
        (self.code.run)(Job { tables: self.tables, task });
        self.spare_steps = deferred.steps;
        let value = result.map_err(|failure: Failure| self.failure(span, failure, window))?;
        if let Some(value) = value {
            self.stack.push(Held::Value(value));
        }
        Ok(())
    }

    /// The error of an action that was given a span, and has failed.
    #[cold]
    pub fn failure(&self, span: Option<(Mark, Mark)>, failure: Failure, window: &Window) -> Error {
        if let Some(blamed) = failure.blamed(&window.text, window.base) {
            let position = window.mark(blamed.start - window.base).position;
            return failure.into_error(blamed, position);
        }
        let (start, end) = span.unwrap_or((self.last, self.last));
        let start = if start.offset <= end.offset { start } else { end };
        failure.into_error(start.offset..end.offset, start.position)
    }
}

/// A stream's side of the evaluator, for one event.
struct Building<'a, S, A> {
    values: &'a mut Values<S, A>,
    window: &'a Window,
    error: Option<Error>,
}

impl<S, A> Builder for Building<'_, S, A> {
    type Operand = Held<S>;

    fn stack(&mut self) -> &mut Stack<Held<S>> {
        &mut self.values.stack
    }

    fn start(&mut self) -> Held<S> {
        Held::Offset(self.values.start)
    }

    fn end(&mut self) -> Held<S> {
        Held::Offset(self.values.last)
    }

    fn reduce(&mut self, marker: u32) -> Option<()> {
        self.values.reduce(marker, self.window).map_err(|error| self.error = Some(error)).ok()
    }
}

impl<S, A> Evaluator for Building<'_, S, A> {
    fn track(&mut self) -> &mut Track {
        &mut self.values.track
    }

    #[inline(always)]
    fn note(&mut self, event: Event) {
        self.values.note(event, self.window);
    }

    fn push_symbol(&mut self, event: Event) {
        if let Event::Match(lexeme, _) = event {
            self.values.stack.push(Held::text(&self.window.text[lexeme.start..lexeme.end]));
        }
    }
}
