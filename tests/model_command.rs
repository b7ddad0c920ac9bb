//! `vigor model`, and its targets on other people's models.

mod support;

use omega_vigor::{Mealy, ModelOptions, Simulation, learn_model};
use std::{fs, path::PathBuf};
use support::{external_cases, scratch::Scratch};

/// The state `again` behaves like `off`.
const LAMP: &str = r#"digraph {
  __start0 -> off
  off -> dim [label="press / on"]       off -> off [label="wait / dark"]
  dim -> bright [label="press / on"]    dim -> dim [label="wait / lit"]
  bright -> again [label="press / off"] bright -> bright [label="wait / lit"]
  again -> dim [label="press / on"]     again -> off [label="wait / dark"]
}"#;
const LIVE: &str = "--system 'vigor serve lamp.dot' --inputs press,wait --reset reset";

fn scratch() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("lamp.dot", LAMP);
    scratch
}

#[test]
fn a_file_and_its_live_system_give_the_same_minimal_model() {
    let (scratch, minimal) = (scratch(), Mealy::from_dot(LAMP).unwrap().minimised().to_dot());
    let exact = scratch.run("model lamp.dot --stats exact.json").ends(0, &["proved", "3 states"]);
    let live = scratch.run(&format!("model {LIVE} --stats live.json")).ends(0, &["600 tests"]);
    let complete = scratch.run(&format!("model {LIVE} --tests 0 --extra-states 2"));
    let complete = complete.ends(0, &["right unless the system has more than 5 states"]);
    assert_eq!([exact.stdout, live.stdout, complete.stdout], [minimal.as_str(); 3]);
    let (exact, live) = (scratch.json("exact.json"), scratch.json("live.json"));
    assert_eq!((&exact["states"], &exact["testing_resets"]), (&3.into(), &0.into()));
    for count in ["resets", "steps"] {
        let testing = live[format!("testing_{count}")].as_u64().unwrap();
        assert!(0 < testing && testing < live[count].as_u64().unwrap());
    }
}

#[test]
fn a_limit_leaves_the_last_hypothesis_marked_as_unfinished() {
    let scratch = scratch();
    scratch.run("model lamp.dot --max-queries 1 -o m.dot").ends(4, &["no hypothesis yet"]);
    assert!(!scratch.path("m.dot").exists());
    let stopped = scratch.run(&format!("model {LIVE} --max-queries 50 -o m.dot --stats s.json"));
    stopped.ends(4, &["raise --max-queries", "marked unfinished"]);
    assert_eq!(scratch.json("s.json")["verdict"], "unfinished");
    scratch.run("model m.dot").ends(0, &["m.dot: the model is marked as unfinished"]);
}

#[test]
fn bad_requests_are_refused_before_any_work() {
    let scratch = scratch();
    scratch.write("gap.dot", LAMP.replace(r#"dim -> dim [label="wait / lit"]"#, ""));
    let missing = "gap.dot:3:10: the state `dim` has no transition for the input `wait`";
    scratch.run("model gap.dot").ends(2, &[missing]);
    scratch.run("model lamp.dot --max-states 2").ends(4, &["raise --max-states"]);
    scratch.run("model lamp.dot --max-states 3").ends(0, &[]);
    scratch.run("model").ends(2, &["there is no system"]);
    scratch.run("model lamp.dot -o ./lamp.dot").ends(2, &["the same file"]);
    scratch.run(&format!("model lamp.dot {LIVE}")).ends(2, &["cannot be used with"]);
    assert_eq!(scratch.read("lamp.dot"), LAMP);
}

fn public_models() -> Vec<(PathBuf, Mealy)> {
    let entries = |folder| fs::read_dir(folder).into_iter().flatten().map(|e| e.unwrap().path());
    let mut paths: Vec<_> = entries(external_cases("systems/public")).flat_map(entries).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "dot"));
    assert_eq!(paths.len(), 23);
    paths.into_iter().map(|path| (path.clone(), Mealy::read(path).unwrap())).collect()
}

#[test]
#[ignore = "reads other people's files"]
fn public_models_are_learned_exactly_within_the_targets() {
    let (mut cost, mut rounds) = (0, 0);
    for (path, model) in public_models() {
        let learned = learn_model(Simulation::exact(model.clone()), &ModelOptions::default());
        let learned = learned.unwrap();
        assert_eq!(learned.machine, model.minimised(), "{}", path.display());
        cost += learned.stats.resets + learned.stats.steps;
        rounds += learned.stats.rounds;
    }
    assert!(cost <= 82_000 && rounds <= 600, "{cost} resets and steps, {rounds} rounds");
}

#[test]
#[ignore = "reads other people's files"]
fn public_models_of_up_to_25_states_are_learned_through_serve() {
    let scratch = Scratch::new();
    for (path, model) in public_models().iter().filter(|(_, model)| model.state_count() <= 25) {
        fs::write(scratch.path("m.dot"), fs::read(path).unwrap()).unwrap();
        scratch.write("inputs", model.inputs().join("\n"));
        let ran =
            scratch.run("model --system 'vigor serve m.dot' --inputs-file inputs --reset reset");
        assert_eq!(ran.ends(0, &[]).stdout, model.minimised().to_dot(), "{}", path.display());
    }
}
