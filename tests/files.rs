//! Where output goes: links, open files and closed pipes.
#![cfg(unix)]

mod support;

use std::{fs, os::unix::fs::symlink, process::Command};
use support::scratch::Scratch;

/// Runs a script in which `vigor` is the program, and returns its exit status.
fn shell(scratch: &Scratch, script: &str) -> i32 {
    let mut command = Command::new("sh");
    command.args(["-c", &format!("vigor() {{ \"$0\" \"$@\"; }}; {script}")]);
    command.arg(env!("CARGO_BIN_EXE_vigor")).current_dir(scratch.path(""));
    command.output().unwrap().status.code().unwrap()
}

#[test]
fn a_log_keeps_what_it_held_and_what_follows() {
    let scratch = Scratch::new();
    let automaton = scratch.run("build inf-a.json").stdout;
    symlink("/dev/stdout", scratch.path("link")).unwrap();
    symlink("/dev/fd", scratch.path("open")).unwrap();
    let mut names = vec!["/dev/stdout", "/dev/stderr", "/dev/fd/1", "/dev/fd/3", "link", "open/2"];
    if cfg!(target_os = "linux") {
        names.extend(["/proc/self/fd/1", "/proc/thread-self/fd/2", "/proc/$$/fd/1"]);
    }
    for name in names {
        for (redirection, earlier) in [(">>", "earlier\n"), (">", "")] {
            scratch.write("log", "earlier\n");
            let job = format!("echo before; vigor build inf-a.json -o {name} && echo after");
            assert_eq!(shell(&scratch, &format!("exec {redirection} log 2>&1 3>&1; {job}")), 0);
            assert_eq!(
                scratch.read("log"),
                format!("{earlier}before\n{automaton}after\n"),
                "{name}"
            );
        }
    }
    scratch.write("log", "earlier\n");
    assert_eq!(shell(&scratch, "vigor build inf-a.json -o /dev/fd/7 7>> log"), 0);
    assert_eq!(scratch.read("log"), format!("earlier\n{automaton}"));
}

#[test]
fn statistics_and_a_result_may_share_a_log_but_not_a_journal() {
    let scratch = Scratch::new();
    scratch.write("job.log", "earlier\n");
    scratch.run("learn inf-a.json -o /dev/stdout --stats /dev/stderr >> job.log 2>&1").ends(0, &[]);
    let log = scratch.read("job.log");
    assert!(
        log.starts_with("earlier\nrobustness DPA") && log.contains("\n{\"version\":1"),
        "{log}"
    );
    assert!(log.lines().last().unwrap().starts_with("proved"), "{log}");

    let shared = "learn inf-a.json --journal job.log --stats /dev/stdout >> job.log";
    scratch.run(shared).ends(2, &["name the same file"]);
    for unwritable in ["/dev/fd/9", "/dev/fd/5 5< job.log"] {
        scratch.run(&format!("build inf-a.json -o {unwritable}")).ends(2, &["cannot write it"]);
    }
    assert_eq!(scratch.read("job.log"), log);
}

#[test]
fn a_dangling_link_gets_its_file() {
    let scratch = Scratch::new();
    fs::create_dir(scratch.path("store")).unwrap();
    for (link, target) in
        [("out", "store/next"), ("store/next", "result"), ("lost", "nowhere/x"), ("loop", "loop")]
    {
        symlink(target, scratch.path(link)).unwrap();
    }
    scratch.run("learn inf-a.json -o out --stats store/result").ends(2, &["name the same file"]);
    scratch.run("build inf-a.json -o out").ends(0, &[]);
    assert_eq!(scratch.read("store/result"), scratch.run("build inf-a.json").stdout);
    scratch.run("build inf-a.json -o lost").ends(2, &["lost", "its folder does not exist"]);
    scratch.run("build inf-a.json -o loop").ends(2, &["loop", "in a circle"]);
    assert!(["out", "store/next", "lost", "loop"].iter().all(|l| scratch.path(l).is_symlink()));
}

#[test]
fn a_closed_pipe_changes_no_exit_status() {
    let scratch = Scratch::new();
    scratch.write("config.toml", "targets = [{ ltl = 'GFa' }]");
    scratch.write("trace", "{}\n{alarm}\n");
    scratch.write(
        "lamp.dot",
        r#"digraph { __start0 -> s; s -> s [label="on/alarm"]; s -> s [label="off/dark"] }"#,
    );
    scratch.run("run config.toml --shard 0/2 --out half").ends(0, &[]);
    for (status, arguments) in [
        (2, "report half --out all --strict"),
        (2, "report half --out all --strict --json"),
        (0, "report half --out all"),
        (0, "run config.toml --dry-run"),
        (0, "build inf-a.json"),
        (1, "monitor --ltl 'G !alarm' trace --fail-if-violated"),
        (4, "learn --ltl 'GFa & GFb' --max-queries 3"),
        (1, "check --ltl 'G !alarm' lamp.dot --fail-if-violated"),
        (1, "check --ltl 'G !alarm' lamp.dot --min-score 0.5 --json"),
        (4, "model lamp.dot --max-queries 1"),
    ] {
        for errors in ["", "2>&1"] {
            let (reader, writer) = std::io::pipe().unwrap();
            drop(reader);
            let arguments = format!("{arguments} {errors}");
            let output = scratch.command(&arguments).stdout(writer).output().unwrap();
            assert_eq!(output.status.code(), Some(status), "{arguments}");
        }
    }
}
