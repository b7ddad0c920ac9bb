//! The core's speed and how it scales. Throughput is in edges, states or letters.
#![allow(missing_docs, reason = "criterion's macros make public functions")]

use criterion::{
    BenchmarkId, Criterion, SamplingMode, Throughput, criterion_group, criterion_main,
};
use omega_vigor::{
    Algorithm, Dpa, DpaTeacher, Lasso, LearnOptions, Letter, Limits, VigorDpa, learn,
};
use rand::{RngExt, SeedableRng};
use std::time::Duration;
use vigor_automata::{SeededRng, families};

fn build(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("build");
    group.sampling_mode(SamplingMode::Flat);
    for (n, states) in [(7, 13_700), (8, 109_601), (9, 986_410)] {
        let dpa = families::each_letter(n).unwrap();
        group.throughput(Throughput::Elements((states * n) as u64));
        group.bench_function(BenchmarkId::new("each_letter", n), |bencher| {
            bencher.iter(|| {
                assert_eq!(VigorDpa::build(&dpa, &Limits::default()).unwrap().state_count(), states)
            });
        });
    }
}

/// Letter 0 goes round all states, so that the automaton keeps them all.
fn connected_random(states: usize, seed: u64) -> Dpa {
    let mut rng = SeededRng::seed_from_u64(seed);
    let alphabet = families::each_letter(4).unwrap().alphabet().clone();
    Dpa::from_fn(alphabet, states, |state, letter| {
        let target =
            if letter.index() == 0 { (state + 1) % states } else { rng.random_range(0..states) };
        (target, rng.random_range(0..6))
    })
    .unwrap()
}

fn classes(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("classes");
    for states in [200, 2000] {
        let uniform = (0..5).map(|seed| families::random(states, 4, 6, seed).unwrap());
        let dpas: Vec<Dpa> =
            uniform.chain((0..5).map(|seed| connected_random(states, seed))).collect();
        group.throughput(Throughput::Elements(
            dpas.iter().map(Dpa::state_count).sum::<usize>() as u64
        ));
        group.bench_function(BenchmarkId::new("ten_random", states), |bencher| {
            bencher.iter(|| {
                dpas.iter()
                    .map(|dpa| vigor_automata::dpa::classes(dpa, &Limits::default()).unwrap())
                    .collect::<Vec<_>>()
            });
        });
    }
}

fn value(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("value");
    let vigor = VigorDpa::build(&families::each_letter(5).unwrap(), &Limits::default()).unwrap();
    let mut rng = SeededRng::seed_from_u64(0);
    for length in [10_000, 100_000, 1_000_000] {
        let mut half =
            || (0..length / 2).map(|_| Letter::new(rng.random_range(0..5))).collect::<Vec<_>>();
        let word = Lasso::new(half(), half());
        group.throughput(Throughput::Elements(length));
        group.bench_function(BenchmarkId::from_parameter(length), |bencher| {
            bencher.iter(|| vigor.value(&word))
        });
    }
}

fn learners(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("learn");
    let targets = [
        ("each_letter_5", families::each_letter(5)),
        ("each_letter_6", families::each_letter(6)),
        ("infix_30", families::infix(30)),
        ("random_50", families::random(50, 3, 4, 0)),
    ];
    for (name, dpa) in targets {
        let teacher = DpaTeacher::new(&dpa.unwrap(), &Limits::default()).unwrap();
        for algorithm in [Algorithm::Table, Algorithm::Tree, Algorithm::Family] {
            let mut options = LearnOptions::default();
            options.algorithm = Some(algorithm);
            group.bench_function(BenchmarkId::new(name, algorithm), |bencher| {
                bencher.iter(|| learn(teacher.clone(), &options).unwrap());
            });
        }
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(300))
        .measurement_time(Duration::from_secs(1));
    targets = build, classes, value, learners
}
criterion_main!(benches);
