//! The choices that one token does not make, and what makes each.

use std::collections::{BTreeMap, BTreeSet};

use ll1_grammar::analysis::Decision;
use ll1_grammar::cfg::{Cfg, Nonterminal, Production, Symbol};
use ll1_grammar::ids::{Id, NonterminalId, RuleId, TerminalId};
use ll1_grammar::lower::lower;
use ll1_grammar::site::Site;
use ll1_grammar::token_set::TokenSet;

use super::Sheet;

/// What settles a choice, from the cheapest to the dearest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Means {
    Rewriting,
    /// So many tokens, counting the next one.
    Tokens(u32),
    /// Under `#[lookahead(*)]`, an alternative fits wherever the later ones do.
    Order,
    Guard,
    Greed,
    ReadingAhead,
    /// The same, because tokens that begin different alternatives can have the same text.
    SameText,
}

/// One choice as the grammar has it.
pub(crate) struct Need {
    pub rule: RuleId,
    /// The element, or the rule's name.
    pub site: Site,
    pub means: BTreeSet<Means>,
    /// The next tokens on which they are needed. Empty for rewriting.
    pub tokens: TokenSet,
}

impl Means {
    pub fn name(self) -> String {
        match self {
            Self::Rewriting => "rewriting".to_owned(),
            Self::Tokens(tokens) => format!("{tokens} tokens"),
            Self::Order => "the order as written".to_owned(),
            Self::Guard => "a guard".to_owned(),
            Self::Greed => "greed".to_owned(),
            Self::ReadingAhead => "reading ahead".to_owned(),
            Self::SameText => "reading ahead between tokens with the same text".to_owned(),
        }
    }
}

/// `2 tokens and greed`
fn names(means: &BTreeSet<Means>) -> String {
    let names: Vec<String> = means.iter().map(|each| each.name()).collect();
    match &names[..] {
        [others @ .., last] if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => names.concat(),
    }
}

impl Sheet<'_> {
    /// What settles one cell. Empty if its token does, or nothing.
    pub fn means(&self, id: NonterminalId, token: TerminalId) -> BTreeSet<Means> {
        let (table, sets) = (&self.analysis.table, &self.analysis.sets);
        let row = &table.rows[id];
        let mut means = BTreeSet::new();
        for &(_, root) in row.decisions.iter().filter(|(tokens, _)| tokens.contains(token)) {
            means.extend(row.steps.reachable([root]).into_iter().filter_map(
                |step| match row.steps[step] {
                    Decision::Guard { .. } => Some(Means::Guard),
                    Decision::ReadAhead(_) => Some(Means::ReadingAhead),
                    _ => None,
                },
            ));
            let tokens = row.steps.tokens_read(root);
            if tokens > 1 && !means.contains(&Means::ReadingAhead) {
                means.insert(Means::Tokens(tokens));
            }
        }
        let mut ordered = table.ordered_choices.iter();
        if !means.contains(&Means::ReadingAhead)
            && ordered.any(|choice| choice.nonterminal == id && choice.tokens.contains(token))
        {
            means.insert(Means::Order);
        }
        let Nonterminal { greedy, productions, .. } = &self.analysis.cfg.nonterminals[id];
        let leaves = |each: &Production| {
            sets.all_nullable(&each.steps) && !sets.first_of(&each.steps).contains(token)
        };
        if means.is_empty()
            && greedy.is_some_and(|site| table.settled_by.contains(&site))
            && sets.first[id].contains(token)
            && sets.follow[id].contains(token)
            && productions.iter().any(leaves)
            && !self.is_inner_loop(id)
        {
            means.insert(Means::Greed);
        }
        means
    }

    /// The tokens for which a row takes different productions, though they can have the same text.
    ///
    /// Only there can two such tokens both come next. Elsewhere the open phrases rule one out.
    fn tokens_in_doubt(&self, id: NonterminalId, readings: &[(TerminalId, TokenSet)]) -> TokenSet {
        let predicts = &self.analysis.table.rows[id].predicts;
        let mut in_doubt = TokenSet::default();
        for (token, others) in readings {
            for own in (0..predicts.len()).filter(|&own| predicts[own].contains(*token)) {
                for rival in (0..predicts.len()).filter(|&rival| rival != own) {
                    if predicts[rival].meets(others) {
                        in_doubt.insert(*token);
                        in_doubt.add(&predicts[rival].intersection(others));
                    }
                }
            }
        }
        in_doubt
    }

    /// Every choice that needs more than its next token, in the order of the text.
    pub fn needs(&self) -> Vec<Need> {
        let (grammar, cfg) = (&self.source.compilation.grammar, &self.analysis.cfg);
        let mut needs: BTreeMap<(Site, RuleId), Need> = BTreeMap::new();
        let mut add =
            |rule: RuleId, site: Site, means: BTreeSet<Means>, token: Option<TerminalId>| {
                if !means.is_empty() {
                    let new =
                        Need { rule, site, means: BTreeSet::new(), tokens: TokenSet::default() };
                    let need = needs.entry((site, rule)).or_insert(new);
                    need.means.extend(means);
                    token.into_iter().for_each(|token| need.tokens.insert(token));
                }
            };
        let lexer = self.source.compilation.lexer.iter();
        let readings = Vec::from_iter(lexer.flat_map(|lexer| lexer.rivalry.second_readings()));
        let mut greedy = BTreeSet::new();
        for &row in &self.rows {
            let Nonterminal { rule, site, greedy: attribute, .. } = cfg.nonterminals[row];
            for &token in &self.columns {
                let means = self.means(row, token);
                greedy.extend(attribute.filter(|_| means.contains(&Means::Greed)));
                add(rule, site, means, Some(token));
            }
            for token in self.tokens_in_doubt(row, &readings).iter() {
                add(rule, site, BTreeSet::from([Means::SameText]), Some(token));
            }
        }
        // Greed can also settle what is left after a peek or a guard, or be folded in by rewriting.
        for each in cfg.nonterminals.iter() {
            let used = each.greedy.filter(|site| self.analysis.table.settled_by.contains(site));
            if used.is_some_and(|site| greedy.insert(site)) {
                add(each.rule, each.site, BTreeSet::from([Means::Greed]), None);
            }
        }
        for rule in rewritten_rules(&lower(grammar, &mut Vec::new()), cfg) {
            add(rule, grammar.rules[rule].name.site, BTreeSet::from([Means::Rewriting]), None);
        }
        let mut needs: Vec<Need> = needs.into_values().collect();
        for Need { means, .. } in &mut needs {
            if means.contains(&Means::ReadingAhead) {
                means.remove(&Means::SameText);
            }
            let furthest = means.iter().copied().rfind(|each| matches!(each, Means::Tokens(_)));
            means.retain(|&each| !matches!(each, Means::Tokens(_)) || Some(each) == furthest);
        }
        needs
    }

    /// `line 3: "else" stmt in stmt needs greed, on "else"`
    pub fn describe(&self, need: &Need) -> String {
        /// How many of the tokens are named.
        const SHOWN: usize = 6;
        let grammar = &self.source.compilation.grammar;
        let rule = &grammar.rules[need.rule].title;
        let choice = match grammar.print_site(need.rule, need.site) {
            Some(element) => format!("`{element}` in `{rule}`"),
            None => format!("`{rule}`"),
        };
        let mut tokens: Vec<&str> =
            need.tokens.listed().map(|token| &*self.tokens[token]).collect();
        if tokens.len() > SHOWN {
            tokens.splice(SHOWN.., ["…"]);
        }
        let tokens =
            if tokens.is_empty() { String::new() } else { format!(", on {}", tokens.join(" ")) };
        format!(
            "line {}: {choice} needs {}{tokens}",
            self.source.line_of(need.site),
            names(&need.means)
        )
    }
}

/// The rules of which rewriting has changed or dropped a part.
pub(crate) fn changed_rules(before: &Cfg, after: &Cfg) -> BTreeSet<RuleId> {
    changed(before, after).map(|each| each.rule).collect()
}

/// The same, without those that were only merged into their users.
fn rewritten_rules(before: &Cfg, after: &Cfg) -> BTreeSet<RuleId> {
    changed(before, after)
        .filter(|each| !each.productions.is_empty())
        .map(|each| each.rule)
        .collect()
}

fn changed<'a>(before: &'a Cfg, after: &'a Cfg) -> impl Iterator<Item = &'a Nonterminal> {
    let symbols = |nonterminal: &Nonterminal| -> Vec<Vec<Symbol>> {
        let productions = nonterminal.productions.iter();
        productions.map(|each| each.symbols().map(|step| step.symbol).collect()).collect()
    };
    let is_changed = move |(id, each): &(NonterminalId, &Nonterminal)| {
        before.nonterminals.get(id.index()).map(symbols).unwrap_or_default() != symbols(each)
    };
    after.nonterminals.entries().filter(is_changed).map(|(_, each)| each)
}
