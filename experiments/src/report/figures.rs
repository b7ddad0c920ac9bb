//! Which plots a report has, and their data.

use super::{
    samples::{Pool, Sample, Samples, by_case, split, spread, tally},
    spread::Spread,
};
use crate::{
    folder::Folder,
    measure::Measure,
    method::{Axis, LSHARP, Subject},
    record::Status,
    stats::CurvePoint,
    tally::Tally,
    text::{capitalised, milliseconds},
};
use indexmap::IndexSet;
use vigor_automata::Result;
use vigor_learner::Algorithm;
use vigor_pictures::{
    plot::{Datum, Kind, Plot, Series},
    text::count,
};

/// Up to this many targets each get a row of a plot, which then fills a page.
const MOST_ROWS: usize = 64;
/// More different sizes than this would crowd a plot, and are pooled by powers of two. A plot with
/// lines takes half as many.
const MOST_SIZES: usize = 14;

pub struct Figure {
    /// The end of its file's name.
    pub name: String,
    pub plot: Plot,
}

pub struct Figures<'a> {
    samples: &'a Samples<'a>,
    /// The settings that a legend shows.
    axes: Vec<Axis>,
    /// A label's index is its style, in every plot.
    labels: IndexSet<String>,
}

impl<'a> Figures<'a> {
    pub fn new(samples: &'a Samples, axes: Vec<Axis>) -> Self {
        let labels = match axes[..] {
            // So an algorithm looks the same in the plots of different experiments.
            [Axis::Algorithm] => {
                Algorithm::ALL.iter().map(Algorithm::to_string).chain([LSHARP.into()]).collect()
            }
            _ => samples.labels(&axes),
        };
        Self { samples, axes, labels }
    }

    /// The plots that compare the methods on a group's runs.
    pub fn of_group(&self, pool: &[&Sample]) -> Vec<Figure> {
        let cases: Vec<_> = by_case(pool).map(|case| case[0]).collect();
        let n_of = |sample: &Sample| self.samples.case(sample).n;
        let sizes: Option<IndexSet<_>> = cases.iter().map(|case| n_of(case)).collect();
        let is_family = cases.len() > 1 && sizes.is_some_and(|sizes| sizes.len() == cases.len());
        let mut figures = Vec::new();
        let states = match pool[0].subject {
            Subject::Language => "states of the robustness DPA",
            Subject::Model => "states of the Mealy machine",
        };
        for &measure in Measure::costs(pool[0].subject).iter().chain(&[Measure::Seconds]) {
            let (what, unit) = match measure {
                Measure::Seconds => ("time", "milliseconds"),
                cost => (cost.name(), cost.name()),
            };
            let mut add = |by: &str, title: &str, across, kind, series: Vec<Series>| {
                let title = format!("{} {title}", capitalised(what));
                let plot = Plot { title, across, measure: unit, kind, series };
                let name = format!("{what}-by-{by}");
                figures.extend((!plot.series.is_empty()).then_some(Figure { name, plot }));
            };
            if is_family {
                let series =
                    self.series(pool, measure, n_of, |pool| n_of(pool[0]).unwrap_or(0) as f64);
                add("n", "against n", "n", Kind::Lines, series);
            } else if cases.len() <= MOST_ROWS {
                let row =
                    |s: &Sample| cases.iter().position(|case| case.case_key() == s.case_key());
                let series =
                    self.series(pool, measure, row, |pool| row(pool[0]).unwrap_or(0) as f64);
                let rows = cases.iter().map(|case| self.samples.case(case).name.clone()).collect();
                add("target", "for each target", "", Kind::Rows(rows), series);
            }
            let sizes = pool.iter().filter_map(|sample| sample.size).collect::<IndexSet<_>>().len();
            let binned =
                sizes > if is_family { cases.len().max(MOST_SIZES / 2) } else { MOST_SIZES };
            let bin = |sample: &Sample| {
                sample.size.map(|size| if binned { size.max(1).ilog2() } else { size } as usize)
            };
            let middle = |pool: &[&Sample]| {
                let sizes = pool.iter().filter_map(|sample| sample.size.map(f64::from)).collect();
                Spread::of(sizes).map_or(0.0, |spread| spread.median)
            };
            let pooling = if binned { ", with sizes pooled by powers of two" } else { "" };
            let kind = if binned || is_family { Kind::Lines } else { Kind::Points };
            if sizes > 1 {
                let series = self.series(pool, measure, bin, middle);
                add("states", &format!("against size{pooling}"), states, kind, series);
            }
        }
        // Plots of one shape stand side by side.
        figures.sort_by_key(|Figure { plot, .. }| {
            ["n", states, ""].iter().position(|&x| x == plot.across)
        });
        figures
    }

    /// For each method, a point for each `key` that its runs have.
    fn series(
        &self,
        pool: &[&Sample],
        measure: Measure,
        key: impl Fn(&Sample) -> Option<usize>,
        at: impl Fn(&[&Sample]) -> f64,
    ) -> Vec<Series> {
        let (unit, show): (f64, fn(f64, &str) -> String) =
            if measure == Measure::Seconds { (1e3, milliseconds) } else { (1.0, count) };
        let point = |label: &str, pool: Pool| {
            let Spread { q1, median, q3, .. } = spread(&pool, measure)?;
            let tally @ Tally { runs, ok, checked, exact, .. } = tally(pool.iter().copied());
            let wrong = if exact < checked {
                format!(", {} not exact", checked - exact)
            } else {
                String::new()
            };
            let [low, middle, high] = [q1, median, q3].map(|value| show(value, ","));
            Some(Datum {
                at: at(&pool),
                value: median * unit,
                range: [q1 * unit, q3 * unit],
                hollow: !tally.is_flawless(),
                tooltip: format!(
                    "{label}: {middle} ({low}–{high}), from {ok} of {runs} runs{wrong}"
                ),
            })
        };
        let series = self.samples.by_label(pool, &self.axes).into_iter().map(|(label, pool)| {
            let mut pools = split(pool, &key);
            pools.swap_remove(&None);
            pools.sort_keys();
            let points = pools.into_values().filter_map(|pool| point(&label, pool)).collect();
            self.styled(label, points)
        });
        series.filter(|series| !series.data.is_empty()).collect()
    }

    fn styled(&self, label: String, points: Vec<Datum>) -> Series {
        Series { style: self.labels.get_index_of(&label).unwrap_or(0), label, data: points }
    }

    /// How hypotheses grew on one target, in each method's run with the median cost.
    pub fn of_target(
        &self,
        folder: &Folder,
        name: &str,
        pool: &[&Sample],
    ) -> Result<Option<Figure>> {
        let (cost, mut series) = (Measure::costs(pool[0].subject)[0], Vec::new());
        for (label, mut pool) in self.samples.by_label(pool, &self.axes) {
            if pool.iter().any(|sample| sample.status == Status::Ok) {
                pool.retain(|sample| sample.status == Status::Ok);
            }
            pool.sort_by_key(|sample| sample.get(cost).map(|count| count as u64));
            let Some(record) = folder.record(pool[(pool.len() - 1) / 2].run as usize)? else {
                continue;
            };
            let point = |CurvePoint { cost: spent, states }| Datum {
                at: spent as f64,
                value: states as f64,
                range: [states as f64; 2],
                hollow: record.status != Status::Ok || record.exact == Some(false),
                tooltip: format!(
                    "{label}, seed {}: {states} states after {spent} {}",
                    record.seed,
                    cost.name()
                ),
            };
            let points: Vec<_> = record.stats.curve().into_iter().map(point).collect();
            series.extend((!points.is_empty()).then(|| self.styled(label, points)));
        }
        let title = format!("States against {} on {name}", cost.name());
        let plot = Plot {
            title,
            across: cost.name(),
            measure: "states of the hypothesis",
            kind: Kind::Steps,
            series,
        };
        Ok((!plot.series.is_empty()).then_some(Figure { name: "learning".into(), plot }))
    }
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
