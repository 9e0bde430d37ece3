//! Left recursion removed and prefixes factored as a course does it: algorithms 4.19 and 4.21 of
//! Aho, Lam, Sethi and Ullman, "Compilers: Principles, Techniques, and Tools", 2006.
//!
//! `#[rewrite]` has another aim. It keeps values and trees, so it transforms left corners, and it
//! leaves alone what it cannot make LL(1).

use std::collections::HashSet;

use ll1_grammar::analysis::Analysis;
use ll1_grammar::ids::{Id, NonterminalId};

use super::{Alternative, Bnf, Rule, Symbol};

/// How many symbols substitution may write. It can take exponentially many.
const BUDGET: usize = 200_000;

type Body = Vec<Symbol>;

struct Rewriter {
    /// Each rule as written, followed by the rules that were made from it.
    families: Vec<Vec<Rule>>,
    taken: HashSet<String>,
    budget: usize,
}

impl Bnf {
    /// The rewritten grammar, with the start symbol first, or `None` if it grows too large.
    /// `analysis` is this grammar's.
    pub(crate) fn rewritten(&self, analysis: &Analysis) -> Option<Bnf> {
        let symbols = self.productions().flat_map(|(_, symbols)| symbols);
        let taken = symbols.map(|symbol| symbol.text.as_str()).chain(self.heads());
        let mut rewriter = Rewriter {
            families: self.rules.iter().map(|rule| vec![rule.clone()]).collect(),
            taken: taken.map(str::to_owned).collect(),
            budget: BUDGET,
        };
        let is_nullable =
            |&(position, _): &(usize, &str)| analysis.sets.nullable[NonterminalId::new(position)];
        let mut nullable: HashSet<String> =
            self.heads().enumerate().filter(is_nullable).map(|(_, name)| name.to_owned()).collect();
        // A cycle comes after those with which it can begin, so they are already free of recursion.
        for cycle in &analysis.cycles {
            let members: Vec<usize> = cycle.members.iter().map(|member| member.index()).collect();
            rewriter.remove_cycle(&members, &mut nullable)?;
        }
        (0..self.rules.len()).for_each(|family| rewriter.factor(family));

        rewriter.families[..=self.start].rotate_right(1);
        Some(Bnf { rules: rewriter.families.concat(), start: 0, notation: self.notation.clone() })
    }
}

impl Rewriter {
    fn remove_cycle(&mut self, members: &[usize], nullable: &mut HashSet<String>) -> Option<()> {
        let names: Vec<String> =
            members.iter().map(|&m| self.families[m][0].name.clone()).collect();
        let is_in =
            |names: &[String], symbol: &Symbol| !symbol.is_terminal && names.contains(&symbol.text);
        for (done, &family) in members.iter().enumerate() {
            let is_nullable =
                |symbol: &Symbol| !symbol.is_terminal && nullable.contains(&symbol.text);
            let hides_recursion = |body: &[Symbol]| {
                let leading = body.iter().take_while(|symbol| is_nullable(symbol)).count() + 1;
                !is_in(&names, &body[0]) && body.iter().take(leading).any(|s| is_in(&names, s))
            };
            let must_unfold =
                |body: &[Symbol]| is_in(&names[..done], &body[0]) || hides_recursion(body);
            let bodies = self.unfold(family, must_unfold)?;

            let is_recursive =
                |body: &Body| body.first().is_some_and(|s| is_in(&names[done..=done], s));
            let (mut loops, mut exits): (Vec<Body>, Vec<Body>) =
                bodies.into_iter().partition(is_recursive);
            // A rule that cannot begin derives nothing, and has no form without recursion.
            if exits.is_empty() {
                continue;
            }
            loops.iter_mut().for_each(|body| _ = body.remove(0));
            loops.retain(|body| !body.is_empty());
            if !loops.is_empty() {
                let tail = self.fresh(&names[done]);
                exits.iter_mut().chain(&mut loops).for_each(|body| body.push(tail.clone()));
                loops.push(Body::new());
                nullable.insert(tail.text.clone());
                self.families[family].push(rule(tail.text, loops));
            }
            self.families[family][0] = rule(names[done].clone(), exits);
        }
        Some(())
    }

    /// A rule's bodies, with a first symbol replaced by its own bodies for as long as it must be.
    fn unfold(&mut self, family: usize, must: impl Fn(&[Symbol]) -> bool) -> Option<Vec<Body>> {
        // Each body has the rules that its first symbol came through, and the length of what
        // followed each. To unfold one of them again would never end.
        let written = bodies(&self.families[family][0]);
        let mut pending: Vec<(Body, Vec<(&str, usize)>)> =
            written.rev().map(|b| (b, Vec::new())).collect();
        let mut unfolded = Vec::new();
        while let Some((body, mut through)) = pending.pop() {
            through.retain(|&(_, after)| after < body.len());
            let first = body.first().filter(|_| must(&body));
            let first = first.filter(|first| through.iter().all(|(name, _)| *name != first.text));
            let mut rules = self.families.iter().flatten();
            let Some(rule) = first.and_then(|first| rules.find(|rule| rule.name == first.text))
            else {
                unfolded.push(body);
                continue;
            };
            through.push((&rule.name, body.len() - 1));
            for mut inner in bodies(rule).rev() {
                inner.extend_from_slice(&body[1..]);
                self.budget = self.budget.checked_sub(inner.len() + through.len())?;
                pending.push((inner, through.clone()));
            }
        }
        Some(unfolded)
    }

    fn factor(&mut self, family: usize) {
        let mut next = 0;
        while let Some(current) = self.families[family].get(next).cloned() {
            let mut groups: Vec<Vec<Body>> = Vec::new();
            for body in bodies(&current) {
                match groups.iter_mut().find(|group| group[0].first() == body.first()) {
                    Some(group) if group.contains(&body) => {}
                    Some(group) => group.push(body),
                    None => groups.push(vec![body]),
                }
            }
            let factored = groups.into_iter().map(|group| self.join(family, &current.name, group));
            let factored = factored.collect();
            self.families[family][next] = rule(current.name, factored);
            next += 1;
        }
    }

    /// One body for several that begin alike: their longest common prefix, then a new rule.
    fn join(&mut self, family: usize, name: &str, mut group: Vec<Body>) -> Body {
        if group.len() == 1 {
            return group.remove(0);
        }
        let is_shared = |&at: &usize| group.iter().all(|body| body.get(at) == group[0].get(at));
        let shared = (0..group[0].len()).take_while(is_shared).count();
        let mut rests: Vec<Body> = group.iter_mut().map(|body| body.split_off(shared)).collect();
        rests.sort_by_key(Body::is_empty);
        let (mut prefix, rest) = (group.remove(0), self.fresh(name));
        self.families[family].push(rule(rest.text.clone(), rests));
        prefix.push(rest);
        prefix
    }

    /// A nonterminal with this name and as few primes as make it new.
    fn fresh(&mut self, name: &str) -> Symbol {
        // After anything else, a prime would open a quote.
        let takes_prime = name.ends_with(|last: char| last.is_alphanumeric() || last == '\'');
        let mut text = format!("{name}{}'", if takes_prime { "" } else { "1" });
        while !self.taken.insert(text.clone()) {
            text.push('\'');
        }
        Symbol { text, is_terminal: false, span: 0..0 }
    }
}

fn bodies(rule: &Rule) -> impl DoubleEndedIterator<Item = Body> {
    rule.alternatives.iter().map(|alternative| alternative.symbols.clone())
}

fn rule(name: String, bodies: Vec<Body>) -> Rule {
    let alternatives = bodies.into_iter().map(|symbols| Alternative { symbols, span: 0..0 });
    Rule { name, span: 0..0, alternatives: alternatives.collect() }
}
