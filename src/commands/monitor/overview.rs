//! The text for many runs or many requirements: sums, and then only the worst.

use super::cells::{decimals, or_dash, with_average, with_sum};
use crate::cli::{Place, summary::counted, write_table};
use omega_vigor::{Color, Location, LogMonitor, RunScore, ScoredRun, TraceVerdict, Window};
use std::{
    cmp::Reverse,
    io::{self, Write},
};

const VERDICTS: [TraceVerdict; 3] =
    [TraceVerdict::Satisfied, TraceVerdict::Open, TraceVerdict::Violated];

type Row = Vec<Cell>;

struct Cell {
    heading: String,
    content: Option<String>,
}

fn cell(heading: impl ToString, content: Option<impl ToString>) -> Cell {
    Cell { heading: heading.to_string(), content: content.map(|content| content.to_string()) }
}

/// Writes the three tables. Each list of the worst runs has at most `most`.
pub fn write(out: &mut dyn Write, monitor: &LogMonitor, most: usize) -> io::Result<()> {
    let (runs, requirements) = (monitor.runs().len(), monitor.requirements().len());
    writeln!(out, "{}:", counted(runs as u64, "run", "runs"))?;
    write_rows(out, (0..requirements).map(|requirement| sums(monitor, requirement)))?;

    let has_one_log = monitor.runs().zip(monitor.runs().skip(1)).all(|(a, b)| a.log() == b.log());
    let names = |run: ScoredRun| {
        [cell("trace", Some(run.log()).filter(|_| !has_one_log)), cell("run", run.name())]
    };
    writeln!(out, "\nWorst runs{}:", if requirements > 1 { " of each requirement" } else { "" })?;
    let worst = (0..requirements).flat_map(|requirement| worst_runs(monitor, requirement, most));
    let named = |score: RunScore| {
        let requirement = cell("requirement", score.requirement());
        [requirement].into_iter().chain(names(score.run())).chain(figures(score)).collect()
    };
    write_rows(out, worst.map(named))?;

    if runs > 1 && requirements > 1 {
        writeln!(out, "\nWorst runs overall:")?;
        let mut ranked: Vec<_> = Place::of_runs(monitor).into_iter().zip(monitor.runs()).collect();
        ranked.sort_by_key(|(place, _)| Reverse(place.number));
        let rows = ranked.into_iter().take(most).map(|(place, run)| {
            let place = cell("place", Some(place));
            [place].into_iter().chain(names(run)).chain(worst_requirements(run)).collect()
        });
        write_rows(out, rows)?;
    }
    Ok(())
}

/// The worst run under a requirement, and then those of the next in which something went wrong.
fn worst_runs(monitor: &LogMonitor, requirement: usize, most: usize) -> Vec<RunScore<'_>> {
    let ranked = monitor.worst_first(requirement).into_iter().enumerate();
    let shown = ranked.filter(|&(index, score)| index == 0 || trouble(score).is_some());
    shown.map(|(_, score)| score).take(most).collect()
}

/// How many runs have each verdict under a requirement, and how many of their steps each colour.
fn sums(monitor: &LogMonitor, requirement: usize) -> Row {
    let summaries = monitor.runs().map(|run| run.score(requirement).summary());
    let mut row = vec![cell("requirement", monitor.requirements().nth(requirement).flatten())];
    row.extend(VERDICTS.map(|verdict| {
        cell(verdict, Some(summaries.clone().filter(|run| run.verdict() == verdict).count()))
    }));
    // With gaps, the steps of all runs can pass 2⁶⁴.
    let steps = Color::ALL.map(|color| -> u128 {
        summaries.clone().map(|run| u128::from(run.colors().get(color))).sum()
    });
    row.push(cell("steps", Some(steps.iter().sum::<u128>())));
    row.extend(Color::ALL.into_iter().zip(steps).map(|(color, sum)| cell(color, Some(sum))));
    row
}

/// Where a run first violates a requirement, or else where its worst stretch starts.
fn trouble(score: RunScore) -> Option<(Location, String)> {
    let summary = score.summary();
    match summary.first_black().filter(|_| summary.verdict() == TraceVerdict::Violated) {
        Some(step) => Some((score.first_black_at()?, format!("black step {step}"))),
        None => {
            let [first, _] = score.worst_stretch_at()?;
            Some((first, format!("worst stretch {}", with_sum(summary.worst_stretch()?))))
        }
    }
}

fn figures(score: RunScore) -> Row {
    let (summary, (at, what)) = (score.summary(), trouble(score).unzip());
    vec![
        cell("verdict", Some(summary.verdict())),
        cell("score", Some(decimals(summary.score()))),
        cell("steps", Some(summary.length())),
        cell("worst window", score.window().and_then(Window::worst).map(with_average)),
        cell("line", at.map(|at| at.line)),
        cell("time", at.and_then(|at| at.time)),
        cell("what went wrong", what),
    ]
}

fn worst_requirements(run: ScoredRun) -> Row {
    let mut scores: Vec<_> = run.scores().collect();
    scores.sort_by_cached_key(|score| score.standing());
    let describe = |(heading, score): (&str, RunScore)| {
        let (name, summary) = (score.requirement().unwrap_or_default(), score.summary());
        cell(heading, Some(format!("{name}: {} {}", summary.verdict(), decimals(summary.score()))))
    };
    ["worst requirement", "next worst"].into_iter().zip(scores).map(describe).collect()
}

/// Writes a table without the columns that are empty throughout.
fn write_rows(out: &mut dyn Write, rows: impl Iterator<Item = Row>) -> io::Result<()> {
    let rows: Vec<Row> = rows.collect();
    let Some(first) = rows.first() else { return Ok(()) };
    let is_used = |&column: &usize| rows.iter().any(|row| row[column].content.is_some());
    let used: Vec<usize> = (0..first.len()).filter(is_used).collect();
    let mut table = vec![used.iter().map(|&column| first[column].heading.clone()).collect()];
    let contents =
        |row: &Row| used.iter().map(|&column| or_dash(row[column].content.as_ref())).collect();
    table.extend(rows.iter().map(contents));
    write_table(out, &table)
}
