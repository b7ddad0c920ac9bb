//! `experiment.json`: which experiment a folder's results belong to.

use crate::{
    digest::digest_of,
    grid::Grid,
    measure::Statistic,
    version::{VERSION, check_version},
};
use serde::{Deserialize, Serialize};
use std::{collections::BTreeMap, path::Path};
use vigor_automata::{Error, Result, files, json};

pub const FILE: &str = "experiment.json";
const FORMAT: &str = "vigor-experiment";
const RESTORE: &str = "restore the file, or use another folder";

#[derive(Debug, Serialize, Deserialize)]
pub struct Manifest {
    format: String,
    version: u32,
    pub title: String,
    /// The digest of `parts`.
    pub config: String,
    pub config_text: String,
    /// The digest of each setting and each file that results depend on.
    pub parts: BTreeMap<String, String>,
    #[serde(default)]
    pub statistics: Statistic,
    pub grid: Grid,
}

impl Manifest {
    pub fn new(title: String, text: String, parts: BTreeMap<String, String>, grid: Grid) -> Self {
        let (format, config) = (FORMAT.to_owned(), digest_of(&parts));
        let statistics = Statistic::default();
        Self { format, version: VERSION, title, config, config_text: text, parts, statistics, grid }
    }

    pub fn read(folder: &Path) -> Result<Self> {
        let path = folder.join(FILE);
        if !path.exists() {
            return Err(Error::input(format!("it holds no {FILE}"))
                .with_help("name a folder that `vigor run --out` wrote")
                .in_file(folder.display()));
        }
        Self::parse(&files::read_text(&path)?).map_err(|error| error.in_file(path.display()))
    }

    fn parse(text: &str) -> Result<Self> {
        #[derive(Deserialize)]
        struct Header {
            version: u32,
        }
        let damaged = |error| json::syntax_error(text, &error).with_help(RESTORE);
        check_version(serde_json::from_str::<Header>(text).map_err(damaged)?.version)?;
        let manifest: Self = serde_json::from_str(text).map_err(damaged)?;
        manifest.grid.check_size()?;
        if manifest.grid.len() == 0 {
            return Err(Error::input("its grid has no runs").with_help(RESTORE));
        }
        Ok(manifest)
    }

    pub fn write(&self, folder: &Path) -> Result<()> {
        files::write_atomically(&folder.join(FILE), |out| {
            serde_json::to_writer(&mut *out, self)?;
            writeln!(out)
        })
    }

    /// The error for a `stored` manifest, from `folder`, that is of another experiment.
    pub fn mismatch(&self, stored: &Self, folder: &Path) -> Error {
        const NAMED: usize = 5;
        let names = self.parts.keys().chain(stored.parts.keys());
        let changed = names.filter(|&name| self.parts.get(name) != stored.parts.get(name));
        let changed: indexmap::IndexSet<_> = changed.map(String::as_str).collect();
        let mut named: Vec<_> = changed.iter().copied().take(NAMED).collect();
        named.extend((changed.len() > NAMED).then_some("…"));
        let cause = format!("it holds results of another config; changed: {}", named.join(", "));
        Error::input(cause).in_file(folder.display())
    }
}
