//! The follower that runs actions.

use alloc::vec::Vec;

use super::{Errors, Event, Follower, Recovered, Scout, Strategy, Track};
use crate::fast::{Parser, Slot, Stack};
use crate::slow::action_error;
use crate::tables::{Op, layout};

/// What recovery must know about an action. Other markers have no entry.
pub struct Marker {
    /// The operand of its [`Op::Reduce`].
    pub number: u32,
    /// How many slots it pops. If it takes a span, the first and last are its ends.
    pub inputs: u16,
    /// Whether it pushes a slot.
    pub gives_value: bool,
    /// Whether it is `{? ... }`.
    pub can_fail: bool,
    /// Whether it has `#[text]`.
    pub reads_text: bool,
    /// Whether its rule has an `error` alternative.
    pub has_stand_in: bool,
}

type Reduce<'input, V, A> = fn(&mut Parser<'input, V, A>, &mut Stack<'input, V>, u32) -> Option<()>;

/// A grammar's generated code.
pub struct Semantics<'input, V, A> {
    /// Sorted by number.
    pub markers: &'static [Marker],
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
}

/// Parses the parser's whole input from an entry point. The value is that of the entry point's
/// slot, and `Slot::Missing` if it is lost; a rule without a type gives that always.
pub fn recover<'input, V, A>(
    entry: u16,
    parser: Parser<'input, V, A>,
    semantics: Semantics<'input, V, A>,
) -> Recovered<Slot<'input, V>> {
    let (tables, lexer) = (parser.cursor.lexer.tables, parser.cursor.lexer.clone());
    let mut values = Values {
        semantics,
        parser,
        stack: Stack::default(),
        track: Track::new(tables, tables.values, entry),
        tokens: 0,
        written: 0,
        beginnings: Vec::from([0]),
        discarded: None,
        edited: None,
    };
    let errors = Scout::run(lexer, entry, Strategy::Repair, &mut values);
    Recovered { value: (!errors.overflowed).then(|| values.stack.pop()), errors: errors.finish() }
}

impl<'input, V, A> Follower<'input> for Values<'input, V, A> {
    fn follow(&mut self, event: Event, errors: &mut Errors) {
        let (cursor, op) = (&mut self.parser.cursor, self.track.op());
        let tables = cursor.lexer.tables;
        let mut text = None;
        match event {
            Event::Look(start) => cursor.start = start,
            Event::Expand(_) => {
                // A helper in tail position goes on with its caller's phrase.
                if !matches!(op, Op::Jump(callee) if tables.nonterminal_is(callee, layout::HELPER))
                {
                    let callers = self.track.returns.len() + usize::from(matches!(op, Op::Call(_)));
                    self.beginnings.truncate(callers);
                    self.beginnings.push(self.tokens);
                }
            }
            Event::Discard(lexeme, _) => {
                self.discarded = Some((self.discarded.map_or(lexeme.start, |d| d.0), lexeme.end));
                return;
            }
            Event::Match(lexeme, _) => {
                if let Some((start, _)) = self.discarded.take() {
                    self.edited = Some((start, self.tokens));
                }
                self.tokens += 1;
                (self.written, cursor.last) = (self.tokens, lexeme.end);
                text = Some(Slot::Text(cursor.lexer.slice(lexeme.start, lexeme.end)));
            }
            Event::Invent(token) => {
                let (start, end) = self.discarded.take().unwrap_or((cursor.start, cursor.last));
                self.tokens += 1;
                (self.edited, cursor.last) = (Some((start, self.tokens)), end);
                text = Some(tables.literal(token).map_or(Slot::Missing, Slot::Text));
            }
        }
        if let (Some(text), Op::Match { keep: true, .. }) = (text, op) {
            self.stack.push(text);
        }
        self.track.pass(event);
        while let Some(op) = self.track.marker(event) {
            self.run(op, errors);
        }
    }

    fn guard(&mut self, guard: u16, text: &'input str) -> bool {
        (self.semantics.guard)(&mut self.parser, guard, text)
    }

    fn fallible_prefix(&self, events: &mut dyn Iterator<Item = Event>) -> usize {
        let (mut track, mut prefix) = (self.track.clone(), 0);
        for (index, event) in events.enumerate() {
            track.pass(event);
            while let Some(op) = track.marker(event) {
                if matches!(op, Op::Reduce(number) if self.marker(number).is_some_and(|m| m.can_fail))
                {
                    prefix = index + 1;
                }
            }
        }
        prefix
    }
}

impl<'input, V, A> Values<'input, V, A> {
    fn run(&mut self, op: Op, errors: &mut Errors) {
        match op {
            // There is no value after too many errors, so no action need run.
            _ if errors.overflowed => {}
            Op::Pick(depth) => self.stack.pick(depth),
            Op::Copy(depth) => self.stack.copy(depth),
            Op::Drop => drop(self.stack.pop()),
            Op::Start => self.stack.push(Slot::Offset(self.parser.cursor.start)),
            Op::End => self.stack.push(Slot::Offset(self.parser.cursor.last)),
            Op::Reduce(number) => match self.marker(number) {
                Some(marker) => self.act(marker, errors),
                None => self.call(self.semantics.reduce, number, errors),
            },
            _ => {}
        }
    }

    fn act(&mut self, marker: &Marker, errors: &mut Errors) {
        let [start, end] = [marker.inputs.saturating_sub(1), 0].map(|depth| {
            self.stack.copy(depth);
            if let Slot::Offset(offset) = self.stack.pop() { offset } else { 0 }
        });
        let beginning = self.beginnings.get(self.track.returns.len()).copied().unwrap_or_default();
        let is_all_invented = self.written <= beginning && beginning < self.tokens;
        // An action may count on its text being a phrase of the grammar. An edit just where that
        // text starts can also belong to the phrase before.
        let is_edited =
            self.edited.is_some_and(|(at, tokens)| at > start || at == start && tokens > beginning);
        if marker.has_stand_in && is_all_invented || marker.reads_text && is_edited {
            (0..marker.inputs).for_each(|_| drop(self.stack.pop()));
            if marker.gives_value {
                self.stack.push(Slot::Missing);
            }
        } else {
            self.call(self.semantics.reduce, marker.number, errors);
        }
        if marker.has_stand_in && matches!(self.stack.top(), Some(Slot::Missing)) {
            self.stack.pop();
            self.stack.push(Slot::Offset(start));
            self.stack.push(Slot::Offset(end));
            self.call(self.semantics.stand_in, marker.number, errors);
        }
    }

    fn marker(&self, number: u32) -> Option<&'static Marker> {
        let markers = self.semantics.markers;
        markers.binary_search_by_key(&number, |marker| marker.number).ok().map(|at| &markers[at])
    }

    fn call(&mut self, code: Reduce<'input, V, A>, number: u32, errors: &mut Errors) {
        code(&mut self.parser, &mut self.stack, number);
        if let Some((failure, span, _)) = self.parser.failure.take() {
            errors.push(|| action_error(&self.parser.cursor.lexer, failure, span));
        }
    }
}
