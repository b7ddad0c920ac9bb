//! What a reader of the statistics must be told.

use super::samples::{Sample, Samples};
use crate::{
    folder::Folder,
    grid::{Grid, Run},
    manifest,
    method::{Axis, Subject},
    shard::Shard,
    text::{counted, one_line},
};
use std::path::Path;

/// What a run or a merge came across.
#[derive(Default)]
pub struct Findings<'a> {
    pub doubles: Vec<Double>,
    /// The inputs that held nothing.
    pub unstarted: Vec<&'a Path>,
    /// How many records are of runs that have left the grid.
    pub set_aside: usize,
}

/// A second record of a run.
#[derive(Debug)]
pub struct Double {
    pub run: usize,
    /// Where the two are, and whether they agree.
    pub note: String,
}

/// How many runs a notice names: about a screenful.
const NAMED: usize = 40;

/// Names the first few of `count` runs, each with its note.
fn name<'a>(
    grid: &Grid,
    what: &str,
    count: usize,
    runs: impl Iterator<Item = (Run<'a>, String)>,
) -> Vec<String> {
    let axes = Axis::telling_apart(&grid.methods());
    let line = |(run, note): (Run, String)| {
        let (target, method) = (grid.target_name(run.place), run.method.label(&axes));
        one_line(&format!(
            "{what}: run {} ({target}, {method}, seed {}){note}",
            run.index, run.seed
        ))
    };
    let rest = (count > NAMED).then(|| format!("{what}: {} more, {count} in all", count - NAMED));
    runs.take(count.min(NAMED)).map(line).chain(rest).collect()
}

pub fn unstarted(folders: &[&Path]) -> Vec<String> {
    let line = |folder: &&Path| {
        let why = match folder.exists() {
            true => format!("holds no {}", manifest::FILE),
            false => "does not exist".to_owned(),
        };
        one_line(&format!("never started: {} {why}", folder.display()))
    };
    folders.iter().map(line).collect()
}

pub fn missing(folder: &Folder, grid: &Grid, shard: Shard) -> Vec<String> {
    let runs = || grid.runs_of(shard).filter(|run| folder.status(run.index).is_none());
    name(grid, "missing", runs().count(), runs().map(|run| (run, String::new())))
}

pub fn doubled(grid: &Grid, doubles: Vec<Double>) -> Vec<String> {
    let mut notes = std::collections::BTreeMap::<_, String>::new();
    for Double { run, note } in doubles {
        notes.entry(run).or_default().extend([", ", &note]);
    }
    let count = notes.len();
    name(
        grid,
        "doubled",
        count,
        grid.runs().filter_map(|run| Some((run, notes.remove(&run.index)?))),
    )
}

/// Results that should not be, and results that may not be comparable.
pub fn suspect(samples: &Samples) -> Vec<String> {
    let wrong = samples.all.iter().filter(|sample| sample.proved && sample.exact == Some(false));
    let wrong: Vec<_> = wrong.map(|sample| sample.run as usize).collect();
    let runs = samples.grid.runs().filter(|run| wrong.binary_search(&run.index).is_ok());
    let what = "accepted by its teacher, yet not the direct construction";
    let mut lines = name(samples.grid, what, wrong.len(), runs.map(|run| (run, String::new())));
    if samples.releases.len() > 1 {
        let releases: Vec<_> = samples.releases.iter().map(String::as_str).collect();
        lines
            .push(format!("the runs come from several releases of vigor: {}", releases.join(", ")));
    }
    lines
}

/// The groups in which more than a quarter of the targets, and at least three, have one state.
pub fn trivial(samples: &Samples) -> Vec<String> {
    let line = |(group, pool): (&str, Vec<&Sample>)| {
        let target = |run: &Sample| (run.case_key(), run.instance);
        let targets: Vec<_> = pool.chunk_by(|one, next| target(one) == target(next)).collect();
        let has_one_state = |run: &&Sample| run.size == Some(1) && run.subject == Subject::Language;
        let trivial: Vec<_> =
            targets.iter().filter(|runs| runs.iter().any(has_one_state)).collect();
        (trivial.len() >= 3 && 4 * trivial.len() > targets.len()).then(|| {
            let way_out = match samples.case(trivial[0][0]).n {
                Some(_) => "; `exact_size = true` draws random targets of n states",
                None => "",
            };
            one_line(&format!(
                "{} of the {} targets of {group} are trivial: their robustness DPA has one state, \
                 so the statistics say little{way_out}",
                trivial.len(),
                targets.len()
            ))
        })
    };
    samples.groups().into_iter().filter_map(line).collect()
}

pub fn notes(samples: &Samples, shard: Shard, set_aside: usize) -> Vec<String> {
    let mut notes = samples.grid.left_out();
    if set_aside > 0 {
        let records = counted(set_aside, "record");
        notes.push(format!("kept in earlier/: {records} of runs that are no longer in the grid"));
    }
    for (reason, (run, count)) in &samples.reasons {
        let target = samples.grid.target_name(run.place);
        let more = if *count > 1 { format!(" and {} more", count - 1) } else { String::new() };
        notes.push(format!("no result from run {} ({target}){more}: {reason}", run.index));
    }
    let (held, total) = (samples.all.len(), samples.grid.len());
    if held < total && shard != Shard::default() {
        notes.push(format!("this folder holds {held} of the grid's {}", counted(total, "run")));
    }
    notes
}
