//! A scratch folder with a config in it.

use crate::support::{
    self,
    scratch::{Scratch, wait_until},
};
use serde_json::Value;
use std::{
    collections::HashMap,
    fs,
    ops::Deref,
    process::{Child, Command, Stdio},
};

pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// Holds `config.toml`, beside the named cases.
pub struct Lab(Scratch);

impl Deref for Lab {
    type Target = Scratch;

    fn deref(&self) -> &Scratch {
        &self.0
    }
}

impl Lab {
    pub fn new(config: &str) -> Self {
        let lab = Self(Scratch::new());
        lab.write("config.toml", config);
        lab
    }

    /// Writes a file, and makes its folder.
    pub fn write(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        self.0.write(name, text);
    }

    /// `vigor` with these arguments, in which `$READY` is the folder of ready configs.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = self.0.command(arguments);
        command.env("READY", format!("{ROOT}/experiments/configs"));
        command
    }

    /// Expects this exit status, and returns standard output and then standard error.
    #[track_caller]
    pub fn exits(&self, status: i32, arguments: &str) -> String {
        let output = self.command(arguments).output().unwrap();
        let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert_eq!(output.status.code(), Some(status), "{arguments}: {text}");
        text
    }

    /// Runs the config into the folder `out`, and returns its records.
    #[track_caller]
    pub fn run(&self, out: &str) -> Vec<Value> {
        self.exits(0, &format!("run config.toml --out {out}"));
        self.records(out)
    }

    /// A folder's records, without their times.
    pub fn records(&self, folder: &str) -> Vec<Value> {
        let mut records = support::json_lines(&self.path(folder).join("results.jsonl"));
        for record in &mut records {
            record["seconds"].take();
            let rounds = record["by_round"].as_array_mut().unwrap();
            let times = rounds.iter_mut().filter_map(|round| round.get_mut("seconds"));
            times.for_each(|seconds| *seconds = Value::Null);
        }
        records
    }

    /// The rows of a CSV file, as objects whose values are text.
    pub fn csv(&self, name: &str) -> Vec<Value> {
        let rows = csv::Reader::from_path(self.path(name)).unwrap().into_deserialize();
        rows.map(|row: Result<HashMap<String, String>, _>| serde_json::json!(row.unwrap()))
            .collect()
    }

    /// Starts a run, and returns once the file `sign` exists.
    pub fn start_until(&self, arguments: &str, sign: &str) -> Child {
        let mut command = self.command(arguments);
        let child = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
        wait_until(|| self.path(sign).exists());
        child
    }
}

pub fn column(records: &[Value], field: &str) -> Value {
    records.iter().map(|record| record[field].clone()).collect()
}

#[track_caller]
pub fn assert_has(text: &str, parts: &[&str]) {
    parts.iter().for_each(|part| assert!(text.contains(part), "no `{part}` in:\n{text}"));
}
