//! Ranks, colours and robustness values, and the automata that compute them.
//!
//! Every route to a result gives [`InfixRanks`]: classes, and the rank of an infix after a class.
//! The [`VigorDpa`] is built from that, and everything else reads the vigor DPA. Where that
//! is too large, a [`LazyDpa`] or a [`LazyMonitor`] computes only the states that words reach.
//!
//! This crate is a part of `omega-vigor`. Only what that crate re-exports is a stable API.

pub mod advice;
pub mod check;
mod classes;
mod color;
mod cycles;
mod explain;
mod infix;
mod lazy;
pub mod learning;
mod monitor;
#[cfg(feature = "pictures")]
pub mod picture;
#[cfg(test)]
mod testing;
mod value;
mod vigor;

pub use classes::ClassAutomaton;
pub use color::{Color, ColorCounts};
pub use explain::LetterReport;
pub use infix::{InfixRanks, Judgement, RankedEdges, SuffixTracker};
pub use lazy::LazyDpa;
pub use monitor::{LazyMonitor, Monitor, Repetition, RunSummary, Stretch, TraceVerdict, Window};
pub use value::{Decomposition, Rational, Value};
pub use vigor::{Step, VigorDpa, states_up_to};
