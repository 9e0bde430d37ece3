//! Checking a spelling: the changed text must read as the edited tokens do.

use alloc::vec::Vec;

use super::spelling::{Splice, byte_before, patch};
use crate::lexer::Lexer;
use crate::machine::{Edit, Frames, Frontier, Next, Origin, Place, Readings};
use crate::machine::{Source, State, Unknown, edited};
use crate::tables::Token;

/// How much text after the last token of interest is copied, unless the lexer reads further.
const MARGIN: usize = 256;
/// How many times as many tokens a changed text may be read as, if some can be in doubt.
const TURNS_IN_DOUBT: usize = 8;

/// What the parser reads in the edited tokens, to be compared with what it reads in a changed text.
pub(super) struct Check<'a> {
    frames: &'a Frames,
    start: State,
    /// With the parser's own decisions, and along every way that it could go. The first shows what
    /// decisions peek at, and the second goes on where a later mistake misleads one of them.
    runs: [Run; 2],
}

/// What was read on the way to the first token after the edits.
struct Run {
    can_peek: bool,
    tokens: usize,
    /// Each token and its length.
    reads: Vec<(Token, usize)>,
    /// How far from the end of the text the last token starts, if it comes after the edits.
    distance: Option<usize>,
    /// Where the furthest token ends.
    end: usize,
}

/// A source that notes what is read, and hides the edits.
struct Witness<'a, 'input> {
    lexer: &'a mut Lexer<'input>,
    edits: &'a [Edit],
    run: Run,
    /// The reads of another run that it has yet to make. It can make others between them, where
    /// text that an edit gave as one token can be read as several.
    awaited: &'a [(Token, usize)],
}

impl<'a> Check<'a> {
    pub fn new(frames: &'a Frames, start: State, lexer: &mut Lexer<'_>, edits: &[Edit]) -> Self {
        let runs = [true, false]
            .map(|can_peek| Witness::new(lexer, edits, can_peek).read(frames, start, None).run);
        Self { frames, start, runs }
    }

    /// Whether the text with these splices reads as the edited tokens do.
    pub fn passes(&self, lexer: &Lexer<'_>, splices: &[Splice]) -> bool {
        let (text, mut start) = (lexer.text, self.start);
        let (from, (passed, splices)) =
            (start.place.at, splices.split_at(start.place.edits as usize));
        let before = byte_before(lexer, from, passed);
        start.place = Place::new(0);
        let ends =
            self.runs.iter().map(|run| run.end).chain(splices.last().map(|last| last.bytes.end));
        let near =
            (ends.max().unwrap_or(from) + MARGIN..text.len()).find(|&at| text.is_char_boundary(at));
        for end in near.into_iter().chain([text.len()]) {
            let Some(patched) = patch(text, from..end, splices) else { return false };
            let lexer = &mut Lexer::of_part(lexer.tables, before, &patched);
            let reads_alike = self.runs.iter().all(|run| {
                let own =
                    Witness::new(lexer, &[], run.can_peek).read(self.frames, start, Some(run));
                let distance = own.run.distance.map(|distance| distance + text.len() - end);
                own.awaited.is_empty() && (run.distance.is_none() || distance == run.distance)
            });
            if lexer.unfinished.is_none() || end == text.len() {
                return reads_alike;
            }
        }
        false
    }
}

impl<'a, 'input> Witness<'a, 'input> {
    fn new(lexer: &'a mut Lexer<'input>, edits: &'a [Edit], can_peek: bool) -> Self {
        Self {
            lexer,
            edits,
            run: Run { can_peek, tokens: 0, reads: Vec::new(), distance: None, end: 0 },
            awaited: &[],
        }
    }

    /// Reads as far as another run, or else up to the first token after the edits.
    fn read(mut self, frames: &Frames, start: State, like: Option<&'a Run>) -> Self {
        let tables = self.lexer.tables;
        let (mut readings, mut frontier) = (Readings::new(tables), Frontier::from(start));
        let turns = if tables.contexts.has_doubts() { TURNS_IN_DOUBT } else { 1 };
        self.awaited = like.map_or(&[], |run| &run.reads);
        while like.map_or(self.run.distance.is_none(), |run| {
            !self.awaited.is_empty() && self.run.tokens < turns * run.tokens
        }) && let Some(next) =
            readings.advance(frames, &mut frontier, &mut self, Unknown::TryAll)
        {
            self.note(next);
            let is_after =
                next.origin == Origin::Written && next.after.edits as usize == self.edits.len();
            self.run.distance = is_after.then(|| self.lexer.text.len() - next.lexeme.start);
            self.run.tokens += 1;
        }
        self
    }

    fn note(&mut self, next: Next) {
        let read = (next.lexeme.token, next.text(self.lexer).map_or(0, str::len));
        self.run.reads.push(read);
        self.awaited = self.awaited.strip_prefix(&[read]).unwrap_or(self.awaited);
    }
}

impl Source for Witness<'_, '_> {
    fn token(&mut self, place: Place, mode: u16) -> Option<Next> {
        let mut read =
            |place: Place| edited(self.edits, place, || self.lexer.token(place.at, mode));
        let mut next = read(place);
        while next.origin == Origin::Deleted {
            next = read(next.after);
        }
        self.run.end = self.run.end.max(next.lexeme.end);
        Some(next)
    }

    fn peek(&mut self, place: Place, mode: u16) -> Option<Next> {
        let next = self.run.can_peek.then(|| self.token(place, mode))??;
        self.note(next);
        Some(next)
    }

    fn guard(&mut self, _: u16, _: Next) -> Option<bool> {
        None
    }
}
