//! The warning `ambiguous`: texts for which `#[lookahead(*)]` goes by the order of the alternatives.

use super::conflicts::choice;
use super::text::Writer;
use crate::analysis::{Analysis, Conflict};
use crate::cfg::Role;
use crate::collections::IntoVec;
use crate::diagnostic::Diagnostic;
use crate::diagnostic::catalogue::{self, TwoParses, Way};
use crate::explain::{Budget, Move, Parse, Paths};
use crate::ids::RuleId;
use crate::lexer::Lexer;
use crate::model::Grammar;

/// How many steps the searches share.
const STEPS: usize = 60_000;
/// The most steps that one choice may take of those.
const STEPS_FOR_ONE: usize = 6_000;

/// A warning for each choice of the wanted rules at which a search finds two parses.
pub(super) fn warnings(
    grammar: &Grammar,
    analysis: &Analysis,
    lexer: &Lexer,
    is_wanted: &dyn Fn(RuleId) -> bool,
) -> Vec<Diagnostic> {
    let Analysis { cfg, table, .. } = analysis;
    let is_searched = |choice: &&Conflict| is_wanted(cfg.nonterminals[choice.nonterminal].rule);
    let choices: Vec<&Conflict> = table.ordered_choices.iter().filter(is_searched).into_vec();
    if choices.is_empty() {
        return Vec::new();
    }
    let (paths, writer) = (Paths::new(analysis), Writer::new(grammar, cfg, Some(lexer)));
    let mut budget = Budget::new(STEPS, choices.len(), STEPS_FOR_ONE).scaled_to(cfg);
    let mut found: Vec<TwoParses> = Vec::new();
    for conflict in choices {
        // A third parse can beat both, so the table is asked which wins.
        let with_winner = |parses: [Parse; 2], steps: &mut usize| {
            if !parses[0].is_from_entry_point(cfg) || !writer.can_write(&parses[0].tokens) {
                return None;
            }
            let winner =
                paths.winner(&parses[0], steps).filter(|parse| parse.is_certain(analysis))?;
            let loser = parses.into_iter().find(|parse| *parse != winner)?;
            let parting = winner.parting(&loser)?;
            (parting[0].nonterminal == conflict.nonterminal).then_some(([winner, loser], parting))
        };
        let Some((parses, parting)) =
            budget.spend(|steps| paths.ambiguity(conflict, steps, with_winner))
        else {
            continue;
        };
        let owner = &cfg.nonterminals[conflict.nonterminal];
        let report = TwoParses {
            rule: grammar.rules[owner.rule].name.text.clone(),
            choice: choice(owner.role),
            text: writer.text_with_point(&parses[0].tokens, parting[0].at),
            ways: [0, 1].map(|side| way(grammar, analysis, &parses[side], parting[side])),
            trees: writer.parses([&parses[0], &parses[1]]),
        };
        let sites = |report: &TwoParses| [0, 1].map(|side| report.ways[side].site);
        if found.iter().all(|known| sites(known) != sites(&report)) {
            found.push(report);
        }
    }
    found.iter().map(catalogue::ambiguous).into_vec()
}

fn way(grammar: &Grammar, analysis: &Analysis, parse: &Parse, made: Move) -> Way {
    let cfg = &analysis.cfg;
    let (owner, production) = (&cfg.nonterminals[made.nonterminal], made.production(cfg));
    let is_exit = production.site == owner.site && production.symbols().next().is_none();
    // An operator loop's production stands for a whole level, of which only one is meant.
    let operator = parse.moves.iter().skip_while(|&&each| each != made).nth(1);
    let operator = operator.filter(|_| !is_exit && matches!(owner.role, Role::Operators { .. }));
    let site = operator.map_or(production.site, |next| next.production(cfg).site);
    let text = grammar.print_site(owner.rule, site);
    Way { site, text: text.unwrap_or_else(|| grammar.rules[owner.rule].title.clone()), is_exit }
}
