//! What the runs of a group differ in, beside target and seed.
//!
//! The learner gives a series its colour and a table its columns. Each combination of the other
//! dimensions has a panel, or a table, of its own.

use super::samples::{Pool, Sample, Samples, split};
use crate::method::{Axis, LSHARP};
use indexmap::{IndexMap, IndexSet};
use vigor_learner::Algorithm;

#[derive(Clone, Copy, PartialEq)]
pub enum Dimension {
    /// The values of the keys that have lists.
    Variant,
    Setting(Axis),
}

impl Dimension {
    pub const LEARNER: Self = Self::Setting(Axis::Algorithm);

    pub fn all() -> impl Iterator<Item = Self> {
        std::iter::once(Self::Variant).chain(Axis::ALL.map(Self::Setting))
    }
}

impl Samples<'_> {
    /// `None` if the dimension does not apply, as `counterexamples` does not to a program.
    fn value(&self, sample: &Sample, dimension: Dimension) -> Option<String> {
        match dimension {
            Dimension::Variant => Some(self.block(sample).variant.clone()),
            Dimension::Setting(axis) => {
                Some(self.method(sample).label(&[axis])).filter(|label| !label.is_empty())
            }
        }
    }

    /// Splits a pool by its values along these dimensions, in the config's order. A run with no
    /// value along one of them is in every part that it otherwise fits.
    pub fn along<'s>(
        &self,
        pool: &[&'s Sample],
        dimensions: &[Dimension],
    ) -> IndexMap<Vec<Option<String>>, Pool<'s>> {
        let mut alike = split(pool.iter().copied(), |s| (&self.block(s).variant, s.method));
        let variants: IndexSet<_> = alike.keys().map(|&(variant, _)| variant).collect();
        alike.sort_by_cached_key(|&(variant, method), _| (variants.get_index_of(variant), method));
        let mut parts = IndexMap::<Vec<_>, Pool>::new();
        for runs in alike.into_values() {
            let values = dimensions.iter().map(|&dimension| self.value(runs[0], dimension));
            parts.entry(values.collect()).or_default().extend(runs);
        }
        let partial: Vec<_> = parts.keys().filter(|key| key.contains(&None)).cloned().collect();
        for own in partial {
            let (runs, mut has_joined) = (parts[&own].clone(), false);
            for (key, part) in parts.iter_mut().filter(|(key, _)| **key != own) {
                if own.iter().zip(key).all(|(own, other)| own.is_none() || own == other) {
                    part.extend(&runs);
                    has_joined = true;
                }
            }
            if has_joined {
                parts.shift_remove(&own);
            }
        }
        parts.values_mut().for_each(|part| part.sort_by_key(|sample| sample.run));
        parts
    }

    /// The different values that the runs have along a dimension, each with its runs.
    pub fn values<'s>(&self, pool: &[&'s Sample], dimension: Dimension) -> Vec<(String, Pool<'s>)> {
        let parts = self.along(pool, &[dimension]).into_iter();
        parts.filter_map(|(mut values, part)| Some((values.pop()??, part))).collect()
    }

    /// A titled part for each combination of the dimensions that vary, apart from the learner and
    /// the one that is `compared`.
    pub fn panels<'s>(&self, pool: &[&'s Sample], compared: Dimension) -> Vec<(String, Pool<'s>)> {
        let others = Dimension::all().filter(|&own| own != Dimension::LEARNER && own != compared);
        let varying: Vec<_> = others.filter(|&own| self.values(pool, own).len() > 1).collect();
        let title = |values: Vec<Option<String>>| {
            values.into_iter().flatten().filter(|v| !v.is_empty()).collect::<Vec<_>>().join(", ")
        };
        self.along(pool, &varying).into_iter().map(|(key, part)| (title(key), part)).collect()
    }

    /// A learner's look. A built-in one has the same in every experiment.
    pub fn style(&self, learner: &str) -> Option<usize> {
        let built_in = Algorithm::ALL.iter().map(|algorithm| algorithm.name());
        let programs = self.methods.iter().filter_map(|method| method.program.as_ref());
        let mut all: IndexSet<_> = built_in.chain(programs.map(|program| &*program.name)).collect();
        all.insert(LSHARP);
        all.get_index_of(learner)
    }
}
