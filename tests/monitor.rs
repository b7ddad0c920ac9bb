//! `vigor monitor`, against `explain` and against sums worked out the slow way.

mod support;

use omega_vigor::{Letter, Monitor, Rank, Rational, State, TraceVerdict, VigorDpa, Window};
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};
use serde_json::{Value, json};
use std::{
    io::{BufRead, BufReader, Write},
    process::{Command, Stdio},
};
use support::{named_cases, stdout_of, vigor};

const RESPONSE: [&str; 3] = ["monitor", "--ltl", "G(req -> F grant)"];

fn objects(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// The exit status, standard output and standard error for a trace on standard input.
fn piped(arguments: &[&str], trace: &str) -> (i32, String, String) {
    let output = vigor().args(arguments).write_stdin(trace).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

#[test]
fn agrees_with_explain_on_random_traces_in_each_format() {
    let (mut rng, folder) = (Xoshiro256PlusPlus::seed_from_u64(1), tempfile::tempdir().unwrap());
    let save = |name: &str, text: String| {
        std::fs::write(folder.path().join(name), text).unwrap();
        folder.path().join(name).to_str().unwrap().to_owned()
    };
    for case in named_cases() {
        let (spec, alphabet) = (save("spec", case.record["spec"].to_string()), case.dpa.alphabet());
        let names: Vec<&str> = alphabet.letters().map(|letter| alphabet.name(letter)).collect();
        for length in [3, 60] {
            let word: Vec<_> =
                (0..length).map(|_| names[rng.random_range(0..names.len())]).collect();
            let explained =
                objects(&stdout_of(&["explain", &spec, "--json", "-w", &word.join(";")]));
            let expected = explained[0]["letters"].as_array().unwrap();
            let lines =
                |line: &dyn Fn(&str) -> String| word.iter().map(|l| line(l) + "\n").collect();
            let one_hot = |l: &str| names.iter().map(|&n| format!("{},", n == l)).collect();
            for text in [
                lines(&str::to_owned),
                format!("{}\n{}", names.join(","), lines(&one_hot)),
                lines(&|letter| json!({"event": letter}).to_string()),
            ] {
                let trace = save("trace", text);
                let mut found =
                    objects(&stdout_of(&["monitor", &spec, &trace, "--steps", "--json"]));
                let summary = found.pop().unwrap();
                let essence = |step: &Value| json!([step["letter"], step["rank"], step["color"]]);
                assert!(
                    found.iter().map(essence).eq(expected.iter().map(essence)),
                    "{}",
                    case.name
                );
                let count =
                    |color| expected.iter().filter(|step| step["color"] == color).count() as i64;
                let share = |good, bad| Rational::new(count(good) - count(bad), length).to_string();
                assert_eq!(
                    summary["score"],
                    json!([share("white", "black"), share("green", "red")])
                );
                assert_eq!(summary["colors"]["yellow"], count("yellow"));
            }
        }
    }
}

#[test]
fn verdicts_stretches_and_windows_match_their_definitions() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(2);
    for case in named_cases() {
        let vigor = VigorDpa::build(&case.dpa, &Default::default()).unwrap();
        for size in (1..6).cycle().take(30) {
            let (mut monitor, mut window) =
                (Monitor::new(&vigor), Window::new(size.try_into().unwrap()));
            let (mut real, mut scores) = (State::new(0), Vec::new());
            for length in 1..=20 {
                let letter = Letter::new(rng.random_range(0..vigor.alphabet().len()));
                let color = monitor.step(letter).color;
                window.push(color);
                scores.push(color.score());
                real = vigor.automaton().next(real, letter);
                let verdict = match vigor.automaton().rank(real) {
                    Rank::UNIVERSAL => TraceVerdict::Satisfied,
                    Rank::EMPTY => TraceVerdict::Violated,
                    _ => TraceVerdict::Open,
                };
                assert_eq!(monitor.verdict(), verdict);
                let first_black = scores.iter().position(|&score| score == [-1, 0]);
                assert_eq!(monitor.first_black(), first_black.map(|index| index as u64 + 1));

                let measure = |last: usize, steps: usize| {
                    let sum = [0, 1]
                        .map(|i| scores[last - steps..last].iter().map(|s| s[i]).sum::<i64>());
                    (sum, last as u64, steps as u64)
                };
                let seen = |s: omega_vigor::Stretch| (s.score, s.last, s.last + 1 - s.first);
                let all = (1..=length).flat_map(|last| (1..=last).map(move |n| measure(last, n)));
                assert_eq!(monitor.worst_stretch().map(seen), all.min().filter(|m| m.0 < [0, 0]));
                let steps = size.min(length);
                assert_eq!(
                    window.worst().map(seen),
                    (steps..=length).map(|l| measure(l, steps)).min()
                );
                assert_eq!(window.current().map(seen), Some(measure(length, steps)));
            }
        }
    }
}

#[test]
fn ranks_the_example_traces_and_draws_them() {
    let folder = tempfile::tempdir().unwrap();
    let (odd, picture) = (folder.path().join("<a&b>.txt"), folder.path().join("runs.svg"));
    std::fs::write(&odd, "{}\n".repeat(100_000) + "{req}\n{}\n{grant}\n").unwrap();
    let traces = ["starved", "good", "slow"].map(|name| format!("examples/traces/{name}.csv"));
    let mut arguments = [&RESPONSE[..], &traces.each_ref().map(String::as_str)].concat();
    arguments.extend([odd.to_str().unwrap(), "--json", "--timeline", picture.to_str().unwrap()]);
    let places: Vec<_> =
        objects(&stdout_of(&arguments)).iter().map(|o| o["place"].clone()).collect();
    assert_eq!(places, [4, 2, 3, 1]);
    let svg = std::fs::read_to_string(picture).unwrap();
    assert!(
        svg.contains("&lt;a&amp;b&gt;.txt")
            && svg.contains("256 steps a bar")
            && svg.len() < 80_000
    );

    vigor().args(RESPONSE).arg("--timeline").arg(&odd).arg(&traces[0]).assert().code(2);
    assert!(std::fs::read_to_string(odd).unwrap().starts_with("{}\n"));
}

#[test]
fn checks_set_the_exit_status() {
    let status =
        |options: &[&str], trace| piped(&[&["monitor", "--ltl", "G p"], options].concat(), trace);
    let (code, out, error) = status(&["--fail-if-violated", "--json"], "t,p\n0,1\n\n1,0\n2,1\n");
    assert_eq!((code, &*error), (1, "error: - is violated at step 2\n"));
    let report = &objects(&out)[0];
    assert_eq!(json!([report["first_black_line"], report["passed"]]), json!([4, false]));
    assert_eq!(report["score"], json!(["-1/3", "2/3"]));
    assert_eq!(status(&[], "!p\n").0, 0);
    assert_eq!(status(&["--fail-if-violated"], "p\np\n").0, 0);
    assert_eq!(status(&["--fail-if-violated"], "").0, 1);
    assert_eq!(status(&["--min-score", "2"], "p\n").0, 2);
    assert_eq!(status(&["--until-settled"], "p\n!p\nnonsense\n").0, 0);

    let scored = |options: &[&str]| piped(&[&RESPONSE, options].concat(), "{}\n{}\n{req}\n{}\n").0;
    assert_eq!(
        ["0.25", "1/4", "0.26", "-1,1"].map(|bar| scored(&["--min-score", bar])),
        [0, 0, 1, 0]
    );
    assert_eq!(["-.5", "-0.49"].map(|bar| scored(&["--window", "2", "--min-score", bar])), [0, 1]);
}

#[test]
fn an_empty_trace_is_open_unless_the_language_is_trivial() {
    for (formula, verdict) in [("G p", "open"), ("true", "satisfied"), ("false", "violated")] {
        let report = &objects(&piped(&["monitor", "--json", "--ltl", formula], "").1)[0];
        assert_eq!(json!([report["verdict"], report["score"]]), json!([verdict, ["0", "0"]]));
    }
}

#[test]
fn bad_input_exits_with_2_after_the_steps_before_it() {
    let (code, out, error) =
        piped(&[&RESPONSE[..], &["--steps", "--json"]].concat(), "req,grant\n1,0\n1,\n");
    assert_eq!((code, objects(&out).len()), (2, 1));
    assert!(error.starts_with("error: <stdin>:3: `grant` is empty"), "{error}");
    let (code, _, error) = piped(&["monitor", "-"], "G p");
    assert!(code == 2 && error.contains("standard input can hold only"), "{error}");
}

#[test]
fn answers_each_step_of_a_live_pipe_before_the_next() {
    for (header, step) in [("", "a\n"), ("a,b\r", "1,0\r"), ("", "{\"a\":1,\"b\":0}\r\n")] {
        let mut child = Command::new(env!("CARGO_BIN_EXE_vigor"))
            .args(["monitor", "--ltl", "GF a", "--letters", "a,b", "--steps", "--json"])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let (mut input, output) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
        let (sender, lines) = std::sync::mpsc::channel();
        std::thread::spawn(move || BufReader::new(output).lines().try_for_each(|l| sender.send(l)));
        input.write_all(header.as_bytes()).unwrap();
        for number in 1..=3 {
            input.write_all(step.as_bytes()).unwrap();
            let line = lines.recv_timeout(std::time::Duration::from_secs(60)).unwrap().unwrap();
            assert_eq!(objects(&line)[0]["step"], number);
        }
        drop(input);
        assert!(child.wait().unwrap().success());
    }
}

#[test]
fn says_why_a_settled_run_has_steps_of_the_other_verdict() {
    let command = ["monitor", "--json", "--ltl", "!close W check", "--letters", "open,check,close"];
    let run = |options: &[&str], trace| {
        let (_, out, error) = piped(&[&command, options].concat(), trace);
        let report = &objects(&out)[0];
        (json!([report["verdict"], report["colors"]["black"]]), error)
    };
    let (found, warning) = run(&[], "open\ncheck\nclose\nclose\n");
    assert_eq!(found, json!(["satisfied", 2]));
    for part in ["is satisfied, yet has black steps", "had not happened", "--until-settled"] {
        assert!(warning.contains(part), "{warning}");
    }
    assert!(run(&[], "close\ncheck\n").1.contains("is violated, yet has white steps"));
    let quiet = (json!(["satisfied", 0]), String::new());
    assert_eq!(run(&["--until-settled"], "open\ncheck\nclose\nclose\n"), quiet);
    assert_eq!(run(&[], "open\ncheck\n"), quiet);
}

#[test]
fn a_deadline_gives_no_credit_for_being_early_but_a_plain_f_does() {
    let places = |formula: &str| {
        let log = "run,ask,ok\nearly,1,0\nearly,0,1\nearly,0,0\nlate,1,0\nlate,0,0\nlate,0,1\n";
        let out = piped(&["monitor", "--json", "--by", "run", "--ltl", formula], log).1;
        Vec::from_iter(objects(&out).iter().map(|run| run["place"].clone()))
    };
    assert_eq!(places("G(ask -> F[0:3] ok)"), [1, 1]);
    assert_eq!(places("G(ask -> F ok)"), [1, 2]);
}

#[cfg(unix)]
#[test]
fn ctrl_c_on_a_live_pipe_keeps_the_summary_and_the_timeline() {
    for (check, status) in [("--min-score=-1,-1", 130), ("--fail-if-violated", 1)] {
        let scratch = support::scratch::Scratch::new();
        let arguments = format!("monitor --ltl 'G p' --steps --json --timeline t.svg {check}");
        let mut command = scratch.command(&arguments);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
        let mut child = command.spawn().unwrap();
        let (mut input, output) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
        // The last line is not whole, and must not become a step.
        input.write_all(b"t,p\n0,1\n1,0\n2,1").unwrap();
        let mut lines = BufReader::new(output).lines().map(Result::unwrap);
        assert_eq!(objects(&lines.nth(1).unwrap())[0]["step"], 2);
        support::scratch::signal(&child, "INT");
        support::scratch::wait_until(|| child.try_wait().unwrap().is_some());
        let summary = &objects(&lines.next().unwrap())[0];
        assert_eq!(json!([summary["length"], summary["first_black"]]), json!([2, 2]));
        assert_eq!(child.wait().unwrap().code(), Some(status));
        assert!(scratch.read("t.svg").contains("first black"));
    }
}
