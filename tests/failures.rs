//! Teachers that crash, hang, print noise or change their minds, as real child processes.
#![cfg(unix)]

mod support;

use omega_vigor::{
    Alphabet, EachTeacher, Letter, ProcessOptions, ProcessTeacher, Query, Teacher, TeacherError,
};
use std::{
    fs::File,
    io::{BufRead, BufReader},
    process::{Command, Stdio},
    sync::mpsc,
    time::{Duration, Instant},
};
use support::scratch::{PATIENCE, Ran, Scratch, named_case, signal};

fn hello(answers: &str) -> String {
    let answers: Vec<_> = answers.split(',').collect();
    format!(r#"read -r _; echo '{{"letters": ["a", "b"], "answers": {answers:?}}}'"#)
}

/// Learns from a script that greets, says `last words` on standard error, and runs `body`.
fn learn_from(scratch: &Scratch, answers: &str, body: &str, options: &str) -> Ran {
    scratch.write("teacher", format!("echo last words >&2; {}\n{body}", hello(answers)));
    scratch.run(&format!("learn --exec 'exec sh teacher' --stats stats.json {options}"))
}

#[test]
fn each_failure_names_the_query_and_quotes_standard_error() {
    let scratch = Scratch::new();
    for (body, cause) in [
        ("exit 7", "it exited with status 7"),
        ("exit 0", "it exited with status 0"),
        ("kill -s KILL $$", "it was killed (signal: 9"),
        ("sleep 1000 & exit 5", "it exited with status 5"),
        ("exec >&-; sleep 1000", "it closed its standard output"),
        ("echo Loading model...; cat >/dev/null", "the line: Loading model..."),
        ("printf '\\377\\033[2J\\n'", "not UTF-8"),
        ("printf '{\"rank\": 1'", "malformed"),
        (r#"echo '{"answer": true}'"#, "the key \"rank\" is missing"),
        (r#"echo '{"rank": -3}'"#, "a whole number from -2 up"),
        (r#"echo '{"error": "the rig is off"}'"#, "it answered with an error: the rig is off"),
        ("cat /dev/zero", "a line of more than 16 MiB"),
    ] {
        let ran = learn_from(&scratch, "infix_rank", &format!("read -r _; {body}"), "");
        let ran = ran.ends(3, &["failed on infix_rank(", cause, "| last words"]);
        assert!(ran.stdout.is_empty() && ran.stderr.len() < 2000 && !ran.stderr.contains('\x1b'));
        assert_eq!(scratch.json("stats.json")["verdict"], "unfinished");
    }
}

#[test]
fn a_hang_times_out() {
    let scratch = Scratch::new();
    for body in ["sleep 1000", "while :; do printf ' '; sleep 0.1; done"] {
        learn_from(&scratch, "member", body, "--timeout 1 --jobs 2")
            .ends(3, &["failed on member(", "timed out", "| last words"]);
    }
}

#[test]
fn the_timeout_is_for_one_answer() {
    let mut options = ProcessOptions::default();
    options.timeout = Some(Duration::from_secs(2));
    let slow = r#"while read -r _; do sleep 0.1; echo '{"answer": true}'; done"#;
    let mut teacher =
        ProcessTeacher::start(&format!("{}; {slow}", hello("member")), &options).unwrap();
    let period = [Letter::new(0)];
    let queries = [Query::Member { spoke: &[], period: &period }; 25];
    assert_eq!(teacher.answer_all(&queries, &mut |_, _| Ok(())), Ok(()));
}

#[test]
fn a_teacher_that_never_reads_meets_the_timeout_or_the_deadline() {
    let long = vec![Letter::new(0); 200_000];
    for by_deadline in [false, true] {
        let (mut options, second) = (ProcessOptions::default(), Duration::from_secs(1));
        match by_deadline {
            true => options.deadline = Some(Instant::now() + second),
            false => options.timeout = Some(second),
        }
        let deaf = format!("{}; sleep 1000", hello("member"));
        let teachers: [Box<dyn Teacher>; 2] = [
            Box::new(ProcessTeacher::start(&deaf, &options).unwrap()),
            Box::new(EachTeacher::new("sleep 1000", Alphabet::named(["a"]).unwrap(), &options)),
        ];
        for mut teacher in teachers {
            match teacher.answer(Query::Member { spoke: &[], period: &long }) {
                Err(TeacherError::Limit(_)) if by_deadline => {}
                Err(TeacherError::Failed(why)) if !by_deadline && why.contains("timed out") => {}
                other => panic!("{other:?}"),
            }
        }
    }
}

#[test]
fn a_bad_greeting_is_a_failure() {
    let scratch = Scratch::new();
    for (script, cause) in [
        ("no-such-program", "status 127 (command not found)"),
        ("vigor serve missing.json", "| error: missing.json"),
        ("cat", "the key \"letters\" is missing"),
        (r#"echo '{"letters": ["a", "a"], "answers": ["member"]}'"#, "`a`"),
        (&hello("membr"), "did you mean `member`?"),
        ("seq 100000 >&2", "| 100000"),
    ] {
        scratch.write("teacher", script);
        let ran = scratch.run("learn --exec 'sh teacher'").ends(3, &["failed on hello", cause]);
        assert!(ran.stderr.lines().count() < 30);
    }
    scratch.write("teacher", r#"echo "{\"letters\": [\"$$\"], \"answers\": [\"member\"]}"; cat"#);
    scratch.run("learn --exec 'sh teacher' --jobs 2").ends(3, &["the teacher failed"]);
}

/// Accepts every word, and meets every hypothesis with this reply.
fn refuting(reply: &str) -> String {
    format!(
        r#"while read -r query; do case $query in
            *equivalent*) echo '{reply}';; *infix*) echo '{{"rank": -2}}';;
            *) echo '{{"answer": true}}';;
        esac; done"#
    )
}

#[test]
fn a_bad_counterexample_is_refused() {
    let scratch = Scratch::new();
    for (reply, cause) in [
        (r#"{"answer": false, "spoke": [], "period": ["z"]}"#, "unknown letter `z`"),
        (r#"{"answer": false, "spoke": ["a"], "period": []}"#, "at least one letter"),
        (r#"{"answer": false}"#, "the key \"spoke\" is missing"),
    ] {
        learn_from(&scratch, "member,equivalent", &refuting(reply), "")
            .ends(3, &["failed on equivalent(", cause, "| last words"]);
    }
    let none = refuting(r#"{"answer": false, "spoke": ["b"], "period": ["a"]}"#);
    for answers in ["member,equivalent", "infix_rank,equivalent"] {
        learn_from(&scratch, answers, &none, "").ends(3, &["counterexample", "b; cycle{a}"]);
    }
}

#[test]
fn a_surplus_answer_is_not_taken_for_the_next_one() {
    let twice = r#"while read -r _; do printf '{"answer": true}\n{"answer": true}\n'; done"#;
    learn_from(&Scratch::new(), "member", twice, "").ends(3, &["a line that no query asked for"]);
}

#[test]
fn clashing_answers_are_shown() {
    let scratch = Scratch::new();
    let rising = r#"while read -r query; do case $query in
        *'"infix": []'*) echo '{"rank": 1}';; *) echo '{"rank": 2}';; esac; done"#;
    learn_from(&scratch, "infix_rank", rising, "").ends(3, &["infix_rank(ε, ε) = 1", ") = 2"]);
    let fickle = r#"while read -r query; do
        if grep -qxF "$query" seen; then echo '{"answer": false}'; else echo '{"answer": true}'; fi
        echo "$query" >> seen; done"#;
    for options in ["", "--recheck 3"] {
        scratch.write("seen", "");
        learn_from(&scratch, "member", fickle, options)
            .ends(3, &["two answers to one question", ") = true", ") = false", "--votes 3"]);
    }
    let steady = "learn --exec 'vigor serve danger.json' --recheck 2 --json";
    named_case("danger").assert_is_json(&scratch.run(steady).ends(0, &[]).stdout, "recheck");
}

#[test]
fn a_language_that_is_not_regular_meets_a_limit() {
    // In the long run, there are more a than b.
    let counting = r#"set -f; while read -r query; do sum=0
        for token in ${query#*period}; do
            case $token in *a*) sum=$((sum + 1));; *b*) sum=$((sum - 1));; esac
        done
        [ $sum -gt 0 ] && echo '{"answer": true}' || echo '{"answer": false}'; done"#;
    let ran = learn_from(&Scratch::new(), "member", counting, "--max-queries 3000 --json");
    assert!(ran.ends(4, &["not ω-regular"]).stdout.contains("\"unfinished\": true"));
}

#[test]
fn retries_restart_a_teacher_and_then_give_up() {
    let scratch = Scratch::new();
    let tiring =
        r#"for _ in 1 2 3 4; do read -r query && echo "$query"; done | vigor serve danger.json"#;
    scratch.write("tiring", tiring);
    scratch.run("learn --exec 'sh tiring'").ends(3, &["it exited"]);
    let ran = scratch.run("learn --exec 'sh tiring' --retries 1 --jobs 2 --json");
    named_case("danger").assert_is_json(&ran.ends(0, &["retry 1 of 1"]).stdout, "retries");
    learn_from(&scratch, "member", "echo start >> starts; read -r _; exit 9", "--retries 2")
        .ends(3, &["3 times", "status 9"]);
    assert_eq!(scratch.read("starts").lines().count(), 3);
}

#[test]
fn only_status_1_is_a_no() {
    let scratch = Scratch::new();
    let learn = |script: &str, options: &str| {
        scratch.run(&format!("learn --letters a,b --exec-each 'echo why >&2; {script}' {options}"))
    };
    for (script, options, cause) in [
        ("exit 2", "--jobs 3", "status 2"),
        ("no-such-program", "", "status 127"),
        ("kill -s SEGV $$", "--retries 1", "2 times: it was killed"),
        ("sleep 1000", "--timeout 1", "timed out"),
    ] {
        learn(script, options).ends(3, &["failed on member(", cause, "| why"]);
    }
    learn("test -e warm || { touch warm; exit 2; }", "--retries 1 --tests 5").ends(0, &["retry"]);
    learn("echo \"Traceback (most recent call last):\" >&2; exit 1", "--tests 20")
        .ends(0, &["seems to have crashed"]);
}

/// Runs `vigor` with these arguments after `prelude`, which is a command that runs its arguments.
#[cfg(target_os = "linux")]
fn run_under(scratch: &Scratch, prelude: &str, arguments: &str) -> Ran {
    let plain = scratch.command("");
    let mut command = assert_cmd::Command::new("sh");
    command.envs(plain.get_envs().filter_map(|(name, value)| Some((name, value?))));
    command.arg("-c").arg(format!("{prelude} vigor {arguments}")).current_dir(scratch.path("."));
    let output = command.timeout(PATIENCE).output().unwrap();
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Ran { status: output.status.code(), stdout: text(&output.stdout), stderr: text(&output.stderr) }
}

#[test]
#[cfg(target_os = "linux")]
fn exit_statuses_are_read_although_sigchld_is_ignored() {
    // Some shells reset the signal, so GNU's `env` has to ignore it.
    let (scratch, ignoring) = (Scratch::new(), "exec env --ignore-signal=CHLD");
    if run_under(&scratch, ignoring, "--version").status != Some(0) {
        return eprintln!("skipped: this `env` cannot ignore a signal");
    }
    let learn = r#"learn --letters a,b --exec-each "grep -q 'cycle{.*a'" --tests 20 --json"#;
    let ran = run_under(&scratch, ignoring, learn).ends(0, &[]);
    named_case("inf-a").assert_is_json(&ran.stdout, "SIGCHLD ignored");
    run_under(&scratch, ignoring, "learn --exec 'exit 7'").ends(3, &["it exited with status 7"]);
}

#[cfg(target_os = "linux")]
const UNDER_1_GB: &str = "ulimit -v 1000000; exec";

#[test]
#[cfg(target_os = "linux")]
fn a_huge_answer_is_a_failure_and_no_allocation() {
    let scratch = Scratch::new();
    let list = |item: &str, count: usize| format!("[{}{item}]", format!("{item},").repeat(count));
    for (answer, cause) in [
        (format!(r#"{{"error": {}}}"#, list("0", 8_000_000)), "answered with an error: [0,0,"),
        (format!(r#"{{"spoke": {}}}"#, list(r#""""#, 5_000_000)), "more than 4194304 items"),
        (format!(r#"{{"answer": "{}"}}"#, "y".repeat(10_000_000)), "malformed"),
        (r#"{"length": 99999999999999999999999}"#.to_owned(), "malformed"),
    ] {
        scratch.write("answer", answer + "\n");
        scratch.write("teacher", format!("{}; read -r _; cat answer", hello("member")));
        let ran = run_under(&scratch, UNDER_1_GB, "learn --exec 'sh teacher'").ends(3, &[cause]);
        assert!(ran.stderr.len() < 2000);
    }
    scratch.write("greeting", format!("{{\"letters\": {}}}\n", list(r#""a""#, 4_000_000)));
    run_under(&scratch, UNDER_1_GB, "learn --exec 'cat greeting'").ends(3, &["65536 letters"]);
    let letters: Vec<_> = (0..100).map(|number| format!("l{number}")).collect();
    let greeting = format!(r#"{{"letters": {letters:?}, "answers": ["member"]}}"#);
    scratch.write("teacher", format!("echo '{greeting}'; read -r _; read -r _; cat /dev/zero"));
    // For each thread glibc reserves 64 MiB of addresses that it does not use, so cap the data.
    run_under(&scratch, "ulimit -d 1000000; exec", "learn --exec 'sh teacher' --jobs 100")
        .ends(3, &["a line of more than"]);
}

#[test]
#[cfg(target_os = "linux")]
fn a_huge_rank_or_counterexample_is_a_failure_and_no_allocation() {
    let scratch = Scratch::new();
    let learn = |answers: &str, body: &str, options: &str| {
        scratch.write("teacher", format!("{}; {body}", hello(answers)));
        run_under(&scratch, UNDER_1_GB, &format!("learn --exec 'sh teacher' {options}"))
    };
    let always = |rank: u64| format!(r#"while read -r _; do echo '{{"rank": {rank}}}'; done"#);
    for algorithm in ["family", "table", "tree"] {
        let options = format!("--tests 10 --algorithm {algorithm} --journal {algorithm}");
        learn("infix_rank", &always(2_000_000_000), &options)
            .ends(3, &["= 2000000000", "a rank is at most 10000"]);
        assert_eq!(scratch.read(algorithm).lines().count(), 1, "it must not reach the journal");
        assert!(matches!(learn("infix_rank", &always(10_000), &options).status, Some(0 | 3)));
    }
    learn("infix_rank", &always(u64::MAX), "").ends(3, &["malformed"]);
    scratch.write("family", scratch.read("family").replace("10000", "2000000000"));
    learn("infix_rank", &always(0), "--journal family --trust-journal")
        .ends(3, &["family:2: ", "= 2000000000"]);

    let spoke = r#""a","#.repeat(3_000_000);
    let reply = format!(r#"{{"answer": false, "spoke": [{spoke}"b"], "period": ["a"]}}"#);
    learn("member,equivalent", &refuting(&reply), "").ends(3, &["of 3000002 letters"]);
}

#[test]
#[cfg(target_os = "linux")]
fn serve_refuses_huge_requests_and_goes_on() {
    let scratch = Scratch::new();
    let automaton = |letters: &str, rank: &str, next: &str| {
        format!(
            r#"{{"query": "equivalent", "automaton": {{"format": "vigor-dpa", "version": 1,
            "letters": [{letters}], "initial": 0, "states": [{{"rank": {rank}, "next": [{next}]}}]}}}}"#
        )
        .replace('\n', "")
    };
    let many = r#""a","#.repeat(100_000) + r#""b""#;
    let exchanges = [
        ("x".repeat(70 << 20), "the line is over 64 MiB"),
        (automaton(&many, "0", "0, 0"), "more than 65536 letters"),
        (automaton(r#""a", "b""#, "0", "0, 2000000000"), "there is no state 2000000000"),
        (automaton(r#""a", "b""#, "2000000000", "0, 0"), "\"answer\": false"),
    ];
    scratch.write(
        "requests",
        exchanges.iter().map(|(line, _)| &**line).collect::<Vec<_>>().join("\n"),
    );
    let ran = run_under(&scratch, UNDER_1_GB, "serve inf-a.json < requests").ends(0, &[]);
    assert_eq!(ran.stdout.lines().count(), exchanges.len());
    for (reply, (_, expected)) in ran.stdout.lines().zip(&exchanges) {
        assert!(reply.contains(expected), "{reply}");
    }
}

/// All that the teacher starts holds a named pipe open, so its end shows that none is left.
#[test]
fn no_process_outlives_a_run() {
    let scratch = Scratch::new();
    assert!(Command::new("mkfifo").arg(scratch.path("alive")).status().unwrap().success());
    let prelude = "exec 3>alive; trap '' HUP INT TERM; sleep 300 >/dev/null & echo ready >&3";
    // `timeout` takes its command to a process group of its own.
    let escape = "timeout 300 sh -c 'echo escaped >&3; sleep 300' || sleep 300";
    let mut endings = vec![
        ("--exec", "vigor serve inf-a.json; sleep 300", None),
        ("--exec", "vigor serve inf-a.json", None),
        ("--exec", "exit 1", None),
        ("--timeout 1 --exec", escape, None),
        ("--timeout 1 --letters a --exec-each", escape, None),
    ];
    for name in ["INT", "TERM", "KILL"] {
        endings.extend(
            ["--exec", "--letters a --exec-each"].map(|way| (way, "sleep 300", Some(name))),
        );
    }
    for (way, body, signal_name) in endings {
        scratch.write("teacher", format!("{prelude}\n{body}"));
        let mut command = scratch.command(&format!("learn {way} 'sh teacher; exit 2'"));
        let mut vigor = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
        let mut alive = BufReader::new(File::open(scratch.path("alive")).unwrap()).lines();
        assert_eq!(alive.next().unwrap().unwrap(), "ready");
        signal_name.iter().for_each(|name| signal(&vigor, name));
        let (sender, ended) = mpsc::channel();
        std::thread::spawn(move || sender.send(alive.count()));
        assert!(ended.recv_timeout(PATIENCE).is_ok(), "{way} {body} {signal_name:?}");
        vigor.wait().unwrap();
    }
}
