//! Sections of numbers, in the format of the runtime's `layout` module.

use ll1_runtime::__private::Op;

use super::shortcuts::Shortcuts;

/// The sections so far.
#[derive(Default)]
pub(super) struct Writer(pub Vec<u8>);

impl Writer {
    pub fn program(&mut self, bodies: &[Vec<Op>], shortcuts: &Shortcuts) {
        self.words(starts(bodies).iter().copied());
        self.words(bodies.iter().flatten().chain(&shortcuts.code).map(|op| op.encode()));
        self.words(shortcuts.for_cells.iter().copied());
        self.words(shortcuts.for_defaults.iter().copied());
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
