//! Conformance testing: looking for a counterexample with nothing but resets and steps.

mod batches;
mod complete;
mod random;
mod separation;

pub use complete::CompleteSuite;
pub use random::ConformanceTests;
