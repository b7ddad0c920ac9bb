//! Which letter to choose next: the best value that each leaves within reach.
//!
//! A value is a verdict, a period value and a spoke value, compared in that order. The set-up
//! optimises them in turn, once for the whole automaton:
//!
//! | module | finds |
//! | --- | --- |
//! | `periods` | The best period value within reach of each node, and the *optimal parts*: the strongly connected sets of edges whose accepting cycles have that value. |
//! | `merging` | The nodes at which a period in an optimal part can begin. |
//! | `routes` | The best way from each node to such a beginning. |
//!
//! While letters are read, `position` keeps the beginnings that the history has passed already.
//! Everything is exact, unless the search in `merging` runs out of its budget. Then a spoke value
//! is an upper bound, and says so.

mod advisor;
mod merging;
mod periods;
mod plan;
mod position;
mod prospect;
mod routes;
mod strategy;
#[cfg(test)]
mod tests;
mod witness;

pub use advisor::{Advice, Advisor};
pub use prospect::{Prospect, Spoke};
pub use witness::Witness;
