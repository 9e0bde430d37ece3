//! A search for places at which pest's ordered choice makes a difference.
//!
//! Each part of each rule gets a few sample texts, made from those of the parts inside it. Only
//! those that both tools take are passed on, so a text on which they differ is the fault of the
//! part at hand. The search is bounded, and can miss a difference.

mod matcher;

use std::collections::HashMap;

use ll1_grammar::graph::Components;
use ll1_grammar::ids::Id;

use crate::notation::characters::Member;
use crate::notation::model::{Alternative, Expr, Kind, Role, Rule};
use crate::notation::names::uses;
use crate::notation::reading::{Place, Reading};
use matcher::{LONGEST, Matcher, Tool};

/// How many samples a part keeps.
const SAMPLES: usize = 6;
/// How many steps the whole search may take.
const FUEL: usize = 5_000_000;
/// How often the rules of a cycle are gone through.
const ROUNDS: usize = 4;

/// Warns once for each rule in which it finds a difference.
pub(super) fn report(rules: &[Rule], reading: &mut Reading) {
    let (graph, matcher) = (uses(rules), Matcher::new(rules));
    let components = Components::new(&graph);
    let mut search =
        Search { matcher, samples: HashMap::new(), blank: "", is_atomic: true, found: None };
    let mut skips = rules.iter().filter(|rule| rule.role == Role::Skip);
    if skips
        .any(|skip| search.matcher.takes(&skip.alternatives, " ", Tool::Pest, true) == Some(true))
    {
        search.blank = " ";
    }

    let mut differences = vec![None; rules.len()];
    for members in &components.members {
        let rounds = if components.on_cycle(&graph, members[0]) { ROUNDS } else { 1 };
        for position in (0..rounds).flat_map(|_| members).map(|id| id.index()) {
            let rule = &rules[position];
            search.is_atomic = rule.role != Role::Phrase;
            let samples = search.choice(&rule.alternatives);
            search.samples.insert(&rule.name, samples);
            differences[position] = differences[position].take().or(search.found.take());
        }
    }
    for Difference { place, text, taken_by } in differences.into_iter().flatten() {
        let (title, note) = match taken_by {
            Tool::Ll1 => (
                format!("ordered choice is left out: this takes {text:?}, and in pest it does not"),
                "pest keeps the first alternative that matches, and all the rounds of a loop",
            ),
            Tool::Pest => (
                format!(
                    "ordered choice is left out: this refuses {text:?}, and in pest it does not"
                ),
                "of the tokens that can come next, the longest is taken",
            ),
        };
        reading.warning(place, title).notes.push(note.to_owned());
    }
}

#[derive(Clone)]
struct Difference {
    place: Place,
    text: String,
    taken_by: Tool,
}

struct Search<'a> {
    matcher: Matcher<'a>,
    /// For each rule so far.
    samples: HashMap<&'a str, Vec<String>>,
    /// What can stand between two words.
    blank: &'static str,
    is_atomic: bool,
    /// The first difference in the rule at hand.
    found: Option<Difference>,
}

impl Search<'_> {
    fn choice(&mut self, all: &[Alternative]) -> Vec<String> {
        let each = Vec::from_iter(all.iter().map(|alternative| self.sequence(alternative)));
        if let [only] = &each[..] {
            return only.clone();
        }
        // The first of each alternative come first, so that many alternatives have a sample.
        let texts =
            (0..SAMPLES).flat_map(|rank| each.iter().filter_map(move |texts| texts.get(rank)));
        // `"if" | name` differs on a name that begins with `if`.
        let firsts = Vec::from_iter(each.iter().filter_map(|texts| texts.first()));
        let pairs = firsts.iter().enumerate().flat_map(|(position, earlier)| {
            firsts[position + 1..]
                .iter()
                .rev()
                .take(SAMPLES)
                .map(move |later| format!("{earlier}{later}"))
        });
        self.sift(all, texts.cloned().chain(pairs))
    }

    fn sequence(&mut self, alternative: &Alternative) -> Vec<String> {
        let each = Vec::from_iter(alternative.parts.iter().map(|part| self.part(part)));
        if each.iter().any(Vec::is_empty) {
            return Vec::new();
        }
        // All parts at the same rank, then one part at a time at another.
        let text = |rank: &dyn Fn(usize) -> usize| {
            let picked = each
                .iter()
                .enumerate()
                .map(|(position, texts)| &texts[rank(position) % texts.len()]);
            picked.fold(String::new(), |text, next| self.join(text, next))
        };
        let mut texts = Vec::from_iter((0..SAMPLES).map(|rank| text(&|_| rank)));
        for (varied, others) in each.iter().enumerate().take(2 * SAMPLES) {
            texts.extend(
                (1..others.len())
                    .map(|rank| text(&|position| if position == varied { rank } else { 0 })),
            );
        }
        self.sift(std::slice::from_ref(alternative), texts.into_iter())
    }

    fn part(&mut self, part: &Expr) -> Vec<String> {
        match &part.kind {
            Kind::Literal(text) => vec![text.clone()],
            Kind::AnyCase(inner) => self.part(inner),
            Kind::Any => ["a", "0", "-"].map(str::to_owned).into(),
            Kind::Class(class) => {
                let ends = class.members.iter().flat_map(|member| match *member {
                    Member::Range(first, last) => [first, last].map(char::from_u32),
                    _ => [self.matcher.ranges(member).first().map(|range| range.0), None],
                });
                ends.flatten().map(String::from).take(SAMPLES).collect()
            }
            Kind::Reference(name) => self.samples.get(name.as_str()).cloned().unwrap_or_default(),
            Kind::Group(all) => self.choice(all),
            Kind::Repeat(repeat) => {
                let items = self.part(&repeat.item);
                let most = repeat.most.unwrap_or(u32::MAX).min(LONGEST as u32);
                let counts = (repeat.least..=most).take(3).map(|count| count as usize);
                let counts =
                    Vec::from_iter(counts.filter(|&count| count == 0 || !items.is_empty()));
                let texts =
                    (0..SAMPLES).flat_map(|rank| counts.iter().map(move |&count| (rank, count)));
                let texts = Vec::from_iter(texts.map(|(rank, count)| {
                    let picked = items.iter().cycle().skip(rank).take(count);
                    picked.fold(String::new(), |text, next| self.join(text, next))
                }));
                self.sift(&[Alternative::of(part.clone())], texts.into_iter())
            }
            Kind::Before(_) | Kind::NotBefore(_) | Kind::End => vec![String::new()],
            Kind::Difference(..) | Kind::Token(_) | Kind::Error => Vec::new(),
        }
    }

    fn join(&self, text: String, next: &str) -> String {
        let is_apart = !self.is_atomic && !text.is_empty() && !next.is_empty();
        match text.len() > 4 * LONGEST {
            true => text,
            false => text + if is_apart { self.blank } else { "" } + next,
        }
    }

    /// Keeps the first few texts that both tools take, and notes one that only one of them does.
    fn sift(&mut self, all: &[Alternative], texts: impl Iterator<Item = String>) -> Vec<String> {
        let (mut kept, mut seen) = (Vec::new(), std::collections::HashSet::new());
        for text in
            texts.filter(|text| text.chars().count() <= LONGEST && seen.insert(text.clone()))
        {
            if self.matcher.spent > FUEL {
                break;
            }
            let taken_by = match [Tool::Pest, Tool::Ll1]
                .map(|tool| self.matcher.takes(all, &text, tool, self.is_atomic))
            {
                [Some(true), Some(false)] => Tool::Pest,
                [Some(false), Some(true)] => Tool::Ll1,
                verdicts => {
                    kept.extend(
                        (verdicts == [Some(true); 2] && kept.len() < SAMPLES).then_some(text),
                    );
                    continue;
                }
            };
            let place = all.iter().map(|each| each.place).reduce(Place::to).unwrap_or_default();
            self.found.get_or_insert(Difference { place, text, taken_by });
        }
        kept
    }
}
