//! The cactus plot: how many runs a method solves within each cost.

use super::figure::{Figure, panels, point, quantity, thinned};
use crate::{
    measure::Measure,
    report::{
        dimension::Dimension,
        samples::{Sample, Samples},
    },
};
use vigor_pictures::plot::{Kind, Panel};

/// More corners than a panel has pixels would only make the file large.
const MOST_CORNERS: usize = 300;

pub fn cactus(samples: &Samples, pool: &[&Sample], measure: Measure) -> Vec<Figure> {
    let (what, unit, factor) = quantity(measure);
    let panels = panels(samples, pool, Dimension::LEARNER, |learner, runs| {
        let solved = runs.iter().filter(|run| run.is_solved());
        let mut costs: Vec<_> = solved.filter_map(|run| run.get(measure)).collect();
        costs.sort_by(f64::total_cmp);
        let corners =
            thinned((1_u32..).zip(costs).collect(), MOST_CORNERS).map(|(solved, cost)| {
                let (all, cost) = (runs.len(), cost * factor);
                let tooltip = format!("{learner}: {solved} of {all} runs within {cost:.0} {unit}");
                point(solved.into(), cost, false, tooltip)
            });
        corners.collect()
    });
    let has_a_curve = |panel: &Panel| panel.series.iter().any(|series| series.data.len() > 1);
    if !panels.iter().any(has_a_curve) {
        return Vec::new();
    }
    let (name, title) = (format!("{what}-cactus"), format!("The solved runs, in order of {what}"));
    Figure::new(name, title, ["runs solved", unit], Kind::Cactus).with_panels(panels)
}
