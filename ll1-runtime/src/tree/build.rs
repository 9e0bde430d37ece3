//! The output of recovery that builds a tree.

use alloc::vec::Vec;

use super::Tree;
use super::draft::{Draft, Forest};
use super::kind::Kind;
use super::layout::lay_out;
use crate::error::{Error, ErrorKind};
use crate::evaluator::{self, Evaluator, Stack, Stretch, Track};
use crate::fast::{Cursor, Parser};
use crate::lexer::{Lexeme, Lexer};
use crate::machine::Event;
use crate::recovery::{Errors, Output, Recovery, Strategy};
use crate::sprint::Sprinting;
use crate::tables::{END, Op, Tables, Token, layout};

/// Gives the token or skip at an offset, in a lexer mode, and its end. It is quick for skips.
type Skip = fn(&mut Cursor<'_>, usize, u16) -> (Token, usize);

/// The tree of a text from an entry point, made step by step with no generated code. `guard` says
/// whether a guard holds for a token's text.
pub fn tree<'input>(
    tables: &'static Tables,
    entry: u16,
    text: &'input str,
    strategy: Strategy,
    guard: &mut dyn FnMut(u16, &'input str) -> bool,
) -> Tree {
    let skip: Skip = |cursor, at, mode| cursor.interpret(at, mode);
    build(Lexer::new(tables, text), None, skip, entry, strategy, guard)
}

/// The tree of a parser's whole input. The other arguments are generated code.
pub fn tree_of<'input, V, A>(
    mut parser: Parser<'input, V, A>,
    entry: u16,
    sprinting: Sprinting,
    skip: Skip,
    guard: impl Fn(&mut Parser<'input, V, A>, u16, &'input str) -> bool,
) -> Tree {
    let lexer = parser.cursor.lexer.clone();
    build(lexer, Some(sprinting), skip, entry, Strategy::Repair, &mut |number, text| {
        guard(&mut parser, number, text)
    })
}

fn build<'input>(
    lexer: Lexer<'input>,
    sprinting: Option<Sprinting>,
    skip: Skip,
    entry: u16,
    strategy: Strategy,
    guard: &mut dyn FnMut(u16, &'input str) -> bool,
) -> Tree {
    let (tables, text) = (lexer.tables, lexer.text);
    let mut builder = Builder {
        guard,
        skip,
        space: lexer.lone_space().map(Kind::skip),
        track: Track::new(tables, tables.trees, entry),
        draft: Draft::new(),
        forests: Stack::default(),
        at: lexer.origin(),
        discarded: None,
        cursor: Cursor::of(lexer.clone()),
    };
    if builder.at > 0 {
        builder.text(Kind::BYTE_ORDER_MARK, 0);
    }
    builder.evaluate(Event::Look(0));
    let mut errors =
        Recovery::run(lexer.clone(), sprinting, entry, strategy, &mut builder).finish();

    let (mut root, mut draft) = builder.finish();
    if !draft.fits() {
        let message = "the tree would have more than two billion nodes".into();
        errors = Vec::from([Error::plain(
            ErrorKind::TooLong,
            0..text.len(),
            lexer.position(0),
            message,
        )]);
        draft = Draft::new();
        draft.text(Kind::DISCARDED, 0);
        root = draft.node(Kind::rule(0), Forest::EMPTY);
    }
    let nodes = lay_out(draft, root, text.len());
    Tree { tables, text: text.into(), nodes, errors }
}

struct Builder<'a, 'input> {
    guard: &'a mut dyn FnMut(u16, &'input str) -> bool,
    skip: Skip,
    /// The skip that a lone space always is, if there is one. Most gaps are such a space.
    space: Option<Kind>,
    cursor: Cursor<'input>,
    track: Track,
    draft: Draft,
    forests: Stack<Forest>,
    /// Where the text so far ends.
    at: usize,
    /// Where the text starts that was discarded since the last token. It stays with a token that is
    /// invented next.
    discarded: Option<usize>,
}

impl<'input> Output<'input> for Builder<'_, 'input> {
    fn take(&mut self, event: Event, _: &mut Errors) {
        self.evaluate(event);
    }

    fn take_stretch(&mut self, stretch: &Stretch, _: &mut Errors) {
        self.replay(stretch);
    }

    fn track(&mut self) -> &mut Track {
        &mut self.track
    }

    fn guard(&mut self, guard: u16, text: &'input str) -> bool {
        (self.guard)(guard, text)
    }
}

impl Evaluator for Builder<'_, '_> {
    #[inline]
    fn track(&mut self) -> &mut Track {
        &mut self.track
    }

    #[inline(always)]
    fn note(&mut self, event: Event) {
        match event {
            Event::Discard(Lexeme { start, end, .. }, mode) => {
                if self.discarded.is_none() {
                    self.skip_to(start, mode);
                    self.discarded = Some(start);
                }
                self.at = end;
            }
            Event::Match(Lexeme { start, end, .. }, mode) => {
                if self.discarded.is_some() {
                    self.place_discarded(Kind::DISCARDED);
                }
                match self.space {
                    _ if self.at == start => {}
                    Some(space) if self.at + 1 == start && self.cursor.byte(self.at) == b' ' => {
                        self.draft.text(space, self.at);
                    }
                    _ => self.skip_to(start, mode),
                }
                self.at = end;
            }
            _ => {}
        }
    }

    #[inline(always)]
    fn push_symbol(&mut self, event: Event) {
        let forest = match event {
            Event::Match(Lexeme { token: END, .. }, _) => Forest::EMPTY,
            Event::Match(Lexeme { token, start, .. }, _) => self.text(Kind::token(token), start),
            Event::Invent(token) => self.missing(Kind::missing_token(token)),
            Event::Omit(rule) => {
                let missing = self.missing(Kind::missing_rule(rule));
                self.draft.node(Kind::rule(rule), missing)
            }
            _ => return,
        };
        self.forests.push(forest);
    }
}

impl evaluator::Builder for Builder<'_, '_> {
    type Operand = Forest;

    #[inline]
    fn stack(&mut self) -> &mut Stack<Forest> {
        &mut self.forests
    }

    #[inline(always)]
    fn join(&mut self, count: u16, rule: Option<u16>) {
        let joined = self.draft.join_all(self.forests.pop_many(count.into()));
        self.forests.push(match rule {
            Some(rule) => self.draft.rule(rule, joined),
            None => joined,
        });
    }
}

impl Builder<'_, '_> {
    #[inline(always)]
    fn text(&mut self, kind: Kind, start: usize) -> Forest {
        self.draft.text(kind, self.cursor.lexer.bytes(start..start).start)
    }

    /// Notes the skipped text up to an offset.
    #[inline]
    fn skip_to(&mut self, limit: usize, mode: u16) {
        while self.at < limit {
            let (kind, end) = self.skip(limit, mode);
            self.text(kind, self.at);
            self.at = end;
        }
    }

    /// The next skip, and where it ends.
    #[inline(always)]
    fn skip(&mut self, limit: usize, mode: u16) -> (Kind, usize) {
        let tables = self.cursor.lexer.tables;
        match (self.skip)(&mut self.cursor, self.at, tables.contexts.base(mode)) {
            (skip, end) if tables.token_is(skip, layout::SKIP) => {
                (Kind::skip(skip), end.min(limit))
            }
            _ => self.skip_in_any_mode(limit),
        }
    }

    /// After panic mode, a token can be read in another mode than the text before it.
    #[cold]
    fn skip_in_any_mode(&mut self, limit: usize) -> (Kind, usize) {
        let lexer = &mut self.cursor.lexer;
        let tables = lexer.tables;
        let mut lexemes = tables.contexts.plain_modes().map(|mode| lexer.lexeme(self.at, mode));
        let skip = lexemes.find(|lexeme| tables.token_is(lexeme.token, layout::SKIP));
        // An `extend` function can have changed its mind since the machine came by.
        skip.map_or((Kind::SKIPPED_TEXT, limit), |skip| {
            (Kind::skip(skip.token), skip.end.min(limit))
        })
    }

    #[inline]
    fn place_discarded(&mut self, kind: Kind) -> Forest {
        let Some(start) = self.discarded else { return Forest::EMPTY };
        self.discarded = None;
        self.text(kind, start)
    }

    /// What recovery has supplied, after the text that it replaces.
    fn missing(&mut self, kind: Kind) -> Forest {
        let (replaced, missing) =
            (self.place_discarded(Kind::REPLACED), self.draft.node(kind, Forest::EMPTY));
        self.draft.join(replaced, missing)
    }

    /// The root and the draft. All other memory is freed.
    fn finish(mut self) -> (Forest, Draft) {
        (self.root(), self.draft)
    }

    fn root(&mut self) -> Forest {
        if self.track.op() == Op::Return {
            return self.forests.pop();
        }
        // Only a rule that derives no sentence can leave the derivation unfinished.
        self.place_discarded(Kind::DISCARDED);
        if self.at < self.cursor.lexer.end() {
            self.text(Kind::DISCARDED, self.at);
        }
        let all = self.draft.join_all(self.forests.as_slice());
        self.draft.node(Kind::rule(0), all)
    }
}
