//! Zielonka trees, which say how a verdict depends on the edges that a run repeats.

use super::tour::Edges;
use vigor_automata::{Alphabet, Dpa, Letter, Limits, Result, State, graph::Table};

/// A set of edges has the verdict of a node that holds it, unless a child holds it too. Children
/// have the other verdict than their parent.
pub(super) struct Node {
    pub edges: Edges,
    pub accepted: bool,
    pub children: Vec<Node>,
}

impl Node {
    /// The tree with no branches, which is a parity condition, that fits these `loops` in `edges`.
    pub fn chain(edges: &Edges, accepted: bool, loops: &[(&Edges, bool)]) -> Option<Self> {
        let mut child = Edges::with_capacity(edges.len());
        loops.iter().filter(|(_, own)| *own != accepted).for_each(|(own, _)| child.union_with(own));
        let inside: Vec<_> =
            loops.iter().copied().filter(|(own, _)| own.is_subset(&child)).collect();
        let children = match child {
            _ if child.is_clear() => Vec::new(),
            _ if child == *edges => return None,
            _ => vec![Self::chain(&child, !accepted, &inside)?],
        };
        Some(Self { edges: edges.clone(), accepted, children })
    }

    /// Takes `edge` on the `branch`, a child's number for each level, and gives its priority. The
    /// deepest node that holds the edge decides, and turns to its next child.
    fn step(&self, branch: &mut Vec<usize>, edge: usize) -> u32 {
        let (mut node, mut depth) = (self, 0);
        let chosen = |depth: usize| branch.get(depth).copied().unwrap_or(0);
        while let Some(child) = node.children.get(chosen(depth)).filter(|c| c.edges.contains(edge))
        {
            (node, depth) = (child, depth + 1);
        }
        let next = (chosen(depth) + 1) % node.children.len().max(1);
        branch.resize(depth, 0);
        branch.push(next);
        while branch.pop_if(|child| *child == 0).is_some() {}
        depth as u32 + u32::from(!self.accepted)
    }
}

/// The DPA whose states are a class and a branch of its component's tree.
pub(super) fn to_dpa(
    alphabet: &Alphabet,
    classes: &Table,
    trees: &[Node],
    limits: &Limits,
) -> Result<Dpa> {
    let mut tree_of = vec![None; classes.targets().len()];
    trees.iter().for_each(|tree| tree.edges.ones().for_each(|edge| tree_of[edge] = Some(tree)));
    let mut priorities = Vec::new();
    let step = |(class, branch): &(State, Vec<usize>), letter: Letter| {
        let (edge, mut branch) = (classes.edge(*class, letter), branch.clone());
        if tree_of[edge].is_none() {
            branch.clear();
        }
        priorities.push(tree_of[edge].map_or(0, |tree| tree.step(&mut branch, edge)));
        (classes.next(*class, letter), branch)
    };
    let start = [(Dpa::START, Vec::new())];
    let (table, _) = Table::explore("the hypothesis", classes.width(), start, limits, step)?;
    Dpa::from_fn(alphabet.clone(), table.state_count(), |state, letter| {
        let edge = table.edge(State::new(state), letter);
        (table.targets()[edge].index(), priorities[edge])
    })
}
