//! `vigor check`, on models and on live systems.

mod support;

use omega_vigor::{
    CheckOptions, CheckUntil, Checker, Dpa, ExchangeReader, Lasso, Letter, Limits, Mealy,
    ModelOptions, ModelSession, Simulation, SpecOptions, Verdict, VigorDpa, check_live,
    input_language,
};
use serde_json::{Value, json};
use std::path::Path;
use support::{external_cases, json_lines, scratch::Scratch, stdout_of};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
const FAIR: &str = "G(r1 -> F g1) & G(r2 -> F g2)";

fn ltl(formula: &str) -> Dpa {
    Dpa::from_ltl(formula, &SpecOptions::default()).unwrap()
}

fn objects(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn column(objects: &[Value], key: &str) -> Value {
    objects.iter().map(|object| object[key].clone()).collect()
}

/// A scratch folder with the arbiters in it.
fn arbiters() -> Scratch {
    let scratch = Scratch::new();
    for entry in std::fs::read_dir(Path::new(ROOT).join("examples/arbiters")).unwrap() {
        let entry = entry.unwrap();
        scratch.write(entry.file_name().to_str().unwrap(), std::fs::read(entry.path()).unwrap());
    }
    scratch
}

/// Replays a witness, and returns the word that `dpa`'s vigor DPA reads, with that automaton.
fn replayed(machine: &Mealy, witness: &Value, dpa: &Dpa) -> (VigorDpa, Lasso) {
    let vigor = VigorDpa::build(dpa, &Limits::default()).unwrap();
    let (mut reader, mut state) = (ExchangeReader::new(vigor.alphabet()), machine.initial());
    let [(entered, spoke), (returned, period)] = ["spoke", "period"].map(|part| {
        let steps: Vec<[String; 2]> = serde_json::from_value(witness[part].clone()).unwrap();
        let letters = steps.iter().map(|[input, claimed]| {
            let output;
            (state, output) = machine.step(state, machine.input(input).unwrap());
            assert_eq!(machine.output_name(output), claimed);
            reader.letter(input, claimed).unwrap()
        });
        let letters: Vec<Letter> = letters.collect();
        (state, letters)
    });
    assert_eq!(entered, returned, "the period is a cycle of the machine");
    (vigor, Lasso::new(spoke, period))
}

/// Compares a result with a line of answers, and values its witnesses.
fn assert_matches(found: &Value, case: &Value, machine: &Mealy) {
    for side in ["worst", "best"] {
        let (extreme, witness) = (&found[side], &found[side]["witness"]);
        for key in ["accepted", "period", "attained"] {
            assert_eq!(extreme[key], case[side][key], "{side} {key} in {case}");
        }
        let (vigor, word) = replayed(machine, witness, &ltl(case["ltl"].as_str().unwrap()));
        let value = json!(vigor.value(&word));
        assert_eq!(value["accepted"], extreme["accepted"], "{side} in {case}");
        assert_eq!(value["period"] == extreme["period"], extreme["attained"], "{side} in {case}");
        if let Some(assumption) = case["assume"].as_str() {
            let (vigor, word) = replayed(machine, witness, &ltl(assumption));
            assert!(vigor.accepts(&word), "{side} in {case}");
        }
    }
    assert_eq!(found["typical"], case["typical"], "{case}");
}

/// Checks each line's model from its file, and as a black box if it has at most `small` states.
fn assert_cases(answers: &Path, models: &Path, small: usize) -> usize {
    let cases = json_lines(answers);
    for case in &cases {
        let path = models.join(case["model"].as_str().unwrap());
        let (formula, assume) = (case["ltl"].as_str().unwrap(), case["assume"].as_str());
        let mut arguments = vec!["check", "--json", "--ltl", formula, path.to_str().unwrap()];
        arguments.extend(assume.into_iter().flat_map(|assume| ["--assume", assume]));
        let (found, machine) = (&objects(&stdout_of(&arguments))[0], Mealy::read(&path).unwrap());
        assert_matches(found, case, &machine);
        assert_eq!(found["holds"], case["worst"]["accepted"]);

        if machine.state_count() <= small {
            let mut options = CheckOptions::default();
            options.assume = assume.map(ltl);
            let checkers = [Checker::new(&ltl(formula), &options).unwrap()];
            let system = Simulation::black_box(machine.clone());
            let mut session = ModelSession::new(system, &ModelOptions::default()).unwrap();
            let live = check_live(&mut session, &checkers, CheckUntil::Tested).unwrap();
            assert_matches(&json!(live.findings[0].assessment), case, &live.machine);
        }
        if let Some(expected) = case.get("over_inputs") {
            let language = input_language(&ltl(formula), &machine, &Limits::default()).unwrap();
            let [found, expected] =
                [language, Dpa::from_text(&expected.to_string(), &SpecOptions::default()).unwrap()]
                    .map(|dpa| VigorDpa::build(&dpa, &Limits::default()).unwrap());
            assert_eq!(found, expected, "{case}");
        }
    }
    cases.len()
}

#[test]
fn the_arbiters_have_their_known_results() {
    let root = Path::new(ROOT);
    assert_eq!(
        assert_cases(&root.join("tests/data/arbiters.jsonl"), &root.join("examples"), 99),
        5
    );
}

#[test]
#[ignore = "needs VIGOR_CASES"]
fn public_models_have_their_known_results() {
    let folder = external_cases("systems");
    assert!(assert_cases(&folder.join("expected.jsonl"), &folder, 9) > 200);
}

#[test]
#[ignore = "needs VIGOR_CASES"]
fn public_tls_servers_but_jsse_wait_for_change_cipher_spec() {
    let rule = r#"!(output contains "Finished") W input == "ChangeCipherSpec""#;
    let servers = std::fs::read_dir(external_cases("systems/public/tls")).unwrap();
    let servers = Vec::from_iter(servers.map(|entry| entry.unwrap().path().display().to_string()));
    let mut arguments = vec!["check", "--json", "--ltl", rule];
    arguments.extend(servers.iter().map(String::as_str));
    let results = objects(&stdout_of(&arguments));
    assert_eq!(results.len(), 4);
    for result in results {
        assert_eq!(result["holds"], !result["system"].as_str().unwrap().contains("JSSE"));
    }
}

#[test]
fn systems_rank_by_their_worst_run_and_then_their_typical_one() {
    let ran = arbiters().run(
        "check fair.ltl burst.dot clocked.dot priority.dot round-robin.dot slow.dot slow.dot --json",
    );
    let results = objects(&ran.ends(0, &[]).stdout);
    assert_eq!(column(&results, "place"), json!([5, 2, 6, 1, 3, 3]));
    let keys = Vec::from_iter(results[0].as_object().unwrap().keys());
    assert_eq!(keys, ["system", "place", "holds", "verdict", "states", "worst", "best", "typical"]);
    assert_eq!((&results[0]["verdict"], &results[0]["states"]), (&json!("proved"), &json!(8)));
}

#[test]
fn each_requirement_is_judged_on_its_own() {
    let ran = arbiters().run("check rules.ltl slow.dot round-robin.dot --json --fail-if-violated");
    let results = objects(&ran.ends(1, &["slow.dot on prompt has a rejected run"]).stdout);
    assert_eq!(column(&results, "requirement"), json!(["fair", "prompt", "fair", "prompt"]));
    assert_eq!(column(&results, "holds"), json!([true, false, true, true]));
    assert_eq!(column(&results, "overall_place"), json!([2, 2, 1, 1]));
}

#[test]
fn bars_work_on_the_worst_run() {
    let scratch = arbiters();
    scratch.run("check fair.ltl round-robin.dot --min-score 1/2 --fail-if-violated").ends(0, &[]);
    scratch.run("check fair.ltl round-robin.dot --min-score 0.51").ends(1, &["(0, 1/2) at worst"]);
    scratch.run("check fair.ltl priority.dot").ends(0, &[]);
}

#[test]
fn an_assumption_limits_the_runs_and_the_draws() {
    let scratch = arbiters();
    let assuming = |formula: &str| {
        let ran = scratch.run(&format!("check fair.ltl priority.dot --json --assume '{formula}'"));
        objects(&ran.ends(0, &[]).stdout).remove(0)
    };
    let pausing = assuming("GF !r1");
    assert_eq!((&pausing["holds"], &pausing["worst"]["attained"]), (&json!(true), &json!(false)));
    assert_eq!(assuming("G !r1")["typical"], json!({"accepted": 1.0, "period": [0.0, 1.0]}));
    assert_eq!(assuming("FG idle")["typical"], Value::Null);
    scratch
        .run("check fair.ltl priority.dot --assume 'F(g1 & g2)'")
        .ends(2, &["priority.dot: no run", "--assume"]);
}

#[test]
fn a_specification_too_large_to_build_is_checked() {
    let names = Vec::from_iter(('a'..='l').map(String::from));
    let each = Vec::from_iter(names.iter().map(|name| format!("GF {name}"))).join(" & ");
    let in_turn = Mealy::from_fn(["go", "wait"], 0, &Limits::default(), |&next: &usize, input| {
        ((next + 1 - input.index()) % names.len(), &names[next])
    });
    let scratch = Scratch::new();
    scratch.write("turns.dot", in_turn.unwrap().to_dot());
    let letters = names.join(",");
    let ran = scratch.run(&format!("check --ltl '{each}' --letters {letters} turns.dot --json"));
    let found = &objects(&ran.ends(0, &[]).stdout)[0];
    assert_eq!(found["worst"]["period"], json!(["0", "-1"]));
    assert_eq!(found["best"]["period"], json!(["0", "1"]));
}

#[test]
fn a_misspelt_proposition_gets_the_nearest_word() {
    let ran = arbiters().run("check --ltl 'G(idel -> F g1)' priority.dot");
    ran.ends(0, &["priority.dot", "`idel`", "`idle`"]);
}

#[test]
fn keys_of_json_outputs_are_fields() {
    let scratch = Scratch::new();
    let output = |input: Letter| [r#"{"delay": 3}"#, r#"{"error": true}"#][input.index()];
    let machine = Mealy::from_fn(["get", "put"], (), &Limits::default(), |_, i| ((), output(i)));
    scratch.write("api.dot", machine.unwrap().to_dot());
    let check = "check --ltl 'G(input == \"get\" -> delay == 3)' api.dot --fail-if-violated";
    scratch.run(check).ends(2, &["api.dot", "delay"]);
    scratch.run(&format!("{check} --missing false")).ends(0, &[]);
}

#[test]
fn a_long_witness_is_shortened_but_keeps_its_deciding_step() {
    let scratch = Scratch::new();
    let ring = Mealy::from_fn(["tick"], 0, &Limits::default(), |&count, _| {
        ((count + 1) % 100, if count == 49 { "<b>alarm" } else { "quiet" })
    });
    scratch.write("ring.dot", ring.unwrap().to_dot());
    let text = scratch.run("check --ltl 'G !alarm' ring.dot -o ring.svg").ends(0, &[]).stdout;
    let black = Vec::from_iter(text.lines().filter(|line| line.contains("black")));
    assert!(black.len() == 1 && black[0].contains(" 50 ") && text.lines().count() < 45, "{text}");
    assert!(
        scratch.read("ring.svg").contains("G !alarm") && !scratch.read("ring.svg").contains("<b>")
    );
}

#[test]
fn mistakes_are_refused_before_any_work() {
    let scratch = arbiters();
    scratch.run("check slow.dot burst.dot").ends(2, &["no specification", "--ltl"]);
    scratch.run("check fair.ltl").ends(2, &["no system"]);
    scratch.run("check fair.ltl slow.dot -o burst.dot").ends(2, &["--save-model"]);
    scratch.run("check fair.ltl slow.dot --stats s.json").ends(2, &["live system"]);
    scratch.run("check fair.ltl slow.dot --assume 'G('").ends(2, &["--assume:1:"]);
    scratch
        .run("check fair.ltl slow.dot --system cat --inputs a --save-model slow.dot")
        .ends(2, &["same file"]);
}

#[test]
fn a_live_system_is_tested_unless_finitely_many_steps_prove_it_wrong() {
    let scratch = arbiters();
    let live = |policy: &str, more: &str| {
        let system = format!("--system 'sh arbiter.sh {policy}' --inputs idle,r1,r2,r1+r2");
        let ran = scratch.run(&format!("check rules.ltl {system} --reset reset --json {more}"));
        objects(&ran.ends(0, &[]).stdout)
    };
    let fair = live("turns", "--save-model learned.dot --stats whole.json");
    assert_eq!(column(&fair, "verdict"), json!(["tested", "tested"]));
    let [learned, known] = ["learned.dot", "round-robin.dot"].map(|f| Mealy::read(scratch.path(f)));
    assert_eq!(learned.unwrap().difference(&known.unwrap()).unwrap(), None);

    assert_eq!(column(&live("priority", ""), "verdict"), json!(["tested", "proved"]));
    let assuming = live("priority", "--assume 'GF r1'");
    assert_eq!(column(&assuming, "verdict"), json!(["tested", "tested"]));

    let first = live("priority", "--first-violation --stats first.json");
    assert!(first.iter().any(|found| found["holds"] == false && found["stopped_early"] == true));
    let [first, whole] = ["first.json", "whole.json"].map(|f| scratch.json(f)["steps"].as_u64());
    assert!(first.unwrap() * 5 < whole.unwrap());
}

#[test]
fn a_violation_that_only_a_hypothesis_has_is_not_reported() {
    // The first hypothesis never answers `done`. Playing its worst run is what shows that it does.
    let slow = Mealy::from_fn(["poll"], 0, &Limits::default(), |&polls: &u32, _| {
        ((polls + 1) % 2, if polls == 1 { "done" } else { "busy" })
    });
    let mut options = ModelOptions::default();
    options.tests = Some(0);
    let mut session = ModelSession::new(Simulation::black_box(slow.unwrap()), &options).unwrap();
    let checkers = [Checker::new(&ltl("GF done"), &CheckOptions::default()).unwrap()];
    let live = check_live(&mut session, &checkers, CheckUntil::FirstViolation).unwrap();
    assert!(live.findings[0].assessment.holds() && live.machine.state_count() == 2);
}

#[test]
fn a_requirement_that_learning_stopped_short_of_is_unfinished() {
    let arbiter = Mealy::read(Path::new(ROOT).join("examples/arbiters/priority.dot")).unwrap();
    let system = Simulation::black_box(arbiter);
    let mut session = ModelSession::new(system, &ModelOptions::default()).unwrap();
    let checkers =
        [FAIR, "G(r1 -> g1)"].map(|f| Checker::new(&ltl(f), &Default::default()).unwrap());
    let live = check_live(&mut session, &checkers, CheckUntil::FirstViolation).unwrap();
    let verdicts = Vec::from_iter(live.findings.iter().map(|finding| finding.verdict));
    assert_eq!(verdicts, [Verdict::Tested, Verdict::Unfinished]);
}
