//! Learning curves, and the targets that get them.

use super::figure::{Figure, panels, point};
use crate::{
    folder::Folder,
    measure::Measure,
    report::{
        dimension::Dimension,
        samples::{Pool, Sample, Samples, by_case},
    },
    stats::CurvePoint,
};
use vigor_automata::Result;
use vigor_pictures::plot::Kind;

/// How hypotheses grew on one target, in each method's run with the median cost.
pub fn learning_curves(
    samples: &Samples,
    folder: &Folder,
    name: &str,
    pool: &[&Sample],
) -> Result<Vec<Figure>> {
    let (cost, mut outcome) = (Measure::costs(pool[0].subject)[0], Ok(()));
    let panels = panels(samples, pool, Dimension::LEARNER, |learner, runs| {
        let mut runs = runs.to_vec();
        if runs.iter().any(|run| run.is_solved()) {
            runs.retain(|run| run.is_solved());
        }
        runs.sort_by_key(|run| run.get(cost).map(|count| count as u64));
        let run = runs[(runs.len() - 1) / 2];
        let record = folder.record(run.run as usize).map_err(|error| outcome = Err(error));
        let curve = record.ok().flatten().map(|record| record.stats.curve()).unwrap_or_default();
        let (seed, unit) = (run.seed, cost.name());
        let marker = |&CurvePoint { cost: spent, states }| {
            let tooltip = format!("{learner}, seed {seed}: {states} states after {spent} {unit}");
            point(spent as f64, states as f64, !run.is_solved(), tooltip)
        };
        // The start alone is no curve.
        if curve.len() > 1 { curve.iter().map(marker).collect() } else { Vec::new() }
    });
    let title = format!("States against {} on {name}", cost.name());
    let figure = Figure::new("learning".into(), title, [cost.name(), "states"], Kind::Curves);
    outcome.map(|()| figure.with_panels(panels))
}

/// The runs of up to `most` targets, spread over the group from its first to its last. Of a
/// case's random instances, that is one of median size.
pub fn showcase<'a>(pool: &[&'a Sample], most: usize) -> Vec<Pool<'a>> {
    let cases: Vec<_> = by_case(pool).collect();
    let shown = cases.len().min(most);
    let typical = |case: &[&'a Sample]| {
        let mut targets: Vec<_> =
            case.chunk_by(|one, next| one.instance == next.instance).collect();
        targets.sort_by_key(|runs| runs.iter().find_map(|sample| sample.size));
        targets[targets.len() / 2].to_vec()
    };
    let place = |step: usize| cases.len() - 1 - step * (cases.len() - 1) / (shown - 1).max(1);
    (0..shown).rev().map(|step| typical(cases[place(step)])).collect()
}
