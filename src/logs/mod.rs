//! Scoring logs: many interleaved runs against many requirements, in one pass.
//!
//! A [`LogReader`](vigor_traces::LogReader) turns each row into a run and one letter for each
//! requirement. Each requirement has a tracker, which colours the letters of all runs and remembers
//! where in the log each went wrong. Memory grows with runs × requirements, and not with rows.

mod batch;
mod location;
mod monitor;
mod observer;
mod options;
mod pass;
mod results;
mod tracker;
mod warnings;

pub use location::Location;
pub use monitor::LogMonitor;
pub use observer::{ScoredStep, StepObserver};
pub use options::MonitorOptions;
pub use results::{RunScore, ScoredRun, Standing};
