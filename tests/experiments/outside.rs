//! Programs as learners.

use crate::lab::{Lab, assert_has, column};
use serde_json::json;

/// It asks one question twice, guesses "every word", and then gives the file `answer.json`.
const LEARNER: &str = r#"
ask() { echo "$1"; read -r reply; echo "$reply" >> replies; }
guess() { ask "{\"query\": \"equivalent\", \"automaton\": $(tr -d '\n' < "$1")}"; }
ask '{"query": "hello", "protocol": 1}'
for again in 1 2; do ask '{"query": "member", "spoke": ["a"], "period": ["b", "b", "a"]}'; done
guess everything.json
guess "$1"
"#;

fn lab(top: &str, command: &str) -> Lab {
    let lab = Lab::new(&format!(
        "algorithms = 'tree'\n{top}\ntargets = [{{ files = 'inf-a.json' }}]\n\
         learners = [{{ name = 'mine', exec = '{command}', needs = 'member', depends = '*.sh' }}]"
    ));
    lab.write("learner.sh", LEARNER);
    lab.exits(0, "build --ltl true --letters a,b -o everything.json");
    lab
}

#[test]
fn its_queries_are_counted_and_its_result_is_checked() {
    let lab = lab("seeds = [7]", "sh learner.sh inf-a.json");
    let [built_in, own] = &lab.run("out")[..] else { panic!("there are two runs") };
    assert_eq!((&own["algorithm"], &own["program"]), (&json!("custom"), &json!("mine")));
    assert_eq!((&own["exact"], &own["automaton"]), (&json!(true), &built_in["automaton"]));
    let counts = [&own["queries"]["member"], &own["queries"]["equivalent"], &own["cache_hits"]];
    assert_eq!(counts, [1, 2, 1]);
    let replies = crate::support::json_lines(&lab.path("replies"));
    assert_eq!((&replies[0]["letters"], &replies[0]["seed"]), (&json!(["a", "b"]), &json!(7)));
    assert_eq!(column(&replies[1..], "answer"), json!([true, true, false, true]));
    assert_eq!(column(&lab.csv("out/results.csv"), "algorithm"), json!(["tree", "mine"]));

    lab.write("learner.sh", &format!("{LEARNER}# changed"));
    assert_has(&lab.exits(0, "run config.toml --out out"), &["1 of 2 runs are done"]);
}

#[test]
fn a_result_that_only_passed_no_tests_is_not_exact() {
    let lab = lab("equivalence = { tests = 0 }", "sh learner.sh inf-a.json");
    let own = &lab.run("out")[1];
    assert_eq!((&own["status"], &own["exact"]), (&json!("ok"), &json!(false)));
}

#[test]
fn a_learner_that_misbehaves_fails_only_its_own_run() {
    for (command, status, cause) in [
        ("exit 3", "failed", "status 3"),
        ("echo thinking; sleep 60", "failed", "standard error"),
        ("cat unknown.json -", "failed", "`z`"),
        ("sleep 60", "limit", "time limit"),
    ] {
        let lab = lab("limits.seconds = 1", command);
        lab.write("unknown.json", "{\"query\": \"member\", \"spoke\": [], \"period\": [\"z\"]}\n");
        let records = lab.run("out");
        assert_eq!(column(&records, "status"), json!(["ok", status]), "{command}");
        assert_has(&records[1]["error"].to_string(), &[cause]);
    }
    let lab = lab("answers = 'infix_rank'", "exit 3");
    assert_has(&lab.exits(0, "run config.toml --dry-run"), &["`mine` needs `member` queries"]);
}
