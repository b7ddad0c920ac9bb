//! Learning from programs that work: `vigor serve`, and scripts under `--exec-each`.
#![cfg(unix)]

mod support;

use omega_vigor::{
    Answer, Letter, Limits, ProcessOptions, ProcessTeacher, Query, Teacher, TeacherError, VigorDpa,
};
use rand::{SeedableRng, seq::IndexedRandom};
use serde_json::{Value, json};
use support::{
    Case,
    scratch::{Scratch, named_case},
};
use vigor_automata::{SeededRng, families};

const OFFERS: [&str; 8] = [
    "infix_rank",
    "infix_rank,equivalent",
    "infix_rank,congruent",
    "infix_rank,predominant_suffix,member",
    "infix_rank,congruent,equivalent",
    "infix_rank,predominant_suffix,congruent,member,equivalent",
    "member",
    "member,equivalent",
];

/// Learns `spec` through `vigor serve` under each set of offers, and hands on each JSON result.
fn learn_served(scratch: &Scratch, spec: &str, check: impl Fn(&str, &str)) {
    scratch.write("spec", spec);
    for offers in OFFERS {
        let command = format!("learn --exec 'vigor serve spec --answers {offers}' --json");
        let ran = scratch.run(&format!("{command} --stats stats.json"));
        assert_eq!(ran.status, Some(0), "{offers} on {spec}: {}", ran.stderr);
        check(&ran.stdout, offers);
        let stats = scratch.json("stats.json");
        assert_eq!(
            stats["verdict"],
            if offers.contains("equivalent") { "proved" } else { "tested" }
        );
        assert_eq!(
            stats["algorithm"],
            if offers.contains("rank") { "family" } else { "membership" }
        );
    }
}

fn learn_cases<'a>(cases: impl Iterator<Item = &'a Case>) {
    let scratch = Scratch::new();
    for case in cases {
        let spec = case.record["spec"].to_string();
        learn_served(&scratch, &spec, |result, offers| case.assert_is_json(result, offers));
    }
}

#[test]
fn named_cases_under_each_set_of_offers() {
    learn_cases(support::named_cases().iter());
}

#[test]
fn random_automata_under_each_set_of_offers() {
    let (scratch, limits) = (Scratch::new(), Limits::default());
    for seed in 0..8 {
        let dpa = families::random(3, 2, 3, seed).unwrap();
        let built = VigorDpa::build(&dpa, &limits).unwrap().to_json().unwrap();
        let spec =
            vigor_automata::json::write(&dpa.to_ranked(&limits).unwrap(), |_, _| ()).unwrap();
        learn_served(&scratch, &spec, |result, offers| {
            assert_eq!(result, built, "{seed} {offers}")
        });
    }
}

#[test]
#[ignore = "slow"]
fn a_random_sample_under_each_set_of_offers() {
    let cases = support::random_cases();
    learn_cases(cases.sample(&mut SeededRng::seed_from_u64(0), 30));
}

#[test]
fn propositions_and_odd_names_survive_the_protocol() {
    let scratch = Scratch::new();
    let odd = json!({"format": "vigor-dpa", "version": 1, "letters": ["a \"b\"", "$(x);\\ω"],
        "initial": 0, "states": [{"rank": 1, "next": [1, 0]}, {"rank": 0, "next": [1, 0]}]});
    for spec in ["G(req -> F \"ack 1\")", "true", &odd.to_string()] {
        scratch.write("spec", spec);
        let built = scratch.run("build spec --json").ends(0, &[]).stdout;
        learn_served(&scratch, spec, |result, offers| assert_eq!(result, built, "{offers}"));
    }
}

#[test]
fn a_teacher_may_spell_and_order_its_labels_freely() {
    let scratch = Scratch::new();
    scratch.write(
        "teacher",
        r#"read -r _; echo '{"propositions": ["p"], "letters": ["(p)", "!(p)"], "answers": ["member"]}'
        while read -r query; do case ${query#*period} in
            *'"(p)"'*) echo '{"answer": true, "note": "more keys are fine"}';;
            *) echo '{"answer": false}';;
        esac; done"#,
    );
    let learned = scratch.run("learn --exec 'sh teacher' --tests 50 --json").ends(0, &[]);
    assert_eq!(learned.stdout, scratch.run("build --ltl GFp --json").stdout);
}

#[test]
fn jobs_share_the_work_and_change_no_count() {
    let scratch = Scratch::new();
    let run = |jobs| {
        let teacher = format!("tee {jobs}.$$.log | vigor serve danger.json --answers infix_rank");
        let ran =
            scratch.run(&format!("learn --exec '{teacher}' --jobs {jobs} --stats stats.json"));
        (ran.ends(0, &[]).stdout, scratch.json("stats.json")["queries"].clone())
    };
    assert_eq!(run(1), run(4));
    let names = scratch.path(".").read_dir().unwrap().map(|entry| entry.unwrap().file_name());
    let logs = names.map(|name| name.into_string().unwrap()).filter(|name| name.starts_with("4."));
    assert_eq!(logs.filter(|log| scratch.read(log).lines().count() > 10).count(), 4);
}

const HELLO: &str = r#"read -r _; echo '{"letters": ["a"], "answers": ["member"]}'"#;

fn ask_all(script: &str, count: usize, letters: usize) -> Result<usize, TeacherError> {
    let mut options = ProcessOptions::default();
    options.timeout = Some(support::scratch::PATIENCE);
    let mut teacher = ProcessTeacher::start(&format!("{HELLO}; {script}"), &options)?;
    let (word, mut answers) = (vec![Letter::new(0); letters], 0);
    let queries = vec![Query::Member { spoke: &[], period: &word }; count];
    teacher.answer_all(&queries, &mut |_, answer| {
        answers += usize::from(answer == Answer::Bool(true));
        Ok(())
    })?;
    Ok(answers)
}

#[test]
fn a_batch_is_sent_without_waiting_for_answers() {
    let reads_three_first = r#"read -r a; read -r b; read -r c
        for _ in 1 2 3; do echo '{"answer": true}'; done"#;
    assert_eq!(ask_all(reads_three_first, 3, 1), Ok(3));
}

#[test]
fn full_pipes_cause_no_deadlock() {
    let echoes = r#"while read -r query; do echo "$query" >&2
        echo "{\"answer\": true, \"echo\": $query}"; done"#;
    assert_eq!(ask_all(echoes, 300, 200), Ok(300));
}

#[test]
fn serve_refuses_bad_requests_and_goes_on() {
    let member = json!({"query": "member", "spoke": ["b"], "period": ["a"]});
    let scratch = Scratch::new();
    let exchanges = [
        (json!({"query": "hello", "protocol": 2}), "protocol 1"),
        (json!("noise"), "not a JSON object"),
        (json!({"query": "membr"}), "did you mean `member`?"),
        (json!({"query": "member", "spoke": []}), "\"period\" is missing"),
        (json!({"query": "member", "spoke": [], "period": []}), "at least one letter"),
        (json!({"query": "member", "spoke": ["z"], "period": ["a"]}), "unknown letter `z`"),
        (json!({"query": "congruent", "left": [], "right": []}), "congruent is not offered"),
        (json!({"query": "equivalent", "automaton": scratch.json("acb.json")}), "other letters"),
    ];
    let input: String = exchanges.iter().map(|(bad, _)| format!("{bad}\n\n{member}\r\n")).collect();
    let ran = scratch.run_with_input("serve inf-a.json --answers member,equivalent", input.trim());
    let replies: Vec<Value> = ran.stdout.lines().map(|line| line.parse().unwrap()).collect();
    assert_eq!((ran.status, replies.len()), (Some(0), 2 * exchanges.len()));
    for ((_, cause), pair) in exchanges.iter().zip(replies.chunks(2)) {
        assert!(pair[0]["error"].as_str().unwrap().contains(cause), "{}", pair[0]);
        assert_eq!(pair[1], json!({"answer": true}));
    }
    scratch.run("serve -").ends(2, &["standard input carries the queries"]);
}

#[test]
fn any_script_with_an_exit_status_teaches() {
    let scratch = Scratch::new();
    scratch
        .write("check", "echo noise; read -r word; case ${word#*cycle} in *a*) ;; *) exit 1; esac");
    let command = "learn --exec-each 'sh check' --letters a,b --tests 30 --json --stats stats.json";
    let counts = ["--jobs 1", "--jobs 3 --journal journal"].map(|options| {
        let ran = scratch.run(&format!("{command} {options}")).ends(0, &["tested"]);
        named_case("inf-a").assert_is_json(&ran.stdout, options);
        scratch.json("stats.json")["queries"].clone()
    });
    assert_eq!(counts[0], counts[1]);
    scratch.run(&format!("{command} --journal journal")).ends(0, &["with 0 queries"]);
    // Resuming asks a sample again, so it needs the program.
    scratch.write("check", "exit 2");
    scratch.run(&format!("{command} --journal journal")).ends(3, &["status 2"]);
}

/// Programs match this spelling, so it must not change, although Spot would quote more.
#[test]
fn a_letter_is_quoted_only_where_the_docs_say() {
    let scratch = Scratch::new();
    let letters = r"True,Go,café,_1,log in,1st,true,cycle,a-b,a\b";
    let command = format!("learn --exec-each 'cat >> words' --letters '{letters}' --tests 1");
    scratch.run(&command).ends(0, &[]);
    let words = scratch.read("words");
    let quoted =
        ["log in", "1st", "true", "cycle", "a-b", r"a\\b"].map(|name| format!("\"{name}\""));
    for spelling in ["True", "Go", "café", "_1"].into_iter().chain(quoted.iter().map(|q| &**q)) {
        assert!(words.lines().any(|word| word == format!("cycle{{{spelling}}}")), "{spelling}");
    }
}
