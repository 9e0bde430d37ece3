//! The output of recovery that builds a tree.
//!
//! The trees program makes nodes bottom up, as linked lists. Skipped and discarded text waits
//! apart. One pass then lays the nodes out in preorder, and puts each run of that text under the
//! lowest node that has tokens on both sides of it.

use alloc::vec::Vec;
use core::ops::Range;

use super::{Entry, NodeKind, Tree};
use crate::evaluator::{self, Evaluator, Operand, Stack, Track};
use crate::fast::Parser;
use crate::lexer::{Lexeme, Lexer};
use crate::machine::Event;
use crate::recovery::{Errors, Output, Recovery, Strategy};
use crate::tables::{Op, Tables, layout};

/// The tree of a text from an entry point. `guard` says whether a guard holds for a token's text.
pub fn tree<'input>(
    tables: &'static Tables,
    entry: u16,
    text: &'input str,
    strategy: Strategy,
    guard: &mut dyn FnMut(u16, &'input str) -> bool,
) -> Tree {
    build(Lexer::new(tables, text), entry, strategy, guard)
}

/// The tree of a parser's whole input. `guard` is that of the generated code.
pub fn tree_of<'input, V, A>(
    mut parser: Parser<'input, V, A>,
    entry: u16,
    guard: impl Fn(&mut Parser<'input, V, A>, u16, &'input str) -> bool,
) -> Tree {
    let lexer = parser.cursor.lexer.clone();
    build(lexer, entry, Strategy::Repair, &mut |number, text| guard(&mut parser, number, text))
}

fn build<'input>(
    lexer: Lexer<'input>,
    entry: u16,
    strategy: Strategy,
    guard: &mut dyn FnMut(u16, &'input str) -> bool,
) -> Tree {
    let tables = lexer.tables;
    let mark = Leaf { kind: NodeKind::Skipped("byte-order mark"), start: 0, end: lexer.origin() };
    let mut builder = Builder {
        guard,
        track: Track::new(tables, tables.trees, entry),
        drafts: Vec::new(),
        forests: Stack::default(),
        loose: Vec::from_iter((mark.end > 0).then_some(mark)),
        at: mark.end,
        discarded: None,
        lexer: lexer.clone(),
    };
    builder.evaluate(Event::Look(0));
    let errors = Recovery::run(lexer.clone(), entry, strategy, &mut builder).finish();
    let mut entries = builder.lay_out();
    for entry in &mut entries {
        Range { start: entry.start, end: entry.end } = lexer.bytes(entry.start..entry.end);
    }
    Tree { text: lexer.text.into(), entries, errors }
}

struct Builder<'a, 'input> {
    guard: &'a mut dyn FnMut(u16, &'input str) -> bool,
    lexer: Lexer<'input>,
    track: Track,
    drafts: Vec<Draft>,
    forests: Stack<Forest>,
    /// The text that belongs to no rule, in order.
    loose: Vec<Leaf>,
    /// Where the text so far ends.
    at: usize,
    /// The text discarded since the last token. It stays with a token that is invented next.
    discarded: Option<Leaf>,
}

#[derive(Clone, Copy)]
struct Leaf {
    kind: NodeKind,
    start: usize,
    end: usize,
}

/// A node before it is laid out.
struct Draft {
    kind: NodeKind,
    /// Where its first text starts, if it has any.
    start: Option<usize>,
    /// For a leaf, its length.
    length: usize,
    first_child: Option<usize>,
    next_sibling: Option<usize>,
}

/// A list of siblings.
#[derive(Clone, Copy, Default)]
struct Forest {
    /// The first and the last, unless it is empty.
    ends: Option<(usize, usize)>,
    /// Where its first text starts.
    start: Option<usize>,
}

impl Operand for Forest {
    const MISSING: Self = Self { ends: None, start: None };

    fn duplicate(&self) -> Self {
        *self
    }
}

impl<'input> Output<'input> for Builder<'_, 'input> {
    fn take(&mut self, event: Event, _: &mut Errors) {
        match event {
            Event::Discard(Lexeme { start, end, .. }, mode) => {
                if self.discarded.is_none() {
                    self.skip_to(start, mode);
                }
                self.discarded.get_or_insert(Leaf { kind: NodeKind::Error, start, end }).end = end;
                self.at = end;
            }
            Event::Match(Lexeme { start, end, .. }, mode) => {
                self.loose.extend(self.discarded.take());
                self.skip_to(start, mode);
                self.at = end;
            }
            _ => {}
        }
        self.evaluate(event);
    }

    fn guard(&mut self, guard: u16, text: &'input str) -> bool {
        (self.guard)(guard, text)
    }
}

impl Evaluator for Builder<'_, '_> {
    fn track(&mut self) -> &mut Track {
        &mut self.track
    }

    fn push_symbol(&mut self, event: Event) {
        let tables = self.lexer.tables;
        match event {
            Event::Match(Lexeme { token, start, end }, _) => {
                self.push_leaf(Leaf {
                    kind: NodeKind::Token(tables.token_name(token)),
                    start,
                    end,
                });
            }
            Event::Invent(token) => self.push_missing(tables.token_name(token)),
            Event::Omit(rule) => {
                self.push_missing(tables.nonterminal_name(rule));
                self.node(rule, 1);
            }
            _ => {}
        }
    }
}

impl evaluator::Builder for Builder<'_, '_> {
    type Operand = Forest;

    fn stack(&mut self) -> &mut Stack<Forest> {
        &mut self.forests
    }

    fn join(&mut self, count: u16, rule: Option<u16>) {
        match rule {
            Some(rule) => self.node(rule, count.into()),
            None => self.join_forests(count.into()),
        }
    }
}

impl Builder<'_, '_> {
    /// Notes the skipped text up to an offset.
    fn skip_to(&mut self, limit: usize, mode: u16) {
        let tables = self.lexer.tables;
        while self.at < limit {
            // After panic mode, the token can be read in another mode than the text before it.
            let modes = [mode].into_iter().chain(tables.contexts.plain_modes());
            let mut lexemes = modes.map(|mode| self.lexer.lexeme(self.at, mode));
            let skip = lexemes.find(|lexeme| tables.token_is(lexeme.token, layout::SKIP));
            // An `extend` function can have changed its mind since the machine came by.
            let (name, end) = skip.map_or(("skipped text", limit), |skip| {
                (tables.token_name(skip.token), skip.end.min(limit))
            });
            self.loose.push(Leaf { kind: NodeKind::Skipped(name), start: self.at, end });
            self.at = end;
        }
    }

    /// Pushes what recovery has supplied, after the text that it replaces.
    fn push_missing(&mut self, name: &'static str) {
        let replaced = self.discarded.take().inspect(|&leaf| self.push_leaf(leaf));
        self.push(NodeKind::Missing(name), Forest::default(), 0);
        if replaced.is_some() {
            self.join_forests(2);
        }
    }

    fn push_leaf(&mut self, Leaf { kind, start, end }: Leaf) {
        self.push(kind, Forest { ends: None, start: Some(start) }, end - start);
    }

    fn push(&mut self, kind: NodeKind, Forest { ends, start }: Forest, length: usize) {
        let (index, first_child) = (self.drafts.len(), ends.map(|(first, _)| first));
        self.drafts.push(Draft { kind, start, length, first_child, next_sibling: None });
        self.forests.push(Forest { ends: Some((index, index)), start });
    }

    fn node(&mut self, rule: u16, count: usize) {
        self.join_forests(count);
        let children = self.forests.pop();
        self.push(NodeKind::Rule(self.lexer.tables.nonterminal_name(rule)), children, 0);
    }

    fn join_forests(&mut self, count: usize) {
        let mut joined = Forest::default();
        for forest in self.forests.take(count) {
            joined.start = joined.start.or(forest.start);
            joined.ends = match (joined.ends, forest.ends) {
                (Some((first, last)), Some((next, new_last))) => {
                    self.drafts[last].next_sibling = Some(next);
                    Some((first, new_last))
                }
                (ends, others) => ends.or(others),
            };
        }
        self.forests.push(joined);
    }

    fn lay_out(mut self) -> Vec<Entry> {
        // Only a rule that derives no sentence can leave the derivation unfinished.
        if self.track.op() != Op::Return {
            self.loose.extend(self.discarded.take());
            let (kind, start, end) = (NodeKind::Error, self.at, self.lexer.end());
            self.loose.extend((start < end).then_some(Leaf { kind, start, end }));
            self.node(0, self.forests.as_slice().len());
        }
        let mut layout = Layout {
            entries: Vec::with_capacity(self.drafts.len() + self.loose.len()),
            loose: &self.loose,
            parent: 0,
            at: 0,
        };
        let mut next = self.forests.pop().ends.map(|(root, _)| root);
        // For each node that is open, the sibling to go on with.
        let mut siblings: Vec<Option<usize>> = Vec::new();
        loop {
            if let Some(draft) = next.map(|index| &self.drafts[index]) {
                if let Some(start) = draft.start.filter(|_| !siblings.is_empty()) {
                    layout.place_loose(start);
                }
                layout.open(draft.kind, draft.length);
                siblings.push(draft.next_sibling);
                next = draft.first_child;
            } else if let Some(sibling) = siblings.pop() {
                if siblings.is_empty() {
                    layout.place_loose(usize::MAX);
                }
                layout.close();
                next = sibling;
            } else {
                return layout.entries;
            }
        }
    }
}

/// The nodes in preorder, so far.
struct Layout<'a> {
    entries: Vec<Entry>,
    /// The leaves that are still to be placed.
    loose: &'a [Leaf],
    /// The innermost node that is open.
    parent: usize,
    at: usize,
}

impl Layout<'_> {
    fn open(&mut self, kind: NodeKind, length: usize) {
        let parent = core::mem::replace(&mut self.parent, self.entries.len());
        self.entries.push(Entry { kind, start: self.at, end: self.at, parent, after: 0 });
        self.at += length;
    }

    fn close(&mut self) {
        let after = self.entries.len();
        let entry = &mut self.entries[self.parent];
        (entry.end, entry.after, self.parent) = (self.at, after, entry.parent);
    }

    fn place_loose(&mut self, before: usize) {
        while let Some((leaf, rest)) = self.loose.split_first()
            && leaf.start < before
        {
            self.loose = rest;
            self.open(leaf.kind, leaf.end - leaf.start);
            self.close();
        }
    }
}
