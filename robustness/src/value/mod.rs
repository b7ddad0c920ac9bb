//! The robustness decomposition and the exact value of a lasso word.
//!
//! The period is read round after round until a round starts in the same state as an earlier one.
//! There are at most as many rounds as states, and usually two or three. So the time is at worst the
//! number of states times the length of the period, and the memory their sum: only the counts of
//! each round's colours are kept.

mod decomposition;
mod exact;
mod rounds;
#[cfg(test)]
mod tests;

pub use decomposition::Decomposition;
pub(crate) use exact::as_strings;
pub use exact::{Rational, Value};
pub(crate) use rounds::Rounds;
