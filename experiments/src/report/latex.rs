//! `table.tex`: queries, or steps and resets, for each target and method.

use super::{
    samples::{Sample, Samples, by_case, spread, tally},
    spread::Spread,
};
use crate::{
    measure::Measure,
    method::Axis,
    tally::Tally,
    text::{capitalised, one_line},
    version::VERSION,
};
use std::{io, path::Path};
use vigor_automata::{Result, files};
use vigor_pictures::text::count;

/// A float cannot break across pages, so a long table comes in parts.
const ROWS: usize = 18;
const THIN_SPACE: &str = "\\,";
/// The markup that each kind of entry has, and the sentence of the caption that explains it.
const KEY: [(&str, &str); 4] = [
    (QUARTILES, " Entries are medians, with quartiles below."),
    (LACKING, " $(k/m)$: only $k$ of $m$ runs have a result, and only those count."),
    (WRONG, " $\\dagger$: some results passed their tests but are not exact."),
    (BEST, " Bold is the fewest among the methods with no missing or wrong result."),
];
const QUARTILES: &str = "\\\\[-3pt]\\scriptsize ";
const LACKING: &str = "{\\scriptsize(";
const WRONG: &str = "$^\\dagger$";
const BEST: &str = "\\textbf{";

pub fn write(folder: &Path, samples: &Samples) -> Result<()> {
    let (inner, outer) = samples.layout();
    files::write_atomically(&folder.join("table.tex"), |out| {
        writeln!(
            out,
            "% vigor table, version {}. It needs \\usepackage{{booktabs,graphicx}}.",
            VERSION
        )?;
        for (group, pool) in samples.groups() {
            for (panel, pool) in samples.by_label(&pool, &outer) {
                let columns: Vec<_> = samples.by_label(&pool, &inner).into_keys().collect();
                let title =
                    if panel.is_empty() { group.to_owned() } else { format!("{group} ({panel})") };
                for &cost in Measure::costs(pool[0].subject) {
                    let title = format!("{}: {}", capitalised(cost.name()), escape(&title));
                    let rows =
                        by_case(&pool).map(|case| row(samples, case, cost, &inner, &columns));
                    tables(out, &title, &columns, &rows.collect::<Vec<_>>())?;
                }
            }
        }
        Ok(())
    })
}

/// One table, in as many parts as it needs.
fn tables(
    out: &mut dyn io::Write,
    title: &str,
    columns: &[String],
    rows: &[String],
) -> io::Result<()> {
    for (part, rows) in rows.chunks(ROWS).enumerate() {
        let used = KEY.iter().filter(|(mark, _)| rows.iter().any(|row| row.contains(mark)));
        let key: String = used.map(|&(_, sentence)| sentence).collect();
        let continued = if part == 0 { "" } else { ", continued" };
        table(out, &format!("{title}{continued}.{key}"), columns, rows)?;
        // LaTeX can hold back only a few dozen floats.
        if part % 4 == 3 {
            writeln!(out, "\\clearpage")?;
        }
    }
    Ok(())
}

fn table(
    out: &mut dyn io::Write,
    caption: &str,
    columns: &[String],
    rows: &[String],
) -> io::Result<()> {
    let heading = |label: &String| match escape(label).replace(", ", "\\\\") {
        lines if label.contains(", ") => stack("b", &lines),
        line => line,
    };
    let headings: Vec<_> = columns.iter().map(heading).collect();
    writeln!(out, "\\begin{{table}}[htbp]\n\\centering\\small\n\\caption{{{caption}}}\\smallskip")?;
    writeln!(out, "\\resizebox{{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}}{{!}}{{%")?;
    writeln!(out, "\\begin{{tabular}}{{lr{}}}\n\\toprule", "r".repeat(columns.len()))?;
    writeln!(out, "target & states & {} \\\\\n\\midrule", headings.join(" & "))?;
    let gap =
        if rows.iter().any(|row| row.contains(QUARTILES)) { "\\addlinespace[3pt]" } else { "" };
    writeln!(out, "{} \\\\", rows.join(&format!(" \\\\{gap}\n")))?;
    writeln!(out, "\\bottomrule\n\\end{{tabular}}}}\n\\end{{table}}")
}

fn row(
    samples: &Samples,
    case: &[&Sample],
    cost: Measure,
    axes: &[Axis],
    columns: &[String],
) -> String {
    let pools = samples.by_label(case, axes);
    let entry = |label: &String| {
        let pool = pools.get(label)?;
        Some((spread(pool, cost), tally(pool.iter().copied())))
    };
    let entries: Vec<_> = columns.iter().map(entry).collect();

    let rivals = entries.iter().flatten().filter(|(_, tally)| tally.is_flawless());
    let contested = entries.iter().flatten().count() > 1;
    let best = rivals.filter_map(|(spread, _)| spread.map(|s| s.median)).reduce(f64::min);
    let number = |value| count(value, THIN_SPACE);
    let cell = |entry: &Option<(Option<Spread>, Tally)>| {
        let Some((spread, tally)) = entry else { return String::new() };
        let mut top = spread.map_or("--".to_owned(), |spread| number(spread.median));
        if contested && tally.is_flawless() && spread.map(|spread| spread.median) == best {
            top = format!("{BEST}{top}}}");
        }
        if tally.exact < tally.checked {
            top = format!("{WRONG}{top}");
        }
        if tally.ok < tally.runs {
            top = format!("{LACKING}{}/{})}}~{top}", tally.ok, tally.runs);
        }
        match spread.filter(|spread| spread.q1 != spread.q3) {
            Some(s) => stack("t", &format!("{top}{QUARTILES}{}--{}", number(s.q1), number(s.q3))),
            None => top,
        }
    };
    let sizes = Spread::of(case.iter().filter_map(|s| s.size.map(f64::from)).collect());
    let start =
        [escape(&samples.case(case[0]).name), sizes.map_or("--".into(), |s| number(s.median))];
    start.into_iter().chain(entries.iter().map(cell)).collect::<Vec<_>>().join(" & ")
}

fn stack(anchor: &str, lines: &str) -> String {
    format!("\\begin{{tabular}}[{anchor}]{{@{{}}r@{{}}}}{lines}\\end{{tabular}}")
}

/// Text that pdfLaTeX prints as it stands, with its default fonts and no package.
fn escape(text: &str) -> String {
    let mut out = String::new();
    for c in one_line(text).chars() {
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
            '□' | '◻' => "{\\fboxsep0pt\\fbox{\\rule{0pt}{1.2ex}\\kern1.2ex}}",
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
