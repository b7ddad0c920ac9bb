//! The runs of an experiment, in their fixed order.

use crate::method::Method;
use serde::{Deserialize, Serialize};
use std::{borrow::Cow, str::FromStr};
use vigor_automata::{Error, Result};

/// Targets × methods × seeds. The seed changes fastest.
#[derive(Debug, Serialize, Deserialize)]
pub struct Grid {
    pub seeds: Vec<u64>,
    pub blocks: Vec<Block>,
}

/// The runs of one `[[targets]]` table.
#[derive(Debug, Serialize, Deserialize)]
pub struct Block {
    pub group: String,
    pub cases: Vec<Case>,
    /// How many targets each case stands for.
    pub instances: usize,
    pub methods: Vec<Method>,
    /// The methods that cannot work with these targets, and why.
    pub left_out: Vec<(Method, String)>,
}

/// A target, or the random targets of one size. Statistics pool its runs.
#[derive(Debug, Serialize, Deserialize)]
pub struct Case {
    pub name: String,
    pub n: Option<usize>,
}

/// A target's place in the grid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    pub block: usize,
    pub case: usize,
    pub instance: usize,
}

#[derive(Clone, Copy, Debug)]
pub struct Run {
    pub index: usize,
    pub place: Place,
    pub method: Method,
    pub seed: u64,
}

impl Grid {
    const MAX_RUNS: usize = 10_000_000;

    pub fn len(&self) -> usize {
        let runs = |block: &Block| {
            let factors = [block.cases.len(), block.instances, block.methods.len()];
            factors.into_iter().fold(self.seeds.len(), usize::saturating_mul)
        };
        self.blocks.iter().map(runs).fold(0, usize::saturating_add)
    }

    pub fn check_size(&self) -> Result<()> {
        if self.len() > Self::MAX_RUNS {
            return Err(Error::limit(format!("the grid has more than {} runs", Self::MAX_RUNS))
                .with_help("split it into several configs"));
        }
        Ok(())
    }

    fn places(&self) -> impl Iterator<Item = Place> {
        let blocks = self.blocks.iter().enumerate().filter(|(_, block)| !block.methods.is_empty());
        blocks.flat_map(|(block, Block { cases, instances, .. })| {
            (0..cases.len()).flat_map(move |case| {
                (0..*instances).map(move |instance| Place { block, case, instance })
            })
        })
    }

    pub fn runs(&self) -> impl Iterator<Item = Run> {
        let runs = self.places().flat_map(move |place| {
            let methods = self.blocks[place.block].methods.iter();
            methods
                .flat_map(move |&method| self.seeds.iter().map(move |&seed| (place, method, seed)))
        });
        runs.enumerate().map(|(index, (place, method, seed))| Run { index, place, method, seed })
    }

    pub fn case(&self, place: Place) -> &Case {
        &self.blocks[place.block].cases[place.case]
    }

    pub fn target_name(&self, place: Place) -> Cow<'_, str> {
        match (&self.case(place).name, self.blocks[place.block].instances) {
            (name, 1) => name.into(),
            (name, _) => format!("{name}-{}", place.instance).into(),
        }
    }

    /// Every method that has runs, in the order of the fullest block.
    pub fn methods(&self) -> Vec<Method> {
        let mut blocks: Vec<_> = self.blocks.iter().collect();
        blocks.sort_by_key(|block| block.left_out.len());
        let all = blocks.into_iter().flat_map(|block| &block.methods);
        all.copied().collect::<indexmap::IndexSet<_>>().into_iter().collect()
    }

    /// One line for each reason why a group lacks some methods.
    pub fn left_out(&self) -> Vec<String> {
        let mut runs = indexmap::IndexMap::<_, usize>::new();
        for Block { group, cases, instances, left_out, .. } in &self.blocks {
            let each = (cases.len() * self.seeds.len()).saturating_mul(*instances);
            for (_, reason) in left_out {
                let count = runs.entry((group, reason)).or_default();
                *count = count.saturating_add(each);
            }
        }
        let line = |((group, reason), runs)| {
            format!("left out of {group}: {}, since {reason}", crate::report::counted(runs, "run"))
        };
        runs.into_iter().map(line).collect()
    }
}

/// One of several parts of a grid, written `I/N`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    index: usize,
    count: usize,
}

impl Shard {
    /// The whole grid.
    pub const WHOLE: Self = Self { index: 0, count: 1 };

    /// Runs are dealt out in turn, and each deal starts one shard later. Otherwise four shards of
    /// four algorithms would each get one algorithm, and the slowest would keep the rest waiting.
    pub(crate) fn holds(self, run: usize) -> bool {
        (run % self.count + run / self.count) % self.count == self.index
    }
}

impl FromStr for Shard {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let number = |part: &str| part.trim().parse().ok();
        match text.split_once('/').and_then(|(i, n)| Some((number(i)?, number(n)?))) {
            Some((index, count)) if index < count => Ok(Self { index, count }),
            _ => {
                Err("write I/N with I below N: the three parts of a grid are 0/3, 1/3 and 2/3"
                    .into())
            }
        }
    }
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
