//! Threads, shards, merging and Slurm.

use crate::lab::{Lab, ROOT, assert_has, column};
use omega_vigor::{Dpa, Limits, SpecOptions, VigorDpa};
use serde_json::{Value, json};

const GRID: &str = r#"
counterexamples = ["linear", "binary"]
equivalence = ["exact", { tests = 30 }]
seeds = [3, 8]
targets = [{ family = "random", n = [2, 4], instances = 3 }, { ltl = "G(a -> F b)" }]
"#;

#[test]
fn threads_and_shards_give_the_same_records() {
    let lab = Lab::new(GRID);
    lab.exits(0, "run config.toml --out one --jobs 1");
    lab.exits(0, "run config.toml --out many --jobs 7");
    for shard in 0..3 {
        lab.exits(0, &format!("run config.toml --out s{shard} --shard {shard}/3"));
    }
    lab.exits(0, "report s2 s0 s1 --out merged --strict");
    let records = lab.records("one");
    assert_eq!(column(&records, "run"), json!((0..7 * 16 * 2).collect::<Vec<_>>()));
    assert!(records == lab.records("many") && records == lab.records("merged"));
    assert_eq!(lab.read("one/table.tex"), lab.read("merged/table.tex"));

    let listed = lab.exits(0, "run config.toml --dry-run --json --shard 1/3");
    let listed: Vec<Value> = listed.lines().map(|line| line.parse().unwrap()).collect();
    for field in listed[0].as_object().unwrap().keys() {
        assert_eq!(column(&listed, field), column(&lab.records("s1"), field), "{field}");
    }
}

#[test]
fn report_names_missing_and_doubled_runs_and_brings_their_files() {
    let lab = Lab::new(
        "algorithms = 'family'\nquery_log = true\ntargets = [{ family = 'each_letter', n = [2, 3, 6] }]",
    );
    lab.exits(0, "run config.toml --out a --shard 0/3");
    lab.exits(0, "run config.toml --out b --shard 2/3");
    lab.exits(0, "report a --out copy");
    let missing = "missing: run 1 (each_letter-3, family, seed 0)";
    let doubled = "doubled: run 0 (each_letter-2, family, seed 0), in a and copy, with the same";
    assert_has(&lab.exits(0, "report a b copy --out all"), &[missing, doubled]);
    assert_has(&lab.read("all/report.html"), &[missing, doubled]);
    lab.exits(2, "report a b --out all --strict");
    lab.write(
        "copy/results.jsonl",
        &lab.read("copy/results.jsonl").replace("\"classes\":1", "\"classes\":9"),
    );
    assert_has(&lab.exits(0, "report a copy --out all"), &["with different results"]);

    let records = lab.run("all");
    assert_eq!(records, lab.run("whole"));
    lab.exits(0, "report all --out all --strict");
    let file = |field: &str| lab.read(&format!("all/{}", records[2][field].as_str().unwrap()));
    let large = Dpa::from_text(&file("automaton_file"), &SpecOptions::default()).unwrap();
    assert_eq!(VigorDpa::build(&large, &Limits::default()).unwrap().state_count(), 1957);
    let counts = records[2]["queries"].as_object().unwrap().values();
    let queries: u64 = counts.filter_map(Value::as_u64).sum();
    assert_eq!(file("query_log").lines().count() as u64, 1 + queries);
}

#[test]
fn a_shard_that_never_started_only_lacks_its_runs() {
    let lab = Lab::new("targets = [{ ltl = 'GFa' }]");
    lab.exits(0, "run config.toml --out s1 --shard 1/3");
    lab.write("s0/.lock", "");
    let notices = ["s0 holds no experiment.json", "s2 does not exist", "missing: run 0"];
    assert_has(&lab.exits(0, "report s0 s1 s2 --out all"), &notices);
    assert_has(&lab.read("all/report.html"), &notices);
    assert_eq!(lab.records("all"), lab.records("s1"));
    lab.exits(2, "report s0 s1 s2 --out all --strict");
    assert_has(&lab.exits(2, "report s0 s2 --out none"), &["s0: it holds no experiment.json"]);
}

/// Stands in for Slurm: it notes its arguments, and runs the job at once, an array as two tasks.
const SBATCH: &str = r#"#!/bin/sh
job=$(cat)
case "$*" in
    *vigor-run*)
        for task in 0 1; do SLURM_ARRAY_TASK_ID=$task sh -c "$job" >&2; done
        printf '%s\n' "$@" > array.arguments
        echo '41;cluster' ;;
    *)
        sh -c "$job" >&2 || exit
        printf '%s\n' "$@" ${SBATCH_ARRAY_INX:-} > merge.arguments
        echo 42 ;;
esac
"#;

#[test]
#[cfg(unix)]
fn the_merge_job_waits_for_the_array_whatever_the_options() {
    use std::{env, fs, os::unix::fs::PermissionsExt, process::Command};
    let lab = Lab::new("targets = [{ ltl = 'GFa' }]");
    lab.write("bin/sbatch", SBATCH);
    fs::set_permissions(lab.path("bin/sbatch"), fs::Permissions::from_mode(0o755)).unwrap();
    let options = [
        "--dependency=afterok:7",
        "--time=1:00",
        "--array",
        "0-1%1",
        "-d",
        "afterok:8",
        "-a0-1",
        "--comment",
        "two words",
        "--depend",
        "singleton",
        "--array=0-1",
        "--account=ours",
    ];
    let output = Command::new("sh")
        .arg(format!("{ROOT}/experiments/slurm/array.sh"))
        .args(["config.toml", "my results", "2"])
        .args(options)
        .current_dir(lab.path(""))
        .env("PATH", format!("{}:{}", lab.path("bin").display(), env::var("PATH").unwrap()))
        .env("VIGOR", env!("CARGO_BIN_EXE_vigor"))
        .env("SBATCH_ARRAY_INX", "0-9")
        .output()
        .unwrap();
    assert_eq!(output.stdout, b"42\n", "{}", String::from_utf8_lossy(&output.stderr));
    assert!(lab.read("array.arguments").ends_with(&(options.join("\n") + "\n")));
    let merge = lab.read("merge.arguments");
    assert_eq!(
        merge.split_once("report.log\n").unwrap().1,
        "--time=1:00\n--comment\ntwo words\n--account=ours\n--dependency=afterany:41\n"
    );
    assert_eq!(lab.records("my results"), lab.run("whole"));
}
