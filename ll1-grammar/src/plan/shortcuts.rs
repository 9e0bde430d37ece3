//! Copies of the values program's bodies, each for one cell of the table.
//!
//! The token that chose a cell also decides every call up to the first match, so those calls are
//! replaced by the bodies that they would take. So are calls that take one body on any token. The
//! driver makes the same moves with fewer lookups.
//!
//! ```text
//! value = Call(leaf) Reduce Return      leaf = Match(NUM) Return | Match(STRING) Return
//! value on NUM = Match(NUM) Reduce Return
//! ```

use ll1_runtime::__private::Op;
use ll1_runtime::__private::layout::{NO_ADDRESS, NO_PRODUCTION};

use super::cells::Cells;

/// How many instructions one copy may take from other bodies.
const MAX_INLINED: usize = 32;
/// How many instructions all copies may have together. Later cells go to the plain bodies.
const MAX_CODE: usize = 1 << 14;

/// Where the driver goes for each cell. Addresses past the values program's end are in `code`.
#[derive(Default)]
pub(super) struct Shortcuts {
    pub code: Vec<Op>,
    pub for_cells: Vec<u32>,
    pub for_defaults: Vec<u32>,
}

impl Shortcuts {
    /// `starts` has the address of each body, and then the address after the last.
    pub fn new(table: &Cells, bodies: &[Vec<Op>], starts: &[u32]) -> Self {
        let mut all = Self::default();
        let mut address = |production: u16, token: Option<usize>| {
            if production == NO_PRODUCTION {
                return NO_ADDRESS;
            }
            let (body, length) = (&bodies[usize::from(production)], all.code.len());
            if length < MAX_CODE {
                specialise(body, token, table, bodies, &mut all.code);
                if all.code[length..] != body[..] {
                    return starts[bodies.len()] + length as u32;
                }
                all.code.truncate(length);
            }
            starts[usize::from(production)]
        };
        for &production in &table.defaults {
            all.for_defaults.push(address(production, None));
        }
        for index in 0..table.cells.len() {
            let (token, production) = table.at(index).unwrap_or((0, NO_PRODUCTION));
            all.for_cells.push(address(production, Some(token)));
        }
        all
    }
}

fn specialise(
    body: &[Op],
    mut token: Option<usize>,
    table: &Cells,
    bodies: &[Vec<Op>],
    code: &mut Vec<Op>,
) {
    let (mut pending, mut room) = (body.to_vec(), MAX_INLINED);
    pending.reverse();
    while let Some(op) = pending.pop() {
        if let Op::Call(callee) | Op::Jump(callee) = op
            && let Some(production) = table.predict(callee.into(), token)
            && let inlined @ [rest @ .., last @ (Op::Return | Op::Jump(_))] =
                &bodies[usize::from(production)][..]
            && inlined.len() <= room
        {
            room -= inlined.len();
            match (op, *last) {
                (Op::Call(_), Op::Jump(next)) => pending.push(Op::Call(next)),
                (Op::Call(_), _) => {}
                _ => pending.push(*last),
            }
            for &op in rest.iter().rev() {
                pending.push(op);
            }
            continue;
        }
        if let Op::Match { .. } | Op::Call(_) = op {
            token = None;
        }
        code.push(op);
    }
}
