//! Directed graphs. Nothing here recurses, so no grammar is too deep.

use std::collections::VecDeque;

use crate::collections::IntoVec;
use crate::ids::{Id, IdVec};

/// Each node's successors.
pub type Graph<I> = IdVec<I, Vec<I>>;

/// The strongly connected components of a graph.
pub struct Components<I> {
    /// Each component's nodes. A component comes after all that it can reach.
    pub members: Vec<Vec<I>>,
    /// Each node's component.
    pub of: IdVec<I, usize>,
}

impl<I: Id> Components<I> {
    /// Tarjan's algorithm ("Depth-first search and linear graph algorithms", 1972).
    pub fn new(graph: &Graph<I>) -> Self {
        const NONE: usize = usize::MAX;
        let mut found = Self { members: Vec::new(), of: graph.map(|_| NONE) };
        let mut lowest = graph.map(|_| NONE);
        let mut open: Vec<I> = Vec::new();
        for root in graph.ids() {
            // Each frame is a node, its place in `open`, and how many successors it has tried.
            let mut path = Vec::new();
            let mut next = (lowest[root] == NONE).then_some(root);
            loop {
                if let Some(node) = next.take() {
                    lowest[node] = open.len();
                    path.push((node, open.len(), 0));
                    open.push(node);
                }
                let Some(&mut (node, place, ref mut tried)) = path.last_mut() else { break };
                match graph[node].get(*tried) {
                    Some(&successor) if lowest[successor] == NONE => next = Some(successor),
                    Some(&successor) => {
                        *tried += 1;
                        if found.of[successor] == NONE {
                            lowest[node] = lowest[node].min(lowest[successor]);
                        }
                    }
                    None => {
                        path.pop();
                        if lowest[node] == place {
                            let members = open.split_off(place);
                            for &member in &members {
                                found.of[member] = found.members.len();
                            }
                            found.members.push(members);
                        }
                    }
                }
            }
        }
        found
    }

    /// For each node, a number above those of all that it reaches, cycles aside.
    pub(crate) fn ranks(&self, graph: &Graph<I>) -> IdVec<I, usize> {
        let mut ranks = graph.map(|_| 0);
        for &node in self.members.iter().flatten() {
            ranks[node] =
                1 + graph[node].iter().map(|&successor| ranks[successor]).max().unwrap_or(0);
        }
        ranks
    }

    /// Whether a node can reach itself.
    pub fn on_cycle(&self, graph: &Graph<I>, node: I) -> bool {
        graph[node].iter().any(|&successor| self.of[successor] == self.of[node])
    }
}

/// The graph with each edge turned round.
pub(crate) fn reversed<I: Id>(graph: &Graph<I>) -> Graph<I> {
    let mut reversed: Graph<I> = graph.map(|_| Vec::new());
    for (from, successors) in graph.entries() {
        for &to in successors {
            reversed[to].push(from);
        }
    }
    reversed
}

/// Which nodes can be reached from the roots, themselves included.
pub fn reachable<I: Id>(graph: &Graph<I>, roots: impl IntoIterator<Item = I>) -> IdVec<I, bool> {
    reachable_from(graph, roots.into_iter().into_vec())
}

/// Apart from [`reachable`], so that it is not compiled again for each type of iterator.
fn reachable_from<I: Id>(graph: &Graph<I>, mut pending: Vec<I>) -> IdVec<I, bool> {
    let mut reached = graph.map(|_| false);
    while let Some(node) = pending.pop() {
        if !std::mem::replace(&mut reached[node], true) {
            pending.extend(&graph[node]);
        }
    }
    reached
}

/// A shortest path of at least one edge from `from` to a goal, with both its ends.
pub(crate) fn shortest_path<I: Id>(
    graph: &Graph<I>,
    from: I,
    is_goal: impl Fn(I) -> bool,
) -> Option<Vec<I>> {
    let mut parents: IdVec<I, Option<I>> = graph.map(|_| None);
    let mut queue = VecDeque::from([from]);
    while let Some(node) = queue.pop_front() {
        for &successor in &graph[node] {
            if is_goal(successor) {
                let mut path = vec![successor];
                path.extend(std::iter::successors(Some(node), |&node| parents[node]));
                path.reverse();
                return Some(path);
            }
            if parents[successor].is_none() && successor.index() != from.index() {
                parents[successor] = Some(node);
                queue.push_back(successor);
            }
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ids::StateId;

    #[test]
    fn components_are_the_nodes_that_reach_each_other() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..500 {
            let size = random.u32(1..10);
            let graph: Graph<StateId> = (0..size)
                .map(|_| (0..random.u8(..3)).map(|_| StateId(random.u32(..size))).collect())
                .collect();
            let components = Components::new(&graph);
            for (a, b) in graph.ids().flat_map(|a| graph.ids().map(move |b| (a, b))) {
                let (there, back) = (reachable(&graph, [a])[b], reachable(&graph, [b])[a]);
                assert_eq!(components.of[a] == components.of[b], there && back, "{graph:?}");
                assert!(!there || components.of[b] <= components.of[a], "{graph:?}");
            }
        }
    }
}
