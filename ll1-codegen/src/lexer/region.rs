//! A part of an automaton as structured code: states are places in it, not values.
//!
//! Rust has no `goto`, so a state with several predecessors follows a labelled block that they
//! break out of, and a cycle is a loop (Ramsey, "Beyond Relooper", 2022). Only where a cycle has
//! two ways in does a variable name the next state. A region that is too large is left to the
//! runtime's tables. So is backing up.

use ll1_grammar::collections::{IntoVec, Map, SortedSet};
use ll1_grammar::ids::{StateId, TerminalId};
use ll1_grammar::lexer::State;
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote;

use super::automaton::{Automaton, Edges};
use super::bytes::ByteSet;
use crate::names::number;

/// A set of a region's states must fit in a `u64`.
const MAX_STATES: usize = 64;

/// The states behind one entry, numbered so that only the edges of loops lead backward.
pub(super) struct Region<'a> {
    automaton: &'a Automaton<'a>,
    accept: &'a dyn Fn(TerminalId) -> TokenStream,
    states: Vec<(StateId, Edges)>,
    numbers: Map<StateId, usize>,
    /// For each state, those that jump to it.
    predecessors: Vec<Vec<usize>>,
    /// For each state, a bit for each state through which every path to it goes.
    dominators: Vec<u64>,
    /// Whether each cycle has one way in, so that blocks and loops can make all the jumps.
    is_structured: bool,
}

impl<'a> Region<'a> {
    /// Statements that run from `entry` at offset `at`, and leave the block `'lexed` with a token
    /// and its end. `accept` gives that pair for a match that ends at `at`.
    pub fn code(
        automaton: &'a Automaton<'a>,
        entry: StateId,
        accept: &'a dyn Fn(TerminalId) -> TokenStream,
    ) -> TokenStream {
        let (states, numbers, predecessors, dominators, is_structured) = Default::default();
        let mut region =
            Self { automaton, accept, states, numbers, predecessors, dominators, is_structured };
        if !region.visit(entry) {
            // Clippy would warn of a block that does nothing but break.
            let interpret = automaton.interpret();
            return quote!(let (token, end) = #interpret; break 'lexed (token, end););
        }
        region.is_structured = region.is_reducible();
        if region.is_structured { region.state(0) } else { region.dispatch() }
    }

    /// Lists states in postorder. False if there are too many.
    fn visit(&mut self, state: StateId) -> bool {
        if self.numbers.insert(state, 0).is_some() {
            return true;
        }
        let edges = self.automaton.edges(state);
        let fits =
            self.numbers.len() <= MAX_STATES && edges.targets().all(|target| self.visit(target));
        self.states.push((state, edges));
        fits
    }

    fn is_reducible(&mut self) -> bool {
        self.states.reverse();
        self.numbers =
            self.states.iter().enumerate().map(|(number, (id, _))| (*id, number)).collect();
        self.predecessors = vec![Vec::new(); self.states.len()];
        for (from, (_, edges)) in self.states.iter().enumerate() {
            edges.targets().for_each(|target| self.predecessors[self.numbers[&target]].push(from));
        }
        // Where every backward edge leads to a dominator, forward edges alone decide dominance.
        for state in 0..self.states.len() {
            let common = self
                .forward_predecessors(state)
                .map(|from| self.dominators[from])
                .reduce(|a, b| a & b);
            self.dominators.push(common.unwrap_or(0) | 1 << state);
        }
        let is_natural = |to: usize, from: usize| from < to || self.dominators[from] & 1 << to != 0;
        self.predecessors
            .iter()
            .enumerate()
            .all(|(to, all)| all.iter().all(|&from| is_natural(to, from)))
    }

    fn forward_predecessors(&self, state: usize) -> impl Iterator<Item = usize> + '_ {
        self.predecessors[state].iter().copied().filter(move |&from| from < state)
    }

    fn is_join(&self, state: usize) -> bool {
        self.forward_predecessors(state).count() > 1
    }

    /// A state, and after it the joins of which it is the nearest dominator.
    fn state(&self, state: usize) -> TokenStream {
        let mut code = self.branches(state);
        for join in (state + 1..self.states.len()).filter(|&join| self.is_join(join)) {
            if self.dominators[join] == self.dominators[state] | 1 << join {
                let (label, after) = (label("before", join), self.state(join));
                code = quote!(#label: { #code } #after);
            }
        }
        if self.predecessors[state].iter().any(|&from| from >= state) {
            let label = label("again", state);
            code = quote!(#label: loop { #code });
        }
        code
    }

    /// A loop over the states that several others jump to. The rest are spelt out in place.
    fn dispatch(&self) -> TokenStream {
        let arms = (1..self.states.len()).filter(|&state| self.is_dispatched(state)).map(|state| {
            let (number, code) = (number(state), self.branches(state));
            quote!(#number => { #code })
        });
        let entry = self.branches(0);
        quote! {
            let mut state = 0_u8;
            'states: loop {
                match state { #(#arms)* _ => { #entry } }
            }
        }
    }

    fn is_dispatched(&self, state: usize) -> bool {
        state == 0 || self.predecessors[state].len() > 1
    }

    fn branches(&self, state: usize) -> TokenStream {
        let (id, edges) = &self.states[state];
        if let Some(code) = self.fixed_text(state) {
            return code;
        }
        let run = (!edges.run.is_empty()).then(|| edges.run.run());
        let exit = match self.automaton.dfa.states[*id].accepts {
            Some(token) => {
                let lexed = (self.accept)(token);
                quote!(break 'lexed #lexed;)
            }
            None => {
                let (peek, back_up) = (self.peek(*id), self.back_up());
                quote!(#peek #back_up)
            }
        };
        let mut arms = TokenStream::new();
        for (target, bytes) in edges.ascii.iter() {
            let (pattern, jump) = (bytes.guarded_pattern(), self.jump(state, *target));
            arms.extend(quote!(#pattern => { at += 1; #jump }));
        }
        if !edges.wide.is_empty() {
            let classes = edges.wide.iter().map(|(target, classes)| {
                let (classes, jump) =
                    (classes.iter().map(|&class| number(class)), self.jump(state, *target));
                quote!((#(#classes)|*, next) => { at = next; #jump })
            });
            arms.extend(quote!(0x80..=0xfe => match cursor.class(at) { #(#classes)* _ => {} },));
        }
        let branch = (!arms.is_empty()).then(|| quote!(match cursor.byte(at) { #arms _ => {} }));
        quote!(#run #branch #exit)
    }

    /// The ways out of a state whose winner depends on the next character, where that
    /// ends the match.
    fn peek(&self, id: StateId) -> TokenStream {
        let Automaton { dfa, alphabet, ascii_classes, .. } = self.automaton;
        let State { next, peeks, .. } = &dfa.states[id];
        let Some(&at_end) = peeks.last() else { return TokenStream::new() };
        let winner = |class: usize| peeks[class].filter(|_| next[class] == StateId::DEAD);
        let mut arms = TokenStream::new();
        for token in dfa.states[id].winners().collect::<SortedSet<TerminalId>>() {
            let wins = |class: &usize| winner(*class) == Some(token);
            let bytes = (0..128).filter(|&byte| wins(&ascii_classes[byte]));
            let wide = alphabet.wide.iter().copied().filter(wins).map(number).into_vec();
            let bytes = ByteSet {
                ascii: bytes.fold(0, |set, byte| set | 1 << byte),
                wide: wide.len() == alphabet.wide.len(),
            };
            let lexed = (self.accept)(token);
            let end = (at_end == Some(token)).then(|| quote!(0xff));
            let patterns = (!bytes.is_empty()).then(|| bytes.pattern()).into_iter().chain(end);
            if let patterns @ [_, ..] = &Vec::from_iter(patterns)[..] {
                arms.extend(quote!(#(#patterns)|* => break 'lexed #lexed,));
            }
            if !bytes.wide && !wide.is_empty() {
                arms.extend(quote! {
                    0x80..=0xfe if ::core::matches!(cursor.class(at).0, #(#wide)|*) => break 'lexed #lexed,
                });
            }
        }
        quote!(match cursor.byte(at) { #arms _ => {} })
    }

    /// One comparison for a chain of states that each allow one byte, as in the rest of `false`.
    fn fixed_text(&self, first: usize) -> Option<TokenStream> {
        let only_byte = |state: usize| {
            let (id, edges) = &self.states[state];
            let plain =
                self.automaton.dfa.states[*id].winners().next().is_none() && edges.run.is_empty();
            let (target, bytes) =
                edges.ascii.iter().next().filter(|_| plain && edges.targets().count() == 1)?;
            Some((bytes.single()?, *target))
        };
        let (byte, mut target) = only_byte(first)?;
        let (mut text, mut last) = (vec![byte], first);
        while let next = self.numbers[&target]
            && next > last
            && self.predecessors[next].len() == 1
            && let Some((byte, after)) = only_byte(next)
        {
            text.push(byte);
            (last, target) = (next, after);
        }
        let (length, text) = (number(text.len()), Literal::byte_string(&text));
        let (jump, back_up) = (self.jump(last, target), self.back_up());
        Some(quote!(if cursor.has(at, #text) { at += #length; #jump } #back_up))
    }

    fn jump(&self, from: usize, target: StateId) -> TokenStream {
        let to = self.numbers[&target];
        if !self.is_structured && self.is_dispatched(to) {
            let to = number(to);
            quote!(state = #to; continue 'states;)
        } else if !self.is_structured {
            self.branches(to)
        } else if to <= from {
            let label = label("again", to);
            quote!(continue #label;)
        } else if self.is_join(to) {
            let label = label("before", to);
            quote!(break #label;)
        } else {
            self.state(to)
        }
    }

    fn back_up(&self) -> TokenStream {
        let interpret = self.automaton.interpret();
        quote!(break 'lexed #interpret;)
    }
}

fn label(kind: &str, state: usize) -> syn::Lifetime {
    syn::Lifetime::new(&format!("'{kind}{state}"), Span::call_site())
}
