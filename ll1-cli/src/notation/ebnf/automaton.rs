//! A regular expression with differences in it, as one without.
//!
//! It goes the textbook's way: Thompson's construction, the subset construction, Moore's
//! minimisation, and the elimination of states.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use ll1_grammar::limits;

use crate::notation::characters::{Characters, Member};
use crate::notation::model::{Alternative, Expr, Kind, parts};
use crate::notation::reading::Place;

/// How many states a deterministic automaton may have.
const STATES: usize = 400;
/// How many parts the result may have.
const PARTS: usize = 4_000;
/// The first number that is no character.
const PAST: u32 = char::MAX as u32 + 1;

/// Gives the alternatives of a rule.
type Bodies<'a> = &'a dyn Fn(&str) -> &'a [Alternative];
/// The characters from one up to another, without that.
type Interval = (u32, u32);

/// An expression without differences or references, unless that would be too large.
pub(super) fn pattern<'a>(part: &Expr, bodies: Bodies<'a>, fuel: &mut usize) -> Option<Expr> {
    let mut nfa = Nfa { states: Vec::new(), bodies, fuel, depth: 0 };
    let Kind::Difference(all, but) = &part.kind else { return None };
    nfa.difference(all, but)?.minimal().expression(part.place)
}

struct Nfa<'a, 'f> {
    /// For each state its edges. One without characters takes none.
    states: Vec<Vec<(Option<Interval>, usize)>>,
    bodies: Bodies<'a>,
    fuel: &'f mut usize,
    depth: usize,
}

/// State 0 is the start. A character without an edge is refused.
struct Dfa {
    edges: Vec<Vec<(Interval, usize)>>,
    accepts: Vec<bool>,
}

impl Nfa<'_, '_> {
    fn spend(&mut self, steps: usize) -> Option<()> {
        *self.fuel = self.fuel.saturating_sub(steps);
        (*self.fuel > 0).then_some(())
    }

    fn state(&mut self) -> usize {
        self.states.push(Vec::new());
        self.states.len() - 1
    }

    /// A new state, to which some intervals lead.
    fn step(&mut self, from: usize, intervals: &[Interval]) -> usize {
        let to = self.state();
        self.states[from].extend(intervals.iter().map(|&interval| (Some(interval), to)));
        to
    }

    fn link(&mut self, from: usize, to: usize) {
        self.states[from].push((None, to));
    }

    /// Adds a part after a state, and gives the state after it.
    fn part(&mut self, part: &Expr, from: usize) -> Option<usize> {
        self.spend(8).filter(|()| self.depth < 4 * limits::NESTING)?;
        self.depth += 1;
        let (mut at, end) = (self.state(), self.state());
        self.link(from, at);
        match &part.kind {
            Kind::Literal(text) => {
                self.spend(text.len())?;
                at = text
                    .chars()
                    .map(u32::from)
                    .fold(at, |at, code| self.step(at, &[(code, code + 1)]));
            }
            Kind::Class(characters) => at = self.step(at, &intervals(characters)),
            Kind::Group(alternatives) => at = self.choice(alternatives, at, None)?,
            Kind::Reference(name) => at = self.choice((self.bodies)(name), at, Some(name))?,
            Kind::Repeat(repeat) => {
                for round in 0..repeat.most.unwrap_or(repeat.least) {
                    if round >= repeat.least {
                        self.link(at, end);
                    }
                    at = self.part(&repeat.item, at)?;
                }
                if repeat.most.is_none() {
                    let round = self.state();
                    self.link(at, round);
                    let last = self.part(&repeat.item, round)?;
                    self.link(last, round);
                    at = round;
                }
            }
            Kind::Difference(all, but) => {
                let Dfa { edges, accepts } = self.difference(all, but)?.minimal();
                let first = self.states.len();
                for (edges, accepts) in edges.into_iter().zip(accepts) {
                    let edges =
                        edges.into_iter().map(|(interval, to)| (Some(interval), first + to));
                    self.states.push(edges.chain(accepts.then_some((None, end))).collect());
                }
                self.link(at, first);
                at = self.state();
            }
            _ => return None,
        }
        self.link(at, end);
        self.depth -= 1;
        Some(end)
    }

    /// A rule's own name at the start of an alternative goes on from its end, and at the end of
    /// one goes back to its start.
    fn choice(&mut self, all: &[Alternative], from: usize, own: Option<&String>) -> Option<usize> {
        let is_own = |part: &Expr| matches!(&part.kind, Kind::Reference(name) if Some(name) == own);
        let end = self.state();
        for alternative in all {
            let (first, parts, last) = match &alternative.parts[..] {
                [rest @ .., last] if is_own(last) => (from, rest, from),
                [first, rest @ ..] if is_own(first) => (end, rest, end),
                parts => (from, parts, end),
            };
            let at = parts.iter().try_fold(first, |at, part| self.part(part, at))?;
            self.link(at, last);
        }
        Some(end)
    }

    /// Follows both parts at once, and accepts where only the first does.
    fn difference(&mut self, all: &Expr, but: &Expr) -> Option<Dfa> {
        let start = self.state();
        let (wanted, refused) = (self.part(all, start)?, self.part(but, start)?);
        let mut subsets = vec![self.closure(vec![start])?];
        let mut numbers = HashMap::from([(subsets[0].clone(), 0)]);
        let mut dfa = Dfa { edges: Vec::new(), accepts: Vec::new() };
        while let Some(subset) = subsets.get(dfa.edges.len()).filter(|_| subsets.len() <= STATES) {
            dfa.accepts.push(subset.contains(&wanted) && !subset.contains(&refused));
            let steps = subset.iter().flat_map(|&state| &self.states[state]);
            let steps = Vec::from_iter(steps.filter_map(|&(interval, to)| Some((interval?, to))));
            let cuts = BTreeSet::from_iter(steps.iter().flat_map(|&((low, high), _)| [low, high]));
            let mut edges = Vec::new();
            for (&low, &high) in cuts.iter().zip(cuts.iter().skip(1)) {
                self.spend(steps.len() / 8)?;
                let taken =
                    steps.iter().filter(|((first, past), _)| (*first..*past).contains(&low));
                let next = self.closure(taken.map(|&(_, to)| to).collect())?;
                let to = *numbers.entry(next).or_insert_with_key(|next| {
                    subsets.push(next.clone());
                    subsets.len() - 1
                });
                edges.push(((low, high), to));
            }
            dfa.edges.push(edges);
        }
        (subsets.len() <= STATES).then_some(dfa)
    }

    fn closure(&mut self, mut pending: Vec<usize>) -> Option<BTreeSet<usize>> {
        let mut found = BTreeSet::new();
        while let Some(state) = pending.pop() {
            if found.insert(state) {
                pending
                    .extend(self.states[state].iter().filter(|it| it.0.is_none()).map(|it| it.1));
            }
        }
        self.spend(found.len() + 1).map(|()| found)
    }
}

impl Dfa {
    /// With one state for each future, and no edge to a state that has none.
    fn minimal(mut self) -> Self {
        let mut is_live = self.accepts.clone();
        let leads_on =
            |state: usize, is_live: &[bool]| self.edges[state].iter().any(|it| is_live[it.1]);
        while let Some(state) =
            (0..is_live.len()).rfind(|&it| !is_live[it] && leads_on(it, &is_live))
        {
            is_live[state] = true;
        }
        self.edges.iter_mut().for_each(|edges| edges.retain(|&(_, to)| is_live[to]));

        let mut classes = vec![0; self.accepts.len()];
        loop {
            let (mut numbers, mut merged) =
                (HashMap::new(), Self { edges: Vec::new(), accepts: Vec::new() });
            let refined =
                Vec::from_iter(self.edges.iter().zip(&self.accepts).map(|(edges, &accepts)| {
                    let edges = joined(edges.iter().map(|&(interval, to)| (interval, classes[to])));
                    *numbers.entry((edges, accepts)).or_insert_with_key(|(edges, _)| {
                        merged.edges.push(edges.clone());
                        merged.accepts.push(accepts);
                        merged.edges.len() - 1
                    })
                }));
            if refined == classes {
                return merged;
            }
            classes = refined;
        }
    }

    fn expression(&self, place: Place) -> Option<Expr> {
        let (start, end) = (self.edges.len(), self.edges.len() + 1);
        let mut paths: BTreeMap<(usize, usize), Vec<Alternative>> = BTreeMap::new();
        let empty = || vec![Alternative::new(Vec::new(), place)];
        paths.insert((start, 0), empty());
        for (from, edges) in self.edges.iter().enumerate() {
            for to in BTreeSet::from_iter(edges.iter().map(|&(_, to)| to)) {
                let own = Vec::from_iter(edges.iter().filter(|it| it.1 == to).map(|it| it.0));
                paths.insert((from, to), vec![Alternative::of(class(&own).at(place))]);
            }
            paths.extend(self.accepts[from].then(|| ((from, end), empty())));
        }

        let sequence = |mut all: Vec<Alternative>| match all.len() {
            1 => all.remove(0).parts,
            _ => vec![Kind::Group(all).at(place)],
        };
        for state in (0..start).rev() {
            let rounds = paths.remove(&(state, state));
            let rounds = Vec::from_iter(
                rounds.map(|it| Kind::repeat(Kind::Group(it).at(place), 0, None).at(place)),
            );
            let touching = Vec::from_iter(
                paths.keys().copied().filter(|&(from, to)| from == state || to == state),
            );
            let touching =
                touching.into_iter().filter_map(|key| Some((key, sequence(paths.remove(&key)?))));
            let (arriving, leaving): (Vec<_>, Vec<_>) =
                touching.partition(|((_, to), _)| *to == state);
            for ((from, _), before) in &arriving {
                for ((_, to), after) in &leaving {
                    let path = paths.entry((*from, *to)).or_default();
                    path.push(Alternative::new([&before[..], &rounds, after].concat(), place));
                    if parts(path).count() > PARTS || depth(path) > limits::NESTING / 2 {
                        return None;
                    }
                }
            }
            if paths.values().map(|path| parts(path).count()).sum::<usize>() > 8 * PARTS {
                return None;
            }
        }
        Some(Kind::Group(paths.remove(&(start, end)).unwrap_or_default()).at(place))
    }
}

/// Edges in order, with neighbours that lead to the same state as one.
fn joined(edges: impl Iterator<Item = (Interval, usize)>) -> Vec<(Interval, usize)> {
    let mut joined: Vec<(Interval, usize)> = Vec::new();
    for ((low, high), to) in edges {
        match joined.last_mut() {
            Some(((_, past), last)) if *past == low && *last == to => *past = high,
            _ => joined.push(((low, high), to)),
        }
    }
    joined
}

fn intervals(characters: &Characters) -> Vec<Interval> {
    let listed = characters.members.iter().filter_map(|member| match *member {
        Member::Range(first, last) => Some((first, last + 1)),
        _ => None,
    });
    let mut listed = Vec::from_iter(listed);
    listed.sort_unstable();
    if characters.is_negated { complement(&listed) } else { listed }
}

/// The intervals must be sorted.
fn complement(intervals: &[Interval]) -> Vec<Interval> {
    let (mut gaps, mut at) = (Vec::new(), 0);
    for &(low, high) in intervals.iter().chain(&[(PAST, PAST)]) {
        gaps.extend((at < low).then_some((at, low)));
        at = at.max(high);
    }
    gaps
}

fn class(intervals: &[Interval]) -> Kind {
    let others = complement(intervals);
    let is_negated = (1..intervals.len()).contains(&others.len());
    let members = if is_negated { &others } else { intervals }.iter();
    let members = members.map(|&(low, high)| Member::Range(low, high - 1)).collect();
    Kind::Class(Characters { members, is_negated })
}

fn depth(alternatives: &[Alternative]) -> usize {
    let (mut level, mut depth) = (Vec::from_iter(alternatives.iter().flat_map(|it| &it.parts)), 0);
    while !level.is_empty() {
        level = level.iter().flat_map(|part| part.children()).collect();
        depth += 1;
    }
    depth
}
