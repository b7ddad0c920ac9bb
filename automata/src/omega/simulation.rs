//! Direct simulation between the states of a Büchi automaton.

use super::buchi::{Buchi, Edge};
use fixedbitset::FixedBitSet;

/// Simulation only makes results smaller, so it is given up past this many pairs of edges.
const MAX_WORK: usize = 1 << 25;
/// The relation then takes half a megabyte, and one round over it a tenth of the work.
const MAX_STATES: usize = 2000;

/// For each state, the states that can match its every move and mark; or nothing.
#[derive(Default)]
pub(super) struct Simulation(Option<Vec<FixedBitSet>>);

impl Simulation {
    pub fn new(buchi: &Buchi, width: usize) -> Self {
        Self(greatest(buchi, width))
    }

    pub fn is_known(&self) -> bool {
        self.0.is_some()
    }

    #[inline]
    pub fn covers(&self, strong: usize, weak: usize) -> bool {
        self.0.as_ref().map_or(strong == weak, |above| above[weak].contains(strong))
    }

    /// The first of the states that simulate `state` and that it simulates.
    pub fn representative(&self, state: usize) -> usize {
        let mut above = self.0.iter().flat_map(|above| above[state].ones());
        above.find(|&other| self.covers(state, other)).unwrap_or(state)
    }
}

fn greatest<'a>(buchi: &Buchi<'a>, width: usize) -> Option<Vec<FixedBitSet>> {
    let (states, words) = (buchi.edges.len(), width.div_ceil(256));
    let edge_count: usize = buchi.edges.iter().map(Vec::len).sum();
    if states > MAX_STATES || edge_count.saturating_mul(states * words) > MAX_WORK {
        return None;
    }
    let letter_set = |edge: &Edge<'a>| {
        let mut set = FixedBitSet::with_capacity(width);
        set.extend(edge.letters.iter().map(|letter| letter.index()));
        (*edge, set)
    };
    let edges: Vec<Vec<_>> =
        buchi.edges.iter().map(|e| e.iter().map(letter_set).collect()).collect();
    let mut above = vec![FixedBitSet::from_iter(0..states); states];
    let (mut matched, mut work, mut changed) = (FixedBitSet::with_capacity(width), 0, true);
    while std::mem::take(&mut changed) {
        // Later states are mostly the successors, so this order needs few rounds.
        for weak in (0..states).rev() {
            for strong in (0..states).filter(|&strong| strong != weak) {
                work += 1;
                let is_matched = |(edge, letters): &(Edge, FixedBitSet)| {
                    work += edges[strong].len() * words;
                    matched.clear();
                    for (reply, reply_letters) in &edges[strong] {
                        let is_as_good = reply.accepting >= edge.accepting;
                        if is_as_good && above[edge.target].contains(reply.target) {
                            matched.union_with(reply_letters);
                        }
                    }
                    letters.is_subset(&matched)
                };
                if above[weak].contains(strong) && !edges[weak].iter().all(is_matched) {
                    above[weak].remove(strong);
                    changed = true;
                }
                if work > MAX_WORK {
                    return None;
                }
            }
        }
    }
    Some(above)
}
