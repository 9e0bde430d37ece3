//! Warnings, most of them for parts of a grammar that do nothing, and what allows them.

use super::{overruns, stolen_text};
use crate::analysis::Analysis;
use crate::diagnostic::{Code, Diagnostic, catalogue};
use crate::graph::{self, Graph};
use crate::ids::{RuleId, TerminalId};
use crate::lexer::Lexer;
use crate::model::{Alternative, Carried, Element, ElementKind, Grammar, Lookalike};
use crate::site::Site;
use crate::token_set::TokenSet;

/// What one rule's text holds.
#[derive(Default)]
struct Uses {
    rules: Vec<RuleId>,
    terminals: Vec<TerminalId>,
    attributes: Vec<(Site, &'static str)>,
}

pub(super) fn warnings(
    grammar: &Grammar,
    analysis: &Analysis,
    lexer: &Lexer,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let header = grammar.module.as_ref().map(|module| &module.carried);
    let mut warn = |item: Option<&Carried>, warning: Diagnostic| {
        if !item.into_iter().chain(header).any(|carried| allows(carried, warning.code)) {
            diagnostics.push(warning);
        }
    };

    let uses = grammar.rules.map(|rule| {
        let mut uses = Uses::default();
        for alternative in &rule.alternatives {
            uses.alternative(alternative);
        }
        uses.attributes.extend(rule.greedy.map(|site| (site, "greedy")));
        uses.attributes.extend(rule.rewrite.map(|site| (site, "rewrite")));
        uses.attributes.extend(rule.lookahead.map(|attribute| (attribute.site, "lookahead")));
        uses
    });
    let calls: Graph<RuleId> = uses.map(|uses| uses.rules.clone());
    let entries = grammar.rules.entries().filter(|(_, rule)| rule.visibility.is_some());
    let reached = graph::reachable(&calls, entries.map(|(id, _)| id));
    let mut is_used = reached.clone();
    for (id, rule) in grammar.rules.entries() {
        is_used[rule.definition] |= reached[id];
    }

    let is_needless = |site: &Site| !analysis.table.settled_by.contains(site);
    // Reading ahead asks every guard that it meets.
    let reads_ahead = analysis.table.reads_ahead();
    for (id, rule) in grammar.rules.entries() {
        if !is_used[rule.definition] {
            warn(Some(&rule.carried), catalogue::unreachable_rule(rule.name.site, &rule.name.text));
        }
        for &(site, name) in uses[id].attributes.iter().filter(|(site, name)| {
            reached[id] && is_needless(site) && !(reads_ahead && *name == "when")
        }) {
            warn(Some(&rule.carried), catalogue::needless_attribute(site, name));
        }
    }
    if let Some(site) = grammar.options.rewrite.filter(is_needless) {
        warn(None, catalogue::needless_attribute(site, "rewrite"));
    }
    if let Some(site) =
        grammar.options.lookahead.map(|attribute| attribute.site).filter(is_needless)
    {
        warn(None, catalogue::needless_attribute(site, "lookahead"));
    }

    // These two take a search, which is spared where nobody would see its result.
    let is_wanted = |code: Code, rule: RuleId| {
        reached[rule]
            && ![&grammar.rules[rule].carried]
                .into_iter()
                .chain(header)
                .any(|each| allows(each, code))
    };
    let ambiguities = super::ambiguities::warnings(grammar, analysis, lexer, &|rule| {
        is_wanted(Code::Ambiguous, rule)
    });
    // `#[greedy]` on a use of a rule acts in that rule, and can be allowed in either.
    let is_loss_wanted = |rule: RuleId, attribute: Site| {
        let mut users = grammar
            .rules
            .ids()
            .filter(|&user| uses[user].attributes.iter().any(|(site, _)| *site == attribute));
        is_wanted(Code::LostInput, rule)
            && users.all(|user| !allows(&grammar.rules[user].carried, Code::LostInput))
    };
    let losses = super::losses::lost_texts(grammar, analysis, Some(lexer), &is_loss_wanted);
    let losses = losses.iter().map(catalogue::lost_input);
    for warning in ambiguities.into_iter().chain(losses) {
        warn(None, warning);
    }

    let used: TokenSet = uses.iter().flat_map(|uses| uses.terminals.iter().copied()).collect();
    for (id, terminal) in grammar.terminals.entries() {
        let is_named =
            terminal.pattern.is_some() && terminal.literal.is_none() || terminal.external.is_some();
        if is_named && !terminal.skip && !used.contains(id) {
            warn(Some(&terminal.carried), catalogue::unused_token(terminal.site, &terminal.name));
        }
        if let (Some(literal), Some(Lookalike { site, meant })) =
            (&terminal.literal, &terminal.lookalike)
        {
            let user = uses.ids().find(|&rule| uses[rule].terminals.contains(&id));
            let carried = user.map(|rule| &grammar.rules[rule].carried);
            warn(carried, catalogue::pattern_as_literal(*site, literal, meant));
        }
    }

    let mut shadowed = stolen_text::shadowed(grammar, analysis, lexer, &used);
    shadowed.extend(overruns::warnings(grammar, analysis, lexer, &used));
    for (tokens, warning) in
        shadowed.into_iter().chain(stolen_text::joined(grammar, analysis, lexer))
    {
        let mut carried = tokens.iter().map(|&id| &grammar.terminals[id].carried);
        warn(carried.find(|carried| allows(carried, warning.code)), warning);
    }
}

fn allows(carried: &Carried, code: Code) -> bool {
    let is_dead_code = matches!(code, Code::UnreachableRule | Code::UnusedToken);
    carried.allowed.iter().any(|name| match name.as_str() {
        "warnings" => true,
        "unused" => is_dead_code || code == Code::NeedlessAttribute,
        "dead_code" => is_dead_code,
        name => name == code.name(),
    })
}

impl Uses {
    fn alternative(&mut self, alternative: &Alternative) {
        self.attributes.extend(alternative.guard.as_ref().map(|guard| (guard.site, "when")));
        for element in &alternative.elements {
            self.element(element);
        }
    }

    fn element(&mut self, element: &Element) {
        self.attributes.extend(element.greedy.map(|site| (site, "greedy")));
        match &element.kind {
            ElementKind::Terminal(terminal) => self.terminals.push(*terminal),
            ElementKind::Rule(rule) => self.rules.push(*rule),
            ElementKind::Group(alternatives) => {
                alternatives.iter().for_each(|each| self.alternative(each))
            }
            ElementKind::Optional(inner) | ElementKind::Spanned(inner) => self.element(inner),
            ElementKind::Repeat(repeat) => {
                for each in [&repeat.item].into_iter().chain(&repeat.separator) {
                    self.element(each);
                }
            }
        }
    }
}
