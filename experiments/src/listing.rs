//! The list of a grid's runs, which a dry run prints.

use crate::{
    grid::Grid,
    method::{Axis, LSHARP, Method},
    shard::Shard,
    text::{counted, one_line, write_table},
    version::VERSION,
};
use serde_json::json;
use std::io;

pub fn write_text(grid: &Grid, shard: Shard, out: &mut dyn io::Write) -> io::Result<()> {
    let header = [&["run", "target"], &Axis::ALL.map(Axis::name)[..], &["seed"]].concat();
    let rows = || {
        grid.runs_of(shard).map(|run| {
            let start = [run.index.to_string(), grid.target_name(run.place)];
            let settings = Axis::ALL.map(|axis| run.method.cell(axis));
            start.into_iter().chain(settings).chain([run.seed.to_string()]).collect()
        })
    };
    write_table(&header, header.len(), rows, out)?;
    writeln!(out, "{}", counted(grid.runs_of(shard).count(), "run"))?;
    grid.left_out().iter().try_for_each(|line| writeln!(out, "{}", one_line(line)))
}

pub fn write_json_lines(grid: &Grid, shard: Shard, out: &mut dyn io::Write) -> io::Result<()> {
    grid.runs_of(shard).try_for_each(|run| {
        let Method { language, equivalence, program } = run.method;
        let line = json!({
            "version": VERSION, "run": run.index, "target": grid.target_name(run.place),
            "algorithm": language.map_or(LSHARP, |language| language.algorithm.name()),
            "program": program.as_ref().map(|program| &program.name),
            "counterexamples": language.and_then(|language| language.counterexamples),
            "equivalence": equivalence, "answers": language.map(|language| language.answers),
            "seed": run.seed,
        });
        writeln!(out, "{line}")
    })
}
