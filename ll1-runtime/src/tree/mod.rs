//! The lossless syntax tree.

mod build;
mod chains;
mod derivation;
mod draft;
mod kind;
mod layout;
mod node;
mod offsets;
mod print;

use alloc::{string::String, vec::Vec};

use crate::error::Error;
use crate::tables::Tables;
pub use build::{tree, tree_of};
use chains::Chains;
use derivation::{Derivation, Side};
use kind::Kind;
pub use node::{Node, Visit};
use offsets::Offsets;

/// What `tree` makes of any input: every byte of it, under the rules as they are written.
///
/// It prints on one line, without skipped text: `(sum (term "1") "+" (term "2"))`. With `{:#}` it
/// prints every node on a line of its own, indented, with its span.
///
/// The nodes lie in one array, so nothing that is done with a tree recurses.
#[derive(Clone)]
pub struct Tree {
    tables: &'static Tables,
    text: String,
    nodes: Nodes,
    errors: Vec<Error>,
}

/// The nodes in preorder, in 14 bytes for each chain of them. The first is the root.
#[derive(Clone)]
struct Nodes {
    kinds: Vec<Kind>,
    /// A node ends where the one after its descendants starts.
    starts: Offsets,
    /// The root is its own parent.
    parents: Vec<u32>,
    /// The index after each node's last descendant.
    afters: Vec<u32>,
    chains: Chains,
}

impl PartialEq for Tree {
    fn eq(&self, other: &Self) -> bool {
        let outline = |visit: Visit<'_>| match visit {
            Visit::Enter(node) => Some((node.kind(), node.span())),
            Visit::Leave(_) => None,
        };
        (&self.text, &self.errors) == (&other.text, &other.errors)
            && self.root().walk().map(outline).eq(other.root().walk().map(outline))
    }
}

impl Eq for Tree {}

/// What a [`Node`] stands for. Tokens are named as in [`Error::expected`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NodeKind {
    /// A phrase of this rule. Only these have children.
    Rule(&'static str),
    /// A token of the input.
    Token(&'static str),
    /// Text that a `skip` of this name matched, or a byte-order mark.
    Skipped(&'static str),
    /// A token that recovery supplied, or all of a rule that is too long to supply. It has no text.
    Missing(&'static str),
    /// Text that recovery left out.
    Error,
}

impl Tree {
    /// The node of the entry point's rule. It spans the whole input.
    pub fn root(&self) -> Node<'_> {
        Node::outermost(self, 0)
    }

    /// The syntax errors, in the order of the input.
    pub fn errors(&self) -> &[Error] {
        &self.errors
    }

    /// The text of all leaves, which is the input.
    pub fn text(&self) -> String {
        self.root().leaves().map(Node::text).collect()
    }

    /// The leaf that holds the byte at an offset. Its [`ancestors`](Node::ancestors) hold it too.
    pub fn node_at(&self, offset: usize) -> Option<Node<'_>> {
        let index = self.nodes.starts.count_up_to(offset).checked_sub(1)?;
        Some(Node::innermost(self, index)).filter(|node| node.span().contains(&offset))
    }

    /// The leftmost derivation: each sentential form, from the root alone to the tokens.
    ///
    /// It derives the input as repaired, with missing tokens and without skipped text or errors.
    /// A form is built only if it is asked for, so `nth`, `count` and `last` take linear time.
    pub fn leftmost(&self) -> impl Iterator<Item = Vec<Node<'_>>> {
        Derivation::new(self.root(), Side::Left)
    }

    /// The rightmost derivation, in the form of [`leftmost`](Self::leftmost).
    pub fn rightmost(&self) -> impl Iterator<Item = Vec<Node<'_>>> {
        Derivation::new(self.root(), Side::Right)
    }
}
