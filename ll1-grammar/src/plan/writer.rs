//! Sections of numbers, in the format of the runtime's `layout` module.

use ll1_runtime::__private::Op;
use ll1_runtime::__private::layout::NO_ADDRESS;

use super::shortcuts::Shortcuts;

/// The sections so far.
#[derive(Default)]
pub(super) struct Writer(pub Vec<u8>);

impl Writer {
    /// With the syntax program, it has the way back to that.
    pub fn program(
        &mut self,
        bodies: &[Vec<Op>],
        shortcuts: &Shortcuts,
        syntax: Option<&[Vec<Op>]>,
    ) {
        self.words(starts(bodies).iter().copied());
        self.words(bodies.iter().flatten().chain(&shortcuts.code).map(|op| op.encode()));
        self.words(shortcuts.for_cells.iter().copied());
        self.words(shortcuts.for_defaults.iter().copied());
        let (mut addresses, mut origins) = (Vec::new(), Vec::new());
        if let Some(syntax) = syntax {
            addresses = syntax_addresses(bodies, syntax);
            for origin in &shortcuts.origins {
                origins.push(origin.address);
                origins.push(origin.end);
            }
        }
        self.words(addresses.iter().copied());
        self.words(origins.iter().copied());
    }

    pub fn shorts(&mut self, numbers: impl IntoIterator<Item = u16>) {
        let mut section = Vec::new();
        for number in numbers {
            section.extend_from_slice(&number.to_le_bytes());
        }
        self.section(&section);
    }

    pub fn words(&mut self, numbers: impl IntoIterator<Item = u32>) {
        let mut section = Vec::new();
        for number in numbers {
            section.extend_from_slice(&number.to_le_bytes());
        }
        self.section(&section);
    }

    fn section(&mut self, section: &[u8]) {
        self.0.extend_from_slice(&(section.len() as u32).to_le_bytes());
        self.0.extend_from_slice(section);
    }
}

/// The address of each body, and then the address after the last.
pub(super) fn starts(bodies: &[Vec<Op>]) -> Vec<u32> {
    let mut starts = vec![0];
    for (index, body) in bodies.iter().enumerate() {
        starts.push(starts[index] + body.len() as u32);
    }
    starts
}

/// For each instruction, the address of the first from there on that the syntax program has too.
fn syntax_addresses(bodies: &[Vec<Op>], syntax: &[Vec<Op>]) -> Vec<u32> {
    let (mut addresses, mut start) = (Vec::new(), 0);
    for (body, syntax) in bodies.iter().zip(syntax) {
        let mut passed = 0;
        for op in body {
            addresses.push(match syntax.get(passed) {
                None | Some(Op::Return) => NO_ADDRESS,
                Some(_) => (start + passed) as u32,
            });
            if let Op::Match { .. } | Op::Call(_) | Op::Enter | Op::Leave = op {
                passed += 1;
            }
        }
        start += syntax.len();
    }
    addresses
}

/// The bit if it is set, or else 0.
pub(super) fn flag(set: bool, bit: u16) -> u16 {
    if set { bit } else { 0 }
}
