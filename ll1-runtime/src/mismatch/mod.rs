//! The place of a syntax error, the tokens that were expected there, and the message.

mod brackets;
mod labels;

use alloc::{string::String, vec::Vec};

use crate::error::{Error, ErrorKind, wording};
use crate::lexer::{Lexeme, Lexer};
use crate::machine::{ByReadings, Edit, Halt, Inquiry, Machine, Next, Origin, Refusal};
use crate::tables::{END, INVALID, Token, layout};
pub(crate) use brackets::Brackets;
pub use labels::Labels;

/// How many tokens a machine must remember for [`Mismatch::find`]. The one before the error can
/// be the start of a broken string or comment.
pub(crate) const MEMORY: usize = 1;

/// A lexeme that the parser cannot take.
pub(crate) struct Mismatch {
    pub lexeme: Lexeme,
    /// The mode in which it was read.
    pub mode: u16,
    pub cause: Cause,
    /// What the parser could have taken.
    pub allowed: Vec<Token>,
    /// How a message lists those, if some rules have labels.
    pub labelled: Vec<&'static str>,
    /// Where the token starts that was refused. A broken token can start before that one.
    pub reach: usize,
    /// Whether it is a token of the text, and all of recovery's edits lie before it.
    pub is_after_edits: bool,
}

/// Why a lexeme cannot be taken.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Cause {
    /// The grammar does not allow it.
    Unexpected,
    /// It lies deeper than the nesting limit.
    TooDeep,
    /// The choice there has used up the budget for reading ahead.
    TooCostly,
}

impl Mismatch {
    /// The first token with which a machine's input can begin no valid text.
    ///
    /// A decision that peeks at a wrong token can choose a production that fails sooner than
    /// another would have. So the mistake can lie a few tokens past the one at which the
    /// machine halted.
    pub fn find(machine: &Machine, halt: Halt, lexer: &mut Lexer<'_>, edits: &[Edit]) -> Self {
        Self::inquire(machine, halt, lexer, edits, &mut ByReadings::new(machine, edits))
    }

    /// The same for a text without edits. It puts no more code in a program than the grammar needs.
    pub fn find_unedited(machine: &Machine, halt: Halt, lexer: &mut Lexer<'_>) -> Self {
        Self::inquire(machine, halt, lexer, &[], &mut *machine.inquiry())
    }

    fn inquire(
        machine: &Machine,
        halt: Halt,
        lexer: &mut Lexer<'_>,
        edits: &[Edit],
        inquiry: &mut dyn Inquiry,
    ) -> Self {
        let mut mismatch = Self::locate(machine, halt, lexer, edits.len(), inquiry);
        if let Some(labels) = Labels::of(machine.tables) {
            mismatch.labelled = (labels.describe)(labels, &mismatch, machine, lexer, edits);
        }
        mismatch
    }

    fn locate(
        machine: &Machine,
        halt: Halt,
        lexer: &mut Lexer<'_>,
        edits: usize,
        inquiry: &mut dyn Inquiry,
    ) -> Self {
        let is_after_edits =
            |next: Next| next.origin == Origin::Written && next.after.edits as usize == edits;
        let (stopped, cause) = match halt {
            Halt::TooDeep(lexeme) => (lexeme, Cause::TooDeep),
            Halt::TooCostly(lexeme) => (lexeme, Cause::TooCostly),
            Halt::Unexpected(lexeme) => (lexeme, Cause::Unexpected),
            Halt::Starved => {
                (lexer.token(machine.state.place.at, machine.state.mode), Cause::Unexpected)
            }
        };
        let refusal = match cause {
            Cause::Unexpected => inquiry.first_refusal(lexer, stopped.start),
            Cause::TooDeep | Cause::TooCostly => None,
        };
        // The parser did fail, even if an `extend` function has changed its mind since, or a guard
        // has refused the keyword that it took for want of that answer, where a name would fit.
        let Some(Refusal { token: (next, mode), previous, mut allowed }) = refusal else {
            let mut allowed = match cause {
                Cause::Unexpected => inquiry.allowed(lexer, stopped.start),
                Cause::TooDeep | Cause::TooCostly => Vec::new(),
            };
            allowed.retain(|&token| token != stopped.token);
            return Self {
                lexeme: stopped,
                mode: machine.state.mode,
                cause,
                allowed,
                labelled: Vec::new(),
                reach: stopped.start,
                // Reading ahead can halt at a later token than the one at hand.
                is_after_edits: machine
                    .next()
                    .is_none_or(|next| is_after_edits(next) || next.lexeme.start < stopped.start),
            };
        };
        let lexeme = match next.lexeme.token {
            INVALID if is_after_edits(next) => lexer.token_in_any_mode(next.lexeme.start, mode).0,
            _ => next.lexeme,
        };
        // A guard has refused it, or a decision has read it in another mode.
        allowed.retain(|&token| token != lexeme.token);

        let mut broken = |suspect: Lexeme, mode: u16| {
            Self::broken_token(inquiry, lexer, suspect, mode, lexeme.start)
        };
        let previous = previous.filter(|&(previous, _)| is_after_edits(previous));
        if let Some(broken) = previous
            .and_then(|(previous, mode)| broken(previous.lexeme, mode))
            .or_else(|| broken(lexeme, mode))
        {
            return broken;
        }
        Self {
            lexeme,
            mode,
            cause: Cause::Unexpected,
            allowed,
            labelled: Vec::new(),
            reach: lexeme.start,
            is_after_edits: is_after_edits(next),
        }
    }

    /// A broken string or comment that begins with a lexeme, if one could stand there and reaches
    /// the error.
    #[inline(never)]
    fn broken_token(
        inquiry: &mut dyn Inquiry,
        lexer: &mut Lexer<'_>,
        lexeme: Lexeme,
        mode: u16,
        error: usize,
    ) -> Option<Self> {
        let attempt = lexer.abandoned(lexeme, mode, error)?;
        let allowed = inquiry.allowed(lexer, lexeme.start);
        let fits = allowed.contains(&attempt) || lexer.tables.token_is(attempt, layout::SKIP);
        let lexeme = Lexeme { token: INVALID, end: lexeme.start, ..lexeme };
        fits.then_some(Self {
            lexeme,
            mode,
            cause: Cause::Unexpected,
            allowed,
            labelled: Vec::new(),
            reach: error,
            is_after_edits: true,
        })
    }

    pub fn describe(&self, lexer: &mut Lexer<'_>) -> Error {
        let Self { lexeme: Lexeme { token, start, end }, mode, cause, ref allowed, .. } = *self;
        let (tables, position) = (lexer.tables, lexer.position(start));
        let past_limit = |kind: ErrorKind, message: String| {
            Error::plain(kind, lexer.bytes(start..end), position, message)
        };
        match cause {
            Cause::Unexpected => {}
            Cause::TooDeep => {
                let limit = tables.max_depth;
                let message = wording::text(format_args!(
                    "nested more than {limit} levels deep, which is the grammar's `max_depth`"
                ));
                return past_limit(ErrorKind::TooDeep, message);
            }
            Cause::TooCostly => {
                let message =
                    "the text from here on can be read in too many ways to choose among them";
                return past_limit(ErrorKind::TooCostly, message.into());
            }
        }

        // Tokens can share a label.
        let mut expected: Vec<&'static str> = Vec::new();
        for name in allowed.iter().map(|&token| tables.token_name(token)) {
            if !expected.contains(&name) {
                expected.push(name);
            }
        }
        let listed = if self.labelled.is_empty() { &expected } else { &self.labelled };
        let (kind, end, message) = match token {
            END => {
                let message = wording::mismatch(listed, tables.token_name(END));
                (ErrorKind::UnexpectedEnd, end, Some(message))
            }
            INVALID => {
                let fault = lexer.fault(start, mode);
                // How a token should go on is no help where that token would be wrong anyway.
                let helps = fault.kind == ErrorKind::UnclosedToken
                    || fault.attempt.is_none_or(|attempt| allowed.contains(&attempt));
                (fault.kind, fault.end, fault.message.filter(|_| helps))
            }
            _ => (ErrorKind::UnexpectedToken, end, None),
        };
        // The user's own lexer can give a token that covers no text.
        let found = || match lexer.excerpt(start, end) {
            "" => wording::text(format_args!("{}", tables.token_name(token))),
            text => wording::quote(text),
        };
        let message = message.unwrap_or_else(|| wording::mismatch(listed, &found()));
        Error::new(kind, lexer.bytes(start..end), position, expected, message)
    }
}
