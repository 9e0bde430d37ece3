//! Warnings for a token that takes text which another was meant to have.

use crate::analysis::{Analysis, Place, Sets};
use crate::cfg::{Cfg, Symbol};
use crate::collections::{IntoVec, Map, Set, SortedSet};
use crate::diagnostic::{Diagnostic, catalogue};
use crate::graph::Graph;
use crate::ids::{IdVec, NonterminalId, TerminalId};
use crate::lexer::{Lexer, Rivals, Tie};
use crate::model::{Context, Grammar};
use crate::token_set::TokenSet;

/// How many automata or sets one kind of warning may build. The rest of a grammar goes unchecked.
pub(super) const MAX_BUILT: usize = 32;

/// A warning, and the tokens on which it can be allowed.
pub(super) type Finding = ([TerminalId; 2], Diagnostic);

/// The patterns that can come next somewhere, and lose a text there to a pattern that cannot.
pub(super) fn shadowed(
    grammar: &Grammar,
    analysis: &Analysis,
    lexer: &Lexer,
    used: &TokenSet,
) -> Vec<Finding> {
    // A literal, or a token that no rule uses, reserves its text on purpose.
    let is_plain = |id: TerminalId| {
        let terminal = &grammar.terminals[id];
        used.contains(id) && terminal.literal.is_none() && terminal.context == Context::Free
    };
    let mut suspects: SortedSet<(TerminalId, TerminalId)> =
        lexer.tied_pairs().filter(|&(loser, winner)| is_plain(loser) && is_plain(winner)).collect();
    if suspects.is_empty() {
        return Vec::new();
    }

    let (mut findings, mut ties) = (Vec::new(), Map::<TokenSet, Vec<Tie>>::default());
    let (competition, mut seen) = (Competition::new(grammar), Set::default());
    let Analysis { cfg, sets, .. } = analysis;
    let places = next_sets(cfg, sets).chain(next_sets_after_calls(cfg, sets));
    for next in places.filter(|next| seen.insert(next.clone())) {
        let harms =
            |loser: TerminalId, winner: TerminalId| next.contains(loser) && !next.contains(winner);
        if !suspects.iter().any(|&(loser, winner)| harms(loser, winner)) {
            continue;
        }
        let competing = competition.at(&next);
        if ties.len() == MAX_BUILT && !ties.contains_key(&competing) {
            continue;
        }
        let ties = ties.get_or_insert_with_key(competing, |competing| {
            lexer.rivals(competing.clone()).map(|rivals| rivals.ties()).unwrap_or_default()
        });
        for Tie { loser, winner, text } in ties.iter() {
            if harms(*loser, *winner) && suspects.contains(&(*loser, *winner)) {
                suspects.retain(|(other, _)| other != loser);
                let (lost, won) = (&grammar.terminals[*loser], &grammar.terminals[*winner]);
                let warning = catalogue::shadowed_token(lost.site, &lost.name, &won.name, text);
                findings.push(([*loser, *winner], warning));
            }
        }
    }
    findings
}

/// The contextual patterns for names that let a keyword run into the name after it.
pub(super) fn joined(grammar: &Grammar, analysis: &Analysis, lexer: &Lexer) -> Vec<Finding> {
    let names = grammar.terminals.entries().filter(|(_, terminal)| {
        terminal.context == Context::Contextual && terminal.literal.is_none()
    });
    let mut names = names.map(|(id, _)| id).take(MAX_BUILT).peekable();
    // Where no space is skipped, tokens are meant to touch.
    if names.peek().is_none() || !lexer.skips_space(grammar) {
        return Vec::new();
    }
    let samples = lexer.samples(grammar);
    let finding = |name: TerminalId| {
        let alone = lexer.rivals(TokenSet::from_iter([name]))?;
        let mut words = ["foo", "Foo", "FOO"].into_iter().chain(samples[name].as_deref());
        let word = words.find(|word| is_word(word) && alone.longest_match(word) == word.len())?;
        let (keyword, joined) = joined_keyword(grammar, analysis, lexer, (name, &alone), word)?;
        let (terminal, text) = (&grammar.terminals[name], joined.strip_suffix(word)?);
        Some(([name, keyword], catalogue::joined_words(terminal.site, &terminal.name, text, word)))
    };
    names.filter_map(finding).into_vec()
}

/// A keyword that is read as such somewhere, though it and the `word` after it make one name.
/// It comes with that name.
fn joined_keyword(
    grammar: &Grammar,
    Analysis { cfg, sets, .. }: &Analysis,
    lexer: &Lexer,
    (name, alone): (TerminalId, &Rivals<'_>),
    word: &str,
) -> Option<(TerminalId, String)> {
    let joined = grammar.terminals.map(|terminal| {
        let literal = terminal.literal.as_deref().filter(|text| is_word(text))?;
        let spellings =
            [literal.to_owned(), literal.to_ascii_uppercase(), literal.to_ascii_lowercase()];
        let count = if grammar.options.ignore_case { spellings.len() } else { 1 };
        let mut texts = spellings.into_iter().take(count).map(|spelling| spelling + word);
        texts.find(|text| alone.longest_match(text) == text.len())
    });
    joined.iter().flatten().next()?;

    // In this copy, a keyword stands only where the name can come after it.
    let mut copy = cfg.clone();
    for id in cfg.nonterminals.ids() {
        for production in &mut copy.nonterminals[id].productions {
            for index in 0..production.steps.len() {
                if let Symbol::Terminal(token) = production.steps[index].symbol
                    && (joined[token].is_none()
                        || !sets.next_of(id, &production.steps[index + 1..]).contains(name))
                {
                    production.steps[index].symbol = Symbol::Terminal(TerminalId::INVALID);
                }
            }
        }
    }
    let (copy_sets, competition) = (Sets::new(&copy), Competition::new(grammar));
    let mut known: Map<TokenSet, Option<Rivals<'_>>> = Map::default();
    for (next, keywords) in next_sets(cfg, sets).zip(next_sets(&copy, &copy_sets)) {
        for keyword in keywords.iter().filter(|_| !next.contains(name)) {
            let Some(text) = joined[keyword].as_ref().filter(|_| known.len() < MAX_BUILT) else {
                continue;
            };
            let rivals = known.get_or_insert_with_key(competition.at(&next), |competing| {
                lexer.rivals(competing.clone())
            });
            if rivals.as_ref()?.longest_match(text) == text.len() - word.len() {
                return Some((keyword, text.clone()));
            }
        }
    }
    None
}

fn is_word(text: &str) -> bool {
    text.starts_with(char::is_alphabetic) && text.chars().all(|c| c.is_alphanumeric() || c == '_')
}

/// The tokens that can come first in each entry point, and after each terminal in a production.
fn next_sets<'a>(cfg: &'a Cfg, sets: &'a Sets) -> impl Iterator<Item = TokenSet> + 'a {
    let productions = (cfg.nonterminals.entries())
        .flat_map(|(id, each)| each.productions.iter().map(move |each| (id, &each.steps)));
    let after_terminals = productions.flat_map(move |(id, steps)| {
        let terminals =
            (0..steps.len()).filter(|&at| matches!(steps[at].symbol, Symbol::Terminal(_)));
        terminals.map(move |at| sets.next_of(id, &steps[at + 1..]))
    });
    cfg.entries.iter().map(|&entry| sets.first[entry].clone()).chain(after_terminals)
}

/// The tokens that can come next where a nonterminal can end, for each of its uses. Inside it,
/// FOLLOW mixes what comes after all of them.
fn next_sets_after_calls(cfg: &Cfg, sets: &Sets) -> Vec<TokenSet> {
    let sequels = sequels(cfg, sets);
    let mut all = Vec::new();
    for (callee, calls) in Place::of_calls(cfg).entries().filter(|&(id, _)| !sets.nullable[id]) {
        for call in calls {
            let mut next = sets.next_of(call.nonterminal, call.next().rest(cfg));
            next.add(&sequels[callee]);
            all.push(next);
        }
    }
    all
}

/// For each nonterminal, the tokens with which it can go on where it could also end.
pub(super) fn sequels(cfg: &Cfg, sets: &Sets) -> IdVec<NonterminalId, TokenSet> {
    let mut sequels = cfg.nonterminals.map(|_| TokenSet::default());
    let mut users: Graph<NonterminalId> = cfg.nonterminals.map(|_| Vec::new());
    for (id, each) in cfg.nonterminals.entries() {
        for production in &each.productions {
            for step in production.symbols().into_vec().into_iter().rev() {
                let Some(callee) = step.callee() else { break };
                users[callee].push(id);
                if !sets.nullable[callee] {
                    break;
                }
                sequels[id].add(&sets.first[callee]);
            }
        }
    }
    let mut pending = cfg.nonterminals.ids().into_vec();
    while let Some(id) = pending.pop() {
        let own = sequels[id].clone();
        for &user in &users[id] {
            if !own.without(&sequels[user]).is_empty() {
                sequels[user].add(&own);
                pending.push(user);
            }
        }
    }
    sequels
}

/// Which tokens compete where.
pub(super) struct Competition {
    free: TokenSet,
    raw: TokenSet,
}

impl Competition {
    pub fn new(grammar: &Grammar) -> Self {
        let with = |context: Context| {
            grammar.terminals.ids().filter(|&id| grammar.terminals[id].context == context).collect()
        };
        Self { free: with(Context::Free), raw: with(Context::Raw) }
    }

    /// Those that compete where these can come next.
    pub fn at(&self, next: &TokenSet) -> TokenSet {
        let mut competing = next.clone();
        if !next.meets(&self.raw) {
            competing.add(&self.free);
        }
        competing
    }
}
