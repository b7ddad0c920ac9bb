//! Automata, journals, statistics and experiments that the first release stored.

use crate::{assert_extends, released, support::scratch::Scratch};
use omega_vigor::Stats;
use serde_json::Value;
use std::collections::HashMap;

#[test]
fn automata_open() {
    let scratch = released();
    for name in ["named", "propositions"] {
        for format in ["json", "hoa"] {
            let read = scratch.run(&format!("build automata/{name}.{format} --json")).ends(0, &[]);
            assert_extends(&read.stdout, &scratch.read(&format!("automata/{name}.json")));
        }
    }
    let [json, hoa] = ["json", "hoa"].map(|format| {
        scratch.run(&format!("build automata/unfinished.{format}")).ends(0, &["unfinished"]).stdout
    });
    assert_eq!(json, hoa);
}

/// Learns from a journal, and checks that it lost nothing and that only `equivalent` was repeated.
fn resume(scratch: &Scratch, journal: &str, teacher: &str, automaton: &str) -> Value {
    let old = scratch.read(journal);
    let ran = scratch.run(&format!("learn {teacher} --journal {journal} --json --stats stats"));
    assert_extends(&ran.ends(0, &[]).stdout, &scratch.read(automaton));
    let new = scratch.read(journal);
    let added = new.strip_prefix(&old).expect("the journal keeps its lines");
    for line in added.lines().filter(|line| !line.contains("equivalent")) {
        assert!(!old.contains(line), "{journal} had this answer: {line}");
    }
    let stats = scratch.json("stats");
    assert!(stats["journal_hits"].as_u64() > Some(0), "{journal}");
    stats
}

#[test]
fn journals_resume() {
    let scratch = released();
    let (named, propositions) = ("automata/named.json", "automata/propositions.json");
    let stats = resume(&scratch, "journals/spec.jsonl", "--ltl 'G(req -> F grant)'", propositions);
    assert_eq!(stats["verdict"], "proved");
    let program = format!("--exec 'vigor serve {named} --answers member' --tests 30");
    assert_eq!(resume(&scratch, "journals/program.jsonl", &program, named)["verdict"], "tested");
    // The person's input is empty, so any question would end the run.
    let stats = resume(&scratch, "journals/person.jsonl", "--human --letters a,b", named);
    assert_eq!(stats["verdict"], "tested");
}

#[test]
fn statistics_open() {
    let stored = released().read("stats.json");
    let stats: Stats = serde_json::from_str(&stored).unwrap();
    assert_extends(&serde_json::to_string(&stats).unwrap(), &stored);
}

/// The rows of a CSV file, each with its cells by the names of their columns.
fn rows(text: &str) -> Vec<HashMap<String, String>> {
    csv::Reader::from_reader(text.as_bytes()).deserialize().map(Result::unwrap).collect()
}

#[test]
fn an_experiment_is_reported_as_it_was() {
    let scratch = released();
    scratch.run("report experiment --out again").ends(0, &[]);
    for file in ["results.jsonl", "logs/run-0.jsonl"] {
        let [new, old] =
            ["again", "experiment"].map(|folder| scratch.read(&format!("{folder}/{file}")));
        assert!(new == old && !old.is_empty(), "{file}");
    }
    for file in ["results.csv", "summary.csv"] {
        let [new, old] =
            ["again", "experiment"].map(|folder| rows(&scratch.read(&format!("{folder}/{file}"))));
        assert!(new.len() == old.len() && !old.is_empty(), "{file}");
        for (new, old) in new.iter().zip(&old) {
            old.iter()
                .for_each(|(column, cell)| assert_eq!(&new[column], cell, "{file}: {column}"));
        }
    }
}

#[test]
fn an_experiment_resumes() {
    let scratch = released();
    let old = scratch.read("experiment/results.jsonl");
    let ran =
        scratch.run("run experiment.toml --out experiment").ends(0, &["7 of 14 runs are done"]);
    assert!(ran.stdout.contains("14 runs: 5 ok, 7 at a limit, 2 failed"), "{}", ran.stdout);
    let new = scratch.read("experiment/results.jsonl");
    assert!(old.lines().all(|record| new.contains(record)));
}

#[test]
fn an_experiment_grows() {
    let scratch = released();
    let (old, config) = (scratch.read("experiment/results.jsonl"), scratch.read("experiment.toml"));
    scratch.write("experiment.toml", config.replace("to = 4", "to = 5"));
    scratch.run("run experiment.toml --out experiment").ends(0, &["7 of 28 runs are done"]);
    // Only their numbers change.
    let seconds = |text: &str| -> Vec<Value> {
        text.lines().map(|line| line.parse::<Value>().unwrap()["seconds"].take()).collect()
    };
    let new = seconds(&scratch.read("experiment/results.jsonl"));
    assert!(new.len() == 28 && seconds(&old).iter().all(|time| new.contains(time)));
}
