//! What the actions of a mixed grammar do.

use std::fmt::Debug;
use std::ops::Range;

/// The actions that have run.
#[derive(Debug, PartialEq)]
pub struct Log {
    actions_can_fail: bool,
    lines: Vec<String>,
}

/// The value of an action: the index of its line in the log.
#[derive(Debug, PartialEq)]
pub struct Node(usize);

impl Log {
    /// Some `{? }` actions fail.
    pub fn strict() -> Self {
        Self { actions_can_fail: true, lines: Vec::new() }
    }

    /// No action fails, so a parse is about syntax alone.
    pub fn lenient() -> Self {
        Self { actions_can_fail: false, lines: Vec::new() }
    }

    pub fn record(&mut self, label: &str, span: Range<usize>, values: &[&dyn Debug]) -> Node {
        self.lines.push(format!("{label} {span:?} {values:?}"));
        Node(self.lines.len() - 1)
    }

    pub fn try_record(
        &mut self,
        label: &str,
        span: Range<usize>,
        values: &[&dyn Debug],
    ) -> Result<Node, String> {
        let fails = self.actions_can_fail && span.len() % 4 == 3;
        let node = self.record(label, span, values);
        if fails { Err(format!("{label} fails")) } else { Ok(node) }
    }
}
