//! Discrimination trees, one for each group (Kearns and Vazirani). Leaves are states.
//!
//! As in TTT, a discriminator is one letter and an older discriminator wherever such a one does the
//! job and is shorter than the counterexample's suffix. Unlike TTT, one is never replaced later.

use super::{
    Classifier, Edge, Legend, Skeleton, Target, Words, add_state,
    copies::Copies,
    suffixes::{SuffixId, Suffixes},
};
use crate::halt::{Halt, Outcome};
use rustc_hash::FxHashMap;
use std::fmt::Write;
use vigor_automata::{Letter, Rank, State};

type NodeId = usize;

struct Node {
    parent: Option<NodeId>,
    group: usize,
    /// The rank of its words under the empty suffix. A root has none.
    rank: Option<Rank>,
    kind: Kind,
}

enum Kind {
    Inner {
        suffix: SuffixId,
        children: Vec<(Rank, NodeId)>,
    },
    /// A state, and the edges that lead to it but for its own.
    Leaf {
        state: State,
        edges: Vec<Edge>,
    },
}

pub(super) struct Trees {
    /// The root of each group comes first, and asks the empty suffix.
    nodes: Vec<Node>,
    leaves: Vec<NodeId>,
    suffixes: Suffixes,
    /// `None` if every transition is sifted.
    copies: Option<Copies>,
}

impl Trees {
    pub fn new(groups: usize, copies: bool) -> Self {
        let kind = || Kind::Inner { suffix: Suffixes::EMPTY, children: Vec::new() };
        let roots = (0..groups).map(|group| Node { parent: None, group, rank: None, kind: kind() });
        Self {
            nodes: roots.collect(),
            leaves: Vec::new(),
            suffixes: Suffixes::new(),
            copies: copies.then(Copies::default),
        }
    }

    /// The transitions of a new state that are sifted at once.
    fn opened(&self, skeleton: &Skeleton, state: State) -> Vec<(Edge, NodeId)> {
        skeleton.edges_of(state).filter(|_| self.copies.is_none()).collect()
    }

    /// Gives a target to the transitions that were not.
    fn close(&mut self, skeleton: &mut Skeleton, target: &mut dyn Target) -> Outcome {
        while let Some(needed) = self.copies.as_mut().map(|copies| copies.fill(skeleton)) {
            if needed.is_empty() {
                break;
            }
            self.sift(skeleton, target, needed)?;
        }
        Ok(())
    }

    fn suffix(&self, node: NodeId) -> &[Letter] {
        match &self.nodes[node].kind {
            Kind::Inner { suffix, .. } => self.suffixes.word(*suffix),
            Kind::Leaf { .. } => &[],
        }
    }

    fn children(&self, node: NodeId) -> &[(Rank, NodeId)] {
        match &self.nodes[node].kind {
            Kind::Inner { children, .. } => children,
            Kind::Leaf { .. } => &[],
        }
    }

    /// The inner nodes above a state, the nearest first.
    fn ancestors(&self, state: State) -> impl Iterator<Item = NodeId> {
        std::iter::successors(self.nodes[self.leaves[state.index()]].parent, |&n| {
            self.nodes[n].parent
        })
    }

    fn add_leaf(&mut self, parent: NodeId, outcome: Rank, state: State) {
        let (leaf, Node { group, rank, .. }) = (self.nodes.len(), &self.nodes[parent]);
        let kind = Kind::Leaf { state, edges: Vec::new() };
        self.nodes.push(Node {
            parent: Some(parent),
            group: *group,
            rank: rank.or(Some(outcome)),
            kind,
        });
        if let Kind::Inner { children, .. } = &mut self.nodes[parent].kind {
            children.push((outcome, leaf));
        }
        self.leaves.resize(self.leaves.len().max(state.index() + 1), leaf);
        self.leaves[state.index()] = leaf;
    }

    /// Goes down from `node` as far as the place of the edge's source tells the way: the edge's rank
    /// under a suffix is the source's under its letter and that suffix. A counter has a tree as deep
    /// as it is long, and without this its words would take cubic time just to be spelled.
    fn skip(&self, skeleton: &Skeleton, edge: Edge, mut node: NodeId) -> NodeId {
        let Some((source, letter)) = skeleton.ends(edge) else { return node };
        // Most edges cannot skip at all, so the outcomes get an index only after a first step.
        let mut index: Option<FxHashMap<SuffixId, Rank>> = None;
        while let Kind::Inner { suffix, children } = &self.nodes[node].kind
            && let Some(longer) = self.suffixes.after(letter, *suffix)
            && let Some(rank) = match &index {
                Some(index) => index.get(&longer).copied(),
                None => self.outcomes(source).find(|&(own, _)| own == longer).map(|(_, rank)| rank),
            }
            && let Some(&(_, child)) = children.iter().find(|&&(outcome, _)| outcome == rank)
            && !self.children(child).is_empty()
        {
            node = child;
            index.get_or_insert_with(|| self.outcomes(source).collect());
        }
        node
    }

    /// A state's rank under each discriminator above it.
    fn outcomes(&self, state: State) -> impl Iterator<Item = (SuffixId, Rank)> {
        let below = std::iter::once(self.leaves[state.index()]).chain(self.ancestors(state));
        let outcome = |(node, below): (NodeId, NodeId)| {
            let Kind::Inner { suffix, children } = &self.nodes[node].kind else { return None };
            children.iter().find(|&&(_, child)| child == below).map(|&(rank, _)| (*suffix, rank))
        };
        self.ancestors(state).zip(below).filter_map(outcome)
    }

    /// Moves edges down from inner nodes, all by one level in each batch. An outcome that is new
    /// makes a state, whose transitions join in.
    fn sift(
        &mut self,
        skeleton: &mut Skeleton,
        target: &mut dyn Target,
        mut open: Vec<(Edge, NodeId)>,
    ) -> Outcome {
        while !open.is_empty() {
            let mut words = Words::default();
            open.iter_mut().for_each(|(edge, node)| *node = self.skip(skeleton, *edge, *node));
            open.iter()
                .for_each(|&(edge, node)| skeleton.spell(edge, self.suffix(node), &mut words));
            for ((edge, node), outcome) in
                std::mem::take(&mut open).into_iter().zip(target.measure(&words)?)
            {
                let Some(&(_, child)) =
                    self.children(node).iter().find(|(rank, _)| *rank == outcome)
                else {
                    let Node { group, rank, .. } = self.nodes[node];
                    let state = add_state(skeleton, target, edge, group, rank.unwrap_or(outcome))?;
                    self.add_leaf(node, outcome, state);
                    open.extend(self.opened(skeleton, state));
                    continue;
                };
                match &mut self.nodes[child].kind {
                    Kind::Inner { .. } => open.push((edge, child)),
                    Kind::Leaf { state, edges } => {
                        skeleton.targets[edge] = Some(*state);
                        edges.push(edge);
                    }
                }
            }
        }
        Ok(())
    }

    /// The shortest letter and discriminator that tell two states apart by their successors.
    fn derived_suffix(&self, skeleton: &Skeleton, states: [State; 2]) -> Option<Vec<Letter>> {
        let candidates = Letter::range(skeleton.shape.width).filter_map(|letter| {
            let (left, right) =
                (skeleton.next(states[0], letter)?, skeleton.next(states[1], letter)?);
            if self.leaves[left.index()] == self.leaves[right.index()] {
                return None;
            }
            // A node is younger than its parent, so the younger of two is no common ancestor.
            let (mut left, mut right) = (self.leaves[left.index()], self.leaves[right.index()]);
            while left != right {
                (left, right) = (left.min(right), self.nodes[left.max(right)].parent?);
            }
            Some((letter, self.suffix(left)))
        });
        let (letter, rest) = candidates.min_by_key(|(_, rest)| rest.len())?;
        Some([&[letter], rest].concat())
    }

    fn split_leaf(
        &mut self,
        skeleton: &mut Skeleton,
        target: &mut dyn Target,
        edge: Edge,
        suffix: &[Letter],
    ) -> Outcome {
        let old = skeleton.target(edge);
        let (leaf, group, rank) =
            (self.leaves[old.index()], skeleton.state(old).group, skeleton.rank(old));
        let new = add_state(skeleton, target, edge, group, rank)?;
        self.leaves.push(leaf);
        let transitions = self.opened(skeleton, new);
        self.sift(skeleton, target, transitions)?;

        let derived = self.derived_suffix(skeleton, [old, new]);
        let suffix = derived
            .filter(|derived| derived.len() <= suffix.len())
            .unwrap_or_else(|| suffix.to_vec());
        let mut words = Words::default();
        [old, new]
            .iter()
            .for_each(|&state| skeleton.spell(skeleton.state(state).edge, &suffix, &mut words));
        let outcomes = target.measure(&words)?;
        let inner = Kind::Inner { suffix: self.suffixes.add(&suffix), children: Vec::new() };
        match std::mem::replace(&mut self.nodes[leaf].kind, inner) {
            Kind::Leaf { edges, .. } if outcomes[0] != outcomes[1] => {
                self.add_leaf(leaf, outcomes[0], old);
                self.add_leaf(leaf, outcomes[1], new);
                let others = edges.into_iter().filter(|&other| other != edge);
                self.sift(skeleton, target, others.map(|other| (other, leaf)).collect())
            }
            _ => Err(Halt::Inconsistent),
        }
    }
}

impl Classifier for Trees {
    fn open(&mut self, skeleton: &mut Skeleton, target: &mut dyn Target) -> Outcome {
        let starts = skeleton.start_edges();
        self.sift(skeleton, target, starts)?;
        self.close(skeleton, target)
    }

    fn split(
        &mut self,
        skeleton: &mut Skeleton,
        target: &mut dyn Target,
        separating: &[(Edge, &[Letter])],
        _others: &[(Edge, &[Letter])],
    ) -> Outcome {
        let targets: Vec<State> =
            separating.iter().map(|&(edge, _)| skeleton.target(edge)).collect();
        for (&(edge, suffix), old) in separating.iter().zip(targets) {
            if self
                .copies
                .as_mut()
                .is_some_and(|c| skeleton.ends(edge).is_some() && c.sifted.insert(edge))
            {
                self.sift(skeleton, target, vec![(edge, skeleton.state(old).group)])?;
            }
            // That, or an earlier split, may have moved the edge already.
            if skeleton.target(edge) == old && !skeleton.defines_state(edge) {
                self.split_leaf(skeleton, target, edge, suffix)?;
            }
        }
        self.close(skeleton, target)
    }

    fn suffixes(&self, _: &Skeleton, state: State) -> Vec<&[Letter]> {
        self.ancestors(state).map(|node| self.suffix(node)).collect()
    }

    fn suffix_count(&self) -> usize {
        self.nodes.len() - self.leaves.len()
    }

    fn show(&self, skeleton: &Skeleton, legend: &Legend) -> String {
        let mut out = String::new();
        for root in 0..skeleton.shape.group_count() {
            let _ = writeln!(out, "discrimination tree of {}", (legend.group)(root));
            let mut stack = vec![(root, 2, String::new())];
            while let Some((node, indent, outcome)) = stack.pop() {
                let text = match &self.nodes[node].kind {
                    Kind::Inner { .. } => format!("after {}", (legend.suffix)(self.suffix(node))),
                    Kind::Leaf { state, .. } => {
                        let access = skeleton.state(*state);
                        format!("state {state}: {}", (legend.word)(access.origin, &access.word))
                    }
                };
                let _ = writeln!(out, "{:indent$}{outcome}{text}", "");
                let children = self.children(node).iter().rev();
                stack.extend(
                    children
                        .map(|&(rank, child)| (child, (indent + 2).min(80), format!("{rank} → "))),
                );
            }
        }
        out
    }
}
