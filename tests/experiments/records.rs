//! What records and reports say.

use crate::lab::{Lab, ROOT, assert_has, column};
use serde_json::{Value, json};
use std::{collections::HashSet, fs};

#[test]
fn a_record_holds_what_learn_reports() {
    let lab = Lab::new(
        "algorithms = 'tree'\ncounterexamples = 'linear'\nseeds = [5]\nanswers = ['infix_rank']\n\
         equivalence = { tests = 70 }\ntargets = [{ ltl = 'GFa & GFb', letters = ['a', 'b', 'c'] }]",
    );
    let record = lab.run("out").remove(0);
    lab.write("spec.ltl", "GFa & GFb");
    lab.write("serve.sh", "exec vigor serve spec.ltl --letters a,b,c --answers infix_rank");
    let flags =
        "learn --algorithm tree --counterexamples linear --seed 5 --tests 70 --stats s -o a.json";
    lab.exits(0, &format!("{flags} --exec 'sh serve.sh'"));
    let stats: Value = lab.read("s").parse().unwrap();
    let fields = stats.as_object().unwrap().iter();
    for (field, value) in fields.filter(|(field, _)| !["seconds", "by_round"].contains(&&***field))
    {
        assert_eq!(&record[field], value, "{field}");
    }
    assert_eq!(record["automaton"], lab.read("a.json").parse::<Value>().unwrap());
}

#[test]
fn failures_and_limits_are_recorded_and_the_rest_go_on() {
    let lab = Lab::new(
        r#"algorithms = "table"
        limits = { queries = 100, states = 10 }
        targets = [
            { files = "bad.hoa" }, { ltl = "G(" }, { exec = "test -e mended && vigor serve inf-a.json" },
            { exec = "vigor serve inf-a.json --answers member", offers = "infix_rank" },
            { exec = "sleep 60", timeout = 0.1 },
            { family = "each_letter", n = 5 }, { ltl = "XXXXXXXXXXXXa" }, { files = "inf-a.json" },
        ]"#,
    );
    lab.write("bad.hoa", "HOA: v1\nStates: many");
    let summary = lab.exits(0, "run config.toml --out out");
    assert_has(
        &summary,
        &["1 ok, 2 at a limit, 5 failed", "no result from run 0 (bad): bad.hoa:2"],
    );
    let records = lab.records("out");
    let statuses = ["failed", "failed", "failed", "failed", "failed", "limit", "limit", "ok"];
    assert_eq!(column(&records, "status"), json!(statuses));
    assert_has(&records[3]["error"].to_string(), &["`table` needs `infix_rank`"]);
    assert_has(&records[4]["error"].to_string(), &["timed out"]);
    assert_has(&records[5]["error"].to_string(), &["`limits."]);
    assert!(records[5]["queries"]["infix_rank"].as_u64() > Some(0));

    lab.exits(0, "report out --out unmended");
    lab.write("mended", "");
    assert_eq!(lab.run("out"), records);
    assert_has(
        &lab.exits(0, "run config.toml --out out --retry"),
        &["2 ok, 2 at a limit, 4 failed"],
    );
    let mended = lab.records("out");
    lab.exits(0, "report unmended out --out both");
    lab.exits(0, "report unmended --out out");
    for folder in ["both", "out"] {
        assert_eq!(column(&lab.records(folder), "status"), column(&mended, "status"));
    }
    assert_eq!(mended.len(), 8);
}

#[test]
fn the_time_limit_ends_learners_and_programs() {
    let lab = Lab::new(
        "limits = { seconds = 0.05, queries = 1_000_000_000_000 }\n\
         equivalence = { tests = 1_000_000_000_000 }\n\
         targets = [{ family = 'each_letter', n = 3 }, { exec = 'sleep 600' }]",
    );
    let records = lab.run("out");
    assert_eq!(column(&records, "status"), json!(vec!["limit"; 8]));
    records.iter().for_each(|record| assert_has(&record["error"].to_string(), &["time limit"]));
}

#[test]
fn a_wrong_result_is_not_called_exact() {
    let lab = Lab::new(
        "algorithms = 'table'\ntargets = [\n\
         { name = 'right', exec = 'vigor serve --ltl GFa --letters b,a', reference = 'inf-a.json' },\n\
         { name = 'wrong', exec = 'vigor serve --ltl GFb --letters a,b', reference = 'inf-a.json' },\n\
         { name = 'labels', exec = 'vigor serve p.ltl', reference = 'p.ltl' },\n\
         { name = 'unknown', exec = 'vigor serve inf-a.json' }]",
    );
    lab.write("p.ltl", "G(req -> F grant)");
    assert_has(&lab.exits(0, "run config.toml --out out"), &["not the direct construction: run 1"]);
    assert_eq!(column(&lab.records("out"), "exact"), json!([true, false, true, null]));
}

#[test]
fn votes_settle_a_slip_and_are_counted_apart() {
    let target = |votes| {
        format!(
            "{{ exec_each = 'sh slips.sh {votes}', letters = ['a', 'b'], votes = {votes}, \
             reference = 'inf-a.json' }}"
        )
    };
    let lab = Lab::new(&format!(
        "algorithms = 'membership'\nequivalence = {{ tests = 20 }}\ntargets = [{}, {}]",
        target(1),
        target(3)
    ));
    // Its third answer is wrong.
    lab.write(
        "slips.sh",
        "echo >> asked-$1; grep -q 'cycle{.*a'; exit $(($? ^ ($(wc -l < asked-$1) == 3)))",
    );
    let records = lab.run("out");
    assert_has(&records[0]["error"].to_string(), &["`votes"]);
    assert_eq!(column(&records, "exact"), json!([null, true]));
    let row = &lab.csv("out/results.csv")[1];
    let count = |column: &str| row[column].as_str().unwrap().parse::<usize>().unwrap();
    assert!(count("confirming_queries") > 3);
    assert_eq!(count("queries") + count("confirming_queries"), lab.read("asked-3").len());
}

#[test]
fn tables_show_each_kind_of_cost_as_a_mean_if_asked() {
    let lab = Lab::new(
        "statistics = 'mean'\nalgorithms = 'tree'\nequivalence = { tests = 40 }\nseeds = 3\n\
         targets = [{ ltl = 'G(req_1 -> F grant) & GFa' }]",
    );
    let records = lab.run("out");
    let rounds = records.iter().map(|run| run["letters_sent"].as_f64().unwrap());
    let letters: Vec<_> = rounds.collect();
    let mean = letters.iter().sum::<f64>() / 3.0;
    let deviation = (letters.iter().map(|x| (x - mean).powi(2)).sum::<f64>() / 2.0).sqrt();
    let row = &lab.csv("out/summary.csv")[0];
    for (column, expected) in [("letters_sent_mean", mean), ("letters_sent_sd", deviation)] {
        let found: f64 = row[column].as_str().unwrap().parse().unwrap();
        assert!(expected > 0.0 && (found - expected).abs() < 1e-6, "{column}: {found}");
    }
    assert_has(&lab.read("out/table.tex"), &["WQs", "EQs", "letters", r"\pm", r"\textit{req\_1}"]);
}

#[test]
fn users_text_stays_text() {
    let lab = Lab::new(
        r#"title = "</title><b>"
        targets = [{ ltl = "GFa", name = "=1+1,\"</script><b>\u001b\n\\input{x}%", group = "../@<b>" }]"#,
    );
    assert!(!lab.exits(0, "run config.toml --out out").contains('\x1b'));
    let plots = fs::read_dir(lab.path("out/plots")).unwrap().map(|entry| entry.unwrap().path());
    for path in plots.chain([lab.path("out/report.html")]) {
        assert!(!fs::read_to_string(&path).unwrap().contains("<b>"), "{}", path.display());
    }
    for file in ["out/results.csv", "out/summary.csv"] {
        assert_has(&lab.read(file), &[r#","'=1+1,""</script><b>  \input{x}%","#]);
    }
    assert_has(&lab.read("out/table.tex"), &[r"\textbackslash{}input\{x\}\%"]);
}

#[test]
fn the_docs_list_every_key_field_and_column() {
    let page = fs::read_to_string(format!("{ROOT}/docs/experiments.md")).unwrap();
    let check = |heading: &str, names: Vec<String>| {
        let section = page.split("\n## ").find(|section| section.starts_with(heading)).unwrap();
        let first_cells =
            section.lines().filter_map(|line| line.strip_prefix('|')?.split('|').next());
        let listed: HashSet<_> =
            first_cells.flat_map(|cell| cell.split('`').skip(1).step_by(2)).collect();
        let missing: Vec<_> = names.iter().filter(|name| !listed.contains(name.as_str())).collect();
        assert!(names.len() > 30 && missing.is_empty(), "`{heading}` lacks {missing:?}");
    };
    check("Config keys", vigor_experiments::config_keys());

    let lab = Lab::new("algorithms = 'tree'\ntargets = [{ ltl = 'GFa' }, { models = 'one.dot' }]");
    lab.write("one.dot", "digraph { __start0 -> s; s -> s [label=\"a/b\"] }");
    let [language, model] = &lab.run("out")[..] else { panic!("there are two runs") };
    let objects =
        [language, &language["queries"], &language["by_round"][0], model, &model["by_round"][0]];
    let mut names: Vec<_> =
        objects.iter().flat_map(|o| o.as_object().unwrap().keys().cloned()).collect();
    for file in ["out/results.csv", "out/summary.csv"] {
        let text = lab.read(file);
        let header = text.trim_start_matches('\u{feff}').lines().next().unwrap().split(',');
        let statistic = |name: &str| match name.rsplit_once('_') {
            Some((_, part @ ("median" | "q1" | "q3" | "min" | "max" | "mean" | "sd"))) => {
                format!("*_{part}")
            }
            _ => name.to_owned(),
        };
        names.extend(header.map(statistic));
    }
    check("Records", names);
}
