//! The rank of an infix after a class.
//!
//! For a class and a level d, the infixes of rank at least d are closed under prefixes, so a
//! safety automaton accepts them. All those automata are determinised and minimised together. An
//! infix is then one state for each level, and two infixes have the same future exactly when their
//! states are equal. The lowest level of a component needs no automaton: nothing drops below it.
//!
//! The automata are subset constructions, so they can be exponential in the size of a class.

mod edges;
mod from_dpa;
mod ranks;
mod suffixes;

pub use edges::RankedEdges;
pub(crate) use from_dpa::DpaRanks;
pub use ranks::InfixRanks;
pub(crate) use suffixes::Suffix;
pub use suffixes::{Judgement, SuffixTracker};
