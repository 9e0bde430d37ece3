//! Checking that operator alternatives have the shape that their attributes promise.

use crate::collections::SortedMap;
use crate::diagnostic::{Diagnostic, catalogue};
use crate::ids::{RuleId, TerminalId};
use crate::limits;
use crate::model::{Alternative, ElementKind, Fixity, Operator, Rule};

/// An alternative that fails is replaced by a dead end, so that it causes no further errors.
pub(super) fn check(
    id: RuleId,
    rule: &Rule,
    alternatives: &mut [Alternative],
    diagnostics: &mut Vec<Diagnostic>,
) {
    let name = &rule.name.text;
    let has_levels = alternatives.iter().any(|each| each.operator.is_some());
    let has_loop = alternatives.iter().any(Alternative::has_left_operand);
    let mut levels: SortedMap<u32, Option<Operator>> = SortedMap::default();
    for alternative in alternatives {
        let (site, shape) = (alternative.site, alternative.shape(id));
        let is_greedy = rule.greedy.is_some()
            || alternative.elements.last().is_some_and(|last| last.greedy.is_some());
        let problem = match (alternative.operator, shape) {
            (None, Some(Fixity::Prefix)) if is_greedy || !has_loop => continue,
            (None, Some(shape)) if has_levels => catalogue::missing_level(site, name, shape),
            (None, _) => continue,
            (Some(operator), _) if shape != Some(operator.fixity.shape()) => {
                catalogue::operator_shape(site, name, operator.fixity, shape)
            }
            (Some(operator), _)
                if levels.len() == limits::OPERATOR_LEVELS
                    && !levels.contains_key(&operator.level) =>
            {
                catalogue::over_limit(
                    operator.site,
                    "operator levels in one rule",
                    limits::OPERATOR_LEVELS,
                )
            }
            (Some(operator), _) => {
                let infix = levels.get_or_default(operator.level);
                if shape == Some(Fixity::Left) {
                    let first = *infix.get_or_insert(operator);
                    if first.fixity != operator.fixity {
                        diagnostics.push(catalogue::mixed_level(
                            operator.site,
                            operator.level,
                            operator.fixity,
                            first.site,
                            first.fixity,
                        ));
                    }
                }
                continue;
            }
        };
        diagnostics.push(problem);
        alternative.operator = None;
        for element in &mut alternative.elements {
            element.kind = ElementKind::Terminal(TerminalId::INVALID);
        }
    }
}
