//! Writing the runtime's tables, in the format of its `layout` module.

use ll1_runtime::__private::layout;
#[cfg(feature = "run")]
use ll1_runtime::__private::{Extras, Labels, Tables};

use super::cells::Cells;
use super::course;
use super::decisions::Decisions;
use super::program::Programs;
use super::shortcuts::Shortcuts;
use super::writer::{Writer, flag, starts};
use crate::analysis::Analysis;
use crate::cfg::Role;
use crate::collections::{IntoVec, Map};
use crate::ids::Id;
use crate::lexer::Lexer;
use crate::model::{Backend, Context, Grammar};
use crate::token_set::TokenSet;

/// The arguments of the runtime's `Tables::new`.
pub struct Packed {
    /// All the numbers.
    pub bytes: Vec<u8>,
    /// The argument of `Course::new`, for the values program.
    pub values_course: Vec<u8>,
    /// The same for the trees program.
    pub trees_course: Vec<u8>,
    /// How errors name each token.
    pub token_names: Vec<String>,
    /// Each literal's text.
    pub token_texts: Vec<String>,
    /// Each nonterminal's name.
    pub nonterminal_names: Vec<String>,
    /// The nonterminals that begin a rule with a label, in order, and those labels.
    pub labels: Vec<(u16, String)>,
}

#[cfg(feature = "run")]
impl Packed {
    /// The tables, for running a grammar without compiling it. Their memory is never freed.
    pub fn leak(&self) -> &'static Tables {
        let texts = |texts: &[String]| &*texts.iter().map(|t| &*t.clone().leak()).into_vec().leak();
        let (names, literals) = (texts(&self.token_names), texts(&self.token_texts));
        let bytes = self.bytes.clone().leak();
        let labels = self.labels.iter().map(|(id, text)| (*id, &*text.clone().leak()));
        let labels = Box::leak(Box::new(Labels::new(labels.into_vec().leak())));
        Box::leak(Box::new(
            Tables::new(bytes, names, literals, texts(&self.nonterminal_names), None)
                .with_extras(&Extras::ALL)
                .with_labels(labels),
        ))
    }
}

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
    writer.words([grammar.options.max_stack]);
    writer.shorts(grammar.terminals.iter().map(|terminal| {
        flag(terminal.literal.is_some(), layout::LITERAL)
            | flag(terminal.skip, layout::SKIP)
            | flag(terminal.extend.is_some(), layout::EXTENDED)
            | flag(terminal.context == Context::Raw, layout::RAW)
            | flag(terminal.context != Context::Free, layout::CONTEXTUAL)
    }));
    writer.shorts(super::brackets::roles(grammar, &programs.syntax));
    writer.automaton(lexer);
    writer.contexts(grammar, lexer);
    writer.shorts(cfg.nonterminals.entries().map(|(id, nonterminal)| {
        let is_phrase = matches!(nonterminal.role, Role::Rule | Role::Operand);
        flag(sets.nullable[id], layout::NULLABLE)
            | flag(is_phrase && cfg.stand_ins[nonterminal.rule].is_some(), layout::STAND_IN)
            | flag(nonterminal.value_type().is_some(), layout::HAS_VALUE)
            | flag(nonterminal.role != Role::Rule, layout::HELPER)
    }));

    writer.shorts(cfg.nonterminals.iter().map(|each| match each.role {
        Role::Operators { .. } => each.rule.0 as u16 + 1,
        _ => 0,
    }));

    let mut bounds = vec![0];
    for each in cfg.nonterminals.iter() {
        bounds.push(bounds[bounds.len() - 1] + each.productions.len() as u16);
    }
    writer.shorts(bounds.iter().copied());
    writer.words(bounds.last().map(|&count| count.into()));
    let table = Cells::new(&analysis.table.rows, &bounds);
    writer.words(table.offsets.iter().copied());
    writer.words(table.cells.iter().copied());
    writer.shorts(table.defaults.iter().copied());
    writer.sets(cfg.nonterminals.ids().flat_map(|id| [&sets.first[id], &sets.follow[id]]));
    let entries = cfg.entries.iter().zip(&lexer.contexts.entries);
    writer.shorts(entries.flat_map(|(entry, mode)| [bounds[entry.index()], mode.0 as u16]));
    writer.words([decisions.lookahead]);
    let reads_ahead = decisions.reads_ahead || lexer.contexts.for_doubts.is_some();
    writer.words([u32::from(reads_ahead)]);
    writer.words(decisions.nodes.iter().copied());
    writer.shorts(decisions.production_guards.iter().copied());
    // Descent runs the driver only on phrases that are very deep.
    let shortcuts = match grammar.options.backend {
        Backend::Table => Shortcuts::new(&table, &programs.values, &starts(&programs.values)),
        Backend::Descent => Shortcuts::default(),
    };
    writer.program(&programs.syntax, &Shortcuts::default(), None);
    writer.program(&programs.values, &shortcuts, reads_ahead.then_some(&programs.syntax));
    writer.program(&programs.trees, &Shortcuts::default(), None);
    Packed {
        bytes: writer.0,
        values_course: course::of_values(grammar, cfg, &table, programs),
        trees_course: course::of_trees(&table, programs),
        token_names: grammar
            .terminals
            .iter()
            .map(|terminal| terminal.shown().to_owned())
            .into_vec(),
        token_texts: grammar
            .terminals
            .iter()
            .map(|t| t.literal.clone().unwrap_or_default())
            .into_vec(),
        nonterminal_names: cfg.names(grammar).to_vec(),
        labels: (cfg.nonterminals.entries())
            .filter(|(_, each)| matches!(each.role, Role::Rule | Role::Operand | Role::Climb))
            .filter_map(|(id, each)| Some((id.0 as u16, grammar.rules[each.rule].label.clone()?)))
            .into_vec(),
    }
}

impl Writer {
    /// Each distinct set is stored once.
    fn sets<'s>(&mut self, sets: impl Iterator<Item = &'s TokenSet>) {
        let mut members: Vec<u16> = Vec::new();
        let mut known: Map<&TokenSet, [u32; 2]> = Map::default();
        self.words(sets.flat_map(|set| {
            *known.get_or_insert_with(set, || {
                let start = members.len() as u32;
                members.extend(set.listed().map(|token| token.0 as u16));
                [start, members.len() as u32]
            })
        }));
        self.shorts(members);
    }
}
