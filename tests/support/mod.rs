//! What the tests of the whole product share.
#![allow(dead_code, reason = "each test program uses a part of this")]

pub mod scratch;

use omega_vigor::{Dpa, SpecOptions, VigorDpa};
use serde_json::{Value, json};
use std::path::{Path, PathBuf};

/// The `vigor` program, run from the repository's root.
pub fn vigor() -> assert_cmd::Command {
    let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_vigor"));
    command.current_dir(env!("CARGO_MANIFEST_DIR"));
    command
}

/// Runs `vigor` with these arguments, expects success and returns its standard output.
pub fn stdout_of(arguments: &[&str]) -> String {
    String::from_utf8(vigor().args(arguments).assert().success().get_output().stdout.clone())
        .unwrap()
}

/// A specification with its right answers.
pub struct Case {
    pub name: String,
    pub dpa: Dpa,
    /// The whole record: `spec`, `classes`, `vigor`, `infix_ranks`, `values` and `explain`.
    pub record: Value,
}

impl Case {
    /// Asserts that `automaton` is exactly the case's vigor DPA.
    pub fn assert_is(&self, automaton: &VigorDpa, route: &str) {
        self.assert_is_json(&automaton.to_json().unwrap(), route);
        assert_eq!(automaton.class_count(), self.record["classes"], "{} by {route}", self.name);
    }

    /// Asserts that a JSON document is exactly the case's vigor DPA.
    pub fn assert_is_json(&self, document: &str, route: &str) {
        let essence = |document: &Value| {
            let states = document["states"].as_array().unwrap().iter();
            let states: Vec<_> =
                states.map(|state| json!([state["rank"], state["next"]])).collect();
            json!([document["letters"], document["initial"], states])
        };
        let found = essence(&serde_json::from_str(document).unwrap());
        assert_eq!(found, essence(&self.record["vigor"]), "{} by {route}", self.name);
    }
}

pub fn json_lines(path: &Path) -> Vec<Value> {
    let text = std::fs::read_to_string(path).unwrap_or_else(|e| panic!("{}: {e}", path.display()));
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

pub fn read_cases(path: &Path) -> Vec<Case> {
    let cases = json_lines(path).into_iter().map(|record| Case {
        name: record["name"].as_str().unwrap().to_owned(),
        dpa: Dpa::from_text(&record["spec"].to_string(), &SpecOptions::default()).unwrap(),
        record,
    });
    cases.collect()
}

/// The paper's ten languages, and `acb`.
pub fn named_cases() -> Vec<Case> {
    read_cases(&data("named.jsonl"))
}

/// 300 generated DPAs, most of them not minimal.
pub fn random_cases() -> Vec<Case> {
    read_cases(&data("random.jsonl"))
}

/// A path among the project's own cases.
pub fn data(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data").join(path)
}

/// A path among other people's files, which are kept outside the repository. A test that reads
/// them is ignored, and has `public_` in its name.
pub fn external_cases(path: &str) -> PathBuf {
    let folder = std::env::var_os("VIGOR_CASES").expect("set VIGOR_CASES to the folder of cases");
    Path::new(&folder).join(path)
}
