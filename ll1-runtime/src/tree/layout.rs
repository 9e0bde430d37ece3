//! Laying a draft out in preorder. Each run of loose text goes under the lowest node that has
//! tokens on both sides of it.

use alloc::{vec, vec::Vec};

use super::Nodes;
use super::draft::{self, Draft, FAR, Forest, Shape};
use super::kind::Kind;
use super::offsets::Offsets;

/// The nodes in preorder, so far. The three slices have one length.
struct Layout<'a> {
    kinds: &'a mut [Kind],
    /// The low halves of the starts, and the rest as [`Offsets`] has it.
    starts: &'a mut [u32],
    carries: Vec<usize>,
    parents: &'a mut [u32],
    count: usize,
    /// The innermost node that is open.
    parent: u32,
    /// The draft's nodes from its next leaf on, and its long distances after that.
    rest: &'a [draft::Node],
    far: &'a [usize],
    /// Where that leaf starts.
    at: usize,
    length: usize,
}

/// The nodes under a root, for a text of some length.
pub(super) fn lay_out(mut draft: Draft, root: Forest, length: usize) -> Nodes {
    let root = draft.unchained(root).first();
    let Draft { mut nodes, far, chains, .. } = draft;
    let chains = chains.into_chains();
    nodes.shrink_to_fit();
    let count = nodes.len();
    let (mut kinds, mut starts, mut parents) =
        (vec![Kind::rule(0); count], vec![0; count], vec![0; count]);
    let mut layout = Layout {
        kinds: &mut kinds[..count],
        starts: &mut starts[..count],
        carries: Vec::new(),
        parents: &mut parents[..count],
        count: 0,
        parent: 0,
        rest: &nodes,
        far: &far,
        at: 0,
        length,
    };
    layout.add(nodes[root as usize].kind);
    layout.find_leaf();
    layout.add_all(&nodes, nodes[root as usize].link);
    layout.place_loose();
    debug_assert!(layout.count == count, "a node of the draft is not under its root");

    let carries = layout.carries;
    drop(nodes);
    Nodes {
        kinds,
        starts: Offsets::new(starts, carries),
        afters: afters(&parents),
        parents,
        chains,
    }
}

impl Layout<'_> {
    /// Adds a node of the draft and its later siblings, with all that lies under them.
    #[inline(always)]
    fn add_all(&mut self, nodes: &[draft::Node], mut next: u32) {
        // For each node that is open, the sibling to go on with.
        let mut siblings = Vec::new();
        loop {
            let Some(&draft::Node { link, next_sibling, kind, shape }) = nodes.get(next as usize)
            else {
                let Some(sibling) = siblings.pop() else { return };
                (self.parent, next) = (self.parents[self.parent as usize], sibling);
                continue;
            };
            if shape != Shape::WithoutText {
                self.place_loose();
            }
            let index = self.add(kind);
            if shape == Shape::Leaf {
                self.pass_leaf();
                next = next_sibling;
            } else {
                siblings.push(next_sibling);
                (self.parent, next) = (index, link);
            }
        }
    }

    #[inline(always)]
    fn add(&mut self, kind: Kind) -> u32 {
        let index = self.count;
        (self.kinds[index], self.starts[index], self.parents[index]) =
            (kind, self.at as u32, self.parent);
        self.count += 1;
        index as u32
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
                match self.at.checked_add(link as usize).filter(|&at| at < FAR as usize) {
                    Some(at) => self.at = at,
                    None => {
                        let far =
                            if link == FAR { self.far.split_off_first().copied() } else { None };
                        self.move_to(self.at + far.unwrap_or(link as usize));
                    }
                }
                return;
            }
            self.rest = later;
        }
        self.move_to(self.length);
    }

    #[inline(always)]
    fn move_to(&mut self, offset: usize) {
        self.at = offset;
        if offset > u32::MAX as usize {
            self.carries = Offsets::carry(core::mem::take(&mut self.carries), offset, self.count);
        }
    }
}

/// The index after each node's last descendant.
fn afters(parents: &[u32]) -> Vec<u32> {
    let mut afters = Vec::from_iter(1..parents.len() as u32 + 1);
    for (index, &parent) in parents.iter().enumerate().rev() {
        afters[parent as usize] = afters[parent as usize].max(afters[index]);
    }
    afters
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
