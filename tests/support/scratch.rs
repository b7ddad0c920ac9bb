//! A scratch folder in which to run `vigor` with teacher programs.

use serde_json::Value;
use std::{
    env, fs,
    path::{Path, PathBuf},
    process::{Command, Output},
    time::{Duration, Instant},
};

/// Far longer than anything here takes, so that a hang is a failure.
pub const PATIENCE: Duration = Duration::from_secs(120);

/// Holds the named cases as `NAME.json`. Commands run in it, with `vigor` on the path.
pub struct Scratch(tempfile::TempDir);

/// What a finished command did.
#[derive(Debug)]
pub struct Ran {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Ran {
    /// Asserts the exit status, and that standard error holds each of these texts.
    #[track_caller]
    pub fn ends(self, status: i32, texts: &[&str]) -> Self {
        assert_eq!(self.status, Some(status), "{}", self.stderr);
        for text in texts {
            assert!(self.stderr.contains(text), "no `{text}` in:\n{}", self.stderr);
        }
        self
    }
}

impl Scratch {
    pub fn new() -> Self {
        let scratch = Self(tempfile::tempdir().unwrap());
        for case in super::named_cases() {
            scratch.write(&format!("{}.json", case.name), case.record["spec"].to_string());
        }
        scratch
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.path(name), content).unwrap();
    }

    /// A file's text, or nothing if it is missing.
    pub fn read(&self, name: &str) -> String {
        String::from_utf8_lossy(&fs::read(self.path(name)).unwrap_or_default()).into_owned()
    }

    pub fn json(&self, name: &str) -> Value {
        serde_json::from_str(&self.read(name)).unwrap()
    }

    /// `vigor`, with these arguments as the shell splits them.
    pub fn command(&self, arguments: &str) -> Command {
        let folder = Path::new(env!("CARGO_BIN_EXE_vigor")).parent().unwrap();
        let mut command = Command::new("sh");
        command.arg("-c").arg(format!("exec vigor {arguments}")).current_dir(self.0.path());
        command.env("PATH", format!("{}:{}", folder.display(), env::var("PATH").unwrap()));
        command
    }

    pub fn run(&self, arguments: &str) -> Ran {
        self.run_with_input(arguments, "")
    }

    pub fn run_with_input(&self, arguments: &str, input: &str) -> Ran {
        let mut command = assert_cmd::Command::from_std(self.command(arguments));
        let Output { status, stdout, stderr } =
            command.write_stdin(input).timeout(PATIENCE).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Ran { status: status.code(), stdout: text(stdout), stderr: text(stderr) }
    }
}

pub fn named_case(name: &str) -> super::Case {
    super::named_cases().into_iter().find(|case| case.name == name).unwrap()
}

/// The queries of all kinds in a `--stats` object.
pub fn query_total(stats: &Value) -> u64 {
    stats["queries"].as_object().unwrap().values().map(|count| count.as_u64().unwrap()).sum()
}

#[track_caller]
pub fn wait_until(mut done: impl FnMut() -> bool) {
    let start = Instant::now();
    while !done() {
        assert!(start.elapsed() < PATIENCE, "waited in vain");
        std::thread::sleep(Duration::from_millis(1));
    }
}

/// Sends a signal, such as `INT`, to a child.
pub fn signal(child: &std::process::Child, name: &str) {
    let kill = format!("kill -s {name} {}", child.id());
    assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
}
