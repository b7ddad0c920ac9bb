//! The long-run mean reward of an irreducible Markov chain.
//!
//! Two methods take turns, with twice the effort each time, and each leaves the mean as it was.
//!
//! - *Averaging* replaces each state's reward with what is expected a step later. The mean lies
//!   between the least and the greatest of them, and they close in as fast as the chain mixes. That
//!   suits tangled machines.
//! - *Elimination* bypasses one state after another. It takes linear time on counters, queues and
//!   locks, where mixing can take exponentially long.
//!
//! The sparse solvers in crates lack this: LU factors of a tangled machine are dense, and their
//! subtractions lose the tiny chance of opening a lock, which still decides where a run ends up.

mod chain;
mod elimination;
mod reward;
mod wide;

pub(super) use chain::Chain;
pub(super) use reward::Reward;
pub(super) use wide::Wide;

use vigor_automata::{Limits, Result};

/// Enough for a random machine with two inputs, the slowest of its kind, to need no elimination.
const FIRST_SWEEPS: usize = 128;

/// Elimination works on hash tables, so one of its steps costs about this many of a sweep's.
const ELIMINATION_COST: usize = 8;

/// The last turn takes this many steps of a sweep, which is some ten seconds.
const MOST_WORK: usize = 1 << 30;

impl Chain {
    /// The mean, or `None` if the chain is large, tangled and slow to mix all at once.
    pub fn long_run_mean(mut self, limits: &Limits) -> Result<Option<[f64; 3]>> {
        let mut work = FIRST_SWEEPS * self.size();
        loop {
            for _ in 0..=work / self.size() {
                if let Some(mean) = self.settled_mean() {
                    return Ok(Some(mean));
                }
                limits.check_deadline()?;
                self.average();
            }
            self = elimination::reduce(&self, work / ELIMINATION_COST);
            if work >= MOST_WORK {
                return Ok(self.settled_mean());
            }
            work *= 2;
        }
    }
}
