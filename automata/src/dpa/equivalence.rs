//! Emptiness and equivalence, with a short lasso as witness.

use super::Dpa;
use crate::{
    Error, Lasso, Letter, Limits, Result, State,
    graph::{Components, Table},
};
use rustc_hash::FxHashMap;
use std::collections::hash_map::Entry;

/// How many edges the search for a shorter witness may visit once it has one.
const SHORTENING_WORK: usize = 100_000;

impl Dpa {
    /// A short word that it accepts, or `None` if its language is empty.
    pub fn accepted_word(&self) -> Option<Lasso> {
        let priorities = self.priorities.iter().map(|&priority| [priority, 1]).collect();
        Product { table: self.table.clone(), priorities }.short_disagreement()
    }

    /// A short word that exactly one of the two accepts, or `None` if they are equivalent.
    /// They must have the same alphabet.
    pub fn difference(&self, other: &Self, limits: &Limits) -> Result<Option<Lasso>> {
        if self.alphabet != other.alphabet {
            return Err(Error::input("the two automata have different letters")
                .with_help("compare automata with the same letters in the same order"));
        }
        let product = Product::new([self, other], [[Self::START; 2]], limits)?;
        Ok(product.short_disagreement())
    }
}

/// Two automata run side by side.
pub(super) struct Product {
    table: Table,
    priorities: Vec<[u32; 2]>,
}

/// Strongly connected edges whose least priorities on the two sides differ in parity.
pub(super) struct Disagreement {
    /// In rising order.
    edges: Vec<u32>,
    least: [u32; 2],
}

impl Product {
    /// The pairs that `starts` reach.
    pub fn new(
        [left, right]: [&Dpa; 2],
        starts: impl IntoIterator<Item = [State; 2]>,
        limits: &Limits,
    ) -> Result<Self> {
        let mut priorities = Vec::new();
        let step = |&[p, q]: &[State; 2], letter| {
            let (left, right) = (left.step(p, letter), right.step(q, letter));
            priorities.push([left.1, right.1]);
            [left.0, right.0]
        };
        let what = "the product that compares two automata";
        let (table, _) = Table::explore(what, left.table.width(), starts, limits, step)?;
        Ok(Self { table, priorities })
    }

    /// Every cycle on which the two sides disagree lies in one of these.
    pub fn disagreements(&self) -> Vec<Disagreement> {
        let mut components = Components::new(self.table.state_count());
        let cyclic = self.table.cyclic_components(|_| true);
        let mut found = Vec::new();
        for wanted in [[0, 1], [1, 0]] {
            let mut pending = cyclic.clone();
            while let Some(mut edges) = pending.pop() {
                let priorities =
                    |side: usize| edges.iter().map(move |&e| self.priorities[e as usize][side]);
                let least = |side| priorities(side).filter(|p| p % 2 == wanted[side]).min();
                let (Some(left), Some(right)) = (least(0), least(1)) else { continue };
                let before = edges.len();
                edges.retain(|&edge| {
                    let [first, second] = self.priorities[edge as usize];
                    first >= left && second >= right
                });
                if edges.len() == before {
                    found.push(Disagreement { edges, least: [left, right] });
                } else {
                    pending.extend(components.split(&edges, |edge| self.table.ends(edge)));
                }
            }
        }
        found
    }

    /// A shortest cycle from `start`, inside `region`, that sees both least priorities.
    /// Adds the edges that it visits to `work`.
    fn cycle(&self, region: &Disagreement, start: State, work: &mut usize) -> Vec<Letter> {
        let (origin, goal) = ((start, [false; 2]), (start, [true; 2]));
        let (mut queue, mut steps, mut done) = (vec![origin], FxHashMap::default(), 0);
        while !steps.contains_key(&goal) {
            let node @ (state, seen) = queue[done];
            done += 1;
            *work += self.table.width();
            for (letter, edge) in Letter::range(self.table.width()).zip(self.table.edges(state)) {
                if region.edges.binary_search(&(edge as u32)).is_ok() {
                    let seen =
                        [0, 1].map(|i| seen[i] || self.priorities[edge][i] == region.least[i]);
                    let next = (self.table.targets()[edge], seen);
                    if let (Entry::Vacant(entry), true) = (steps.entry(next), next != origin) {
                        entry.insert((node, letter));
                        queue.push(next);
                    }
                }
            }
        }
        let backwards = std::iter::successors(steps.get(&goal), |(node, _)| steps.get(node));
        let mut word: Vec<Letter> = backwards.map(|&(_, letter)| letter).collect();
        word.reverse();
        word
    }

    /// A period on which the two states of some pair in `region` disagree.
    pub fn any_cycle(&self, region: &Disagreement) -> Vec<Letter> {
        self.cycle(region, State::new(self.table.ends(region.edges[0]).0), &mut 0)
    }

    /// Tries the states nearest to the start first, and keeps the shortest lasso.
    fn short_disagreement(&self) -> Option<Lasso> {
        let regions = self.disagreements();
        let mut entries: Vec<(usize, usize)> = (regions.iter().enumerate())
            .flat_map(|(index, region)| {
                region.edges.iter().map(move |&e| (self.table.ends(e).0, index))
            })
            .collect();
        entries.sort_unstable();
        entries.dedup();
        let paths = self.table.shortest_paths(Dpa::START);
        let mut work = 0;
        let lassos = entries.into_iter().map_while(|(state, region)| {
            (work < SHORTENING_WORK).then(|| {
                let (state, region) = (State::new(state), &regions[region]);
                Lasso::new(paths.word_to(state), self.cycle(region, state, &mut work)).shortest()
            })
        });
        lassos.min_by_key(Lasso::letter_count)
    }
}
