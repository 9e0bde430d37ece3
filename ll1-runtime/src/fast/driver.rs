//! The table driver: a loop that runs the values program, without recursion.

use alloc::vec::Vec;

use super::{Cursor, Parser, Slot, Stack};
use crate::evaluator::{self, Builder};
use crate::tables::{Op, Tables, Token};

/// Parses one nonterminal, which takes its parameters from `stack` and leaves its value there.
///
/// `take` is the generated lexer: it consumes the next token, which is of the given kind, and looks
/// at the one after it in the given mode. `reduce` runs the generated code of an [`Op::Reduce`],
/// `decide` an [`Op::Choose`], and `settle` an [`Op::Settle`]. Each grammar calls this once, so its tables and these functions
/// are inlined here.
#[inline(always)]
#[expect(clippy::too_many_arguments, reason = "each function is inlined")]
pub fn drive<'input, V, A>(
    tables: &'static Tables,
    nonterminal: u16,
    parser: &mut Parser<'input, V, A>,
    stack: &mut Stack<'input, V>,
    take: impl Fn(&mut Cursor<'input>, Token, u16) -> Option<(usize, usize)>,
    reduce: impl Fn(&mut Parser<'input, V, A>, &mut Stack<'input, V>, u32) -> Option<()>,
    decide: impl Fn(&mut Parser<'input, V, A>, u32) -> Option<u16>,
    settle: impl Fn(&mut Parser<'input, V, A>, u16, u32),
) -> Option<()> {
    let program = tables.values;
    let mut returns: Vec<u32> = Vec::new();
    let mut address = tables.shortcut(nonterminal, parser.cursor.token)?;
    loop {
        let op = program.op(address);
        address += 1;
        match op {
            Op::Match { token, mode, keep } => {
                if parser.cursor.token != token {
                    return None;
                }
                let (start, end) = take(&mut parser.cursor, token, tables.contexts.base(mode))?;
                if keep {
                    stack.push(Slot::Text(parser.cursor.text(start, end)));
                }
                if tables.contexts.has_marks()
                    && let Op::Settle(after) = program.op(address)
                {
                    address += 1;
                    settle(parser, mode, after);
                }
            }
            Op::Call(callee) => {
                returns.push(address);
                address = tables.shortcut(callee, parser.cursor.token)?;
            }
            Op::Jump(callee) => {
                address = tables.shortcut(callee, parser.cursor.token)?;
            }
            Op::Choose(node) => address = program.start(decide(parser, node)?),
            Op::Return => match returns.pop() {
                Some(caller) => address = caller,
                None => return Some(()),
            },
            Op::Enter => parser.enter()?,
            Op::Leave => parser.leave(),
            Op::Remember(address) => parser.remember(address),
            Op::Forget => parser.forget(),
            marker => evaluator::apply(marker, &mut Values { parser, stack, reduce: &reduce })?,
        }
    }
}

/// The driver's side of the evaluator.
struct Values<'a, 'input, V, A, R> {
    parser: &'a mut Parser<'input, V, A>,
    stack: &'a mut Stack<'input, V>,
    reduce: &'a R,
}

impl<'input, V, A, R> Builder for Values<'_, 'input, V, A, R>
where
    R: Fn(&mut Parser<'input, V, A>, &mut Stack<'input, V>, u32) -> Option<()>,
{
    type Operand = Slot<'input, V>;

    #[inline(always)]
    fn stack(&mut self) -> &mut Stack<'input, V> {
        self.stack
    }

    #[inline(always)]
    fn start(&mut self) -> Self::Operand {
        Slot::Offset(self.parser.cursor.start)
    }

    #[inline(always)]
    fn end(&mut self) -> Self::Operand {
        Slot::Offset(self.parser.cursor.last)
    }

    #[inline(always)]
    fn reduce(&mut self, marker: u32) -> Option<()> {
        (self.reduce)(self.parser, self.stack, marker)
    }
}
