//! Counters against formulas that are spelled out, and breakpoints against Safra's trees.

use crate::{
    Dpa, Limits, Propositions, SeededRng, SpecOptions, State,
    budget::Budget,
    least_letter,
    ltl::formula::{Formula, Formulas, Node},
    omega::Automaton,
};
use rand::{RngExt, SeedableRng};

/// A random formula with no `U` under an `R`: once with counters, and once with `X` in their place.
fn random(formulas: &mut Formulas, rng: &mut SeededRng, depth: u32, safety: bool) -> [Formula; 2] {
    if depth == 0 {
        let literal = formulas.propositions.literal(rng.random_range(0..3), rng.random());
        return [formulas.add(Node::Label(literal)).unwrap(); 2];
    }
    let operator = rng.random_range(u8::from(safety)..7);
    let [left, right] = [rng.random_range(0..depth), depth - 1]
        .map(|depth| random(formulas, rng, depth, safety || operator == 1));
    let steps = rng.random_range(1..4);
    let within = |formulas: &mut Formulas, spelled: bool, left, right| match spelled {
        false => formulas.add(Node::UntilWithin(left, right, steps)),
        true => (0..steps).try_fold(right, |later, _| {
            let later = formulas.next(later)?;
            let waiting = formulas.and(&[left, later])?;
            formulas.or(&[right, waiting])
        }),
    };
    let is_unary = rng.random_bool(0.5);
    let apply = |side: usize| {
        let (other, right) = (left[side], right[side]);
        let [until, release] = if is_unary { [Formula::TRUE; 2] } else { [other, !other] };
        match operator {
            0 => formulas.until(until, right),
            1 => formulas.until(release, !right).map(|negation| !negation),
            2 => within(formulas, side == 1, until, right),
            3 => within(formulas, side == 1, release, !right).map(|negation| !negation),
            4 => formulas.and(&[other, right]),
            5 => formulas.or(&[other, right]),
            _ => formulas.next(right),
        }
    };
    [0, 1].map(apply).map(Result::unwrap)
}

fn tableau(formulas: &Formulas, root: Formula) -> Automaton {
    let options = SpecOptions::default();
    super::automaton(formulas, root, &options, &mut Budget::new("", &options.limits)).unwrap()
}

fn equivalent(left: &Dpa, right: &Dpa) -> bool {
    let alphabet = left.alphabet().refined_by(right.alphabet()).unwrap();
    let [left, right] = [left, right].map(|dpa| {
        let finer = Dpa::from_fn(alphabet.clone(), dpa.state_count(), |state, letter| {
            let own = least_letter(&alphabet, letter, dpa.alphabet());
            let (target, priority) = dpa.step(State::new(state), own);
            (target.index(), priority)
        });
        finer.unwrap()
    });
    left.difference(&right, &Limits::default()).unwrap().is_none()
}

#[test]
fn counters_and_breakpoints_keep_the_language() {
    let limits = Limits::default();
    for seed in 0..600 {
        let mut formulas = Formulas::new(Propositions::new(["a", "b", "c"]).unwrap(), &limits);
        let [counted, spelled] =
            random(&mut formulas, &mut SeededRng::seed_from_u64(seed), 3, false);
        let truth = tableau(&formulas, spelled).to_dpa(&limits).unwrap();
        let automaton = tableau(&formulas, counted);
        for simulates in [false, true] {
            let dpa = automaton.to_dpa_with_breakpoints(simulates, &limits).unwrap();
            assert!(equivalent(&dpa, &truth), "seed {seed}");
        }
        let negation = tableau(&formulas, !counted).to_dpa(&limits).unwrap();
        assert!(equivalent(&negation.complement(), &truth), "seed {seed}");
    }
}
