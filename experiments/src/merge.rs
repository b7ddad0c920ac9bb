//! Merging the folders of shards.

use crate::{
    Shard, Summary,
    folder::{self, Folder, io_error},
    manifest::Manifest,
    record::Status,
    report,
};
use std::{
    fs::{self, File},
    io,
    path::{Component, Path, PathBuf},
};
use vigor_automata::{Error, Result, files};

/// A second record of a run.
#[derive(Debug)]
pub struct Double {
    pub run: usize,
    /// Where the two are, and whether they agree.
    pub note: String,
}

/// Merges the records in `inputs` into the folder `out`, which may be one of them, and writes its
/// reports. Of two records of a run the first stays, unless only the second is `ok`.
pub fn merge(inputs: &[PathBuf], out: &Path) -> Result<Summary> {
    let first = inputs.first().ok_or_else(|| Error::input("there is no folder to merge"))?;
    let manifest = Manifest::read(first)?;
    for input in &inputs[1..] {
        let help = format!("merge only folders made from the same config as {}", first.display());
        manifest.check_same(&Manifest::read(input)?, input, &help)?;
    }
    let mut folder = Folder::open(out, &manifest)?;
    let is_out = |input: &Path| input.canonicalize().ok() == out.canonicalize().ok();
    let (own, others): (Vec<_>, Vec<_>) = inputs.iter().partition(|input| is_out(input));
    let mut origins: Vec<Option<&PathBuf>> = vec![None; manifest.grid.len()];
    for (run, origin) in origins.iter_mut().enumerate() {
        *origin = folder.status(run).and(own.first().copied());
    }
    let mut doubles = Vec::new();
    for input in others {
        folder::scan(input, &manifest, |record, json, _| {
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
                folder.append(&record, json)?;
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
    report::write(&mut folder, &manifest, Shard::WHOLE, doubles)
}

/// Copies a file that a record names.
fn copy(name: &str, from: &Path, to: &Path) -> Result<()> {
    let (source, copy) = (from.join(name), to.join(name));
    let parts: Vec<_> = Path::new(name).components().collect();
    let inside = matches!(parts[..], [Component::Normal(folder), Component::Normal(_)]
        if folder == "logs" || folder == "automata");
    let (true, Ok(mut file)) = (inside, File::open(&source)) else {
        tracing::warn!("{}: a record names {name:?}, which is not in the folder", from.display());
        return Ok(());
    };
    if name.starts_with("automata") && copy.exists() {
        return Ok(());
    }
    copy.parent().map_or(Ok(()), fs::create_dir_all).map_err(|error| io_error(to, error))?;
    files::write_atomically(&copy, |out| io::copy(&mut file, out).map(drop))
}
