//! Settling a contested cell of the table: by more tokens, then by guards, then by greed.

use super::lookahead::{Lookahead, Thread};
use crate::cfg::Nonterminal;
use crate::ids::{ModeId, TerminalId};
use crate::site::Site;
use crate::token_set::TokenSet;

/// How a production is chosen when the next token is not enough.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Decision {
    /// The production at this position.
    Take(usize),
    /// None: every guard has said no.
    Refuse,
    /// The production at this position if its guard holds, and otherwise the other decision.
    Guard(usize, Box<Decision>),
    /// By one more token.
    Peek {
        /// What can come next there, from which the lexer gets the mode.
        next: TokenSet,
        /// The mode in which the token is read.
        mode: ModeId,
        /// What each token means.
        branches: Vec<(TerminalId, Decision)>,
        /// What any other token means.
        otherwise: Box<Decision>,
    },
}

/// Productions that nothing tells apart.
pub(super) struct Undecided {
    pub productions: Vec<usize>,
    /// The tokens after the first that they also share.
    pub shared: Vec<TerminalId>,
}

/// Settles one token's cell.
pub(super) struct Settler<'a> {
    pub nonterminal: &'a Nonterminal,
    /// Whether each production can begin with the token.
    pub takes: &'a dyn Fn(usize) -> bool,
    /// The attributes that were needed.
    pub used: Vec<Site>,
}

impl Settler<'_> {
    /// Without reading further.
    pub fn now(&mut self, candidates: &[usize]) -> Result<Decision, Undecided> {
        if let [only] = candidates {
            return Ok(Decision::Take(*only));
        }
        let guard = |candidate: usize| self.nonterminal.productions[candidate].guard.as_ref();
        let (guarded, mut plain): (Vec<usize>, Vec<usize>) =
            candidates.iter().partition(|&&c| guard(c).is_some());
        let takers = plain.iter().filter(|&&candidate| (self.takes)(candidate)).count();
        if let Some(greedy) = self.nonterminal.greedy.filter(|_| 0 < takers && takers < plain.len())
        {
            plain.retain(|&candidate| (self.takes)(candidate));
            self.used.push(greedy);
        }
        let last = match plain[..] {
            [] => Decision::Refuse,
            [only] => Decision::Take(only),
            _ => return Err(Undecided { productions: plain, shared: Vec::new() }),
        };
        self.used.extend(guarded.iter().filter_map(|&candidate| Some(guard(candidate)?.site)));
        Ok(guarded
            .into_iter()
            .rfold(last, |otherwise, first| Decision::Guard(first, Box::new(otherwise))))
    }

    /// By reading up to `more` tokens past those that the threads have matched.
    pub fn ahead(
        &mut self,
        lookahead: &mut Lookahead<'_>,
        threads: Vec<Thread>,
        more: u32,
    ) -> Result<Decision, Undecided> {
        let mut candidates: Vec<usize> = threads.iter().map(|thread| thread.candidate).collect();
        candidates.sort_unstable();
        candidates.dedup();
        if candidates.len() < 2 || more == 0 {
            return self.now(&candidates);
        }
        let next = lookahead.next_tokens(&threads);
        let Some(after) = lookahead.advance(threads).filter(|after| !after.is_empty()) else {
            return self.now(&candidates);
        };
        let mut branches = Vec::new();
        for (token, threads) in after {
            let decision = self.ahead(lookahead, threads, more - 1).map_err(|mut undecided| {
                undecided.shared.insert(0, token);
                undecided
            })?;
            branches.push((token, decision));
        }

        // A token that fits no candidate is an error whichever is taken, so it needs no branch.
        let uses =
            |decision: &Decision| branches.iter().filter(|(_, other)| other == decision).count();
        let otherwise =
            branches.iter().map(|(_, decision)| decision).max_by_key(|decision| uses(decision));
        let otherwise = otherwise.cloned().unwrap_or(Decision::Refuse);
        branches.retain(|(_, decision)| *decision != otherwise);
        Ok(match branches.is_empty() && !otherwise.peeks() {
            true => otherwise,
            false => {
                Decision::Peek { next, mode: ModeId(0), branches, otherwise: Box::new(otherwise) }
            }
        })
    }
}

impl Decision {
    /// Whether it reads another token.
    pub fn peeks(&self) -> bool {
        matches!(self, Decision::Peek { .. })
    }

    /// How many tokens it can read, counting the next one.
    pub fn tokens_read(&self) -> u32 {
        let Self::Peek { branches, otherwise, .. } = self else { return 1 };
        1 + branches
            .iter()
            .map(|(_, decision)| decision.tokens_read())
            .fold(otherwise.tokens_read(), u32::max)
    }

    /// The same decision among productions that have other positions.
    pub(super) fn renumbered(&self, position: &dyn Fn(usize) -> usize) -> Self {
        let renumber = |decision: &Self| decision.renumbered(position);
        match self {
            Self::Take(production) => Self::Take(position(*production)),
            Self::Refuse => Self::Refuse,
            Self::Guard(production, otherwise) => {
                Self::Guard(position(*production), Box::new(renumber(otherwise)))
            }
            Self::Peek { next, mode, branches, otherwise } => Self::Peek {
                next: next.clone(),
                mode: *mode,
                branches: branches
                    .iter()
                    .map(|(token, decision)| (*token, renumber(decision)))
                    .collect(),
                otherwise: Box::new(renumber(otherwise)),
            },
        }
    }

    /// Gives each token that is peeked at its mode.
    pub(crate) fn assign_modes(&mut self, mode_for: &mut dyn FnMut(TokenSet) -> ModeId) {
        if let Decision::Peek { next, mode, branches, otherwise } = self {
            *mode = mode_for(next.clone());
            branches.iter_mut().for_each(|(_, decision)| decision.assign_modes(mode_for));
            otherwise.assign_modes(mode_for);
        }
    }
}
