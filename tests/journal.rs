//! Resuming from a journal, and refusing files that are not this run's journal.
#![cfg(unix)]

mod support;

use omega_vigor::{DpaTeacher, LearnOptions, Limits, learn_with_journal};
use rand::{RngExt, SeedableRng};
use serde_json::Value;
use std::{collections::HashSet, process::Stdio};
use support::scratch::{Scratch, named_case, query_total, signal, wait_until};
use vigor_automata::SeededRng;

/// The questions on the whole lines of a journal or of a log of the protocol.
fn questions(text: &str) -> Vec<String> {
    let lines = text.lines().filter_map(|line| line.parse::<Value>().ok());
    let question = |mut line: Value| match line["query"].as_str()? {
        "hello" => None,
        "equivalent" => Some(line["automaton"].to_string()),
        _ => {
            line.as_object_mut()?.retain(|key, _| !["rank", "length", "answer"].contains(&&**key));
            Some(line.to_string())
        }
    };
    lines.filter_map(question).collect()
}

/// Passes queries on to `vigor serve` and logs them, but stalls once the journal has `$1` answers.
const STALLING: &str = r#"while read -r query; do
        [ $1 -lt 99999 ] && [ -e journal ] && [ $(wc -l < journal) -gt $1 ] && sleep 300
        printf '%s\n' "$query" >> "$2"; printf '%s\n' "$query"
    done | vigor serve danger.json --answers $3"#;

#[test]
fn killed_runs_resume_and_repeat_only_confirming_questions() {
    let mut rng = SeededRng::seed_from_u64(3);
    for offers in ["infix_rank,equivalent", "member,equivalent", "infix_rank"] {
        let scratch = Scratch::new();
        scratch.write("teacher", STALLING);
        let options = "--tests 200 --json --stats stats.json";
        let unbroken =
            scratch.run(&format!("learn --exec 'sh teacher 99999 log {offers}' {options}"));
        let unbroken = unbroken.ends(0, &[]);
        let total = query_total(&scratch.json("stats.json")) as usize;
        named_case("danger").assert_is_json(&unbroken.stdout, offers);

        let signals = ["KILL", "INT", "KILL", "TERM", "KILL", "KILL"];
        for (run, name) in signals.map(Some).into_iter().chain([None]).enumerate() {
            let known: HashSet<_> = questions(&scratch.read("journal")).into_iter().collect();
            let (step, log) = (rng.random_range(1..=total / 12), format!("log{run}"));
            // The kill comes at any moment between that many new answers and twice as many.
            let (stall, jobs) =
                if name.is_some() { (known.len() + 2 * step, 1) } else { (99999, 3) };
            let teacher = format!("--exec 'sh teacher {stall} {log} {offers}' --jobs {jobs}");
            let command = format!("learn {teacher} --journal journal {options}");
            if let Some(name) = name {
                let mut vigor = scratch.command(&command).stderr(Stdio::null()).spawn().unwrap();
                wait_until(|| questions(&scratch.read("journal")).len() >= known.len() + step);
                signal(&vigor, name);
                assert_eq!(vigor.wait().unwrap().code(), None);
                let journal = scratch.read("journal");
                scratch.write(
                    "journal",
                    &journal[..journal.len() - run % 2 * rng.random_range(1..30)],
                );
            } else {
                assert_eq!(scratch.run(&command).ends(0, &["journal"]).stdout, unbroken.stdout);
                let stats = scratch.json("stats.json");
                assert_eq!(stats["journal_hits"], known.len());
                assert_eq!(query_total(&stats) as usize, total - known.len());
                let confirming = stats["confirming_queries"].as_u64().unwrap() as usize;
                assert_eq!(questions(&scratch.read(&log)).len(), total - known.len() + confirming);
            }
        }
        assert_eq!(questions(&scratch.read("journal")).len(), total);
    }
}

#[test]
fn a_journal_of_another_language_proves_nothing() {
    let scratch = Scratch::new();
    let spec = |formula: &str| format!("--ltl '{formula}' --letters a,b");
    let program = |formula: &str| format!("--exec \"vigor serve {}\"", spec(formula));
    for answers in ["infix_rank,equivalent", "member,equivalent", "infix_rank", "member"] {
        for teacher in [&spec as &dyn Fn(&str) -> String, &program] {
            let learn = |formula, more| {
                let options = format!("--answers {answers} --tests 100 --journal journal {more}");
                scratch.run(&format!("learn {} {options} --stats stats.json", teacher(formula)))
            };
            scratch.write("journal", "");
            learn("GF a", "").ends(0, &[]);
            let journal = scratch.read("journal");
            learn("FG a", "").ends(3, &["journal:", "has changed", "--journal", "--votes 3"]);
            assert_eq!(scratch.json("stats.json")["verdict"], "unfinished");
            // Neither a proof nor a tested result rests on the journal alone.
            learn("FG a", "--trust-journal").ends(3, &[]);
            assert_eq!(scratch.read("journal"), journal);
        }
    }
}

#[test]
fn a_spec_checks_every_answer_and_a_program_a_sample() {
    let scratch = Scratch::new();
    let confirming = |teacher: &str| {
        let options = "--algorithm table --journal journal --stats stats.json";
        scratch.run(&format!("learn {teacher} {options}")).ends(0, &["proved"]);
        scratch.json("stats.json")["confirming_queries"].as_u64().unwrap() as usize
    };
    assert_eq!(confirming("acb.json"), 0);
    let answers = questions(&scratch.read("journal")).len();
    assert!(answers > 50 && confirming("acb.json") >= answers);
    // The one more is the approval.
    assert_eq!(confirming("--exec 'vigor serve acb.json'"), 24 + 1);
    assert_eq!(confirming("--exec 'vigor serve acb.json' --trust-journal"), 1);
}

#[test]
fn a_journal_cut_at_any_byte_is_mended() {
    let (scratch, case) = (Scratch::new(), named_case("inf-a"));
    let learn = || {
        let teacher = DpaTeacher::new(&case.dpa, &Limits::default()).unwrap();
        learn_with_journal(teacher, &LearnOptions::default(), &scratch.path("journal")).unwrap()
    };
    learn();
    let whole = scratch.read("journal");
    for cut in 0..=whole.len() {
        scratch.write("journal", &whole[..cut]);
        assert_eq!(learn().stats.journal_hits as usize, questions(&whole[..cut]).len());
        assert_eq!(scratch.read("journal"), whole, "cut at {cut}");
    }
    scratch.write("journal", format!("{}\0\0\0", &whole[..whole.len() - 9]));
    case.assert_is(&learn().automaton, "a tail of zeros");
    assert_eq!(scratch.read("journal"), whole);
}

const HEADER: &str = r#"{"format": "vigor-journal", "version": 1, "letters": ["a", "b"]}"#;
const YES: &str = r#"{"query": "member", "spoke": [], "period": ["a"], "answer": true}"#;

#[test]
fn a_refused_file_stays_as_it_was() {
    let scratch = Scratch::new();
    let no = r#"{"query": "member", "spoke": ["a"], "period": ["a", "a"], "answer": false}"#;
    for (content, status, cause) in [
        ("my notes".to_owned(), 2, "this is no journal"),
        (scratch.read("inf-a.json"), 2, "this is no journal"),
        (HEADER.replace("\"b\"", "\"c\""), 2, "another alphabet"),
        (HEADER.replace('1', "2"), 2, "version 1, not 2"),
        (format!("{HEADER}\n{{\"query\n{YES}\n"), 2, "journal:2: "),
        (format!("{HEADER}\n{YES}\nmy notes"), 2, "journal:3: "),
        (format!("{HEADER}\n{}\n", YES.replace("\"a\"", "\"z\"")), 2, "unknown letter `z`"),
        (format!("{HEADER}\n{YES}\n{no}\n{{"), 3, "journal:3: this line and line 2 give two"),
    ] {
        scratch.write("journal", &content);
        scratch.run("learn inf-a.json --journal journal").ends(status, &[cause]);
        assert_eq!(scratch.read("journal"), content);
    }
    scratch.run("learn inf-a.json --journal /dev/null").ends(2, &["ordinary file"]);
}

#[test]
fn a_journal_survives_an_editor() {
    let scratch = Scratch::new();
    scratch.run("learn --ltl 'G(p -> Fq)' --journal journal").ends(0, &[]);
    let edited = format!("\u{feff}{}", scratch.read("journal").replace('\n', " \r\n\r\n").trim());
    scratch.write("journal", edited);
    scratch.run("learn --ltl 'G(p -> Fq)' --journal journal").ends(0, &["with 0 queries"]);
}

#[test]
fn two_runs_cannot_write_one_journal() {
    let scratch = Scratch::new();
    let mut first =
        scratch.command("learn --exec-each 'sleep 300' --letters a,b --journal journal");
    let mut first = first.spawn().unwrap();
    wait_until(|| !scratch.read("journal").is_empty());
    let second = scratch.run("learn inf-a.json --journal journal");
    first.kill().unwrap();
    first.wait().unwrap();
    second.ends(2, &["another run is writing this journal"]);
    scratch.run("learn inf-a.json --journal journal").ends(0, &[]);
}

#[test]
fn a_persons_approval_is_no_proof() {
    let scratch = Scratch::new();
    let always_yes = "y\n".repeat(20);
    scratch
        .run_with_input("learn --human --letters a,b --journal journal", &always_yes)
        .ends(0, &["tested"]);
    scratch.run("learn --ltl true --letters a,b --answers member,equivalent --journal journal --stats stats.json")
        .ends(0, &["proved: the teacher"]);
    assert_eq!(scratch.json("stats.json")["queries"]["equivalent"], 1);
}
