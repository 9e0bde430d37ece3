//! The evaluator: it runs the markers of a derivation, and makes no choices.
//!
//! What comes of that is up to a [`Builder`]: values, values that outlive their text, or a tree.

mod stack;
mod stretch;
mod track;

use crate::lexer::Lexeme;
use crate::machine::Event;
use crate::tables::{Course, END, Op};
pub use stack::{Operand, Stack};
pub(crate) use stretch::{Step, Stretch};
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
        Op::Enter | Op::Leave | Op::Remember(_) | Op::Forget | Op::Settle(_) => {}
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

    /// The same for a whole stretch of a course. Of its tokens, only those that matter are noted.
    #[inline]
    fn replay(&mut self, course: &Course, stretch: &Stretch) -> Option<()> {
        let (program, tokens) = (course.program, &stretch.tokens[..]);
        let matched = |&(lexeme, mode): &(Lexeme, u16)| Event::Match(lexeme, mode);
        for step in &stretch.steps {
            let count = step.tokens as usize;
            match program.op(step.address) {
                Op::Match { .. } => {
                    let event = matched(&tokens[count - 1]);
                    self.note(event);
                    self.push_symbol(event);
                }
                Op::Return => _ = self.track().pop_return(),
                Op::Start => {
                    self.note(Event::Look(tokens[count].0.start));
                    apply(Op::Start, self)?;
                }
                Op::End => {
                    // An `EOF` is no part of a span.
                    let last = tokens[..count].iter().rfind(|(lexeme, _)| lexeme.token != END);
                    last.into_iter().for_each(|last| self.note(matched(last)));
                    apply(Op::End, self)?;
                }
                marker => apply(marker, self)?,
            }
        }
        self.note(matched(tokens.last()?));
        self.track().land(&stretch.landing);
        Some(())
    }
}
