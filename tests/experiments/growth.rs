//! Folders whose config gains or loses runs.

use crate::lab::{Lab, assert_has, column};
use std::fs;

fn config(algorithms: &str, seeds: u8, sizes: &str, formulas: &str) -> String {
    format!(
        "algorithms = {algorithms}\nseeds = {seeds}\nequivalence = {{ tests = 30 }}\n\
         query_log = true\ntargets = [{{ ltl = {formulas} }}, \
         {{ family = 'random', exact_size = true, {sizes} }}]"
    )
}

fn small() -> String {
    config("'family'", 2, "n = 3, instances = 2", "'GFa'")
}

fn large() -> String {
    let sizes = "n = [2, 3], instances = 3, alphabet_size = [3, 2]";
    config("['tree', 'family']", 3, sizes, "['a U b', 'GFa']")
}

/// The time that each run took, which no second run would match.
fn times(lab: &Lab) -> Vec<String> {
    let lines = crate::support::json_lines(&lab.path("out/results.jsonl"));
    lines.iter().map(|record| record["seconds"].to_string()).collect()
}

#[track_caller]
fn assert_is_as_if_fresh(lab: &Lab, fresh: &str) {
    let records = lab.run(fresh);
    assert!(lab.records("out") == records);
    for log in column(&records, "query_log").as_array().unwrap() {
        let read = |folder| lab.read(&format!("{folder}/{}", log.as_str().unwrap()));
        assert_eq!(read("out"), read(fresh), "{log}");
    }
    assert_eq!(lab.read("out/table.tex"), lab.read(&format!("{fresh}/table.tex")));
}

#[test]
fn a_folder_grows_and_shrinks_without_doing_a_run_twice() {
    let lab = Lab::new(&small());
    lab.run("out");
    let first = times(&lab);

    lab.write("config.toml", &large());
    assert_has(&lab.exits(0, "run config.toml --out out"), &["6 of 84 runs are done"]);
    let second = times(&lab);
    assert!(first.iter().all(|time| second.contains(time)) && !lab.path("out/earlier").exists());
    assert_is_as_if_fresh(&lab, "large");

    lab.write("config.toml", &small());
    assert_has(&lab.exits(0, "run config.toml --out out"), &["kept in earlier/: 78 records"]);
    assert_eq!(times(&lab), first);
    assert_is_as_if_fresh(&lab, "small");

    lab.write("config.toml", &large());
    assert_has(&lab.exits(0, "run config.toml --out out"), &["84 of 84 runs are done"]);
    assert_eq!(times(&lab), second);
    assert_is_as_if_fresh(&lab, "large");
}

#[test]
fn a_crash_while_the_old_files_move_loses_nothing() {
    let names = ["results.jsonl", "logs", "experiment.json"];
    for moved in 0..=names.len() {
        let lab = Lab::new(&small());
        lab.run("out");
        fs::create_dir_all(lab.path("out/earlier/moving")).unwrap();
        for name in &names[..moved] {
            fs::rename(lab.path("out").join(name), lab.path("out/earlier/moving").join(name))
                .unwrap();
        }
        lab.write("config.toml", &large());
        assert_has(&lab.exits(0, "run config.toml --out out"), &["6 of 84 runs are done"]);
        assert_is_as_if_fresh(&lab, "fresh");
    }
}

#[test]
fn the_runs_of_a_changed_file_are_done_again() {
    let lab = Lab::new("algorithms = 'tree'\ntargets = [{ files = '*.ltl' }]");
    lab.write("a.ltl", "GFa");
    lab.write("b.ltl", "GFb");
    lab.run("out");
    lab.write("b.ltl", "GFb & GFc");
    let summary = lab.exits(0, "run config.toml --out out");
    assert_has(&summary, &["1 of 2 runs are done", "kept in earlier/: 1 record"]);
    assert_eq!(lab.records("out"), lab.run("fresh"));
}
