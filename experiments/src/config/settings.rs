//! The top level of a config.

use super::{
    choices::Choices,
    keys::NEEDS_A_KIND,
    limits::{LimitKeys, RunLimits},
    methods::{self, BuiltIn, Outside},
    numbers::{MAX_VALUES, Numbers},
    syntax::parse,
    target::{Entry, Kind},
    varied::Varied,
};
use crate::{
    measure::Statistic,
    method::{Answers, Equivalence, LSHARP},
    version::{VERSION, check_version},
};
use serde::Deserialize;
use std::collections::HashSet;
use vigor_automata::{Error, Result};
use vigor_learner::{Algorithm, CounterexampleHandling};

/// The keys as they are written.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table of settings")]
pub struct TopKeys {
    #[serde(rename = "version")]
    _version: Option<u32>,
    title: Option<String>,
    #[serde(default = "every_algorithm")]
    algorithms: Choices<BuiltIn>,
    #[serde(default)]
    learners: Vec<Outside>,
    #[serde(default)]
    counterexamples: Choices<CounterexampleHandling>,
    #[serde(default, deserialize_with = "methods::equivalence")]
    equivalence: Choices<Equivalence>,
    #[serde(default = "every_query", deserialize_with = "methods::answers")]
    answers: Vec<Answers>,
    seeds: Option<Numbers>,
    #[serde(default)]
    query_log: bool,
    #[serde(default)]
    statistics: Statistic,
    #[serde(default)]
    limits: LimitKeys,
    #[serde(default)]
    targets: Vec<Varied<Entry>>,
}

fn every_algorithm() -> Choices<BuiltIn> {
    Choices(Algorithm::ALL.iter().copied().map(BuiltIn).collect())
}

fn every_query() -> Vec<Answers> {
    vec![Answers::all()]
}

/// A config that has been checked, with its lists of numbers multiplied out.
#[derive(Debug)]
pub struct Config {
    pub title: Option<String>,
    pub algorithms: Vec<BuiltIn>,
    pub learners: Vec<Outside>,
    pub counterexamples: Vec<CounterexampleHandling>,
    pub equivalence: Vec<Equivalence>,
    pub answers: Vec<Answers>,
    pub seeds: Vec<u64>,
    pub query_log: bool,
    pub statistics: Statistic,
    pub limits: Vec<RunLimits>,
    /// Each table of targets, once for each of its variants and each of the `limits`.
    pub targets: Vec<Entry>,
}

impl Config {
    /// Reads a config. Its content tells the format.
    pub fn parse(text: &str) -> Result<Self> {
        #[derive(Deserialize)]
        #[serde(expecting = "a table of settings")]
        struct Header {
            version: Option<u32>,
        }
        let version = parse::<Header>(text)?.version.unwrap_or(VERSION);
        check_version(version)?;
        let mut keys: TopKeys = parse(text)?;
        if keys.targets.is_empty() {
            return Err(Error::input("the config has no targets")
                .with_help(format!("add a [[targets]] table; {NEEDS_A_KIND}")));
        }
        let limits = std::mem::take(&mut keys.limits).varied();
        keys.check_size(limits.count(), text.len())?;
        keys.check_learners()?;
        let (limits, mut targets) = (limits.variants(), Vec::new());
        for (entry, own) in keys.targets.iter().flat_map(Varied::variants) {
            targets.extend(limits.iter().map(|&(limits, ref shared)| {
                let variant = [&own[..], shared].concat().join(", ");
                Entry { variant, limits, ..entry.clone() }
            }));
        }
        Ok(Self {
            seeds: keys.seeds()?,
            title: keys.title,
            algorithms: keys.algorithms.0,
            learners: keys.learners,
            counterexamples: keys.counterexamples.0,
            equivalence: keys.equivalence.0,
            answers: keys.answers,
            query_log: keys.query_log,
            statistics: keys.statistics,
            limits: limits.into_iter().map(|(limits, _)| limits).collect(),
            targets,
        })
    }
}

impl TopKeys {
    /// The grid lists each table's variants, sizes and methods, so a short config could fill the
    /// memory before its runs are counted.
    fn check_size(&self, limit_variants: usize, text_bytes: usize) -> Result<()> {
        /// Each size's name repeats its table's. This leaves 64 bytes for each of the most sizes.
        const MAX_NAME_BYTES: usize = 64 * MAX_VALUES as usize;
        /// A further variant is a copy of its table, with less than this for a byte of the text.
        const BYTES_FOR_A_BYTE: usize = 4;
        let (mut tables, mut sizes, mut name_bytes) = (0_usize, 0_usize, 0_usize);
        for varied in &self.targets {
            let Entry { kind, name, automaton, .. } = &varied.base;
            let variants = varied.count().saturating_mul(limit_variants);
            let own = match kind {
                Kind::Generated { sizes, .. } => sizes.len(),
                _ => automaton.as_ref().map_or(0, Numbers::len),
            };
            let own = own.saturating_mul(variants);
            let copies = (variants - 1).saturating_mul(BYTES_FOR_A_BYTE * text_bytes);
            let names = own.saturating_mul(name.as_ref().map_or(0, String::len));
            (tables, sizes) = (tables.saturating_add(variants), sizes.saturating_add(own));
            name_bytes = name_bytes.saturating_add(names).saturating_add(copies);
        }
        let choices = [
            self.algorithms.0.len() * self.counterexamples.0.len() + self.learners.len(),
            self.equivalence.0.len(),
            self.answers.len(),
        ];
        let methods = choices.into_iter().fold(tables, usize::saturating_mul);
        for (count, most, what) in [
            (sizes, MAX_VALUES as usize, "values of `n` and `automaton`"),
            (name_bytes, MAX_NAME_BYTES, "bytes of names and variants"),
            (methods, MAX_VALUES as usize, "methods"),
        ] {
            if count > most {
                let cause = format!("the tables of targets have more than {most} {what} in all");
                return Err(Error::limit(cause).with_help("split it into several configs"));
            }
        }
        Ok(())
    }

    fn check_learners(&self) -> Result<()> {
        let ours = Algorithm::ALL.iter().map(|algorithm| algorithm.name());
        let mut names: HashSet<_> = ours.chain([LSHARP, ""]).collect();
        match self.learners.iter().find(|learner| !names.insert(&learner.name)) {
            Some(Outside { name, .. }) => {
                Err(Error::input(format!("a learner cannot be called `{name}`"))
                    .with_help("give it a `name` that no algorithm and no other learner has"))
            }
            None => Ok(()),
        }
    }

    fn seeds(&self) -> Result<Vec<u64>> {
        match &self.seeds {
            None => Ok(vec![0]),
            Some(Numbers::One(count @ 1..=MAX_VALUES)) => Ok((0..*count).collect()),
            Some(Numbers::One(count)) => {
                Err(Error::input(format!("`seeds` is a count from 1 to {MAX_VALUES}, not {count}"))
                    .with_help(format!("for that one seed, write [{count}]")))
            }
            Some(seeds) => Ok(seeds.iter().collect()),
        }
    }
}
