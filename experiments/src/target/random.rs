//! Random targets. Users' results rest on them, so a config gives the same ones in every release.

use crate::config::Random;
use vigor_automata::{Dpa, Error, Limits, Result, families};
use vigor_robustness::states_up_to;
use xxhash_rust::xxh64::xxh64;

/// After so many draws, the size is taken to be out of reach.
const MAX_DRAWS: u64 = 200_000;

/// The target of size `n` with this number. It depends on no other, so a config with more sizes or
/// instances keeps it.
pub fn draw(shape: &Random, n: usize, instance: usize, limits: &Limits) -> Result<Dpa> {
    let &Random { alphabet_size, priorities, seed, exact_size, .. } = shape;
    let seed = xxh64(format!("{n} {instance}").as_bytes(), seed);
    if exact_size.is_none() {
        return families::random(n, alphabet_size, priorities, seed);
    }
    limits.check_result("the robustness DPA", n)?;
    // Rejection sampling. A DPA's robustness DPA may be far smaller or far larger than it, so the
    // number of states walks to where half of the languages that are not trivial are too large.
    let mut states = 1;
    for draw in 0..MAX_DRAWS {
        limits.check_deadline()?;
        let dpa =
            families::random(states, alphabet_size, priorities, xxh64(&draw.to_le_bytes(), seed))?;
        match states_up_to(&dpa, n, limits)? {
            Some(size) if size == n => return Ok(dpa),
            Some(1) if states > 1 => {}
            Some(_) => states = n.min(states + 1),
            None => states = 1.max(states - 1),
        }
    }
    let cause =
        format!("none of {MAX_DRAWS} random DPAs has a robustness DPA of exactly {n} states");
    Err(Error::limit(cause).with_help("choose another `n`, or more letters or priorities"))
}
