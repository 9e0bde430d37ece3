//! Which tokens compete where.
//!
//! After each place where a terminal is matched, the tokens that can come next are FIRST of the
//! rest of its production, and FOLLOW too if that rest can be empty. Places at which the automaton
//! looks for the same tokens share a *plain* mode, so a grammar without contextual tokens has one.
//!
//! Where the automaton's token may not be the right one, a place has a mode that *marks* it. The
//! runtime then looks at the real callers, and at what follows.

use super::outlook::{Outlook, Survey};
use super::{Rivalry, peeks};
use crate::analysis::{Analysis, Decision, Place};
use crate::cfg::Symbol;
use crate::collections::{IntoVec, Map, SortedMap};
use crate::ids::{IdVec, ModeId, TerminalId};
use crate::token_set::TokenSet;

/// A lexer mode.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Mode {
    /// The automaton looks for these tokens and skips, and its word is final.
    Plain(TokenSet),
    /// The same as another, but for some tokens.
    Marking(Marks),
}

/// The tokens that a mode looks at again.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Marks {
    /// The plain mode that finds them.
    pub base: ModeId,
    /// The soft keywords that are names here.
    pub names: TokenSet,
    /// The tokens that may be the wrong ones, given the callers or what follows.
    pub doubtful: TokenSet,
    /// If there are any, all that can come next.
    pub next: TokenSet,
    /// What can come after the name token here, and the mode for that.
    pub after_name: Option<(TokenSet, ModeId)>,
}

/// All the modes. Those that the generated lexer has code for come first.
#[derive(Default)]
pub struct Modes {
    /// Each mode.
    pub all: IdVec<ModeId, Mode>,
    ids: Map<Mode, ModeId>,
    /// The mode of each entry point's first token.
    pub entries: Vec<ModeId>,
    /// The token that [`Marks::after_name`] is about.
    pub name: Option<TerminalId>,
    /// What the runtime needs to settle doubts, if there are any.
    pub for_doubts: Option<ForDoubts>,
}

/// The modes in which the runtime looks for one token at a time.
pub struct ForDoubts {
    /// The free tokens and the soft keywords.
    pub with_soft_keywords: ModeId,
    /// The free tokens.
    pub free: ModeId,
    /// A contextual token and the free ones.
    pub among_free: SortedMap<TerminalId, ModeId>,
    /// A token that can come beside a raw one, with nothing else.
    pub alone: SortedMap<TerminalId, ModeId>,
}

/// The places at which tokens are read.
pub(super) struct Places {
    /// The place of each terminal, with what lies after it.
    terminals: Vec<(Place, Outlook)>,
    entries: Vec<Outlook>,
}

impl Modes {
    /// The plain modes, which are all that a grammar without contextual tokens needs.
    pub(super) fn plain(analysis: &Analysis, rivalry: &Rivalry) -> (Self, Option<Places>) {
        let Analysis { cfg, sets, table, .. } = analysis;
        let mut modes = Self { name: rivalry.name(), ..Self::default() };
        if rivalry.contextual.is_empty() || cfg.entries.is_empty() {
            modes.entries = vec![modes.add(Mode::Plain(rivalry.free.clone())); cfg.entries.len()];
            return (modes, None);
        }

        let survey = Survey::new(cfg, sets, modes.name);
        let entries = cfg
            .entries
            .iter()
            .map(|&entry| survey.before(entry, &cfg.nonterminals[entry].productions[0].steps));
        let mut places = Places { terminals: Vec::new(), entries: entries.into_vec() };
        for (nonterminal, each) in cfg.nonterminals.entries() {
            for (production, steps) in each.productions.iter().map(|each| &each.steps).enumerate() {
                for step in 0..steps.len() {
                    if matches!(steps[step].symbol, Symbol::Terminal(token) if token > TerminalId::INVALID)
                    {
                        places.terminals.push((
                            Place { nonterminal, production, step },
                            survey.before(nonterminal, &steps[step + 1..]),
                        ));
                    }
                }
            }
        }

        for place in places.entries.iter().chain(places.terminals.iter().map(|(_, place)| place)) {
            modes.base(&place.next, rivalry);
            if modes.can_rule_out_name(place, rivalry) {
                modes.base(&place.after_name, rivalry);
            }
        }
        for row in table.rows.iter() {
            for step in row.steps_in_use() {
                if let Decision::Peek { next, .. } = &row.steps[step] {
                    modes.base(next, rivalry);
                }
            }
        }
        (modes, Some(places))
    }

    /// Gives each place its mode, once the ties in the plain modes are known.
    pub(super) fn assign(
        &mut self,
        places: &Places,
        analysis: &mut Analysis,
        rivalry: &Rivalry,
        all_tokens: &TokenSet,
    ) {
        let mut known: Map<&Outlook, ModeId> = Map::default();
        let mut mode_of =
            |place| *known.get_or_insert_with(place, || self.mode_of(place, rivalry, all_tokens));
        let entries = places.entries.iter().map(&mut mode_of).into_vec();
        for (Place { nonterminal, production, step }, place) in &places.terminals {
            analysis.cfg.nonterminals[*nonterminal].productions[*production].steps[*step].mode =
                mode_of(place);
        }
        self.entries = entries;
        for id in analysis.table.rows.ids() {
            peeks::complete(id, &mut analysis.table.rows[id], rivalry, &mut |next| {
                self.without_doubts(next, rivalry)
            });
        }
        self.add_modes_for_doubts(rivalry);
    }

    fn mode_of(&mut self, place: &Outlook, rivalry: &Rivalry, all_tokens: &TokenSet) -> ModeId {
        let Outlook { next, sure, after_name } = place;
        let is_doubtful = |&token: &TerminalId| match sure.contains(token) {
            true => !rivalry.tied_with(token, next).is_empty(),
            false => !rivalry.displaced_by(token, next).is_empty(),
        };
        let mut doubtful: TokenSet =
            next.intersection(&rivalry.contextual).iter().filter(is_doubtful).collect();
        match (next.meets(&rivalry.raw), sure.meets(&rivalry.raw)) {
            (true, true) => doubtful.add(&next.without(sure)),
            (true, false) => doubtful = all_tokens.clone(),
            (false, _) => {}
        }
        if doubtful.is_empty() {
            return self.without_doubts(next, rivalry);
        }
        let after_name = self.can_rule_out_name(place, rivalry).then(|| {
            let mut possible = rivalry.names(after_name);
            possible.add(after_name);
            (possible, self.base(after_name, rivalry))
        });
        let (base, names) = (self.base(next, rivalry), rivalry.names(next).without(&doubtful));
        self.add(Mode::Marking(Marks { base, names, doubtful, next: next.clone(), after_name }))
    }

    /// Whether the token after a soft keyword can show that it is no name.
    fn can_rule_out_name(
        &self,
        Outlook { next, after_name, .. }: &Outlook,
        rivalry: &Rivalry,
    ) -> bool {
        self.name.is_some_and(|name| next.contains(name))
            && next.meets(&rivalry.soft)
            && !next.meets(&rivalry.raw)
            && !after_name.meets(&rivalry.raw)
    }

    fn without_doubts(&mut self, next: &TokenSet, rivalry: &Rivalry) -> ModeId {
        let base = self.base(next, rivalry);
        self.with_names(
            base,
            if next.meets(&rivalry.raw) { TokenSet::default() } else { rivalry.names(next) },
        )
    }

    fn with_names(&mut self, base: ModeId, names: TokenSet) -> ModeId {
        if names.is_empty() {
            return base;
        }
        let (doubtful, next) = Default::default();
        self.add(Mode::Marking(Marks { base, names, doubtful, next, after_name: None }))
    }

    fn base(&mut self, next: &TokenSet, rivalry: &Rivalry) -> ModeId {
        self.add(Mode::Plain(rivalry.competing(next)))
    }

    fn add_modes_for_doubts(&mut self, rivalry: &Rivalry) {
        let (mut anywhere, mut beside_raw) = (TokenSet::default(), TokenSet::default());
        for Marks { next, .. } in self.all.iter().filter_map(Mode::marks) {
            anywhere.add(next);
            if next.meets(&rivalry.raw) {
                beside_raw.add(next);
            }
        }
        if anywhere.is_empty() {
            return;
        }
        let with_soft_keywords = self.base(&TokenSet::default(), rivalry);
        let free = self.with_names(with_soft_keywords, rivalry.soft.clone());
        let only = |token: TerminalId| TokenSet::from_iter([token]);
        let rivals =
            anywhere.intersection(&rivalry.contextual).without(&rivalry.soft).without(&rivalry.raw);
        let among_free =
            rivals.iter().map(|token| (token, self.base(&only(token), rivalry))).collect();
        let alone =
            beside_raw.iter().map(|token| (token, self.add(Mode::Plain(only(token))))).collect();
        self.for_doubts = Some(ForDoubts { with_soft_keywords, free, among_free, alone });
    }

    fn add(&mut self, mode: Mode) -> ModeId {
        *self.ids.get_or_insert_with_key(mode, |mode| self.all.push(mode.clone()))
    }

    /// The plain mode that finds a mode's tokens.
    pub fn base_of(&self, mode: ModeId) -> ModeId {
        self.all[mode].marks().map_or(mode, |marks| marks.base)
    }

    /// For each mode, the tokens and skips that the automaton looks for.
    pub(super) fn competing(&self) -> IdVec<ModeId, TokenSet> {
        let competing = |mode: ModeId| match &self.all[self.base_of(mode)] {
            Mode::Plain(competing) => competing.clone(),
            Mode::Marking(_) => TokenSet::default(),
        };
        self.all.ids().map(competing).collect()
    }

    /// Whether a mode can be in doubt about a token.
    pub(crate) fn has_doubts(&self, mode: ModeId) -> bool {
        self.all[mode].marks().is_some_and(|marks| !marks.doubtful.is_empty())
    }
}

impl Mode {
    /// The tokens that it looks at again, if any.
    pub fn marks(&self) -> Option<&Marks> {
        if let Self::Marking(marks) = self { Some(marks) } else { None }
    }
}
