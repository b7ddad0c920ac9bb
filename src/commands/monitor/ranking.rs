//! The text for whole files under one requirement: a row for each, the best first.

use super::cells::{decimals, or_dash, with_average, with_sum};
use crate::cli::{Place, write_table};
use omega_vigor::{Color, LogMonitor, RunScore};
use std::io::{self, Write};

/// The runs under the first requirement.
pub fn best_first(monitor: &LogMonitor) -> Vec<(Place, RunScore<'_>)> {
    let scores = monitor.runs().map(|run| run.score(0));
    let mut ranked: Vec<_> = Place::of_runs_under(monitor, 0).into_iter().zip(scores).collect();
    ranked.sort_by_key(|(place, _)| place.number);
    ranked
}

pub fn write(out: &mut dyn Write, monitor: &LogMonitor) -> io::Result<()> {
    let has_windows = monitor.runs().any(|run| run.score(0).window().is_some());
    let windows = if has_windows { &["last window", "worst window"][..] } else { &[] };
    let colors = Color::ALL.map(Color::name);
    let (front, back) = (["place", "verdict", "score", "steps"], ["first black", "worst stretch"]);
    let heading = [&front[..], &colors, &back, windows, &["trace"]].concat();
    let mut rows = vec![heading.into_iter().map(String::from).collect()];
    rows.extend(best_first(monitor).into_iter().map(|(place, score)| row(place, score)));
    write_table(out, &rows)
}

fn row(place: Place, score: RunScore) -> Vec<String> {
    let summary = score.summary();
    let mut row = vec![place.to_string(), summary.verdict().to_string()];
    row.extend([decimals(summary.score()), summary.length().to_string()]);
    row.extend(Color::ALL.map(|color| summary.colors().get(color).to_string()));
    row.push(or_dash(summary.first_black().zip(score.first_black_at()).map(|(step, at)| {
        let is_plain = step == at.line as u64 && at.time.is_none();
        if is_plain { step.to_string() } else { format!("{step} ({at})") }
    })));
    let start = score.worst_stretch_at().map(|[first, _]| first).filter(|at| at.time.is_some());
    let start = start.map(|at| format!(" from {at}")).unwrap_or_default();
    row.push(or_dash(summary.worst_stretch().map(|worst| with_sum(worst) + &start)));
    if let Some(window) = score.window() {
        row.push(or_dash(window.current().map(|last| decimals(last.average()))));
        row.push(or_dash(window.worst().map(with_average)));
    }
    row.push(score.run().log().to_owned());
    row
}
