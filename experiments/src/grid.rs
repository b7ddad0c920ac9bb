//! The runs of an experiment, in their fixed order.

use crate::{method::Method, shard::Shard, text::counted};
use serde::{Deserialize, Serialize};
use std::borrow::Cow;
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

/// One target, learned by one method with one seed.
#[derive(Clone, Copy, Debug)]
pub struct Run {
    pub index: usize,
    pub place: Place,
    pub method: Method,
    pub seed: u64,
}

impl Grid {
    /// A folder keeps 16 bytes in memory for each run, done or not.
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

    pub fn runs_of(&self, shard: Shard) -> impl Iterator<Item = Run> {
        self.runs().filter(move |run| shard.holds(run.index))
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
            format!("left out of {group}: {}, since {reason}", counted(runs, "run"))
        };
        runs.into_iter().map(line).collect()
    }
}
