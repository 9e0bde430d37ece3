//! `ll1 sets --why`: the chain of productions behind one member of a set.

use std::collections::{HashMap, VecDeque};
use std::io::Write;

use ll1_grammar::analysis::Place;
use ll1_grammar::cfg::{Role, Step};
use ll1_grammar::explain::Paths;
use ll1_grammar::ids::{NonterminalId, TerminalId};
use unicode_width::UnicodeWidthStr;

use crate::bnf::{Bnf, plain_name};
use crate::console::{Console, Failure};
use crate::sheet::Sheet;

/// A production, and what follows from it and the links before it.
type Link = (Place, String);

struct Why<'a> {
    sheet: &'a Sheet<'a>,
    paths: Paths<'a>,
}

pub(super) fn run(
    sheet: &Sheet<'_>,
    rule: &str,
    token: &str,
    console: &mut Console,
) -> Result<(), Failure> {
    let unknown = |what: &str, name: &str| {
        Failure::Call(format!("{} has no {what} `{name}`", sheet.source.path))
    };
    let spellings = [rule.to_owned(), Bnf::spell_rule(&plain_name(rule))];
    let row = sheet.rows.iter().find(|&&row| spellings.contains(&sheet.rules[row]));
    let row = *row.ok_or_else(|| unknown("rule", rule))?;
    let terminals = &sheet.source.compilation.grammar.terminals;
    let columns = || sheet.columns.iter().copied();
    let column = (columns().find(|&each| sheet.tokens[each] == token))
        .or_else(|| columns().find(|&each| terminals[each].literal.as_deref() == Some(token)));

    let mut why = Why { sheet, paths: Paths::new(sheet.analysis) };
    let (token, chains) = match column {
        Some(token) => (
            &*sheet.tokens[token],
            vec![("FIRST", why.first(row, token)), ("FOLLOW", why.follow(row, token))],
        ),
        None if matches!(token, "ε" | "ϵ" | "eps" | "epsilon" | "()") => {
            ("ε", vec![("FIRST", why.empty(row))])
        }
        None => return Err(unknown("token", token)),
    };
    for (set, links) in chains {
        let claim = format!("in {set}({})", sheet.rules[row]);
        match links {
            None => writeln!(console, "{token} is not {claim}.")?,
            Some(links) => writeln!(console, "{token} is {claim}:\n{}", why.lines(&links))?,
        }
    }
    Ok(())
}

impl Why<'_> {
    fn first(&mut self, row: NonterminalId, token: TerminalId) -> Option<Vec<Link>> {
        let count = self.sheet.analysis.cfg.nonterminals[row].productions.len();
        let starts = (0..count).map(|production| Place { nonterminal: row, production, step: 0 });
        let chain =
            starts.filter_map(|start| self.paths.beginning(start, token)).min_by_key(Vec::len)?;
        Some(self.beginning(&chain, token))
    }

    /// From the token up, each production that can begin with it.
    fn beginning(&self, chain: &[Place], token: TerminalId) -> Vec<Link> {
        let link = |&place: &Place| {
            let reason = self.vanishing(&self.steps(place)[..place.step]);
            (place, format!("{reason}{}", self.member(token, "FIRST", place.nonterminal)))
        };
        chain.iter().rev().map(link).collect()
    }

    fn follow(&mut self, row: NonterminalId, token: TerminalId) -> Option<Vec<Link>> {
        let cfg = &self.sheet.analysis.cfg;
        let context = self.paths.context(row, Some(token))?;
        let calls = &context.calls[context.followed?..];
        let after = self.paths.beginning(calls[0].next(), token)?;
        let mut links = self.beginning(&after[1..], token);
        for (index, &call) in calls.iter().enumerate() {
            let end = if index == 0 { after[0].step } else { self.steps(call).len() };
            let reason = match cfg.nonterminals[call.nonterminal].role {
                Role::Entry => "the input can end here, so ".to_owned(),
                _ => self.vanishing(&self.steps(call)[call.step + 1..end]),
            };
            let callee = call.rest(cfg)[0].callee()?;
            links.push((call, format!("{reason}{}", self.member(token, "FOLLOW", callee))));
        }
        Some(links)
    }

    /// The productions by which a rule derives ε, each after those that it needs.
    fn empty(&self, row: NonterminalId) -> Option<Vec<Link>> {
        let cfg = &self.sheet.analysis.cfg;
        let nullable = cfg.nonterminals.ids().filter(|&id| self.sheet.analysis.sets.nullable[id]);
        let mut waiting: VecDeque<NonterminalId> = nullable.collect();
        // For each nullable rule, when its production was found, and which that is.
        let mut found: HashMap<NonterminalId, (usize, Place)> = HashMap::new();
        while let Some(nonterminal) = waiting.pop_front() {
            let is_found =
                |step: &Step| step.callee().is_some_and(|callee| found.contains_key(&callee));
            let mut productions = cfg.nonterminals[nonterminal].productions.iter();
            match productions.position(|production| production.symbols().all(is_found)) {
                Some(production) => {
                    _ = found.insert(
                        nonterminal,
                        (found.len(), Place { nonterminal, production, step: 0 }),
                    )
                }
                None => waiting.push_back(nonterminal),
            }
        }
        let (mut used, mut next) = (vec![found.remove(&row)?], 0);
        while let Some(&(_, place)) = used.get(next) {
            used.extend(place.rest(cfg).iter().filter_map(|step| found.remove(&step.callee()?)));
            next += 1;
        }
        used.sort_unstable();
        let link = |(_, place): (usize, Place)| {
            (place, format!("{} can be empty", self.sheet.rules[place.nonterminal]))
        };
        Some(used.into_iter().map(link).collect())
    }

    fn steps(&self, place: Place) -> &[Step] {
        Place { step: 0, ..place }.rest(&self.sheet.analysis.cfg)
    }

    fn member(&self, token: TerminalId, set: &str, rule: NonterminalId) -> String {
        format!("{} is in {set}({})", self.sheet.tokens[token], self.sheet.rules[rule])
    }

    fn vanishing(&self, steps: &[Step]) -> String {
        match steps.iter().all(Step::is_marker) {
            true => String::new(),
            false => format!("{} can be empty, so ", self.sheet.body(steps)),
        }
    }

    fn lines(&self, links: &[Link]) -> String {
        let Sheet { source, analysis, .. } = self.sheet;
        let production = |place: Place| {
            let owner = &analysis.cfg.nonterminals[place.nonterminal];
            let text = match owner.role {
                Role::Entry => self.sheet.body(self.steps(place)),
                _ => self.sheet.production(place.nonterminal, place.production),
            };
            format!("line {}: {text}", source.line_of(owner.productions[place.production].site))
        };
        let productions: Vec<String> = links.iter().map(|&(place, _)| production(place)).collect();
        let width = productions.iter().map(|text| text.width()).max().unwrap_or(0);
        let lines = productions.iter().zip(links).map(|(text, (_, conclusion))| {
            format!("  {text}{}    {conclusion}", " ".repeat(width - text.width()))
        });
        lines.collect::<Vec<String>>().join("\n")
    }
}
