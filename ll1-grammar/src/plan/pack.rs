//! Writing the runtime's tables, in the format of its `layout` module.

use std::collections::HashMap;

use ll1_runtime::__private::{Op, Tables, layout};

use super::decisions::Decisions;
use super::program::Programs;
use crate::analysis::{Analysis, Row};
use crate::cfg::Role;
use crate::ids::{Id, TerminalId};
use crate::lexer::{Alphabet, Lexer};
use crate::model::Grammar;
use crate::token_set::TokenSet;

/// The arguments of the runtime's `Tables::new`.
pub struct Packed {
    /// All the numbers.
    pub bytes: Vec<u8>,
    /// How errors name each token.
    pub token_names: Vec<String>,
    /// Each literal's text.
    pub token_texts: Vec<String>,
    /// Each nonterminal's name.
    pub nonterminal_names: Vec<String>,
}

impl Packed {
    /// The tables, for running a grammar without compiling it. Their memory is never freed.
    pub fn leak(&self) -> &'static Tables {
        let texts =
            |texts: &[String]| &*Vec::from_iter(texts.iter().map(|t| &*t.clone().leak())).leak();
        let (names, literals) = (texts(&self.token_names), texts(&self.token_texts));
        let bytes = self.bytes.clone().leak();
        Box::leak(Box::new(Tables::new(
            bytes,
            names,
            literals,
            texts(&self.nonterminal_names),
            None,
        )))
    }
}

#[derive(Default)]
struct Writer(Vec<u8>);

pub(super) fn pack(
    grammar: &Grammar,
    analysis: &Analysis,
    lexer: &Lexer,
    programs: &Programs,
    decisions: &Decisions,
) -> Packed {
    let Analysis { cfg, sets, .. } = analysis;
    let mut writer = Writer::default();
    writer.words([grammar.options.max_depth]);
    writer.shorts(grammar.terminals.iter().map(|terminal| {
        flag(terminal.literal.is_some(), layout::LITERAL)
            | flag(terminal.skip, layout::SKIP)
            | flag(terminal.extend.is_some(), layout::EXTENDED)
    }));
    writer.automaton(lexer);
    writer.shorts(cfg.nonterminals.entries().map(|(id, nonterminal)| {
        flag(sets.nullable[id], layout::NULLABLE)
            | flag(nonterminal.role != Role::Rule, layout::HELPER)
    }));

    let mut bounds = vec![0];
    cfg.nonterminals
        .iter()
        .for_each(|each| bounds.push(bounds[bounds.len() - 1] + each.productions.len() as u16));
    writer.shorts(bounds.iter().copied());
    writer.table(&analysis.table.rows, &bounds);
    writer.sets(cfg.nonterminals.ids().flat_map(|id| [&sets.first[id], &sets.follow[id]]));
    let entries = cfg.entries.iter().zip(&lexer.entry_modes);
    writer.shorts(entries.flat_map(|(entry, mode)| [bounds[entry.index()], mode.0 as u16]));
    writer.words([decisions.lookahead]);
    writer.words(decisions.nodes.iter().copied());
    for bodies in [&programs.syntax, &programs.values, &programs.trees] {
        writer.program(bodies);
    }
    Packed {
        bytes: writer.0,
        token_names: grammar.terminals.iter().map(|terminal| terminal.shown().to_owned()).collect(),
        token_texts: grammar
            .terminals
            .iter()
            .map(|t| t.literal.clone().unwrap_or_default())
            .collect(),
        nonterminal_names: cfg.names(grammar).to_vec(),
    }
}

fn flag(set: bool, bit: u16) -> u16 {
    if set { bit } else { 0 }
}

impl Writer {
    fn automaton(&mut self, lexer: &Lexer) {
        let Lexer { alphabet, dfa, .. } = lexer;
        let token = |id: Option<TerminalId>| id.unwrap_or(TerminalId::INVALID).0 as u16;
        let ascii_runs = alphabet.starts.partition_point(|&start| start < Alphabet::FIRST_WIDE);
        let open = dfa.open_states(&dfa.graph());
        self.words([alphabet.count as u32]);
        self.shorts(('\0'..='\x7f').map(|character| alphabet.class(character) as u16));
        self.words(alphabet.starts[ascii_runs..].iter().copied());
        self.shorts(alphabet.classes[ascii_runs..].iter().map(|&class| class as u16));
        self.shorts(dfa.states.iter().flat_map(|state| &state.next).map(|next| next.0 as u16));
        self.shorts(dfa.states.iter().map(|state| token(state.accepts)));
        self.shorts(
            dfa.states
                .entries()
                .map(|(id, state)| token(state.attempt) | flag(open[id], layout::OPEN)),
        );
        self.shorts(dfa.starts.iter().map(|start| start.0 as u16));
    }

    /// Row displacement (Tarjan and Yao, "Storing a sparse table", 1979). Each row is tried only
    /// near the end of what is filled, which keeps packing linear.
    fn table(&mut self, rows: &[Row], bounds: &[u16]) {
        const WINDOW: usize = 64;
        let mut cells: Vec<u32> = Vec::new();
        let mut offsets = Vec::new();
        let mut decisions = bounds[rows.len()]..;
        for (index, row) in rows.iter().enumerate() {
            let mut own: Vec<(usize, u16)> =
                row.refused.iter().map(|t| (t.index(), layout::NO_PRODUCTION)).collect();
            for ((tokens, _), production) in row.decisions.iter().zip(&mut decisions) {
                own.extend(tokens.iter().map(|token| (token.index(), production)));
            }
            for production in (0..row.starts.len()).filter(|&each| Some(each) != row.default) {
                let starts = row.cells(production);
                own.extend(
                    starts.iter().map(|token| (token.index(), bounds[index] + production as u16)),
                );
            }
            let lowest = own.iter().map(|&(token, _)| token).min().unwrap_or(usize::MAX);
            let fits = |offset: &usize| {
                own.iter().all(|(token, _)| cells.get(offset + token).is_none_or(|&c| c == 0))
            };
            let offset = (cells.len().saturating_sub(WINDOW).saturating_sub(lowest)..)
                .find(fits)
                .unwrap_or(0);
            for (token, production) in own {
                cells.resize(cells.len().max(offset + token + 1), 0);
                cells[offset + token] = (index as u32 + 1) << 16 | u32::from(production);
            }
            offsets.push(offset as u32);
        }
        self.words(offsets);
        self.words(cells);
        let default = |(row, first): (&Row, &u16)| {
            row.default.map_or(layout::NO_PRODUCTION, |p| first + p as u16)
        };
        self.shorts(rows.iter().zip(bounds).map(default));
    }

    /// Each distinct set is stored once.
    fn sets<'s>(&mut self, sets: impl Iterator<Item = &'s TokenSet>) {
        let mut members: Vec<u16> = Vec::new();
        let mut known: HashMap<&TokenSet, [u32; 2]> = HashMap::new();
        self.words(sets.flat_map(|set| {
            *known.entry(set).or_insert_with(|| {
                let start = members.len() as u32;
                members.extend(set.listed().map(|token| token.0 as u16));
                [start, members.len() as u32]
            })
        }));
        self.shorts(members);
    }

    fn program(&mut self, bodies: &[Vec<Op>]) {
        self.words(
            bodies
                .iter()
                .scan(0, |next, body| Some(std::mem::replace(next, *next + body.len() as u32))),
        );
        self.words(bodies.iter().flatten().map(|op| op.encode()));
    }

    fn shorts(&mut self, numbers: impl IntoIterator<Item = u16>) {
        self.section(|bytes| {
            numbers.into_iter().for_each(|n| bytes.extend_from_slice(&n.to_le_bytes()))
        });
    }

    fn words(&mut self, numbers: impl IntoIterator<Item = u32>) {
        self.section(|bytes| {
            numbers.into_iter().for_each(|n| bytes.extend_from_slice(&n.to_le_bytes()))
        });
    }

    fn section(&mut self, write: impl FnOnce(&mut Vec<u8>)) {
        let mut section = Vec::new();
        write(&mut section);
        self.0.extend_from_slice(&(section.len() as u32).to_le_bytes());
        self.0.append(&mut section);
    }
}
