//! From a config to its grid.

use crate::{
    lab::{Lab, ROOT, assert_has, column},
    support,
};
use serde_json::json;
use std::{collections::HashSet, fs, process::Command};

#[test]
fn what_cannot_work_is_left_out_visibly() {
    let target = "targets = [{ files = 'inf-a.json' }]";
    let lab = Lab::new(&format!("answers = [['member'], ['infix_rank', 'equivalent']]\n{target}"));
    let note = "1 run, since `tree` needs `infix_rank` queries";
    assert_has(&lab.exits(0, "run config.toml --dry-run"), &["4 runs", note]);
    assert_has(&lab.exits(0, "run config.toml --out out"), &[note]);
    assert_has(&lab.read("out/report.html"), &[note]);
    let records = lab.records("out");
    assert_eq!(column(&records, "algorithm"), json!(["membership", "table", "tree", "family"]));
    assert_eq!(column(&records, "verdict"), json!(["tested", "proved", "proved", "proved"]));
    for record in &records {
        let asked = record["queries"].as_object().unwrap().iter().filter(|(_, count)| **count != 0);
        assert_eq!(json!(asked.map(|(kind, _)| kind).collect::<Vec<_>>()), record["answers"]);
    }
    lab.write("config.toml", &format!("answers = 'member'\nequivalence = 'exact'\n{target}"));
    assert_has(&lab.exits(2, "run config.toml --dry-run"), &["no run can work", "`equivalent`"]);
}

#[test]
fn a_grid_that_cannot_be_planned_is_refused_at_once() {
    for (status, targets, expected) in [
        (2, "{ files = 'nowhere/*.hoa' }", "no file matches `nowhere/*.hoa`"),
        (2, "{ ltl = 'a' }, { ltl = 'a', letters = ['a', 'b'] }", "two targets are called `a`"),
        (4, "{ family = 'random', n = 2, instances = 9_000_000_000_000_000_000 }", "more than"),
    ] {
        let lab = Lab::new(&format!("targets = [{targets}]"));
        assert_has(&lab.exits(status, "run config.toml --out out"), &["config.toml", expected]);
        assert!(!lab.path("out").exists());
    }
}

#[test]
fn random_targets_stay_the_same_in_a_larger_config() {
    let automata = |keys: &str| {
        let config = format!("algorithms = 'family'\ntargets = [{{ family = 'random', {keys} }}]");
        let records = Lab::new(&config).run("out");
        records.iter().map(|record| record["automaton"].to_string()).collect::<Vec<_>>()
    };
    let small = automata("n = 6, instances = 4");
    assert_eq!(small, automata("n = [3, 6], instances = 5")[5..9]);
    assert_ne!(small, automata("n = 6, instances = 4, seed = 1"));
    assert!(small.iter().collect::<HashSet<_>>().len() > 1);
}

#[test]
fn exact_size_draws_targets_of_n_states_and_others_get_a_warning() {
    let config = |keys: &str| {
        let sizes = "n = [1, 2, 5, 12], instances = 6";
        format!("algorithms = 'family'\ntargets = [{{ family = 'random', {sizes}, {keys} }}]")
    };
    let lab = Lab::new(&config("exact_size = true"));
    let records = lab.run("exact");
    assert_eq!(column(&records, "states"), column(&records, "n"));
    // Published results rest on these targets.
    let states = records[12]["automaton"]["states"].as_array().unwrap();
    assert_eq!(column(states, "next"), json!([[1, 0], [2, 2], [3, 4], [2, 2], [2, 2]]));

    lab.write("config.toml", &config("exact_size = false"));
    let summary = lab.exits(0, "run config.toml --out plain");
    let trivial = lab.records("plain").iter().filter(|record| record["states"] == 1).count();
    let warning = format!("{trivial} of the 24 targets of random are trivial");
    assert_has(&summary, &[&warning, "`exact_size = true`"]);
    assert_has(&lab.read("plain/report.html"), &[&warning]);
}

#[test]
fn a_list_stands_for_each_of_its_numbers() {
    let records = |letters: &str, tests: &str, queries: &str| {
        Lab::new(&format!(
            "algorithms = 'tree'\nequivalence = {{ tests = {tests} }}\nlimits.queries = {queries}\n\
             targets = [{{ family = 'random', n = 4, exact_size = true, alphabet_size = {letters} }}]"
        ))
        .run("out")
    };
    let all = records("[2, 3]", "[5, 50]", "[9, 9000]");
    assert_eq!(all.len(), 8);
    for (letters, queries) in [("2", "9"), ("2", "9000"), ("3", "9"), ("3", "9000")] {
        let variant = format!("alphabet_size={letters}, limits.queries={queries}");
        let own: Vec<_> = all.iter().filter(|run| run["variant"] == variant).cloned().collect();
        let alone = ["5", "50"].map(|tests| records(letters, tests, queries)).concat();
        for field in ["status", "equivalence", "queries", "automaton"] {
            assert_eq!(column(&own, field), column(&alone, field), "{variant}: {field}");
        }
    }
}

#[test]
fn a_stream_gives_all_its_automata_or_those_chosen() {
    let lab = Lab::new("algorithms = 'tree'\ntargets = [{ files = 'all.hoa' }]");
    let hoa = |formula| lab.exits(0, &format!("build --ltl '{formula}' --format hoa"));
    lab.write("all.hoa", &["GFa", "a U b", "GFa & GFb"].map(hoa).concat());
    let records = lab.run("out");
    assert_eq!(column(&records, "target"), json!(["all#0", "all#1", "all#2"]));
    for (index, record) in records.iter().enumerate() {
        let built = lab.exits(0, &format!("build all.hoa --automaton {index} --json"));
        assert_eq!(record["automaton"], built.parse::<serde_json::Value>().unwrap());
    }
    lab.write(
        "config.toml",
        "algorithms = 'tree'\ntargets = [{ files = 'all.hoa', automaton = [2, 0] }]",
    );
    assert_eq!(column(&lab.run("out"), "target"), json!(["all#2", "all#0"]));
}

#[test]
fn a_program_is_asked_what_it_offers() {
    let lab = Lab::new("targets = [{ exec = 'vigor serve inf-a.json --answers member' }]");
    let summary = lab.exits(0, "run config.toml --out out");
    assert_has(&summary, &["1 ok, 0 at a limit, 0 failed", "`tree` needs `infix_rank` queries"]);
    assert_eq!(column(&lab.records("out"), "algorithm"), json!(["membership"]));
}

#[test]
fn the_ready_configs_load_and_the_quick_ones_are_exact() {
    let lab = Lab::new("");
    let entries = fs::read_dir(format!("{ROOT}/experiments/configs")).unwrap();
    let names = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let configs: Vec<_> = names.filter(|name| name.ends_with(".toml")).collect();
    assert_eq!(configs.len(), 7);
    for config in configs {
        assert_has(&lab.exits(0, &format!("run \"$READY\"/{config} --dry-run")), &[" runs\n"]);
    }
    for (name, runs) in [("paper", 40), ("black-box", 12), ("factorial", 44), ("systems", 51)] {
        lab.exits(0, &format!("run \"$READY\"/{name}.toml --out {name}"));
        assert_eq!(column(&lab.records(name), "exact"), json!(vec![true; runs]), "{name}");
    }
    let cases = support::named_cases();
    for record in lab.records("paper") {
        let case = cases.iter().find(|case| record["target"] == case.name).unwrap();
        case.assert_is_json(&record["automaton"].to_string(), "an experiment");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn no_number_in_a_config_fills_a_gigabyte() {
    const HUGE: &str = "4000000000";
    let sizes = "family = 'infix', n = { from = 1, to = 1000000 }";
    let tests: Vec<_> = (0..20_000).map(|tests| format!("{{ tests = {tests} }}")).collect();
    let (many_methods, formula) = (format!("equivalence = [{}]", tests.join(",")), "ltl = 'GFa'");
    let program = "exec = 'vigor serve inf-a.json'";
    for (top, target, status, expected) in [
        ("seeds = HUGE", formula, 2, "a count from 1 to"),
        ("seeds = { from = 0, to = HUGE }", formula, 2, "more than"),
        ("", "family = 'infix', n = HUGE", 2, "`n` goes from"),
        ("", &[sizes; 200].join("}, {"), 4, "values of `n`"),
        ("", &format!("{sizes}, name = '{}'", "x".repeat(2000)), 4, "bytes of names"),
        (&many_methods, &[formula; 2000].join("}, {"), 4, "methods"),
        ("", "family = 'random', n = 2, instances = HUGE", 4, "runs"),
        ("", "family = 'each_letter', n = 1000000", 0, "1 at a limit"),
        ("", "family = 'random', n = 1000000, alphabet_size = 1000", 0, "1 at a limit"),
        ("", "family = 'random', n = 2, alphabet_size = HUGE", 0, "1 at a limit"),
        ("", "family = 'random', n = 1, alphabet_size = 30000000", 0, "1 at a limit"),
        ("", "family = 'random', n = 3, priorities = HUGE", 0, "1 ok"),
        ("", "files = 'inf-a.json', automaton = HUGE", 0, "1 run"),
        ("", "exec = 'exit 7', jobs = HUGE", 0, "1 failed"),
        (
            "limits = { states = HUGE, depth = HUGE }",
            &format!("{program}, retries = HUGE"),
            0,
            "1 ok",
        ),
    ] {
        let config = format!("algorithms = 'tree'\n{top}\ntargets = [{{ {target} }}]");
        let lab = Lab::new(&config.replace("HUGE", HUGE));
        let vigor = lab.command("run config.toml --out out");
        let mut capped = Command::new("sh");
        capped.args(["-c", "ulimit -v 1000000 && exec sh \"$@\"", "sh"]).args(vigor.get_args());
        capped.envs(vigor.get_envs().filter_map(|(name, value)| Some((name, value?))));
        let output = capped.current_dir(lab.path("")).output().unwrap();
        let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert_eq!(output.status.code(), Some(status), "{config:.200}: {text}");
        assert_has(&text, &[expected]);
    }
}
