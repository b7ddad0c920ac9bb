//! `experiment.json`: which experiment a folder's results belong to.

use crate::{VERSION, grid::Grid};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::{collections::BTreeMap, path::Path};
use vigor_automata::{Error, Result, files, json};
use xxhash_rust::xxh64::xxh64;

pub const FILE: &str = "experiment.json";
const FORMAT: &str = "vigor-experiment";

#[derive(Debug, Serialize, Deserialize)]
pub struct Manifest {
    format: String,
    version: u32,
    pub title: String,
    /// The digest of `parts`.
    pub config: String,
    pub config_text: String,
    /// The digest of each setting and each file that results depend on.
    parts: BTreeMap<String, String>,
    pub grid: Grid,
}

/// A hash that is the same on every platform and in every release. Its prefix also keeps
/// spreadsheets from reading it as a number.
pub fn digest(bytes: &[u8]) -> String {
    format!("xxh64-{:016x}", xxh64(bytes, 0))
}

/// Keys that are not set do not count, so a release that adds a key can resume an older folder.
pub fn digest_of(value: &impl Serialize) -> String {
    fn prune(value: &mut Value) {
        match value {
            Value::Array(items) => items.iter_mut().for_each(prune),
            Value::Object(fields) => {
                fields.retain(|_, field| !field.is_null());
                fields.values_mut().for_each(prune);
                fields.sort_keys();
            }
            _ => {}
        }
    }
    let mut value = serde_json::json!(value);
    prune(&mut value);
    digest(value.to_string().as_bytes())
}

pub fn check_version(version: u32) -> Result<()> {
    if version != VERSION {
        return Err(Error::input(format!("this program reads version {VERSION}, not {version}"))
            .with_help("use the release of vigor that the file was written for, or a later one"));
    }
    Ok(())
}

impl Manifest {
    pub fn new(title: String, text: String, parts: BTreeMap<String, String>, grid: Grid) -> Self {
        let (format, config) = (FORMAT.to_owned(), digest_of(&parts));
        Self { format, version: VERSION, title, config, config_text: text, parts, grid }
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
        let damaged = |error| {
            json::syntax_error(text, &error).with_help("restore the file, or use another folder")
        };
        check_version(serde_json::from_str::<Header>(text).map_err(damaged)?.version)?;
        let manifest: Self = serde_json::from_str(text).map_err(damaged)?;
        manifest.grid.check_size()?;
        Ok(manifest)
    }

    pub fn write(&self, folder: &Path) -> Result<()> {
        files::write_atomically(&folder.join(FILE), |out| {
            serde_json::to_writer(&mut *out, self)?;
            writeln!(out)
        })
    }

    /// Fails unless the `stored` manifest, from `folder`, is of the same experiment.
    pub fn check_same(&self, stored: &Self, folder: &Path, help: &str) -> Result<()> {
        const NAMED: usize = 5;
        if self.config == stored.config {
            return Ok(());
        }
        let names = self.parts.keys().chain(stored.parts.keys());
        let changed = names.filter(|&name| self.parts.get(name) != stored.parts.get(name));
        let changed: indexmap::IndexSet<_> = changed.map(String::as_str).collect();
        let mut named: Vec<_> = changed.iter().copied().take(NAMED).collect();
        named.extend((changed.len() > NAMED).then_some("…"));
        let cause = format!("it holds results of another config; changed: {}", named.join(", "));
        Err(Error::input(cause).with_help(help).in_file(folder.display()))
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_digest_is_the_published_xxh64() {
        assert_eq!(super::digest(b""), "xxh64-ef46db3751d8e999");
    }
}
