//! Two automata run side by side, and the cycles on which their verdicts differ.

use super::Dpa;
use crate::{
    Letter, Limits, Result, State,
    graph::{Components, Recent},
};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::{collections::hash_map::Entry, ops::Range};

/// Passing over a letter takes about this many times less than keeping an edge, so the limits count
/// it as that much less.
const LETTERS_PER_EDGE: usize = 8;

#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub source: State,
    pub letter: Letter,
    pub target: State,
    priorities: [u32; 2],
}

/// Its states are pairs, numbered breadth-first. A letter that does the same in a pair as an
/// earlier one mostly gets no edge.
pub(super) struct Product {
    /// By source, and then by letter.
    pub edges: Vec<Edge>,
    /// The edges of state i are `bounds[i]..bounds[i + 1]`.
    bounds: Vec<u32>,
    letters: usize,
}

/// Strongly connected edges whose least priorities on the two sides differ in parity.
pub(super) struct Disagreement {
    /// In rising order.
    pub edges: Vec<u32>,
    least: [u32; 2],
}

impl Product {
    /// The pairs that `starts` reach.
    pub fn new(
        [left, right]: [&Dpa; 2],
        starts: impl IntoIterator<Item = [State; 2]>,
        limits: &Limits,
    ) -> Result<Self> {
        let letters = left.table.width();
        let mut pairs: IndexSet<_, FxBuildHasher> = starts.into_iter().collect();
        let (mut edges, mut bounds, mut recent) = (Vec::new(), vec![0], Recent::new(letters));
        while let Some(&[p, q]) = pairs.get_index(bounds.len() - 1) {
            let (done, source) = (bounds.len(), State::new(bounds.len() - 1));
            let width = edges.len().div_ceil(done).max(letters / LETTERS_PER_EDGE);
            limits.check_work("the product that compares two automata", done, width)?;
            let rows = left.row(p).zip(right.row(q));
            for (letter, steps @ ((p, first), (q, second))) in Letter::range(letters).zip(rows) {
                recent.get_or_insert_with((source, steps), || {
                    let target = State::new(pairs.insert_full([p, q]).0);
                    edges.push(Edge { source, letter, target, priorities: [first, second] });
                    edges.len() as u32 - 1
                });
            }
            bounds.push(edges.len() as u32);
        }
        Ok(Self { edges, bounds, letters })
    }

    /// A DPA beside one that rejects every word.
    pub fn with_empty_language(dpa: &Dpa) -> Self {
        let letters = dpa.table.width();
        let edge = |source, letter| {
            let (target, priority) = dpa.step(source, letter);
            Edge { source, letter, target, priorities: [priority, 1] }
        };
        let row = |source| Letter::range(letters).map(move |letter| edge(source, letter));
        let bounds = (0..=dpa.state_count()).map(|state| (state * letters) as u32).collect();
        Self { edges: dpa.table.states().flat_map(row).collect(), bounds, letters }
    }

    pub fn state_count(&self) -> usize {
        self.bounds.len() - 1
    }

    fn edges_from(&self, state: State) -> Range<u32> {
        self.bounds[state.index()]..self.bounds[state.index() + 1]
    }

    /// Every cycle on which the two sides disagree lies in one of these.
    pub fn disagreements(&self) -> Vec<Disagreement> {
        let mut components = Components::new(self.state_count());
        let ends = |edge: u32| {
            let Edge { source, target, .. } = self.edges[edge as usize];
            (source.index(), target.index())
        };
        let cyclic = components.split(&Vec::from_iter(0..self.edges.len() as u32), ends);
        let mut found = Vec::new();
        for wanted in [[0, 1], [1, 0]] {
            let mut pending = cyclic.clone();
            while let Some(mut edges) = pending.pop() {
                let priorities = |edge: &u32| self.edges[*edge as usize].priorities;
                let least = |side: usize| {
                    let own = edges.iter().map(|edge| priorities(edge)[side]);
                    own.filter(|priority| priority % 2 == wanted[side]).min()
                };
                let (Some(left), Some(right)) = (least(0), least(1)) else { continue };
                let before = edges.len();
                edges.retain(|edge| priorities(edge)[0] >= left && priorities(edge)[1] >= right);
                if edges.len() == before {
                    found.push(Disagreement { edges, least: [left, right] });
                } else {
                    pending.extend(components.split(&edges, ends));
                }
            }
        }
        found
    }

    /// A shortest cycle from `start`, inside `region`, that sees both least priorities. For each
    /// state that it visits, it adds the number of letters to `work`.
    pub fn cycle(&self, region: &Disagreement, start: State, work: &mut usize) -> Vec<Letter> {
        let (origin, end) = ((start, [false; 2]), (start, [true; 2]));
        let (mut queue, mut steps, mut done) = (vec![origin], FxHashMap::default(), 0);
        while !steps.contains_key(&end) {
            let node @ (state, seen) = queue[done];
            done += 1;
            *work += self.letters;
            let own = self.edges_from(state);
            let inside = &region.edges[region.edges.partition_point(|&edge| edge < own.start)..];
            for &edge in inside.iter().take_while(|&&edge| edge < own.end) {
                let Edge { letter, target, priorities, .. } = self.edges[edge as usize];
                let next = (target, [0, 1].map(|i| seen[i] || priorities[i] == region.least[i]));
                if let (Entry::Vacant(entry), true) = (steps.entry(next), next != origin) {
                    entry.insert((node, letter));
                    queue.push(next);
                }
            }
        }
        let backwards = std::iter::successors(steps.get(&end), |(node, _)| steps.get(node));
        let mut word: Vec<Letter> = backwards.map(|&(_, letter)| letter).collect();
        word.reverse();
        word
    }

    /// A period on which the two states of some pair in `region` disagree.
    pub fn any_cycle(&self, region: &Disagreement) -> Vec<Letter> {
        self.cycle(region, self.edges[region.edges[0] as usize].source, &mut 0)
    }
}
