//! A part of a derivation, written down so that it can be evaluated in one go.

use alloc::vec::Vec;

use crate::lexer::Lexeme;

/// What a sprint has passed.
#[derive(Default)]
pub(crate) struct Stretch {
    /// As packed instructions: its markers, its matches whose token is kept, and its returns from
    /// calls made before it.
    pub steps: Vec<u32>,
    /// The token for each such match, the next one for each `Op::Start`, and the last one for each
    /// `Op::End`, with the mode in which it was read. Then comes the last of all.
    pub tokens: Vec<(Lexeme, u16)>,
    pub brackets: Vec<Lexeme>,
    /// Where the last token before the end of input ends, if it has got that far.
    pub phrase_end: Option<usize>,
    /// The calls that it leaves open, the innermost last, and then the address at which it ends.
    pub landing: Vec<u32>,
}

/// How much a stretch held at some moment.
#[derive(Clone, Copy, Default)]
pub(crate) struct Extent {
    steps: usize,
    tokens: usize,
    brackets: usize,
}

impl Stretch {
    pub fn extent(&self) -> Extent {
        Extent { steps: self.steps.len(), tokens: self.tokens.len(), brackets: self.brackets.len() }
    }

    pub fn truncate(&mut self, extent: Extent) {
        self.steps.truncate(extent.steps);
        self.tokens.truncate(extent.tokens);
        self.brackets.truncate(extent.brackets);
    }
}
