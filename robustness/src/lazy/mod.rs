//! The robustness DPA with states on demand.
//!
//! The vigor DPA can be factorial in the size of a specification, but a run or a system meets few
//! of its states. So, as in the hybrid engine of regex-automata, a state and an edge are computed
//! when they are first needed, and then remembered.
//!
//! A state is known by its *configuration*, a list of numbers from which its successors follow. A
//! [`Source`] computes them, and a [`Cache`] numbers them. Configurations are not minimised, so two
//! states may behave alike. The DPA itself, with its classes, must still fit in memory.

mod ages;
mod cache;
mod dpa;
mod source;

pub(crate) use cache::Cache;
pub use dpa::LazyDpa;
pub(crate) use source::Source;
