pub use vigor_robustness::picture::{
    Picture, Timeline, TimelinePicture, UnfinishedDpa, WitnessPicture, WitnessStep,
};

/// Reading text files as people save them, and writing files so that nothing is lost.
pub mod files {
    pub use vigor_automata::files::{
        check_writable, clash, display_name, read_text, would_replace, write_atomically,
    };
}

/// Grids of learning runs from config files, with their records, tables, plots and reports.
pub mod experiments {
    pub use vigor_experiments::{Experiment, Progress, RunOptions, Shard, Summary, Tally, merge};
}
