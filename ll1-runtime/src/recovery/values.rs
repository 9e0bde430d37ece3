//! The output of `recover` and `prefix`: it runs actions, and keeps track of the values
//! that are lost.

use alloc::vec::Vec;

use super::{Errors, MAX_ERRORS, Output, Recovered, Recovery, Strategy};
use crate::error::Error;
use crate::evaluator::{Builder, Evaluator, Stretch, Track};
use crate::fast::{Cursor, FailedAction, Parser, Slot, Stack};
use crate::machine::Event;
use crate::sprint::Sprinting;
use crate::tables::{END, Marker, Op, layout};

type Reduce<'input, V, A> = fn(&mut Parser<'input, V, A>, &mut Stack<'input, V>, u32) -> Option<()>;

/// A grammar's generated code.
pub struct Semantics<'input, V, A> {
    /// With the course of the values program.
    pub sprinting: Sprinting,
    /// Runs a marker.
    pub reduce: Reduce<'input, V, A>,
    /// Runs the `error` alternative of a marker's rule. It pops a start and an end.
    pub stand_in: Reduce<'input, V, A>,
    /// Asks a guard about a token's text.
    pub guard: fn(&mut Parser<'input, V, A>, u16, &'input str) -> bool,
}

struct Values<'input, V, A> {
    semantics: Semantics<'input, V, A>,
    parser: Parser<'input, V, A>,
    stack: Stack<'input, V>,
    track: Track,
    /// How many tokens were matched or invented, and how many up to the last that was matched.
    tokens: usize,
    written: usize,
    /// For each unfinished call, how many tokens came before its phrase.
    beginnings: Vec<usize>,
    /// Text that was discarded since the last token. A token invented next takes its place.
    discarded: Option<(usize, usize)>,
    /// The offset of the last edit, and how many tokens there were once it had been made.
    edited: Option<(usize, usize)>,
    /// The actions that have failed at the event or in the stretch at hand.
    failures: Vec<FailedAction>,
    /// After how many of those it can still go on.
    room: usize,
    /// The action that has failed on the fast path, until it is reached. No marker up to
    /// it runs again.
    repeated: Option<FailedAction>,
}

/// Parses the parser's whole input from an entry point. The value is that of the entry point's
/// slot, and `Slot::Missing` if it is lost; a rule without a type gives that always.
///
/// The parser is new, or else an action has failed in its [`attempt`](Parser::attempt).
pub fn recover<'input, V, A>(
    entry: u16,
    parser: Parser<'input, V, A>,
    semantics: Semantics<'input, V, A>,
) -> Recovered<Slot<'input, V>> {
    let (mut values, errors) = Values::of(entry, parser, semantics, Strategy::Repair);
    Recovered { value: (!errors.overflowed).then(|| values.stack.pop()), errors: errors.finish() }
}

/// Parses as much of the parser's input as an entry point can go on with. It gives the entry
/// point's slot, and the byte at which the last token ends.
pub fn prefix<'input, V, A>(
    entry: u16,
    parser: Parser<'input, V, A>,
    semantics: Semantics<'input, V, A>,
) -> Result<(Slot<'input, V>, usize), Error> {
    let (mut values, mut errors) = Values::of(entry, parser, semantics, Strategy::CutOff);
    let Cursor { lexer, last, .. } = &values.parser.cursor;
    let end = lexer.bytes(*last..*last).end;
    errors.found.pop().map_or_else(|| Ok((values.stack.pop(), end)), Err)
}

impl<'input, V, A> Values<'input, V, A> {
    fn of(
        entry: u16,
        mut parser: Parser<'input, V, A>,
        semantics: Semantics<'input, V, A>,
        strategy: Strategy,
    ) -> (Self, Errors) {
        let (tables, lexer) = (parser.cursor.lexer.tables, parser.cursor.lexer.clone());
        let sprinting = Some(semantics.sprinting);
        let mut values = Self {
            repeated: parser.failure.take(),
            semantics,
            parser,
            stack: Stack::default(),
            track: Track::new(tables, tables.values, entry),
            tokens: 0,
            written: 0,
            beginnings: Vec::from([0]),
            discarded: None,
            edited: None,
            failures: Vec::new(),
            room: 0,
        };
        let errors = Recovery::run(lexer, sprinting, entry, strategy, &mut values);
        (values, errors)
    }
}

impl<'input, V, A> Output<'input> for Values<'input, V, A> {
    fn take(&mut self, event: Event, errors: &mut Errors) {
        self.with_errors(errors, |values| values.evaluate(event));
    }

    fn take_stretch(&mut self, stretch: &Stretch, errors: &mut Errors) {
        self.with_errors(errors, |values| values.replay(stretch));
        if let Some(end) = stretch.phrase_end {
            self.parser.cursor.last = end;
        }
        // A phrase that began in the stretch has text of its own, so any early beginning will do.
        self.beginnings.resize(self.track.callers() + 1, 0);
    }

    fn track(&mut self) -> &mut Track {
        &mut self.track
    }

    fn guard(&mut self, guard: u16, text: &'input str) -> bool {
        (self.semantics.guard)(&mut self.parser, guard, text)
    }

    fn fallible_prefix(&self, events: &mut dyn Iterator<Item = Event>) -> usize {
        let mut track = self.track.clone();
        let can_fail = |number: u32| self.marker(number).can_fail;
        let fallible = events.zip(1..).filter(|&(event, _)| track.meets(event, can_fail));
        fallible.fold(0, |_, (_, count)| count)
    }
}

impl<V, A> Evaluator for Values<'_, V, A> {
    fn track(&mut self) -> &mut Track {
        &mut self.track
    }

    /// Keeps the offsets and the counts of tokens up to date.
    #[inline(always)]
    fn note(&mut self, event: Event) {
        let cursor = &mut self.parser.cursor;
        match event {
            Event::Look(start) => cursor.start = start,
            Event::Expand(_) => {
                let (tables, op) = (cursor.lexer.tables, self.track.op());
                // A helper in tail position goes on with its caller's phrase.
                if !matches!(op, Op::Jump(callee) if tables.nonterminal_is(callee, layout::HELPER))
                {
                    self.beginnings
                        .truncate(self.track.callers() + usize::from(matches!(op, Op::Call(_))));
                    self.beginnings.push(self.tokens);
                }
            }
            Event::Discard(lexeme, _) => {
                let start = self.discarded.map_or(lexeme.start, |(start, _)| start);
                self.discarded = Some((start, lexeme.end));
            }
            // An `EOF` is no part of a span.
            Event::Match(lexeme, _) if lexeme.token == END => {}
            Event::Match(lexeme, _) => {
                if let Some((start, _)) = self.discarded.take() {
                    self.edited = Some((start, self.tokens));
                }
                self.tokens += 1;
                (self.written, cursor.last) = (self.tokens, lexeme.end);
            }
            Event::Invent(_) | Event::Omit(_) => {
                let (start, end) = self.discarded.take().unwrap_or((cursor.start, cursor.last));
                self.tokens += 1;
                (self.edited, cursor.last) = (Some((start, self.tokens)), end);
            }
        }
    }

    #[inline(always)]
    fn push_symbol(&mut self, event: Event) {
        let lexer = &self.parser.cursor.lexer;
        let slot = match event {
            Event::Match(lexeme, _) => Slot::Text(lexer.slice(lexeme.start, lexeme.end)),
            Event::Invent(token) => lexer.tables.literal(token).map_or(Slot::Missing, Slot::Text),
            Event::Omit(rule) if !lexer.tables.nonterminal_is(rule, layout::HAS_VALUE) => return,
            _ => Slot::Missing,
        };
        self.stack.push(slot);
    }
}

impl<'input, V, A> Builder for Values<'input, V, A> {
    type Operand = Slot<'input, V>;

    fn stack(&mut self) -> &mut Stack<'input, V> {
        &mut self.stack
    }

    fn start(&mut self) -> Self::Operand {
        Slot::Offset(self.parser.cursor.start)
    }

    fn end(&mut self) -> Self::Operand {
        Slot::Offset(self.parser.cursor.last)
    }

    #[inline]
    fn reduce(&mut self, number: u32) -> Option<()> {
        let marker = self.marker(number);
        if marker.reads_text || marker.has_stand_in || self.repeated.is_some() {
            self.act(number, marker);
        } else {
            self.call(self.semantics.reduce, number);
        }
        (self.failures.len() <= self.room).then_some(())
    }
}

impl<'input, V, A> Values<'input, V, A> {
    /// Evaluates something, and reports the actions that fail in it.
    #[inline(always)]
    fn with_errors(&mut self, errors: &mut Errors, evaluate: impl FnOnce(&mut Self) -> Option<()>) {
        // There is no value after too many errors, so no action need run.
        if errors.overflowed {
            return;
        }
        self.room = if errors.is_strict { 0 } else { MAX_ERRORS - errors.found.len() };
        evaluate(self);
        while !self.failures.is_empty() && !errors.overflows() {
            errors.add(self.failures.remove(0).into_error(&self.parser.cursor.lexer));
        }
    }

    #[inline(never)]
    fn act(&mut self, number: u32, marker: Marker) {
        let offset = |depth: Option<u16>| match depth.and_then(|depth| self.stack.get(depth)) {
            Some(&Slot::Offset(offset)) => offset,
            _ => 0,
        };
        let deepest = marker.inputs.checked_sub(1);
        let (start, end) = (offset(deepest), offset(deepest.and(Some(0))));
        let beginning = self.beginnings.get(self.track.callers()).copied().unwrap_or_default();
        let is_all_invented = self.written <= beginning && beginning < self.tokens;
        // An action may count on its text being a phrase of the grammar. An edit just where that
        // text starts can also belong to the phrase before.
        let is_edited =
            self.edited.is_some_and(|(at, tokens)| at > start || at == start && tokens > beginning);
        let has_run = self.repeated.is_some();
        if let Some(failure) = self.repeated.as_mut().filter(|_| marker.can_fail) {
            match failure.earlier.checked_sub(1) {
                Some(earlier) => failure.earlier = earlier,
                None => self.failures.extend(self.repeated.take()),
            }
        }
        if has_run || marker.has_stand_in && is_all_invented || marker.reads_text && is_edited {
            (0..marker.inputs).for_each(|_| drop(self.stack.pop()));
            if marker.gives_value {
                self.stack.push(Slot::Missing);
            }
        } else {
            self.call(self.semantics.reduce, number);
        }
        let is_missing = matches!(self.stack.top(), Some(Slot::Missing));
        if marker.has_stand_in
            && is_missing
            && self.repeated.is_none()
            && self.failures.len() <= self.room
        {
            self.stack.pop();
            self.stack.push(Slot::Offset(start));
            self.stack.push(Slot::Offset(end));
            self.call(self.semantics.stand_in, number);
        }
    }

    #[inline]
    fn marker(&self, number: u32) -> Marker {
        self.semantics.sprinting.course.marker(number)
    }

    #[inline]
    fn call(&mut self, code: Reduce<'input, V, A>, number: u32) {
        if code(&mut self.parser, &mut self.stack, number).is_none() {
            self.failures.extend(self.parser.failure.take());
        }
    }
}
