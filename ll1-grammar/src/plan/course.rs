//! Packing what sprints need of the values program and of the trees program.

use ll1_runtime::__private::{self as runtime, Op};

use super::cells::Cells;
use super::program::{Programs, Reduction};
use super::shortcuts::Shortcuts;
use super::writer::{Writer, starts};
use crate::cfg::{Cfg, Marker};
use crate::collections::IntoVec;
use crate::model::Grammar;

pub(super) fn of_values(
    grammar: &Grammar,
    cfg: &Cfg,
    table: &Cells,
    programs: &Programs,
) -> Vec<u8> {
    let markers = programs.reductions.iter().map(|each| marker(grammar, cfg, each).encode());
    course(table, &programs.values, &programs.syntax, &markers.into_vec())
}

pub(super) fn of_trees(table: &Cells, programs: &Programs) -> Vec<u8> {
    course(table, &programs.trees, &programs.syntax, &[])
}

fn course(table: &Cells, bodies: &[Vec<Op>], syntax: &[Vec<Op>], markers: &[u32]) -> Vec<u8> {
    let shortcuts = Shortcuts::new(table, bodies, &starts(bodies));
    let mut writer = Writer::default();
    writer.program(bodies, &shortcuts, Some(syntax));
    writer.words(markers.iter().copied());
    writer.0
}

fn marker(grammar: &Grammar, cfg: &Cfg, reduction: &Reduction) -> runtime::Marker {
    let Reduction { marker, inputs, output } = reduction;
    let reads_text = matches!(*marker, Marker::Action(id) if cfg.actions[id].text.is_some());
    runtime::Marker {
        inputs: inputs.len() as u16,
        gives_value: output.is_some(),
        holds_text: output.is_some_and(|ty| grammar.types.borrows_input(ty)),
        can_fail: cfg.can_fail(*marker),
        reads_text,
        has_stand_in: output.is_some() && cfg.stand_in_for(*marker).is_some(),
    }
}
