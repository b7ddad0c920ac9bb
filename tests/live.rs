//! Live systems that work, crash, hang, print noise or change their minds, as real processes.
#![cfg(unix)]

mod support;

use omega_vigor::{Limits, Mealy};
use std::{
    fs::File,
    io::{BufRead, BufReader},
    net::{SocketAddr, TcpListener, TcpStream},
    os::fd::OwnedFd,
    process::{Command, Stdio},
    sync::mpsc,
    thread,
};
use support::scratch::{PATIENCE, Ran, Scratch, signal, wait_until};

const SYSTEM: &str = "--system 'exec sh system'";
const MODEL: &str =
    "model --inputs up,zero --tests 60 --extra-states 2 -o learned.dot --stats stats.json";

/// What [`write_system`] implements.
fn counter() -> Mealy {
    let step = |&count: &u8, input: omega_vigor::Letter| match (input.index(), count) {
        (0, _) => ((count + 1) % 3, "done"),
        (_, 0) => (count, "yes"),
        _ => (count, "no"),
    };
    Mealy::from_fn(["up", "zero"], 0, &Limits::default(), step).unwrap()
}

/// A script that counts modulo 3, and logs its input. It runs `start` once, and `before` on each
/// line, where `$lines` counts the lines and `$n` is the state.
fn write_system(scratch: &Scratch, start: &str, before: &str) {
    let script = format!(
        r#"echo last words >&2; n=0; lines=0; echo start >> log; {start}
        while read -r input; do
            echo "$input" >> log; lines=$((lines + 1)); {before}
            case $input in
                reset) n=0; echo "ok $lines";;
                clear) n=0;;
                up) n=$(((n + 1) % 3)); printf ' done\r\n';;
                zero) [ $n = 0 ] && echo yes || echo no;;
            esac
        done"#
    );
    scratch.write("system", script);
    scratch.write("log", "");
}

fn logged(scratch: &Scratch, lines: &[&str]) -> usize {
    scratch.read("log").lines().filter(|line| lines.contains(line)).count()
}

fn learn(scratch: &Scratch, options: &str) -> Ran {
    scratch.run(&format!("{MODEL} {SYSTEM} {options}"))
}

#[track_caller]
fn assert_learned(scratch: &Scratch) {
    let learned = Mealy::read(scratch.path("learned.dot")).unwrap();
    assert_eq!(learned.difference(&counter()).unwrap(), None);
    std::fs::remove_file(scratch.path("learned.dot")).unwrap();
}

/// Serves each connection with a process of its own that runs the script, as inetd does.
fn listen(scratch: &Scratch) -> SocketAddr {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let (address, folder) = (listener.local_addr().unwrap(), scratch.path("."));
    thread::spawn(move || {
        for socket in listener.incoming() {
            let socket = OwnedFd::from(socket.unwrap());
            let mut shell = Command::new("sh");
            shell.arg("system").current_dir(&folder).stderr(Stdio::null());
            let mut child =
                shell.stdin(socket.try_clone().unwrap()).stdout(socket).spawn().unwrap();
            thread::spawn(move || child.wait());
        }
    });
    address
}

#[test]
fn every_way_in_gives_the_same_model_and_counts_what_the_system_saw() {
    let scratch = Scratch::new();
    let (server, mut all_counts) = (format!("--connect {}", listen(&scratch)), Vec::new());
    for endpoint in [SYSTEM, &server] {
        for (options, reset) in [
            ("", "start"),
            ("--jobs 3", "start"),
            ("--reset reset", "reset"),
            ("--reset reset --jobs 3", "reset"),
            ("--reset clear --no-reset-reply", "clear"),
        ] {
            write_system(&scratch, "", "");
            scratch.run(&format!("{MODEL} {endpoint} {options}")).ends(0, &["tested"]);
            assert_learned(&scratch);
            let stats = scratch.json("stats.json");
            assert_eq!(stats["resets"], logged(&scratch, &[reset]), "{endpoint} {options}");
            assert_eq!(stats["steps"], logged(&scratch, &["up", "zero"]), "{endpoint} {options}");
            if reset != "start" {
                assert_eq!(logged(&scratch, &["start"]) > 1, options.contains("--jobs"));
            }
            all_counts.push([stats["resets"].clone(), stats["steps"].clone()]);
        }
    }
    assert!(all_counts.iter().all(|counts| *counts == all_counts[0]), "{all_counts:?}");
}

#[test]
fn each_failure_names_the_word_and_quotes_standard_error() {
    let scratch = Scratch::new();
    for (fault, cause) in [
        ("exit 7", "it exited with status 7"),
        ("kill -s SEGV $$", "it was killed (signal: 11"),
        ("sleep 300", "it timed out"),
        ("printf do; exit", "it ended within a line"),
        (r"printf '\377\033[2J\n'", "its output is not UTF-8"),
        ("cat /dev/zero", "a line of more than 64 KiB"),
    ] {
        write_system(&scratch, "", &format!("[ $n$input = 2up ] && {{ {fault}; }}"));
        let timeout = if cause.contains("timed out") { "--timeout 2" } else { "" };
        let ran = learn(&scratch, &format!("--reset reset {timeout}"));
        let ran = ran.ends(3, &["the system failed on `up` after `", cause, "| last words"]);
        assert!(ran.stderr.len() < 2000 && !ran.stderr.contains('\x1b'));
        assert_eq!(scratch.json("stats.json")["verdict"], "unfinished");
    }
    learn(&scratch, "--reset clear --timeout 1")
        .ends(3, &["failed on the reset line `clear`", "--no-reset-reply"]);
}

#[test]
fn a_retry_replays_the_word_from_a_reset() {
    let scratch = Scratch::new();
    // It crashes the first three times that it is in state 2, which only a replay leads back to.
    let crash =
        "[ $n$input = 2up ] && [ $(grep -c crash log) -lt 3 ] && echo crash >> log && exit 9";
    for reset in ["", "--reset reset"] {
        write_system(&scratch, "", crash);
        learn(&scratch, &format!("{reset} --retries 3")).ends(0, &["status 9; retry 3 of 3"]);
        assert_learned(&scratch);
    }
    write_system(&scratch, "", crash);
    learn(&scratch, "--retries 2").ends(3, &["3 times: it exited with status 9"]);
}

#[test]
fn a_replay_that_differs_shows_both_outputs() {
    let scratch = Scratch::new();
    let damage = "[ -e damaged ] && echo broken && continue; [ $n = 1 ] && : > damaged && exit 9";
    write_system(&scratch, "", damage);
    learn(&scratch, "--retries 1").ends(3, &["when the word was replayed", " = broken"]);
}

#[test]
fn a_dropped_connection_is_a_failure_that_a_retry_mends() {
    let scratch = Scratch::new();
    let address = listen(&scratch);
    let command = format!("{MODEL} --connect {address} --reset reset");
    write_system(&scratch, "", "[ $lines = 100 ] && kill -s KILL $$");
    scratch.run(&command).ends(3, &["it closed the connection", &format!("address: {address}")]);
    scratch.run(&format!("{command} --retries 1 --jobs 2")).ends(0, &["retry 1 of 1"]);
    assert_learned(&scratch);

    // The near end of a connection holds a port on which nothing listens.
    let holder = TcpStream::connect(address).unwrap();
    let refused = scratch.run(&format!("{MODEL} --connect {}", holder.local_addr().unwrap()));
    refused.ends(3, &["it cannot be reached", "check that the server runs"]);
}

#[test]
fn noise_is_never_learned_as_an_output() {
    let scratch = Scratch::new();
    let (greeting, slow) = ("echo Welcome", "sleep 0.1");
    for (start, before, options) in [
        (greeting, "", ""),
        (greeting, "", "--reset reset --retries 1"),
        // Each output is shifted by one step, and no surplus line is ever waiting.
        (greeting, slow, "--reset reset"),
        ("echo Welcome; sleep 0.5", "", ""),
        ("", r"[ $n = 2 ] && printf 'debug\nno\n' && continue", "--reset reset"),
    ] {
        write_system(&scratch, start, before);
        learn(&scratch, options).ends(3, &["a line that no query asked for", "no greeting"]);
    }
    write_system(&scratch, "", "");
    learn(&scratch, "--reset reset --no-reset-reply").ends(3, &["leave out --no-reset-reply"]);
}

#[test]
fn two_outputs_for_one_word_are_shown_and_votes_settle_them() {
    let scratch = Scratch::new();
    write_system(&scratch, "", "[ $lines = 40 ] && input=$input!; case $input in
        reset!) input=reset; lines=39;; up!) n=$(((n + 1) % 3)); echo glitch;; *!) echo glitch;; esac");
    learn(&scratch, "--reset reset").ends(3, &["two outputs", "glitch", "--votes"]);
    learn(&scratch, "--reset reset --votes 3 --journal journal").ends(0, &[]);
    assert_learned(&scratch);
    learn(&scratch, "--reset reset --journal journal --trust-journal").ends(0, &[]);
    assert_learned(&scratch);
}

#[test]
fn a_run_that_is_killed_resumes_from_its_journal() {
    let scratch = Scratch::new();
    let options = "--reset reset --journal journal";
    write_system(&scratch, "", "");
    learn(&scratch, "--reset reset").ends(0, &[]);
    assert_learned(&scratch);
    let whole = logged(&scratch, &["reset"]);

    write_system(&scratch, "", "[ $(grep -c reset log) = 15 ] && : > stuck && sleep 300");
    let mut vigor = scratch.command(&format!("{MODEL} {SYSTEM} {options}")).spawn().unwrap();
    wait_until(|| scratch.path("stuck").exists());
    learn(&scratch, options).ends(2, &["another run is writing this journal"]);
    signal(&vigor, "KILL");
    vigor.wait().unwrap();

    write_system(&scratch, "", "");
    learn(&scratch, &format!("{options} --trust-journal")).ends(0, &[]);
    assert_learned(&scratch);
    assert!(logged(&scratch, &["reset"]) <= whole - 10, "most of the 14 words are spared");

    write_system(&scratch, "", "[ $input = zero ] && echo maybe && continue");
    learn(&scratch, options).ends(3, &["journal", "maybe"]);
}

/// All that the system starts holds a named pipe open, so its end shows that none is left.
#[test]
fn no_process_outlives_a_run() {
    let scratch = Scratch::new();
    assert!(Command::new("mkfifo").arg(scratch.path("alive")).status().unwrap().success());
    let start = "exec 3>alive; trap '' HUP INT TERM; sleep 300 >/dev/null & echo ready >&3";
    for (before, signal_name) in
        [("", None), ("exit 1", None), ("sleep 300", Some("INT")), ("sleep 300", Some("KILL"))]
    {
        write_system(&scratch, start, before);
        let mut command = scratch.command(&format!("{MODEL} {SYSTEM} --reset reset"));
        let mut vigor = command.stderr(Stdio::null()).spawn().unwrap();
        let mut alive = BufReader::new(File::open(scratch.path("alive")).unwrap()).lines();
        assert_eq!(alive.next().unwrap().unwrap(), "ready");
        signal_name.iter().for_each(|name| signal(&vigor, name));
        let (sender, ended) = mpsc::channel();
        thread::spawn(move || sender.send(alive.count()));
        assert!(ended.recv_timeout(PATIENCE).is_ok(), "{before} {signal_name:?}");
        vigor.wait().unwrap();
    }
}

#[test]
fn a_program_that_outlasts_its_input_is_waited_for_only_once() {
    let scratch = Scratch::new();
    write_system(&scratch, "", "");
    let ran = scratch.run(&format!("{MODEL} --system 'sh system; sleep 300'"));
    assert_eq!(ran.ends(0, &[]).stderr.matches("goes on after its input ends").count(), 1);
    assert_learned(&scratch);
}

#[test]
fn serve_acts_as_a_model() {
    let scratch = Scratch::new();
    scratch.write("counter.dot", counter().to_dot());
    let ran = scratch.run_with_input("serve counter.dot", "up\r\nzero\n\nreset\nzero\nzreo\nup\n");
    assert_eq!(ran.ends(2, &["did you mean `zero`?"]).stdout, "done\nno\nok\nyes\n");
    scratch.run("serve counter.dot --reset up").ends(2, &["both the reset line and an input"]);
    scratch.write("inputs", "\u{feff}zero\r\nup\r\n");
    let served = "model --system 'vigor serve counter.dot' --reset reset -o learned.dot";
    scratch.run(&format!("{served} --inputs-file inputs")).ends(0, &[]);
    assert_learned(&scratch);
    scratch
        .run(&format!("{served} --inputs 'up, \"down, far\"'"))
        .ends(3, &["| error: unknown input `down, far`"]);
}

#[test]
fn a_system_that_is_named_wrongly_is_not_started() {
    let scratch = Scratch::new();
    write_system(&scratch, "", "");
    for (arguments, cause) in [
        ("--system 'sh system'", "--inputs"),
        ("--system 'sh system' --inputs a,a", "`a`"),
        ("--system 'sh system' --inputs-file missing", "missing: cannot read it"),
        ("--system 'sh system' --inputs a --no-reset-reply", "--reset"),
        ("--system 'sh system' --inputs a --reset ''", "the reset line is blank"),
        ("--system 'sh system' --inputs a --journal same --stats same", "the same file"),
        ("--system ' ' --inputs a", "the system's command is empty"),
        ("--connect 7000 --inputs a", "write HOST:PORT"),
    ] {
        scratch.run(&format!("model {arguments}")).ends(2, &[cause]);
    }
    assert_eq!(scratch.read("log"), "");
}
