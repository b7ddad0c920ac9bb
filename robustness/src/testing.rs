//! Inputs for this crate's tests.

use rand::{RngExt, SeedableRng};
use vigor_automata::{Dpa, SeededRng, State, families};

/// A small DPA. Uniform edges rarely give a sink, a transient state or a class of several states,
/// so most are bent to have one.
pub(crate) fn random_dpa(seed: u64) -> Dpa {
    let mut rng = SeededRng::seed_from_u64(seed);
    let (states, letters) = (rng.random_range(1..7), rng.random_range(2..4));
    let dpa = families::random(states, letters, rng.random_range(2..6), seed).unwrap();
    let (count, bend) = (dpa.state_count(), rng.random_range(0..5));
    let edge = |state, letter| {
        let (target, priority) = dpa.step(State::new(state), letter);
        match bend {
            0 if count > 2 && state + 1 == count => (state, (seed % 2) as u32),
            1 if state >= count / 2 => (target.index().max(count / 2), priority),
            2 if letter.index() == 0 => ((state + 1) % count, priority),
            // Two halves that `b` swaps are often two classes.
            3 if count % 2 == 0 => {
                (target.index() / 2 * 2 + (state + letter.index()) % 2, priority)
            }
            _ => (target.index(), priority),
        }
    };
    Dpa::from_fn(dpa.alphabet().clone(), count, edge).unwrap()
}

/// A formula with this many operators. Its DPA often tells letters apart that its language does not.
pub(crate) fn random_formula(rng: &mut SeededRng, operators: usize) -> String {
    let Some(rest) = operators.checked_sub(1) else {
        return ["a", "!a", "b", "c"][rng.random_range(0..4)].to_owned();
    };
    if rng.random() {
        let operator = ["X", "F", "G", "GF"][rng.random_range(0..4)];
        return format!("{operator} {}", random_formula(rng, rest));
    }
    let (operator, left) =
        (["&", "|", "xor", "U"][rng.random_range(0..4)], rng.random_range(0..=rest));
    format!("({} {operator} {})", random_formula(rng, left), random_formula(rng, rest - left))
}
