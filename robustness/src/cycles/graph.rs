//! A deterministic graph whose edges have colours and priorities.

use super::priorities::Priorities;
use crate::Color;
use rustc_hash::FxHashMap;
use std::collections::VecDeque;
use vigor_automata::{Letter, State, graph::Table};

/// An index into the states of [`ColoredGraph::table`]. They are numbered breadth-first from 0.
pub(crate) type Node = usize;
/// An index into the edges of [`ColoredGraph::table`].
pub(crate) type Edge = u32;

/// What an edge carries.
#[derive(Clone, Copy, Debug)]
pub(crate) struct EdgeLabel {
    pub color: Color,
    pub priorities: Priorities,
    /// Whether the runs of interest may take it. Searches ignore the other edges.
    pub usable: bool,
}

#[derive(Debug)]
pub(crate) struct ColoredGraph {
    pub table: Table,
    /// The usable edges, in rising order.
    pub usable: Vec<Edge>,
    // The labels are kept apart, so that a search that reads only colours stays in the cache.
    colors: Vec<Color>,
    priorities: Vec<Priorities>,
    is_usable: Vec<bool>,
    /// The usable edges by target, then by letter.
    incoming: Vec<Edge>,
    /// Where each node's edges start in `incoming`.
    first_incoming: Vec<u32>,
}

impl ColoredGraph {
    /// The graph with one label for each edge of `table`.
    pub fn new(table: Table, labels: Vec<EdgeLabel>) -> Self {
        let colors = labels.iter().map(|label| label.color).collect();
        let priorities = labels.iter().map(|label| label.priorities).collect();
        let is_usable: Vec<bool> = labels.iter().map(|label| label.usable).collect();
        drop(labels);
        let edges = 0..is_usable.len() as Edge;
        let usable: Vec<Edge> = edges.filter(|&edge| is_usable[edge as usize]).collect();

        let target = |edge: usize| table.targets()[edge].index();
        let mut first_incoming = vec![0; table.state_count() + 1];
        usable.iter().for_each(|&edge| first_incoming[target(edge as usize) + 1] += 1);
        (0..table.state_count()).for_each(|node| first_incoming[node + 1] += first_incoming[node]);
        let (mut incoming, mut next_free) = (vec![0; usable.len()], first_incoming.clone());
        for letter in 0..table.width() {
            for edge in (letter..is_usable.len()).step_by(table.width()).filter(|&e| is_usable[e]) {
                incoming[next_free[target(edge)] as usize] = edge as Edge;
                next_free[target(edge)] += 1;
            }
        }
        Self { table, usable, colors, priorities, is_usable, incoming, first_incoming }
    }

    pub fn node_count(&self) -> usize {
        self.table.state_count()
    }

    pub fn edge(&self, node: Node, letter: Letter) -> Edge {
        self.table.edge(State::new(node), letter) as Edge
    }

    pub fn source(&self, edge: Edge) -> Node {
        (edge / self.table.width() as Edge) as Node
    }

    pub fn target(&self, edge: Edge) -> Node {
        self.table.targets()[edge as usize].index()
    }

    pub fn letter(&self, edge: Edge) -> Letter {
        Letter::new(edge as usize % self.table.width())
    }

    pub fn color(&self, edge: Edge) -> Color {
        self.colors[edge as usize]
    }

    /// What the decomposition of a word sees of an edge.
    pub fn colored_letter(&self, edge: Edge) -> (Letter, Color) {
        (self.letter(edge), self.color(edge))
    }

    pub fn priorities(&self, edge: Edge) -> Priorities {
        self.priorities[edge as usize]
    }

    /// The least priority of each kind among `edges`.
    pub fn least(&self, edges: impl IntoIterator<Item = Edge>) -> Priorities {
        edges.into_iter().fold(Priorities::NONE, |least, edge| least.min(self.priorities(edge)))
    }

    /// The usable edges out of `node`, by letter.
    pub fn outgoing(&self, node: Node) -> impl Iterator<Item = Edge> + Clone {
        let edges = self.table.edges(State::new(node));
        edges.filter(|&edge| self.is_usable[edge]).map(|edge| edge as Edge)
    }

    /// The usable edges into `node`, by letter.
    pub fn incoming(&self, node: Node) -> &[Edge] {
        &self.incoming[self.first_incoming[node] as usize..self.first_incoming[node + 1] as usize]
    }

    /// The edges that `word` takes from `node`.
    pub fn run(&self, node: Node, word: &[Letter]) -> impl Iterator<Item = Edge> {
        word.iter().scan(node, |node, &letter| {
            let edge = self.edge(*node, letter);
            *node = self.target(edge);
            Some(edge)
        })
    }

    /// Where `word` leads from `node`.
    pub fn after(&self, node: Node, word: &[Letter]) -> Node {
        self.table.run(State::new(node), word).index()
    }

    /// For each node, the position among `targets` of the first that it reaches over `allowed` edges.
    pub fn first_reached(
        &self,
        targets: impl IntoIterator<Item = Node>,
        allowed: impl Fn(Edge) -> bool,
    ) -> Vec<Option<u32>> {
        let (mut reached, mut stack) = (vec![None; self.node_count()], Vec::new());
        for (position, target) in (0..).zip(targets) {
            stack.push(target);
            while let Some(node) = stack.pop() {
                if reached[node].is_none() {
                    reached[node] = Some(position);
                    let edges = self.incoming(node).iter().filter(|&&edge| allowed(edge));
                    stack.extend(edges.map(|&edge| self.source(edge)));
                }
            }
        }
        reached
    }

    /// A shortest word from `from` over `allowed` edges after which `arrived` holds of the node
    /// and of the least priorities on the way. The caller knows that there is such a word.
    pub fn walk(
        &self,
        from: Node,
        allowed: impl Fn(Edge) -> bool,
        arrived: impl Fn(Node, Priorities) -> bool,
    ) -> Vec<Letter> {
        let start = (from, Priorities::NONE);
        let mut came_by = FxHashMap::from_iter([(start, None)]);
        let mut queue = VecDeque::from([start]);
        let end = loop {
            let (node, least) = queue.pop_front().expect("the walk has an end");
            if arrived(node, least) {
                break (node, least);
            }
            for edge in self.outgoing(node).filter(|&edge| allowed(edge)) {
                let next = (self.target(edge), least.min(self.priorities(edge)));
                came_by.entry(next).or_insert_with(|| {
                    queue.push_back(next);
                    Some(((node, least), self.letter(edge)))
                });
            }
        };
        let steps = std::iter::successors(came_by[&end], |(earlier, _)| came_by[earlier]);
        let mut word: Vec<Letter> = steps.map(|(_, letter)| letter).collect();
        word.reverse();
        word
    }
}
