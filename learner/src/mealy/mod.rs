//! Learning the Mealy machine of a system that can be reset and stepped.

mod journal;
mod system;

pub use journal::{Run, RunLog};
pub use system::{RunSink, Simulation, System};
