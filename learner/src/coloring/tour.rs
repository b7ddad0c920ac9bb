//! Walks along sets of edges of the class automaton.

use fixedbitset::FixedBitSet;
use std::collections::VecDeque;
use vigor_automata::{Letter, State, graph::Table};

/// A set of edges of the class automaton, by their numbers in its table.
pub(super) type Edges = FixedBitSet;

pub(super) fn edge_set(table: &Table, edges: impl IntoIterator<Item = usize>) -> Edges {
    let mut set = Edges::with_capacity(table.targets().len());
    set.extend(edges);
    set
}

/// The edges that `word` takes from `class`.
pub(super) fn edges_along(table: &Table, mut class: State, word: &[Letter]) -> Edges {
    let step = |&letter: &Letter| {
        let edge = table.edge(class, letter);
        class = table.next(class, letter);
        edge
    };
    edge_set(table, word.iter().map(step))
}

/// The classes that `edges` leave.
pub(super) fn classes_of(table: &Table, edges: &Edges) -> FixedBitSet {
    let mut classes = FixedBitSet::with_capacity(table.state_count());
    classes.extend(edges.ones().map(|edge| edge / table.width()));
    classes
}

/// Some edges as a graph, with only the first edge from one class to another.
pub(super) struct Roads<'a> {
    table: &'a Table,
    leaving: Vec<Vec<usize>>,
}

impl<'a> Roads<'a> {
    pub fn new(table: &'a Table, edges: &Edges) -> Self {
        let mut leaving: Vec<Vec<usize>> = vec![Vec::new(); table.state_count()];
        for edge in edges.ones() {
            let known = &mut leaving[edge / table.width()];
            if known.iter().all(|&other| table.targets()[other] != table.targets()[edge]) {
                known.push(edge);
            }
        }
        Self { table, leaving }
    }

    /// The edges of a shortest way from a class to one that is `wanted`.
    pub fn way(&self, from: usize, wanted: impl Fn(usize) -> bool) -> Option<Vec<usize>> {
        let (mut reached_by, mut open) = (vec![None; self.leaving.len()], VecDeque::from([from]));
        while let Some(class) = open.pop_front() {
            if wanted(class) {
                let before = |&edge: &usize| reached_by[edge / self.table.width()];
                let mut way: Vec<usize> =
                    std::iter::successors(reached_by[class], before).collect();
                way.reverse();
                return Some(way);
            }
            for &edge in &self.leaving[class] {
                let next = self.table.targets()[edge].index();
                if next != from && reached_by[next].is_none() {
                    reached_by[next] = Some(edge);
                    open.push_back(next);
                }
            }
        }
        None
    }
}

/// A *tour* of strongly connected `edges`: a class, and a word that takes all of them and no others
/// from there and comes back.
pub(super) fn tour(table: &Table, edges: &Edges) -> (State, Vec<Letter>) {
    let (width, roads) = (table.width(), Roads::new(table, edges));
    let target = |edge: usize| table.targets()[edge].index();
    // Each class takes its loops first, so that the tour need not come back for them.
    let mut untaken: Vec<Vec<usize>> = vec![Vec::new(); table.state_count()];
    edges.ones().rev().for_each(|edge| untaken[edge / width].push(edge));
    untaken.iter_mut().for_each(|edges| edges.sort_by_key(|&edge| target(edge) == edge / width));
    let start = edges.minimum().unwrap_or(0) / width;
    let (mut class, mut taken) = (start, Vec::new());
    loop {
        while let Some(edge) = untaken[class].pop() {
            taken.push(edge);
            class = target(edge);
        }
        let Some(way) = roads.way(class, |class| !untaken[class].is_empty()) else { break };
        class = way.last().map_or(class, |&edge| target(edge));
        taken.extend(way);
    }
    taken.extend(roads.way(class, |class| class == start).unwrap_or_default());
    (State::new(start), taken.into_iter().map(|edge| Letter::new(edge % width)).collect())
}
