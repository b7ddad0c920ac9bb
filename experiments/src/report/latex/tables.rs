//! A table for each group and setting, in as many parts as it needs.

use super::{
    escape::escape,
    row::{BELOW, BEST, LACKING, WRONG, row},
};
use crate::{
    measure::{Measure, Statistic},
    method::Subject,
    report::{
        dimension::Dimension,
        samples::{Samples, by_case},
    },
    version::VERSION,
};
use std::{io, path::Path};
use vigor_automata::{Result, files};

/// A float cannot break across pages.
const ROWS: usize = 18;
/// More would have to shrink past reading.
const LEARNERS: usize = 5;

pub fn write(folder: &Path, samples: &Samples) -> Result<()> {
    files::write_atomically(&folder.join("table.tex"), |out| {
        let needs = "It needs \\usepackage{booktabs,graphicx}.";
        writeln!(out, "% vigor table, version {VERSION}. {needs}")?;
        let mut floats = 0;
        for (group, pool) in samples.groups() {
            for (setting, pool) in samples.panels(&pool, Dimension::LEARNER) {
                let title = if setting.is_empty() {
                    group.to_owned()
                } else {
                    format!("{group} ({setting})")
                };
                let (learners, subject) =
                    (samples.values(&pool, Dimension::LEARNER), pool[0].subject);
                let learners: Vec<_> = learners.iter().map(|(name, _)| name.as_str()).collect();
                for learners in learners.chunks(LEARNERS) {
                    let rows: Vec<_> =
                        by_case(&pool).map(|case| row(samples, case, learners)).collect();
                    for (part, rows) in rows.chunks(ROWS).enumerate() {
                        let continued = if part == 0 { "" } else { ", continued" };
                        let key = key(subject, samples.statistic, rows);
                        let caption = format!("{}{continued}. {key}", escape(&title));
                        table(out, &caption, subject, learners, rows)?;
                        floats += 1;
                        // LaTeX can hold back only a few dozen floats.
                        if floats % 8 == 0 {
                            writeln!(out, "\\clearpage")?;
                        }
                    }
                }
            }
        }
        Ok(())
    })
}

/// The sentences of a caption that explain the headings, and the marks that these rows have.
fn key(subject: Subject, statistic: Statistic, rows: &[String]) -> String {
    let headings = match subject {
        Subject::Language => "WQs: queries about words. EQs: hypotheses that were checked.",
        Subject::Model => "EQs: hypotheses that were checked.",
    };
    let pooled = match statistic {
        Statistic::Median => "Entries are medians, with quartiles below.",
        Statistic::Mean => "Entries are means, with the standard deviation below.",
    };
    let marks = [
        (BELOW, pooled),
        (LACKING, "$(k/m)$: only $k$ of $m$ runs have a result, and only those count."),
        (WRONG, "$\\dagger$: some results passed their tests but are not exact."),
        (BEST, "Bold is the fewest among the learners with no missing or wrong result."),
    ];
    let used = marks.into_iter().filter(|(mark, _)| rows.iter().any(|row| row.contains(mark)));
    [headings].into_iter().chain(used.map(|(_, sentence)| sentence)).collect::<Vec<_>>().join(" ")
}

fn table(
    out: &mut dyn io::Write,
    caption: &str,
    subject: Subject,
    learners: &[&str],
    rows: &[String],
) -> io::Result<()> {
    writeln!(out, "\\begin{{table}}[htbp]\n\\centering\\small\\setlength{{\\tabcolsep}}{{4pt}}")?;
    writeln!(out, "\\caption{{{caption}}}\\smallskip")?;
    writeln!(out, "\\resizebox{{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}}{{!}}{{%")?;
    write!(out, "\\begin{{tabular}}{{lr{}}}\n\\toprule\n&", "rrr".repeat(learners.len()))?;
    for learner in learners {
        write!(out, " & \\multicolumn{{3}}{{c}}{{{}}}", escape(learner))?;
    }
    writeln!(out, " \\\\")?;
    for first in (3..).step_by(3).take(learners.len()) {
        write!(out, "\\cmidrule(l){{{first}-{}}}", first + 2)?;
    }
    let headings = Measure::columns(subject).map(|(_, heading)| format!(" & {heading}")).concat();
    writeln!(out, "\ntarget & states{} \\\\\n\\midrule", headings.repeat(learners.len()))?;
    let gap = if rows.iter().any(|row| row.contains(BELOW)) { "\\addlinespace[3pt]" } else { "" };
    writeln!(out, "{} \\\\", rows.join(&format!(" \\\\{gap}\n")))?;
    writeln!(out, "\\bottomrule\n\\end{{tabular}}}}\n\\end{{table}}")
}
