//! The table driver: a loop that runs the values program, without recursion.

use alloc::vec::Vec;

use super::{Cursor, Parser, Slot, Stack};
use crate::tables::{Op, Tables, Token};

/// Parses one nonterminal, which takes its parameters from `stack` and leaves its value there.
///
/// `take` is the generated lexer: it consumes the next token, which is of the given kind, and looks
/// at the one after it in the given mode. `reduce` runs the generated code of an [`Op::Reduce`],
/// and `decide` an [`Op::Choose`]. Each grammar calls this once, so its tables and these functions
/// are inlined here.
#[inline(always)]
pub fn drive<'input, V, A>(
    tables: &'static Tables,
    nonterminal: u16,
    parser: &mut Parser<'input, V, A>,
    stack: &mut Stack<'input, V>,
    take: impl Fn(&mut Cursor<'input>, Token, u16) -> Option<(usize, usize)>,
    reduce: impl Fn(&mut Parser<'input, V, A>, &mut Stack<'input, V>, u32) -> Option<()>,
    decide: impl Fn(&mut Parser<'input, V, A>, u32) -> Option<u16>,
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
                let (start, end) = take(&mut parser.cursor, token, mode)?;
                if keep {
                    stack.push(Slot::Text(parser.cursor.text(start, end)));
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
            Op::Pick(depth) => stack.pick(depth),
            Op::Copy(depth) => stack.copy(depth),
            Op::Drop => drop(stack.pop()),
            Op::Start => stack.push(Slot::Offset(parser.cursor.start)),
            Op::End => stack.push(Slot::Offset(parser.cursor.last)),
            Op::Reduce(marker) => reduce(parser, stack, marker)?,
            Op::Join(_) | Op::Node { .. } => {}
        }
    }
}
