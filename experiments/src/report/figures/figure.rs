//! What all plots of a report share: a colour for each learner, and a panel for each setting.

use crate::{
    measure::Measure,
    report::{
        dimension::Dimension,
        samples::{Sample, Samples},
    },
};
use vigor_pictures::plot::{Datum, Kind, Panel, Plot, Series};

/// More panels would not fit a page, and go on in another figure.
const MOST_PANELS: usize = 8;

pub struct Figure {
    /// The end of its file's name.
    pub name: String,
    pub plot: Plot,
}

impl Figure {
    /// `axes` are the titles of the horizontal and the vertical axis.
    pub fn new(name: String, title: String, axes: [&str; 2], kind: Kind) -> Self {
        let [across, measure] = axes.map(str::to_owned);
        Self { name, plot: Plot { title, across, measure, kind, panels: Vec::new() } }
    }

    /// As many such figures as these panels need. A panel with no data is left out.
    pub fn with_panels(self, mut panels: Vec<Panel>) -> Vec<Self> {
        panels.iter_mut().for_each(|panel| panel.series.retain(|series| !series.data.is_empty()));
        panels.retain(|panel| !panel.series.is_empty());
        let most = match &self.plot.kind {
            Kind::Rows(names) => (super::trends::MOST_ROWS / names.len()).clamp(1, MOST_PANELS),
            _ => MOST_PANELS,
        };
        let part = |panels: &[Panel]| Self {
            name: self.name.clone(),
            plot: Plot { panels: panels.to_vec(), ..self.plot.clone() },
        };
        panels.chunks(most).map(part).collect()
    }
}

/// A panel for each setting, with a series for each learner. `data` gets its name and its runs.
pub fn panels(
    samples: &Samples,
    pool: &[&Sample],
    compared: Dimension,
    mut data: impl FnMut(&str, &[&Sample]) -> Vec<Datum>,
) -> Vec<Panel> {
    let panel = |(title, pool): (String, Vec<_>)| {
        let learners = samples.values(&pool, Dimension::LEARNER).into_iter();
        let series = learners.map(|(label, runs)| Series {
            style: samples.style(&label),
            data: data(&label, &runs),
            label,
        });
        Panel { title, series: series.collect() }
    };
    samples.panels(pool, compared).into_iter().map(panel).collect()
}

/// A marker with no spread.
pub fn point(at: f64, value: f64, hollow: bool, tooltip: String) -> Datum {
    Datum { at, value, range: [value; 2], hollow, tooltip }
}

/// What a plot calls a measure, its unit, and the factor that leads to that unit.
pub fn quantity(measure: Measure) -> (&'static str, &'static str, f64) {
    match measure {
        Measure::Seconds => ("time", "milliseconds", 1e3),
        cost => (cost.name(), cost.name(), 1.0),
    }
}

/// At most about `most` items, evenly spread, with the first and the last among them.
pub fn thinned<T>(items: Vec<T>, most: usize) -> impl Iterator<Item = T> {
    let (count, every) = (items.len(), items.len().div_ceil(most));
    let kept = items.into_iter().enumerate().filter(move |(i, _)| i % every == 0 || i + 1 == count);
    kept.map(|(_, item)| item)
}
