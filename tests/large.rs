//! Large specifications and long words, with the program's memory capped.

mod support;

use serde_json::{Value, json};
use support::scratch::{Ran, Scratch};

/// Runs `vigor` with at most so many megabytes of address space, where the system can see to that.
fn run_within(scratch: &Scratch, megabytes: usize, arguments: &str) -> Ran {
    let script = format!("ulimit -v {}; exec \"$0\" {arguments}", megabytes * 1024);
    let mut command = std::process::Command::new("sh");
    command.args(["-c", &script, env!("CARGO_BIN_EXE_vigor")]).current_dir(scratch.path("."));
    let output = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Ran { status: output.status.code(), stdout: text(output.stdout), stderr: text(output.stderr) }
}

/// A scratch folder with `counter.json`, in which `a` counts modulo `states` and a `b` at 0 is good.
fn with_counter(states: usize) -> Scratch {
    let state = |rank, count: usize| {
        let on_b = if count == 0 { states } else { count };
        json!({"rank": rank, "next": [(count + 1) % states, on_b]})
    };
    let all = Vec::from_iter((0..states).map(|count| state(1, count)).chain([state(0, 0)]));
    let document = json!({
        "format": "vigor-dpa", "version": 1, "letters": ["a", "b"], "initial": 0, "states": all
    });
    let scratch = Scratch::new();
    scratch.write("counter.json", document.to_string());
    scratch
}

/// The number of states is prime, so the period is read once from each.
fn assert_value_within(megabytes: usize, states: usize, period: usize) {
    let scratch = with_counter(states);
    scratch.write("words", format!("({}b)^w", "a".repeat(period - 1)));
    let ran = run_within(&scratch, megabytes, "value counter.json --words words --json");
    let value: Value = serde_json::from_str(&ran.ends(0, &[]).stdout).unwrap();
    // One letter is green, the one after it is yellow, and all others are red.
    let length = states * period;
    assert_eq!(value["period"], json!(["0", format!("-{}/{length}", length - 3)]));
    assert_eq!(value["accepted"], true);
}

#[test]
fn a_value_keeps_no_colours() {
    assert_value_within(150, 1009, 40_001);
}

#[test]
#[ignore = "reads 800 million letters"]
fn a_value_of_twenty_thousand_rounds_takes_under_a_gigabyte() {
    assert_value_within(1000, 20_011, 40_001);
}

#[test]
fn explain_refuses_a_decomposition_that_nobody_could_read() {
    let arguments = format!("explain counter.json -w '({}b)^w'", "a".repeat(2000));
    run_within(&with_counter(1009), 1000, &arguments).ends(4, &["2019010 letters", "vigor value"]);
}

#[test]
fn no_number_in_an_automaton_sizes_an_allocation() {
    let scratch = Scratch::new();
    for (header, body, status) in [
        ("States: 2000000000 Start: 0 Acceptance: 0 t", "State: 0 [t] 0", 4),
        ("States: 3999999 Start: 3999998 Acceptance: 0 t", "State: 3999998 [t] 3999998", 0),
        ("Start: 2000000000 Acceptance: 0 t", "State: 2000000000", 4),
        ("Start: 0 AP: 2000000000 \"a\" Acceptance: 0 t", "State: 0 [t] 0", 2),
        ("Start: 0 AP: 1 \"a\" Acceptance: 0 t", "State: 0 [2000000000] 0", 2),
        ("Start: 0 vigor-comparisons: 2000000000 Acceptance: 0 t", "State: 0 [t] 0", 2),
        ("Start: 0 Acceptance: 2000000001 Inf(2000000000)", "State: 0 [t] 0 {2000000000}", 0),
    ] {
        scratch.write("spec.hoa", format!("HOA: v1 {header} --BODY-- {body} --END--"));
        run_within(&scratch, 150, "build spec.hoa").ends(status, &[]);
    }
}

#[test]
fn an_automaton_may_start_with_nested_comments() {
    let scratch = Scratch::new();
    let automaton = "HOA: v1 Start: 0 Acceptance: 0 t --BODY-- State: 0 [t] 0 --END--";
    scratch.write("nested.hoa", format!("/* /* a */ [x] */\n{automaton}"));
    scratch.run("build nested.hoa -o all.json").ends(0, &[]);
    let states = &scratch.json("all.json")["states"];
    assert_eq!((&states[0]["rank"], &states[1]), (&json!(-2), &Value::Null));
}
