//! Which plots a report has, and their data.

mod cactus;
mod curves;
mod figure;
mod scatter;
mod trends;

pub use curves::{learning_curves, showcase};
pub use figure::Figure;

use super::samples::{Sample, Samples};
use crate::measure::Measure;

/// The plots that compare the methods on a group's runs.
pub fn of_group(samples: &Samples, pool: &[&Sample]) -> Vec<Figure> {
    let costs = Measure::costs(pool[0].subject);
    let measures = || costs.iter().copied().chain([Measure::Seconds]);
    // Plots of one shape stand side by side.
    let mut figures = Vec::new();
    for make in [trends::by_n, trends::by_states, cactus::cactus] {
        figures.extend(measures().flat_map(|measure| make(samples, pool, measure)));
    }
    figures.extend(scatter::scatters(samples, pool, costs[0]));
    figures.extend(measures().flat_map(|measure| trends::by_target(samples, pool, measure)));
    figures
}
