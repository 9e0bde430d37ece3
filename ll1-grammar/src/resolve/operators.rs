//! Checking that operator alternatives have the shape that their attributes promise.

use std::collections::BTreeMap;

use crate::diagnostic::{Diagnostic, catalogue};
use crate::ids::{RuleId, TerminalId};
use crate::limits;
use crate::model::{Alternative, Element, ElementKind, Operator};

/// An alternative that fails is replaced by a dead end, so that it causes no further errors.
pub(super) fn check(
    rule: RuleId,
    name: &str,
    alternatives: &mut [Alternative],
    diagnostics: &mut Vec<Diagnostic>,
) {
    let mut levels: BTreeMap<u32, Option<Operator>> = BTreeMap::new();
    for alternative in alternatives {
        let Some(operator) = alternative.operator else { continue };
        let fixity = operator.fixity;
        let is_operand = |element: Option<&Element>| element.is_some_and(|e| e.is_rule(rule));
        let fits = alternative.elements.len() >= 2
            && is_operand(alternative.elements.first()) == fixity.has_left_operand()
            && is_operand(alternative.elements.last()) == fixity.has_right_operand();
        let too_many =
            levels.len() == limits::OPERATOR_LEVELS && !levels.contains_key(&operator.level);
        if !fits || too_many {
            diagnostics.push(if fits {
                catalogue::over_limit(
                    operator.site,
                    "operator levels in one rule",
                    limits::OPERATOR_LEVELS,
                )
            } else {
                catalogue::operator_shape(alternative.site, name, fixity)
            });
            let dead_end = ElementKind::Terminal(TerminalId::INVALID);
            alternative.operator = None;
            alternative.elements.iter_mut().for_each(|element| element.kind = dead_end.clone());
            continue;
        }
        let infix = levels.entry(operator.level).or_default();
        if fixity.has_left_operand() && fixity.has_right_operand() {
            let first = *infix.get_or_insert(operator);
            if first.fixity != fixity {
                diagnostics.push(catalogue::mixed_level(operator, first));
            }
        }
    }
}
