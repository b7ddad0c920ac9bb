//! `vigor run` and `vigor report`, as programs.

mod support;

use omega_vigor::{Dpa, Limits, SpecOptions, VigorDpa};
use serde_json::{Value, json};
use std::{
    collections::HashSet,
    env, fs,
    path::{Path, PathBuf},
    process::{Child, Command, Stdio},
    time::{Duration, Instant},
};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

const GRID: &str = r#"
counterexamples = ["linear", "binary"]
equivalence = ["exact", { tests = 30 }]
seeds = [3, 8]
targets = [{ family = "random", n = [2, 4], instances = 3 }, { ltl = "G(a -> F b)" }]
"#;

/// A scratch folder that holds `config.toml` and the paper's `inf-a.json`.
struct Lab(tempfile::TempDir);

impl Lab {
    fn new(config: &str) -> Self {
        let lab = Self(tempfile::tempdir().unwrap());
        lab.write("config.toml", config);
        fs::copy(format!("{ROOT}/examples/paper/inf-a.json"), lab.path("inf-a.json")).unwrap();
        lab
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// `vigor` with these words as arguments, where `READY` is the folder of ready configs.
    fn command(&self, words: &str) -> Command {
        let program = Path::new(env!("CARGO_BIN_EXE_vigor"));
        let path = env::var_os("PATH").unwrap();
        let path = env::split_paths(&path);
        let path = env::join_paths(program.parent().map(PathBuf::from).into_iter().chain(path));
        let ready = format!("{ROOT}/experiments/configs");
        let mut command = Command::new(program);
        command.args(words.split(' ').map(|word| word.replace("READY", &ready)));
        command.current_dir(self.0.path()).env("PATH", path.unwrap());
        command
    }

    /// Expects this exit status, and returns standard output and then standard error.
    fn exits(&self, status: i32, words: &str) -> String {
        let output = self.command(words).output().unwrap();
        let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert_eq!(output.status.code(), Some(status), "{words}: {text}");
        text
    }

    fn run(&self, out: &str) -> Vec<Value> {
        self.exits(0, &format!("run config.toml --out {out}"));
        self.records(out)
    }

    /// A folder's records, without their times.
    fn records(&self, folder: &str) -> Vec<Value> {
        let mut records = support::json_lines(&self.path(folder).join("results.jsonl"));
        for record in &mut records {
            record["seconds"].take();
            let rounds = record["by_round"].as_array_mut().unwrap();
            rounds.iter_mut().for_each(|round| drop(round["seconds"].take()));
        }
        records
    }

    /// Starts a run, and returns once the file `sign` exists.
    fn start_until(&self, words: &str, sign: &str) -> Child {
        let mut command = self.command(words);
        let child = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
        let start = Instant::now();
        while !self.path(sign).exists() && start.elapsed() < Duration::from_secs(60) {
            std::thread::sleep(Duration::from_millis(5));
        }
        child
    }
}

fn column(records: &[Value], field: &str) -> Value {
    records.iter().map(|record| record[field].clone()).collect()
}

#[track_caller]
fn assert_has(text: &str, parts: &[&str]) {
    parts.iter().for_each(|part| assert!(text.contains(part), "no `{part}` in:\n{text}"));
}

#[test]
fn threads_and_shards_give_the_same_records() {
    let lab = Lab::new(GRID);
    lab.exits(0, "run config.toml --out one --jobs 1");
    lab.exits(0, "run config.toml --out many --jobs 7");
    for shard in 0..3 {
        lab.exits(0, &format!("run config.toml --out s{shard} --shard {shard}/3"));
    }
    lab.exits(0, "report s2 s0 s1 --out merged --strict");
    let records = lab.records("one");
    assert_eq!(column(&records, "run"), json!((0..7 * 16 * 2).collect::<Vec<_>>()));
    assert!(records == lab.records("many") && records == lab.records("merged"));
    assert_eq!(lab.read("one/table.tex"), lab.read("merged/table.tex"));

    let listed = lab.exits(0, "run config.toml --dry-run --json --shard 1/3");
    let listed: Vec<Value> = listed.lines().map(|line| line.parse().unwrap()).collect();
    for field in listed[0].as_object().unwrap().keys() {
        assert_eq!(column(&listed, field), column(&lab.records("s1"), field), "{field}");
    }
}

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
    assert!(lab.command(flags).args(["--exec", "sh serve.sh"]).output().unwrap().status.success());
    let stats: Value = lab.read("s").parse().unwrap();
    let fields = stats.as_object().unwrap().iter();
    for (field, value) in fields.filter(|(field, _)| !["seconds", "by_round"].contains(&&***field))
    {
        assert_eq!(&record[field], value, "{field}");
    }
    assert_eq!(record["automaton"], lab.read("a.json").parse::<Value>().unwrap());
}

#[test]
fn a_killed_run_resumes_and_locks_its_folder_while_it_lives() {
    let lab = Lab::new(
        "algorithms = ['table', 'family']\nquery_log = true\ntargets = [\n\
         { family = 'infix', n = [2, 3] }, { exec = 'sh slow.sh' }, { files = 'inf-a.json' }]",
    );
    // While `stall` exists it answers four lines, so that the killed run leaves a part of a log.
    let gate =
        "for i in 1 2 3 4; do read -r line; echo \"$line\"; done; sleep 0.3; : >stalled; sleep 60";
    let serve = "vigor serve inf-a.json";
    lab.write("slow.sh", &format!("if [ -e stall ]; then ({gate}) | {serve}; else {serve}; fi"));
    let expected = lab.run("whole");
    lab.write("stall", "");
    let mut child = lab.start_until("run config.toml --out out --jobs 1", "stalled");
    let refusals = ["run config.toml --out out", "report whole --out out"];
    let refusals = refusals.map(|words| lab.command(words).output().unwrap());
    child.kill().unwrap();
    child.wait().unwrap();
    for refusal in refusals {
        assert_eq!(refusal.status.code(), Some(2));
        assert_has(&String::from_utf8_lossy(&refusal.stderr), &["another vigor is writing"]);
    }
    let before = lab.read("out/results.jsonl");
    assert_eq!(before.lines().count(), 4);
    assert!(lab.read("out/logs/run-4.jsonl").lines().count() > 1);

    fs::remove_file(lab.path("stall")).unwrap();
    assert_eq!(lab.run("out"), expected);
    assert!(lab.read("out/results.jsonl").starts_with(&before), "finished runs were repeated");
    assert_eq!(lab.read("out/logs/run-4.jsonl"), lab.read("whole/logs/run-4.jsonl"));
}

#[test]
fn torn_and_damaged_records_are_done_again() {
    let lab = Lab::new("targets = [{ ltl = 'G(\"ω\" -> F b)' }]");
    let expected = lab.run("out");
    let whole = lab.read("out/results.jsonl");
    let (second, inside_a_letter) = (whole.find('\n').unwrap() + 1, whole.rfind('ω').unwrap() + 1);
    let mut zeroed = whole.clone().into_bytes();
    zeroed[second + 9..second + 99].fill(0);
    let cuts = [0, 1, second - 1, second, inside_a_letter, whole.len() - 1];
    for bytes in cuts.map(|cut| &whole.as_bytes()[..cut]).into_iter().chain([&zeroed[..]]) {
        fs::write(lab.path("out/results.jsonl"), bytes).unwrap();
        assert_eq!(lab.run("out"), expected, "from {} bytes", bytes.len());
    }
    let later = whole.replacen("\"version\":1", "\"version\":2", 1);
    lab.write("out/results.jsonl", &later);
    assert_has(
        &lab.exits(2, "run config.toml --out out"),
        &["results.jsonl:1", "version 1, not 2"],
    );
    assert_eq!(lab.read("out/results.jsonl"), later);
}

#[test]
fn a_changed_config_or_target_is_refused_and_nothing_is_lost() {
    let config = "seeds = 2\ntargets = [{ files = 'specs/*.ltl' }]";
    let lab = Lab::new(config);
    lab.write("specs/a.ltl", "GFa\n");
    lab.run("out");
    let results = lab.read("out/results.jsonl");
    let refused = |what| assert_has(&lab.exits(2, "run config.toml --out out"), &[what, "--out"]);

    lab.write("config.toml", &config.replace('2', "3"));
    refused("changed: `seeds`");
    lab.write("config.toml", config);
    lab.write("specs/a.ltl", "FGa\n");
    refused("changed: the file specs/a.ltl");
    lab.write("specs/a.ltl", "GFa\r\n");
    lab.write("specs/b.ltl", "GFb");
    refused("changed: the file specs/b.ltl");
    lab.run("other");
    assert_has(&lab.exits(2, "report out other --out merged"), &["other", "specs/b.ltl"]);
    assert_has(&lab.exits(2, "report other --out out"), &["another config"]);

    // The same experiment, written otherwise and kept elsewhere.
    lab.write("moved [1]/specs/a.ltl", "GFa\r\n");
    let json = r#"{"title": "New", "seeds": [0, 1], "targets": [{"files": ["specs/*.ltl"]}]}"#;
    lab.write("moved [1]/c.json", json);
    let resumed = lab.command("run --out out").arg("moved [1]/c.json").output().unwrap();
    assert_has(&String::from_utf8_lossy(&resumed.stderr), &["8 of 8 runs are done"]);
    assert_eq!(lab.read("out/results.jsonl"), results);

    for file in ["a/results.jsonl", "b/table.tex", "c/experiment.json"] {
        lab.write(file, "mine");
        assert_has(&lab.exits(2, &format!("run config.toml --out {}", &file[..1])), &[&file[2..]]);
        assert_eq!(lab.read(file), "mine");
    }
}

#[test]
fn failures_and_limits_are_recorded_and_the_rest_go_on() {
    let lab = Lab::new(
        r#"algorithms = "table"
        limits = { queries = 100, states = 10 }
        targets = [
            { files = "bad.hoa" }, { ltl = "G(" }, { exec = "test -e mended && vigor serve inf-a.json" },
            { exec = "vigor serve inf-a.json --answers member" }, { exec = "sleep 60", timeout = 0.1 },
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
fn report_names_missing_and_doubled_runs_and_brings_their_files() {
    let lab = Lab::new(
        "algorithms = 'family'\nquery_log = true\ntargets = [{ family = 'each_letter', n = [2, 3, 6] }]",
    );
    lab.exits(0, "run config.toml --out a --shard 0/3");
    lab.exits(0, "run config.toml --out b --shard 2/3");
    lab.exits(0, "report a --out copy");
    let missing = "missing: run 1 (each_letter-3, family, seed 0)";
    let doubled = "doubled: run 0 (each_letter-2, family, seed 0), in a and copy, with the same";
    assert_has(&lab.exits(0, "report a b copy --out all"), &[missing, doubled]);
    assert_has(&lab.read("all/report.html"), &[missing, doubled]);
    lab.exits(2, "report a b --out all --strict");
    lab.write(
        "copy/results.jsonl",
        &lab.read("copy/results.jsonl").replace("\"classes\":1", "\"classes\":9"),
    );
    assert_has(&lab.exits(0, "report a copy --out all"), &["with different results"]);

    let records = lab.run("all");
    assert_eq!(records, lab.run("whole"));
    lab.exits(0, "report all --out all --strict");
    let file = |field: &str| lab.read(&format!("all/{}", records[2][field].as_str().unwrap()));
    let large = Dpa::from_text(&file("automaton_file"), &SpecOptions::default()).unwrap();
    assert_eq!(VigorDpa::build(&large, &Limits::default()).unwrap().state_count(), 1957);
    let counts = records[2]["queries"].as_object().unwrap().values();
    let queries: u64 = counts.filter_map(Value::as_u64).sum();
    assert_eq!(file("query_log").lines().count() as u64, 1 + queries);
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
fn the_ready_configs_load_and_the_quick_ones_are_exact() {
    let lab = Lab::new("");
    let entries = fs::read_dir(format!("{ROOT}/experiments/configs")).unwrap();
    let names = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let configs: Vec<_> = names.filter(|name| name.ends_with(".toml")).collect();
    assert_eq!(configs.len(), 5);
    for config in configs {
        assert_has(&lab.exits(0, &format!("run READY/{config} --dry-run")), &[" runs\n"]);
    }
    for (name, runs) in [("paper", 40), ("black-box", 12), ("factorial", 44)] {
        lab.exits(0, &format!("run READY/{name}.toml --out {name}"));
        assert_eq!(column(&lab.records(name), "exact"), json!(vec![true; runs]), "{name}");
    }
    let cases = support::named_cases();
    for record in lab.records("paper") {
        let case = cases.iter().find(|case| record["target"] == case.name).unwrap();
        case.assert_is_json(&record["automaton"].to_string(), "an experiment");
    }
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

    let lab = Lab::new("targets = [{ ltl = 'GFa' }]");
    let record = lab.run("out").remove(0);
    let objects = [&record, &record["queries"], &record["by_round"][0]];
    let mut names: Vec<_> =
        objects.iter().flat_map(|o| o.as_object().unwrap().keys().cloned()).collect();
    for file in ["out/results.csv", "out/summary.csv"] {
        let text = lab.read(file);
        let header = text.trim_start_matches('\u{feff}').lines().next().unwrap().split(',');
        let statistic = |name: &str| match name.rsplit_once('_') {
            Some((_, part @ ("median" | "q1" | "q3" | "min" | "max"))) => format!("*_{part}"),
            _ => name.to_owned(),
        };
        names.extend(header.map(statistic));
    }
    check("Records", names);
}
