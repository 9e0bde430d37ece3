//! An automaton over classes of characters, seen as one over bytes.

use ll1_grammar::collections::SortedMap;
use ll1_grammar::graph::Graph;
use ll1_grammar::ids::{ModeId, StateId};
use ll1_grammar::lexer::{Alphabet, Dfa};
use proc_macro2::TokenStream;
use quote::quote;

use super::bytes::ByteSet;
use crate::names::number;

/// An automaton, with what it takes to read its edges as bytes.
pub(super) struct Automaton<'a> {
    pub dfa: &'a Dfa,
    pub successors: Graph<StateId>,
    pub alphabet: &'a Alphabet,
    /// The class of each ASCII byte.
    pub ascii_classes: Vec<usize>,
    mode: ModeId,
}

/// The ways out of one state.
#[derive(Default)]
pub(super) struct Edges {
    /// The bytes on which it stays where it is.
    pub run: ByteSet,
    /// The ASCII bytes that lead to each other state.
    pub ascii: SortedMap<StateId, ByteSet>,
    /// The classes of other characters that lead to each state, unless `run` has them all.
    pub wide: SortedMap<StateId, Vec<usize>>,
}

impl<'a> Automaton<'a> {
    pub fn new(dfa: &'a Dfa, alphabet: &'a Alphabet, mode: ModeId) -> Self {
        let ascii_classes = ('\0'..='\x7f').map(|character| alphabet.class(character)).collect();
        Self { dfa, successors: dfa.graph(), alphabet, ascii_classes, mode }
    }

    pub fn edges(&self, state: StateId) -> Edges {
        let mut edges = Edges::default();
        if self.successors[state].is_empty() {
            return edges;
        }
        let next = &self.dfa.states[state].next;
        for (byte, &class) in self.ascii_classes.iter().enumerate() {
            match next[class] {
                StateId::DEAD => {}
                target if target == state => edges.run.ascii |= 1 << byte,
                target => edges.ascii.get_or_default(target).ascii |= 1 << byte,
            }
        }
        edges.run.wide = self.alphabet.wide.iter().all(|&class| next[class] == state);
        for &class in self
            .alphabet
            .wide
            .iter()
            .filter(|&&class| !edges.run.wide && next[class] != StateId::DEAD)
        {
            edges.wide.get_or_default(next[class]).push(class);
        }
        edges
    }

    /// Whether a token that begins with a class can be another at the start of a line.
    pub fn minds_line_start(&self, class: usize) -> bool {
        let first = |start: StateId| self.dfa.states[start].next[class];
        self.dfa.all_starts().any(|start| first(start) != first(self.dfa.starts[0]))
    }

    /// The first bytes of such tokens.
    pub fn line_start_bytes(&self) -> ByteSet {
        let bytes = (0..128).filter(|&byte| self.minds_line_start(self.ascii_classes[byte]));
        let wide = self.alphabet.wide.iter().any(|&class| self.minds_line_start(class));
        ByteSet { ascii: bytes.fold(0, |set, byte| set | 1 << byte), wide }
    }

    /// An expression for the token at `start` and its end, by the runtime's tables.
    pub fn interpret(&self) -> TokenStream {
        let mode = number(self.mode.0);
        quote!(cursor.interpret(start, #mode))
    }
}

impl Edges {
    /// Each state that is jumped to, once for each jump.
    pub fn targets(&self) -> impl Iterator<Item = StateId> + '_ {
        self.ascii.keys().chain(self.wide.keys()).copied()
    }
}
