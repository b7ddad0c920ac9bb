//! Scoring finite runs as they go.
//!
//! An automaton gives each letter its colour: a whole one in [`Monitor`], and one with states on
//! demand in [`LazyMonitor`]. A [`RunSummary`] and a [`Window`] see only the colours. None of them
//! needs more memory as a run grows.

mod lazy;
mod repetition;
mod stretch;
mod summary;
#[cfg(test)]
mod tests;
mod whole;
mod window;

pub use lazy::LazyMonitor;
pub use repetition::Repetition;
pub use stretch::Stretch;
pub use summary::{RunSummary, TraceVerdict};
pub use whole::Monitor;
pub use window::Window;
