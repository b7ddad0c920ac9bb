//! Models and live systems as targets.

use crate::lab::{Lab, assert_has, column};
use omega_vigor::{Limits, Mealy};
use serde_json::{Value, json};
use std::{
    io::{BufRead, BufReader, Write},
    net::TcpListener,
    sync::{Arc, Mutex},
    thread,
};

/// A lock that opens after `length` times `a` in a row.
fn lock(length: usize) -> Mealy {
    let step = |&right: &usize, input: omega_vigor::Letter| match input.index() {
        0 if right + 1 == length => (0, "open"),
        0 => (right + 1, "shut"),
        _ => (0, "shut"),
    };
    Mealy::from_fn(["a", "b"], 0, &Limits::default(), step).unwrap()
}

fn lab(config: &str) -> Lab {
    let lab = Lab::new(config);
    for length in [2, 4] {
        lab.write(&format!("lock{length}.dot"), &lock(length).to_dot());
    }
    lab
}

#[test]
fn a_record_holds_what_model_reports() {
    let lab = lab(
        "equivalence = ['exact', { tests = 50, extra_states = 1 }]\nseeds = [5]\ntargets = [\n\
         { models = 'lock4.dot' },\n\
         { system = 'vigor serve lock4.dot', inputs_file = 'inputs', reset = 'reset', jobs = 2 }]",
    );
    lab.write("inputs", "a\nb\n");
    let records = lab.run("out");
    let live =
        "--system 'vigor serve lock4.dot' --inputs a,b --reset reset --tests 50 --extra-states 1";
    for (record, source) in records.iter().zip(["lock4.dot", live, live]) {
        lab.exits(0, &format!("model {source} --seed 5 --stats stats -o learned.dot"));
        let mut stats = lab.json("stats");
        stats["seconds"].take();
        for (field, value) in stats.as_object().unwrap() {
            assert_eq!(&record[field], value, "{source}: {field}");
        }
        let stored = lab.read(&format!("out/{}", record["automaton_file"].as_str().unwrap()));
        assert_eq!(Mealy::from_dot(&stored).unwrap().difference(&lock(4)).unwrap(), None);
    }
    assert_eq!(column(&records, "verdict"), json!(["proved", "tested", "tested"]));
    assert_eq!(column(&records, "exact"), json!([true, true, null]));

    lab.write("inputs", "b\na\n");
    assert_has(&lab.exits(0, "run config.toml --out out"), &["2 of 3 runs are done"]);
}

#[test]
fn runs_on_one_server_take_turns_and_count_what_reached_it() {
    #[derive(Default)]
    struct Server {
        is_on: bool,
        resets: u64,
        steps: u64,
    }
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let (address, server) = (listener.local_addr().unwrap(), Arc::<Mutex<Server>>::default());
    let shared = server.clone();
    // All connections switch one lamp, so runs side by side would see each other's steps.
    thread::spawn(move || {
        for mut stream in listener.incoming().map(Result::unwrap) {
            let (server, lines) =
                (shared.clone(), BufReader::new(stream.try_clone().unwrap()).lines());
            thread::spawn(move || {
                for line in lines.map_while(Result::ok) {
                    let server = &mut *server.lock().unwrap();
                    *(if line == "reset" { &mut server.resets } else { &mut server.steps }) += 1;
                    server.is_on = line != "reset" && server.is_on != (line == "press");
                    stream.write_all(if server.is_on { b"light\n" } else { b"dark\n" }).unwrap();
                }
            });
        }
    });
    let lab = Lab::new(&format!(
        "seeds = 4\nequivalence = {{ tests = 30 }}\n\
         targets = [{{ connect = '{address}', inputs = ['press', 'wait'], reset = 'reset' }}]"
    ));
    let records = lab.run("out");
    assert_eq!(column(&records, "states"), json!([2, 2, 2, 2]));
    let total = |field| records.iter().map(|record| record[field].as_u64().unwrap()).sum::<u64>();
    let server = server.lock().unwrap();
    assert_eq!([total("resets"), total("steps")], [server.resets, server.steps]);
}

#[test]
fn reports_show_steps_and_resets_beside_queries() {
    let lab = lab(
        "algorithms = 'tree'\nequivalence = ['exact', { extra_states = 1 }]\nquery_log = true\n\
         targets = [{ models = 'lock*.dot' }, { ltl = 'GFa' }]",
    );
    lab.exits(0, "run config.toml --out a --shard 0/2");
    lab.exits(0, "run config.toml --out b --shard 1/2");
    let summary = lab.exits(0, "report a b --out out --strict");
    assert_has(
        &summary,
        &["5 runs: 5 ok", " WQs ", " steps ", " resets ", "`extra_states` needs a model"],
    );
    let records = lab.records("out");
    assert_eq!(records, lab.run("whole"));
    assert_has(&lab.read("out/logs/run-1.jsonl"), &["\"open\""]);

    let rows = lab.csv("out/results.csv");
    assert_eq!(column(&rows, "algorithm"), json!(["lsharp", "lsharp", "lsharp", "lsharp", "tree"]));
    for field in ["resets", "steps", "testing_resets", "testing_steps", "confirming_queries"] {
        let cell = |record: &Value| record.get(field).map_or(String::new(), Value::to_string);
        assert_eq!(column(&rows, field), records.iter().map(cell).collect::<Value>(), "{field}");
    }
    assert_eq!(rows[0]["queries"], "");
    let (steps, resets) = (&records[2]["steps"], &records[2]["resets"]);
    assert_eq!(lab.csv("out/summary.csv")[2]["steps_median"], format!("{steps}.0"));
    let tex = lab.read("out/table.tex");
    let row = tex.lines().find(|line| line.starts_with("lock4 & 4 & ")).unwrap();
    assert!(row.starts_with(&format!("lock4 & 4 & {steps} & {resets} & ")), "{row}");
    assert_has(&tex, &["steps & resets & EQs", "WQs & EQs & letters"]);
    let plots =
        ["models-steps-by-target.svg", "models-resets-by-states.svg", "States against steps"];
    assert_has(&lab.read("out/report.html"), &plots);
    assert_has(&lab.read("out/report.html"), &["The Mealy machine of lock4", "resets_median"]);
}

#[test]
fn wrong_and_missing_results_are_recorded() {
    let lab = lab(r#"equivalence = { tests = 0 }
        limits = { queries = 30 }
        targets = [
            { models = ["lock4.dot", "lock2.dot", "bad.dot"] },
            { system = "exit 7", inputs = ["a"] },
            { system = "cat", inputs_file = "many", reset = "reset" },
            { system = "cat -u", inputs = ["x"], reset = "reset", reference = "lock2.dot" },
        ]"#);
    lab.write("bad.dot", "digraph {");
    lab.write("many", &(0..40).map(|input| format!("{input}\n")).collect::<String>());
    assert_has(&lab.exits(0, "run config.toml --dry-run"), &["will fail: bad.dot"]);
    let records = lab.run("out");
    let statuses = ["ok", "ok", "failed", "failed", "limit", "failed"];
    assert_eq!(column(&records, "status"), json!(statuses));
    assert_eq!((&records[0]["exact"], &records[0]["target_states"]), (&json!(false), &json!(4)));
    assert_has(&records[3]["error"].to_string(), &["status 7"]);
    assert_has(&records[4]["error"].to_string(), &["`limits.queries`"]);
    assert_eq!(records[4]["resets"], 30);
    assert_has(&records[5]["error"].to_string(), &["the inputs of its `reference`"]);

    lab.write(
        "config.toml",
        "targets = [{ models = 'lock2.dot' }, { ltl = 'a', group = 'models' }]",
    );
    assert_has(&lab.exits(2, "run config.toml --dry-run"), &["both languages and models"]);
}
