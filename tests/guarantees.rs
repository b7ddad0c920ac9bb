//! Tests that say what they guarantee, and examples with known verdicts.
#![cfg(unix)]

mod support;

use omega_vigor::{
    Alphabet, Dpa, DpaTeacher, Examples, Lasso, LearnOptions, Letter, Limits, Offers, Pac,
    QueryKind, Restricted, Stats, VigorDpa, learn,
};
use support::scratch::{Scratch, query_total};
use vigor_automata::families;

/// All words but those that begin with `start`.
fn forbidding(start: &[usize], letters: usize) -> Dpa {
    let alphabet = Alphabet::named((0..letters).map(|letter| format!("l{letter}"))).unwrap();
    let (bad, good) = (start.len(), start.len() + 1);
    let edge = |read: usize, letter: Letter| match start.get(read) {
        None => (read, u32::from(read == bad)),
        Some(&next) => (if next == letter.index() { read + 1 } else { good }, 0),
    };
    Dpa::from_fn(alphabet, start.len() + 2, edge).unwrap()
}

/// Whether `member` alone gives the right automaton, and at what cost.
fn tested(dpa: &Dpa, options: &LearnOptions) -> (bool, Stats) {
    let teacher = DpaTeacher::new(dpa, &options.limits).unwrap();
    let learned =
        learn(Restricted::new(teacher, Offers::of([QueryKind::Member])), options).unwrap();
    (learned.automaton == VigorDpa::build(dpa, &options.limits).unwrap(), learned.stats)
}

fn with_no_default_tests() -> LearnOptions {
    let mut options = LearnOptions::default();
    options.tests = 0;
    options
}

#[test]
fn the_default_tests_find_a_forbidden_start_of_4_steps_over_10_letters() {
    assert!(tested(&forbidding(&[3, 1, 4, 1], 10), &LearnOptions::default()).0);
}

#[test]
fn exhaustive_tests_find_what_a_lasso_of_that_length_shows() {
    let (dpa, mut options) = (forbidding(&[0, 0, 0, 0, 1], 2), with_no_default_tests());
    for (letters, is_right) in [(4, false), (7, true)] {
        options.exhaustive = Some(letters);
        let (right, stats) = tested(&dpa, &options);
        assert_eq!((right, stats.exhaustive), (is_right, Some(letters)));
    }
}

#[test]
fn a_pac_bound_finds_a_fault_above_its_error_as_often_as_it_says() {
    // A random lasso starts with these letters about one time in 27.
    let (dpa, mut options) = (forbidding(&[0, 1, 2], 3), with_no_default_tests());
    let mut found = |error| {
        options.pac = Some(Pac::new(error, 0.9).unwrap());
        let finds = |&seed: &u64| {
            options.seed = seed;
            tested(&dpa, &options).1.states > 1
        };
        (0..40).filter(finds).count()
    };
    assert!(found(0.025) >= 36 && found(0.9) < 20);
}

#[test]
fn a_guarantee_that_cannot_be_given_is_refused_before_any_query() {
    let scratch = Scratch::new();
    for (options, status, cause) in [
        ("member --exhaustive 60000", 4, "lower --exhaustive"),
        ("member --error 1e-300", 4, "a larger --error"),
        ("member --error 5", 2, "--error must be above 0 and below 1"),
        ("member --error 0.1 --confidence nan", 2, "--confidence must be"),
        ("member --confidence 0.9", 2, "--error"),
        ("infix_rank --exhaustive 2", 2, "does not answer `member`"),
    ] {
        scratch.run(&format!("learn inf-a.json -vv --answers {options}")).ends(status, &[cause]);
    }
}

#[test]
fn experiments_take_either_guarantee() {
    let scratch = Scratch::new();
    let config = |equivalence: &str| {
        let methods = format!("algorithms = ['membership']\nequivalence = {equivalence}");
        scratch.write("grid.toml", format!("{methods}\n[[targets]]\nfiles = 'inf-a.json'"));
    };
    config("[{ tests = 0, exhaustive = 3 }, { tests = 0, error = 0.01, confidence = 0.95 }]");
    scratch.run("run grid.toml --out results").ends(0, &[]);
    let mut records = support::json_lines(&scratch.path("results/results.jsonl"));
    records.sort_by_key(|record| record["run"].as_u64());
    assert_eq!([&records[0]["exhaustive"], &records[0]["tests_passed"]], [3, 2 + 8 + 24]);
    assert_eq!([&records[1]["pac"]["error"], &records[1]["pac"]["confidence"]], [0.01, 0.95]);
    assert_eq!(records[1]["tests_passed"], ((20_f64.ln() + 2_f64.ln()) / 0.01).ceil() as u64);
    config("{ error = 1.5 }");
    scratch.run("run grid.toml --out other").ends(2, &["above 0 and below 1"]);
}

#[test]
fn all_short_lassos_of_a_small_dpa_are_fitted_by_its_language() {
    let limits = Limits::default();
    for seed in 0..20 {
        let dpa = families::random(2, 2, 3, seed).unwrap();
        let mut text = String::new();
        for (length, bits) in (1..=7).flat_map(|n| (0..1 << n).map(move |bits| (n, bits))) {
            let word: Vec<Letter> = (0..length).map(|at| Letter::new(bits >> at & 1)).collect();
            for word in (0..length).map(|cut| Lasso::new(&word[..cut], &word[cut..])) {
                let sign = if dpa.accepts(&word) { '+' } else { '-' };
                text += &format!("{sign} {}\n", dpa.alphabet().spell_lasso(&word));
            }
        }
        let fitted = Examples::parse(&text, dpa.alphabet()).unwrap().fit(&limits).unwrap();
        assert_eq!(fitted.automaton, VigorDpa::build(&dpa, &limits).unwrap(), "seed {seed}");
    }
}

#[test]
fn examples_are_not_asked_and_a_teacher_cannot_overrule_one() {
    let scratch = Scratch::new();
    scratch.write("known", "+ cycle{a}\n- cycle{b}\n");
    scratch
        .run("learn inf-a.json --examples known --answers member,equivalent --stats stats")
        .ends(0, &[]);
    let stats = scratch.json("stats");
    assert_eq!((&stats["examples"], &stats["verdict"]), (&2.into(), &"proved".into()));
    let asked = |more: &str| {
        let ran =
            scratch.run(&format!("learn inf-a.json --answers member -vv --stats stats {more}"));
        (ran.stderr.contains("member(cycle{a})"), query_total(&scratch.json("stats")) > 0)
    };
    assert_eq!([asked(""), asked("--examples known")], [(true, true), (false, true)]);
    scratch.write("known", "- b; cycle{a; b}\n");
    for answers in ["member,equivalent", "infix_rank,equivalent", "infix_rank"] {
        let ran = scratch.run(&format!("learn inf-a.json --examples known --answers {answers}"));
        ran.ends(3, &["disagrees with an example", "example(cycle{b; a}) = false"]);
    }
}

#[test]
fn a_bad_file_of_examples_is_explained() {
    let scratch = Scratch::new();
    for (text, cause) in [
        ("+ a^w\n\n- aa^w", "known:3: line 1 gives the same infinite word the other sign"),
        ("# none\ncycle{a}", "known:2:1: an example starts with + or -"),
        ("+ cycle{a; z}", "known:1:12: "),
        ("+ a; b", "known:1"),
        ("", "known: there is no example"),
    ] {
        scratch.write("known", text);
        scratch.run("learn --examples known --letters a,b").ends(2, &[cause]);
    }
    scratch.run("learn --examples known").ends(2, &["--letters a,b"]);
}
