//! Laying a draft out in preorder. Each run of loose text goes under the lowest node that has tokens on
//! both sides of it.

use alloc::vec::Vec;

use super::Nodes;
use super::draft::{self, Draft, FAR, Forest, NONE, Shape};
use super::kind::Kind;
use super::offsets::Offsets;

/// The nodes in preorder, so far.
struct Layout<'a> {
    kinds: Vec<Kind>,
    starts: Offsets,
    afters: Vec<u32>,
    /// The draft's nodes from its next leaf on, and its long distances after that.
    rest: &'a [draft::Node],
    far: &'a [usize],
    /// Where that leaf starts.
    at: usize,
    length: usize,
}

/// A node whose children are being laid out.
struct Open {
    index: u32,
    /// In the draft.
    next_sibling: u32,
}

/// The nodes under a root, for a text of some length.
pub(super) fn lay_out(mut draft: Draft, root: Forest, length: usize) -> Nodes {
    let root = draft.unchained(root).first;
    let Draft { mut nodes, far, chains, .. } = draft;
    let chains = chains.chains;
    nodes.shrink_to_fit();
    let count = nodes.len();
    let mut layout = Layout {
        kinds: Vec::with_capacity(count),
        starts: Offsets::with_capacity(count),
        afters: Vec::with_capacity(count),
        rest: &nodes,
        far: &far,
        at: 0,
        length,
    };
    layout.add(nodes[root as usize].kind);
    layout.find_leaf();
    layout.add_all(&nodes, nodes[root as usize].link);
    layout.place_loose();
    layout.close(0);

    let Layout { kinds, starts, afters, .. } = layout;
    drop(nodes);
    Nodes { kinds, starts, parents: parents(&afters), afters, chains }
}

impl Layout<'_> {
    /// Adds a node of the draft and its later siblings, with all that lies under them.
    fn add_all(&mut self, nodes: &[draft::Node], mut next: u32) {
        let mut open: Vec<Open> = Vec::new();
        loop {
            while next == NONE {
                let Some(Open { index, next_sibling }) = open.pop() else { return };
                self.close(index);
                next = next_sibling;
            }
            let draft::Node { link, next_sibling, kind, shape } = nodes[next as usize];
            if shape != Shape::WithoutText {
                self.place_loose();
            }
            let index = self.add(kind);
            if shape == Shape::Leaf {
                self.pass_leaf();
                next = next_sibling;
            } else {
                open.push(Open { index, next_sibling });
                next = link;
            }
        }
    }

    #[inline(always)]
    fn add(&mut self, kind: Kind) -> u32 {
        let index = self.kinds.len() as u32;
        self.kinds.push(kind);
        self.starts.push(self.at);
        self.afters.push(index + 1);
        index
    }

    #[inline(always)]
    fn close(&mut self, index: u32) {
        self.afters[index as usize] = self.kinds.len() as u32;
    }

    #[inline(always)]
    fn place_loose(&mut self) {
        while let Some(&draft::Node { kind, .. }) = self.rest.first()
            && kind.is_loose()
        {
            self.add(kind);
            self.pass_leaf();
        }
    }

    #[inline(always)]
    fn pass_leaf(&mut self) {
        self.rest = &self.rest[1..];
        self.find_leaf();
    }

    #[inline(always)]
    fn find_leaf(&mut self) {
        while let [draft::Node { link, shape, .. }, ref later @ ..] = *self.rest {
            if shape == Shape::Leaf {
                let far = if link == FAR { self.far.split_off_first().copied() } else { None };
                self.at += far.unwrap_or(link as usize);
                return;
            }
            self.rest = later;
        }
        self.at = self.length;
    }
}

/// Each node's parent. The root is its own.
fn parents(afters: &[u32]) -> Vec<u32> {
    let mut parents = alloc::vec![0; afters.len()];
    for index in 1..afters.len() {
        let mut parent = index - 1;
        while afters[parent] as usize <= index {
            parent = parents[parent] as usize;
        }
        parents[index] = parent as u32;
    }
    parents
}

#[cfg(all(test, target_pointer_width = "64"))]
mod tests {
    use super::{Draft, Forest, Kind, lay_out};

    #[test]
    fn leaves_longer_than_four_gigabytes_keep_their_places() {
        let starts = [0, 5, (1 << 32) + 4, (1 << 32) + 9, 3 << 32];
        let mut draft = Draft::new();
        let leaves = starts.iter().fold(Forest::EMPTY, |all, &start| {
            let leaf = draft.text(Kind::token(2), start);
            draft.join(all, leaf)
        });
        let root = draft.rule(0, leaves);
        let nodes = lay_out(draft, root, 4 << 32);
        assert_eq!([1, 2, 3, 4, 5].map(|index| nodes.starts.get(index).unwrap()), starts);
    }
}
