//! A grammar as static data: tokens, automaton, LL(1) table, sets and programs.

mod automaton;
mod contexts;
mod course;
mod keywords;
pub mod layout;
mod program;

use core::any::Any;
use core::ops::Range;
use core::panic::RefUnwindSafe;

use automaton::Automaton;
pub(crate) use automaton::DEAD;
use contexts::Contexts;
pub use course::{Course, Marker};
pub use keywords::Keywords;
use layout::{Reader, Shorts, Words};
pub use program::{Op, Program};

/// A kind of token: an index into the grammar's tokens, which include its skips.
pub type Token = u16;
/// The end of input.
pub const END: Token = 0;
/// Text that is no token.
pub const INVALID: Token = 1;

/// A grammar's `#[extend]` functions, given the token, its text so far and the text after it.
pub type Extend = fn(Token, &str, &str) -> Option<usize>;

/// Everything that the runtime knows about one grammar.
pub struct Tables {
    /// How errors name each token.
    pub token_names: &'static [&'static str],
    /// Each literal's text, and an empty text for other tokens.
    pub token_texts: &'static [&'static str],
    /// Each nonterminal's name. The rules as written come first.
    pub nonterminal_names: &'static [&'static str],
    /// The nesting limit.
    pub max_depth: u32,
    /// How many bytes of the thread's stack descent may use.
    pub max_stack: u32,
    /// How many tokens a choice can see without reading ahead: 1 without `#[lookahead]`.
    pub lookahead: u32,
    /// Whether some choice, of a production or of a token, reads as far as it needs.
    pub reads_ahead: bool,
    /// Bodies with nothing but symbols and nesting.
    pub syntax: Program,
    /// Bodies that build values.
    pub values: Program,
    /// Bodies that build trees.
    pub trees: Program,
    pub(crate) automaton: Automaton,
    pub(crate) contexts: Contexts,
    pub(crate) extend: Option<Extend>,
    /// These two are `Any`, because their types belong to modules that import this one.
    pub(crate) extras: Option<&'static (dyn Any + Sync + RefUnwindSafe)>,
    pub(crate) labels: Option<&'static (dyn Any + Sync + RefUnwindSafe)>,
    token_flags: Shorts,
    /// For each token: the one that closes it, [`layout::CLOSES`], or 0 if it is no bracket.
    pub(crate) brackets: Shorts,
    nonterminal_flags: Shorts,
    /// For each loop over operators its rule plus one, and 0 for other nonterminals.
    operator_rules: Shorts,
    /// Where each nonterminal's productions begin, and one more for where the last one's end.
    production_bounds: Shorts,
    /// How many productions there are. The numbers after theirs stand for decisions.
    pub(crate) real_productions: u16,
    /// The table's rows overlap: the cell for a token is at the row's offset plus the token. It
    /// holds its row in the high half, to tell it from other rows' cells.
    row_offsets: Words,
    cells: Words,
    /// What a row says of every token for which it has no cell.
    defaults: Shorts,
    /// Two sets for each nonterminal, FIRST then FOLLOW, as a start and an end in `set_members`.
    set_bounds: Words,
    set_members: Shorts,
    /// For each entry point, its production and the lexer mode of the first token.
    entries: Shorts,
    pub(crate) decisions: Words,
    /// Each production's guard, if the grammar reads ahead and has guards.
    guards: Shorts,
}

impl Tables {
    /// No tokens and no rules: what a grammar that has errors gets.
    pub const EMPTY: Self = Self::new(&[], &[], &[], &[], None);

    /// Reads the packed form that [`layout`] describes.
    pub const fn new(
        packed: &'static [u8],
        token_names: &'static [&'static str],
        token_texts: &'static [&'static str],
        nonterminal_names: &'static [&'static str],
        extend: Option<Extend>,
    ) -> Self {
        let mut reader = Reader(packed);
        Self {
            token_names,
            token_texts,
            nonterminal_names,
            extend,
            extras: None,
            labels: None,
            max_depth: reader.number(),
            max_stack: reader.number(),
            token_flags: reader.shorts(),
            brackets: reader.shorts(),
            automaton: Automaton::read(&mut reader),
            contexts: Contexts::read(&mut reader),
            nonterminal_flags: reader.shorts(),
            operator_rules: reader.shorts(),
            production_bounds: reader.shorts(),
            real_productions: reader.number() as u16,
            row_offsets: reader.words(),
            cells: reader.words(),
            defaults: reader.shorts(),
            set_bounds: reader.words(),
            set_members: reader.shorts(),
            entries: reader.shorts(),
            lookahead: reader.number(),
            reads_ahead: reader.number() != 0,
            decisions: reader.words(),
            guards: reader.shorts(),
            syntax: Program::read(&mut reader),
            values: Program::read(&mut reader),
            trees: Program::read(&mut reader),
        }
    }

    /// The same with the machine's `Extras`, which a grammar with decisions or tokens
    /// in doubt needs.
    pub const fn with_extras(self, extras: &'static (dyn Any + Sync + RefUnwindSafe)) -> Self {
        Self { extras: Some(extras), ..self }
    }

    /// The same with the `Labels` of its rules.
    pub const fn with_labels(self, labels: &'static (dyn Any + Sync + RefUnwindSafe)) -> Self {
        Self { labels: Some(labels), ..self }
    }

    /// The production with which a nonterminal goes on when `token` is next.
    ///
    /// A row that has an empty production, or only one, takes it on a wrong token too. The error
    /// then shows at the next token to be matched, before any more input is consumed.
    #[inline(always)]
    pub fn predict(&self, nonterminal: u16, token: Token) -> Option<u16> {
        let production = match self.cell(nonterminal, token) {
            Some(index) => self.cells.get(index) as u16,
            None => self.defaults.get(nonterminal.into()),
        };
        (production != layout::NO_PRODUCTION).then_some(production)
    }

    /// Where the driver goes in a program for the production that [`predict`](Self::predict) gives.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn shortcut(&self, program: Program, nonterminal: u16, token: Token) -> Option<u32> {
        if program.default_shortcuts.len() == 0 {
            return Some(program.start(self.predict(nonterminal, token)?));
        }
        let address = match self.cell(nonterminal, token) {
            Some(index) => program.cell_shortcuts.get(index),
            None => program.default_shortcuts.get(nonterminal.into()),
        };
        (address != layout::NO_ADDRESS).then_some(address)
    }

    /// The index of a row's cell for a token, if it has one.
    #[inline(always)]
    fn cell(&self, nonterminal: u16, token: Token) -> Option<usize> {
        let index = self.row_offsets.get(nonterminal.into()) as usize + usize::from(token);
        // The last rows can reach past the last cell.
        let is_own =
            index < self.cells.len() && self.cells.get(index) >> 16 == u32::from(nonterminal) + 1;
        is_own.then_some(index)
    }

    /// The guard that reading ahead asks when it meets a production.
    #[inline]
    pub(crate) fn guard_of(&self, production: u16) -> Option<u16> {
        let guard = (self.guards.len() > 0).then(|| self.guards.get(production.into()));
        guard.filter(|&guard| guard != layout::NO_GUARD)
    }

    /// The entry points' numbers.
    pub fn entries(&self) -> Range<u16> {
        0..(self.entries.len() / 2) as u16
    }

    /// An entry point's production, which ends by matching [`END`], and its first lexer mode.
    pub fn entry(&self, entry: u16) -> (u16, u16) {
        let index = 2 * usize::from(entry);
        (self.entries.get(index), self.entries.get(index + 1))
    }

    /// The tokens that a parser can see, in the order in which messages list them.
    pub fn tokens(&self) -> impl Iterator<Item = Token> + '_ {
        let declared = INVALID + 1..self.token_names.len() as Token;
        declared.filter(|&token| !self.token_is(token, layout::SKIP)).chain([END])
    }

    /// How errors name a token.
    pub fn token_name(&self, token: Token) -> &'static str {
        self.token_names.get(usize::from(token)).copied().unwrap_or_default()
    }

    /// A token's text, if it is a literal.
    pub fn literal(&self, token: Token) -> Option<&'static str> {
        self.token_texts.get(usize::from(token)).copied().filter(|text| !text.is_empty())
    }

    /// A nonterminal's name.
    pub fn nonterminal_name(&self, nonterminal: u16) -> &'static str {
        self.nonterminal_names.get(usize::from(nonterminal)).copied().unwrap_or_default()
    }

    /// Whether a token has a flag of [`layout`].
    #[inline]
    pub fn token_is(&self, token: Token, flag: u16) -> bool {
        self.token_flags.get(token.into()) & flag != 0
    }

    /// Whether a nonterminal has a flag of [`layout`].
    pub fn nonterminal_is(&self, nonterminal: u16, flag: u16) -> bool {
        self.nonterminal_flags(nonterminal) & flag != 0
    }

    pub(crate) fn nonterminal_flags(&self, nonterminal: u16) -> u16 {
        self.nonterminal_flags.get(nonterminal.into())
    }

    /// If all that is left of a production at an address is a loop over operators: their rule.
    #[inline]
    pub(crate) fn operator_loop(&self, address: u32) -> Option<u16> {
        let Op::Jump(callee) = self.syntax.op(address) else { return None };
        self.operator_rule(callee)
    }

    /// If a nonterminal is a loop over operators: their rule.
    #[inline]
    pub(crate) fn operator_rule(&self, nonterminal: u16) -> Option<u16> {
        self.operator_rules.get(nonterminal.into()).checked_sub(1)
    }

    /// Whether some return addresses, innermost first, come to the operator loop at an address with
    /// nothing before it but other loops of its rule.
    pub(crate) fn has_operator_loop(
        &self,
        returns: impl Iterator<Item = u32>,
        address: u32,
    ) -> bool {
        let rule = self.operator_loop(address);
        rule.is_some()
            && returns
                .take_while(|&each| self.operator_loop(each) == rule)
                .any(|each| each == address)
    }

    /// A nonterminal's productions.
    pub fn productions(&self, nonterminal: u16) -> Range<u16> {
        let index = usize::from(nonterminal);
        self.production_bounds.get(index)..self.production_bounds.get(index + 1)
    }

    /// A production's instructions in the syntax program.
    pub(crate) fn body(&self, production: u16) -> impl Iterator<Item = Op> + use<> {
        self.syntax.rest(self.syntax.start(production))
    }

    /// The tokens with which a nonterminal can begin.
    pub fn first(&self, nonterminal: u16) -> impl Iterator<Item = Token> + use<> {
        self.set(2 * usize::from(nonterminal))
    }

    /// Whether a nonterminal can begin with a token.
    pub(crate) fn can_begin(&self, nonterminal: u16, token: Token) -> bool {
        // A row has a cell for all that it can begin with, but for what its default can.
        let is_certain = self.defaults.get(nonterminal.into()) == layout::NO_PRODUCTION;
        let has_cell = self.cell(nonterminal, token).is_some();
        if is_certain { has_cell } else { self.first(nonterminal).any(|first| first == token) }
    }

    /// The tokens that can come after a nonterminal.
    pub fn follow(&self, nonterminal: u16) -> impl Iterator<Item = Token> + use<> {
        self.set(2 * usize::from(nonterminal) + 1)
    }

    fn set(&self, set: usize) -> impl Iterator<Item = Token> + use<> {
        let members = self.set_members;
        let bounds = self.set_bounds.get(2 * set)..self.set_bounds.get(2 * set + 1);
        bounds.map(move |index| members.get(index as usize))
    }
}
