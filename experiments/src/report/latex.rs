//! `table.tex`: queries for each target and method.

use super::{
    samples::{Measure, Sample, Samples, Spread, Tally, by_case},
    text::{count, printable},
};
use crate::method::Axis;
use std::{io, path::Path};
use vigor_automata::{Result, files};

/// A float cannot break across pages, so a long table comes in parts.
const ROWS: usize = 18;
const THIN_SPACE: &str = "\\,";
const KEY: &str = "Each entry is a median, with its quartiles below where they differ from it. \
    $(k/m)$ says that only $k$ of $m$ runs ended with a result, and only those count. \
    Bold marks the fewest queries among the methods whose results are all there and none wrong.";

pub fn write(folder: &Path, samples: &Samples) -> Result<()> {
    let (inner, outer) = samples.layout();
    files::write_atomically(&folder.join("table.tex"), |out| {
        writeln!(
            out,
            "% vigor table, version {}. It needs \\usepackage{{booktabs,graphicx}}.",
            crate::VERSION
        )?;
        for (group, pool) in samples.groups() {
            for (panel, pool) in samples.by_label(&pool, &outer) {
                let columns: Vec<_> = samples.by_label(&pool, &inner).into_keys().collect();
                let title =
                    if panel.is_empty() { group.to_owned() } else { format!("{group} ({panel})") };
                let cases: Vec<_> = by_case(&pool).collect();
                for (part, cases) in cases.chunks(ROWS).enumerate() {
                    let caption = match part {
                        0 => format!("Queries on {}. {KEY}", escape(&title)),
                        _ => format!("Queries on {}, continued.", escape(&title)),
                    };
                    let rows = cases.iter().map(|case| row(samples, case, &inner, &columns));
                    table(out, &caption, &columns, rows)?;
                    // LaTeX can hold back only a few dozen floats.
                    if part % 4 == 3 {
                        writeln!(out, "\\clearpage")?;
                    }
                }
            }
        }
        Ok(())
    })
}

fn table(
    out: &mut dyn io::Write,
    caption: &str,
    columns: &[String],
    mut rows: impl Iterator<Item = String>,
) -> io::Result<()> {
    let heading = |label: &String| stack("b", &label.split(", ").map(escape).collect::<Vec<_>>());
    let headings: Vec<_> = columns.iter().map(heading).collect();
    writeln!(out, "\\begin{{table}}[htbp]\n\\centering\\small\n\\caption{{{caption}}}\\smallskip")?;
    writeln!(out, "\\resizebox{{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}}{{!}}{{%")?;
    writeln!(out, "\\begin{{tabular}}{{lr{}}}\n\\toprule", "r".repeat(columns.len()))?;
    writeln!(out, "target & states & {} \\\\\n\\midrule", headings.join(" & "))?;
    rows.try_for_each(|row| writeln!(out, "{row} \\\\"))?;
    writeln!(out, "\\bottomrule\n\\end{{tabular}}}}\n\\end{{table}}")
}

fn row(samples: &Samples, case: &[&Sample], axes: &[Axis], columns: &[String]) -> String {
    let pools = samples.by_label(case, axes);
    let entry = |label: &String| {
        let pool = pools.get(label)?;
        Some((Spread::of(pool, Measure::Queries), Tally::of(pool.iter().copied())))
    };
    let entries: Vec<_> = columns.iter().map(entry).collect();
    let flawless = |tally: &Tally| tally.ok == tally.runs && tally.exact == tally.checked;
    let rivals = entries.iter().flatten().filter(|(_, tally)| flawless(tally));
    let best = rivals.filter_map(|(spread, _)| spread.map(|s| s.median)).reduce(f64::min);
    let number = |value| count(value, THIN_SPACE);
    let cell = |entry: &Option<(Option<Spread>, Tally)>| {
        let Some((spread, tally)) = entry else { return String::new() };
        let mut top = spread.map_or("--".to_owned(), |spread| number(spread.median));
        if columns.len() > 1 && flawless(tally) && spread.map(|spread| spread.median) == best {
            top = format!("\\textbf{{{top}}}");
        }
        if tally.ok < tally.runs {
            top = format!("{{\\scriptsize({}/{})}}~{top}", tally.ok, tally.runs);
        }
        let quartiles = spread.filter(|spread| spread.q1 != spread.q3);
        let below = quartiles.map(|s| format!("\\scriptsize{}--{}", number(s.q1), number(s.q3)));
        stack("t", &[top].into_iter().chain(below).collect::<Vec<_>>())
    };
    let sizes = Spread::of_values(case.iter().filter_map(|s| s.size.map(f64::from)).collect());
    let start =
        [escape(&samples.case(case[0]).name), sizes.map_or("--".into(), |s| number(s.median))];
    start.into_iter().chain(entries.iter().map(cell)).collect::<Vec<_>>().join(" & ")
}

fn stack(anchor: &str, lines: &[String]) -> String {
    match lines {
        [line] => line.clone(),
        _ => format!(
            "\\begin{{tabular}}[{anchor}]{{@{{}}r@{{}}}}{}\\end{{tabular}}",
            lines.join("\\\\[-1pt]")
        ),
    }
}

/// Text that pdfLaTeX prints as it stands, with its default fonts and no package.
fn escape(text: &str) -> String {
    let mut out = String::new();
    for c in printable(text).chars() {
        let replacement = match c {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => &format!("\\{c}"),
            // After `\\` these would be arguments, and the others would join into ligatures.
            '[' | ']' | '*' => &format!("{{{c}}}"),
            '-' | '`' | '\'' if out.ends_with(['-', '`', '\'', '!', '?']) => {
                &format!("\\kern0pt{c}")
            }
            '<' | '>' | '|' => &format!("${c}$"),
            '\\' => "\\textbackslash{}",
            '^' => "\\textasciicircum{}",
            '~' => "\\textasciitilde{}",
            '"' => "\\texttt{\\char34}",
            '¬' => "$\\neg$",
            '∧' => "$\\wedge$",
            '∨' => "$\\vee$",
            '→' | '⇒' => "$\\rightarrow$",
            '↔' | '⇔' => "$\\leftrightarrow$",
            '◇' | '⋄' | '♢' => "$\\diamondsuit$",
            '○' | '◯' => "$\\bigcirc$",
            '□' | '◻' => "\\framebox[1.3ex]{\\rule{0pt}{0pt}}",
            '∞' => "$\\infty$",
            'ω' => "$\\omega$",
            ' '..='~' | 'À'..='ÿ' if !"ÐðÞþ".contains(c) => &c.to_string(),
            _ => &format!("\\texttt{{U+{:04X}}}", u32::from(c)),
        };
        out.push_str(replacement);
    }
    out
}

#[cfg(test)]
mod tests {
    #[test]
    fn text_stays_text() {
        assert_eq!(
            super::escape("[a_b] & \\input{x} 5% -> é 漢\n--"),
            "{[}a\\_b{]} \\& \\textbackslash{}input\\{x\\} 5\\% -$>$ é \\texttt{U+6F22} -\\kern0pt-"
        );
    }
}
