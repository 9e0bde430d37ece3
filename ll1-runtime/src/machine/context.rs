//! Which token comes next, where that depends on the phrases that are really open.
//!
//! Each way to read the text is named by a lexer mode that gives it, and that is in no doubt. If
//! there are several, they match the same text, and reading ahead decides among them.

use alloc::vec::Vec;
use core::cmp::Reverse;

use super::moves::{Move, next_move};
use super::source::{Next, Origin, Place, Source};
use super::stack::{Frame, FrameId, State};
use crate::lexer::Lexeme;
use crate::tables::{Tables, Token, layout};

/// On how many of some stacks a token can come next.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Share {
    None,
    Some,
    All,
}

/// Whether the rest of a production can begin with a token. `None` if that is up to its caller.
pub(super) fn begins_with(tables: &Tables, mut address: u32, token: Token) -> Option<bool> {
    // The levels of nesting are of no interest here.
    let mut depth = u32::MAX / 2;
    loop {
        match next_move(tables, &mut address, &mut depth) {
            Move::Match { token: own, .. } => return Some(own == token),
            Move::Call(callee) | Move::Jump(callee) if tables.can_begin(callee, token) => {
                return Some(true);
            }
            Move::Call(callee) | Move::Jump(callee)
                if !tables.nonterminal_is(callee, layout::NULLABLE) =>
            {
                return Some(false);
            }
            Move::Call(_) => {}
            Move::Jump(_) | Move::Return => return None,
        }
    }
}

/// Whether a token can come next once a production has returned to a frame.
/// `essential` is [`Frames::essential`](super::Frames::essential).
pub(super) fn follows<'a>(
    tables: &Tables,
    mut caller: FrameId,
    token: Token,
    essential: impl Fn(FrameId) -> Option<&'a Frame>,
) -> bool {
    while let Some(frame) = essential(caller) {
        if let Some(begins) = begins_with(tables, frame.address, token) {
            return begins;
        }
        caller = frame.caller;
    }
    false
}

/// Whether a state's next token, which is in doubt, is a soft keyword that cannot be a name because
/// of the token after it. That settles most doubts, without a look at the stack.
#[inline]
pub(crate) fn is_no_name(
    tables: &Tables,
    mode: u16,
    next: Next,
    source: &mut (impl Source + ?Sized),
) -> Option<bool> {
    let Some((possible, mode)) = tables.contexts.after_name(mode, next.lexeme.token) else {
        return Some(false);
    };
    let after = source.peek(next.after, mode)?;
    Some(after.origin != Origin::Deleted && !possible.contains(after.lexeme.token))
}

/// The modes that give the tokens which can come next for one stack. `essential` is as
/// for [`follows`].
pub(super) fn of_state<'a>(
    tables: &Tables,
    essential: &dyn Fn(FrameId) -> Option<&'a Frame>,
    state: State,
    source: &mut dyn Source,
    modes: &mut Vec<u16>,
) -> Option<()> {
    let share = &mut |token: Token| {
        let fits = begins_with(tables, state.address, token)
            .unwrap_or_else(|| follows(tables, state.caller, token, essential));
        if fits { Share::All } else { Share::None }
    };
    Doubt { tables, place: state.place, mode: state.mode, source, share, modes }.settle()
}

/// A token that is in doubt.
pub(super) struct Doubt<'a> {
    pub tables: &'a Tables,
    pub place: Place,
    pub mode: u16,
    pub source: &'a mut dyn Source,
    pub share: &'a mut dyn FnMut(Token) -> Share,
    /// The result: at least one mode, the preferred one first.
    pub modes: &'a mut Vec<u16>,
}

/// A token that matches, and can come next on some stacks.
#[derive(Clone, Copy)]
struct Match {
    next: Next,
    mode: u16,
    share: Share,
}

impl Doubt<'_> {
    /// `None` if the source does not know enough.
    pub fn settle(mut self) -> Option<()> {
        let (tables, contexts) = (self.tables, &self.tables.contexts);
        self.modes.clear();
        let raw_tokens =
            contexts.rivals(self.mode).filter(|&token| tables.token_is(token, layout::RAW));
        let raw = raw_tokens.map(|token| (self.share)(token)).max().unwrap_or(Share::None);
        if raw != Share::None {
            let matches = self.matches(|token| Some(contexts.alone(token)))?;
            self.keep_best(matches);
        }
        let mut otherwise = contexts.base(self.mode);
        if raw != Share::All {
            let is_rival = |token: Token| {
                tables.token_is(token, layout::CONTEXTUAL)
                    && !tables.token_is(token, layout::RAW)
                    && contexts.host(token).is_none()
            };
            let mut matches =
                self.matches(|token| is_rival(token).then(|| contexts.among_free(token)))?;
            self.add_free_matches(&mut matches)?;
            self.keep_best(matches);
            otherwise = contexts.free as u16;
        }
        if self.modes.is_empty() {
            self.modes.push(otherwise);
        }
        Some(())
    }

    /// The rivals that can come next, and that win in the modes given for them.
    fn matches(&mut self, mode_of: impl Fn(Token) -> Option<u16>) -> Option<Vec<Match>> {
        let mut matches = Vec::new();
        for token in self.tables.contexts.rivals(self.mode) {
            let Some(mode) = mode_of(token) else { continue };
            let share = (self.share)(token);
            if share != Share::None {
                let next = self.source.token(self.place, mode)?;
                let wins = next.origin == Origin::Written && next.lexeme.token == token;
                matches.extend(wins.then_some(Match { next, mode, share }));
            }
        }
        Some(matches)
    }

    /// Adds the best token that is not contextual, and the soft keyword that has the same text.
    fn add_free_matches(&mut self, matches: &mut Vec<Match>) -> Option<()> {
        let contexts = &self.tables.contexts;
        let next = self.source.token(self.place, contexts.with_soft_keywords as u16)?;
        let host = contexts.host(next.lexeme.token).filter(|_| next.origin == Origin::Written);
        let keyword = host.map(|_| (next.lexeme.token, contexts.with_soft_keywords));
        for (token, mode) in
            keyword.into_iter().chain([(host.unwrap_or(next.lexeme.token), contexts.free)])
        {
            let is_possible = contexts.next(self.mode).contains(token);
            let share = if is_possible { (self.share)(token) } else { Share::None };
            let next = Next { lexeme: Lexeme { token, ..next.lexeme }, ..next };
            matches.extend((share != Share::None).then_some(Match {
                next,
                mode: mode as u16,
                share,
            }));
        }
        Some(())
    }

    /// Keeps the first and longest matches, and shorter ones only for stacks that none of those
    /// fits. Of the tokens that are not contextual, only the winner of a tie counts.
    fn keep_best(&mut self, mut matches: Vec<Match>) {
        let order = |each: &Match| (each.next.lexeme.start, Reverse(each.next.lexeme.end));
        while let Some(best) = matches.iter().map(order).min() {
            let (mut is_enough, mut has_free) = (false, false);
            for each in matches.iter().filter(|each| order(each) == best) {
                self.modes.extend((!has_free).then_some(each.mode));
                is_enough |= each.share == Share::All;
                has_free |= each.share == Share::All
                    && !self.tables.token_is(each.next.lexeme.token, layout::CONTEXTUAL);
            }
            matches.retain(|each| !is_enough && order(each) != best);
        }
    }
}
