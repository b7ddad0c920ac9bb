//! `report.html`, which holds its own style, script, plots and data.

use super::{
    rows::{self, Fields},
    samples::Samples,
    sections::sections,
    summary::Summary,
};
use crate::{
    folder::Folder,
    manifest::Manifest,
    measure::{Measure, Statistic},
    method::Subject,
    text::{counted, escape},
    version::VERSION,
};
use indexmap::IndexSet;
use serde_json::{Value, json};
use std::{fmt::Write as _, io};
use vigor_automata::{Result, files};

/// The measures that the tables have beside the short tables' own.
fn details(samples: &Samples, subject: Subject) -> Vec<Measure> {
    use Measure::*;
    let all: &[_] = match subject {
        Subject::Language => &[InfixRank, PredominantSuffix, Congruent, Member, TestingQueries],
        Subject::Model => &[TestingSteps, TestingResets],
    };
    let is_used = |&measure: &Measure| samples.all.iter().any(|run| run.get(measure) > Some(0.0));
    all.iter().copied().filter(is_used).collect()
}

/// The columns of a table of statistics, after those that name the row.
fn spread_columns(samples: &Samples) -> IndexSet<String> {
    let column = |measure: Measure, part: &str| format!("{}_{part}", measure.name());
    let centre = |measure| column(measure, samples.statistic.name());
    let dispersion: &[_] =
        if samples.statistic == Statistic::Mean { &["sd"] } else { &["q1", "q3"] };
    let mut columns =
        IndexSet::from(["runs", "ok", "limit", "failed", "checked", "exact"].map(String::from));
    columns.insert(centre(Measure::States));
    for subject in samples.subjects() {
        let [first, second, third] = Measure::columns(subject).map(|(measure, _)| measure);
        columns.insert(centre(first));
        columns.extend(dispersion.iter().map(|part| column(first, part)));
        columns.extend([second, third].into_iter().chain(details(samples, subject)).map(centre));
    }
    columns.insert(centre(Measure::Seconds));
    columns
}

/// The same for the table of runs.
fn run_columns(samples: &Samples) -> IndexSet<String> {
    let mut columns = vec!["seed", "status", "verdict", "exact", "states"];
    for subject in samples.subjects() {
        let own = Measure::columns(subject).map(|(measure, _)| measure);
        let all =
            Measure::costs(subject).iter().copied().chain(own).chain(details(samples, subject));
        columns.extend(all.map(Measure::name));
    }
    columns.into_iter().chain(["seconds", "error"]).map(String::from).collect()
}

pub fn write(
    folder: &Folder,
    manifest: &Manifest,
    samples: &Samples,
    summary: &Summary,
) -> Result<()> {
    let (comparisons, targets) = sections(folder, samples)?;
    let columns = |names: &[&'static str], numbers: IndexSet<String>| {
        let settings = summary.axes.iter().map(|axis| axis.name());
        names.iter().copied().chain(settings).map(String::from).chain(numbers).collect::<Vec<_>>()
    };
    let releases: Vec<_> = samples.releases.iter().map(String::as_str).collect();
    files::write_atomically(&folder.path.join("report.html"), |out| {
        // The template alternates between markup and the names of its holes.
        for (index, piece) in include_str!("report.html").split("@@").enumerate() {
            let text = match piece {
                _ if index % 2 == 0 => piece,
                "style" => include_str!("report.css"),
                "script" => include_str!("report.js"),
                "version" => &VERSION.to_string(),
                "title" => &escape(&manifest.title),
                "statistic" => samples.statistic.name(),
                "dispersion" => match samples.statistic {
                    Statistic::Median => "quartiles",
                    Statistic::Mean => "one standard deviation to each side",
                },
                "totals" => &totals(summary),
                "comparisons" => &comparisons,
                "targets" => &targets,
                "releases" => &escape(&releases.join(", ")),
                "digest" => &escape(&manifest.config),
                "config" => {
                    &manifest.config_text.lines().map(escape).collect::<Vec<_>>().join("\n")
                }
                "groups" => {
                    table(out, &columns(&["group", "variant"], spread_columns(samples)), |sink| {
                        summary.rows.iter().try_for_each(|row| sink(row.fields()))
                    })?
                }
                "cases" => table(out, &columns(&["target"], spread_columns(samples)), |sink| {
                    rows::each_case(samples, |row| sink(row.fields()))
                })?,
                "runs" => table(out, &columns(&["run", "target"], run_columns(samples)), |sink| {
                    let mut records =
                        folder.records().map(|record| record.map_err(io::Error::other));
                    records.try_for_each(|record| sink(rows::of_record(&record?)))
                })?,
                _ => unreachable!("the template has no hole `{piece}`"),
            };
            out.write_all(text.as_bytes())?;
        }
        Ok(())
    })
}

/// Streams a table's data for the script, which shows one page of it at a time. Returns its end.
fn table(
    out: &mut dyn io::Write,
    columns: &[String],
    rows: impl FnOnce(&mut dyn FnMut(Fields) -> io::Result<()>) -> io::Result<()>,
) -> io::Result<&'static str> {
    write!(out, "<script type=\"application/json\">[{}", json!(columns))?;
    rows(&mut |row| {
        let cells: Vec<Value> =
            columns.iter().map(|column| exact_in_script(&row[column])).collect();
        write!(out, ",\n{}", json!(cells).to_string().replace('<', "\\u003c"))
    })?;
    Ok("]</script>")
}

/// JavaScript would round a large seed.
fn exact_in_script(value: &Value) -> Value {
    value
        .as_u64()
        .filter(|&number| number >= 1 << 53)
        .map_or(value.clone(), |n| n.to_string().into())
}

fn totals(summary: &Summary) -> String {
    let (tally, mut out) = (summary.tally, String::new());
    let _ = write!(out, "<p id=\"totals\">{}: {tally}.", counted(tally.runs, "run"));
    if tally.checked > 0 {
        let checked = counted(tally.checked, "result");
        let _ = write!(out, " Of {checked} compared with the known answer, {} exact.", tally.exact);
    }
    for (class, lines) in [("warnings", &summary.warnings), ("notes", &summary.notes)] {
        let items: String = lines.iter().map(|line| format!("<li>{}</li>", escape(line))).collect();
        if !items.is_empty() {
            let _ = write!(out, "\n<ul class=\"{class}\">{items}</ul>");
        }
    }
    out
}
