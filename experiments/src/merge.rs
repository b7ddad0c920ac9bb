//! Merging the folders of shards.

use crate::{
    growth,
    manifest::{self, Manifest},
    record::{Status, attachment},
    report::{self, Double, Findings, Summary},
    results::{self, RESULTS, io_error},
    shard::Shard,
};
use std::{
    fs::{self, File},
    io,
    path::Path,
};
use vigor_automata::{Error, Result, files};

/// Merges the records in `inputs` into the folder `out`, which may be one of them, and writes its
/// reports. Of two records of a run the first stays, unless only the second is `ok`.
///
/// An input that holds nothing of an experiment, or does not exist, is taken for a shard that
/// never started: it gets a warning in the summary, as do its missing runs.
///
/// ```
/// # use vigor_experiments::{Experiment, RunOptions, Shard, merge};
/// # let scratch = tempfile::tempdir()?;
/// # let path = |name| scratch.path().join(name);
/// std::fs::write(path("config.toml"), "targets = [{ ltl = 'GF a' }]")?;
/// let mut options = RunOptions::default();
/// options.shard = Shard::new(0, 2)?;
/// Experiment::load(path("config.toml"))?.run(path("shard-0"), &options, |_| {})?;
///
/// let summary = merge(&[path("shard-0"), path("shard-1")], path("all"))?;
/// assert_eq!((summary.tally.runs, summary.complete), (2, false));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn merge(inputs: &[impl AsRef<Path>], out: impl AsRef<Path>) -> Result<Summary> {
    let has_started =
        |input: &&Path| [manifest::FILE, RESULTS].iter().any(|name| input.join(name).exists());
    let (inputs, unstarted): (Vec<_>, Vec<_>) =
        inputs.iter().map(AsRef::as_ref).partition(has_started);
    let first = inputs.first().or(unstarted.first());
    let first = first.ok_or_else(|| Error::input("there is no folder to merge"))?;
    let (manifest, out) = (Manifest::read(first)?, out.as_ref());
    for input in &inputs[1..] {
        let help = format!("merge only folders made from the same config as {}", first.display());
        let stored = Manifest::read(input)?;
        if stored.config != manifest.config {
            return Err(manifest.mismatch(&stored, input).with_help(help));
        }
    }
    let (mut folder, set_aside) = growth::open(out, &manifest, None)?;
    let is_out = |input: &Path| input.canonicalize().ok() == out.canonicalize().ok();
    let (own, others): (Vec<_>, Vec<_>) = inputs.iter().copied().partition(|input| is_out(input));
    // For each run, the input that its last record came from.
    let mut origins: Vec<Option<&&Path>> = vec![None; manifest.grid.len()];
    for (run, origin) in origins.iter_mut().enumerate() {
        *origin = folder.status(run).and(own.first());
    }
    let mut doubles = Vec::new();
    for input in &others {
        results::scan(input, &manifest, |record, json, _| {
            let run = record.run;
            let earlier = origins[run].and(folder.record(run)?);
            let is_ok = record.status == Status::Ok;
            let replaces = match folder.status(run) {
                None => true,
                Some(Status::Ok) => is_ok && earlier.is_none(),
                Some(_) => is_ok || earlier.is_none(),
            };
            if replaces {
                record.attachments().try_for_each(|name| copy(name, input, out))?;
                folder.append(run, record.status, json)?;
            }
            if let (Some(origin), Some(earlier)) = (origins[run].replace(input), earlier) {
                let same = earlier.without_times() == record.without_times();
                let (origin, input) = (origin.display(), input.display());
                let results = if same { "the same result" } else { "different results" };
                doubles
                    .push(Double { run, note: format!("in {origin} and {input}, with {results}") });
            }
            Ok(())
        })?;
    }
    report::write(
        &mut folder,
        &manifest,
        Shard::default(),
        Findings { doubles, unstarted, set_aside },
    )
}

/// Copies a file that a record names.
fn copy(name: &str, from: &Path, to: &Path) -> Result<()> {
    let copy = to.join(name);
    let Some(mut file) = attachment(from, name).and_then(|source| File::open(source).ok()) else {
        tracing::warn!("{}: a record names {name:?}, which is not in the folder", from.display());
        return Ok(());
    };
    if name.starts_with("automata") && copy.exists() {
        return Ok(());
    }
    copy.parent().map_or(Ok(()), fs::create_dir_all).map_err(|error| io_error(to, error))?;
    files::write_atomically(&copy, |out| io::copy(&mut file, out).map(drop))
}
