//! The report's sections of plots and automata. Each plot is also written to a file.

use super::{
    figures::{Figure, Figures, showcase},
    picture::picture,
    samples::{Samples, by_case},
};
use crate::{folder::Folder, record::Status, results::io_error, text::escape};
use std::fmt::Write;
use vigor_automata::{Result, files};

/// How many targets of a group, and about how many in all, get a learning curve and a picture. More
/// would make the page slow to open.
const SHOWN_OF_GROUP: usize = 12;
const SHOWN: usize = 48;

/// The markup of the plots that compare methods, and of those about single targets.
pub fn sections(folder: &Folder, samples: &Samples) -> Result<(String, String)> {
    let plots = folder.path.join("plots");
    std::fs::create_dir_all(&plots).map_err(|error| io_error(&plots, error))?;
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
                    let plain = format!("States against {}", figure.plot.across);
                    let caption = if panel.is_empty() { &plain } else { &panel };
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
