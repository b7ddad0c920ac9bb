//! Results as tables, and witnesses step by step.

use super::runs::{self, Shown, Titled};
use crate::cli::{pair, write_table};
use omega_vigor::{
    Assessment, Color, Extreme, SystemRun, Verdict, printable,
    records::{RankedRow, Ranking},
};
use std::io::{self, Write};

/// Of a longer spoke or period, this many steps are shown at each end, so that it fits a screen.
const SHOWN_AT_EACH_END: usize = 15;

pub fn write(out: &mut dyn Write, results: &Ranking, shown: Shown, styled: bool) -> io::Result<()> {
    for (requirement, name) in results.requirements.iter().enumerate() {
        if let Some(name) = name {
            writeln!(out, "{}{}:", if requirement > 0 { "\n" } else { "" }, printable(name))?;
        }
        write_ranking(out, results, requirement)?;
    }
    if results.requirements.len() > 1 && results.systems.len() > 1 {
        write_overall(out, results)?;
    }
    for Titled { title, extreme } in runs::chosen(results, shown) {
        writeln!(out, "\n{}", printable(&title))?;
        write_run(out, &extreme.witness, styled)?;
    }
    Ok(())
}

fn write_ranking(out: &mut dyn Write, results: &Ranking, requirement: usize) -> io::Result<()> {
    let mut rows = Vec::from_iter((0..results.systems.len()).map(|s| results.row(s, requirement)));
    rows.sort_by_key(|row| row.place.number);
    let heading = ["place", "system", "states", "holds", "worst", "best", "typical"];
    let table = [heading.map(String::from).into()].into_iter().chain(rows.into_iter().map(cells));
    write_table(out, &table.collect::<Vec<_>>())
}

fn cells(RankedRow { system, assessment, verdict, place, .. }: RankedRow) -> Vec<String> {
    let holds = match verdict {
        Verdict::Unfinished => "unknown".to_owned(),
        _ => format!("{}, {verdict}", if assessment.holds() { "yes" } else { "no" }),
    };
    let mut cells = vec![place.to_string(), system.name.clone(), system.states.to_string(), holds];
    // The scores of a hypothesis that was never tested say little about the system.
    cells.extend(if system.stopped_early {
        ["-"; 3].map(String::from)
    } else {
        scores(assessment)
    });
    cells
}

fn scores(Assessment { worst, best, typical, .. }: &Assessment) -> [String; 3] {
    let bound = |extreme: &Extreme| {
        format!("{}{}", if extreme.attained { "" } else { "near " }, pair(extreme.period))
    };
    let typical = typical.map_or("-".to_owned(), |typical| match typical.accepted {
        1.0 => pair(typical.period),
        0.0 => format!("{}, rejected", pair(typical.period)),
        chance => format!("{}, accepted with chance {chance}", pair(typical.period)),
    });
    [bound(worst), bound(best) + if best.accepted { "" } else { ", rejected" }, typical]
}

fn write_overall(out: &mut dyn Write, results: &Ranking) -> io::Result<()> {
    writeln!(out, "\nOn all requirements:")?;
    let mut table = vec![["place", "system", "holds on", "weakest"].map(String::from).into()];
    for system in results.ranked() {
        let holds = |row: &RankedRow| row.assessment.holds() && row.verdict != Verdict::Unfinished;
        let held = results.rows_of(system).filter(holds).count();
        let weakest = results.row(system, results.systems[system].weakest());
        table.push(vec![
            weakest.overall.to_string(),
            weakest.system.name.clone(),
            format!("{held} of {}", results.requirements.len()),
            weakest.requirement.unwrap_or_default().to_owned(),
        ]);
    }
    write_table(out, &table)
}

fn write_run(out: &mut dyn Write, run: &SystemRun, styled: bool) -> io::Result<()> {
    let heading = ["", "step", "colour", "input", "output"];
    let (mut table, mut colors) = (vec![heading.map(String::from).into()], vec![None]);
    for (part, steps, before) in [("once", &run.spoke, 0), ("repeat", &run.period, run.spoke.len())]
    {
        let hidden = SHOWN_AT_EACH_END..steps.len().saturating_sub(SHOWN_AT_EACH_END);
        for (index, step) in steps.iter().enumerate() {
            // The first white or black step decides the run, so it is never left out.
            let decides = || {
                let settles = |color| matches!(color, Color::White | Color::Black);
                settles(step.color) && !colors.iter().flatten().copied().any(settles)
            };
            let (row, color) = if !hidden.contains(&index) || decides() {
                let (part, number) = (if index == 0 { part } else { "" }, before + index + 1);
                let row = [part, &number.to_string(), step.color.name(), &step.input, &step.output];
                (row.map(String::from), Some(step.color))
            } else if colors.last() != Some(&None) {
                (["", "…", "", "", ""].map(String::from), None)
            } else {
                continue;
            };
            table.push(row.into());
            colors.push(color);
        }
    }
    let mut text = Vec::new();
    write_table(&mut text, &table)?;
    for (line, color) in String::from_utf8_lossy(&text).lines().zip(colors) {
        let style = color.filter(|_| styled).map(Color::style).unwrap_or_default();
        writeln!(out, "  {style}{}{style:#}", line.trim_end())?;
    }
    Ok(())
}
