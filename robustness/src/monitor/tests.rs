//! States on demand against the whole automaton, and repetitions against single steps.

use super::{LazyMonitor, Monitor, TraceVerdict, Window};
use crate::{
    Color, ColorCounts, LazyDpa, VigorDpa,
    lazy::Source,
    testing::{random_dpa, random_formula},
};
use rand::{RngExt, SeedableRng};
use std::collections::HashSet;
use vigor_automata::{Dpa, ErrorKind, Letter, Limits, SeededRng, SpecOptions, families};

const FORMULAS: [&str; 8] = [
    "G(a -> F b) & G(c -> F d) & G(e -> F f)",
    "!(GF p <-> GF q)",
    "GF(a & X(b & XF(c & X d)))",
    "GF(a & X b) | FG(!c | X(a | b))",
    "(X f U (a W c)) R (e xor F d)",
    "GF(a & X F b) & (F(a & b) | GF a) & F(c | X c)",
    "G(ask -> F[0:4] ok) & (GF ask -> GF idle)",
    "a | !a",
];

fn dpas() -> impl Iterator<Item = Dpa> {
    (0..400).map(random_dpa).chain(FORMULAS.map(read))
}

fn read(formula: &str) -> Dpa {
    Dpa::from_ltl(formula, &SpecOptions::default()).unwrap()
}

fn build(dpa: &Dpa) -> VigorDpa {
    VigorDpa::build(dpa, &Limits::default()).unwrap()
}

/// With each source, and with caches that hold everything, a few states and nothing.
fn monitors(dpa: &Dpa) -> [LazyMonitor; 5] {
    let chosen = LazyMonitor::new(dpa, &Limits::default()).unwrap();
    let direct = LazyMonitor::from_source(Source::suffixes(dpa));
    let [few, none] = [600, 0].map(|bytes| direct.clone().with_cache_bytes(bytes));
    [chosen.clone().with_cache_bytes(0), chosen, direct, few, none]
}

#[test]
fn every_edge_on_demand_is_the_whole_automatons() {
    let mut rng = SeededRng::seed_from_u64(0);
    for dpa in dpas().chain((0..300).map(|_| read(&random_formula(&mut rng, 7)))) {
        let vigor = build(&dpa);
        let mut lazy = LazyDpa::from_source(Source::suffixes(&dpa), &Limits::default());
        assert_eq!(lazy.alphabet(), vigor.alphabet());
        let (mut pending, mut seen) = (vec![(LazyDpa::START, VigorDpa::START)], HashSet::new());
        while let Some((state, truth)) = pending.pop() {
            assert_eq!(lazy.rank(state), vigor.automaton().rank(truth));
            for letter in vigor.alphabet().letters() {
                let (step, right) = (lazy.step(state, letter).unwrap(), vigor.step(truth, letter));
                assert_eq!((step.rank, step.color), (right.rank, right.color));
                let next = lazy.next(state, letter).unwrap();
                let pairs =
                    [(step.state, right.state), (next, vigor.automaton().next(truth, letter))];
                pending.extend(pairs.into_iter().filter(|&pair| seen.insert(pair)));
            }
        }
    }
}

#[test]
fn interleaved_runs_survive_the_clearing_of_the_cache() {
    let mut rng = SeededRng::seed_from_u64(1);
    for dpa in dpas() {
        let fresh = Monitor::new(&build(&dpa));
        for mut lazy in monitors(&dpa) {
            let mut runs = Vec::new();
            for _ in 0..120 {
                if runs.is_empty() || rng.random_ratio(1, 25) {
                    assert_eq!(lazy.start_run(), runs.len());
                    runs.push(fresh.clone());
                }
                let run = rng.random_range(0..runs.len());
                let letter = Letter::new(rng.random_range(0..lazy.alphabet().len()));
                let (step, right) = (lazy.step(run, letter), runs[run].step(letter));
                assert_eq!((step.rank, step.color), (right.rank, right.color));
                assert_eq!(lazy.summary(run), runs[run].summary());
            }
        }
    }
}

#[test]
fn a_repetition_equals_its_steps() {
    let mut rng = SeededRng::seed_from_u64(2);
    for dpa in dpas() {
        let fresh = Monitor::new(&build(&dpa));
        for mut lazy in monitors(&dpa) {
            let (run, mut monitor) = (lazy.start_run(), fresh.clone());
            let mut window = Window::new(rng.random_range(1..12_usize).try_into().unwrap());
            let mut stepped_window = window.clone();
            for _ in 0..8 {
                let letter = Letter::new(rng.random_range(0..lazy.alphabet().len()));
                let (times, stops) =
                    (rng.random_range(0..70) >> rng.random_range(0..5), rng.random());
                let mut colors = Vec::new();
                while colors.len() < times && !(stops && monitor.verdict() != TraceVerdict::Open) {
                    colors.push(monitor.step(letter).color);
                    stepped_window.push(colors[colors.len() - 1]);
                }
                let repetition = match stops {
                    true => lazy.repeat_until_settled(run, letter, times as u64).unwrap(),
                    false => lazy.repeat(run, letter, times as u64).unwrap(),
                };
                assert_eq!(Vec::from_iter(repetition.colors()), colors);
                let (start, end) = (rng.random_range(0..=times), rng.random_range(0..=times + 2));
                let counts = ColorCounts::from_iter(colors.iter().copied().take(end).skip(start));
                assert_eq!(repetition.counts(start as u64..end as u64), counts);
                window.push_repeated(repetition);
                assert_eq!(window.worst(), stepped_window.worst());
                assert_eq!(window.current(), stepped_window.current());
                assert_eq!(lazy.summary(run), monitor.summary());
            }
        }
    }
}

#[test]
fn a_run_may_have_a_quintillion_steps_and_no_more() {
    let dpa = Dpa::from_ltl("G(ask -> F[0:3] ok)", &SpecOptions::default()).unwrap();
    let mut lazy = LazyMonitor::new(&dpa, &Limits::default()).unwrap();
    let word = lazy.alphabet().parse_lasso("{ask}; cycle{{}}").unwrap();
    let (run, steps) = (lazy.start_run(), 10_u64.pow(18));
    lazy.step(run, word.spoke()[0]);
    let mut window = Window::new(5.try_into().unwrap());
    window.push_repeated(lazy.repeat(run, word.period()[0], steps - 1).unwrap());
    assert_eq!(window.worst().map(|worst| (worst.first, worst.score)), Some((3, [-5, 0])));

    let summary = lazy.summary(run);
    assert_eq!((summary.first_black(), summary.colors().get(Color::Black)), (Some(4), steps - 3));
    assert_eq!(summary.worst_stretch().map(|worst| (worst.first, worst.last)), Some((4, steps)));
    assert_eq!(lazy.repeat(run, word.period()[0], 1).unwrap_err().kind(), ErrorKind::Limit);
}

/// "Each of 14 letters infinitely often" has over 10¹¹ states. A letter is green exactly when it
/// is the one that was awaited longest, and all others have been seen.
#[test]
fn a_factorial_automaton_is_followed_in_a_bounded_cache() {
    let (dpa, mut rng) = (families::each_letter(14).unwrap(), SeededRng::seed_from_u64(3));
    let mut lazy = LazyMonitor::new(&dpa, &Limits::default()).unwrap().with_cache_bytes(50_000);
    let (run, mut since_credit) = (lazy.start_run(), Vec::new());
    for _ in 0..20_000 {
        let letter = Letter::new(rng.random_range(0..14));
        since_credit.retain(|&other| other != letter);
        since_credit.push(letter);
        let completes = since_credit.len() == 14;
        if completes {
            since_credit.remove(0);
        }
        assert_eq!(lazy.step(run, letter).color == Color::Green, completes);
        assert!(lazy.cache().bytes() < 100_000);
    }
}

#[test]
fn states_that_are_kept_stop_at_the_limits() {
    let (dpa, mut rng) = (families::each_letter(14).unwrap(), SeededRng::seed_from_u64(4));
    let mut lazy = LazyDpa::new(&dpa, &Limits::default().with_max_states(1)).unwrap();
    let mut letters = (0..1_000_000).map(|_| Letter::new(rng.random_range(0..14)));
    let end = letters.try_fold(LazyDpa::START, |state, letter| lazy.next(state, letter));
    assert_eq!(end.unwrap_err().kind(), ErrorKind::Limit);
}
