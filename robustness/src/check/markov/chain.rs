//! A Markov chain with rewards, and averaging them along its moves.

use super::{reward::Reward, wide::Wide};

/// How near the bounds on the mean must be. Results are rounded to nine places, then to six.
const TOLERANCE: f64 = 1e-10;

/// What a state keeps of its own reward in a sweep, against 1 for its successors. Without it, the
/// rewards of a periodic chain would go round for ever.
const INERTIA: Wide = Wide::near_one(0.25);

/// A target, and the chance or the weight of going there.
pub(super) type Move = (u32, Wide);

/// No state moves to itself: a visit lasts until the state is left.
#[derive(Debug, Default)]
pub(in crate::check) struct Chain {
    /// The moves of one state after another.
    moves: Vec<Move>,
    /// Where each state's moves end.
    ends: Vec<usize>,
    pub(super) rewards: Vec<Reward>,
}

impl Chain {
    /// Adds the next state. The weights of its `moves` need not sum to 1, and `reward` is the sum
    /// of what each move collects, times its weight.
    pub fn push(&mut self, moves: impl Iterator<Item = Move> + Clone, reward: Reward) {
        let state = self.rewards.len() as u32;
        let leaving = moves.filter(|&(target, _)| target != state);
        let total: Wide = leaving.clone().map(|(_, weight)| weight).sum();
        self.moves.extend(leaving.map(|(target, weight)| (target, weight / total)));
        self.ends.push(self.moves.len());
        self.rewards.push(if total == Wide::ZERO { reward } else { reward * (Wide::ONE / total) });
    }

    /// What a sweep costs.
    pub(super) fn size(&self) -> usize {
        self.rewards.len() + self.moves.len()
    }

    /// The moves of each state.
    pub(super) fn rows(&self) -> impl Iterator<Item = &[Move]> {
        let starts = std::iter::once(&0).chain(&self.ends);
        starts.zip(&self.ends).map(|(&start, &end)| &self.moves[start..end])
    }

    /// The long-run mean, if all states agree on it.
    pub(super) fn settled_mean(&self) -> Option<[f64; 3]> {
        let mut means = self.rewards.iter().filter_map(Reward::mean);
        let first = means.next()?;
        means.all(|mean| (0..3).all(|i| (mean[i] - first[i]).abs() < TOLERANCE)).then_some(first)
    }

    /// One sweep. Weighted by the stationary distribution, the rewards keep their mean.
    pub(super) fn average(&mut self) {
        let averaged = self.rows().zip(&self.rewards).map(|(moves, &own)| {
            let later = moves.iter().map(|&(to, chance)| self.rewards[to as usize] * chance);
            later.fold(own * INERTIA, |sum, reward| sum + reward)
        });
        self.rewards = averaged.collect();
    }
}
