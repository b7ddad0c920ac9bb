//! The graph that advice is worked out on: the robustness DPA, in one copy for while the verdict is
//! open and one for after it is settled.

use crate::{Color, VigorDpa};
use rustc_hash::FxHashMap;
use std::collections::VecDeque;
use vigor_automata::{
    Letter, Limits, Rank, Result, State,
    graph::{Components, Table},
};

/// An index into [`Arena::table`]'s states.
pub(super) type Node = usize;
/// An index into [`Arena::table`]'s edges.
pub(super) type Edge = u32;

#[derive(Debug)]
pub(super) struct Arena {
    pub table: Table,
    colors: Vec<Color>,
    /// What decides whether a cycle will do. Once the verdict is settled any will, so it is 0.
    ranks: Vec<Rank>,
    /// The edges that a best continuation may take: all but those that violate an open verdict.
    pub live: Vec<Edge>,
    is_live: Vec<bool>,
    /// The live edges by target, then by letter.
    incoming: Vec<Edge>,
    first_incoming: Vec<usize>,
}

impl Arena {
    pub fn new(vigor: &VigorDpa, limits: &Limits) -> Result<Self> {
        let (mut colors, mut ranks, mut is_live) = (Vec::new(), Vec::new(), Vec::new());
        let start = (VigorDpa::START, vigor.automaton().rank(VigorDpa::START).is_negative());
        let read = |&(state, settled): &(State, bool), letter| {
            let step = vigor.step(state, letter);
            colors.push(step.color);
            ranks.push(if settled { Rank::new(0) } else { step.rank });
            is_live.push(settled || step.color != Color::Black);
            (step.state, settled || step.rank.is_negative())
        };
        let (table, _) =
            Table::explore("the graph for advice", vigor.alphabet().len(), [start], limits, read)?;
        let live: Vec<Edge> = (0..is_live.len() as Edge).filter(|&e| is_live[e as usize]).collect();
        let mut incoming = live.clone();
        incoming.sort_by_cached_key(|&e| (table.targets()[e as usize], e % table.width() as Edge));
        let mut first_incoming = vec![0; table.state_count() + 1];
        live.iter().for_each(|&edge| first_incoming[table.ends(edge).1 + 1] += 1);
        (0..table.state_count()).for_each(|node| first_incoming[node + 1] += first_incoming[node]);
        Ok(Self { table, colors, ranks, live, is_live, incoming, first_incoming })
    }

    pub fn node_count(&self) -> usize {
        self.table.state_count()
    }

    pub fn edge(&self, node: Node, letter: Letter) -> Edge {
        self.table.edge(State::new(node), letter) as Edge
    }

    pub fn source(&self, edge: Edge) -> Node {
        self.table.ends(edge).0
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
    pub fn label(&self, edge: Edge) -> (Letter, Color) {
        (self.letter(edge), self.color(edge))
    }

    pub fn rank(&self, edge: Edge) -> Rank {
        self.ranks[edge as usize]
    }

    pub fn least_rank(&self, edges: &[Edge]) -> Rank {
        edges.iter().map(|&edge| self.rank(edge)).min().unwrap_or(Rank::INFINITE)
    }

    pub fn incoming(&self, node: Node) -> &[Edge] {
        &self.incoming[self.first_incoming[node]..self.first_incoming[node + 1]]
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

    /// The largest strongly connected sets among `edges` whose least rank is even. They share no
    /// node, and each accepting cycle lies in one of them.
    pub fn accepting_parts(&self, splitter: &mut Components, edges: &[Edge]) -> Vec<Vec<Edge>> {
        let (mut parts, mut pending) = (Vec::new(), splitter.split(edges, |e| self.table.ends(e)));
        while let Some(mut part) = pending.pop() {
            let least = self.least_rank(&part);
            if least.is_even() {
                parts.push(part);
            } else {
                part.retain(|&edge| self.rank(edge) != least);
                pending.extend(splitter.split(&part, |edge| self.table.ends(edge)));
            }
        }
        parts
    }

    /// A shortest word from `from` to a `goal` over `allowed` live edges that passes an edge of the
    /// rank `through`, if one is given. The caller knows that there is such a word.
    pub fn walk(
        &self,
        from: Node,
        allowed: impl Fn(Edge) -> bool,
        through: Option<Rank>,
        goal: impl Fn(Node) -> bool,
    ) -> Vec<Letter> {
        let start = (from, through.is_none());
        let mut came_by = FxHashMap::from_iter([(start, None)]);
        let mut queue = VecDeque::from([start]);
        let end = loop {
            let (node, passed) = queue.pop_front().expect("the goal is within reach");
            if passed && goal(node) {
                break (node, passed);
            }
            let edges = self.table.edges(State::new(node)).filter(|&edge| self.is_live[edge]);
            for edge in edges.map(|edge| edge as Edge).filter(|&edge| allowed(edge)) {
                let next = (self.target(edge), passed || through == Some(self.rank(edge)));
                came_by.entry(next).or_insert_with(|| {
                    queue.push_back(next);
                    Some(((node, passed), self.letter(edge)))
                });
            }
        };
        let steps = std::iter::successors(came_by[&end], |(earlier, _)| came_by[earlier]);
        let mut word: Vec<Letter> = steps.map(|(_, letter)| letter).collect();
        word.reverse();
        word
    }
}
