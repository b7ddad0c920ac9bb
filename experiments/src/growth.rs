//! Taking a folder over from an earlier form of its config.
//!
//! The old manifest, records and logs first move to a numbered folder in `earlier/`. Then every
//! record there whose run is in the new grid comes back, under its new number. The others stay
//! until a grid has them again. Both steps can be repeated after a crash, so no record is lost.

use crate::{
    cases,
    config::Config,
    folder::{self, Folder},
    grid::{Grid, Place, Run},
    manifest::{self, Manifest},
    plan::part_name,
    record::{Record, attachment, log_name},
    results::{RESULTS, io_error, scan},
};
use indexmap::IndexMap;
use serde_json::{
    json,
    value::{RawValue, to_raw_value},
};
use std::{collections::HashMap, fs, io, path::Path};
use vigor_automata::{Error, Result, files, message, option};

const EARLIER: &str = "earlier";
/// Where the old files are while they are being moved.
const MOVING: &str = "earlier/moving";

/// What a run would overwrite in a folder that is not its own.
const OUTPUTS: &[&str] =
    &[RESULTS, "results.csv", "summary.csv", "table.tex", "report.html", "plots", "logs"];

/// Opens a folder for this experiment, and says how many records of other runs it has set aside.
/// `base` is the config's folder, if that is known.
pub fn open(path: &Path, manifest: &Manifest, base: Option<&Path>) -> Result<(Folder, usize)> {
    let lock = folder::lock(path)?;
    let another = || message!["choose another folder with ", option("out")];
    if path.join(MOVING).exists() {
        set_aside(path)?;
    } else if path.join(manifest::FILE).exists() {
        let mut stored = Manifest::read(path)?;
        if stored.config != manifest.config {
            base.into_iter().for_each(|base| add_digests(&mut stored, base));
            // With no run in common, it is more likely the wrong folder than the same experiment.
            if !is_related(path, &stored, manifest)? {
                let help = another().and(", or delete this one to start afresh");
                return Err(manifest.mismatch(&stored, path).with_help(help));
            }
            stored.write(path)?;
            set_aside(path)?;
        }
    } else if !path.join(EARLIER).join("1").join(manifest::FILE).exists()
        && let Some(name) = OUTPUTS.iter().find(|name| path.join(name).exists())
    {
        return Err(Error::input(format!("it holds {name} and no {}", manifest::FILE))
            .with_help(another().and(", so that nothing is overwritten"))
            .in_file(path.display()));
    }
    let (mut folder, mut left) = (Folder::open(path, lock, manifest)?, 0);
    let entries = fs::read_dir(path.join(EARLIER)).into_iter().flatten().flatten();
    let mut earlier: Vec<_> = entries.map(|entry| entry.path()).collect();
    earlier.sort();
    for earlier in earlier.iter().filter(|earlier| earlier.join(manifest::FILE).exists()) {
        left += bring_back(earlier, &mut folder, manifest)?;
    }
    // This fails unless it is empty.
    let _ = fs::remove_dir(path.join(EARLIER));
    Ok((folder, left))
}

/// Works out the digests of the targets in a folder from before they were stored. A table whose
/// files have changed since then gets none, and its runs match no others.
fn add_digests(stored: &mut Manifest, base: &Path) {
    let Ok(config) = Config::parse(&stored.config_text) else { return };
    let was_there = |file: &_| stored.parts.contains_key(&part_name(file));
    let tables = cases::of(&config, base, was_there).unwrap_or_default();
    for (block, table) in stored.grid.blocks.iter_mut().zip(tables) {
        if table.files.iter().all(|file| stored.parts[&part_name(file)] == file.digest) {
            let digests: HashMap<_, _> =
                table.cases.into_iter().map(|c| (c.name, c.digest)).collect();
            for case in block.cases.iter_mut().filter(|case| case.digest.is_none()) {
                case.digest = digests.get(&case.name).cloned().flatten();
            }
        }
    }
}

/// For the number of a run of the `old` grid, the same run in the `new` one.
fn renumbering<'a>(old: &'a Grid, new: &'a Grid) -> impl Fn(usize) -> Option<Run<'a>> {
    let mut cases = HashMap::new();
    for (block, own) in new.blocks.iter().enumerate() {
        let digests = own.cases.iter().enumerate();
        cases.extend(digests.filter_map(|(case, own)| Some((own.digest.as_ref()?, (block, case)))));
    }
    let seeds: HashMap<_, _> = new.seeds.iter().zip(0..).collect();
    move |index| {
        let Run { place, method, seed, .. } = old.run(index)?;
        let &(block, case) = cases.get(old.case(place).digest.as_ref()?)?;
        new.find(Place { block, case, ..place }, method, *seeds.get(&seed)?)
    }
}

/// Whether the folder has a record that the `new` grid keeps, or has none at all.
fn is_related(path: &Path, old: &Manifest, new: &Manifest) -> Result<bool> {
    let (renumber, mut is_empty, mut keeps) = (renumbering(&old.grid, &new.grid), true, false);
    scan(path, old, |record, _, _| {
        (is_empty, keeps) = (false, keeps || renumber(record.run).is_some());
        Ok(())
    })?;
    Ok(is_empty || keeps)
}

fn set_aside(path: &Path) -> Result<()> {
    let (moving, numbered) = (path.join(MOVING), |n: usize| path.join(EARLIER).join(n.to_string()));
    let move_all = || -> io::Result<()> {
        fs::create_dir_all(&moving)?;
        for name in [RESULTS, "logs", manifest::FILE].into_iter().filter(|n| path.join(n).exists())
        {
            fs::rename(path.join(name), moving.join(name))?;
        }
        let free = (1..).map(numbered).find(|folder| !folder.exists());
        fs::rename(&moving, free.expect("numbers do not run out"))
    };
    move_all().map_err(|error| io_error(&moving, error))
}

/// Moves the records of runs that are in the grid from `earlier` to `folder`, and returns how many
/// others are left there.
fn bring_back(earlier: &Path, folder: &mut Folder, new: &Manifest) -> Result<usize> {
    let old = Manifest::read(earlier)?;
    let (renumber, mut left, mut has_moved) =
        (renumbering(&old.grid, &new.grid), Vec::new(), false);
    // Later records replace earlier ones, so what the folder had is noted first.
    let is_done: Vec<_> = (0..new.grid.len()).map(|run| folder.status(run).is_some()).collect();
    scan(earlier, &old, |record, json, _| {
        let Some(run) = renumber(record.run) else {
            left.push(json.to_vec());
            return Ok(());
        };
        let log = record.query_log.as_ref().and_then(|name| attachment(earlier, name));
        if !is_done[run.index] {
            let target = folder.path.join(log_name(run.index));
            // A log that has moved before a crash, or that the user has deleted, is not there.
            if let Some(log) = log.filter(|log| log.exists()) {
                let made = fs::create_dir_all(folder.path.join("logs"));
                made.and_then(|()| fs::rename(&log, &target)).map_err(|e| io_error(&log, e))?;
            }
            let json = renamed(json, &record, &Record::blank(new, &run));
            folder.append(
                run.index,
                record.status,
                &json.map_err(|e| io_error(earlier, e.into()))?,
            )?;
        }
        has_moved = true;
        Ok(())
    })?;
    if has_moved {
        // Sorting puts them on the disk, before their originals go.
        folder.sort()?;
        let write = |out: &mut dyn io::Write| left.iter().try_for_each(|line| out.write_all(line));
        files::write_atomically(&earlier.join(RESULTS), write)?;
    }
    if left.is_empty() {
        fs::remove_dir_all(earlier).map_err(|error| io_error(earlier, error))?;
    }
    Ok(left.len())
}

/// A record's line with the number and the names of `blank`. Its other fields stay as written.
fn renamed(json: &[u8], record: &Record, blank: &Record) -> serde_json::Result<Vec<u8>> {
    let mut fields: IndexMap<String, Box<RawValue>> = serde_json::from_slice(json)?;
    let log = record.query_log.as_ref().map(|_| log_name(blank.run));
    for (key, value) in [
        ("run", json!(blank.run)),
        ("group", json!(blank.group)),
        ("target", json!(blank.target)),
        ("variant", json!(blank.variant)),
        ("config", json!(blank.config)),
        ("query_log", json!(log)),
    ] {
        fields.insert(key.to_owned(), to_raw_value(&value)?);
    }
    Ok([serde_json::to_vec(&fields)?, vec![b'\n']].concat())
}
