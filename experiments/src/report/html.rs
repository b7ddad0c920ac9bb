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
    method::Subject,
    text::{counted, escape},
    version::VERSION,
};
use serde_json::{Value, json};
use std::{fmt::Write as _, io};
use vigor_automata::{Result, files};

/// The columns of a table of statistics, after those that name the row.
fn spread_columns(samples: &Samples) -> Vec<&'static str> {
    let costs = samples.subjects().into_iter().map(|subject| match subject {
        Subject::Language => {
            "queries_median queries_q1 queries_q3 queries_min queries_max testing_queries_median \
             letters_sent_median"
        }
        Subject::Model => "steps_median steps_q1 steps_q3 testing_steps_median resets_median",
    });
    let start = ["runs ok limit failed checked exact states_median"].into_iter();
    start.chain(costs).chain(["seconds_median"]).flat_map(str::split_whitespace).collect()
}

/// The same for the table of runs.
fn run_columns(samples: &Samples) -> Vec<&'static str> {
    let costs = samples.subjects().into_iter().map(|subject| match subject {
        Subject::Language => "queries testing_queries confirming_queries letters_sent cache_hits",
        Subject::Model => "steps testing_steps resets testing_resets",
    });
    let start = ["seed status verdict exact states rounds"].into_iter();
    start.chain(costs).chain(["seconds error"]).flat_map(str::split_whitespace).collect()
}

pub fn write(
    folder: &Folder,
    manifest: &Manifest,
    samples: &Samples,
    summary: &Summary,
) -> Result<()> {
    let (comparisons, targets) = sections(folder, samples)?;
    let columns = |names: &[&'static str], numbers: &[&'static str]| {
        let settings = summary.axes.iter().map(|axis| axis.name());
        names.iter().copied().chain(settings).chain(numbers.iter().copied()).collect::<Vec<_>>()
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
                "totals" => &totals(summary),
                "comparisons" => &comparisons,
                "targets" => &targets,
                "releases" => &escape(&releases.join(", ")),
                "digest" => &escape(&manifest.config),
                "config" => {
                    &manifest.config_text.lines().map(escape).collect::<Vec<_>>().join("\n")
                }
                "groups" => table(out, &columns(&["group"], &spread_columns(samples)), |sink| {
                    summary.rows.iter().try_for_each(|row| sink(row.fields()))
                })?,
                "cases" => table(out, &columns(&["target"], &spread_columns(samples)), |sink| {
                    rows::each_case(samples, |row| sink(row.fields()))
                })?,
                "runs" => {
                    table(out, &columns(&["run", "target"], &run_columns(samples)), |sink| {
                        let mut records =
                            folder.records().map(|record| record.map_err(io::Error::other));
                        records.try_for_each(|record| sink(rows::of_record(&record?)))
                    })?
                }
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
    columns: &[&str],
    rows: impl FnOnce(&mut dyn FnMut(Fields) -> io::Result<()>) -> io::Result<()>,
) -> io::Result<&'static str> {
    write!(out, "<script type=\"application/json\">[{}", json!(columns))?;
    rows(&mut |row| {
        let cells: Vec<Value> =
            columns.iter().map(|&column| exact_in_script(&row[column])).collect();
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
