//! Choosing the runs to draw.

use super::{cells::decimals, ranking::best_first};
use crate::cli::{Outcome, files, summary::counted};
use omega_vigor::{Error, LogMonitor, RunScore, TimelinePicture};
use std::path::Path;

/// A row takes up to 100 KB, and browsers are slow to show much more than this many.
const MOST_ROWS: usize = 100;

/// Fails before the work if the picture could not be written, or would replace a trace, as in
/// `--timeline *.csv`.
pub fn check_path(path: &Path) -> Outcome {
    let is_svg = path.extension().is_some_and(|end| end.eq_ignore_ascii_case("svg"));
    let has_content = path.metadata().is_ok_and(|metadata| metadata.len() > 0);
    if !is_svg && has_content && omega_vigor::files::would_replace(path) {
        Err(Error::input("the timeline would replace this file, which is no SVG")
            .with_help("give --timeline a name that ends in .svg")
            .in_file(path.display()))?;
    }
    files::check_writable(path)
}

/// Draws so many of the `worst` runs of each requirement, the worst first, or else all runs, the
/// best first.
pub fn draw(monitor: &LogMonitor, worst: Option<usize>) -> String {
    let mut picture = TimelinePicture::new();
    let Some(most) = worst else {
        for (place, score) in best_first(monitor) {
            picture = with_row(picture, &format!("{place}  ·  "), score);
        }
        return picture.to_svg();
    };
    let (runs, requirements) = (monitor.runs().len(), monitor.requirements().len());
    let worst_under = |requirement| monitor.worst_first(requirement).into_iter().take(most);
    let mut rows: Vec<_> = (0..requirements).flat_map(worst_under).collect();
    rows.sort_by_cached_key(|score| score.standing());
    let mut caption =
        format!("The worst {} of {}", most.min(runs), counted(runs as u64, "run", "runs"));
    if requirements > 1 {
        caption += " for each requirement";
    }
    if rows.len() > MOST_ROWS {
        caption += &format!(", cut to {MOST_ROWS} rows");
    }
    for score in rows.into_iter().take(MOST_ROWS) {
        picture = with_row(picture, "", score);
    }
    picture.with_caption(&caption).to_svg()
}

fn with_row(picture: TimelinePicture, prefix: &str, score: RunScore) -> TimelinePicture {
    let (summary, Some(timeline)) = (score.summary(), score.timeline()) else { return picture };
    let (verdict, mean) = (summary.verdict(), decimals(summary.score()));
    picture.with_run(&format!("{prefix}{verdict}, score {mean}  ·  {score}"), summary, timeline)
}
