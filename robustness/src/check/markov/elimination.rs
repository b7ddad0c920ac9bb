//! Bypassing states, after Grassmann, Taksar and Heyman. Nothing is subtracted from a chance, so
//! the smallest ones keep their precision.

use super::{chain::Chain, reward::Reward, wide::Wide};
use rustc_hash::{FxHashMap, FxHashSet};
use std::{cmp::Reverse, collections::BinaryHeap};

/// How many moves there may be, at some 50 bytes each, before no more are added.
const MOST_MOVES: usize = 1 << 23;

/// A chain with the same long-run mean, and as few states as `work` steps can leave. The state
/// that joins the fewest pairs of neighbours goes first, which keeps the chain sparse.
pub(super) fn reduce(chain: &Chain, mut work: usize) -> Chain {
    let mut states = States::new(chain);
    let entry = |states: &States, state: u32| Reverse((states.cost(state), state));
    let mut queue: BinaryHeap<_> =
        (0..chain.rewards.len() as u32).map(|state| entry(&states, state)).collect();
    let mut remaining = vec![true; queue.len()];
    while let Some(Reverse((cost, state))) = queue.pop() {
        // A state is queued again whenever its cost changes. The last state has no neighbours.
        if cost != states.cost(state) || cost == 0 {
            continue;
        }
        if cost > work || states.move_count + cost > MOST_MOVES {
            break;
        }
        work -= cost;
        remaining[state as usize] = false;
        let neighbours = states.bypass(state);
        queue.extend(neighbours.into_iter().map(|neighbour| entry(&states, neighbour)));
    }
    states.into_chain(&remaining)
}

struct States {
    /// The weight of each move, by source and target.
    moves: Vec<FxHashMap<u32, Wide>>,
    /// The sources of the moves into each state.
    sources: Vec<FxHashSet<u32>>,
    rewards: Vec<Reward>,
    move_count: usize,
}

impl States {
    fn new(chain: &Chain) -> Self {
        let count = chain.rewards.len();
        let mut states = Self {
            moves: vec![FxHashMap::default(); count],
            sources: vec![FxHashSet::default(); count],
            rewards: chain.rewards.clone(),
            move_count: 0,
        };
        for (source, moves) in (0..).zip(chain.rows()) {
            moves.iter().for_each(|&(target, chance)| states.add_move(source, target, chance));
        }
        states
    }

    fn cost(&self, state: u32) -> usize {
        self.sources[state as usize].len() * self.moves[state as usize].len()
    }

    fn add_move(&mut self, source: u32, target: u32, weight: Wide) {
        let known = self.moves[source as usize].entry(target).or_insert_with(|| {
            self.sources[target as usize].insert(source);
            self.move_count += 1;
            Wide::ZERO
        });
        *known = *known + weight;
    }

    /// Lets each move into `state` go on to its targets, with its reward. Returns its neighbours.
    fn bypass(&mut self, state: u32) -> Vec<u32> {
        let moves = Vec::from_iter(std::mem::take(&mut self.moves[state as usize]));
        let sources = std::mem::take(&mut self.sources[state as usize]);
        self.move_count -= moves.len() + sources.len();
        for (target, _) in &moves {
            self.sources[*target as usize].remove(&state);
        }
        let total: Wide = moves.iter().map(|&(_, weight)| weight).sum();
        for &source in &sources {
            let entering = self.moves[source as usize].remove(&state).expect("it is a source");
            let factor = entering / total;
            self.rewards[source as usize] =
                self.rewards[source as usize] + self.rewards[state as usize] * factor;
            for &(target, weight) in moves.iter().filter(|(target, _)| *target != source) {
                self.add_move(source, target, weight * factor);
            }
        }
        moves.into_iter().map(|(target, _)| target).chain(sources).collect()
    }

    fn into_chain(self, remaining: &[bool]) -> Chain {
        let kept = || (0..remaining.len()).filter(|&state| remaining[state]);
        let mut numbers = vec![0; remaining.len()];
        (0..).zip(kept()).for_each(|(number, state)| numbers[state] = number);
        let mut chain = Chain::default();
        for state in kept() {
            let moves =
                self.moves[state].iter().map(|(&to, &weight)| (numbers[to as usize], weight));
            chain.push(moves, self.rewards[state]);
        }
        chain
    }
}
