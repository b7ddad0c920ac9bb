//! Results in the form in which the `vigor` program prints them with `--json`.

mod advice;
mod explanation;
mod place;
mod runs;

pub use advice::advice;
pub use explanation::{ExplainedLetter, Explanation, Total};
pub use place::Place;
pub use runs::runs;

use crate::Rational;

/// A pair as JSON has it.
pub(crate) fn strings(fractions: [Rational; 2]) -> [String; 2] {
    fractions.map(|fraction| fraction.to_string())
}
