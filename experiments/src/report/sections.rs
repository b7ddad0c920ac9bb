//! The report's sections of plots and automata. Each plot is also written to a file.

use super::{
    figures::{self, Figure, learning_curves, showcase},
    picture::picture,
    samples::{Samples, by_case},
};
use crate::{folder::Folder, record::Status, results::io_error, text::escape};
use std::{fmt::Write, fs};
use vigor_automata::{Result, files};

/// How many targets of a group, and about how many in all, get a learning curve and a picture. More
/// would make the page slow to open.
const SHOWN_OF_GROUP: usize = 12;
const SHOWN: usize = 48;

/// The markup of the plots that compare methods, and of those about single targets.
pub fn sections(folder: &Folder, samples: &Samples) -> Result<(String, String)> {
    let plots = folder.path.join("plots");
    fs::create_dir_all(&plots).map_err(|error| io_error(&plots, error))?;
    let groups = samples.groups();
    let most = (SHOWN / groups.len().max(1)).clamp(1, SHOWN_OF_GROUP);
    let (mut comparisons, mut targets, mut files) =
        (String::new(), String::new(), Files::default());
    for (group, pool) in &groups {
        let _ = writeln!(comparisons, "<h3>{}</h3>\n<div class=\"figures\">", escape(group));
        for figure in figures::of_group(samples, pool) {
            comparisons += &files.add(folder, group, &figure, &figure.plot.title)?;
        }
        if pool.iter().all(|sample| sample.status != Status::Ok) {
            comparisons += "<p>No run has a result.</p>";
        }
        comparisons += "</div>\n";
        let shown = showcase(pool, most);
        let part = format!(" <small>{} of {} shown</small>", shown.len(), by_case(pool).count());
        let part = if shown.len() < by_case(pool).count() { &part } else { "" };
        let _ = writeln!(targets, "<h3>{}{part}</h3>\n<div class=\"targets\">", escape(group));
        for runs in shown {
            let Some(record) = folder.record(runs[0].run as usize)? else { continue };
            let mut body = String::new();
            for figure in learning_curves(samples, folder, &record.target, &runs)? {
                let caption = format!("States against {}", figure.plot.across);
                body += &files.add(folder, &record.target, &figure, &caption)?;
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
    files.remove_stale(folder);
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
        let (stem, end) = (slug(subject), slug(&figure.name));
        let mut name = format!("{stem}-{end}.svg");
        for number in 2.. {
            if self.0.insert(name.clone()) {
                break;
            }
            name = format!("{stem}-{number}-{end}.svg");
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

    /// Removes the plots that the last report had and this one lacks. Other files are the user's.
    fn remove_stale(&self, folder: &Folder) {
        let old = fs::read_to_string(folder.path.join("report.html")).unwrap_or_default();
        let names = old.split("<figure data-file=\"").skip(1).filter_map(|s| s.split('"').next());
        for name in names.filter(|&name| !self.0.contains(name) && !name.contains(['/', '\\'])) {
            let _ = fs::remove_file(folder.path.join("plots").join(name));
        }
    }
}

/// Text as a part of a file's name.
fn slug(text: &str) -> String {
    let words = text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
    let mut slug = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-");
    slug.truncate(80);
    if slug.is_empty() { "plot".to_owned() } else { slug.to_lowercase() }
}
