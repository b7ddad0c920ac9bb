//! The cycles with the best mean score among those that a parity condition allows.
//!
//! Advice and the checking of systems ask this of different graphs. A run that goes on for ever
//! ends up in a strongly connected set of edges, here called a [`Part`]. The least priority among
//! the edges that it repeats gives its verdict, and their mean score its period value.
//!
//! 1. [`PartFinder`] peels off least priorities until a part's have the wanted parity.
//! 2. [`Howard`] finds the best cycle mean of each part. The best cycle may have the wrong parity,
//!    but a run can come as close to its mean as it likes by taking a detour ever more rarely.
//! 3. The mean is attained if the edges of the best cycles hold a part of the wanted parity.
//!
//! Peeling takes linear time for each priority. Howard's iteration takes linear time a round, and
//! few rounds in practice, though no polynomial bound on them is known.

mod graph;
mod howard;
mod mean;
mod parts;
mod priorities;
#[cfg(test)]
pub(crate) mod testing;

pub(crate) use graph::{ColoredGraph, Edge, EdgeLabel, Node};
pub(crate) use howard::{BestCycle, Howard};
pub(crate) use mean::{Aim, Gain, Mean};
pub(crate) use parts::{Part, PartFinder};
pub(crate) use priorities::Priorities;

use vigor_automata::Result;

/// How often a witness goes round a loop that could be repeated at will. Twice shows that it is one.
pub(crate) const LAPS: usize = 2;

/// The least upper bound of some period values. Of two equal ones, one that is attained is greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Bound {
    pub mean: Mean,
    pub attained: bool,
}

/// The best that runs can do while they stay in one part and have its verdict.
#[derive(Debug)]
pub(crate) struct Optimum {
    /// A cycle with the best mean, of either verdict.
    pub cycle: BestCycle,
    /// The largest parts that have the verdict and in which every cycle has the best mean.
    pub attaining: Vec<Part>,
}

impl Optimum {
    /// Solves `part`. Afterwards `howard` holds the biases of its nodes.
    pub fn of(part: &Part, howard: &mut Howard, finder: &mut PartFinder) -> Result<Self> {
        let cycle = howard.solve(&part.edges)?;
        let tight = part.edges.iter().copied().filter(|&edge| howard.is_tight(edge, cycle.mean));
        let attaining = finder.parts(&tight.collect::<Vec<_>>(), part.least.accept());
        Ok(Self { cycle, attaining })
    }

    pub fn bound(&self) -> Bound {
        Bound { mean: self.cycle.mean, attained: !self.attaining.is_empty() }
    }
}
