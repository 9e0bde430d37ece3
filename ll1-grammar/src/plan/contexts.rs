//! The modes' marks as the runtime's numbers, in the format of its `layout` module.

use ll1_runtime::__private::layout::CONTEXT_FIELDS;

use super::writer::Writer;
use crate::collections::{IntoVec, Map, sort_by_key};
use crate::ids::{Id, ModeId, TerminalId};
use crate::lexer::{Lexer, Marks};
use crate::model::{Context, Grammar};
use crate::token_set::TokenSet;

impl Writer {
    pub fn contexts(&mut self, grammar: &Grammar, lexer: &Lexer) {
        let (contexts, for_doubts) =
            (Contexts::new(grammar, lexer), lexer.contexts.for_doubts.as_ref());
        self.words([lexer.modes.len() as u32]);
        self.words([for_doubts.map_or(0, |modes| modes.with_soft_keywords.0)]);
        self.words([for_doubts.map_or(0, |modes| modes.free.0)]);
        self.words(contexts.fields);
        self.words(contexts.bits);
        self.shorts(contexts.hosts);
        self.shorts(contexts.own_modes);
        self.shorts(contexts.ranked);
    }
}

/// The sections, which are empty if no mode marks a token.
#[derive(Default)]
struct Contexts {
    fields: Vec<u32>,
    bits: Vec<u32>,
    hosts: Vec<u16>,
    own_modes: Vec<u16>,
    ranked: Vec<u16>,
    /// The address of each set in `bits`.
    addresses: Map<TokenSet, u32>,
}

impl Contexts {
    fn new(grammar: &Grammar, lexer: &Lexer) -> Self {
        let (mut contexts, modes) = (Self::default(), &lexer.contexts);
        if modes.all.iter().all(|mode| mode.marks().is_none()) {
            return contexts;
        }
        for (id, mode) in modes.all.entries() {
            let (names, doubtful, next) = Default::default();
            let unmarked = Marks { base: id, names, doubtful, next, after_name: None };
            contexts.add(grammar, lexer, mode.marks().unwrap_or(&unmarked));
        }
        for token in grammar.terminals.ids() {
            contexts
                .hosts
                .push(lexer.rivalry.hosts.get(&token).unwrap_or(&TerminalId::END).0 as u16);
            for own in modes.for_doubts.iter().flat_map(|modes| [&modes.among_free, &modes.alone]) {
                contexts.own_modes.push(own.get(&token).map_or(0, |mode| mode.0 as u16));
            }
        }
        contexts
    }

    fn add(
        &mut self,
        grammar: &Grammar,
        lexer: &Lexer,
        Marks { base, names, doubtful, next, after_name }: &Marks,
    ) {
        let context = |token: TerminalId| grammar.terminals[token].context;
        let has_raw = next.iter().any(|token| context(token) == Context::Raw);
        let is_rival = |token: &TerminalId| {
            has_raw || context(*token) != Context::Free && !lexer.rivalry.hosts.contains_key(token)
        };
        let mut rivals: Vec<TerminalId> = next.iter().filter(is_rival).into_vec();
        sort_by_key(&mut rivals, |&token| lexer.rank(token));
        let first_rival = self.ranked.len() as u32;
        self.ranked.extend(rivals.iter().map(|token| token.0 as u16));

        let mut marked = names.clone();
        marked.add(doubtful);
        let name = after_name.as_ref().and(lexer.contexts.name).unwrap_or(TerminalId::END);
        let (after_name, mode) = after_name.clone().unwrap_or((TokenSet::default(), ModeId(0)));
        let [marked, doubtful, next, after_name] =
            [&marked, doubtful, next, &after_name].map(|set| self.address(grammar, set));
        let fields: [u32; CONTEXT_FIELDS] = [
            base.0,
            marked,
            doubtful,
            next,
            first_rival,
            self.ranked.len() as u32,
            name.0,
            after_name,
            mode.0,
        ];
        self.fields.extend(fields);
    }

    fn address(&mut self, grammar: &Grammar, set: &TokenSet) -> u32 {
        *self.addresses.get_or_insert_with(set.clone(), || {
            let start = self.bits.len();
            self.bits.resize(start + grammar.terminals.len().div_ceil(32), 0);
            for token in set.iter() {
                self.bits[start + token.index() / 32] |= 1 << (token.index() % 32)
            }
            start as u32
        })
    }
}
