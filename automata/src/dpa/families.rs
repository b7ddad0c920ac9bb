//! Generated automata, for experiments, tests and benchmarks.

use super::Dpa;
use crate::{Alphabet, Error, Limits, Result, SeededRng};
use rand::{RngExt, SeedableRng};

/// The letters `a` to `z`, then `l26`, `l27` and so on.
fn letters(count: usize) -> Result<Alphabet> {
    Alphabet::named((0..count).map(|index| match u8::try_from(index) {
        Ok(index @ 0..26) => char::from(b'a' + index).to_string(),
        _ => format!("l{index}"),
    }))
}

fn check_size(states: usize, letters: usize) -> Result<()> {
    if states == 0 {
        return Err(Error::input("a generated automaton needs a size").with_help("use at least 1"));
    }
    Limits::default().check_work("the generated automaton", states, letters)
}

/// A DPA whose targets and edge priorities are uniformly random. States that the start does not
/// reach are dropped, so it may have fewer than `states`.
pub fn random(states: usize, letter_count: usize, priorities: u32, seed: u64) -> Result<Dpa> {
    check_size(states.min(priorities as usize), letter_count)?;
    check_size(states, letter_count)?;
    let mut rng = SeededRng::seed_from_u64(seed);
    Dpa::from_fn(letters(letter_count)?, states, |_, _| {
        (rng.random_range(0..states), rng.random_range(0..priorities))
    })
}

/// "Each of `n` letters infinitely often", as the DPA that waits for each letter in turn.
pub fn each_letter(n: usize) -> Result<Dpa> {
    check_size(n, n)?;
    Dpa::from_fn(letters(n)?, n, |awaited, letter| match letter.index() == awaited {
        true => ((awaited + 1) % n, u32::from(awaited + 1 < n)),
        false => (awaited, 1),
    })
}

/// "The infix a…ab of length `n` infinitely often", over the letters `a` and `b`.
pub fn infix(n: usize) -> Result<Dpa> {
    check_size(n, 2)?;
    Dpa::from_fn(letters(2)?, n, |matched, letter| match letter.index() {
        0 => ((matched + 1).min(n - 1), 1),
        _ => (0, u32::from(matched + 1 < n)),
    })
}
