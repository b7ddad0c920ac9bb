//! The few numbers of each run that statistics need, and those statistics.

use super::spread::Spread;
use crate::{
    folder::Folder,
    grid::{Block, Case, Grid, Run},
    manifest::Manifest,
    measure::{Measure, Statistic},
    method::{Method, Subject},
    record::Status,
    tally::Tally,
};
use indexmap::IndexMap;
use std::{collections::BTreeSet, hash::Hash};
use vigor_automata::Result;
use vigor_learner::Verdict;

/// One run.
#[derive(Clone, Copy, Debug)]
pub struct Sample {
    pub run: u32,
    block: u32,
    case: u32,
    pub instance: u32,
    pub seed: u64,
    /// An index into [`Samples::methods`].
    pub method: u32,
    /// The states of the target's robustness DPA or Mealy machine, or failing that of a result.
    pub size: Option<u32>,
    pub status: Status,
    pub exact: Option<bool>,
    pub proved: bool,
    pub subject: Subject,
    /// NaN where this kind of run has none.
    measures: [f64; Measure::ALL.len()],
}

impl Sample {
    pub fn get(&self, measure: Measure) -> Option<f64> {
        Some(self.measures[measure as usize]).filter(|value| !value.is_nan())
    }

    /// Whether it has a result that is not known to be wrong.
    pub fn is_solved(&self) -> bool {
        self.status == Status::Ok && self.exact != Some(false)
    }

    pub fn case_key(&self) -> (u32, u32) {
        (self.block, self.case)
    }
}

/// More reasons for failures than this would bury the summary. The records have them all.
const MOST_REASONS: usize = 8;

/// Runs whose statistics are taken together.
pub type Pool<'a> = Vec<&'a Sample>;

/// The runs of a folder, in grid order.
pub struct Samples<'a> {
    pub grid: &'a Grid,
    pub statistic: Statistic,
    pub methods: Vec<&'a Method>,
    pub all: Vec<Sample>,
    /// The releases of vigor that did the runs.
    pub releases: BTreeSet<String>,
    /// The first few reasons why runs have no result, each with its first run and their number.
    pub reasons: IndexMap<String, (Run<'a>, usize)>,
}

impl<'a> Samples<'a> {
    pub fn read(folder: &Folder, manifest: &'a Manifest) -> Result<Self> {
        let (grid, statistic) = (&manifest.grid, manifest.statistics);
        let (methods, mut all, mut releases) = (grid.methods(), Vec::new(), BTreeSet::new());
        let mut reasons = IndexMap::new();
        for run in grid.runs() {
            let Some(record) = folder.record(run.index)? else { continue };
            let (stats, subject) = (&record.stats, run.method.subject());
            let learned = (record.status == Status::Ok).then_some(stats.states());
            all.push(Sample {
                run: run.index as u32,
                block: run.place.block as u32,
                case: run.place.case as u32,
                instance: run.place.instance as u32,
                seed: run.seed,
                method: methods.iter().position(|&m| m == run.method).unwrap_or(0) as u32,
                size: record.target_states.or(learned).map(|size| size as u32),
                status: record.status,
                exact: record.exact,
                proved: stats.verdict() == Verdict::Proved,
                subject,
                measures: Measure::ALL.map(|measure| stats.get(measure).unwrap_or(f64::NAN)),
            });
            releases.insert(record.vigor);
            if let Some(reason) = record.error.as_ref().and_then(|error| error.lines().next())
                && (reasons.len() < MOST_REASONS || reasons.contains_key(reason))
            {
                reasons.entry(reason.to_owned()).or_insert((run, 0)).1 += 1;
            }
        }
        Ok(Self { grid, statistic, methods, all, releases, reasons })
    }

    pub fn block(&self, sample: &Sample) -> &'a Block {
        &self.grid.blocks[sample.block as usize]
    }

    pub fn case(&self, sample: &Sample) -> &'a Case {
        &self.block(sample).cases[sample.case as usize]
    }

    pub fn method(&self, sample: &Sample) -> &'a Method {
        self.methods[sample.method as usize]
    }

    pub fn groups(&self) -> IndexMap<&'a str, Pool<'_>> {
        split(&self.all, |sample| self.block(sample).group.as_str())
    }

    /// Whether the grid has languages, models or both.
    pub fn subjects(&self) -> BTreeSet<Subject> {
        self.methods.iter().map(|method| method.subject()).collect()
    }
}

/// The samples with each key, in order of appearance. No pool is empty.
pub fn split<'a, K: Hash + Eq>(
    samples: impl IntoIterator<Item = &'a Sample>,
    key: impl Fn(&Sample) -> K,
) -> IndexMap<K, Pool<'a>> {
    let mut pools = IndexMap::<K, Pool>::new();
    samples.into_iter().for_each(|sample| pools.entry(key(sample)).or_default().push(sample));
    pools
}

pub fn by_method<'a>(pool: &[&'a Sample]) -> impl Iterator<Item = Pool<'a>> + use<'a> {
    let mut pools = split(pool.iter().copied(), |sample| sample.method);
    pools.sort_keys();
    pools.into_values()
}

/// Splits a pool that is in grid order.
pub fn by_case<'p, 'a>(pool: &'p [&'a Sample]) -> impl Iterator<Item = &'p [&'a Sample]> {
    pool.chunk_by(|one, next| one.case_key() == next.case_key())
}

pub fn tally<'a>(samples: impl IntoIterator<Item = &'a Sample>) -> Tally {
    let mut tally = Tally::default();
    samples.into_iter().for_each(|sample| tally.count(sample.status, sample.exact));
    tally
}

/// The spread over the runs that have a result, if any has.
pub fn spread(pool: &[&Sample], measure: Measure) -> Option<Spread> {
    let finished = pool.iter().filter(|sample| sample.status == Status::Ok);
    Spread::of(finished.filter_map(|sample| sample.get(measure)).collect())
}
