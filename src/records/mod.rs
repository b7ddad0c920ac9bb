//! Results in the form in which the `vigor` program prints them with `--json`.

mod advice;
mod explanation;
mod place;
mod ranking;
mod runs;

pub use advice::advice;
pub use explanation::{ExplainedLetter, Explanation, Total};
pub use place::Place;
pub use ranking::{CheckedSystem, RankedRow, Ranking};
pub use runs::runs;
#[cfg(feature = "program")]
pub(crate) use {
    advice::{AdviceRow, advice_rows},
    explanation::colors_of,
};

use crate::Rational;

/// A pair as JSON has it.
pub(crate) fn strings(fractions: [Rational; 2]) -> [String; 2] {
    fractions.map(|fraction| fraction.to_string())
}
