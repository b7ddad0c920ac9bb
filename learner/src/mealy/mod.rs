//! Learning the Mealy machine of a system that can be reset and stepped.
//!
//! ```text
//! L#, tests ──► observation tree ──► journal ──► counter, budget and votes ──► system
//! ```

mod cache;
mod journal;
mod lsharp;
mod options;
mod run;
mod session;
mod stats;
mod system;
mod testing;
mod tree;

pub use journal::{Run, RunLog};
pub use options::ModelOptions;
pub use run::learn_model;
pub use session::{LearnedModel, ModelSession};
pub use stats::{ModelRound, ModelStats};
pub use system::{RunSink, Simulation, System};
pub use testing::{CompleteSuite, ConformanceTests};
