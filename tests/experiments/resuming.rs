//! Folders that a crash or a change has touched.

use crate::lab::{Lab, assert_has};
use std::fs;

#[test]
fn a_killed_run_resumes_and_locks_its_folder_while_it_lives() {
    let lab = Lab::new(
        "algorithms = ['table', 'family']\nquery_log = true\ntargets = [\n\
         { family = 'infix', n = [2, 3] }, { exec = 'sh slow.sh', offers = ['infix_rank', 'equivalent'] },\n\
         { files = 'inf-a.json' }]",
    );
    // While `stall` exists it answers four lines, so that the killed run leaves a part of a log.
    let gate =
        "for i in 1 2 3 4; do read -r line; echo \"$line\"; done; sleep 0.3; : >stalled; sleep 60";
    let serve = "vigor serve inf-a.json";
    lab.write("slow.sh", &format!("if [ -e stall ]; then ({gate}) | {serve}; else {serve}; fi"));
    let expected = lab.run("whole");
    lab.write("stall", "");
    let mut child = lab.start_until("run config.toml --out out --jobs 1", "stalled");
    let refusals = ["run config.toml --out out", "report whole --out out"];
    let refusals = refusals.map(|words| lab.command(words).output().unwrap());
    child.kill().unwrap();
    child.wait().unwrap();
    for refusal in refusals {
        assert_eq!(refusal.status.code(), Some(2));
        assert_has(&String::from_utf8_lossy(&refusal.stderr), &["another vigor is writing"]);
    }
    let before = lab.read("out/results.jsonl");
    assert_eq!(before.lines().count(), 4);
    assert!(lab.read("out/logs/run-4.jsonl").lines().count() > 1);

    fs::remove_file(lab.path("stall")).unwrap();
    assert_eq!(lab.run("out"), expected);
    assert!(lab.read("out/results.jsonl").starts_with(&before), "finished runs were repeated");
    assert_eq!(lab.read("out/logs/run-4.jsonl"), lab.read("whole/logs/run-4.jsonl"));
}

#[test]
fn torn_and_damaged_records_are_done_again() {
    let lab = Lab::new("targets = [{ ltl = 'G(\"ω\" -> F b)' }]");
    let expected = lab.run("out");
    let whole = lab.read("out/results.jsonl");
    let (second, inside_a_letter) = (whole.find('\n').unwrap() + 1, whole.rfind('ω').unwrap() + 1);
    let mut zeroed = whole.clone().into_bytes();
    zeroed[second + 9..second + 99].fill(0);
    let cuts = [0, 1, second - 1, second, inside_a_letter, whole.len() - 1];
    for bytes in cuts.map(|cut| &whole.as_bytes()[..cut]).into_iter().chain([&zeroed[..]]) {
        fs::write(lab.path("out/results.jsonl"), bytes).unwrap();
        assert_eq!(lab.run("out"), expected, "from {} bytes", bytes.len());
    }
    let later = whole.replacen("\"version\":1", "\"version\":2", 1);
    lab.write("out/results.jsonl", &later);
    assert_has(
        &lab.exits(2, "run config.toml --out out"),
        &["results.jsonl:1", "version 1, not 2"],
    );
    assert_eq!(lab.read("out/results.jsonl"), later);
}

#[test]
fn another_experiment_is_refused_and_nothing_is_lost() {
    let lab = Lab::new("seeds = 2\ntargets = [{ files = 'specs/*.ltl' }]");
    lab.write("specs/a.ltl", "GFa\n");
    lab.run("out");
    let results = lab.read("out/results.jsonl");
    lab.write("specs/a.ltl", "FGa\n");
    let refusal = lab.exits(2, "run config.toml --out out");
    assert_has(&refusal, &["changed: the file specs/a.ltl", "--out"]);
    lab.write("specs/a.ltl", "GFa\r\n");
    lab.write("specs/b.ltl", "GFb");
    lab.run("other");
    assert_has(&lab.exits(2, "report out other --out merged"), &["other", "specs/b.ltl"]);
    lab.write("unrelated.toml", "targets = [{ ltl = 'GFc' }]");
    lab.exits(0, "run unrelated.toml --out unrelated");
    assert_has(&lab.exits(2, "report unrelated --out out"), &["another config"]);

    // The same experiment, written otherwise and kept elsewhere.
    lab.write("moved [1]/specs/a.ltl", "GFa\r\n");
    let json = r#"{"title": "New", "seeds": [0, 1], "targets": [{"files": ["specs/*.ltl"]}]}"#;
    lab.write("moved [1]/c.json", json);
    assert_has(&lab.exits(0, "run --out out 'moved [1]/c.json'"), &["8 of 8 runs are done"]);
    assert_eq!(lab.read("out/results.jsonl"), results);

    for file in ["a/results.jsonl", "b/table.tex", "c/experiment.json"] {
        lab.write(file, "mine");
        assert_has(&lab.exits(2, &format!("run config.toml --out {}", &file[..1])), &[&file[2..]]);
        assert_eq!(lab.read(file), "mine");
    }
}
