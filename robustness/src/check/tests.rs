//! Checks against the values of all short lassos, and against long random runs.

use super::*;
use crate::{LazyDpa, Value, VigorDpa, cycles::testing::lassos, testing::random_dpa};
use rand::{RngExt, SeedableRng};
use std::collections::BTreeMap;
use vigor_automata::{Dpa, Lasso, Letter, Limits, SeededRng, SpecOptions, State, mealy::Mealy};

/// In these tests an output is a digit for the specification's letter, and one for the assumption's.
fn letters(machine: &Mealy, place: usize) -> StepLetters {
    let inputs = Letter::range(machine.inputs().len());
    let steps = State::range(machine.state_count())
        .flat_map(|state| inputs.clone().map(move |input| (input, machine.step(state, input).1)));
    steps.map(|step| (step, digit(machine.output_name(step.1), place))).collect()
}

fn digit(output: &str, place: usize) -> Letter {
    Letter::new(usize::from(output.as_bytes()[place] - b'0'))
}

fn assess(machine: &Mealy, spec: &Dpa, assumption: Option<&Dpa>) -> Option<Assessment> {
    let limits = Limits::default();
    let assumption = match assumption {
        Some(dpa) => Some(Assumption::new(machine, dpa, letters(machine, 1), &limits).unwrap()?),
        None => None,
    };
    let (spec, letters) = (LazyDpa::new(spec, &limits).unwrap(), letters(machine, 0));
    let product = Product::explore(machine, spec, &letters, assumption.as_ref(), &limits);
    Some(product.unwrap().assess().unwrap())
}

/// The letters that an automaton reads while the machine gets `inputs`.
fn word_on(machine: &Mealy, inputs: &Lasso, place: usize) -> Lasso {
    let state = machine.table().run(machine.initial(), inputs.spoke());
    let (before, looping) = machine.table().settle(state, inputs.period());
    let [spoke, period] =
        [inputs.spoke().len() + before * inputs.period().len(), looping * inputs.period().len()];
    let outputs = machine.run(&Vec::from_iter(inputs.letters().take(spoke + period)));
    let letters = Vec::from_iter(outputs.into_iter().map(|output| digit(output, place)));
    Lasso::new(&letters[..spoke], &letters[spoke..])
}

/// A random machine, whose last states often never lead back, with random automata.
struct Case {
    machine: Mealy,
    spec: Dpa,
    vigor: VigorDpa,
    assumption: Option<Dpa>,
}

impl Case {
    fn new(seed: u64) -> Option<Self> {
        let mut rng = SeededRng::seed_from_u64(seed);
        let spec = random_dpa(rng.random());
        let assumption = rng.random::<bool>().then(|| random_dpa(rng.random()));
        let widths = [&spec, assumption.as_ref().unwrap_or(&spec)].map(|dpa| dpa.alphabet().len());
        let (states, forward) = (rng.random_range(1..=5_usize), rng.random::<bool>());
        let machine = Mealy::from_fn(["x", "y"], 0, &Limits::default(), |&state: &usize, _| {
            let [first, second] = widths.map(|width| rng.random_range(0..width));
            let least = if forward { state.div_ceil(2) * 2 - state.min(1) } else { 0 };
            let most = if forward && state > 0 { least + 2 } else { states };
            (rng.random_range(least..most), format!("{first}{second}"))
        });
        let vigor = VigorDpa::build(&spec, &Limits::default().with_max_states(150)).ok()?;
        Some(Self { machine: machine.unwrap(), spec, vigor, assumption })
    }

    /// The value of the run on `inputs`, if it meets the assumption.
    fn value(&self, inputs: &Lasso) -> Option<Value> {
        let word = |place| word_on(&self.machine, inputs, place);
        let counts = self.assumption.as_ref().is_none_or(|dpa| dpa.accepts(&word(1)));
        counts.then(|| self.vigor.value(&word(0)))
    }

    /// Replays a witness, and returns its value.
    fn replay(&self, run: &SystemRun) -> Value {
        let input = |step: &SystemStep| self.machine.input(&step.input).unwrap();
        let outputs = self.machine.run(&Vec::from_iter(run.unrolled(9).map(input)));
        let mut state = VigorDpa::START;
        for (step, output) in run.unrolled(9).zip(outputs) {
            let read = self.vigor.step(state, digit(output, 0));
            assert_eq!((step.output.as_str(), step.color), (output, read.color));
            state = read.state;
        }
        let [spoke, period] =
            [&run.spoke, &run.period].map(|s| Vec::from_iter(s.iter().map(input)));
        self.value(&Lasso::new(spoke, period)).expect("the witness meets the assumption")
    }
}

#[test]
fn no_short_lasso_passes_the_bounds_and_witnesses_bear_them_out() {
    let (inputs, mut kinds) = (lassos(2, 5), BTreeMap::new());
    for seed in 0..1000 {
        let Some(case) = Case::new(seed) else { continue };
        let values = Vec::from_iter(inputs.iter().filter_map(|inputs| case.value(inputs)));
        let Some(found) = assess(&case.machine, &case.spec, case.assumption.as_ref()) else {
            assert_eq!(values, [], "seed {seed}");
            *kinds.entry("no run").or_insert(0) += 1;
            continue;
        };
        // Negating values turns the worst run into the best.
        for (extreme, is_best) in [(&found.worst, false), (&found.best, true)] {
            let key = |value: Value| {
                let Value { accepted, period, .. } = if is_best { value } else { -value };
                (accepted, period)
            };
            let witness = case.replay(&extreme.witness);
            let claimed = Value { accepted: extreme.accepted, period: extreme.period, ..witness };
            assert_eq!(witness.accepted, extreme.accepted, "seed {seed}");
            assert_eq!(witness.period, extreme.witness.period_value(), "seed {seed}");
            assert_eq!(witness == claimed, extreme.attained, "seed {seed}");
            let reached = values.iter().copied().chain([witness]).map(key).max().unwrap();
            assert!(reached <= key(claimed), "seed {seed}");
            assert_eq!(reached == key(claimed), extreme.attained, "seed {seed}");
            let kind = match (extreme.attained, extreme.witness.is_violated_for_good()) {
                (false, _) => "approached",
                (_, true) => "violated for good",
                _ if !extreme.period[1].is_integer() => "mixed",
                _ => "plain",
            };
            *kinds.entry(kind).or_insert(0) += 1;
        }
    }
    assert!(kinds.len() == 5 && kinds.values().all(|&count| count >= 10), "{kinds:?}");
}

/// The expected score of steps 2,001 to 4,520, by pushing a distribution through the machine and
/// the whole robustness DPA. The length is a multiple of every period up to 10.
fn late_score(case: &Case) -> [f64; 2] {
    let mut chances = BTreeMap::from([((case.machine.initial(), VigorDpa::START), 1.0)]);
    let mut score = [0.0; 2];
    for time in 0..4520 {
        for ((state, spec), chance) in std::mem::take(&mut chances) {
            for input in Letter::range(2) {
                let (state, output) = case.machine.step(state, input);
                let step = case.vigor.step(spec, digit(case.machine.output_name(output), 0));
                *chances.entry((state, step.state)).or_default() += chance / 2.0;
                let weight = if time < 2000 { 0.0 } else { chance / 2.0 / 2520.0 };
                (0..2).for_each(|part| score[part] += weight * step.color.score()[part] as f64);
            }
        }
    }
    score
}

#[test]
fn the_typical_score_is_that_of_late_steps() {
    for case in (0..50).filter_map(Case::new) {
        let typical = assess(&case.machine, &case.spec, None).unwrap().typical.unwrap();
        let expected = late_score(&case);
        let is_near = (0..2).all(|part| (typical.period[part] - expected[part]).abs() < 1e-6);
        assert!(is_near, "{typical:?} is not {expected:?} in {}", case.machine.to_dot());
    }
}

/// The typical run under `GF a`, where the output `0` is `a` and `1` is `b`.
fn typical_of<K: Clone + std::hash::Hash + Eq>(
    start: K,
    step: impl FnMut(&K, Letter) -> (K, &'static str),
) -> Typical {
    let mut options = SpecOptions::default();
    options.letters = Some(vec!["a".into(), "b".into()]);
    let machine = Mealy::from_fn(["x", "y"], start, &Limits::default(), step).unwrap();
    assess(&machine, &Dpa::from_ltl("GF a", &options).unwrap(), None).unwrap().typical.unwrap()
}

#[test]
fn chances_too_small_for_a_float_decide_between_two_locks() {
    // 3,000 `x` in a row open one lock, and 3,002 `y` the other, which is four times as hard.
    let typical = typical_of(0_i32, |&streak, input| match (streak, input.index()) {
        (3000, _) => (streak, "0"),
        (-3002, _) => (streak, "1"),
        (_, 0) => (streak.max(0) + 1, "1"),
        _ => (streak.min(0) - 1, "1"),
    });
    assert_eq!((typical.accepted, typical.period), (0.8, [0.0, 0.6]));
}

#[test]
fn a_long_random_walk_ends_at_each_side_as_a_gambler_does() {
    let typical = typical_of(5000_u32, |&money, input| match money {
        0 => (money, "1"),
        20_000 => (money, "0"),
        _ => (money + 2 * input.index() as u32 - 1, "1"),
    });
    assert_eq!((typical.accepted, typical.period), (0.25, [0.0, -0.5]));
}

#[test]
fn a_long_queue_is_as_often_at_each_length() {
    // A quarter of the steps are green, and a yellow one follows the last of them.
    let typical = typical_of(0_u32, |&length, input| {
        let next = (length + 2 * input.index() as u32).saturating_sub(1).min(9999);
        (next, if length < 2500 { "0" } else { "1" })
    });
    assert_eq!((typical.accepted, typical.period), (1.0, [0.0, -0.49995]));
}
