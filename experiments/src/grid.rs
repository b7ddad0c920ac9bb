//! The runs of an experiment, in their fixed order.

use crate::{method::Method, shard::Shard, text::counted};
use serde::{Deserialize, Serialize};
use vigor_automata::{Error, Result};

/// Targets × methods × seeds. The seed changes fastest.
#[derive(Debug, Serialize, Deserialize)]
pub struct Grid {
    pub seeds: Vec<u64>,
    pub blocks: Vec<Block>,
}

/// The runs of one `[[targets]]` table, or of one of its variants.
#[derive(Debug, Serialize, Deserialize)]
pub struct Block {
    pub group: String,
    /// Its values of the keys that have lists, such as `alphabet_size=3`.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub variant: String,
    pub cases: Vec<Case>,
    /// How many targets each case stands for.
    pub instances: usize,
    pub methods: Vec<Method>,
    /// The methods that cannot work with these targets, and why.
    pub left_out: Vec<(Method, String)>,
}

impl Block {
    /// A name, made unlike that in the table's other variants.
    pub fn with_variant(&self, name: &str) -> String {
        if self.variant.is_empty() { name.to_owned() } else { format!("{name}, {}", self.variant) }
    }
}

/// A target, or the random targets of one size. Statistics pool its runs.
#[derive(Debug, Serialize, Deserialize)]
pub struct Case {
    pub name: String,
    pub n: Option<usize>,
    /// Of all that its runs depend on, apart from method and seed. Older folders have none.
    #[serde(default)]
    pub digest: Option<String>,
    /// Whether its name is a formula.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_formula: bool,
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
pub struct Run<'a> {
    pub index: usize,
    pub place: Place,
    pub method: &'a Method,
    pub seed: u64,
}

impl Grid {
    /// A folder keeps 16 bytes in memory for each run, done or not.
    const MAX_RUNS: usize = 10_000_000;

    fn runs_in(&self, block: &Block) -> usize {
        let factors = [block.cases.len(), block.instances, block.methods.len()];
        factors.into_iter().fold(self.seeds.len(), usize::saturating_mul)
    }

    pub fn len(&self) -> usize {
        self.blocks.iter().map(|block| self.runs_in(block)).fold(0, usize::saturating_add)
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

    pub fn runs(&self) -> impl Iterator<Item = Run<'_>> {
        let runs = self.places().flat_map(move |place| {
            let methods = self.blocks[place.block].methods.iter();
            methods
                .flat_map(move |method| self.seeds.iter().map(move |&seed| (place, method, seed)))
        });
        runs.enumerate().map(|(index, (place, method, seed))| Run { index, place, method, seed })
    }

    pub fn runs_of(&self, shard: Shard) -> impl Iterator<Item = Run<'_>> {
        self.runs().filter(move |run| shard.holds(run.index))
    }

    /// The run with this index, if there is one.
    pub fn run(&self, index: usize) -> Option<Run<'_>> {
        let (mut rest, seeds) = (index, self.seeds.len());
        for (block, own @ Block { methods, instances, .. }) in self.blocks.iter().enumerate() {
            if let Some(later) = rest.checked_sub(self.runs_in(own)) {
                rest = later;
                continue;
            }
            let (method, target) = (rest / seeds % methods.len(), rest / seeds / methods.len());
            let place = Place { block, case: target / instances, instance: target % instances };
            return Some(Run {
                index,
                place,
                method: &methods[method],
                seed: self.seeds[rest % seeds],
            });
        }
        None
    }

    /// The run on this target with this method and the seed at this position, if there is one.
    pub fn find(&self, place: Place, method: &Method, seed: usize) -> Option<Run<'_>> {
        let Block { methods, instances, .. } = &self.blocks[place.block];
        let method = methods.iter().position(|own| own == method)?;
        let before: usize = self.blocks[..place.block].iter().map(|b| self.runs_in(b)).sum();
        let target =
            (place.instance < *instances).then(|| place.case * instances + place.instance)?;
        self.run(before + (target * methods.len() + method) * self.seeds.len() + seed)
    }

    pub fn case(&self, place: Place) -> &Case {
        &self.blocks[place.block].cases[place.case]
    }

    /// Such as `random-8-3, priorities=4` for the instance 3.
    pub fn target_name(&self, place: Place) -> String {
        let (block, name) = (&self.blocks[place.block], &self.case(place).name);
        match block.instances {
            1 => block.with_variant(name),
            _ => block.with_variant(&format!("{name}-{}", place.instance)),
        }
    }

    /// Every method that has runs, in the order of the fullest block.
    pub fn methods(&self) -> Vec<&Method> {
        let mut blocks: Vec<_> = self.blocks.iter().collect();
        blocks.sort_by_key(|block| block.left_out.len());
        let all = blocks.into_iter().flat_map(|block| &block.methods);
        all.collect::<indexmap::IndexSet<_>>().into_iter().collect()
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
