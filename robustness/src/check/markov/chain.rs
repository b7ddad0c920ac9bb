//! A Markov chain with rewards.

use super::{reward::Reward, wide::Wide};
use std::ops::Range;

/// No state moves to itself: a visit lasts until the state is left.
#[derive(Debug, Default)]
pub(in crate::check) struct Chain {
    /// Of the moves of one state after another.
    pub(super) targets: Vec<u32>,
    pub(super) chances: Vec<Wide>,
    /// Where each state's moves end.
    ends: Vec<u32>,
    /// What a visit to each state collects.
    pub(super) rewards: Vec<Reward>,
}

impl Chain {
    /// Adds the next state, with the target and the weight of each move. Weights need not sum to 1.
    /// `reward` is the sum of what each move collects, times its weight.
    pub fn push(&mut self, moves: impl Iterator<Item = (u32, Wide)> + Clone, reward: Reward) {
        let state = self.rewards.len() as u32;
        let leaving = moves.filter(|&(target, _)| target != state);
        let total: Wide = leaving.clone().map(|(_, weight)| weight).sum();
        for (target, weight) in leaving {
            self.targets.push(target);
            self.chances.push(weight / total);
        }
        self.ends.push(self.targets.len() as u32);
        self.rewards.push(if total == Wide::ZERO { reward } else { reward * (Wide::ONE / total) });
    }

    /// The number of its states and moves.
    pub(super) fn size(&self) -> usize {
        self.rewards.len() + self.targets.len()
    }

    /// The positions of each state's moves.
    pub(super) fn rows(&self) -> impl Iterator<Item = Range<usize>> {
        self.ends
            .iter()
            .scan(0, |start, &end| Some(std::mem::replace(start, end as usize)..end as usize))
    }
}
