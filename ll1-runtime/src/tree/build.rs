//! The follower that builds a tree.
//!
//! The trees program makes nodes bottom up, as linked lists. Skipped and discarded text waits
//! apart. One pass then lays the nodes out in preorder, and puts each piece of that text under the
//! lowest node that has tokens on both sides of it.

use alloc::vec::Vec;
use core::ops::Range;

use super::{Entry, NodeKind, Tree};
use crate::fast::Parser;
use crate::lexer::{Lexeme, Lexer};
use crate::recovery::{Errors, Event, Follower, Scout, Strategy, Track};
use crate::tables::{END, Op, Tables};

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
    let mark = Piece { kind: NodeKind::Skipped("byte-order mark"), start: 0, end: lexer.origin() };
    let mut builder = Builder {
        guard,
        track: Track::new(tables, tables.trees, entry),
        drafts: Vec::new(),
        forests: Vec::new(),
        loose: Vec::from_iter((mark.end > 0).then_some(mark)),
        at: mark.end,
        discarded: None,
        lexer: lexer.clone(),
    };
    builder.run_markers(Event::Look(0));
    let errors = Scout::run(lexer.clone(), entry, strategy, &mut builder).finish();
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
    forests: Vec<Forest>,
    /// The text that belongs to no rule, in order.
    loose: Vec<Piece>,
    /// Where the text so far ends.
    at: usize,
    /// The text discarded since the last token. It stays with a token that is invented next.
    discarded: Option<Piece>,
}

#[derive(Clone, Copy)]
struct Piece {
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

impl<'input> Follower<'input> for Builder<'_, 'input> {
    fn follow(&mut self, event: Event, _: &mut Errors) {
        let tables = self.lexer.tables;
        match event {
            Event::Look(_) | Event::Expand(_) => {}
            Event::Discard(Lexeme { start, end, .. }, mode) => {
                if self.discarded.is_none() {
                    self.skip_to(start, mode);
                }
                self.discarded.get_or_insert(Piece { kind: NodeKind::Error, start, end }).end = end;
                self.at = end;
            }
            Event::Match(Lexeme { token, start, end }, mode) => {
                self.loose.extend(self.discarded.take());
                self.skip_to(start, mode);
                self.at = end;
                if token != END {
                    self.push_leaf(Piece {
                        kind: NodeKind::Token(tables.token_name(token)),
                        start,
                        end,
                    });
                }
            }
            Event::Invent(token) => {
                let replaced = self.discarded.take().inspect(|&piece| self.push_leaf(piece));
                self.push(NodeKind::Missing(tables.token_name(token)), Forest::default(), 0);
                if replaced.is_some() {
                    self.join(2);
                }
            }
        }
        self.track.pass(event);
        self.run_markers(event);
    }

    fn guard(&mut self, guard: u16, text: &'input str) -> bool {
        (self.guard)(guard, text)
    }
}

impl Builder<'_, '_> {
    fn run_markers(&mut self, after: Event) {
        while let Some(op) = self.track.marker(after) {
            match op {
                Op::Pick(depth) => {
                    let place = self.forests.len() - 1 - usize::from(depth);
                    self.forests[place..].rotate_left(1);
                }
                Op::Drop => _ = self.forests.pop(),
                Op::Join(count) => self.join(count.into()),
                Op::Node { rule, count } => self.node(rule, count.into()),
                _ => {}
            }
        }
    }

    /// Notes the skipped text up to an offset.
    fn skip_to(&mut self, limit: usize, mode: u16) {
        while self.at < limit {
            let Lexeme { token, start, end } = self.lexer.lexeme(self.at, mode);
            // An `extend` function can have changed its mind since the scout came by.
            self.at = if start < end { end.min(limit) } else { limit };
            let kind = NodeKind::Skipped(self.lexer.tables.token_name(token));
            self.loose.push(Piece { kind, start, end: self.at });
        }
    }

    fn push_leaf(&mut self, Piece { kind, start, end }: Piece) {
        self.push(kind, Forest { ends: None, start: Some(start) }, end - start);
    }

    fn push(&mut self, kind: NodeKind, Forest { ends, start }: Forest, length: usize) {
        let (index, first_child) = (self.drafts.len(), ends.map(|(first, _)| first));
        self.drafts.push(Draft { kind, start, length, first_child, next_sibling: None });
        self.forests.push(Forest { ends: Some((index, index)), start });
    }

    fn node(&mut self, rule: u16, count: usize) {
        self.join(count);
        let children = self.forests.pop().unwrap_or_default();
        self.push(NodeKind::Rule(self.lexer.tables.nonterminal_name(rule)), children, 0);
    }

    fn join(&mut self, count: usize) {
        let mut joined = Forest::default();
        for forest in self.forests.drain(self.forests.len() - count..) {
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
            self.loose.extend((start < end).then_some(Piece { kind, start, end }));
            self.node(0, self.forests.len());
        }
        let mut layout = Layout {
            entries: Vec::with_capacity(self.drafts.len() + self.loose.len()),
            loose: &self.loose,
            parent: 0,
            at: 0,
        };
        let mut next = self.forests.last().and_then(|root| root.ends).map(|(root, _)| root);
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
    /// The pieces that are still to be placed.
    loose: &'a [Piece],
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
        while let Some((piece, rest)) = self.loose.split_first()
            && piece.start < before
        {
            self.loose = rest;
            self.open(piece.kind, piece.end - piece.start);
            self.close();
        }
    }
}
