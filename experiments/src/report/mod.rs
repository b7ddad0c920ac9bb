//! Everything that is made from a folder's records.

mod csv;
mod figures;
mod html;
mod latex;
mod notices;
mod rows;
mod samples;
pub mod text;

pub use samples::Tally;

use crate::{Shard, folder::Folder, manifest::Manifest, merge::Double, method::Axis};
use samples::Samples;
use serde_json::Value;
use vigor_automata::Result;

/// What a folder holds, in brief.
#[derive(Debug)]
pub struct Summary {
    /// How its runs ended.
    pub tally: Tally,
    /// What is missing, doubled or wrong, one thing a line.
    pub warnings: Vec<String>,
    /// Whether each run that was asked for has exactly one record.
    pub complete: bool,
    /// What a reader should know besides.
    notes: Vec<String>,
    /// The settings that differ between runs.
    axes: Vec<Axis>,
    /// One row for each group and method.
    rows: Vec<rows::Row>,
}

impl Summary {
    /// One JSON object a line, for each group and method.
    pub fn to_json_lines(&self) -> String {
        self.rows.iter().map(|row| format!("{}\n", Value::Object(row.fields()))).collect()
    }
}

/// Sorts the records and writes the reports. Each run of `shard` should have a record.
pub fn write(
    folder: &mut Folder,
    manifest: &Manifest,
    shard: Shard,
    doubles: Vec<Double>,
) -> Result<Summary> {
    folder.sort()?;
    let samples = Samples::read(folder, &manifest.grid)?;
    let missing = notices::missing(folder, &manifest.grid, shard);
    let summary = Summary {
        tally: Tally::of(&samples.all),
        complete: missing.is_empty() && doubles.is_empty(),
        warnings: [missing, notices::doubled(&manifest.grid, doubles), notices::suspect(&samples)]
            .concat(),
        notes: notices::notes(&samples, shard),
        axes: Axis::telling_apart(&samples.methods),
        rows: rows::by_group(&samples),
    };
    csv::write_results(folder, manifest)?;
    csv::write_summary(&folder.path, &samples)?;
    latex::write(&folder.path, &samples)?;
    html::write(folder, manifest, &samples, &summary)?;
    Ok(summary)
}

/// "1 run", "2 runs".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
