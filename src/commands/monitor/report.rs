//! What is said of each trace at its end.

use super::{Checks, Run};
use crate::cli::{Place, pair, strings, write_table};
use omega_vigor::{Color, Rational, Stretch};
use serde_json::{Value, json};
use std::io::{self, Write};
use vigor_robustness::picture::Timeline;

/// By verdict, then by score. A trace with no steps comes last among those with its verdict.
fn places(runs: &[Run]) -> Vec<Place> {
    let key =
        |Run { monitor, .. }: &Run| (monitor.verdict(), monitor.length() > 0, monitor.score());
    Place::of_each(&runs.iter().map(key).collect::<Vec<_>>())
}

fn ranked(runs: &[Run]) -> Vec<(Place, &Run)> {
    let mut ranked: Vec<_> = places(runs).into_iter().zip(runs).collect();
    ranked.sort_by_key(|(place, _)| place.number);
    ranked
}

/// A score to be read at a glance. Only 0 is shown as 0.
pub fn decimals(score: [Rational; 2]) -> String {
    pair(score.map(|part| match *part.numer() as f64 / *part.denom() as f64 {
        _ if part.is_integer() => part.to_string(),
        tiny if tiny.abs() < 0.001 => format!("{tiny:.1e}"),
        value => format!("{value:.3}"),
    }))
}

pub fn write_text(out: &mut dyn Write, runs: &[Run]) -> io::Result<()> {
    let windows = if runs[0].window.is_some() { &["last window", "worst window"][..] } else { &[] };
    let colors = Color::ALL.map(Color::name);
    let (front, back) = (["place", "verdict", "score", "steps"], ["first black", "worst stretch"]);
    let heading = [&front[..], &colors, &back, windows, &["trace"]].concat();
    let mut rows = vec![heading.into_iter().map(String::from).collect::<Vec<_>>()];
    let span = |stretch: Stretch| format!("{}-{}", stretch.first, stretch.last);
    let or_dash = |cell: Option<String>| cell.unwrap_or_else(|| "-".to_owned());
    for (place, Run { name, monitor, window, first_black_line, .. }) in ranked(runs) {
        let mut row = vec![place.to_string(), monitor.verdict().to_string()];
        row.extend([decimals(monitor.score()), monitor.length().to_string()]);
        row.extend(Color::ALL.map(|color| monitor.colors().get(color).to_string()));
        row.push(or_dash(monitor.first_black().zip(*first_black_line).map(|(step, line)| {
            if step == line as u64 { step.to_string() } else { format!("{step} (line {line})") }
        })));
        row.push(or_dash(
            monitor.worst_stretch().map(|s| format!("{} {}", span(s), pair(s.score))),
        ));
        if let Some(window) = window {
            row.push(or_dash(window.current().map(|last| decimals(last.average()))));
            row.push(or_dash(
                window.worst().map(|s| format!("{} {}", span(s), decimals(s.average()))),
            ));
        }
        row.push(name.clone());
        rows.push(row);
    }
    write_table(out, &rows)
}

pub fn write_json(out: &mut dyn Write, runs: &[Run], checks: &Checks) -> io::Result<()> {
    let stretch = |stretch: Option<Stretch>| -> Value {
        let fields = |s: Stretch| json!({"first": s.first, "last": s.last, "sum": s.score, "score": strings(s.average())});
        stretch.map(fields).into()
    };
    for (run, place) in runs.iter().zip(places(runs)) {
        let monitor = &run.monitor;
        let mut object = json!({
            "trace": run.name,
            "length": monitor.length(),
            "verdict": monitor.verdict(),
            "colors": monitor.colors(),
            "score": strings(monitor.score()),
            "place": place.number,
            "first_white": monitor.first_white(),
            "first_black": monitor.first_black(),
            "first_black_line": run.first_black_line,
            "worst_stretch": stretch(monitor.worst_stretch()),
        });
        if let Some(window) = &run.window {
            object["last_window"] = stretch(window.current());
            object["worst_window"] = stretch(window.worst());
        }
        if checks.any() {
            object["passed"] = checks.fault(run).is_none().into();
        }
        writeln!(out, "{object}")?;
    }
    Ok(())
}

pub fn timeline(runs: &[Run]) -> String {
    let rows =
        ranked(runs).into_iter().filter_map(|(place, Run { name, monitor, timeline, .. })| {
            let (verdict, score) = (monitor.verdict(), decimals(monitor.score()));
            Some((
                format!("{place}  ·  {verdict}, score {score}  ·  {name}"),
                monitor,
                timeline.as_ref()?,
            ))
        });
    Timeline::to_svg(&rows.collect::<Vec<_>>())
}
