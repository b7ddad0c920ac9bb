//! `report.html`, and its plots as files.

use super::{
    Summary, counted,
    figures::{Figure, Figures, showcase},
    rows::{self, Fields},
    samples::{Sample, Samples, by_case},
    text::printable,
};
use crate::{
    folder::{Folder, io_error},
    manifest::Manifest,
    record::Status,
};
use serde_json::{Value, json};
use std::{fmt::Write as _, io};
use vigor_automata::{Dpa, Limits, Result, SpecOptions, files};
use vigor_robustness::VigorDpa;

/// How many targets of a group, and about how many in all, get a learning curve and a picture.
const SHOWN_OF_GROUP: usize = 12;
const SHOWN: usize = 48;
/// A drawing with more states, or edges before they are merged, is too slow and too large here.
const MOST_DRAWN_STATES: usize = 12;
const MOST_DRAWN_EDGES: usize = 80;

const SPREAD_COLUMNS: &[&str] = &[
    "runs",
    "ok",
    "limit",
    "failed",
    "checked",
    "exact",
    "states_median",
    "queries_median",
    "queries_q1",
    "queries_q3",
    "queries_min",
    "queries_max",
    "testing_queries_median",
    "letters_sent_median",
    "seconds_median",
];
const RUN_COLUMNS: &[&str] = &[
    "seed",
    "status",
    "verdict",
    "exact",
    "states",
    "rounds",
    "queries",
    "testing_queries",
    "letters_sent",
    "cache_hits",
    "seconds",
    "error",
];

/// Text for HTML or SVG, in an element or in an attribute.
pub fn escape(text: &str) -> String {
    vigor_pictures::text::escape_xml(&printable(text))
}

pub fn write(
    folder: &Folder,
    manifest: &Manifest,
    samples: &Samples,
    summary: &Summary,
) -> Result<()> {
    let plots = folder.path.join("plots");
    std::fs::create_dir_all(&plots).map_err(|error| io_error(&plots, error))?;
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
                "version" => &crate::VERSION.to_string(),
                "title" => &escape(&manifest.title),
                "totals" => &totals(summary),
                "comparisons" => &comparisons,
                "targets" => &targets,
                "releases" => &escape(&releases.join(", ")),
                "digest" => &escape(&manifest.config),
                "config" => {
                    &manifest.config_text.lines().map(escape).collect::<Vec<_>>().join("\n")
                }
                "groups" => table(out, &columns(&["group"], SPREAD_COLUMNS), |sink| {
                    summary.rows.iter().try_for_each(|row| sink(row.fields()))
                })?,
                "cases" => table(out, &columns(&["target"], SPREAD_COLUMNS), |sink| {
                    rows::each_case(samples, |row| sink(row.fields()))
                })?,
                "runs" => table(out, &columns(&["run", "target"], RUN_COLUMNS), |sink| {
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
        let _ = write!(
            out,
            " Of {checked} compared with the direct construction, {} exact.",
            tally.exact
        );
    }
    for (class, lines) in [("warnings", &summary.warnings), ("notes", &summary.notes)] {
        let items: String = lines.iter().map(|line| format!("<li>{}</li>", escape(line))).collect();
        if !items.is_empty() {
            let _ = write!(out, "\n<ul class=\"{class}\">{items}</ul>");
        }
    }
    out
}

/// The markup of the plots that compare methods, and of those about single targets.
fn sections(folder: &Folder, samples: &Samples) -> Result<(String, String)> {
    let (inner, outer) = samples.layout();
    let (figures, groups) = (Figures::new(samples, inner), samples.groups());
    let most = (SHOWN / groups.len().max(1)).clamp(1, SHOWN_OF_GROUP);
    let (mut comparisons, mut targets, mut files) =
        (String::new(), String::new(), Files::default());
    for (group, pool) in &groups {
        for (panel, pool) in samples.by_label(pool, &outer) {
            let heading =
                if panel.is_empty() { group.to_string() } else { format!("{group}: {panel}") };
            let _ = writeln!(comparisons, "<h3>{}</h3>\n<div class=\"figures\">", escape(&heading));
            for figure in figures.of_group(&pool) {
                comparisons += &files.add(folder, &heading, &figure, &figure.plot.title)?;
            }
            if pool.iter().all(|sample| sample.status != Status::Ok) {
                comparisons += "<p>No run has a result.</p>";
            }
            comparisons += "</div>\n";
        }
        let shown = showcase(pool, most);
        let part = format!(" <small>{} of {} shown</small>", shown.len(), by_case(pool).count());
        let part = if shown.len() < by_case(pool).count() { &part } else { "" };
        let _ = writeln!(targets, "<h3>{}{part}</h3>\n<div class=\"targets\">", escape(group));
        for runs in shown {
            let Some(record) = folder.record(runs[0].run as usize)? else { continue };
            let mut body = String::new();
            for (panel, runs) in samples.by_label(&runs, &outer) {
                if let Some(figure) = figures.of_target(folder, &record.target, &runs)? {
                    let caption = if panel.is_empty() { "States against queries" } else { &panel };
                    body += &files.add(
                        folder,
                        &format!("{} {panel}", record.target),
                        &figure,
                        caption,
                    )?;
                }
            }
            body += &picture(folder, &runs).unwrap_or_default();
            if !body.is_empty() {
                let name = escape(&record.target);
                let _ = writeln!(
                    targets,
                    "<section><h4>{name}</h4>\n<div class=\"figures\">{body}</div></section>"
                );
            }
        }
        targets += "</div>\n";
    }
    Ok((comparisons, targets))
}

/// The names of the files in `plots/`.
#[derive(Default)]
struct Files(std::collections::HashSet<String>);

impl Files {
    /// Writes a figure's file and returns its markup.
    fn add(
        &mut self,
        folder: &Folder,
        subject: &str,
        figure: &Figure,
        caption: &str,
    ) -> Result<String> {
        let words = subject.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
        let mut stem =
            words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-").to_lowercase();
        stem.truncate(80);
        let stem = if stem.is_empty() { "plot" } else { &stem };
        let mut name = format!("{stem}-{}.svg", figure.name);
        for number in 2.. {
            if self.0.insert(name.clone()) {
                break;
            }
            name = format!("{stem}-{number}-{}.svg", figure.name);
        }
        let svg = figure.plot.to_svg();
        files::write_atomically(&folder.path.join("plots").join(&name), |out| {
            out.write_all(svg.as_bytes())
        })?;
        Ok(format!(
            "<figure data-file=\"{name}\">{svg}<figcaption>{}</figcaption></figure>\n",
            escape(caption)
        ))
    }
}

/// The picture of a small automaton that one of these runs learned, an exact one if possible.
fn picture(folder: &Folder, runs: &[&Sample]) -> Option<String> {
    let finished = runs.iter().filter(|run| run.status == Status::Ok);
    let run = finished.min_by_key(|run| (run.exact == Some(false), !run.proved))?;
    let record = folder.record(run.run as usize).ok()??;
    let dpa = Dpa::from_text(record.automaton?.get(), &SpecOptions::default()).ok()?;
    let states = record.stats.states;
    if states > MOST_DRAWN_STATES || states * dpa.alphabet().len() > MOST_DRAWN_EDGES {
        return None;
    }
    let svg = VigorDpa::build(&dpa, &Limits::default()).ok()?.to_svg().ok()?;
    // As an image, each picture keeps its identifiers to itself.
    let source = escape(&svg.replace('%', "%25").replace('#', "%23").replace('\n', "%0A"));
    let trust = match run.exact {
        Some(true) => "exact".to_owned(),
        Some(false) => "not exact".to_owned(),
        None => record.stats.verdict.to_string(),
    };
    Some(format!(
        "<figure class=\"automaton\" data-file=\"run-{0}.svg\"><img alt=\"The robustness DPA of {1}\" \
         src=\"data:image/svg+xml,{source}\"><figcaption>The robustness DPA from run {0} ({trust})\
         </figcaption></figure>\n",
        record.run,
        escape(&record.target),
    ))
}
