//! Places in a ranking.

use crate::LogMonitor;

/// A place in a ranking, counted from 1. One that is shared is shown with `=`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Place {
    /// One more than the number of those that are better.
    pub number: usize,
    shared: bool,
}

impl Place {
    /// The place of each key, where greater is better.
    pub fn of_each<K: Ord>(keys: &[K]) -> Vec<Self> {
        let mut order: Vec<usize> = (0..keys.len()).collect();
        order.sort_by(|&left, &right| keys[right].cmp(&keys[left]));
        let (mut places, mut number) = (vec![Self::default(); keys.len()], 1);
        for tied in order.chunk_by(|&left, &right| keys[left] == keys[right]) {
            tied.iter().for_each(|&index| places[index] = Self { number, shared: tied.len() > 1 });
            number += tied.len();
        }
        places
    }

    /// The place of each run of a monitor by its worst requirement, then by the next.
    pub fn of_runs(monitor: &LogMonitor) -> Vec<Self> {
        Self::of_each(&Vec::from_iter(monitor.runs().map(|run| run.standings())))
    }

    /// The place of each run under the requirement with this number.
    pub fn of_runs_under(monitor: &LogMonitor, requirement: usize) -> Vec<Self> {
        Self::of_each(&Vec::from_iter(monitor.runs().map(|run| run.score(requirement).standing())))
    }
}

impl std::fmt::Display for Place {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}{}", self.number, if self.shared { "=" } else { "" })
    }
}
