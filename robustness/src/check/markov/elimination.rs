//! Bypassing states, after Grassmann, Taksar and Heyman. Nothing is subtracted from a chance, so
//! the smallest ones keep their precision.

use super::{chain::Chain, reward::Reward, wide::Wide};
use rustc_hash::{FxHashMap, FxHashSet};

/// How many moves there may be, at some 50 bytes each, before no more are added.
const MOST_MOVES: usize = 1 << 23;

/// A chain with the same long-run mean, and as few states as `work` steps can leave. States that
/// join few pairs of neighbours go first, which keeps the chain sparse.
pub(super) fn reduce(chain: Chain, mut work: u64) -> Chain {
    if chain.targets.len() >= MOST_MOVES {
        return chain;
    }
    let mut remaining: Vec<u32> = (0..chain.rewards.len() as u32).collect();
    let (mut states, mut most_cost) = (States::new(chain), 1);
    while remaining.len() > 1 && most_cost <= work && states.move_count < MOST_MOVES {
        remaining.retain(|&state| {
            // The last state has no neighbours, and stays.
            let cost = states.cost(state);
            let goes = (1..=most_cost.min(work)).contains(&cost) && states.move_count < MOST_MOVES;
            if goes {
                work -= cost;
                states.bypass(state);
            }
            !goes
        });
        // Small strides keep near the order of cost, with no queue and few passes.
        most_cost += most_cost / 4 + 1;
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
    fn new(mut chain: Chain) -> Self {
        let count = chain.rewards.len();
        let mut states = Self {
            moves: vec![FxHashMap::default(); count],
            sources: vec![FxHashSet::default(); count],
            rewards: std::mem::take(&mut chain.rewards),
            move_count: 0,
        };
        for (source, moves) in (0..).zip(chain.rows()) {
            moves.for_each(|at| states.add_move(source, chain.targets[at], chain.chances[at]));
        }
        states
    }

    fn cost(&self, state: u32) -> u64 {
        self.sources[state as usize].len() as u64 * self.moves[state as usize].len() as u64
    }

    fn add_move(&mut self, source: u32, target: u32, weight: Wide) {
        let known = self.moves[source as usize].entry(target).or_insert_with(|| {
            self.sources[target as usize].insert(source);
            self.move_count += 1;
            Wide::ZERO
        });
        *known = *known + weight;
    }

    /// Lets each move into `state` go on to its targets, with its reward.
    fn bypass(&mut self, state: u32) {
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
    }

    fn into_chain(self, remaining: &[u32]) -> Chain {
        let mut numbers = vec![0; self.rewards.len()];
        (0..).zip(remaining).for_each(|(number, &state)| numbers[state as usize] = number);
        let mut chain = Chain::default();
        for state in remaining.iter().map(|&state| state as usize) {
            let moves =
                self.moves[state].iter().map(|(&to, &weight)| (numbers[to as usize], weight));
            chain.push(moves, self.rewards[state]);
        }
        chain
    }
}
