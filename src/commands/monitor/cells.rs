//! Figures as text, for tables and headings.

use crate::cli::pair;
use omega_vigor::{Rational, Stretch};

/// A score to be read at a glance. Only 0 is shown as 0.
pub fn decimals(score: [Rational; 2]) -> String {
    pair(score.map(|part| match *part.numer() as f64 / *part.denom() as f64 {
        _ if part.is_integer() => part.to_string(),
        tiny if tiny.abs() < 0.001 => format!("{tiny:.1e}"),
        value => format!("{value:.3}"),
    }))
}

/// Its steps and its sum, as `8-10 (0, -3)`.
pub fn with_sum(stretch: Stretch) -> String {
    format!("{}-{} {}", stretch.first, stretch.last, pair(stretch.score))
}

/// Its steps and its score for each step, as `8-9 (0, -0.500)`.
pub fn with_average(stretch: Stretch) -> String {
    format!("{}-{} {}", stretch.first, stretch.last, decimals(stretch.average()))
}

pub fn or_dash(cell: Option<impl ToString>) -> String {
    cell.map_or_else(|| "-".to_owned(), |cell| cell.to_string())
}
