//! Scatter plots of one method against another that differs from it in one setting.

use super::figure::{Figure, panels, point, thinned};
use crate::{
    measure::Measure,
    method::Axis,
    record::Status,
    report::{
        dimension::Dimension,
        samples::{Pool, Sample, Samples},
    },
    text::capitalised,
};
use indexmap::IndexMap;
use std::collections::HashMap;
use vigor_pictures::plot::{Datum, Kind, Panel, Series};

/// All pairs of six values of a setting.
const MOST_PAIRS: usize = 15;
/// More markers would only blot a panel out.
const MOST_MARKERS: usize = 500;

/// The runs of two methods, by their numbers.
type Sides<'a> = [&'a Pool<'a>; 2];

pub fn scatters(samples: &Samples, pool: &[&Sample], cost: Measure) -> Vec<Figure> {
    let mut figures = Vec::new();
    for compared in Axis::ALL.map(Dimension::Setting) {
        let values = samples.values(pool, compared);
        // A program of the user's comes last, and its pairs matter most.
        let pairs = (0..values.len()).rev().flat_map(|up| (0..up).map(move |across| (across, up)));
        let mut pairs: Vec<_> = pairs.take(MOST_PAIRS).collect();
        pairs.sort_unstable();
        for ((across, first), (up, second)) in pairs.iter().map(|&(a, b)| (&values[a], &values[b]))
        {
            let data = |runs: &[&Sample]| markers(samples, runs, [first, second], cost);
            let panels = if compared == Dimension::LEARNER {
                let panel = |(title, runs): (String, Pool)| {
                    let series = Series { label: String::new(), style: None, data: data(&runs) };
                    Panel { title, series: vec![series] }
                };
                samples.panels(pool, compared).into_iter().map(panel).collect()
            } else {
                panels(samples, pool, compared, |_, runs| data(runs))
            };
            if panels.iter().flat_map(|panel| &panel.series).all(|series| series.data.len() < 2) {
                continue;
            }
            let (cost, axes) = (cost.name(), [across, up].map(|v| format!("{}, {v}", cost.name())));
            let title = format!("{} of {up} against {across}", capitalised(cost));
            let name = format!("{cost}-{up}-against-{across}");
            let figure = Figure::new(name, title, [&axes[0], &axes[1]], Kind::Scatter);
            figures.extend(figure.with_panels(panels));
        }
    }
    figures
}

/// A marker for each target and seed among `runs` that both sides have spent something on.
fn markers(samples: &Samples, runs: &[&Sample], sides: Sides, cost: Measure) -> Vec<Datum> {
    let key = |run: &Sample| (run.case_key(), run.instance, run.seed);
    let [first, second] = sides.map(|side| {
        let is_in = |run: &&&Sample| side.binary_search_by_key(&run.run, |own| own.run).is_ok();
        let spent = runs.iter().filter(is_in).filter(|run| run.status != Status::Failed);
        spent
            .filter_map(|&run| Some((run, run.get(cost).filter(|&cost| cost > 0.0)?)))
            .collect::<Vec<_>>()
    });
    let second: HashMap<_, _> = second.into_iter().map(|(run, y)| (key(run), (run, y))).collect();
    let mut markers = IndexMap::new();
    for (run, x) in first {
        // A run that has no such setting is on both sides.
        let Some(&(other, y)) = second.get(&key(run)).filter(|(own, _)| own.run != run.run) else {
            continue;
        };
        let hollow = !run.is_solved() || !other.is_solved();
        markers.entry((x as u64, y as u64, hollow)).or_insert_with(|| {
            point(x, y, hollow, format!("{}: {y} against {x}", samples.case(run).name))
        });
    }
    thinned(markers.into_values().collect(), MOST_MARKERS).collect()
}
