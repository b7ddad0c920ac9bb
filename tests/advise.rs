//! `vigor advise`. The search against enumerated lassos is among the library's own tests.

mod support;

use serde_json::{Value, json};
use support::{stdout_of, vigor};

const RESPONSE: [&str; 2] = ["--ltl", "G(req -> F grant)"];

fn advice(spec: &[&str], history: &str) -> Value {
    serde_json::from_str(&stdout_of(&[&["advise", "--json", "-w", history], spec].concat()))
        .unwrap()
}

fn column(advice: &Value, field: &str) -> Value {
    advice["letters"].as_array().unwrap().iter().map(|row| row[field].clone()).collect()
}

#[test]
fn witnesses_have_their_value_under_vigor_value() {
    for (spec, history) in [
        (&RESPONSE[..], "{req}; {}"),
        (&["examples/acb.json"], "acba"),
        (&["examples/paper/danger.json"], ""),
        (&["examples/paper/always-a.json"], "ab"),
        (&["examples/detour.json"], "a"),
    ] {
        for row in advice(spec, history)["letters"].as_array().unwrap() {
            let arguments = ["value", "--json", "-w", row["witness"]["word"].as_str().unwrap()];
            let value: Value = serde_json::from_str(&stdout_of(
                &[&arguments[..1], spec, &arguments[1..]].concat(),
            ))
            .unwrap();
            for field in ["accepted", "period", "spoke"] {
                assert_eq!(value[field], row["witness"][field], "{row}");
                assert!(row["best"] != "attained" || value[field] == row[field], "{row}");
            }
        }
    }
}

#[test]
fn a_waiting_request_is_best_granted_at_once() {
    let advice = advice(&RESPONSE, "{req}; {}");
    assert_eq!(column(&advice, "letter")[0], "grant");
    assert_eq!(column(&advice, "place"), json!([1, 2, 2]));
    assert_eq!(column(&advice, "spoke"), json!([["0", "-3"], ["0", "-5"], ["0", "-5"]]));
}

#[test]
fn the_real_word_decides_acceptance() {
    let (always, eventually) = (["--ltl", "G p"], ["--ltl", "F p"]);
    assert_eq!(column(&advice(&always, "p"), "accepted"), json!([true, false]));
    assert_eq!(column(&advice(&always, "!p"), "accepted"), json!([false, false]));
    assert_eq!(column(&advice(&always, "!p"), "spoke"), json!([["-1", "-1"], ["-2", "-2"]]));
    assert_eq!(advice(&eventually, "p; !p")["verdict"], "satisfied");
    assert_eq!(column(&advice(&eventually, "p; !p"), "period"), json!([["1", "0"], ["1", "0"]]));
}

#[test]
fn says_when_the_best_value_is_only_approached() {
    let best = &advice(&["examples/detour.json"], "")["letters"][0];
    assert_eq!(json!([best["best"], best["period"]]), json!(["period_approached", ["0", "-1/2"]]));
    assert!(stdout_of(&["advise", "examples/detour.json"]).contains("can only be approached"));
}

#[test]
fn follows_a_trace_step_by_step() {
    let arguments =
        [&["advise", "--json", "--trace", "examples/traces/starved.csv"], &RESPONSE[..]].concat();
    let last: Value = serde_json::from_str(&stdout_of(&arguments)).unwrap();
    let steps = stdout_of(&[&arguments[..], &["--steps"]].concat());
    let steps: Vec<Value> = steps.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!((steps.len(), column(&steps[12], "spoke")), (13, column(&last, "spoke")));
    assert_eq!(column(&steps[2], "spoke"), column(&advice(&RESPONSE, "{}; {req}"), "spoke"));
}

#[test]
fn refuses_an_infinite_history() {
    let output = vigor().args(["advise", "examples/acb.json", "-w", "a^w"]).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("a history is finite"));
}

#[test]
fn advises_each_session_on_its_own_events_and_gaps() {
    let scratch = support::scratch::Scratch::new();
    scratch.write("desk.csv", "who,t,event\nann,1,req\nbob,2,other\nann,4,other\n");
    let options = "--json --trace desk.csv --events event --by who --time t";
    let run =
        |tick| scratch.run(&format!("advise --ltl 'G(req -> F grant)' {options} --tick {tick}"));
    let runs = run("1").ends(0, &[]).stdout;
    let runs: Vec<Value> = runs.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let essence = |run: &Value| json!([run["run"], run["time"], run["length"]]);
    assert_eq!(
        [essence(&runs[0]), essence(&runs[1])],
        [json!(["ann", 4, 4]), json!(["bob", 2, 1])]
    );
    let waiting = advice(&RESPONSE, "{req}; {}; {}; {}");
    assert_eq!(runs[0]["letters"][0]["spoke"], waiting["letters"][0]["spoke"]);
    run("0.000001").ends(4, &["desk.csv:4", "--tick"]);
}
