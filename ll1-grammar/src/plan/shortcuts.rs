//! Copies of a program's bodies, each for one cell of the table.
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

/// Where the driver goes for each cell. Addresses past the program's own end are in `code`.
#[derive(Default)]
pub(super) struct Shortcuts {
    pub code: Vec<Op>,
    /// For each instruction of `code`.
    pub origins: Vec<Origin>,
    pub for_cells: Vec<u32>,
    pub for_defaults: Vec<u32>,
}

/// Where an instruction of a copy comes from.
#[derive(Clone, Copy)]
pub(super) struct Origin {
    /// Its address in the program.
    pub address: u32,
    /// The address after the copy of its body, or [`NO_ADDRESS`] if that body is the outermost.
    pub end: u32,
}

/// A program and its table.
struct Copier<'a> {
    table: &'a Cells,
    bodies: &'a [Vec<Op>],
    starts: &'a [u32],
    copies: Shortcuts,
    /// How many more instructions the copy at hand may take from other bodies.
    room: usize,
    /// The next token, for as long as that is known.
    token: Option<usize>,
}

impl Shortcuts {
    /// `starts` has the address of each body, and then the address after the last.
    pub fn new(table: &Cells, bodies: &[Vec<Op>], starts: &[u32]) -> Self {
        let copies = Self::default();
        let mut copier = Copier { table, bodies, starts, copies, room: 0, token: None };
        for &production in &table.defaults {
            let address = copier.address(production, None);
            copier.copies.for_defaults.push(address);
        }
        for index in 0..table.cells.len() {
            let (token, production) = table.at(index).unwrap_or((0, NO_PRODUCTION));
            let address = copier.address(production, Some(token));
            copier.copies.for_cells.push(address);
        }
        copier.copies
    }
}

impl Copier<'_> {
    /// Where the driver goes for a production that a token has chosen.
    fn address(&mut self, production: u16, token: Option<usize>) -> u32 {
        if production == NO_PRODUCTION {
            return NO_ADDRESS;
        }
        let (production, address, length) =
            (usize::from(production), self.next_address(), self.copies.code.len());
        if length < MAX_CODE {
            (self.room, self.token) = (MAX_INLINED, token);
            self.copy(production, Position::Last);
            if self.room < MAX_INLINED {
                return address;
            }
            self.copies.code.truncate(length);
            self.copies.origins.truncate(length);
        }
        self.starts[production]
    }

    fn next_address(&self) -> u32 {
        self.starts[self.bodies.len()] + self.copies.code.len() as u32
    }

    /// Each call of this takes some of the room, so they nest no deeper than that.
    fn copy(&mut self, production: usize, position: Position) {
        let mut own = Vec::new();
        for (index, &op) in self.bodies[production].iter().enumerate() {
            let op = match (op, position) {
                (Op::Return, Position::Inside) => continue,
                (Op::Jump(callee), Position::Inside) => Op::Call(callee),
                _ => op,
            };
            match (op, self.inlined(op)) {
                (Op::Call(_), Some(callee)) => self.copy(callee, Position::Inside),
                (_, Some(callee)) => self.copy(callee, Position::Last),
                (_, None) => {
                    if let Op::Match { .. } | Op::Call(_) = op {
                        self.token = None;
                    }
                    own.push(self.copies.code.len());
                    self.copies.code.push(op);
                    let address = self.starts[production] + index as u32;
                    self.copies.origins.push(Origin { address, end: NO_ADDRESS });
                }
            }
        }
        if position == Position::Inside {
            let end = self.next_address();
            for index in own {
                self.copies.origins[index].end = end;
            }
        }
    }

    /// The production that a call is sure to take, if there is room for it.
    fn inlined(&mut self, op: Op) -> Option<usize> {
        let (Op::Call(callee) | Op::Jump(callee)) = op else { return None };
        let production = usize::from(self.table.predict(callee.into(), self.token)?);
        let body = &self.bodies[production];
        if let [Op::Choose(_)] = body[..] {
            return None;
        }
        self.room = self.room.checked_sub(body.len())?;
        Some(production)
    }
}

/// Where a body's copy stands in the whole copy.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Position {
    /// More comes after it.
    Inside,
    /// It ends the copy.
    Last,
}
