//! The top level of a config.

use super::{
    choices::Choices,
    keys::NEEDS_A_KIND,
    limits::RunLimits,
    methods::{self, BuiltIn},
    numbers::{MAX_VALUES, Numbers},
    syntax::parse,
    target::{Entry, Kind},
};
use crate::{
    method::{Answers, Equivalence},
    version::{VERSION, check_version},
};
use serde::Deserialize;
use vigor_automata::{Error, Result};
use vigor_learner::{Algorithm, CounterexampleHandling};

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields, expecting = "a table of settings")]
pub struct Config {
    #[serde(rename = "version")]
    _version: Option<u32>,
    pub title: Option<String>,
    #[serde(default = "every_algorithm")]
    pub algorithms: Choices<BuiltIn>,
    #[serde(default)]
    pub counterexamples: Choices<CounterexampleHandling>,
    #[serde(default)]
    pub equivalence: Choices<Equivalence>,
    #[serde(default = "every_query", deserialize_with = "methods::answers")]
    pub answers: Vec<Answers>,
    seeds: Option<Numbers>,
    #[serde(default)]
    pub query_log: bool,
    #[serde(default)]
    pub limits: RunLimits,
    #[serde(default)]
    pub targets: Vec<Entry>,
}

fn every_algorithm() -> Choices<BuiltIn> {
    Choices(Algorithm::ALL.iter().copied().map(BuiltIn).collect())
}

fn every_query() -> Vec<Answers> {
    vec![Answers::all()]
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
        let config: Self = parse(text)?;
        if config.targets.is_empty() {
            return Err(Error::input("the config has no targets")
                .with_help(format!("add a [[targets]] table; {NEEDS_A_KIND}")));
        }
        config.check_size()?;
        config.seeds().map(|_| config)
    }

    /// The grid lists each table's sizes and methods, so a short config could fill the memory
    /// before its runs are counted.
    fn check_size(&self) -> Result<()> {
        /// Each size's name repeats its table's. This leaves 64 bytes for each of the most sizes.
        const MAX_NAME_BYTES: u64 = 64 * MAX_VALUES;
        let (mut sizes, mut name_bytes) = (0, 0);
        for entry in &self.targets {
            if let Kind::Generated { sizes: own, .. } = &entry.kind {
                sizes += own.len() as u64;
                name_bytes += own.len() as u64 * entry.name.as_ref().map_or(0, String::len) as u64;
            }
        }
        let choices = [
            self.algorithms.0.len(),
            self.counterexamples.0.len(),
            self.equivalence.0.len(),
            self.answers.len(),
        ];
        let methods = choices.into_iter().fold(self.targets.len(), usize::saturating_mul);
        for (count, most, what) in [
            (sizes, MAX_VALUES, "values of `n`"),
            (name_bytes, MAX_NAME_BYTES, "bytes of names"),
            (methods as u64, MAX_VALUES, "methods"),
        ] {
            if count > most {
                let cause = format!("the tables of targets have more than {most} {what} in all");
                return Err(Error::limit(cause).with_help("split it into several configs"));
            }
        }
        Ok(())
    }

    pub fn seeds(&self) -> Result<Vec<u64>> {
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
