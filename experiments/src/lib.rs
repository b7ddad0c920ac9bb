//! Experiments: config files, the runner, the folder of results and the reports.
//!
//! A config becomes a *plan*, which holds the *grid* of numbered runs. The runner appends a
//! *record* of each run to a folder, and every report is made from those records alone. So a run
//! can be resumed, a grid can grow, and the folders of several machines can be merged.
//!
//! This crate is a part of `omega-vigor`. Only what that crate re-exports is a stable API.

mod cases;
mod config;
mod digest;
mod experiment;
mod folder;
mod grid;
mod growth;
mod inputs;
mod listing;
mod manifest;
mod measure;
mod merge;
mod method;
mod perform;
mod plan;
mod record;
mod report;
mod results;
mod runner;
mod shard;
mod stats;
mod tally;
mod target;
mod text;
mod version;

pub use config::keys as config_keys;
pub use experiment::Experiment;
pub use merge::merge;
pub use report::Summary;
pub use runner::{Progress, RunOptions};
pub use shard::Shard;
pub use tally::Tally;

/// The ready configs and the script for a cluster, by their folders' names.
pub static READY: [(&str, include_dir::Dir); 2] = [
    ("configs", include_dir::include_dir!("$CARGO_MANIFEST_DIR/configs")),
    ("slurm", include_dir::include_dir!("$CARGO_MANIFEST_DIR/slurm")),
];
