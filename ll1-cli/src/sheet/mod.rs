//! A grammar's analysis in the words of a textbook: names, productions, sets and cells.

mod needs;

use std::collections::{BTreeSet, HashMap};

use ll1_grammar::analysis::Analysis;
use ll1_grammar::cfg::{Cfg, Role, Step, Symbol};
use ll1_grammar::ids::{IdVec, NonterminalId, TerminalId};
use ll1_grammar::model::Grammar;
use ll1_grammar::token_set::TokenSet;
use unicode_width::UnicodeWidthStr;

use crate::console::{Console, Failure};
use crate::source::{Form, Source};
use needs::Means;
pub(crate) use needs::changed_rules;

pub(crate) struct Sheet<'a> {
    pub source: &'a Source,
    pub analysis: &'a Analysis,
    /// Each nonterminal's name. No two rows have the same.
    pub rules: IdVec<NonterminalId, String>,
    /// Each terminal as the grammar spells it, and `$` for the end of input.
    pub tokens: IdVec<TerminalId, String>,
    /// The rules in use, each followed by its helpers.
    pub rows: Vec<NonterminalId>,
    /// The tokens in order of first mention, then the end of input.
    pub columns: Vec<TerminalId>,
}

/// A cell of the table.
#[derive(PartialEq)]
pub(crate) struct Cell {
    /// The positions of the productions that claim it.
    pub productions: Vec<usize>,
    /// Whether nothing chooses among them.
    pub is_conflict: bool,
    /// What chooses, if the token alone does not.
    means: BTreeSet<Means>,
    /// Whether it is empty and its token can follow its rule, so that panic mode pops the rule.
    pub is_synch: bool,
}

impl Cell {
    /// Whether its choice can read ahead at run time.
    pub fn reads_ahead(&self) -> bool {
        self.means.contains(&Means::ReadingAhead)
    }

    /// What chooses among its productions, if it has several and anything does.
    pub fn settled_by(&self) -> Option<&'static str> {
        match self.productions.len() > 1 && !self.is_conflict {
            true if self.reads_ahead() => Some("by reading ahead"),
            true => Some("by lookahead or guard"),
            false => None,
        }
    }
}

impl<'a> Sheet<'a> {
    /// Fails, and prints why, if the grammar has errors other than that it is not LL(1).
    pub fn new(source: &'a Source, console: &mut Console) -> Result<Self, Failure> {
        let analysis = source.analysis(console)?;
        let (grammar, nonterminals) = (&source.compilation.grammar, &analysis.cfg.nonterminals);
        let mut tokens =
            grammar.terminals.map(|terminal| match (&source.form, &terminal.literal) {
                (Form::Bnf(bnf), Some(text)) => bnf.spell_terminal(text),
                _ => terminal.name.clone(),
            });
        tokens[TerminalId::END] = "$".to_owned();
        let declared = grammar
            .terminals
            .entries()
            .filter(|&(id, each)| id > TerminalId::INVALID && !each.skip);
        let columns = declared.map(|(id, _)| id).chain([TerminalId::END]).collect();

        let is_row = |&id: &NonterminalId| {
            nonterminals[id].role != Role::Entry && !nonterminals[id].productions.is_empty()
        };
        let mut rows: Vec<NonterminalId> = nonterminals.ids().filter(is_row).collect();
        rows.sort_by_key(|&id| nonterminals[id].rule);

        // A use under `#[greedy]` has a copy of its rule, with the same title.
        let (mut rules, mut counts) = (analysis.cfg.names(grammar), HashMap::new());
        for &row in &rows {
            let count: &mut usize = counts.entry(rules[row].clone()).or_default();
            *count += 1;
            if *count > 1 {
                rules[row] += &format!("#{count}");
            }
        }
        Ok(Self { source, analysis, rules, tokens, rows, columns })
    }

    /// Whether one token makes every choice in the table, as rewriting and greed have left it.
    pub fn is_ll1(&self) -> bool {
        let is_contested = |&row: &NonterminalId| {
            self.columns.iter().any(|&token| self.cell(row, token).productions.len() > 1)
        };
        self.analysis.table.conflicts.is_empty()
            && self.analysis.table.ordered_choices.is_empty()
            && self.analysis.cycles.is_empty()
            && !self.rows.iter().any(is_contested)
    }

    /// One line on whether the grammar is LL(1).
    pub fn verdict(&self) -> String {
        let cells = self
            .rows
            .iter()
            .flat_map(|&row| self.columns.iter().map(move |&token| self.cell(row, token)));
        match (cells.filter(|cell| cell.is_conflict).count(), self.analysis.cycles.is_empty()) {
            (0, true) if self.analysis.table.conflicts.is_empty() => {
                let needs = self.needs();
                let means = || needs.iter().flat_map(|need| &need.means);
                let by_text = means().any(|&each| each == Means::SameText);
                let settles = match (means().any(|&each| each != Means::SameText), by_text) {
                    (false, false) => return "LL(1)".to_owned(),
                    (true, false) => "its attributes settle",
                    (false, true) => "reading ahead settles",
                    (true, true) => "its attributes and reading ahead settle",
                };
                format!("not LL(1), but {settles} {}", count(needs.len(), "choice"))
            }
            (0, true) => "not LL(1): two alternatives can be empty".to_owned(),
            (0, false) => "not LL(1): it is left-recursive".to_owned(),
            (cells, true) => format!("not LL(1): it has a conflict in {}", count(cells, "cell")),
            (cells, false) => format!(
                "not LL(1): it is left-recursive, and has a conflict in {}",
                count(cells, "cell")
            ),
        }
    }

    pub fn cell(&self, row: NonterminalId, token: TerminalId) -> Cell {
        let Analysis { table, sets, .. } = self.analysis;
        let predicts = &table.rows[row].predicts;
        let productions: Vec<usize> =
            (0..predicts.len()).filter(|&each| predicts[each].contains(token)).collect();
        let is_decided = table.rows[row].decisions.iter().any(|(tokens, _)| tokens.contains(token));
        Cell {
            is_conflict: productions.len() > 1 && !is_decided,
            is_synch: productions.is_empty() && sets.follow[row].contains(token),
            means: self.means(row, token),
            productions,
        }
    }

    /// Whether a row is an operator loop inside an operand, which takes its operators by their levels.
    fn is_inner_loop(&self, row: NonterminalId) -> bool {
        matches!(self.analysis.cfg.nonterminals[row].role, Role::Operators { inside: Some(_) })
    }

    /// A row's distinct cells that have productions or are synch, each with its tokens.
    pub fn entries(&self, row: NonterminalId) -> Vec<(Cell, Vec<TerminalId>)> {
        let mut entries: Vec<(Cell, Vec<TerminalId>)> = Vec::new();
        for &token in &self.columns {
            let cell = self.cell(row, token);
            match entries.iter_mut().find(|(known, _)| *known == cell) {
                Some((_, tokens)) => tokens.push(token),
                None => entries.push((cell, vec![token])),
            }
        }
        entries.retain(|(cell, _)| !cell.productions.is_empty() || cell.is_synch);
        entries.sort_by(|(a, _), (b, _)| {
            (a.is_synch, &a.productions).cmp(&(b.is_synch, &b.productions))
        });
        entries
    }

    /// About how many characters wide the table is, as a grid with a column for each token.
    pub fn grid_width(&self) -> usize {
        /// A line between two columns, and a blank on each side of it.
        const FRAME: usize = 3;
        let mut widths = self.tokens.map(|name| name.width());
        for &row in &self.rows {
            for (position, tokens) in self.analysis.table.rows[row].predicts.iter().enumerate() {
                let width = self.production(row, position).width();
                tokens.iter().for_each(|token| widths[token] = widths[token].max(width));
            }
        }
        let heads = self.rows.iter().map(|&row| self.rules[row].width()).max().unwrap_or(0);
        heads + self.columns.iter().map(|&token| widths[token] + FRAME).sum::<usize>()
    }

    /// `E' -> + T E'`
    pub fn production(&self, row: NonterminalId, position: usize) -> String {
        let steps = &self.analysis.cfg.nonterminals[row].productions[position].steps;
        format!("{} -> {}", self.rules[row], self.body(steps))
    }

    /// `+ T E'`, or `ε`.
    pub fn body(&self, steps: &[Step]) -> String {
        let names: Vec<&str> = steps.iter().filter_map(|step| self.symbol(step.symbol)).collect();
        if names.is_empty() { "ε".to_owned() } else { names.join(" ") }
    }

    /// `None` for a marker.
    pub fn symbol(&self, symbol: Symbol) -> Option<&str> {
        match symbol {
            Symbol::Terminal(token) => Some(&self.tokens[token]),
            Symbol::Nonterminal(rule) => Some(&self.rules[rule]),
            Symbol::Marker(_) => None,
        }
    }

    /// FIRST, with ε if the rule is nullable.
    pub fn first(&self, row: NonterminalId) -> Vec<&str> {
        let sets = &self.analysis.sets;
        self.names(&sets.first[row]).chain(sets.nullable[row].then_some("ε")).collect()
    }

    pub fn follow(&self, row: NonterminalId) -> Vec<&str> {
        self.names(&self.analysis.sets.follow[row]).collect()
    }

    fn names(&self, set: &TokenSet) -> impl Iterator<Item = &str> {
        set.listed().map(|token| self.tokens[token].as_str())
    }

    /// A token's name in JSON, where a terminal of BNF needs no quotes, unless it is `$`.
    pub fn json_token(&self, token: TerminalId) -> &str {
        match (&self.source.form, &self.source.compilation.grammar.terminals[token].literal) {
            (Form::Bnf(_), Some(text)) if text != "$" => text,
            _ => &self.tokens[token],
        }
    }

    /// What a helper stands for in the grammar's text. `None` for a rule.
    pub fn meaning(&self, row: NonterminalId) -> Option<String> {
        let (grammar, helper) =
            (&self.source.compilation.grammar, &self.analysis.cfg.nonterminals[row]);
        let rule = &grammar.rules[helper.rule].title;
        let text = grammar.print_site(helper.rule, helper.site).unwrap_or_else(|| rule.clone());
        Some(match helper.role {
            Role::Rule | Role::Entry => return None,
            Role::Group | Role::Optional | Role::FirstItem => text,
            Role::Loop | Role::Separator => format!("more of {text}"),
            Role::AfterSeparator => format!("what follows a separator in {text}"),
            Role::Operand => format!("an operand of {rule}"),
            Role::Climb => match operand_level(grammar, &self.analysis.cfg, row) {
                Some(level) => format!("#[level({level})] {rule}"),
                None => format!("an operand of {rule}, with tighter operators"),
            },
            Role::Level(_) => format!("an operator of {rule}"),
            Role::Operators { .. } => format!("more operators of {rule}"),
            Role::Fence(_) => format!("the end of a non-associative operator of {rule}"),
            Role::Tail => format!("the rest of the left-recursive {rule}"),
            Role::Rest => format!("what follows a common prefix in {rule}"),
        })
    }
}

/// The `N` of the `#[level(N)]` that a helper stands for. Those are its rule's first climbs.
pub(crate) fn operand_level(grammar: &Grammar, cfg: &Cfg, id: NonterminalId) -> Option<u32> {
    let rule = cfg.nonterminals[id].rule;
    let climbs = cfg
        .nonterminals
        .entries()
        .filter(|(_, each)| each.rule == rule && each.role == Role::Climb);
    let mut levels = grammar.rules[rule].operand_levels.iter().zip(climbs);
    levels.find(|(_, (climb, _))| *climb == id).map(|(&level, _)| level)
}

/// `1 rule`, `2 rules`.
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
