//! Gathering all that an error says about a conflict.

use super::text::Writer;
use crate::analysis::{Analysis, Conflict, Place};
use crate::cfg::{Nonterminal, Role};
use crate::collections::{IntoVec, sort_by_key};
use crate::diagnostic::catalogue::{Ambiguity, Branch, Choice, ConflictReport, Reason};
use crate::explain::{Budget, Context, Paths};
use crate::ids::{IdVec, NonterminalId, RuleId, TerminalId};
use crate::lexer::Lexer;
use crate::model::Grammar;

/// How many steps the searches for an ambiguity share among all conflicts.
const AMBIGUITY_STEPS: usize = 20_000;
/// The most steps that one conflict may take of those.
const AMBIGUITY_STEPS_FOR_ONE: usize = 3_000;

/// For how many conflicts of one rule changes are tried. Each change goes through the whole rule.
const TRIED_IN_A_RULE: usize = 50;

pub(super) struct Reporter<'a> {
    grammar: &'a Grammar,
    paths: Paths<'a>,
    writer: Writer<'a>,
    budget: Budget,
    /// How many conflicts of each rule have been reported.
    counts: IdVec<RuleId, usize>,
}

impl<'a> Reporter<'a> {
    pub fn new(
        grammar: &'a Grammar,
        analysis: &'a Analysis,
        lexer: Option<&'a Lexer>,
        conflicts: usize,
    ) -> Self {
        let writer = Writer::new(grammar, &analysis.cfg, lexer);
        let budget = Budget::new(AMBIGUITY_STEPS, conflicts, AMBIGUITY_STEPS_FOR_ONE)
            .scaled_to(&analysis.cfg);
        Self {
            grammar,
            paths: Paths::new(analysis),
            writer,
            budget,
            counts: grammar.rules.map(|_| 0),
        }
    }

    /// The report without its fixes, and for a token from FOLLOW, the rule that puts it there.
    pub fn report(&mut self, conflict: &Conflict) -> (ConflictReport, Option<RuleId>) {
        let Analysis { cfg, table, .. } = self.paths.analysis;
        let id = conflict.nonterminal;
        let token = conflict.shared.first().copied().or(conflict.tokens.listed().next());
        let begins = |production: usize| {
            token.is_some_and(|token| table.rows[id].starts[production].contains(token))
        };
        // Those that take the token come first, and one of them carries the explanation.
        let mut productions = conflict.productions.clone();
        sort_by_key(&mut productions, |&production| !begins(production));
        let token_after =
            token.filter(|_| !productions.iter().all(|&production| begins(production)));
        let context = self
            .paths
            .context(id, token_after)
            .unwrap_or(Context { calls: Vec::new(), followed: None });

        let places =
            productions.iter().map(|&production| Place { nonterminal: id, production, step: 0 });
        let places: Vec<Place> = places.into_vec();
        let name = |token: TerminalId| self.grammar.terminals[token].name.clone();
        let rule = self.nonterminal(id).rule;
        let follow_rule =
            context.followed.map(|index| self.nonterminal(context.calls[index].nonterminal).rule);
        self.counts[rule] += 1;
        let report = ConflictReport {
            rule: self.title(id),
            kind: conflict.kind,
            choice: choice(self.nonterminal(id).role),
            tokens: conflict.tokens.listed().map(name).into_vec(),
            token: token.map(name),
            shared: conflict.shared.iter().copied().map(name).into_vec(),
            branches: places.iter().map(|&place| self.branch(&context, place, token)).into_vec(),
            ambiguity: self.ambiguity(conflict),
            search_gave_up: conflict.search_gave_up,
            was_hurried: cfg.hurried_rules.contains(&rule)
                || follow_rule.is_some_and(|rule| cfg.hurried_rules.contains(&rule)),
            is_one_too_many: self.counts[rule] > TRIED_IN_A_RULE,
            hides_operand: choice(self.nonterminal(id).role) == Choice::Continuation
                && context.followed.is_some_and(|index| {
                    context.calls[index + 1..].iter().any(|call| {
                        matches!(self.nonterminal(call.nonterminal).role, Role::Level(_))
                    })
                }),
            fixes: Vec::new(),
        };
        (report, follow_rule)
    }

    fn branch(&mut self, context: &Context, place: Place, token: Option<TerminalId>) -> Branch {
        let nonterminal = self.nonterminal(place.nonterminal);
        let production = &nonterminal.productions[place.production];
        let found = token.and_then(|token| self.paths.through_to(context, place, token));
        let (derivation, way, follows) =
            found.unwrap_or_else(|| (self.paths.through(context, place), Vec::new(), false));

        // An operator loop's production stands for a whole level, of which only one is meant.
        let operator = way.get(1).filter(|next| {
            !follows && matches!(self.nonterminal(next.nonterminal).role, Role::Level(_))
        });
        let site = operator.map_or(production.site, |next| {
            self.nonterminal(next.nonterminal).productions[next.production].site
        });
        let is_exit = production.site == nonterminal.site && production.symbols().next().is_none();
        let reason = match (follows, context.followed) {
            (true, Some(index)) => self.follow_reason(&context.calls[index..], &way),
            _ => self.first_reason(&way),
        };
        Branch {
            site,
            text: self
                .grammar
                .print_site(nonterminal.rule, site)
                .unwrap_or_else(|| self.title(place.nonterminal)),
            is_exit,
            takes_token: !follows && !way.is_empty(),
            example: self.writer.sentence(&self.paths.events(&derivation)),
            reason,
        }
    }

    fn first_reason(&self, way: &[Place]) -> Option<Reason> {
        let through = self.rules(way.get(1..)?);
        let site = way.last()?.rest(&self.paths.analysis.cfg)[0].site;
        (!through.is_empty()).then_some(Reason::Begins { through, site })
    }

    /// `calls` leads from where the token follows down to the choice, and `way` down to the token.
    fn follow_reason(&self, calls: &[Place], way: &[Place]) -> Option<Reason> {
        let cfg = &self.paths.analysis.cfg;
        let (call, owner) = (calls.first()?, self.nonterminal(calls.first()?.nonterminal));
        let callees = calls.iter().filter_map(|call| call.rest(cfg)[0].callee());
        let ending: Vec<String> = callees
            .filter(|&id| self.nonterminal(id).role == Role::Rule)
            .map(|id| self.title(id))
            .into_vec();
        if owner.role == Role::Entry {
            return Some(Reason::EndsInput { ending, site: owner.site });
        }
        let site = way.first()?.rest(cfg)[0].site;
        let text = self.grammar.print_alternative_at(owner.rule, site);
        let text =
            text.or_else(|| self.grammar.print_alternative_at(owner.rule, call.rest(cfg)[0].site));
        Some(Reason::Follows {
            rule: self.title(call.nonterminal),
            text,
            ending,
            through: self.rules(&way[1..]),
            site,
        })
    }

    fn ambiguity(&mut self, conflict: &Conflict) -> Option<Ambiguity> {
        let search =
            |steps: &mut usize| self.paths.ambiguity(conflict, steps, |parses, _| Some(parses));
        let [one, other] = self.budget.spend(search)?;
        Some(Ambiguity { parses: self.writer.parses([&one, &other]) })
    }

    /// The rules in which these places lie, helpers left out.
    fn rules(&self, places: &[Place]) -> Vec<String> {
        let is_rule = |id: &NonterminalId| self.nonterminal(*id).role == Role::Rule;
        places
            .iter()
            .map(|place| place.nonterminal)
            .filter(is_rule)
            .map(|id| self.title(id))
            .into_vec()
    }

    fn nonterminal(&self, id: NonterminalId) -> &'a Nonterminal {
        &self.paths.analysis.cfg.nonterminals[id]
    }

    fn title(&self, id: NonterminalId) -> String {
        self.grammar.rules[self.nonterminal(id).rule].title.clone()
    }
}

pub(super) fn choice(role: Role) -> Choice {
    match role {
        Role::Optional => Choice::Optional,
        Role::FirstItem => Choice::List,
        Role::Loop | Role::Separator | Role::AfterSeparator => Choice::Repetition,
        Role::Operators { .. } | Role::Tail => Choice::Continuation,
        Role::Rest => Choice::AfterPrefix,
        _ => Choice::Alternatives,
    }
}
