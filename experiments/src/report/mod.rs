//! Everything that is made from a folder's records.

mod csv;
mod dimension;
mod figures;
mod html;
mod latex;
mod notices;
mod picture;
mod rows;
mod samples;
mod sections;
mod spread;
mod summary;

pub use notices::{Double, Findings};
pub use summary::Summary;

use crate::{folder::Folder, manifest::Manifest, method::Axis, shard::Shard};
use samples::Samples;
use vigor_automata::Result;

/// Sorts the records and writes the reports. Each run of `shard` should have a record.
pub fn write(
    folder: &mut Folder,
    manifest: &Manifest,
    shard: Shard,
    Findings { doubles, unstarted, set_aside }: Findings,
) -> Result<Summary> {
    folder.sort()?;
    let samples = Samples::read(folder, manifest)?;
    let missing = notices::missing(folder, &manifest.grid, shard);
    let complete = missing.is_empty() && doubles.is_empty();
    let doubled = notices::doubled(&manifest.grid, doubles);
    let summary = Summary {
        tally: samples::tally(&samples.all),
        complete,
        warnings: [
            notices::unstarted(&unstarted),
            missing,
            doubled,
            notices::suspect(&samples),
            notices::trivial(&samples),
        ]
        .concat(),
        notes: notices::notes(&samples, shard, set_aside),
        statistic: samples.statistic,
        subjects: samples.subjects(),
        axes: Axis::telling_apart(&samples.methods),
        rows: rows::by_group(&samples),
    };
    csv::write_results(folder, manifest)?;
    csv::write_summary(&folder.path, &samples)?;
    latex::write(&folder.path, &samples)?;
    html::write(folder, manifest, &samples, &summary)?;
    Ok(summary)
}
