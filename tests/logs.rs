//! `vigor monitor` on logs with sessions, times, gaps and several requirements.

mod support;

use omega_vigor::{
    Location, LogMonitor, LogReader, MonitorOptions, Requirement, RunScore, SpecOptions,
    TraceOptions,
};
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};
use serde_json::{Value, json};
use support::scratch::{Ran, Scratch};

fn objects(ran: Ran) -> Vec<Value> {
    ran.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// The values of some keys in each object that has them all.
fn keys(objects: &[Value], keys: &[&str]) -> Value {
    let values = |object: &Value| keys.iter().map(|&key| object.get(key).cloned()).collect();
    json!(objects.iter().filter_map(values).collect::<Vec<Vec<Value>>>())
}

/// Runs `vigor monitor --json` on a file of `tests/data/logs`.
fn case(file: &str, options: &str) -> Ran {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/logs");
    Scratch::new().run(&format!("monitor '{folder}/{file}' --json {options}"))
}

fn case_colors(file: &str, options: &str) -> Value {
    keys(&objects(case(file, &format!("{options} --steps")).ends(0, &[])), &["color"])
}

#[test]
fn each_case_of_an_event_log_is_a_run() {
    let options = r#"--ltl '!"close ticket" W "check ticket"' --events concept:name"#;
    let runs = objects(case("cases.csv", &format!("{options} --by case:concept:name")));
    let expected = json!([["c1", "satisfied", 3], ["c2", "violated", null]]);
    assert_eq!(keys(&runs, &["run", "verdict", "first_white_line"]), expected);
    case("cases.csv", options).ends(0, &["WARN", "--by", "case:concept:name"]);
}

#[test]
fn a_log_with_the_newest_row_first_needs_sorting() {
    let options = "--ltl '!close W open' --events event --time time";
    let runs = objects(case("newest-first.csv", &format!("{options} --sort")));
    let found = keys(&runs, &["verdict", "first_white_line", "first_white_time"]);
    assert_eq!(found, json!([["satisfied", 3, "2024-03-01T09:00:00"]]));
    case("newest-first.csv", options).ends(2, &["--sort"]);
}

#[test]
fn a_deadline_passes_inside_a_gap() {
    let runs = objects(case("gaps.csv", "--ltl 'G(ask -> F[0:3] ok)' --time time --tick 1"));
    let found = keys(&runs, &["length", "verdict", "first_black", "first_black_time"]);
    assert_eq!(found, json!([[51, "violated", 4, 3]]));
}

#[test]
fn held_values_comparisons_and_headerless_events_get_their_colours() {
    let late = json!([["yellow"], ["red"], ["green"]]);
    assert_eq!(case_colors("delta.jsonl", "--ltl 'G(ask -> F ok)' --missing hold"), late);
    for comparison in ["level > 3", r#""level > 3""#] {
        let found = case_colors("numeric.csv", &format!("--ltl 'G({comparison} -> F drain)'"));
        assert_eq!(found, json!([["green"], ["yellow"], ["green"]]));
    }
    let options = "--ltl 'G(lock -> F unlock)' --no-header --events 1 --by 2";
    assert_eq!(case_colors("headerless-events.csv", options), late);
    let runs = objects(case("headerless-events.csv", options));
    assert_eq!(keys(&runs, &["run", "length"]), json!([["m1", 3]]));
}

const REQUIREMENTS: [&str; 4] = [
    "answered: G(ask -> F ok)",
    "deadline: G(ask -> F[0:3] ok)",
    "first: !(level == 3) W (ok & Y ask)",
    "both: GF ask & GF level == 1",
];

/// A row of a log with the columns `time,session,ask,ok,level`.
#[derive(Clone)]
struct Row {
    line: usize,
    time: u64,
    session: u32,
    values: String,
}

fn random_rows(rng: &mut Xoshiro256PlusPlus) -> Vec<Row> {
    // The longest logs fill several batches, and one session makes long spans in them.
    let length = [5, 60, 2500][rng.random_range(0..3)];
    let (sessions, mut time) = (rng.random_range(1..5), 0);
    let row = |line| {
        time += [1, 1, 1, 1, 1, 1, 2, 12][rng.random_range(0..8)];
        let [ask, ok] = [0.3, 0.2].map(|chance| u8::from(rng.random_bool(chance)));
        let values = format!("{ask},{ok},{}", rng.random_range(0..4));
        Row { line, time, session: rng.random_range(0..sessions), values }
    };
    (2..2 + length).map(row).collect()
}

/// Writes out each tick that has no row, with the line of the row after it.
fn with_gaps_filled(rows: &[Row]) -> Vec<Row> {
    let mut filled: Vec<Row> = Vec::new();
    for row in rows {
        let gap = filled.last().map_or(row.time, |last| last.time + 1)..row.time;
        filled.extend(gap.map(|time| Row { time, values: "0,0,-1".into(), ..row.clone() }));
        filled.push(row.clone());
    }
    filled
}

fn score(
    fresh: &LogMonitor,
    rows: &[Row],
    change: impl FnOnce(&mut TraceOptions),
    is_observed: bool,
) -> LogMonitor {
    let text = |row: &Row| format!("{},s{},{}\n", row.time, row.session, row.values);
    let log =
        String::from("time,session,ask,ok,level\n") + &String::from_iter(rows.iter().map(text));
    let (mut monitor, mut reading) = (fresh.clone(), TraceOptions::default());
    change(&mut reading);
    let reader = LogReader::new(log.as_bytes(), &monitor.alphabets(), &reading).unwrap();
    match is_observed {
        true => monitor.score_with("log", reader, &mut |_: omega_vigor::ScoredStep| Ok(())),
        false => monitor.score("log", reader),
    }
    .unwrap();
    monitor
}

/// `expected` was scored on `rows` alone, so its step numbers tell which rows `found` must name.
fn assert_same(found: RunScore, expected: RunScore, rows: &[Row]) {
    let summary = expected.summary();
    assert_eq!(found.summary(), summary, "{found}");
    let windows = |score: RunScore| score.window().map(|window| [window.current(), window.worst()]);
    assert_eq!(windows(found), windows(expected), "{found}");
    let row = |step: u64| (rows[step as usize - 1].line, rows[step as usize - 1].time.to_string());
    let place = |at: Location| (at.line, at.time.unwrap().to_string());
    assert_eq!(found.first_white_at().map(place), summary.first_white().map(row));
    assert_eq!(found.first_black_at().map(place), summary.first_black().map(row));
    let ends = summary.worst_stretch().map(|worst| [worst.first, worst.last].map(row));
    assert_eq!(found.worst_stretch_at().map(|ends| ends.map(place)), ends);
    let end = expected.window().and_then(|window| window.worst()).map(|worst| row(worst.last));
    assert_eq!(found.worst_window_ends_at().map(place), end);
}

#[test]
fn one_pass_agrees_with_splitting_the_log_and_the_requirements_first() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    let requirements =
        Requirement::all_in_text(&REQUIREMENTS.join("\n"), &SpecOptions::default()).unwrap();
    for _ in 0..50 {
        let (rows, has_ticks, is_observed) = (random_rows(&mut rng), rng.random(), rng.random());
        let mut options = MonitorOptions::default();
        options.window = std::num::NonZeroUsize::new(rng.random_range(0..8));
        options.until_settled = rng.random_bool(0.3);
        let by_session = |reading: &mut TraceOptions| {
            (reading.by, reading.time) = (Some("session".into()), Some("time".into()));
            reading.tick = bool::then(has_ticks, || "1".parse().unwrap());
        };
        let fresh = LogMonitor::new(&requirements, &options).unwrap();
        let together = score(&fresh, &rows, by_session, is_observed);

        let mut sessions: Vec<u32> = rows.iter().map(|row| row.session).collect();
        let mut seen = std::collections::HashSet::new();
        sessions.retain(|&session| seen.insert(session));
        assert_eq!(together.runs().len(), sessions.len());
        for (index, requirement) in requirements.chunks(1).enumerate() {
            let fresh = LogMonitor::new(requirement, &options).unwrap();
            for (run, &session) in together.runs().zip(&sessions) {
                assert_eq!(run.name(), Some(&*format!("s{session}")));
                let own = Vec::from_iter(rows.iter().filter(|row| row.session == session).cloned());
                let own = if has_ticks { with_gaps_filled(&own) } else { own };
                let alone = score(&fresh, &own, |_| (), false);
                assert_same(run.score(index), alone.runs().next().unwrap().score(0), &own);
            }
        }
    }
}

#[test]
fn a_gap_of_a_trillion_ticks_is_scored_and_drawn() {
    let scratch = Scratch::new();
    let command = "monitor --ltl 'G(ask -> F ok)' --time time --tick 1 --window 9 --json";
    let log = "time,ask,ok\n5,1,0\n1000000000006,0,1\n";
    let runs = objects(scratch.run_with_input(&format!("{command} --timeline t.svg"), log));
    assert_eq!(runs[0]["colors"]["red"], 1_000_000_000_000_u64);
    let ends = keys(&[runs[0]["worst_stretch"].clone()], &["first_time", "last_time", "last_line"]);
    assert_eq!(ends, json!([[6, 1_000_000_000_005_u64, 3]]));
    assert!(scratch.read("t.svg").contains("step 1000000000002"));
    // Listing its steps must end when nobody reads them.
    let listed = scratch.run_with_input(&format!("{command} --steps | head -n 3"), log);
    assert_eq!(keys(&objects(listed), &["step", "time"]), json!([[1, 5], [2, 6], [3, 7]]));
}

/// Under `a` and `b`, `ann` has 1 and 0 black steps, `bob` 1 and 1, `cyd` 0 and 2, and `dee` none.
fn four_sessions() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("rules.ltl", "a: G a\nb: G b\n");
    let rows = "ann,0,1\nbob,0,1\ncyd,1,0\ndee,1,1\nann,1,1\nbob,1,0\ncyd,1,0\ndee,1,1\n";
    scratch.write("log.csv", format!("user,a,b\n{rows}"));
    scratch
}

#[test]
fn runs_are_ranked_by_their_worst_requirement_and_then_the_next() {
    let scratch = four_sessions();
    let runs = objects(scratch.run("monitor rules.ltl log.csv --by user --json"));
    let expected = json!([
        ["ann", "a", 3, 2],
        ["ann", "b", 1, 2],
        ["bob", "a", 3, 3],
        ["bob", "b", 3, 3],
        ["cyd", "a", 1, 4],
        ["cyd", "b", 4, 4],
        ["dee", "a", 1, 1],
        ["dee", "b", 1, 1],
    ]);
    assert_eq!(keys(&runs, &["run", "requirement", "place", "overall_place"]), expected);

    let text = scratch.run("monitor rules.ltl log.csv --by user --worst 2").stdout;
    let lines = Vec::from_iter(text.lines().map(|line| Vec::from_iter(line.split_whitespace())));
    let starts = Vec::from_iter(lines.iter().map(|words| words[..words.len().min(2)].join(" ")));
    let worst =
        ["a ann", "a bob", "b cyd", "b bob", "", "Worst runs", "place run", "4 cyd", "3 bob"];
    assert_eq!(starts[7..], worst, "{text}");
    assert_eq!(lines[2], ["a", "0", "2", "2", "8", "0", "6", "0", "0", "2"]);
    assert!(lines[10].ends_with(&["7", "black", "step", "2"]), "{text}");
}

#[test]
fn checks_name_the_run_the_requirement_and_the_line() {
    let scratch = four_sessions();
    let command = "monitor rules.ltl --by user --fail-if-violated";
    let fault = "b: run bob of log.csv is violated at step 2 (line 7)";
    scratch.run(&format!("{command} log.csv")).ends(1, &["3 of 4 runs fail", fault]);
    scratch.run_with_input(command, "user,a,b\nann,1,1\n").ends(0, &[]);
    scratch.run_with_input(command, "user,a,b\n").ends(1, &["has no steps"]);
    let many = String::from_iter((0..25).map(|user| format!("{user},0,1\n")));
    scratch.run_with_input(command, &format!("user,a,b\n{many}")).ends(1, &["and 5 more"]);
}

#[test]
fn the_timeline_of_a_large_log_shows_its_worst_runs() {
    let scratch = Scratch::new();
    let row = |row| format!("<{}>,{}\n", row % 1000, u8::from(![417, 1417, 1900].contains(&row)));
    scratch.write("log.csv", String::from("user,p\n") + &String::from_iter((0..3000).map(row)));
    scratch.run("monitor --ltl 'G p' log.csv --by user --worst 2 --timeline t.svg").ends(0, &[]);
    let svg = scratch.read("t.svg");
    let drawn = Vec::from_iter(svg.split("run &lt;").skip(1).map(|rest| &rest[..3]));
    assert_eq!(drawn, ["417", "900"]);
    assert!(svg.contains("The worst 2 of 1,000 runs"));
}

#[test]
fn too_many_runs_are_refused_with_the_way_out() {
    let scratch = four_sessions();
    let command = "monitor rules.ltl log.csv --by user --max-runs";
    scratch.run(&format!("{command} 7")).ends(4, &["log.csv:5", "--max-runs"]);
    scratch.run(&format!("{command} 8")).ends(0, &[]);
}

#[test]
fn a_specification_too_large_to_build_is_monitored() {
    // Its vigor DPA has more than a billion states.
    let letters = Vec::from_iter(('a'..='l').map(String::from));
    let (each, names) = (letters.join(" & GF "), letters.join(","));
    let command = format!("monitor --ltl 'GF {each}' --letters {names} --json");
    let log = (letters.join("\n") + "\n").repeat(3);
    let runs = objects(Scratch::new().run_with_input(&command, &log).ends(0, &[]));
    // Once all have come, each letter is the one that was waited for longest.
    assert_eq!(json!([runs[0]["colors"]["red"], runs[0]["colors"]["green"]]), json!([11, 25]));
}
