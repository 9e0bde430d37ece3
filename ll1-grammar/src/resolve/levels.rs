//! `#[level(N)]`: an operand that takes only the operators from some level up.

use crate::diagnostic::{Diagnostic, catalogue};
use crate::ids::RuleId;
use crate::model::{Alternative, Element, ElementKind, Grammar, OperandLevel};

/// Gives a level to the rule that an element stands for, under any `@`, `?` or repetition.
pub(super) fn apply(element: &mut Element, level: OperandLevel, diagnostics: &mut Vec<Diagnostic>) {
    match &mut element.kind {
        ElementKind::Rule(_) => element.level = Some(level),
        ElementKind::Optional(inner) | ElementKind::Spanned(inner) => {
            apply(inner, level, diagnostics)
        }
        ElementKind::Repeat(repeat) => apply(&mut repeat.item, level, diagnostics),
        ElementKind::Terminal(_) | ElementKind::Group(_) => {
            diagnostics.push(catalogue::level_without_operators(level.site, None));
        }
    }
}

/// Tells each rule of the levels at which it is used, and reports those that can mean nothing.
pub(super) fn collect(grammar: &mut Grammar, diagnostics: &mut Vec<Diagnostic>) {
    let mut uses: Vec<(RuleId, OperandLevel)> = Vec::new();
    for alternative in grammar.rules.iter().flat_map(|rule| &rule.alternatives) {
        for (index, element) in alternative.elements.iter().enumerate() {
            let known = uses.len();
            find_uses(element, &mut uses);
            if index == 0 && alternative.has_left_operand() {
                diagnostics.extend(
                    uses.drain(known..)
                        .map(|(_, level)| catalogue::level_on_left_operand(level.site)),
                );
            }
        }
    }
    for (id, OperandLevel { level, site }) in uses {
        let rule = &mut grammar.rules[id];
        match rule.alternatives.iter().any(Alternative::has_left_operand) {
            true => _ = rule.operand_levels.insert(level),
            false => {
                diagnostics.push(catalogue::level_without_operators(site, Some(&rule.name.text)))
            }
        }
    }
}

fn find_uses(element: &Element, uses: &mut Vec<(RuleId, OperandLevel)>) {
    if let (ElementKind::Rule(rule), Some(level)) = (&element.kind, element.level) {
        uses.push((*rule, level));
    }
    for child in element.children() {
        find_uses(child, uses);
    }
}
