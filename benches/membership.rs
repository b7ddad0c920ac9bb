//! What the membership learner asks on random DPAs, with and without its small guesses.

use omega_vigor::{Algorithm, DpaTeacher, LearnOptions, Limits, VigorDpa, learn};
use std::time::Instant;
use vigor_automata::families;

const TARGETS: u64 = 100;
const MAX_QUERIES: u64 = 200_000;

fn main() {
    println!("{TARGETS} random DPAs of each size, with 3 letters and 4 priorities");
    println!("states  guesses  learned  member: median   mean     max  equivalent: mean  seconds");
    for (states, guess) in (4..=8).flat_map(|states| [(states, false), (states, true)]) {
        let mut options = LearnOptions::default();
        (options.algorithm, options.guess) = (Some(Algorithm::Membership), guess);
        options.max_queries = MAX_QUERIES;
        let (start, limits) = (Instant::now(), Limits::default());
        let mut counts: Vec<_> = (0..TARGETS)
            .filter_map(|seed| {
                let dpa = families::random(states, 3, 4, seed).unwrap();
                let learned = learn(DpaTeacher::new(&dpa, &limits).unwrap(), &options).ok()?;
                assert_eq!(learned.automaton, VigorDpa::build(&dpa, &limits).unwrap());
                Some((learned.stats.queries.member, learned.stats.queries.equivalent))
            })
            .collect();
        counts.sort_unstable();
        let mean = |part: fn(&(u64, u64)) -> u64| {
            counts.iter().map(part).sum::<u64>() as f64 / counts.len() as f64
        };
        println!(
            "{states:6}  {:>7}  {:7}  {:14} {:6.0} {:7}  {:16.1}  {:7.1}",
            if guess { "on" } else { "off" },
            counts.len(),
            counts[counts.len() / 2].0,
            mean(|count| count.0),
            counts[counts.len() - 1].0,
            mean(|count| count.1),
            start.elapsed().as_secs_f64()
        );
    }
}
