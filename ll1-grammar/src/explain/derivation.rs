//! Leftmost derivations, as lists of choices.

use super::{Context, Paths};
use crate::analysis::Place;
use crate::cfg::{Step, Symbol};
use crate::ids::{NonterminalId, TerminalId};

/// A phrase whose shortest sentence is longer than this is named, not spelt out.
const LONGEST_PHRASE: usize = 40;

/// A derivation with one point of interest.
#[derive(Clone)]
pub struct Derivation {
    pub(super) root: NonterminalId,
    /// The production of each nonterminal that is met, leftmost first. `None`, like the end of the
    /// list, stands for a whole shortest phrase.
    pub(super) choices: Vec<Option<usize>>,
    /// The index of the choice that is of interest.
    pub(super) point: usize,
}

/// One step in writing out a derived sentence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// A token.
    Token(TerminalId),
    /// A phrase that is too long to show.
    Elided(NonterminalId),
    /// The point of interest.
    Point,
}

impl Paths<'_> {
    /// The derivation that leads through a context and then takes the production of a place.
    pub fn through(&self, context: &Context, chosen: Place) -> Derivation {
        let root = context.calls.first().unwrap_or(&chosen).nonterminal;
        let mut derivation = Derivation { root, choices: Vec::new(), point: 0 };
        for &call in &context.calls {
            self.descend(&mut derivation, call);
        }
        derivation.point = derivation.choices.len();
        derivation.choices.push(Some(chosen.production));
        derivation
    }

    /// The same, going on so that a token comes right after the point. Also gives the way down to
    /// that token, as [`beginning`](Self::beginning) does, and whether it lies after the production.
    pub(crate) fn through_to(
        &mut self,
        context: &Context,
        chosen: Place,
        token: TerminalId,
    ) -> Option<(Derivation, Vec<Place>, bool)> {
        let mut derivation = self.through(context, chosen);
        let cfg = &self.analysis.cfg;
        let enclosing =
            context.calls.iter().enumerate().rev().map(|(index, call)| (Some(index), call.next()));
        for (level, from) in [(None, chosen)].into_iter().chain(enclosing) {
            let may_begin = level.is_none() || level == context.followed;
            match may_begin.then(|| self.beginning(from, token)).flatten() {
                Some(way) => {
                    derivation.skip(&from.rest(cfg)[..way[0].step - from.step]);
                    for &place in &way[1..] {
                        self.descend(&mut derivation, place);
                    }
                    return Some((derivation, way, level.is_some()));
                }
                None => derivation.skip(from.rest(cfg)),
            }
        }
        None
    }

    /// The sentence of a derivation.
    pub(crate) fn events(&self, derivation: &Derivation) -> Vec<Event> {
        let mut events = Vec::new();
        let mut choices = derivation.choices.iter().copied().enumerate();
        // The flag says that a symbol lies inside a shortest phrase.
        let mut pending = vec![(Symbol::Nonterminal(derivation.root), false)];
        while let Some((symbol, is_shortest)) = pending.pop() {
            match symbol {
                Symbol::Terminal(TerminalId::END) | Symbol::Marker(_) => {}
                Symbol::Terminal(token) => events.push(Event::Token(token)),
                Symbol::Nonterminal(id) => {
                    let (index, choice) = (!is_shortest).then(|| choices.next()).flatten().unzip();
                    if index == Some(derivation.point) {
                        events.push(Event::Point);
                    }
                    let (choice, length) = (choice.flatten(), self.shortest.of(symbol));
                    let shortest = self
                        .shortest
                        .production(id)
                        .filter(|_| (1..=LONGEST_PHRASE).contains(&length));
                    let Some(production) = choice.or(shortest) else {
                        if length > 0 {
                            events.push(Event::Elided(id));
                        }
                        continue;
                    };
                    let body = self.analysis.cfg.nonterminals[id].productions[production].symbols();
                    pending.extend(body.rev().map(|step| (step.symbol, choice.is_none())));
                }
            }
        }
        events
    }

    /// Takes a place's production, and passes the steps before the place by their shortest phrases.
    fn descend(&self, derivation: &mut Derivation, place: Place) {
        derivation.choices.push(Some(place.production));
        derivation.skip(&Place { step: 0, ..place }.rest(&self.analysis.cfg)[..place.step]);
    }
}

impl Derivation {
    fn skip(&mut self, steps: &[Step]) {
        self.choices.extend(steps.iter().filter_map(Step::callee).map(|_| None));
    }
}
