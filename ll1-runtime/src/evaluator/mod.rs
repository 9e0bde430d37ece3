//! The evaluator: it runs the markers of a derivation, and makes no choices.
//!
//! What comes of that is up to a [`Builder`]: values, values that outlive their text, or a tree.

mod stack;
mod stretch;
mod track;

use crate::machine::Event;
use crate::tables::Op;
pub use stack::{Operand, Stack};
pub(crate) use stretch::{Extent, Stretch};
pub(crate) use track::Track;

/// What markers build. A program uses either the methods for values or those for trees.
pub(crate) trait Builder {
    type Operand: Operand;

    fn stack(&mut self) -> &mut Stack<Self::Operand>;

    /// The offset at which the next token starts.
    fn start(&mut self) -> Self::Operand {
        Self::Operand::MISSING
    }

    /// The offset at which the last token ended.
    fn end(&mut self) -> Self::Operand {
        Self::Operand::MISSING
    }

    /// Runs a marker's generated code on the top of the stack. `None` ends the parse.
    fn reduce(&mut self, _marker: u32) -> Option<()> {
        Some(())
    }

    /// Joins forests on top of the stack, and puts them under a node of a rule if one is given.
    fn join(&mut self, _count: u16, _rule: Option<u16>) {}
}

/// Runs one marker.
#[inline(always)]
pub(crate) fn apply(op: Op, builder: &mut impl Builder) -> Option<()> {
    match op {
        Op::Pick(depth) => builder.stack().pick(depth),
        Op::Copy(depth) => builder.stack().copy(depth),
        Op::Drop => builder.stack().drop_top(),
        Op::Start => {
            let offset = builder.start();
            builder.stack().push(offset);
        }
        Op::End => {
            let offset = builder.end();
            builder.stack().push(offset);
        }
        Op::Reduce(marker) => builder.reduce(marker)?,
        Op::Join(count) => builder.join(count, None),
        Op::Node { rule, count } => builder.join(count, Some(rule)),
        Op::Enter | Op::Leave => {}
        _ => debug_assert!(false, "{op:?} is no marker"),
    }
    Some(())
}

/// A builder that follows the machine's events.
pub(crate) trait Evaluator: Builder + Sized {
    /// Its place in its program.
    fn track(&mut self) -> &mut Track;

    /// Learns of an event, before anything is done about it.
    fn note(&mut self, event: Event);

    /// Pushes what stands for the token or rule of an event.
    fn push_symbol(&mut self, event: Event);

    /// Passes the symbol that an event is about, and runs the markers up to the next one.
    #[inline]
    fn evaluate(&mut self, event: Event) -> Option<()> {
        self.note(event);
        if self.track().pass(event) {
            self.push_symbol(event);
        }
        while let Some(op) = self.track().marker(event) {
            apply(op, self)?;
        }
        Some(())
    }

    /// The same for a whole stretch. Of its tokens, only those that matter are noted.
    #[inline]
    fn replay(&mut self, stretch: &Stretch) -> Option<()> {
        let mut tokens = stretch.tokens.iter();
        for &step in &stretch.steps {
            match Op::decode(step) {
                Op::Match { .. } => {
                    let &(lexeme, mode) = tokens.next()?;
                    self.note(Event::Match(lexeme, mode));
                    self.push_symbol(Event::Match(lexeme, mode));
                }
                Op::Return => _ = self.track().pop_return(),
                Op::Start => {
                    self.note(Event::Look(tokens.next()?.0.start));
                    apply(Op::Start, self)?;
                }
                Op::End => {
                    let &(lexeme, mode) = tokens.next()?;
                    self.note(Event::Match(lexeme, mode));
                    apply(Op::End, self)?;
                }
                marker => apply(marker, self)?,
            }
        }
        let &(lexeme, mode) = tokens.next()?;
        self.note(Event::Match(lexeme, mode));
        self.track().land(&stretch.landing);
        Some(())
    }
}
