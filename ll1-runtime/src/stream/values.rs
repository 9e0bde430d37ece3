//! The values program, run on a stack that owns all that it holds.

use alloc::{string::String, vec::Vec};

use super::job::{Job, Recipe, Step, Task};
use super::window::{Mark, Window};
use crate::error::{Error, ErrorKind};
use crate::fast::Failure;
use crate::recovery::{Event, Track};
use crate::tables::{Op, Tables};

/// What a stream needs of a grammar's generated code.
pub struct Streaming<S, A> {
    /// For each marker, how many slots it pops, and whether what it pushes holds text.
    pub markers: &'static [(u16, bool)],
    /// Whether any action has `#[text]`.
    pub reads_text: bool,
    /// Runs a job.
    pub run: fn(Job<'_, S, A>),
}

enum Held<S> {
    Value(S),
    Offset(Mark),
    Recipe(Recipe<S>),
}

pub(super) struct Values<S, A> {
    tables: &'static Tables,
    code: Streaming<S, A>,
    arguments: Option<A>,
    track: Track,
    stack: Vec<Held<S>>,
    /// Where the next token starts, and where the last one ended.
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
            stack: Vec::new(),
            start: Mark::START,
            last: Mark::START,
        }
    }

    /// Takes a step of the parse, and runs the markers after it.
    pub fn follow(&mut self, event: Event, window: &Window) -> Result<(), Error> {
        if let (Event::Match(lexeme, _), Op::Match { keep: true, .. }) = (event, self.track.op()) {
            self.push_text(window.text[lexeme.start..lexeme.end].into());
        }
        self.track.pass(event);
        while let Some(op) = self.track.marker(event) {
            let place = |depth: u16| self.stack.len() - 1 - usize::from(depth);
            match op {
                Op::Pick(depth) => {
                    let place = place(depth);
                    self.stack[place..].rotate_left(1);
                }
                Op::Copy(depth) => match &self.stack[place(depth)] {
                    &Held::Offset(mark) => self.stack.push(Held::Offset(mark)),
                    Held::Recipe(text) => self.push_text(text.texts.clone()),
                    Held::Value(_) => {}
                },
                Op::Drop => drop(self.stack.pop()),
                Op::Start => self.stack.push(Held::Offset(self.start)),
                Op::End => self.stack.push(Held::Offset(self.last)),
                Op::Reduce(marker) => self.reduce(marker, window)?,
                _ => {}
            }
        }
        Ok(())
    }

    pub fn ask(&mut self, guard: u16, text: &str) -> bool {
        let mut holds = false;
        let task = Task::Ask { guard, text, holds: &mut holds };
        (self.code.run)(Job {
            tables: self.tables,
            window: ("", 0),
            arguments: &mut self.arguments,
            task,
        });
        holds
    }

    /// The offset from which an action may yet read the stream's text.
    pub fn needs_text_from(&self) -> Option<usize> {
        let offsets =
            self.stack.iter().take_while(|_| self.code.reads_text).filter_map(|held| match held {
                Held::Offset(mark) => Some(mark.offset),
                _ => None,
            });
        offsets.min()
    }

    /// The value of the entry point, once it is complete.
    pub fn result(&mut self) -> Option<S> {
        match self.stack.pop() {
            Some(Held::Value(value)) => Some(value),
            _ => None,
        }
    }

    fn push_text(&mut self, texts: String) {
        self.stack
            .push(Held::Recipe(Recipe { steps: Vec::from([Step::Text(texts.len())]), texts }));
    }

    fn reduce(&mut self, marker: u32, window: &Window) -> Result<(), Error> {
        let (inputs, holds_text) = self.code.markers[marker as usize];
        let mut recipe = Recipe { texts: String::new(), steps: Vec::new() };
        let mut span: Option<(Mark, Mark)> = None;
        for held in self.stack.drain(self.stack.len() - usize::from(inputs)..) {
            match held {
                Held::Value(value) => recipe.steps.push(Step::Value(value)),
                Held::Offset(mark) => {
                    span = Some((span.map_or(mark, |(start, _)| start), mark));
                    recipe.steps.push(Step::Offset(mark.offset));
                }
                // A list comes first, and grows in place.
                Held::Recipe(first) if recipe.steps.is_empty() => recipe = first,
                Held::Recipe(Recipe { texts, steps }) => {
                    recipe.texts.push_str(&texts);
                    recipe.steps.extend(steps);
                }
            }
        }
        recipe.steps.push(Step::Reduce(marker));
        if holds_text {
            self.stack.push(Held::Recipe(recipe));
            return Ok(());
        }

        let mut result = Ok(None);
        let task =
            Task::Build { texts: &recipe.texts, steps: &mut recipe.steps, result: &mut result };
        let window = (window.text.as_str(), window.base.offset);
        (self.code.run)(Job { tables: self.tables, window, arguments: &mut self.arguments, task });
        let value = result.map_err(|Failure(message)| {
            let (start, end) = span.unwrap_or((self.last, self.last));
            let start = if start.offset <= end.offset { start } else { end };
            Error::new(
                ErrorKind::Action,
                start.offset..end.offset,
                start.position,
                Vec::new(),
                message,
            )
        })?;
        self.stack.extend(value.map(Held::Value));
        Ok(())
    }
}
