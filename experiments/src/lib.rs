//! Experiments: config files, the runner, the folder of results and the reports.
//!
//! This crate is a part of `omega-vigor`. Its files are stable, and its API is not.

mod config;
mod experiment;
mod folder;
mod grid;
mod manifest;
mod merge;
mod method;
mod record;
mod report;
mod runner;
mod target;

pub use config::keys as config_keys;
pub use experiment::Experiment;
pub use grid::Shard;
pub use merge::merge;
pub use report::{Summary, Tally};
pub use runner::{Progress, RunOptions};

/// The version of the configs, manifests and summaries that this release reads and writes.
const VERSION: u32 = 1;
