//! The long-run mean reward of an irreducible Markov chain.
//!
//! Two methods take turns, with twice the effort each time.
//!
//! - [`averaging`] gives bounds that close in as fast as the chain mixes. That suits tangled
//!   machines, in which every state soon leads to every other.
//! - [`elimination`] bypasses one state after another. It takes linear time on counters, queues and
//!   locks, where mixing can take exponentially long.
//!
//! The sparse solvers in crates lack this: LU factors of a tangled machine are dense, and their
//! subtractions lose the tiny chance of opening a lock, which still decides where a run ends up.

mod averaging;
mod chain;
mod elimination;
mod reward;
mod wide;

pub(super) use chain::Chain;
pub(super) use reward::Reward;
pub(super) use wide::Wide;

use vigor_automata::{Limits, Result};

/// Several times what random machines need, so that they are spared elimination.
const FIRST_SWEEPS: u64 = 512;

/// Elimination works on hash tables, so one of its steps costs about this many of a sweep's.
const ELIMINATION_COST: u64 = 32;

/// The last turn takes this many steps of a sweep, which is some ten seconds.
const MOST_WORK: u64 = 1 << 33;

impl Chain {
    /// The mean, or `None` if the chain is large, tangled and slow to mix all at once.
    pub fn long_run_mean(mut self, limits: &Limits) -> Result<Option<[f64; 3]>> {
        let mut work = FIRST_SWEEPS * self.size() as u64;
        let mut mean = averaging::mean(&self, FIRST_SWEEPS, limits)?;
        while mean.is_none() {
            self = elimination::reduce(self, work / ELIMINATION_COST);
            mean = averaging::mean(&self, work / self.size() as u64, limits)?;
            if work >= MOST_WORK {
                break;
            }
            work *= 2;
        }
        Ok(mean)
    }
}
