//! What guards have said.

use alloc::collections::VecDeque;

use crate::lexer::Lexeme;

/// What a guard said of a token.
#[derive(Clone, Copy)]
pub(crate) struct Answer {
    pub guard: u16,
    pub lexeme: Lexeme,
    pub holds: bool,
}

/// The last answer of each guard for each token, in the order of the text.
#[derive(Clone, Default)]
pub(crate) struct Answers(VecDeque<Answer>);

impl Answers {
    pub fn find(&self, guard: u16, lexeme: Lexeme) -> Option<bool> {
        self.search(guard, lexeme).ok().map(|index| self.0[index].holds)
    }

    pub fn record(&mut self, answer: Answer) {
        match self.search(answer.guard, answer.lexeme) {
            Ok(index) => self.0[index] = answer,
            Err(index) => self.0.insert(index, answer),
        }
    }

    fn search(&self, guard: u16, lexeme: Lexeme) -> Result<usize, usize> {
        let key = |guard: u16, Lexeme { token, start, end }: Lexeme| (start, end, token, guard);
        self.0.binary_search_by_key(&key(guard, lexeme), |each| key(each.guard, each.lexeme))
    }

    /// Forgets those about the tokens that start before an offset.
    pub fn forget_before(&mut self, offset: usize) {
        while self.0.front().is_some_and(|answer| answer.lexeme.start < offset) {
            self.0.pop_front();
        }
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }

    /// Follows its text, which has lost this many bytes at its start.
    pub fn shift(&mut self, bytes: usize) {
        self.forget_before(bytes);
        self.0.iter_mut().for_each(|answer| answer.lexeme = answer.lexeme.shifted(bytes));
    }
}
