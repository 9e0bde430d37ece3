//! How large a grammar may be. Past a limit, a prompt error names it.

/// Rules, counting each distinct use of a rule that has parameters.
pub const RULES: usize = 5_000;
/// Tokens and skips.
pub const TOKENS: usize = 5_000;
/// Productions of the lowered form, where each group and repetition has its own.
pub const PRODUCTIONS: usize = 60_000;
/// Elements in one alternative.
pub const ELEMENTS: usize = 1_000;
/// Groups, repetitions or arguments inside each other; also groups and fragments in a pattern.
pub const NESTING: usize = 64;
/// Operator levels in one rule.
pub const OPERATOR_LEVELS: usize = 64;
/// How often a rule with parameters may use itself with new arguments.
pub const EXPANSIONS: usize = 16;
/// The length of a rule's arguments when written out, in bytes.
pub const ARGUMENT_TEXT: usize = 2_000;
/// Automaton states for one pattern.
pub const PATTERN_STATES: usize = 4_000;
/// Automaton states for the whole lexer.
pub const LEXER_STATES: usize = 30_000;
/// Lexer modes: distinct sets of tokens that compete.
pub const MODES: usize = 1_000;
/// The same, counting those that differ only in the tokens that they look at again.
pub const CONTEXTS: usize = 16_000;
/// The `K` of `#[lookahead(K)]`.
pub const LOOKAHEAD: u32 = 4;
/// The nesting limit of a grammar without `#[max_depth]`.
pub const DEFAULT_MAX_DEPTH: u32 = 512;
/// How many bytes of the thread's stack descent may use, in a grammar without `#[max_stack]`.
pub const DEFAULT_MAX_STACK: u32 = 32 << 10;
