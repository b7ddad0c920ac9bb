pub use crate::logs::{
    Location, LogMonitor, MonitorOptions, RunScore, ScoredRun, ScoredStep, Standing, StepObserver,
};
