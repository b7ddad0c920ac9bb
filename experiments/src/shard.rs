//! Splitting a grid among machines.

use std::str::FromStr;
use vigor_automata::{Error, Result};

/// One of several parts of an experiment's runs, written `I/N`. The default is the whole.
///
/// ```
/// # use vigor_experiments::Shard;
/// assert_eq!("2/3".parse::<Shard>()?, Shard::new(2, 3)?);
/// assert!(Shard::new(3, 3).is_err());
/// # Ok::<(), vigor_automata::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    index: usize,
    count: usize,
}

impl Default for Shard {
    fn default() -> Self {
        Self { index: 0, count: 1 }
    }
}

impl Shard {
    /// The part with this index, counted from 0, of `count` parts.
    pub fn new(index: usize, count: usize) -> Result<Self> {
        if index < count { Ok(Self { index, count }) } else { Err(no_shard()) }
    }

    /// Runs are dealt out in turn, and each deal starts one shard later. Otherwise four shards of
    /// four algorithms would each get one algorithm, and the slowest would keep the rest waiting.
    pub(crate) fn holds(self, run: usize) -> bool {
        (run % self.count + run / self.count) % self.count == self.index
    }
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let number = |part: &str| part.trim().parse().map_err(|_| no_shard());
        let (index, count) = text.split_once('/').ok_or_else(no_shard)?;
        Self::new(number(index)?, number(count)?)
    }
}

fn no_shard() -> Error {
    Error::input("there is no such shard")
        .with_help("write I/N with I below N: the three parts of a grid are 0/3, 1/3 and 2/3")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shards_split_runs_and_settings_evenly() {
        for count in 1..8 {
            let shards: Vec<_> = (0..count).map(|index| Shard { index, count }).collect();
            assert!((0..100).all(|run| shards.iter().filter(|s| s.holds(run)).count() == 1));
            for shard in shards {
                let held = (0..count * count).filter(|&run| shard.holds(run));
                let mut settings: Vec<_> = held.map(|run| run % count).collect();
                settings.sort_unstable();
                assert_eq!(settings, (0..count).collect::<Vec<_>>());
            }
        }
        assert!(["3/3", "1", "0/0", "-1/2"].iter().all(|text| text.parse::<Shard>().is_err()));
    }
}
