//! What can come next at each place where a token is read, and how much of it depends on the callers.

use crate::analysis::Sets;
use crate::cfg::{Cfg, Step, Symbol};
use crate::ids::{IdVec, NonterminalId, TerminalId};
use crate::token_set::TokenSet;

/// What is known of one place.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Outlook {
    /// What can come next for some caller.
    pub next: TokenSet,
    /// What can come next for every caller.
    pub sure: TokenSet,
    /// What can come second, if the name token comes first.
    pub after_name: TokenSet,
}

/// What comes after the name token, where some steps begin with that.
#[derive(Clone, Default, PartialEq)]
struct AfterName {
    tokens: TokenSet,
    /// Whether the name can be all that the steps match.
    can_end: bool,
}

/// The sets from which any place's [`Outlook`] is made.
pub(super) struct Survey<'a> {
    sets: &'a Sets,
    name: Option<TerminalId>,
    /// What follows each nonterminal wherever it is used.
    sure: IdVec<NonterminalId, TokenSet>,
    /// Of the phrases that begin with the name.
    inside: IdVec<NonterminalId, AfterName>,
    /// What comes after a name that follows each nonterminal.
    beyond: IdVec<NonterminalId, TokenSet>,
}

impl<'a> Survey<'a> {
    /// `name` is the token that most soft keywords can be read as.
    pub fn new(cfg: &Cfg, sets: &'a Sets, name: Option<TerminalId>) -> Self {
        let (inside, beyond) = (
            cfg.nonterminals.map(|_| AfterName::default()),
            cfg.nonterminals.map(|_| TokenSet::default()),
        );
        let mut survey = Self { sets, name, sure: sets.follow.clone(), inside, beyond };
        while name.is_some() && survey.improve_inside(cfg) {}
        while survey.improve_outside(cfg) {}
        survey
    }

    /// At the place before the rest of one of a nonterminal's productions.
    pub fn before(&self, id: NonterminalId, rest: &[Step]) -> Outlook {
        let (first, inside) = (self.sets.first_of(rest), self.after_name(rest));
        let mut place = Outlook { next: first.clone(), sure: first, after_name: inside.tokens };
        if inside.can_end {
            place.after_name.add(&self.sets.follow[id]);
        }
        if self.sets.all_nullable(rest) {
            place.next.add(&self.sets.follow[id]);
            place.sure.add(&self.sure[id]);
            place.after_name.add(&self.beyond[id]);
        }
        place
    }

    fn after_name(&self, steps: &[Step]) -> AfterName {
        let mut after = AfterName::default();
        for (index, step) in self.sets.leading(steps).iter().enumerate() {
            let can_end = match step.symbol {
                Symbol::Terminal(token) => Some(token) == self.name,
                Symbol::Nonterminal(callee) => {
                    after.tokens.add(&self.inside[callee].tokens);
                    self.inside[callee].can_end
                }
                Symbol::Marker(_) => false,
            };
            if can_end {
                after.tokens.add(&self.sets.first_of(&steps[index + 1..]));
                after.can_end |= self.sets.all_nullable(&steps[index + 1..]);
            }
        }
        after
    }

    /// One pass towards `inside`. False if it changed nothing.
    fn improve_inside(&mut self, cfg: &Cfg) -> bool {
        let mut has_changed = false;
        for id in cfg.nonterminals.ids().rev() {
            let mut all = AfterName::default();
            for production in &cfg.nonterminals[id].productions {
                let after = self.after_name(&production.steps);
                all.tokens.add(&after.tokens);
                all.can_end |= after.can_end;
            }
            has_changed |= all != self.inside[id];
            self.inside[id] = all;
        }
        has_changed
    }

    /// One pass towards `sure` and `beyond`. False if it changed nothing.
    fn improve_outside(&mut self, cfg: &Cfg) -> bool {
        let mut has_changed = false;
        for (id, nonterminal) in cfg.nonterminals.entries() {
            for steps in nonterminal.productions.iter().map(|each| &each.steps) {
                for (index, step) in steps.iter().enumerate() {
                    let Some(callee) = step.callee() else { continue };
                    let Outlook { sure, after_name, .. } = self.before(id, &steps[index + 1..]);
                    let sure = self.sure[callee].intersection(&sure);
                    has_changed |= sure != self.sure[callee]
                        || !after_name.without(&self.beyond[callee]).is_empty();
                    self.sure[callee] = sure;
                    self.beyond[callee].add(&after_name);
                }
            }
        }
        has_changed
    }
}
