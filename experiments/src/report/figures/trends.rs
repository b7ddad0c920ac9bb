//! A cost against n, against the size of the result, and for each target.

use super::figure::{Figure, panels, quantity};
use crate::{
    measure::Measure,
    method::Subject,
    report::{
        dimension::Dimension,
        samples::{Pool, Sample, Samples, by_case, split, spread, tally},
        spread::Spread,
    },
    tally::Tally,
    text::capitalised,
};
use indexmap::IndexSet;
use vigor_pictures::{
    plot::{Datum, Kind, Panel},
    text::count,
};

/// Up to this many targets each get a row of a plot, which then fills a page.
pub const MOST_ROWS: usize = 64;
/// More different sizes than this would crowd a plot, and are pooled by powers of two.
const MOST_SIZES: usize = 14;

/// The names of the cases, which a table's variants share.
fn names<'a>(samples: &Samples<'a>, pool: &[&Sample]) -> IndexSet<&'a String> {
    by_case(pool).map(|case| &samples.case(case[0]).name).collect()
}

/// Whether there are several cases, and each has an n of its own.
fn is_family(samples: &Samples, pool: &[&Sample]) -> bool {
    let sizes: Option<IndexSet<_>> = by_case(pool).map(|case| samples.case(case[0]).n).collect();
    sizes.is_some_and(|sizes| sizes.len() > 1 && sizes.len() == names(samples, pool).len())
}

pub fn by_n(samples: &Samples, pool: &[&Sample], measure: Measure) -> Vec<Figure> {
    if !is_family(samples, pool) {
        return Vec::new();
    }
    let n = |sample: &Sample| samples.case(sample).n;
    let panels = pooled(samples, pool, measure, n, |runs| n(runs[0]).unwrap_or(0) as f64);
    figure(measure, "n", "against n", "n", Kind::Lines).with_panels(panels)
}

pub fn by_target(samples: &Samples, pool: &[&Sample], measure: Measure) -> Vec<Figure> {
    let names = names(samples, pool);
    if is_family(samples, pool) || names.len() > MOST_ROWS {
        return Vec::new();
    }
    let row = |sample: &Sample| names.get_index_of(&samples.case(sample).name);
    let panels = pooled(samples, pool, measure, row, |runs| row(runs[0]).unwrap_or(0) as f64);
    let rows = Kind::Rows(names.iter().map(|&name| name.clone()).collect());
    figure(measure, "target", "for each target", "", rows).with_panels(panels)
}

pub fn by_states(samples: &Samples, pool: &[&Sample], measure: Measure) -> Vec<Figure> {
    let sizes = pool.iter().filter_map(|sample| sample.size).collect::<IndexSet<_>>().len();
    let is_n = |s: &&Sample| s.size.is_none_or(|size| Some(size as usize) == samples.case(s).n);
    if sizes < 2 || pool.iter().all(is_n) {
        return Vec::new();
    }
    let is_binned = sizes > MOST_SIZES;
    let bin = |sample: &Sample| {
        sample.size.map(|size| if is_binned { size.max(1).ilog2() } else { size } as usize)
    };
    // Every series of a bin stands at the same place.
    let middles = split(pool.iter().copied(), bin).into_iter().map(|(bin, runs)| {
        let sizes = runs.iter().filter_map(|sample| sample.size.map(f64::from)).collect();
        (bin, Spread::of(sizes).map_or(0.0, |spread| spread.median))
    });
    let middles: std::collections::HashMap<_, _> = middles.collect();
    let states = match pool[0].subject {
        Subject::Language => "states of the robustness DPA",
        Subject::Model => "states of the Mealy machine",
    };
    let title = if is_binned { "against size, pooled by powers of two" } else { "against size" };
    let kind = if is_binned || is_family(samples, pool) { Kind::Lines } else { Kind::Points };
    let panels = pooled(samples, pool, measure, bin, |runs| middles[&bin(runs[0])]);
    figure(measure, "states", title, states, kind).with_panels(panels)
}

fn figure(measure: Measure, by: &str, title: &str, across: &str, kind: Kind) -> Figure {
    let (what, unit, _) = quantity(measure);
    let title = format!("{} {title}", capitalised(what));
    Figure::new(format!("{what}-by-{by}"), title, [across, unit], kind)
}

/// For each learner, a point for each `key` that its runs have.
fn pooled(
    samples: &Samples,
    pool: &[&Sample],
    measure: Measure,
    key: impl Fn(&Sample) -> Option<usize>,
    at: impl Fn(&[&Sample]) -> f64,
) -> Vec<Panel> {
    let (statistic, (.., factor)) = (samples.statistic, quantity(measure));
    let show = |value| count(value * factor, ",");
    let point = |learner: &str, runs: Pool| {
        let spread = spread(&runs, measure)?;
        let tally @ Tally { runs: all, ok, checked, exact, .. } = tally(runs.iter().copied());
        let wrong = (exact < checked).then(|| format!(", {} not exact", checked - exact));
        Some(Datum {
            at: at(&runs),
            value: spread.centre(statistic) * factor,
            range: spread.range(statistic).map(|value| value * factor),
            hollow: !tally.is_flawless(),
            tooltip: format!(
                "{learner}: {} ({}), from {ok} of {all} runs{}",
                show(spread.centre(statistic)),
                spread.dispersion(statistic, show),
                wrong.unwrap_or_default()
            ),
        })
    };
    panels(samples, pool, Dimension::LEARNER, |learner, runs| {
        let mut pools = split(runs.iter().copied(), &key);
        pools.swap_remove(&None);
        pools.sort_keys();
        pools.into_values().filter_map(|runs| point(learner, runs)).collect()
    })
}
